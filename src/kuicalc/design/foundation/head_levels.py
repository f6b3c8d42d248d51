"""Supports whose heads are at a level of their own. Their piles have other lengths, and so a mark of their own."""

from dataclasses import replace

from kuicalc.design.input.project import Project, Support
from kuicalc.mechanics.axial.pile import Pile

SHORTEST_TOP_M = 0.5


def with_head_at(pile: Pile, depth_m: float) -> Pile:
    """A pile whose top segment is cut or lengthened to this head. Its splices and its tip keep their depths."""
    top, *others = pile.segments
    top = top.model_copy(update={"length_m": round(pile.edges_m[1] - depth_m, 9)})
    return pile.model_copy(update={"head_depth_m": depth_m, "segments": (top, *others)})


def is_cut_too_short(pile: Pile, support: Support) -> bool:
    return support.head_depth_m is not None and pile.edges_m[1] - support.head_depth_m < SHORTEST_TOP_M


def with_own_heads(project: Project) -> Project:
    """The project with a pile type for each level of head, such as `P1(GL-4)`."""
    marks: dict[tuple[str, float | None], str] = {}
    piles = dict[str, Pile]()
    for name, pile in project.piles.items():
        piles[name] = pile
        depths = {s.head_depth_m for s in project.supports if s.head_depth_m is not None and s.pile == name}
        for depth in sorted(depths - {pile.head_depth_m}):
            mark = f"{name}(GL{0.0 - depth:+g})"
            while mark in piles or mark in project.piles:
                mark += "'"
            marks[name, depth], piles[mark] = mark, with_head_at(pile, depth)
    if not marks:
        return project
    supports = (replace(s, pile=marks.get((s.pile, s.head_depth_m), s.pile)) for s in project.supports)
    return replace(project, piles=piles, supports=tuple(supports))

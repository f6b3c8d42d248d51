"""Build the beams that stand for a support's piles in one case."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import repeat
from typing import NamedTuple

import numpy as np

from kuicalc.core.formula.batch import each
from kuicalc.design.analysis.ground_motion import motion_of
from kuicalc.design.analysis.neighbours import all_piles, positions
from kuicalc.design.analysis.unsupported import has_p_delta
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.model.project import Support
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral import springs
from kuicalc.mechanics.lateral.beam import Beam
from kuicalc.mechanics.lateral.soil import Position

# The moment varies over a few diameters, so the element follows the diameter. Tests show the convergence.
_ELEMENTS_PER_DIAMETER = 6
_ELEMENT_LIMITS_M = (0.025, 0.1)


class Row(NamedTuple):
    """Those piles of a support that are alike: the front ones, the ones behind or, in a layout, each one alone."""

    piles: int
    position: Position
    axial_kn: float


def positions_of(workings: Workings, support: Support, heading_deg: float | None) -> list[Position]:
    """Each pile's place in its group. With no heading, none is behind another."""
    if workings.project.is_laid_out:
        return positions(workings, heading_deg)[all_piles(workings).spans[support.name]]
    if support.count == 1:
        return [Position()]
    position = Position(support.count, workings.project.piles[support.pile].spacing_mm or 0.0)
    # With no layout, a near-square group is loaded on its narrow side, which shades most piles.
    front = support.count if heading_deg is None else math.isqrt(support.count)
    return [position] * front + [position._replace(is_behind=True)] * (support.count - front)


def rows_of(
    workings: Workings, case_name: str, axial_kn: Mapping[str, Sequence[float]]
) -> dict[str, list[Row]]:
    """Each support's rows. `axial_kn` has each pile's force in a layout, and otherwise the one that they share."""
    project, case = workings.project, workings.project.cases[case_name]
    heading = case.heading_deg if project.has_nonlinear_soil(case.term == "ultimate") else None
    if project.is_laid_out:
        places, spans = positions(workings, heading), all_piles(workings).spans
        return {
            name: list(map(Row, repeat(1), places[spans[name]], forces)) for name, forces in axial_kn.items()
        }
    groups = {(support.pile, support.count): support for support in project.supports}
    counts = {
        key: Counter(positions_of(workings, support, heading)).items() for key, support in groups.items()
    }
    return {
        s.name: [Row(count, place, axial_kn[s.name][0]) for place, count in counts[s.pile, s.count]]
        for s in project.supports
    }


def lengths_of_one_section(pile: Pile) -> list[tuple[float, float, int]]:
    """Top, bottom and segment index, with like neighbours joined so that a mere splice changes no mesh."""
    lengths: list[tuple[float, float, int]] = []
    for index, (top, bottom, segment) in enumerate(pile.placed):
        if lengths and segment.is_same_section(pile.segments[lengths[-1][2]]):
            top, _, index = lengths.pop()
        lengths.append((top, bottom, index))
    return lengths


def plastic_edges_m(pile: Pile) -> list[float]:
    """Where the M–φ changes: at each splice, and at the end of the infill."""
    head, *rest = pile.edges_m
    return [head, *([head + pile.filled_length_m] if pile.filled_length_m else []), *rest]


class _Mesh(NamedTuple):
    edges_m: tuple[float, ...]
    element_m: float


@once
def _nodes(workings: Workings, mesh: _Mesh) -> Array:
    return springs.mesh(*mesh)


def _mesh_of(workings: Workings, pile_name: str, is_ultimate: bool) -> _Mesh:
    pile = workings.project.piles[pile_name]
    narrowest_m = min(segment.diameter_mm for segment in pile.segments) / 1e3
    element = workings.project.lateral.element_length_m or float(
        np.clip(narrowest_m / _ELEMENTS_PER_DIAMETER, *_ELEMENT_LIMITS_M)
    )
    elastic_edges = [pile.head_depth_m, *(bottom for _, bottom, _ in lengths_of_one_section(pile))]
    return _Mesh(tuple(plastic_edges_m(pile) if is_ultimate else elastic_edges), element)


def _section_stiffness(workings: Workings, pile_name: str, index: int) -> float:
    if workings.project.lateral.corroded_stiffness:
        return workings.section(pile_name, index)["EI"]
    workings.project.piles[pile_name].segments[index].enter_section(sheet := workings.sheet(), 0.0)
    return sheet["EI"]


@once
def bending_stiffness(workings: Workings, pile_name: str) -> Array:
    """EI of each element."""
    depth = _nodes(workings, _mesh_of(workings, pile_name, False))
    _, bottoms, indices = zip(*lengths_of_one_section(workings.project.piles[pile_name]), strict=True)
    stiffness = np.array([_section_stiffness(workings, pile_name, index) for index in indices])
    return stiffness[np.searchsorted(bottoms, (depth[1:] + depth[:-1]) / 2)]


@once
def springs_of(
    workings: Workings, pile_name: str, ground: Ground, position: Position, is_ultimate: bool
) -> springs.Springs:
    pile = workings.project.piles[pile_name]
    widths = [
        (top, bottom, pile.segments[index].diameter_mm) for top, bottom, index in lengths_of_one_section(pile)
    ]
    mesh, is_nonlinear = (
        _mesh_of(workings, pile_name, is_ultimate),
        workings.project.has_nonlinear_soil(is_ultimate),
    )
    return _springs(workings, ground, mesh, tuple(widths), position, is_nonlinear)


@once
def _springs(
    workings: Workings,
    ground: Ground,
    mesh: _Mesh,
    widths_mm: tuple[tuple[float, float, float], ...],
    position: Position,
    is_nonlinear: bool,
) -> springs.Springs:
    """Springs go by a pile's outline alone, so that they outlast a change to its walls or its head."""
    return springs.build_springs(
        workings.coefficients, ground, _nodes(workings, mesh), widths_mm, position, is_nonlinear
    )


def ground_displacement_m(workings: Workings, boring: str, case: str, bed: springs.Springs) -> Array | None:
    if not (motion := motion_of(workings, boring, case)):
        return None
    return np.interp(bed.depth_m, motion.depth_m, motion.displacement_mm / 1e3)


def head_stiffness(workings: Workings, pile_name: str, axial_kn: float) -> float:
    restraint = workings.project.piles[pile_name].restraint
    if restraint == "joint":
        return workings.joint_at(pile_name, axial_kn)["K_θ"]
    return math.inf if restraint == "fixed" else 0.0


def elastic_beam(
    workings: Workings, pile_name: str, boring: str, case: str, position: Position, axial_kn: float
) -> Beam:
    bed = springs_of(workings, pile_name, workings.ground(boring, case), position, False)
    return each(
        Beam,
        bed,
        bending_stiffness(workings, pile_name),
        head_stiffness(workings, pile_name, axial_kn),
        workings.project.lateral.tip or "pinned",
        axial_kn if has_p_delta(workings, case) else 0.0,
        ground_displacement_m(workings, boring, case, bed),
    )

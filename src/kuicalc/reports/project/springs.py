"""The soil springs that the analyses used, node by node."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from kuicalc.core.text import Language, Text, Words, as_text, listed
from kuicalc.design.results.outcome import Bed, Outcome, bed_of
from kuicalc.document.blocks import Cell, Records
from kuicalc.mechanics.lateral.assembly import Assembly
from kuicalc.mechanics.lateral.beam import Beam
from kuicalc.mechanics.lateral.springs import Springs, cell_edges
from kuicalc.reports.csv_records import save_records
from kuicalc.reports.project.summary import CASE, PILE

_SAMPLES_MM = (1, 10, 100)


def bed_name(outcome: Outcome, bed: Bed) -> Text:
    project, position = outcome.project, bed.position
    parts = [
        as_text(next(name for name, profile in project.borings.items() if profile is bed.ground.profile))
    ]
    if position.piles == 1:
        parts.append(Text("単杭", "single pile"))
    else:
        group = Text(f"{position.piles} 本の群杭", f"group of {position.piles}")
        parts.append(group.aside(f"{position.spacing_mm:g} mm") if project.is_laid_out else group)
    if not project.has_nonlinear_soil(bed.is_ultimate):
        parts.append(Text("線形", "linear"))
    elif position.piles > 1:
        parts.append(Text("後方杭", "behind") if position.is_behind else Text("前方杭", "in front"))
    if liquefaction := bed.ground.shaking:
        parts.append(Text("液状化を考慮 ", "liquefaction at ") + f"{liquefaction.sheet['α_max']:g} m/s²")
    return listed(parts)


def _nodes(springs: Springs) -> Iterator[tuple[float | None, ...]]:
    """The forces come from the solver's own law. A layer's p–y table counts by its first slope and its last p."""
    count, edges = len(springs.depth_m), cell_edges(springs.depth_m)
    assembly = Assembly([Beam(springs, np.ones(count - 1), 0.0)])
    forces = [assembly.state(np.full(count, size / 1e3)).soil for size in _SAMPLES_MM]
    stiffness, limit = (
        springs.stiffness_kn_m.copy(),
        np.zeros(count) if springs.limit_kn is None else springs.limit_kn.copy(),
    )
    for nodes, law, area in springs.tables:
        stiffness[nodes] += law.stiffness * area
        limit[nodes] += law.strength * area
    for depth, top, bottom, k, most, *at_samples in np.array(
        [springs.depth_m, edges[:-1], edges[1:], stiffness, limit, *forces]
    ).T.tolist():
        yield (
            round(depth, 6),
            round(top, 6),
            round(bottom, 6),
            k,
            None if springs.limit_kn is None else most,
            *at_samples,
        )


def node_records(outcome: Outcome) -> Records:
    def rows() -> list[tuple[Cell, ...]]:
        cases: dict[Bed, dict[str, None]] = {}
        for response in outcome.responses:
            for row in response.rows:
                cases.setdefault(bed_of(response.situation, row), {})[response.case] = None
        return [
            (bed.pile, bed_name(outcome, bed), listed(cases[bed]), *node)
            for bed, springs in outcome.springs.items()
            for node in _nodes(springs)
        ]

    headers: tuple[Words, ...] = (
        PILE,
        Text("地盤と配置", "Ground and position"),
        CASE,
        Text("節点の深さ (m)", "Node depth (m)"),
        Text("負担範囲の上端 (m)", "From (m)"),
        Text("負担範囲の下端 (m)", "To (m)"),
        "kh0·B·Δz (kN/m)",
        "py·B·Δz (kN)",
        *(Text(f"変位 {size} mm の反力 (kN)", f"Force at {size} mm (kN)") for size in _SAMPLES_MM),
    )
    return Records(Text("地盤ばね", "soil springs"), headers, rows)


def save_springs(outcome: Outcome, target: Path, inputs: Iterable[Path], language: Language) -> None:
    save_records(node_records(outcome), target, inputs, language)

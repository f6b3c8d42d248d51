"""The soil springs that the analyses used, by layer and node by node."""

import math
from collections.abc import Hashable, Iterable, Iterator
from pathlib import Path

import numpy as np

from kuicalc.core.text import Language, Text, Words, as_text, listed
from kuicalc.design.results.characteristics import characteristics_of
from kuicalc.design.results.outcome import Bed, Outcome, bed_of
from kuicalc.design.results.responses import most_bent
from kuicalc.document.blocks import Block, Cell, Fixed, Heading, Paragraph, Records, Table
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral.assembly import Assembly
from kuicalc.mechanics.lateral.beam import Beam
from kuicalc.mechanics.lateral.soil import Stratum
from kuicalc.mechanics.lateral.springs import Springs, cell_edges
from kuicalc.reports.csv_records import save_records
from kuicalc.reports.layout import grouped
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.summary import CASE, PILE

_SAMPLES_MM = (1, 10, 100)
_GOVERNING_ONLY = Text(
    "杭符号ごとに、杭頭曲げが最大の杭について、杭頭から 2/β までの層を示す。すべてのばねは Excel 形式の計算書に示す。",
    "For each pile type, these are the layers within 2/β of the head that bends most. The report as a workbook has every spring.",
)


def bed_name(outcome: Outcome, bed: Bed) -> Text:
    project, position = outcome.project, bed.position
    parts = [as_text(bed.boring)]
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


def blocks(report: Report) -> Iterator[Block]:
    """Each way of working out a spring is shown once, and then the layers' results."""
    outcome = report.outcome
    # A pile behind others in a group has every step that a single pile has.
    fullest = max(
        outcome.springs, key=lambda bed: (bed.position.is_behind, bed.position.piles, bed.is_ultimate)
    )
    examples: dict[Hashable, tuple[Bed, Stratum]] = {}
    for bed in (fullest, *outcome.springs):
        for stratum in outcome.springs[bed].strata:
            examples.setdefault(stratum.layer.py_table or stratum.layer.is_cohesive, (bed, stratum))
    for bed, stratum in examples.values():
        where = listed([bed.pile, stratum.layer.label, bed_name(outcome, bed)])
        yield Heading(
            5, stratum.layer.label if stratum.layer.py_table else Text("計算例：", "Example: ") + where
        )
        yield from report.working(stratum.working_at_middle(bed.ground).steps)
    if not report.is_full:
        yield Paragraph(_GOVERNING_ONLY, "aside")
    depths = dict.fromkeys(outcome.springs, math.inf) if report.is_full else _governing_beds(outcome)
    for name, bed in {f"{bed.pile} / " + bed_name(outcome, bed): bed for bed in depths}.items():
        yield Heading(5, name)
        yield _strata(bed.ground, [one for one in outcome.springs[bed].strata if one.top_m < depths[bed]])


def _governing_beds(outcome: Outcome) -> dict[Bed, float]:
    """The springs of each pile type's most bent pile, with the depth below which they hardly act."""
    beds = {}
    for responses in grouped(outcome.responses, lambda r: r.situation.support.pile).values():
        worst = most_bent(responses)
        beta = characteristics_of(worst).beta_per_m
        beds[bed_of(worst.situation, worst.worst_row)] = (
            worst.situation.pile.head_depth_m + 2 / beta if beta else math.inf
        )
    return beds


def _strata(ground: Ground, strata: Iterable[Stratum]) -> Table:
    def row(stratum: Stratum) -> tuple[Cell, ...]:
        sheet = stratum.working_at_middle(ground).values
        depths = np.linspace(stratum.top_m, stratum.bottom_m, 41)[1:-1]
        factors = ground.shaking.spring_factor(depths) if ground.shaking else np.ones(1)
        low, high = f"{factors.min():.2f}", f"{factors.max():.2f}"
        return (
            stratum.layer.title,
            Fixed(stratum.top_m, 2),
            Fixed(stratum.bottom_m, 2),
            *(
                Fixed(sheet[key], decimals) if key in sheet else None
                for key, decimals in (("N", 1), ("E_0", 0), ("ξ", 3), ("k_h0", 0), ("p_y", 1))
            ),
            Fixed(float(low), 2) if low == high else Text(f"{low}～{high}", f"{low}-{high}"),
        )

    headers = (
        Text("層", "Layer"),
        Text("上端 (m)", "Top (m)"),
        Text("下端 (m)", "Bottom (m)"),
        "N",
        "E0 (kN/m²)",
        "ξ",
        "kh0 (kN/m³)",
        Text("層中央の py (kN/m²)", "py at middle (kN/m²)"),
        Text("液状化による低減率", "Factor for liquefaction"),
    )
    return Table(headers, [row(stratum) for stratum in strata])


def _nodes(springs: Springs) -> Iterator[tuple[float | None, ...]]:
    """The forces come from the solver's own law. A layer's p–y table counts by its last p."""
    count, edges = len(springs.depth_m), cell_edges(springs.depth_m)
    assembly = Assembly([Beam(springs, np.ones(count - 1), 0.0)])
    forces = [assembly.state(np.full(count, size / 1e3)).soil for size in _SAMPLES_MM]
    limit = np.zeros(count) if springs.limit_kn is None else springs.limit_kn.copy()
    for nodes, law, area in springs.tables:
        limit[nodes] += law.strength * area
    for depth, top, bottom, k, most, *at_samples in np.array(
        [springs.depth_m, edges[:-1], edges[1:], springs.initial_kn_m, limit, *forces]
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

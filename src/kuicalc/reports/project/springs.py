"""The soil springs that the analyses used, by layer and node by node."""

import math
from collections.abc import Iterable, Iterator
from pathlib import Path

from kuicalc.core.text import Language, Text, Words, as_text, listed
from kuicalc.design.results.lateral import SAMPLES_MM, Bed, SpringLayer, most_bent
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Block, Cell, Fixed, Heading, Paragraph, Records, Table
from kuicalc.reports.csv_records import save_records
from kuicalc.reports.layout import grouped
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.summary import CASE, PILE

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
    if not project.lateral.is_nonlinear(bed.is_ultimate):
        parts.append(Text("線形", "linear"))
    elif position.piles > 1:
        parts.append(Text("後方杭", "behind") if position.is_behind else Text("前方杭", "in front"))
    if bed.is_shaken:
        parts.append(Text("液状化を考慮 ", "liquefaction at ") + f"{bed.acceleration_m_s2:g} m/s²")
    return listed(parts)


def blocks(report: Report) -> Iterator[Block]:
    """Each way of working out a spring is shown once, and then the layers' results."""
    outcome = report.outcome
    for bed, stratum in outcome.spring_examples:
        where = listed([bed.pile, stratum.layer.label, bed_name(outcome, bed)])
        yield Heading(
            5, stratum.layer.label if stratum.layer.py_table else Text("計算例：", "Example: ") + where
        )
        yield from report.working(stratum.sheet.steps)
    if not report.is_full:
        yield Paragraph(_GOVERNING_ONLY, "aside")
    depths = dict.fromkeys(outcome.springs, math.inf) if report.is_full else _governing_beds(outcome)
    for name, bed in {f"{bed.pile} / " + bed_name(outcome, bed): bed for bed in depths}.items():
        yield Heading(5, name)
        yield _strata([one for one in outcome.springs[bed].layers if one.top_m < depths[bed]])


def _governing_beds(outcome: Outcome) -> dict[Bed, float]:
    """The springs of each pile type's most bent pile, with the depth below which they hardly act."""
    beds = {}
    for responses in grouped(outcome.responses, lambda r: r.pile).values():
        worst = most_bent(responses)
        beta = outcome.characteristics[worst.support, worst.case].beta_per_m
        beds[worst.bed] = outcome.foundation.piles[worst.pile].head_depth_m + 2 / beta if beta else math.inf
    return beds


def _strata(strata: Iterable[SpringLayer]) -> Table:
    def row(stratum: SpringLayer) -> tuple[Cell, ...]:
        sheet, (low, high) = stratum.sheet.values, (f"{factor:.2f}" for factor in stratum.factors)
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


def node_records(outcome: Outcome) -> Records:
    def rows() -> list[tuple[Cell, ...]]:
        return [
            (bed.pile, name, cases, *node[:5], *node.forces_kn)
            for bed, springs in outcome.springs.items()
            for name, cases in [(bed_name(outcome, bed), listed(springs.cases))]
            for node in springs.nodes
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
        *(Text(f"変位 {size} mm の反力 (kN)", f"Force at {size} mm (kN)") for size in SAMPLES_MM),
    )
    return Records(Text("地盤ばね", "soil springs"), headers, rows)


def save_springs(outcome: Outcome, target: Path, inputs: Iterable[Path], language: Language) -> None:
    save_records(node_records(outcome), target, inputs, language)

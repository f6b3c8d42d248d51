"""Settlement, and the figures of negative friction."""

from collections.abc import Iterator, Sequence

import numpy as np

from kuicalc.core.text import Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.results import vertical
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Block, Figure, Fixed, Paragraph, filterable
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import DASHES, Curve, curves_figure, plot
from kuicalc.mechanics.axial.drag import Drag
from kuicalc.mechanics.axial.settlement import LoadSettlement
from kuicalc.reports.figures.charts import DEPTH, situation_name
from kuicalc.reports.layout import chunks
from kuicalc.reports.project import checks
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.subjects import Chapter
from kuicalc.reports.project.summary import CASE, PILE, SUPPORT

_SPRING = Text(
    "Kv は単杭の荷重–沈下曲線の、その荷重での割線剛性である。",
    "Kv is the secant of one pile's load-settlement curve at its load.",
)


def blocks(report: Report) -> Iterator[Block]:
    if settlements := list(_settlements(report.outcome)):
        yield from (report.section(Text("沈下量の内訳", "Parts of the settlement")), *settlements)
    yield from checks.blocks(report, Chapter.SETTLEMENT)


def drag_figures(outcome: Outcome) -> Iterator[Figure]:
    """The most loaded pile of each type in each boring that settles."""
    drags = sorted(vertical.drags(outcome), key=_peak_kn)
    heaviest = {(s.support.pile, s.support.boring): (s, drag) for s, drag in drags}
    return (drag_figure(list(some)) for some in chunks(list(heaviest.values()), 3))


def _peak_kn(dragged: tuple[Situation, Drag]) -> float:
    return dragged[0].axial_kn + dragged[1].sheet["P_FN"]


def settlement_figure(curves: Sequence[Curve]) -> Figure:
    return curves_figure(
        Text(
            "単杭の荷重–沈下曲線（点は長期荷重）",
            "Load against settlement of one pile, with its long-term load",
        ),
        Text("杭頭沈下量 (mm)", "Settlement of the head (mm)"),
        Text("杭頭荷重 (kN)", "Load (kN)"),
        curves,
    )


def marked_curve(label: str, curve: LoadSettlement, load_kn: float) -> Curve:
    return Curve(label, curve.settlement_mm[0], curve.force_kn[0], (curve.at(load_kn)[0], load_kn))


def _settlements(outcome: Outcome) -> Iterator[Block]:
    if not (found := vertical.settlements(outcome.workings)):
        return
    parts = (
        Text("単杭", "One pile"),
        Text("群杭・他の支点", "Group and others"),
        Text("圧密", "Consolidation"),
        Text("負の摩擦", "Drag"),
        Text("合計", "Total"),
    )
    yield filterable(
        Text("沈下量の内訳", "parts of settlement"),
        (SUPPORT, CASE, PILE, "N (kN)", *(part + " (mm)" for part in parts), "Kv (kN/m)"),
        [
            (
                support.name,
                case,
                support.pile,
                Fixed(one.load_kn, 0),
                *(
                    Fixed(mm, 1)
                    for mm in (
                        one.pile_mm,
                        one.group_mm + one.others_mm,
                        one.consolidation_mm,
                        one.drag_mm,
                        one.total_mm(),
                    )
                ),
                Fixed(one.spring_kn_m, 0) if one.spring_kn_m else None,
            )
            for support, case, one in found
        ],
    )
    yield Paragraph(_SPRING, "aside")
    yield from settlement_figures(outcome)


def settlement_figures(outcome: Outcome) -> Iterator[Figure]:
    """Each pile type's curve in each of its borings, marked at its heaviest long-term load."""
    found = vertical.settlements(outcome.workings)
    heaviest = {(s.pile, s.boring): one for s, _, one in sorted(found, key=lambda row: row[2].load_kn)}
    curves = [
        marked_curve(f"{pile} / {boring}", curve, one.load_kn)
        for (pile, boring), curve in vertical.curves(outcome.workings).items()
        if (one := heaviest.get((pile, boring)))
    ]
    yield from map(settlement_figure, chunks(curves, len(DASHES)))


def drag_figure(drags: list[tuple[Situation, Drag]]) -> Figure:
    def draw(canvas: Canvas) -> None:
        charts = canvas.charts(len(drags), sharey=True)
        for chart, (situation, drag) in zip(charts, drags, strict=True):
            force = np.maximum(situation.axial_kn + drag.added_kn, 0.0)
            plot(
                chart,
                force,
                drag.depth_m,
                "-",
                canvas.say(Text("負の摩擦力を含む軸力", "Axial force with the drag")),
            )
            chart.axvline(
                situation.axial_kn,
                color="black",
                linestyle=":",
                label=canvas.say(Text("杭頭の長期軸力", "Load at the head")),
            )
            chart.axhline(
                drag.sheet["z_n"],
                color="0.45",
                linestyle="--",
                linewidth=0.8,
                label=canvas.say(Text("中立点", "Neutral point")),
            )
            chart.set_title(canvas.say(f"{situation.support.pile} / {situation_name(situation)}", 18))
            canvas.label(chart, Text("軸力 (kN)", "Axial force (kN)"), DEPTH if chart is charts[0] else None)
            chart.set_xlim(left=0)
        charts[0].set_ylim(max(d.depth_m[-1] for _, d in drags), min(0.0, *(d.depth_m[0] for _, d in drags)))
        canvas.legend(3)

    return Figure(
        Text("負の摩擦力を受ける杭の軸力分布", "Axial force with depth, under negative friction"), 66, draw
    )

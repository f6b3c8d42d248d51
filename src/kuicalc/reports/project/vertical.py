"""Settlement, and the figures of negative friction."""

from collections.abc import Iterator, Sequence

from kuicalc.core.text import Text
from kuicalc.design.results.chapters import Chapter
from kuicalc.design.results.outcome import Outcome
from kuicalc.design.results.vertical import Dragged
from kuicalc.document.blocks import Block, Figure, Fixed, Paragraph, filterable
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import DASHES, Curve, curves_figure, plot
from kuicalc.mechanics.axial.settlement import LoadSettlement
from kuicalc.reports.figures.charts import DEPTH, place_name
from kuicalc.reports.layout import chunks
from kuicalc.reports.project import checks
from kuicalc.reports.project.report import Report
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
    supports, heaviest = outcome.foundation.by_name, dict[tuple[str, str], tuple[str, Dragged]]()
    for place, drag in sorted(outcome.drags.items(), key=lambda one: one[1].load_kn + one[1].drag_kn):
        support = supports[place.support]
        heaviest[support.pile, drag.boring] = f"{support.pile} / {place_name(place)}", drag
    return (drag_figure(list(some)) for some in chunks(list(heaviest.values()), 3))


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
    if not (found := outcome.settlements):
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
                one.support,
                one.case,
                outcome.foundation.by_name[one.support].pile,
                Fixed(one.load_kn, 0),
                *(
                    Fixed(mm, 1)
                    for mm in (
                        one.pile_mm,
                        one.group_mm + one.others_mm,
                        one.consolidation_mm,
                        one.drag_mm,
                        one.total_mm,
                    )
                ),
                Fixed(one.spring_kn_m, 0) if one.spring_kn_m else None,
            )
            for one in found
        ],
    )
    yield Paragraph(_SPRING, "aside")
    yield from settlement_figures(outcome)


def settlement_figures(outcome: Outcome) -> Iterator[Figure]:
    """Each pile type's curve in each of its borings, marked at its heaviest long-term load."""
    supports, found = outcome.foundation.by_name, sorted(outcome.settlements, key=lambda one: one.load_kn)
    heaviest = {(supports[one.support].pile, one.ground): one for one in found}
    curves = [
        marked_curve(f"{pile} / {boring}", curve, one.load_kn)
        for (pile, boring), curve in outcome.curves.items()
        if (one := heaviest.get((pile, boring)))
    ]
    yield from map(settlement_figure, chunks(curves, len(DASHES)))


def drag_figure(drags: list[tuple[str, Dragged]]) -> Figure:
    def draw(canvas: Canvas) -> None:
        charts = canvas.charts(len(drags), sharey=True)
        for chart, (title, drag) in zip(charts, drags, strict=True):
            plot(
                chart,
                drag.force_kn,
                drag.depth_m,
                "-",
                canvas.say(Text("負の摩擦力を含む軸力", "Axial force with the drag")),
            )
            chart.axvline(
                drag.load_kn,
                color="black",
                linestyle=":",
                label=canvas.say(Text("杭頭の長期軸力", "Load at the head")),
            )
            chart.axhline(
                drag.neutral_depth_m,
                color="0.45",
                linestyle="--",
                linewidth=0.8,
                label=canvas.say(Text("中立点", "Neutral point")),
            )
            chart.set_title(canvas.say(title, 18))
            canvas.label(chart, Text("軸力 (kN)", "Axial force (kN)"), DEPTH if chart is charts[0] else None)
            chart.set_xlim(left=0)
        charts[0].set_ylim(max(d.depth_m[-1] for _, d in drags), min(0.0, *(d.depth_m[0] for _, d in drags)))
        canvas.legend(3)

    return Figure(
        Text("負の摩擦力を受ける杭の軸力分布", "Axial force with depth, under negative friction"), 66, draw
    )

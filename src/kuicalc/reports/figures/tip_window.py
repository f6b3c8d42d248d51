"""N near a pile's tip, with the range that is averaged for its bearing."""

from collections.abc import Sequence

from matplotlib.axes import Axes

from kuicalc.core.text import Text
from kuicalc.design.results.vertical import Layered
from kuicalc.document.blocks import Figure
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import plot
from kuicalc.reports.figures.charts import DEPTH

MOST_WINDOWS = 4
_MARGIN_M = 2.5


def window_figure(piles: Sequence[Layered]) -> Figure:
    def draw(canvas: Canvas) -> None:
        charts = canvas.charts(max(len(piles), 2))
        for chart, pile in zip(charts, piles, strict=False):
            _window(canvas, chart, pile)
            canvas.label(chart, Text("N 値", "N"), DEPTH if chart is charts[0] else None)
        for chart in charts[len(piles) :]:
            chart.set_axis_off()
        canvas.legend(4)

    return Figure(
        Text("杭先端付近の N 値と平均する範囲", "N near the tip, and the range that is averaged"), 50, draw
    )


def _window(canvas: Canvas, chart: Axes, pile: Layered) -> None:
    top, bottom = pile.windows[0][0] - _MARGIN_M, pile.windows[-1][1] + _MARGIN_M
    near = [test for test in pile.profile.tests if top - 2 < test.middle_m < bottom + 2]
    label = canvas.say(Text("N 値", "N"))
    if near:
        plot(
            chart,
            [t.n for t in near],
            [t.middle_m for t in near],
            "-",
            label,
            marker="o",
            markerfacecolor="white",
        )
    for start, end, layer in pile.profile.between(max(top, 0), min(bottom, pile.profile.bottom_m)):
        if layer.n is not None and not layer.n_from_tests:
            plot(chart, [layer.n] * 2, [start, end], "-", "" if near else label)
    for start, end, n in pile.windows:
        chart.axhspan(
            start,
            end,
            color="0.88",
            linewidth=0,
            zorder=0,
            label=canvas.say(Text("平均する範囲", "Averaged")),
        )
        plot(chart, [n, n], [start, end], "-", canvas.say(Text("平均値", "Mean")), color="0.45", linewidth=3)
    chart.axhline(
        pile.tip_m, color="black", linestyle="--", linewidth=0.8, label=canvas.say(Text("杭先端", "Tip"))
    )
    chart.set(xlim=(0, max(60, 1.05 * chart.get_xlim()[1])), ylim=(bottom, top))
    chart.set_title(canvas.say(f"{pile.pile} / {pile.boring}", 12))

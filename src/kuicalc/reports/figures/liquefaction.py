"""FL and what is left of the springs, with depth."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from kuicalc.core.text import Text
from kuicalc.document.blocks import Figure
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import DASHES, plot
from kuicalc.mechanics.ground.liquefaction import Liquefaction
from kuicalc.reports.figures.charts import DEPTH
from kuicalc.reports.layout import chunks

_HIGHEST_FL = 2.0
_FL = Text("安全率 FL（2 以上は 2 に示す）", "FL, drawn up to 2")
_MOST_BORINGS = 3


def safety_figures(by_boring: Mapping[str, Sequence[Liquefaction]]) -> Iterator[Figure]:
    """FL with depth in each boring, with a line for each acceleration and its PL and Dcy."""
    judged = [(name, found) for name, found in by_boring.items() if any(one.stretches for one in found)]
    for some in chunks(judged, _MOST_BORINGS):
        yield Figure(
            Text("液状化に対する安全率 FL の深さ方向の分布", "FL with depth"), 62, partial(_draw_safety, some)
        )


def _draw_safety(borings: Sequence[tuple[str, Sequence[Liquefaction]]], canvas: Canvas) -> None:
    charts = canvas.charts(len(borings), sharey=True)
    for chart, (name, found) in zip(charts, borings, strict=True):
        for one, dash in zip(found, cycle(DASHES), strict=False):
            label = f"{one.sheet['α_max']:g} m/s²: PL {one.potential:.1f}, Dcy {one.displacement_cm():.1f} cm"
            _plot_safety(chart, one, dash, label)
        chart.set(xlim=(0, 1.05 * _HIGHEST_FL), ylim=(found[0].sheet["z_max"], 0))
        chart.set_title(canvas.say(name, 18))
        chart.legend(loc="lower left", fontsize=6.5)
        canvas.label(chart, _FL, DEPTH if chart is charts[0] else None)


def _plot_safety(chart: Axes, liquefaction: Liquefaction, dash: Any, label: str = "") -> None:
    for index, stretch in enumerate(liquefaction.stretches):
        point = liquefaction.evaluate(stretch, np.linspace(stretch.top_m, stretch.bottom_m, 12))
        plot(
            chart,
            np.minimum(point.safety, _HIGHEST_FL),
            point.depth_m,
            dash,
            "" if index else label,
            linewidth=1.4,
        )
    chart.axvline(1, color="0.4", linewidth=0.6)


def liquefaction_figure(boring: str, liquefaction: Liquefaction) -> Figure:
    deepest = min(liquefaction.sheet["z_max"], liquefaction.profile.bottom_m)

    def draw(canvas: Canvas) -> None:
        safety, factor = canvas.charts(2, sharey=True)
        _plot_safety(safety, liquefaction, "-")
        depths = np.linspace(0, deepest, 801)
        plot(factor, liquefaction.spring_factor(depths), depths, "-")
        lost = canvas.say(Text("FL < 1（周面摩擦を算入しない）", "FL < 1, where friction is lost"))
        for chart in (safety, factor):
            for top, bottom in liquefaction.liquefied:
                chart.axhspan(top, bottom, color="0.88", linewidth=0, zorder=0, label=lost)
        safety.set(xlim=(0, 1.05 * _HIGHEST_FL), ylim=(deepest, 0))
        factor.set_xlim(0, 1.05)
        canvas.label(safety, _FL, DEPTH)
        canvas.label(factor, Text("kh0 と py の低減率", "Factor on kh0 and py"))
        if liquefaction.liquefied:
            canvas.legend()

    caption = (Text("液状化の判定 ", "Liquefaction of ") + boring).aside(
        f"{liquefaction.sheet['α_max']:g} m/s²"
    )
    return Figure(caption, 78, draw)

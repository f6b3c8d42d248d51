"""The pieces of any chart. Lines differ by dash and points by shape, so that they read without colour."""

import math
from collections.abc import Sequence
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from kuicalc.core.text import Text, Words
from kuicalc.document.blocks import Figure
from kuicalc.document.canvas import Canvas

Array = NDArray[np.float64]
DASHES: tuple[Any, ...] = ("-", "--", ":", "-.", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (10, 3)))
MARKERS = "os^Dv"
LEGEND_EM = 26
_LEGEND_ROW_MM = 4.0


class Curve(NamedTuple):
    """A line for a chart, with a point to mark on it."""

    label: Words
    across: Sequence[float] | Array
    up: Sequence[float] | Array
    point: tuple[float, float] | None = None


def plot(
    chart: Axes,
    across: Sequence[float] | Array,
    up: Sequence[float] | Array,
    dash: Any,
    label: str = "",
    **style: Any,
) -> None:
    # Matplotlib leaves a label that begins with an underscore out of the legend.
    style.setdefault("color", "black")
    chart.plot(across, up, linestyle=dash, label=f" {label}" if label else None, **style)


def draw_tests(
    canvas: Canvas, chart: Axes, failed: Sequence[tuple[float, float]], stopped: Sequence[tuple[float, float]]
) -> None:
    for points, marker, fill, label in (
        (failed, "o", "black", Text("実験値", "Test")),
        (stopped, "^", "white", Text("中止した実験（下限値）", "Stopped test, a lower bound")),
    ):
        if points:
            across, up = np.array(points).T
            plot(
                chart,
                across,
                up,
                "none",
                canvas.say(label),
                marker=marker,
                markerfacecolor=fill,
                markersize=4.5,
            )


def draw_equality(chart: Axes) -> None:
    """Give both axes one scale, and draw the line on which they agree."""
    size = 1.05 * max(chart.get_xlim()[1], chart.get_ylim()[1])
    plot(chart, [0, size], [0, size], "-", "1 : 1", linewidth=0.7)
    chart.set(xlim=(0, size), ylim=(0, size))


def legend_mm(entries: int, columns: int = 2) -> float:
    return _LEGEND_ROW_MM * math.ceil(entries / columns)


def curves_figure(caption: Words, across: Words, up: Words, curves: Sequence[Curve]) -> Figure:
    def draw(canvas: Canvas) -> None:
        (chart,) = canvas.charts(1)
        for curve, dash, marker in zip(curves, cycle(DASHES), cycle(MARKERS), strict=False):
            plot(chart, curve.across, curve.up, dash, canvas.say(curve.label, LEGEND_EM))
            if curve.point:
                chart.plot(*curve.point, marker, color="black", markersize=5)
        canvas.label(chart, across, up)
        chart.set_xlim(left=0)
        chart.set_ylim(bottom=0)
        canvas.legend(2)

    return Figure(caption, 52 + legend_mm(len(curves)), draw)

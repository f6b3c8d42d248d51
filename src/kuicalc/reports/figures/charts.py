"""Charts of a pile's forces and stresses."""

import math
from collections.abc import Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from kuicalc.core.text import Text, Words
from kuicalc.design.results.diagrams import Interaction, TensionDiagram, WingDiagram
from kuicalc.design.results.finding import Finding, PileInCase
from kuicalc.design.results.lateral import HeadResponse
from kuicalc.document.blocks import Figure
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import DASHES, LEGEND_EM, legend_mm, plot
from kuicalc.mechanics.catalog.terms import TERM_NAMES, Term
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.beam import Deflection
from kuicalc.reports.layout import limit_name

DEPTH = Text("深さ (m)", "Depth (m)")
MOMENT = Text("曲げモーメント M (kN·m)", "Moment M (kN·m)")
ROTATION = Text("回転角 θ (rad)", "Rotation θ (rad)")
_TERM_STYLES: dict[Term, tuple[str, str]] = {"long": (":", "o"), "short": ("--", "^"), "ultimate": ("-", "s")}
_TITLE_EM = 18
MOST_INTERACTIONS = 6


def place_name(place: Finding | HeadResponse | PileInCase) -> str:
    return f"{place.support} / {place.case}"


def depth_figure(
    caption: Words, piles: Sequence[tuple[Words, Deflection]], edges_m: Sequence[float]
) -> Figure:
    def draw(canvas: Canvas) -> None:
        charts = canvas.charts(3, sharey=True)
        for (label, pile), dash in zip(piles, cycle(DASHES), strict=False):
            for chart, values in zip(
                charts, (1e3 * pile.displacement_m, pile.moment_knm, pile.shear_kn), strict=True
            ):
                plot(chart, values, pile.depth_m, dash, canvas.say(label, LEGEND_EM))
        names = (Text("変位 y (mm)", "Displacement y (mm)"), MOMENT, Text("せん断力 Q (kN)", "Shear Q (kN)"))
        for chart, name in zip(charts, names, strict=True):
            canvas.label(chart, name, DEPTH if chart is charts[0] else None)
            chart.axvline(0, color="0.4", linewidth=0.5)
            for depth in edges_m:
                chart.axhline(
                    depth,
                    color="0.5",
                    linewidth=1.5,
                    zorder=1,
                    label=canvas.say(Text("杭体の境界", "Change of segment")),
                )
        depths = piles[0][1].depth_m
        charts[0].set_ylim(depths[-1], min(0.0, depths[0]))
        canvas.legend(2)

    return Figure(caption, 58 + legend_mm(len(piles) + 1), draw)


def interaction_figure(caption: Words, parts: Sequence[Interaction]) -> Figure:
    columns = 4 if len(parts) == 4 else 3 if len(parts) > 2 else 2
    rows = math.ceil(len(parts) / columns)

    def draw(canvas: Canvas) -> None:
        charts = canvas.charts(columns, rows)
        for chart, part in zip(charts, parts, strict=False):
            _interaction(canvas, chart, part, columns)
        for chart in charts[len(parts) :]:
            chart.set_axis_off()
        canvas.legend(3)

    return Figure(caption, 48 * rows + 14, draw)


def _interaction(canvas: Canvas, chart: Axes, part: Interaction, columns: int) -> None:
    for term, (dash, marker) in _TERM_STYLES.items():
        if term in part.limits:
            axial, moment = part.limits[term]
            plot(chart, moment, axial, dash, canvas.say(limit_name(term).aside(TERM_NAMES[term])))
        if points := [(d.moment_knm, d.axial_kn) for d in part.demands if d.term == term and d.is_ok]:
            label = canvas.say(Text("応答", "Demand").aside(TERM_NAMES[term]))
            plot(
                chart,
                np.array(points)[:, 0],
                np.array(points)[:, 1],
                "none",
                label,
                marker=marker,
                markerfacecolor="white",
                clip_on=False,
            )
    if points := [(d.moment_knm, d.axial_kn) for d in part.demands if not d.is_ok]:
        plot(
            chart,
            np.array(points)[:, 0],
            np.array(points)[:, 1],
            "none",
            "NG",
            marker="X",
            markersize=5,
            clip_on=False,
        )
    chart.axhline(0, color="0.4", linewidth=0.5)
    chart.set_xlim(left=0)
    chart.locator_params(axis="x", nbins=3)
    chart.set_title(canvas.say(part.part, 66 / columns), fontsize=6.5, loc="right")
    canvas.label(chart, "M (kN·m)", "N (kN)")


def tension_figure(caption: Words, diagrams: Sequence[TensionDiagram]) -> Figure:
    def draw(canvas: Canvas) -> None:
        charts = canvas.charts(len(diagrams), sharey=True)
        for chart, (finding, (edges_m, depth, curves), capacities) in zip(charts, diagrams, strict=True):
            for (method, tension), dash in zip(curves.items(), (":", "-", "--"), strict=False):
                plot(chart, tension, depth, dash, canvas.say(method))
            edges = np.repeat(edges_m, 2)[1:-1]
            plot(
                chart,
                np.repeat(capacities, 2),
                edges,
                "-",
                canvas.say(Text("各杭体の引張耐力", "Each segment's capacity")),
                color="0.55",
                linewidth=2.4,
                zorder=1,
            )
            chart.set_title(
                canvas.say(place_name(finding), _TITLE_EM - 6)
                + canvas.say(Text("", "").aside(TERM_NAMES[finding.term or "long"]))
            )
            canvas.label(
                chart, Text("引張力 T (kN)", "Tension T (kN)"), DEPTH if chart is charts[0] else None
            )
            chart.set_xlim(left=0)
            chart.set_ylim(depth[-1], min(0.0, depth[0]))
        canvas.legend(2)

    return Figure(caption, 62, draw)


def wing_figure(caption: Words, diagrams: Sequence[WingDiagram]) -> Figure:
    def draw(canvas: Canvas) -> None:
        for chart, (finding, wing, pipe, limit) in zip(canvas.charts(len(diagrams)), diagrams, strict=True):
            draw_wing(
                canvas,
                chart,
                wing.radius_mm,
                (wing.radial_stress_mpa, wing.hoop_stress_mpa, wing.von_mises_mpa),
            )
            chart.axhline(
                limit,
                color="0.55",
                linewidth=2.4,
                zorder=1,
                label=canvas.say(Text("許容応力度 fb", "Limit fb")),
            )
            chart.axvline(
                pipe, color="0.4", linewidth=0.6, linestyle="-.", label=canvas.say(Text("軸鋼管", "Pipe"))
            )
            direction = Text("引抜き：", "Pull: ") if finding.is_pulled else Text("押込み：", "Push: ")
            chart.set_title(canvas.say(direction + place_name(finding), _TITLE_EM + 6))
            chart.set_ylim(bottom=0)
        canvas.legend(5)

    return Figure(caption, 56, draw)


def draw_wing(canvas: Canvas, chart: Axes, radius_mm: Array, stresses_mpa: Sequence[Array]) -> None:
    names = (
        Text("半径方向 |σr|", "Radial |σr|"),
        Text("周方向 |σθ|", "Hoop |σθ|"),
        Text("ミーゼス応力", "Von Mises"),
    )
    for stress, name, dash in zip(stresses_mpa, names, DASHES, strict=False):
        plot(chart, radius_mm, np.abs(stress), dash, canvas.say(name))
    chart.set_xlim(0, radius_mm[-1])
    canvas.label(
        chart,
        Text("中心からの距離 r (mm)", "Radius r (mm)"),
        Text("曲げ応力度 (N/mm²)", "Bending stress (N/mm²)"),
    )

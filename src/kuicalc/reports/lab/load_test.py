"""A load test's forces, friction and coefficients, and a pair's ratios."""

from dataclasses import replace
from itertools import cycle
from typing import Any

import numpy as np

from kuicalc.core.formula import numbers
from kuicalc.core.text import Text
from kuicalc.document.blocks import Bullets, Cell, Figure, Fixed, Heading, Table, filterable
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import MARKERS, Curve, curves_figure, draw_equality, plot
from kuicalc.lab.load_test import Interval, LoadTest, Ratios, pull_over_push
from kuicalc.lab.tested_pile import Soil
from kuicalc.reports.figures import charts
from kuicalc.reports.lab.result import LabResult

_SOILS = {
    "sand": Text("砂質土", "sand"),
    "clay": Text("粘性土", "clay"),
    "mixed": Text("互層・その他", "mixed"),
    None: Text("区分なし", "unclassified"),
}
_TITLES = {"push": Text("押込み試験", "Push test"), "pull": Text("引抜き試験", "Pull test")}
_FRICTION, _SOIL = Text("周面摩擦力度 (kN/m²)", "Unit friction (kN/m²)"), Text("土質", "Soil")
_FORCE, _LIMIT = Text("軸力 (kN)", "Axial force (kN)"), Text("第 2 限界抵抗力", "Second limit resistance")
_SHARES = (0.25, 0.5, 0.75)


def load_test_result(test: LoadTest) -> LabResult:
    loading, tip = test.loading, test.tip
    figures: dict[str, tuple[Text, str, float | None]] = {
        "second_limit_kn": (_LIMIT, "kN", test.at_limit(loading.load_kn)),
        "head_displacement_mm": (
            Text("そのときの杭頭変位", "Head displacement there"),
            "mm",
            test.at_limit(loading.head_mm),
        ),
        "tip_displacement_mm": (
            Text("そのときの先端変位", "Tip displacement there"),
            "mm",
            test.at_limit(test.tip_mm),
        ),
        "tip_kn": (
            Text("最下段のゲージの軸力", "Force at the lowest gauge"),
            "kN",
            test.at_limit(test.force_kn[-1]),
        ),
        "tip_n": (Text("先端の N 値", "N at the tip"), "", tip and tip.n),
        "tip_area_m2": (Text("先端面積 Ap", "Tip area Ap"), "m²", tip and tip.area_m2),
        "alpha": (Text("先端支持力係数 α = R/(N·Ap)", "Tip coefficient α = R/(N·Ap)"), "", tip and tip.alpha),
        "beta": (Text("砂質土の係数 β = f/N", "Coefficient of sand, β = f/N"), "", test.worked_back("sand")),
        "gamma": (
            Text("粘性土の係数 γ = f/qu", "Coefficient of clay, γ = f/qu"),
            "",
            test.worked_back("clay"),
        ),
    }
    bounded = ("second_limit_kn", "alpha", "beta", "gamma") if test.is_lower_bound else ()
    rows: list[tuple[Cell, ...]] = [
        (name, f"≧ {numbers.number_text(value)}" if key in bounded else value, unit)
        for key, (name, unit, value) in figures.items()
        if value is not None
    ]
    intervals = [_interval_record(test, interval) for interval in test.intervals]
    forces = {
        f"force_{depth:g}m_kn": force
        for depth, force in zip(test.depth_m[1:], test.force_kn[1:], strict=True)
    }
    curve = _rows(
        {
            "load_kn": loading.load_kn,
            "head_displacement_mm": loading.head_mm,
            "tip_displacement_mm": test.tip_mm,
        }
    )
    at_limit = [
        (depth, test.at_limit(force)) for depth, force in zip(test.depth_m, test.force_kn, strict=True)
    ]
    title = Text("第 2 限界抵抗力時の軸力", "Axial force at the second limit resistance")
    return LabResult(
        _TITLES[test.direction],
        {
            "direction": test.direction,
            **{key: value for key, (_, _, value) in figures.items()},
            "is_lower_bound": test.is_lower_bound,
            "forces": [{"depth_m": depth, "force_kn": force} for depth, force in at_limit],
            "intervals": [
                record
                | {"curve": _rows({"displacement_mm": i.displacement_mm, "friction_kpa": i.friction_kpa})}
                for record, i in zip(intervals, test.intervals, strict=True)
            ],
            "curve": [
                point | {"force_kn": force}
                for point, force in zip(curve, test.force_kn.T.tolist(), strict=True)
            ],
            "dead_gauges": loading.channels.dead,
        },
        [Table((), rows, shares=(50, 25, 25)), _interval_table(test), Bullets(test.method)],
        [
            Heading(2, title),
            filterable(title, (charts.DEPTH, _FORCE), [(Fixed(d, 2), Fixed(f, 1)) for d, f in at_limit]),
        ],
        {"load": _load_figure(test)} | ({"friction": _friction_figure(test)} if intervals else {}),
        {
            "intervals": intervals,
            "curve": [
                point | force for point, force in zip(curve, _rows(forces) or [{}] * len(curve), strict=True)
            ],
        },
        test.warnings,
    )


def _rows(columns: dict[str, Any]) -> list[dict[str, float]]:
    return [dict(zip(columns, map(float, row), strict=True)) for row in zip(*columns.values(), strict=True)]


def _interval_record(test: LoadTest, interval: Interval) -> dict[str, Any]:
    return {
        "direction": test.direction,
        "top_m": interval.top_m,
        "bottom_m": interval.bottom_m,
        **(interval.soil._asdict() if interval.soil else dict.fromkeys(Soil._fields)),
        "enlargement_ratio": round(interval.enlargement, 9),
        "friction_kpa": interval.limit_kpa,
        "largest_friction_kpa": float(interval.friction_kpa.max()),
        "coefficient": interval.coefficient,
        "is_lower_bound": test.is_lower_bound,
    }


def _span(interval: Interval) -> Text:
    return Text(
        f"{interval.top_m:g}～{interval.bottom_m:g} m", f"{interval.top_m:g} to {interval.bottom_m:g} m"
    )


def _interval_table(test: LoadTest) -> Table:
    headers = (
        Text("区間", "Interval"),
        _SOIL,
        "N",
        "qu (kN/m²)",
        Text("周面積 (m²)", "Area (m²)"),
        _FRICTION,
        Text("同 最大値", "Its largest"),
        "β, γ",
    )
    rows = [
        (
            _span(i),
            *((_SOILS[i.soil.soil], i.soil.n, i.soil.qu_kpa) if i.soil else (None,) * 3),
            Fixed(i.area_m2, 3),
            Fixed(i.limit_kpa, 1),
            Fixed(float(i.friction_kpa.max()), 1),
            None if i.coefficient is None else Fixed(i.coefficient, 3),
        )
        for i in test.intervals
    ]
    return filterable(Text("区間の周面摩擦", "Friction by interval"), headers, rows)


def _load_figure(test: LoadTest) -> Figure:
    def draw(canvas: Canvas) -> None:
        curve, depths = canvas.charts(2)
        load, limit = test.loading.load_kn, test.at_limit(test.loading.load_kn)
        plot(curve, load, test.loading.head_mm, "-", canvas.say(Text("杭頭変位", "Head")))
        plot(curve, load, test.tip_mm, "--", canvas.say(Text("先端変位", "Tip")))
        plot(
            curve, [limit], [test.at_limit(test.tip_mm)], "none", canvas.say(_LIMIT), marker="o", markersize=5
        )
        if test.tip_mm.max() > test.pile.tip_diameter_mm / 20:
            curve.axhline(
                test.pile.tip_diameter_mm / 10, color="black", linestyle=":", linewidth=0.7, label=" D/10"
            )
        for share in _SHARES:
            rising = np.maximum.accumulate(load)
            forces = [float(np.interp(share * limit, rising, force)) for force in test.force_kn]
            plot(
                depths,
                forces,
                test.depth_m,
                "-",
                canvas.say(Text("その 1/4、1/2、3/4", "1/4, 1/2 and 3/4 of it")),
                color="0.55",
                marker=".",
            )
        plot(depths, [test.at_limit(force) for force in test.force_kn], test.depth_m, "-", marker="o")
        canvas.label(curve, Text("杭頭荷重 (kN)", "Head load (kN)"), Text("変位 (mm)", "Displacement (mm)"))
        canvas.label(depths, _FORCE, charts.DEPTH)
        curve.set(xlim=(0, None), ylim=(curve.get_ylim()[1], 0))
        depths.set(xlim=(0, None), ylim=(test.pile.tip_m, min(test.pile.head_m, 0)))
        canvas.legend(5)

    return Figure(
        Text("荷重－変位関係と軸力分布", "Load against displacement, and force with depth"), 88, draw
    )


def _friction_figure(test: LoadTest) -> Figure:
    curves = [
        Curve(_span(i), i.displacement_mm, i.friction_kpa, (test.at_limit(i.displacement_mm), i.limit_kpa))
        for i in test.intervals
    ]
    caption = Text(
        "区間の周面摩擦力度と変位（印は第 2 限界抵抗力時）",
        "Unit friction against displacement, marked at the second limit",
    )
    return curves_figure(
        caption, Text("区間の平均変位 (mm)", "Mean displacement of the interval (mm)"), _FRICTION, curves
    )


def pair_result(push: LoadTest, pull: LoadTest) -> LabResult:
    """The push test's own result, continued with the pull test's and their ratios."""
    down, up, groups = load_test_result(push), load_test_result(pull), pull_over_push(push, pull)
    records = [
        {
            "soil": g.soil,
            "count": len(g.pairs),
            "mean": g.mean,
            "lowest": min(g.ratios),
            "highest": max(g.ratios),
        }
        for g in groups
    ]
    title = Text("周面摩擦の比（引抜き／押込み）", "Friction in pull over push")
    headers = (
        _SOIL,
        Text("区間数", "Intervals"),
        Text("平均", "Mean"),
        Text("最小", "Lowest"),
        Text("最大", "Highest"),
    )
    rows: list[tuple[Cell, ...]] = [
        (_SOILS[g.soil], len(g.pairs), *(Fixed(r, 3) for r in (g.mean, min(g.ratios), max(g.ratios))))
        for g in groups
    ]
    pulled = _TITLES["pull"] + Text("：", ": ")
    return LabResult(
        Text("押込み試験と引抜き試験", "Push and pull tests"),
        down.record | {"pull": up.record, "pull_over_push": records},
        [
            Heading(2, down.title),
            *down.brief,
            Heading(2, up.title),
            *up.brief,
            Heading(2, title),
            Table(headers, rows),
        ],
        [*down.detail, Heading(2, pulled + _FORCE), *up.detail[1:]],
        {
            **down.pictures,
            **{f"pull-{name}": replace(f, caption=pulled + f.caption) for name, f in up.pictures.items()},
            "pull-over-push": _ratio_figure(title, groups),
        },
        {**down.tables, **{f"pull-{name}": table for name, table in up.tables.items()}},
        [
            *(_TITLES["push"] + Text("：", ": ") + w for w in down.warnings),
            *(pulled + w for w in up.warnings),
        ],
    )


def _ratio_figure(title: Text, groups: list[Ratios]) -> Figure:
    def draw(canvas: Canvas) -> None:
        (chart,) = canvas.charts(1)
        for group, marker in zip(groups, cycle(MARKERS), strict=False):
            push, pull = np.array([[interval.limit_kpa for interval in pair] for pair in group.pairs]).T
            plot(chart, push, pull, "none", canvas.say(_SOILS[group.soil]), marker=marker, markersize=5)
        draw_equality(chart)
        canvas.label(chart, Text("押込み (kN/m²)", "Push (kN/m²)"), Text("引抜き (kN/m²)", "Pull (kN/m²)"))
        canvas.legend(4)

    return Figure(title, 85, draw)

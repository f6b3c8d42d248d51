"""The mean N over a window of depth, as tip resistance needs it."""

import numpy as np

from kuicalc.core.errors import MissingData, OutOfScope
from kuicalc.core.formula import Sheet
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground import estimates
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Profile
from kuicalc.mechanics.ground.site import Ground

# Tests are a metre apart. The line through them is trusted only this far from the nearest one.
REACH_M = 1.5


def require_inside(profile: Profile, top_m: float, bottom_m: float) -> None:
    profile.require_depth(
        bottom_m, Text("先端 N 値を平均する範囲の下端", "The bottom of the window for the tip's N")
    )
    if top_m < -SAME_DEPTH_M:
        raise OutOfScope(
            Message(
                "window-above-ground",
                "先端 N 値を平均する範囲が地表面より上に出ます。杭を長くしてください。",
                "The window for the tip's N reaches above the ground. Lengthen the pile.",
            )
        )


def mean_n(sheet: Sheet, ground: Ground, top_m: float, bottom_m: float, symbol: str, name: Text) -> float:
    """The mean N of a range of depth.

    Typed layers count with their own N, and a log's with the line through its tests. Liquefied ground and peat count as 0.
    """
    profile = ground.profile
    require_inside(profile, top_m, bottom_m)
    ground.require_judged(top_m, bottom_m)
    parts = [
        (top, bottom, layer, None if liquefies else _part_mean(profile, layer, top, bottom))
        for layer in profile.strata
        if min(bottom_m, layer.bottom_m) - max(top_m, layer.top_m) > SAME_DEPTH_M
        for top, bottom, liquefies in ground.cut(max(top_m, layer.top_m), min(bottom_m, layer.bottom_m))
    ]
    sheet.listing(
        (
            Text("層", "Layer"),
            Text("上端 (m)", "Top (m)"),
            Text("下端 (m)", "Bottom (m)"),
            Text("区間の平均 N 値", "Mean N of the part"),
        ),
        [
            (
                layer.title.aside(Text("液状化", "liquefies")) if n is None else layer.title,
                top,
                bottom,
                n or 0.0,
            )
            for top, bottom, layer, n in parts
        ],
    )
    mean = sum((bottom - top) * (n or 0.0) for top, bottom, _, n in parts) / (bottom_m - top_m)
    method = Text("上表の N 値を長さで重み付けして平均する。", "The length-weighted mean of the table above.")
    if any(layer.n_from_tests for _, _, layer, _ in parts):
        method = method.then(
            Text(
                "柱状図の層では、試験値を結ぶ折れ線の平均値を用いる。",
                "A log's layers follow the line through its tests.",
            )
        )
    sheet.solved(method, OURS, Value(symbol, mean, "", name))
    return mean


def _part_mean(profile: Profile, layer: Layer, top_m: float, bottom_m: float) -> float:
    estimates.require_class(layer)
    if layer.bears_nothing:
        return 0.0
    if layer.n is not None and not layer.n_from_tests:
        return layer.n
    if not profile.tests:
        raise estimates.missing_n(layer)
    depths = np.array([test.middle_m for test in profile.tests])
    farthest = np.clip([top_m, bottom_m, *(depths[1:] + depths[:-1]) / 2], top_m, bottom_m)
    if np.abs(farthest[:, None] - depths).min(axis=1).max() > REACH_M + SAME_DEPTH_M:
        raise MissingData(
            Message(
                "tip-far-from-tests",
                f"先端付近（GL-{top_m:.2f}～{bottom_m:.2f} m）に、標準貫入試験から {REACH_M} m より離れた区間があります。"
                "その層の N 値（n）を overrides で入力してください。",
                f"Near the tip ({top_m:.2f} to {bottom_m:.2f} m) there is ground more than {REACH_M} m from any "
                "penetration test. Give that layer's n under overrides.",
                top_m=top_m,
                bottom_m=bottom_m,
            )
        )
    points = np.concatenate([[top_m], depths[(depths > top_m) & (depths < bottom_m)], [bottom_m]])
    line = np.interp(points, depths, [test.n for test in profile.tests])
    return float(np.trapezoid(line, points)) / (bottom_m - top_m)

"""A section through the site: the borings, the bearing layer's surface, and every pile down to its tip."""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from matplotlib.ticker import MaxNLocator

from kuicalc.core.text import Text
from kuicalc.design.foundation import Foundation
from kuicalc.design.foundation.bearing_layer import layer_at_tip
from kuicalc.document.blocks import Figure
from kuicalc.document.drafting import View, drawn_figure, spread
from kuicalc.document.drawing import DASHED, DOTTED, EM_MM, WIDTH_MM, Drawing
from kuicalc.mechanics.ground.profile import Array
from kuicalc.reports.figures.column import SOILS

_HEIGHT_MM, _TOP_MM, _FOOT_MM, _SCALE_MM = 105.0, 13.0, 16.0, 13.0
_COLUMN_MM, _BESIDE_MM, _MOST_BESIDE_MM = 4.0, 14.0, 56.0
_BELOW_THE_TIPS_M = 8.0
_SURFACE_COLOUR = "#b3541e"


class _Paper(NamedTuple):
    """Where a place along the section, and a depth, lie on the paper."""

    along_m: tuple[float, float]
    right_mm: float
    depths_m: tuple[float, float]

    def x(self, along_m: float) -> float:
        start, end = self.along_m
        middle_m = (start + end) / 2
        return (_SCALE_MM + self.right_mm) / 2 + (along_m - middle_m) / max(end - start, 1.0) * (
            self.right_mm - _SCALE_MM - 16
        )

    def y(self, depth_m: float) -> float:
        return float(np.interp(depth_m, self.depths_m, (_TOP_MM, _HEIGHT_MM - _FOOT_MM)))


def section_figures(foundation: Foundation, is_coloured: bool = False) -> Iterator[Figure]:
    """None for supports that have no places."""
    if not foundation.has_plan:
        return
    way = _direction(foundation)
    angle = round(math.degrees(math.atan2(way[1], way[0])))
    caption = Text("地盤と杭の断面", "Section through the site").aside(
        Text(
            f"X 軸から {angle}° の向きの鉛直面に投影。縦横の縮尺は異なる",
            f"projected on the vertical plane at {angle}° to X; the scales differ",
        )
    )
    yield drawn_figure(caption, _HEIGHT_MM, partial(_draw, foundation, way, is_coloured))


def _direction(foundation: Foundation) -> Array:
    """Along the borings, or along the longer side of the building if fewer than two have places."""
    borings = np.unique(np.array([*foundation.plan.borings_m.values()]).reshape(-1, 2), axis=0)
    if len(borings) < 2:
        return np.array((1.0, 0.0) if np.ptp(foundation.columns_m, axis=0).argmax() == 0 else (0.0, 1.0))
    way: Array = np.linalg.svd(borings - borings.mean(axis=0))[2][0]
    return way if way[np.abs(way).argmax()] > 0 else -way


def _draw(foundation: Foundation, way: Array, is_coloured: bool, drawing: Drawing) -> None:
    view, logs = View(drawing), foundation.site.datum.logs
    placed = {name: float(np.dot(place, way)) for name, place in foundation.plan.borings_m.items()}
    beside = [name for name in logs if name not in placed]
    room = min(_BESIDE_MM * len(beside), _MOST_BESIDE_MM)
    along = [*(foundation.columns_m @ way).tolist(), *placed.values()]
    piles = [foundation.piles[name] for name in foundation.pile_counts]
    tops = {name: _layer_top_m(foundation, name) for name in logs}
    deepest = max(*(pile.tip_depth_m for pile in piles), *(top or 0.0 for top in tops.values()))
    paper = _Paper(
        (min(along), max(along)),
        WIDTH_MM - 1 - room,
        (min(0.0, *(pile.head_depth_m for pile in piles)), deepest + _BELOW_THE_TIPS_M),
    )
    _scales(view, paper, foundation.plan.ground_level_m)
    _piles(view, paper, foundation, way)
    at = {name: paper.x(one) for name, one in sorted(placed.items(), key=lambda item: item[1])}
    surface = [(x, paper.y(top)) for name, x in at.items() if (top := tops[name]) is not None]
    if foundation.site.surfaces_m and len(surface) > 1:
        view.line(*surface, colour=_SURFACE_COLOUR, dashes=DASHED, width=0.8)
    at |= {name: paper.right_mm + room * (n + 0.5) / len(beside) for n, name in enumerate(beside)}
    labels = spread(list(at.values()), min(12.0, (WIDTH_MM - 24) / len(at)), _SCALE_MM + 6, WIDTH_MM - 6)
    for (name, x), label in zip(at.items(), labels, strict=True):
        view.text(label, 5, drawing.say(name, 12 / EM_MM))
        view.line((label, 7), (x, paper.y(0) - 1), width=0.3)
        for layer in (one for one in logs[name].layers if one.top_m < paper.depths_m[1]):
            hatch, colour = SOILS[layer.soil]
            corners = x - _COLUMN_MM / 2, paper.y(layer.top_m), x + _COLUMN_MM / 2, paper.y(layer.bottom_m)
            view.box(*corners, colour if is_coloured else "white", hatch=hatch, width=0.4)
        if (top := tops[name]) is not None:
            view.text(x, paper.y(top) + 2.2, f"{top:.1f}", size=6.5, is_masked=True)
            if name in beside or not foundation.site.surfaces_m:
                ends = (_SCALE_MM, paper.y(top)), (max(x, paper.right_mm), paper.y(top))
                view.line(*ends, colour=_SURFACE_COLOUR, dashes=DOTTED, width=0.8)
    if beside:
        view.text(
            WIDTH_MM - 1,
            _HEIGHT_MM - _FOOT_MM + 3,
            drawing.say(Text("位置未入力", "no place")),
            "right",
            size=6.5,
        )
    legend = Text(
        "太線は杭、● は先端。破線・点線は支持層の上面、短い横線は各支点で補間したその深さ。",
        "Thick lines are piles, dots their tips. Broken lines are the bearing layer's top; short bars, its depth at each support.",
    )
    view.text(1, _HEIGHT_MM - 3, drawing.say(legend), "left", size=6.5)


def _layer_top_m(foundation: Foundation, log: str) -> float | None:
    """The top of the layer that the nearest support's piles bear on."""
    place = foundation.plan.borings_m.get(log, foundation.columns_m[0])
    nearest = foundation.supports[int(np.linalg.norm(foundation.columns_m - place, axis=1).argmin())]
    layer = layer_at_tip(foundation.site.datum.logs[log], foundation.piles[nearest.pile].tip_depth_m)
    return layer.top_m if layer else None


def _scales(view: View, paper: _Paper, level_m: float | None) -> None:
    bottom = paper.y(paper.depths_m[1])
    view.line((_SCALE_MM, _TOP_MM), (_SCALE_MM, bottom), (paper.right_mm, bottom))
    view.line((_SCALE_MM, paper.y(0)), (WIDTH_MM - 1, paper.y(0)), width=0.8)
    view.text(1, 5, "GL− (m)", "left", size=6.5)
    if level_m is not None:
        view.text(1, 8.5, f"GL = {level_m:.2f}", "left", size=6.5)
    for depth in MaxNLocator(8, steps=[1, 2, 5, 10]).tick_values(*paper.depths_m):
        if paper.depths_m[0] <= depth <= paper.depths_m[1]:
            view.line((_SCALE_MM - 1.5, paper.y(depth)), (_SCALE_MM, paper.y(depth)))
            view.text(_SCALE_MM - 2, paper.y(depth), f"{depth:zg}", "right")
    start, end = paper.along_m
    for along in MaxNLocator(8, steps=[1, 2, 5, 10]).tick_values(0, max(end - start, 1.0)):
        if along <= end - start:
            view.line((x := paper.x(start + along), bottom), (x, bottom + 1.5))
            view.text(x, bottom + 3.5, f"{along:zg} m", size=6.5)


def _piles(view: View, paper: _Paper, foundation: Foundation, way: Array) -> None:
    """Supports that hide each other are drawn once."""
    places = np.round(foundation.columns_m @ way, 2).tolist()
    surfaces = foundation.site.surfaces_m
    for along, name, surface in dict.fromkeys(
        (places[s.number], s.pile, round(surfaces[s.name], 2) if s.name in surfaces else None)
        for s in foundation.supports
    ):
        pile, x = foundation.piles[name], paper.x(along)
        view.line((x, paper.y(pile.head_depth_m)), (x, paper.y(pile.tip_depth_m)), width=1.2, colour="0.3")
        view.dots((x, paper.y(pile.tip_depth_m)), size_mm=1.4)
        if surface is not None:
            view.line(
                (x - 1.8, paper.y(surface)),
                (x + 1.8, paper.y(surface)),
                width=1.0,
                colour=_SURFACE_COLOUR,
                order=3,
            )

"""The soil column (柱状図): layers, N, the water level, and the piles beside them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from matplotlib.ticker import MaxNLocator

from kuicalc.core.text import Text
from kuicalc.document.blocks import Figure
from kuicalc.document.canvas import EM_MM, WIDTH_MM, Canvas
from kuicalc.document.drafting import LINE_MM, View, spread
from kuicalc.mechanics.axial.methods.nodular import NodularPile
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.reports.figures.tip import node_depths_m

_HATCHES = {"gravel": "oo", "sand": "....", "clay": "-----", "peat": "||||", "fill": "xx", "rock": "+++"}
_MOST_LAYERS, _MOST_PILES = 45, 4
_HIGHEST_N = 60
# Where each column of the figure begins, in millimetres of paper.
_DEPTHS, _HATCH, _NAMES, _BLOWS, _PILES = 1.0, 11.0, 24.0, 72.0, 118.0
_HEADER_MM, _FOOT_MM = 12.0, 4.0


def column_figures(name: str, profile: Profile, piles: Mapping[str, Pile]) -> Iterator[Figure]:
    """More than one where the layers or the piles would crowd a page."""
    named = list(piles.items())
    for first_pile in range(0, max(len(named), 1), _MOST_PILES):
        beside = named[first_pile : first_pile + _MOST_PILES]
        for first in range(0, len(profile.layers), _MOST_LAYERS):
            layers = profile.layers[first : first + _MOST_LAYERS]
            top, bottom = layers[0].top_m, layers[-1].bottom_m
            if first == 0:
                top = min([top, *(pile.head_depth_m for _, pile in beside)])
            if layers[-1] is profile.layers[-1]:
                bottom = max([bottom, *(pile.tip_depth_m for _, pile in beside)])
            height = float(np.clip(max(5 * (bottom - top), 4 * len(layers)), 90, 185)) + _HEADER_MM + _FOOT_MM
            caption = Text("柱状図 ", "Soil column of ") + name
            if beside:
                caption = caption.aside(Text("杭の幅は誇張して描く", "the piles' widths are exaggerated"))
            yield Figure(
                caption, height, _Column(profile, layers, first + 1, beside, top, bottom, height).draw
            )


@dataclass(frozen=True)
class _Column:
    profile: Profile
    layers: Sequence[Layer]
    first_number: int
    piles: Sequence[tuple[str, Pile]]
    top_m: float
    bottom_m: float
    height_mm: float

    def level(self, depth_m: float) -> float:
        share = (min(max(depth_m, self.top_m), self.bottom_m) - self.top_m) / (self.bottom_m - self.top_m)
        return _HEADER_MM + share * (self.height_mm - _HEADER_MM - _FOOT_MM)

    def draw(self, canvas: Canvas) -> None:
        view = View(canvas.board())
        self._frame(canvas, view)
        self._layers(canvas, view)
        self._blows(view)
        self._water(canvas, view)
        room = (WIDTH_MM - 1 - _PILES) / max(len(self.piles), 1)
        for index, (name, pile) in enumerate(self.piles):
            centre = _PILES + room * (index + 0.5)
            view.text(centre, 4, canvas.say(name, room / EM_MM - 0.4))
            view.text(centre, 8.5, f"{pile.tip_depth_m:.2f} m", size=6.5)
            self._pile(view, pile, centre)

    def _frame(self, canvas: Canvas, view: View) -> None:
        edges = (_DEPTHS, _HATCH, _NAMES, _BLOWS, _PILES)
        titles = (
            Text("深度", "Depth"),
            Text("柱状図", "Column"),
            Text("土質名（下端 m）", "Soil (bottom, m)"),
            Text("N 値", "N"),
        )
        for (left, right), title in zip(pairwise(edges), titles, strict=True):
            view.box(left, 0.5, right, self.level(self.bottom_m))
            view.text((left + right) / 2, 4, canvas.say(title))
        view.text((_DEPTHS + _HATCH) / 2, 8.5, "(m)")
        view.line((_DEPTHS, _HEADER_MM), (_PILES, _HEADER_MM), width=0.6)
        for depth in MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(self.top_m, self.bottom_m):
            if self.top_m <= depth <= self.bottom_m:
                level = self.level(depth)
                view.line((_HATCH - 1.5, level), (_HATCH, level))
                view.text(
                    _HATCH - 2,
                    min(max(level, _HEADER_MM + 2), self.level(self.bottom_m) - 2),
                    f"{depth:g}",
                    "right",
                )

    def _layers(self, canvas: Canvas, view: View) -> None:
        middles = [self.level((layer.top_m + layer.bottom_m) / 2) for layer in self.layers]
        levels = spread(middles, LINE_MM, _HEADER_MM + 2, self.level(self.bottom_m) - 2)
        for number, (layer, middle, level) in enumerate(
            zip(self.layers, middles, levels, strict=True), self.first_number
        ):
            top, bottom = self.level(layer.top_m), self.level(layer.bottom_m)
            is_silt = layer.soil == "clay" and layer.name.rfind("シルト") > layer.name.rfind("粘土")
            view.box(_HATCH, top, _NAMES, bottom, hatch=None if is_silt else _HATCHES.get(layer.soil))
            for row, y in enumerate(np.arange(top + 0.6, bottom - 0.2, 1.2) if is_silt else ()):
                view.line((_HATCH, y), (_NAMES, y), linestyle=(7 * (row % 2), (9, 5)))
            view.line(
                (_BLOWS, bottom), (WIDTH_MM - 1 if self.piles else _PILES, bottom), color="0.6", zorder=0
            )
            view.line((_NAMES, middle), (_NAMES + 2.5, level))
            view.text(_NAMES + 3, level, f"{number} {canvas.say(layer.title, 11.2)}", "left")
            view.text(_BLOWS - 1, level, f"{layer.bottom_m:.2f}", "right", size=6.5)

    def _blows(self, view: View) -> None:
        def across(n: float) -> float:
            return _BLOWS + 2 + min(n, _HIGHEST_N) / _HIGHEST_N * (_PILES - _BLOWS - 9)

        for n in range(0, _HIGHEST_N + 1, 10):
            view.line((across(n), _HEADER_MM), (across(n), self.level(self.bottom_m)), color="0.8", zorder=0)
            view.text(across(n), 9.5, str(n), size=6.5)
        tests = [test for test in self.profile.tests if self.top_m <= test.middle_m <= self.bottom_m]
        if tests:
            points = [(across(test.n), self.level(test.middle_m)) for test in tests]
            view.line(*points, width=0.7, marker="o", markersize=2.5, markerfacecolor="white")
            lettered = -LINE_MM
            for test, (_, level) in zip(tests, points, strict=True):
                if level - lettered > 2.1:
                    view.text(_PILES - 0.8, lettered := level, f"{test.n:.3g}", "right", size=5.5)
        for layer in self.layers:
            if layer.n is not None and not layer.n_from_tests:
                view.line(
                    *((across(layer.n), self.level(z)) for z in (layer.top_m, layer.bottom_m)), width=1.6
                )

    def _water(self, canvas: Canvas, view: View) -> None:
        depth = self.profile.water_depth_m
        if depth is None or not self.top_m <= max(depth, 0) <= self.bottom_m:
            return
        level, middle = self.level(depth), _PILES - 14
        view.line(
            (_BLOWS, level),
            (WIDTH_MM - 1 if self.piles else _PILES, level),
            width=0.7,
            linestyle="--",
            zorder=0.5,
        )
        if level > _HEADER_MM + 2.5:
            view.shape(
                [(middle, level), (middle - 1.3, level - 2.2), (middle + 1.3, level - 2.2)], "white", zorder=3
            )
        label = canvas.say(Text("水位 ", "Water ") + f"{depth:.2f} m")
        view.text(
            _PILES - 7, level + 2.2, label, "right", size=6.5, bbox={"fc": "white", "ec": "none", "pad": 0.3}
        )

    def _pile(self, view: View, pile: Pile, centre: float) -> None:
        widest = max(segment.diameter_mm for segment in pile.segments)

        def block(diameter_mm: float, top_m: float, bottom_m: float, fill: str, **style: object) -> None:
            half = min(1.8 * diameter_mm / widest, 5.5)
            if bottom_m >= self.top_m and top_m <= self.bottom_m:
                view.box(centre - half, self.level(top_m), centre + half, self.level(bottom_m), fill, **style)

        head, tip = pile.head_depth_m, pile.tip_depth_m
        block(pile.head.cap_width_mm, head - pile.head.cap_height_mm / 1e3, head, "0.85")
        if isinstance(pile, NodularPile):
            block(
                pile.enlarged_diameter_mm, max(head, tip - pile.enlarged_length_m), tip, "0.93", linestyle=":"
            )
        for top, bottom, segment in pile.placed:
            for depth in node_depths_m(top, bottom) if segment.node_diameter_mm else ():
                block(segment.node_diameter_mm or 0.0, depth - 0.08, depth + 0.08, "black", linewidth=0.2)
            block(segment.diameter_mm, top, bottom, "0.55" if segment.kind in ("steel", "sc") else "white")
        if isinstance(pile, ScrewPile):
            block(pile.wing.diameter_mm, tip - 0.05, tip, "black", linewidth=1.2)

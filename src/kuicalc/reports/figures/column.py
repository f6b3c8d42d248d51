"""The soil column (柱状図): layers, N, the water level, and the piles beside them. The report and the page share it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from matplotlib.ticker import MaxNLocator

from kuicalc.core.text import Language, Text
from kuicalc.document.blocks import Figure
from kuicalc.document.drafting import LINE_MM, View, drawn_figure, spread
from kuicalc.document.drawing import DASHED, DOTTED, EM_MM, WIDTH_MM, Drawing, Hatch
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.reports.figures.outline import Outline, outline_of
from kuicalc.reports.figures.tip import node_depths_m

SOILS: dict[str, tuple[Hatch | None, str]] = {
    "gravel": ("circles", "#eccf9f"),
    "sand": ("dots", "#f6e7ac"),
    "clay": ("level", "#c6dcec"),
    "peat": ("upright", "#c9bfa8"),
    "fill": ("crossed", "#e2ddd3"),
    "rock": ("grid", "#cfc6dc"),
    "unknown": (None, "#f3f4f6"),
}
_MOST_LAYERS, _MOST_PILES = 45, 4
_HIGHEST_N = 60
HEADER_MM, FOOT_MM = 12.0, 4.0


class Layout(NamedTuple):
    """Where each column of the figure begins and where the last ends, in millimetres of paper."""

    depths: float
    hatch: float
    names: float
    blows: float
    piles: float
    end: float
    is_coloured: bool = False


_ON_PAPER = Layout(1, 11, 24, 72, 118, WIDTH_MM - 1)
_ON_SCREEN = Layout(0.5, 9, 19, 60, 97, 97, is_coloured=True)
_ON_SCREEN_WITH_PILE = Layout(0.5, 8, 16, 49, 75, 100, is_coloured=True)
_SCREEN_HEIGHT_MM = 160.0


def column_figures(name: str, profile: Profile, piles: Mapping[str, Pile]) -> Iterator[Figure]:
    """The report's figures of one boring. There is more than one where the layers or the piles would crowd a page."""
    named = [(mark, outline_of(pile.model_dump())) for mark, pile in piles.items()]
    for first_pile in range(0, max(len(named), 1), _MOST_PILES):
        beside = named[first_pile : first_pile + _MOST_PILES]
        for first in range(0, len(profile.layers), _MOST_LAYERS):
            layers = profile.layers[first : first + _MOST_LAYERS]
            top, bottom = layers[0].top_m, layers[-1].bottom_m
            if first == 0:
                top = min([top, *(pile.head_m for _, pile in beside)])
            if layers[-1] is profile.layers[-1]:
                bottom = max([bottom, *(pile.tip_m for _, pile in beside)])
            height = float(np.clip(max(5 * (bottom - top), 4 * len(layers)), 90, 185)) + HEADER_MM + FOOT_MM
            caption = Text("柱状図 ", "Soil column of ") + name
            if beside:
                caption = caption.aside(Text("杭の幅は誇張して描く", "the piles' widths are exaggerated"))
            column = Column(profile, layers, first + 1, beside, top, bottom, height, _ON_PAPER)
            yield drawn_figure(caption, height, column.draw)


def column_on_screen(profile: Profile | None, piles: Mapping[str, Outline], language: Language) -> Drawing:
    """A narrow column in colour. A pile is drawn even before there is a boring."""
    column = _on_screen(profile, piles)
    column.draw(drawing := Drawing(column.at.end + 0.5, column.height_mm, language))
    return drawing


def levels_on_screen(profile: Profile | None, piles: Mapping[str, Outline]) -> tuple[float, float]:
    """Where `column_on_screen` has depth zero, in millimetres of paper, and the millimetres to a metre."""
    column = _on_screen(profile, piles)
    return column.level(0.0), column.level(1.0) - column.level(0.0)


def _on_screen(profile: Profile | None, piles: Mapping[str, Outline]) -> "Column":
    layers, outlines = profile.layers if profile else (), piles.values()
    top = min([0.0, *(pile.head_m for pile in outlines)])
    bottom = max([5.0, *(layer.bottom_m for layer in layers), *(pile.tip_m + 1 for pile in outlines)])
    layout = _ON_SCREEN_WITH_PILE if piles else _ON_SCREEN
    height = max(_SCREEN_HEIGHT_MM, LINE_MM * (len(layers) + 1) + HEADER_MM + FOOT_MM)
    return Column(profile, layers, 1, list(piles.items()), top, bottom, height, layout)


@dataclass(frozen=True)
class Column:
    """One boring's part of a drawing. A layout with no room for depths leaves them out."""

    profile: Profile | None
    layers: Sequence[Layer]
    first_number: int
    piles: Sequence[tuple[str, Outline]]
    top_m: float
    bottom_m: float
    height_mm: float
    at: Layout
    name: str = ""

    def level(self, depth_m: float) -> float:
        share = (min(max(depth_m, self.top_m), self.bottom_m) - self.top_m) / (self.bottom_m - self.top_m)
        return HEADER_MM + share * (self.height_mm - HEADER_MM - FOOT_MM)

    @property
    def right(self) -> float:
        return self.at.end if self.piles else self.at.piles

    def draw(self, drawing: Drawing) -> None:
        view = View(drawing)
        self._frame(view)
        self._layers(view)
        self._blows(view)
        self._water(view)
        room = (self.at.end - self.at.piles) / max(len(self.piles), 1)
        for index, (name, pile) in enumerate(self.piles):
            centre = self.at.piles + room * (index + 0.5)
            view.text(centre, 4, drawing.say(name, room / EM_MM - 0.4))
            view.text(centre, 8.5, f"{pile.tip_m:.2f}" + " m" * (room > 11), size=6.5)
            self._pile(view, pile, centre, room)

    def _frame(self, view: View) -> None:
        at = self.at
        titles = (
            Text("深度", "Depth"),
            self.name or Text("柱状図", "Log"),
            Text("土質名（下端 m）", "Soil (bottom, m)"),
            Text("N 値", "N"),
        )
        for (left, right), title in zip(pairwise(at[:5]), titles, strict=True):
            if right > left:
                view.box(left, 0.5, right, self.level(self.bottom_m))
                view.text((left + right) / 2, 4, view.drawing.say(title, max(right - left, 9) / EM_MM))
        view.line((at.depths, HEADER_MM), (at.piles, HEADER_MM), width=0.6)
        if at.hatch > at.depths:
            view.text((at.depths + at.hatch) / 2, 8.5, "(m)")
            self.ticks(view, at.hatch)

    def ticks(self, view: View, right_mm: float, ground_level_m: float | None = None) -> None:
        """A scale of depth, or of elevation if the ground's is given."""
        datum, way = (0.0, 1) if ground_level_m is None else (ground_level_m, -1)
        low, high = sorted(datum + way * depth for depth in (self.top_m, self.bottom_m))
        for value in MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(low, high):
            if low <= value <= high:
                level = self.level(way * (value - datum))
                view.line((right_mm - 1.5, level), (right_mm, level))
                inside = min(max(level, HEADER_MM + 2), self.level(self.bottom_m) - 2)
                view.text(right_mm - 2, inside, f"{value:zg}", "right")

    def _layers(self, view: View) -> None:
        at = self.at
        middles = [self.level((layer.top_m + layer.bottom_m) / 2) for layer in self.layers]
        levels = spread(middles, LINE_MM, HEADER_MM + 2, self.level(self.bottom_m) - 2)
        for number, (layer, middle, level) in enumerate(
            zip(self.layers, middles, levels, strict=True), self.first_number
        ):
            top, bottom, (hatch, colour) = (
                self.level(layer.top_m),
                self.level(layer.bottom_m),
                SOILS[layer.soil],
            )
            is_silt = layer.soil == "clay" and layer.name.rfind("シルト") > layer.name.rfind("粘土")
            fill = colour if at.is_coloured else "none"
            view.box(at.hatch, top, at.names, bottom, fill, hatch=None if is_silt else hatch)
            if at.is_coloured:
                view.box(at.blows, top, self.right, bottom, f"{colour}55", colour="none", order=-1)
            for row, y in enumerate(np.arange(top + 0.6, bottom - 0.2, 1.2) if is_silt else ()):
                view.line((at.hatch + row % 2, y), (at.names, y), dashes=(9, 5))
            view.line((at.blows, bottom), (self.right, bottom), colour="0.6", order=0)
            view.line((at.names, middle), (at.names + 2.5, level))
            title = view.drawing.say(layer.title, (at.blows - at.names - 14) / EM_MM - 1.6 * (number > 9))
            view.text(at.names + 3, level, f"{number} {title}", "left")
            view.text(at.blows - 1, level, f"{layer.bottom_m:.2f}", "right", size=6.5)

    def _blows(self, view: View) -> None:
        at = self.at

        def across(n: float) -> float:
            return at.blows + 2 + min(n, _HIGHEST_N) / _HIGHEST_N * (at.piles - at.blows - 9)

        for n in range(0, _HIGHEST_N + 1, 10 if at.piles - at.blows > 30 else 20):
            view.line((across(n), HEADER_MM), (across(n), self.level(self.bottom_m)), colour="0.8", order=0)
            view.text(across(n), 9.5, str(n), size=6.5)
        every = self.profile.tests if self.profile else ()
        if tests := [test for test in every if self.top_m <= test.middle_m <= self.bottom_m]:
            points = [(across(test.n), self.level(test.middle_m)) for test in tests]
            view.line(*points, width=0.7)
            view.dots(*points, size_mm=0.9, fill="white")
            lettered = -LINE_MM
            for test, (_, level) in zip(tests, points, strict=True):
                if level - lettered > 2.1:
                    view.text(at.piles - 0.8, lettered := level, f"{test.n:.3g}", "right", size=5.5)
        for layer in self.layers:
            if layer.n is not None and not layer.n_from_tests:
                view.line(
                    *((across(layer.n), self.level(z)) for z in (layer.top_m, layer.bottom_m)), width=1.6
                )

    def _water(self, view: View) -> None:
        depth = self.profile.water_depth_m if self.profile else None
        if depth is None or not self.top_m <= max(depth, 0) <= self.bottom_m:
            return
        at, level = self.at, self.level(depth)
        middle, colour = max(at.piles - 14, at.blows + 3), "#2b7bd4" if at.is_coloured else "black"
        view.line((at.blows, level), (self.right, level), width=0.7, colour=colour, dashes=DASHED, order=0.5)
        if level > HEADER_MM + 2.5:
            mark = [(middle, level), (middle - 1.3, level - 2.2), (middle + 1.3, level - 2.2)]
            view.shape(mark, "white", colour=colour, order=3)
        label = view.drawing.say(Text("水位 ", "Water ") + f"{depth:.2f} m")
        view.text(max(at.piles - 7, at.blows + 17), level + 2.2, label, "right", size=6.5, is_masked=True)

    def _pile(self, view: View, pile: Outline, centre: float, room_mm: float) -> None:
        is_lettered, most = room_mm > 20, min(5.5, 0.45 * room_mm)
        widest = max([1.0, *(length.diameter_mm for length in pile.lengths)])

        def block(diameter_mm: float, top_m: float, bottom_m: float, fill: str, **style: object) -> None:
            half = min(1.8 * diameter_mm / widest, most)
            if half and bottom_m >= self.top_m and top_m <= self.bottom_m:
                view.box(centre - half, self.level(top_m), centre + half, self.level(bottom_m), fill, **style)

        head, tip = pile.head_m, pile.tip_m
        block(pile.cap_width_mm, head - pile.cap_height_m, head, "0.85")
        block(pile.enlarged_diameter_mm, max(head, tip - pile.enlarged_length_m), tip, "0.93", dashes=DOTTED)
        for top, bottom, diameter, node, is_steel in pile.lengths:
            for depth in node_depths_m(top, bottom) if node else ():
                block(node, depth - 0.08, depth + 0.08, "black", width=0.2)
            block(diameter, top, bottom, "0.55" if is_steel else "white")
            if is_lettered and self.level(bottom) - self.level(top) > 3 * LINE_MM:
                middle = (self.level(top) + self.level(bottom)) / 2
                for level, text in (
                    (middle - 1.5, f"φ{diameter:g}"),
                    (middle + 1.5, f"{bottom - top:.4g} m"),
                ):
                    view.text(centre + 3.2, level, text, "left", size=6.5, is_masked=True)
        if pile.bell_diameter_mm and pile.lengths and tip <= self.bottom_m:
            shaft, bell = (
                min(1.8 * size / widest, most)
                for size in (pile.lengths[-1].diameter_mm, pile.bell_diameter_mm)
            )
            side = [
                (shaft, max(tip - 1.2 * pile.bell_diameter_mm / 1e3, head, self.top_m)),
                (bell, tip - 0.4),
                (bell, tip),
            ]
            view.shape(
                [(centre + way * x, self.level(z)) for way in (1, -1) for x, z in side[::way]], "white"
            )
        block(pile.wing_diameter_mm, tip - 0.05, tip, "black", width=1.2)

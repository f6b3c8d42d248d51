"""The pile plan (杭伏図): grid lines and their dimensions, caps, beams, numbered piles and borings."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from kuicalc.core.text import Language, Text
from kuicalc.design.foundation import Foundation
from kuicalc.design.foundation.footing import Footing
from kuicalc.document import fonts
from kuicalc.document.blocks import Table
from kuicalc.document.drafting import spread
from kuicalc.document.drawing import CENTRE_LINE, DASHED, POINT_MM, Point
from kuicalc.document.sheets import MARGIN_MM, PAPERS_MM, TITLE_MM, DrawingSheet, draw_table
from kuicalc.mechanics.cap.layout import turned
from kuicalc.mechanics.ground.profile import Array
from kuicalc.reports.drawings.lists import (
    COUNT,
    HEAD_LEVEL,
    MARK,
    TIP_LEVEL,
    levels,
    numbered_piles,
)
from kuicalc.reports.figures.plan import near_borings

_CHOICES = (("A3", 50), ("A3", 100), ("A2", 100), ("A1", 100), ("A1", 150), ("A1", 200), ("A0", 200))
_BEFORE_MM, _AFTER_MM, _LEGEND_MM = (
    46.0,
    22.0,
    78.0,
)  # room on the sides of the dimensions, on the others, and for the legend
_BUBBLE_MM, _NEAR_A_LINE_M, _MOST_UNNAMED = 8.0, 1.5, 40
_Lines = list[tuple[float, str]]


def _room_mm(paper: str) -> Array:
    return np.subtract(PAPERS_MM[paper], (_LEGEND_MM, TITLE_MM)) - (2 * MARGIN_MM + _BEFORE_MM + _AFTER_MM)


def pile_plan(foundation: Foundation, language: Language) -> DrawingSheet:
    plan = _Plan(foundation, language)
    for draw in (plan.grid, plan.beams, plan.caps, plan.piles, plan.borings, plan.legend):
        draw()
    return plan.sheet


class _Plan:
    scale: int

    def __init__(self, foundation: Foundation, language: Language) -> None:
        self.foundation, self.near = foundation, near_borings(foundation)
        points = np.concatenate(
            [
                *(f.corners_m for f in foundation.footings.values()),
                np.reshape(list(self.near.values()), (-1, 2)),
            ]
        )
        self.low, self.high = points.min(axis=0), points.max(axis=0)
        self.lines = [self._lines(0), self._lines(1)]
        for way, lines in enumerate(self.lines):
            self.low[way], self.high[way] = (
                min([self.low[way], *(at for at, _ in lines)]),
                max([self.high[way], *(at for at, _ in lines)]),
            )
        size = 1e3 * (self.high - self.low)
        largest = ("A0", 100 * math.ceil((size / _room_mm("A0")).max() / 100))
        paper, self.scale = next(
            (choice for choice in _CHOICES if (size / choice[1] <= _room_mm(choice[0])).all()), largest
        )
        self.sheet = sheet = DrawingSheet(Text("杭伏図", "Pile plan"), paper, language, self.scale)
        spare_x, spare_y = (_room_mm(paper) - size / self.scale) / 2
        self.left, self.bottom = MARGIN_MM + _BEFORE_MM + spare_x, sheet.foot_mm - _BEFORE_MM - spare_y
        sheet.datum_mm = (
            self.left - 1e3 * self.low[0] / self.scale,
            self.bottom + 1e3 * self.low[1] / self.scale,
        )
        self.right, self.top = self.at(self.high)

    def _lines(self, way: int) -> _Lines:
        """The grid lines near the building. With none, the supports' own lines are dimensioned, unless they are scattered."""
        reach = max(0.3 * float((self.high - self.low).max()), 5.0)
        stated = ((line.y_m if way else line.x_m, line.name) for line in self.foundation.plan.grid)
        lines = sorted(
            (at, name)
            for at, name in stated
            if at is not None and self.low[way] - reach <= at <= self.high[way] + reach
        )
        own = sorted(
            {round(float(footing.column_m[way]), 3) for footing in self.foundation.footings.values()}
        )
        return lines or [(at, "") for at in own if len(own) <= _MOST_UNNAMED]

    def at(self, place_m: Array | Sequence[float]) -> Point:
        x, y = self.sheet.datum_mm
        return float(x + 1e3 * place_m[0] / self.scale), float(y - 1e3 * place_m[1] / self.scale)

    def grid(self) -> None:
        for way, lines in enumerate(self.lines):
            if lines:
                self._grid(way, lines)

    def _grid(self, way: int, lines: _Lines) -> None:
        """One way's lines, with their spans and bubbles below the plan or to its left."""
        grid, sizes = self.sheet.on("GRID"), self.sheet.on("DIMENSION")
        places = [1e3 * (at - self.low[way]) / self.scale for at, _ in lines]
        length = (self.bottom - self.top, self.right - self.left)[way]

        def point(along: float, out: float) -> Point:
            return (self.left - out, self.bottom - along) if way else (self.left + along, self.bottom + out)

        def dimension(start: float, end: float, out: float, lift: float, middle: float) -> None:
            sizes.line(point(start, out), point(end, out))
            sizes.dots(point(start, out), point(end, out), size_mm=0.7)
            sizes.text(
                *point(middle, out + lift * (1 if way else -1)),
                f"{(end - start) * self.scale:,.0f}",
                is_upright=bool(way),
            )

        for place, bubble, (_, name) in zip(
            places, spread(places, _BUBBLE_MM + 0.5, -20, places[-1] + 20), lines, strict=True
        ):
            grid.line(
                point(place, -length - 6),
                point(place, 29),
                width=0.25,
                colour="0.35",
                dashes=CENTRE_LINE,
                order=0.5,
            )
            if name:
                grid.line(point(place, 29), point(bubble, 32), width=0.25)
                grid.circle(_BUBBLE_MM, point(bubble, 32 + _BUBBLE_MM / 2), width=0.4)
                text = grid.drawing.say(name, 4)
                grid.text(
                    *point(bubble, 32 + _BUBBLE_MM / 2),
                    text,
                    size=min(9, 7 / POINT_MM / max(fonts.width_em(text), 1)),
                )
        is_low = False
        for start, end in pairwise(places):
            is_low = end - start < 8 and not is_low  # short spans take turns on each side of the line
            if end - start > 1e-6:
                dimension(start, end, 19, -2.2 if is_low else 2, (start + end) / 2)
        if len(places) > 2:
            centre = (places[0] + places[-1]) / 2
            clear = [(start + end) / 2 for start, end in pairwise(places) if end - start > 12] or [centre]
            dimension(places[0], places[-1], 27, 2, min(clear, key=lambda place: abs(place - centre)))

    def beams(self) -> None:
        view, marks = self.sheet.on("BEAM"), self.sheet.on("MARK")
        for beam in self.foundation.plan.beams:
            one, other = (self.foundation.footings[end] for end in (beam.from_, beam.to))
            length = math.dist(one.column_m, other.column_m)
            along = (other.column_m - one.column_m) / length
            aside = np.array([-along[1], along[0]]) * beam.width_mm / 2e3
            aside *= 1 if aside @ (-1.0, 1.001) > 0 else -1
            for side in (aside, -aside):
                start, end = _within_m(one, side, along), length - _within_m(other, side, -along)
                if start < end:
                    view.line(
                        *(self.at(one.column_m + side + along * run) for run in (start, end)), width=0.4
                    )
            if beam.name and 1e3 * (end - start) / self.scale > 9:
                beside = aside * (1 + 1.8 * self.scale / (beam.width_mm / 2))
                middle = self.at(one.column_m + along * (start + end) / 2 + beside)
                marks.text(
                    *middle,
                    marks.drawing.say(beam.name, 6),
                    size=6.5,
                    is_upright=bool(abs(along[1]) > abs(along[0])),
                )

    def caps(self) -> None:
        caps, marks = self.sheet.on("CAP"), self.sheet.on("MARK")
        widest = max((beam.width_mm for beam in self.foundation.plan.beams), default=0.0)
        for support in self.foundation.supports:
            footing = self.foundation.footings[support.name]
            corners = [*map(self.at, footing.corners_m)]
            caps.shape(corners, width=0.6)
            if column := footing.cap.column_mm:
                outline = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * column / 2
                self.sheet.on("COLUMN").shape(
                    [*map(self.at, footing.on_plan(outline))], width=0.25, dashes=DASHED, colour="0.35"
                )
            x, y = self.at(footing.column_m)[0] + widest / 2 / self.scale + 1, max(y for _, y in corners) + 2
            kind = f"{support.count}-{support.pile}"
            kind = f"{support.cap} ({kind})" if support.cap else kind
            for line, text in enumerate(filter(None, (support.name, kind, " ".join(self._offsets(footing))))):
                marks.text(x, y + 2.7 * line, marks.drawing.say(text, 12), "left", size=6.5, is_masked=True)

    def _offsets(self, footing: Footing) -> Iterator[str]:
        """How far a column's centre is from the nearest grid lines."""
        for axis, at, lines in zip("xy", footing.column_m, self.lines, strict=True):
            gap, name = min(
                ((at - line, name) for line, name in lines), key=lambda pair: abs(pair[0]), default=(0.0, "")
            )
            if round(1e3 * gap):
                yield f"{axis if abs(gap) < _NEAR_A_LINE_M else name}{1e3 * gap:+.0f}"

    def piles(self) -> None:
        piles, centres, numbers = (self.sheet.on(layer) for layer in ("PILE", "PILE-CENTRE", "PILE-NUMBER"))
        for serial, support, _, place in numbered_piles(self.foundation):
            pile, (x, y) = self.foundation.piles[support.pile], self.at(place)
            radius = pile.segments[0].diameter_mm / 2 / self.scale
            piles.circle(2 * radius, (x, y), "white", width=0.8, order=1.5)
            if pile.has_wide_tip:
                self.sheet.on("PILE-TIP").circle(
                    pile.widest_mm / self.scale, (x, y), width=0.25, dashes=DASHED, order=1.6
                )
            if 2 * radius > 1.25 * len(str(serial)) + 1.2:
                numbers.text(x, y, str(serial), size=6)
            else:
                centres.line((x - radius, y), (x + radius, y), width=0.25)
                centres.line((x, y - radius), (x, y + radius), width=0.25)
                numbers.text(
                    x + 0.7 * radius + 0.3,
                    y - 0.7 * radius - 1,
                    str(serial),
                    "left",
                    size=5.5,
                    is_masked=True,
                )

    def borings(self) -> None:
        view = self.sheet.on("BORING")
        for name, place in self.near.items():
            x, y = self.at(place)
            view.circle(4, (x, y), "white", order=2)
            view.circle(2, (x, y), "black", order=2)
            view.text(x, y - 4, view.drawing.say(name, 10), is_masked=True)

    def legend(self) -> None:
        foundation, view = self.foundation, self.sheet.on("LIST")
        left = self.sheet.size_mm[0] - MARGIN_MM - _LEGEND_MM
        for (dx, dy), name in (((14, 0), "X"), ((0, -14), "Y")):
            x, y = left + 4 + dx, MARGIN_MM + 24 + dy
            view.line((left + 4, MARGIN_MM + 24), (x, y), width=0.6)
            view.shape(
                [
                    (x, y),
                    (x - (dx + dy / 3) / 5, y - (dy + dx / 3) / 5),
                    (x - (dx - dy / 3) / 5, y - (dy - dx / 3) / 5),
                ],
                "black",
            )
            view.text(x + dx / 5, y + dy / 5, name)
        rows = [
            (name, number, *levels(foundation.piles[name])) for name, number in foundation.pile_counts.items()
        ]
        bottom, _ = draw_table(
            view,
            Table((MARK, COUNT, HEAD_LEVEL, TIP_LEVEL), rows),
            (left, MARGIN_MM + 32),
            (_LEGEND_MM - 4, self.sheet.foot_mm - 110),
        )
        notes = [
            Text("寸法は mm。杭の数字は杭番号。", "Sizes are in mm. Piles bear their numbers."),
            Text("支点の表記：支点名、キャップ (本数-杭符号)", "At a support: name, cap (piles-mark)"),
            Text("x±、y± は通り芯から柱心までの距離", "x± and y± are from the grid to the column"),
            Text("破線は柱と、杭先端の羽根・拡底・根固め", "Dashed: columns, and wings or bases"),
        ]
        if (level := foundation.plan.ground_level_m) is not None:
            notes.append(Text(f"設計 GL = 標高 {level:.2f} m", f"GL is at an elevation of {level:.2f} m"))
        if self.near:
            notes.append(Text("◎ ボーリング位置", "◎ Boring"))
        if far := [name for name in foundation.plan.borings_m if name not in self.near]:
            notes.append(Text("図の範囲外のボーリング：", "Borings off the sheet: ") + ", ".join(far))
        for line, note in enumerate(notes):
            view.text(left, bottom + 6 + 4.5 * line, view.drawing.say(note, 28), "left")


def _within_m(footing: Footing, from_column_m: Array, way: Array) -> float:
    """How far a line runs before it leaves a cap."""
    start, along = turned(1e3 * from_column_m, -footing.angle_deg), turned(way, -footing.angle_deg)
    sides = zip(start, along, footing.low_mm, footing.high_mm, strict=True)
    return max(
        0.0,
        float(
            min(
                ((high if step > 0 else low) - at) / step for at, step, low, high in sides if abs(step) > 1e-9
            )
        )
        / 1e3,
    )

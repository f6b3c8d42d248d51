"""The foundation in plan, to scale: its caps by their ratios, and its beams' moments."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence

import numpy as np

from kuicalc.core.formula import numbers
from kuicalc.core.text import Text, Words
from kuicalc.design.foundation import Foundation
from kuicalc.design.results.finding import PASSING, Finding
from kuicalc.design.results.rows import BeamResult, FloorResult
from kuicalc.document.blocks import VERDICT_WORDS, Figure
from kuicalc.document.drafting import View, drawn_figure, scale_for
from kuicalc.document.drawing import CENTRE_LINE, WIDTH_MM, Drawing, Hatch, Point
from kuicalc.mechanics.ground.profile import Array

_MARGIN_MM, _TALLEST_MM, _LEGEND_MM = 17.0, 170.0, 12.0
_LETTERED_FROM_MM = 9.0  # between supports on paper
_BANDS = (0.6, 0.8, 0.9)
_FILLS: tuple[tuple[Words, str, Hatch | None], ...] = (
    ("≦ 0.6", "white", None),
    ("≦ 0.8", "0.88", None),
    ("≦ 0.9", "0.72", None),
    ("≦ 1.0", "0.5", None),
    (Text("未完了", "no result"), "white", "upright"),
    ("NG", "#f0a8a8", "crossed"),
)


class _Sheet:
    """A plan on paper, with Y upwards."""

    def __init__(self, foundation: Foundation, more_m: Sequence[tuple[float, float]] = ()) -> None:
        self.foundation = foundation
        points = np.concatenate(
            [*(f.corners_m for f in foundation.footings.values()), np.reshape(more_m, (-1, 2))]
        )
        self.low, self.high = points.min(axis=0), points.max(axis=0)
        width, height = (1e3 * (self.high - self.low)).tolist()
        room = WIDTH_MM - 2 * _MARGIN_MM
        self.scale = max(
            scale_for((width, room), (height, _TALLEST_MM)), round(max(width / room, height / _TALLEST_MM))
        )
        self.height_mm = height / self.scale + 2 * _MARGIN_MM
        area = max(width, 1.0) * max(height, 1.0) / self.scale**2
        self.is_lettered = (
            area / len(foundation.supports) > _LETTERED_FROM_MM**2 or len(foundation.supports) < 12
        )

    def at(self, place_m: Array | Sequence[float]) -> Point:
        x, y = 1e3 * (np.asarray(place_m) - (self.low + self.high) / 2) / self.scale
        return WIDTH_MM / 2 + x, self.height_mm / 2 - y

    def figure(self, title: Text, draw: Callable[[View], None], more_mm: float = 0.0) -> Figure:
        def draft(drawing: Drawing) -> None:
            self._grid(view := View(drawing))
            draw(view)

        caption = title.aside(
            Text(f"縮尺 1/{self.scale}、右が +X、上が +Y", f"1:{self.scale}, with +X to the right and +Y up")
        )
        return drawn_figure(caption, self.height_mm + more_mm, draft)

    def _grid(self, view: View) -> None:
        (left, bottom), (right, top) = self.at(self.low), self.at(self.high)
        for line in self.foundation.plan.grid:
            x, y = self.at((line.x_m or 0.0, line.y_m or 0.0))
            start, end = (
                ((x, bottom + 11), (x, top - 4)) if line.y_m is None else ((left - 10, y), (right + 4, y))
            )
            if (left - 5 <= x <= right + 5) if line.y_m is None else (top - 5 <= y <= bottom + 5):
                view.line(start, end, width=0.25, colour="0.55", dashes=CENTRE_LINE, order=0.5)
                view.circle(6, start, "white", width=0.3, order=2.5)
                view.text(*start, view.drawing.say(line.name, 3), size=6.5)


def _fill_of(finding: Finding | None) -> tuple[Words, str, Hatch | None]:
    if finding is None or finding.verdict in PASSING:
        return _FILLS[bisect_left(_BANDS, finding.severity[1] if finding and finding.ratio else 0.0)]
    return _FILLS[-1 if finding.verdict == "ng" else -2]


def near_borings(foundation: Foundation) -> dict[str, tuple[float, float]]:
    """Those that can be drawn without shrinking the building."""
    places = foundation.columns_m
    reach = max(0.3 * float(np.ptp(places, axis=0).max()), 5.0)
    low, high = places.min(axis=0) - reach, places.max(axis=0) + reach
    return {
        name: at for name, at in foundation.plan.borings_m.items() if (low <= at).all() and (high >= at).all()
    }


def ratio_plan(
    foundation: Foundation, worst: Mapping[str | None, Finding], floor: FloorResult | None, title: Text
) -> Figure:
    """Each cap shaded by its worst finding, with the beams, the borings and one case's centres."""
    borings = near_borings(foundation)
    sheet = _Sheet(foundation, list(borings.values()))

    def draw(view: View) -> None:
        for beam in foundation.plan.beams:
            view.line(
                *(sheet.at(foundation.footings[end].column_m) for end in (beam.from_, beam.to)),
                width=1.6,
                colour="0.6",
                order=0.8,
            )
        for support in foundation.supports:
            _footing(sheet, view, support.name, worst.get(support.name))
        for name, place in borings.items():
            x, y = sheet.at(place)
            view.circle(2.4, (x, y), "white", order=2)
            view.dots((x, y), size_mm=1.0)
            view.text(x + 2, y, view.drawing.say(name, 8), "left", size=6.5, is_masked=True)
        marks = (
            [
                (sheet.at((floor.through_x_m, floor.through_y_m)), "white"),
                (sheet.at((floor.centre_x_m, floor.centre_y_m)), "black"),
            ]
            if floor
            else []
        )
        level = sheet.height_mm + _LEGEND_MM / 2
        for index, (label, fill, hatch) in enumerate(_FILLS):
            view.box(4 + 19 * index, level - 1.5, 8 + 19 * index, level + 1.5, fill, hatch=hatch)
            view.text(9 + 19 * index, level, view.drawing.say(label), "left", size=6.5)
        for index, ((point, fill), label) in enumerate(
            zip(
                marks,
                (Text("水平力の作用点", "Shear's point"), Text("剛心", "Stiffness centre")),
                strict=False,
            )
        ):
            for x, y in (point, (122 + 25 * index, level)):
                view.shape([(x - 1.4, y), (x, y - 1.4), (x + 1.4, y), (x, y + 1.4)], fill, order=3)
            view.text(124.5 + 25 * index, level, view.drawing.say(label), "left", size=6.5)

    return sheet.figure(title, draw, _LEGEND_MM)


def _footing(sheet: _Sheet, view: View, name: str, finding: Finding | None) -> None:
    foundation = sheet.foundation
    footing, (_, fill, hatch) = foundation.footings[name], _fill_of(finding)
    corners = [sheet.at(corner) for corner in footing.corners_m]
    view.shape(corners, fill, hatch=hatch)
    diameter = foundation.piles[foundation.by_name[name].pile].segments[0].diameter_mm / sheet.scale
    for number, place in enumerate(footing.piles_m, 1):
        view.circle(diameter, sheet.at(place), "white", width=0.4, order=1.5)
        if diameter > 2.6 and len(footing.piles_m) > 1:
            view.text(*sheet.at(place), str(number), size=5)
    if sheet.is_lettered:
        result = ""
        if finding:
            result = (
                view.drawing.say(VERDICT_WORDS[finding.verdict])
                if finding.ratio is None
                else f"{numbers.rounded_ratio(finding.ratio):f}"
            )
        middle, lowest = sheet.at(footing.column_m)[0], max(y for _, y in corners)
        view.text(middle, lowest + 2.2, f"{view.drawing.say(name, 8)} {result}", size=6.5, is_masked=True)


def largest_moment(beam: BeamResult) -> float:
    return max(abs(beam.start_moment_knm), abs(beam.end_moment_knm))


def moment_plan(foundation: Foundation, forces: Sequence[BeamResult], title: Text) -> Figure:
    """Each beam's moment, drawn off its line. Tension at the bottom lies below a beam, or to its right."""
    sheet, largest = _Sheet(foundation), max(map(largest_moment, forces)) or 1.0
    reach = min(0.2e3 * float(np.median([row.length_m for row in forces])) / sheet.scale, 9.0)

    def draw(view: View) -> None:
        for row in forces:
            start, end = (
                np.array(sheet.at(foundation.footings[name].column_m)) for name in (row.start, row.end)
            )
            along = (end - start) / np.linalg.norm(end - start)
            aside = np.array([-along[1], along[0]])
            aside *= reach / largest * (1 if aside @ (1.0, 1.001) > 0 else -1)
            corners = start, start + row.start_moment_knm * aside, end + row.end_moment_knm * aside, end
            view.shape([(x, y) for x, y in corners], "0.88", width=0.4)
            view.line((start[0], start[1]), (end[0], end[1]), width=0.9)
            for corner, moment, inwards in (
                (corners[1], row.start_moment_knm, along),
                (corners[2], row.end_moment_knm, -along),
            ):
                if sheet.is_lettered and abs(moment) > 0.05 * largest:
                    x, y = corner + 4.5 * inwards + 1.6 * np.sign(moment) * aside / np.linalg.norm(aside)
                    view.text(x, y, f"{moment:.0f}", size=6, is_upright=abs(along[1]) > abs(along[0]))
        view.dots(*(sheet.at(footing.column_m) for footing in foundation.footings.values()), size_mm=1.2)

    return sheet.figure(title, draw)

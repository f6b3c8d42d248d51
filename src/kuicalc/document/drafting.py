"""Draw to scale: shapes in the object's millimetres, lettering and dimensions in the paper's."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any

from kuicalc.core.text import Words
from kuicalc.document.blocks import Figure
from kuicalc.document.drawing import EM_MM, WIDTH_MM, Align, Circle, Drawing, Label, Line, Point, Shape

if TYPE_CHECKING:
    from kuicalc.document.canvas import Canvas

LINE_MM = 1.3 * EM_MM
_SCALES = (5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 100, 125, 150, 200, 250, 300, 400, 500, 750, 1000, 2000)


def drawn_figure(caption: Words, height_mm: float, draft: Callable[[Drawing], None]) -> Figure:
    """A figure of the page's width, whose marks `draft` makes."""

    def draw(canvas: "Canvas") -> None:
        draft(drawing := Drawing(WIDTH_MM, height_mm, canvas.language))
        canvas.paint(drawing)

    return Figure(caption, height_mm, draw, draft)


def scale_for(*sizes_and_rooms_mm: tuple[float, float]) -> int:
    """The denominator of the largest usual scale at which each size fits its room on paper."""
    needed = max(size / room for size, room in sizes_and_rooms_mm)
    return next((scale for scale in _SCALES if scale >= needed), _SCALES[-1])


def spread(wanted: Sequence[float], gap: float, low: float, high: float) -> list[float]:
    """Places for labels near the `wanted` ones, which rise, at least `gap` apart and within bounds."""
    runs: list[list[float]] = []

    def start(run: list[float]) -> float:
        length = gap * (len(run) - 1)
        return max(low, min(sum(run) / len(run) - length / 2, high - length))

    for place in wanted:
        runs.append([place])
        while len(runs) > 1 and start(runs[-2]) + gap * len(runs[-2]) > start(runs[-1]):
            runs[-2:] = [runs[-2] + runs[-1]]
    return [start(run) + gap * index for run in runs for index in range(len(run))]


class View:
    """An object on a drawing, at one scale. x runs right and y down, from an origin placed on the paper.

    A `style` has the fields of the mark that is made.
    """

    def __init__(self, drawing: Drawing, origin_mm: Point = (0, 0), scale: float = 1) -> None:
        self.drawing, self.origin, self.scale = drawing, origin_mm, scale

    def on_paper(self, x: float, y: float) -> Point:
        return self.origin[0] + x / self.scale, self.origin[1] + y / self.scale

    @property
    def paper(self) -> "View":
        return View(self.drawing)

    def line(self, *points: Point, **style: Any) -> None:
        self.drawing.marks.append(Line([self.on_paper(*point) for point in points], **style))

    def shape(self, points: Sequence[Point], fill: str = "none", **style: Any) -> None:
        self.drawing.marks.append(Shape([self.on_paper(*point) for point in points], fill, **style))

    def box(
        self, left: float, top: float, right: float, bottom: float, fill: str = "none", **style: Any
    ) -> None:
        self.shape([(left, top), (right, top), (right, bottom), (left, bottom)], fill, **style)

    def circle(self, diameter: float, centre: Point = (0, 0), fill: str = "none", **style: Any) -> None:
        self.drawing.marks.append(Circle(self.on_paper(*centre), diameter / 2 / self.scale, fill, **style))

    def dots(self, *points: Point, size_mm: float = 0.46, fill: str = "black") -> None:
        for point in points:
            self.circle(size_mm * self.scale, point, fill, order=2)

    def text(self, x: float, y: float, text: str, align: Align = "center", **style: Any) -> None:
        self.drawing.marks.append(Label(self.on_paper(x, y), text, align, **style))

    def width_dimension(self, left: float, right: float, y: float, offset_mm: float, text: str) -> None:
        (x1, start), (x2, _) = self.on_paper(left, y), self.on_paper(right, y)
        level, paper = start + offset_mm, self.paper
        for x in (x1, x2):
            paper.line((x, start + (1 if offset_mm > 0 else -1)), (x, level))
        paper.line((x1, level), (x2, level))
        paper.dots((x1, level), (x2, level))
        paper.text((x1 + x2) / 2, level + (2.2 if offset_mm > 0 else -2), text)

    def height_dimension(self, top: float, bottom: float, x: float, offset_mm: float, text: str) -> None:
        (start, y1), (_, y2) = self.on_paper(x, top), self.on_paper(x, bottom)
        level, side, paper = start + offset_mm, 1 if offset_mm > 0 else -1, self.paper
        for y in (y1, y2):
            paper.line((start + side, y), (level, y))
        paper.line((level, y1), (level, y2))
        paper.dots((level, y1), (level, y2))
        paper.text(level + 2 * side, (y1 + y2) / 2, text, is_upright=True)

    def callouts(
        self, labels: Sequence[tuple[Point, str]], at_mm: float, top_mm: float, bottom_mm: float
    ) -> None:
        """Labels in a column at the right, each with a leader to its point."""
        placed = sorted(
            ((self.on_paper(*point), text) for point, text in labels), key=lambda label: label[0][1]
        )
        levels = spread([y for (_, y), _ in placed], 1.3 * LINE_MM, top_mm, bottom_mm)
        for (point, text), level in zip(placed, levels, strict=True):
            self.paper.line(point, (at_mm - 4, level), (at_mm - 1, level))
            self.paper.dots(point)
            self.paper.text(at_mm, level, text, "left")

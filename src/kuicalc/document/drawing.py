"""A drawing as plain lines, shapes and lettering, which any format can write.

Places are millimetres of paper from the top left corner. Widths and sizes of type are points.
A colour is a name, a #hex code, or a grey from "0" to "1".
"""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from kuicalc.core.text import Language, Words
from kuicalc.document import fonts

Point = tuple[float, float]
Dashes = tuple[float, ...]  # lengths of dash and gap, in line widths
Hatch = Literal["circles", "dots", "level", "upright", "crossed", "grid"]
Align = Literal["left", "center", "right"]

WIDTH_MM = 170.0
POINT_MM = 25.4 / 72
TYPE_PT = 7.5
EM_MM = TYPE_PT * POINT_MM
DASHED, DOTTED, CENTRE_LINE = (3.7, 1.6), (1.0, 1.65), (12.0, 3.0, 2.0, 3.0)


class Line(NamedTuple):
    """A line through points. A mark of a higher `order` covers one of a lower."""

    points: list[Point]
    width: float = 0.4
    colour: str = "black"
    dashes: Dashes = ()
    order: float = 2


class Shape(NamedTuple):
    """A polygon."""

    points: list[Point]
    fill: str = "none"
    width: float = 0.6
    colour: str = "black"
    dashes: Dashes = ()
    hatch: Hatch | None = None
    order: float = 1


class Circle(NamedTuple):
    centre: Point
    radius: float
    fill: str = "none"
    width: float = 0.6
    colour: str = "black"
    dashes: Dashes = ()
    order: float = 1


class Label(NamedTuple):
    """A line of text, with its middle at the height of `place`. One that `is_masked` hides what is behind it."""

    place: Point
    text: str
    align: Align = "center"
    size: float = TYPE_PT
    is_upright: bool = False
    is_masked: bool = False
    order: float = 3


Mark = Line | Shape | Circle | Label


def moved(mark: Mark, right_mm: float, down_mm: float) -> Mark:
    def move(point: Point) -> Point:
        return point[0] + right_mm, point[1] + down_mm

    if isinstance(mark, Circle):
        return mark._replace(centre=move(mark.centre))
    if isinstance(mark, Label):
        return mark._replace(place=move(mark.place))
    return mark._replace(points=[*map(move, mark.points)])


@dataclass
class Drawing:
    """A sheet of paper, with the marks that have been made on it."""

    width_mm: float
    height_mm: float
    language: Language
    marks: list[Mark] = field(default_factory=list)

    def say(self, words: Words, most_em: float = 60) -> str:
        return fonts.lettering(words, self.language, most_em)

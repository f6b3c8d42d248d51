"""Sheets as one ASCII DXF R12 in Shift_JIS, which is what Jw_cad reads.

The first sheet's object is at full size in mm, at its own coordinates. The other sheets follow to the right, enlarged alike.
"""

import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment

from kuicalc.document.drawing import CENTRE_LINE, POINT_MM, Circle, Label, Line, Mark, Point, Shape
from kuicalc.document.sheets import DrawingSheet

_ENCODING, _STYLE = "cp932", "KUICALC"
_GAP_MM, _HATCH_MM = 20.0, 2.0
_CAPITAL_EM = 0.75  # a DXF's height of text is that of its capitals
_ALIGNMENTS = {
    "left": TextEntityAlignment.MIDDLE_LEFT,
    "center": TextEntityAlignment.MIDDLE_CENTER,
    "right": TextEntityAlignment.MIDDLE_RIGHT,
}
_PATTERNS_MM = {"CENTER": (8.0, -1.0, 1.0, -1.0), "DASHED": (2.0, -1.0)}
# A backslash begins \U+ and \M+, a caret a control code, and %% a symbol. Readers do not agree on how to escape them.
_INERT = str.maketrans({"\\": "＼", "^": "＾", "²": "2", "³": "3", "·": "・"})


def _plain(text: str) -> str:
    text = re.sub("%{2,}", lambda run: "％" * len(run[0]), text.translate(_INERT))
    return "".join(map(_encodable, text))


def _encodable(letter: str) -> str:
    if letter.encode(_ENCODING, "ignore"):
        return letter
    return f"\\U+{ord(letter):04X}" if ord(letter) <= 0xFFFF else f"[U+{ord(letter):X}]"


def dxf_of(sheets: Sequence[DrawingSheet]) -> bytes:
    document, scale = Drawing.new("AC1009"), sheets[0].scale or 1
    document.encoding = _ENCODING
    document.styles.add(_STYLE, font="msgothic.ttc")
    for name, pattern in _PATTERNS_MM.items():
        document.linetypes.add(
            name, [scale * sum(map(abs, pattern)), *(scale * length for length in pattern)]
        )
    left, bottom = -sheets[0].datum_mm[0], sheets[0].datum_mm[1] - sheets[0].size_mm[1]
    corner = scale * left, scale * bottom
    for sheet in sheets:
        for layer, drawing in sheet.layers.items():
            if layer not in document.layers:
                document.layers.add(layer)
            writer = _Writer(document.modelspace(), layer, scale, (left, bottom + sheet.size_mm[1]))
            for mark in sorted(drawing.marks, key=lambda mark: mark.order):
                writer.add(mark)
        left += sheet.size_mm[0] + _GAP_MM
    width, height = (scale * side for side in sheets[0].size_mm)
    document.header["$LIMMIN"], document.header["$LIMMAX"] = corner, (corner[0] + width, corner[1] + height)
    document.set_modelspace_vport(height, (corner[0] + width / 2, corner[1] + height / 2))
    text = io.StringIO()
    document.write(text)
    return text.getvalue().replace("\n", "\r\n").encode(_ENCODING)


class _Writer:
    """Puts one layer's marks in the model. `corner_mm` is the sheet's top left corner there, in mm of paper."""

    def __init__(self, space: Any, layer: str, scale: float, corner_mm: Point) -> None:
        self.space, self.layer, self.scale, self.corner_mm = space, layer, scale, corner_mm

    def at(self, point: Point) -> Point:
        return round(float(self.scale * (self.corner_mm[0] + point[0])), 3), round(
            float(self.scale * (self.corner_mm[1] - point[1])), 3
        )

    def add(self, mark: Mark) -> None:
        style: dict[str, Any] = {"layer": self.layer}
        if isinstance(mark, Label):
            height = round(_CAPITAL_EM * mark.size * POINT_MM * self.scale, 2)
            if mark.text.strip():
                text = self.space.add_text(
                    _plain(mark.text),
                    height=height,
                    rotation=90 * mark.is_upright,
                    dxfattribs=style | {"style": _STYLE},
                )
                text.set_placement(self.at(mark.place), align=_ALIGNMENTS[mark.align])
            return
        if mark.colour == "none":
            return
        if mark.dashes:
            style["linetype"] = "CENTER" if mark.dashes == CENTRE_LINE else "DASHED"
        if isinstance(mark, Circle):
            self.space.add_circle(
                self.at(mark.centre), round(float(mark.radius * self.scale), 3), dxfattribs=style
            )
        elif isinstance(mark, Line) and len(mark.points) == 2:
            self.space.add_line(*map(self.at, mark.points), dxfattribs=style)
        else:
            self.space.add_polyline2d(
                [*map(self.at, mark.points)], close=isinstance(mark, Shape), dxfattribs=style
            )
        for stroke in _hatching(mark) if isinstance(mark, Shape) and mark.hatch else ():
            self.add(stroke)


def _hatching(shape: Shape) -> Iterator[Mark]:
    """R12 has no hatches, so those of upright boxes are drawn stroke by stroke."""
    (left, right), (top, bottom) = ((min(along), max(along)) for along in zip(*shape.points, strict=True))
    across, down = (max(1, round(size / _HATCH_MM)) for size in (right - left, bottom - top))
    xs = [left + (right - left) * (at + 0.5) / across for at in range(across)]
    ys = [top + (bottom - top) * (at + 0.5) / down for at in range(down)]
    reach = min((right - left) / across, (bottom - top) / down) / 2
    if shape.hatch in ("level", "grid"):
        yield from (Line([(left, y), (right, y)]) for y in ys)
    if shape.hatch in ("upright", "grid"):
        yield from (Line([(x, top), (x, bottom)]) for x in xs)
    if shape.hatch in ("circles", "dots"):
        yield from (
            Circle((x, y), reach * (0.6 if shape.hatch == "circles" else 0.1)) for x in xs for y in ys
        )
    if shape.hatch == "crossed":
        yield from (
            Line([(x - reach, y - way * reach), (x + reach, y + way * reach)])
            for x in xs
            for y in ys
            for way in (1, -1)
        )

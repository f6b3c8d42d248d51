"""Sheets of a set of drawings: paper with a frame and a title block, and marks on named layers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from kuicalc.core.text import Language, Words
from kuicalc.document import fonts
from kuicalc.document.blocks import Figure, Table, cell_text, is_number
from kuicalc.document.drafting import View
from kuicalc.document.drawing import POINT_MM, WIDTH_MM, Drawing, Point, moved

PAPERS_MM = {"A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
MARGIN_MM, TITLE_MM = 10.0, 14.0
_TABLE_PT, _HEADING_PT, _LINE_MM, _PADDING_MM, _CAPTION_MM = 9.0, 12.0, 4.4, 1.6, 8.0
_WIDEST_CELL_EM = 40


@dataclass
class DrawingSheet:
    """`datum_mm` is where the object's origin is on the paper, if the sheet is at one `scale`."""

    title: Words
    paper: str
    language: Language
    scale: float | None = None
    datum_mm: Point = (0, 0)
    layers: dict[str, Drawing] = field(default_factory=dict)

    @property
    def size_mm(self) -> tuple[float, float]:
        return PAPERS_MM[self.paper]

    @property
    def foot_mm(self) -> float:
        """The top of the title block."""
        return self.size_mm[1] - MARGIN_MM - TITLE_MM

    def on(self, layer: str) -> View:
        return View(self.layers.setdefault(layer, Drawing(*self.size_mm, self.language)))

    def flat(self) -> Drawing:
        return Drawing(
            *self.size_mm, self.language, [mark for layer in self.layers.values() for mark in layer.marks]
        )

    def frame(self, fields: Sequence[tuple[Words, Words, float]]) -> None:
        """The border, and a title block of labels and values with their widths. The first takes the room that is left."""
        view, (width, height) = self.on("FRAME"), self.size_mm
        view.box(MARGIN_MM, MARGIN_MM, width - MARGIN_MM, height - MARGIN_MM, width=1.2)
        left, spare = MARGIN_MM, width - 2 * MARGIN_MM - sum(room for *_, room in fields[1:])
        for at, (label, value, own) in enumerate(fields):
            room = own if at else spare
            view.box(left, self.foot_mm, left + room, height - MARGIN_MM)
            view.text(left + 2, self.foot_mm + 3, view.drawing.say(label), "left", size=6.5)
            view.text(
                left + 2,
                self.foot_mm + 9,
                view.drawing.say(value, (room - 4) / (10 * POINT_MM)),
                "left",
                size=10,
            )
            left += room


def draw_table(view: View, table: Table, corner: Point, room: Point) -> tuple[float, int]:
    """Draw as many rows as the room holds, and give the table's bottom and their number. A cell may have several lines."""
    say, language = view.drawing.say, view.drawing.language
    rows = [
        [[say(line, _WIDEST_CELL_EM) for line in cell_text(cell, language).split("\n")] for cell in row]
        for row in (table.headers, *table.rows)
    ]
    ems = [
        max(fonts.width_em(line) for cell in column for line in cell) for column in zip(*rows, strict=True)
    ]
    size = min(_TABLE_PT, (room[0] - 2 * _PADDING_MM * len(ems)) / sum(ems) / POINT_MM)
    pitch, top, drawn = _LINE_MM * size / _TABLE_PT, corner[1], -1
    for cells, values in zip(rows, (table.headers, *table.rows), strict=True):
        height, left = pitch * max(map(len, cells)) + _PADDING_MM, corner[0]
        if drawn > 0 and top + height > corner[1] + room[1]:
            break
        for lines, value, em in zip(cells, values, ems, strict=True):
            right = left + em * size * POINT_MM + 2 * _PADDING_MM
            view.box(left, top, right, top + height, "0.92" if drawn < 0 else "none", width=0.4)
            for at, line in enumerate(lines):
                y = top + height / 2 + pitch * (at - (len(lines) - 1) / 2)
                view.text(
                    right - _PADDING_MM if is_number(value) else left + _PADDING_MM,
                    y,
                    line,
                    "right" if is_number(value) else "left",
                    size=size,
                )
            left = right
        top, drawn = top + height, drawn + 1
    return top, drawn


def table_sheets(
    title: Words, tables: Iterable[tuple[Words, Table]], language: Language
) -> Iterator[DrawingSheet]:
    """Tables under their headings, on as many A3 sheets as they need."""
    sheet, left = DrawingSheet(title, "A3", language), 2 * MARGIN_MM
    top = left
    for heading, table in tables:
        while table.rows:
            if top > sheet.foot_mm - 60:
                yield sheet
                sheet, top = DrawingSheet(title, "A3", language), left
            view = sheet.on("LIST")
            view.text(left, top, view.drawing.say(heading), "left", size=_HEADING_PT)
            top, drawn = draw_table(
                view, table, (left, top + 5), (sheet.size_mm[0] - 2 * left, sheet.foot_mm - top - 10)
            )
            table = Table(table.headers, table.rows[drawn:])
            top = sheet.foot_mm if table.rows else top + 12
    yield sheet


def figure_sheets(title: Words, figures: Iterable[Figure], language: Language) -> Iterator[DrawingSheet]:
    """Figures under their captions, down two columns of A3 sheets."""
    sheet, column, first = DrawingSheet(title, "A3", language), 0, MARGIN_MM + 4
    top = first
    for figure in figures:
        if top > first and top + _CAPTION_MM + figure.height_mm > sheet.foot_mm:
            column, top = column + 1, first
        if column > 1:
            yield sheet
            sheet, column = DrawingSheet(title, "A3", language), 0
        view, left = sheet.on("DETAIL"), 3 * MARGIN_MM + column * (WIDTH_MM + 2 * MARGIN_MM)
        view.text(
            left,
            top + 3,
            view.drawing.say(figure.caption, WIDTH_MM / (_TABLE_PT * POINT_MM)),
            "left",
            size=_TABLE_PT,
        )
        assert figure.draft
        figure.draft(own := Drawing(WIDTH_MM, figure.height_mm, language))
        view.drawing.marks += [moved(mark, left, top + _CAPTION_MM) for mark in own.marks]
        top += _CAPTION_MM + figure.height_mm
    yield sheet

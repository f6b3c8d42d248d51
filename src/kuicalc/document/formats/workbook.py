"""An Excel workbook: a sheet for each chapter, and one for each set of records to filter."""

import io
import math
import re
from collections.abc import Sequence
from datetime import datetime, time
from functools import cache
from itertools import count
from typing import Any

from xlsxwriter import Workbook

from kuicalc.core.formula import numbers
from kuicalc.core.formula.notation import PLAIN
from kuicalc.core.text import Language, Text, Words, say
from kuicalc.document import blocks as doc
from kuicalc.document import fonts, pictures
from kuicalc.document.formats.words import figure_caption, signed_facts
from kuicalc.files.tables.sheet_text import write_text

_A4 = 9
_LINE_PT = 15.0
_EM_TO_CHARACTERS = 1.9
_CHAPTER_WIDTHS = (46, 16, 16, 16, 30, *[14] * 9)
_TEXT_COLUMNS = 5
_WIDEST_RECORD_COLUMN = 60
_FORMULA_STARTS = tuple("=+-@")

_HEADER = {"bold": True, "bg_color": "#E7E7E7", "border": 1, "align": "center", "valign": "vcenter"}
_FLAGGED = {"bold": True, "font_color": "#9C0006", "bg_color": "#FFC7CE"}


def write(document: doc.Document, language: Language) -> bytes:
    data = io.BytesIO()
    with Workbook(data, {"in_memory": True}) as book:
        title = fonts.without_controls(say(document.title, language))
        book.set_properties({"title": title[:255], "created": datetime.combine(document.day, time())})
        _Writer(book, language).document(document)
    return data.getvalue()


def _number(cell: doc.Cell) -> tuple[float, str] | None:
    """A number cell's value and format. A ratio is stored rounded up, or Excel would show 1.004 as 1.00."""
    match cell:
        case doc.Ratio(value):
            return float(numbers.rounded_ratio(value)), "0.00"
        case doc.Fixed(value, decimals):
            return value, f"0.{'0' * decimals}".rstrip(".")
        case int() | float():
            digits, exponent = numbers.split_exponent(numbers.shown(cell))
            pattern = f"0.{'0' * len(digits.partition('.')[2])}".rstrip(".")
            return cell, pattern + "E+00" * bool(exponent)
    return None


class _Writer:
    def __init__(self, book: Workbook, language: Language) -> None:
        self.book, self.language = book, language
        self.sheet: Any = None
        self.row = 0
        self._figures = count(1)
        self._records: dict[tuple[Text, tuple[Words, ...]], list[doc.Records]] = {}
        self._sheet_names: dict[tuple[Text, tuple[Words, ...]], str] = {}
        self._taken: set[str] = set()
        self._format = cache(
            lambda style: book.add_format(
                {"font_name": "Meiryo UI", "font_size": 10, "valign": "top", **dict(style)}
            )
        )

    def document(self, document: doc.Document) -> None:
        blocks = list(document.blocks)
        opens_with_chapter = document.has_cover and isinstance(blocks[0], doc.Heading)
        self._begin_chapter(
            blocks[0].title if opens_with_chapter and isinstance(blocks[0], doc.Heading) else document.kind
        )
        self._paragraph(document.kind + "  " + document.title, bold=True, font_size=14)
        for name, value in signed_facts(document):
            self._paragraph(name + Text("：", ": ") + value)
        self.row += 1
        for records in document.records:
            self._keep(records)
        for index, block in enumerate(blocks):
            if index and document.has_cover and isinstance(block, doc.Heading) and block.level == 1:
                self._begin_chapter(block.title)
            self._block(block)
        for key, parts in self._records.items():
            self._record_sheet(self._sheet_names[key], key[1], [row for part in parts for row in part.rows()])

    def _free_name(self, words: Words) -> str:
        stem = re.sub(r"[\[\]:*?/\\']", " ", say(words, self.language))[:27]
        name = next(
            name for n in count(1) if (name := f"{stem} {n}" if n > 1 else stem).lower() not in self._taken
        )
        self._taken.add(name.lower())
        return name

    def _add_sheet(self, name: str) -> None:
        self.sheet, self.row = self.book.add_worksheet(name), 0
        self.sheet.set_paper(_A4)
        self.sheet.fit_to_pages(1, 0)
        self.sheet.set_footer("&C&P / &N")
        self.sheet.freeze_panes(1, 0)

    def _begin_chapter(self, title: Words) -> None:
        self._add_sheet(self._free_name(title))
        self.sheet.hide_gridlines(2)
        for column, width in enumerate(_CHAPTER_WIDTHS):
            self.sheet.set_column(column, column, width)

    def _keep(self, records: doc.Records) -> str:
        key = (records.name, records.headers)
        self._records.setdefault(key, []).append(records)
        if key not in self._sheet_names:
            self._sheet_names[key] = self._free_name(Text("表 ", "Table ") + records.name)
        return self._sheet_names[key]

    def _put(self, column: int, cell: doc.Cell, **style: object) -> None:
        if doc.is_flagged(cell):
            style |= _FLAGGED
        if number := _number(cell):
            self.sheet.write_number(
                self.row, column, number[0], self._format((*style.items(), ("num_format", number[1])))
            )
            return
        text = "" if cell is None else fonts.without_controls(doc.cell_text(cell, self.language))
        if text.startswith(_FORMULA_STARTS):
            style["quote_prefix"] = True  # so that it stays text even when the cell is edited
        write_text(self.sheet, self.row, column, text, self._format(tuple(style.items())))

    def _paragraph(self, words: Words, **style: Any) -> None:
        """Write a paragraph across the sheet.

        Excel does not fit a merged row to its text, so the height is set here.
        """
        size = style.get("font_size", 10) / 10
        room = sum(_CHAPTER_WIDTHS[:_TEXT_COLUMNS]) / _EM_TO_CHARACTERS / size
        lines = sum(
            math.ceil(fonts.width_em(line) / room) or 1 for line in say(words, self.language).split("\n")
        )
        self.sheet.merge_range(self.row, 0, self.row, _TEXT_COLUMNS - 1, "", self._format(()))
        self.sheet.set_row(self.row, min(409, lines * _LINE_PT * size))
        self._put(0, words, text_wrap=True, **style)
        self.row += 1

    def _block(self, block: doc.Block) -> None:
        match block:
            case doc.Heading(level, title, number):
                self.row += bool(self.row)
                self._paragraph(
                    (f"{number} " if number else "") + title, bold=True, font_size=max(10, 16 - 2 * level)
                )
            case doc.Paragraph(text, tone):
                self._paragraph(
                    text, bold=tone in ("verdict", "warning"), font_size=14 if tone == "verdict" else 10
                )
            case doc.Bullets(items):
                for item in items:
                    self._paragraph("・" + item)
            case doc.Table():
                self._table(block)
            case doc.Equation():
                self._equation(block)
            case doc.Figure():
                index = next(self._figures)
                self._paragraph(figure_caption(index, block), bold=True)
                picture = io.BytesIO(pictures.png(block, self.language))
                self.sheet.insert_image(self.row, 0, f"figure{index}.png", {"image_data": picture})
                self.row += math.ceil(block.height_mm * 72 / 25.4 / _LINE_PT) + 2

    def _table(self, table: doc.Table) -> None:
        if table.records:
            name = self._keep(table.records)
            link = Text(f"→ シート「{name}」", f'→ Sheet "{name}"')[self.language]
            self.sheet.write_url(self.row, 0, f"internal:'{name}'!A1", string=link)
            self.row += 1
            if table.records.headers != tuple(table.headers):  # a layout for paper, which the records replace
                return
        if table.headers:
            self._cells(table.headers, text_wrap=True, **_HEADER)
        for row in table.rows:
            self._cells(row, text_wrap=True, border=int(bool(table.headers)))

    def _cells(self, cells: Sequence[doc.Cell], **style: object) -> None:
        for column, cell in enumerate(cells):
            self._put(column, cell, **style)
        self.row += 1

    def _equation(self, equation: doc.Equation) -> None:
        formula, value = equation.line.formula, equation.line.value
        result = doc.Ratio(value) if formula.is_ratio else value
        last = doc.Mark(equation.verdict) if equation.verdict else equation.source
        symbol = None if equation.verdict else doc.Symbol(formula.symbol)
        self._cells((equation.name, symbol, result, formula.unit or equation.limit, last), text_wrap=True)
        self._paragraph(" = ".join(equation.parts(PLAIN)), indent=2, font_color="#444444")

    def _record_sheet(self, name: str, headers: Sequence[Words], rows: Sequence[Sequence[doc.Cell]]) -> None:
        self._add_sheet(name)
        self.sheet.repeat_rows(0)
        self.sheet.set_landscape()
        self._cells(headers, **_HEADER)
        for row in rows:
            self._cells(row)
        self.sheet.autofilter(0, 0, len(rows), len(headers) - 1)
        for column, cells in enumerate(zip(headers, *rows, strict=True)):
            words = {cell for cell in cells if not doc.is_number(cell)}
            widest = max(fonts.width_em(doc.cell_text(cell, self.language)) for cell in words)
            self.sheet.set_column(
                column, column, min(max(widest * _EM_TO_CHARACTERS + 5, 12), _WIDEST_RECORD_COLUMN)
            )

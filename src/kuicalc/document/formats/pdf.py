"""A4 PDF, through Typst. The document goes to a fixed template as data, so no text can act as markup."""

import json
import math
import os
import re
from collections.abc import Iterator, Sequence
from datetime import UTC, date, datetime, time
from importlib.resources import files
from itertools import count, groupby, pairwise
from typing import Any

import typst

from kuicalc.core.text import Language, Words, say
from kuicalc.core.version import __version__
from kuicalc.core.workers import in_new_process
from kuicalc.document import blocks as doc
from kuicalc.document import fonts, pictures
from kuicalc.document.drawing import WIDTH_MM
from kuicalc.document.formats import columns
from kuicalc.document.formats.notations import TYPST
from kuicalc.document.formats.words import CONTENTS, SIGNATURES, figure_caption

_TABLE_PT = 7.5
_PAGE_EM = WIDTH_MM * 72 / 25.4 / _TABLE_PT
_PARAGRAPH_EM = 30.0
_HEADER_EM = 42.0
_VALUE_NAME_EM = 16.0
# A long table is ruled every few rows. That is easier on the eye, and several times quicker to lay out.
_LONG_TABLE_ROWS, _ROWS_TO_A_RULE = 24, 5
_MOST_ROWS_OF_A_GROUP = 12

_LINES_KEPT_TOGETHER = 8
# Typst starts its threads once. A process forked after that has none of them, and would wait for them for ever.
_first_user: dict[str, int] = {}

Content = str | dict[str, Any] | list[Any]


def write(document: doc.Document, language: Language) -> bytes:
    writer = _Writer(language)
    title = fonts.printable(say(document.title, language))
    data = {
        "language": language,
        "kind": document.kind[language],
        "title": writer.text(document.title, 15),
        "title_size": 20 if fonts.width_em(title) < 120 else 10,
        "plain_title": title or document.kind[language],
        "running_title": fonts.shortened(title, _HEADER_EM),
        "program": f"kuicalc {__version__}",
        "facts": [[name[language], writer.text(value, 40)] for name, value in document.facts],
        "signatures": [
            [label[language], writer.text(name, 28)]
            for label, name in zip(SIGNATURES, document.signatures, strict=True)
        ],
        "first_page": document.first_page,
        "contents": CONTENTS[language],
        "has_cover": document.has_cover,
        "blocks": [writer.block(block) for block in document.blocks],
    }
    return compiled((files(__package__) / "template.typ").read_bytes(), data, document.day)


def compiled(template: bytes, data: object, day: date) -> bytes:
    """A PDF in the bundled fonts. The template finds its data as JSON in the input `document`."""
    if _first_user.setdefault("process", os.getpid()) != os.getpid():
        return in_new_process(_typeset, template, data, day)
    return _typeset(template, data, day)


def _typeset(template: bytes, data: object, day: date) -> bytes:
    compiler = typst.Compiler(
        template,
        font_paths=typst.Fonts(
            include_system_fonts=False, font_paths=[fonts.REGULAR.parent, fonts.BOLD.parent]
        ),
        sys_inputs={"document": json.dumps(data, ensure_ascii=False)},
    )
    pdf = compiler.compile(format="pdf", timestamp=datetime.combine(day, time(), UTC), pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


def _breakable(text: str, room_em: float) -> Content:
    """The text, with any word that is too long for its line cut into letters that may part."""
    if fonts.width_em(text) <= room_em:
        return text
    parts: list[Content] = []
    done = 0
    for word in columns.UNBROKEN.finditer(text):
        if fonts.width_em(word[0]) > room_em:
            parts += [text[done : word.start()], {"letters": word[0]}]
            done = word.end()
    return [*parts, text[done:]] if parts else text


def _line_count(text: str, room_em: float) -> int:
    return text.count("\n") + math.ceil(fonts.width_em(text) / room_em or 1)


def _header(text: str, room_em: float) -> Content:
    """One that must wrap does so before its unit."""
    return _breakable(
        text if fonts.width_em(text) <= room_em else re.sub(r" (\([^()]*\))$", r"\n\1", text), room_em
    )


def _rules(first_cells: Sequence[str], heights: Sequence[int]) -> list[int]:
    """The rows that have a rule above them. Rows with an empty first cell go with the row that names them."""
    is_grouped, is_long = not all(first_cells), len(heights) > _LONG_TABLE_ROWS
    most = _MOST_ROWS_OF_A_GROUP if is_grouped else _ROWS_TO_A_RULE if is_long else 1
    edges = [0]
    for index in range(1, len(heights)):
        # Rows that share a rule share their cells, and so must be of one line.
        wraps = max(heights[index - 1], heights[index]) > 1
        if wraps or index - edges[-1] >= most or (is_grouped and first_cells[index]):
            edges.append(index)
    return [*edges, len(heights)]


def _lines(cells: Sequence[Content]) -> Content:
    """One cell that holds several rows' cells, a line each."""
    parts: list[Content] = []
    for is_text, run in groupby([part for cell in cells for part in (cell or "\xa0", "\n")][:-1], _is_text):
        alike = list(run)
        parts += ["".join(map(str, alike))] if is_text else alike
    return parts[0] if len(parts) == 1 else parts


def _is_text(content: Content) -> bool:
    return isinstance(content, str)


class _Writer:
    def __init__(self, language: Language) -> None:
        self.language = language
        self._figures = count(1)

    def text(self, words: Words, room_em: float = _PARAGRAPH_EM) -> Content:
        return _breakable(fonts.printable(say(words, self.language)), room_em)

    def block(self, block: doc.Block) -> dict[str, Any]:
        match block:
            case doc.Heading(level, title, number, begins_page):
                return {
                    "is": "heading",
                    "level": level,
                    "number": fonts.printable(number),
                    "text": self.text(title),
                    "begins_page": begins_page,
                }
            case doc.Paragraph(text, tone):
                return {"is": "paragraph", "tone": tone, "text": self.text(text)}
            case doc.Bullets(items):
                return {"is": "bullets", "items": [self.text(item) for item in items]}
            case doc.Values():
                return self._values(block)
            case doc.Table():
                return self._table(block)
            case doc.Equation():
                return {
                    "is": "equation",
                    "name": block.name[self.language],
                    "source": say(block.source or "", self.language),
                    "sides": block.parts(TYPST),
                    "after": block.line.formula.unit or block.limit,
                    "verdict": doc.VERDICT_WORDS[block.verdict][self.language] if block.verdict else None,
                }
            case doc.Figure():
                index = next(self._figures)
                caption = self.text(figure_caption(index, block))
                return {"is": "figure", "caption": caption, "svg": pictures.svg(block, self.language, index)}

    def _values(self, values: doc.Values) -> dict[str, Any]:
        rows = [
            list(
                self._cells(
                    row,
                    [fonts.printable(doc.cell_text(cell, self.language)) for cell in row],
                    [_VALUE_NAME_EM] * len(row),
                )
            )
            for row in values.rows
        ]
        return {"is": "values", "rows": rows, "has_symbols": any(row[1] for row in values.rows)}

    def _table(self, table: doc.Table) -> dict[str, Any]:
        headers = [fonts.printable(say(header, self.language)) for header in table.headers]
        texts = [[fonts.printable(doc.cell_text(cell, self.language)) for cell in row] for row in table.rows]
        is_numeric = doc.numeric_columns(table)
        if table.shares:
            widths, scale = [share / sum(table.shares) * _PAGE_EM for share in table.shares], 1.0
        else:
            by_column = list(zip(*texts, strict=True)) or [()] * len(headers)
            natural = columns.natural_widths(headers, by_column)
            if sum(natural) > _PAGE_EM:
                natural = columns.natural_widths(headers, by_column, header_em=4.0)
            widths, scale = columns.fit(natural, is_numeric, _PAGE_EM)
        rooms = [columns.room_em(width) for width in widths]
        rows = [list(self._cells(*row, rooms)) for row in zip(table.rows, texts, strict=True)]
        heights = [max(map(_line_count, row, rooms)) for row in texts]
        if headers and rows:
            edges = _rules([row[0] for row in texts], heights)
            rows = [
                rows[top]
                if bottom == top + 1
                else [_lines(cells) for cells in zip(*rows[top:bottom], strict=True)]
                for top, bottom in pairwise(edges)
            ]
        return {
            "is": "table",
            "size": _TABLE_PT * scale,
            "widths": widths,
            "numeric": is_numeric,
            "headers": [_header(header, room) for header, room in zip(headers, rooms, strict=False)],
            "cells": [cell for row in rows for cell in row],
            "has_tall_rows": max(heights, default=0) > _LINES_KEPT_TOGETHER,
            "is_short": sum(heights) <= _LINES_KEPT_TOGETHER,
        }

    def _cells(self, row: Sequence[doc.Cell], texts: list[str], rooms_em: list[float]) -> Iterator[Content]:
        for cell, text, room in zip(row, texts, rooms_em, strict=True):
            if formula := doc.typeset(cell, TYPST):
                yield {"math": formula}
            elif doc.is_flagged(cell):
                yield {"flagged": text}
            else:
                yield text if doc.is_number(cell) else _breakable(text, room)

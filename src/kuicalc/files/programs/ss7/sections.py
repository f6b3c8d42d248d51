"""The sections of an SS7 export. One is parsed only when it is asked for, as a real export has hundreds."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from kuicalc.core.errors import InputError
from kuicalc.core.schema import messages
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.reader import refusal
from kuicalc.files.tables.cells import Grid, looks_like_a_date, made_a_date
from kuicalc.files.tables.delimited import rows_in
from kuicalc.files.tables.units import factor_to, is_unit

_START = re.compile(r'^\s*"?ApName"?([,;\t])', re.MULTILINE)
_TITLE = re.compile(r'\n"?name=[^\n]*')
_END_OF_RECORD, _DATA = "<RE>", "<data>"
_LARGEST = 1e9
EXPORT_AGAIN = Text("SS7 で結果の CSV を出力し直してください。", "Export the result CSV from SS7 again.")


def is_export(text: str) -> bool:
    """Whether a text has the framing of the Super Build programs."""
    return bool(_START.search(text[:1000]))


def key_of(title: str) -> str:
    """A title or header, less the ways in which versions spell it differently."""
    return re.sub(r"\s", "", normalise(title)).replace("−", "-")


class Column(NamedTuple):
    """A column's place, and the factor from its unit to ours."""

    at: int
    factor: float = 1.0

    @property
    def next(self) -> "Column":
        return Column(self.at + 1, self.factor)


class Row(NamedTuple):
    section: "Section"
    line: int
    cells: list[str]

    def text(self, column: Column | None) -> str:
        return self.cells[column.at] if column and column.at < len(self.cells) else ""

    def name(self, column: Column | None) -> str:
        if looks_like_a_date(name := self.text(column)):
            raise self.fault(column, made_a_date(name))
        return name

    def number(self, column: Column | None) -> float | None:
        """None for an empty cell."""
        if column is None or not (text := self.text(column)):
            return None
        number = read_number(text.replace(",", ".") if self.section.export.delimiter == ";" else text)
        if number is None or abs(number) > _LARGEST:
            raise self.fault(column, messages.not_a_number(text).then(EXPORT_AGAIN))
        return number * column.factor

    def required(self, column: Column) -> float:
        if (number := self.number(column)) is None:
            raise self.fault(
                column,
                Message("cell-has-no-number", "数値がありません。", "This cell has no number.").then(
                    EXPORT_AGAIN
                ),
            )
        return number

    def fault(self, column: Column | None, message: Text) -> InputError:
        place = Grid([]).place(self.line, column.at if column else None)
        return refusal(self.section.export.path, message, place.aside(self.section.title))


class Section:
    """A table. `rows` are its data, less their end marks."""

    def __init__(self, export: "Export", title: str, start: int, end: int) -> None:
        self.export, self.title = export, title
        self._line = export.text.count("\n", 0, start) + 1
        limits.ROWS.require(export.text.count("\n", start, end), export.path, title)
        lines = export.text[start + 1 : end].split("\n")
        rows = [
            Row(self, line, cells) for line, cells in enumerate(export.cells(lines, self._line), self._line)
        ]
        rows = [row for row in rows[1:] if row.cells]
        first = next((at for at, row in enumerate(rows) if row.cells[0] == _DATA), len(rows))
        self._headers = [[key_of(cell) for cell in row.cells] for row in rows[:first]]
        self.rows = rows[first + 1 :]
        ends = [row.cells[-1] == _END_OF_RECORD for row in self.rows]
        # A table's last record may have no end mark only if it is the only one.
        self.is_cut = any(ends) and not ends[-1]
        for row, has_end in zip(self.rows, ends, strict=True):
            if has_end:
                row.cells.pop()

    def require_whole(self) -> None:
        if self.is_cut:
            message = Message("table-cut-short", "この表は途中で切れています。", "This table is cut short.")
            raise self.rows[-1].fault(None, message.then(EXPORT_AGAIN))

    @cached_property
    def paths(self) -> list[tuple[str, ...]]:
        """Each column's headers, from the top. A header spans the blanks to its right, within the one above it."""
        paths: list[tuple[str, ...]] = []
        carried = [""] * len(self._headers)
        for at in range(max(map(len, self._headers), default=0)):
            is_new = False
            for level, header in enumerate(self._headers):
                own = header[at] if at < len(header) else ""
                is_new = is_new or bool(own)
                carried[level] = own if is_new else carried[level]
            paths.append(tuple(filter(None, carried)))
        return paths

    def find(self, *headers: str, unit: str = "") -> Column | None:
        """The first column that has all these headers."""
        wanted = {*map(key_of, headers)}
        at = next((at for at, path in enumerate(self.paths) if wanted <= {*path}), None)
        return None if at is None else self.in_unit(at, unit)

    def in_unit(self, at: int, unit: str) -> Column:
        path = self.paths[at]
        stated = [match[1] for header in path if (match := re.search(r"\[(.+)\]$", header))]
        stated += [header for header in path[1:][-1:] if is_unit(header)]
        if not (unit and stated):
            return Column(at)
        if (factor := factor_to(unit, stated[-1])) is None:
            message = Message(
                "unit-does-not-convert",
                f"単位 {stated[-1]} を {unit} に換算できません。",
                f"The unit {stated[-1]} does not convert to {unit}.",
                unit=stated[-1],
                wanted=unit,
            )
            raise self.fault(message.then(EXPORT_AGAIN))
        return Column(at, factor)

    def column(self, *headers: str, unit: str = "") -> Column:
        if (column := self.find(*headers, unit=unit)) is None:
            name = " ".join(headers)
            raise self.fault(
                Message(
                    "column-missing", f"「{name}」の列がありません。", f"There is no column {name}.", key=name
                ).then(EXPORT_AGAIN)
            )
        return column

    def fault(self, message: Text) -> InputError:
        return Row(self, self._line, []).fault(None, message)

    def records(self, key: Column) -> Iterator[list[Row]]:
        """The rows of each record. One whose `key` cell is blank continues the record above."""
        starts = [at for at, row in enumerate(self.rows) if row.text(key)]
        return (self.rows[start:end] for start, end in pairwise([*starts, len(self.rows)]))


class Export:
    """A whole file. `facts` are its first lines, such as 工事名."""

    def __init__(self, text: str, path: Path) -> None:
        self.text, self.path = text, path
        self.delimiter = match[1] if (match := _START.search(text[:1000])) else ","
        titles = [*_TITLE.finditer(text)]
        limits.SECTIONS.require(len(titles), path)
        ends = [*(title.start() for title in titles), len(text)]
        head = self.cells(text[: ends[0]].split("\n", 100)[:100], 0)
        self.facts = {cells[0]: cells[1] for cells in head if len(cells) > 1}
        self._spans: dict[str, dict[str, list[tuple[int, int]]]] = {}
        self._parsed: dict[tuple[str, str], Section] = {}
        for title, span in zip(titles, pairwise(ends), strict=True):
            name, *options = next(self.cells([title[0][1:]], 0))
            case = next((key_of(option[5:]) for option in options if option.startswith("case=")), "")
            self._spans.setdefault(key_of(name[5:]), {}).setdefault(case, []).append(span)
        if titles:  # a file that is cut short has lost whatever tables came next
            Section(self, key_of(name[5:]), *span).require_whole()

    def cells(self, lines: list[str], lines_before: int) -> Iterator[list[str]]:
        for row in rows_in(lines, self.delimiter, self.path, lines_before):
            while row and row[-1] is None:
                row.pop()
            yield [str(cell or "") for cell in row]

    def cases(self, title: str) -> list[str]:
        return list(self._spans.get(key_of(title), ()))

    def section(self, title: str, case: str = "") -> Section | None:
        """The table of this title, unless it is absent or empty."""
        if (title, case) not in self._parsed:
            if not (spans := self._spans.get(key_of(title), {}).get(case)):
                return None
            first, *others = (Section(self, f"{title} {case}".strip(), *span) for span in spans[:20])
            for other in others:
                if [row.cells for row in other.rows] != [row.cells for row in first.rows]:
                    raise other.fault(
                        Message(
                            "table-repeated",
                            "同じ表が異なる内容で 2 回あります。1 つの計算結果だけを出力してください。",
                            "This table appears twice, with different contents. Export one result only.",
                        )
                    )
            first.require_whole()
            self._parsed[title, case] = first
        return found if (found := self._parsed[title, case]).rows else None

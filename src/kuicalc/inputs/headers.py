"""Find a table's header, which may take two rows, and the unit that each column is in."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from kuicalc.inputs.cells import Cell, Grid, name_in
from kuicalc.inputs.units import fold, is_unit
from kuicalc.schema.glossary import LABELS, unit_of
from kuicalc.schema.number import normalise, read_number

_WITHIN_ROWS = 50
_WITH_UNIT = re.compile(r"([^(\[]*?)\s*[(\[]\s*([^()\[\]]*?)\s*[)\]]")


class Known(NamedTuple):
    """A column that a reader understands: the key that it fills, and the unit that it wants."""

    key: str
    unit: str = ""


class Title(NamedTuple):
    text: str
    known: Known | None
    unit: str | None


class Header(NamedTuple):
    """`titles` has one for each column. `row` is the header's last."""

    row: int
    titles: list[Title]

    @property
    def score(self) -> int:
        return len({title.known for title in self.titles if title.known})


def _split(text: str) -> tuple[str, str | None]:
    match = _WITH_UNIT.fullmatch(normalise(text)) if len(text) < 200 else None
    return (match[1], match[2]) if match else (text, None)


class HeaderFinder:
    """`known` maps each accepted header to its column."""

    def __init__(self, known: Mapping[str, Known]) -> None:
        self._exact, self._folded = known, {fold(header): column for header, column in known.items()}

    def _title(self, cell: Cell) -> Title:
        text = name_in(cell)
        if column := self._exact.get(text) or self._folded.get(fold(text)):
            return Title(text, column, None)
        name, unit = _split(text)
        return Title(text, self._folded.get(fold(name)) if unit is not None else None, unit)

    def find(self, grid: Grid) -> Header | None:
        """The row that names most of the known columns, with the row above or below it if that names more."""
        singles = [
            Header(row, list(map(self._title, cells)))
            for row, cells in enumerate(grid.rows[:_WITHIN_ROWS])
            if any(cell is not None for cell in cells)
        ]
        if not singles:
            return None
        best = max(singles, key=lambda header: header.score)
        pairs = [self._two_rows(grid, row) for row in (best.row, best.row + 1) if 0 < row < len(grid.rows)]
        best = max([best, *(pair for pair in pairs if pair)], key=lambda header: header.score)
        return best if best in pairs else self._with_group_units(grid, best)

    def _two_rows(self, grid: Grid, row: int) -> Header | None:
        """The upper row's cells stand alone, or over a group of the lower row's, as 軸力 (kN) does over the cases."""
        upper, lower = grid.rows[row - 1], grid.rows[row]
        if any(read_number(cell) is not None and not self._title(cell).known for cell in lower):
            return None
        titles, group = [], Title("", None, None)
        for column in range(max(len(upper), len(lower))):
            above, below = self._title(grid.at(row - 1, column)), self._title(grid.at(row, column))
            group = above if above.text else group
            if not below.text or below.text == above.text:
                titles.append(above)
                group = Title("", None, None)
            elif above.known and is_unit(below.text):
                titles.append(above._replace(unit=above.unit or below.text))
            else:
                joined = self._title(f"{_split(group.text)[0]} {below.text}".strip())
                title = joined if joined.known or not below.known else below
                titles.append(title._replace(unit=title.unit or self._group_unit(group, title)))
        return Header(row, titles)

    def _with_group_units(self, grid: Grid, header: Header) -> Header:
        titles, group = [], Title("", None, None)
        for column, title in enumerate(header.titles):
            if cell := grid.at(header.row - 1, column):
                group = self._title(cell)
            titles.append(title._replace(unit=title.unit or self._group_unit(group, title)))
        return Header(header.row, titles)

    @staticmethod
    def _group_unit(group: Title, title: Title) -> str | None:
        """Only forces come in groups. A wrong guess at any other unit could do more harm than none."""
        return (
            group.unit
            if title.known and title.known.unit == "kN" and group.unit and is_unit(group.unit, "kN")
            else None
        )


def known_keys(keys: Iterable[str]) -> dict[str, Known]:
    """Each key under its own name, and under its Japanese name where no other key shares that."""
    columns = {key: Known(key, unit_of(key)) for key in keys}
    labels = Counter(LABELS[key].ja for key in columns if key in LABELS)
    return {
        LABELS[key].ja: column
        for key, column in columns.items()
        if key in LABELS and labels[LABELS[key].ja] == 1
    } | columns

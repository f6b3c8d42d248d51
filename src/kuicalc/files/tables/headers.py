"""Find a table's header, which may take several rows, with the units that its own cells give."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from kuicalc.core.schema.glossary import LABELS, SYNONYMS, unit_of
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.files.tables.cells import Cell, Grid, has_number, name_in
from kuicalc.files.tables.notes import NOTE_MARKS, units_in
from kuicalc.files.tables.units import fold, fold_unit, is_unit

MOST_ROWS_ABOVE = 3
_LONGEST = 200
_WITH_UNIT = re.compile(r"([^(\[〔【]*?)\s*[(\[〔【]\s*([^()\[\]]*?)\s*[)\]〕】]")
_WORD_UNIT = ("単位", "unit", "units")


class Known(NamedTuple):
    """A column that a reader understands: the key that it fills, and the unit that it wants."""

    key: str
    unit: str = ""


class Title(NamedTuple):
    """A column's name, and the unit that is written with it, in row `row`."""

    text: str
    known: Known | None
    unit: str | None = None
    row: int = 0


class Header(NamedTuple):
    """The rows that name the columns, from `top` to `row`, and a title for each column."""

    top: int
    row: int
    titles: list[Title]

    @property
    def known(self) -> set[Known]:
        return {title.known for title in self.titles if title.known and title.known.key != "note"}

    @property
    def score(self) -> int:
        return len(self.known)

    def rivals(self, best: "Header") -> bool:
        """Whether this could head the same kind of table: it has a quantity, and half as many known columns."""
        return any(known.unit for known in self.known) and 2 * self.score >= max(best.score, 3)


def split_unit(text: str) -> tuple[str, str | None]:
    """A header's name, and what follows it in brackets or as a unit."""
    text = normalise(text)
    if match := _WITH_UNIT.fullmatch(text):
        return match[1], re.sub(r"^(単位|units?)\s*[:=]?\s*", "", match[2], flags=re.IGNORECASE)
    name, _, last = re.sub(r"\s", " ", text).rpartition(" ")
    return (name, last) if name and len(last) > 1 and is_unit(last) else (text, None)


def is_unit_row(cells: list[Cell]) -> bool:
    """Whether a row is one of units. Some of them may be unknown to us."""
    words = [name_in(cell) for cell in cells if cell is not None]
    others = [word for word in words if fold(word).rstrip(":") not in _WORD_UNIT]
    if not others or len(others[0]) > _LONGEST or has_number(cells):
        return False
    units = [
        word for word in others if len(word) < 20 and units_in(bare := word.strip("()[]（）［］")) == [bare]
    ]
    blanks = [word for word in others if fold_unit(word) == "-" or (word not in units and is_unit(word))]
    return 2 * len(units + blanks) >= len(others) and (bool(units) or len(blanks) == len(others))


class HeaderFinder:
    """Finds the rows that name a table's columns. `known` maps each accepted header to its column."""

    def __init__(self, known: Mapping[str, Known]) -> None:
        self._exact, self._folded = known, {fold(header): column for header, column in known.items()}
        self._seen: dict[str, Title] = {}

    def title(self, cell: Cell) -> Title:
        text = name_in(cell)
        if len(text) > _LONGEST:
            return Title(text, None)
        if text not in self._seen:
            column, (name, unit) = self._exact.get(text) or self._folded.get(fold(text)), split_unit(text)
            self._seen[text] = (
                Title(text, column)
                if column or unit is None
                else Title(text, self._folded.get(fold(name)), unit)
            )
        return self._seen[text]

    def count(self, cells: Iterable[Cell]) -> int:
        """The number of different known columns that these cells name."""
        return len({self.title(cell).known for cell in cells if cell is not None} - {None})

    def around(self, grid: Grid, row: int) -> Header:
        """The header that has this row in it: the fewest rows that name the most columns."""
        top, last = row, row
        while last - row < MOST_ROWS_ABOVE and self._continues(grid, last + 1):
            last += 1
        while row - top < MOST_ROWS_ABOVE and top and self._is_words(grid.rows[top - 1]):
            top -= 1
        bands = [(first, end) for first in range(row, top - 1, -1) for end in range(row, last + 1)]
        best = max((self._joined(grid, *band) for band in bands), key=lambda header: header.score)
        # A row that only repeats the names, as qu does under 一軸圧縮強さ, is part of the header too.
        while best.row < last and (longer := self._joined(grid, best.top, best.row + 1)).score == best.score:
            if not self.count(grid.rows[longer.row]):
                break
            best = longer
        return best

    def _is_words(self, cells: list[Cell]) -> bool:
        filled = [cell for cell in cells if cell is not None]
        is_note = len(filled) == 1 and name_in(filled[0]).startswith(NOTE_MARKS)
        return (
            bool(filled)
            and not is_note
            and all(read_number(c) is None or self.title(c).known for c in filled)
        )

    def _continues(self, grid: Grid, row: int) -> bool:
        if row >= len(grid.rows) or not self._is_words(cells := grid.rows[row]) or is_unit_row(cells):
            return False
        above = [name_in(grid.at(row - 1, column)) for column in range(len(cells))]
        names = [(name_in(cell), over) for cell, over in zip(cells, above, strict=True) if cell is not None]
        named = sum(
            bool(self.title(name).known or self.title(f"{over} {name}").known) for name, over in names
        )
        return 2 * named >= len(names) or not all(
            above[at] for at, cell in enumerate(cells) if cell is not None
        )

    def _joined(self, grid: Grid, top: int, last: int) -> Header:
        """An upper cell stands alone, or over a group of the cells below it, as 軸力 does over the cases."""
        titles: list[Title] = []
        groups = dict.fromkeys(range(top, last + 1), "")
        for column in range(max(map(len, grid.rows[top : last + 1]))):
            title = Title("", None)
            for row in groups:
                below = self.title(grid.at(row, column))._replace(row=row)
                if below.text and below.text != title.text:
                    title = self._under(title, groups.get(row - 1, ""), below)
                    groups |= {lower: below.text * (lower == row) for lower in range(row, last + 1)}
            titles.append(title)
        return Header(top, last, titles)

    def _under(self, above: Title, group: str, below: Title) -> Title:
        if above.known and is_unit(below.text):
            return above if above.unit else above._replace(unit=below.text, row=below.row)
        joined = self.title(f"{split_unit(group)[0]} {below.text}".strip())._replace(row=below.row)
        return joined if joined.known or not below.known else below


def known_keys(keys: Iterable[str]) -> dict[str, Known]:
    """Each key under its own name, and under its Japanese name where no other key shares that."""
    columns = {key: Known(key, unit_of(key)) for key in keys}
    labels = Counter(LABELS[key].ja for key in columns if key in LABELS)
    synonyms = {SYNONYMS[key]: column for key, column in columns.items() if key in SYNONYMS}
    return (
        synonyms
        | {
            LABELS[key].ja: column
            for key, column in columns.items()
            if key in LABELS and labels[LABELS[key].ja] == 1
        }
        | columns
    )

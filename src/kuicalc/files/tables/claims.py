"""Every unit that a sheet mentions, with the columns that it could be about."""

from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from kuicalc.core.schema.number import normalise
from kuicalc.files import limits
from kuicalc.files.tables.cells import Area, Grid, has_number, name_in
from kuicalc.files.tables.headers import MOST_ROWS_ABOVE, HeaderFinder, is_unit_row, split_unit
from kuicalc.files.tables.layout import Layout
from kuicalc.files.tables.notes import NOTE_MARKS, Mention, mentions_in, units_in
from kuicalc.files.tables.units import factor_to, fold, fold_unit, has_force, is_unit

# own: a column's header or unit row. group: a header over several columns. stated: of the whole table.
# midway: among the rows of data, where it may hold for some of them only. outside: beyond the chosen range.
Rank = Literal["own", "group", "stated", "hinted", "midway", "outside", "stray"]


class Claim(NamedTuple):
    """A unit in the cell at `row` and `column`. `about` has the positions of its columns, or is None for all."""

    unit: str
    rank: Rank
    row: int
    column: int
    about: frozenset[int] | None = None


def texts_around(grid: Grid, layout: Layout) -> Iterator[tuple[int, int, str]]:
    """The row, column and text of each title, note and upper header."""
    for row in sorted({*layout.notes, *range(layout.header.top, layout.header.row)}):
        yield from _texts_in(grid, row)


def _texts_in(grid: Grid, row: int) -> Iterator[tuple[int, int, str]]:
    """A cell that says only 単位 goes with the next."""
    label = ""
    for column, cell in enumerate(grid.rows[row]):
        if isinstance(cell, str):
            if len(cell) < 10 and fold(cell).strip(":※()") in ("単位", "unit", "units"):
                label = "単位:"
            else:
                yield row, column, label + cell
                label = ""


class Claims:
    """Gathers the claims of a table. `grid` holds the chosen `area` alone, and `whole` is its sheet."""

    def __init__(
        self, grid: Grid, whole: Grid, area: Area | None, layout: Layout, finder: HeaderFinder, path: Path
    ) -> None:
        self.path, self.notes, self.letters = path, 0, 0
        self.grid, self.whole, self.area, self.layout, self.finder = grid, whole, area, layout, finder
        self.titles = layout.header.titles
        self.top = layout.header.top
        while layout.header.top - self.top < MOST_ROWS_ABOVE and self.top and self._may_head(self.top - 1):
            self.top -= 1
        self.merged_to = {(merge.top, merge.left): merge.right for merge in grid.merges}

    def _may_head(self, row: int) -> bool:
        cells = self.whole.rows[row] if row < len(self.whole.rows) else []
        return any(cells) and not has_number(cells)

    def distinct(self) -> list[Claim]:
        """The first of each claim."""
        first: dict[tuple[object, ...], Claim] = {}
        for claim in self._all():
            first.setdefault((claim.unit, claim.rank, claim.about), claim)
        notes = set(self.layout.notes)
        wider = [claim for claim in first.values() if claim.rank != "own" or claim.row in notes]
        limits.UNIT_STATEMENTS.require(len(wider), self.path, self.grid.sheet)
        return list(first.values())

    def _mentions_in(self, text: str) -> list[Mention]:
        self.notes, self.letters = self.notes + 1, self.letters + len(text)
        limits.NOTES.require(self.notes, self.path, self.grid.sheet)
        limits.NOTE_LETTERS.require(self.letters, self.path, self.grid.sheet)
        return mentions_in(text)

    def _all(self) -> Iterator[Claim]:
        header, data = self.layout.header, self.layout.data or [len(self.grid.rows)]
        for column, title in enumerate(self.titles):
            if title.unit:
                yield Claim(title.unit, "own", title.row, column, frozenset([column]))
            elif not title.known and is_statement(title.text):
                yield from self._of_note(header.row, column, title.text)
        for row in self.layout.units:
            for claim in self._of_unit_row(self.grid, row):
                is_under_header = row < data[0] or claim.about is None
                yield (
                    claim
                    if is_under_header and not data[0] < row < data[-1]
                    else claim._replace(rank="midway")
                )
        for row in range(self.top, header.row):
            yield from self._of_upper_row(row)
        for row in self.layout.notes:
            for text in _texts_in(self.grid, row) if not self.top <= row < header.row else ():
                for claim in self._of_note(*text):
                    is_midway = data[0] < row < data[-1] and claim.rank in ("own", "stated")
                    yield claim._replace(rank="midway") if is_midway else claim
        yield from self._beside_data()
        yield from self._outside()

    def _fits(self, unit: str, column: int) -> bool:
        known = self.titles[column].known if column < len(self.titles) else None
        return bool(known and known.unit and (factor_to(known.unit, unit) or not is_unit(unit)))

    def _of_unit_row(self, grid: Grid, row: int) -> Iterator[Claim]:
        cells = [(at, name_in(cell)) for at, cell in enumerate(grid.rows[row]) if cell is not None]
        units = [(at, normalise(text).strip("()[]")) for at, text in cells if fold_unit(text) != "-"]
        units = [(at, unit) for at, unit in units if fold(unit).rstrip(":") not in ("単位", "unit", "units")]
        is_above = row < self.layout.header.top
        for column, unit in units:
            if len(units) == 1 and (not self._fits(unit, column) or (is_above and factor_to("kN", unit))):
                is_heading_a_column = column < len(self.titles) and self.titles[column].text and not is_above
                if has_force(unit) or not is_heading_a_column:
                    yield Claim(unit, "stated", row, column)
                    continue
            span = range(column, self.merged_to.get((row, column), column) + 1)
            yield Claim(unit, "own", row, column, frozenset(span))

    def _of_upper_row(self, row: int) -> Iterator[Claim]:
        grid = self.whole if self.area and row < self.area.top else self.grid
        if is_unit_row(grid.rows[row]):
            yield from self._of_unit_row(grid, row)
            return
        texts = list(_texts_in(grid, row))
        ends = [column - 1 for _, column, _ in texts[1:]] + [len(self.titles) - 1]
        for (_, column, text), end in zip(texts, ends, strict=False):
            if column < len(self.titles) and self.titles[column].row == row and self.titles[column].known:
                continue  # it is the column's own title
            span = range(column, min(self.merged_to.get((row, column), end), len(self.titles) - 1) + 1)
            for mention in self._mentions_in(text):
                if self._heads_a_group(text, mention, column):
                    yield from self._of_group(mention, row, span)
                else:
                    yield self._claim(mention, row, column)

    def _heads_a_group(self, text: str, mention: Mention, column: int) -> bool:
        name, bracket = split_unit(text)
        is_symbol = len(mention.unit) == 1 and mention.unit != "m" and mention.firmness != "stated"
        return (
            bool(name)
            and not name.startswith(NOTE_MARKS)
            and mention.unit in units_in(bracket or "")
            and mention.firmness != "stray"
            and self._fits(mention.unit, column)
            and not (is_symbol and mention.unit != "%")
        )

    def _of_group(self, mention: Mention, row: int, span: range) -> Iterator[Claim]:
        """The claims of a header over several columns.

        Only forces are sure to share a unit with the columns to their right, unless the cell is merged over them.
        """
        is_sure = (
            (row, span.start) in self.merged_to or factor_to("kN", mention.unit) or not is_unit(mention.unit)
        )
        yield Claim(mention.unit, "group", row, span.start, frozenset(span if is_sure else span[:1]))
        if not is_sure and any(self._fits(mention.unit, column) for column in span[1:]):
            yield Claim(mention.unit, "hinted", row, span.start, frozenset(span[1:]))

    def _claim(self, mention: Mention, row: int, column: int) -> Claim:
        """A mention whose subject is one of the columns is about that column alone."""
        if mention.subject and mention.firmness == "stated" and has_number(self.whole.rows[row]):
            mention = mention._replace(firmness="hinted", is_plain=False)  # it labels the numbers beside it
        known = self.finder.title(mention.subject).known if mention.subject else None
        about = frozenset(at for at, title in enumerate(self.titles) if known and title.known == known)
        if not about:
            is_length_in_passing = (
                mention.firmness == "hinted" and is_unit(mention.unit) and not has_force(mention.unit)
            )
            return Claim(mention.unit, "stray" if is_length_in_passing else mention.firmness, row, column)
        if not any(self._fits(mention.unit, at) for at in about):
            return Claim(mention.unit, "stray", row, column)
        return Claim(mention.unit, "own" if mention.is_plain else "hinted", row, column, about)

    def _of_note(self, row: int, column: int, text: str) -> Iterator[Claim]:
        return (self._claim(mention, row, column) for mention in self._mentions_in(text))

    def _beside_data(self) -> Iterator[Claim]:
        """The claims among the rows of data.

        A statement in a remark or in a column of units may hold for its row alone. One beside the table is a note.
        """
        used = {at for at, title in enumerate(self.titles) if title.known in self.layout.header.known}
        seen: set[str] = set()
        for row in self.layout.data:
            for column, cell in enumerate(self.grid.rows[row]):
                if column in used or not isinstance(cell, str) or cell[-1].isdigit() or cell in seen:
                    continue
                seen.add(cell)
                is_in_table = column < len(self.titles) and self.titles[column].text
                is_said = _has_word_unit(cell) and any(
                    m.firmness == "stated" for m in self._mentions_in(cell)
                )
                if is_said or (1 < len(cell) < 10 and factor_to("kN", cell)):
                    for claim in self._of_note(row, column, cell):
                        yield (
                            claim._replace(rank="midway") if is_in_table and claim.rank == "stated" else claim
                        )

    def _outside(self) -> Iterator[Claim]:
        """What is said outside the chosen range may be about another table, so it only raises a doubt."""
        area = self.area
        for row, cells in enumerate(self.whole.rows) if area else ():
            if not area or not any(cells) or (self.top <= row < area.top) or has_number(cells):
                continue
            for _, column, text in _texts_in(self.whole, row):
                if not (area.top <= row <= area.bottom and area.left <= column <= area.right):
                    for claim in self._of_note(row, column, text):
                        yield claim._replace(rank="stray" if claim.rank == "stray" else "outside")


def _has_word_unit(text: str) -> bool:
    return "単位" in text or "unit" in text[:200].lower()


def is_statement(text: str) -> bool:
    """Whether a text says 単位 or "unit", and then names one."""
    return _has_word_unit(text) and any(mention.firmness == "stated" for mention in mentions_in(text))

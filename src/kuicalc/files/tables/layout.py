"""Sort a sheet's rows into the header, units, data, totals and notes, and refuse a sheet that has two tables."""

import re
from bisect import bisect
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from kuicalc.core.errors import InputError
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.reader import refusal
from kuicalc.files.tables.cells import Area, Cell, Grid, has_number, name_in, rows_named, some
from kuicalc.files.tables.choice import Choice
from kuicalc.files.tables.headers import Header, HeaderFinder, is_unit_row
from kuicalc.files.tables.notes import NOTE_MARKS, mentions_in
from kuicalc.files.tables.units import fold

TOTALS = frozenset(("合計", "計", "総計", "小計", "total", "sum", "subtotal", "grandtotal"))
_FIRST_ROWS = 50


@dataclass
class Layout:
    """The rows of a sheet by what they are. `notes` are all the other rows that hold something."""

    header: Header
    units: list[int] = field(default_factory=list)
    data: list[int] = field(default_factory=list)
    totals: list[int] = field(default_factory=list)
    notes: list[int] = field(default_factory=list)

    def area(self, grid: Grid) -> Area:
        return _area(grid, self.header, max([self.header.row, *self.data[-1:]]))


def _area(grid: Grid, header: Header, bottom: int) -> Area:
    named = [position for position, title in enumerate(header.titles) if title.text] or [0]
    top = header.top - (header.top > 0 and is_unit_row(grid.rows[header.top - 1]))
    return Area(top, named[0], bottom, named[-1])


def _filled(cells: list[Cell]) -> list[str | float]:
    return [cell for cell in cells if cell is not None]


def is_total(cells: list[Cell], totals: frozenset[str] = TOTALS) -> bool:
    first = next((cell for cell in cells if cell is not None), None)
    return isinstance(first, str) and not first[-1].isdigit() and fold(first[:20]) in totals


def _is_note(cells: list[Cell]) -> bool:
    """Whether a row of words is a note.

    A row of words under the header is data that lacks its numbers, unless it is marked or speaks of units.
    """
    first, *others = map(name_in, _filled(cells))
    if not others and any(mention.firmness != "stray" for mention in mentions_in(first)):
        return True
    return normalise(first[:20]).startswith(NOTE_MARKS) and not (others and first[-1].isdigit())


def _wordy_rows(grid: Grid, path: Path) -> list[int]:
    """The rows that hold words and no number."""
    rows = [row for row, cells in enumerate(grid.rows) if any(cells) and not has_number(cells)]
    limits.WORDS.require(sum(len(_filled(grid.rows[row])) for row in rows), path, grid.sheet)
    letters = sum(len(name_in(cell)) for row in rows for cell in grid.rows[row])
    limits.WORD_LETTERS.require(letters, path, grid.sheet)
    return rows


def _headers(grid: Grid, finder: HeaderFinder, wordy: list[int]) -> list[Header]:
    """Every header, from the top. One near the top may have numbers among its names, as a logger's channels."""
    first = list(islice((row for row, cells in enumerate(grid.rows) if any(cells)), _FIRST_ROWS))
    if not first:
        return []
    counts = {row: finder.count(grid.rows[row]) for row in (*first, *wordy)}
    best = max(counts, key=counts.__getitem__)
    headers: list[Header] = []
    for row in sorted({best, *(row for row in wordy if counts[row] > 1)}):
        if headers and row <= headers[-1].row:
            continue
        header = finder.around(grid, row)
        if headers and header.top <= headers[-1].row and header.score > headers[-1].score:
            headers.pop()
        headers.append(header)
    return headers


def layout_of(
    grid: Grid, path: Path, finder: HeaderFinder, choice: Choice, totals: frozenset[str] = TOTALS
) -> tuple[Layout, InputError | None]:
    """The layout, and the refusal that it deserves if this sheet is the one to be read."""
    wordy = _wordy_rows(grid, path)
    headers = _headers(grid, finder, wordy) or [Header(0, 0, [])]
    main = max(headers, key=lambda header: header.score)
    layout, is_wordy = Layout(main), set(wordy)
    heading = {_masked(grid.rows[row]) for row in range(main.top) if _filled(grid.rows[row])}
    names = {tuple(_trimmed(cells)) for cells in grid.rows[main.top : main.row + 1]}
    for row, cells in enumerate(grid.rows):
        if main.top <= row <= main.row or cells.count(None) == len(cells):
            continue
        if row < main.top:
            layout.notes.append(row)
        elif is_total(cells, totals):
            layout.totals.append(row)
        elif row not in is_wordy:
            (layout.notes if cells == grid.rows[main.row] else layout.data).append(row)
        elif tuple(_trimmed(cells)) in names:
            continue
        elif is_unit_row(cells):
            layout.units.append(row)
        else:
            (layout.notes if _is_note(cells) or _masked(cells) in heading else layout.data).append(row)
    others = [
        header
        for header in headers
        if header is not main and not _is_harmless(header, layout, grid, heading, choice)
    ]
    if others:
        return layout, _two_tables(grid, path, [main, *others], is_wordy, choice)
    _drop_titles_of_repeats(layout, grid, headers, is_wordy)
    return layout, _data_above(grid, path, layout, choice)


def _trimmed(cells: list[Cell]) -> list[Cell]:
    return cells[: max((at + 1 for at, cell in enumerate(cells) if cell is not None), default=0)]


def _masked(cells: list[Cell]) -> str:
    """A row's text without its digits, so that a page's title is the same on every page."""
    return re.sub(r"\d+", "0", "\t".join(map(name_in, _filled(cells))))


def _is_harmless(header: Header, layout: Layout, grid: Grid, heading: set[str], choice: Choice) -> bool:
    """Whether another header is a small table above ours, or ours again after a page break."""
    main = layout.header
    if header.top < main.top:
        return not header.rivals(main)
    if [title[:3] for title in header.titles if title.text] != [t[:3] for t in main.titles if t.text] or any(
        one.text != other.text for one, other in zip(header.titles, main.titles, strict=False)
    ):
        return False
    row = header.top - 1
    while row > main.row and not has_number(cells := grid.rows[row]):
        if any(cells) and not choice.range and _masked(cells) not in heading and not is_total(cells):
            return False
        row -= 1
    return True


def _drop_titles_of_repeats(layout: Layout, grid: Grid, headers: list[Header], wordy: set[int]) -> None:
    """Move the titles of repeated headers from the data to the notes.

    A lone text just above a repeated header is that block's title.
    """
    titles = {
        header.top - 1
        for header in headers
        if header.top - 1 in wordy and len(_filled(grid.rows[header.top - 1])) == 1
    }.intersection(layout.data)
    layout.data = [row for row in layout.data if row not in titles]
    layout.notes += titles


def _two_tables(grid: Grid, path: Path, headers: list[Header], wordy: set[int], choice: Choice) -> InputError:
    headers = sorted(headers, key=lambda header: header.top)
    numbered = [row for row, cells in enumerate(grid.rows) if any(cells) and row not in wordy]
    ranges = []
    for header, end in zip(headers, [*(later.top for later in headers[1:]), len(grid.rows)], strict=True):
        ranges.append(
            _area(grid, header, max([header.row, *numbered[: bisect(numbered, end - 1)][-1:]])).name
        )
        if len(ranges) > _FIRST_ROWS:
            break
    names = some(ranges)
    message = Message(
        "several-tables",
        f"表が複数あり（{names.ja}）、どれを読むか決められません。",
        f"There is more than one table ({names.en}), and nothing says which to read.",
    )
    fix = Text(
        "同じ見出しと単位の 1 つの表にまとめるか、使わない表を削除してください。",
        "Join them under one header and one unit, or remove those that are not to be used.",
    )
    return refusal(path, message.then(choice.fix("range", ranges[0], fix)), grid.sheet)


def _data_above(grid: Grid, path: Path, layout: Layout, choice: Choice) -> InputError | None:
    """A row above the header that has names and numbers where the data has them would be lost."""
    if not layout.data:
        return None
    columns = [at for at, title in enumerate(layout.header.titles) if title.known in layout.header.known]

    def kinds(row: int) -> dict[int, bool]:
        return {at: read_number(cell) is None for at in columns if (cell := grid.at(row, at)) is not None}

    usual = kinds(layout.data[0])
    above = [
        row
        for row in layout.notes
        if row < layout.header.top
        and not is_total(grid.rows[row])
        and len(shared := kinds(row).items() & usual.items()) >= max(3, len(usual) - 1)
        and len({is_name for _, is_name in shared}) == 2
    ]
    if not above:
        return None
    rows = rows_named(above)
    message = Message(
        "data-above-header",
        f"見出しより上の {rows.ja}にデータがあり、読み込まれません。",
        f"There is data above the header, in {rows.en}, where it would not be read.",
    )
    fix = Text("見出しの下に移すか、削除してください。", "Move it under the header, or remove it.")
    return refusal(path, message.then(choice.fix("range", layout.area(grid).name, fix)), grid.place(above[0]))

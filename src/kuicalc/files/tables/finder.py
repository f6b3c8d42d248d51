"""Find the table in a file. Where it could be read in two ways, it is refused with both."""

from bisect import bisect
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.memory import without_collection
from kuicalc.core.schema import messages
from kuicalc.core.text import Message, Text
from kuicalc.design.input.reading import Skipped
from kuicalc.files import limits
from kuicalc.files.reader import Files, refusal
from kuicalc.files.tables import doubts
from kuicalc.files.tables.account import reading_of
from kuicalc.files.tables.book import Book, open_book
from kuicalc.files.tables.cells import Grid, some
from kuicalc.files.tables.choice import NO_CHOICE, Choice, cropped
from kuicalc.files.tables.claims import Claims, is_statement, texts_around
from kuicalc.files.tables.column_units import ColumnUnits
from kuicalc.files.tables.headers import HeaderFinder, Known
from kuicalc.files.tables.layout import TOTALS, Layout, layout_of
from kuicalc.files.tables.table import Column, Table
from kuicalc.files.tables.units import fold

_EMPTY = Message(
    "table-empty",
    "表が空です。見出しの行とデータを入力してください。",
    "The table is empty. Give a header row and data.",
)


class _Candidate(NamedTuple):
    """A sheet, the chosen part of it, and the refusal that it deserves if it is the one."""

    whole: Grid
    grid: Grid
    layout: Layout
    error: InputError | None


@without_collection()
def read_table(
    files: Files,
    path: Path,
    known: Mapping[str, Known],
    choice: Choice = NO_CHOICE,
    most: limits.TableSize = limits.TABLE,
    totals: frozenset[str] = TOTALS,
) -> Table:
    """The file's one table, which may have no data. `known` maps each accepted header to its column."""
    book, finder = open_book(files, path, most), HeaderFinder(known)
    grids = book.grids(_sheets_to_load(book, path, finder, choice))
    candidates = [_candidate(grid, path, finder, choice, totals) for grid in grids]
    candidates = [candidate for candidate in candidates if candidate.layout.header.titles]
    if not candidates:
        raise refusal(path, _EMPTY, choice.range or "")
    best = max(candidates, key=lambda one: (bool(one.layout.data), one.layout.header.score))
    rivals = [
        one.grid.sheet
        for one in candidates
        if one.layout.data
        and (
            one.layout.header.rivals(best.layout.header)
            or one.layout.header.score == best.layout.header.score
        )
        and (one is best or one.grid.rows != best.grid.rows)
    ]
    if len(rivals) > 1:
        names = some(rivals)
        message = Message(
            "several-sheets",
            f"どのシートの表を使うか決められません（{names.ja}）。",
            f"More than one sheet could be the table ({names.en}).",
        )
        fix = Text("使う表だけを残してください。", "Keep only the one to use.")
        raise refusal(path, message.then(choice.fix("sheet", rivals[0], fix)))
    table = _table(best, path, finder, choice)
    return replace(table, reading=table.reading.skipping(*other_sheets(book, [best.grid.sheet])))


def table_on(
    grid: Grid,
    path: Path,
    known: Mapping[str, Known],
    choice: Choice = NO_CHOICE,
    totals: frozenset[str] = TOTALS,
) -> Table:
    """The table of one sheet, which may be empty."""
    finder = HeaderFinder(known)
    return _table(_candidate(grid, path, finder, choice, totals), path, finder, choice)


def other_sheets(book: Book, read: list[str]) -> Iterator[Skipped]:
    for is_visible, reason in (
        (True, Text("読み込む表のシートではない", "not a sheet that is read")),
        (False, Text("非表示", "hidden")),
    ):
        if names := [name for name, shown in book.sheets.items() if shown == is_visible and name not in read]:
            yield Skipped(Text("シート ", "sheet ") + some(names), reason)


def _sheets_to_load(book: Book, path: Path, finder: HeaderFinder, choice: Choice) -> list[str]:
    """The chosen sheet, or the visible ones whose first rows have something like the header."""
    if choice.sheet and "" not in book.sheets:
        named = [name for name in book.sheets if name == choice.sheet] or [
            name for name in book.sheets if fold(name) == fold(choice.sheet)
        ]
        if len(named) != 1:
            message = Message(
                "unknown-sheet",
                f"シート {choice.sheet} はありません。",
                f"There is no sheet named {choice.sheet}.",
                key=choice.sheet,
            )
            raise refusal(
                path, message.then(messages.suggestion(choice.sheet, book.sheets)), f"{choice.prefix}sheet"
            )
        return named
    if len(book.sheets) == 1:
        return list(book.sheets)
    counts = {name: finder.count(book.first_words(name)) for name in book.sheets}
    visible = {name: count for name, count in counts.items() if book.sheets[name]}
    best = max(visible.values(), default=0)
    if hidden := [
        name for name, count in counts.items() if not book.sheets[name] and count > max(2 * best, 1)
    ]:
        names = some(hidden)
        message = Message(
            "sheet-hidden",
            f"表は非表示のシート（{names.ja}）にしかありません。",
            f"The table is only on a hidden sheet ({names.en}).",
        )
        fix = Text("使う表であれば再表示してください。", "Unhide it, if it is the one to use.")
        raise refusal(path, message.then(choice.fix("sheet", hidden[0], fix)))
    return [name for name, count in visible.items() if 3 * count >= best]


def _candidate(
    whole: Grid, path: Path, finder: HeaderFinder, choice: Choice, totals: frozenset[str]
) -> _Candidate:
    grid = cropped(whole, area) if (area := choice.area(path)) else whole
    return _Candidate(whole, grid, *layout_of(grid, path, finder, choice, totals))


def _table(candidate: _Candidate, path: Path, finder: HeaderFinder, choice: Choice) -> Table:
    whole, grid, layout, error = candidate
    if error:
        raise error
    header, area = layout.header, choice.area(path)
    _fill_merged(grid, layout.data, path)
    units = ColumnUnits(
        grid, header.titles, Claims(grid, whole, area, layout, finder, path).distinct(), choice
    )
    columns = tuple(
        Column(at, title.text, title.known.key, title.known.unit, *units.settled[at][:2])
        if title.known
        else Column(at, title.text, None, unit=units.stated_for(at))
        for at, title in enumerate(header.titles)
        if title.known or (title.text and not is_statement(title.text))
    )
    table = Table(
        path, grid, header.row, columns, tuple(layout.data), choice, tuple(texts_around(grid, layout))
    )
    if doubts.has_decimal_commas(table):
        table = replace(table, grid=grid._replace(has_decimal_commas=True))
    table = replace(table, reading=reading_of(table, whole, area, layout, units.unused))
    problems = [*_unit_problems(table, units), *_repeated_columns(table), *doubts.hidden_rows(table)]
    if problems := problems or list(doubts.doubtful_newtons(table)):
        raise InputError(problems)
    return table


def _unit_problems(table: Table, units: ColumnUnits) -> Iterator[Problem]:
    """One for each doubt, however many columns share it."""
    first: dict[Text, Column] = {}
    for column in table.columns:
        if column.key and (doubt := units.settled[column.position].doubt):
            first.setdefault(doubt, column)
    yield from (table.header_problem(column, doubt) for doubt, column in first.items())
    for unit in table.choice.units:
        if not first and not any(column.key and column.unit == unit for column in table.columns):
            message = Message(
                "unit-of-no-column",
                f"{unit} は、この表のどの列の単位でもありません。kN や tf のように指定してください。",
                f"{unit} is not a unit of any column of this table. Give one such as kN or tf.",
                unit=unit,
            )
            yield Problem(message, f"{table.choice.prefix}unit", str(table.path))


def _repeated_columns(table: Table) -> Iterator[Problem]:
    seen: dict[str, Column] = {}
    for column in table.columns:
        if column.key and (first := seen.setdefault(column.key, column)) is not column:
            place = table.header_problem(first, Text("", "")).place
            message = Message(
                "column-repeated",
                f"{column.header} の列が重複しています。",
                f"There is a second column for {column.header}.",
                header=column.header,
            )
            yield table.header_problem(
                column, message.then((Text("1 つにしてください", "Keep one")).aside(place) + Text("。", "."))
            )


def _fill_merged(grid: Grid, rows: list[int], path: Path) -> None:
    """Copy each merged cell's value down. A cell merged down over rows of data holds for each of them."""
    filled = 0
    for top, left, bottom, _ in grid.merges:
        if rows and top >= rows[0] and (value := grid.at(top, left)) is not None:
            below = rows[bisect(rows, top) : bisect(rows, bottom)]
            limits.CELLS.require(filled := filled + len(below), path, grid.sheet)
            for row in below:
                if left < len(grid.rows[row]):
                    grid.rows[row][left] = value

"""What the user is told of a table that was read: where it is, its units, and what was skipped."""

from collections.abc import Iterator

from kuicalc.core.text import Message, Text
from kuicalc.design.input.reading import Reading, Skipped
from kuicalc.files.tables.cells import Area, Grid, has_number, letters_of, rows_named, some
from kuicalc.files.tables.claims import Claim
from kuicalc.files.tables.layout import Layout
from kuicalc.files.tables.table import Table
from kuicalc.files.tables.units import with_own_unit

OUTSIDE_THE_RANGE = Text("指定した範囲の外", "outside the chosen range")


def reading_of(table: Table, whole: Grid, area: Area | None, layout: Layout, unused: list[Claim]) -> Reading:
    return Reading(
        str(table.path),
        table.grid.sheet,
        layout.area(table.grid).name,
        len(table.data_rows),
        tuple(_units(table)),
        tuple(_skipped(table, whole, area, layout, unused)),
        tuple(_hidden(table)),
    )


def _units(table: Table) -> Iterator[tuple[str, str, str]]:
    for column in (column for column in table.columns if column.wanted):
        cells = (table.raw(row, column) for row in table.data_rows[:5000])
        shown = dict.fromkeys(
            own[1] if (own := with_own_unit(cell)) else column.unit or column.wanted
            for cell in cells
            if cell is not None
        )
        if shown:
            yield column.header, ", ".join(shown), column.wanted


def _skipped(
    table: Table, whole: Grid, area: Area | None, layout: Layout, unused: list[Claim]
) -> Iterator[Skipped]:
    grid = table.grid
    if rows := [row for row in layout.notes if has_number(grid.rows[row]) and row < layout.header.top]:
        yield Skipped(rows_named(rows), Text("見出しより上", "above the header"))
    if layout.totals:
        yield Skipped(rows_named(layout.totals), Text("合計などの集計の行", "a total or other summary"))
    first = table.columns[0].position if table.columns else 0
    if left := [at for at in range(first) if has_number(grid.at(row, at) for row in table.data_rows)]:
        names = some(map(letters_of, left))
        yield Skipped(Text(f"{names.ja} 列", f"column {names.en}"), Text("見出しがない", "it has no header"))
    if area:
        inside = range(area.top, area.bottom + 1)
        rows = [
            row
            for row, cells in enumerate(whole.rows)
            if has_number(cells[: area.left] + cells[area.right + 1 :] if row in inside else cells)
        ]
        if rows:
            named = rows_named(rows)
            yield Skipped(Text(f"{named.ja}の数値", f"numbers in {named.en}"), OUTSIDE_THE_RANGE)
    if unused:
        yield Skipped(
            some(claim.unit + Text("：", " in ") + grid.place(claim.row, claim.column) for claim in unused),
            Text("この表の列の単位ではない", "not the unit of any column that was read"),
        )


def _hidden(table: Table) -> Iterator[Text]:
    hidden = table.grid.hidden
    if rows := hidden.rows.intersection(table.data_rows):
        named = rows_named(rows)
        yield Message(
            "hidden-data-read",
            f"非表示の {named.ja}も読み込みました。",
            f"Hidden data was read too, from {named.en}.",
        )
    if headers := [
        column.header for column in table.columns if column.key and column.position in hidden.columns
    ]:
        named = some(headers)
        yield Message(
            "hidden-columns-read",
            f"非表示の列（{named.ja}）も読み込みました。",
            f"Hidden columns were read too: {named.en}.",
        )

"""Signs that a table's numbers are not what they seem, though each could be read."""

import re
from collections.abc import Iterator

from kuicalc.core.errors import Problem
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message, Text
from kuicalc.files.tables.cells import rows_named
from kuicalc.files.tables.table import THOUSANDS_OR_DECIMALS, Table, either_mark
from kuicalc.files.tables.units import fold_unit

_LEAST_NEWTONS = 30_000
_DECIMAL_COMMA = re.compile(r"[+-]?(\d+,(\d\d?|\d{4,})|0,\d+|\d{1,3}(\.\d{3})+,\d+|\d{1,3}(\.\d{3}){2,})")


def has_decimal_commas(table: Table) -> bool:
    """Whether some quantity is written as 12,5 or 1.234.567."""
    cells = (table.raw(row, column) for column in table.columns if column.wanted for row in table.data_rows)
    return any(
        isinstance(cell, str) and ("," in cell or cell.count(".") > 1) and _DECIMAL_COMMA.fullmatch(cell)
        for cell in cells
    )


def doubtful_newtons(table: Table) -> Iterator[Problem]:
    """The doubt over small forces in N.

    N is also the symbol of an axial force. Read as the unit, it would make every load a thousand times too small.
    """
    columns = [column for column in table.columns if fold_unit(column.unit) == "n" and column.factor != 1]
    sizes = (abs(read_number(table.raw(row, column)) or 0.0) for column in columns for row in table.data_rows)
    if columns and "n" not in map(fold_unit, table.choice.units) and max(sizes, default=0.0) < _LEAST_NEWTONS:
        message = Message(
            "unit-or-symbol",
            "N が単位（ニュートン）か軸力の記号か判別できません。値を kN にして、単位を kN と書いてください。",
            "N could be the unit, newtons, or the symbol of axial force. Give the values in kN, and write kN.",
        )
        yield table.header_problem(columns[0], message)


def doubtful_points(table: Table) -> Iterator[Problem]:
    """Forces such as 1.880 beside 850, with no other decimals, have a point that marks thousands."""
    forces = [
        (row, column, cell.strip("▲△-+"))
        for column in table.columns
        if column.wanted == "kN" and column.factor < 100
        for row in table.data_rows
        if isinstance(cell := table.raw(row, column), str)
    ]
    dotted = [(row, column, cell) for row, column, cell in forces if "." in cell]
    if not dotted or not all(THOUSANDS_OR_DECIMALS.fullmatch(cell) for *_, cell in dotted):
        return
    largest = max(float(cell) for *_, cell in dotted)
    if largest < 10 or (largest < 100 and any(re.fullmatch(r"\d{3}", cell) for *_, cell in forces)):
        yield from (table.problem(row, column.key, either_mark(cell)) for row, column, cell in dotted)


def hidden_rows(table: Table) -> Iterator[Problem]:
    """A row that was hidden by hand may be one that was withdrawn. A filter or an outline only changes the view."""
    hidden = table.grid.hidden
    if not table.choice.range and (rows := (hidden.rows - hidden.folded_rows).intersection(table.data_rows)):
        named = rows_named(rows)
        message = Message(
            "data-hidden",
            f"{named.ja}が非表示で、使う行か除いた行か判別できません。",
            f"Data is hidden in {named.en}, and could be meant to count or to be left out.",
        )
        fix = Text(
            "使う行は再表示し、使わない行は削除してください。", "Unhide what counts, and delete the rest."
        )
        if table.choice.prefix:
            fix = fix.then(
                Text(
                    "範囲を指定すると、非表示の行も読みます。", "A chosen range is read with its hidden rows."
                )
            )
        yield Problem(
            message.then(table.choice.fix("range", table.reading.range, fix)),
            table.grid.place(min(rows)),
            str(table.path),
        )

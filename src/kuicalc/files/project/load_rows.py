"""A table of loads as rows to edit. A cell may be empty or wrong here; `supports_in` judges it later."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message, Text
from kuicalc.design.input.reading import Reading
from kuicalc.files import limits
from kuicalc.files.project.loads import CASE, PLAN_COLUMNS, Names, table_problems
from kuicalc.files.tables.cells import Cell, Grid, name_in
from kuicalc.files.tables.layout import is_total
from kuicalc.files.tables.table import Column, Table

# By the table's own columns, and by `case:` with a case's name.
Row = dict[str, Any]
_NAMES = ("support", "boring", "pile", "cap", "note")


def editable_rows(table: Table, names: Names) -> list[Row]:
    """A row for each support. A column that names no case is kept as one, since it may be a load."""
    limits.SITUATIONS.require(len(table.data_rows), table.path)
    problems = [problem for row in table.data_rows for problem in table.row_problems(row)]
    problems += table_problems(table)
    is_long = any(column.key == "case" for column in table.columns)
    rows: list[Row] = []
    by_name: dict[str, Row] = {}
    for at in table.data_rows:
        values: Row = {
            CASE + c.header: cell
            for c in table.columns
            if not c.key and (cell := table.raw(at, c)) is not None
        }
        values |= table.values(at)
        if "axial_kn" in values or "case" in values:
            case = name_in(values.pop("case", None)) or "?"
            values[CASE + names.case_spellings.get(case, case)] = values.pop("axial_kn", "")
        row = {key: name_in(cell) if key in _NAMES else _number(cell) for key, cell in values.items()}
        above = by_name.get(row["support"]) if "support" in row else rows[-1] if rows else None
        if not is_long or above is None:
            rows.append(by_name.setdefault(row.get("support", ""), row) if is_long else row)
        elif any(
            key in above and (key.startswith(CASE) or (key != "note" and above[key] != row[key]))
            for key in row
        ):
            message = Message(
                "row-contradicts-earlier",
                "同じ支点の上の行と重複または矛盾しています。どちらかを直してください。",
                "This repeats or contradicts an earlier row of its support. Correct one of them.",
            )
            problems.append(table.problem(at, None, message))
        else:
            above |= row
    if problems:
        raise InputError(problems)
    return rows


def totals_of(rows: Sequence[Row]) -> tuple[tuple[str, float], ...]:
    """Each case's sum over the cells that are numbers."""
    cases = dict.fromkeys(key for row in rows for key in row if key.startswith(CASE))
    return tuple(
        (key.removeprefix(CASE), sum(read_number(row.get(key)) or 0.0 for row in rows)) for key in cases
    )


def _number(cell: Cell) -> Any:
    number = read_number(cell)
    return cell if number is None else int(number) if number.is_integer() else number


@dataclass(frozen=True)
class _RowTable(Table):
    """Edited rows as a table. Its places are those of the rows: `loads[3].count`."""

    def problem(self, row: int, key: str | None, message: Text) -> Problem:
        return Problem(
            message,
            f"loads[{row + 1}].{key or 'support'}",
            str(self.path),
            name_in(self.values(row).get(key or "")),
        )


def columns_of(cases: Sequence[str], rows: Sequence[Mapping[str, Any]]) -> list[str]:
    """The plan's columns are there only if a row uses them."""
    used = [key for key in PLAN_COLUMNS if any(str(row.get(key, "")).strip() for row in rows)]
    if {"x_m", "y_m"} & {*used}:
        used = [*dict.fromkeys(["x_m", "y_m", *used])]
    return ["support", "boring", "pile", "count", *used, *(CASE + case for case in cases), "note"]


def table_of(
    rows: Sequence[Mapping[str, Any]],
    cases: Sequence[str],
    path: Path,
    problems: list[Problem],
    reading: Reading | None,
) -> Table:
    """The rows as a table. `reading` is that of the file that they are unchanged from, if there is one."""
    keys = columns_of(cases, rows)
    cells: list[list[Cell]] = [[str(row.get(key, "")).strip() or None for key in keys] for row in rows]
    columns = tuple(Column(at, key, key) for at, key in enumerate(keys))
    table = _RowTable(
        path,
        Grid(cells),
        -1,
        columns,
        tuple(range(len(rows))),
        reading=reading or Reading(units=(("", "kN", "kN"),)),
    )
    for at, row in enumerate(cells):
        if row[0] and is_total(row):
            message = Message(
                "name-marks-totals",
                "この符号は合計の行とみなされます。別の符号にしてください。",
                "This name marks a row of totals. Choose another.",
            )
            problems.append(table.problem(at, "support", message))
    if not rows:
        problems.append(
            Problem(
                Message(
                    "no-supports",
                    "支点がありません。1 行以上入力してください。",
                    "There are no supports. Give at least one row.",
                ),
                "loads",
                str(path),
            )
        )
    return table

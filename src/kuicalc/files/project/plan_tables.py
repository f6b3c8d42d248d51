"""The plan's tables of beams, grid lines, column moments and measured offsets: typed in, or in files."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import Model, messages, parse
from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message, Text
from kuicalc.design.input.plan import ROW_MODELS
from kuicalc.files import limits
from kuicalc.files.paths import beside
from kuicalc.files.reader import Files, gathering
from kuicalc.files.tables.cells import NO_VALUE, name_in
from kuicalc.files.tables.csv_text import as_name, csv_text
from kuicalc.files.tables.doubts import doubtful_points
from kuicalc.files.tables.finder import read_table
from kuicalc.files.tables.headers import Known, known_keys
from kuicalc.files.tables.table import NOTE_HEADERS, Table

_NAMES = ("name", "from", "to", "support", "case")
_OTHER_HEADERS = {
    "beams": {
        "符号": "name",
        "梁符号": "name",
        "始端": "from",
        "終端": "to",
        "幅": "width_mm",
        "せい": "depth_mm",
        "Fc": "fc_mpa",
    },
    "grid": {"通り": "name", "軸名": "name", "x": "x_m", "y": "y_m"},
    "moments": {"符号": "support", "支点": "support", "Mx": "mx_knm", "My": "my_knm"},
    "offsets": {"符号": "support", "支点": "support", "杭番号": "pile_number", "dx": "dx_mm", "dy": "dy_mm"},
}
_NOT_A_TABLE = Message(
    "not-rows",
    "表のファイル名か、{ … } の行のリストを入力してください。",
    "Give the name of a table's file, or a list of rows in { … }.",
)


def _table_of(key: str, files: Files, path: Path) -> Table:
    others = _OTHER_HEADERS[key] | dict.fromkeys(NOTE_HEADERS, "note")
    headers = known_keys(ROW_MODELS[key].key_names()) | {
        text: Known(own, unit_of(own)) for text, own in others.items()
    }
    return read_table(files, path, headers)


def _values(table: Table, row: int) -> dict[str, Any]:
    return {
        own: name_in(cell) if own in _NAMES else cell
        for own, cell in table.values(row).items()
        if cell not in NO_VALUE
    }


def editable_plan_rows(key: str, files: Files, path: Path) -> list[dict[str, Any]]:
    """A table's rows, whether or not they are complete."""
    table = _table_of(key, files, path)
    keys = ROW_MODELS[key].key_names()
    problems = [
        table.header_problem(c, messages.unknown_key(c.header, keys)) for c in table.columns if not c.key
    ]
    if problems := [
        *problems,
        *doubtful_points(table),
        *(p for row in table.data_rows for p in table.row_problems(row)),
    ]:
        raise InputError(problems)
    return [
        {
            own: cell if own in (*_NAMES, "note") or (number := read_number(cell)) is None else number
            for own, cell in _values(table, row).items()
        }
        for row in table.data_rows
    ]


def plan_table_text(key: str, rows: Sequence[Mapping[str, Any]]) -> str:
    """Rows as CSV, with a column for each key, filled or not."""
    keys = [*ROW_MODELS[key].key_names(), *["note"] * any("note" in row for row in rows)]
    cells = (
        [as_name(row.get(own, "")) if own in _NAMES else _whole(row.get(own, "")) for own in keys]
        for row in rows
    )
    return csv_text([keys, *cells])


def _whole(cell: Any) -> Any:
    return int(cell) if isinstance(cell, float) and cell.is_integer() else cell


class PlanTables:
    """The rows of each table that could be read, and where each came from."""

    def __init__(self, data: Mapping[str, Any], files: Files, project: Path, problems: list[Problem]) -> None:
        self._project, self._tables = project, dict[str, Table]()
        self.rows: dict[str, tuple[Any, ...]] = {}
        for key, model in ROW_MODELS.items():
            with gathering(problems, project):
                if isinstance(stated := data.get(key, []), str):
                    self.rows[key] = self._from_file(key, model, files, beside(project, stated))
                else:
                    self.rows[key] = self._typed(key, model, stated)

    def problem(self, key: str, index: int, column: str, message: Text) -> Problem:
        if table := self._tables.get(key):
            return table.problem(table.data_rows[index], column, message)
        return Problem(message, f"{key}[{index + 1}].{column}", str(self._project))

    def _typed(self, key: str, model: type[Model], stated: Any) -> tuple[Model, ...]:
        if not isinstance(stated, list | tuple):
            raise InputError([Problem(_NOT_A_TABLE, key)])
        limits.PLAN_ROWS.require(len(stated), self._project, key)
        rows, problems = [], list[Problem]()
        for index, row in enumerate(stated):
            with gathering(problems, self._project):
                rows.append(parse(model, row, (key, index)))
        if problems:
            raise InputError(problems)
        return tuple(rows)

    def _from_file(self, key: str, model: type[Model], files: Files, path: Path) -> tuple[Model, ...]:
        keys = model.key_names()
        table = self._tables[key] = _table_of(key, files, path).with_data()
        limits.PLAN_ROWS.require(len(table.data_rows), path)
        problems = [
            table.header_problem(c, messages.unknown_key(c.header, keys)) for c in table.columns if not c.key
        ]
        problems += doubtful_points(table)
        rows = []
        for row in table.data_rows:
            values = {own: cell for own, cell in _values(table, row).items() if own != "note"}
            problems += table.row_problems(row)
            try:
                rows.append(parse(model, values))
            except InputError as error:
                problems += [
                    table.problem(row, str(problem.place), problem.message) for problem in error.problems
                ]
        if problems:
            raise InputError(problems)
        files.readings.append(table.reading)
        return tuple(rows)

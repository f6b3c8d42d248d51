"""A table of cases for one calculator."""

from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from kuicalc.core.errors import CalculationError, InputError, Problem
from kuicalc.core.schema import messages
from kuicalc.core.text import Message
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.files.reader import Files
from kuicalc.files.tables.cells import Cell
from kuicalc.files.tables.choice import Choice
from kuicalc.files.tables.finder import read_table
from kuicalc.files.tables.headers import known_keys
from kuicalc.files.tables.table import Table


class CaseRow(NamedTuple):
    """One row of cases, with its result. `cells` are the row as it was read, by header."""

    cells: dict[str, Cell]
    result: Answer | InputError | CalculationError


def read_cases(path: Path, calculator: Calculator[Any], choice: Choice) -> Table:
    table = read_table(Files(), path, known_keys(calculator.input_keys), choice).with_data()
    seen: set[str] = set()
    for column in table.columns:
        if column.header in seen:
            message = Message(
                "header-repeated",
                f"{column.header} の列が重複しています。名前を変えてください。",
                f"Two columns are called {column.header}. Rename one.",
                header=column.header,
            )
            raise InputError([table.header_problem(column, message)])
        seen.add(column.header)
    return table


def suspect_columns(table: Table, calculator: Calculator[Any], given: Collection[str]) -> Iterator[Problem]:
    """Columns that pass through, yet look like an input that nothing else gives."""
    absent = set(calculator.input_keys) - {column.key for column in table.columns} - set(given)
    for column in table.columns:
        if (
            column.key is None
            and column.header not in calculator.output_keys
            and (meant := messages.closest(column.header, absent, 0.85))
        ):
            message = Message(
                "column-unused",
                f"列 {column.header} は計算に使われません。",
                f"Column {column.header} is not used.",
                header=column.header,
            )
            yield table.header_problem(column, message.then(messages.suggestion(meant, [meant])))


def run_cases(table: Table, calculator: Calculator[Any], given: Mapping[str, object]) -> Iterator[CaseRow]:
    """Run a calculator on each row. `given` fills in wherever a row has no value of its own."""
    for row in table.data_rows:
        cells = {column.header: table.raw(row, column) for column in table.columns}
        if problems := list(table.row_problems(row)):
            yield CaseRow(cells, InputError(problems))
            continue
        try:
            yield CaseRow(cells, calculator.run({**given, **table.values(row)}))
        except InputError as error:
            yield CaseRow(
                cells,
                InputError(
                    table.problem(row, str(problem.place), problem.message) for problem in error.problems
                ),
            )
        except CalculationError as error:
            yield CaseRow(cells, error)

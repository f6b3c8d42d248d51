"""One calculator, run on every row of a table."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from kuicalc.api import view
from kuicalc.api.calculators import TableChoice, require_known
from kuicalc.api.messages import describe
from kuicalc.core.errors import InputError, Problem, grouped
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Language
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.document.formats import write_reports
from kuicalc.files.saving import save
from kuicalc.files.tables.calculator_cases import CaseRow, read_cases, run_cases, suspect_columns
from kuicalc.files.tables.choice import Choice
from kuicalc.files.tables.csv_text import csv_text, excel_bytes, require_csv_target


class CaseTable:
    """The rows with their results. A bad row has an error, and the others go on. `given` fills in for every row."""

    def __init__(
        self,
        calculator: Calculator[Any],
        given: Mapping[str, Any],
        path: Path,
        choice: TableChoice,
        language: Language,
    ) -> None:
        require_known(calculator, given)
        self._calculator, self._given, self._language = calculator, given, language
        self._table = read_cases(path, calculator, Choice(*choice))
        self._rows = list(run_cases(self._table, calculator, given))
        self.records = [_record(calculator, row, language) for row in self._rows]
        self._cells = [
            ["\n".join(value) if isinstance(value, list) else value for value in record.values()]
            for record in self.records
        ]
        self.account = view.notable([self._table.reading])
        self.text = csv_text([self.records[0], *self._cells])
        self.has_bad_input = any(isinstance(row.result, InputError) for row in self._rows)
        self.is_answered = all(isinstance(row.result, Answer) for row in self._rows)

    def notices(self) -> view.View:
        """The columns that look like a misspelt input, and the rows that have no answer."""
        problems = [*suspect_columns(self._table, self._calculator, self._given), *grouped(self._problems())]
        return view.warnings(*(problem.describe(self._language) for problem in problems))

    def _problems(self) -> Iterator[Problem]:
        for at, row in zip(self._table.data_rows, self._rows, strict=True):
            if isinstance(row.result, InputError):
                yield from row.result.problems
            elif not isinstance(row.result, Answer):
                yield Problem(row.result.reason, self._table.grid.place(at))

    def write_csv(self, target: Path) -> None:
        require_csv_target(target, [self._table.path])
        save(target, excel_bytes(self.text))

    def write_report(self, targets: Sequence[Path]) -> None:
        from kuicalc.reports.calculation_report import table_document

        answers = [row.result if isinstance(row.result, Answer) else None for row in self._rows]
        shown = [
            _with_given(dict(zip(self.records[0], row, strict=True)), self._given) for row in self._cells
        ]
        write_reports(table_document(self._calculator, shown, answers), targets, self._language)


def _with_given(row: dict[str, Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """A row as the report shows it. A report must show the values that the command line filled in."""
    filled = {
        key: number if (number := read_number(text)) is not None else str(text) for key, text in given.items()
    }
    return filled | {key: cell for key, cell in row.items() if key not in filled or cell not in (None, "")}


def _record(calculator: Calculator[Any], row: CaseRow, language: Language) -> dict[str, Any]:
    """The row's own cells, then its results. A column of old results is replaced, so that none stays stale."""
    cells = {
        key: int(cell) if isinstance(cell, float) and cell.is_integer() else cell
        for key, cell in row.cells.items()
    }
    if isinstance(row.result, Answer):
        warnings = [note[language] for note in row.result.sheet.notes("warning")]
        return cells | row.result.outputs | {"warnings": warnings, "error": None}
    blank = {key: cells.get(key) if key in calculator.input_keys else None for key in calculator.output_keys}
    return cells | blank | {"warnings": [], "error": describe(row.result, language)}

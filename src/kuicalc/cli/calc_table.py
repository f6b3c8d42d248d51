"""`kuicalc calc --table`."""

from pathlib import Path
from typing import Any

from kuicalc.cli import output
from kuicalc.cli.options import TableFlags
from kuicalc.core.errors import InputError, Problem, grouped
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Language
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.document.blocks import Paragraph
from kuicalc.document.formats import write_reports
from kuicalc.files.saving import save
from kuicalc.files.tables.calculator_cases import CaseRow, read_cases, run_cases, suspect_columns
from kuicalc.files.tables.choice import Choice
from kuicalc.files.tables.csv_text import csv_text, excel_bytes, require_csv_target


def run_table(
    calculator: Calculator[Any],
    given: dict[str, str],
    path: Path,
    flags: TableFlags,
    out: Path | None,
    reports: list[Path],
    as_json: bool,
    language: Language,
    also_print: bool = False,
) -> int:
    if out is not None:
        require_csv_target(out, [path])
    table = read_cases(path, calculator, Choice(*flags, "--"))
    output.tell_read([table.reading], language)
    notices = [
        Paragraph(problem.describe(language), "warning")
        for problem in suspect_columns(table, calculator, given)
    ]
    rows = list(run_cases(table, calculator, given))
    records = [_record(calculator, row, language) for row in rows]
    cells = [
        ["\n".join(value) if isinstance(value, list) else value for value in record.values()]
        for record in records
    ]
    text = csv_text([records[0], *cells])
    if out is not None:
        save(out, excel_bytes(text))
    if reports:
        from kuicalc.reports.calculation_report import table_document

        answers = [row.result if isinstance(row.result, Answer) else None for row in rows]
        shown = [_with_given(dict(zip(records[0], row, strict=True)), given) for row in cells]
        write_reports(table_document(calculator, shown, answers), reports, language)
        output.tell_saved(reports, language)
    if as_json:
        output.print_json(records)
    elif out is None or also_print:
        print(text, end="")
    problems = (
        problem
        for at, row in zip(table.data_rows, rows, strict=True)
        if not isinstance(row.result, Answer)
        for problem in (
            row.result.problems
            if isinstance(row.result, InputError)
            else [Problem(row.result.reason, table.grid.place(at))]
        )
    )
    notices += [Paragraph(problem.describe(language), "warning") for problem in grouped(problems)]
    output.show(notices, language, as_error=True)
    if any(isinstance(row.result, InputError) for row in rows):
        return output.BAD_INPUT
    return output.ALL_WELL if all(isinstance(row.result, Answer) for row in rows) else output.NOT_OK


def _with_given(row: dict[str, Any], given: dict[str, Any]) -> dict[str, Any]:
    """A report must show the values that the command line filled in."""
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
    return cells | blank | {"warnings": [], "error": output.describe(row.result, language)}

"""`kuicalc calc`."""

from pathlib import Path
from typing import TYPE_CHECKING

from kuicalc.api import calculators
from kuicalc.api.messages import (
    InputError,
    Language,
    goes_with,
)
from kuicalc.cli import output
from kuicalc.cli.options import TableFlags, read_assignments, require_table

if TYPE_CHECKING:
    from kuicalc.api.case_table import CaseTable


def run(
    name: str | None,
    assignments: list[str],
    table: Path | None,
    flags: TableFlags,
    out: Path | None,
    reports: list[Path],
    as_json: bool,
    language: Language,
) -> int:
    with output.reporting_errors(language, as_json):
        if name is None:
            return output.list_names(list(calculators.titles().items()), as_json, language)
        calculator, given = calculators.find_calculator(name), read_assignments(assignments)
        calculators.require_reports(reports, [table] if table else [])
        require_table(flags, table)
        if table is not None:
            from kuicalc.api.case_table import CaseTable

            cases = CaseTable(calculator, given, table, (*flags, "--"), language)
            return deliver_table(cases, out, reports, as_json, language, prints=out is None)
        if out is not None:
            raise InputError([goes_with("--out", "--table")])
        if not assignments and not as_json:
            output.show(calculators.usage(calculator), language)
            return output.BAD_INPUT
        calculation = calculators.calculate(name, **given)
        if reports:
            calculation.write_report(*reports, language=language)
            output.tell_saved(reports, language)
        if as_json:
            output.print_json(calculation.to_dict(language))
        else:
            output.show(calculators.summary(calculation), language)
    return output.ALL_WELL


def deliver_table(
    cases: "CaseTable", out: Path | None, reports: list[Path], as_json: bool, language: Language, prints: bool
) -> int:
    output.show(cases.account, language, as_error=True)
    if out is not None:
        cases.write_csv(out)
    if reports:
        cases.write_report(reports)
        output.tell_saved(reports, language)
    if as_json:
        output.print_json(cases.records)
    elif prints:
        print(cases.text, end="")
    output.show(cases.notices(), language, as_error=True)
    return (
        output.BAD_INPUT if cases.has_bad_input else output.ALL_WELL if cases.is_answered else output.NOT_OK
    )

"""`kuicalc calc`."""

from pathlib import Path
from typing import Any

from kuicalc.api.calculators import Calculation, find_calculator
from kuicalc.cli import output
from kuicalc.cli.options import TableFlags, require_table
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import messages
from kuicalc.core.text import Language, Text
from kuicalc.design import calculators
from kuicalc.design.calculators.calculator import Calculator
from kuicalc.document.blocks import Table
from kuicalc.document.formats import require_targets
from kuicalc.reports.calculation import calculation_blocks, key_help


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
            titles = {known: calculators.calculator(known).title for known in calculators.NAMES}
            if as_json:
                output.print_json({known: title[language] for known, title in titles.items()})
            else:
                output.show([Table((), list(titles.items()))], language)
            return output.ALL_WELL
        calculator = find_calculator(name)
        given = read_assignments(assignments)
        require_targets(reports, [table] if table else [])
        require_table(flags, table)
        if table is not None:
            from kuicalc.cli.calc_table import run_table

            require_known(calculator, given)
            return run_table(calculator, given, table, flags, out, reports, as_json, language)
        if out is not None:
            raise InputError(
                [Problem(Text("--table と一緒に指定してください。", "This goes with --table."), "--out")]
            )
        if not assignments and not as_json:
            output.show(key_help(calculator), language)
            return output.BAD_INPUT
        answer = calculator.run(given)
        if reports:
            Calculation(calculator, answer).write_report(*reports, language=language)
            output.tell_saved(reports, language)
        if as_json:
            output.print_json(Calculation(calculator, answer).to_dict(language))
        else:
            output.show(calculation_blocks(calculator, answer), language)
    return output.ALL_WELL


def read_assignments(assignments: list[str]) -> dict[str, str]:
    """`KEY=` with nothing after it leaves the key out."""
    given: dict[str, str] = {}
    problems = []
    for assignment in assignments:
        key, sign, value = (part.strip() for part in assignment.replace("＝", "=").partition("="))
        if not sign or not key:
            problems.append(
                Problem(
                    Text(
                        "項目=値 の形で、空白を入れずに入力してください。", "Write KEY=VALUE, with no spaces."
                    ),
                    assignment,
                )
            )
        elif key in given:
            problems.append(
                Problem(
                    Text("2 回指定されています。1 つにしてください。", "This is given twice. Keep one."), key
                )
            )
        given[key] = value
    if problems:
        raise InputError(problems)
    return {key: value for key, value in given.items() if value}


def require_known(calculator: Calculator[Any], given: dict[str, str]) -> None:
    """Once, not in every row's error."""
    if unknown := [key for key in given if key not in calculator.input_keys]:
        raise InputError(Problem(messages.unknown_key(key, calculator.input_keys), key) for key in unknown)

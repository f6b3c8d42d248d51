"""`kuicalc fem head`, `fem wing` and `fem validate`."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from kuicalc.api import calculators, view
from kuicalc.api.messages import (
    Language,
    Text,
)
from kuicalc.api.solids import Part, Solid, Solved, values_of
from kuicalc.api.source import Opened
from kuicalc.cli import output
from kuicalc.cli.calc import deliver_table
from kuicalc.cli.options import TableFlags, read_assignments, require_table
from kuicalc.cli.progress import progress


class Options(NamedTuple):
    assignments: list[str]
    project: Path | None
    pile: str | None
    table: Path | None
    flags: TableFlags
    out: Path | None
    reports: list[Path]
    loads_kn: list[float]
    as_json: bool


def run(part: Part, options: Options, language: Language) -> int:
    with output.reporting_errors(language, options.as_json):
        solid = Solid.of(part, read_assignments(options.assignments), options.project, options.pile, "--")
        calculators.require_reports(options.reports, [*solid.inputs, *filter(None, [options.table])])
        require_table(options.flags, options.table)
        if options.table:
            return _run_table(solid, options.table, options, language)
        if not solid.given and not options.as_json:
            output.show(calculators.usage(solid.calculator), language)
            return output.BAD_INPUT
        with progress(solid.calculator.title[language]) as watch:
            solved = solid.solve(watch, language, options.out, options.loads_kn, keeps_partial=True)
        solved.write_report(options.reports, language)
    output.tell_saved([*options.reports, options.out], language)
    if options.as_json:
        output.print_json(solved.record(language))
    else:
        output.show(solved.summary(), language)
    return output.ALL_WELL if solved.is_complete else output.NOT_OK


def _run_table(solid: Solid, path: Path, options: Options, language: Language) -> int:
    from kuicalc.api.fem_table import FemTable

    table = FemTable(solid, path, (*options.flags, "--"), options.out)
    if table.reused:
        note = Text(
            f"{table.reused} ケースは {table.folder} の計算済みの結果を使います。",
            f"Results for {table.reused} cases are taken from {table.folder}.",
        )
        output.show(view.notes(note), language, as_error=True)
    with suppress(KeyboardInterrupt), progress(solid.calculator.title[language]) as watch:
        table.solve(watch)
    results = table.folder / "results.csv"
    status = deliver_table(
        table.results(language), results, options.reports, options.as_json, language, prints=True
    )
    output.tell_saved([results], language)
    return status


def analysed_heads(source: Opened, piles: list[str], language: Language) -> list[tuple[str, Solved]]:
    """The heads that `check --fem` appends. All are known to be sound before the first is begun."""
    values = {pile: values_of("head", source.project, pile, source.path, "--fem") for pile in piles}
    heads, solved = {pile: Solid("head", given).require_sound() for pile, given in values.items()}, []
    for pile, head in heads.items():
        with progress(head.calculator.title[language]) as watch:
            solved.append((pile, head.solve(watch, keeps_partial=True)))
    return solved


def validate(assignments: list[str], as_json: bool, language: Language) -> int:
    """Analyse the source's tests. A missed target is a finding; only a run that does not finish gives status 1."""
    from kuicalc.api import fem_trials

    with (
        output.reporting_errors(language, as_json),
        progress(Text("実験との比較", "Validation")[language]) as watch,
    ):
        records = fem_trials.compared(read_assignments(assignments), watch)
    if as_json:
        output.print_json(records)
    else:
        output.show(fem_trials.summary(records), language)
    return output.NOT_OK if any(record["peak_kn"] is None for record in records) else output.ALL_WELL

"""`kuicalc lab cyclic`, `lab load-test` and `lab fit`."""

from pathlib import Path
from typing import NamedTuple

from kuicalc.api import lab_runs, view
from kuicalc.api.calculators import TableChoice
from kuicalc.api.messages import (
    Language,
    Text,
)
from kuicalc.cli import output
from kuicalc.cli.options import TableFlags, read_assignments


class Options(NamedTuple):
    assignments: list[str]
    flags: TableFlags
    out: Path | None
    reports: list[Path]
    as_json: bool
    language: Language

    @property
    def given(self) -> dict[str, str]:
        return read_assignments(self.assignments)

    @property
    def choice(self) -> TableChoice:
        return (*self.flags, "--")


def cyclic(path: Path | None, options: Options) -> int:
    if path is None:
        return _usage(lab_runs.cyclic_usage(), options)
    with output.reporting_errors(options.language, options.as_json):
        return _deliver(lab_runs.cyclic(path, options.given, options.choice), options)


def load_test(
    path: Path | None, pull: Path | None, boring: Path | None, project: Path | None, options: Options
) -> int:
    if path is None:
        return _usage(lab_runs.load_test_usage(), options)
    with output.reporting_errors(options.language, options.as_json):
        return _deliver(
            lab_runs.load_test(path, options.given, options.choice, pull, boring, project), options
        )


def fit(name: str | None, path: Path | None, options: Options) -> int:
    with output.reporting_errors(options.language, options.as_json):
        if name is not None and path is not None:
            return _deliver(
                lab_runs.fit(name, path, options.given, options.choice, options.language), options
            )
        headers = ("FORM", "", Text("列（または x と y）", "Columns, or x and y"))
        output.list_names(lab_runs.forms(name), options.as_json, options.language, headers)
    return output.BAD_INPUT if name else output.ALL_WELL


def _usage(usage: view.View, options: Options) -> int:
    output.show(usage, options.language, as_error=options.as_json)
    return output.BAD_INPUT


def _deliver(run: lab_runs.Run, options: Options) -> int:
    language = options.language
    output.show(run.account, language, as_error=True)
    run.require_targets(options.reports)
    if options.out:
        run.write_folder(options.out, language)
    run.write_report(options.reports, language)
    output.tell_saved([*options.reports, options.out], language)
    if options.as_json:
        records = run.records(language)
        output.print_json(records if len(records) > 1 else records[0])
    else:
        output.show(run.summary(), language)
    return output.ALL_WELL

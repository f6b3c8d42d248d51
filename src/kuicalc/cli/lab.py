"""`kuicalc lab cyclic`, `lab load-test` and `lab fit`."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from kuicalc.cli import output
from kuicalc.cli.calc import read_assignments
from kuicalc.cli.options import TableFlags
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.formula import Coefficients
from kuicalc.core.schema import messages, parse
from kuicalc.core.text import Language, Text
from kuicalc.document.blocks import Heading, Table
from kuicalc.document.formats import require_targets, write_reports
from kuicalc.files.borings.boring import read_boring_file
from kuicalc.files.project.reader import named_from, read_project
from kuicalc.files.reader import Files
from kuicalc.files.tables.choice import Choice
from kuicalc.files.tables.headers import Known
from kuicalc.lab import cyclic_record, load_record
from kuicalc.lab.cyclic import analyse_file
from kuicalc.lab.fit import fit_table
from kuicalc.lab.forms import FORMS
from kuicalc.lab.load_test import analyse
from kuicalc.lab.tested_pile import LoadTestInputs, TestedPile, project_pile, typed_pile
from kuicalc.reports import readings
from kuicalc.reports.lab.cyclic import cyclic_result
from kuicalc.reports.lab.fit import fit_result
from kuicalc.reports.lab.load_test import load_test_result, pair_result
from kuicalc.reports.lab.result import LabResult, document, save_folder
from kuicalc.reports.settings import label_of


class Options(NamedTuple):
    assignments: list[str]
    flags: TableFlags
    out: Path | None
    reports: list[Path]
    as_json: bool
    language: Language

    @property
    def choice(self) -> Choice:
        return Choice(*self.flags, "--")


def cyclic(path: Path | None, options: Options) -> int:
    if path is None:
        specimen = (
            "…",
            Text(
                "試験体：calc filled-head か calc joint の入力項目",
                "The specimen: the keys of calc filled-head or calc joint",
            ),
        )
        return _usage(
            _columns(cyclic_record.COLUMNS), cyclic_record.CyclicInputs.key_names(), [specimen], options
        )
    with output.reporting_errors(options.language, options.as_json):
        tests = analyse_file(files := Files(), path, read_assignments(options.assignments), options.choice)
        return _deliver([cyclic_result(test) for test in tests], path, files, options)


def load_test(
    path: Path | None, pull: Path | None, boring: Path | None, project: Path | None, options: Options
) -> int:
    if path is None:
        gauges = ("strain_5.5m, …", Text("深さごとのひずみ（μ）", "Microstrain at each depth"))
        return _usage([*_columns(load_record.COLUMNS), gauges], LoadTestInputs.key_names(), [], options)
    with output.reporting_errors(options.language, options.as_json):
        inputs, files, notices = (
            parse(LoadTestInputs, read_assignments(options.assignments)),
            Files(),
            list[Text](),
        )
        if project and boring:
            raise InputError(
                [
                    Problem(
                        Text("--project と同時には使えません。", "Give this or --project, not both."),
                        "--boring",
                    )
                ]
            )
        if pull and inputs.direction == "pull":
            message = Text(
                "--pull を使うときは、最初のファイルを押込み試験にしてください。",
                "With --pull, the first file is the push test.",
            )
            raise InputError([Problem(message, "direction")])
        if project:
            pile = _from_project(project, inputs, files)
        elif stray := [key for key in ("pile", "boring") if getattr(inputs, key)]:
            raise InputError(
                Problem(Text("--project と一緒に指定してください。", "This goes with --project."), key)
                for key in stray
            )
        else:
            pile = typed_pile(inputs, read_boring_file(files, boring, notices) if boring else None)
        test = analyse(
            load_record.read_loading(files, path, inputs.ends_unloaded, options.choice),
            pile,
            "push" if pull else inputs.direction,
        )
        test.warnings.extend(notices)
        if pull:
            result = pair_result(
                test,
                analyse(
                    load_record.read_loading(files, pull, inputs.ends_unloaded, options.choice), pile, "pull"
                ),
            )
        else:
            result = load_test_result(test)
        return _deliver([result], path, files, options)


def _from_project(path: Path, inputs: LoadTestInputs, files: Files) -> TestedPile:
    project = read_project(path)
    files.hashes |= {path.parent / name: digest for name, digest in project.files.items()}
    chosen = []
    for key, name, known in (
        ("pile", inputs.pile, project.piles),
        ("boring", inputs.boring, project.borings),
    ):
        if (name := name or (next(iter(known)) if len(known) == 1 else "")) not in known:
            message = (
                Text(f"{name} はありません。", f"There is no {name}.") if name else messages.missing(key)
            )
            raise InputError([Problem(message.then(messages.suggestion(name, known)), key, str(path))])
        chosen.append(name)
    return project_pile(
        project.piles[chosen[0]], project.borings[chosen[1]], Coefficients(project.coefficients), inputs
    )


def fit(name: str | None, path: Path | None, options: Options) -> int:
    with output.reporting_errors(options.language, options.as_json):
        if name is not None and name not in FORMS:
            message = Text(f"{name} という式はありません。", f"There is no form named {name}.")
            raise InputError([Problem(message.then(messages.suggestion(name, FORMS)))])
        if name is None or path is None:
            forms = {known: form for known, form in FORMS.items() if name in (None, known)}
            if options.as_json:
                output.print_json({known: form.title[options.language] for known, form in forms.items()})
            else:
                rows = [
                    (known, form.title, " ".join((form.measured, *form.keys)))
                    for known, form in forms.items()
                ]
                output.show(
                    [Table(("FORM", "", Text("列（または x と y）", "Columns, or x and y")), rows)],
                    options.language,
                )
            return output.BAD_INPUT if name else output.ALL_WELL
        fitted = fit_table(
            files := Files(), path, FORMS[name], read_assignments(options.assignments), options.choice
        )
        return _deliver([fit_result(name, fitted, options.language)], path, files, options)


def _columns(known: Mapping[str, Known]) -> list[tuple[str, Text]]:
    return [(key, label_of(key)) for key, column in known.items() if key == column.key]


def _usage(
    columns: list[tuple[str, Text]], keys: Iterable[str], more: list[tuple[str, Text]], options: Options
) -> int:
    blocks = [
        Heading(1, Text("ファイルの列", "Columns of the file")),
        Table((), columns),
        Heading(1, "KEY=VALUE"),
        Table((), [*((key, label_of(key)) for key in keys), *more]),
    ]
    output.show(blocks, options.language, as_error=options.as_json)  # type: ignore[arg-type]
    return output.BAD_INPUT


def _deliver(results: Sequence[LabResult], path: Path, files: Files, options: Options) -> int:
    language, hashes = options.language, files.hashes
    read = [named_from(path, reading) for reading in files.readings]
    output.tell_read(read, language)
    account = [Heading(2, readings.TITLE), *readings.reading_blocks(read)]
    warnings = [warning for reading in read for warning in reading.placed_warnings]
    last = results[-1]
    results = [
        *results[:-1],
        replace(last, detail=[*last.detail, *account], warnings=[*last.warnings, *warnings]),
    ]
    require_targets(options.reports, list(hashes))
    if options.out:
        save_folder(results, options.out, hashes, language)
    write_reports(
        document(results, path.name, [*hashes.values(), *options.assignments, *filter(None, options.flags)]),
        options.reports,
        language,
    )
    output.tell_saved([*options.reports, *([options.out] if options.out else [])], language)
    if options.as_json:
        records = [result.to_dict(language) for result in results]
        output.print_json(records if len(records) > 1 else records[0])
    else:
        output.show([block for result in results for block in result.blocks(in_full=False)], language)
    return output.ALL_WELL

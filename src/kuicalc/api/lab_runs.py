"""The three jobs on test records, from their files to their reports, for the library and the command."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from kuicalc.api import view
from kuicalc.api.calculators import TableChoice
from kuicalc.api.messages import goes_with
from kuicalc.api.records import File
from kuicalc.api.source import one_of, opened
from kuicalc.api.view import View
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.formula import Coefficients
from kuicalc.core.schema import messages, parse
from kuicalc.core.text import Language, Message, Text
from kuicalc.document.blocks import Heading
from kuicalc.document.formats import require_targets, write_reports
from kuicalc.files.borings.boring import read_boring_file
from kuicalc.files.project.reader import named_from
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


class Run:
    """The results of one job, with the account of the files that it read."""

    def __init__(
        self,
        results: Sequence[LabResult],
        path: Path,
        files: Files,
        given: Mapping[str, Any],
        choice: TableChoice,
    ) -> None:
        read, last = [named_from(path, reading) for reading in files.readings], results[-1]
        detail = [*last.detail, Heading(2, readings.TITLE), *readings.reading_blocks(read)]
        warnings = [*last.warnings, *(warning for reading in read for warning in reading.placed_warnings)]
        self._results = [*results[:-1], replace(last, detail=detail, warnings=warnings)]
        self._name, self._files = path.name, list(files.hashes)
        self._identity = [
            *files.hashes.values(),
            *(f"{k}={v}" for k, v in given.items()),
            *filter(None, choice[:3]),
        ]
        self.account = view.notable(read)

    def records(self, language: Language) -> list[dict[str, Any]]:
        return [result.to_dict(language) for result in self._results]

    def summary(self) -> View:
        return View(block for result in self._results for block in result.blocks(in_full=False))

    def require_targets(self, targets: Sequence[Path]) -> None:
        require_targets(targets, self._files)

    def write_report(self, targets: Sequence[Path], language: Language) -> None:
        self.require_targets(targets)
        write_reports(document(self._results, self._name, self._identity), targets, language)

    def write_folder(self, folder: Path, language: Language) -> None:
        save_folder(self._results, folder, self._files, language)


def cyclic(path: Path, given: Mapping[str, Any], choice: TableChoice) -> Run:
    tests = analyse_file(files := Files(), path, given, Choice(*choice))
    return Run([*map(cyclic_result, tests)], path, files, given, choice)


def load_test(
    path: Path,
    given: Mapping[str, Any],
    choice: TableChoice,
    pull: Path | None,
    boring: Path | None,
    project: File | Mapping[str, Any] | None,
) -> Run:
    inputs, files, notices = parse(LoadTestInputs, given), Files(), list[Text]()
    of_pull, of_boring, of_project = (
        ("--pull", "--boring", "--project") if choice[3] == "--" else ("pull", "boring_file", "project")
    )
    if project and boring:
        message = Message(
            "given-with-project",
            f"{of_project} と同時には使えません。",
            f"Give this or {of_project}, not both.",
        )
        raise InputError([Problem(message, of_boring)])
    if pull and inputs.direction == "pull":
        message = Message(
            "push-test-comes-first",
            f"{of_pull} を使うときは、最初のファイルを押込み試験にしてください。",
            f"With {of_pull}, the first file is the push test.",
        )
        raise InputError([Problem(message, "direction")])
    if project:
        pile = _from_project(project, inputs, files)
    elif stray := [key for key in ("pile", "boring") if getattr(inputs, key)]:
        raise InputError(goes_with(key, of_project) for key in stray)
    else:
        pile = typed_pile(inputs, read_boring_file(files, boring, notices) if boring else None)

    def loading(file: Path) -> load_record.Loading:
        return load_record.read_loading(files, file, inputs.ends_unloaded, Choice(*choice))

    test = analyse(loading(path), pile, "push" if pull else inputs.direction)
    test.warnings.extend(notices)
    result = pair_result(test, analyse(loading(pull), pile, "pull")) if pull else load_test_result(test)
    return Run([result], path, files, given, choice)


def _from_project(given: File | Mapping[str, Any], inputs: LoadTestInputs, files: Files) -> TestedPile:
    source = opened(given)
    project, path = source.project, source.path
    files.hashes |= {path.parent / name: digest for name, digest in project.files.items()}
    pile = project.piles[one_of(project.piles, inputs.pile, "pile", "pile", path)]
    boring = project.borings[one_of(project.borings, inputs.boring, "boring", "boring", path)]
    return project_pile(pile, boring, Coefficients(project.coefficients), inputs)


def fit(name: str, path: Path, given: Mapping[str, Any], choice: TableChoice, language: Language) -> Run:
    forms(name)
    fitted = fit_table(files := Files(), path, FORMS[name], given, Choice(*choice))
    return Run([fit_result(name, fitted, language)], path, files, given, choice)


def forms(name: str | None) -> list[tuple[str, Text, str]]:
    """The name, title and columns of this form, or of every one."""
    if name is not None and name not in FORMS:
        message = Message(
            "unknown-form", f"{name} という式はありません。", f"There is no form named {name}.", key=name
        )
        raise InputError([Problem(message.then(messages.suggestion(name, FORMS)))])
    return [
        (key, form.title, " ".join((form.measured, *form.keys)))
        for key, form in FORMS.items()
        if name in (None, key)
    ]


def cyclic_usage() -> View:
    specimen = Text(
        "試験体：calc filled-head か calc joint の入力項目",
        "The specimen: the keys of calc filled-head or calc joint",
    )
    return _usage(cyclic_record.COLUMNS, [], cyclic_record.CyclicInputs.key_names(), [("…", specimen)])


def load_test_usage() -> View:
    gauges = ("strain_5.5m, …", Text("深さごとのひずみ（μ）", "Microstrain at each depth"))
    return _usage(load_record.COLUMNS, [gauges], LoadTestInputs.key_names(), [])


def _usage(
    columns: Mapping[str, Known],
    more_columns: list[tuple[str, Text]],
    keys: Iterable[str],
    more_keys: list[tuple[str, Text]],
) -> View:
    return (
        view.heading(Text("ファイルの列", "Columns of the file"))
        + view.listing(
            [*((key, label_of(key)) for key, column in columns.items() if key == column.key), *more_columns]
        )
        + view.heading("KEY=VALUE")
        + view.listing([*((key, label_of(key)) for key in keys), *more_keys])
    )

"""Check a project."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kuicalc.api.project_results import Result, result_of
from kuicalc.api.records import File
from kuicalc.api.running import Progress, Switch, Watch
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language

if TYPE_CHECKING:
    from kuicalc.api.source import Opened
    from kuicalc.api.view import View


def check(
    project: File | Mapping[str, Any],
    *,
    language: Language | None = None,
    folder: File | None = None,
    progress: Progress | None = None,
    cancel: Switch | None = None,
) -> Result:
    """Check a project, given as a file or as a mapping whose paths are from `folder`.

    Messages are in `language`, else the project's, else English. `progress` gets the share that is done.
    Raises `InputError` with every fault in the input, and `Cancelled` once `cancel` is set.
    """
    from kuicalc.api.source import opened

    return checked(opened(project, folder), language, Watch(progress, cancel))


def checked(source: "Opened", language: Language | None, watch: Watch) -> Result:
    from kuicalc.design.evaluation import check_project

    outcome = check_project(source.project, between=watch)
    watch(1.0)
    return result_of(outcome, source.language(language), source.inputs)


def read_project(file: File) -> dict[str, Any]:
    """A project file or workbook as a mapping to change and pass to `check` or `size`.

    Its loads are rows in kN, its tables of layers are read in, and its logs have absolute paths.
    Raises `InputError` unless the project is sound.
    """
    from kuicalc.api.source import opened
    from kuicalc.files.project.contents import contents_of

    source = opened(file)
    return contents_of(source.source, source.project, source.path, None).as_mapping()


def stated_language(project: Path) -> Language | None:
    """The project's own language, even if it has faults that must be told in it."""
    from kuicalc.files.project import reader

    return reader.stated_language(project)


def opened_for_reports(project: Path, reports: Sequence[Path], problems: Iterable[Problem] = ()) -> "Opened":
    """Read a project, and tell its faults together with those of the reports' names and any other `problems`."""
    from kuicalc.api.source import opened
    from kuicalc.document.formats import require_targets
    from kuicalc.files.reader import gathering

    found: list[Problem] = []
    with gathering(found, project):
        require_targets(reports)
    with gathering(found, project):
        source = opened(project)
    if found := [*found, *problems]:
        raise InputError(found)
    return source


def coefficients() -> "View":
    """Every coefficient that a project may set."""
    from kuicalc.api.view import View
    from kuicalc.reports.coefficients import all_coefficients

    return View([all_coefficients()])

"""Import a building program's files into a project."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kuicalc.api.records import File, Record
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message, say

if TYPE_CHECKING:
    from kuicalc.api.view import View
    from kuicalc.files.programs.importing import Import


@dataclass(frozen=True, kw_only=True)
class ImportedSupport(Record):
    """A support as the files give it. `axial_kn` is by case."""

    name: str
    x_m: float | None
    y_m: float | None
    count: int | None
    axial_kn: Mapping[str, float]


@dataclass(frozen=True, kw_only=True)
class ImportedPile(Record):
    """One pile of the files' plan."""

    support: str
    x_m: float | None
    y_m: float | None
    diameter_mm: float | None


@dataclass(frozen=True, kw_only=True)
class ImportedChange(Record):
    """A value that an import changes in a `table` such as `loads`. With no `key`, a whole entry is added or removed."""

    table: str
    name: str
    key: str | None
    before: Any
    after: Any


@dataclass(frozen=True, kw_only=True)
class ImportResult(Record):
    """What some files give, and what they would change in `project`. Nothing is saved until `write_project`.

    `cases` has each case's keys and its `total_kn`. The project cannot be checked while anything is `missing`.
    """

    project: str
    supports: tuple[ImportedSupport, ...]
    piles: tuple[ImportedPile, ...]
    cases: Mapping[str, Mapping[str, Any]]
    missing: tuple[str, ...]
    unmatched: tuple[str, ...]
    notes: tuple[str, ...]
    taken: tuple[str, ...]
    changes: tuple[ImportedChange, ...]

    def write_project(self) -> list[Path]:
        """Save the project and its tables, and give their paths. Files that they replace are kept in `before-import`."""
        return written(self)[0]


def import_files(files: File | Iterable[File], out: File, *, language: Language = "en") -> ImportResult:
    """Read any mix of an SS7 result CSV, an ST-Bridge model, MIDAS's reactions and boring logs.

    `out` is the project's folder, or its TOML file. One that exists is revised: it keeps its piles, ground and comments.
    Raises `InputError` if a file cannot be read.
    """
    from kuicalc.files.programs.importing import Import
    from kuicalc.files.programs.joining import shifted

    if not (paths := [Path(files)] if isinstance(files, str | PathLike) else [*map(Path, files)]):
        raise InputError(
            [
                Problem(
                    Message(
                        "nothing-to-import",
                        "取り込むファイルを指定してください。",
                        "Name the files to import.",
                    )
                )
            ]
        )
    job = Import(paths, Path(out))
    account, names, feet = job.account, job.revision.names, job.building.supports
    places = {foot.name: shifted(foot.place_m, job.revision.shift_m) for foot in feet if foot.place_m}

    def place(name: str, dx_mm: float = 0, dy_mm: float = 0) -> dict[str, Any]:
        x, y = shifted(places[name], (dx_mm / 1e3, dy_mm / 1e3)) if name in places else (None, None)
        return {"x_m": x, "y_m": y}

    values = {
        "project": str(job.path),
        "supports": [
            ImportedSupport(name=names[f.name], **place(f.name), count=f.count, axial_kn=f.axial_kn)
            for f in feet
        ],
        "piles": [
            ImportedPile(support=names[f.name], **place(f.name, *pile[:2]), diameter_mm=pile.diameter_mm)
            for f in feet
            for pile in f.piles
        ],
        "cases": {
            name: dict.fromkeys(("term", "cause", "direction_deg", "shear_kn"))
            | keys
            | {
                "total_kn": round(math.fsum(forces), 3)
                if (forces := [f.axial_kn[name] for f in feet if name in f.axial_kn])
                else None
            }
            for name, keys in job.building.cases.items()
        },
        **{
            key: [text[language] for text in getattr(account, key)]
            for key in ("missing", "unmatched", "notes")
        },
        "taken": [
            f"{file}: {what[language]} ({say(where, language)})" for file, what, where in account.taken
        ],
        "changes": [ImportedChange(**change._asdict()) for change in job.changes or ()],
    }
    return ImportResult._of(values, job)


def written(result: ImportResult) -> tuple[list[Path], Path | None]:
    """Save an import, and give its files and the folder that keeps the old ones."""
    job: Import = result._working
    return job.write()


def summary(result: ImportResult) -> "View":
    from kuicalc.api.view import View
    from kuicalc.reports.imported import account_blocks

    job: Import = result._working
    return View(account_blocks(job.account, result.cases, len(result.supports), len(result.piles)))


def changes(result: ImportResult) -> "View":
    """What a revision changes. A new project has nothing to show."""
    from kuicalc.api.view import View
    from kuicalc.reports.imported import change_blocks

    job: Import = result._working
    return View(() if job.changes is None else change_blocks(job.changes))

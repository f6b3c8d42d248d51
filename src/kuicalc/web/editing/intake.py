"""Take a building program's dropped files into the draft, as one step that can be undone."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from kuicalc.api.view import View
from kuicalc.core.schema.plain_words import in_words
from kuicalc.core.text import Language, Text, say
from kuicalc.document.blocks import Paragraph
from kuicalc.files.paths import name_from
from kuicalc.files.programs import record
from kuicalc.files.programs.building import Account, Building
from kuicalc.files.programs.changes import Change, changes_between
from kuicalc.files.programs.importing import job_of
from kuicalc.files.programs.revision import Job, Revision
from kuicalc.files.programs.sources import read_sources
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.folder import unused
from kuicalc.files.project.plan_tables import plan_table_text
from kuicalc.files.saving import remove, save
from kuicalc.files.tables.csv_text import excel_bytes
from kuicalc.reports.imported import account_blocks, change_blocks
from kuicalc.web.editing.forms import choice_name, field_label
from kuicalc.web.editing.uploads import DATA_ENDINGS, kept
from kuicalc.web.editing.workspace import Workspace

_MOST_ROWS_IN_THE_PROJECT = 500  # a longer table makes the project's file slow to save, and hard to read


def take_in(
    workspace: Workspace,
    dropped: Mapping[str, bytes],
    revision: int,
    language: Language,
    *,
    as_new: bool,
    is_trial: bool,
) -> dict[str, Any]:
    """Read the files, and give their `account` and the `changes` to a job that has supports already.

    With `as_new`, or no project open, they start one. A trial changes nothing, and leaves no file.
    """
    with workspace.lock:
        workspace.require(revision)
        is_new = as_new or workspace.stored is None
        path = unused(workspace.folder.root / "project.toml") if is_new else workspace.path
        draft = _without_idle_cases(Draft.of({"format": 1}, []) if is_new else workspace.draft)
    old = job_of(draft, path, workspace.folder.files(path, draft.data))
    with kept(workspace, path.parent / "imports", dropped, (".stb", *DATA_ENDINGS)) as paths:
        building, borings = read_sources(paths)
        job = Revision(old, building, borings, path).job
        answer = {
            "account": _account(building).markup(language),
            "changes": _changes(old, job, language).markup(language) if old.loads else None,
        }
        needed = set() if is_trial else {file for boring in borings for file in boring.files.values()}
        for file in paths:
            if not any(one.is_relative_to(file) for one in needed):  # a log may be inside a zip
                remove(file)
        if not is_trial:
            taken = Draft.of(_with_tables(old, job, path, paths[0].parent), job.loads)
            with workspace.lock:
                workspace.require(revision)
                if is_new:
                    workspace.start("empty", language)
                    taken = Draft.of(taken.data | {"language": language}, taken.loads)
                workspace.change(taken)
    return answer


def _without_idle_cases(draft: Draft) -> Draft:
    """A new project's two cases only show the way, and must not stay beside the files' own."""
    if draft.loads:
        return draft
    cases = {name: case for name, case in draft.data["cases"].items() if case.keys() - {"term"}}
    return Draft(draft.data | {"cases": cases}, [])


def _changes(old: Job, new: Job, language: Language) -> View:
    """What an import changes, with each key and each choice by its name."""

    def worded(change: Change) -> Change:
        if change.key is None or (change.table == "loads" and change.key in new.data["cases"]):
            return change
        label = say(field_label(change.key, change.table) or change.key, language)
        before, after = (
            choice_name(value, language) if change.table == "cases" else value for value in change[3:]
        )
        return change._replace(key=label, before=before, after=after)

    blocks = list(change_blocks([worded(change) for change in changes_between(old, new)]))
    if len(blocks) > 2:  # the last tells of the changes that are not shown, and of a command's flag
        blocks[-1] = Paragraph(Text("ほかにも、より小さな変更があります。", "There are smaller changes too."))
    return View(blocks)


def _account(building: Building) -> View:
    feet = building.supports
    cases = {
        name: dict.fromkeys(("term", "cause", "direction_deg", "shear_kn"))
        | keys
        | {
            "total_kn": sum(forces)
            if (forces := [f.axial_kn[name] for f in feet if name in f.axial_kn])
            else None
        }
        for name, keys in building.cases.items()
    }
    own = building.account
    account = Account(
        own.taken, *([*map(in_words, texts)] for texts in (own.missing, own.unmatched, own.notes))
    )
    return View(account_blocks(account, cases, len(feet), sum(len(foot.piles) for foot in feet)))


def _with_tables(old: Job, job: Job, project: Path, folder: Path) -> dict[str, Any]:
    """The project's keys. A table that is long, or has notes, goes in a new file, so that no file is written over."""
    data = dict(job.data)
    if job.record != old.record:
        name, content = record.record_file(job.record)
        save(folder / name, content)
        data[record.KEY] = name_from(project, folder / name)
    for key, rows in job.tables.items():
        if rows == old.tables.get(key, []):
            continue
        if not rows:
            del data[key]
        elif len(rows) <= _MOST_ROWS_IN_THE_PROJECT and not any("note" in row for row in rows):
            data[key] = rows
        else:
            save(file := unused(folder / f"{key}.csv"), excel_bytes(plan_table_text(key, rows)))
            data[key] = name_from(project, file)
    return data

"""An import, worked out against the project on disk and not yet written."""

import os
from collections.abc import Sequence
from pathlib import Path

from kuicalc.core.errors import InputError, Problem, grouped
from kuicalc.core.text import Message, Text
from kuicalc.design.input.plan import ROW_MODELS
from kuicalc.files.paths import beside
from kuicalc.files.programs import record
from kuicalc.files.programs.changes import changes_between
from kuicalc.files.programs.gaps import gaps_in
from kuicalc.files.programs.revision import Job, Revision
from kuicalc.files.programs.sources import read_sources
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.folder import BACKUP, Folder, unused
from kuicalc.files.project.plan_tables import editable_plan_rows, plan_table_text
from kuicalc.files.project.stored import Stored, on_disk
from kuicalc.files.reader import Files, refusal
from kuicalc.files.saving import is_same_file, settle, sole_writer
from kuicalc.files.tables.csv_text import excel_bytes

_IS_A_WORKBOOK = Message(
    "import-into-workbook",
    "取り込み先は TOML のプロジェクトです。ブックは kuicalc convert で TOML にしてから取り込んでください。",
    "An import goes into a TOML project. Turn a workbook into one with kuicalc convert first.",
)
_CHANGED_MEANWHILE = Message(
    "changed-since-read",
    "取り込みの途中でこのファイルが変更されました。もう一度取り込んでください。",
    "This file has changed since it was read. Import again.",
)


def _project_in(out: Path) -> Path:
    project = out if out.suffix.lower() == ".toml" else out / "project.toml"
    workbook = out if out.suffix.lower() == ".xlsx" else project.with_suffix(".xlsx")
    if workbook == out or (os.path.lexists(workbook) and not os.path.lexists(project)):
        raise refusal(workbook, _IS_A_WORKBOOK)
    return project.absolute()


def job_of(draft: Draft, path: Path, files: Files) -> Job:
    """A draft with its tables read in. It is refused unless an import can tell its supports apart."""
    tables = {}
    for key in ROW_MODELS:
        if isinstance(stated := draft.data.get(key), str):
            tables[key] = editable_plan_rows(key, files, beside(path, stated))
        elif isinstance(stated, list) and all(isinstance(row, dict) for row in stated):
            tables[key] = stated
    caps, foundation = (draft.data.get(key, {}) for key in ("caps", "foundation"))
    if not (
        isinstance(foundation, dict)
        and isinstance(caps, dict)
        and all(isinstance(cap, dict) for cap in caps.values())
    ):
        raise refusal(
            path,
            Message(
                "not-a-table",
                "[caps] か [foundation] が表になっていません。",
                "[caps] or [foundation] is not a table.",
            ),
        )
    names = [row.get("support") for row in draft.loads]
    if len({*names} - {None, ""}) < len(names):
        raise refusal(
            path,
            Message(
                "support-names-faulty",
                "軸力表の符号に空欄か重複があります。直してから取り込んでください。",
                "A support's name is blank or repeated. Mend that first.",
            ),
            "loads",
        )
    return Job(draft.data, draft.loads, tables, record.read_record(draft.data.get(record.KEY), path, files))


class Import:
    """`changes` is None for a new project. `contents` has each file to write, and the project last."""

    def __init__(self, paths: Sequence[Path], out: Path) -> None:
        settle(out.parent if out.suffix.lower() == ".toml" else out)
        self.path = path = _project_in(out)
        self.building, borings = read_sources(paths)
        self.account, self._folder = self.building.account, Folder(path.parent)
        stored = (
            Stored.read(self._folder, path, may_name_others=True) if os.path.lexists(path) else Stored(path)
        )
        tables = Files()
        tables.hashes |= stored.tables
        old = job_of(stored.draft, path, tables) if stored.draft else Job()
        self.revision = Revision(old, self.building, borings, path)
        self.job = job = self.revision.job
        self.changes = list(changes_between(old, job)) if stored.draft else None
        self.contents: dict[Path, bytes] = {}
        draft = Draft.of(self._with_tables(old), job.loads)
        self.contents |= reversed(stored.after_saving(draft, path, self._folder).contents.items())
        # As they were read, so that a save by another program since then is noticed.
        self._before = {file: on_disk(file) for file in (*self.contents, *stored.tables)} | stored.contents
        if not stored.draft:
            self._before[path] = None
        tables.require_whole(path)
        self.contents = {
            file: content for file, content in self.contents.items() if content != self._before[file]
        }
        for file in self.contents:
            if any(is_same_file(file, source) for source in paths):
                raise refusal(
                    file,
                    Message(
                        "target-is-a-source",
                        "これは取り込むファイルです。別のフォルダを指定してください。",
                        "This file is being imported. Choose another folder.",
                    ),
                )
        self._find_gaps()

    def _with_tables(self, old: Job) -> dict[str, object]:
        """The project's keys. A table stays where it is, unless its file is not one that we could have written."""
        data = dict(self.job.data)
        if self.job.record != old.record:
            data[record.KEY], content = record.record_file(self.job.record)
            self.contents[self.path.with_name(data[record.KEY])] = content
        for key, rows in self.job.tables.items():
            stated = data.get(key)
            if rows == old.tables.get(key, []):
                continue
            if not rows:
                del data[key]
            elif isinstance(stated, list) or (key == "grid" and stated is None):
                data[key] = rows
            else:
                file = beside(self.path, stated) if isinstance(stated, str) else None
                if not (file and file.suffix.lower() == ".csv" and self._folder.holds(file)):
                    file = unused(self.path.with_name(f"{self.path.stem}-{key}.csv"))
                    data[key] = file.name
                self.contents[file] = excel_bytes(plan_table_text(key, rows))
        return data

    def _find_gaps(self) -> None:
        job, account, problems = self.job, self.account, list[Problem]()
        tables = {
            key: [{own: cell for own, cell in row.items() if own != "note"} for row in rows]
            for key, rows in job.tables.items()
            if rows
        }
        data = {key: value for key, value in job.data.items() if key not in job.tables} | tables
        self._folder.admit(self.path, data)
        try:
            Draft.of(data, job.loads).project(self._folder, self.path)
        except InputError as error:
            problems = list(error.problems)
        if not problems:  # the engineer has given what the files lack
            account.notes, account.missing = account.missing + account.notes, []
        elif not (gaps := list(gaps_in(job, problems))):
            gaps = [Text(problem.describe("ja"), problem.describe("en")) for problem in grouped(problems)]
        account.missing += gaps if problems else []

    def write(self) -> tuple[list[Path], Path | None]:
        """Write the files, and give them and the folder in which those that they replace are kept."""
        with sole_writer(self.path.parent) as save_all:
            if stale := [file for file, content in self._before.items() if on_disk(file) != content]:
                raise InputError(Problem(_CHANGED_MEANWHILE, file=str(file)) for file in stale)
            written = dict(reversed(self.contents.items()))
            backup, copies = unused(self.path.with_name(BACKUP)), dict[Path, bytes]()
            for file in written:
                if (content := self._before[file]) is not None:
                    name = f"{len(copies)}-{file.name}" if backup / file.name in copies else file.name
                    copies[backup / name] = content
            save_all(written | copies)
        self._before |= written
        self.contents = {}
        return list(written), backup if copies else None

"""A project on disk: open it, tell whether another program has changed it, and save over it."""

import hashlib
import os
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from kuicalc.errors import InputError, Problem
from kuicalc.inputs import limits
from kuicalc.inputs.cells import Grid
from kuicalc.inputs.files import Files, beside, decode, refusal
from kuicalc.inputs.load_rows import columns_of, editable_rows
from kuicalc.inputs.loads import CASE
from kuicalc.inputs.project_file import read_source, require_known_format
from kuicalc.inputs.project_workbook import is_workbook
from kuicalc.inputs.table import read_table, table_on
from kuicalc.report.csv_text import csv_text, excel_bytes
from kuicalc.report.project.edited import loads_beside
from kuicalc.report.project.synced import synced
from kuicalc.report.saving import remove, save
from kuicalc.text import Text
from kuicalc.web.draft import Draft
from kuicalc.web.folder import Folder, unused


class Conflict(Exception):
    """Saving would replace these files, which hold something that this page has not seen."""

    def __init__(self, paths: list[Path]) -> None:
        super().__init__(paths)
        self.paths = paths


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def on_disk(path: Path) -> bytes | None:
    with suppress(InputError):
        return Files().read(path)
    return None


@dataclass(frozen=True)
class Stored:
    """`draft` is what the files hold, and None before the first save. `contents` are their bytes as last read or written.

    `text` is the TOML whose comments a save keeps, and `loads` its name for the table of loads.
    """

    path: Path
    text: str = ""
    draft: Draft | None = None
    loads: str | None = None
    contents: dict[Path, bytes] = field(default_factory=dict)

    @classmethod
    def read(cls, folder: Folder, path: Path, may_name_others: bool = False) -> "Stored":
        problems: list[Problem] = []
        source = read_source(Files() if may_name_others else folder.files(path, {}), path, problems)
        require_known_format(source.data, path)
        if problems:
            raise InputError(problems)
        if may_name_others:
            folder.admit(path, source.data)
        files = folder.files(path, source.data)
        if "format" not in source.data:
            raise refusal(
                path,
                Text(
                    "kuicalc のプロジェクトではありません（format がありません）。",
                    "This is no kuicalc project: it has no format.",
                ),
            )
        draft, contents = Draft.of(source.data, []), {path: files.read(path)}
        loads = None if source.loads else source.data.get("loads")
        if isinstance(source.loads, Grid):
            draft = draft.with_loads(
                editable_rows(table_on(source.loads, path, draft.names.columns), draft.names)
            )
        elif isinstance(loads, str):
            file = beside(path, loads)
            contents[file] = files.read(file)
            table = read_table(files, file, draft.names.columns, may_be_empty=True)
            draft = draft.with_loads(editable_rows(table, draft.names))
        text = "" if is_workbook(path) else decode(contents[path], path)
        return cls(path, text, draft, loads if isinstance(loads, str) else None, contents)

    def changed(self) -> list[Path]:
        return [path for path, content in self.contents.items() if on_disk(path) != content]

    def after_saving(self, draft: Draft, target: Path, folder: Folder) -> "Stored":
        """A table of loads in the user's own layout is never rewritten: ours goes beside it."""
        table, loads = _loads_text(draft), self.loads
        file = beside(self.path, loads) if loads else None
        old_table = _loads_text(self.draft) if self.draft else None
        contents = {file: self.contents[file]} if file else {}
        if file is None or table != old_table or on_disk(file) != contents[file]:
            is_ours = (
                file
                and target == self.path
                and folder.holds(file)
                and _text_of(contents[file], file) == old_table
            )
            file = file if file and is_ours else unused(loads_beside(target))
            loads, contents = loads if is_ours else file.name, {file: excel_bytes(table)}
        text = synced(
            self.text,
            {key: value for key, value in draft.data.items() if key == "format"}
            | {"loads": loads}
            | draft.data,
        )
        old = self.contents.get(self.path, b"")
        is_same = self.draft and (draft.data, loads, target) == (self.draft.data, self.loads, self.path)
        content = (
            old
            if is_same
            else (text.replace("\n", "\r\n") if b"\r\n" in old and self.text else text).encode()
        )
        limits.PROJECT_FILE.require(len(content), target)
        return replace(
            self, path=target, text=text, draft=draft, loads=loads, contents={target: content} | contents
        )

    def save(self, draft: Draft, target: Path, folder: Folder, overwrite: bool) -> "Stored":
        """The project goes last. If it cannot be written, the table of loads is put back as it was."""
        folder.require(target)
        new = self.after_saving(draft, target, folder)
        clashes = self.changed() if target in self.contents else [target] * os.path.lexists(target)
        if clashes and not overwrite:
            raise Conflict(clashes)
        undo: dict[Path, bytes | None] = {}
        try:
            for path, content in reversed(new.contents.items()):
                if (before := on_disk(path)) != content:
                    save(real := Path(os.path.realpath(path)), content)
                    undo[real] = before
        except InputError:
            for path, before in undo.items():
                remove(path) if before is None else save(path, before)
            raise
        return new


def _text_of(content: bytes, path: Path) -> str | None:
    with suppress(InputError):
        return decode(content, path)
    return None


def _loads_text(draft: Draft) -> str:
    has_notes = any(row.get("note") for row in draft.loads)
    keys = [key for key in columns_of(list(draft.data["cases"])) if has_notes or key != "note"]
    return csv_text(
        [
            [key.removeprefix(CASE) for key in keys],
            *([row.get(key, "") for key in keys] for row in draft.loads),
        ]
    )

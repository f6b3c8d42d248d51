"""A project on disk: open it, tell whether another program has changed it, and save over it."""

import hashlib
import os
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from kuicalc.api.editing.draft import Draft
from kuicalc.api.editing.folder import Folder, unused
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Text
from kuicalc.design.model.reading import Reading
from kuicalc.files import limits
from kuicalc.files.encoding import decode
from kuicalc.files.paths import beside
from kuicalc.files.project.edited import loads_beside
from kuicalc.files.project.load_rows import columns_of, editable_rows
from kuicalc.files.project.loads import CASE
from kuicalc.files.project.reader import loads_table, read_source, require_known_format
from kuicalc.files.project.toml_sync import synced
from kuicalc.files.project.toml_writer import loads_text
from kuicalc.files.project.workbook_reader import is_workbook
from kuicalc.files.reader import Files, refusal
from kuicalc.files.saving import remove, save
from kuicalc.files.tables.choice import LOADS_KEYS
from kuicalc.files.tables.csv_text import excel_bytes
from kuicalc.files.tables.delimited import delimited
from kuicalc.files.tables.finder import table_on


class Conflict(Exception):
    """A refusal to save. Saving would replace these files, which hold something that this page has not seen."""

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
    """A project as it is on disk.

    `draft` is what the files hold, and None before the first save. `contents` are their bytes as last read or
    written.

    `text` is the TOML whose comments a save keeps, and `loads` its name for the table of loads. `choices` are the
    keys that say how that table is read, and `reading` is the account of it.
    """

    path: Path
    text: str = ""
    draft: Draft | None = None
    loads: str | None = None
    contents: dict[Path, bytes] = field(default_factory=dict)
    choices: dict[str, Any] = field(default_factory=dict)
    reading: Reading | None = None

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
        if table := loads_table(source, files, path, draft.names):
            contents[table.path] = files.read(table.path)
            draft = draft.with_loads(editable_rows(table, draft.names))
        text = "" if is_workbook(path) else decode(contents[path], path)
        choices = {key: source.data[key] for key in LOADS_KEYS if key in source.data}
        loads = loads if isinstance(loads, str) else None
        return cls(path, text, draft, loads, contents, choices, table.reading if table else None)

    def reading_for(self, draft: Draft) -> Reading | None:
        """The account of the table of loads, while the draft's loads are still those."""
        return self.reading if self.draft and draft.loads == self.draft.loads else None

    def changed(self) -> list[Path]:
        return [path for path, content in self.contents.items() if on_disk(path) != content]

    def after_saving(self, draft: Draft, target: Path, folder: Folder) -> "Stored":
        """What the files would hold once the draft is saved.

        A table of loads in the user's own layout is never rewritten: ours goes beside it.
        """
        table, loads = _loads_text(draft), self.loads
        file = beside(self.path, loads) if loads else None
        old_table = _loads_text(self.draft) if self.draft else None
        contents, choices, reading = {file: self.contents[file]} if file else {}, self.choices, self.reading
        if file is None or table != old_table or on_disk(file) != contents[file]:
            is_ours = (
                file
                and not self.choices
                and target == self.path
                and folder.holds(file)
                and _text_of(contents[file], file) == old_table
            )
            file = file if file and is_ours else unused(loads_beside(target))
            loads, contents = loads if is_ours else file.name, {file: excel_bytes(table)}
            choices, reading = {}, None
            with suppress(InputError):  # a draft need not be sound
                reading = table_on(delimited(table, file), file, draft.names.columns).reading
        text = synced(
            self.text,
            {key: value for key, value in draft.data.items() if key == "format"}
            | {"loads": loads}
            | choices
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
            self,
            path=target,
            text=text,
            draft=draft,
            loads=loads,
            contents={target: content} | contents,
            choices=choices,
            reading=reading,
        )

    def save(self, draft: Draft, target: Path, folder: Folder, overwrite: bool) -> "Stored":
        """Write the draft's files.

        The project goes last. If it cannot be written, the table of loads is put back as it was.
        """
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
    keys = [key for key in columns_of(list(draft.data["cases"]), draft.loads) if has_notes or key != "note"]
    return loads_text(
        [
            [key.removeprefix(CASE) for key in keys],
            *([row.get(key, "") for key in keys] for row in draft.loads),
        ]
    )

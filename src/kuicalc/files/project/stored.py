"""A project on disk: open it, tell whether another program has changed it, and save over it."""

import hashlib
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message
from kuicalc.design.input.plan import ROW_MODELS
from kuicalc.design.input.reading import Reading
from kuicalc.files import limits
from kuicalc.files.encoding import decode
from kuicalc.files.paths import beside, name_from
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.edited import loads_beside
from kuicalc.files.project.folder import Folder, unused
from kuicalc.files.project.load_rows import columns_of, editable_rows
from kuicalc.files.project.loads import CASE
from kuicalc.files.project.reader import loads_table, read_source
from kuicalc.files.project.recognition import require_project
from kuicalc.files.project.toml_sync import synced
from kuicalc.files.project.toml_writer import loads_text
from kuicalc.files.project.workbook_reader import is_workbook
from kuicalc.files.reader import Files, read_whole
from kuicalc.files.saving import sole_writer
from kuicalc.files.tables.choice import LOADS_KEYS
from kuicalc.files.tables.csv_text import excel_bytes
from kuicalc.files.tables.delimited import delimited
from kuicalc.files.tables.finder import table_on

_OF_A_LATER_SAVE = Message(
    "table-of-a-later-save",
    "この表はプロジェクトのファイルとともに別のプログラムで更新されたため、画面の内容と対応しません。ファイルを読み直してください。",
    "Another program has changed this table together with the project, so it does not go with what the page holds. "
    "Read the files again.",
)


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
    keys that say how that table is read, and `reading` is the account of it. `tables` has the hashes that
    the files of the plan's tables had then.
    """

    path: Path
    text: str = ""
    draft: Draft | None = None
    loads: str | None = None
    contents: dict[Path, bytes] = field(default_factory=dict)
    choices: dict[str, Any] = field(default_factory=dict)
    reading: Reading | None = None
    tables: dict[Path, str] = field(default_factory=dict)

    @classmethod
    def read(cls, folder: Folder, path: Path, may_name_others: bool = False) -> "Stored":
        if not may_name_others:
            folder.require(path)
        return read_whole(path, lambda: cls._read(folder, path, may_name_others))

    @classmethod
    def _read(cls, folder: Folder, path: Path, may_name_others: bool) -> "Stored":
        own, problems = Files(), list[Problem]()
        source = read_source(own, path, problems)
        if problems:
            raise InputError(problems)
        require_project(source.data, path)
        if may_name_others:
            folder.admit(path, source.data)
        files = folder.files(path, source.data)
        files.hashes |= own.hashes
        draft, contents = Draft.of(source.data, []), {path: files.read(path)}
        loads = None if source.loads else source.data.get("loads")
        if table := loads_table(source, files, path, draft.names):
            contents[table.path] = files.read(table.path)
            draft = draft.with_loads(editable_rows(table, draft.names))
        text = "" if is_workbook(path) else decode(contents[path], path)
        choices = {key: source.data[key] for key in LOADS_KEYS if key in source.data}
        loads = loads if isinstance(loads, str) else None
        tables = _table_hashes(path, draft, folder)
        files.require_whole(path)
        return cls(path, text, draft, loads, contents, choices, table.reading if table else None, tables)

    def reading_for(self, draft: Draft) -> Reading | None:
        """The account of the table of loads, while the draft's loads are still those."""
        return self.reading if self.draft and draft.loads == self.draft.loads else None

    def changed(self) -> list[Path]:
        return [path for path, content in self.contents.items() if on_disk(path) != content]

    def require_own_tables(self, hashes: Mapping[str, str]) -> None:
        """Refuse a check that read these files, if its tables belong to a later save of the project than the draft."""
        newer = [
            file
            for file, known in self.tables.items()
            if hashes.get(name_from(self.path, file), known) != known
        ]
        if newer and self.changed():
            raise InputError(Problem(_OF_A_LATER_SAVE, file=str(file)) for file in newer)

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
        """Write the draft's files, all or none. Of two servers that save at once, the second finds a conflict."""
        folder.require(target)
        with sole_writer(target.parent) as save_all:
            new = self.after_saving(draft, target, folder)
            clashes = self.changed() if target in self.contents else [target] * os.path.lexists(target)
            if clashes and not overwrite:
                raise Conflict(clashes)
            save_all({path: content for path, content in new.contents.items() if on_disk(path) != content})
            return replace(new, tables=_table_hashes(target, draft, folder))


def _table_hashes(project: Path, draft: Draft, folder: Folder) -> dict[Path, str]:
    files = folder.files(project, {})
    for key in ROW_MODELS:
        if isinstance(name := draft.data.get(key), str):
            with suppress(InputError):  # the check tells of it
                files.read(beside(project, name))
    return files.hashes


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

"""The record of a save of several files, by which one that was interrupted is undone.

The journal is written first and removed last. Between the two, each file's new content and a copy of its old are
staged beside it, and only then are the new ones renamed into place.
"""

import hashlib
import json
import os
import re
import secrets
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message
from kuicalc.files.saving.failures import explained, require_writable
from kuicalc.files.saving.single import make_folder, remove, rename_over, write_new

NAME = ".kuicalc-journal"


class _Entry(NamedTuple):
    """A file of the save, from the journal's folder. `old` and `new` are hashes, and a new file has no `old`."""

    name: str
    token: str
    old: str | None
    new: str

    def paths(self, folder: Path) -> tuple[Path, Path, Path]:
        """The file itself, its staged new content, and the copy of its old."""
        file = Path(os.path.realpath(folder / self.name))
        return (
            file,
            file.with_name(f".kuicalc-{self.token}.new"),
            file.with_name(f".kuicalc-{self.token}.old"),
        )


def _hash(content: bytes | None) -> str | None:
    return None if content is None else hashlib.sha256(content).hexdigest()


def _content(file: Path) -> bytes | None:
    with explained(file, is_replacing=True):
        return file.read_bytes() if file.is_file() else None


def _flush(folder: Path) -> None:
    """Put a folder's names on the disk, so that a power cut keeps their order. Windows has no such call."""
    with suppress(OSError):
        handle = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def write_all(folder: Path, contents: Mapping[Path, bytes]) -> None:
    """Write the files, the first of them last. The caller holds the folder's lock, and calls `resolve` afterwards."""
    files = list(contents)[::-1]
    for file in files:
        require_writable(file)
    before = {file: _content(file) for file in files}
    entries = {
        file: _Entry(
            Path(os.path.relpath(file, folder)).as_posix(),
            secrets.token_hex(4),
            _hash(before[file]),
            hashlib.sha256(contents[file]).hexdigest(),
        )
        for file in files
    }
    with explained(files[-1]):
        write_new(staged := folder / f"{NAME}.tmp", json.dumps(list(entries.values())).encode())
        staged.replace(folder / NAME)
    _flush(folder)
    for file, entry in entries.items():
        real, new, old = entry.paths(folder)
        make_folder(real.parent)
        with explained(file):
            write_new(new, contents[file])
            if (content := before[file]) is not None:
                write_new(old, content)
    for file, entry in entries.items():
        real, new, _ = entry.paths(folder)
        with explained(file, is_replacing=True):
            rename_over(new, real)
        _flush(real.parent)


def resolve(folder: Path) -> None:
    """End the save that the journal tells of: one that placed every file stands, and any other is undone.

    The caller holds the folder's lock. This may itself be interrupted, and run again.
    """
    with suppress(OSError):
        (folder / f"{NAME}.tmp").unlink()
    if (content := _content(folder / NAME)) is None:
        return
    entries = _entries(content, folder)
    now = {entry: _hash(_content(entry.paths(folder)[0])) for entry in entries}
    has_begun = not all(entry.paths(folder)[1].exists() for entry in entries)
    if has_begun and any(now[entry] != entry.new for entry in entries):
        if any(now[entry] not in (entry.old, entry.new) for entry in entries):
            raise _beyond_repair(folder, entries)
        for entry in reversed(entries):
            if now[entry] != entry.old:
                _put_back(entry, folder, entries)
    for entry in entries:
        file, *staged = entry.paths(folder)
        for one in staged:
            with suppress(OSError):
                one.unlink()
        if entry.old is None and folder.resolve() in file.parent.parents:
            with suppress(OSError):
                file.parent.rmdir()  # only if the save left it empty
    remove(folder / NAME)


def _put_back(entry: _Entry, folder: Path, entries: list[_Entry]) -> None:
    file, _, old = entry.paths(folder)
    try:
        if entry.old is None and file.is_relative_to(folder.resolve()):
            return file.unlink()
        if entry.old is not None and _hash(_content(old)) == entry.old:
            return rename_over(old, file)
    except OSError as error:
        message = Message(
            "cannot-undo-save",
            f"中断された保存を元に戻せません（{error.strerror}）。このファイルを開いていれば閉じて、もう一度実行してください。",
            f"An interrupted save cannot be undone ({error.strerror}). Close this file if it is open, and try again.",
            errno=error.errno,
        )
        raise InputError([Problem(message, file=str(file))]) from None
    raise _beyond_repair(folder, entries)


def _entries(content: bytes, folder: Path) -> list[_Entry]:
    with suppress(ValueError, TypeError, RecursionError):
        entries = [_Entry(*entry) for entry in json.loads(content)]
        if all(
            re.fullmatch(r"(?!/)[^\0]*[^\0/.]", entry.name)
            and re.fullmatch("[0-9a-f]{8}", entry.token)
            and all(isinstance(part, str) for part in (entry.old or "", entry.new))
            for entry in entries
        ):
            return entries
    raise _beyond_repair(folder, [])


def _beyond_repair(folder: Path, entries: list[_Entry]) -> InputError:
    names = ", ".join(entry.name for entry in reversed(entries))
    message = Message(
        "save-beyond-repair",
        "保存が途中で中断され、その後ファイルが変更されたため、元に戻せません。新旧の内容が混在しているおそれがあります。"
        f"プロジェクトと表{f'（{names}）' * bool(names)}の内容を確認してから、このファイルを削除してください。",
        "A save was interrupted, and cannot be undone, as its files have changed since. Some may be old and some new. "
        f"Check that the project and its tables{f' ({names})' * bool(names)} agree, and then delete this file.",
    )
    return InputError([Problem(message, file=str(folder / NAME))])

"""Files that belong together change together or not at all, and one program at a time writes a folder's projects."""

import os
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message
from kuicalc.files.saving import journal
from kuicalc.files.saving.failures import explained
from kuicalc.files.saving.single import make_folder

_LOCK, _PATIENCE_S = ".kuicalc-lock", 20.0
_BUSY = Message(
    "folder-busy",
    "別の kuicalc がこのフォルダに保存しています。少し待ってから、もう一度実行してください。",
    "Another kuicalc is saving in this folder. Wait a moment, and try again.",
)
_INTERRUPTED = Message(
    "save-unfinished",
    "このフォルダでは保存が完了していません。元に戻すまで、プロジェクトを読めません。",
    "A save in this folder has not finished. Its projects cannot be read until that is undone.",
)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Hold the system's lock on a file in the folder. It holds across a network share, and ends with its process."""
    from filelock import FileLock, Timeout  # slow to load, and a check seldom needs it

    lock = FileLock(folder / _LOCK)
    with explained(folder):
        try:
            lock.acquire(timeout=_PATIENCE_S)
        except Timeout:
            raise InputError([Problem(_BUSY, file=str(folder))]) from None
    try:
        yield
    finally:
        if sys.platform != "win32":  # there filelock removes it. Here a waiter notices, and makes another
            with suppress(OSError):
                (folder / _LOCK).unlink()
        lock.release()


@contextmanager
def sole_writer(folder: Path) -> Iterator[Callable[[Mapping[Path, bytes]], None]]:
    """A function that saves a project's files, all or none. The project's own file is the first of them.

    No other kuicalc saves in the folder during the block, so what the block finds on disk still holds when it saves.
    The folder is made if need be, and goes again if nothing is saved in it.
    """
    made = [one for one in (folder, *folder.parents) if not os.path.lexists(one)]
    try:
        make_folder(folder)
        with _locked(folder):
            journal.resolve(folder)
            yield partial(_save, folder)
    finally:
        for one in made:
            with suppress(OSError):
                one.rmdir()


def _save(folder: Path, contents: Mapping[Path, bytes]) -> None:
    try:
        if contents:
            journal.write_all(folder, contents)
    finally:
        journal.resolve(folder)


def save_together(contents: Mapping[Path, bytes]) -> None:
    """Save a project's files, all or none. The project's own file is the first of them."""
    with sole_writer(next(iter(contents)).parent) as save_all:
        save_all(contents)


def settle(folder: Path) -> None:
    """Wait for a save that is under way in the folder, or undo one that was interrupted."""
    if not os.path.lexists(folder / journal.NAME):
        return
    try:
        with _locked(folder):
            journal.resolve(folder)
    except InputError as error:
        raise InputError([Problem(_INTERRUPTED, file=str(folder)), *error.problems]) from None

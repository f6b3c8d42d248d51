"""Read the files of a job, and keep an account of them."""

import hashlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message, Text
from kuicalc.design.input.reading import Reading
from kuicalc.files import archive, limits
from kuicalc.files.encoding import decode
from kuicalc.files.saving import settle

Read = TypeVar("Read")
_MOST_READINGS = 5
_CHANGED = Message(
    "changed-while-read",
    "読み込みの途中でこのファイルが変更されました。もう一度実行してください。",
    "This file changed while the project was being read. Try again.",
)


class ChangedMeanwhile(InputError):
    """A refusal of a project's files, because they were not all read as of one moment."""


def read_whole(project: Path, read: Callable[[], Read]) -> Read:
    """What `read` makes of a project's files. It is run again if a save came while it was reading."""
    settle(project.parent)
    for _ in range(_MOST_READINGS - 1):
        with suppress(ChangedMeanwhile):
            return read()
    return read()


def refusal(path: Path, message: Text, place: Text | str = "") -> InputError:
    return InputError([Problem(message, place, str(path))])


@contextmanager
def gathering(problems: list[Problem], path: Path, place: Text | str = "") -> Iterator[None]:
    """Note the block's input errors and go on, so that all are reported together."""
    try:
        yield
    except InputError as error:
        problems += [
            problem if problem.file else problem.within(str(path), place) for problem in error.problems
        ]


class Files:
    """Reads files, and keeps the hash of each and an account of each table, so that a report can identify its inputs."""

    def __init__(self) -> None:
        self.hashes: dict[Path, str] = {}
        self.readings: list[Reading] = []

    def read(self, path: Path, limit: limits.Limit = limits.FILE) -> bytes:
        """A file's content. The path may lead through a zip file."""
        try:
            zipped = next(
                (above for above in path.parents if above.suffix.lower() == ".zip" and above.is_file()), None
            )
            if zipped:
                with archive.opened(zipped, zipped) as delivered:
                    if (name := path.relative_to(zipped).as_posix()) not in delivered.entries:
                        raise refusal(path, _not_a_file(path))
                    content = delivered.read(name, limit)
            elif path.is_file():
                limit.require(path.stat().st_size, path)
                content = path.read_bytes()
            else:
                raise refusal(path, _not_a_file(path))
        except OSError as error:
            raise refusal(
                path,
                Message(
                    "cannot-read",
                    f"ファイルを読めません（{error.strerror}）。他のプログラムで開いていないか、権限を確認してください。",
                    f"Cannot read the file ({error.strerror}). Close it in other programs, and check its permissions.",
                    errno=error.errno,
                ),
            ) from None
        digest = hashlib.sha256(content).hexdigest()
        if self.hashes.setdefault(path, digest) != digest:
            raise ChangedMeanwhile([Problem(_CHANGED, file=str(path))])
        return content

    def require_whole(self, project: Path) -> None:
        """Refuse what has been read, unless it is all as it stood at one moment when no save was under way."""
        saved = [path for path in self.hashes if path.suffix.lower() != ".xml" and path.is_file()]
        for folder in dict.fromkeys(path.parent for path in (project, *saved)):
            settle(folder)
        for path in saved:
            self.read(path)

    def text(self, path: Path, limit: limits.Limit = limits.FILE) -> str:
        return decode(self.read(path, limit), path)


def _not_a_file(path: Path) -> Text:
    if path.is_dir():
        return Message(
            "is-a-folder",
            "これはフォルダです。ファイルを指定してください。",
            "This is a folder. Name a file.",
        )
    return Message(
        "no-such-file",
        "ファイルが見つかりません。名前と場所を確認してください。",
        "No such file. Check its name and folder.",
    )

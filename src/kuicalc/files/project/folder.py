"""The files that the page may touch: those in its folder, and those that the project named at the start."""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import count, islice
from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message
from kuicalc.design.input.plan import ROW_MODELS
from kuicalc.files import limits
from kuicalc.files.paths import beside
from kuicalc.files.project.recognition import may_be_project
from kuicalc.files.reader import Files

_OUTSIDE = Message(
    "outside-the-folder",
    "プロジェクトのフォルダの外にあるため、このページからは扱えません。ファイルをドロップするか、フォルダ内に移してください。",
    "This is outside the project's folder, so the page may not touch it. Drop the file in, or move it into the folder.",
)
_NOT_IN_A_NAME = re.compile(
    r'[\\/:*?"<>|\x00-\x1f]|^[. ]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)', re.IGNORECASE
)
BACKUP = "before-import"
_NOT_LISTED = re.compile(rf"(^|/)(\.|~\$)|^{BACKUP}(-\d+)?/")
_MOST_LISTED = 2000


def file_keys(data: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    """The place and the value of each key that names a file."""
    yield from (
        (key, data[key]) for key in ("loads", "catalog", *ROW_MODELS) if isinstance(data.get(key), str)
    )
    borings = data.get("borings")
    for name, boring in borings.items() if isinstance(borings, dict) else ():
        for key in ("log", "soil_tests", "layers") if isinstance(boring, dict) else ():
            if isinstance(value := boring.get(key), str):
                yield f"borings.{name}.{key}", value


def plain_name(name: str) -> str:
    """One that is a single file's on every system."""
    if not 0 < len(name.encode()) <= 150 or _NOT_IN_A_NAME.search(name):
        message = Message(
            "bad-file-name",
            'この名前は使えません。\\ / : * ? " < > | を含まない、50 文字以内の名前にしてください。',
            'This name cannot be used. Give one of up to 50 letters, without \\ / : * ? " < > |.',
        )
        raise InputError([Problem(message, file=name[:80])])
    return name


def unused(path: Path) -> Path:
    names = (path.with_stem(f"{path.stem}-{number}") if number > 1 else path for number in count(1))
    return next(name for name in names if not os.path.lexists(name))


def _absolute(path: Path) -> Path:
    return Path(os.path.abspath(path))  # noqa: PTH100  (it must not touch the disk)


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = _absolute(root)
        self._named, self._real = [self.root], [self.root.resolve()]

    def admit(self, project: Path, data: Mapping[str, Any]) -> None:
        for path in (project, *(beside(project, name) for _, name in file_keys(data))):
            self._named.append(_absolute(path))
            self._real.append(Path(os.path.realpath(path)))

    def require(self, path: Path, place: str = "") -> None:
        """Refuse a path that the page may not touch.

        By the name first, as even a look at a network path would reach out. Then by where its links lead.
        """
        if not (
            any(map(_absolute(path).is_relative_to, self._named))
            and any(map(Path(os.path.realpath(path)).is_relative_to, self._real))
        ):
            raise InputError([Problem(_OUTSIDE, place, str(path))])

    def holds(self, path: Path) -> bool:
        """Whether it may be written: a file that was merely named is only read."""
        return Path(os.path.realpath(path)).is_relative_to(self._real[0])

    def files(self, project: Path, data: Mapping[str, Any]) -> Files:
        """A reader for this project, once the files that it names are known to be allowed."""
        for place, name in file_keys(data):
            self.require(beside(project, name), place)
        return _Confined(self)

    def projects(self) -> list[str]:
        """The projects here and one folder down, less the copies that an import has kept."""
        found: list[Path] = []
        with suppress(OSError):
            for pattern in ("*", "*/*"):
                found += islice(self.root.glob(pattern), _MOST_LISTED)
        names = sorted(
            path.relative_to(self.root).as_posix()
            for path in found
            if path.suffix.lower() in (".toml", ".xlsx")
        )
        projects = (
            name
            for name in names
            if not _NOT_LISTED.search(name) and may_be_project(_Confined(self), self.root / name)
        )
        return list(islice(projects, 100))


class _Confined(Files):
    def __init__(self, folder: Folder) -> None:
        super().__init__()
        self._folder = folder

    def read(self, path: Path, limit: limits.Limit = limits.FILE) -> bytes:
        self._folder.require(path)
        return super().read(path, limit)

"""Unsaved edits, kept in a file beside the project so that they outlive the server."""

import json
import secrets
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from kuicalc.core.errors import InputError
from kuicalc.core.text import Message
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.folder import Folder, plain_name
from kuicalc.files.project.mapping import plain
from kuicalc.files.project.stored import Stored
from kuicalc.files.reader import Files, refusal
from kuicalc.files.saving import remove, save

_PREFIX, _ENDING, _MOST_OFFERED = ".kuicalc-", ".draft", 20
_DAMAGED = Message(
    "unsaved-copy-damaged",
    "未保存の変更の控えが壊れているため、復元できません。破棄してください。",
    "This copy of unsaved edits is damaged, and cannot be restored. Discard it.",
)


class Unsaved(NamedTuple):
    """The edits that a server left behind.

    `saved` is what the project's files held then, and None if it had none. `text` has its comments.
    """

    project: Path
    draft: Draft
    saved: Draft | None
    text: str


class Keeper:
    """One server's copy of its unsaved edits. Each has its own file, so that none overwrites what another left."""

    def __init__(self) -> None:
        self._name = f"{_PREFIX}{secrets.token_hex(4)}{_ENDING}"
        self.file: Path | None = None
        self.has_failed = False

    def keep(self, stored: Stored, draft: Draft) -> None:
        file = stored.path.with_name(self._name)
        if file != self.file:
            self.drop()
        content = {
            "project": stored.path.name,
            "draft": vars(draft),
            "saved": stored.draft and vars(stored.draft),
            "text": stored.text,
        }
        try:
            save(file, json.dumps(content).encode())
            self.file, self.has_failed = file, False
        except InputError:  # editing goes on in a folder that cannot be written, and the page says so
            self.has_failed = True

    def drop(self) -> None:
        if self.file:
            with suppress(InputError):
                remove(self.file)
        self.file, self.has_failed = None, False


def read_unsaved(file: Path) -> Unsaved:
    content = Files().read(file)
    try:
        kept = json.loads(content)
        draft, saved = (
            None if kept[key] is None else Draft.of(kept[key]["data"], kept[key]["loads"])
            for key in ("draft", "saved")
        )
        project = file.with_name(plain_name(plain(kept["project"])))
        if draft and isinstance(kept["text"], str) and project.suffix.lower() in (".toml", ".xlsx", ".xls"):
            return Unsaved(project, draft, saved, plain(kept["text"]))
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        pass
    raise refusal(file, _DAMAGED)


def left_behind(folder: Folder, own: Keeper) -> Iterator[tuple[Path, float]]:
    """Other servers' copies, here and one folder down, with the time at which each was written. The newest is first."""
    found = []
    with suppress(OSError):
        for pattern in (f"{_PREFIX}*{_ENDING}", f"*/{_PREFIX}*{_ENDING}"):
            for file in islice(folder.root.glob(pattern), _MOST_OFFERED):
                if file != own.file and folder.holds(file) and file.is_file():
                    found.append((file, file.stat().st_mtime))
    yield from sorted(found, key=lambda one: -one[1])

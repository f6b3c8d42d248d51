"""A TOML file's text, brought to new values with its comments and its layout kept."""

import re
import tomllib
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, InlineTable

from kuicalc.files.project.matching import origins
from kuicalc.files.project.toml_comments import Comment, Location, attached, detached
from kuicalc.files.project.toml_reader import as_valid_toml, comments_in
from kuicalc.files.project.toml_writer import inline, with_inline_lists

_NAMED = ("cases", "borings", "piles", "caps")  # the tables whose keys are the user's names
_FAILURES = (TOMLKitError, ValueError, TypeError, LookupError)


def synced(original: str, data: dict[str, Any]) -> str:
    """Each comment stays with what it speaks of, and moves to the end if that is gone.

    If the layout cannot hold the change, the file is laid out anew.
    """
    source, anew = as_valid_toml(original), tomlkit.dumps(with_inline_lists(data))
    loose = [Comment((), "below", "\n" + "\n".join(found)) for found in [comments_in(source)] if found]
    with suppress(*_FAILURES):
        bare, comments = detached(source)
        moves = _Moves(tomllib.loads(source), data)
        for layout in (_in_own_layout(bare, moves, data), anew):
            if layout and tomllib.loads(text := attached(layout, comments, moves.new_location)) == data:
                return text
    return attached(anew, loose, lambda _: None)


class _Moves:
    """Where each table, key and entry of the old values is in the new."""

    def __init__(self, old: dict[str, Any], new: dict[str, Any]) -> None:
        self._old, self._new = old, new
        self._indices: dict[Location, dict[int | None, int]] = {}
        self.names = {group: _new_names(old.get(group), new.get(group)) for group in _NAMED}

    def new_location(self, location: Location) -> Location | None:
        old: Any = self._old
        new: Any = self._new
        moved: Location = ()
        for part in location:
            now: str | int | None = None
            if isinstance(old, list) and isinstance(new, list) and isinstance(part, int):
                if moved not in self._indices:
                    self._indices[moved] = {was: at for at, was in enumerate(origins(old, new))}
                now = self._indices[moved].get(part)
            elif isinstance(part, str) and isinstance(new, dict):
                name = self.names.get(str(moved[0]), {}).get(part, part) if len(moved) == 1 else part
                now = name if name in new else None
            if now is None:
                return None
            old, new, moved = old[part], new[now], (*moved, now)
        return moved


def _new_names(before: Any, after: Any) -> dict[str, str]:
    """A table that has come, and is like one that has gone, is that one under a new name."""
    if not (isinstance(before, dict) and isinstance(after, dict)):
        return {}
    gone, come = (
        [name for name in before if name not in after],
        [name for name in after if name not in before],
    )
    found = origins([before[name] for name in gone], [after[name] for name in come])
    return {gone[was]: name for name, was in zip(come, found, strict=True) if was is not None}


def _in_own_layout(text: str, moves: _Moves, data: dict[str, Any]) -> str | None:
    for group, names in moves.names.items():
        for was, now in names.items():
            header = re.compile(
                rf"""^(\s*\[\[?\s*{group}\s*\.\s*)(["']?){re.escape(was)}\2(?=\s*[.\]])""", re.MULTILINE
            )
            text = header.sub(r"\g<1>" + tomlkit.key(now).as_string().replace("\\", r"\\"), text)
    with suppress(*_FAILURES):
        document = tomlkit.parse(text)
        _sync_table(document, tomllib.loads(text), data)
        if tomllib.loads(kept := tomlkit.dumps(document)) == data:
            return kept
    return None


def _sync_table(table: Any, old: dict[str, Any], new: dict[str, Any]) -> None:
    for key in old.keys() - new.keys():
        del table[key]
    for key, value in new.items():
        if _sync_inside(table, key, old.get(key), value):
            continue
        is_headed = isinstance(value, dict) and not isinstance(table, InlineTable)
        table[key] = with_inline_lists(value) if is_headed else inline(value)


def _sync_inside(parent: Any, key: str | int, old: Any, new: Any) -> bool:
    """Bring a table or a list to its new values where it stands. Returns False for a value that must be replaced."""
    if old == new and isinstance(old, bool) == isinstance(new, bool):
        return True
    if isinstance(old, dict) and isinstance(new, dict):
        _sync_table(parent[key], old, new)
        return True
    if isinstance(old, list) and isinstance(new, list) and old and new:
        has_tables = all(isinstance(entry, dict) for entry in (*old, *new))
        if has_tables or (isinstance(parent[key], Array) and "\n" in parent[key].as_string()):
            _sync_list(parent[key], old, new)
            return True
    return False


def _sync_list(entries: Array | AoT, old: list[Any], new: list[Any]) -> None:
    found = origins(old, new)
    order: list[int | None] = [*sorted(was for was in found if was is not None)]
    for gone in sorted({*range(len(old))} - {*found}, reverse=True):
        del entries[gone]
    for at, (was, entry) in enumerate(zip(found, new, strict=True)):
        if was is None:
            entries.insert(at, tomlkit.item(entry) if isinstance(entries, AoT) else inline(entry))
            order.insert(at, None)
            continue
        if (now := order.index(was, at)) != at:
            item = entries[now]
            del entries[now]
            entries.insert(at, item)
            order.insert(at, order.pop(now))
        if not _sync_inside(entries, at, old[was], entry):
            entries[at] = inline(entry)

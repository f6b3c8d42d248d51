"""A TOML file's text, brought to new values with its comments and its layout kept."""

import json
import re
import tomllib
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Array, InlineTable

from kuicalc.files.project.toml_reader import as_valid_toml, comments_in
from kuicalc.files.project.toml_writer import inline, with_inline_lists


def synced(original: str, data: dict[str, Any]) -> str:
    """A comment whose line is gone moves to the end. If the layout cannot hold the change, the file is laid out anew."""
    source, text = as_valid_toml(original), tomlkit.dumps(with_inline_lists(data))
    with suppress(TOMLKitError, tomllib.TOMLDecodeError, ValueError, TypeError):
        renamed = _renamed(source, data)
        document = tomlkit.parse(renamed)
        _sync_table(document, tomllib.loads(renamed), data)
        if tomllib.loads(kept := tomlkit.dumps(document)) == data:
            text = kept
    present = set(comments_in(text))
    lost = [comment for comment in comments_in(source) if comment not in present]
    return text.rstrip("\n") + "\n" + "".join(f"{line}\n" for line in ([""] + lost if lost else []))  # noqa: RUF005


def _renamed(text: str, data: dict[str, Any]) -> str:
    """A name that has taken another's place is that table under a new name."""
    old = tomllib.loads(text)
    for group in ("cases", "borings", "piles", "caps"):
        before, after = old.get(group, {}), data.get(group, {})
        for was, now in zip(before, after, strict=False):
            if was not in after and now not in before:
                header = re.compile(
                    rf"""^(\s*\[\[?\s*{group}\s*\.\s*)(["']?){re.escape(was)}\2(?=\s*[.\]])""", re.MULTILINE
                )
                text = header.sub(r"\g<1>" + tomlkit.key(now).as_string().replace("\\", r"\\"), text)
    return text


def _sync_table(table: Any, old: dict[str, Any], new: dict[str, Any]) -> None:
    for key in old.keys() - new.keys():
        del table[key]
    for key, value in new.items():
        before = old.get(key)
        if before == value and isinstance(before, bool) == isinstance(value, bool):
            continue
        if isinstance(before, dict) and isinstance(value, dict):
            _sync_table(table[key], before, value)
        elif _has_tables(before) and _has_tables(value):
            _sync_list(table[key], before, value)
        elif isinstance(value, dict) and not isinstance(table, InlineTable):
            table[key] = with_inline_lists(value)
        else:
            table[key] = inline(value)


def _has_tables(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(entry, dict) for entry in value)


def _sync_list(entries: Array | AoT, old: Any, new: Any) -> None:
    before, after = (
        [json.dumps(entry, sort_keys=True, default=str) for entry in side] for side in (old, new)
    )
    for _, first, last, start, end in reversed(
        SequenceMatcher(None, before, after, autojunk=False).get_opcodes()
    ):
        shared = min(last - first, end - start)
        for offset in range(shared):
            _sync_table(entries[first + offset], old[first + offset], new[start + offset])
        for index in reversed(range(first + shared, last)):
            del entries[index]
        for entry in reversed(new[start + shared : end]):
            entries.insert(first + shared, tomlkit.item(entry) if isinstance(entries, AoT) else inline(entry))

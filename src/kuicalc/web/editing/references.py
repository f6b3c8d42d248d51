"""Where a draft refers to its supports, cases, borings, pile types and caps, and renames that reach all those places."""

import copy
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any, Literal

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema.number import normalise
from kuicalc.core.text import Message
from kuicalc.files.paths import name_from
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.folder import unused
from kuicalc.files.project.load_rows import Row
from kuicalc.files.project.loads import CASE
from kuicalc.files.project.mapping import plain
from kuicalc.files.project.plan_tables import plan_table_text
from kuicalc.files.saving import make_folder, save
from kuicalc.files.tables.csv_text import excel_bytes
from kuicalc.web.editing.plan import table_rows
from kuicalc.web.editing.workspace import Outdated, Workspace

Group = Literal["cases", "borings", "piles", "caps"]
# For each kind of named thing, the tables that refer to it, and their columns that do.
_REFERENCES: dict[str, dict[str, tuple[str, ...]]] = {
    "supports": {
        "beams": ("from", "to"),
        "moments": ("support",),
        "offsets": ("support",),
        "accepted": ("supports",),
    },
    "cases": {"cases": ("base",), "moments": ("case",), "accepted": ("cases",)},
    "borings": {"loads": ("boring",), "ground_displacement": ("boring",)},
    "piles": {"loads": ("pile",)},
    "caps": {"loads": ("cap",)},
}
_MOST_ROWS_BROUGHT_IN = 500
NAME_TAKEN = Message(
    "name-empty-or-taken",
    "空欄や、他と同じ名前にはできません。",
    "Give a name that is not empty and not taken.",
)


def _rows(workspace: Workspace, draft: Draft, table: str) -> list[Row]:
    """The draft's own rows of a table, or else those of its file. The check tells of a file that cannot be read."""
    cases = list(draft.data["cases"].values())
    if table == "loads":
        return draft.loads
    if table == "cases":
        return cases
    if table == "accepted":
        return table_rows_of([*stated.values()]) if isinstance(stated := draft.data.get(table), dict) else []
    if table == "ground_displacement":
        return [point for case in cases for point in table_rows_of(case.get(table))]
    with suppress(InputError):
        return table_rows(workspace, draft, table)
    return []


def table_rows_of(stated: Any) -> list[Row]:
    """The rows of a list that may be malformed."""
    return [row for row in stated if isinstance(row, dict)] if isinstance(stated, list) else []


def _names_in(cell: Any) -> list[Any]:
    return cell if isinstance(cell, list) else [cell]


def referred_names(workspace: Workspace) -> dict[str, list[str]]:
    """The names that something refers to, whether or not they still exist. A new thing must not take one by chance."""
    draft = workspace.draft
    return {
        kind: sorted(
            {
                normalise(str(name))
                for table, columns in tables.items()
                for row in _rows(workspace, draft, table)
                for column in columns
                if column in row
                for name in _names_in(row[column])
            }
        )
        for kind, tables in _REFERENCES.items()
    }


def renamed(workspace: Workspace, group: Group, name: str, new_name: str) -> Draft:
    """The draft with one case, boring, pile type or cap renamed, and with it whatever refers to it."""
    draft, new_name = workspace.draft, str(plain(new_name)).strip()
    if not isinstance(named := draft.data.get(group), dict) or name not in named:
        raise Outdated
    taken = {"", "__proto__", *(normalise(other) for other in named if other != name)}
    if normalise(new_name) in taken:
        raise InputError([Problem(NAME_TAKEN)])
    loads = draft.loads
    if group == "cases":
        loads = [_with_key_renamed(row, CASE + name, CASE + new_name) for row in loads]
    draft = Draft(draft.data | {group: _with_key_renamed(named, name, new_name)}, loads)
    # The loads may spell a name in letters of another width.
    spellings = {normalise(name): new_name} | {other: other for other in named} | {name: new_name}
    return _redirected(workspace, draft, dict.fromkeys(_REFERENCES[group], spellings), group)


def _with_key_renamed(table: Mapping[str, Any], key: str, new_key: str) -> dict[str, Any]:
    return {new_key if own == key else own: value for own, value in table.items()}


def with_supports_followed(workspace: Workspace, edited: Draft) -> Draft:
    """An edited draft, whose beams, moments, offsets and acceptances follow the supports that the edit has renamed.

    A table that the same edit has changed is taken as it was sent.
    """
    old = workspace.draft
    if not (new_names := dict(_renamed_supports(old.loads, edited.loads))):
        return edited
    tables = [table for table in _REFERENCES["supports"] if edited.data.get(table) == old.data.get(table)]
    return _redirected(workspace, edited, dict.fromkeys(tables, new_names), "supports")


def _renamed_supports(old: Sequence[Row], new: Sequence[Row]) -> Iterator[tuple[str, str]]:
    """The old and the new name of each row that is still the same support.

    Its place or its other cells must have stayed. Both must have, if supports have passed names among themselves.
    """
    were, are = ([str(row.get("support", "")) for row in rows] for rows in (old, new))
    before, after = Counter(were), Counter(are)
    for was, now, old_row, new_row in zip(were, are, old, new, strict=False):
        if was == now or not (was and now) or before[was] > 1 or after[now] > 1:
            continue
        has_place = all(key in old_row and old_row[key] == new_row.get(key) for key in ("x_m", "y_m"))
        has_cells = old_row | {"support": ""} == new_row | {"support": ""}
        is_new_name = was not in after and now not in before
        if (has_place or has_cells) if is_new_name else (has_place and has_cells):
            yield was, now


def _redirected(
    workspace: Workspace, draft: Draft, new_names: Mapping[str, Mapping[str, str]], kind: str
) -> Draft:
    """A copy of the draft, with the `new_names` of each table put in the columns that refer to a `kind` of thing."""
    draft = copy.deepcopy(draft)
    for table, names in new_names.items():
        rows, is_changed = _rows(workspace, draft, table), False
        for row in rows:
            for column in _REFERENCES[kind][table]:
                old = [str(name) for name in _names_in(row.get(column, ""))]
                if (new := [names.get(name) or names.get(normalise(name), name) for name in old]) != old:
                    cell: Any = new if isinstance(row[column], list) else new[0]
                    row[column], is_changed = cell, True
        if is_changed and isinstance(draft.data.get(table), str):
            draft.data[table] = _in_place_of_file(workspace, table, rows)
    return Draft.of(draft.data, draft.loads)


def _in_place_of_file(workspace: Workspace, table: str, rows: list[Row]) -> list[Row] | str:
    """Rows for the project itself, or a new file's name if they are many or have notes. The old file serves Undo."""
    if len(rows) <= _MOST_ROWS_BROUGHT_IN and not any("note" in row for row in rows):
        return [{key: _whole(cell) for key, cell in row.items()} for row in rows]
    workspace.folder.require(folder := workspace.path.with_name("renamed"))
    make_folder(folder)
    save(file := unused(folder / f"{table}.csv"), excel_bytes(plan_table_text(table, rows)))
    return name_from(workspace.path, file)


def _whole(cell: Any) -> Any:
    return int(cell) if isinstance(cell, float) and cell.is_integer() else cell


def files_left(old: Draft, new: Draft) -> list[str]:
    """The files of tables that a rename has taken the project off."""
    stated = ((table, old.data.get(table)) for table in _REFERENCES["supports"])
    return [file for table, file in stated if isinstance(file, str) and new.data.get(table) != file]

"""A paste into a list such as the layers or the beams. It changes only the columns that it has, and no hidden row."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Language, Message, Text, listed
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.load_rows import Row
from kuicalc.files.tables.cells import NO_VALUE, name_in, some
from kuicalc.files.tables.finder import table_on
from kuicalc.files.tables.headers import HeaderFinder, Known, known_keys
from kuicalc.files.tables.table import Table
from kuicalc.web.editing.forms import Field, field_label, list_fields
from kuicalc.web.editing.pasting import cells_of, has_headers, pasted_grid, without_a_file
from kuicalc.web.editing.references import table_rows_of

# The columns that say which row is which.
_IDENTITY = {
    "beams": ("from", "to"),
    "grid": ("name",),
    "moments": ("support", "case"),
    "offsets": ("support", "pile_number"),
    "layers": ("bottom_m",),
    "ground_displacement": ("depth_m", "boring"),
}
_BY_DEPTH = ("layers", "ground_displacement")  # a depth may be the very thing that the paste corrects
_BOOLEANS = {"true": True, "yes": True, "する": True, "false": False, "no": False, "しない": False}


def pasted_list(
    draft: Draft, path: Sequence[str], text: str, shown: Sequence[int], language: Language
) -> dict[str, Any]:
    """A paste into the list at `path`, of whose rows those numbered in `shown` are on the screen, in that order.

    With no headers it gives its `cells`. Otherwise it gives the list as it would be `updated`, or `replaced`, or both.
    """
    table = path[-1]
    fields = {field["key"]: field for field in list_fields(table, language)}
    known = known_keys(fields)
    for key in fields:
        if label := field_label(key, table):
            known |= dict.fromkeys((label.ja, label.en), Known(key, unit_of(key)))
    with without_a_file():
        grid = pasted_grid(text)
        if not has_headers(grid, HeaderFinder(known)):
            return {"cells": cells_of(grid)}
        found = _sound(table_on(grid, Path(), known))
    columns = [column.key for column in found.columns if column.key]
    pasted = [
        {key: _value(fields[key], cell) for key, cell in found.values(row).items() if cell not in NO_VALUE}
        for row in found.data_rows
    ]
    stated: Any = draft.data
    for part in path:
        stated = stated.get(part) if isinstance(stated, dict) else None
    rows = table_rows_of(stated)
    if not any(rows):
        return {"updated": {"rows": pasted, "changed": 0, "added": len(pasted)}, "replaced": None}
    shown = [at for at in dict.fromkeys(shown) if 0 <= at < len(rows)]
    places = _places(table, fields, rows, shown, pasted, columns)
    updated = None if places is None else _updated(rows, pasted, places, columns)
    is_whole = len(shown) == len(rows) and all(key in columns for key in fields if fields[key]["required"])
    if updated is None and not is_whole:
        raise InputError([Problem(_unmatched(table, fields, len(pasted), len(shown)))])
    is_other = updated is None or len(updated["rows"]) != len(pasted) or _has_more(rows, columns)
    return {"updated": updated, "replaced": pasted if is_whole and is_other else None}


def _sound(found: Table) -> Table:
    if unknown := [column.header for column in found.columns if not column.key]:
        names = some(unknown)
        message = Message(
            "pasted-headers-unknown",
            f"見出し {names.ja} がどの列か分かりません。この表と同じ見出しにするか、見出しを除いてコピーしてください。",
            f"No column is called {names.en}. Use this table's headers, or copy the cells without any.",
        )
        raise InputError([Problem(message)])
    if problems := [problem for row in found.with_data().data_rows for problem in found.row_problems(row)]:
        raise InputError(problems)
    return found


def _value(field: Field, cell: str | float) -> Any:
    """A cell as its field holds it. What cannot be read stays as text, for the check to tell of."""
    if field["type"] == "number" and (number := read_number(cell)) is not None:
        number = float(f"{number:.12g}")  # without what a change of unit leaves in the last digits
        return int(number) if number.is_integer() and abs(number) < 2**53 else number
    text = name_in(cell)
    if field["type"] == "boolean":
        return _BOOLEANS.get(text.lower(), text)
    return next((value for value, name in field.get("choices", ()) if name == text), text)


def _places(
    table: str,
    fields: Mapping[str, Field],
    rows: Sequence[Row],
    shown: Sequence[int],
    pasted: Sequence[Row],
    columns: Sequence[str],
) -> Sequence[int | None] | None:
    """The row that each pasted one updates, with None for a new one. There is no answer if that cannot be told."""
    keys = _IDENTITY.get(table, ())

    def identity(row: Row) -> Hashable:
        cells = [row.get(key, fields[key]["default"]) for key in keys]
        parts = [
            read_number(cell) if fields[key]["type"] == "number" else normalise(str(cell or ""))
            for key, cell in zip(keys, cells, strict=True)
        ]
        return frozenset(parts) if table == "beams" else tuple(parts)

    def is_needed(key: str) -> bool:
        return fields[key]["required"] or len({str(row.get(key, fields[key]["default"])) for row in rows}) > 1

    if keys and all(key in columns for key in keys if is_needed(key)):
        keys = tuple(key for key in keys if key in columns)
        waiting = defaultdict[Hashable, list[int]](list)
        for at in dict.fromkeys([*shown, *range(len(rows))]):
            waiting[identity(rows[at])].append(at)
        places = [same.pop(0) if (same := waiting[identity(row)]) else None for row in pasted]
        if table not in _BY_DEPTH or None not in places:
            return places
    elif table not in _BY_DEPTH and any(
        row.get(key) != rows[at].get(key)
        for at, row in zip(shown, pasted, strict=False)
        for key in (*keys, "name")
        if key in columns and len(columns) > 1
    ):
        return None  # the part of their names that the pasted rows have is not that of the rows on the screen
    return shown if len(shown) == len(pasted) else None


def _updated(
    rows: Sequence[Row], pasted: Sequence[Row], places: Sequence[int | None], columns: Sequence[str]
) -> dict[str, Any]:
    """The `rows`, with how many are `changed` and `added`. An empty cell in a pasted column clears its value."""
    new = list(rows)
    for at, row in zip(places, pasted, strict=True):
        if at is None:
            new.append(row)
        else:
            new[at] = {
                key: cell for key, cell in (rows[at] | row).items() if key in row or key not in columns
            }
    changed = sum(old != row for old, row in zip(rows, new, strict=False))
    return {"rows": new, "changed": changed, "added": len(new) - len(rows)}


def _has_more(rows: Sequence[Row], columns: Sequence[str]) -> bool:
    return any(key not in columns for row in rows for key in row)


def _unmatched(table: str, fields: Mapping[str, Field], pasted: int, shown: int) -> Text:
    keys = [key for key in _IDENTITY.get(table, ()) if key in fields]
    names = listed([field_label(key, table) or key for key in keys])
    return Text(
        f"貼り付ける {pasted} 行が、表示中の {shown} 行のどれに当たるか分かりません。"
        f"表と同じ値の「{names.ja}」の列も含めるか、見出しを除いてコピーし、貼り付け先のセルを選んでください。",
        f"The {pasted} pasted rows cannot be matched with the {shown} that are shown. "
        f"Copy these columns too, with the table's own values: {names.en}. Or copy no headers, and choose the cell to paste at.",
    )

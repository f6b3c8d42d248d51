"""A project as a TOML file and its table of loads."""

from collections.abc import Iterable, Sequence
from typing import Any

import tomlkit

from kuicalc.files.project.contents import Contents
from kuicalc.files.tables.csv_text import as_name, csv_text


def inline(value: Any) -> Any:
    if isinstance(value, dict):
        table = tomlkit.inline_table()
        table.update({key: inline(part) for key, part in value.items()})
        return table
    if isinstance(value, list) and value and isinstance(value[0], dict):
        array = tomlkit.array()
        array.extend(map(inline, value))
        return array.multiline(True)
    return value


def with_inline_lists(table: dict[str, Any]) -> dict[str, Any]:
    """Segments and layers read best a line each."""
    return {
        key: with_inline_lists(value) if isinstance(value, dict) else inline(value)
        for key, value in table.items()
    }


def toml_text(contents: Contents, loads_file: str) -> str:
    return tomlkit.dumps(
        with_inline_lists({"format": contents.data["format"], "loads": loads_file} | contents.data)
    )


def loads_text(rows: Iterable[Sequence[Any]]) -> str:
    """A header and rows of loads as CSV, with their names guarded against Excel."""
    header, *others = rows
    is_name = [at < 3 or key == "cap" for at, key in enumerate(header)]
    guarded = (
        [as_name(cell) if name else cell for cell, name in zip(row, is_name, strict=True)] for row in others
    )
    return csv_text([map(as_name, header), *guarded])

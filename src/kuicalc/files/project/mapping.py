"""A project that is given as a mapping, laid out as the TOML file is. Its `loads` may be a list of rows."""

import hashlib
import json
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from kuicalc.core.text import Message
from kuicalc.files import limits
from kuicalc.files.project.model import Source
from kuicalc.files.reader import Files, refusal
from kuicalc.files.tables.cells import Cell, Grid, cell_of

NAME = "(mapping)"  # stands for the file's name, in messages and in the report
_NOT_ROWS = Message(
    "not-rows",
    '表のファイル名か、{"support": "F1", "L": 900, …} のような行のリストを指定してください。',
    'Give the name of a table, or a list of rows such as {"support": "F1", "L": 900, …}.',
)


def plain(value: Any, depth: int = 0) -> Any:
    """A value as both TOML and JSON can hold it: with no null, no number that is not finite, and no half of a letter."""
    limits.NESTING.require(depth, Path())
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(plain(key)): plain(part, depth + 1) for key, part in value.items() if part is not None}
    if isinstance(value, list | tuple):
        return [plain(part, depth + 1) for part in value]
    if isinstance(value, int) or (isinstance(value, float) and math.isfinite(value)):
        return value if abs(value) < 2**53 else str(value)
    return str(value).encode(errors="replace").decode()


def read_mapping(files: Files, project: Mapping[str, Any], path: Path) -> Source:
    """A copy of the project's values. `path` is where its file would be."""
    data = plain(project)
    files.hashes[path] = hashlib.sha256(json.dumps(data).encode()).hexdigest()
    if isinstance(data.get("loads", ""), str):
        return Source(data)
    rows = data.pop("loads")
    if not (rows and isinstance(rows, list) and all(isinstance(row, dict) for row in rows)):
        raise refusal(path, _NOT_ROWS, "loads")
    headers = list(dict.fromkeys(key for row in rows for key in row))
    limits.CELLS.require(len(rows) * len(headers), path, "loads")
    cells: list[list[Cell]] = [[cell_of(row.get(key, "")) for key in headers] for row in rows]
    return Source(data, Grid([list(headers), *cells], "loads"))

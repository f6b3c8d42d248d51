"""A project as it is being edited: its keys and its rows of loads, sound or not."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message
from kuicalc.design.input.project import Project
from kuicalc.design.input.reading import Reading
from kuicalc.files.project.folder import Folder
from kuicalc.files.project.load_rows import Row, table_of
from kuicalc.files.project.loads import CASE, Names
from kuicalc.files.project.mapping import plain
from kuicalc.files.project.model import Source
from kuicalc.files.project.reader import project_from
from kuicalc.files.tables.choice import LOADS_KEYS

GROUPS = ("cases", "borings", "piles")
NAMED = (*GROUPS, "caps")  # the tables whose keys are the user's names
_MALFORMED = Message(
    "malformed-project",
    "プロジェクトの形になっていません。kuicalc check で原因を確認してください。",
    "This is not laid out as a project. kuicalc check tells why.",
)


@dataclass(frozen=True)
class Draft:
    """A project as it is being edited.

    `data` is laid out as the TOML file is, less the keys that find its table of loads.
    """

    data: dict[str, Any]
    loads: list[Row]

    @classmethod
    def of(cls, data: Any, loads: Any) -> "Draft":
        """Holding only what TOML and JSON both can, in the outline that the page relies on."""
        data, loads = plain(data), [*map(_plain_row, loads)] if _all_tables(loads) else None
        if not (
            isinstance(data, dict)
            and all(
                isinstance(data.setdefault(key, {}), dict) and _all_tables(list(data[key].values()))
                for key in GROUPS
            )
            and _all_tables(loads)
        ):
            raise InputError([Problem(_MALFORMED)])
        return cls({key: value for key, value in data.items() if key not in ("loads", *LOADS_KEYS)}, loads)

    @property
    def names(self) -> Names:
        terms = {name: case.get("term") for name, case in self.data["cases"].items()}
        return Names(terms, list(self.data["borings"]), list(self.data["piles"]))

    def with_loads(self, rows: list[Row]) -> "Draft":
        """A column that is no case becomes one, whose term is left for the user to give."""
        more = {key.removeprefix(CASE): {} for row in rows for key in row if key.startswith(CASE)}  # type: ignore[var-annotated]
        cases = self.data["cases"]
        return Draft(self.data | {"cases": cases | more | cases}, rows)

    def project(self, folder: Folder, path: Path, reading: Reading | None = None) -> Project:
        """The sound project that this draft is, by the same route as a file."""
        problems: list[Problem] = []
        loads = table_of(self.loads, list(self.data["cases"]), path, problems, reading)
        return project_from(Source(self.data, loads), folder.files(path, self.data), path, problems)


def _plain_row(row: dict[str, Any]) -> Row:
    """A row whose cells are numbers or text. The usual cell is told first, as this runs on every row at every edit."""
    return {
        _plain_text(key): cell if type(cell) in (int, float) and abs(cell) < 2**53 else _plain_text(str(cell))
        for key, cell in row.items()
        if cell is not None
    }


def _plain_text(text: str) -> str:
    return text if text.isascii() else str(plain(text))


def _all_tables(entries: Any) -> bool:
    return isinstance(entries, list) and all(isinstance(entry, dict) for entry in entries)

"""A whole project as one Excel workbook. Its sheets are the TOML file's tables, laid flat."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from kuicalc.errors import Problem
from kuicalc.inputs import limits
from kuicalc.inputs.cells import Cell, Grid, Unusable, name_in
from kuicalc.inputs.files import Files, gathering, refusal
from kuicalc.inputs.grid import read_grids
from kuicalc.inputs.headers import Known
from kuicalc.inputs.project_model import Source
from kuicalc.inputs.project_schema import Key, keys_at
from kuicalc.inputs.table import table_on
from kuicalc.inputs.units import fold
from kuicalc.schema import messages
from kuicalc.schema.glossary import unit_of
from kuicalc.schema.model import Location, place_name
from kuicalc.schema.number import normalise
from kuicalc.text import Text


class Listing(NamedTuple):
    """A sheet with a row for each table of `group`, or with `entries`, for each entry of that list in them."""

    name: Text
    group: str
    owner: str
    entries: str | None = None

    @property
    def keys(self) -> dict[str, Key]:
        return keys_at(self.group, "*", *((self.entries, "*") if self.entries else ()))


SETTINGS, PILES, LOADS = Text("設定", "Settings"), Text("杭", "Piles"), Text("軸力", "Loads")
CASES = Listing(Text("ケース", "Cases"), "cases", "case")
BORINGS = Listing(Text("ボーリング", "Borings"), "borings", "boring")
LAYERS = Listing(Text("地層", "Layers"), "borings", "boring", "layers")
SEGMENTS = Listing(Text("杭体", "Segments"), "piles", "pile", "segments")
OVERRIDES = Listing(Text("地層の上書き", "Overrides"), "borings", "boring", "overrides")
GROUND_DISPLACEMENT = Listing(Text("地盤変位", "Ground displacement"), "cases", "case", "ground_displacement")
# On the sheets whose keys run down the first column, the second explains them and values begin in the third.
KEY_HEADER, FIRST_VALUE_COLUMN = "key", 2


def settings_keys() -> dict[str, Key]:
    return {path: key for path, key in keys_at().items() if path != "loads"}


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() in (".xlsx", ".xlsm", ".xls")


def read_workbook(files: Files, path: Path, problems: list[Problem]) -> Source:
    grids = read_grids(files, path)

    def sheet(name: Text) -> Grid | None:
        named = [grid for grid in grids if fold(grid.sheet) in (fold(name.ja), fold(name.en))]
        if len(named) > 1:
            raise refusal(
                path,
                Text(
                    f"シート「{name.ja}」が 2 つあります。1 つにしてください。",
                    f'There are two "{name.en}" sheets. Keep one.',
                ),
            )
        return named[0] if named else None

    # Even an empty one must be there, or a renamed sheet would be dropped in silence.
    listings = (CASES, BORINGS, LAYERS, SEGMENTS, OVERRIDES, GROUND_DISPLACEMENT)
    found = {
        name: grid
        for name in (SETTINGS, PILES, LOADS, *(listing.name for listing in listings))
        if (grid := sheet(name))
    }
    if absent := [
        name
        for name in (SETTINGS, PILES, LOADS, *(listing.name for listing in listings))
        if name not in found
    ]:
        ja, en = "、".join(name.ja for name in absent), ", ".join(name.en for name in absent)
        raise refusal(
            path,
            Text(
                f"シート「{ja}」がありません。kuicalc init project.xlsx で作るひな形のシート名にしてください。",
                f"These sheets are missing: {en}. Name them as in the template from kuicalc init project.xlsx.",
            ),
        )
    reader = _Reader(path, problems)
    reader.columns(found[SETTINGS], settings_keys(), None)
    reader.columns(found[PILES], keys_at("piles", "*"), "piles")
    for listing in listings:
        with gathering(problems, path):
            reader.rows(found[listing.name], listing)
    return Source(reader.data, found[LOADS], reader.cells)


def _typed(cell: str | float, key: Key | None) -> object:
    """As TOML would have it. The models take numbers and truth values as text too."""
    if key is None:
        return cell
    if key.kinds == {"array"}:
        return [part for part in re.split(r"[,、\s]+", normalise(name_in(cell))) if part]
    if "string" in key.kinds:
        return name_in(cell)
    return (
        int(name_in(cell)) if "integer" in key.kinds and re.fullmatch(r"[0-9]{1,9}", name_in(cell)) else cell
    )


class _Reader:
    def __init__(self, path: Path, problems: list[Problem]) -> None:
        self.path, self.problems = path, problems
        self.data: dict[str, Any] = {"cases": {}, "borings": {}, "piles": {}}
        self.cells: dict[str, Text] = {}

    def _note(self, message: Text, place: Text) -> None:
        self.problems.append(Problem(message, place, str(self.path)))

    def _put(self, table: dict[str, Any], location: Location, key: Key, cell: Cell, place: Text) -> None:
        self.cells[place_name((*location, key.path))] = place
        if isinstance(cell, Unusable):
            self._note(cell.reason, place)
        elif cell is not None:
            *groups, last = key.path.split(".")
            for group in groups:
                table = table.setdefault(group, {})
            table[last] = _typed(cell, key)

    def _new_table(self, group: str, name: str, place: Text) -> dict[str, Any]:
        if name in self.data[group]:
            self._note(
                Text(
                    f"{name} が重複しています。別の名前にしてください。",
                    f"{name} appears twice. Give each its own name.",
                ),
                place,
            )
        self.cells[f"{group}.{name}"] = place
        table: dict[str, Any] = self.data[group].setdefault(name, {})
        limits.KINDS.require(len(self.data[group]), self.path, place)
        return table

    def columns(self, grid: Grid, keys: dict[str, Key], group: str | None) -> None:
        """A sheet whose keys run down its first column. With a `group`, each further column is one of its tables."""
        top = next((row for row in range(len(grid.rows)) if grid.at(row, 0) == KEY_HEADER), None)
        if top is None:
            raise refusal(
                self.path,
                Text(
                    "A 列に見出し key がありません。ひな形の見出し行を戻してください。",
                    "Column A has no header, key. Restore the template's header row.",
                ),
                grid.sheet,
            )
        rows = self._key_rows(grid, keys, top)
        for column in range(
            FIRST_VALUE_COLUMN, max(map(len, grid.rows)) if group else FIRST_VALUE_COLUMN + 1
        ):
            name, place = name_in(grid.at(top, column)), grid.place(top, column)
            if group and not name:
                if any(grid.at(row, column) is not None for row in rows.values()):
                    self._note(messages.missing("pile"), place)
                continue
            table = self._new_table(group, name, place) if group else self.data
            for path, row in rows.items():
                self._put(
                    table,
                    (group, name) if group else (),
                    keys[path],
                    grid.at(row, column),
                    grid.place(row, column),
                )

    def _key_rows(self, grid: Grid, keys: dict[str, Key], top: int) -> dict[str, int]:
        rows: dict[str, int] = {}
        for row in range(top + 1, len(grid.rows)):
            path, place = normalise(name_in(grid.at(row, 0))), grid.place(row, 0)
            if path in rows:
                self._note(
                    Text(
                        f"{path} の行が重複しています。1 つにしてください。",
                        f"There is a second row for {path}. Keep one.",
                    ),
                    place,
                )
            elif path in keys:
                rows[path] = row
            elif any(cell is not None for cell in grid.rows[row][FIRST_VALUE_COLUMN:]):
                self._note(messages.unknown_key(path, keys), place)
        return rows

    def rows(self, grid: Grid, listing: Listing) -> None:
        keys, owners = listing.keys, self.data[listing.group]
        table = table_on(
            grid, self.path, {path: Known(path, unit_of(path)) for path in (listing.owner, *keys)}
        )
        self.problems += [
            table.header_problem(c, messages.unknown_key(c.header, keys)) for c in table.columns if not c.key
        ]
        self.cells.setdefault(listing.group, grid.place(table.header_row))
        for row in table.data_rows:
            values, place = table.values(row), grid.place(row)
            self.problems += table.row_problems(row)
            name = name_in(values.get(listing.owner))
            if not name or (listing.entries and name not in owners):
                unknown = Text(f"{name} は定義されていません。", f"{name} is not defined.").then(
                    messages.suggestion(name, owners)
                )
                self.problems.append(
                    table.problem(row, listing.owner, unknown if name else messages.missing(listing.owner))
                )
                continue
            location: Location = (listing.group, name)
            if listing.entries:
                entries = owners[name].setdefault(listing.entries, [])
                entry: dict[str, Any] = {}
                location = (*location, listing.entries, len(entries))
                entries.append(entry)
                self.cells[place_name(location)] = place
            else:
                entry = self._new_table(listing.group, name, place)
            for column in table.columns:
                if column.key in keys:
                    self._put(
                        entry,
                        location,
                        keys[column.key],
                        values.get(column.key),
                        grid.place(row, column.position),
                    )

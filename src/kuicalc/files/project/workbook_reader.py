"""A whole project as one Excel workbook. Its sheets are the TOML file's tables, laid flat."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from kuicalc.core.errors import Problem
from kuicalc.core.schema import messages
from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.schema.model import Location, place_name
from kuicalc.core.schema.number import normalise
from kuicalc.core.text import Message, Text, listed
from kuicalc.design.input.reading import Reading
from kuicalc.files import limits
from kuicalc.files.project.acceptances import LIMITS, names_in
from kuicalc.files.project.model import Source
from kuicalc.files.project.schema import Key, keys_at
from kuicalc.files.reader import Files, gathering, refusal
from kuicalc.files.tables.book import Book, open_book
from kuicalc.files.tables.cells import Cell, Date, Grid, Unusable, name_in, some
from kuicalc.files.tables.choice import LAYERS_KEYS
from kuicalc.files.tables.claims import is_statement
from kuicalc.files.tables.finder import other_sheets, table_on
from kuicalc.files.tables.headers import Known
from kuicalc.files.tables.units import factor_to, fold, in_our_unit, with_own_unit


class Listing(NamedTuple):
    """A sheet with a row for each table of `group`, or with `entries`, for each entry of that list in them.

    With no `owner`, `group` is itself a list.
    """

    name: Text
    group: str
    owner: str = ""
    entries: str | None = None

    @property
    def keys(self) -> dict[str, Key]:
        keys = keys_at(self.group, "*", *((self.entries, "*") if self.entries else ()))
        return {
            path: key for path, key in keys.items() if path not in LAYERS_KEYS
        }  # a workbook has its own layers


SETTINGS, PILES, LOADS = Text("設定", "Settings"), Text("杭", "Piles"), Text("軸力", "Loads")
CASES = Listing(Text("ケース", "Cases"), "cases", "case")
BORINGS = Listing(Text("ボーリング", "Borings"), "borings", "boring")
LAYERS = Listing(Text("地層", "Layers"), "borings", "boring", "layers")
SEGMENTS = Listing(Text("杭体", "Segments"), "piles", "pile", "segments")
OVERRIDES = Listing(Text("地層の上書き", "Overrides"), "borings", "boring", "overrides")
GROUND_DISPLACEMENT = Listing(Text("地盤変位", "Ground displacement"), "cases", "case", "ground_displacement")
CAPS = Listing(Text("キャップ", "Caps"), "caps", "cap")
ACCEPTED = Listing(Text("設計者の判断", "Accepted"), "accepted", "check")
OF_THE_PLAN = (
    CAPS,
    Listing(Text("基礎梁", "Beams"), "beams"),
    Listing(Text("通り芯", "Grid"), "grid"),
    Listing(Text("柱脚の曲げ", "Column moments"), "moments"),
    Listing(Text("実測の偏心", "Measured offsets"), "offsets"),
)
# A workbook need not have these.
OPTIONAL = (*OF_THE_PLAN, ACCEPTED)
# On the sheets whose keys run down the first column, the second explains them and values begin in the third.
KEY_HEADER, FIRST_VALUE_COLUMN = "key", 2
_ALSO_AUTO = Message(
    "displacement-given-twice",
    "このケースは、ケースのシートの ground_displacement にも入力があります。どちらか一方にしてください。",
    "This case has a ground_displacement on the Cases sheet too. Keep one or the other.",
)
_UNITS_ARE_FIXED = Message(
    "units-are-fixed",
    "このシートの単位は項目ごとに決まっています。値を B 列の単位に直し、この記載を削除してください。",
    "On this sheet each key has its own unit. Give the values in the units of column B, and remove this statement.",
)


def settings_keys() -> dict[str, Key]:
    return {path: key for path, key in keys_at().items() if path not in ("loads", "loads_sheet")}


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() in (".xlsx", ".xlsm", ".xls")


_LISTINGS = (CASES, BORINGS, LAYERS, SEGMENTS, OVERRIDES, GROUND_DISPLACEMENT)


def has_settings(book: Book) -> bool:
    """Whether a workbook has a project's sheet of settings, which no report or table has."""
    return any(
        fold(sheet) in (fold(SETTINGS.ja), fold(SETTINGS.en))
        and fold(KEY_HEADER) in map(fold, book.first_words(sheet))
        for sheet in book.sheets
    )


def _our_sheets(book: Book, path: Path) -> dict[Text, str]:
    """Each of our sheets under its name in this book. Even an empty one must be there, or a renamed one would be lost."""
    found = {
        name: [sheet for sheet in book.sheets if fold(sheet) in (fold(name.ja), fold(name.en))]
        for name in (SETTINGS, PILES, LOADS, *(listing.name for listing in (*_LISTINGS, *OPTIONAL)))
    }
    optional = [listing.name for listing in OPTIONAL]
    found = {name: sheets for name, sheets in found.items() if sheets or name not in optional}
    if name := next((name for name, sheets in found.items() if len(sheets) > 1), None):
        raise refusal(
            path,
            Message(
                "sheet-repeated",
                f"シート「{name.ja}」が 2 つあります。1 つにしてください。",
                f'There are two "{name.en}" sheets. Keep one.',
            ),
        )
    if absent := [name for name, sheets in found.items() if not sheets]:
        names = listed(absent)
        raise refusal(
            path,
            Message(
                "sheets-missing",
                f"シート「{names.ja}」がありません。kuicalc init project.xlsx で作るひな形のシート名にしてください。",
                f"These sheets are missing: {names.en}. Name them as in the template from kuicalc init project.xlsx.",
            ),
        )
    return {name: sheets[0] for name, sheets in found.items()}


def _has_our_header(grid: Grid, listing: Listing) -> bool:
    keys = {listing.owner, *listing.keys} - {
        "name",
        "check",
        "reason",
    }  # which a user's own sheet may well have
    return any(isinstance(cell, str) and normalise(cell) in keys for row in grid.rows[:50] for cell in row)


def read_workbook(files: Files, path: Path, problems: list[Problem]) -> Source:
    book = open_book(files, path)
    sheets = _our_sheets(book, path)
    found = dict(zip(sheets, book.grids(list(sheets.values())), strict=True))
    for listing in OPTIONAL:  # a user's own sheet may have had such a name before it meant anything
        if listing.name in found and not _has_our_header(found[listing.name], listing):
            del found[listing.name], sheets[listing.name]
    reader = _Reader(path, problems)
    reader.columns(found[SETTINGS], settings_keys(), None)
    reader.columns(found[PILES], keys_at("piles", "*"), "piles")
    for listing in (listing for listing in (*_LISTINGS, *OPTIONAL) if listing.name in found):
        with gathering(problems, path):
            if (reading := reader.rows(found[listing.name], listing)).rows:
                files.readings.append(reading)
    if hidden := [sheet for sheet in sheets.values() if not book.sheets[sheet]]:
        names = listed(hidden)
        reader.warnings.append(
            Message(
                "hidden-sheets-read",
                f"非表示のシート（{names.ja}）も読み込みました。",
                f"Hidden sheets were read too: {names.en}.",
            )
        )
    skipped = tuple(other_sheets(book, list(sheets.values())))
    return Source(reader.data, found[LOADS], reader.cells, skipped, tuple(reader.warnings))


def _in_unit_of(cell: str | float, key: Key) -> str | float:
    """A number whose format shows a unit that is not of this key's kind becomes text, which the model refuses."""
    own, wanted = with_own_unit(cell), unit_of(key.path)
    if not own or key.kinds == {"string"}:
        return cell
    return in_our_unit(cell, wanted) if factor_to(wanted, own[1]) else f"{own[0]:g} {own[1]}"


def _typed(cell: str | float, key: Key | None) -> object:
    """A cell's value as TOML would have it. The models take numbers and truth values as text too."""
    if key is None:
        return cell
    if key.path in LIMITS:
        return names_in(name_in(cell))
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
        self.warnings: list[Text] = []

    def _note(self, message: Text, place: Text) -> None:
        self.problems.append(Problem(message, place, str(self.path)))

    def _put(self, table: dict[str, Any], location: Location, key: Key, cell: Cell, place: Text) -> None:
        self.cells[place_name((*location, key.path))] = place
        if isinstance(cell, Unusable) and not (isinstance(cell, Date) and key.path in ("title", "note")):
            self._note(cell.reason, place)
        elif cell is not None:
            *groups, last = key.path.split(".")
            for group in groups:
                table = table.setdefault(group, {})
            table[last] = _typed(cell, key)

    def _new_table(self, group: str, name: str, place: Text) -> dict[str, Any]:
        if name in self.data.setdefault(group, {}):
            self._note(
                Message(
                    "name-repeated",
                    f"{name} が重複しています。別の名前にしてください。",
                    f"{name} appears twice. Give each its own name.",
                    name=name,
                ),
                place,
            )
        self.cells[f"{group}.{name}"] = place
        table: dict[str, Any] = {} if name in self.data[group] else self.data[group].setdefault(name, {})
        limits.KINDS.require(len(self.data[group]), self.path, place)
        return table

    def columns(self, grid: Grid, keys: dict[str, Key], group: str | None) -> None:
        """A sheet whose keys run down its first column. With a `group`, each further column is one of its tables."""
        top = next(
            (row for row in range(len(grid.rows)) if fold(name_in(grid.at(row, 0))) == KEY_HEADER), None
        )
        if top is None:
            raise refusal(
                self.path,
                Message(
                    "key-header-missing",
                    "A 列に見出し key がありません。ひな形の見出し行を戻してください。",
                    "Column A has no header, key. Restore the template's header row.",
                ),
                grid.sheet,
            )
        rows = self._key_rows(grid, keys, top)
        self._notice_hidden(grid, rows)
        for row in range(top):
            for column, cell in enumerate(grid.rows[row]):
                if isinstance(cell, str) and is_statement(cell):
                    self._note(_UNITS_ARE_FIXED, grid.place(row, column))
        for column in range(
            FIRST_VALUE_COLUMN, max(map(len, grid.rows)) if group else FIRST_VALUE_COLUMN + 1
        ):
            name, place = name_in(grid.at(top, column)), grid.place(top, column)
            if group and not name:
                if any(grid.at(row, column) is not None for row in rows.values()):
                    self._note(messages.missing("pile"), place)
                continue
            if group and isinstance(heading := grid.at(top, column), Unusable):
                self._note(heading.reason, place)
            table = self._new_table(group, name, place) if group else self.data
            for path, row in rows.items():
                self._put(
                    table,
                    (group, name) if group else (),
                    keys[path],
                    None if (cell := grid.at(row, column)) is None else _in_unit_of(cell, keys[path]),
                    grid.place(row, column),
                )

    def _notice_hidden(self, grid: Grid, rows: dict[str, int]) -> None:
        hidden = [
            grid.place(row, column)
            for row in rows.values()
            for column, cell in enumerate(grid.rows[row])
            if column >= FIRST_VALUE_COLUMN and cell is not None
            if row in grid.hidden.rows or column in grid.hidden.columns
        ]
        if hidden:
            places = some(hidden)
            self.warnings.append(
                Message(
                    "hidden-values-read",
                    f"非表示の値（{places.ja}）も読み込みました。",
                    f"Hidden values were read too: {places.en}.",
                )
            )

    def _key_rows(self, grid: Grid, keys: dict[str, Key], top: int) -> dict[str, int]:
        rows: dict[str, int] = {}
        for row in range(top + 1, len(grid.rows)):
            path, place = normalise(name_in(grid.at(row, 0))), grid.place(row, 0)
            if path in rows:
                self._note(
                    Message(
                        "key-repeated",
                        f"{path} の行が重複しています。1 つにしてください。",
                        f"There is a second row for {path}. Keep one.",
                        key=path,
                    ),
                    place,
                )
            elif path in keys:
                rows[path] = row
            elif any(cell is not None for cell in grid.rows[row][FIRST_VALUE_COLUMN:]):
                self._note(messages.unknown_key(path, keys), place)
        return rows

    def rows(self, grid: Grid, listing: Listing) -> Reading:
        keys, owners = listing.keys, self.data.get(listing.group, {})
        table = table_on(
            grid, self.path, {path: Known(path, unit_of(path)) for path in (listing.owner, *keys) if path}
        )
        self.problems += [
            table.header_problem(c, messages.unknown_key(c.header, keys)) for c in table.columns if not c.key
        ]
        self.cells.setdefault(listing.group, grid.place(table.header_row))
        for row in table.data_rows:
            values, place = table.values(row), grid.place(row)
            self.problems += table.row_problems(row)
            name = name_in(values.get(listing.owner))
            if listing.owner and (not name or (listing.entries and name not in owners)):
                unknown = Message(
                    "not-defined", f"{name} は定義されていません。", f"{name} is not defined.", key=name
                ).then(messages.suggestion(name, owners))
                self.problems.append(
                    table.problem(row, listing.owner, unknown if name else messages.missing(listing.owner))
                )
                continue
            if listing.entries and isinstance(owners[name].get(listing.entries), str):
                self.problems.append(table.problem(row, listing.owner, _ALSO_AUTO))
                continue
            location: Location = (listing.group, name)
            if listing.entries or not listing.owner:
                entries = (
                    owners[name].setdefault(listing.entries, [])
                    if listing.entries
                    else self.data.setdefault(listing.group, [])
                )
                entry: dict[str, Any] = {}
                location = (
                    (*location, listing.entries, len(entries))
                    if listing.entries
                    else (listing.group, len(entries))
                )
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
        return table.reading

"""A project as one workbook, with a note and, where there are choices, a drop-down list on every value."""

import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from itertools import takewhile
from typing import Any

from xlsxwriter import Workbook

from kuicalc.core.schema.glossary import CHOICES, LABELS
from kuicalc.core.text import Language, Text
from kuicalc.files.project import workbook_reader as layout
from kuicalc.files.project.acceptances import LIMITS, names_cell
from kuicalc.files.project.contents import Contents
from kuicalc.files.project.loads import PLAN_COLUMNS
from kuicalc.files.project.schema import Key, keys_at
from kuicalc.files.tables.sheet_text import write_text

_ROWS_WITH_HELP, _PILES_WITH_HELP = 300, 12
_LOAD_COLUMNS = ("support", "boring", "pile", "count")
# Their cells are formatted as text, or Excel would turn 1-2 into a date and 001 into 1.
_NAMES = (
    "case",
    "name",
    "base",
    "hole",
    "soil_tests_hole",
    "note",
    "cap",
    "from",
    "to",
    *_LOAD_COLUMNS[:3],
    "reason",
    *LIMITS,
)
_NOTES = {
    **{
        listing.name: Text(ja + "なければ空のままにします。", en + " Leave it empty if there are none.")
        for listing, (ja, en) in zip(
            layout.OF_THE_PLAN,
            (
                ("軸力シートの cap の列で指定します。", "The Loads sheet names them in a column, cap."),
                ("両端を支点の符号で指定します。", "Each runs between two supports."),
                ("伏図に描く通り芯です。", "The lines to draw on the plan."),
                ("支点とケースごとに 1 行。", "A row for each support and case."),
                ("施工後に測った杭ごとに 1 行。", "A row for each pile that was measured after piling."),
            ),
            strict=True,
        )
    },
    layout.ACCEPTED.name: Text(
        "支点やケースを限る判断を、検定ごとに 1 行。検定名は設定シートの accepted. に続く名前。"
        "支点・ケースはコンマで区切り、空欄はすべて。",
        "A row for each check that you accept only in part, by its name on the Settings sheet. "
        "Separate supports and cases with commas. An empty cell means all.",
    ),
    layout.SETTINGS: Text(
        "空欄は既定値。セルを選ぶと説明が出ます。",
        "An empty cell takes its default. Select a cell for its note.",
    ),
    layout.CASES.name: Text(
        "1 行 1 ケース。軸力シートに同じ名前の列が必要です。",
        "A row for each case. Each needs a column of its name on the Loads sheet.",
    ),
    layout.LOADS: Text(
        "1 行 1 支点。軸力は支点全体の値で、単位 kN、圧縮が正。",
        "A row for each support. Forces are on the whole support, unit kN, compression positive.",
    ),
    layout.BORINGS.name: Text(
        "log に柱状図を指定するか、地層シートに層を入力します。",
        "Give a log here, or layers on the Layers sheet.",
    ),
    layout.LAYERS.name: Text("ボーリングごとに浅い層から順に。", "For each boring, from the top down."),
    layout.PILES: Text(
        "杭符号ごとに 1 列。見出しに杭符号を入れ、その工法に関係する行だけ入力します。",
        "A column for each pile type, under its name. Fill in only the rows of its method.",
    ),
    layout.SEGMENTS.name: Text("杭符号ごとに上杭から順に。", "For each pile type, from the top down."),
    layout.OVERRIDES.name: Text(
        "柱状図の層を番号で指定して変更します。なければ空のままにします。",
        "Changes to a log's layers, by number. Leave it empty if there are none.",
    ),
    layout.GROUND_DISPLACEMENT.name: Text(
        "ケースごとに浅い点から順に。なければ空のままにします。",
        "For each case, from the top down. Leave it empty if there is none.",
    ),
}


def workbook_bytes(contents: Contents, language: Language) -> bytes:
    data, file = contents.data, io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # the same project gives the same bytes
        writer = _Writer(book, language)
        writer.columns(layout.SETTINGS, layout.settings_keys(), {Text("値", "value")[language]: data}, 1)
        writer.listing(layout.CASES, data)
        writer.loads(list(contents.loads_rows()))
        writer.listing(layout.BORINGS, data)
        writer.listing(layout.LAYERS, data)
        writer.columns(
            layout.PILES, keys_at("piles", "*"), data["piles"], len(data["piles"]) + _PILES_WITH_HELP
        )
        for listing in (layout.SEGMENTS, layout.OVERRIDES, layout.GROUND_DISPLACEMENT, *layout.OPTIONAL):
            writer.listing(listing, data)
    return file.getvalue()


def _value(table: Mapping[str, Any], path: str) -> Any:
    value: Any = table
    for name in path.split("."):
        value = value.get(name) if isinstance(value, Mapping) else None
    if not isinstance(value, list):
        return None if isinstance(value, dict) else value  # an acceptance with limits has a sheet of its own
    if path in LIMITS:
        return names_cell(value)
    if value and isinstance(value[0], dict):  # these have a sheet of their own
        return None
    if value and isinstance(value[0], list):
        return "; ".join(":".join(map(str, row)) for row in value)
    return ", ".join(map(str, value))


class _Writer:
    def __init__(self, book: Workbook, language: Language) -> None:
        self.book, self.language = book, language
        font = {"font_name": "Meiryo UI", "font_size": 10}
        self.plain, self.text = book.add_format(font), book.add_format(font | {"num_format": "@"})
        self.note = book.add_format(font | {"font_color": "#555555"})
        self.label = book.add_format(
            font | {"bg_color": "#DDE8F3", "border": 1, "text_wrap": True, "valign": "vcenter"}
        )
        self.key = book.add_format(
            font | {"bg_color": "#EEEEEE", "border": 1, "bold": True, "num_format": "@"}
        )

    def _sheet(self, name: Text) -> Any:
        sheet = self.book.add_worksheet(name[self.language])
        write_text(sheet, 0, 0, _NOTES[name][self.language], self.note)
        return sheet

    def _put(self, sheet: Any, row: int, column: int, value: object) -> None:
        if isinstance(value, bool):
            sheet.write_boolean(row, column, value, self.plain)
        elif isinstance(value, int | float):
            sheet.write_number(row, column, value, self.plain)
        elif value:
            write_text(sheet, row, column, str(value), self.text)

    def _guide(self, sheet: Any, cells: tuple[int, int, int, int], key: Key) -> None:
        lines = [key.label[self.language]]
        if key.limits:
            lines.append(f"{key.limits[0]:g} – {key.limits[1]:g}")
        if key.default not in (None, "", []):
            lines.append(
                Text("既定値：", "Default: ")[self.language]
                + str(_value({"default": key.default}, "default"))
            )
        if self.language == "ja":
            lines += [f"{choice}：{CHOICES[choice]}" for choice in key.choices if choice in CHOICES]
        rule: dict[str, Any] = {"validate": "any", "input_message": "\n".join(lines)[:255]}
        if choices := ["TRUE", "FALSE"] if key.kinds == {"boolean"} else list(key.choices):
            # A soil's name or a reaction's three numbers may stand in for a choice.
            rule |= {
                "validate": "list",
                "source": choices,
                "show_error": key.path.rpartition(".")[2] not in ("soil", "reaction"),
            }
        sheet.data_validation(*cells, rule)

    def _names_from(self, sheet: Any, column: int, owner: str) -> None:
        name, cells = {
            "case": (layout.CASES.name, "$A$4:$A$103"),
            "boring": (layout.BORINGS.name, "$A$4:$A$503"),
            "pile": (layout.PILES, "$C$2:$SZ$2"),
        }[owner]
        sheet.data_validation(
            3, column, 5002, column, {"validate": "list", "source": f"='{name[self.language]}'!{cells}"}
        )

    def _table(self, name: Text, labels: Iterable[str], rows: Sequence[Sequence[Any]]) -> Any:
        """Write a sheet with a row for each entry. The first of `rows` has the keys."""
        sheet = self._sheet(name)
        sheet.set_row(1, 48)
        sheet.set_row(2, None, self.text)
        for column, (label, key) in enumerate(zip(labels, rows[0], strict=True)):
            write_text(sheet, 1, column, label, self.label)
            write_text(sheet, 2, column, key, self.key)
            sheet.set_column(
                column,
                column,
                max(14, min(len(key) + 5, 32)),
                self.text if key in _NAMES else self.plain,
            )
        for row, values in enumerate(rows[1:], 3):
            for column, value in enumerate(values):
                self._put(sheet, row, column, value)
        sheet.freeze_panes(3, 1)
        return sheet

    def listing(self, listing: layout.Listing, data: Mapping[str, Any]) -> None:
        first = ("kind", "layer", "bottom_m", "soil", "grade")
        keys = sorted(listing.keys.values(), key=lambda key: (key.path not in first, "." in key.path))
        tables, owner = data.get(listing.group, {}), [listing.owner] * bool(listing.owner)
        rows = [
            [*[name] * len(owner), *(_value(entry, key.path) for key in keys)]
            for name, table in (tables.items() if owner else enumerate(tables))
            for entry in (table.get(listing.entries, ()) if listing.entries else [table])
            if isinstance(entry, dict)
        ]
        labels = [
            label[self.language] for label in (*map(LABELS.__getitem__, owner), *(key.label for key in keys))
        ]
        sheet = self._table(listing.name, labels, [[*owner, *(key.path for key in keys)], *rows])
        if listing.entries:
            self._names_from(sheet, 0, listing.owner)
        if listing is layout.ACCEPTED:
            sheet.set_column(0, 0, 26, self.text)
            sheet.set_column(1, 1, 60, self.text)
        for column, key in enumerate(keys, len(owner)):
            self._guide(sheet, (3, column, 3 + len(rows) + _ROWS_WITH_HELP, column), key)

    def loads(self, rows: list[list[Any]]) -> None:
        own = [*_LOAD_COLUMNS, *takewhile(PLAN_COLUMNS.__contains__, rows[0][len(_LOAD_COLUMNS) :])]
        labels = [LABELS[key][self.language] for key in own] + [""] * (len(rows[0]) - len(own))
        sheet = self._table(layout.LOADS, labels, rows)
        self._names_from(sheet, 1, "boring")
        self._names_from(sheet, 2, "pile")

    def columns(self, name: Text, keys: Mapping[str, Key], tables: Mapping[str, Any], guided: int) -> None:
        sheet, first = self._sheet(name), layout.FIRST_VALUE_COLUMN
        sheet.set_row(1, None, self.text)
        for column, header in enumerate([layout.KEY_HEADER, Text("内容", "meaning")[self.language], *tables]):
            write_text(sheet, 1, column, header, self.key)
        for row, key in enumerate(keys.values(), 2):
            write_text(sheet, row, 0, key.path, self.key)
            write_text(sheet, row, 1, key.label[self.language], self.label)
            if key.kinds == {"string"}:
                sheet.set_row(row, None, self.text)
            self._guide(sheet, (row, first, row, first + guided - 1), key)
            for column, table in enumerate(tables.values(), first):
                self._put(sheet, row, column, _value(table, key.path))
        sheet.set_column(0, 0, 44)
        sheet.set_column(1, 1, 60)
        sheet.set_column(first, first + guided - 1, 18 if guided > 1 else 36, self.plain)
        sheet.freeze_panes(2, first)

"""The sheets of an xlsx workbook. calamine reads their values, from a copy that holds only the sheets asked for."""

import io
import zipfile
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from kuicalc.core.errors import InputError
from kuicalc.core.text import Message
from kuicalc.files import archive, limits
from kuicalc.files.reader import refusal
from kuicalc.files.tables import xlsx_markup as markup
from kuicalc.files.tables.cells import Area, Date, Formatted, Grid, Unusable, cell_of

XLSX_MARK = b"PK\x03\x04"
ERROR_VALUE = Message(
    "cell-holds-error",
    "セルがエラー値です。数式を直すか、値を入力してください。",
    "The cell holds an error. Mend its formula, or type the value.",
)
_NO_STORED_VALUE = Message(
    "formula-has-no-stored-value",
    "数式の計算結果が保存されていません。Excel で開いて保存し直すか、値を入力してください。",
    "This formula has no stored value. Open the file in Excel and save it again, or type the value.",
)
_WORKBOOK, _LINKS = "xl/workbook.xml", "xl/_rels/workbook.xml.rels"
_STRINGS, _STYLES = "xl/sharedstrings.xml", "xl/styles.xml"
_FIRST_BYTES = 2**17
_TAG_LIMITS = (
    (limits.ROW_TAGS, b"row"),
    (limits.COLUMN_TAGS, b"col"),
    (limits.CELL_TAGS, b"c"),
    (limits.MERGES, b"mergeCell"),
)


def unreadable(path: Path, error: BaseException | str) -> InputError:
    return refusal(
        path,
        Message(
            "not-a-workbook",
            f"Excel ブックとして読めません（{error}）。パスワードを外し、xlsx 形式で保存し直してください。",
            f"This cannot be read as a workbook ({error}). Remove any password and save it again as xlsx.",
        ),
    )


class Xlsx:
    def __init__(self, content: bytes, path: Path, most: limits.TableSize) -> None:
        self._path, self._most, self._unzipped = path, most, 0
        with archive.refusing_damage(path):
            self._zip = archive.Archive(zipfile.ZipFile(io.BytesIO(content)), path)
        self._names = {name.lower(): name for name in self._zip.entries}
        if _WORKBOOK not in self._names:
            raise unreadable(path, f"no {_WORKBOOK}")
        self._common = self._parts(["_rels/.rels", _WORKBOOK, _LINKS, _STRINGS, _STYLES])
        limits.SHARED_TAGS.require(sum(part.count(b"<") for part in self._common.values()), path)
        listed = markup.sheets_in(self._common[_WORKBOOK], self._common.get(_LINKS, b""))
        limits.SHEETS.require(len(listed), path)
        self._part_of = {sheet.name: sheet.part for sheet in listed}
        self.sheets = {sheet.name: sheet.is_visible for sheet in listed}

    def _parts(self, names: Sequence[str]) -> dict[str, bytes]:
        present = [name for name in names if name in self._names]
        self._unzipped += sum(self._zip.entries[self._names[name]].file_size for name in present)
        limits.UNZIPPED.require(self._unzipped, self._path)
        with archive.refusing_damage(self._path):
            parts = {name: self._zip.read(self._names[name], limits.UNZIPPED) for name in present}
        if any(b"<!ENTITY" in part for part in parts.values()):
            raise unreadable(self._path, "it declares XML entities")
        return parts

    @cached_property
    def _strings(self) -> list[bytes]:
        return markup.shared_strings(self._common.get(_STRINGS, b""))

    def first_words(self, sheet: str) -> set[str]:
        if self._part_of[sheet] not in self._names:
            return set()
        with archive.refusing_damage(self._path):
            return markup.words_in(
                self._zip.start_of(self._names[self._part_of[sheet]], _FIRST_BYTES), self._strings
            )

    def grids(self, sheets: Sequence[str]) -> list[Grid]:
        parts = self._parts([self._part_of[sheet] for sheet in sheets])
        sources = {sheet: parts.get(self._part_of[sheet], b"") for sheet in sheets}
        for limit, tag in _TAG_LIMITS:
            limit.require(sum(markup.count_of(tag, source) for source in sources.values()), self._path)
        cells = text = 0
        # calamine fills in any extent, and copies a shared string to each cell.
        for sheet, source in sources.items():
            rows, columns, extent = markup.extent_of(source)
            cells, text = cells + extent, text + markup.shared_text_size(source, self._strings)
            self._most.rows.require(rows, self._path, sheet)
            limits.COLUMNS.require(columns, self._path, sheet)
            self._most.cells.require(cells, self._path, sheet)
            limits.UNZIPPED.require(text, self._path, sheet)
        return [self._marked(grid, sources[grid.sheet]) for grid in self._values(sheets, parts)]

    def _values(self, sheets: Sequence[str], parts: dict[str, bytes]) -> list[Grid]:
        from python_calamine import CalamineWorkbook

        copy, grids = io.BytesIO(), []
        with zipfile.ZipFile(copy, "w") as zipped:
            for name, part in (self._common | parts).items():
                zipped.writestr(self._names[name], markup.without_counts(part) if name == _STRINGS else part)
        copy.seek(0)
        try:
            book = CalamineWorkbook.from_filelike(copy)
            for name in sheets:
                sheet = book.get_sheet_by_name(name)
                rows = [[*map(cell_of, row)] for row in sheet.to_python(skip_empty_area=False)]
                merges = tuple(Area(*start, *end) for start, end in sheet.merged_cell_ranges or ())
                grids.append(Grid(rows, name, merges=merges))
        except (KeyboardInterrupt, MemoryError):
            raise
        except BaseException as error:  # a panic in the reader's Rust is no `Exception`
            raise unreadable(self._path, error) from None
        return grids

    def _marked(self, grid: Grid, source: bytes) -> Grid:
        """The grid with what calamine does not tell: formats, errors, formulas with no value, and hidden parts."""
        looks, dates = markup.styles_in(self._common.get(_STYLES, b""))
        for row, column, style in markup.cells_styled(source, {*looks, *dates}):
            if isinstance(number := grid.at(row, column), float):
                grid.rows[row][column] = (
                    Date(markup.day_of(number)) if style in dates else Formatted(number, looks[style])
                )
        faults = markup.cells_without_value(source, markup.is_stale(self._common[_WORKBOOK]))
        for count, (place, error) in enumerate(faults, 1):
            limits.BAD_CELLS.require(count, self._path, grid.sheet)
            if place is None:
                raise refusal(self._path, ERROR_VALUE if error else _NO_STORED_VALUE, grid.sheet)
            row, column = place
            grid.rows.extend([] for _ in range(row + 1 - len(grid.rows)))
            grid.rows[row] += [None] * (column + 1 - len(grid.rows[row]))
            grid.rows[row][column] = (
                Unusable(error, ERROR_VALUE) if error else Unusable("=…", _NO_STORED_VALUE)
            )
        return grid._replace(hidden=markup.hidden_in(source))

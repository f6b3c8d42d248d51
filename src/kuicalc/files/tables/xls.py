"""The sheets of an xls workbook."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError
from kuicalc.files import limits
from kuicalc.files.tables.cells import Area, Cell, Date, Formatted, Grid, Hidden, Unusable, cell_of
from kuicalc.files.tables.number_formats import look_of
from kuicalc.files.tables.xlsx import ERROR_VALUE, unreadable

XLS_MARK = b"\xd0\xcf\x11\xe0"
_FIRST_ROWS = 200


class Xls:
    def __init__(self, content: bytes, path: Path, most: limits.TableSize) -> None:
        import xlrd

        self._path, self._most = path, most
        with self._reading():
            self._book = book = xlrd.open_workbook(
                file_contents=content,
                logfile=io.StringIO(),
                formatting_info=True,
                ragged_rows=True,
                on_demand=True,
            )
            limits.SHEETS.require(book.nsheets, path)
            # xlrd tells a sheet's visibility in public only once it has loaded that sheet.
            states = zip(book.sheet_names(), book._sheet_visibility, strict=False)
            self.sheets: dict[str, bool] = {name: not state for name, state in states}
            codes = (book.format_map.get(style.format_key) for style in book.xf_list)
            self._looks = [look_of(code.format_str or "") if code else None for code in codes]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except InputError:
            raise
        except Exception as error:  # xlrd meets damage with any kind of error
            raise unreadable(self._path, error) from None

    def first_words(self, sheet: str) -> set[str]:
        with self._reading():
            loaded = self._book.sheet_by_name(sheet)
            rows = map(loaded.row_values, range(min(loaded.nrows, _FIRST_ROWS)))
            words = {value for row in rows for value in row if isinstance(value, str)}
            self._book.unload_sheet(sheet)
        return words

    def grids(self, sheets: Sequence[str]) -> list[Grid]:
        grids, cells = [], 0
        with self._reading():
            for sheet in map(self._book.sheet_by_name, sheets):
                cells += sum(map(sheet.row_len, range(sheet.nrows)))
                self._most.rows.require(sheet.nrows, self._path, sheet.name)
                self._most.cells.require(cells, self._path, sheet.name)
                rows = [[*map(self._cell, sheet.row(row))] for row in range(sheet.nrows)]
                merges = (
                    Area(top, left, down - 1, right - 1) for top, down, left, right in sheet.merged_cells
                )
                grids.append(Grid(rows, sheet.name, merges=tuple(merges), hidden=_hidden_in(sheet)))
        return grids

    def _cell(self, cell: Any) -> Cell:
        import xlrd

        if cell.ctype == xlrd.XL_CELL_ERROR:
            return Unusable("#", ERROR_VALUE)
        if cell.ctype == xlrd.XL_CELL_DATE:  # its serial number must not pass for a load
            return Date(f"{xlrd.xldate_as_datetime(cell.value, self._book.datemode):%Y-%m-%d}")
        if cell.ctype == xlrd.XL_CELL_NUMBER and (look := self._looks[cell.xf_index]):
            return Formatted(cell.value, look)
        return cell_of(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)


def _hidden_in(sheet: Any) -> Hidden:
    rows = {row: info for row, info in sheet.rowinfo_map.items() if info.hidden}
    return Hidden(
        frozenset(rows),
        frozenset(row for row, info in rows.items() if info.outline_level),
        frozenset(column for column, info in sheet.colinfo_map.items() if info.hidden),
    )

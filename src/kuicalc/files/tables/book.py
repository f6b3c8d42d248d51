"""A table's file as named sheets, which are loaded only when they are asked for."""

from collections.abc import Sequence
from pathlib import Path
from typing import Protocol

from kuicalc.files import limits
from kuicalc.files.encoding import decode
from kuicalc.files.reader import Files
from kuicalc.files.tables.cells import Grid
from kuicalc.files.tables.delimited import delimited
from kuicalc.files.tables.xls import XLS_MARK, Xls
from kuicalc.files.tables.xlsx import XLSX_MARK, Xlsx

WORKBOOK_MARKS = (XLSX_MARK, XLS_MARK)


class Book(Protocol):
    @property
    def sheets(self) -> dict[str, bool]:
        """Each sheet's name, and whether it is visible."""

    def first_words(self, sheet: str) -> set[str]:
        """The text in a sheet's first rows. It is found without loading the sheet."""

    def grids(self, sheets: Sequence[str]) -> list[Grid]:
        """These sheets, loaded. The limit on cells holds for them together."""


class _TextFile:
    def __init__(self, grid: Grid) -> None:
        self._grid, self.sheets = grid, {"": True}

    def first_words(self, sheet: str) -> set[str]:
        return set()

    def grids(self, sheets: Sequence[str]) -> list[Grid]:
        return [self._grid]


def open_book(files: Files, path: Path, most: limits.TableSize = limits.TABLE) -> Book:
    """A table's file as sheets. The kind of file is told by its content, as its ending is often wrong."""
    content = files.read(path, most.file)
    if content.startswith(XLSX_MARK):
        return Xlsx(content, path, most)
    if content.startswith(XLS_MARK):
        return Xls(content, path, most)
    return _TextFile(delimited(decode(content, path), path, most))

"""The cells of a CSV, TSV or Excel file."""

import csv
import io
import re
from pathlib import Path
from typing import NamedTuple

from kuicalc.inputs.files import Files, decode, refusal
from kuicalc.text import Text

Cell = str | float | None
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_SEPARATOR_HINT = re.compile(r'"?sep=(.)"?\n')


class Grid(NamedTuple):
    """One sheet. `has_decimal_commas` marks a file whose 1,234 could be either of two numbers."""

    rows: list[list[Cell]]
    sheet: str = ""
    has_decimal_commas: bool = False

    def place(self, row: int, column: int | None = None) -> Text:
        """As a spreadsheet names it."""
        sheet = f"{self.sheet}!" if self.sheet else ""
        if column is None:
            return Text(f"{sheet}{row + 1} 行目", f"{sheet}row {row + 1}")
        letters = ""
        while column >= 0:
            letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
        return Text(f"セル {sheet}{letters}{row + 1}", f"cell {sheet}{letters}{row + 1}")


def read_grids(files: Files, path: Path) -> list[Grid]:
    content = files.read(path)
    if content.startswith(_WORKBOOK_MARKS):
        return _workbook(content, path)
    return [_delimited(decode(content, path), path)]


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return str(value).strip() or None


def _workbook(content: bytes, path: Path) -> list[Grid]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in book.sheet_names
        }
    except (CalamineError, OSError, ValueError) as error:
        raise refusal(
            path,
            Text(
                f"Excel ブックとして読めません（{error}）。パスワードを外し、xlsx 形式で保存し直してください。",
                f"This cannot be read as a workbook ({error}). Remove any password and save it again as xlsx.",
            ),
        ) from None
    return [Grid([[_cell(value) for value in row] for row in rows], name) for name, rows in sheets.items()]


def _separates(mark: str, lines: list[str]) -> bool:
    """Commas also stand inside numbers, and other marks inside names. A header has more of the true one."""
    is_usual = 2 * sum(mark in line for line in lines) > len(lines)
    return is_usual and any(line.count(mark) > line.count(",") for line in lines)


def _delimited(text: str, path: Path) -> Grid:
    if hint := _SEPARATOR_HINT.match(text):
        delimiter, text = hint[1], "\n" + text[hint.end() :]
    else:
        lines = [line for line in text.split("\n", 200)[:200] if line.strip()]
        delimiter = next((mark for mark in "\t;|" if _separates(mark, lines)), ",")
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    try:
        rows = [[_cell(value) for value in row] for row in reader]
    except csv.Error as error:
        place = Text(f"{reader.line_num} 行目", f"line {reader.line_num}")
        message = Text(
            f"CSV として読めません（{error}）。引用符の対応を確認してください。",
            f"This is not valid CSV ({error}). Check its quotes.",
        )
        raise refusal(path, message, place) from None
    return Grid(rows, has_decimal_commas=delimiter == ";")

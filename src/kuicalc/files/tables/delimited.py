"""The cells of a CSV or TSV file."""

import csv
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.reader import refusal
from kuicalc.files.tables.cells import Cell, Grid

_SEPARATOR_HINT = re.compile(r'"?sep=([,;|\t ])"?\n')


_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_GUARDED = re.compile(r"'[=+@＝＋－＠-]|'\w[\w/:.-]*$")


def _unguarded(cell: Cell) -> Cell:
    """Our own CSV puts an apostrophe before a name that a spreadsheet would run as a formula, or change."""
    return cell[1:] if isinstance(cell, str) and _GUARDED.match(cell) else cell


def _separates(mark: str, lines: list[str]) -> bool:
    """Commas also stand inside numbers, and other marks inside names. A header has more of the true one."""
    is_usual = 2 * sum(mark in line for line in lines) > len(lines)
    return is_usual and any(line.count(mark) > line.count(",") for line in lines)


def delimited(text: str, path: Path, most: limits.TableSize = limits.TABLE) -> Grid:
    lines, delimiter = delimited_lines(text, path, most)
    return Grid(list(rows_in(lines, delimiter, path)), has_decimal_commas=delimiter == ";")


def delimited_lines(text: str, path: Path, most: limits.TableSize) -> tuple[Iterator[str], str]:
    """The lines, as they are asked for, and the mark between their cells."""
    if hint := _SEPARATOR_HINT.match(text):
        delimiter, text = hint[1], "\n" + text[hint.end() :]
    else:
        lines = [line for line in text.split("\n", 200)[:200] if line.strip()]
        delimiter = next((mark for mark in "\t;|" if _separates(mark, lines)), ",")
    most.rows.require(text.count("\n"), path)
    most.cells.require(text.count(delimiter), path)
    return (line[0] for line in _LINE.finditer(text)), delimiter  # StringIO would hold four bytes a letter


def rows_in(lines: Iterable[str], delimiter: str, path: Path, lines_before: int = 0) -> Iterator[list[Cell]]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != "\t")
    try:
        for row in reader:
            limits.COLUMNS.require(len(row), path)
            cells: list[Cell] = [value.strip() or None for value in row]
            yield [*map(_unguarded, cells)] if "'" in "".join(row) else cells
    except csv.Error as error:
        line = lines_before + reader.line_num
        place = Text(f"{line} 行目", f"line {line}")
        message = Message(
            "not-csv",
            f"CSV として読めません（{error}）。引用符の対応を確認してください。",
            f"This is not valid CSV ({error}). Check its quotes.",
        )
        raise refusal(path, message, place) from None

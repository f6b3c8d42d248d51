"""CSV that a spreadsheet opens without running any cell as a formula."""

import csv
import io
import re
from collections.abc import Iterable
from pathlib import Path

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message
from kuicalc.files.saving import is_same_file

_FORMULA_STARTS = tuple("=+-@\t\r＝＋－＠")
_CHANGED_BY_EXCEL = re.compile(
    r"0\d+|\d+([-/:]\d+){1,2}|\d+e\d+|\d+\.\d*0|\d{12,}|\d+-?[ap]m|true|false"
    r"|(\d+-?)?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?(2)|-?\d+)|[hrs]\d+([-/.]\d+){2}",
    re.IGNORECASE,
)


def _inert(cell: object) -> object:
    is_formula = isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) and read_number(cell) is None
    return f"'{cell}" if is_formula else cell


def as_name(name: object) -> object:
    """A name with an apostrophe before it if Excel would make it a date or a number, as it does 1-2 and 001.

    CSV has no other way to say that a cell is text. Our reader takes the apostrophe off again.
    """
    return f"'{name}" if isinstance(name, str) and _CHANGED_BY_EXCEL.fullmatch(name) else name


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue()


def excel_bytes(text: str) -> bytes:
    """Excel reads UTF-8 only after a byte-order mark."""
    return text.replace("\n", "\r\n").encode("utf-8-sig")


def require_csv_target(target: Path, inputs: Iterable[Path]) -> None:
    if target.suffix.lower() != ".csv" or any(is_same_file(target, source) for source in inputs):
        message = Message(
            "bad-target",
            "入力ファイルとは別の、.csv で終わる名前を指定してください。",
            "Give a name that ends in .csv and is not an input's.",
        )
        raise InputError([Problem(message, file=str(target))])

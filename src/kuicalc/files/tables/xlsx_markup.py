"""Facts from the XML inside an xlsx file that calamine does not give, or that must be known before it runs.

They are found by patterns, as a parser would take longer than the reading itself.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from datetime import date, timedelta
from html import unescape
from typing import NamedTuple

from kuicalc.files import limits
from kuicalc.files.tables.cells import Hidden, Look, column_of
from kuicalc.files.tables.number_formats import BUILT_IN, BUILT_IN_DATES, look_of

_OPEN = rb"<(?:\w{1,9}:)?"
_PLACE = rb"""\br\s*=\s*["']([A-Za-z]{0,8}+)(\d{1,12})"""
_INSIDE_CELL = rb"((?:[^<]++|<(?!/?(?:\w{1,9}:)?c[\s>/]))*+)"
_CELL = re.compile(_OPEN + rb"c(\s[^<>]*+|)(?<!/)>" + _INSIDE_CELL)
# Cells that hold something. One that has only a format does not count towards a sheet's extent.
_FILLED_AT = re.compile(_OPEN + rb"c\s[^<>]*?" + _PLACE + rb"[^<>]*+(?<!/)>")
_PLACELESS = re.compile(_OPEN + rb"c(?:>|\s(?![^<>]*?\br\s*=))")
_SHARED = re.compile(rb"""\bt\s*=\s*["']s["'][^<>]{0,200}+>\s*+""" + _OPEN + rb"v>\s*+(\d{1,9})")
_TEXT = re.compile(_OPEN + rb"t(?:\s[^<>]*+)?>([^<]*+)")
_FORMULA, _VALUE = re.compile(_OPEN + rb"f[\s>/]"), re.compile(_OPEN + rb"v>([^<]+)")
_ERROR = re.compile(rb"""\bt\s*=\s*["']e["']""")
_TRUE = ("1", "true")
_LONGEST_HEADER = 2000


class Sheet(NamedTuple):
    name: str
    part: str
    is_visible: bool


def _tags(name: bytes, xml: bytes) -> list[bytes]:
    return re.findall(_OPEN + name + rb"(?=[\s/>])[^<>]*+", xml) if name in xml else []


def count_of(name: bytes, xml: bytes) -> int:
    """The number of tags whose name begins so, at no cost in memory. One with a prefix may count twice."""
    return xml.count(b"<" + name) + xml.count(b":" + name)


def _has_any(xml: bytes, *pieces: bytes) -> bool:
    """A quick test that saves a pattern's slow pass over a large sheet."""
    return any(piece in xml for piece in pieces)


def _attribute(tag: bytes, name: bytes) -> str:
    match = re.search(rb"[\s:]" + name + rb"""\s*=\s*(["'])(.*?)\1""", tag)
    return unescape(match[2].decode(errors="replace")) if match else ""


def _whole(tag: bytes, name: bytes) -> int:
    return int(digits) if re.fullmatch("[0-9]{1,12}", digits := _attribute(tag, name)) else 0


def sheets_in(workbook: bytes, links: bytes) -> list[Sheet]:
    parts = {
        _attribute(link, b"Id"): "xl/" + _attribute(link, b"Target").lower().lstrip("/").removeprefix("xl/")
        for link in _tags(b"Relationship", links)
    }
    return [
        Sheet(
            _attribute(tag, b"name"),
            parts.get(_attribute(tag, b"id"), ""),
            _attribute(tag, b"state") in ("", "visible"),
        )
        for tag in _tags(b"sheet", workbook)
    ]


def is_stale(workbook: bytes) -> bool:
    """Whether a program wrote formulas without working them out. It stores zero, and asks Excel to recalculate."""
    return bool(re.search(rb"""fullCalcOnLoad=["'](1|true)""", workbook))


def shared_strings(xml: bytes) -> list[bytes]:
    """The markup of each string."""
    return re.split(_OPEN + rb"si(?=[\s/>])", xml)[1:]


def without_counts(strings: bytes) -> bytes:
    """The shared strings without their stated number, for which a reader would set memory aside."""
    return re.sub(rb"""\suniqueCount\s*=\s*["']\d*["']""", b"", strings)


def words_in(sheet: bytes, strings: list[bytes]) -> set[str]:
    """The short texts in a piece of a sheet, without their phonetic guides."""
    shared = (strings[index] for index in map(int, set(_SHARED.findall(sheet))) if index < len(strings))
    own = {inside for tag, inside in _CELL.findall(sheet) if b"str" in tag.lower()}
    texts = (re.split(_OPEN + b"rPh", xml)[0] for xml in (*shared, *own) if len(xml) < _LONGEST_HEADER)
    return {
        unescape(b"".join(_TEXT.findall(xml) or _VALUE.findall(xml)).decode(errors="replace")).strip()
        for xml in texts
    }


def shared_text_size(sheet: bytes, strings: list[bytes]) -> int:
    uses = Counter(_SHARED.findall(sheet) if strings else ())
    return sum(count * len(strings[int(index)]) for index, count in uses.items() if int(index) < len(strings))


def extent_of(sheet: bytes) -> tuple[int, int, int]:
    """The rows, columns and cells from A1 to the furthest cell that holds something."""
    letters, numbers, filled = set(), set(), 0
    for match in _FILLED_AT.finditer(sheet):
        letters.add(match[1])
        numbers.add(match[2])
        filled += 1
    rows = max(map(int, numbers), default=0)
    columns = max((column_of(name.decode()) + 1 for name in letters), default=0)
    if _PLACELESS.search(sheet):  # such a cell follows the one before it
        tags, bodies = _tags(b"row", sheet), re.split(_OPEN + b"row", sheet)
        numbered = [_whole(tag, b"r") for tag in tags]
        rows = max(rows, *numbered, 0) + numbered.count(0)
        columns += max(len(_PLACELESS.findall(body)) for body in bodies)
    return rows, columns, max(rows * columns, filled)


def styles_in(styles: bytes) -> tuple[dict[int, Look], set[int]]:
    """The cell styles that change how a number reads, and those of dates that calamine takes for numbers."""
    own = {
        _whole(tag, b"numFmtId"): look_of(_attribute(tag, b"formatCode")) for tag in _tags(b"numFmt", styles)
    }
    of_cells = [*re.split(rb"</?(?:\w{1,9}:)?cellXfs", styles), b""][1]
    formats = list(enumerate(_whole(tag, b"numFmtId") for tag in _tags(b"xf", of_cells)))
    looks = {style: look for style, code in formats if (look := own.get(code, BUILT_IN.get(code)))}
    return looks, {style for style, code in formats if code in BUILT_IN_DATES and code not in own}


def day_of(serial: float) -> str:
    return str(date(1899, 12, 30) + timedelta(days=serial)) if 0 <= serial < 2e6 else f"{serial:g}"


def _place_in(tag: bytes) -> tuple[int, int] | None:
    match = re.search(_PLACE, tag)
    return (int(match[2]) - 1, column_of(match[1].decode())) if match and match[1] and int(match[2]) else None


def cells_styled(sheet: bytes, styles: Collection[int]) -> Iterator[tuple[int, int, int]]:
    """The row, column and style of each cell that has one of these styles."""
    if not styles:
        return
    wanted = {str(style).encode() for style in styles}
    for match in re.finditer(_OPEN + rb"""c\s[^<>]*?\bs\s*=\s*["'](\d++)[^<>]*+(?<!/)>""", sheet):
        if match[1] in wanted and (place := _place_in(match[0])):
            yield *place, int(match[1])


def cells_without_value(sheet: bytes, stale: bool) -> Iterator[tuple[tuple[int, int] | None, str]]:
    """Each error's place and text, and with no text, each formula that has no stored value."""
    if not _has_any(sheet, b"<f", b":f", b'"e"', b"'e'") or not (
        _FORMULA.search(sheet) or _ERROR.search(sheet)
    ):
        return
    for cell in _CELL.finditer(sheet):
        tag, inside = cell.groups()
        if _FORMULA.search(inside):
            value, is_empty_text = _VALUE.search(inside), b't="str"' in tag and not stale
            if stale and value[1] == b"0" if value else not is_empty_text:
                yield _place_in(tag), ""
                continue
        if _ERROR.search(tag):
            value = _VALUE.search(inside)
            yield _place_in(tag), value[1].decode(errors="replace") if value else "#"


def _is_hidden(tag: bytes, size: bytes) -> bool:
    return _attribute(tag, b"hidden") in _TRUE or _attribute(tag, size) in ("0", "0.0")


def hidden_in(sheet: bytes) -> Hidden:
    doubtful = re.findall(rb"""row(?<=[<:]row)\s[^<>]{0,500}?(?:hidden|\bht\s*=\s*["']0)[^<>]*+""", sheet)
    rows = {_whole(tag, b"r") - 1: tag for tag in doubtful if _is_hidden(tag, b"ht")}
    is_filtered = bool(rows and re.search(_OPEN + rb"""filterColumn|filterMode=["'](?:1|true)""", sheet))
    spans = {
        (_whole(tag, b"min") - 1, min(_whole(tag, b"max"), limits.COLUMNS.most))
        for tag in _tags(b"col", sheet)[: limits.COLUMNS.most]
        if _is_hidden(tag, b"width")
    }
    return Hidden(
        frozenset(rows),
        frozenset(row for row, tag in rows.items() if is_filtered or _whole(tag, b"outlineLevel")),
        frozenset(column for span in spans for column in range(*span)),
    )

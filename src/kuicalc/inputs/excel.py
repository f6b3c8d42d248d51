"""The sheets of an xlsx or xls workbook."""

import io
import re
from collections.abc import Iterator
from pathlib import Path

from kuicalc.errors import InputError
from kuicalc.inputs import archive, limits
from kuicalc.inputs.cells import Cell, Grid, Merge, Unusable, cell_of
from kuicalc.inputs.files import refusal
from kuicalc.text import Text

XLSX_MARK, XLS_MARK = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NO_STORED_VALUE = Text(
    "数式の計算結果が保存されていません。Excel で開いて保存し直すか、値を入力してください。",
    "This formula has no stored value. Open the file in Excel and save it again, or type the value.",
)
_ERROR_VALUE = Text(
    "セルがエラー値です。数式を直すか、値を入力してください。",
    "The cell holds an error. Mend its formula, or type the value.",
)
_CELL = re.compile(rb"<(?:\w{1,9}:)?c\s([^<>]*?)(?<!/)>((?:[^<]|<(?!/?(?:\w{1,9}:)?c[\s>/]))*+)")
_REFERENCE = re.compile(rb"""\br\s*=\s*["']([A-Za-z]*)(\d+)["']""")
_FORMULA, _VALUE = re.compile(rb"<(?:\w{1,9}:)?f[\s>/]"), re.compile(rb"<(?:\w{1,9}:)?v>([^<]+)")
_ROW = re.compile(rb"<(?:\w{1,9}:)?row\s([^<>]*)")


def _unreadable(path: Path, error: BaseException) -> InputError:
    return refusal(
        path,
        Text(
            f"Excel ブックとして読めません（{error}）。パスワードを外し、xlsx 形式で保存し直してください。",
            f"This cannot be read as a workbook ({error}). Remove any password and save it again as xlsx.",
        ),
    )


def _require_extent(rows: int, columns: int, path: Path, sheet: str, most: limits.TableSize) -> None:
    most.rows.require(rows, path, sheet)
    limits.COLUMNS.require(columns, path, sheet)
    most.cells.require(rows * columns, path, sheet)


def _attribute(tag: bytes, name: bytes) -> str:
    from html import unescape

    match = re.search(rb"[\s:]" + name + rb"""\s*=\s*(["'])(.*?)\1""", tag)
    return unescape(match[2].decode(errors="replace")) if match else ""


def _survey(content: bytes, path: Path, most: limits.TableSize) -> dict[str, dict[tuple[int, int], Unusable]]:
    """Each sheet's unusable cells. The reader would give them as empty or zero, and would fill in any extent."""
    with archive.opened(io.BytesIO(content), path) as book:
        limits.UNZIPPED.require(sum(entry.file_size for entry in book.entries.values()), path)
        parts = {name.lower(): book.read(name, limits.UNZIPPED) for name in book.entries}
    if "xl/workbook.xml" not in parts:
        raise _unreadable(path, ValueError("no xl/workbook.xml"))
    if any(b"<!ENTITY" in part for part in parts.values()):
        raise _unreadable(path, ValueError("it declares XML entities"))
    # A program that writes formulas without working them out stores zero, and asks Excel to recalculate.
    is_stale = bool(re.search(rb"""fullCalcOnLoad=["'](1|true)""", parts["xl/workbook.xml"]))
    links = re.findall(rb"<(?:\w+:)?Relationship\s[^<>]*", parts.get("xl/_rels/workbook.xml.rels", b""))
    targets = {
        _attribute(link, b"Id"): _attribute(link, b"Target").lower().lstrip("/").removeprefix("xl/")
        for link in links
    }
    found = {}
    for tag in re.findall(rb"<(?:\w+:)?sheet\s[^<>]*", parts["xl/workbook.xml"]):
        name, sheet = _attribute(tag, b"name"), parts.get(f"xl/{targets.get(_attribute(tag, b'id'))}", b"")
        found[name] = dict(_unusable_cells(sheet, is_stale, path, name, most))
    return found


def _unusable_cells(
    sheet: bytes, is_stale: bool, path: Path, name: str, most: limits.TableSize
) -> Iterator[tuple[tuple[int, int], Unusable]]:
    rows = columns = 0
    for count, cell in enumerate(_CELL.finditer(sheet), 1):
        attributes, inside = cell.groups()
        value, has_formula = _VALUE.search(inside), _FORMULA.search(inside)
        if not (reference := _REFERENCE.search(attributes)):
            if has_formula and not value:
                raise refusal(path, _NO_STORED_VALUE, name)
            most.cells.require(count, path, name)
            continue
        row, column = int(reference[2][:12]), 0
        for letter in reference[1][:8].upper():
            column = 26 * column + letter - ord("A") + 1
        rows, columns = max(rows, row), max(columns, column)
        is_empty_text = b't="str"' in attributes and not is_stale
        if has_formula and (is_stale and value[1] == b"0" if value else not is_empty_text):
            yield (row - 1, column - 1), Unusable("=…", _NO_STORED_VALUE)
        elif b't="e"' in attributes:
            yield (
                (row - 1, column - 1),
                Unusable(value[1].decode(errors="replace") if value else "#", _ERROR_VALUE),
            )
    if not rows:  # cells may take their place from their rows alone
        rows = max(
            (int(match[2][:12]) for tag in _ROW.findall(sheet) if (match := _REFERENCE.search(tag))),
            default=0,
        ) * bool(_CELL.search(sheet))
    _require_extent(rows, columns, path, name, most)


def read_xlsx(content: bytes, path: Path, most: limits.TableSize) -> list[Grid]:
    from python_calamine import CalamineWorkbook

    unusable, grids = _survey(content, path, most), []
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for name in book.sheet_names:
            sheet = book.get_sheet_by_name(name)
            rows = [[cell_of(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
            merges = tuple(Merge(*start, *end) for start, end in sheet.merged_cell_ranges or ())
            grids.append(Grid(rows, name, merges=merges))
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # a panic in the reader's Rust is no `Exception`
        raise _unreadable(path, error) from None
    for grid in grids:
        for (row, column), cell in unusable.get(grid.sheet, {}).items():
            if min(row, column) >= 0:
                grid.rows.extend([] for _ in range(row + 1 - len(grid.rows)))
                grid.rows[row] += [None] * (column + 1 - len(grid.rows[row]))
                grid.rows[row][column] = cell
    return grids


def read_xls(content: bytes, path: Path, most: limits.TableSize) -> list[Grid]:
    import xlrd

    def cell(kind: int, value: object) -> Cell:
        if kind == xlrd.XL_CELL_ERROR:
            return Unusable("#", _ERROR_VALUE)
        if kind == xlrd.XL_CELL_DATE:  # its serial number must not pass for a load
            return f"{xlrd.xldate_as_datetime(value, book.datemode):%Y-%m-%d}"
        return cell_of(bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value)

    grids = []
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
        )
        for sheet in map(book.sheet_by_index, range(book.nsheets)):
            most.rows.require(sheet.nrows, path, sheet.name)
            most.cells.require(sum(map(sheet.row_len, range(sheet.nrows))), path, sheet.name)
            rows = [
                list(map(cell, sheet.row_types(row), sheet.row_values(row))) for row in range(sheet.nrows)
            ]
            merges = tuple(
                Merge(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells
            )
            grids.append(Grid(rows, sheet.name, merges=merges))
    except InputError:
        raise
    except Exception as error:  # xlrd meets damage with any kind of error
        raise _unreadable(path, error) from None
    return grids

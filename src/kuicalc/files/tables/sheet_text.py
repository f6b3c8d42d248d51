"""Text in a worksheet's cell, which stays text whatever it begins with."""

from typing import Any


def write_text(sheet: Any, row: int, column: int, text: str, cell_format: Any) -> None:
    if not text:
        sheet.write_blank(row, column, None, cell_format)
    elif text.startswith("<r>"):  # XlsxWriter would take it for its own markup
        sheet.write_rich_string(row, column, text[:1], cell_format, text[1:], cell_format)
    else:
        sheet.write_string(row, column, text, cell_format)

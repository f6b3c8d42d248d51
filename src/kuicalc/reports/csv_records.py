"""A report's rows as a CSV file that Excel opens."""

from collections.abc import Iterable
from pathlib import Path

from kuicalc.core.text import Language, Text
from kuicalc.document.blocks import Cell, Fixed, Records
from kuicalc.files.saving import save
from kuicalc.files.tables.csv_text import csv_text, excel_bytes, require_csv_target


def save_records(records: Records, target: Path, inputs: Iterable[Path], language: Language) -> None:
    def plain(cell: Cell) -> object:
        if isinstance(cell, Fixed):
            return round(cell.value, cell.decimals) + 0.0
        return cell[language] if isinstance(cell, Text) else cell

    require_csv_target(target, inputs)
    save(target, excel_bytes(csv_text([*map(plain, row)] for row in (records.headers, *records.rows()))))

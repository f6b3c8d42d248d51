"""Write a boring's layers as a table that `layer_table` reads."""

import io
from itertools import groupby

from kuicalc.core.text import Language
from kuicalc.files.tables.csv_text import csv_text, excel_bytes
from kuicalc.files.tables.sheet_text import write_text
from kuicalc.mechanics.ground.profile import Profile

_COLUMNS = ("bottom_m", "soil", "name", "n", "qu_kpa", "fines_percent", "unit_weight_kn_m3")
_JAPANESE = ("下端深度", "土質区分", "土質名", "N値", "一軸圧縮強さ", "細粒分含有率", "単位体積重量")
_UNITS = ("m", "", "", "", "kN/m2", "%", "kN/m3")


def _layer_rows(profile: Profile, language: Language) -> list[list[object]]:
    headers = (
        [f"{name} ({unit})" if unit else name for name, unit in zip(_JAPANESE, _UNITS, strict=True)]
        if language == "ja"
        else _COLUMNS
    )
    # A stratum's mean would hide its soft ground, so only slices that are alike are joined.
    alike = groupby(profile.slices, lambda one: [one.stratum, *(getattr(one, key) for key in _COLUMNS[1:])])
    cells = ([getattr(last, key) for key in _COLUMNS] for last in ([*slices][-1] for _, slices in alike))
    return [
        list(headers),
        *([round(cell, 4) if isinstance(cell, float) else cell for cell in row] for row in cells),
    ]


def _workbook(rows: list[list[object]]) -> bytes:
    from xlsxwriter import Workbook

    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        sheet, plain, bold = (
            book.add_worksheet(),
            book.add_format(),
            book.add_format({"bold": True, "bottom": 1}),
        )
        for row, cells in enumerate(rows):
            for column, cell in enumerate(cells):
                if isinstance(cell, int | float):
                    sheet.write_number(row, column, cell)
                else:
                    write_text(sheet, row, column, str(cell or ""), plain if row else bold)
        sheet.set_column(0, len(_COLUMNS) - 1, 24)
        sheet.freeze_panes(1, 0)
    return file.getvalue()


def layers_bytes(profile: Profile, ending: str, language: Language) -> bytes:
    """The table as .xlsx or .csv."""
    rows = _layer_rows(profile, language)
    return _workbook(rows) if ending == ".xlsx" else excel_bytes(csv_text(rows))

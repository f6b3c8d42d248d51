"""Write a boring's layers as a table that `layer_table` reads."""

import io
from itertools import groupby

from kuicalc.core.text import Language
from kuicalc.files.tables.csv_text import csv_text, excel_bytes
from kuicalc.files.tables.sheet_text import write_text
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.mechanics.ground.slices import sliced

_COLUMNS = {
    "bottom_m": "下端深度 (m)",
    "soil": "土質区分",
    "name": "土質名",
    "n": "N値",
    "qu_kpa": "一軸圧縮強さ (kN/m2)",
    "fines_percent": "細粒分含有率 (%)",
    "unit_weight_kn_m3": "単位体積重量 (kN/m3)",
}
_IF_TESTED = {"cc": "圧縮指数", "void_ratio": "間隙比", "pc_kpa": "圧密降伏応力 (kN/m2)"}


def _layer_rows(profile: Profile, language: Language) -> list[list[object]]:
    columns = _COLUMNS | (_IF_TESTED if any(one.cc or one.pc_kpa for one in profile.slices) else {})
    keys, headers = list(columns), columns.values() if language == "ja" else columns
    slices = sliced(profile.layers, profile.tests, profile.samples)
    # A stratum's mean would hide its soft ground, so only slices that are alike are joined.
    alike = groupby(slices, lambda one: [one.stratum, *(getattr(one, key) for key in keys[1:])])
    cells = ([getattr(last, key) for key in keys] for last in ([*run][-1] for _, run in alike))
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
        sheet.set_column(0, len(rows[0]) - 1, 24)
        sheet.freeze_panes(1, 0)
    return file.getvalue()


def layers_bytes(profile: Profile, ending: str, language: Language) -> bytes:
    """The table as .xlsx or .csv."""
    rows = _layer_rows(profile, language)
    return _workbook(rows) if ending == ".xlsx" else excel_bytes(csv_text(rows))

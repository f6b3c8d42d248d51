"""Logs as files: a table of layers that a project can use, or a 柱状図."""

import io
from collections.abc import Mapping
from datetime import date
from itertools import groupby
from pathlib import Path

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Text
from kuicalc.document.blocks import Block, Bullets, Document, Heading
from kuicalc.document.canvas import png
from kuicalc.document.formats import write_reports
from kuicalc.document.identity import facts
from kuicalc.files.borings.log import BoringLog
from kuicalc.files.saving import save
from kuicalc.files.tables.csv_text import csv_text, excel_bytes
from kuicalc.files.tables.sheet_text import write_text
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.reports.figures.column import column_figures
from kuicalc.reports.ground import layer_blocks, spt_table

_COLUMNS = ("bottom_m", "soil", "name", "n", "qu_kpa", "fines_percent", "unit_weight_kn_m3")
_JAPANESE = ("下端深度", "土質区分", "土質名", "N値", "一軸圧縮強さ", "細粒分含有率", "単位体積重量")
_UNITS = ("m", "", "", "", "kN/m2", "%", "kN/m3")
ENDINGS = (".csv", ".xlsx", ".pdf", ".html", ".png")
TABLE_NOTE = Text(
    "この表は layers に指定できます。試験値が変わる深さで層を分けています。地下水位は water_depth_m に入力してください。",
    "A project can take this table as layers. A stratum is split wherever its tests differ. Give the water level as water_depth_m.",
)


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


def save_logs(
    logs: Mapping[str, BoringLog], hashes: Mapping[Path, str], target: Path, language: Language
) -> None:
    """A PDF or HTML file takes any number of logs, and the other forms one."""
    ending = target.suffix.lower()
    if ending in (".pdf", ".html"):
        blocks: list[Block] = []
        for name, log in logs.items():
            blocks += [Heading(2, name), *column_figures(name, log.profile, {}), *layer_blocks(log.profile)]
            blocks += [spt_table(log.profile)] * bool(log.profile.tests) + [Bullets(log.warnings)] * bool(
                log.warnings
            )
        day, title = date.today(), Text("ボーリング柱状図", "Boring logs")
        write_reports(
            Document(title, title, day, facts(day, hashes.values()), blocks, has_cover=False),
            [target],
            language,
        )
        return
    (name, log), *others = logs.items()
    figures = list(column_figures(name, log.profile, {}))
    if others or (ending == ".png" and len(figures) != 1):
        message = Text(
            f"{ending} には 1 枚に収まる柱状図 1 本だけを保存できます。1 本ずつ指定するか、.pdf にしてください。",
            f"A {ending} file holds one log that fits one page. Give one log at a time, or use .pdf.",
        )
        raise InputError([Problem(message, "--out", str(target))])
    rows = _layer_rows(log.profile, language)
    save(
        target,
        png(figures[0], language)
        if ending == ".png"
        else _workbook(rows)
        if ending == ".xlsx"
        else excel_bytes(csv_text(rows)),
    )

"""Logs as files: a table of layers that a project can use, or a 柱状図."""

from collections.abc import Mapping
from datetime import date
from pathlib import Path

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message, Text
from kuicalc.document.blocks import Block, Bullets, Document, Heading
from kuicalc.document.formats import write_reports
from kuicalc.document.identity import facts
from kuicalc.document.pictures import png
from kuicalc.files.borings.layer_writer import layers_bytes
from kuicalc.files.borings.log import BoringLog
from kuicalc.files.saving import save
from kuicalc.reports.figures.column import column_figures
from kuicalc.reports.ground import layer_blocks, liquefaction_blocks, spt_table


def save_logs(
    logs: Mapping[str, BoringLog], hashes: Mapping[Path, str], target: Path, language: Language
) -> None:
    """Save logs. A PDF or HTML file takes any number of logs, and the other forms one."""
    ending = target.suffix.lower()
    if ending in (".pdf", ".html"):
        blocks: list[Block] = []
        for name, log in logs.items():
            blocks += [Heading(2, name), *column_figures(name, log.profile, {}), *layer_blocks(log.profile)]
            if log.profile.tests:
                blocks += [spt_table(log.profile), *liquefaction_blocks(log.profile)]
            blocks += [Bullets(log.warnings)] * bool(log.warnings)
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
        message = Message(
            "one-log-only",
            f"{ending} には 1 枚に収まる柱状図 1 本だけを保存できます。1 本ずつ指定するか、.pdf にしてください。",
            f"A {ending} file holds one log that fits one page. Give one log at a time, or use .pdf.",
        )
        raise InputError([Problem(message, "--out", str(target))])
    save(
        target, png(figures[0], language) if ending == ".png" else layers_bytes(log.profile, ending, language)
    )

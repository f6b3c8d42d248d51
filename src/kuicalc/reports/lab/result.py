"""What every `lab` command gives, and the files that it can save."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message, Text, Words
from kuicalc.document.blocks import Block, Bullets, Document, Figure, Heading
from kuicalc.document.identity import facts
from kuicalc.document.pictures import png
from kuicalc.files.saving import is_same_file, make_folder, save
from kuicalc.files.tables.csv_text import csv_text, excel_bytes


@dataclass(frozen=True)
class LabResult:
    """What one job on test records has to show.

    `brief` is for the terminal too, and `detail` for the report alone. `pictures` and `tables` go by their files'
    names.
    """

    title: Words
    record: dict[str, Any]
    brief: Sequence[Block]
    detail: Sequence[Block]
    pictures: Mapping[str, Figure]
    tables: Mapping[str, Sequence[Mapping[str, Any]]]
    warnings: Sequence[Text]

    def blocks(self, in_full: bool) -> list[Block]:
        warnings: list[Block] = (
            [Heading(2, Text("注意", "Warnings")), Bullets(self.warnings)] if self.warnings else []
        )
        return [
            Heading(1, self.title),
            *self.brief,
            *warnings,
            *([*self.pictures.values(), *self.detail] if in_full else []),
        ]

    def to_dict(self, language: Language) -> dict[str, Any]:
        return self.record | {"warnings": [warning[language] for warning in self.warnings]}


def document(results: Sequence[LabResult], title: str, inputs: Iterable[str]) -> Document:
    blocks = [block for result in results for block in result.blocks(in_full=True)]
    day = date.today()
    return Document(
        Text("試験結果の整理", "Test results"), title, day, facts(day, inputs), blocks, has_cover=False
    )


def save_folder(
    results: Sequence[LabResult], folder: Path, inputs: Iterable[Path], language: Language
) -> None:
    """Save the pictures and the tables. Several tests' pictures are numbered, and their tables are joined."""
    files: dict[Path, bytes] = {}
    for number, result in enumerate(results, 1):
        for name, figure in result.pictures.items():
            files[folder / f"{name}{f'-{number}' * (len(results) > 1)}.png"] = png(
                figure, language, with_caption=True
            )
    for name in results[0].tables:
        if rows := [row for result in results for row in result.tables[name]]:
            files[folder / f"{name}.csv"] = excel_bytes(csv_text([rows[0], *(row.values() for row in rows)]))
    if clash := [source for source in inputs if any(is_same_file(source, file) for file in files)]:
        message = Message(
            "target-is-an-input",
            "この入力ファイルが上書きされます。別のフォルダを指定してください。",
            "This input would be overwritten. Choose another folder.",
        )
        raise InputError([Problem(message, "--out", str(clash[0]))])
    make_folder(folder)
    for file, content in files.items():
        save(file, content)

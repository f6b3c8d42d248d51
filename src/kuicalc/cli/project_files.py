"""`kuicalc init` and `kuicalc convert`."""

from pathlib import Path

from kuicalc.api import project_files, view
from kuicalc.api.messages import (
    Language,
    Text,
)
from kuicalc.api.project import stated_language
from kuicalc.cli import output


def start(target: Path, language: Language) -> None:
    with output.reporting_errors(language):
        _tell(project_files.start(target, language), language)


def convert(source: Path, target: Path, chosen: Language | None, fallback: Language) -> None:
    language = chosen or stated_language(source) or fallback
    with output.reporting_errors(language):
        _tell(project_files.convert(source, target, language), language)


def _tell(files: list[Path], language: Language) -> None:
    names, command = ", ".join(map(str, files)), f'kuicalc check "{files[0]}"'
    output.show(
        view.notes(Text(f"{names} を作成しました。次に実行：{command}", f"Wrote {names}. Next: {command}")),
        language,
    )

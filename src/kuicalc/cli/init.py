"""`kuicalc init`."""

from importlib.resources import files
from pathlib import Path

from kuicalc.cli import output
from kuicalc.errors import InputError, Problem
from kuicalc.report.csv_text import excel_bytes
from kuicalc.report.document import Paragraph
from kuicalc.report.saving import save
from kuicalc.text import Language, Text


def run(target: Path, language: Language) -> None:
    with output.reporting_errors(language):
        if target.suffix.lower() in (".xlsx", ".xls", ".csv"):
            message = Text(
                "フォルダか、.toml で終わる名前を指定してください。",
                "Give a folder, or a name that ends in .toml.",
            )
            raise InputError([Problem(message, file=str(target))])
        project = target if target.suffix.lower() == ".toml" else target / "project.toml"
        templates = files("kuicalc") / "templates"
        contents = {
            project: (templates / f"project.{language}.toml").read_bytes(),
            project.with_name("loads.csv"): excel_bytes((templates / "loads.csv").read_text("utf-8")),
        }
        try:
            taken = [path for path in contents if path.exists()]
            project.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            message = Text(
                f"フォルダを作れません（{error.strerror}）。別の場所を指定してください。",
                f"Cannot make the folder ({error.strerror}). Choose another place.",
            )
            raise InputError([Problem(message, file=str(project.parent))]) from None
        if taken:
            message = Text(
                "すでにあります。上書きはしないので、別のフォルダを指定してください。",
                "This exists, and is not overwritten. Choose another folder.",
            )
            raise InputError(Problem(message, file=str(path)) for path in taken)
        for path, content in contents.items():
            save(path, content)
    names, command = ", ".join(map(str, contents)), f'kuicalc check "{project}"'
    output.show(
        [Paragraph(Text(f"{names} を作成しました。次に実行：{command}", f"Wrote {names}. Next: {command}"))],
        language,
    )

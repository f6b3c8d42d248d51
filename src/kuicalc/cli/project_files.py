"""`kuicalc init` and `kuicalc convert`: the commands that write a project's own files."""

import json
import os
from collections.abc import Mapping
from importlib.resources import as_file, files
from pathlib import Path

from kuicalc.cli import output
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Text
from kuicalc.document.blocks import Paragraph
from kuicalc.files.project.contents import read_contents
from kuicalc.files.project.edited import project_files
from kuicalc.files.project.reader import stated_language
from kuicalc.files.project.schema import json_schema
from kuicalc.files.project.workbook_writer import workbook_bytes
from kuicalc.files.saving import make_folder, save
from kuicalc.files.tables.csv_text import excel_bytes

_SCHEMA_FILE = "project.schema.json"


def start(target: Path, language: Language) -> None:
    templates = files("kuicalc.files.project") / "templates"
    with output.reporting_errors(language):
        if target.suffix.lower() in (".xls", ".xlsm", ".csv"):
            message = Text(
                "フォルダか、.toml または .xlsx で終わる名前を指定してください。",
                "Give a folder, or a name that ends in .toml or .xlsx.",
            )
            raise InputError([Problem(message, file=str(target))])
        project = target if target.suffix.lower() in (".toml", ".xlsx") else target / "project.toml"
        if project.suffix.lower() == ".xlsx":
            with as_file(templates / f"project.{language}.toml") as starter:
                contents = {project: workbook_bytes(read_contents(starter, project), language)}
        else:
            contents = {
                project: f"#:schema ./{_SCHEMA_FILE}\n".encode()
                + (templates / f"project.{language}.toml").read_bytes(),
                project.with_name("loads.csv"): excel_bytes((templates / "loads.csv").read_text("utf-8")),
                project.with_name(_SCHEMA_FILE): json.dumps(
                    json_schema(language), ensure_ascii=False, indent=1
                ).encode(),
            }
        _write_new(contents, language)


def convert(source: Path, target: Path, chosen: Language | None, fallback: Language) -> None:
    language = chosen or stated_language(source) or fallback
    with output.reporting_errors(language):
        if target.suffix.lower() not in (".toml", ".xlsx"):
            message = Text(
                ".toml か .xlsx で終わる名前を指定してください。", "Give a name that ends in .toml or .xlsx."
            )
            raise InputError([Problem(message, file=str(target))])
        _write_new(project_files(read_contents(source, target), target, language), language)


def _write_new(contents: Mapping[Path, bytes], language: Language) -> None:
    """The first is the project. It is written last, so that it never names a file that is not there."""
    project = next(iter(contents))
    make_folder(project.parent)
    if taken := [path for path in contents if os.path.lexists(path)]:
        message = Text(
            "すでにあります。上書きはしないので、別の名前かフォルダを指定してください。",
            "This exists, and is not overwritten. Choose another name or folder.",
        )
        raise InputError(Problem(message, file=str(path)) for path in taken)
    for path, content in reversed(list(contents.items())):
        save(path, content)
    names, command = ", ".join(map(str, contents)), f'kuicalc check "{project}"'
    output.show(
        [Paragraph(Text(f"{names} を作成しました。次に実行：{command}", f"Wrote {names}. Next: {command}"))],
        language,
    )

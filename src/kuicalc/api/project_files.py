"""Write a project's own files: a starter, or the same project in its other form."""

import json
import os
from collections.abc import Mapping
from importlib.resources import as_file, files
from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message
from kuicalc.files.project.contents import read_contents
from kuicalc.files.project.edited import project_files
from kuicalc.files.project.schema import json_schema
from kuicalc.files.project.workbook_writer import workbook_bytes
from kuicalc.files.saving import sole_writer
from kuicalc.files.tables.csv_text import excel_bytes

_SCHEMA_FILE = "project.schema.json"


def schema(language: Language) -> dict[str, Any]:
    return json_schema(language)


def start(target: Path, language: Language) -> list[Path]:
    """Write a starter project in a folder or under a name, and give its files."""
    templates = files("kuicalc.files.project") / "templates"
    if target.suffix.lower() in (".xls", ".xlsm", ".csv"):
        message = Message(
            "not-a-folder-or-project",
            "フォルダか、.toml または .xlsx で終わる名前を指定してください。",
            "Give a folder, or a name that ends in .toml or .xlsx.",
        )
        raise InputError([Problem(message, file=str(target))])
    project = target if target.suffix.lower() in (".toml", ".xlsx") else target / "project.toml"
    starter = templates / f"project.{language}.toml"
    if project.suffix.lower() == ".xlsx":
        with as_file(starter) as path:
            return _write_new({project: workbook_bytes(read_contents(path, project), language)})
    return _write_new(
        {
            project: f"#:schema ./{_SCHEMA_FILE}\n".encode() + starter.read_bytes(),
            project.with_name("loads.csv"): excel_bytes((templates / "loads.csv").read_text("utf-8")),
            project.with_name(_SCHEMA_FILE): json.dumps(
                schema(language), ensure_ascii=False, indent=1
            ).encode(),
        }
    )


def convert(source: Path, target: Path, language: Language) -> list[Path]:
    """Write a project again as TOML or as a workbook, and give its files."""
    if target.suffix.lower() not in (".toml", ".xlsx"):
        message = Message(
            "not-a-project-name",
            ".toml か .xlsx で終わる名前を指定してください。",
            "Give a name that ends in .toml or .xlsx.",
        )
        raise InputError([Problem(message, file=str(target))])
    return _write_new(project_files(read_contents(source, target), target, language))


def _write_new(contents: Mapping[Path, bytes]) -> list[Path]:
    """Save a project's files, none of which may exist yet. The project's own comes first."""
    with sole_writer(next(iter(contents)).parent) as save_all:
        if taken := [path for path in contents if os.path.lexists(path)]:
            message = Message(
                "file-exists",
                "すでにあります。上書きはしないので、別の名前かフォルダを指定してください。",
                "This exists, and is not overwritten. Choose another name or folder.",
            )
            raise InputError(Problem(message, file=str(path)) for path in taken)
        save_all(contents)
    return list(contents)

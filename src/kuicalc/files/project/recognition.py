"""Tell a project from the other TOML files and workbooks that lie beside it."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from kuicalc.core.errors import InputError
from kuicalc.core.text import Message
from kuicalc.files import limits
from kuicalc.files.project.catalog import CatalogFile
from kuicalc.files.project.model import FORMAT, ProjectFile
from kuicalc.files.project.toml_reader import parse_toml
from kuicalc.files.project.workbook_reader import has_settings, is_workbook
from kuicalc.files.reader import Files, refusal
from kuicalc.files.tables.book import open_book

_OF_BOTH = {*ProjectFile.key_names()} & {*CatalogFile.key_names()}
_OF_A_PROJECT = {*ProjectFile.key_names()} - _OF_BOTH
_OF_A_CATALOG = {*CatalogFile.key_names()} - _OF_BOTH
_A_PROJECTS_HEADER = re.compile(r"^\s*\[+\s*(cases|borings|piles)\b", re.MULTILINE)
_IS_A_CATALOG = Message(
    "is-a-catalog",
    'これは工法・製品のファイルで、プロジェクトではありません。プロジェクトの先頭で catalog = "ファイル名.toml" と指定して使います。',
    'This is a file of methods and products, and no project. A project names it at its top, as catalog = "FILE.toml".',
)
_HAS_NO_FORMAT = Message(
    "has-no-format",
    "kuicalc のプロジェクトではありません（format がありません）。",
    "This is no kuicalc project: it has no format.",
)
_IS_ANOTHER_FILE = Message(
    "not-a-project",
    "kuicalc のプロジェクトではありません（loads、cases、borings、piles のどれもありません）。",
    "This is no kuicalc project: it has no loads, cases, borings or piles.",
)


def require_checkable(data: Mapping[str, Any], path: Path) -> None:
    """Refuse a file of a newer format, and a file of products. To list what these lack would only mislead."""
    if isinstance(version := data.get("format"), int) and version > FORMAT:
        raise refusal(
            path,
            Message(
                "format-too-new",
                f"形式 {version} は、より新しい kuicalc のファイルです（この版は {FORMAT} まで）。kuicalc を更新してください。",
                f"Format {version} is from a newer kuicalc (this one reads up to {FORMAT}). Update kuicalc.",
                version=version,
                newest=FORMAT,
            ),
            "format",
        )
    # An earlier release's page could save empty tables of a project, and its loads, into a file of products.
    if data.keys() & _OF_A_CATALOG and not any(data.get(key) for key in ("cases", "borings", "piles")):
        raise refusal(path, _IS_A_CATALOG)


def require_project(data: Mapping[str, Any], path: Path) -> None:
    """Refuse a file that is not a project, however unfinished, since to save it as one would spoil it."""
    require_checkable(data, path)
    if "format" not in data:
        raise refusal(path, _HAS_NO_FORMAT)
    if not data.keys() & _OF_A_PROJECT and (data.keys() - _OF_BOTH or data["format"] != FORMAT):
        raise refusal(path, _IS_ANOTHER_FILE)


def may_be_project(files: Files, path: Path) -> bool:
    """Whether to offer a file as a project. A damaged project is offered, so that opening it tells its fault."""
    try:
        if is_workbook(path):
            return has_settings(open_book(files, path))
        text = files.text(path, limits.PROJECT_FILE)
    except InputError:
        return False
    try:
        require_project(parse_toml(text, path), path)
    except InputError:
        return bool(_A_PROJECTS_HEADER.search(text)) and not re.search(r"^\[(methods|products)", text, re.M)
    return True

"""A project with some values changed, as files to save. A TOML file keeps its comments and its order."""

import copy
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from kuicalc.core.text import Language
from kuicalc.design.input.plan import ROW_MODELS
from kuicalc.design.input.project import Support
from kuicalc.design.sizing.changes import Change
from kuicalc.files.paths import rebased
from kuicalc.files.project.contents import Contents
from kuicalc.files.project.toml_reader import as_valid_toml
from kuicalc.files.project.toml_sync import synced
from kuicalc.files.project.toml_writer import loads_text, toml_text
from kuicalc.files.project.workbook_reader import is_workbook
from kuicalc.files.project.workbook_writer import workbook_bytes
from kuicalc.files.reader import Files
from kuicalc.files.tables.choice import LOADS_KEYS
from kuicalc.files.tables.csv_text import excel_bytes


def apply(document: Any, changes: Iterable[Change]) -> None:
    for (*tables, key), _, value in changes:
        table = document
        for part in tables:
            table = table[part]
        if value is None:
            table.pop(key, None)
        else:
            table[key] = copy.deepcopy(value)


def loads_beside(target: Path) -> Path:
    return target.with_name(f"{target.stem}-loads.csv")


def project_files(contents: Contents, target: Path, language: Language) -> dict[Path, bytes]:
    """The project first."""
    if is_workbook(target):
        return {target: workbook_bytes(contents, language)}
    rows = loads_text(contents.loads_rows())
    return {
        target: toml_text(contents, loads_beside(target).name).encode(),
        loads_beside(target): excel_bytes(rows),
    }


def edited(old: Contents, changes: Iterable[Change], supports: tuple[Support, ...]) -> Contents:
    apply(data := copy.deepcopy(old.data), changes)
    return Contents(data, supports)


def edited_files(
    old: Contents,
    source: Path | None,
    target: Path,
    changes: list[Change],
    supports: tuple[Support, ...],
    language: Language,
) -> dict[Path, bytes]:
    """The files of a changed project. From a TOML `source`, the loads are written anew only if a support changes."""
    contents = edited(old, changes, supports)
    files = project_files(contents, target, language)
    if source is None or is_workbook(source) or is_workbook(target):
        return files
    text = Files().text(source)
    data = tomllib.loads(as_valid_toml(text))
    if is_bare := not data.get("piles"):
        data["piles"] = copy.deepcopy(old.data["piles"])
    apply(data, changes)
    for table, key in [
        *((data, key) for key in ("loads", "catalog", "imported", *ROW_MODELS)),
        *((b, key) for b in data["borings"].values() for key in ("log", "soil_tests", "layers")),
    ]:
        if isinstance(table.get(key), str):
            table[key] = rebased(table[key], source, target)
    if contents.supports == old.supports and not is_bare:
        del files[loads_beside(target)]
    else:
        data["loads"] = loads_beside(target).name
        for key in LOADS_KEYS:  # they describe the old table
            data.pop(key, None)
    return files | {target: synced(text, data).encode()}

"""The record of what imports gave a project, by which a revision tells that from what the engineer typed."""

import hashlib
import json
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from kuicalc.core.errors import InputError
from kuicalc.files.paths import beside
from kuicalc.files.reader import Files

KEY = "imported"
# Rows by table, as the files gave them. Of a force, a moment or a case's key it is enough to know that it was given.
Record = dict[str, list[dict[str, Any]]]
_SHAPE = TypeAdapter(dict[str, list[dict[str, str | bool | int | float]]])


def read_record(name: object, project: Path, files: Files) -> Record:
    """The record that a project names. With none, or one that is lost, everything counts as typed, and is kept."""
    try:
        return _SHAPE.validate_json(files.read(beside(project, name))) if isinstance(name, str) else {}
    except (InputError, ValidationError):
        return {}


def record_file(record: Record) -> tuple[str, bytes]:
    """A record's name and content. It is named by its content and never rewritten, as copies of a project share it."""
    content = json.dumps(record, ensure_ascii=False, sort_keys=True).encode()
    return f"imported-{hashlib.sha256(content).hexdigest()[:8]}.json", content

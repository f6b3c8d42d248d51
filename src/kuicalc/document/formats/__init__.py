"""Write a document as PDF, HTML or xlsx, by the ending of the file's name."""

from collections.abc import Iterable, Sequence
from importlib import import_module
from pathlib import Path

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message
from kuicalc.document.blocks import Document
from kuicalc.files.saving import is_same_file, save

# Each module is imported only when its format is asked for.
_MODULES = {".pdf": "pdf", ".html": "html", ".htm": "html", ".xlsx": "workbook"}


def require_targets(targets: Iterable[Path], inputs: Sequence[Path] = ()) -> None:
    """Refuse a name of no known format, or one that would replace an input."""
    problems = []
    for target in targets:
        if target.suffix.lower() not in _MODULES:
            message = Message(
                "bad-target",
                "計算書の形式がわかりません。名前の末尾を .pdf、.html、.xlsx のいずれかにしてください。",
                "The report's format is not known. End the name with .pdf, .html or .xlsx.",
            )
            problems.append(Problem(message, file=str(target)))
        elif any(is_same_file(target, source) for source in inputs):
            message = Message(
                "target-is-an-input",
                "これは入力ファイルです。計算書には別の名前を指定してください。",
                "This file is an input. Give the report another name.",
            )
            problems.append(Problem(message, file=str(target)))
    if problems:
        raise InputError(problems)


def document_bytes(document: Document, ending: str, language: Language) -> bytes:
    content: bytes = import_module(f"{__name__}.{_MODULES[ending.lower()]}").write(document, language)
    return content


def write_reports(document: Document, targets: Iterable[Path], language: Language) -> None:
    """A target that cannot be saved does not stop the others."""
    problems: list[Problem] = []
    for target in dict.fromkeys(targets):
        try:
            save(target, document_bytes(document, target.suffix, language))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(problems)

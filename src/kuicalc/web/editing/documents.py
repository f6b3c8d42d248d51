"""Reports, drawings and single calculations for the page, which takes them as bytes and never as files."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from kuicalc.api.calculators import find_calculator
from kuicalc.api.detail import Detail
from kuicalc.api.drawings import drawing_bytes
from kuicalc.api.view import View
from kuicalc.core.text import Language, Text
from kuicalc.document import fonts
from kuicalc.document.blocks import Heading
from kuicalc.document.formats import document_bytes, html
from kuicalc.document.working import working
from kuicalc.files.project.mapping import plain
from kuicalc.reports.calculation import labelled_results
from kuicalc.reports.calculation_report import calculation_document, curve_figures
from kuicalc.reports.project import project_document
from kuicalc.web.editing.workspace import Workspace

FONT_FILE = fonts.REGULAR


def report(workspace: Workspace, revision: int, ending: str, detail: Detail, language: Language) -> bytes:
    document = project_document(workspace.signed_outcome(revision), detail=detail)
    return document_bytes(document, f".{ending}", language)


def drawings(workspace: Workspace, revision: int, ending: str, language: Language) -> bytes:
    return drawing_bytes(workspace.signed_outcome(revision), f".{ending}", language)


def calculation(name: str, values: Mapping[str, Any]) -> View:
    answer = find_calculator(name).run(plain(values))
    return View(
        [
            labelled_results(answer),
            *curve_figures(answer),
            Heading(2, Text("計算過程", "Working")),
            *working(answer.sheet.steps, 3),
        ]
    )


def calculation_report(name: str, values: Mapping[str, Any], ending: str, language: Language) -> bytes:
    calculator = find_calculator(name)
    return document_bytes(
        calculation_document(calculator, calculator.run(plain(values))), f".{ending}", language
    )


@cache
def math_font_face() -> str:
    """The CSS of the font that formulas need."""
    return html.math_font_face()

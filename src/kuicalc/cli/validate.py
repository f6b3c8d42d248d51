"""`kuicalc validate`."""

from typing import Any

from kuicalc.api.project import JSON_FORMAT
from kuicalc.cli import output
from kuicalc.lab.figures import Figure
from kuicalc.lab.validation import all_accounted_for, validate
from kuicalc.report.validation import validation_blocks
from kuicalc.text import Language


def run(as_json: bool, language: Language) -> int:
    results = validate()
    is_sound = all_accounted_for(results)
    if as_json:
        figures = [
            _record(study.name, figure, language) for study, figures in results.items() for figure in figures
        ]
        output.print_json({"format": JSON_FORMAT, "verdict": "ok" if is_sound else "ng", "figures": figures})
    else:
        output.show(validation_blocks(results), language)
    return output.ALL_WELL if is_sound else output.NOT_OK


def _record(table: str, figure: Figure, language: Language) -> dict[str, Any]:
    return {
        "table": table,
        "row": figure.row,
        "quantity": figure.quantity,
        "printed": None if figure.printed is None else float(figure.printed),
        "calculated": figure.calculated,
        "tested": figure.tested,
        "status": figure.status,
        "reason": figure.reason[language] if figure.reason else None,
    }

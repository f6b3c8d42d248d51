"""`kuicalc validate`."""

from pathlib import Path
from typing import Any

from kuicalc.api.project import JSON_FORMAT
from kuicalc.cli import output
from kuicalc.core.text import Language
from kuicalc.document.formats import require_targets, write_reports
from kuicalc.evidence.figures import Figure
from kuicalc.evidence.validation import all_accounted_for, validate
from kuicalc.reports.evidence import evidence_blocks, evidence_records
from kuicalc.reports.validation import validation_blocks, validation_document


def run(reports: list[Path], as_json: bool, language: Language) -> int:
    results = validate()
    is_sound = all_accounted_for(results)
    with output.reporting_errors(language, as_json):
        require_targets(reports)
        write_reports(validation_document(results), reports, language)
        output.tell_saved(reports, language)
    if as_json:
        figures = [
            _record(study.name, figure, language) for study, figures in results.items() for figure in figures
        ]
        verdict = "ok" if is_sound else "ng"
        output.print_json(
            {"format": JSON_FORMAT, "verdict": verdict, "figures": figures, "evidence": evidence_records()}
        )
    else:
        output.show([*validation_blocks(results), *evidence_blocks(with_charts=False)], language)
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

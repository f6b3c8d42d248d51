"""Recompute the sources' published figures, and set each formula against its tests."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from kuicalc.api.project_results import JSON_FORMAT
from kuicalc.api.records import File, Record, Row
from kuicalc.core.text import Language

if TYPE_CHECKING:
    from kuicalc.api.view import View


@dataclass(frozen=True, kw_only=True)
class PublishedFigure(Record):
    """One figure of a published table, as `printed`, `calculated` and `tested`.

    `reason` explains a known difference. `firmness` says how far a table that is quoted at second hand can be trusted.
    """

    table: str
    row: str
    quantity: str
    printed: float | None
    calculated: float
    tested: float | None
    status: str
    reason: str | None
    firmness: str | None = None


@dataclass(frozen=True, kw_only=True)
class ValidationResult(Record):
    """The published figures beside our own.

    The verdict is `ok` if every figure agrees or is accounted for. `evidence` has each formula's record in tests.
    """

    format: int
    verdict: Literal["ok", "ng"]
    figures: tuple[PublishedFigure, ...]
    evidence: tuple[Row, ...]

    def write_report(self, *files: File, language: Language = "en") -> None:
        """Write the comparison as .pdf, .html or .xlsx, by each name's ending. Raises `InputError` if that fails."""
        from kuicalc.document.formats import require_targets, write_reports
        from kuicalc.reports.validation import validation_document

        require_targets(targets := [*map(Path, files)])
        write_reports(validation_document(self._working), targets, language)


def validate(*, language: Language = "en") -> ValidationResult:
    """Recompute every table that the sources print, with this installation."""
    from kuicalc.evidence import validation
    from kuicalc.reports.evidence import evidence_records

    studies = validation.validate()
    figures = [
        PublishedFigure(
            table=study.name,
            row=figure.row,
            quantity=figure.quantity,
            printed=None if figure.printed is None else float(figure.printed),
            calculated=figure.calculated,
            tested=figure.tested,
            status=figure.status,
            reason=figure.reason[language] if figure.reason else None,
            firmness=study.firmness[language] if study.firmness else None,
        )
        for study, figures in studies.items()
        for figure in figures
    ]
    verdict = "ok" if validation.all_accounted_for(studies) else "ng"
    return ValidationResult._of(
        {"format": JSON_FORMAT, "verdict": verdict, "figures": figures, "evidence": evidence_records()},
        studies,
    )


def summary(result: ValidationResult) -> "View":
    from kuicalc.api.view import View
    from kuicalc.reports.evidence import evidence_blocks
    from kuicalc.reports.validation import validation_blocks

    return View([*validation_blocks(result._working), *evidence_blocks(with_charts=False)])

"""Check a project."""

from dataclasses import asdict, dataclass, field
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from kuicalc.text import Language

if TYPE_CHECKING:
    from kuicalc.design.check import Finding
    from kuicalc.design.outcome import Outcome

JSON_FORMAT = 1


@dataclass(frozen=True, kw_only=True)
class CheckResult:
    """One check of one pile in one case.

    The numbers are None where there is no result. A check of the whole building has no support or case.
    Only checks of the body have a `segment` (1 at the top) and a `depth_m`.
    """

    support: str | None
    case: str | None
    check: str
    demand: float | None
    capacity: float | None
    unit: str | None
    ratio: float | None
    verdict: Literal["ok", "ng", "out-of-scope", "not-checked"]
    reason: str | None
    advice: str | None
    segment: int | None
    depth_m: float | None


@dataclass(frozen=True, kw_only=True)
class LateralResult:
    """Magnitudes at the head of one pile. In a group, `shear_kn` is the mean and the others are the largest."""

    support: str
    case: str
    shear_kn: float
    max_shear_kn: float
    head_displacement_mm: float
    head_moment_knm: float
    fixity: float


@dataclass(frozen=True, kw_only=True)
class Result:
    """`verdict` is `ok` only if every check is, `ng` if any is, and otherwise `incomplete`."""

    verdict: Literal["ok", "ng", "incomplete"]
    checks: tuple[CheckResult, ...]
    lateral: tuple[LateralResult, ...]
    warnings: tuple[str, ...]
    estimates: tuple[str, ...]
    _outcome: "Outcome" = field(repr=False, compare=False)
    _language: Language = field(repr=False, compare=False)
    _inputs: tuple[Path, ...] = field(repr=False, compare=False)

    def write_report(self, *files: str | PathLike[str], language: Language | None = None) -> None:
        """Write the calculation report as .pdf, .html or .xlsx, by each name's ending.

        Raises `InputError` if a file cannot be saved, and then leaves the old one whole.
        """
        from kuicalc.report.chapters import project_document
        from kuicalc.report.formats import require_targets, write_reports

        targets = [Path(file) for file in files]
        require_targets(targets, self._inputs)
        write_reports(project_document(self._outcome), targets, language or self._language)

    def to_dict(self) -> dict[str, Any]:
        """What `kuicalc check --json` prints."""
        checks = [vars(check).copy() for check in self.checks]
        for check in checks:
            if check["segment"] is None:
                del check["segment"], check["depth_m"]
        return {
            "format": JSON_FORMAT,
            "verdict": self.verdict,
            "checks": checks,
            "lateral": [asdict(row) for row in self.lateral],
            "warnings": list(self.warnings),
            "estimates": list(self.estimates),
        }


def check(project: str | PathLike[str], *, language: Language | None = None) -> Result:
    """Check a project file. Messages are in `language`, else the project's, else English.

    Raises `InputError` with every fault in the input.
    """
    from kuicalc.design.outcome import check_project
    from kuicalc.inputs.project_file import read_project

    outcome = check_project(read_project(Path(project)))
    return result_of(outcome, language or outcome.project.language or "en", Path(project))


def result_of(outcome: "Outcome", language: Language, project_file: Path) -> Result:
    return Result(
        verdict=outcome.verdict,
        checks=tuple(_check_result(finding, language) for finding in outcome.findings),
        lateral=tuple(
            LateralResult(**{key: getattr(response, key) for key in LateralResult.__annotations__})
            for response in outcome.responses
        ),
        warnings=tuple(text[language] for text in outcome.warnings),
        estimates=tuple(text[language] for text in outcome.estimates),
        _outcome=outcome,
        _language=language,
        _inputs=tuple((project_file.parent / name).absolute() for name in outcome.project.files),
    )


def _check_result(finding: "Finding", language: Language) -> CheckResult:
    comparison = finding.comparison
    return CheckResult(
        support=finding.support,
        case=finding.case,
        check=finding.name,
        demand=float(comparison.demand) if comparison else None,
        capacity=float(comparison.capacity) if comparison else None,
        unit=comparison.unit if comparison else None,
        ratio=finding.ratio,
        verdict=finding.verdict,
        reason=finding.reason[language] if finding.reason else None,
        advice=finding.advice[language] if finding.advice else None,
        segment=finding.segment,
        depth_m=finding.depth_m,
    )

"""The result of checking a project, as plain rows."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from kuicalc.api import vertical_results as vertical
from kuicalc.api.detail import Detail, require_detail
from kuicalc.core.memory import without_collection
from kuicalc.core.text import Language, Text
from kuicalc.design.results import rows

if TYPE_CHECKING:
    from kuicalc.api.view import View
    from kuicalc.design.results.finding import Finding
    from kuicalc.design.results.outcome import Outcome
    from kuicalc.document.blocks import Appendix

JSON_FORMAT = 1
_PLAIN_ROWS = ("piles", "beams", "floor", "cap_bars", "capacities", "settlement")
_CURVES = {
    "uplift": ("depth_m", "tension_kn"),
    "load_settlement": ("settlement_mm", "load_kn"),
    "negative_friction": ("depth_m", "axial_kn"),
    "ground_displacement": ("depth_m", "displacement_mm"),
}


@dataclass(frozen=True, kw_only=True)
class CheckResult:
    """One check of one pile in one case.

    The numbers are None where there is no result. A check of the whole building has no support or case.
    Only checks of the body have a `segment` (1 at the top) and a `depth_m`.
    `ground` is that in which the check is worst, in a project that has more than one boring.
    """

    support: str | None
    case: str | None
    check: str
    demand: float | None
    capacity: float | None
    unit: str | None
    ratio: float | None
    verdict: Literal["ok", "ng", "out-of-scope", "not-checked", "accepted"]
    reason: str | None
    advice: str | None
    segment: int | None
    depth_m: float | None
    ground: str | None = None


@dataclass(frozen=True, kw_only=True)
class ScopeItem:
    """A check, or a subject that has none, in a list of what a verdict covers.

    `reason` says why it was screened out, or why the engineer accepted it.
    `supports` and `cases` are those that an acceptance is limited to, or None where it is not.
    """

    check: str
    title: str
    reason: str | None
    supports: tuple[str, ...] | None = None
    cases: tuple[str, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class TableReading:
    """One table as it was read. `units` has each quantity's header and the unit that it was taken to be in.

    `skipped` says what was left out, and why. Only the loads have `supports`, and each case's sum in `totals_kn`.
    """

    file: str
    sheet: str | None
    range: str | None
    rows: int
    units: dict[str, str]
    skipped: tuple[str, ...]
    supports: int | None
    totals_kn: dict[str, float]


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
    """A project's verdict: `ok` if every check is `ok` or `accepted`, `ng` if any is, and otherwise `incomplete`.

    `checked`, `screened`, `accepted` and `outside` say what that verdict covers.
    """

    verdict: Literal["ok", "ng", "incomplete"]
    checks: tuple[CheckResult, ...]
    lateral: tuple[LateralResult, ...]
    warnings: tuple[str, ...]
    estimates: tuple[str, ...]
    checked: tuple[ScopeItem, ...] = ()
    screened: tuple[ScopeItem, ...] = ()
    accepted: tuple[ScopeItem, ...] = ()
    outside: tuple[ScopeItem, ...] = ()
    _outcome: "Outcome" = field(repr=False, compare=False)
    _language: Language = field(repr=False, compare=False)
    _inputs: tuple[Path, ...] = field(repr=False, compare=False)

    @property
    def pushover(self) -> tuple[rows.PushoverResult, ...]:
        return self._outcome.pushovers

    @property
    def uplift(self) -> tuple[rows.UpliftResult, ...]:
        return self._outcome.uplifts

    @property
    def capacities(self) -> tuple[rows.CapacityResult, ...]:
        return self._outcome.capacities

    @property
    def settlement(self) -> tuple[rows.SettlementResult, ...]:
        return self._outcome.settlements

    @property
    def piles(self) -> tuple[rows.PileResult, ...]:
        return self._outcome.piles

    @property
    def beams(self) -> tuple[rows.BeamResult, ...]:
        return self._outcome.beams

    @property
    def floor(self) -> tuple[rows.FloorResult, ...]:
        return tuple(self._outcome.floors.values())

    @property
    def cap_bars(self) -> tuple[rows.CapBarsResult, ...]:
        return self._outcome.cap_bars

    @cached_property
    def load_settlement(self) -> tuple[vertical.LoadSettlementResult, ...]:
        return vertical.load_settlement_results(self._outcome)

    @cached_property
    def negative_friction(self) -> tuple[vertical.NegativeFrictionResult, ...]:
        return vertical.negative_friction_results(self._outcome)

    @cached_property
    def ground_displacement(self) -> tuple[vertical.GroundDisplacementResult, ...]:
        return vertical.ground_displacement_results(self._outcome)

    @cached_property
    def tables(self) -> tuple[TableReading, ...]:
        return tuple(
            TableReading(
                file=reading.file,
                sheet=reading.sheet or None,
                range=reading.range or None,
                rows=reading.rows,
                units={header: unit for header, unit, _ in reading.units},
                skipped=tuple(skipped.line[self._language] for skipped in reading.skipped),
                supports=reading.supports or None,
                totals_kn=dict(reading.totals_kn),
            )
            for reading in self._outcome.project.readings
        )

    def write_springs(self, file: str | PathLike[str], *, language: Language | None = None) -> None:
        """Save the soil spring of every node that was used, as CSV for Excel. Raises `InputError` if that fails."""
        from kuicalc.reports.project.springs import save_springs

        save_springs(self._outcome, Path(file), self._inputs, language or self._language)

    def write_beams(self, file: str | PathLike[str], *, language: Language | None = None) -> None:
        """Save what the piles add to each foundation beam, as CSV for Excel. Raises `InputError` if that fails."""
        from kuicalc.reports.project.plan import save_beams

        save_beams(self._outcome, Path(file), self._inputs, language or self._language)

    def write_report(
        self, *files: str | PathLike[str], language: Language | None = None, detail: Detail = "standard"
    ) -> None:
        """Write the calculation report as .pdf, .html or .xlsx, by each name's ending.

        `detail` is "summary", "standard" (each kind of check worked once, and the rest in tables) or "full".
        Raises `InputError` if a file cannot be saved, and then leaves the old one whole.
        """
        write_project_reports(self, [Path(file) for file in files], language or self._language, detail=detail)

    def _repr_html_(self) -> str:
        return summary(self).markup(self._language)

    @without_collection()
    def to_dict(self) -> dict[str, Any]:
        """What `kuicalc check --json` prints."""
        checks = [vars(check).copy() for check in self.checks]
        for check in checks:
            if check["segment"] is None:
                del check["segment"], check["depth_m"]
            if check["ground"] is None:
                del check["ground"]
        return {
            "format": JSON_FORMAT,
            "verdict": self.verdict,
            "checks": checks,
            "lateral": [vars(row).copy() for row in self.lateral],
            "pushover": [
                vars(row)
                | {
                    "curve": _points(row.curve, "displacement_mm", "shear_kn"),
                    "events": [vars(event).copy() for event in row.events],
                }
                for row in self.pushover
            ],
            **{key: [vars(row).copy() for row in getattr(self, key)] for key in _PLAIN_ROWS},
            **{
                key: [vars(row) | {"curve": _points(row.curve, *axes)} for row in getattr(self, key)]
                for key, axes in _CURVES.items()
            },
            "tables": [asdict(table) | {"skipped": list(table.skipped)} for table in self.tables],
            "warnings": list(self.warnings),
            "estimates": list(self.estimates),
            **{key: [*map(_scope_row, getattr(self, key))] for key in self._outcome.coverage._fields},
        }


def _scope_row(item: ScopeItem) -> dict[str, Any]:
    """The limits of an acceptance are there only if it has them."""
    row = asdict(item)
    limits = {key: list(names) for key in ("supports", "cases") if (names := row.pop(key))}
    return row | limits


def summary(result: Result) -> "View":
    from kuicalc.api.view import View
    from kuicalc.reports.project.plan_tables import plan_blocks
    from kuicalc.reports.project.summary import brief

    return View(brief(result._outcome, plan_blocks(result._outcome)))


def verdict_name(verdict: str) -> Text:
    from kuicalc.document.blocks import VERDICT_WORDS

    return VERDICT_WORDS[verdict]


def write_project_reports(
    result: Result,
    targets: list[Path],
    language: Language,
    appendices: "Iterable[Appendix]" = (),
    detail: Detail = "standard",
) -> None:
    from kuicalc.document.formats import require_targets, write_reports
    from kuicalc.reports.project import project_document

    require_targets(targets, result._inputs)
    write_reports(project_document(result._outcome, appendices, require_detail(detail)), targets, language)


@without_collection()
def result_of(outcome: "Outcome", language: Language, inputs: tuple[Path, ...]) -> Result:
    has_logs = len(outcome.project.borings) > 1
    return Result(
        verdict=outcome.verdict,
        checks=tuple(_check_result(finding, language, has_logs) for finding in outcome.findings),
        lateral=tuple(
            LateralResult(**{key: getattr(response, key) for key in LateralResult.__annotations__})
            for response in outcome.responses
        ),
        warnings=tuple(text[language] for text in outcome.warnings),
        estimates=tuple(text[language] for text in outcome.estimates),
        **{
            key: tuple(
                ScopeItem(
                    check=name,
                    title=title[language],
                    reason=reason[language] if reason else None,
                    supports=supports or None,
                    cases=cases or None,
                )
                for name, title, reason, supports, cases in items
            )
            for key, items in outcome.coverage._asdict().items()
        },
        _outcome=outcome,
        _language=language,
        _inputs=inputs,
    )


def _check_result(finding: "Finding", language: Language, has_logs: bool) -> CheckResult:
    # A frozen class's own constructor takes five times as long, and there are tens of thousands of these.
    row, advice = object.__new__(CheckResult), finding.advice
    values, demand, capacity = vars(row), finding.demand, finding.capacity
    values["support"], values["case"], values["check"] = finding.support, finding.case, finding.check.name
    values["demand"] = None if demand is None else float(demand)
    values["capacity"] = None if capacity is None else float(capacity)
    values["unit"], values["ratio"], values["verdict"] = finding.unit, finding.ratio, finding.verdict
    values["reason"] = finding.reason[language] if finding.reason else None
    values["advice"] = advice[language] if advice else None
    values["segment"], values["depth_m"] = finding.segment, finding.depth_m
    values["ground"] = finding.boring if has_logs else None
    return row


def _points(curve: tuple[tuple[float, float], ...], *keys: str) -> list[dict[str, float]]:
    return [dict(zip(keys, point, strict=True)) for point in curve]

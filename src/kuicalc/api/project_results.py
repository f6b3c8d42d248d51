"""The result of checking a project, as plain rows."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from kuicalc.api import plan_results as plan
from kuicalc.api import vertical_results as vertical
from kuicalc.api.detail import Detail, require_detail
from kuicalc.core.memory import without_collection
from kuicalc.core.text import Language, Text

if TYPE_CHECKING:
    from kuicalc.api.view import View
    from kuicalc.design.analysis.situation import Situation
    from kuicalc.design.checks.check import Finding
    from kuicalc.design.results.outcome import Outcome
    from kuicalc.design.results.sequence import Sequence
    from kuicalc.document.blocks import Appendix
    from kuicalc.mechanics.axial.transfer import Transfer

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


@dataclass(frozen=True, kw_only=True)
class ScopeItem:
    """A check, or a subject that has none, in a list of what a verdict covers.

    `reason` says why it was screened out, or why the engineer accepted it.
    """

    check: str
    title: str
    reason: str | None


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
class PushoverEvent:
    """A part's yield or limit, on the way along a pushover.

    At a `limit` a rotation is used up, or a brittle part is at its strength. Only a body has a `segment`.
    """

    support: str
    part: Literal["joint", "head", "body"]
    segment: int | None
    kind: Literal["yield", "limit"]
    displacement_mm: float
    shear_kn: float


@dataclass(frozen=True, kw_only=True)
class PushoverResult:
    """All piles in one ultimate case. `curve` has the floor's displacement in mm and the shear in kN.

    `margin` is the peak over the case's shear. `limit_kn` is the shear at the first `limit` among the events.
    """

    case: str
    shear_kn: float
    peak_kn: float
    margin: float | None
    limit_kn: float | None
    end: Literal["falling", "level", "displacement", "unstable", "unconverged"]
    curve: tuple[tuple[float, float], ...]
    events: tuple[PushoverEvent, ...]


@dataclass(frozen=True, kw_only=True)
class UpliftResult:
    """The load transfer of one pulled pile. `curve` has the depth in m and the tension in kN."""

    support: str
    case: str
    head_displacement_mm: float
    curve: tuple[tuple[float, float], ...]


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

    @cached_property
    def pushover(self) -> tuple[PushoverResult, ...]:
        return tuple(map(_pushover_result, self._outcome.sequences))

    @cached_property
    def uplift(self) -> tuple[UpliftResult, ...]:
        return tuple(_uplift_result(*pulled) for pulled in self._outcome.transfers)

    @cached_property
    def capacities(self) -> tuple[vertical.CapacityResult, ...]:
        return vertical.capacity_results(self._outcome)

    @cached_property
    def settlement(self) -> tuple[vertical.SettlementResult, ...]:
        return vertical.settlement_results(self._outcome)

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
    def piles(self) -> tuple[plan.PileResult, ...]:
        return plan.pile_results(self._outcome)

    @cached_property
    def beams(self) -> tuple[plan.BeamResult, ...]:
        return plan.beam_results(self._outcome)

    @cached_property
    def floor(self) -> tuple[plan.FloorResult, ...]:
        return plan.floor_results(self._outcome)

    @cached_property
    def cap_bars(self) -> tuple[plan.CapBarsResult, ...]:
        return plan.cap_bars_results(self._outcome)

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
            **{key: [*map(asdict, getattr(self, key))] for key in self._outcome.coverage._fields},
        }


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
    return Result(
        verdict=outcome.verdict,
        checks=tuple(_check_result(finding, language) for finding in outcome.findings),
        lateral=tuple(
            LateralResult(**{key: getattr(response, key) for key in LateralResult.__annotations__})
            for response in outcome.responses
        ),
        warnings=tuple(text[language] for text in outcome.warnings),
        estimates=tuple(text[language] for text in outcome.estimates),
        **{
            key: tuple(
                ScopeItem(check=name, title=title[language], reason=reason[language] if reason else None)
                for name, title, reason in items
            )
            for key, items in outcome.coverage._asdict().items()
        },
        _outcome=outcome,
        _language=language,
        _inputs=inputs,
    )


def _check_result(finding: "Finding", language: Language) -> CheckResult:
    # A frozen class's own constructor takes five times as long, and there are tens of thousands of these.
    row, advice = object.__new__(CheckResult), None if finding.verdict == "ok" else finding.advice
    values, demand, capacity = vars(row), finding.demand, finding.capacity
    values["support"], values["case"], values["check"] = finding.support, finding.case, finding.name
    values["demand"] = None if demand is None else float(demand)
    values["capacity"] = None if capacity is None else float(capacity)
    values["unit"], values["ratio"], values["verdict"] = finding.unit, finding.ratio, finding.verdict
    values["reason"] = finding.reason[language] if finding.reason else None
    values["advice"] = advice[language] if advice else None
    values["segment"], values["depth_m"] = finding.segment, finding.depth_m
    return row


def _points(curve: tuple[tuple[float, float], ...], *keys: str) -> list[dict[str, float]]:
    return [dict(zip(keys, point, strict=True)) for point in curve]


def _pushover_result(sequence: "Sequence") -> PushoverResult:
    pushover, limit = sequence.pushover, sequence.first_limit
    return PushoverResult(
        case=sequence.case,
        shear_kn=sequence.shear_kn,
        peak_kn=pushover.peak_kn,
        margin=sequence.margin,
        limit_kn=limit.shear_kn if limit else None,
        end=pushover.end,
        curve=tuple(zip((1e3 * pushover.displacement_m).tolist(), pushover.shear_kn.tolist(), strict=True)),
        events=tuple(PushoverEvent(**event._asdict()) for event in sequence.events),
    )


def _uplift_result(situation: "Situation", transfer: "Transfer") -> UpliftResult:
    """One pile's tension at the head, the splices, the tip and every whole metre."""
    import numpy as np

    edges = situation.pile.edges_m
    depth = np.union1d(edges, np.arange(np.ceil(edges[0]), edges[-1]))
    return UpliftResult(
        support=situation.support.name,
        case=situation.case_name,
        head_displacement_mm=float(transfer.displacement_mm[0]),
        curve=tuple(zip(depth.tolist(), transfer.tension_at(depth).tolist(), strict=True)),
    )

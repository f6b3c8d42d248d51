"""Check one design, and say in brief what keeps it from being proposed."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from kuicalc.core.text import Text, code_of, values_of
from kuicalc.design.evaluation import Checker
from kuicalc.design.input.project import Case, Project
from kuicalc.design.results.finding import Finding
from kuicalc.design.results.outcome import Outcome, ProjectVerdict
from kuicalc.design.sizing.baseline import warning_kind
from kuicalc.design.sizing.keys import Design
from kuicalc.design.sizing.space import Space

NEW_WARNING = "new-warning"
# These stand for the ratio of a check that has none, of a part whose ratio stops at 1 as it yields, and of a warning.
_NO_NUMBER, _YIELDED, _WARNED = 3.0, 1.25, 1.05
# These ask for data or judgement. No choice of sizes settles them, so they do not stop a design from being found,
# unless the project was OK without them.
_NOT_BY_SIZE = (
    "load-cases",
    "load-totals",
    "ultimate-case",
    "site-logs",
    "unmeasured-fines",
    "negative-friction",
    "ground-displacement",
    "head-fixity",
)
# Like the checks of a dimension, this one judges no load, so the target is not asked of it.
_OF_A_LENGTH = "joint-anchorage"
_WARNING = Text("新たな注意事項", "A new warning")
# These are about the engineer's entries in [accepted]. A design that leaves one with nothing to accept is the better for it.
_OF_ACCEPTANCES = ("nothing-to-accept", "ng-cannot-be-accepted")
_KEPT_CHECKS = 12
Part = tuple[str, str | None, int | None]  # a check, a pile type and a zone


class Failure(NamedTuple):
    """The worst case of one check of one pile type and zone, and every support that fails it.

    One that is `short` passes its check, but not the target. One that is `incurable` is a warning
    about the diameter itself. `size` is its ratio over what is asked of it.
    """

    check: str
    subject: Text
    pile: str | None = None
    segment: int | None = None
    supports: tuple[str, ...] = ()
    case: str | None = None
    ratio: float | None = None
    reason: Text | None = None
    kind: Literal["ng", "short", "doubt", "warning", "incurable"] = "doubt"
    size: float = _NO_NUMBER
    depth_m: float | None = None

    @property
    def part(self) -> Part:
        return self.check, self.pile, self.segment


class Trial(NamedTuple):
    """One design that has been checked.

    `failures` has the worst first, and `left_open` the checks that no size can settle. A trial that is not `is_whole`
    stopped at the checks that need no lateral analysis. `ratios` has the largest of each check that judges a load.
    """

    design: Design
    objective: float
    failures: tuple[Failure, ...]
    is_whole: bool
    left_open: tuple[Failure, ...] = ()
    ratios: Mapping[Part, float] = {}
    warnings: tuple[Text, ...] = ()

    @property
    def passes(self) -> bool:
        return self.is_whole and not self.failures

    @property
    def verdict(self) -> ProjectVerdict:
        return "ng" if not self.passes else "incomplete" if self.left_open else "ok"

    @property
    def rank(self) -> tuple[bool, float, float]:
        """Better trials sort first."""
        return not self.is_whole, sum(failure.size - 1 for failure in self.failures), self.objective


_CONTRADICTION = Failure("", Text("寸法の矛盾", "Sizes that contradict each other"))


def still(cases: Mapping[str, Case]) -> dict[str, Case]:
    """The same cases with no shear."""
    nothing = {"shear_kn": 0.0, "foundation_seismic_factor": 0.0, "ground_displacement": ()}
    return {name: case.model_copy(update=nothing | {"cause": case.origin}) for name, case in cases.items()}


def is_of_a_load(finding: Finding) -> bool:
    """Whether a finding's ratio is that of a load, and not of a dimension or of a part that is meant to yield."""
    is_dimension = finding.name == _OF_A_LENGTH or finding.check.is_dimension
    return finding.ratio is not None and not is_dimension and not (finding.ratio == 1 and finding.reason)


def _by_type(outcome: Outcome) -> Sequence[Finding]:
    """The findings, with a pile whose head is at a level of its own under its type's name."""
    if len(types := outcome.foundation.pile_types) == len(outcome.project.piles):
        return outcome.findings
    return [finding._replace(pile=finding.pile and types[finding.pile]) for finding in outcome.findings]


class Judge:
    """Tries a space's designs by the ordinary check. `trials` has each that it has made."""

    def __init__(self, space: Space) -> None:
        self.space, self.checker = space, Checker(_KEPT_CHECKS)
        self.target = space.project.sizing.target_ratio
        self.trials: dict[tuple[object, ...], Trial] = {}
        self._may_yield = space.project.sizing.allow_new_warnings
        self._is_lateral = any(case.is_lateral for case in space.project.cases.values())

    def project_of(self, design: Design, is_whole: bool) -> Project | None:
        return self.space.project_of(design)

    def supports_of(self, finding: Finding, design: Design, size: float) -> tuple[str, ...]:
        """The supports that a failure is about."""
        return (finding.support,) if finding.support else ()

    def axially(self, design: Design) -> Trial:
        """Check a design with no shear, which is many times quicker. What fails here would fail with it too."""
        return self._tried(design, not self._is_lateral)

    def wholly(self, design: Design) -> Trial:
        return self._tried(design, True)

    def __call__(self, design: Design) -> Trial:
        return quick if (quick := self.axially(design)).failures else self.wholly(design)

    def _tried(self, design: Design, is_whole: bool) -> Trial:
        key = (is_whole, *map(design.__getitem__, self.space.own))
        if key not in self.trials:
            if (project := self.project_of(design, is_whole)) is None:
                return Trial(design, math.inf, (_CONTRADICTION,), False)
            outcome = self.checker.check(
                project if is_whole else replace(project, cases=still(project.cases))
            )
            self.trials[key] = self._trial(design, outcome, is_whole)
        return self.trials[key]

    @property
    def designs_checked(self) -> int:
        return len({key[1:] for key in self.trials})

    def _trial(self, design: Design, outcome: Outcome, is_whole: bool) -> Trial:
        baseline, ratios = self.space.baseline, dict[Part, float]()
        failed: list[Finding] = []
        left_open: list[Finding] = []
        types = outcome.foundation.pile_types
        for f in _by_type(outcome):
            if is_of_a_load(f):
                part = f.name, f.pile, self._zone(design, f)
                ratios[part] = max(ratios.get(part, 0.0), f.ratio or 0.0)
            if f.verdict == "ok":
                is_new_yield = (
                    f.ratio == 1 and f.reason and f.name not in baseline.yielding and not self._may_yield
                )
                if is_new_yield or ((f.ratio or 0.0) > self.target and is_of_a_load(f)):
                    failed.append(f)
            elif not f.pile and not self.tells_of_the_building(is_whole):
                continue
            elif (
                f.name in _NOT_BY_SIZE
                and f.verdict != "ng"
                and not (is_whole and baseline.is_ok and f.verdict != "accepted")
            ):
                left_open += [f] * (f.verdict != "accepted")
            elif f.verdict != "accepted" or (f.name, f.reason) not in baseline.accepted:
                failed.append(f)
        failures, warnings = self._grouped(design, failed), tuple(outcome.warnings)
        # Most warnings go when the failures do, and till then would only hide them.
        failures += tuple(
            w._replace(pile=w.pile and types[w.pile])
            for w in self._new_warnings(warnings, is_whole)
            if not failures or w.kind == "incurable"
        )
        return Trial(
            design,
            self.space.objective(design),
            failures,
            is_whole,
            self._grouped(design, left_open),
            ratios,
            warnings,
        )

    def _new_warnings(self, warnings: tuple[Text, ...], is_whole: bool) -> Iterator[Failure]:
        known = self.space.baseline.warnings
        for warning in warnings if known is not None else ():
            if warning_kind(warning) not in (known or ()) and code_of(warning) not in _OF_ACCEPTANCES:
                values = values_of(warning)
                failure = Failure(NEW_WARNING, _WARNING, reason=warning, kind="warning", size=_WARNED)
                if (
                    code_of(warning) == "joint-untested" and values["quantity"] == "D"
                ):  # no stronger part mends it
                    failure = failure._replace(kind="incurable")
                piles = values.get("piles", ())
                yield from (failure._replace(pile=pile) for pile in piles)
                if not piles and self.tells_of_the_building(is_whole):
                    yield failure

    def tells_of_the_building(self, is_whole: bool) -> bool:
        """Whether a finding or warning that names no pile type is one that the real building would have."""
        return is_whole

    def _zone(self, design: Design, finding: Finding) -> int | None:
        if finding.segment is None or not (built := self.space.built(design, finding.pile or "")):
            return None
        top, bottom = built.pile.edges_m[finding.segment - 1 : finding.segment + 1]
        return built.sizes.zone_at(finding.depth_m or top, top, bottom)

    def _grouped(self, design: Design, findings: list[Finding]) -> tuple[Failure, ...]:
        worst: dict[Part, Failure] = {}
        supports: dict[Part, dict[str, None]] = {}
        for f in sorted(
            findings, key=lambda f: (f.verdict == "ng", f.verdict != "ok", f.ratio or math.inf), reverse=True
        ):
            size = (
                _NO_NUMBER
                if f.ratio is None
                else f.ratio / (self.target if f.verdict == "ok" or is_of_a_load(f) else 1)
            )
            size = _YIELDED if f.ratio == 1 and f.reason else size
            if (part := (f.name, f.pile, self._zone(design, f))) not in worst:
                kind: Literal["ng", "short", "doubt"] = (
                    "ng" if f.verdict == "ng" else "short" if f.verdict == "ok" else "doubt"
                )
                worst[part] = Failure(
                    f.name, f.subject, *part[1:], (), f.case, f.ratio, f.reason, kind, size, f.depth_m
                )
            supports.setdefault(part, {}).update(dict.fromkeys(self.supports_of(f, design, size)))
        return tuple(failure._replace(supports=tuple(supports[part])) for part, failure in worst.items())

"""Check one design, and say in brief what fails."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from kuicalc.core.text import Text
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.checks.check import Finding
from kuicalc.design.results.outcome import Outcome, ProjectVerdict, check_project
from kuicalc.design.sizing.choices import Design
from kuicalc.design.sizing.space import Space

_NO_NUMBER = 3.0  # stands for the ratio of a check that has none
# These ask for data or judgement. No choice of sizes settles them, so they do not stop a design from being found.
_NOT_BY_SIZE = (
    "load-cases",
    "load-totals",
    "ultimate-case",
    "negative-friction",
    "ground-displacement",
    "head-fixity",
)


class Failure(NamedTuple):
    """The worst case of one check of one pile type and segment, and every support that fails it."""

    check: str
    subject: Text
    pile: str | None
    segment: int | None
    supports: tuple[str, ...]
    case: str | None
    ratio: float | None
    reason: Text | None
    is_ng: bool

    @property
    def size(self) -> float:
        return _NO_NUMBER if self.ratio is None else self.ratio


class Trial(NamedTuple):
    """One design that has been checked.

    `failures` has the worst first. A trial that is not `is_whole` stopped at the checks that need no lateral
    analysis.

    `left_open` has the checks that no size can settle.
    """

    design: Design
    objective: float
    failures: tuple[Failure, ...]
    is_whole: bool
    left_open: tuple[Failure, ...] = ()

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


_CONTRADICTION = Failure(
    "", Text("寸法の矛盾", "Sizes that contradict each other"), None, None, (), None, None, None, False
)


def _is_left_open(finding: Finding) -> bool:
    return finding.name in _NOT_BY_SIZE and finding.verdict not in ("ok", "ng")


def _grouped(findings: Iterable[Finding]) -> tuple[Failure, ...]:
    groups: dict[tuple[object, ...], Failure] = {}
    for f in sorted(findings, key=lambda f: f.severity, reverse=True):
        segment = None if f.segment is None else f.segment - 1
        new = Failure(f.name, f.subject, f.pile, segment, (), f.case, f.ratio, f.reason, f.verdict == "ng")
        worst = groups.setdefault((f.name, f.pile, segment), new)
        if f.support and f.support not in worst.supports:
            groups[f.name, f.pile, segment] = worst._replace(supports=(*worst.supports, f.support))
    return tuple(groups.values())


class Judge:
    def __init__(self, space: Space) -> None:
        self.space, self.ground = space, Workings(space.project)
        still = {"shear_kn": 0.0, "foundation_seismic_factor": 0.0, "ground_displacement": ()}
        self._still_cases = {
            name: case.model_copy(update=still | {"cause": case.origin})
            for name, case in space.project.cases.items()
        }
        self._is_lateral = any(case.is_lateral for case in space.project.cases.values())

    @cached_property
    def _accepted(self) -> set[tuple[str, str | None, Text | None]]:
        """What the engineer had before them when they accepted it. Another design's doubts are not covered."""
        findings = check_project(self.space.project, self.ground).findings
        return {(f.name, f.pile, f.reason) for f in findings if f.verdict == "accepted"}

    def _failures(self, outcome: Outcome) -> tuple[Failure, ...]:
        return _grouped(
            f
            for f in outcome.findings
            if f.verdict != "ok" and not _is_left_open(f)
            if f.verdict != "accepted" or (f.name, f.pile, f.reason) not in self._accepted
        )

    def axially(self, design: Design, pile: str | None = None) -> Trial:
        """Check a design with no shear, which is many times quicker. What fails here would fail with it too."""
        if (project := self.space.project_of(design)) is None:
            return Trial(design, float("inf"), (_CONTRADICTION,), False)
        supports = tuple(
            support for support in project.supports if project.is_laid_out or pile in (None, support.pile)
        )
        failures = self._failures(
            check_project(replace(project, cases=self._still_cases, supports=supports), self.ground)
        )
        return Trial(
            design,
            self.space.objective(design),
            tuple(f for f in failures if f.pile and pile in (None, f.pile)),
            False,
        )

    def wholly(self, design: Design) -> Trial:
        """Check a design by the ordinary check."""
        if (project := self.space.project_of(design)) is None:
            return self.axially(design)
        outcome = check_project(project, self.ground)
        left_open = _grouped(f for f in outcome.findings if _is_left_open(f) and f.verdict != "accepted")
        return Trial(design, self.space.objective(design), self._failures(outcome), True, left_open)

    def __call__(self, design: Design, pile: str | None = None) -> Trial:
        if self._is_lateral and (quick := self.axially(design, pile)).failures:
            return quick
        return self.wholly(design)

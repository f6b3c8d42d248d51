"""Check one design, and say in brief what fails."""

from dataclasses import replace
from typing import NamedTuple

from kuicalc.design.outcome import Outcome, check_project
from kuicalc.design.workings import Workings
from kuicalc.sizing.choices import Design
from kuicalc.sizing.space import Space
from kuicalc.text import Text

_NO_NUMBER = 3.0  # stands for the ratio of a check that has none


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
    """`failures` has the worst first. A trial that is not `is_whole` stopped at the checks that need no lateral analysis."""

    design: Design
    objective: float
    failures: tuple[Failure, ...]
    is_whole: bool

    @property
    def passes(self) -> bool:
        return self.is_whole and not self.failures

    @property
    def rank(self) -> tuple[bool, float, float]:
        """Better trials sort first."""
        return not self.is_whole, sum(failure.size - 1 for failure in self.failures), self.objective


_CONTRADICTION = Failure(
    "", Text("寸法の矛盾", "Sizes that contradict each other"), None, None, (), None, None, None, False
)


def failures_of(outcome: Outcome) -> tuple[Failure, ...]:
    groups: dict[tuple[object, ...], Failure] = {}
    for f in sorted(
        (f for f in outcome.findings if f.verdict != "ok"), key=lambda f: f.severity, reverse=True
    ):
        segment = None if f.segment is None else f.segment - 1
        new = Failure(f.name, f.subject, f.pile, segment, (), f.case, f.ratio, f.reason, f.verdict == "ng")
        worst = groups.setdefault((f.name, f.pile, segment), new)
        if f.support and f.support not in worst.supports:
            groups[f.name, f.pile, segment] = worst._replace(supports=(*worst.supports, f.support))
    return tuple(groups.values())


class Judge:
    def __init__(self, space: Space) -> None:
        self.space, self.ground = space, Workings(space.project)
        still = {"shear_kn": 0.0, "ground_displacement": ()}
        self._still_cases = {
            name: case.model_copy(update=still) for name, case in space.project.cases.items()
        }
        self._is_lateral = any(case.is_lateral for case in space.project.cases.values())

    def axially(self, design: Design, pile: str | None = None) -> Trial:
        """With no shear, which is many times quicker. What fails here would fail with it too."""
        if (project := self.space.project_of(design)) is None:
            return Trial(design, float("inf"), (_CONTRADICTION,), False)
        supports = tuple(support for support in project.supports if pile in (None, support.pile))
        failures = failures_of(
            check_project(replace(project, cases=self._still_cases, supports=supports), self.ground)
        )
        return Trial(design, self.space.objective(design), tuple(f for f in failures if f.pile), False)

    def wholly(self, design: Design) -> Trial:
        """By the ordinary check."""
        if (project := self.space.project_of(design)) is None:
            return self.axially(design)
        return Trial(
            design, self.space.objective(design), failures_of(check_project(project, self.ground)), True
        )

    def __call__(self, design: Design, pile: str | None = None) -> Trial:
        if self._is_lateral and (quick := self.axially(design, pile)).failures:
            return quick
        return self.wholly(design)

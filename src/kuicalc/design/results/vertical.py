"""The vertical results that are shown beside the checks: both rule sets, the settlements and the drag."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple, get_args

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Coefficients, Sheet
from kuicalc.design.analysis.pile_curve import curve_of
from kuicalc.design.analysis.settlement import Settlement
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.checks import drag, settlement
from kuicalc.design.model.project import Support
from kuicalc.design.results.diagrams import worked
from kuicalc.design.results.outcome import Outcome
from kuicalc.mechanics.axial import rules
from kuicalc.mechanics.axial.drag import Drag
from kuicalc.mechanics.axial.settlement import LoadSettlement
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.ground.site import Ground


class Capacity(NamedTuple):
    """What the ground gives one pile in one case, by one set of rules. None is a direction with no result."""

    pile: str
    boring: str
    case: str
    rules: rules.Rules
    is_used: bool
    push_kn: float | None
    pull_kn: float | None


def _limits(
    workings: Workings, pile: str, ground: Ground, term: Term, which: rules.Rules
) -> Iterator[float | None]:
    for direction, symbol in ((rules.bearing, "R_a"), (rules.uplift, "R_ta")):
        try:  # on its own coefficients, as those that no verdict uses are not listed
            sheet = Sheet(Coefficients(workings.project.coefficients))
            yield direction(sheet, workings.project.piles[pile], ground, term, which).sheet[symbol]
        except CalculationError:
            yield None


def capacities(workings: Workings) -> list[Capacity]:
    """Both sets of rules for each pile type in each boring. Of cases that are alike, the first stands for all."""
    project, found = workings.project, []
    for pile, boring in project.placings:
        alike: dict[tuple[Ground, Term], str] = {}
        for name, case in project.cases.items():
            alike.setdefault((workings.ground(boring, name), case.term), name)
        found += [
            Capacity(
                pile,
                boring,
                name,
                which,
                which == project.piles[pile].rules,
                *_limits(workings, pile, *key, which),
            )
            for key, name in alike.items()
            for which in get_args(rules.Rules)
        ]
    return found


def settlements(workings: Workings) -> list[tuple[Support, str, Settlement]]:
    project = workings.project
    by_case = {
        name: settlement.settlements(workings, name)
        for name, case in project.cases.items()
        if case.term == "long"
    }
    return [
        (s, case, found[s.name])
        for case, found in by_case.items()
        for s in project.supports
        if s.name in found
    ]


def curves(workings: Workings) -> dict[tuple[str, str], LoadSettlement]:
    """The load-settlement curve of each pile type in each boring."""
    found = {}
    for placing in workings.project.placings:
        with suppress(CalculationError):
            found[placing] = curve_of(workings, *placing)[1]
    return found


def drags(outcome: Outcome) -> list[tuple[Situation, Drag]]:
    return [
        (one.situation, drag.drag_of(one.situation))
        for one in worked(outcome.findings, drag.NEGATIVE_FRICTION)
    ]

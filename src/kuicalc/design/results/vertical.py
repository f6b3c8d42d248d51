"""The vertical results that are shown beside the checks: the settlements and the drag."""

from contextlib import suppress

from kuicalc.core.errors import CalculationError
from kuicalc.design.analysis.pile_curve import curve_of
from kuicalc.design.analysis.settlement import Settlement
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.checks import drag, settlement
from kuicalc.design.model.project import Support
from kuicalc.design.results.diagrams import worked
from kuicalc.design.results.outcome import Outcome
from kuicalc.mechanics.axial.drag import Drag
from kuicalc.mechanics.axial.settlement import LoadSettlement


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

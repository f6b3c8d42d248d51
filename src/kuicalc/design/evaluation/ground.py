"""The ground in each case: what liquefies, and how far it is displaced."""

from contextlib import suppress
from dataclasses import replace

from kuicalc.core.errors import CalculationError
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.ground_motion import motion_of
from kuicalc.design.results.lateral import GroundMotion
from kuicalc.mechanics.ground.liquefaction import Liquefaction


def liquefaction(analysis: Analysis) -> dict[str, dict[float, Liquefaction]]:
    """By boring, and by each acceleration that a case has."""
    foundation = analysis.foundation
    sizes = dict.fromkeys(analysis.shaking(case)[0] for case in foundation.cases)
    return {
        boring: {
            size: replace(one := analysis.liquefaction_at(boring, size), sheet=one.sheet.detached())
            for size in sizes
        }
        for boring in dict.fromkeys([*foundation.project.borings, *(one for _, one in foundation.placings)])
    }


def motions(analysis: Analysis) -> dict[tuple[str, str], GroundMotion]:
    """By case and boring, wherever a support stands in ground whose displacement is known."""
    found = {}
    for case in analysis.foundation.cases:
        for boring in dict.fromkeys(boring for _, boring in analysis.foundation.placings):
            with suppress(CalculationError):
                if motion := motion_of(analysis, boring, case):
                    found[case, boring] = motion
    return found

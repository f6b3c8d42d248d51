"""What the ground gives a pile that is only being thought of, with no check of a building."""

from dataclasses import replace

from kuicalc.design.analysis.building import Analysis
from kuicalc.design.checks.ground_capacity import limits_kn
from kuicalc.design.checks.under_tip import allowable_push_kn
from kuicalc.design.engine.cache import Cache
from kuicalc.design.foundation import Foundation
from kuicalc.design.input.plan import Plan
from kuicalc.design.input.project import Project, Support
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.ground.site import Ground


class GroundSurvey:
    """One pile alone, in any boring and case of a project. Each method raises `CalculationError` if it has no answer."""

    def __init__(self, project: Project, name: str, pile: Pile, cache: Cache) -> None:
        alone = replace(
            project,
            piles={name: pile},
            supports=(
                Support(
                    "", next(iter(project.borings)), name, 1, dict.fromkeys(project.cases, 0.0), is_tied=True
                ),
            ),
            plan=Plan(ground_level_m=project.plan.ground_level_m, borings_m=project.plan.borings_m),
        )
        self._analysis = Analysis(Foundation(alone), cache)
        self._of_type, self._cases = self._analysis.of_type(name), project.cases

    def _where(self, boring: str, case: str) -> tuple[Ground, Term]:
        return self._analysis.ground(boring, case), self._cases[case].term

    def push_kn(self, boring: str, case: str) -> float:
        """The pile's own bearing, with any weaker ground under its tip."""
        return allowable_push_kn(self._of_type, *self._where(boring, case))

    def pull_kn(self, boring: str, case: str) -> float:
        return self._of_type.uplift(*self._where(boring, case)).sheet["R_ta"]

    def tip_kn(self, boring: str, case: str) -> float:
        """The ultimate resistance of the tip to a push."""
        return self._of_type.bearing(*self._where(boring, case)).tip_kn

    def governing_kn(self, boring: str, case: str, term: Term, is_pulled: bool) -> float:
        """The least of the ground's limits in any term, in the ground as this case finds it."""
        ground, own_term = self._where(boring, case)
        return min(
            limits_kn(
                self._of_type, ground, term, Group() if term == own_term else None, Group(), is_pulled
            ).values()
        )

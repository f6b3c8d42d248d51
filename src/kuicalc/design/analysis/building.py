"""The analysis of one foundation: the scope of whatever needs the whole building, and the ground in each case."""

from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.engine.cache import Cache, CachedRun
from kuicalc.design.engine.scope import Scope, cached
from kuicalc.design.foundation import Foundation
from kuicalc.design.foundation.building import on_rival_logs
from kuicalc.design.input.project import USUAL_ACCELERATION
from kuicalc.mechanics.ground import liquefaction
from kuicalc.mechanics.ground.site import Ground

# A change to one entry of these leaves alone whatever read only the others.
_TABLES = ("piles", "borings", "cases", "loads_kn")


class Analysis(Scope):
    """One foundation's analysis. It takes what it can from a `Cache` of earlier ones, or from one that it is `beside`."""

    def __init__(self, foundation: Foundation, beside: "Cache | Analysis | None" = None) -> None:
        earlier = beside._run if isinstance(beside, Analysis) else Cache() if beside is None else beside
        super().__init__(CachedRun(foundation, _TABLES, earlier))

    @property
    def foundation(self) -> Foundation:
        return self._run.source  # type: ignore[no-any-return]

    def with_rivals(self) -> list["Analysis"]:
        """This analysis, and then one on each rival log."""
        return [self, *(Analysis(other, self) for other in on_rival_logs(self.foundation))]

    def of_type(self, pile: str) -> PileAnalysis:
        return PileAnalysis(self._run, pile)

    @cached
    def ground(self, boring: str, case: str) -> Ground:
        return self.shaken_ground(boring, *self.shaking(case))

    @cached
    def ground_at_rest(self, boring: str) -> Ground:
        """The ground with no thought of liquefaction."""
        return Ground(self.foundation.borings[boring])

    @cached
    def shaking(self, case: str) -> tuple[float, bool]:
        """The acceleration at which liquefaction is judged, and whether the case itself shakes the ground.

        A case that does not is judged by the strongest short-term earthquake.
        """
        cases = self.foundation.cases
        if own := cases[case].acceleration_m_s2(self.coefficients):
            return own, True
        short = [one.acceleration_m_s2(self.coefficients) for one in cases.values() if one.term == "short"]
        return max(filter(None, short), default=0.0) or self.coefficients[USUAL_ACCELERATION["short"]], False

    @cached
    def liquefaction_at(self, boring: str, acceleration_m_s2: float) -> liquefaction.Liquefaction:
        return liquefaction.assess(self.sheet(), self.foundation.borings[boring], acceleration_m_s2)

    @cached
    def shaken_ground(self, boring: str, acceleration_m_s2: float, is_shaken: bool) -> Ground:
        return Ground(
            self.foundation.borings[boring], self.liquefaction_at(boring, acceleration_m_s2), is_shaken
        )

"""Every limit that the ground sets on one pile's axial force. The least is the capacity that a document may print."""

from collections.abc import Callable
from contextlib import suppress

from kuicalc.core.errors import MissingData, NoSolution, OutOfScope
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.checks import drag, ground, group, under_tip
from kuicalc.design.engine.scope import cached
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.ground.site import Ground


@cached
def limits_kn(
    of_type: PileAnalysis, soil: Ground, term: Term, own: Group | None, block: Group, is_pulled: bool
) -> dict[str, float]:
    """The axial force that each check of the ground allows, by the check's name.

    It raises if the pile's own resistance has no result. Any other check with no result is left out, and says so itself.
    Drag lasts, so it counts only where the pile's `own` group is given, for a load that lasts too.
    """
    if is_pulled:
        found = {ground.UPLIFT.name: of_type.uplift(soil, term).sheet["R_ta"]}
    else:
        found = {ground.BEARING.name: of_type.bearing(soil, term).sheet["R_a"]}

    def as_block() -> float:
        values = group.as_block(of_type, soil, term, block, is_pulled).values
        return min(values[symbol] for symbol in ("R_ga", "R_ca") if symbol in values)

    def with_drag() -> float:
        sheet = drag.against_the_ground(of_type, soil, term, own or Group(), 0.0)
        return sheet["R_n"] - sheet["N_n"]

    others: dict[str, Callable[[], float]] = {}
    if not is_pulled:
        others[under_tip.LOWER_LAYER.name] = lambda: under_tip.allowable_push_kn(of_type, soil, term)
    if block.piles > 1 or (is_pulled and of_type.pile.has_wide_tip):
        others[group.BLOCK.name] = as_block
    if not is_pulled and own and soil.profile.settling:
        others[drag.NEGATIVE_FRICTION.name] = with_drag
    for name, limit in others.items():
        with suppress(MissingData, OutOfScope):
            try:
                found[name] = max(limit(), 0.0)
            except NoSolution:
                found[name] = 0.0
    return found

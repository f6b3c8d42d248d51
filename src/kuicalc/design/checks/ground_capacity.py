"""Every limit that the ground sets on one pile's axial force. The least is the capacity that a document may print."""

from collections.abc import Callable
from contextlib import suppress

from kuicalc.core.errors import MissingData, NoSolution, OutOfScope
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.checks import drag, ground, group, under_tip
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.catalog.terms import Term


@once
def limits_kn(
    workings: Workings,
    pile: str,
    boring: str,
    case: str,
    term: Term,
    own: Group,
    block: Group,
    is_pulled: bool,
) -> dict[str, float]:
    """The axial force that each check of the ground allows, by the check's name.

    It raises if the pile's own resistance has no result. Any other check with no result is left out, and says so itself.
    """
    project, soil = workings.project, workings.ground(boring, case)
    if is_pulled:
        found = {ground.UPLIFT.name: workings.uplift(pile, soil, term).sheet["R_ta"]}
    else:
        found = {ground.BEARING.name: workings.bearing(pile, soil, term).sheet["R_a"]}

    def as_block() -> float:
        values = group.as_block(workings, pile, soil, term, block, is_pulled).values
        return min(values[symbol] for symbol in ("R_ga", "R_ca") if symbol in values)

    def with_drag() -> float:
        sheet = drag.against_the_ground(workings, pile, boring, case, own, 0.0)
        return sheet["R_n"] - sheet["N_n"]

    is_lasting = term == project.cases[case].term and (term == "long" or case == project.lead_case)
    others: dict[str, Callable[[], float]] = {}
    if not is_pulled:
        others[under_tip.LOWER_LAYER.name] = lambda: under_tip.allowable_push_kn(workings, pile, soil, term)
    if block.piles > 1 or (is_pulled and project.piles[pile].has_wide_tip):
        others[group.BLOCK.name] = as_block
    if not is_pulled and project.borings[boring].settling and is_lasting:
        others[drag.NEGATIVE_FRICTION.name] = with_drag
    for name, limit in others.items():
        with suppress(MissingData, OutOfScope):
            try:
                found[name] = max(limit(), 0.0)
            except NoSolution:
                found[name] = 0.0
    return found

"""What each cap weighs with its soil, and what the whole foundation weighs."""

import numpy as np

from kuicalc.core.formula import Sheet
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.engine.scope import cached
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.foundation.weight import BuriedCap, enter_least_weight, enter_most_weight
from kuicalc.mechanics.body.spun import UNIT_WEIGHT
from kuicalc.mechanics.ground.profile import Array


@cached
def _weight(analysis: Analysis, cap: BuriedCap, boring: str | None) -> Sheet:
    if boring is None:
        return enter_most_weight(analysis.sheet(), cap)
    return enter_least_weight(analysis.sheet(), cap, analysis.foundation.borings[boring])


def cap_weight(analysis: Analysis, support: PlacedSupport, is_least: bool) -> Sheet:
    """The working for W_f: the least that it may be, or else the most."""
    cap = BuriedCap.of(analysis.foundation.footings[support.name])
    return _weight(analysis, cap, support.boring if is_least else None)


def added_weights(analysis: Analysis, case: str) -> list[Sheet]:
    """The weight with which each support is analysed. There are none unless the user asks for them."""
    foundation = analysis.foundation
    if not foundation.plan.foundation.add_cap_weight:
        return []
    loads = zip(foundation.supports, foundation.loads_kn[case], strict=True)
    return [cap_weight(analysis, support, load_kn < 0) for support, load_kn in loads]


@cached
def added_range_kn(analysis: Analysis) -> tuple[Array, Array]:
    """By support, the least and the most weight that may be added to its force. The checks take the worse."""
    supports = analysis.foundation.supports
    if not analysis.foundation.plan.foundation.add_cap_weight:
        return np.zeros(len(supports)), np.zeros(len(supports))
    least, most = (
        np.array([cap_weight(analysis, support, is_least)["W_f"] for support in supports])
        for is_least in (True, False)
    )
    return least, most


def has_two_weights(analysis: Analysis, support: PlacedSupport) -> bool:
    least, most = added_range_kn(analysis)
    return bool(least[support.number] != most[support.number])


@cached
def foundation_weight_kn(analysis: Analysis) -> float:
    foundation = analysis.foundation
    return analysis.coefficients[UNIT_WEIGHT] * sum(beam.volume_m3 for beam in foundation.beams) + sum(
        cap_weight(analysis, support, False)["W_f"] for support in foundation.supports
    )

"""Where the ground gives a pile no support sideways, so that it needs P-Δ and may buckle."""

import math

from kuicalc.core.text import Text, listed
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.engine.scope import cached
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.site import Ground

# Building programs leave out P-Δ. Below this depth a pile hardly sways, so that soft ground there changes nothing.
_SWAYING_DIAMETERS = 10


def _has_no_springs(layer: Layer) -> bool:
    if layer.py_table or layer.e0_kpa:
        return False
    return layer.kh_kn_m3 == 0 or (layer.kh_kn_m3 is None and layer.n is not None and layer.n < 1)


@cached
def lack_of_support(of_type: PileAnalysis, ground: Ground, diameters: float = math.inf) -> Text | None:
    """What the pile stands in or passes through that does not hold it, if anything.

    Ground that is merely very soft counts only if it begins within so many `diameters` of the head.
    """
    pile = of_type.pile
    found = [Text("地表からの突出", "a free length")] * (pile.head_depth_m < 0)
    for top, _, layer, liquefies in ground.between(pile.head_depth_m, pile.tip_depth_m):
        if liquefies and ground.is_shaken:
            found.append(Text("液状化層", "liquefied ground"))
        elif layer.bears_nothing:
            found.append(Text("空洞", "a cavity") if layer.is_cavity else Text("高有機質土", "peat"))
        elif (
            _has_no_springs(layer)
            and top - pile.head_depth_m < diameters * pile.segments[0].diameter_mm / 1e3
        ):
            found.append(Text("自沈層などの水平抵抗のない層", "ground with no stiffness"))
    return listed(dict.fromkeys(found)) if found else None


@cached
def needs_p_delta(analysis: Analysis, case: str) -> bool:
    """Whether any pile lacks support. They share one floor, so all then take P-Δ."""
    is_customary = analysis.foundation.lateral.soil == "head-displacement"
    return any(
        lack_of_support(
            analysis.of_type(pile),
            analysis.ground(boring, case),
            _SWAYING_DIAMETERS if is_customary else math.inf,
        )
        for pile, boring in analysis.foundation.placings
    )


def has_p_delta(analysis: Analysis, case: str) -> bool:
    """Whether P–Δ is taken.

    Always where a pile lacks support. Otherwise as the user says, or else in ultimate cases.
    """
    stated = analysis.foundation.lateral.p_delta
    is_wanted = analysis.foundation.cases[case].term == "ultimate" if stated is None else stated
    return is_wanted or needs_p_delta(analysis, case)

"""What each cap weighs with its soil, and what the whole foundation weighs."""

from kuicalc.core.formula import Sheet
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.engine.scope import cached
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.foundation.weight import enter_cap_weight
from kuicalc.mechanics.body.spun import UNIT_WEIGHT


@cached
def _weight(
    analysis: Analysis, area_m2: float, height_m: float, depth_m: float, wet_boring: str | None
) -> Sheet:
    wet = None if wet_boring is None else analysis.foundation.borings[wet_boring]
    return enter_cap_weight(analysis.sheet(), area_m2, height_m, depth_m, wet)


def cap_weight(analysis: Analysis, support: PlacedSupport, is_pulled: bool) -> Sheet:
    """The working for W_f."""
    cap = analysis.foundation.footings[support.name]
    return _weight(
        analysis, cap.area_m2, cap.height_mm / 1e3, cap.depth_m, support.boring if is_pulled else None
    )


def added_weights(analysis: Analysis, case: str) -> list[Sheet]:
    """The weight that is added to each support's force. There are none unless the user asks for them."""
    foundation = analysis.foundation
    if not foundation.plan.foundation.add_cap_weight:
        return []
    loads = zip(foundation.supports, foundation.loads_kn[case], strict=True)
    return [cap_weight(analysis, support, load_kn < 0) for support, load_kn in loads]


@cached
def foundation_weight_kn(analysis: Analysis) -> float:
    foundation = analysis.foundation
    return analysis.coefficients[UNIT_WEIGHT] * sum(beam.volume_m3 for beam in foundation.beams) + sum(
        cap_weight(analysis, support, False)["W_f"] for support in foundation.supports
    )

"""A project's curves of settlement, drag and ground displacement, as plain rows."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from kuicalc.design.results.rows import Points

if TYPE_CHECKING:
    from kuicalc.design.results.outcome import Outcome
    from kuicalc.mechanics.ground.profile import Array

_CURVE_POINTS = 41


@dataclass(frozen=True, kw_only=True)
class LoadSettlementResult:
    """One pile up to its ultimate load. `curve` has the head's settlement in mm and its load in kN."""

    pile: str
    boring: str
    curve: Points
    ground: str = ""


@dataclass(frozen=True, kw_only=True)
class NegativeFrictionResult:
    """The drag on one pile of a support. `curve` has the depth in m and the axial force in kN."""

    support: str
    case: str
    neutral_depth_m: float
    drag_kn: float
    curve: Points


@dataclass(frozen=True, kw_only=True)
class GroundDisplacementResult:
    """The displacement that a case gives a boring's ground. `curve` has the depth in m and the displacement in mm."""

    case: str
    boring: str
    curve: Points
    ground: str = ""


def _points(across: "Array", up: "Array") -> Points:
    return tuple(zip(across.tolist(), up.tolist(), strict=True))


def load_settlement_results(outcome: "Outcome") -> tuple[LoadSettlementResult, ...]:
    import numpy as np

    results = []
    for (pile, boring), curve in outcome.curves.items():
        loads = np.linspace(0.0, curve.ultimate_kn, _CURVE_POINTS)
        settled = np.interp(loads, curve.force_kn[0], curve.settlement_mm[0])
        results.append(
            LoadSettlementResult(
                pile=pile,
                boring=outcome.foundation.logs[boring],
                ground=boring,
                curve=_points(settled, loads),
            )
        )
    return tuple(results)


def negative_friction_results(outcome: "Outcome") -> tuple[NegativeFrictionResult, ...]:
    return tuple(
        NegativeFrictionResult(
            support=place.support,
            case=place.case,
            neutral_depth_m=drag.neutral_depth_m,
            drag_kn=drag.drag_kn,
            curve=tuple(dict(_points(drag.depth_m, drag.force_kn)).items()),
        )
        for place, drag in outcome.drags.items()
    )


def ground_displacement_results(outcome: "Outcome") -> tuple[GroundDisplacementResult, ...]:
    return tuple(
        GroundDisplacementResult(
            case=case,
            boring=outcome.foundation.logs[boring],
            ground=boring,
            curve=_points(motion.depth_m, motion.displacement_mm),
        )
        for (case, boring), motion in outcome.motions.items()
    )

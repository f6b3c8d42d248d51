"""A project's bearing by both sets of rules, its settlements, and the movements of its ground, as plain rows."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from kuicalc.design.results.outcome import Outcome
    from kuicalc.mechanics.ground.profile import Array

Points = tuple[tuple[float, float], ...]
_CURVE_POINTS = 41


@dataclass(frozen=True, kw_only=True)
class CapacityResult:
    """What the ground gives one pile, by one set of rules. The verdict takes the row that `is_used`.

    `push_kn` and `pull_kn` are the pile's own resistances. The capacities to design with are `governing_push_kn` and
    `governing_pull_kn`, which allow for weaker ground below, block failure and drag, and name the check that sets them.
    The case stands for all of its term that shake the ground alike. A direction with no result is None.
    """

    pile: str
    boring: str
    case: str
    rules: Literal["notification", "aij-2019"]
    is_used: bool
    push_kn: float | None
    pull_kn: float | None
    governing_push_kn: float | None = None
    push_governed_by: str | None = None
    governing_pull_kn: float | None = None
    pull_governed_by: str | None = None


@dataclass(frozen=True, kw_only=True)
class SettlementResult:
    """One support in a long-term case. `pile_mm` is one pile's own, and `spring_kn_m` its secant at `load_kn`."""

    support: str
    case: str
    load_kn: float
    pile_mm: float
    tip_mm: float
    tip_kn: float
    group_mm: float
    others_mm: float
    consolidation_mm: float
    drag_mm: float
    total_mm: float
    spring_kn_m: float | None


@dataclass(frozen=True, kw_only=True)
class LoadSettlementResult:
    """One pile up to its ultimate load. `curve` has the head's settlement in mm and its load in kN."""

    pile: str
    boring: str
    curve: Points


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


def _points(across: "Array", up: "Array") -> Points:
    return tuple(zip(across.tolist(), up.tolist(), strict=True))


def capacity_results(outcome: "Outcome") -> tuple[CapacityResult, ...]:
    from kuicalc.design.results.capacities import capacities

    return tuple(CapacityResult(**row._asdict()) for row in capacities(outcome.project))


def settlement_results(outcome: "Outcome") -> tuple[SettlementResult, ...]:
    from kuicalc.design.results import vertical

    own = SettlementResult.__annotations__.keys() - {"support", "case", "total_mm"}
    return tuple(
        SettlementResult(
            support=support.name,
            case=case,
            total_mm=one.total_mm(),
            **{key: getattr(one, key) for key in own},
        )
        for support, case, one in vertical.settlements(outcome.workings)
    )


def load_settlement_results(outcome: "Outcome") -> tuple[LoadSettlementResult, ...]:
    import numpy as np

    from kuicalc.design.results import vertical

    results = []
    for (pile, boring), curve in vertical.curves(outcome.workings).items():
        loads = np.linspace(0.0, curve.ultimate_kn, _CURVE_POINTS)
        settled = np.interp(loads, curve.force_kn[0], curve.settlement_mm[0])
        results.append(LoadSettlementResult(pile=pile, boring=boring, curve=_points(settled, loads)))
    return tuple(results)


def negative_friction_results(outcome: "Outcome") -> tuple[NegativeFrictionResult, ...]:
    from kuicalc.design.results import vertical

    return tuple(
        NegativeFrictionResult(
            support=situation.support.name,
            case=situation.case_name,
            neutral_depth_m=drag.sheet["z_n"],
            drag_kn=drag.sheet["P_FN"],
            curve=tuple(dict(_points(drag.depth_m, (situation.axial_kn + drag.added_kn).clip(0))).items()),
        )
        for situation, drag in vertical.drags(outcome)
    )


def ground_displacement_results(outcome: "Outcome") -> tuple[GroundDisplacementResult, ...]:
    from kuicalc.design.analysis.ground_motion import motions

    return tuple(
        GroundDisplacementResult(
            case=case, boring=boring, curve=_points(motion.depth_m, motion.displacement_mm)
        )
        for (case, boring), motion in motions(outcome.workings).items()
    )

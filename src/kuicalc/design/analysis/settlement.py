"""How far a support settles: its pile, the group as a raft, the clay below, and any drag."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import repeat
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError, MissingData
from kuicalc.core.formula import Sheet
from kuicalc.core.text import Message
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.settlement_interaction import PointLoads, from_the_others
from kuicalc.design.analysis.sway import forces_of
from kuicalc.design.engine.scope import cached
from kuicalc.design.foundation import PlacedSupport
from kuicalc.mechanics.axial import drag
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.axial.settlement import LoadSettlement, beyond
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.ground import elastic, history
from kuicalc.mechanics.ground.compressible import Compressible, compressible
from kuicalc.mechanics.ground.history import LowYield, Subsidence
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Array
from kuicalc.mechanics.ground.site import Ground


class Raft(NamedTuple):
    """A support's piles as a rectangle. The arrays have two rows: for one kN on the shafts, and for one on the tips."""

    size_m: tuple[float, float]
    rise_m: float  # of the shafts' plane over the tips
    ground: Compressible
    compression_mm: Array
    stress_kpa: Array


class Settlement(NamedTuple):
    """One support in one case, in mm.

    The consolidation is that of `layers_mm`, by the building, and of any `subsidence` of the ground under the tips.
    `estimated_mm` is the part of it that rests on no test.
    """

    load_kn: float
    pile_mm: float
    tip_mm: float
    tip_kn: float
    raft_mm: float
    group_mm: float
    others_mm: float
    drag_mm: float
    raft: Raft
    subsidence: Subsidence | None
    added_kpa: Array
    layers_mm: Array
    consolidation_mm: float
    estimated_mm: float

    @property
    def immediate_mm(self) -> float:
        return self.pile_mm + self.group_mm + self.others_mm

    @property
    def spring_kn_m(self) -> float | None:
        """The secant of one pile's curve at its load."""
        return 1e3 * self.load_kn / self.pile_mm if self.pile_mm else None

    def total_mm(self, estimate_factor: float = 1.0) -> float:
        later = self.consolidation_mm + (estimate_factor - 1) * self.estimated_mm + self.drag_mm
        return self.immediate_mm + later


@cached
def ground_below(of_type: PileAnalysis, ground: Ground) -> Compressible:
    pile = of_type.pile
    return compressible(of_type.sheet(), ground.profile, pile.tip_depth_m, pile.tip_diameter_mm / 1e3)


@cached
def subsidence_below(of_type: PileAnalysis, ground: Ground) -> Subsidence | None:
    """What the clay under the tips settles of itself, taking the piles with it."""
    return history.subsidence(of_type.sheet(), ground.profile, of_type.pile.tip_depth_m, np.inf)


@cached
def low_yield_stresses_below(of_type: PileAnalysis, ground: Ground) -> list[LowYield]:
    return history.low_yield_stresses(of_type.sheet(), ground.profile, of_type.pile.tip_depth_m, np.inf)


def _rise_m(pile: Pile) -> float:
    return (pile.tip_depth_m - max(pile.head_depth_m, 0.0)) / 3


@cached
def raft_of(of_type: PileAnalysis, soil: Ground, group: Group) -> Raft:
    pile, ground = of_type.pile, ground_below(of_type, soil)
    size = group.raft_m(pile.tip_diameter_mm / 1e3)
    rise = _rise_m(pile)
    planes = pile.tip_depth_m - rise, pile.tip_depth_m
    shortening = [
        1e3 * elastic.compression_m(size, ground.edges_m - plane, ground.modulus_kpa, ground.poisson).sum()
        for plane in planes
    ]
    stress = [elastic.added_stress_kpa(size, ground.middles_m - plane) for plane in planes]
    return Raft(size, rise, ground, np.array(shortening), np.array(stress))


@cached
def drag_on(of_type: PileAnalysis, ground: Ground, term: Term, group: Group) -> drag.Drag:
    return drag.drag(of_type.sheet(), of_type.pile, ground.profile, of_type.extrapolated(ground, term), group)


def curve_of(analysis: Analysis, support: PlacedSupport) -> tuple[Sheet, LoadSettlement]:
    """The working and the curve of a support's pile. Ground that liquefies holds a pile until it does."""
    return analysis.of_type(support.pile).curve(analysis.ground_at_rest(support.boring))


def _loads_kn(analysis: Analysis, supports: list[PlacedSupport], case: str) -> Array:
    """The push on one pile of each of some supports that are alike."""
    return (
        np.maximum(forces_of(analysis, case).total_kn[[s.number for s in supports]], 0.0) / supports[0].count
    )


def _alike(analysis: Analysis) -> Iterable[list[PlacedSupport]]:
    found: dict[tuple[str, str, Group], list[PlacedSupport]] = {}
    for support in analysis.foundation.supports:
        found.setdefault((support.pile, support.boring, support.group), []).append(support)
    return found.values()


@cached
def _point_loads(analysis: Analysis, case: str) -> PointLoads:
    """Each support's loads on the ground. One with no curve puts all on its tips."""
    foundation = analysis.foundation
    depths, forces = np.zeros((2, len(foundation.supports), 2))
    for supports in _alike(analysis):
        pile, at = foundation.piles[supports[0].pile], [support.number for support in supports]
        tip_kn = load = _loads_kn(analysis, supports, case)
        with suppress(CalculationError):
            tip_kn = curve_of(analysis, supports[0])[1].at_each(load)[2]
        depths[at] = pile.tip_depth_m - _rise_m(pile), pile.tip_depth_m
        forces[at] = supports[0].count * np.column_stack([load - tip_kn, tip_kn])
    return PointLoads(foundation.columns_m, depths, forces)


@cached
def every_settlement(analysis: Analysis, case: str) -> dict[str, Settlement | CalculationError]:
    """By support: its settlement, or the reason that it has none."""
    found: dict[str, Settlement | CalculationError] = {}
    for supports in _alike(analysis):
        try:
            loads = dict(zip(supports, _loads_kn(analysis, supports, case).tolist(), strict=True))
            curve = curve_of(analysis, supports[0])[1]
            found |= {one.name: beyond(curve) for one, load in loads.items() if load > curve.ultimate_kn}
            if loads := {one: load for one, load in loads.items() if one.name not in found}:
                found.update(
                    zip((one.name for one in loads), _settlements(analysis, case, loads), strict=True)
                )
        except CalculationError as error:
            found |= {support.name: error.again() for support in supports if support.name not in found}
    return {support.name: found[support.name] for support in analysis.foundation.supports}


@cached
def settlements(analysis: Analysis, case: str) -> dict[str, Settlement]:
    """By support. One with no result is left out: its own `ground-settlement` gives the reason."""
    return {
        name: one for name, one in every_settlement(analysis, case).items() if isinstance(one, Settlement)
    }


@cached
def least_settlement(analysis: Analysis, case: str, estimate_factor: float) -> tuple[float, str]:
    return min((one.total_mm(estimate_factor), name) for name, one in settlements(analysis, case).items())


@cached
def settled_places(analysis: Analysis, case: str, estimate_factor: float) -> tuple[list[str], Array, Array]:
    """The supports that have a settlement, their places, and those settlements."""
    found, footings = settlements(analysis, case), analysis.foundation.footings
    places = np.array([footings[name].column_m for name in found])
    return list(found), places, np.array([one.total_mm(estimate_factor) for one in found.values()])


def _settlements(analysis: Analysis, case: str, loads: dict[PlacedSupport, float]) -> Iterator[Settlement]:
    """The settlements of supports that differ only in their loads and their places."""
    like = next(iter(loads))
    of_type, soil, count = analysis.of_type(like.pile), analysis.ground_at_rest(like.boring), like.count
    curve, load_kn = of_type.curve(soil)[1], np.array(list(loads.values()))
    head_mm, tip_mm, tip_kn = curve.at_each(load_kn)
    drag_kn, drag_mm, others_mm = 0.0, 0 * load_kn, 0 * load_kn
    if soil.profile.settling:
        _require_firm_tip(of_type, soil)
        term = analysis.foundation.cases[case].term
        sheet = drag_on(of_type, analysis.ground(like.boring, case), term, like.group).sheet
        drag_kn = sheet["P_FN"]
        drag_mm = np.maximum(
            [curve.dragged_mm(load, drag_kn, sheet["z_n"]) for load in loads.values()] - head_mm, 0.0
        )
    raft = raft_of(of_type, soil, like.group)
    raft_mm = count * (raft.compression_mm[0] * (load_kn - tip_kn) + raft.compression_mm[1] * tip_kn)
    # The drag is the weight of ground that was there before, but it now reaches the lower layers through the tips.
    added = count * (
        np.outer(load_kn - tip_kn, raft.stress_kpa[0]) + np.outer(tip_kn + drag_kn, raft.stress_kpa[1])
    )
    if analysis.foundation.has_plan:
        others_mm, more = from_the_others(
            _point_loads(analysis, case), [one.number for one in loads], raft.ground
        )
        added += more
    layers = raft.ground.consolidation_mm(added) if raft.ground.ratio.any() else 0 * added
    before = load_kn, head_mm, tip_mm, tip_kn, raft_mm, (1 - 1 / count) * raft_mm, others_mm, drag_mm
    after = layers.sum(axis=1), (layers * raft.ground.is_estimated).sum(axis=1)
    if subsidence := subsidence_below(of_type, soil):
        after = after[0] + subsidence.total_mm, after[1] + subsidence.estimated_mm
    grounds = repeat(raft), repeat(subsidence), added, layers
    return map(Settlement, *(one.tolist() for one in before), *grounds, *(one.tolist() for one in after))


@cached
def _require_firm_tip(of_type: PileAnalysis, ground: Ground) -> None:
    tip = of_type.pile.tip_depth_m
    if (bottom := drag.settling_depth_m(of_type.sheet(), ground.profile, tip)) > tip + SAME_DEPTH_M:
        raise MissingData(
            Message(
                "tip-in-settling-ground",
                f"先端が沈下する層（GL-{bottom:.2f} m まで）の中にあり、杭は地盤とともに沈下します。その量は計算できません。"
                "沈下しない層まで杭を延ばしてください。",
                f"The tip is within the ground that settles, down to {bottom:.2f} m, so the pile sinks with it by an "
                "amount that is not known here. Take the pile down to ground that does not settle.",
                bottom_m=bottom,
            )
        )

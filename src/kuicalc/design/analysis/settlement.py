"""How far a support settles: its pile, the group as a raft, the clay below, and any drag."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import repeat
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError, MissingData
from kuicalc.core.formula.batch import by_lane, each
from kuicalc.core.text import Text
from kuicalc.design.analysis.frame import frame_of
from kuicalc.design.analysis.neighbours import group_of
from kuicalc.design.analysis.pile_curve import curve_of
from kuicalc.design.analysis.situation import support_kn
from kuicalc.design.analysis.surroundings import PointLoads, from_the_others
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.model.project import Support
from kuicalc.mechanics.axial import drag
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.axial.settlement import beyond
from kuicalc.mechanics.ground import elastic
from kuicalc.mechanics.ground.compressible import Compressible, compressible
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Array


class Raft(NamedTuple):
    """A support's piles as a rectangle. The arrays have two rows: for one kN on the shafts, and for one on the tips."""

    size_m: tuple[float, float]
    rise_m: float  # of the shafts' plane over the tips
    ground: Compressible
    compression_mm: Array
    stress_kpa: Array


class Settlement(NamedTuple):
    """One support in one case, in mm. `estimated_mm` is the part of the consolidation that rests on no test."""

    load_kn: float
    pile_mm: float
    tip_mm: float
    tip_kn: float
    raft_mm: float
    group_mm: float
    others_mm: float
    drag_mm: float
    raft: Raft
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


@once
def ground_below(workings: Workings, pile_name: str, boring: str) -> Compressible:
    pile, profile = workings.project.piles[pile_name], workings.project.borings[boring]
    return compressible(workings.sheet(), profile, pile.tip_depth_m, pile.tip_diameter_mm / 1e3)


def _rise_m(pile: Pile) -> float:
    return (pile.tip_depth_m - max(pile.head_depth_m, 0.0)) / 3


@once
def raft_of(workings: Workings, pile_name: str, boring: str, group: Group) -> Raft:
    pile, ground = workings.project.piles[pile_name], ground_below(workings, pile_name, boring)
    size = group.raft_m(pile.tip_diameter_mm / 1e3)
    rise = _rise_m(pile)
    planes = pile.tip_depth_m - rise, pile.tip_depth_m
    shortening = [
        1e3 * elastic.compression_m(size, ground.edges_m - plane, ground.modulus_kpa, ground.poisson).sum()
        for plane in planes
    ]
    stress = [elastic.added_stress_kpa(size, ground.middles_m - plane) for plane in planes]
    return Raft(size, rise, ground, np.array(shortening), np.array(stress))


@once
def drag_on(workings: Workings, pile: str, boring: str, case: str, group: Group) -> drag.Drag:
    project = workings.project
    bearing = workings.bearing(pile, workings.ground(boring, case), project.cases[case].term)
    return drag.drag(workings.sheet(), project.piles[pile], project.borings[boring], bearing, group)


def _loads_kn(workings: Workings, supports: list[Support], case: str) -> Array:
    """The push on one pile of each support."""
    forces = by_lane(lambda support: support_kn(workings, support, case), supports)
    if errors := [force for force in forces if isinstance(force, CalculationError)]:
        raise errors[0]
    return np.maximum(np.array(forces), 0.0) / [support.count for support in supports]  # type: ignore[no-any-return]


def _alike(workings: Workings) -> dict[tuple[str, str, int, Group], list[Support]]:
    found: dict[tuple[str, str, int, Group], list[Support]] = {}
    for support in workings.project.supports:
        key = support.pile, support.boring, support.count, group_of(workings, support)
        found.setdefault(key, []).append(support)
    return found


@once
def _point_loads(workings: Workings, case: str) -> PointLoads:
    """Each support's loads on the ground. One with no curve puts all on its tips."""
    project, numbers = workings.project, frame_of(workings).numbers
    depths, forces = np.zeros((2, len(numbers), 2))
    for (name, boring, count, _), supports in _alike(workings).items():
        pile, at = project.piles[name], [numbers[support.name] for support in supports]
        tip_kn = load = _loads_kn(workings, supports, case)
        with suppress(CalculationError):
            tip_kn = curve_of(workings, name, boring)[1].at_each(load)[2]
        depths[at] = pile.tip_depth_m - _rise_m(pile), pile.tip_depth_m
        forces[at] = count * np.column_stack([load - tip_kn, tip_kn])
    return PointLoads(np.array([footing.column_m for footing in project.footings.values()]), depths, forces)


def settlement_of(workings: Workings, support: Support, case: str) -> Settlement:
    found = every_settlement(workings, case)

    def own(one: Support) -> Settlement:
        if isinstance(settlement := found[one.name], CalculationError):
            raise settlement.again()
        return settlement

    return each(own, support)


@once
def every_settlement(workings: Workings, case: str) -> dict[str, Settlement | CalculationError]:
    """By support: its settlement, or the reason that it has none."""
    found: dict[str, Settlement | CalculationError] = {}
    for (pile, boring, _, group), supports in _alike(workings).items():
        try:
            loads = dict(
                zip((s.name for s in supports), _loads_kn(workings, supports, case).tolist(), strict=True)
            )
            curve = curve_of(workings, pile, boring)[1]
            found |= {name: beyond(curve) for name, load in loads.items() if load > curve.ultimate_kn}
            if loads := {name: load for name, load in loads.items() if name not in found}:
                found.update(zip(loads, _settlements(workings, supports[0], case, group, loads), strict=True))
        except CalculationError as error:
            found |= {support.name: error.again() for support in supports if support.name not in found}
    return {name: found[name] for name in workings.project.by_name}


def _settlements(
    workings: Workings, like: Support, case: str, group: Group, loads: dict[str, float]
) -> Iterator[Settlement]:
    """The settlements of supports that differ only in their loads and their places."""
    pile, boring, count = like.pile, like.boring, like.count
    curve, load_kn = curve_of(workings, pile, boring)[1], np.array(list(loads.values()))
    head_mm, tip_mm, tip_kn = curve.at_each(load_kn)
    drag_kn, drag_mm, others_mm = 0.0, 0 * load_kn, 0 * load_kn
    if workings.project.borings[boring].settling:
        _require_firm_tip(workings, pile, boring)
        sheet = drag_on(workings, pile, boring, case, group).sheet
        drag_kn = sheet["P_FN"]
        drag_mm = np.maximum(
            [curve.dragged_mm(load, drag_kn, sheet["z_n"]) for load in loads.values()] - head_mm, 0.0
        )
    raft = raft_of(workings, pile, boring, group)
    raft_mm = count * (raft.compression_mm[0] * (load_kn - tip_kn) + raft.compression_mm[1] * tip_kn)
    # The drag is the weight of ground that was there before, but it now reaches the lower layers through the tips.
    added = count * (
        np.outer(load_kn - tip_kn, raft.stress_kpa[0]) + np.outer(tip_kn + drag_kn, raft.stress_kpa[1])
    )
    if workings.project.has_plan:
        numbers = frame_of(workings).numbers
        others_mm, more = from_the_others(
            _point_loads(workings, case), [numbers[name] for name in loads], raft.ground
        )
        added += more
    layers = raft.ground.consolidation_mm(added) if raft.ground.ratio.any() else 0 * added
    before = load_kn, head_mm, tip_mm, tip_kn, raft_mm, (1 - 1 / count) * raft_mm, others_mm, drag_mm
    after = layers.sum(axis=1), (layers * raft.ground.is_estimated).sum(axis=1)
    columns = *(one.tolist() for one in before), repeat(raft), added, layers, *(one.tolist() for one in after)
    return map(Settlement, *columns)


@once
def _require_firm_tip(workings: Workings, pile: str, boring: str) -> None:
    tip = workings.project.piles[pile].tip_depth_m
    if (
        bottom := drag.settling_depth_m(workings.sheet(), workings.project.borings[boring], tip)
    ) > tip + SAME_DEPTH_M:
        raise MissingData(
            Text(
                f"先端が沈下する層（GL-{bottom:.2f} m まで）の中にあり、杭は地盤とともに沈下します。その量は計算できません。"
                "沈下しない層まで杭を延ばしてください。",
                f"The tip is within the ground that settles, down to {bottom:.2f} m, so the pile sinks with it by an "
                "amount that is not known here. Take the pile down to ground that does not settle.",
            )
        )

"""How far a support settles: its pile, the group as a raft, the clay below, and any drag."""

from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError, MissingData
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


@dataclass(frozen=True, eq=False)
class Settlement:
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


def _load_kn(workings: Workings, support: Support, case: str) -> float:
    return max(support_kn(workings, support, case), 0.0) / support.count


@once
def _point_loads(workings: Workings, case: str) -> PointLoads:
    """Each support's loads on the ground. One with no curve puts all on its tips."""
    project, depths, forces = workings.project, [], []
    for support in project.supports:
        pile, load = project.piles[support.pile], _load_kn(workings, support, case)
        tip_kn = load
        with suppress(CalculationError):
            tip_kn = curve_of(workings, support.pile, support.boring)[1].at(load)[2]
        depths.append((pile.tip_depth_m - _rise_m(pile), pile.tip_depth_m))
        forces.append((support.count * (load - tip_kn), support.count * tip_kn))
    return PointLoads(
        np.array([footing.column_m for footing in project.footings.values()]),
        np.array(depths),
        np.array(forces),
    )


def settlement_of(workings: Workings, support: Support, case: str) -> Settlement:
    return _settlement(workings, support.name, case)


@once
def _settlement(workings: Workings, name: str, case: str) -> Settlement:
    support = workings.project.by_name[name]
    pile, boring, count, group = support.pile, support.boring, support.count, group_of(workings, support)
    load_kn = _load_kn(workings, support, case)
    curve = curve_of(workings, pile, boring)[1]
    if load_kn > curve.ultimate_kn:
        raise beyond(curve)
    head_mm, tip_mm, tip_kn = curve.at(load_kn)
    drag_kn = drag_mm = 0.0
    if workings.project.borings[boring].settling:
        _require_firm_tip(workings, pile, boring)
        sheet = drag_on(workings, pile, boring, case, group).sheet
        drag_kn = sheet["P_FN"]
        drag_mm = max(curve.dragged_mm(load_kn, drag_kn, sheet["z_n"]) - head_mm, 0.0)
    raft = raft_of(workings, pile, boring, group)
    raft_mm = count * float(raft.compression_mm @ (load_kn - tip_kn, tip_kn))
    # The drag is the weight of ground that was there before, but it now reaches the lower layers through the tips.
    added = count * np.array([load_kn - tip_kn, tip_kn + drag_kn]) @ raft.stress_kpa
    others_mm = 0.0
    if workings.project.has_plan:
        others_mm, more = from_the_others(
            _point_loads(workings, case), frame_of(workings).numbers[support.name], raft.ground
        )
        added += more
    layers = raft.ground.consolidation_mm(added) if raft.ground.ratio.any() else 0 * added
    return Settlement(
        load_kn,
        head_mm,
        tip_mm,
        tip_kn,
        raft_mm,
        (1 - 1 / count) * raft_mm,
        others_mm,
        drag_mm,
        raft,
        added,
        layers,
        float(layers.sum()),
        float(layers @ raft.ground.is_estimated),
    )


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

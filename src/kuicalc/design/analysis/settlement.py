"""How far a support settles: its pile, the group as a raft, the clay below, and any drag."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import MissingData
from kuicalc.core.formula import Sheet
from kuicalc.core.text import Text
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.model.project import Support
from kuicalc.mechanics.axial import aij, drag
from kuicalc.mechanics.axial.settlement import LoadSettlement, beyond, load_settlement
from kuicalc.mechanics.ground import elastic
from kuicalc.mechanics.ground.compressible import Compressible, compressible
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Array
from kuicalc.mechanics.ground.site import Ground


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
    drag_mm: float
    raft: Raft
    added_kpa: Array
    layers_mm: Array
    consolidation_mm: float
    estimated_mm: float

    @property
    def immediate_mm(self) -> float:
        return self.pile_mm + self.group_mm

    @property
    def spring_kn_m(self) -> float | None:
        """The secant of one pile's curve at its load."""
        return 1e3 * self.load_kn / self.pile_mm if self.pile_mm else None

    def total_mm(self, estimate_factor: float = 1.0) -> float:
        later = self.consolidation_mm + (estimate_factor - 1) * self.estimated_mm + self.drag_mm
        return self.immediate_mm + later


@once
def curve_of(workings: Workings, pile_name: str, boring: str) -> tuple[Sheet, LoadSettlement]:
    """The working for the ultimate values, and the pile's curve. Ground that liquefies holds a pile until it does."""
    pile, profile, sheet = (
        workings.project.piles[pile_name],
        workings.project.borings[boring],
        workings.sheet(),
    )
    profile.require_depth(pile.tip_depth_m, Text("杭先端", "The pile's tip"))
    sheet.heading(
        Text(
            "荷重–沈下曲線の極限値（基礎指針 2019）",
            "Ultimate values of the load-settlement curve, by AIJ 2019",
        )
    )
    ultimate = aij.ultimate(sheet, pile, Ground(profile))
    return sheet, load_settlement(ultimate, pile, profile, workings.axial_stiffness_kn(pile_name))


@once
def ground_below(workings: Workings, pile_name: str, boring: str) -> Compressible:
    pile, profile = workings.project.piles[pile_name], workings.project.borings[boring]
    return compressible(workings.sheet(), profile, pile.tip_depth_m, pile.tip_diameter_mm / 1e3)


@once
def raft_of(workings: Workings, pile_name: str, boring: str, count: int) -> Raft:
    pile, ground = workings.project.piles[pile_name], ground_below(workings, pile_name, boring)
    tip, spacing = pile.tip_diameter_mm / 1e3, (pile.spacing_mm or 0.0) / 1e3
    side = tip * math.sqrt(math.pi) / 2 if count == 1 else (math.sqrt(count) - 1) * spacing + tip
    size = (spacing + tip, tip) if count == 2 else (side, side)
    rise = (pile.tip_depth_m - max(pile.head_depth_m, 0.0)) / 3
    planes = pile.tip_depth_m - rise, pile.tip_depth_m
    shortening = [
        1e3 * elastic.compression_m(size, ground.edges_m - plane, ground.modulus_kpa, ground.poisson).sum()
        for plane in planes
    ]
    stress = [elastic.added_stress_kpa(size, ground.middles_m - plane) for plane in planes]
    return Raft(size, rise, ground, np.array(shortening), np.array(stress))


@once
def drag_on(workings: Workings, pile: str, boring: str, case: str, count: int) -> drag.Drag:
    project = workings.project
    bearing = workings.bearing(pile, workings.ground(boring, case), project.cases[case].term)
    return drag.drag(workings.sheet(), project.piles[pile], project.borings[boring], bearing, count)


def settlement_of(workings: Workings, support: Support, case: str) -> Settlement:
    load = max(support.axial_kn[case], 0.0) / support.count
    return _settlement(workings, support.pile, support.boring, case, support.count, load)


@once
def _settlement(
    workings: Workings, pile: str, boring: str, case: str, count: int, load_kn: float
) -> Settlement:
    curve = curve_of(workings, pile, boring)[1]
    if load_kn > curve.ultimate_kn:
        raise beyond(curve)
    head_mm, tip_mm, tip_kn = curve.at(load_kn)
    drag_kn = drag_mm = 0.0
    if workings.project.borings[boring].settling:
        _require_firm_tip(workings, pile, boring)
        sheet = drag_on(workings, pile, boring, case, count).sheet
        drag_kn = sheet["P_FN"]
        drag_mm = max(curve.dragged_mm(load_kn, drag_kn, sheet["z_n"]) - head_mm, 0.0)
    raft = raft_of(workings, pile, boring, count)
    raft_mm = count * float(raft.compression_mm @ (load_kn - tip_kn, tip_kn))
    # The drag is the weight of ground that was there before, but it now reaches the lower layers through the tips.
    added = count * np.array([load_kn - tip_kn, tip_kn + drag_kn]) @ raft.stress_kpa
    layers = raft.ground.consolidation_mm(added) if raft.ground.ratio.any() else 0 * added
    return Settlement(
        load_kn,
        head_mm,
        tip_mm,
        tip_kn,
        raft_mm,
        (1 - 1 / count) * raft_mm,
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

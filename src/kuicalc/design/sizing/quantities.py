"""The materials in a pile and its share of the cap, and what they weigh or cost."""

import math
from typing import NamedTuple

from kuicalc.design.model.project import Prices
from kuicalc.mechanics.axial.methods.nodular import NodularPile
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.body.phc import PhcSegment
from kuicalc.mechanics.body.prc import PrcSegment
from kuicalc.mechanics.body.rc import RcSegment
from kuicalc.mechanics.body.sc import ScSegment
from kuicalc.mechanics.catalog import phc
from kuicalc.mechanics.catalog.bars import AREAS_MM2, Bars, Hoops
from kuicalc.mechanics.catalog.steel import usual_ring_mm

STEEL_T_M3, CONCRETE_T_M3, GROUT_T_M3 = 7.85, 2.4, 1.8
# By mass a stronger grade is free. This little makes the weaker one win a tie.
_TIE = 1e-6


class Quantities(NamedTuple):
    """Amounts of each material. `steel_490_t` is a part of `steel_t`."""

    piles: float
    length_m: float
    steel_t: float
    steel_490_t: float
    pile_concrete_m3: float
    cap_concrete_m3: float
    grout_m3: float

    @property
    def concrete_t(self) -> float:
        return CONCRETE_T_M3 * (self.pile_concrete_m3 + self.cap_concrete_m3) + GROUT_T_M3 * self.grout_m3

    @property
    def mass_t(self) -> float:
        return self.steel_t + self.concrete_t

    def cost(self, prices: Prices) -> float:
        premium = 0.0 if prices.steel_490_per_t is None else prices.steel_490_per_t - prices.steel_per_t
        rates = (
            prices.per_pile,
            prices.per_m,
            prices.steel_per_t,
            premium,
            prices.pile_concrete_per_m3,
            prices.concrete_per_m3,
            prices.grout_per_m3,
        )
        return sum(
            amount * (prices.concrete_per_m3 if rate is None else rate)
            for amount, rate in zip(self, rates, strict=True)
        )

    def objective(self, prices: Prices | None) -> float:
        return (self.cost(prices) if prices else self.mass_t) * (
            1 + _TIE * self.steel_490_t / (self.steel_t or 1.0)
        )


def _ring_mm2(diameter: float, wall: float) -> float:
    return math.pi * wall * (diameter - wall)


def quantities_of(pile: Pile) -> Quantities:
    """The materials for one pile.

    Its share of the cap is the cap's width squared. Nodes and splices are left out.
    """
    steel = strong = shaft = grout = 0.0  # in mm³
    for segment in pile.segments:
        length, whole = 1e3 * segment.length_m, _ring_mm2(segment.diameter_mm, segment.wall)
        if isinstance(segment, PhcSegment):
            metal = segment.pc_area_mm2 or phc.SIZES[segment.diameter_mm].pc_area_mm2[segment.grade]
        elif isinstance(segment, RcSegment):
            bars, hoops = segment.ring.bars, Hoops.named(segment.hoops)
            metal = (
                bars.number * bars.area_mm2
                + AREAS_MM2[hoops.size] * math.pi * segment.bar_circle_mm / hoops.spacing_mm
            )
        elif isinstance(segment, PrcSegment):
            metal = segment.pc_area_mm2 + (bars := Bars.named(segment.bars)).number * bars.area_mm2
        else:
            metal = (
                _ring_mm2(segment.diameter_mm, segment.steel_wall_mm)
                if isinstance(segment, ScSegment)
                else whole
            )
            strong += metal * length * ("490" in segment.grade)
        steel, shaft = steel + metal * length, shaft + (whole - metal) * length
    head, top, lowest = pile.joint_head, pile.segments[0], pile.segments[-1].diameter_mm
    bore, ring = top.diameter_mm - 2 * top.wall, head.ring_thickness(top.diameter_mm)
    ring_section = ring * usual_ring_mm(top.diameter_mm)[1] + (head.weld_leg_mm or 0.0) ** 2 / 2
    steel += (
        math.pi
        * ring_section
        * (head.inner_rings * (bore - ring) + head.outer_rings * (top.diameter_mm + ring))
    )
    steel += sum(
        bars.number * bars.area_mm2 * (head.anchorage_length_mm or head.cap_height_mm)
        for bars, _ in head.rings
    )
    cap = head.cap_width_mm**2 * head.cap_height_mm + math.pi / 4 * bore**2 * head.filled_below_cap_mm
    if isinstance(pile, ScrewPile):
        wing = (
            math.pi
            / 4
            * (pile.wing.diameter_mm**2 - lowest**2 * (pile.wing.attachment == "helical"))
            * pile.wing.thickness_mm
        )
        steel, strong = steel + wing, strong + wing * ("490" in pile.wing.grade)
    if isinstance(pile, NodularPile):
        grout = (
            math.pi / 4 * max(pile.enlarged_diameter_mm**2 - lowest**2, 0.0) * 1e3 * pile.enlarged_length_m
        )
    return Quantities(
        1,
        pile.length_m,
        STEEL_T_M3 * steel / 1e9,
        STEEL_T_M3 * strong / 1e9,
        shaft / 1e9 + pile.extra_volume_m3,
        cap / 1e9,
        grout / 1e9,
    )

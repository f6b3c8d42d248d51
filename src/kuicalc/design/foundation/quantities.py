"""The materials in piles and their caps, and what they weigh or cost."""

import math
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from kuicalc.core.schema.ranges import PileRanges
from kuicalc.design.foundation.footing import footing_of
from kuicalc.design.foundation.head_levels import with_own_heads
from kuicalc.design.foundation.splices import site_splices
from kuicalc.design.input.plan import BAR_KEYS, Cap
from kuicalc.design.input.project import Prices, Project
from kuicalc.mechanics.axial.methods.nodular import NodularPile
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.catalog.bars import bars_area_mm2
from kuicalc.mechanics.catalog.steel import usual_ring_mm
from kuicalc.mechanics.section import tube

STEEL_T_M3, CONCRETE_T_M3, GROUT_T_M3 = 7.85, 2.4, 1.8
# By mass a stronger grade is free. This little makes the weaker one win a tie.
_TIE = 1e-6
# A splice that has no price counts as this share of its pile, so that none is made to save a few kilograms.
SPLICE_SHARE = 0.01


class Quantities(NamedTuple):
    """Amounts of each material. `steel_490_t` is a part of `steel_t`, and `installing` the price of the work on site."""

    piles: float = 0.0
    length_m: float = 0.0
    splices: float = 0.0
    installing: float = 0.0
    steel_t: float = 0.0
    steel_490_t: float = 0.0
    pile_concrete_m3: float = 0.0
    cap_concrete_m3: float = 0.0
    grout_m3: float = 0.0

    @classmethod
    def total(cls, parts: Iterable[tuple[float, "Quantities"]]) -> "Quantities":
        """The sum of so many of each."""
        return cls(
            *map(sum, zip(*([count * amount for amount in part] for count, part in parts), strict=True))
        )

    @property
    def concrete_t(self) -> float:
        return CONCRETE_T_M3 * (self.pile_concrete_m3 + self.cap_concrete_m3) + GROUT_T_M3 * self.grout_m3

    @property
    def mass_t(self) -> float:
        return self.steel_t + self.concrete_t

    def cost(self, prices: Prices) -> float:
        premium = 0.0 if prices.steel_490_per_t is None else prices.steel_490_per_t - prices.steel_per_t
        concretes = (
            (self.pile_concrete_m3, prices.pile_concrete_per_m3),
            (self.cap_concrete_m3, None),
            (self.grout_m3, prices.grout_per_m3),
        )
        return (
            self.installing
            + self.steel_t * prices.steel_per_t
            + self.steel_490_t * premium
            + sum(amount * (prices.concrete_per_m3 if rate is None else rate) for amount, rate in concretes)
        )

    def objective(self, prices: Prices | None) -> float:
        """What sizing makes least: the cost, or else the mass, with an allowance for splices that have no price."""
        extra = _TIE * self.steel_490_t / (self.steel_t or 1.0)
        if not prices or "per_splice" not in prices.model_fields_set:
            extra += SPLICE_SHARE * self.splices / (self.piles or 1.0)
        return (self.cost(prices) if prices else self.mass_t) * (1 + extra)


def quantities_of(pile: Pile, prices: Prices | None = None) -> Quantities:
    """The materials for one pile, with its infill and its head's bars but without its cap. Nodes are left out."""
    steel = strong = shaft = grout = 0.0  # in mm³
    for segment in pile.segments:
        length, whole = 1e3 * segment.length_m, tube.area_mm2(segment.diameter_mm, segment.wall)
        metal = segment.steel_area_mm2
        if (pipe := segment.pipe) and "490" in pipe.grade:
            strong += tube.area_mm2(segment.diameter_mm, pipe.wall_mm) * length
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
    cap = math.pi / 4 * bore**2 * head.filled_below_cap_mm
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
    splices, installing = site_splices(pile), 0.0
    if prices:
        own = pile.sizing or PileRanges()
        per_pile = prices.per_pile if own.per_pile is None else own.per_pile
        per_m = prices.per_m if own.per_m is None else own.per_m
        installing = per_pile + per_m * pile.length_m + prices.per_splice * splices
    return Quantities(
        1,
        pile.length_m,
        splices,
        installing,
        STEEL_T_M3 * steel / 1e9,
        STEEL_T_M3 * strong / 1e9,
        shaft / 1e9 + pile.extra_volume_m3,
        cap / 1e9,
        grout / 1e9,
    )


def cap_quantities(cap: Cap | None, pile: Pile, count: int) -> Quantities:
    """The concrete of one support's cap, and any bars that it is given."""
    footing = footing_of(cap, pile, count)
    widths = footing.size_mm.tolist()
    bars = sum(
        bars_area_mm2(name) * widths[at % 2]
        for at, key in enumerate(BAR_KEYS)
        if (name := getattr(cap, key, None))
    )
    return Quantities(steel_t=STEEL_T_M3 * bars / 1e9, cap_concrete_m3=footing.volume_m3)


def project_quantities(project: Project) -> Quantities:
    """All the piles and caps of a building."""
    project = with_own_heads(project)
    each = {name: quantities_of(project.piles[name], project.prices) for name, _ in project.placings}
    parts = []
    for (pile, cap, count), supports in Counter((s.pile, s.cap, s.count) for s in project.supports).items():
        drawn = cap_quantities(project.plan.caps.get(cap or ""), project.piles[pile], count)
        parts += [(supports * count, each[pile]), (supports, drawn)]
    return Quantities.total(parts)

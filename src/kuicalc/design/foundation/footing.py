"""One support's cap and piles, with every size and place worked out."""

import math
from dataclasses import dataclass, replace

import numpy as np

from kuicalc.design.foundation.levels import sunk_m
from kuicalc.design.input.plan import Cap, Offset
from kuicalc.design.input.project import Project
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.cap.faces import Slab
from kuicalc.mechanics.cap.layout import turned, usual_layout
from kuicalc.mechanics.ground.profile import Array

_BARS_OVER_THE_HEAD_MM = 100
_APART_M = 1000.0  # between supports that have no places, so that they cannot act on each other


@dataclass(frozen=True, eq=False, kw_only=True)
class Footing:
    """A cap on its piles. Places in mm are in the cap's own axes, from the column's centre.

    `piles_mm` is as built, and `design_mm` as drawn. `low_mm` and `high_mm` are the cap's opposite corners.
    `depth_m` is that of its underside, and `sunk_m` how far it lies below the building's other caps.
    `soil_m` is the thickness of the soil on it, if that is given.
    """

    cap: Cap
    column_m: Array
    angle_deg: float = 0.0
    design_mm: Array
    piles_mm: Array
    low_mm: Array
    high_mm: Array
    depth_m: float
    height_mm: float
    fc_mpa: float
    bar_level_mm: float
    is_measured: bool = False
    sunk_m: float = 0.0
    soil_m: float | None = None

    def on_plan(self, points_mm: Array) -> Array:
        return self.column_m + turned(points_mm, self.angle_deg) / 1e3

    @property
    def piles_m(self) -> Array:
        return self.on_plan(self.piles_mm)

    @property
    def corners_m(self) -> Array:
        (left, bottom), (right, top) = self.low_mm, self.high_mm
        return self.on_plan(np.array([(left, bottom), (right, bottom), (right, top), (left, top)]))

    @property
    def size_mm(self) -> Array:
        return self.high_mm - self.low_mm

    @property
    def area_m2(self) -> float:
        return math.prod(self.size_mm.tolist()) / 1e6

    @property
    def volume_m3(self) -> float:
        return self.area_m2 * self.height_mm / 1e3

    @property
    def mid_height_m(self) -> float:
        """The lever arm of a head's shear within the cap."""
        return self.height_mm / 2e3

    @property
    def has_bars(self) -> bool:
        return any((self.cap.bars_x, self.cap.bars_y, self.cap.top_bars_x, self.cap.top_bars_y))

    @property
    def slab(self) -> Slab | None:
        return self.slab_within(0.0)

    def slab_within(self, offset_m: float) -> Slab | None:
        """The cap as a slab, in metres, on piles that may be this far out of place.

        None if it has no column given, or no pile that may be outside the column.
        """
        if not self.cap.column_mm:
            return None
        sizes = self.low_mm, self.high_mm, np.array(self.cap.column_mm), self.piles_mm
        low, high, column, piles = (size / 1e3 for size in sizes)
        # The beams take a lone pile's offset, and its cap is only pushed.
        slab = Slab(low, high, column, piles, offset_m if len(piles) > 1 else 0.0)
        return slab if (np.abs(piles) + slab.offset_m > column / 2 + 1e-9).any() else None

    def edges_mm(self, piles_mm: Array) -> Array:
        """From each pile's centre to the cap's nearest edge."""
        edges: Array = np.minimum(piles_mm - self.low_mm, self.high_mm - piles_mm).min(axis=1)
        return edges

    @property
    def group(self) -> Group:
        if len(self.piles_mm) == 1:
            return Group()
        points = np.round(self.piles_mm - self.piles_mm[0], 3) / 1e3
        gaps = np.linalg.norm(points[:, None] - points, axis=-1)[np.triu_indices(len(points), 1)]
        return Group(len(points), float(gaps.min()), tuple((x, y) for x, y in points.tolist()))


def cap_outline(cap: Cap, count: int, spacing_mm: float, head_width_mm: float) -> tuple[Array, Array, Array]:
    """A cap's piles as drawn, and its two opposite corners. With no width, it holds each pile's head and the column."""
    design = np.array(cap.piles_mm) if cap.piles_mm else usual_layout(count, spacing_mm)
    low, high = design.min(axis=0), design.max(axis=0)
    centre = np.array(cap.centre_mm) if cap.centre_mm else (low + high) / 2
    least = np.maximum(
        np.maximum(high - centre, centre - low) + head_width_mm / 2,
        np.abs(centre) + np.array(cap.column_mm or 0.0) / 2,
    )
    widths = cap.width_x_mm, cap.width_y_mm
    half = np.array([stated / 2 if stated else own for stated, own in zip(widths, least, strict=True)])
    return design, centre - half, centre + half


def footing_of(cap: Cap | None, pile: Pile, count: int) -> Footing:
    """A cap as drawn, at the origin. What it leaves out follows its piles' head."""
    cap, head = cap or Cap(), pile.head
    design, low, high = cap_outline(cap, count, pile.spacing_mm or 0.0, head.cap_width_mm)
    return Footing(
        cap=cap,
        design_mm=design,
        piles_mm=design,
        low_mm=low,
        high_mm=high,
        depth_m=pile.head_depth_m,
        height_mm=cap.height_mm or head.cap_height_mm,
        fc_mpa=cap.fc_mpa or head.fc_mpa,
        bar_level_mm=cap.bar_level_mm or head.embedment_mm + _BARS_OVER_THE_HEAD_MM,
        column_m=np.zeros(2),
    )


def footings_of(project: Project) -> dict[str, Footing]:
    """Each support's cap at its place, with its piles as they were measured."""
    offsets: dict[str, list[Offset]] = {}
    for offset in project.plan.offsets:
        offsets.setdefault(offset.support, []).append(offset)
    drawn = {
        (cap, pile, count): footing_of(project.plan.caps.get(cap or ""), project.piles[pile], count)
        for cap, pile, count in {(s.cap, s.pile, s.count) for s in project.supports}
    }
    own = [drawn[s.cap, s.pile, s.count] for s in project.supports]
    sunk = sunk_m(project, [one.depth_m for one in own], [one.height_mm / 1e3 for one in own])
    footings = {}
    for number, (s, footing) in enumerate(zip(project.supports, own, strict=True)):
        soil_m = footing.cap.soil_on_cap_m
        built = footing.design_mm.copy()
        for offset in offsets.get(s.name, ()):
            built[offset.pile_number - 1] += turned(np.array([offset.dx_mm, offset.dy_mm]), -s.angle_deg)
        footings[s.name] = replace(
            footing,
            column_m=np.array(s.place_m or (_APART_M * number, 0.0)),
            angle_deg=s.angle_deg,
            piles_mm=built,
            is_measured=s.name in offsets,
            sunk_m=sunk[number],
            soil_m=project.plan.foundation.soil_on_cap_m if soil_m is None else soil_m,
        )
    return footings

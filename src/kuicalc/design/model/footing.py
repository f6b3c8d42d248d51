"""One support's cap and piles, with every size and place worked out."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from kuicalc.design.model.plan import Cap, Offset
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.cap.layout import turned, usual_layout
from kuicalc.mechanics.ground.profile import Array

_BARS_OVER_THE_HEAD_MM = 100


@dataclass(frozen=True, eq=False)
class Footing:
    """A cap on its piles. Places in mm are in the cap's own axes, from the column's centre.

    `piles_mm` is as built, and `design_mm` as drawn. `low_mm` and `high_mm` are the cap's opposite corners.
    """

    cap: Cap
    column_m: Array
    angle_deg: float
    design_mm: Array
    piles_mm: Array
    low_mm: Array
    high_mm: Array
    height_mm: float
    fc_mpa: float
    bar_level_mm: float
    is_measured: bool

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


def footing_of(
    cap: Cap,
    pile: Pile,
    count: int,
    column_m: tuple[float, float],
    angle_deg: float,
    offsets: Iterable[Offset],
) -> Footing:
    design = np.array(cap.piles_mm) if cap.piles_mm else usual_layout(count, pile.spacing_mm or 0.0)
    built, offsets = design.copy(), list(offsets)
    for offset in offsets:
        built[offset.pile_number - 1] += turned(np.array([offset.dx_mm, offset.dy_mm]), -angle_deg)
    low, high = design.min(axis=0), design.max(axis=0)
    centre = np.array(cap.centre_mm) if cap.centre_mm else (low + high) / 2
    # With no width, a cap holds each pile's head, and the column.
    least = np.maximum(
        np.maximum(high - centre, centre - low) + pile.head.cap_width_mm / 2,
        np.abs(centre) + np.array(cap.column_mm or 0.0) / 2,
    )
    half = np.array(
        [
            stated / 2 if stated else own
            for stated, own in zip((cap.width_x_mm, cap.width_y_mm), least, strict=True)
        ]
    )
    return Footing(
        cap,
        np.array(column_m),
        angle_deg,
        design,
        built,
        centre - half,
        centre + half,
        cap.height_mm or pile.head.cap_height_mm,
        cap.fc_mpa or pile.head.fc_mpa,
        cap.bar_level_mm or pile.head.embedment_mm + _BARS_OVER_THE_HEAD_MM,
        bool(offsets),
    )

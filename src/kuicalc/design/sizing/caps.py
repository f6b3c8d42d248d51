"""The caps that a project draws, drawn anew for other piles."""

import math
from typing import Any, NamedTuple

import numpy as np

from kuicalc.design.input.plan import BAR_KEYS, Cap
from kuicalc.design.input.project import Project, Support
from kuicalc.design.input.stated import stated
from kuicalc.design.sizing.buildability import COVER_MM, up_to
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.cap.layout import usual_layout
from kuicalc.mechanics.catalog.bars import AREAS_MM2
from kuicalc.mechanics.ground.profile import Array

_ROUND_THE_COLUMN_MM, _CENTRED_WITHIN_MM = 100, 10
_SIZES, _PITCHES_MM = (13, 16, 19, 22, 25, 29, 32, 35), (125, 300)
_USUAL_GRADE = "SD345"


class CapSizes(NamedTuple):
    """What is chosen for a group's cap: its height, and its bottom and top bars in percent of its section."""

    height_mm: float
    bottom_percent: float
    top_percent: float


def is_pinned_down(project: Project, support: Support) -> bool:
    """Whether a support keeps its number of piles and its cap.

    It does if its piles are measured as built, or if its cap is off its column, which means that something is in the way.
    """
    if any(offset.support == support.name for offset in project.plan.offsets):
        return True
    if not support.cap:
        return False
    cap, ranges = project.plan.caps[support.cap], project.piles[support.pile].sizing
    off_centre = max(
        np.abs(np.mean(cap.piles_mm or [(0, 0)], axis=0)).max(), *map(abs, cap.centre_mm or (0, 0))
    )
    return project.sizing.keep_caps or bool(ranges and ranges.only) or bool(off_centre > _CENTRED_WITHIN_MM)


def redrawn(cap: Cap, pile: Pile, count: int, slab: CapSizes | None) -> Cap:
    """The cap round `count` of these piles. It keeps its column, its materials and, for the same number, its shape."""
    data: dict[str, Any] = stated(cap)
    for key in ("width_x_mm", "width_y_mm", "height_mm", *BAR_KEYS):
        data.pop(key, None)
    places = _places_mm(cap, count, pile.spacing_mm or 0.0)
    if cap.piles_mm:
        data["piles_mm"] = places.tolist()
    if cap.column_mm:
        column = np.array(cap.column_mm)
        off_centre = np.abs(places.max(axis=0) + places.min(axis=0))
        least = np.maximum(
            np.ptp(places, axis=0) + pile.head.cap_width_mm, column + off_centre + 2 * _ROUND_THE_COLUMN_MM
        )
        widths = [up_to(width, 50) for width in least.tolist()]
        data |= {"width_x_mm": widths[0], "width_y_mm": widths[1]}
        if count > 1 and slab:
            data |= {"height_mm": slab.height_mm, "bar_grade": cap.bar_grade or _USUAL_GRADE}
            for axis in (axis for axis in (0, 1) if np.abs(places[:, axis]).max() > column[axis] / 2):
                for key, percent in (
                    (BAR_KEYS[axis], slab.bottom_percent),
                    (BAR_KEYS[axis + 2], slab.top_percent),
                ):
                    if percent:
                        data[key] = _bars(widths[1 - axis], percent / 100 * widths[1 - axis] * slab.height_mm)
    return Cap.model_validate(data)


def _places_mm(cap: Cap, count: int, spacing_mm: float) -> Array:
    if count == 1 or len(cap.piles_mm or ()) != count:
        places = usual_layout(count, spacing_mm)
    else:
        own = np.array(cap.piles_mm)
        gaps = np.linalg.norm(own[:, None] - own, axis=-1)[np.triu_indices(count, 1)]
        places = own * spacing_mm / gaps.min()
    # Outwards, so that rounding brings no piles closer.
    rounded: Array = np.sign(places) * np.ceil(np.abs(places) / 5 - 1e-6) * 5 + 0.0
    return rounded


def _bars(width_mm: float, area_mm2: float) -> str:
    """The thinnest bars that give this area across a width, neither crowded nor far apart."""
    most, fewest = (math.floor((width_mm - 2 * COVER_MM) / pitch) + 1 for pitch in _PITCHES_MM)
    size = next((size for size in _SIZES if area_mm2 <= most * AREAS_MM2[size]), _SIZES[-1])
    return f"{max(math.ceil(area_mm2 / AREAS_MM2[size]), fewest + 1, 4)}-D{size}"

"""A pile's outline in elevation. It is taken from the pile's keys, so one that is still being typed has one too."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from kuicalc.core.schema.number import read_number
from kuicalc.mechanics.body.kinds import blank_segment

_DEEPEST_M = 1000


class Length(NamedTuple):
    """One segment of the shaft. `node_diameter_mm` is zero if it has no nodes."""

    top_m: float
    bottom_m: float
    diameter_mm: float
    node_diameter_mm: float
    is_steel: bool


class Outline(NamedTuple):
    """A part that the pile does not have is of size zero."""

    head_m: float
    cap_width_mm: float
    cap_height_m: float
    lengths: list[Length]
    wing_diameter_mm: float
    enlarged_diameter_mm: float
    enlarged_length_m: float
    bell_diameter_mm: float

    @property
    def tip_m(self) -> float:
        return self.lengths[-1].bottom_m if self.lengths else self.head_m


def _number(table: Any, key: str) -> float:
    return (read_number(table.get(key)) if isinstance(table, Mapping) else None) or 0.0


def _size(table: Any, key: str) -> float:
    return max(_number(table, key), 0.0)


def outline_of(pile: Mapping[str, Any]) -> Outline:
    head = top = min(max(_number(pile, "head_depth_m"), -_DEEPEST_M), _DEEPEST_M)
    lengths, segments = [], pile.get("segments")
    for segment in segments if isinstance(segments, list | tuple) else ():
        bottom = min(top + _size(segment, "length_m"), _DEEPEST_M)
        blank = blank_segment(segment.get("kind")) if isinstance(segment, Mapping) else None
        is_steel = blank is not None and "pipe" in blank.materials
        lengths.append(
            Length(top, bottom, _size(segment, "diameter_mm"), _size(segment, "node_diameter_mm"), is_steel)
        )
        top = bottom
    return Outline(
        head,
        _size(pile.get("head"), "cap_width_mm"),
        _size(pile.get("head"), "cap_height_mm") / 1e3,
        lengths,
        _size(pile.get("wing"), "diameter_mm") or _size(pile, "wing_diameter_mm"),
        _size(pile, "enlarged_diameter_mm") or _size(pile, "base_diameter_mm"),
        _size(pile, "enlarged_length_m")
        or _size(pile, "base_diameter_mm") / 500,  # a certified base has no stated length
        _size(pile, "bell_diameter_mm"),
    )

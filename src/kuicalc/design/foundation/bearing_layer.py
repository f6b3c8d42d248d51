"""The layers of a boring that are firm enough to bear on, and which of two borings' are the same layer.

They say where to look. The checks judge any tip by its own ground.
"""

import math
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile

_BEARING_N, _BEARING_CLAY_N, _THINNEST_BEARING_M = 30, 20, 3.0
# A layer that would have to be steeper than this between two borings is not one layer.
_STEEPEST = 0.5


class FirmLayer(NamedTuple):
    """A run of firm ground. It `is_cohesive` by its top."""

    top_m: float
    bottom_m: float
    is_cohesive: bool

    def gap_m(self, depth_m: float) -> float:
        return max(self.top_m - depth_m, depth_m - self.bottom_m, 0.0)


def _is_firm(layer: Layer) -> bool:
    least = {"sand": _BEARING_N, "gravel": _BEARING_N, "clay": _BEARING_CLAY_N}.get(layer.soil, math.inf)
    return (layer.n or 0.0) >= least


@lru_cache(256)
def firm_layers(profile: Profile) -> tuple[FirmLayer, ...]:
    """Those that are thick enough to bear on, and one of any thickness in which the log ends."""
    runs = (list(run) for is_firm, run in groupby(profile.slices, _is_firm) if is_firm)
    return tuple(
        FirmLayer(run[0].top_m, bottom, run[0].is_cohesive)
        for run in runs
        if (bottom := run[-1].bottom_m) - run[0].top_m >= _THINNEST_BEARING_M or bottom == profile.bottom_m
    )


def bearing_top_m(profile: Profile, below_m: float) -> float | None:
    """The top of the first firm ground under a depth that is thick enough to bear on."""
    thick = (
        one for one in firm_layers(profile) if one.bottom_m - max(one.top_m, below_m) >= _THINNEST_BEARING_M
    )
    return next((one.top_m for one in thick), None)


def layer_at_tip(profile: Profile, tip_m: float) -> FirmLayer | None:
    """The firm layer that a tip is in, or else the nearest."""
    return min(firm_layers(profile), key=lambda one: one.gap_m(tip_m), default=None)


def same_layer(layer: FirmLayer, own: Profile, other: Profile, apart_m: float) -> FirmLayer | None:
    """Another boring's layer that is this one: of the same kind, each the nearest to the other, and not too steep."""

    def nearest(profile: Profile, to: FirmLayer) -> FirmLayer | None:
        return min(firm_layers(profile), key=lambda one: abs(one.top_m - to.top_m), default=None)

    found = nearest(other, layer)
    if not found or found.is_cohesive != layer.is_cohesive or nearest(own, found) != layer:
        return None
    return found if abs(round(layer.top_m - found.top_m, 9)) <= _STEEPEST * apart_m else None

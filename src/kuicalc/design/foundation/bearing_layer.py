"""Where the bearing layer of a boring begins. It is a place to start from: the checks judge any tip by its own ground."""

import math

from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile

_BEARING_N, _BEARING_CLAY_N, _THINNEST_BEARING_M = 30, 20, 3.0


def _is_firm(layer: Layer) -> bool:
    least = {"sand": _BEARING_N, "gravel": _BEARING_N, "clay": _BEARING_CLAY_N}.get(layer.soil, math.inf)
    return (layer.n or 0.0) >= least


def bearing_top_m(profile: Profile, below_m: float) -> float | None:
    """The top of the first firm ground under a depth that is thick enough to bear on."""
    top = None
    for layer in profile.slices:
        top = (layer.top_m if top is None else top) if _is_firm(layer) else None
        if top is not None and layer.bottom_m - max(top, below_m) >= _THINNEST_BEARING_M:
            return top
    return None

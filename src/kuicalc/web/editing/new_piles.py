"""What a pile type starts from: typical sizes for its method, and a tip in the bearing layer."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema.messages import suggestion
from kuicalc.design.foundation.bearing_layer import bearing_top_m
from kuicalc.files.project.mapping import plain
from kuicalc.files.project.presets import pile_presets
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.reports.figures.outline import outline_of

_LEAST_PILE_M, _LEAST_ENTRY_M, _STEP_M = 3.0, 1.0, 0.5
_BAR_PITCH_MM, _BAR_MM, _MOST_BARS = 135, 25, 60


def bearing_tip_m(profiles: Iterable[Profile], pile: Mapping[str, Any]) -> float | None:
    """A depth that enters the bearing layer of every boring that has one, by the tip's diameter or a metre.

    It is only a start, and the checks judge it as they do any other.
    """
    outline = outline_of(pile)
    sizes = [
        outline.wing_diameter_mm,
        outline.bell_diameter_mm,
        *(one.diameter_mm for one in outline.lengths[-1:]),
    ]
    entry = max(_LEAST_ENTRY_M, max(sizes) / 1e3)
    below = outline.head_m + _LEAST_PILE_M
    tops = [max(top, below) for profile in profiles if (top := bearing_top_m(profile, below)) is not None]
    return math.ceil(round((max(tops) + entry) / _STEP_M, 6)) * _STEP_M if tops else None


def completed(pile: Mapping[str, Any], method: str) -> dict[str, Any]:
    """A pile with typical values for whatever it lacks. One that has its segments gets a head to suit them."""
    if (typical := pile_presets().get(method)) is None:
        raise InputError([Problem(suggestion(method, pile_presets()), "method")])
    if lengths := outline_of(pile).lengths:
        _suit(typical, pile["segments"], lengths[0].diameter_mm, lengths[-1].diameter_mm)
    return {"method": method} | _filled(plain(pile), typical) | {"method": method}


def _filled(own: dict[str, Any], typical: Mapping[str, Any]) -> dict[str, Any]:
    for key, value in typical.items():
        if isinstance(own.setdefault(key, value), dict) and isinstance(value, dict):
            _filled(own[key], value)
    return own


def _suit(typical: dict[str, Any], segments: list[Any], top_mm: float, lowest_mm: float) -> None:
    """Scale a preset to the diameters of segments that are given."""
    if not (top_mm and lowest_mm):
        return
    scale, head = lowest_mm / typical["segments"][-1]["diameter_mm"], typical["head"]

    def scaled(size: float) -> int:
        return 50 * round(float(size * scale) / 50)

    typical |= {key: scaled(typical[key]) for key in ("spacing_mm", "enlarged_diameter_mm") if key in typical}
    if wing := typical.get("wing"):
        wing["diameter_mm"] = scaled(wing["diameter_mm"])
    head["cap_width_mm"] = 50 * math.ceil(max(2.5 * top_mm if "bars" in head else 0, top_mm + 500) / 50)
    if "bars" not in head:
        return
    count = min(2 * max(round(math.pi * top_mm / _BAR_PITCH_MM / 2), 3), _MOST_BARS)
    head |= {"bars": f"{count}-D{_BAR_MM}", "bar_circle_mm": round(top_mm + _BAR_MM)}
    rings = {
        "inner_rings": 2,
        "weld_leg_mm": 7,
        "weld_strength_mpa": 235,
        "infill_length_mm": 10 * math.ceil(top_mm / 10),
    }
    for key in (*rings, "ring_thickness_mm"):
        head.pop(key, None)
    if segments[0].get("kind") == "steel":
        head |= rings

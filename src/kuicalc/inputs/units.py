"""The units that a table may state, and their factors to ours."""

import re

from kuicalc.schema.number import normalise

GRAVITY = 9.80665
# For each unit of ours, the factor from the units that a table may state in its place.
_FACTORS: dict[str, dict[str, float]] = {
    "kN": {
        "kn": 1,
        "n": 1e-3,
        "mn": 1e3,
        "tf": GRAVITY,
        "t": GRAVITY,
        "ton": GRAVITY,
        "kgf": GRAVITY / 1e3,
        "kg": GRAVITY / 1e3,
        "トン": GRAVITY,
    },
    "kN·m": {"knm": 1, "tfm": GRAVITY, "nm": 1e-3, "knmm": 1e-3, "nmm": 1e-6},
    "m": {"m": 1, "glm": 1, "cm": 1e-2, "mm": 1e-3},
    "mm": {"mm": 1, "cm": 10, "m": 1e3},
    "N/mm²": {"n/mm2": 1, "mpa": 1},
    "kN/m²": {"kn/m2": 1, "kpa": 1, "n/mm2": 1e3, "mpa": 1e3, "tf/m2": GRAVITY, "kgf/cm2": 10 * GRAVITY},
    "kN/m³": {"kn/m3": 1, "tf/m3": GRAVITY, "g/cm3": GRAVITY},
    "m/s²": {"m/s2": 1, "gal": 0.01, "cm/s2": 0.01},
    "rad": {"rad": 1, "%": 0.01, "mrad": 1e-3},
    "°": {"°": 1, "deg": 1, "度": 1},
    "": {"": 1, "本": 1, "回": 1, "段": 1, "-": 1},
}
_UNITS = {unit for factors in _FACTORS.values() for unit in factors} | {
    "mm2",
    "s",
    "sec",
    "min",
    "秒",
    "分",
    "μ",
    "με",
    "ue",
    "microstrain",
    "×106",
}


def fold(name: str) -> str:
    """A header or unit, less the ways in which two spellings of it differ."""
    return re.sub(r"[\s_·・*.^]", "", normalise(name).lower().replace("−", "-"))


def _fold_unit(unit: str) -> str:
    return fold(unit).strip("()[]").replace("-", "") or "-"


def is_unit(word: str, instead_of: str | None = None) -> bool:
    return _fold_unit(word) in (_UNITS if instead_of is None else _FACTORS[instead_of])


def factor_to(wanted: str, stated: str | None) -> float | None:
    """None if the stated unit is not known."""
    if not stated or not wanted or _fold_unit(stated) == "-":
        return 1.0
    return _FACTORS.get(wanted, {_fold_unit(wanted): 1.0}).get(_fold_unit(stated))

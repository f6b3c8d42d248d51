"""The units that a table may state, and their factors to ours."""

import re
from fractions import Fraction
from functools import lru_cache

from kuicalc.core.schema.number import normalise, read_number
from kuicalc.files.tables.cells import Cell, Formatted

GRAVITY = 9.80665
_G = Fraction(str(GRAVITY))
_FORCES_KN = {
    **dict.fromkeys(("tf", "t", "ton", "tons", "tonf", "tonne", "tonnes", "トン"), _G),
    **dict.fromkeys(("kgf", "kg"), _G / 1000),
    **dict.fromkeys(("gf", "g"), _G / 10**6),
    **dict.fromkeys(("kn", "キロニュートン"), Fraction(1)),
    "n": Fraction(1, 1000),
    "mn": Fraction(1000),
}
_LENGTHS_M = {"m": Fraction(1), "cm": Fraction(1, 100), "mm": Fraction(1, 1000)}
_ALIASES = {"pa": "n/m2", "kpa": "kn/m2", "mpa": "mn/m2", "gpa": "kn/mm2", "glm": "m", "ガル": "gal"}
_COMPOUND = re.compile(rf"({'|'.join(_FORCES_KN)})??(?:(mm|cm|m)(\d?))?(?:/(mm|cm|m)(\d?)|(/rad))?")
# Units that are not made of a force and a length: for each of ours, what may stand in its place.
_OTHERS: dict[str, dict[str, float]] = {
    "m/s²": {"m/s2": 1, "m/sec2": 1, "gal": 0.01, "cm/s2": 0.01, "cm/sec2": 0.01, "g": GRAVITY},
    "m/s": {"m/s": 1, "m/sec": 1, "km/s": 1000},
    "rad": {"rad": 1, "%": 0.01, "mrad": 1e-3},
    "°": {"°": 1, "deg": 1, "度": 1},
    "%": {"%": 1},
    "1/m": {"1/m": 1},
}
MICROSTRAIN = ("μ", "με", "ue", "u", "μst", "μstrain", "microstrain", "×106", "x106", "106")
_OF_NO_COLUMN = {
    "-",
    "本",
    "回",
    "段",
    "s",
    "sec",
    "min",
    "h",
    "hz",
    "秒",
    "分",
    "°c",
    "v",
    "mv",
    *MICROSTRAIN,
}
_WITH_UNIT = re.compile(r"(.*\d\.?)\s*([^\d\s.,].*)")


def fold(name: str) -> str:
    """A header or unit, less the ways in which two spellings of it differ."""
    return re.sub(r"[\s_·・\u22c5*.^]", "", normalise(name).lower().replace("−", "-"))


def fold_unit(unit: str) -> str:
    folded = fold(unit).strip("()[]〔〕【】").replace("-", "") or "-"
    return _ALIASES.get(folded, folded)


@lru_cache(maxsize=1024)
def _measure(unit: str) -> tuple[tuple[bool, int, bool], Fraction] | None:
    """A unit's dimension, as (has a force, power of length, per radian), and its size in kN and m."""
    folded = fold_unit(unit)
    if folded == "g" or not (match := _COMPOUND.fullmatch(folded)) or not (match[1] or match[2]):
        return None
    force, times, up, over, down, per_radian = match.groups()
    up, down = (int(power or 1) if length else 0 for length, power in ((times, up), (over, down)))
    size = (
        _FORCES_KN.get(force, Fraction(1)) * _LENGTHS_M[times or "m"] ** up / _LENGTHS_M[over or "m"] ** down
    )
    return (bool(force), up - down, bool(per_radian)), size


def is_unit(word: str) -> bool:
    folded = fold_unit(word)
    return (
        bool(_measure(word)) or folded in _OF_NO_COLUMN or any(folded in units for units in _OTHERS.values())
    )


def has_force(unit: str) -> bool:
    """Whether it is a force, or is made from one, as a moment or a stress is."""
    return (measure := _measure(unit)) is not None and measure[0][0]


def factor_to(wanted: str, stated: str) -> float | None:
    """The factor from a stated unit to ours, or None if it is no unit of that quantity."""
    if not wanted:
        return 0.01 if fold_unit(stated) == "%" else 1.0
    if wanted in _OTHERS:
        return _OTHERS[wanted].get(fold_unit(stated))
    ours, theirs = _measure(wanted), _measure(stated)
    return float(theirs[1] / ours[1]) if ours and theirs and ours[0] == theirs[0] else None


def with_own_unit(cell: Cell) -> tuple[float, str] | None:
    """The number and the unit of a cell that shows both, by its format or as text: 18%, 306 tf."""
    if isinstance(cell, Formatted):
        return (float(f"{cell * cell.look.scale:.15g}"), cell.look.unit) if cell.look.unit else None
    if isinstance(cell, str) and len(cell) < 40 and (match := _WITH_UNIT.fullmatch(cell)):
        number, unit = read_number(match[1]), normalise(match[2])
        if number is not None and unit != "-" and is_unit(unit):
            return number, unit
    return None


def in_our_unit(cell: str | float, wanted: str, factor: float = 1.0) -> str | float:
    """A cell's value, by its own unit or else by its column's `factor`. Whatever cannot be converted stays as it is."""
    if own := with_own_unit(cell):
        is_text = not wanted and isinstance(cell, str) and own[1] != "%"  # a name such as 2t
        return cell if is_text or (own_factor := factor_to(wanted, own[1])) is None else own[0] * own_factor
    return cell if factor == 1 or (number := read_number(cell)) is None else number * factor

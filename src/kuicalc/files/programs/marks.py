"""Materials and sizes as building programs spell them."""

import re

from kuicalc.core.schema.number import normalise

_NUMBER = r"(\d{1,6}(?:\.\d+)?)"


def concrete_mpa(mark: str | None) -> float | None:
    """The strength in Fc24 or FC21."""
    return float(match[1]) if (match := re.match(rf"FC{_NUMBER}", normalise(mark or "").upper())) else None


def bar_grade(mark: str | None) -> str | None:
    """A grade without its suffix, as SD295 for SD295A."""
    mark = normalise(mark or "").upper()
    return match[0] if (match := re.match(r"SD\d{3}", mark)) else mark or None


def weakest_bar_grade(*marks: str | None) -> str | None:
    return min(filter(None, map(bar_grade, marks)), default=None)


def sides_mm(text: str) -> tuple[float, float] | None:
    """The two sides in 350×600."""
    match = re.fullmatch(rf"{_NUMBER}\s*[×xX*]\s*{_NUMBER}", normalise(text))
    return (float(match[1]), float(match[2])) if match else None


def size_after(prefix: str, text: str) -> float | None:
    """The number after a pattern, as the 9.3 in t=9.3."""
    return float(match[1]) if (match := re.search(prefix + r"\s*" + _NUMBER, normalise(text))) else None

"""How numbers are rounded for print. Calculation itself never rounds."""

import math
from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal

DIGITS = 4
_EXACT_DIGITS = 6
_PLAIN_EXPONENTS = range(-4, 7)


def digits_for(value: float, least: int = DIGITS) -> int:
    """Significant digits to show: a short number whole, and all of an everyday integer part."""
    if math.isclose(float(f"{value:.{_EXACT_DIGITS}g}"), value, rel_tol=1e-13):
        least = max(least, _EXACT_DIGITS)
    exponent = Decimal(value).adjusted()
    return max(least, exponent + 1) if exponent in _PLAIN_EXPONENTS else least


def rounded(value: float, digits: int) -> Decimal:
    """Round half away from zero, as a person does. Binary noise is dropped first."""
    exact = Decimal(f"{value:.15g}")
    if not exact:
        return Decimal(0)
    return exact.quantize(Decimal(1).scaleb(exact.adjusted() - digits + 1), ROUND_HALF_UP).normalize()


def shown(value: float, least: int = DIGITS) -> Decimal:
    return rounded(value, digits_for(value, least))


def split_exponent(number: Decimal) -> tuple[str, int]:
    """The digits to print, and the power of ten that follows them (0 for none)."""
    exponent = number.adjusted()
    if not number or exponent in _PLAIN_EXPONENTS:
        return f"{number:f}", 0
    return f"{number.scaleb(-exponent):f}", exponent


def number_text(value: float) -> str:
    digits, exponent = split_exponent(shown(value))
    return f"{digits}×10^{exponent}" if exponent else digits


def rounded_ratio(ratio: float) -> Decimal:
    """Round up to two decimals, so that a failing ratio never reads 1.00."""
    if ratio >= 1e9:
        return Decimal(math.ceil(ratio))
    result = Decimal(f"{ratio:.13g}").quantize(Decimal("0.01"), ROUND_CEILING)
    return max(result, Decimal("1.01")) if ratio > 1 else result + 0

"""Fit a table's columns to the page."""

import re
from collections.abc import Sequence

from kuicalc.document.fonts import width_em

# A line may break at a space, and beside any Japanese letter.
UNBROKEN = re.compile(r"[^\s\u3000-\u9fff\uff00-\uffef]+")
_PADDING_EM = 1.0
_BOLD = 1.07
_NARROWEST_TEXT_EM = 6.0


def natural_widths(
    headers: Sequence[str], columns: Sequence[Sequence[str]], header_em: float = 7.0
) -> list[float]:
    """Cells on one line, and headers on about two, but never held wider than `header_em`."""
    widths = [max(map(width_em, set(column)), default=0.0) for column in columns]
    for index, header in enumerate(headers):
        whole, longest_word = width_em(header), max(map(width_em, UNBROKEN.findall(header)), default=0.0)
        widths[index] = max(
            widths[index], min(whole, max(4.0, min(max(longest_word, 0.6 * whole), header_em)))
        )
    return [_BOLD * width + _PADDING_EM for width in widths]


def fit(natural_em: Sequence[float], is_numeric: Sequence[bool], page_em: float) -> tuple[list[float], float]:
    """Each column's width, and the factor on the type size. Text wraps first; numbers never do."""
    least = [
        width if numeric else min(width, _NARROWEST_TEXT_EM)
        for width, numeric in zip(natural_em, is_numeric, strict=True)
    ]
    if sum(least) >= page_em:
        return least, page_em / sum(least)
    if sum(natural_em) <= page_em:
        spare = (page_em - sum(natural_em)) / len(natural_em)
        return [width + spare for width in natural_em], 1.0

    def capped(cap: float) -> list[float]:
        # A column that wraps keeps a little more for having more text, so that the rows stay low.
        return [max(low, min(width, cap * width**0.3)) for low, width in zip(least, natural_em, strict=True)]

    low, high = 0.0, page_em
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if sum(capped(middle)) < page_em else (low, middle)
    return capped(low), 1.0


def room_em(column_em: float) -> float:
    """The width of the longest text that stays on one line."""
    return (column_em - _PADDING_EM) / _BOLD + 1e-9

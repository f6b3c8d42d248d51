"""The root of a function of one number, for one calculation or for a batch."""

from collections.abc import Callable
from functools import cache
from typing import Any

from kuicalc.core.formula.batch import Many, Split, are_many, each, size_of

_SHARE_OF_RANGE, _SHARE_OF_ROOT, _MOST_ITERATIONS = 1e-15, 1e-13, 300
# Up to this many lanes, SciPy's search of each is quicker than one search on arrays.
_MOST_IN_TURN = 10


@cache
def _brent() -> Callable[..., float]:
    from scipy.optimize import brentq  # slow to import, and most calculators need no root

    return brentq


def root(function: Callable[..., float], low: float, high: float, *arguments: float) -> float:
    """The x between `low` and `high` at which `function(x, *arguments)` is zero.

    In a batch, whatever differs between the lanes must be among these arguments.
    """
    if not are_many(*(given := (low, high, *arguments))):
        xtol = _SHARE_OF_RANGE * (high - low)
        return float(_brent()(function, low, high, arguments, xtol, _SHARE_OF_ROOT, _MOST_ITERATIONS))
    if (size := size_of(*given)) <= _MOST_IN_TURN:
        return each(root, function, *given)
    return _on_arrays(lambda x: function(Many(x), *arguments).array, size, low, high)  # type: ignore[attr-defined,no-any-return]


def _on_arrays(function: Callable[[Any], Any], size: int, *ends: Any) -> Any:
    """Chandrupatla's method: inverse quadratic interpolation where that is safe, and else bisection.

    `a` is the latest point, `b` the other end of the bracket, and `c` the point that was last dropped.
    """
    import numpy as np

    a, b = (end.array if isinstance(end, Many) else np.full(size, end) for end in ends)
    at_a, at_b, least, share = function(a), function(b), _SHARE_OF_RANGE * (b - a), np.full(size, 0.5)
    if (at_a * at_b > 0).any():
        raise Split
    found, is_open = np.where(at_a == 0, a, b), at_a * at_b != 0
    for _ in range(_MOST_ITERATIONS):
        at_x = function(x := a + share * (b - a))
        is_same_side = (at_x > 0) == (at_a > 0)
        c, at_c = np.where(is_same_side, a, b), np.where(is_same_side, at_a, at_b)
        b, at_b, a, at_a = np.where(is_same_side, b, a), np.where(is_same_side, at_b, at_a), x, at_x
        with np.errstate(all="ignore"):  # the lanes that are done go on, and their brackets close
            found = np.where(is_open, np.where(np.abs(at_a) < np.abs(at_b), a, b), found)
            margin = (least + _SHARE_OF_ROOT * np.abs(found)) / (2 * np.abs(b - a))
            if not (is_open := is_open & (margin < 0.5) & (at_a != 0)).any():
                return Many(found)
            place, rise = (a - b) / (c - b), (at_a - at_b) / (at_c - at_b)
            fitted = (at_c / (at_b - at_a) - (c - a) / (b - a) * at_b / (at_c - at_a)) * at_a / (at_b - at_c)
            share = np.where((rise * rise < place) & ((1 - rise) ** 2 < 1 - place), fitted, 0.5)
            share = np.where(is_open, np.minimum(np.maximum(share, margin), 1 - margin), 0.5)
    raise Split

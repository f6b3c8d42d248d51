"""The root of a function of one number, for one calculation or for a batch."""

from collections.abc import Callable
from functools import cache
from typing import Any, cast

from kuicalc.core.formula.batch import Many, Split, are_many, each, size_of

_SHARE_OF_RANGE, _SHARE_OF_ROOT, _MOST_ITERATIONS = 1e-15, 1e-13, 300
# Up to this many lanes, SciPy's search of each is quicker than one search on arrays.
_MOST_IN_TURN, _TABLE_POINTS = 6, 48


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
    lows, highs, batched = _array(low, size), _array(high, size), cast(Any, function)

    def on_arrays(x: Any) -> Any:
        return _array(batched(Many(x), *arguments), size)

    return _on_arrays(
        on_arrays, lows, highs, on_arrays(lows), on_arrays(highs), _SHARE_OF_RANGE * (highs - lows)
    )


def inverse(function: Callable[[float], float], value: float, low: float, high: float) -> float:
    """The x between `low` and `high` at which a function has this value. The function is the same for all lanes.

    So in a batch, one table of the function brackets every lane closely.
    """
    if (size := size_of(value, low, high)) <= _MOST_IN_TURN:
        return root(lambda x, level: function(x) - level, low, high, value)
    import numpy as np

    batched = cast(Any, function)
    level, lows, highs = (_array(one, size) for one in (value, low, high))
    edges = np.unique([lows, highs])
    grid = np.append(np.linspace(edges[:-1], edges[1:], _TABLE_POINTS, endpoint=False).T, edges[-1])
    try:
        table = _array(batched(Many(grid)), len(grid))
    except Split:  # its labels are the table's, and not the lanes'
        raise Split from None
    is_over = table > level[:, None]
    crosses = (
        (is_over[:, 1:] != is_over[:, :-1]) & (grid[:-1] >= lows[:, None]) & (grid[1:] <= highs[:, None])
    )
    if not crosses[np.arange(size), at := crosses.argmax(axis=1)].all():
        raise Split
    bracket = grid[at], grid[at + 1], table[at] - level, table[at + 1] - level
    return _on_arrays(
        lambda x: _array(batched(Many(x)), size) - level, *bracket, _SHARE_OF_RANGE * (highs - lows)
    )


def _array(value: Any, size: int) -> Any:
    import numpy as np

    return value.array if isinstance(value, Many) else np.full(size, value)


def _on_arrays(function: Callable[[Any], Any], a: Any, b: Any, at_a: Any, at_b: Any, least: Any) -> float:
    """Chandrupatla's method: inverse quadratic interpolation where that is safe, and else bisection.

    `a` is the latest point, `b` the other end of the bracket, and `c` the point that was last dropped.
    `least` is the error that is too small to matter.
    """
    import numpy as np

    if (at_a * at_b > 0).any():
        raise Split
    found, is_open = np.where(at_a == 0, a, b), at_a * at_b != 0
    share = np.clip(at_a / np.where(is_open, at_a - at_b, np.inf), 0.02, 0.98)
    for _ in range(_MOST_ITERATIONS):
        at_x = function(x := a + share * (b - a))
        is_same_side = (at_x > 0) == (at_a > 0)
        c, at_c = np.where(is_same_side, a, b), np.where(is_same_side, at_a, at_b)
        b, at_b, a, at_a = np.where(is_same_side, b, a), np.where(is_same_side, at_b, at_a), x, at_x
        with np.errstate(all="ignore"):  # the lanes that are done go on, and their brackets close
            found = np.where(is_open, np.where(np.abs(at_a) < np.abs(at_b), a, b), found)
            margin = (least + _SHARE_OF_ROOT * np.abs(found)) / (2 * np.abs(b - a))
            if not (is_open := is_open & (margin < 0.5) & (at_a != 0)).any():
                return cast(float, Many(found))
            place, rise = (a - b) / (c - b), (at_a - at_b) / (at_c - at_b)
            fitted = (at_c / (at_b - at_a) - (c - a) / (b - a) * at_b / (at_c - at_a)) * at_a / (at_b - at_c)
            share = np.where((rise * rise < place) & ((1 - rise) ** 2 < 1 - place), fitted, 0.5)
            share = np.where(is_open, np.minimum(np.maximum(share, margin), 1 - margin), 0.5)
    raise Split

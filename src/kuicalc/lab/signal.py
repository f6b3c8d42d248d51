"""Noise, glitches and reversals in a series of readings."""

import math

import numpy as np
from scipy.ndimage import median_filter

from kuicalc.mechanics.ground.profile import Array

_LEAST_READINGS = 50
_RESIDUAL_NOISE, _WIDEST_WINDOW = 5e-4, 401


def is_dense(values: Array) -> bool:
    """A logger's record, and not a table of peaks or of load steps."""
    return len(values) >= _LEAST_READINGS and np.median(np.abs(np.diff(values))) <= 0.03 * np.ptp(values)


def noise(values: Array) -> float:
    """The noise of a signal.

    Its standard deviation. Fourth differences leave little of a smooth signal, and their median ignores corners.
    """
    return 1.4826 * float(np.median(np.abs(np.diff(values, 4)))) / math.sqrt(70) if is_dense(values) else 0.0


def glitches(values: Array) -> np.ndarray:
    """The single readings that leap far from both of their neighbours."""
    if not is_dense(values):
        return np.array([], dtype=int)
    steps = np.diff(values)
    far = max(12 * noise(values), 0.01 * np.ptp(values), 5 * np.quantile(np.abs(steps), 0.9))
    leap = np.minimum(np.abs(steps[:-1]), np.abs(steps[1:]))
    return 1 + np.flatnonzero((leap > far) & (np.abs(steps[:-1] + steps[1:]) < leap / 2))


def quiet_length(values: Array, sigma: float) -> int:
    """How many readings from the start stay within the noise."""
    moved = np.abs(values - values[0]) > 5 * sigma
    return int(moved.argmax()) if moved.any() else len(values)


def rest_length(load: Array) -> int:
    """How many readings from the start were taken at rest, and so give the gauges' zeros."""
    sigma, size = noise(load), np.abs(load).max()
    length = quiet_length(load, sigma)
    if length >= 3 and abs(load[0]) < 0.1 * size:
        return (length + 1) // 2  # the later ones may hide the start of loading
    return int(abs(load[0]) <= max(0.002 * size, 3 * sigma))


def without_drift(load: Array) -> Array:
    """A signal less its drift.

    For a record that starts at zero and ends unloaded: the last reading is drift, which grew evenly.
    """
    length = (quiet_length(load[::-1], noise(load)) + 1) // 2
    return load - np.linspace(0, load[-length:].mean(), len(load))


def reversals(values: Array, least: float) -> list[int]:
    """The start, each turn that is followed by a return of more than `least`, and the last extreme."""
    rises = np.diff(values) > 0
    candidates = np.append(1 + np.flatnonzero(rises[1:] != rises[:-1]), len(values) - 1)
    found, direction, extreme, at = [0], 0.0, float(values[0]), 0
    for index, value in zip(candidates.tolist(), values[candidates].tolist(), strict=True):
        change = value - extreme
        if direction * change > 0:
            extreme, at = value, index
        elif abs(change) > least:
            found += [at] if direction else []
            direction, extreme, at = math.copysign(1, change), value, index
    return [*found, at] if direction else found


def pauses(values: Array, sigma: float) -> np.ndarray:
    """Which readings of a rising series fall where it dwells far longer than it does nearby."""
    bins = ((values - values.min()) / max(4 * sigma, np.ptp(values) / 150)).astype(int)
    counts = np.bincount(bins)
    is_paused = np.zeros(len(values), dtype=bool)
    for dwelt in np.flatnonzero(counts > 2 * median_filter(counts, 11, mode="mirror") + 5):
        first, last = np.flatnonzero(bins == dwelt)[[0, -1]]
        is_paused[first : last + 1] = True
    # Noise may put the first or the last readings of a hold in another bin.
    for from_end in (is_paused, is_paused[::-1]):
        from_end[: from_end[: len(values) // 50 + 5].argmax()] = True
    return is_paused


def window_for(relative_noise: float, count: int) -> int:
    return min(math.ceil((relative_noise / _RESIDUAL_NOISE) ** 2), count // 8, _WIDEST_WINDOW) | 1


def smoothed(values: Array, window: int) -> Array:
    """A signal smoothed by local parabolas, which keep the ends and the peaks in place."""
    if window < 5:
        return values
    from scipy.signal import savgol_filter  # takes a second to import, which every report would pay

    return np.asarray(savgol_filter(values, window, 2))


def advancing(values: Array) -> np.ndarray:
    """Which readings pass all before them. A pause or an unloading passes none."""
    return np.append(True, values[1:] > np.maximum.accumulate(values)[:-1])


def thinned(count: int, most: int) -> np.ndarray:
    return np.linspace(0, count - 1, min(count, most)).round().astype(int)

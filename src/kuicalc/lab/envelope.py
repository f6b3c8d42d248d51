"""The envelope of a cyclic test in one direction."""

from collections.abc import Sequence
from itertools import pairwise


def rotation_at_fall(peaks: Sequence[tuple[float, float]], share: float) -> float | None:
    """Where the line through (rotation, moment) peaks first falls to `share` of its top, if it does."""
    top = max(range(len(peaks)), key=lambda index: peaks[index][1])
    level = share * peaks[top][1]
    for (rotation, moment), (next_rotation, next_moment) in pairwise(peaks[top:]):
        if next_moment <= level:
            return rotation + (next_rotation - rotation) * (moment - level) / (moment - next_moment)
    return None

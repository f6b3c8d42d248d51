"""The usual layouts of a cap's piles."""

import math

import numpy as np

from kuicalc.mechanics.ground.profile import Array

_ROOT_3 = math.sqrt(3)
_CORNERS = [(-1, -1), (1, -1), (-1, 1), (1, 1)]
# In spacings. Any other number stands in rows.
_SPECIAL: dict[int, list[tuple[float, float]]] = {
    3: [(-0.5, 0), (0.5, 0), (0, _ROOT_3 / 2)],
    5: [*((x / math.sqrt(2), y / math.sqrt(2)) for x, y in _CORNERS), (0, 0)],
    7: [*((x / 2, y * _ROOT_3 / 2) for x, y in _CORNERS), (-1, 0), (0, 0), (1, 0)],
    8: [*_CORNERS, (0, -1), (-1, 0), (1, 0), (0, 1)],
}


def usual_layout(count: int, spacing: float) -> Array:
    """The piles' x and y, with their centroid on the column. A pair lies along x."""
    across = math.ceil(math.sqrt(count))
    rows = [min(across, count - first) for first in range(0, count, across)]
    in_rows = [(place - (size - 1) / 2, row) for row, size in enumerate(rows) for place in range(size)]
    points = spacing * np.array(_SPECIAL.get(count, in_rows), dtype=float)
    centred: Array = points - points.mean(axis=0)
    return centred


def turned(points: Array, angle_deg: float) -> Array:
    """Points turned anticlockwise about the origin."""
    cosine, sine = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    rotated: Array = points @ np.array([[cosine, sine], [-sine, cosine]])
    return rotated

"""Piles that act on the ground together."""

import math
from typing import NamedTuple

import numpy as np
from scipy.spatial import ConvexHull, QhullError

_ANGLES = (np.arange(720) + 0.5) * math.pi / 360


class Group(NamedTuple):
    """Piles at `points_m`. With no points, they are taken to stand in a square or a pair, `spacing_m` apart."""

    piles: int = 1
    spacing_m: float = 0.0
    points_m: tuple[tuple[float, float], ...] = ()

    def outline(self, width_m: float) -> tuple[float, float]:
        """The perimeter and the area of a band round the points' piles."""
        points = np.array(self.points_m)
        try:
            hull = ConvexHull(points)
            length, area = float(hull.area), float(hull.volume)
        except QhullError:  # they stand in a row
            length, area = 2 * math.hypot(*np.ptp(points, axis=0)), 0.0
        return length + math.pi * width_m, area + length * width_m / 2 + math.pi * width_m**2 / 4

    def raft_m(self, width_m: float) -> tuple[float, float]:
        """The sides of the rectangle that stands for the tips."""
        if self.piles == 1:
            return (side := width_m * math.sqrt(math.pi) / 2), side
        if self.points_m:
            length, area = self.outline(width_m)
            longer = length / 4 + math.sqrt(max(length**2 / 16 - area, 0.0))
            return (longer := max(longer, math.sqrt(area))), area / longer
        side = (math.sqrt(self.piles) - 1) * self.spacing_m + width_m
        return (self.spacing_m + width_m, width_m) if self.piles == 2 else (side, side)

    def nearest_share(self, radius_m: float) -> float:
        """The largest share of a circle round one pile that is nearer to it than to any other."""
        corner = [(0.0, 0.0), (self.spacing_m, 0.0), *[(0.0, self.spacing_m)] * (self.piles >= 4)]
        points, rays = np.array(self.points_m or corner), np.array([np.cos(_ANGLES), np.sin(_ANGLES)])
        shares = []
        for point in points if self.points_m else points[:1]:
            others = points - point
            nearness = (2 * others @ rays / np.maximum((others**2).sum(axis=1), 1e-12)[:, None]).max(axis=0)
            shares.append(float(np.mean(np.maximum(nearness * radius_m, 1.0) ** -2)))
        return max(shares)

"""Stress and settlement under a rectangle that is loaded evenly, on elastic ground."""

import numpy as np

from kuicalc.mechanics.ground.profile import Array

Values = Array | float


def steinbrenner(aspect: Values, depth_ratio: Values, poisson: Values) -> Array:
    """The settlement of a corner over q·B/E, for a layer `depth_ratio`·B thick under sides B and `aspect`·B."""
    across, down = np.hypot(aspect, 1), np.hypot(aspect, depth_ratio)
    diagonal = np.hypot(down, 1)
    first = aspect * np.log((1 + across) * down / (aspect * (1 + diagonal))) + np.log(
        (aspect + across) * np.hypot(1, depth_ratio) / (aspect + diagonal)
    )
    second = depth_ratio / 2 * np.arctan2(aspect, depth_ratio * diagonal)
    factor: Array = ((1 - poisson**2) * first + (1 - poisson - 2 * poisson**2) * second) / np.pi
    return factor


def _corners(size_m: tuple[float, float], offset_m: tuple[float, float]) -> list[tuple[float, float, float]]:
    """The signed rectangles, each with a corner at the point, that add up to the loaded one."""
    sides = [(size / 2 + offset, size / 2 - offset) for size, offset in zip(size_m, offset_m, strict=True)]
    return [(np.sign(x * y), abs(x), abs(y)) for x in sides[0] for y in sides[1] if abs(x * y) > 1e-12]


def compression_m(
    size_m: tuple[float, float],
    edges_m: Array,
    modulus_kpa: Array,
    poisson: Array,
    offset_m: tuple[float, float] = (0.0, 0.0),
) -> Array:
    """How much each layer shortens under one kN on the rectangle, at a point `offset_m` from its centre.

    `edges_m` are the layers' tops and the last one's bottom, below the loaded plane.
    """
    total = np.zeros_like(modulus_kpa)
    for sign, width, length in _corners(size_m, offset_m):
        above, below = (
            steinbrenner(length / width, depth / width, poisson) for depth in (edges_m[:-1], edges_m[1:])
        )
        total += sign * width * (below - above)
    return total / modulus_kpa / (size_m[0] * size_m[1])


def added_stress_kpa(
    size_m: tuple[float, float], depth_m: Array, offset_m: tuple[float, float] = (0.0, 0.0)
) -> Array:
    """Boussinesq's vertical stress under one kN on the rectangle."""
    total = np.zeros_like(depth_m)
    for sign, width, length in _corners(size_m, offset_m):
        area, diagonal = width * length, np.sqrt(width**2 + length**2 + depth_m**2)
        spread = area * depth_m / diagonal * (1 / (width**2 + depth_m**2) + 1 / (length**2 + depth_m**2))
        total += sign * (np.arctan2(area, depth_m * diagonal) + spread) / (2 * np.pi)
    return total / (size_m[0] * size_m[1])


def stress_from_a_point_kpa(distance_m: Array, depth_m: Array) -> Array:
    """Boussinesq's vertical stress under one kN at a point."""
    square = distance_m**2 + depth_m**2
    stress: Array = 1.5 / np.pi * depth_m**2 * depth_m / (square**2 * np.sqrt(square))
    return stress


def under_a_point_m(distance_m: Array, edges_m: Array, modulus_kpa: Array, poisson: Array) -> Array:
    """How much each layer shortens under one kN at a point, by the difference of Boussinesq's displacements."""
    nearness = 1 / np.sqrt(distance_m**2 + edges_m**2)
    change = 2 * (1 - poisson) * np.diff(nearness) + np.diff((edges_m * nearness) ** 2 * nearness)
    shortening: Array = -(1 + poisson) / (2 * np.pi * modulus_kpa) * change
    return shortening

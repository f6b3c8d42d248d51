"""Many springs, each following one of many backbones, looked up in a single search."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kuicalc.mechanics.section.backbone import Array, Backbone

Indices = NDArray[np.intp]


class Group(NamedTuple):
    """Springs at `nodes` that share a law. `scale` is each one's length (a hinge) or area (the soil)."""

    nodes: Indices
    law: Backbone
    scale: Array


class Tables:
    """Springs that follow users' p–y tables.

    `nodes`, `scale` and the other public arrays have an entry for each spring.
    """

    def __init__(self, groups: Sequence[Group]) -> None:
        laws = [group.law for group in groups]
        self._law = np.repeat(np.arange(len(laws)), [len(group.nodes) for group in groups])
        self.nodes = np.concatenate([group.nodes for group in groups])
        self.scale = np.concatenate([group.scale for group in groups])
        self.straight_to, self.flat_from, self.stiffness, self.strength = np.array(
            [(law.deformation[1], law.deformation[-1], law.stiffness, law.strength) for law in laws]
        )[self._law].T.copy()
        self._deformation = np.concatenate([law.deformation for law in laws])
        self._force = np.concatenate([law.force for law in laws])
        sizes = np.array([len(law.force) for law in laws])
        ends = np.cumsum(sizes) - 1
        self._slope = np.diff(self._force, append=0.0) / np.diff(self._deformation, append=0.0)
        self._slope[ends] = 0.0
        # Law i takes the keys from 2i to 2i + 1.
        self._keys = np.repeat(2.0 * np.arange(len(laws)), sizes) + self._deformation / np.repeat(
            self._deformation[ends], sizes
        )

    def beyond_straight(self, deformation: Array) -> tuple[Indices, Array, Array]:
        """The springs that have left their first line, with their tangent and secant."""
        size = np.abs(deformation)
        which = np.flatnonzero(size > self.straight_to)
        size = size[which]
        keys = 2.0 * self._law[which] + np.minimum(size / self.flat_from[which], 1.5)
        point = np.searchsorted(self._keys, keys, side="right") - 1
        slope = self._slope[point]
        return which, slope, (self._force[point] + slope * (size - self._deformation[point])) / size

"""Many springs, each following one of many backbones, looked up in a single search."""

import copy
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
    """Springs that follow backbones: the piles' hinges, or users' p–y tables.

    `nodes`, `scale` and the other public arrays have an entry for each spring. Each group's nodes count from its `start`.
    """

    def __init__(self, groups: Sequence[Group], starts: Indices) -> None:
        nodes, laws, scales = zip(*groups, strict=True)
        self._law = np.arange(len(laws)).repeat(list(map(len, nodes)))
        self.nodes, self.scale = np.concatenate(nodes) + starts[self._law], np.concatenate(scales)
        self._deformation: Array = np.concatenate([law.deformation for law in laws])
        self._force: Array = np.concatenate([law.force for law in laws])
        sizes = np.array([len(law.force) for law in laws])
        ends = np.cumsum(sizes) - 1
        self._ends: Indices = ends
        self._starts: Indices = ends - sizes + 1
        self._flat_from: Array = self._deformation[ends]
        self.straight_to = self._deformation[self._starts + 1][self._law]
        self._slope = np.zeros(len(self._force))
        self._slope[:-1] = np.diff(self._force) / np.diff(self._deformation)
        self._slope[ends] = 0.0
        # Law i takes the keys from 2i to 2i + 1.
        self._keys = np.repeat(2.0 * np.arange(len(laws)), sizes) + self._deformation / np.repeat(
            self._deformation[ends], sizes
        )

    @property
    def flat_from(self) -> Array:
        return self._flat_from.take(self._law)

    @property
    def stiffness(self) -> Array:
        return self._slope[self._starts].take(self._law)

    @property
    def strength(self) -> Array:
        return self._force[self._ends].take(self._law)

    def among(self, is_node_kept: NDArray[np.bool_], has_spring: NDArray[np.bool_]) -> "Tables":
        """The springs at the nodes that are to have one, numbered among the nodes that are kept."""
        part, which = copy.copy(self), has_spring[self.nodes].nonzero()[0]
        part.nodes = (is_node_kept.cumsum() - 1)[self.nodes[which]]
        part.scale, part._law, part.straight_to = (
            self.scale[which],
            self._law[which],
            self.straight_to[which],
        )
        return part

    def beyond_straight(self, deformation: Array) -> tuple[Indices, Array, Array]:
        """The springs that have left their first line, with their tangent and secant."""
        size = np.abs(deformation)
        if not len(which := (size > self.straight_to).nonzero()[0]):
            return which, size[:0], size[:0]
        size, law = size[which], self._law[which]
        point = (
            self._keys.searchsorted(2.0 * law + np.minimum(size / self._flat_from[law], 1.5), side="right")
            - 1
        )
        slope = self._slope[point]
        return which, slope, (self._force[point] + slope * (size - self._deformation[point])) / size

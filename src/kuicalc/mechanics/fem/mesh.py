"""A graded grid of four-node elements over rectangles of steel and concrete."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
_SAME_MM = 1e-6


class Block(NamedTuple):
    """A rectangle in r and z. A later block replaces an earlier one where they overlap."""

    part: Literal["concrete", "steel"]
    inner: float
    outer: float
    bottom: float
    top: float


class Grading(NamedTuple):
    """How the size of elements varies.

    Elements are `finest` at each focus, and grow by `growth` of their distance from it, up to `coarsest`.
    """

    finest: float
    growth: float
    coarsest: float

    def scaled(self, factor: float) -> "Grading":
        return Grading(*(factor * value for value in self))


class Faces(NamedTuple):
    """Pairs of coincident nodes. `axis` is that of the normal, and `sign` its sense from the steel to the concrete."""

    steel: Indices
    concrete: Indices
    axis: Indices
    sign: Array
    area: Array


@dataclass(frozen=True, eq=False)
class Mesh:
    """A grid of four-node ring elements.

    `nodes` has r and z. An element's nodes run anticlockwise from its inner bottom corner.
    """

    nodes: Array
    elements: Indices
    is_steel: Mask
    faces: Faces

    def nodes_where(self, test: Callable[[Array, Array], Mask], steel: bool | None = None) -> Indices:
        nodes = np.unique(self.elements if steel is None else self.elements[self.is_steel == steel])
        return nodes[test(self.nodes[nodes, 0], self.nodes[nodes, 1])]

    @property
    def centres(self) -> Array:
        centres: Array = self.nodes[self.elements].mean(axis=1)
        return centres

    @property
    def sizes(self) -> Array:
        """Each element's extent in r and z."""
        sizes: Array = np.ptp(self.nodes[self.elements], axis=1)
        return sizes


def grid_lines(edges: Sequence[float], foci: Sequence[float], grading: Grading) -> Array:
    marks = np.unique(edges)
    marks = marks[np.append(True, np.diff(marks) > _SAME_MM)]
    lines = [marks[:1]]
    for start, end in pairwise(marks):
        samples = start + (end - start) * (1 - np.cos(np.linspace(0, math.pi, 401))) / 2
        distance = np.abs((samples[1:, None] + samples[:-1, None]) / 2 - np.array([*foci, math.inf])).min(
            axis=1
        )
        size = np.minimum(grading.finest + grading.growth * np.minimum(distance, 1e12), grading.coarsest)
        counted = np.append(0.0, np.cumsum(np.diff(samples) / size))
        lines.append(
            np.interp(np.linspace(0, counted[-1], math.ceil(counted[-1] - 1e-6) + 1)[1:], counted, samples)
        )
    return np.concatenate(lines)


def build_mesh(
    blocks: Sequence[Block], r_foci: Sequence[float], z_foci: Sequence[float], grading: Grading
) -> Mesh:
    """Steel and concrete have separate nodes where they meet. Nodes are numbered across the narrower way."""
    r = grid_lines([edge for block in blocks for edge in block[1:3]], r_foci, grading)
    z = grid_lines([edge for block in blocks for edge in block[3:]], z_foci, grading)
    r_middle, z_middle = np.meshgrid((r[1:] + r[:-1]) / 2, (z[1:] + z[:-1]) / 2, indexing="ij")
    part = np.full(r_middle.shape, -1)
    for name, inner, outer, bottom, top in blocks:
        part[(r_middle > inner) & (r_middle < outer) & (z_middle > bottom) & (z_middle < top)] = (
            name == "steel"
        )
    i, j = np.nonzero(part >= 0)
    corners = (np.add.outer(i, [0, 1, 1, 0]), np.add.outer(j, [0, 0, 1, 1]), part[i, j][:, None])
    used = np.zeros((len(r), len(z), 2), dtype=bool)
    used[corners] = True
    by_r, by_z = (
        np.cumsum(used.transpose(order)).reshape(used.transpose(order).shape).transpose(order) - 1
        for order in ((0, 1, 2), (1, 0, 2))
    )
    number = min(by_r, by_z, key=lambda numbers: int(np.ptp(numbers[corners], axis=1).max()))
    nodes = np.empty((used.sum(), 2))
    at_r, at_z, _ = np.nonzero(used)
    nodes[number[used]] = np.column_stack([r[at_r], z[at_z]])
    return Mesh(nodes, number[corners], part[i, j] == 1, _faces(part, number, r, z))


def _faces(part: Indices, number: Indices, r: Array, z: Array) -> Faces:
    columns = []
    for axis, (before, after) in enumerate(((part[:-1], part[1:]), (part[:, :-1], part[:, 1:]))):
        i, j = np.nonzero((before >= 0) & (before + after == 1) & (after >= 0))
        sign = np.where(before[i, j] == 1, 1.0, -1.0)
        for end in (0, 1):
            if axis == 0:
                at, area = number[i + 1, j + end], math.pi * r[i + 1] * (z[j + 1] - z[j])
            else:
                at, area = (
                    number[i + end, j + 1],
                    math.pi * (r[i + 1] - r[i]) * (2 * r[i + end] + r[i + 1 - end]) / 3,
                )
            columns.append((at[:, 1], at[:, 0], np.full(len(i), axis), sign, area))
    return Faces(*map(np.concatenate, zip(*columns, strict=True)))


def pressure_loads(mesh: Mesh, level: float, pressure: Callable[[Array], Array]) -> Array:
    """Nodal forces along +z from a pressure on the elements' bottom faces at `level`."""
    edges = mesh.elements[np.abs(mesh.nodes[mesh.elements[:, 0], 1] - level) < _SAME_MM, :2]
    inner, outer = mesh.nodes[edges, 0].T
    loads = np.zeros(mesh.nodes.size)
    for share in 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3):
        radius = inner + share * (outer - inner)
        force = pressure(radius) * math.pi * radius * (outer - inner)
        np.add.at(loads, 2 * edges + 1, force[:, None] * [1 - share, share])
    return loads

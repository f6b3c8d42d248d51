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
_UNDER_CORNER = 2  # a third node at a grid point, after the concrete's and the steel's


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
    is_slit: Mask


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
    """Steel and concrete have separate nodes where they meet, and concrete is slit under a steel corner.

    Nodes are numbered across the narrower way.
    """
    r = grid_lines([edge for block in blocks for edge in block[1:3]], r_foci, grading)
    z = grid_lines([edge for block in blocks for edge in block[3:]], z_foci, grading)
    r_middle, z_middle = np.meshgrid((r[1:] + r[:-1]) / 2, (z[1:] + z[:-1]) / 2, indexing="ij")
    part = np.full(r_middle.shape, -1)
    for name, inner, outer, bottom, top in blocks:
        part[(r_middle > inner) & (r_middle < outer) & (z_middle > bottom) & (z_middle < top)] = (
            name == "steel"
        )
    i, j = np.nonzero(part >= 0)
    layers = np.repeat(part[:, :, None], 4, axis=2)
    layers[_under_corners(part)] = _UNDER_CORNER
    corners = (np.add.outer(i, [0, 1, 1, 0]), np.add.outer(j, [0, 0, 1, 1]), layers[i, j])
    used = np.zeros((len(r), len(z), 3), dtype=bool)
    used[corners] = True
    by_r, by_z = (
        np.cumsum(used.transpose(order)).reshape(used.transpose(order).shape).transpose(order) - 1
        for order in ((0, 1, 2), (1, 0, 2))
    )
    number = min(by_r, by_z, key=lambda numbers: int(np.ptp(numbers[corners], axis=1).max()))
    nodes = np.empty((used.sum(), 2))
    at_r, at_z, _ = np.nonzero(used)
    nodes[number[used]] = np.column_stack([r[at_r], z[at_z]])
    cells = np.full(layers.shape, -1)
    cells[i, j] = number[corners]
    return Mesh(nodes, cells[i, j], part[i, j] == 1, _faces(part, cells, r, z))


def _under_corners(part: Indices) -> Mask:
    """For each cell's four nodes, whether it is concrete under a steel corner that has concrete on its other sides."""
    concrete, found = part == 0, np.zeros((*part.shape, 4), dtype=bool)
    bears, clear = concrete[:, :-1] & (part[:, 1:] == 1), concrete[:, :-1] & concrete[:, 1:]
    found[:-1, :-1, 2], found[1:, :-1, 3] = bears[:-1] & clear[1:], bears[1:] & clear[:-1]
    return found


def _faces(part: Indices, cells: Indices, r: Array, z: Array) -> Faces:
    """A pair wherever two neighbouring cells have different nodes at an end of their common side."""
    columns = []
    for axis, ends in enumerate((((1, 0), (2, 3)), ((3, 0), (2, 1)))):
        before, after = (np.s_[:-1], np.s_[1:]) if axis == 0 else (np.s_[:, :-1], np.s_[:, 1:])
        for end, (own, other) in enumerate(ends):
            first, second = cells[before][:, :, own], cells[after][:, :, other]
            i, j = np.nonzero((first >= 0) & (second >= 0) & (first != second))
            if axis == 0:
                area = math.pi * r[i + 1] * (z[j + 1] - z[j])
            else:
                area = math.pi * (r[i + 1] - r[i]) * (2 * r[i + end] + r[i + 1 - end]) / 3
            pair, leads = np.array([first[i, j], second[i, j]]), part[before][i, j] == 1
            is_slit = part[before][i, j] == part[after][i, j]
            columns.append(
                (
                    *np.where(leads, pair, pair[::-1]),
                    np.full(len(i), axis),
                    np.where(leads, 1.0, -1.0),
                    area,
                    is_slit,
                )
            )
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

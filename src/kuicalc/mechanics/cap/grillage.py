"""Caps and foundation beams, which share the moments at the supports by their stiffness.

A moment is a vector in plan: Σ R·r of the forces that it adds, so it points to the side that it pushes down.
Each cap turns about its piles' centroid, which does not sink. Beams bend and take no torsion.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import splu

from kuicalc.core.errors import NoSolution
from kuicalc.core.text import Message
from kuicalc.mechanics.ground.profile import Array

# Beams within about five degrees of one line hold nothing across it.
_LEAST_SPREAD = 0.004


class RigidCap(NamedTuple):
    """A column's place, its piles' places, and one pile's vertical spring.

    Piles that spread by less than `least_arm_m` in a direction are a row, and hold no moment across it.
    """

    column_m: Array
    piles_m: Array
    spring_kn_m: float = 1.0
    least_arm_m: float = 0.1


class Span(NamedTuple):
    start: int
    end: int
    bending_knm2: float


class Shared(NamedTuple):
    """What one set of moments does.

    `ends_knm` has each beam's moment at its start and its end, with tension at the bottom positive. `added_kn` is what
    the beams add to each support, and `piles_kn` what each cap's turning adds to its piles. `unheld_knm` is the part of
    each moment that nothing can take. `slopes` is how far each cap turns.
    """

    ends_knm: Array
    added_kn: Array
    piles_kn: Array
    unheld_knm: Array
    slopes: Array


def _held_directions(spread: Array, least: float | Array) -> Array:
    """For each node, the projection onto the directions in which it has this much spread."""
    sizes, axes = np.linalg.eigh(spread)
    projection: Array = np.einsum("nik,nk,njk->nij", axes, sizes >= least, axes)
    return projection


def _outer(vectors: Array) -> Array:
    return vectors[:, :, None] * vectors[:, None, :]


def _diagonal(blocks: Array) -> sparse.csr_matrix:
    count = len(blocks)
    return sparse.bsr_matrix((blocks, np.arange(count), np.arange(count + 1)), shape=(2 * count,) * 2).tocsr()


class Grillage:
    def __init__(self, caps: Sequence[RigidCap], spans: Sequence[Span]) -> None:
        count, counts = len(caps), np.array([len(cap.piles_m) for cap in caps])
        self.owners = np.repeat(np.arange(count), counts)
        columns, piles = (
            np.array([cap.column_m for cap in caps]),
            np.concatenate([cap.piles_m for cap in caps]),
        )
        centroids = self.per_cap(piles) / counts[:, None]
        self.eccentricity_m, arms = centroids - columns, piles - centroids[self.owners]
        springs = np.array([cap.spring_kn_m for cap in caps])
        self._pile_rows, inertia = springs[self.owners, None] * arms, self.per_cap(_outer(arms))
        self.nodes = np.array([span[:2] for span in spans], dtype=int).reshape(-1, 2)
        along = columns[self.nodes[:, 1]] - columns[self.nodes[:, 0]]
        self.lengths_m = np.hypot(*along.T)
        self._along = along / self.lengths_m[:, None]
        self._stiffness = np.array([span.bending_knm2 for span in spans]) / self.lengths_m
        self._moment_rows, beams = self._beam_matrices(count)

        least_arms = np.array([cap.least_arm_m for cap in caps])
        spread = _held_directions(inertia / counts[:, None, None], least_arms[:, None] ** 2)
        self._local = springs[:, None, None] * inertia
        self._whole = beams + _diagonal(self._local)
        for nodes in self.nodes.T:
            np.add.at(spread, nodes, _outer(self._along))
            np.add.at(self._local, nodes, 4 * self._stiffness[:, None, None] * _outer(self._along))
        self._held = _held_directions(spread, _LEAST_SPREAD)
        held, self._loose = _diagonal(self._held), np.eye(2) - self._held
        scale = max(float(self._whole.diagonal().max()), 1.0)
        try:
            self._factors = splu((held @ self._whole @ held + scale * _diagonal(self._loose)).tocsc())
        except RuntimeError:
            raise NoSolution(
                Message(
                    "grillage-is-a-mechanism",
                    "基礎梁と杭の配置が不安定です。杭の偏心と梁の接続を確認してください。",
                    "The beams and the piles' layout are a mechanism. Check the piles' offsets and the beams' ends.",
                )
            ) from None

    def per_cap(self, per_pile: Array) -> Array:
        totals: Array = np.add.reduceat(per_pile, np.flatnonzero(np.diff(self.owners, prepend=-1)))
        return totals

    def _beam_matrices(self, count: int) -> tuple[sparse.csr_matrix, sparse.csr_matrix]:
        """What gives the beams' end moments from the caps' slopes, and the beams' stiffness.

        A column that stands off its piles' centroid rises as the cap turns, and so tilts its beams' chords.
        """
        spans = len(self.nodes)
        tilt = self.eccentricity_m[self.nodes] / self.lengths_m[:, None, None] * np.array([-1, 1])[:, None]
        turn = tilt[:, None] + np.eye(2)[None, :, :, None] * self._along[:, None, None]
        rows = np.repeat(np.arange(2 * spans), 4)
        unknowns: NDArray[np.intp] = np.tile((2 * self.nodes[:, :, None] + np.arange(2)).reshape(-1, 4), 2)
        turns = sparse.csr_matrix((turn.ravel(), (rows, unknowns.ravel())), shape=(2 * spans, 2 * count))
        moments = (
            _diagonal(self._stiffness[:, None, None] * np.array([[4.0, 2.0], [2.0, 4.0]])) @ turns
            if spans
            else turns
        )
        return moments, turns.T @ moments

    def share(self, moments_knm: Array) -> Shared:
        slopes = self._factors.solve(np.einsum("nij,nj->ni", self._held, moments_knm).ravel())
        ends = (self._moment_rows @ slopes).reshape(-1, 2)
        shear, added = ends.sum(axis=1) / self.lengths_m, np.zeros(len(moments_knm))
        np.add.at(added, self.nodes, shear[:, None] * np.array([-1, 1]))
        on_piles = (self._pile_rows * slopes.reshape(-1, 2)[self.owners]).sum(axis=1)
        unheld = moments_knm - (self._whole @ slopes).reshape(-1, 2)
        return Shared(ends * (1, -1), added, on_piles, unheld, slopes.reshape(-1, 2))

    def worst_shares(self) -> tuple[Array, Array]:
        """The most that one kN·m at a support, in any direction, gives each of its piles and each beam's end there."""
        scale = np.maximum(np.trace(self._local, axis1=1, axis2=2), 1.0)[:, None, None]
        flexibility = np.linalg.inv(self._held @ self._local @ self._held + scale * self._loose) @ self._held
        piles = np.einsum("pij,pj->pi", flexibility[self.owners], self._pile_rows)
        ends = np.einsum("beij,bj->bei", flexibility[self.nodes], 4 * self._stiffness[:, None] * self._along)
        return np.linalg.norm(piles, axis=-1), np.linalg.norm(ends, axis=-1)

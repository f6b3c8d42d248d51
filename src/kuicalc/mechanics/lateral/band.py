"""The stiffness matrix of piles that lie end to end, as a band with a row for each node.

A row has the node's diagonal entry, and its ties to the two nodes below.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs

from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.tables import Indices


def frame(below: Array, hinge: Array, axial: Array | float) -> Array:
    """The band of the piles alone. `below` is one over the length of each node's element, and zero at a tip."""
    band, around = np.empty((len(hinge), 3)), below.copy()
    around[1:] += below[:-1]
    around *= hinge
    near = axial - around
    near[:-1] -= around[1:]
    near *= below
    far = np.zeros(len(hinge))
    np.multiply(hinge[1:] * below[1:], below[:-1], out=far[:-1])
    own = -near - far  # as a pile that shifts bodily is not strained, each row adds up to zero
    own[1:] -= near[:-1]
    own[2:] -= far[:-2]
    band[:, 0], band[:, 1], band[:, 2] = own, near, far
    return band


def hold(band: Array, nodes: Indices) -> None:
    """Cut these nodes off from the others, so that they do not move."""
    band[nodes] = 1.0, 0.0, 0.0
    band[nodes - 1, 1] = band[nodes - 2, 2] = 0.0


def factorise(band: Array) -> int | None:
    """Replace a band by its Cholesky factor. If it is not positive definite, give the node at which that shows."""
    row: int = dpbtrf(band.T, lower=1, overwrite_ab=1)[1]
    return row - 1 if row else None


def solved(factor: Array, loads: Array) -> Array:
    """The displacements under loads, which it overwrites."""
    solution: Array = dpbtrs(factor.T, loads, lower=1, overwrite_b=1)[0]
    return solution


class Factor(NamedTuple):
    """The factorised stiffness of piles whose heads are held. `head_rows` are the heads' rows before they were.

    `near_heads` has the three nodes that each of those rows ties. It solves nothing while any pile is `unstable`.
    """

    band: Array
    near_heads: Indices
    head_rows: Array
    unstable: list[int]

    def solved(self, loads: Array) -> Array:
        return solved(self.band, loads)

    def moved(self) -> Array:
        """The shape that a unit movement of the heads adds."""
        loads = np.zeros(len(self.band))
        loads[self.near_heads] = -self.head_rows
        loads[self.near_heads[:, 0]] = 1.0
        return self.solved(loads)

    def on_heads(self, shape: Array) -> Array:
        """The force that a shape adds at each head."""
        force: Array = np.vecdot(self.head_rows, shape[self.near_heads])
        return force

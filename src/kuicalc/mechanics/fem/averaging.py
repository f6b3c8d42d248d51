"""A field's average over a material length, which is what makes a nonlocal law independent of the mesh."""

import numpy as np
from scipy.sparse import coo_array, diags_array
from scipy.sparse.linalg import splu

from kuicalc.mechanics.fem.element import POINTS, SHAPES, Elements
from kuicalc.mechanics.fem.mesh import Array


class Average:
    """Solves ā − ℓ²∇²ā = a over some elements, with no flow across their boundary. Values are at the integration points."""

    def __init__(self, elements: Elements, length_mm: float) -> None:
        used, nodes = np.unique(elements.unknowns[:, ::2], return_inverse=True)
        nodes, volumes = nodes.reshape(-1, 4), elements.volumes
        points = np.repeat(np.arange(volumes.size), 4)
        shapes = np.tile(SHAPES.ravel(), len(nodes))
        self._at_points = coo_array((shapes, (points, np.repeat(nodes, POINTS, axis=0).ravel()))).tocsr()
        self._to_nodes = (self._at_points.T @ diags_array(volumes.ravel())).tocsr()
        spread = length_mm**2 * np.einsum(
            "ep,epia,epib->eab", volumes, elements.gradients, elements.gradients
        )
        rows, columns = np.repeat(nodes, 4, axis=1).ravel(), np.tile(nodes, 4).ravel()
        matrix = (
            coo_array((spread.ravel(), (rows, columns)), shape=(len(used),) * 2)
            + self._to_nodes @ self._at_points
        )
        self._solve = splu(matrix.tocsc()).solve

    def __call__(self, values: Array) -> Array:
        average: Array = self._at_points @ self._solve(self._to_nodes @ values)
        return average

"""The four-node ring element. Its volumetric strain is the element's mean (B-bar), so plastic flow does not lock it."""

import math

import numpy as np

from kuicalc.mechanics.fem.mesh import Array, Indices

POINTS = 4
UNIT = np.array([1.0, 1.0, 1.0, 0.0])
_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
_ALONG = 1 + _CORNERS[:, None, :] * _CORNERS / math.sqrt(3)
SHAPES: Array = _ALONG.prod(axis=2) / 4  # by point and node


class Elements:
    """Values at the integration points run along an array's last axis, four to an element."""

    def __init__(self, nodes: Array, elements: Indices) -> None:
        self.unknowns: Indices = np.add.outer(2 * elements, [0, 1]).reshape(-1, 8)
        shape, slopes = SHAPES, (_CORNERS * _ALONG[:, :, ::-1] / 4).transpose(0, 2, 1)
        corners = nodes[elements][:, None]
        jacobian = slopes @ corners
        gradient = np.linalg.solve(jacobian, np.broadcast_to(slopes, (len(elements), *slopes.shape)))
        self.gradients: Array = gradient
        self.positions = shape @ corners[:, 0]
        radius = self.positions[:, :, 0]
        self.volumes = 2 * math.pi * radius * np.linalg.det(jacobian)
        strain = np.zeros((len(elements), POINTS, 4, 8))
        strain[:, :, 0, ::2], strain[:, :, 1, 1::2] = gradient[:, :, 0], gradient[:, :, 1]
        strain[:, :, 2, ::2] = shape / radius[:, :, None]
        strain[:, :, 3, ::2], strain[:, :, 3, 1::2] = (
            gradient[:, :, 1] / math.sqrt(2),
            gradient[:, :, 0] / math.sqrt(2),
        )
        volumetric = strain[:, :, :3].sum(axis=2)
        mean = (volumetric * self.volumes[:, :, None]).sum(axis=1) / self.volumes.sum(axis=1)[:, None]
        strain[:, :, :3] += (mean[:, None] - volumetric)[:, :, None] / 3
        self._strain = strain
        self._weighted: Array = (
            (strain * self.volumes[:, :, None, None]).reshape(-1, 16, 8).transpose(0, 2, 1).copy()
        )

    def strains(self, displacement: Array) -> Array:
        strains: Array = np.einsum("eij,ej->ei", self._strain.reshape(-1, 16, 8), displacement[self.unknowns])
        return strains.reshape(-1, 4).T.copy()

    def forces(self, stress: Array) -> Array:
        forces: Array = np.einsum("eij,ej->ei", self._weighted, stress.T.reshape(-1, 16))
        return forces

    def stiffness(self, tangent: Array) -> Array:
        moduli = np.ascontiguousarray(tangent.reshape(16, -1).T).reshape(-1, POINTS, 4, 4)
        return self._weighted @ (moduli @ self._strain).reshape(-1, 16, 8)

    def means(self, values: Array) -> Array:
        means: Array = (values.reshape(*values.shape[:-1], -1, POINTS) * self.volumes).sum(
            axis=-1
        ) / self.volumes.sum(axis=1)
        return means

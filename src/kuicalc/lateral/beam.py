"""One pile as a chain of rigid links, with a rotational spring and a soil spring at every node.

This is the central-difference beam: one unknown a node, exact equilibrium, and an error that falls
with the square of the element length.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from kuicalc.ground.profile import Array
from kuicalc.lateral.springs import Springs

TipSupport = Literal["pinned", "free", "fixed"]


@dataclass(frozen=True, eq=False)
class Beam:
    """`head_knm_rad` is the joint's stiffness: zero for a pin, infinite for a fixed head.

    `bending_knm2` is EI of each element. `axial_kn` acts through the displacement (P-Δ).
    """

    springs: Springs
    bending_knm2: Array
    head_knm_rad: float
    tip: TipSupport = "pinned"
    axial_kn: float = 0.0

    @property
    def depth_m(self) -> Array:
        return self.springs.depth_m

    def node_stiffness(self, head_knm_rad: float) -> Array:
        """The rotational spring at each node: half of each element beside it, and the joint, in series."""
        half = np.diff(self.depth_m) / (2 * self.bending_knm2)
        stiffness: Array = 1 / (np.append(half, 0.0) + np.append(0.0, half))
        stiffness[0] = 1 / (1 / stiffness[0] + 1 / head_knm_rad) if head_knm_rad else 0.0
        if self.tip != "fixed":
            stiffness[-1] = 0.0
        return stiffness


@dataclass(frozen=True, eq=False)
class Deflection:
    """A solved pile, at its nodes. `shear_kn` is the section's, which P-Δ parts from the horizontal force."""

    depth_m: Array
    displacement_m: Array
    moment_knm: Array
    shear_kn: Array
    soil_kn: Array
    head_shear_kn: float
    fixity: float

    def peak(self, values: Array, top_m: float, bottom_m: float) -> tuple[float, float]:
        """The largest magnitude of `values` in a range of depth, and its depth."""
        inside = self.depth_m[(self.depth_m > top_m) & (self.depth_m < bottom_m)]
        depths = np.concatenate([[top_m], inside, [bottom_m]])
        sizes = np.abs(np.interp(depths, self.depth_m, values))
        return float(sizes.max()), float(depths[sizes.argmax()])

"""Linear springs that are all softened by the head's displacement, as building programs have them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.rigid_floor.shear import cannot_carry
from kuicalc.mechanics.lateral.soil import REFERENCE_DISPLACEMENT_M

# Each pass leaves about 3/8 of the last one's error.
_MOST_PASSES, _TOLERANCE = 60, 1e-6


def share_on_softened_springs(
    beams: Sequence[Beam], solve: Callable[[list[Beam]], list[Deflection]], shear_kn: float, stiffest: float
) -> tuple[list[Beam], list[Deflection]]:
    """The beams with kh = kh0·(y0/1 cm)^(-1/2) as their springs' `stiffest`, and their deflections.

    y0 is measured from the ground at the head, and kh/kh0 is at most `stiffest`.
    """
    ground = np.array([0.0 if beam.ground_m is None else beam.ground_m[0] for beam in beams])
    factors = np.ones(len(beams))
    for _ in range(_MOST_PASSES):
        softened = [
            replace(beam, springs=replace(beam.springs, stiffest=factor))
            for beam, factor in zip(beams, factors.tolist(), strict=True)
        ]
        deflections = solve(softened)
        moved = np.abs([one.displacement_m[0] for one in deflections] - ground) / REFERENCE_DISPLACEMENT_M
        factors, last = np.maximum(moved, stiffest**-2) ** -0.5, factors
        if np.abs(factors / last - 1).max() < _TOLERANCE:
            return softened, deflections
    raise cannot_carry(shear_kn)

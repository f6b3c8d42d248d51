"""The axial force at which an elastic pile on its springs buckles, with its head free to sway."""

from dataclasses import replace

import numpy as np

from kuicalc.mechanics.lateral import band
from kuicalc.mechanics.lateral.assembly import Assembly
from kuicalc.mechanics.lateral.beam import Beam

_PRECISION = 1e-5


def buckling_load_kn(beam: Beam) -> float:
    """A pile's buckling load, found by bisection on whether the stiffness is positive definite.

    The springs are kh0, with no small-strain gain.
    """
    assembly = Assembly([replace(beam, springs=replace(beam.springs, stiffest=1.0), ground_m=None)])
    hinge, soil = assembly.state(assembly.at_rest()).tangent
    elastic, per_kn = band.frame(assembly.below, hinge, 0.0), band.frame(assembly.below, 0 * hinge, 1.0)
    elastic[:, 0] += soil
    if beam.tip != "free":
        for one in (elastic, per_kn):
            band.hold(one, np.array([len(soil) - 1]))

    def is_stable(axial_kn: float) -> bool:
        return band.factorise(elastic + axial_kn * per_kn) is None

    low, high = 0.0, 1000.0
    while is_stable(high):
        low, high = high, 4 * high
    while high - low > _PRECISION * max(high, 1.0):
        middle = (low + high) / 2
        low, high = (middle, high) if is_stable(middle) else (low, middle)
    return low

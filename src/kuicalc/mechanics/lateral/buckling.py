"""The axial force at which an elastic pile on its springs buckles, with its head free to sway."""

from dataclasses import replace

from kuicalc.mechanics.lateral.assembly import Assembly
from kuicalc.mechanics.lateral.beam import Beam

_PRECISION = 1e-5


def buckling_load_kn(beam: Beam) -> float:
    """A pile's buckling load, found by bisection on whether the stiffness is positive definite.

    The springs are kh0, with no small-strain gain.
    """
    beam = replace(beam, springs=replace(beam.springs, stiffest=1.0), ground_m=None)

    def is_stable(axial_kn: float) -> bool:
        assembly = Assembly([replace(beam, axial_kn=axial_kn)])
        state = assembly.state(assembly.at_rest())
        step = assembly.newton_step(state.force, state.tangent)
        return not isinstance(step, int) and step.moved_force[0] > 0

    low, high = 0.0, 1000.0
    while is_stable(high):
        low, high = high, 4 * high
    while high - low > _PRECISION * max(high, 1.0):
        middle = (low + high) / 2
        low, high = (middle, high) if is_stable(middle) else (low, middle)
    return low

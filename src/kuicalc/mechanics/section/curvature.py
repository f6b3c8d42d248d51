"""Moment against curvature at a constant axial force, for many curvatures at once."""

import numpy as np
from numpy.typing import NDArray

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula.batch import lanes, several, size_of
from kuicalc.core.text import Message
from kuicalc.mechanics.section.backbone import Array, Backbone
from kuicalc.mechanics.section.parts import Section
from kuicalc.mechanics.section.ramps import Ramps, ramps_of
from kuicalc.mechanics.section.states import State

# Each curvature is a fifth more than the last, which keeps the chords within 0.5 % of the curve.
_SHARES_OF_ULTIMATE = np.geomspace(1 / 400, 1, 34)
_MOST_ITERATIONS = 100
_AT_A_TIME = 2500  # so that the arrays stay in the processor's cache


def _balanced(ramps: Ramps, curvature: Array, axial_n: Array, ultimate: Array) -> Array:
    """The moments, by Newton's method within a bracket. Each entry has its own force and its own `ultimate` state."""
    reach, (last_strain, last_curvature, last_moment) = curvature * ramps.reach, ultimate
    low = ramps.starts.min() - reach
    high = np.maximum(ramps.starts.max(), last_strain + last_curvature * ramps.reach) + reach
    strain = last_strain * curvature / last_curvature
    tolerance = 1e-10 * (np.abs(axial_n) + last_moment / ramps.reach)
    moments = np.empty_like(curvature)
    which: NDArray[np.intp] = np.arange(len(curvature))
    for _ in range(_MOST_ITERATIONS):
        force, slope, moments[which] = ramps.forces(strain, curvature)
        unbalance = force - axial_n
        if not len(left := np.flatnonzero((np.abs(unbalance) > tolerance) & (high - low >= 1e-15))):
            return moments
        low, high = np.where(unbalance < 0, strain, low), np.where(unbalance > 0, strain, high)
        newton = strain - unbalance / np.maximum(slope, 1e-3)
        strain = np.where((newton > low) & (newton < high), newton, (low + high) / 2)
        if len(left) < len(which):
            which = which[left]
            strain, curvature, axial_n, low, high, tolerance = (
                values[left] for values in (strain, curvature, axial_n, low, high, tolerance)
            )
    raise NoSolution(
        Message(
            "curve-did-not-converge",
            "断面の M–φ 関係が求まりません。断面の諸元を確認してください。",
            "The section's M–φ did not converge. Check its sizes.",
        )
    )


def moments_at(section: Section, axial_n: float, curvature: Array, ultimate: State) -> Array:
    """A section's moments for curvatures above zero. `ultimate` is any state under this force, to start from.

    For a batch of forces, `curvature` has a row for each.
    """
    size = len(np.atleast_2d(curvature))
    columns = np.array([lanes(value, size) for value in (axial_n, *ultimate)]).repeat(
        curvature.shape[-1], axis=1
    )
    ramps, flat = ramps_of(tuple(section)), curvature.ravel()
    spans = (slice(start, start + _AT_A_TIME) for start in range(0, len(flat), _AT_A_TIME))
    moments = [_balanced(ramps, flat[span], columns[0, span], columns[1:, span]) for span in spans]
    return np.concatenate(moments).reshape(curvature.shape)


def moment_curvature(section: Section, axial_n: float, ultimate: State) -> Backbone:
    """A section's M–φ in kN·m against 1/m, up to the `ultimate` state."""
    size = size_of(axial_n)
    curvature = np.outer(lanes(ultimate.curvature, size), _SHARES_OF_ULTIMATE)
    moment = moments_at(section, axial_n, curvature, ultimate)
    curves = several(Backbone.rising(curvature * 1e3, moment / 1e6))
    return curves.ending_at(ultimate.moment / 1e6)

"""A solved pile in the terms of Chang's formula, in which reviewers are used to reading one."""

from typing import NamedTuple

import numpy as np

from kuicalc.design.results.outcome import HeadResponse
from kuicalc.mechanics.lateral.chang import BETA
from kuicalc.mechanics.lateral.springs import Springs, cell_edges
from kuicalc.mechanics.section.states import root


class Characteristics(NamedTuple):
    """`kh_kn_m3` is the mean of kh0, less what liquefies, over 1/β below the head. It is zero where no ground holds the pile.

    `peak_knm` is the largest moment in the ground, at `peak_depth_m`. Forces are of the pile whose head bends most.
    """

    width_m: float
    bending_knm2: float
    kh_kn_m3: float
    beta_per_m: float
    shear_kn: float
    peak_knm: float
    peak_depth_m: float


def characteristics_of(response: HeadResponse) -> Characteristics:
    row = response.worst_row
    width, bending = response.situation.pile.segments[0].diameter_mm / 1e3, float(row.beam.bending_knm2[0])
    kh = _mean_modulus(row.beam.springs, width, bending)
    sizes = np.abs(row.deflection.moment_knm)
    # The head's own moment dies away first; the peak in the ground comes after that.
    rises = np.flatnonzero(np.diff(sizes) > 0)
    first = int(rises[0]) if len(rises) else len(sizes) - 1
    peak = first + int(sizes[first:].argmax())
    return Characteristics(
        width,
        bending,
        kh,
        BETA(k_h=kh, B=width, EI=bending),
        abs(row.deflection.head_shear_kn),
        float(sizes[peak]),
        float(row.deflection.depth_m[peak]),
    )


def _mean_modulus(springs: Springs, width_m: float, bending_knm2: float) -> float:
    below_head = cell_edges(springs.depth_m) - springs.depth_m[0]
    total = np.append(0.0, np.cumsum(springs.initial_kn_m))

    def mean(length_m: float) -> float:
        return float(np.interp(length_m, below_head, total)) / length_m / width_m

    def excess(length_m: float) -> float:
        return BETA(k_h=mean(length_m), B=width_m, EI=bending_knm2) * length_m - 1

    whole = float(below_head[-1])
    return mean(whole if excess(whole) <= 0 else root(excess, 1e-6, whole))

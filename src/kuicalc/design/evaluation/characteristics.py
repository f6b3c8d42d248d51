"""A solved pile in the terms of Chang's formula, in which reviewers are used to reading one."""

import numpy as np

from kuicalc.design.analysis.sway import SwayedRow
from kuicalc.design.results.lateral import Characteristics
from kuicalc.mechanics.lateral.chang import BETA
from kuicalc.mechanics.lateral.springs import Springs, cell_edges
from kuicalc.mechanics.section.states import root


def characteristics_of(row: SwayedRow, width: float) -> Characteristics:
    """`width` is the top segment's, in metres."""
    bending = float(row.beam.bending_knm2[0])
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

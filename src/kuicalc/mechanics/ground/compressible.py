"""The ground under a pile's tip, as thin layers that shorten at once and clays that consolidate."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from kuicalc.core.errors import MissingData
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.works import OURS, PRACTICE
from kuicalc.mechanics.ground import estimates
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Array, Profile

MODULUS_PER_N = Coefficient(
    "settlement_modulus_per_n_kpa",
    2800,
    (300, 10_000),
    "kN/m²",
    Text("沈下計算に用いる N 値 1 あたりの弾性係数", "Soil modulus for settlement, for each blow of N"),
    PRACTICE,
)
RECOMPRESSION = Coefficient(
    "recompression_ratio",
    0.11,
    (0, 0.5),
    "",
    Text("再圧縮指数／圧縮指数", "Recompression index over compression index"),
    PRACTICE,
)
YIELD_PER_QU = Coefficient(
    "yield_stress_per_qu",
    1.25,
    (0, 3),
    "",
    Text("圧密試験がない粘性土の pc／qu", "pc over qu, for a clay with no consolidation test"),
    OURS,
)
CONSOLIDATION = Formula(
    "S_c = 1000 * h * C_c / (1 + e_0) * (k_r * log10(min(σ_2, σ_c) / σ_1) + log10(max(σ_2, σ_c) / σ_c))",
    "mm",
    Text("圧密沈下量", "Consolidation"),
    PRACTICE,
)
_POISSON_SAND, _POISSON_CLAY = 0.3, 0.4
_SOFTEST_N, _ROCK_N, _E0_PER_N = 0.5, 100.0, 700.0
# Cc/(1 + e0) where there is no test: that of a soft clay up to N = 4, falling with N beyond.
_SOFT_CLAY_RATIO, _PEAT_RATIO, _SOFT_UP_TO_N = 0.3, 0.5, 4.0
_USUAL_QU_PER_N = 25.0  # bearing takes half of this, as a lower bound
_THINNEST_M, _GROWTH = 0.25, 0.15
LEAST_STRESS_KPA = 1.0  # the logarithm has no value at the surface


@dataclass(frozen=True, eq=False)
class Compressible:
    """Thin layers from the tip down, with one entry each in the arrays.

    `ratio` is Cc/(1 + e0), and zero where a layer does not consolidate. It `is_estimated` where a test is lacking.
    """

    layers: list[Layer]
    edges_m: Array
    modulus_kpa: Array
    poisson: Array
    effective_kpa: Array
    yield_kpa: Array
    ratio: Array
    is_estimated: NDArray[np.bool_]
    recompression: float

    @property
    def middles_m(self) -> Array:
        return (self.edges_m[1:] + self.edges_m[:-1]) / 2

    def consolidation_mm(self, added_kpa: Array) -> Array:
        return CONSOLIDATION(
            h=np.diff(self.edges_m),
            C_c=self.ratio,
            e_0=0.0,
            k_r=self.recompression,
            σ_1=self.effective_kpa,
            σ_2=self.effective_kpa + added_kpa,
            σ_c=self.yield_kpa,
        )


def settlement_n(sheet: Sheet, profile: Profile, layer: Layer) -> float:
    """The N that stands for a layer's stiffness, from whatever is known of it."""
    if layer.e0_kpa:
        return layer.e0_kpa / _E0_PER_N
    if layer.n is None and (layer.is_rock or layer.soil == "rock"):
        return _ROCK_N
    by_strength = (layer.qu_kpa or 0.0) / sheet.coefficients[estimates.QU_PER_N] * layer.is_fine_grained
    try:
        n = estimates.blow_count(Sheet(sheet.coefficients), profile, layer)
    except MissingData:  # an untested stratum at the log's end
        n = sheet.coefficients[estimates.UNTESTED_CLAY_N]
    return max(n, by_strength, _SOFTEST_N)


def consolidating(sheet: Sheet, layer: Layer, n: float) -> tuple[float, float, bool]:
    """Cc/(1 + e0), pc, and whether either is an estimate."""
    if not (layer.cc or (layer.is_fine_grained and not layer.is_rock and layer.soil != "rock")):
        return 0.0, 0.0, False
    if layer.cc and layer.void_ratio:
        ratio = layer.cc / (1 + layer.void_ratio)
    else:
        ratio = _PEAT_RATIO if layer.soil == "peat" else _SOFT_CLAY_RATIO * min(1.0, _SOFT_UP_TO_N / n)
    strength = layer.qu_kpa or (layer.n or 0.0) * _USUAL_QU_PER_N
    stress = layer.pc_kpa or sheet.coefficients[YIELD_PER_QU] * strength
    return ratio, stress, not (layer.cc and layer.void_ratio and layer.pc_kpa)


def compressible(sheet: Sheet, profile: Profile, tip_m: float, own_m: float) -> Compressible:
    """The ground from the tip to the log's end.

    Within `own_m` of the tip, the tip's stratum does not consolidate: the tip's own curve stands for it.
    """
    edges, layers, own = [tip_m], [], profile.slice_below(tip_m)
    for top, bottom, layer in profile.between(tip_m, profile.bottom_m):
        cuts = [top, *([tip_m + own_m] * (top + 1e-3 < tip_m + own_m < bottom - 1e-3)), bottom]
        for start, end in pairwise(cuts):
            while start < end:
                step = max(_THINNEST_M, _GROWTH * (start - tip_m))
                edges.append(start := end if start + 1.5 * step > end else start + step)
                layers.append(layer)
    known = {id(layer): layer for layer in layers}
    counts = {key: settlement_n(sheet, profile, layer) for key, layer in known.items()}
    clays = {key: consolidating(sheet, layer, counts[key]) for key, layer in known.items()}
    ratio, stress, is_estimated = np.array([clays[id(layer)] for layer in layers]).reshape(-1, 3).T
    depths = np.array(edges)
    middles = (depths[1:] + depths[:-1]) / 2
    effective = np.maximum(profile.stresses(sheet, middles)[1], LEAST_STRESS_KPA)
    is_own = (middles < tip_m + own_m) & np.array([layer.kind == own.kind for layer in layers], dtype=bool)
    return Compressible(
        layers,
        depths,
        sheet.coefficients[MODULUS_PER_N] * np.array([counts[id(layer)] for layer in layers]),
        np.array([_POISSON_CLAY if layer.is_cohesive else _POISSON_SAND for layer in layers]),
        effective,
        np.maximum(stress, effective),
        ratio * ~is_own,
        is_estimated > 0,
        sheet.coefficients[RECOMPRESSION] if ratio.any() else 0.0,
    )

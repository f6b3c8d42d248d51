"""How far the ground has still to settle with no building on it: under new fill, and where clay is underconsolidated."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kuicalc.core.formula import Coefficient, Sheet
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground.compressible import (
    CONSOLIDATION,
    LEAST_STRESS_KPA,
    RECOMPRESSION,
    consolidating,
    settlement_n,
)
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, WATER_UNIT_WEIGHT, Array, Profile

SLIGHT_FILL = Coefficient(
    "slight_fill_m",
    0.5,
    (0, 2),
    "m",
    Text(
        "新しい盛土とみなさない孔口と設計 GL の差",
        "Gap between a collar and the ground level that is not taken as new fill",
    ),
    OURS,
)
UNDERCONSOLIDATED = Coefficient(
    "underconsolidated_ratio",
    0.85,
    (0.5, 1),
    "",
    Text(
        "圧密未了とみなす pc／有効上載圧",
        "pc over the effective stress, below which a clay is still consolidating",
    ),
    OURS,
)
_THICKEST_M = 1.0


class LowYield(NamedTuple):
    """A slice whose pc is only `ratio` times the effective stress that its sample bore at `depth_m`."""

    layer: Layer
    depth_m: float
    ratio: float

    def is_underconsolidated(self, sheet: Sheet) -> bool:
        """Sampling alone lowers pc a little."""
        return not self.layer.disturbed and self.ratio < sheet.coefficients[UNDERCONSOLIDATED]


@dataclass(frozen=True, eq=False)
class Subsidence:
    """Thin layers of clay that go from `start_kpa` to `end_kpa` of themselves, with one entry each in the arrays.

    `ratio` is Cc/(1 + e0). It `is_estimated` where a test is lacking.
    """

    fill_m: float
    fill_kpa: float
    layers: list[Layer]
    tops_m: Array
    bottoms_m: Array
    start_kpa: Array
    end_kpa: Array
    yield_kpa: Array
    ratio: Array
    is_estimated: NDArray[np.bool_]
    layers_mm: Array

    @property
    def total_mm(self) -> float:
        return float(self.layers_mm.sum())

    @property
    def estimated_mm(self) -> float:
        return float(self.layers_mm[self.is_estimated].sum())

    @property
    def yields_to_m(self) -> float:
        """The bottom of the deepest clay that is loaded past its yield stress, or else zero."""
        return float(self.bottoms_m[self.end_kpa > self.yield_kpa].max(initial=0.0))


def new_fill_m(sheet: Sheet, profile: Profile) -> float:
    """The fill under which the clay has yet to consolidate: as stated, or else any real gap above the collar."""
    if profile.new_fill_m is not None:
        return profile.new_fill_m
    gap = profile.lowered_m
    return gap if gap > 0 and gap > sheet.coefficients[SLIGHT_FILL] + SAME_DEPTH_M else 0.0


def _effective_kpa(sheet: Sheet, profile: Profile, depth_m: Array, under_m: float = 0.0) -> Array:
    """The effective stress without the weight of the ground above `under_m`."""
    whole, without = profile.stresses(
        Sheet(sheet.coefficients), np.array([depth_m, np.minimum(depth_m, under_m)])
    )[1]
    stress: Array = np.maximum(whole - without, LEAST_STRESS_KPA)
    return stress


def _fill_kpa(sheet: Sheet, profile: Profile, depth_m: Array) -> Array:
    """The weight of fill down to these depths. Only a water level that was read makes it lighter."""
    total = profile.stresses(Sheet(sheet.coefficients), depth_m)[0]
    if profile.water_depth_m is None:
        return total
    head = np.maximum(depth_m - max(profile.water_depth_m, 0.0), 0.0)
    return total - sheet.coefficients[WATER_UNIT_WEIGHT] * head


def borne_kpa(sheet: Sheet, profile: Profile, depth_m: Array) -> Array:
    """The effective stress that a sample's pc can be expected to show, which leaves out later ground."""
    return _effective_kpa(sheet, profile, depth_m, max(new_fill_m(sheet, profile), profile.lowered_m))


def low_yield_stresses(sheet: Sheet, profile: Profile, top_m: float, bottom_m: float) -> list[LowYield]:
    """The slices in a range of depth whose pc is under the stress that its sample bore."""
    tested = [
        layer
        for _, _, layer in profile.between(top_m, bottom_m)
        if layer.pc_kpa and (layer.cc or layer.is_fine_grained)
    ]
    if not tested:
        return []
    depths = np.array([layer.bottom_m - (layer.pc_above_m or 0.0) for layer in tested])
    borne = borne_kpa(sheet, profile, depths)
    ratios = np.array([layer.pc_kpa for layer in tested]) / borne
    return [one for one in map(LowYield, tested, depths.tolist(), ratios.tolist()) if one.ratio < 1]


def subsidence(sheet: Sheet, profile: Profile, top_m: float, bottom_m: float) -> Subsidence | None:
    """What the clay in a range of depth has still to consolidate, if anything.

    An underconsolidated clay falls short of its overburden by the same share throughout as its sample does.
    """
    fill_m, low = new_fill_m(sheet, profile), low_yield_stresses(sheet, profile, top_m, bottom_m)
    lagging = {one.layer: one.ratio for one in low if one.is_underconsolidated(sheet)}
    layers, rows = [], []
    for top, bottom, layer in profile.between(top_m, bottom_m) if fill_m or lagging else ():
        clay = consolidating(sheet, layer, settlement_n(sheet, profile, layer))
        if clay[0] and (fill_m or layer in lagging):
            edges = np.linspace(top, bottom, 1 + math.ceil((bottom - top - SAME_DEPTH_M) / _THICKEST_M))
            layers += [layer] * (len(edges) - 1)
            rows += [(*span, *clay, 1 - lagging.get(layer, 1.0)) for span in pairwise(edges.tolist())]
    if not rows:
        return None
    tops, bottoms, ratio, stress, is_estimated, shortfall = np.array(rows).T
    middles = (tops + bottoms) / 2
    before = _effective_kpa(sheet, profile, middles, fill_m)
    start = before - shortfall * borne_kpa(sheet, profile, middles)
    end = before + _fill_kpa(sheet, profile, np.minimum(middles, fill_m))
    yields = np.where(shortfall > 0, start, np.maximum(stress, start))
    settled = CONSOLIDATION(
        h=bottoms - tops,
        C_c=ratio,
        e_0=0.0,
        k_r=sheet.coefficients[RECOMPRESSION],
        σ_1=start,
        σ_2=end,
        σ_c=yields,
    )
    fill_kpa = _fill_kpa(sheet, profile, np.array([fill_m])).item()
    return Subsidence(
        fill_m, fill_kpa, layers, tops, bottoms, start, end, yields, ratio, is_estimated > 0, settled
    )

"""What a cap carries as a slab, and the moments that neither its piles nor its beams can take."""

from typing import NamedTuple

import numpy as np

from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.sway import forces_of, sway
from kuicalc.design.analysis.weights import cap_weight
from kuicalc.design.engine.scope import Scope, cached
from kuicalc.design.foundation import PlacedSupport
from kuicalc.mechanics.cap import faces
from kuicalc.mechanics.cap.layout import turned
from kuicalc.mechanics.ground.profile import Array

# What the piles' own bending takes without harm: a share of the heads' moment, and a load this far off its pile.
_SLIGHT_SHARE, _SLIGHT_OFFSET_M = 0.2, 0.01
_Shares = tuple[float, tuple[tuple[int, float], ...]]


class LoadedSlab(NamedTuple):
    slab: faces.Slab
    piles_kn: Array
    faces: list[faces.Face]


@cached
def _slabs(analysis: Analysis) -> list[faces.Slab | None]:
    return [footing.slab for footing in analysis.foundation.footings.values()]


def is_slab(analysis: Analysis, support: PlacedSupport) -> bool:
    return support.cap is not None and _slabs(analysis)[support.number] is not None


@cached
def loaded(analysis: Analysis, support: PlacedSupport, case: str) -> LoadedSlab:
    foundation, slab, own = analysis.foundation, _slabs(analysis)[support.number], support.piles
    assert slab is not None
    footing, forces, heads = (
        foundation.footings[support.name],
        forces_of(analysis, case),
        np.zeros((support.count, 2)),
    )
    if foundation.cases[case].is_lateral:
        (solved := sway(analysis, case)).of(support.name)  # raises if the heads' forces are not known
        assert solved.heads is not None
        heads = turned(
            solved.heads.moment_knm[own] + footing.mid_height_m * solved.heads.shear_kn[own],
            -footing.angle_deg,
        )
    piles_kn = forces.pile_kn[own] + np.copysign(forces.allowance_kn[own], forces.pile_kn[own])
    weight = 0.0
    # Said either way, add_cap_weight tells that the piles' forces hold the weight. Left out, they may not.
    if "add_cap_weight" in foundation.plan.foundation.model_fields_set:
        sheet = cap_weight(analysis, support, forces.given_kn.item(support.number) < 0)
        weight = sheet["W_f"] / sheet["A_f"]
    return LoadedSlab(slab, piles_kn, list(faces.faces(slab, piles_kn, heads, weight)))


@cached
def _shares(_: Scope, shape: tuple[tuple[float, ...], ...], depth_m: float, diameter_m: float) -> _Shares:
    low, high, column, *piles = map(np.array, shape)
    slab = faces.Slab(low, high, column, np.array(piles))
    of_piles = [
        (pile, faces.pile_share(slab, pile, diameter_m + depth_m))
        for pile in faces.beyond_the_column(slab, depth_m)
    ]
    return faces.column_share(slab, depth_m), tuple(of_piles)


@cached
def perimeters(analysis: Analysis, support: PlacedSupport) -> _Shares:
    """The share of the column's perimeter that is in the cap, and each pile which can punch, with the share of its own."""
    foundation, slab = analysis.foundation, _slabs(analysis)[support.number]
    assert slab is not None
    footing, top = foundation.footings[support.name], foundation.piles[support.pile].segments[0]
    shape = tuple(map(tuple, np.vstack(slab).tolist()))
    return _shares(
        analysis.common, shape, (footing.height_mm - footing.bar_level_mm) / 1e3, top.diameter_mm / 1e3
    )


@cached
def unheld_moments_knm(analysis: Analysis, case: str) -> Array:
    """By support, the moment that nothing takes, where it matters."""
    forces = forces_of(analysis, case)
    standing, returned, whole = (
        np.hypot(*moments.T)
        for moments in (forces.by_column.unheld_knm, forces.by_heads.unheld_knm, forces.returned_knm)
    )
    unheld = np.where(standing > _SLIGHT_OFFSET_M * np.abs(forces.total_kn) + 1e-3, standing, 0.0)
    if analysis.foundation.plan.beams:
        return np.where(returned > _SLIGHT_SHARE * whole + 1e-3, standing + returned, unheld)
    return unheld

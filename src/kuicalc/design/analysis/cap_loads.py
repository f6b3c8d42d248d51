"""What a cap carries as a slab, and the moments that neither its piles nor its beams can take."""

from collections.abc import Collection
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.frame import frame_of
from kuicalc.design.analysis.sway import forces_for, forces_of, sway_for
from kuicalc.design.analysis.weights import cap_weight
from kuicalc.design.engine.scope import Scope, cached
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.foundation.footing import Footing
from kuicalc.design.foundation.weight import dry_kpa
from kuicalc.mechanics.cap import faces
from kuicalc.mechanics.cap.layout import turned
from kuicalc.mechanics.ground.profile import Array

# What the piles' own bending takes without harm: a share of the heads' moment, and a load this far off its pile.
_SLIGHT_SHARE, _SLIGHT_OFFSET_M = 0.2, 0.01
_Shares = tuple[float, tuple[tuple[int, float], ...]]


class LoadedSlab(NamedTuple):
    """A slab at its worst, for any weight that its cap may have and any place at which its piles may stand.

    `bent` has the faces under their largest moments, and `sheared` under their largest shears.
    `piles_kn` has the piles' forces for each weight, which an offset may change by `allowance_kn` either way.
    """

    slab: faces.Slab
    piles_kn: list[list[float]]
    allowance_kn: list[float]
    bent: list[faces.Face]
    sheared: list[faces.Face]

    def most_kn(self, piles: Collection[int]) -> float:
        """The most that these piles push or pull together. An offset gives them only what it takes from the others."""
        own = sum(self.allowance_kn[pile] for pile in piles)
        moved = min(own, sum(self.allowance_kn) - own)
        return max(abs(sum(forces[pile] for pile in piles)) for forces in self.piles_kn) + moved


@cached
def _slabs(analysis: Analysis) -> list[faces.Slab | None]:
    footings, offsets = analysis.foundation.footings.values(), frame_of(analysis).allowance_m.tolist()
    return list(map(Footing.slab_within, footings, offsets))


def is_slab(analysis: Analysis, support: PlacedSupport) -> bool:
    return support.cap is not None and _slabs(analysis)[support.number] is not None


@cached
def loaded(analysis: Analysis, support: PlacedSupport, case: str, is_overstrong: bool = False) -> LoadedSlab:
    foundation, slab, own = analysis.foundation, _slabs(analysis)[support.number], support.piles
    assert slab is not None
    footing, forces, heads = (
        foundation.footings[support.name],
        forces_for(analysis, case, is_overstrong),
        np.zeros((support.count, 2)),
    )
    if foundation.cases[case].is_lateral:
        solved = sway_for(analysis, case, is_overstrong)
        solved.of(support.name)  # raises if the heads' forces are not known
        assert solved.heads is not None
        heads = turned(
            solved.heads.moment_knm[own] + footing.mid_height_m * solved.heads.shear_kn[own],
            -footing.angle_deg,
        )
    allowance = np.copysign(forces.allowance_kn[own], forces.pile_kn[own])
    # A pile that stands further out gains arm and not force, so the two allowances never act together.
    offsets = [(allowance, 0.0)]
    if slab.offset_m:
        offsets += [(0 * allowance, slab.offset_m), (-allowance, 0.0), (allowance, -slab.offset_m)]
    weighed = [
        (forces.pile_kn[own] + (added_kn - forces.weight_kn[support.number]) / support.count, weight_kpa)
        for added_kn, weight_kpa in _weights(analysis, support)
    ]
    found = [
        face
        for piles_kn, weight_kpa in weighed
        for more_kn, shift_m in offsets
        for face in faces.faces(slab, piles_kn + more_kn, heads, weight_kpa, shift_m)
    ]
    return LoadedSlab(
        slab,
        [piles_kn.tolist() for piles_kn, _ in weighed],
        forces.allowance_kn[own].tolist(),
        faces.worst_faces(found, attrgetter("moment_knm")),
        faces.worst_faces(found, attrgetter("shear_kn")),
    )


@cached
def _weights(analysis: Analysis, support: PlacedSupport) -> list[tuple[float, float]]:
    """The ends of what a cap may weigh: what is then added to the support's force, and the weight by area."""
    options = analysis.foundation.plan.foundation
    most = cap_weight(analysis, support, False)
    # Left out, add_cap_weight does not tell whether the piles' forces hold the weight.
    if "add_cap_weight" not in options.model_fields_set:
        return [(0.0, 0.0), (0.0, dry_kpa(most))]
    # Water that lifts the cap relieves the piles too, which forces that are given whole cannot show.
    ends = [
        (sheet["W_f"], sheet["W_f"] / sheet["A_f"]) if options.add_cap_weight else (0.0, dry_kpa(sheet))
        for sheet in (most, cap_weight(analysis, support, True))
    ]
    return list(dict.fromkeys(ends))


@cached
def _shares(
    _: Scope, shape: tuple[tuple[float, ...], ...], offset_m: float, depth_m: float, diameter_m: float
) -> _Shares:
    low, high, column, *piles = map(np.array, shape)
    slab = faces.Slab(low, high, column, np.array(piles), offset_m)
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
    shape = tuple(map(tuple, np.vstack([slab.low, slab.high, slab.column, slab.piles]).tolist()))
    return _shares(
        analysis.common,
        shape,
        slab.offset_m,
        (footing.height_mm - footing.bar_level_mm) / 1e3,
        top.diameter_mm / 1e3,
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

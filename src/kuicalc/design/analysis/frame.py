"""Each pile's own axial force and each beam's moments, from the columns' loads and what the heads give back."""

from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Coefficient
from kuicalc.core.text import Text
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.weights import added_weights
from kuicalc.design.engine.scope import cached
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.foundation.cases import with_bases
from kuicalc.mechanics.body.rc import MODULUS
from kuicalc.mechanics.cap.grillage import Grillage, RigidCap, Shared, Span
from kuicalc.mechanics.catalog.works import PRACTICE
from kuicalc.mechanics.ground.profile import Array

USUAL_OFFSET = Coefficient(
    "usual_offset_mm",
    100,
    (0, 500),
    "mm",
    Text("入力がない場合に見込む施工誤差", "Construction offset where none is given"),
    PRACTICE,
)
_ROW_WITHIN = 0.25  # of a diameter


class Frame(NamedTuple):
    """The caps and beams, with an entry for each support in each array.

    Piles that have no places have no `grillage`: their support is a point, which shares out no moment.
    `lever_m` runs from the heads up to where the shear comes in. `allowance_m` is the construction offset allowed for.
    """

    grillage: Grillage | None
    counts: Array
    lever_m: Array
    eccentricity_m: Array
    design_eccentricity_m: Array
    allowance_m: Array
    worst_shares: tuple[Array, Array]
    beam_ends: NDArray[np.intp]

    def share(self, moments_knm: Array) -> Shared:
        if self.grillage:
            return self.grillage.share(moments_knm)
        none = np.zeros_like(moments_knm)
        return Shared(none[:0], none[:, 0], self.worst_shares[0], none, none)


@dataclass(frozen=True, eq=False)
class Forces:
    """One case. Moments are vectors in plan, as in `Grillage`.

    By support: `given_kn` by the loads, any cap's `weight_kn`, `added_kn` from the beams, `total_kn` on its piles, and
    the moments `standing_knm` of its column and `returned_knm` of its heads. `held_kn` is what the heads add through
    the beams that the loads hold already.
    By pile: `pile_kn`, of which `turning_kn` is from the cap's moments, and `allowance_kn` either way for an offset.
    """

    given_kn: Array
    weight_kn: Array
    added_kn: Array
    held_kn: Array
    total_kn: Array
    standing_knm: Array
    returned_knm: Array
    by_column: Shared
    by_heads: Shared
    pile_kn: Array
    turning_kn: Array
    allowance_kn: Array
    end_allowance_knm: Array

    @property
    def ends_knm(self) -> Array:
        """Each beam's moment at its start and its end."""
        return self.by_column.ends_knm + self.by_heads.ends_knm


def spring_kn_m(analysis: Analysis, support: PlacedSupport) -> float:
    """The secant of a pile's curve at its long-term load, or with no curve, the pile's own stiffness."""
    foundation, of_type = analysis.foundation, analysis.of_type(support.pile)
    with suppress(CalculationError):
        curve = of_type.curve(analysis.ground_at_rest(support.boring))[1]
        load = foundation.long_term_kn[support.number] / support.count
        if load := min(max(load, 0.05 * curve.ultimate_kn), 0.5 * curve.ultimate_kn):
            return 1e3 * load / curve.at(load)[0]
    return min(of_type.axial_stiffness_kn()) / of_type.pile.length_m


@cached
def frame_of(analysis: Analysis) -> Frame:
    foundation = analysis.foundation
    counts = np.array([float(support.count) for support in foundation.supports])
    if not foundation.is_laid_out:
        none, shares = np.zeros((len(counts), 2)), (np.zeros(len(foundation.owners)), np.zeros((0, 2)))
        return Frame(None, counts, none[:, 0], none, none, none[:, 0], shares, np.zeros((0, 2), np.intp))
    footings, beams = list(foundation.footings.values()), foundation.beams
    caps = [
        RigidCap(
            footing.column_m,
            footing.piles_m,
            spring_kn_m(analysis, support) if beams and support.count > 1 else 1.0,
            _ROW_WITHIN * foundation.piles[support.pile].segments[0].diameter_mm / 1e3,
        )
        for support, footing in zip(foundation.supports, footings, strict=True)
    ]
    spans = [
        Span(*ends, MODULUS(F_c=one.fc_mpa) * one.width_mm * one.depth_mm**3 / 12e9)
        for one, ends, *_ in beams
    ]
    # Beams that are not given are outside the calculation, and by custom they take the offset.
    if (allowed := foundation.plan.foundation.construction_offset_mm) is None:
        allowed = analysis.coefficients[USUAL_OFFSET] if beams else 0.0
    grillage = Grillage(caps, spans)
    return Frame(
        grillage,
        counts,
        foundation.levers_m,
        grillage.eccentricity_m,
        np.array([f.on_plan(f.design_mm).mean(axis=0) - f.column_m for f in footings]),
        np.array([0.0 if footing.is_measured else allowed / 1e3 for footing in footings]),
        grillage.worst_shares(),
        grillage.nodes,
    )


class _Columns(NamedTuple):
    """What the columns alone do. `added_kn` is the part of the beams' forces that the table does not hold already."""

    given_kn: Array
    weight_kn: Array
    moments_knm: Array
    shared: Shared
    added_kn: Array


@cached
def _columns(analysis: Analysis, case: str) -> _Columns:
    """A flag speaks for its own case's part of the loads, and not for its base's. No table knows the measured offsets."""
    foundation, frame = analysis.foundation, frame_of(analysis)
    names = with_bases(foundation.cases, case)
    totals = [np.array(foundation.loads_kn[name], dtype=float) for name in names]
    force = totals[0]
    weight = np.array([sheet["W_f"] for sheet in added_weights(analysis, case)] or 0 * force)
    moments = -force[:, None] * frame.eccentricity_m
    held = np.zeros_like(moments)
    for name, total, below in zip(names, totals, [*totals[1:], 0 * force], strict=True):
        if foundation.cases[name].holds_eccentricity:
            held -= (total - below)[:, None] * frame.design_eccentricity_m
    for moment in foundation.plan.moments:
        if moment.case in names:
            at, vector = foundation.by_name[moment.support].number, (moment.my_knm, moment.mx_knm)
            moments[at] += vector
            if foundation.cases[moment.case].includes_beam_forces:
                held[at] += vector
    shared = frame.share(moments)
    added = frame.share(moments - held).added_kn if held.any() else shared.added_kn
    return _Columns(force, weight, moments, shared, added)


@cached
def _levered(analysis: Analysis) -> tuple[NDArray[np.intp], Array]:
    """The columns that stand off their piles, and the loads on them that put one kN on the piles of each in turn."""
    frame = frame_of(analysis)
    eccentric = np.flatnonzero(np.hypot(*frame.eccentricity_m.T) > 1e-6)
    on_piles = np.eye(len(eccentric))
    for column, at in enumerate(eccentric):
        moments = np.zeros_like(frame.eccentricity_m)
        moments[at] = -frame.eccentricity_m[at]
        on_piles[:, column] += frame.share(moments).added_kn[eccentric]
    return eccentric, np.linalg.pinv(on_piles).astype(float)


def _less_what_is_held(analysis: Analysis, columns: _Columns, held_kn: Array) -> tuple[Array, Shared]:
    """The columns' moments, and how they are shared. What a table holds of the beams' shears has no lever to the piles."""
    frame = frame_of(analysis)
    if not held_kn.any() or not len((levered := _levered(analysis))[0]):
        return columns.moments_knm, columns.shared
    (eccentric, loads), moments = levered, columns.moments_knm.copy()
    moments[eccentric] += (loads @ held_kn[eccentric])[:, None] * frame.eccentricity_m[eccentric]
    return moments, frame.share(moments)


def forces_with(
    analysis: Analysis,
    case: str,
    shear_kn: Array,
    moment_knm: Array,
    earlier: Forces | None = None,
    is_repeated: bool = False,
) -> Forces:
    """The forces when each pile's head has this shear and this moment.

    `earlier` has the forces of the case's base, or if the case `is_repeated`, its own. A table holds nothing of a repeat.
    """
    frame, columns, owners = frame_of(analysis), _columns(analysis, case), analysis.foundation.owners
    returned = np.add.reduceat(
        moment_knm + frame.lever_m[owners, None] * shear_kn, np.flatnonzero(np.diff(owners, prepend=-1))
    )
    by_heads, held = frame.share(returned), earlier.held_kn if earlier else 0 * columns.given_kn
    if analysis.foundation.cases[case].includes_beam_forces and not is_repeated:
        held = held + by_heads.added_kn - (earlier.by_heads.added_kn if earlier else 0.0)
    added = columns.added_kn + (by_heads.added_kn - held)
    total = columns.given_kn + columns.weight_kn + added
    standing, by_column = _less_what_is_held(
        analysis, columns, columns.shared.added_kn - columns.added_kn + held
    )
    offset_knm, (on_piles, on_ends) = np.abs(total) * frame.allowance_m, frame.worst_shares
    pile_kn = (total / frame.counts)[owners] + by_column.piles_kn + by_heads.piles_kn
    return Forces(
        columns.given_kn,
        columns.weight_kn,
        added,
        held,
        total,
        standing,
        returned,
        by_column,
        by_heads,
        np.round(pile_kn, 7) if frame.grillage else pile_kn,  # so that its round-off parts no like piles
        by_column.piles_kn + by_heads.piles_kn,
        np.round(offset_knm[owners] * on_piles, 7),
        offset_knm[frame.beam_ends] * on_ends,
    )


@cached
def standing_forces(analysis: Analysis, case: str) -> Forces:
    """The forces with nothing given back by the heads."""
    nothing = np.zeros((len(analysis.foundation.owners), 2))
    return forces_with(analysis, case, nothing, nothing)

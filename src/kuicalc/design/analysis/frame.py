"""Each pile's own axial force and each beam's moments, from the columns' loads and what the heads give back."""

from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Coefficient
from kuicalc.core.text import Text
from kuicalc.design.analysis.loads import own_kn
from kuicalc.design.analysis.neighbours import all_piles
from kuicalc.design.analysis.pile_curve import curve_of
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.model.project import Support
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
    """A plan's caps and beams, with an entry for each support in each array.

    `lever_m` runs from the heads up to where the shear comes in. `allowance_m` is the construction offset allowed for.
    """

    grillage: Grillage
    numbers: dict[str, int]
    counts: Array
    lever_m: Array
    design_eccentricity_m: Array
    allowance_m: Array
    worst_shares: tuple[Array, Array]


@dataclass(frozen=True, eq=False)
class Forces:
    """One case. Moments are vectors in plan, as in `Grillage`.

    By support: `added_kn` from the beams, `total_kn` on its piles, and the moments `standing_knm` of its column and
    `returned_knm` of its heads. By pile: `pile_kn`, and the `allowance_kn` either way for a construction offset.
    """

    added_kn: Array
    total_kn: Array
    standing_knm: Array
    returned_knm: Array
    by_column: Shared
    by_heads: Shared
    pile_kn: Array
    allowance_kn: Array
    end_allowance_knm: Array


def spring_kn_m(workings: Workings, support: Support) -> float:
    """The secant of a pile's curve at its long-term load, or with no curve, the pile's own stiffness."""
    with suppress(CalculationError):
        curve = curve_of(workings, support.pile, support.boring)[1]
        load = support.axial_kn[workings.project.lead_case] / support.count
        if load := min(max(load, 0.05 * curve.ultimate_kn), 0.5 * curve.ultimate_kn):
            return 1e3 * load / curve.at(load)[0]
    return min(workings.axial_stiffness_kn(support.pile)) / workings.project.piles[support.pile].length_m


@once
def frame_of(workings: Workings) -> Frame:
    project, plan = workings.project, workings.project.plan
    numbers, footings = (
        {name: at for at, name in enumerate(project.footings)},
        list(project.footings.values()),
    )
    caps = [
        RigidCap(
            footing.column_m,
            footing.piles_m,
            spring_kn_m(workings, support) if plan.beams and support.count > 1 else 1.0,
            _ROW_WITHIN * project.piles[support.pile].segments[0].diameter_mm / 1e3,
        )
        for support, footing in zip(project.supports, footings, strict=True)
    ]
    spans, levers = [], dict[int, float]()
    for beam in plan.beams:
        ends = numbers[beam.from_], numbers[beam.to]
        spans.append(Span(*ends, MODULUS(F_c=beam.fc_mpa) * beam.width_mm * beam.depth_mm**3 / 12e9))
        for end in (
            ends
        ):  # with no level given, the higher of a beam on the cap's underside and one flush with its top
            usual = max(beam.depth_mm / 2, footings[end].height_mm - beam.depth_mm / 2)
            levers[end] = max(levers.get(end, 0.0), usual if beam.lever_mm is None else beam.lever_mm)
    # Beams that are not given are outside the calculation, and by custom they take the offset.
    if (allowed := plan.foundation.construction_offset_mm) is None:
        allowed = workings.coefficients[USUAL_OFFSET] if plan.beams else 0.0
    grillage = Grillage(caps, spans)
    return Frame(
        grillage,
        numbers,
        np.array([float(support.count) for support in project.supports]),
        np.array([levers.get(at, footing.height_mm) for at, footing in enumerate(footings)]) / 1e3,
        np.array([f.on_plan(f.design_mm).mean(axis=0) - f.column_m for f in footings]),
        np.array([0.0 if footing.is_measured else allowed / 1e3 for footing in footings]),
        grillage.worst_shares(),
    )


class _Columns(NamedTuple):
    """What the columns alone do. `measured_kn` is the part of the beams' forces that measured offsets cause."""

    with_weight_kn: Array
    moments_knm: Array
    shared: Shared
    measured_kn: Array


@once
def _columns(workings: Workings, case: str) -> _Columns:
    project, frame = workings.project, frame_of(workings)
    force = np.array([support.axial_kn[case] for support in project.supports])
    with_weight = np.array([own_kn(workings, support, case) for support in project.supports])
    cases = [case]
    while base := project.cases[cases[-1]].base:
        cases.append(base)
    moments = -force[:, None] * frame.grillage.eccentricity_m
    for moment in project.plan.moments:
        if moment.case in cases:
            moments[frame.numbers[moment.support]] += moment.my_knm, moment.mx_knm
    by_offsets = force[:, None] * (frame.design_eccentricity_m - frame.grillage.eccentricity_m)
    return _Columns(
        with_weight, moments, frame.grillage.share(moments), frame.grillage.share(by_offsets).added_kn
    )


def forces_with(workings: Workings, case: str, shear_kn: Array, moment_knm: Array) -> Forces:
    """The forces when each pile's head has this shear and this moment."""
    frame, columns, owners = frame_of(workings), _columns(workings, case), all_piles(workings).owners
    returned = frame.grillage.per_cap(moment_knm + frame.lever_m[owners, None] * shear_kn)
    by_heads = frame.grillage.share(returned)
    is_included = workings.project.cases[case].includes_beam_forces
    added = columns.measured_kn if is_included else columns.shared.added_kn + by_heads.added_kn
    total = columns.with_weight_kn + added
    offset_knm, (on_piles, on_ends) = np.abs(total) * frame.allowance_m, frame.worst_shares
    return Forces(
        added,
        total,
        columns.moments_knm,
        returned,
        columns.shared,
        by_heads,
        np.round((total / frame.counts)[owners] + columns.shared.piles_kn + by_heads.piles_kn, 7),
        np.round(offset_knm[owners] * on_piles, 7),
        offset_knm[frame.grillage.nodes] * on_ends,
    )


@once
def standing_forces(workings: Workings, case: str) -> Forces:
    """The forces with nothing given back by the heads."""
    nothing = np.zeros_like(all_piles(workings).places_m)
    return forces_with(workings, case, nothing, nothing)

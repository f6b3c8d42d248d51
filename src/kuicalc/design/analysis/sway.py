"""The lateral analysis of one case: every pile of the building under the rigid floor."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial
from itertools import chain, compress, starmap
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError, MissingData, NoSolution
from kuicalc.core.formula import Coefficient
from kuicalc.core.formula.batch import by_lane
from kuicalc.core.text import Message, Text, listed
from kuicalc.design.analysis import beams, plastic, tip_hold
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.frame import Forces, forces_with, frame_of, standing_forces
from kuicalc.design.analysis.loads import shear_kn, shear_of
from kuicalc.design.analysis.neighbours import rows_of
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.rigid_floor import FloorState, RigidFloor
from kuicalc.design.analysis.unsupported import has_p_delta
from kuicalc.design.engine.scope import cached, cached_for_each
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.foundation.cases import with_bases
from kuicalc.design.results.lateral import PUSHOVER_ENDS
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.head.joint import is_ductile
from kuicalc.mechanics.lateral.assembly import Assembly, spans_of
from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.gauges import Demands
from kuicalc.mechanics.lateral.pushover import Pushover
from kuicalc.mechanics.lateral.rigid_floor.rotation import Heads
from kuicalc.mechanics.lateral.softened import share_on_softened_springs
from kuicalc.mechanics.lateral.soil import STIFFEST, Position
from kuicalc.mechanics.lateral.springs import Springs

OVERSTRENGTH = Coefficient(
    "joint_overstrength",
    1.25,
    (1, 2),
    "",
    Text("降伏する杭頭接合部の耐力の割増し係数", "Overstrength of a joint that yields"),
    OURS,
)
_MOST_ROUNDS, _AGREE_WITHIN = 25, 1e-3


class PileRow(NamedTuple):
    """So many of a support's piles that stand alike and carry alike, and the beam that stands for each."""

    piles: int
    position: Position
    axial_kn: float
    beam: Beam


class SwayedRow(NamedTuple):
    """A `PileRow` with its solution. Only a pushover has `demands`."""

    piles: int
    position: Position
    axial_kn: float
    beam: Beam
    deflection: Deflection
    demands: Demands | None = None


Models = dict[str, list[PileRow]]


@dataclass(frozen=True)
class Sway:
    """The lateral analysis of one case.

    By support: its solved piles, or why there are none. `beam_numbers` has their places in the pushover, with their forces.

    `tip_reactions` has the force and moment at each tip whose support takes a share that matters.
    `softened` has each beam with the springs that it was solved on, where the head's displacement sets them.
    One that is solved has its `heads` in plan, and the `forces` on which the piles and the beams agreed.
    Only a `floor` on a plan can turn, and has a state of its own.
    """

    supports: dict[str, list[SwayedRow] | CalculationError]
    pushover: Pushover | None = None
    beam_numbers: dict[str, list[tuple[int, float]]] = field(default_factory=dict)
    tip_reactions: dict[Beam, tuple[float, float]] = field(default_factory=dict)
    softened: dict[Beam, Beam] = field(default_factory=dict)
    floor: FloorState | None = None
    heads: Heads | None = None
    forces: Forces | None = None

    def of(self, support: str) -> list[SwayedRow]:
        if isinstance(rows := self.supports[support], CalculationError):
            raise rows.again()
        return rows

    def solved(self) -> dict[str, list[SwayedRow]]:
        return {name: rows for name, rows in self.supports.items() if isinstance(rows, list)}

    @cached_property
    def fixities(self) -> dict[Beam, float]:
        """Each support's degree of fixity. No check needs these, and they cost one more solve."""
        solved = {row.beam: row.deflection for rows in self.solved().values() for row in rows}
        piles, shapes = [self.softened.get(beam, beam) for beam in solved], list(solved.values())
        found = (Assembly(piles[span]).fixities(shapes[span]).tolist() for span in spans_of(piles))
        return dict(zip(solved, chain.from_iterable(found), strict=True))


@cached
def sway(analysis: Analysis, case: str) -> Sway:
    try:
        return _with_forces_that_agree(analysis, case)
    except CalculationError as error:
        return Sway({support.name: error.again() for support in analysis.foundation.supports})


def _with_forces_that_agree(analysis: Analysis, case: str) -> Sway:
    """The heads' moments change the piles' axial forces, which change the joints, and so the moments."""
    foundation = analysis.foundation
    axial, result = standing_forces(analysis, case).pile_kn, None
    is_affected = (
        foundation.cases[case].term == "ultimate"
        or has_p_delta(analysis, case)
        or any(foundation.piles[pile].restraint == "joint" for pile, _ in foundation.placings)
    )
    base = _base_forces(analysis, case)
    for done in range(_MOST_ROUNDS):
        result = _under(analysis, case, axial.tolist(), result)
        if result.heads is None:
            return result
        forces = forces_with(analysis, case, result.heads.shear_kn, result.heads.moment_knm, base)
        change = forces.pile_kn - axial
        if not is_affected or np.abs(change).max() <= _AGREE_WITHIN * max(np.abs(axial).max(), 1.0):
            return replace(result, forces=forces)
        axial = axial + change * (1.0 if done < _MOST_ROUNDS // 5 else 0.5)
    raise NoSolution(
        Message(
            "forces-do-not-settle",
            "杭頭の曲げと、それによる杭の軸力が収束しません。基礎梁を強くするか、杭の間隔を広げてください。",
            "The heads' moments and the axial forces that they add do not settle. Stiffen the beams, or spread the piles.",
        )
    )


def _base_forces(analysis: Analysis, case: str) -> Forces | None:
    """The forces of a base that has a shear of its own, where a table holds a part of what the heads give back."""
    cases = analysis.foundation.cases
    names = with_bases(cases, case)
    if names[1:] and cases[names[1]].is_lateral and any(cases[one].includes_beam_forces for one in names):
        return forces_of(analysis, names[1])
    return None


@cached
def forces_of(analysis: Analysis, case: str) -> Forces:
    """A case's forces. If the lateral analysis has failed, and says so itself, they are the columns' alone."""
    solved = sway(analysis, case).forces if analysis.foundation.cases[case].is_lateral else None
    return solved or standing_forces(analysis, case)


def has_pushover(analysis: Analysis, _: str) -> bool:
    """Whether any case has one."""
    return any(case.term == "ultimate" and case.is_lateral for case in analysis.foundation.cases.values())


def _beams(
    analysis: Analysis, pile: str, boring: str, case: str, rows: list[tuple[Position, float]]
) -> list[Beam | CalculationError]:
    """A beam for each position and axial force of one pile type in one boring, or the reason that it has none.

    The laws are worked out once for each force. Like rows share a beam, unless a floor that turns moves them apart.
    """
    is_ultimate, can_turn = analysis.foundation.cases[case].term == "ultimate", analysis.foundation.has_plan
    forces, where = list({axial_kn: None for _, axial_kn in rows}), (pile, boring, case, rows[0][0])
    # Forces that a grillage changes are trials, and an elastic beam is quicker to make than to find.
    if is_ultimate and not frame_of(analysis).grillage:
        built = cached_for_each(analysis, plastic.plastic_beam, where, forces)
    else:
        built = by_lane(
            partial(plastic.plastic_beam if is_ultimate else beams.elastic_beam, analysis, *where), forces
        )
    by_force = dict(zip(forces, built, strict=True))
    beds: dict[Position, Springs] = {}

    def placed(position: Position, axial_kn: float) -> Beam | CalculationError:
        if isinstance(beam := by_force[axial_kn], CalculationError):
            return beam
        if position not in beds:  # whether there are springs does not depend on the position
            ground = analysis.ground(boring, case)
            beds[position] = beams.springs_of(analysis.of_type(pile), ground, position, is_ultimate)
        return beam.on(beds[position])

    return list(starmap(placed if can_turn else cache(placed), rows))


def _under(analysis: Analysis, case: str, axial_kn: list[float], last: Sway | None) -> Sway:
    """The piles under these axial forces, which go by pile."""
    foundation = analysis.foundation
    is_shaded = foundation.lateral.is_nonlinear(foundation.cases[case].term == "ultimate")
    rows = rows_of(analysis, shear_of(analysis, case).heading_deg if is_shaded else None)
    alike: dict[tuple[str, str], list[tuple[Position, float]]] = {}
    for support, own in zip(foundation.supports, rows, strict=True):
        alike.setdefault((support.pile, support.boring), []).extend(
            [(r.position, axial_kn[r.first]) for r in own]
        )
    built = {placing: iter(_beams(analysis, *placing, case, own)) for placing, own in alike.items()}
    models: Models = {}
    failures: dict[str, CalculationError] = {}
    for support, own in zip(foundation.supports, rows, strict=True):
        models[support.name] = []
        for (piles, position, first), beam in zip(own, built[support.pile, support.boring], strict=False):
            if isinstance(beam, CalculationError):
                failures.setdefault(support.name, beam)
            else:
                models[support.name].append(PileRow(piles, position, axial_kn[first], beam))
    if failures:
        return Sway({name: failures.get(name) or _share_unknown(list(failures)) for name in models})
    return _with_tips_that_hold(analysis, case, models, last)


@cached
def overstrong_sway(analysis: Analysis, case: str) -> Sway | None:
    """The same pushover with each ductile joint stronger than its nominal strength. None if no joint has yielded."""
    foundation, solved = analysis.foundation, sway(analysis, case).solved()
    if not any(_has_yielded(row) for rows in solved.values() for row in rows):
        return None
    ductile: list[SwayedRow] = []
    for pile in {
        name: None for name, _ in foundation.placings if foundation.piles[name].restraint == "joint"
    }:
        rows = [
            row for support in foundation.supports if support.pile == pile for row in solved[support.name]
        ]
        ductile += compress(
            rows, by_lane(partial(_is_ductile, analysis.of_type(pile)), [r.axial_kn for r in rows])
        )
    if not any(map(_has_yielded, ductile)):
        return None
    factor = analysis.coefficients[OVERSTRENGTH]
    stronger = {row.beam: replace(row.beam, joint_knm=factor * row.beam.joint_knm) for row in ductile}
    models = {name: [PileRow(*row[:4]) for row in rows] for name, rows in solved.items()}
    result = _solved(analysis, case, _swapped(models, stronger))
    if result.heads is None:
        return result
    shear, moment, nominal = result.heads.shear_kn, result.heads.moment_knm, sway(analysis, case).forces
    return replace(result, forces=forces_with(analysis, case, shear, moment, nominal, is_repeated=True))


def has_overstrong_forces(analysis: Analysis, case: str) -> bool:
    """Whether stronger joints give a case other axial forces and other moments in its caps and beams."""
    loaded = analysis.foundation.cases[case]
    if loaded.term != "ultimate" or not loaded.is_lateral or not analysis.foundation.is_laid_out:
        return False
    stronger = overstrong_sway(analysis, case)
    return stronger is not None and stronger.forces is not None


def sway_for(analysis: Analysis, case: str, is_overstrong: bool) -> Sway:
    """A case's lateral analysis, with the stronger joints if they are asked for and any joint yields."""
    return (overstrong_sway(analysis, case) if is_overstrong else None) or sway(analysis, case)


def forces_for(analysis: Analysis, case: str, is_overstrong: bool) -> Forces:
    """A case's forces, with the stronger joints likewise."""
    return (sway_for(analysis, case, True).forces if is_overstrong else None) or forces_of(analysis, case)


def _has_yielded(row: SwayedRow) -> bool:
    return row.demands is not None and row.demands.joint_knm >= row.beam.joint_knm


def _is_ductile(of_type: PileAnalysis, axial_kn: float) -> bool:
    return is_ductile(of_type.joint_at(axial_kn))


def _swapped(models: Models, changes: dict[Beam, Beam]) -> Models:
    return {
        name: [PileRow(*row[:3], changes.get(row.beam, row.beam)) for row in rows]
        for name, rows in models.items()
    }


def _with_tips_that_hold(analysis: Analysis, case: str, models: Models, last: Sway | None) -> Sway:
    """Unless the user says how tips are held, one that its ground cannot hold is set free, and all is solved again."""
    foundation, share = analysis.foundation, analysis.coefficients[tip_hold.MATTERS_FROM]
    while True:
        result = last = _solved(analysis, case, models, last)
        solved = result.solved()
        reactions = {
            row.beam: reaction
            for rows in solved.values()
            for row in rows
            if (reaction := tip_hold.tip_reaction(row.beam, row.deflection, share))
        }
        if foundation.lateral.tip or (solved and not reactions) or not (solved or result.pushover):
            return replace(result, tip_reactions=reactions)
        # A pushover that falls short is repeated with every tip free, so that its peak owes nothing to them.
        slipping = {
            beam: replace(beam, tip="free")
            for support in foundation.supports
            for _, _, axial_kn, beam in models[support.name]
            if beam.tip != "free"
            and (
                not solved
                or (
                    beam in reactions and reactions[beam][0] > _tip_hold_kn(analysis, support, case, axial_kn)
                )
            )
        }
        if not slipping:
            return replace(result, tip_reactions=reactions)
        models = _swapped(models, slipping)


def _tip_hold_kn(analysis: Analysis, support: PlacedSupport, case: str, axial_kn: float) -> float:
    where = analysis.ground(support.boring, case), analysis.foundation.cases[case].term
    try:
        return tip_hold.tip_hold(analysis.of_type(support.pile), *where, axial_kn)["Q_a"]
    except CalculationError:
        return 0.0


def _solved(analysis: Analysis, case: str, models: Models, last: Sway | None = None) -> Sway:
    """The piles under the case's shear. `last` is a nearby solution to begin from."""
    counts: Counter[Beam] = Counter()
    for rows in models.values():
        for row in rows:
            counts[row.beam] += row.piles
    floor = RigidFloor(analysis, case, list(counts.values()))
    try:
        if analysis.foundation.cases[case].term == "ultimate":
            result = _pushed(analysis, case, models, list(counts), floor)
        else:
            result = _shared(analysis, case, models, list(counts), floor, last)
    except NoSolution as error:
        return Sway(dict.fromkeys(models, error.again()))
    shapes = [(row.piles, row.deflection) for rows in result.solved().values() for row in rows]
    return replace(result, floor=floor.state, heads=floor.heads(shapes)) if shapes else result


def _shared(
    analysis: Analysis, case: str, models: Models, piles: list[Beam], floor: RigidFloor, last: Sway | None
) -> Sway:
    shear = shear_kn(analysis, case)
    if last and last.floor:
        floor.begin_at([row.deflection for rows in last.solved().values() for row in rows], last.floor)
    if analysis.foundation.lateral.soil == "head-displacement":
        carry = partial(floor.carry, shear_kn=shear)
        softened, deflections = share_on_softened_springs(
            piles, carry, shear, analysis.coefficients[STIFFEST]
        )
    else:
        softened, deflections = [], floor.carry(piles, shear)
    solved = dict(zip(piles, deflections, strict=True))
    return Sway(
        {name: [SwayedRow(*row, solved[row.beam]) for row in rows] for name, rows in models.items()},
        softened=dict(zip(piles, softened, strict=False)),
    )


def _pushed(analysis: Analysis, case: str, models: Models, piles: list[Beam], floor: RigidFloor) -> Sway:
    shear = shear_kn(analysis, case)
    pushover = floor.push(piles, shear, analysis.foundation.lateral.max_displacement_mm / 1e3)
    number = {beam: index for index, beam in enumerate(piles)}
    numbers = {name: [(number[row.beam], row.axial_kn) for row in rows] for name, rows in models.items()}
    if (carried := pushover.carried) is None:
        return Sway(dict.fromkeys(models, _falls_short(pushover, shear)), pushover, numbers)
    solved = {
        name: [SwayedRow(*row, *carried[number[row.beam]]) for row in rows] for name, rows in models.items()
    }
    return Sway({**solved}, pushover, numbers)


def _falls_short(pushover: Pushover, shear_kn: float) -> NoSolution:
    peak, end = f"{math.floor(pushover.peak_kn)} kN", PUSHOVER_ENDS[pushover.end]
    return NoSolution(
        Message(
            "pushover-falls-short",
            f"杭基礎が水平力 {shear_kn:g} kN を負担できません（最大 {peak}、{end.ja}）。杭の本数、径、耐力を増やしてください。",
            f"The piles cannot carry the shear of {shear_kn:g} kN: they reach {peak}, and {end.en}. "
            "Use more, wider or stronger piles.",
            shear_kn=shear_kn,
            peak_kn=pushover.peak_kn,
            end=pushover.end,
            keys=("max_displacement_mm",) * (pushover.end == "displacement"),
        )
    )


def _share_unknown(supports: list[str]) -> MissingData:
    names = listed([*supports[:3], *(["…"] if len(supports) > 3 else [])])
    return MissingData(
        Message(
            "share-of-shear-unknown",
            f"{names.ja} の杭をモデル化できないため、水平力の分担が決まりません。先にその支点を解決してください。",
            f"The piles of {names.en} cannot be modelled, so the shear cannot be shared out. Mend that first.",
            supports=supports[:3],
        )
    )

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
from kuicalc.core.text import Text, listed
from kuicalc.design.analysis import beams, plastic, tip_hold
from kuicalc.design.analysis.floor_plan import FloorState, floor_state, places_in_case
from kuicalc.design.analysis.frame import Forces, forces_with, standing_forces
from kuicalc.design.analysis.loads import own_kn, shear_kn
from kuicalc.design.analysis.neighbours import all_piles
from kuicalc.design.analysis.unsupported import has_p_delta
from kuicalc.design.analysis.workings import Workings, once, once_for_each
from kuicalc.design.model.project import Support
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.head.joint import is_ductile
from kuicalc.mechanics.lateral.assembly import Assembly, spans_of
from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.gauges import Demands
from kuicalc.mechanics.lateral.pushover import Pushover
from kuicalc.mechanics.lateral.rigid_floor.rotation import Start, TurningFloor
from kuicalc.mechanics.lateral.rigid_floor.shear import share_shear
from kuicalc.mechanics.lateral.rigid_floor.translation import Floor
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
Models = dict[str, list[tuple[beams.Row, Beam]]]


class SwayedRow(NamedTuple):
    row: beams.Row
    beam: Beam
    deflection: Deflection
    demands: Demands | None = None


@dataclass(frozen=True)
class Sway:
    """The lateral analysis of one case.

    By support: its solved piles, or why there are none. `beam_numbers` are their places in the pushover.

    `tip_reactions` has the force and moment at each tip whose support takes a share that matters.
    `softened` has each beam with the springs that it was solved on, where the head's displacement sets them.
    A layout also has its `floor`, and the `forces` on which the piles and the beams agreed after so many `rounds`.
    """

    supports: dict[str, list[SwayedRow] | CalculationError]
    pushover: Pushover | None = None
    beam_numbers: dict[str, list[tuple[beams.Row, int]]] = field(default_factory=dict)
    tip_reactions: dict[Beam, tuple[float, float]] = field(default_factory=dict)
    softened: dict[Beam, Beam] = field(default_factory=dict)
    floor: FloorState | None = None
    forces: Forces | None = None
    rounds: int = 1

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


@once
def sway(workings: Workings, case_name: str) -> Sway:
    if not workings.project.is_laid_out:
        forces = {s.name: [own_kn(workings, s, case_name) / s.count] for s in workings.project.supports}
        return _under(workings, case_name, forces, None)
    try:
        return _with_forces_that_agree(workings, case_name)
    except CalculationError as error:
        return Sway(dict.fromkeys(workings.project.by_name, error.again()))


def _with_forces_that_agree(workings: Workings, case_name: str) -> Sway:
    """The heads' moments change the piles' axial forces, which change the joints, and so the moments."""
    project, spans = workings.project, all_piles(workings).spans
    axial, result = standing_forces(workings, case_name).pile_kn, None
    is_affected = (
        project.cases[case_name].term == "ultimate"
        or has_p_delta(workings, case_name)
        or any(project.piles[pile].restraint == "joint" for pile, _ in project.placings)
    )
    for done in range(_MOST_ROUNDS):
        result = _under(
            workings, case_name, {name: axial[span].tolist() for name, span in spans.items()}, result
        )
        if result.floor is None:
            return result
        forces = forces_with(workings, case_name, result.floor.heads.shear_kn, result.floor.heads.moment_knm)
        change = forces.pile_kn - axial
        if not is_affected or np.abs(change).max() <= _AGREE_WITHIN * max(np.abs(axial).max(), 1.0):
            return replace(result, forces=forces, rounds=done + 1)
        axial = axial + change * (1.0 if done < _MOST_ROUNDS // 5 else 0.5)
    raise NoSolution(
        Text(
            "杭頭の曲げと、それによる杭の軸力が収束しません。基礎梁を強くするか、杭の間隔を広げてください。",
            "The heads' moments and the axial forces that they add do not settle. Stiffen the beams, or spread the piles.",
        )
    )


def forces_of(workings: Workings, case_name: str) -> Forces:
    """A layout's forces. If the lateral analysis has failed, and says so itself, they are the columns' alone."""
    solved = sway(workings, case_name).forces if workings.project.cases[case_name].is_lateral else None
    return solved or standing_forces(workings, case_name)


def _beams(
    workings: Workings, pile: str, boring: str, case_name: str, rows: list[beams.Row]
) -> list[Beam | CalculationError]:
    """A beam for each row of one pile type in one boring, or the reason that it has none.

    The laws are worked out once for each axial force. Like rows share a beam, but in a layout each pile has its own.
    """
    is_ultimate, is_own = workings.project.cases[case_name].term == "ultimate", workings.project.is_laid_out
    forces, where = list({row.axial_kn: None for row in rows}), (pile, boring, case_name, rows[0].position)
    if (
        is_ultimate and not is_own
    ):  # a layout's forces are trials, and an elastic beam is quicker to make than to find
        built = once_for_each(workings, plastic.plastic_beam, where, forces)
    else:
        built = by_lane(
            partial(plastic.plastic_beam if is_ultimate else beams.elastic_beam, workings, *where), forces
        )
    by_force = dict(zip(forces, built, strict=True))
    beds: dict[Position, Springs] = {}

    def placed(position: Position, axial_kn: float) -> Beam | CalculationError:
        if isinstance(beam := by_force[axial_kn], CalculationError):
            return beam
        if position not in beds:  # whether there are springs does not depend on the position
            beds[position] = beams.springs_of(
                workings, pile, workings.ground(boring, case_name), position, is_ultimate
            )
        return beam.on(beds[position])

    return list(starmap(placed if is_own else cache(placed), (row[1:] for row in rows)))


def _under(workings: Workings, case_name: str, axial_kn: dict[str, list[float]], last: Sway | None) -> Sway:
    rows, supports = beams.rows_of(workings, case_name, axial_kn), workings.project.supports
    alike: dict[tuple[str, str], list[beams.Row]] = {}
    for support in supports:
        alike.setdefault((support.pile, support.boring), []).extend(rows[support.name])
    built = {placing: iter(_beams(workings, *placing, case_name, own)) for placing, own in alike.items()}
    models: Models = {}
    failures: dict[str, CalculationError] = {}
    for support in supports:
        models[support.name] = []
        for row, beam in zip(rows[support.name], built[support.pile, support.boring], strict=False):
            if isinstance(beam, CalculationError):
                failures.setdefault(support.name, beam)
            else:
                models[support.name].append((row, beam))
    if failures:
        return Sway({name: failures.get(name) or _share_unknown(list(failures)) for name in axial_kn})
    return _with_tips_that_hold(workings, case_name, models, last)


@once
def overstrong_sway(workings: Workings, case_name: str) -> Sway | None:
    """The same pushover with each ductile joint stronger than its nominal strength. None if no joint has yielded."""
    project, solved = workings.project, sway(workings, case_name).solved()
    if not any(_has_yielded(row) for rows in solved.values() for row in rows):
        return None
    ductile: list[SwayedRow] = []
    for pile in {name: None for name, _ in project.placings if project.piles[name].restraint == "joint"}:
        rows = [row for support in project.supports if support.pile == pile for row in solved[support.name]]
        ductile += compress(
            rows, by_lane(partial(_is_ductile, workings, pile), [r.row.axial_kn for r in rows])
        )
    if not any(map(_has_yielded, ductile)):
        return None
    factor = workings.coefficients[OVERSTRENGTH]
    stronger = {row.beam: replace(row.beam, joint_knm=factor * row.beam.joint_knm) for row in ductile}
    models = {name: [(row.row, row.beam) for row in rows] for name, rows in solved.items()}
    return _solved(workings, case_name, _swapped(models, stronger))


def _has_yielded(row: SwayedRow) -> bool:
    return row.demands is not None and row.demands.joint_knm >= row.beam.joint_knm


def _is_ductile(workings: Workings, pile: str, axial_kn: float) -> bool:
    return is_ductile(workings.joint_at(pile, axial_kn))


def _swapped(models: Models, changes: dict[Beam, Beam]) -> Models:
    return {name: [(row, changes.get(beam, beam)) for row, beam in rows] for name, rows in models.items()}


def _with_tips_that_hold(workings: Workings, case_name: str, models: Models, last: Sway | None) -> Sway:
    """Unless the user says how tips are held, one that its ground cannot hold is set free, and all is solved again."""
    project, share = workings.project, workings.coefficients[tip_hold.MATTERS_FROM]
    while True:
        result = last = _solved(workings, case_name, models, last)
        solved = result.solved()
        reactions = {
            row.beam: reaction
            for rows in solved.values()
            for row in rows
            if (reaction := tip_hold.tip_reaction(row.beam, row.deflection, share))
        }
        if project.lateral.tip or (solved and not reactions) or not (solved or result.pushover):
            return replace(result, tip_reactions=reactions)
        # A pushover that falls short is repeated with every tip free, so that its peak owes nothing to them.
        slipping = {
            beam: replace(beam, tip="free")
            for support in project.supports
            for row, beam in models[support.name]
            if beam.tip != "free"
            and (
                not solved
                or (
                    beam in reactions
                    and reactions[beam][0] > _tip_hold_kn(workings, support, case_name, row.axial_kn)
                )
            )
        }
        if not slipping:
            return replace(result, tip_reactions=reactions)
        models = _swapped(models, slipping)


def _tip_hold_kn(workings: Workings, support: Support, case_name: str, axial_kn: float) -> float:
    try:
        return tip_hold.tip_hold(workings, support.pile, support.boring, case_name, axial_kn)["Q_a"]
    except CalculationError:
        return 0.0


def _solved(workings: Workings, case_name: str, models: Models, last: Sway | None = None) -> Sway:
    """The piles under the case's shear. `last` is a nearby solution to begin from."""
    counts: Counter[Beam] = Counter()
    for rows in models.values():
        for row, beam in rows:
            counts[beam] += row.piles
    try:
        if workings.project.cases[case_name].term == "ultimate":
            return _pushed(workings, case_name, models, counts)
        return _shared(workings, case_name, models, counts, last)
    except NoSolution as error:
        return Sway(dict.fromkeys(models, error.again()))


def _shared(
    workings: Workings, case_name: str, models: Models, counts: Counter[Beam], last: Sway | None
) -> Sway:
    project, shear, state, start = workings.project, shear_kn(workings, case_name), None, None
    if last and last.floor:
        start = Start([row.deflection for rows in last.solved().values() for row in rows], last.floor.point)

    def solve(piles: list[Beam]) -> list[Deflection]:
        nonlocal state, start
        if not project.is_laid_out:
            return share_shear(piles, list(counts.values()), shear)
        floor = TurningFloor(piles, places_in_case(workings, case_name))
        point = floor.carry(shear, start)
        state, start = floor_state(workings, case_name, floor, point), Start(floor.deflections(point), point)
        return list(start.deflections)

    if project.lateral.soil == "head-displacement":
        softened, deflections = share_on_softened_springs(
            list(counts), solve, shear, workings.coefficients[STIFFEST]
        )
    else:
        softened, deflections = [], solve(list(counts))
    solved = dict(zip(counts, deflections, strict=True))
    return Sway(
        {name: [SwayedRow(row, beam, solved[beam]) for row, beam in rows] for name, rows in models.items()},
        softened=dict(zip(counts, softened, strict=False)),
        floor=state,
    )


def _pushed(workings: Workings, case_name: str, models: Models, counts: Counter[Beam]) -> Sway:
    project, shear, piles = workings.project, shear_kn(workings, case_name), list(counts)
    turning = TurningFloor(piles, places_in_case(workings, case_name)) if project.is_laid_out else None
    pushover = Pushover(
        turning or Floor(piles, list(counts.values())), shear, project.lateral.max_displacement_mm / 1e3
    )
    number = {beam: index for index, beam in enumerate(counts)}
    numbers = {name: [(row, number[beam]) for row, beam in rows] for name, rows in models.items()}
    if pushover.carried is None:
        return Sway(dict.fromkeys(models, _falls_short(pushover, shear)), pushover, numbers)
    return Sway(
        {
            name: [SwayedRow(row, beam, *pushover.carried[number[beam]]) for row, beam in rows]
            for name, rows in models.items()
        },
        pushover,
        numbers,
        floor=floor_state(workings, case_name, turning, pushover.point)
        if turning and pushover.point
        else None,
    )


ENDS = {
    "falling": Text("P-Δ 効果で耐力が最大値の 80% に低下", "P-Δ brings the load down to 80% of its peak"),
    "level": Text("崩壊機構を形成", "a mechanism forms"),
    "displacement": Text(
        "変位が上限（max_displacement_mm）に到達", "the displacement reaches max_displacement_mm"
    ),
    "unstable": Text("杭が座屈して不安定", "a pile buckles"),
    "unconverged": Text("解析が収束せず中断", "the analysis does not converge"),
}


def _falls_short(pushover: Pushover, shear_kn: float) -> NoSolution:
    peak, end = f"{math.floor(pushover.peak_kn)} kN", ENDS[pushover.end]
    return NoSolution(
        Text(
            f"杭基礎が水平力 {shear_kn:g} kN を負担できません（最大 {peak}、{end.ja}）。杭の本数、径、耐力を増やしてください。",
            f"The piles cannot carry the shear of {shear_kn:g} kN: they reach {peak}, and {end.en}. "
            "Use more, wider or stronger piles.",
        )
    )


def _share_unknown(supports: list[str]) -> MissingData:
    names = listed([*supports[:3], *(["…"] if len(supports) > 3 else [])])
    return MissingData(
        Text(
            f"{names.ja} の杭をモデル化できないため、水平力の分担が決まりません。先にその支点を解決してください。",
            f"The piles of {names.en} cannot be modelled, so the shear cannot be shared out. Mend that first.",
        )
    )

"""The lateral analysis of one case: every pile of the building under the rigid floor."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from kuicalc.core.errors import CalculationError, MissingData, NoSolution
from kuicalc.core.formula import Coefficient
from kuicalc.core.text import Text, listed
from kuicalc.design.analysis import beams, plastic, tip_hold
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.model.project import Support
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.head.joint import is_ductile
from kuicalc.mechanics.lateral.assembly import Assembly
from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.floor import share_shear
from kuicalc.mechanics.lateral.gauges import Demands
from kuicalc.mechanics.lateral.pushover import Pushover
from kuicalc.mechanics.lateral.softened import share_on_softened_springs
from kuicalc.mechanics.lateral.soil import STIFFEST

OVERSTRENGTH = Coefficient(
    "joint_overstrength",
    1.25,
    (1, 2),
    "",
    Text("降伏する杭頭接合部の耐力の割増し係数", "Overstrength of a joint that yields"),
    OURS,
)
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
    """

    supports: dict[str, list[SwayedRow] | CalculationError]
    pushover: Pushover | None = None
    beam_numbers: dict[str, list[int]] = field(default_factory=dict)
    tip_reactions: dict[Beam, tuple[float, float]] = field(default_factory=dict)
    softened: dict[Beam, Beam] = field(default_factory=dict)

    def of(self, support: str) -> list[SwayedRow]:
        if isinstance(rows := self.supports[support], CalculationError):
            raise type(rows)(rows.reason)
        return rows

    def solved(self) -> dict[str, list[SwayedRow]]:
        return {name: rows for name, rows in self.supports.items() if isinstance(rows, list)}

    @cached_property
    def fixities(self) -> dict[Beam, float]:
        """Each support's degree of fixity. No check needs these, and they cost two more solves."""
        solved = {row.beam: row.deflection for rows in self.solved().values() for row in rows}
        assembly = Assembly([self.softened.get(beam, beam) for beam in solved])
        return dict(zip(solved, assembly.fixities(solved.values()).tolist(), strict=True))


@once
def sway(workings: Workings, case_name: str) -> Sway:
    project = workings.project
    names, is_ultimate = (
        [support.name for support in project.supports],
        project.cases[case_name].term == "ultimate",
    )
    build = plastic.plastic_beam if is_ultimate else beams.elastic_beam
    models: Models = {}
    failures: dict[str, CalculationError] = {}
    for support in project.supports:
        axial = support.axial_kn[case_name] / support.count
        try:
            models[support.name] = [
                (row, build(workings, support.pile, support.boring, case_name, row.position, axial))
                for row in beams.rows_of(workings, support, is_ultimate)
            ]
        except CalculationError as error:
            failures[support.name] = error
    if failures:
        return Sway({name: failures.get(name) or _share_unknown(list(failures)) for name in names})
    return _with_tips_that_hold(workings, case_name, models)


@once
def overstrong_sway(workings: Workings, case_name: str) -> Sway | None:
    """The same pushover with each ductile joint stronger than its nominal strength. None if no joint has yielded."""
    project, solved = workings.project, sway(workings, case_name).solved()
    ductile = [
        row
        for support in project.supports
        for row in solved.get(support.name, ())
        if project.piles[support.pile].restraint == "joint"
        and is_ductile(workings.joint_at(support.pile, support.axial_kn[case_name] / support.count))
    ]
    if not any(row.demands and row.demands.joint_knm >= row.beam.joint_knm for row in ductile):
        return None
    factor = workings.coefficients[OVERSTRENGTH]
    stronger = {row.beam: replace(row.beam, joint_knm=factor * row.beam.joint_knm) for row in ductile}
    models = {name: [(row.row, row.beam) for row in rows] for name, rows in solved.items()}
    return _solved(workings, case_name, _swapped(models, stronger))


def _swapped(models: Models, changes: dict[Beam, Beam]) -> Models:
    return {name: [(row, changes.get(beam, beam)) for row, beam in rows] for name, rows in models.items()}


def _with_tips_that_hold(workings: Workings, case_name: str, models: Models) -> Sway:
    """Unless the user says how tips are held, one that its ground cannot hold is set free, and all is solved again."""
    project, share = workings.project, workings.coefficients[tip_hold.MATTERS_FROM]
    while True:
        result = _solved(workings, case_name, models)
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
            for _, beam in models[support.name]
            if beam.tip != "free"
            and (
                not solved
                or (beam in reactions and reactions[beam][0] > _tip_hold_kn(workings, support, case_name))
            )
        }
        if not slipping:
            return replace(result, tip_reactions=reactions)
        models = _swapped(models, slipping)


def _tip_hold_kn(workings: Workings, support: Support, case_name: str) -> float:
    axial = support.axial_kn[case_name] / support.count
    try:
        return tip_hold.tip_hold(workings, support.pile, support.boring, case_name, axial)["Q_a"]
    except CalculationError:
        return 0.0


def _solved(workings: Workings, case_name: str, models: Models) -> Sway:
    project, case = workings.project, workings.project.cases[case_name]
    counts: Counter[Beam] = Counter()
    for rows in models.values():
        for row, beam in rows:
            counts[beam] += row.piles
    if case.term == "ultimate":
        return _pushed(models, counts, abs(case.shear_kn), project.lateral.max_displacement_mm)
    loaded = list(counts), list(counts.values()), abs(case.shear_kn)
    try:
        if project.lateral.soil == "head-displacement":
            softened, deflections = share_on_softened_springs(*loaded, workings.coefficients[STIFFEST])
        else:
            softened, deflections = [], share_shear(*loaded)
    except NoSolution as error:
        return Sway(dict.fromkeys(models, error))
    solved = dict(zip(counts, deflections, strict=True))
    return Sway(
        {name: [SwayedRow(row, beam, solved[beam]) for row, beam in rows] for name, rows in models.items()},
        softened=dict(zip(counts, softened, strict=False)),
    )


def _pushed(
    models: Models,
    counts: Counter[Beam],
    shear_kn: float,
    furthest_mm: float,
) -> Sway:
    pushover = Pushover(list(counts), list(counts.values()), shear_kn, furthest_mm / 1e3)
    number = {beam: index for index, beam in enumerate(counts)}
    numbers = {name: [number[beam] for _, beam in rows] for name, rows in models.items()}
    if pushover.carried is None:
        return Sway(dict.fromkeys(models, _falls_short(pushover, shear_kn)), pushover, numbers)
    return Sway(
        {
            name: [SwayedRow(row, beam, *pushover.carried[number[beam]]) for row, beam in rows]
            for name, rows in models.items()
        },
        pushover,
        numbers,
    )


ENDS = {
    "falling": Text("P-Δ 効果で耐力が最大値の 80% に低下", "P-Δ brings the load down to 80% of its peak"),
    "level": Text("崩壊機構を形成", "a mechanism forms"),
    "displacement": Text(
        "変位が上限 max_displacement_mm に到達", "the displacement reaches max_displacement_mm"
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

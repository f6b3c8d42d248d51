"""What each case's lateral analysis gives at the heads, and the springs and joints that it rested on."""

from typing import NamedTuple

from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import by_lane
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.sway import SwayedRow, sway
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral.soil import Position
from kuicalc.mechanics.lateral.springs import Springs


class HeadResponse(NamedTuple):
    """Magnitudes for one pile of a support. `shear_kn` is the mean, so that shears add up; the rest are the largest.

    In a layout, `member` is the pile with the largest moment.
    """

    support: str
    case: str
    shear_kn: float
    max_shear_kn: float
    head_displacement_mm: float
    head_moment_knm: float
    fixity: float
    rows: list[SwayedRow]
    member: int | None
    workings: Workings

    @property
    def situation(self) -> Situation:
        support = self.workings.project.by_name[self.support]
        return Situation(self.workings, support, self.case, member=self.member)

    @property
    def worst_row(self) -> SwayedRow:
        """The row that `head_moment_knm` is of."""
        return self.rows[_worst_row(self.rows)]


class Bed(NamedTuple):
    """What one set of springs depends on."""

    pile: str
    boring: str
    ground: Ground
    position: Position
    is_ultimate: bool


class Use(NamedTuple):
    """A set of springs in one case, with the number of the first support that stands on it."""

    number: int
    case: str
    bed: Bed
    springs: Springs
    is_tip_free: bool


def bed_of(situation: Situation, row: SwayedRow) -> Bed:
    support = situation.support
    return Bed(support.pile, support.boring, situation.ground, row.row.position, situation.term == "ultimate")


def most_bent(responses: list[HeadResponse]) -> HeadResponse:
    """The response with the largest head moment in allowable-stress design, or at ultimate if there is no other."""
    return max(responses, key=lambda r: (r.situation.term != "ultimate", r.head_moment_knm))


def _lateral_cases(workings: Workings) -> list[str]:
    return [name for name, case in workings.project.cases.items() if case.is_lateral]


def _worst_row(rows: list[SwayedRow]) -> int:
    """The row with the largest head moment. Of those that have yielded alike, it is the first."""
    if len(rows) == 1:
        return 0
    moments = [abs(row.deflection.moment_knm.item(0)) for row in rows]
    least = (1 - 1e-9) * max(moments)
    return next(at for at, moment in enumerate(moments) if moment >= least)


@once
def _heads(workings: Workings, case: str) -> dict[str, tuple[object, ...]]:
    """By support, the fields of its response from `shear_kn` to `member`."""
    solved, is_laid_out, found = sway(workings, case), workings.project.is_laid_out, {}
    for name, rows in solved.solved().items():
        shears, piles = [row.deflection.head_shear_kn for row in rows], [row.row.piles for row in rows]
        _, beam, worst, _ = rows[member := _worst_row(rows)]
        found[name] = (
            abs(sum([count * shear for count, shear in zip(piles, shears, strict=True)]) / sum(piles)),
            max(map(abs, shears)),
            max([abs(row.deflection.displacement_m.item(0)) for row in rows]) * 1e3,
            abs(worst.moment_knm.item(0)),
            solved.fixities[beam],
            rows,
            member if is_laid_out and len(rows) > 1 else None,
        )
    return dict(found)


def head_responses(workings: Workings) -> list[HeadResponse]:
    cases = {case: _heads(workings, case) for case in _lateral_cases(workings)}
    return [
        HeadResponse._make((name, case, *heads[name], workings))
        for name in workings.project.by_name
        for case, heads in cases.items()
        if name in heads
    ]


@once
def _uses(workings: Workings, case: str) -> list[Use]:
    solved, found = sway(workings, case).solved(), dict[tuple[object, ...], Use]()
    for number, support in enumerate(workings.project.supports):
        for row in solved.get(support.name, ()):
            if (key := (support.pile, row.beam.springs, row.beam.tip == "free")) not in found:
                bed = bed_of(Situation(workings, support, case), row)
                found[key] = Use(number, case, bed, *key[1:])
    return list(found.values())


def springs_used(workings: Workings) -> list[Use]:
    """By support, and then by case."""
    uses = (use for case in _lateral_cases(workings) for use in _uses(workings, case))
    return sorted(uses, key=lambda use: use.number)


@once
def _joints(workings: Workings, case: str) -> list[tuple[int, str, Sheet]]:
    project, solved = workings.project, sway(workings, case).solved()
    forces: dict[str, dict[float, int]] = {}
    for number, support in enumerate(project.supports):
        if rows := solved.get(support.name):
            force = rows[0].row.axial_kn
            if project.is_laid_out:
                member = _worst_row(rows) if len(rows) > 1 else None
                force = Situation(workings, support, case, member=member).axial_kn
            forces.setdefault(support.pile, {}).setdefault(force, number)
    found = []
    for pile in [pile for pile in forces if project.piles[pile].restraint == "joint"]:
        sheets = by_lane(lambda force, pile=pile: workings.joint_at(pile, force), list(forces[pile]))
        firsts = dict(reversed(list(zip(sheets, forces[pile].values(), strict=True))))
        found += [(number, pile, sheet) for sheet, number in firsts.items() if isinstance(sheet, Sheet)]
    return found


def joints_used(workings: Workings) -> list[tuple[str, Sheet]]:
    """Each pile type with the sheet of each batch of its joints. Its first lane stands for all."""
    joints = (joint for case in _lateral_cases(workings) for joint in _joints(workings, case))
    return [(pile, sheet) for _, pile, sheet in sorted(joints, key=lambda joint: joint[0])]

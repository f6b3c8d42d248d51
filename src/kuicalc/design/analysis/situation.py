"""One support in one case, as a check sees it."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal, TypeVar, TypeVarTuple

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.batch import (
    alike,
    each,
    entries,
    in_step,
    lanes,
    per_distinct,
    several,
)
from kuicalc.core.formula.formula import made_once
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Text
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.sway import SwayedRow, forces_for, sway_for
from kuicalc.design.analysis.tension import Pull
from kuicalc.design.analysis.weights import added_range_kn, has_two_weights
from kuicalc.design.engine.batches import Lanes
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.foundation.footing import Footing
from kuicalc.design.foundation.weight import LEAST_WEIGHT, WEIGHT
from kuicalc.design.input.project import Case
from kuicalc.design.results.finding import PileInCase
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.axial.resistance import Resistance
from kuicalc.mechanics.body.segment import Segment
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import AIJ_FOUNDATIONS, MECHANICS, OURS
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral.beam import peak

T = TypeVar("T")
More = TypeVarTuple("More")
SHARE = Formula(
    "N = N_0 / n_p",
    "kN",
    Text("杭 1 本あたりの軸力（圧縮が正）", "Axial force on one pile, compression positive"),
    MECHANICS,
)
PULL = Formula("T_0 = -N", "kN", Text("杭頭の引抜き力", "Uplift at the head"), MECHANICS)

_BY_BEAMS = Text("基礎梁のせん断力による付加軸力", "Force that the beams' shears add")
_BY_MOMENTS = Text("キャップが受ける曲げによる増分", "Force that the cap's moment adds")
_BY_OFFSET = Text("施工誤差による増分", "Allowance for a construction offset")
_BEAM_SOLVE = Text(
    "剛床で杭頭変位をそろえた、地盤ばねに支持された梁の解析による。",
    "From the analysis of beams on soil springs, whose heads the rigid floor moves as one.",
)
PUSHOVER = Text(
    "剛床の下の全杭の増分解析（地盤・接合部・杭体の非線形を考慮）で、このケースの水平力に達したときの値。",
    "From the pushover of all piles under the rigid floor, with nonlinear soil, joints and bodies, at this case's shear.",
)
_FORCES = {
    "M": ("moment_knm", "kN·m", Text("曲げモーメント", "Moment")),
    "Q": ("shear_kn", "kN", Text("せん断力", "Shear")),
}


@dataclass(frozen=True)
class Situation(Lanes):
    """One support in one case. `index` picks the segment for a check of the body.

    If it `is_overstrong`, the piles bend as in the pushover in which yielding joints are stronger. If it
    `has_overstrong_forces`, the axial forces and the cap's loads are those that this pushover gives back.

    In a layout, `member` picks one pile, and `offset_sign` adds or takes off its allowance for a construction offset.
    With no `member`, the axial force is the piles' mean. `stated_kn` takes the place of either.
    A cap's weight that is added is the least that it may be if the pile is then pulled, or if `offset_sign` is negative.

    A check sees its own pile type through `of_type`. What needs the whole building is a function of the analysis,
    which the check calls through `by_case`, `by_support` or `by_place`.
    """

    _COPIES = ("_parts", "of_segments", "overstrong", "names")
    _analysis: Analysis
    support: PlacedSupport
    case_name: str
    index: int = 0
    is_overstrong: bool = False
    member: int | None = None
    offset_sign: int = 0
    stated_kn: float | None = None
    has_overstrong_forces: bool = False

    @classmethod
    def at(cls, analysis: Analysis, place: PileInCase, segment: int | None = None) -> "Situation":
        """The situation that a finding is of."""
        support, index = analysis.foundation.by_name[place.support], (segment or 1) - 1
        return cls(analysis, support, place.case, index, member=place.member, offset_sign=place.offset_sign)

    @cached_property
    def of_segments(self) -> list["Situation"]:
        return [self._copy(index=index) for index in range(len(self.pile.segments))]

    @cached_property
    def overstrong(self) -> "Situation":
        return self._copy("rows", is_overstrong=True)

    @property
    def of_support(self) -> "Situation":
        """The mean of the support's piles."""
        return self if self.member is None else replace(self, member=None)

    @cached_property
    def names(self) -> list[str]:
        """Each lane's support."""
        return [support.name for support in lanes(self.support, self.size)]

    def by_case(self, function: Callable[[Analysis, str, *More], T], *more: *More) -> T:
        """What `function(analysis, case, *more)` gives for each lane's case."""
        return per_distinct(lambda case: function(self._analysis, case, *more), self.case_name)

    def by_support(self, function: Callable[[Analysis, PlacedSupport], T]) -> T:
        """What a function gives for the lanes' supports, which are split until they agree on it."""
        return alike(partial(function, self._analysis), self.support)

    def by_place(self, function: Callable[[Analysis, PlacedSupport, str, *More], T], *more: *More) -> T:
        """What `function(analysis, support, case, *more)` gives for each lane's support and case."""
        found: T = each(
            lambda support, case: function(self._analysis, support, case, *more), self.support, self.case_name
        )
        return found

    def sheet(self) -> Sheet:
        return self._analysis.sheet()

    @cached_property
    def of_type(self) -> PileAnalysis:
        return self._analysis.of_type(self.support.pile)

    @cached_property
    def case(self) -> Case:
        return self.by_case(lambda analysis, name: analysis.foundation.cases[name])

    @cached_property
    def term(self) -> Term:
        return self.case.term

    @cached_property
    def pile(self) -> Pile:
        return self.of_type.pile

    @property
    def segment(self) -> Segment:
        return self.pile.segments[self.index]

    @property
    def span_m(self) -> tuple[float, float]:
        top, bottom = self.pile.edges_m[self.index : self.index + 2]
        return top, bottom

    @cached_property
    def group(self) -> Group:
        """The support's own piles."""
        return self.by_support(lambda _, support: support.group)

    @property
    def footing(self) -> Footing:
        footings = self._analysis.foundation.footings
        return each(lambda support: footings[support.name], self.support)

    @property
    def is_laid_out(self) -> bool:
        return self._analysis.foundation.is_laid_out

    @property
    def has_plan(self) -> bool:
        return self._analysis.foundation.has_plan

    @property
    def has_beams(self) -> bool:
        return bool(self._analysis.foundation.plan.beams)

    @cached_property
    def _on_support_kn(self) -> tuple[float, ...]:
        """The support's force as given, the weight and the beams' force that are added, and its total."""
        forces, at = self.by_case(forces_for, self.has_overstrong_forces), self.support.number
        return tuple(
            entries(one, at) for one in (forces.given_kn, forces.weight_kn, forces.added_kn, forces.total_kn)
        )

    @cached_property
    def _on_pile_kn(self) -> tuple[float, ...]:
        """The member's force, the part of that from the cap's moments, and its signed allowance."""
        forces = self.by_case(forces_for, self.has_overstrong_forces)
        at = self.support.first_pile + (self.member or 0)
        own, turning, allowance = (
            entries(one, at) for one in (forces.pile_kn, forces.turning_kn, forces.allowance_kn)
        )
        return own, turning, self.offset_sign * allowance

    @cached_property
    def _analysed_kn(self) -> float:
        """The pile's force under the cap's weight that the analysis took."""
        if self.member is None:
            return self._on_support_kn[-1] / self.support.count
        return self._on_pile_kn[0] + self._on_pile_kn[-1]

    @cached_property
    def _weight(self) -> tuple[float, Formula]:
        """The cap's weight that this pile is judged with, and the formula that gave it."""
        least, most = (entries(one, self.support.number) for one in added_range_kn(self._analysis))
        lightest_kn = self._analysed_kn + (least - self._on_support_kn[1]) / self.support.count
        return (least, LEAST_WEIGHT) if self.offset_sign < 0 or lightest_kn < 0 else (most, WEIGHT)

    @cached_property
    def axial_kn(self) -> float:
        if self.stated_kn is not None:
            return self.stated_kn
        if not self._analysis.foundation.plan.foundation.add_cap_weight:
            return self._analysed_kn
        return self._analysed_kn + (self._weight[0] - self._on_support_kn[1]) / self.support.count

    @cached_property
    def is_pulled(self) -> bool:
        return self.axial_kn < 0

    @property
    def is_lead(self) -> bool:
        """Whether this is the one case in which checks that depend on no load are made."""
        return self.by_case(lambda analysis, name: name == analysis.foundation.lead_case)

    @cached_property
    def is_sheared(self) -> bool:
        return self.by_case(lambda analysis, name: analysis.foundation.cases[name].is_lateral)

    @cached_property
    def ground(self) -> Ground:
        return alike(partial(self._analysis.ground, self.support.boring), self.case_name)

    @property
    def resistance(self) -> Resistance:
        """The ground's resistance in the direction of this case's axial force. It may have a `doubt`."""
        return self.of_type.extrapolated(self.ground, self.term, self.is_pulled)

    @property
    def pull(self) -> Pull:
        return Pull(self.ground, self.term, -self.axial_kn)

    @cached_property
    def rows(self) -> list[SwayedRow]:
        solved = self.by_case(sway_for, self.is_overstrong)
        rows = each(lambda one, support: one.of(support.name), solved, self.support)
        return list(rows) if self.member is None else [rows[self.member]]

    def enter_axial(self, sheet: Sheet) -> Sheet:
        """Enter N, and in uplift T_0."""
        force, count = self._on_support_kn[0], self.support.count
        on_support, on_pile = self._additions(sheet)
        if count == 1 and not on_support:
            sheet.given("N", force, "kN", SHARE.name)
        else:
            sheet.given("N_0", force, "kN", Text("支点の軸力", "Axial force on the support"))
            whole = f"({' + '.join(['N_0', *on_support])})" if on_support else "N_0"
            sheet.given("n_p", count, "", Text("杭本数", "Number of piles"))
            name = (
                SHARE.name.aside(Text(f"杭 {self.member + 1}", f"pile {self.member + 1}"))
                if on_pile and self.member is not None
                else SHARE.name
            )
            sheet.calculate(made_once(" + ".join([f"N = {whole} / n_p", *on_pile]), "kN", name, MECHANICS))
        if self.is_pulled:
            sheet.calculate(PULL)
        return sheet

    def _additions(self, sheet: Sheet) -> tuple[list[str], list[str]]:
        """Enter what is added to the table's force, and give the symbols: those on the support, and on this pile alone."""
        on_support, on_pile = list[str](), list[str]()
        by_beams = self._on_support_kn[2]
        if self._analysis.foundation.plan.foundation.add_cap_weight:
            weight, formula = self._weight
            sheet.given("W_f", weight, "kN", formula.name)
            on_support.append("W_f")
        parts = [(on_support, "N_fb", by_beams, _BY_BEAMS)]
        if self.member is not None:
            _, turning, offset = self._on_pile_kn
            parts += [(on_pile, "N_fm", turning, _BY_MOMENTS), (on_pile, "N_fe", offset, _BY_OFFSET)]
        for symbols, symbol, force, name in parts:
            if abs(force) > 1e-6:
                sheet.given(symbol, force, "kN", name)
                symbols.append(symbol)
        return on_support, on_pile

    def enter_peak(
        self, sheet: Sheet, symbol: Literal["M", "Q"], top_m: float, bottom_m: float, with_depth: bool = True
    ) -> float:
        """Enter the largest M or Q of any of the support's piles in a range, and return its depth."""
        attribute, unit, name = _FORCES[symbol]
        if not self.is_sheared:
            sheet.given(symbol, 0.0, unit, name.aside(Text("水平力なし", "no shear in this case")))
            return top_m
        size, depth = max(peak(row.deflection, attribute, top_m, bottom_m) for row in self.rows)
        where = (
            (Value("z", depth, "m", Text("最大となる深さ", "Depth at which it is largest")),)
            if with_depth and bottom_m > top_m
            else ()
        )
        method = (PUSHOVER, OURS) if self.term == "ultimate" else (_BEAM_SOLVE, AIJ_FOUNDATIONS)
        sheet.solved(*method, Value(symbol, size, unit, name), *where)
        return depth

    def enter_at_head(self, sheet: Sheet, symbol: Literal["M", "Q"]) -> None:
        self.enter_peak(sheet, symbol, self.pile.head_depth_m, self.pile.head_depth_m)


def members_of(
    analysis: Analysis, support: PlacedSupport, case: str, is_overstrong: bool = False
) -> list[tuple[int | None, int]]:
    """The piles of a group that a check must see, each with the sign of its allowance for an offset.

    They are all whose forces differ, and the lightest with its allowance off and its cap at its least weight, since
    less compression may harm a pile that bends. Piles with no places have only a mean.
    """
    foundation = analysis.foundation
    is_sheared, is_weighed = foundation.cases[case].is_lateral, foundation.plan.foundation.add_cap_weight
    may_be_lighter = is_weighed and is_sheared and has_two_weights(analysis, support)
    if support.count == 1 or not foundation.is_laid_out:
        # Once any group names its members, a group that names none is not seen.
        signs = [0] * (is_weighed and support.count > 1) + [-1] * may_be_lighter
        return [(None, sign) for sign in signs]
    forces, own = forces_for(analysis, case, is_overstrong), support.piles
    pile_kn, allowance = forces.pile_kn[own], forces.allowance_kn[own]
    members = {
        at if is_sheared else kn: at for at, kn in reversed(list(enumerate((pile_kn + allowance).tolist())))
    }
    piles: list[tuple[int | None, int]] = [(at, 1) for at in sorted(members.values())]
    if allowance[lightest := int((pile_kn - allowance).argmin())] or may_be_lighter:
        piles.append((lightest, -1))
    return piles


def batches_of(
    analysis: Analysis,
    places: Iterable[tuple[PlacedSupport, str, int | None, int]],
    is_overstrong: bool = False,
) -> list[Situation]:
    """Supports, cases, piles and signs of offset, gathered by what most checks would split them by."""
    groups: dict[tuple[int | None, int, str, str, int, object], list[tuple[PlacedSupport, str]]] = {}
    by_case = analysis.foundation.is_laid_out
    for support, case, member, sign in places:
        key = member, sign, support.pile, support.boring, support.count, by_case and case
        groups.setdefault(key, []).append((support, case))
    batches = []
    for (member, sign, *_), pairs in groups.items():
        supports, cases = (several(list(column)) for column in zip(*pairs, strict=True))
        whole = Situation(
            analysis,
            supports,
            cases,
            member=member,
            offset_sign=sign,
            has_overstrong_forces=is_overstrong,
            size=len(pairs),
        )
        batches += [part for part, _ in in_step(_prepared, whole)]
    return batches


def _prepared(batch: Situation) -> object:
    """Read what most checks read, so that each part and segment of the batch inherits it."""
    with suppress(CalculationError):
        return batch.names, batch.term, batch.is_sheared, batch.is_pulled, batch.ground
    return None

"""One support in one case, as a check sees it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, Literal, TypeVar

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.batch import Split, alike, each, entry, indices, lanes, per_distinct, taken
from kuicalc.core.formula.formula import made_once
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Text
from kuicalc.design.analysis.frame import frame_of
from kuicalc.design.analysis.loads import WEIGHT, added_weight, given_kn, own_kn
from kuicalc.design.analysis.neighbours import all_piles
from kuicalc.design.analysis.sway import Sway, SwayedRow, forces_of, overstrong_sway, sway
from kuicalc.design.analysis.tension import Pull
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.model.project import Case, Support
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.axial.resistance import Resistance
from kuicalc.mechanics.body.segment import Segment
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import AIJ_FOUNDATIONS, MECHANICS, OURS
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral.beam import peak

T = TypeVar("T")
# The other situations that one keeps. A copy makes its own.
_OTHERS = ("_parts", "of_segments", "overstrong")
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


def support_kn(workings: Workings, support: Support, case: str) -> float:
    """The force on all of a support's piles together."""
    if not workings.project.is_laid_out:
        return own_kn(workings, support, case)
    return entry(forces_of(workings, case).total_kn, _number_of(workings, support))


def _number_of(workings: Workings, support: Support) -> int:
    numbers = frame_of(workings).numbers
    return each(lambda one: numbers[one.name], support)


def _overstrong_or_not(workings: Workings, case: str) -> Sway:
    return overstrong_sway(workings, case) or sway(workings, case)


def members_of(workings: Workings, support: Support, case: str) -> list[tuple[int, int]]:
    """The piles of a layout's group that a check must see, each with the sign of its allowance for an offset.

    They are all whose forces differ, and the lightest with its allowance off.
    """
    if support.count == 1:
        return []
    forces, own = forces_of(workings, case), all_piles(workings).spans[support.name]
    pile_kn, allowance = forces.pile_kn[own], forces.allowance_kn[own]
    is_sheared = workings.project.cases[case].is_lateral
    members = {
        at if is_sheared else kn: at for at, kn in reversed(list(enumerate((pile_kn + allowance).tolist())))
    }
    piles = [(at, 1) for at in sorted(members.values())]
    if allowance[lightest := int((pile_kn - allowance).argmin())]:
        piles.append((lightest, -1))
    return piles


@dataclass(frozen=True)
class Situation:
    """One support in one case. `index` picks the segment for a check of the body.

    If it `is_overstrong`, the forces are those of the pushover in which yielding joints are stronger.

    In a layout, `member` picks one pile, and `offset_sign` adds or takes off its allowance for a construction offset.
    With no `member`, the axial force is the piles' mean. `stated_kn` takes the place of either.

    It may be a batch of `size` lanes, whose supports and cases differ.
    """

    workings: Workings
    support: Support
    case_name: str
    index: int = 0
    is_overstrong: bool = False
    member: int | None = None
    offset_sign: int = 0
    stated_kn: float | None = None
    size: int = 1

    def _copy(self, values: Mapping[str, Any], **changes: Any) -> "Situation":
        """Another situation, which keeps what this one has looked up."""
        copy = object.__new__(Situation)
        vars(copy).update(values, **changes)
        for name in _OTHERS:
            vars(copy).pop(name, None)
        return copy

    def parts(self, split: Split) -> list["Situation"]:
        """The parts of a batch. Most checks split it in the same few ways, and share the parts."""
        key = None if split.labels is None else split.labels.tobytes()
        if key not in self._parts:
            own = {name: value for name, value in vars(self).items() if name not in (*_OTHERS, "names")}
            self._parts[key] = [
                self._copy(
                    {name: taken(value, indices(part)) for name, value in own.items()},
                    size=len(part),
                    names=[self.names[lane] for lane in part.tolist()],
                )
                for part in split.parts(self.size)
            ]
        return self._parts[key]

    @cached_property
    def _parts(self) -> dict[bytes | None, list["Situation"]]:
        return {}

    @cached_property
    def of_segments(self) -> list["Situation"]:
        return [self._copy(vars(self), index=index) for index in range(len(self.pile.segments))]

    @cached_property
    def overstrong(self) -> "Situation":
        return self._copy(
            {name: value for name, value in vars(self).items() if name != "rows"}, is_overstrong=True
        )

    @property
    def of_support(self) -> "Situation":
        """The mean of the support's piles."""
        return self if self.member is None else replace(self, member=None)

    @cached_property
    def names(self) -> list[str]:
        """Each lane's support."""
        return [support.name for support in lanes(self.support, self.size)]

    def by_case(self, function: Callable[[Workings, str], T]) -> T:
        """What a function gives for each lane's case."""
        return per_distinct(partial(function, self.workings), self.case_name)

    def by_support(self, function: Callable[[Workings, Support], T]) -> T:
        """What a function gives for the lanes' supports, which are split until they agree on it."""
        return alike(partial(function, self.workings), self.support)

    @cached_property
    def case(self) -> Case:
        return self.by_case(lambda workings, name: workings.project.cases[name])

    @cached_property
    def term(self) -> Term:
        return self.case.term

    @cached_property
    def pile(self) -> Pile:
        return self.workings.project.piles[self.support.pile]

    @property
    def segment(self) -> Segment:
        return self.pile.segments[self.index]

    @property
    def span_m(self) -> tuple[float, float]:
        top, bottom = self.pile.edges_m[self.index : self.index + 2]
        return top, bottom

    @cached_property
    def axial_kn(self) -> float:
        if self.stated_kn is not None:
            return self.stated_kn
        if self.member is None:
            return support_kn(self.workings, self.support, self.case_name) / self.support.count
        forces, at = forces_of(self.workings, self.case_name), self.pile_number
        return entry(forces.pile_kn, at) + self.offset_sign * entry(forces.allowance_kn, at)

    @cached_property
    def number(self) -> int:
        """The support's place among all of the plan."""
        return _number_of(self.workings, self.support)

    @cached_property
    def pile_number(self) -> int:
        """The pile's place among all of the plan. With no `member`, it is the support's first."""
        spans = all_piles(self.workings).spans
        return each(lambda support: int(spans[support.name].start), self.support) + (self.member or 0)

    @cached_property
    def is_pulled(self) -> bool:
        return self.axial_kn < 0

    @property
    def is_lead(self) -> bool:
        """Whether this is the one case in which checks that depend on no load are made."""
        return self.by_case(lambda workings, name: name == workings.project.lead_case)

    @cached_property
    def is_sheared(self) -> bool:
        return self.by_case(lambda workings, name: workings.project.cases[name].is_lateral)

    @cached_property
    def ground(self) -> Ground:
        return alike(partial(self.workings.ground, self.support.boring), self.case_name)

    @property
    def resistance(self) -> Resistance:
        """The ground's resistance in the direction of this case's axial force."""
        direction = self.workings.uplift if self.is_pulled else self.workings.bearing
        return direction(self.support.pile, self.ground, self.term)

    @property
    def pull(self) -> Pull:
        return Pull(self.support.pile, self.ground, self.term, -self.axial_kn)

    @cached_property
    def rows(self) -> list[SwayedRow]:
        solved = self.by_case(_overstrong_or_not if self.is_overstrong else sway)
        rows = each(lambda one, support: one.of(support.name), solved, self.support)
        return list(rows) if self.member is None else [rows[self.member]]

    @cached_property
    def _given_kn(self) -> float:
        return given_kn(self.support, self.case_name)

    def enter_axial(self, sheet: Sheet) -> Sheet:
        """Enter N, and in uplift T_0."""
        force, count = self._given_kn, self.support.count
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
        workings, on_support, on_pile = self.workings, list[str](), list[str]()
        if weight := added_weight(workings, self.support, self.case_name):
            sheet.given("W_f", weight["W_f"], "kN", WEIGHT.name)
            on_support.append("W_f")
        if not workings.project.is_laid_out:
            return on_support, on_pile
        forces = forces_of(workings, self.case_name)
        parts = [(on_support, "N_fb", entry(forces.added_kn, self.number), _BY_BEAMS)]
        if self.member is not None:
            at = self.pile_number
            turning = entry(forces.by_column.piles_kn, at) + entry(forces.by_heads.piles_kn, at)
            parts += [
                (on_pile, "N_fm", turning, _BY_MOMENTS),
                (on_pile, "N_fe", self.offset_sign * entry(forces.allowance_kn, at), _BY_OFFSET),
            ]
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

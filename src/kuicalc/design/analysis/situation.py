"""One support in one case, as a check sees it."""

from dataclasses import dataclass
from typing import Literal

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Text
from kuicalc.design.analysis.sway import SwayedRow, overstrong_sway, sway
from kuicalc.design.analysis.tension import Pull
from kuicalc.design.analysis.workings import Workings
from kuicalc.design.model.project import Case, Support
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.axial.resistance import Resistance
from kuicalc.mechanics.body.segment import Segment
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import AIJ_FOUNDATIONS, MECHANICS, OURS
from kuicalc.mechanics.ground.site import Ground

SHARE = Formula(
    "N = N_0 / n_p",
    "kN",
    Text("杭 1 本あたりの軸力（圧縮が正）", "Axial force on one pile, compression positive"),
    MECHANICS,
)
PULL = Formula("T_0 = -N", "kN", Text("杭頭の引抜き力", "Uplift at the head"), MECHANICS)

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
class Situation:
    """One support in one case. `index` picks the segment for a check of the body.

    If it `is_overstrong`, the forces are those of the pushover in which yielding joints are stronger.
    """

    workings: Workings
    support: Support
    case_name: str
    index: int = 0
    is_overstrong: bool = False

    @property
    def case(self) -> Case:
        return self.workings.project.cases[self.case_name]

    @property
    def term(self) -> Term:
        return self.case.term

    @property
    def pile(self) -> Pile:
        return self.workings.project.piles[self.support.pile]

    @property
    def segment(self) -> Segment:
        return self.pile.segments[self.index]

    @property
    def span_m(self) -> tuple[float, float]:
        top, bottom = self.pile.edges_m[self.index : self.index + 2]
        return top, bottom

    @property
    def axial_kn(self) -> float:
        return self.support.axial_kn[self.case_name] / self.support.count

    @property
    def is_pulled(self) -> bool:
        return self.axial_kn < 0

    @property
    def is_lead(self) -> bool:
        """Whether this is the one case in which checks that depend on no load are made."""
        return self.case_name == self.workings.project.lead_case

    @property
    def is_sheared(self) -> bool:
        return self.case.is_lateral

    @property
    def ground(self) -> Ground:
        return self.workings.ground(self.support.boring, self.case_name)

    @property
    def resistance(self) -> Resistance:
        """The ground's resistance in the direction of this case's axial force."""
        direction = self.workings.uplift if self.is_pulled else self.workings.bearing
        return direction(self.support.pile, self.ground, self.term)

    @property
    def pull(self) -> Pull:
        return Pull(self.support.pile, self.support.boring, self.case_name, -self.axial_kn)

    @property
    def rows(self) -> list[SwayedRow]:
        stronger = overstrong_sway(self.workings, self.case_name) if self.is_overstrong else None
        return (stronger or sway(self.workings, self.case_name)).of(self.support.name)

    def enter_axial(self, sheet: Sheet) -> Sheet:
        """Enter N, and in uplift T_0."""
        force = self.support.axial_kn[self.case_name]
        if self.support.count == 1:
            sheet.given("N", force, "kN", SHARE.name)
        else:
            sheet.given("N_0", force, "kN", Text("支点の軸力", "Axial force on the support"))
            sheet.given("n_p", self.support.count, "", Text("杭本数", "Number of piles"))
            sheet.calculate(SHARE)
        if self.is_pulled:
            sheet.calculate(PULL)
        return sheet

    def enter_peak(
        self, sheet: Sheet, symbol: Literal["M", "Q"], top_m: float, bottom_m: float, with_depth: bool = True
    ) -> float:
        """Enter the largest M or Q of any of the support's piles in a range, and return its depth."""
        attribute, unit, name = _FORCES[symbol]
        if not self.is_sheared:
            sheet.given(symbol, 0.0, unit, name.aside(Text("水平力なし", "no shear in this case")))
            return top_m
        size, depth = max(
            row.deflection.peak(getattr(row.deflection, attribute), top_m, bottom_m) for row in self.rows
        )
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

"""A pile as a column, wherever the ground gives it no support."""

import math
from functools import partial

from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.formula.batch import each, per_distinct
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Text
from kuicalc.design.analysis import beams
from kuicalc.design.analysis.neighbours import rows_of
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.unsupported import lack_of_support
from kuicalc.design.checks.check import Check, Screen
from kuicalc.design.engine.scope import cached
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.catalog.terms import TERM_NAMES, Term
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral.beam import Beam
from kuicalc.mechanics.lateral.buckling import buckling_load_kn
from kuicalc.mechanics.lateral.soil import Position

# The steel standard's factor on Euler's load is 13/6 in the long term.
SAFETY: dict[Term, Coefficient] = {
    term: Coefficient(
        f"buckling_safety_{term}",
        default,
        (1, 10),
        "",
        Text("座屈の安全率", "Safety factor on buckling").aside(name),
        OURS,
    )
    for (term, name), default in zip(TERM_NAMES.items(), (2.17, 1.45, 1.45), strict=True)
}
LIMIT = Formula(
    "N_a = N_cr / S_b", "kN", Text("座屈に対する限界軸力", "Limit of axial force against buckling"), OURS
)


@cached
def _critical_load_kn(
    of_type: PileAnalysis, ground: Ground, position: Position, head_knm_rad: float
) -> float:
    springs, tip = beams.springs_of(of_type, ground, position, False), of_type.lateral.tip
    return buckling_load_kn(Beam(springs, beams.bending_stiffness(of_type), head_knm_rad, tip or "pinned"))


def _to_two_digits(stiffness: float) -> float:
    step: float = 10 ** (math.floor(math.log10(stiffness)) - 1)
    return stiffness // step * step


def _lack_of_support(situation: Situation) -> Text | None:
    return lack_of_support(situation.of_type, situation.ground)


def _buckling(situation: Situation) -> Sheet:
    of_type, sheet, member = situation.of_type, situation.sheet(), situation.member or 0
    position = situation.by_support(
        lambda analysis, one: rows_of(analysis, None)[one.number][member].position
    )
    sheet.remark(
        Text("杭を横から支えない区間：", "The pile has no support in: ") + (_lack_of_support(situation) or "")
    )
    stiffness = beams.head_stiffness(of_type, situation.axial_kn)
    if 0 < stiffness < math.inf:
        # Rounded down, so that supports with like loads share one solve.
        name = Text(
            "杭頭の回転剛性（有効 2 桁に切捨て）", "Stiffness of the joint, rounded down to two digits"
        )
        stiffness = sheet.given("K_θ", each(_to_two_digits, stiffness), "kN·m/rad", name)
    load = per_distinct(partial(_critical_load_kn, of_type, situation.ground, position), stiffness)
    sheet.solved(
        Text(
            "地盤ばね kh0（液状化による低減を含む）と杭頭の回転剛性をもち、杭頭が水平に移動できる弾性の杭の座屈荷重。",
            "The buckling load of the elastic pile on springs kh0, reduced where they liquefy, "
            "with the head's own restraint and free to sway.",
        ),
        OURS,
        Value("N_cr", load, "kN", Text("弾性座屈荷重", "Elastic buckling load")),
    )
    sheet.coefficient("S_b", SAFETY[situation.term])
    sheet.calculate(LIMIT)
    situation.enter_axial(sheet).compare("N", "N_a", "kN", Text("圧縮力", "The compression"))
    return sheet


BUCKLING = Check(
    "pile-buckling",
    Text("杭の座屈", "Pile buckling"),
    lambda s: s.axial_kn > 0 and _lack_of_support(s) is not None,
    _buckling,
    Text(
        "杭径・板厚・本数を増やすか、突出長を短くする、または地盤を改良してください。",
        "Use wider, thicker or more piles, shorten any free length, or improve the ground.",
    ),
    chapter=Chapter.BODIES,
    method="body",
    remedies="top.diameter_mm top.wall_mm row.count",
    screen=Screen(
        Text(
            "押込みを受ける杭に、突出部や液状化層・高有機質土・空洞・自沈層を通る区間がない。",
            "No pushed pile stands free, or passes through liquefied ground, peat, a cavity or ground of N < 1.",
        )
    ),
)

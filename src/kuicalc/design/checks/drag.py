"""Negative friction. Thick soft ground must be said to settle or not, and where it does, the drag is checked."""

from contextlib import suppress

from kuicalc.core.errors import CalculationError, MissingData
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.settlement import drag_on
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks import body, site
from kuicalc.design.checks.check import Check, Screen
from kuicalc.design.checks.ground import unless_in_doubt
from kuicalc.design.checks.under_tip import allowable_push_kn
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.axial.drag import DRAG, SAFETY, SUPPORT, Drag
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.methods.certified import CertifiedPile
from kuicalc.mechanics.axial.weight import WHOLE
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import CIRCULAR, OURS
from kuicalc.mechanics.ground.site import Ground

_LOAD = Text("負の摩擦力を含む軸力", "Axial force with the drag")
_CAPACITY = Text("負の摩擦力に対する支持力", "Bearing against the drag")
LOAD = Formula("N_n = P + P_FN + W_d", "kN", _LOAD, CIRCULAR)
CAPACITY = Formula("R_n = (R_p + R_F) / S_n", "kN", _CAPACITY, CIRCULAR)
# A wing is checked for no more than the short term's share of its tip resistance.
WITH_A_WING = Formula("R_n = min((R_p + R_F) / S_n, R_p / 1.5 + R_F)", "kN", _CAPACITY, OURS)
AS_GIVEN = Formula("R_n = min(R_n, R_ug / S_n)", "kN", _CAPACITY, OURS)
AT_THE_TIP = Formula(
    "P = max(0, N + P_FN - R_F)",
    "kN",
    Text("負の摩擦力とともに翼に達する力", "Force that reaches the wing with the drag"),
    OURS,
)
IN_THE_BODY = Formula("N = P + P_z", "kN", _LOAD, CIRCULAR)


def drag_of(situation: Situation) -> Drag:
    return drag_on(situation.of_type, situation.ground, situation.term, situation.group)


def _is_settling(situation: Situation) -> bool:
    return bool(situation.ground.profile.settling)


def at_the_tip(situation: Situation) -> Sheet | None:
    """The working for P, the lasting force on the tip of a dragged pile.

    None if there is no drag. One that is not known is for `negative-friction` to tell of.
    """
    if situation.term == "long" and _is_settling(situation) and not situation.is_pulled:
        with suppress(CalculationError):
            drag, sheet = drag_of(situation).sheet, situation.enter_axial(situation.sheet())
            for formula in (DRAG, SUPPORT):
                sheet.given(formula.symbol, drag[formula.symbol], "kN", formula.name)
            sheet.calculate(AT_THE_TIP)
            sheet.remark(
                Text(
                    "負の摩擦力を含む力は、短期の許容値と比べる。",
                    "A force with the drag is set against the short term's limits.",
                )
            )
            return sheet
    return None


def _in_the_body(situation: Situation, drag: Drag, index: int) -> Sheet:
    sheet, (top, bottom, segment) = situation.sheet(), situation.pile.placed[index]
    sheet.heading(
        situation.pile.segment_name(index).capitalised()
        + Text("（短期許容応力度）", ", against its short-term limits")
    )
    sheet.include(situation.of_type.section(index))
    added, depth = drag.peak(top, bottom)
    sheet.values["P"] = situation.axial_kn
    sheet.given("z", depth, "m", Text("軸力が最大となる深さ", "Depth at which the force is largest"))
    sheet.given("P_z", max(added, 0.0), "kN", Text("その深さまでの負の摩擦力", "Drag down to that depth"))
    sheet.calculate(IN_THE_BODY)
    sheet.given("M", 0.0, "kN·m", Text("曲げモーメント", "Moment"))
    body.compare_stress(sheet, segment, "short")
    return sheet


def against_the_ground(
    of_type: PileAnalysis, ground: Ground, term: Term, group: Group, axial_kn: float
) -> Sheet:
    """The working for N_n, the force with its drag, and for R_n, what the ground gives against that."""
    sheet = drag_on(of_type, ground, term, group).sheet.branch()
    bearing = of_type.extrapolated(ground, term)
    weight = sheet.given("W_d", bearing.sheet.values.get("W_d", 0.0), "kN", WHOLE.name)
    allowable = allowable_push_kn(of_type, ground, term)
    tip = min(bearing.tip_kn, (allowable + weight) * bearing.sheet["S_f"] - bearing.sheet["R_f"])
    sheet.given(
        "R_p",
        max(tip, 0.0),
        "kN",
        Text(
            "極限先端支持力（支持層下部の弱層を考慮）",
            "Ultimate tip resistance, with any weaker ground below",
        ),
    )
    sheet.given("P", axial_kn, "kN", Text("杭 1 本あたりの長期軸力", "Long-term force on one pile"))
    sheet.coefficient("S_n", SAFETY)
    sheet.calculate(LOAD, WITH_A_WING if of_type.pile.has_wing else CAPACITY)
    if isinstance(pile := of_type.pile, CertifiedPile) and (given := pile.certificate.push_ultimate_kn):
        sheet.given("R_ug", given, "kN", Text("認定の極限支持力", "Certified ultimate bearing"))
        sheet.calculate(AS_GIVEN)
    return sheet


def _with_drag(situation: Situation) -> Sheet:
    if doubt := site.why_it_may_settle(situation):
        raise MissingData(doubt)
    drag, where = drag_of(situation), (situation.ground, situation.term, situation.group)
    sheet = against_the_ground(situation.of_type, *where, situation.axial_kn)
    sheet.compare("N_n", "R_n", "kN", _LOAD)
    segments = (_in_the_body(situation, drag, index) for index in range(len(situation.pile.segments)))
    sheet.include(max(segments, key=lambda one: one.ratio))
    return unless_in_doubt(situation.of_type.extrapolated(*where[:2]), sheet)


def _arises(situation: Situation) -> bool:
    if _is_settling(situation):
        return situation.is_lead or situation.term == "long"
    return situation.is_lead and site.why_it_may_settle(situation) is not None


NEGATIVE_FRICTION = Check(
    "negative-friction",
    Text("負の摩擦力", "Negative friction"),
    _arises,
    _with_drag,
    Text(
        "支持力が足りなければ杭を増やすか支持層へ深く入れ、杭体が足りなければ中立点付近の杭体を強くしてください。",
        "If the ground falls short, use more piles or enter the bearing layer further. "
        "If the body does, strengthen it at the neutral point.",
    ),
    chapter=Chapter.BEARING,
    method="negative_friction",
    remedies="pile.tip_depth_m row.count boring.settling",
    by_ground=True,
    screen=Screen(
        Text(
            "杭の周りに厚い軟弱層がないか、地盤は沈下しないと入力（settling = false）されている。",
            "No pile stands in thick soft ground, or its boring states settling = false.",
        )
    ),
)

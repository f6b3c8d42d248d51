"""The wing under the allowable tip resistance claimed for it, however little of that the load uses.

An ultimate case claims only what it needs: its whole axial force, up to the ultimate tip resistance.
On settling ground the wing must also carry the drag.
"""

import math

from kuicalc.core.errors import OutOfScope
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.situation import SHARE, Situation
from kuicalc.design.checks import certified_wing
from kuicalc.design.checks.certified_wing import LOAD
from kuicalc.design.checks.check import Check, Shortfall
from kuicalc.design.checks.drag import at_the_tip
from kuicalc.design.checks.ground import unless_in_doubt
from kuicalc.design.engine.scope import cached
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.catalog.terms import BEARING_SAFETY, STEEL_SAFETY, Term, safety_name
from kuicalc.mechanics.catalog.works import OURS, WING
from kuicalc.mechanics.tip import bending, wall
from kuicalc.mechanics.tip.plate import PlateSolution

CLAIMED_LOAD = Formula("P = R_p / S_g", "kN", LOAD, WING.at("§1"))
ULTIMATE_LOAD = Formula("P = min(R_p, abs(N))", "kN", LOAD, OURS)


def _bent(of_type: PileAnalysis, sheet: Sheet, term: Term, is_pulled: bool) -> tuple[Sheet, PlateSolution]:
    """Bend the wing by the sheet's P."""
    pile = of_type.pile
    assert isinstance(pile, ScrewPile)
    pile.enter_radii(sheet)
    pile.wing.enter_plate(sheet, term)
    reaction = pile.wing.reaction.in_uplift() if is_pulled else pile.wing.reaction
    return sheet, bending.bend_by_reaction(sheet, pile.wing.attachment, reaction)


@cached
def _loaded_wing(
    of_type: PileAnalysis, tip_kn: float, term: Term, is_pulled: bool, ultimate_kn: float | None
) -> tuple[Sheet, PlateSolution]:
    sheet, direction = of_type.sheet(), Text("引抜き", "pull") if is_pulled else Text("押込み", "push")
    sheet.given("R_p", tip_kn, "kN", Text("極限先端抵抗", "Ultimate tip resistance").aside(direction))
    if ultimate_kn is None:
        sheet.given("S_g", BEARING_SAFETY[term], "", Text("地盤の", "Ground: ") + safety_name(term))
    else:
        sheet.given("N", ultimate_kn, "kN", SHARE.name)
    sheet.calculate(CLAIMED_LOAD if ultimate_kn is None else ULTIMATE_LOAD)
    return _bent(of_type, sheet, term, is_pulled)


def _ruling_drag(situation: Situation) -> Sheet | None:
    """The force with the drag, if it is nearer the short term's limits than the claimed load is to the long term's."""
    if (sheet := at_the_tip(situation)) is None:
        return None
    claimed = CLAIMED_LOAD(R_p=situation.resistance.tip_kn, S_g=BEARING_SAFETY["long"])
    return sheet if sheet["P"] * STEEL_SAFETY["short"] > claimed * STEEL_SAFETY["long"] else None


def _term_of(situation: Situation) -> Term:
    """The term whose limits a calculated wing is held to."""
    return "short" if _ruling_drag(situation) else situation.term


def wing_of(situation: Situation) -> tuple[Sheet, PlateSolution]:
    if dragged := _ruling_drag(situation):
        return _bent(situation.of_type, dragged, "short", False)
    term, tip = situation.term, situation.resistance.tip_kn
    ultimate = situation.axial_kn if term == "ultimate" else None
    return _loaded_wing(situation.of_type, tip, term, situation.is_pulled, ultimate)


def _screw(situation: Situation | Shortfall) -> ScrewPile:
    assert isinstance(situation.pile, ScrewPile)
    return situation.pile


def _stress(situation: Situation) -> Sheet:
    if not is_calculated(situation):
        return certified_wing.compared(situation)
    sheet = wing_of(situation)[0].branch()
    _screw(situation).wing.compare_bending(sheet, _term_of(situation))
    return unless_in_doubt(situation.resistance, sheet)


def _shear(situation: Situation) -> Sheet:
    sheet = wing_of(situation)[0].branch()
    _screw(situation).wing.compare_shear(sheet)
    return unless_in_doubt(situation.resistance, sheet)


def _weld(situation: Situation) -> Sheet:
    sheet, pipe = wing_of(situation)[0].branch(), situation.pile.segments[-1].bare_pipe
    assert pipe
    _screw(situation).wing.compare_weld(sheet, _term_of(situation), pipe.wall_mm, pipe.strength_mpa)
    return unless_in_doubt(situation.resistance, sheet)


def _thicken(shortfall: Shortfall, factor: float) -> Text:
    thickness = math.ceil(_screw(shortfall).wing.thickness_mm * factor)
    advice = Text(
        f"翼の板厚を {thickness} mm 以上にするか、材質を上げる、または翼径を小さくしてください。",
        f"Make the wing at least {thickness} mm thick, raise its grade, or narrow it.",
    )
    return (
        advice.then(Text("40 mm を超えると基準強度が下がります。", "F is lower above 40 mm."))
        if thickness > 40
        else advice
    )


def _wall(situation: Situation) -> Sheet:
    """A tip tube that is shorter than the wing's bending counts for no more than the segments above it."""
    pile, sheets, below_mm, needed_mm = _screw(situation), list[Sheet](), 0.0, 0.0
    for number, segment in reversed(list(enumerate(pile.segments, 1))):
        if sheets and below_mm >= needed_mm:
            break
        if not (pipe := segment.bare_pipe) or segment.diameter_mm != pile.segments[-1].diameter_mm:
            raise OutOfScope(_longer_tube(needed_mm))
        sheet = wing_of(situation)[0].branch()
        wall.enter_wall(sheet, pipe.wall_mm, pipe.strength_mpa, pile.corrosion_mm)
        if sheets:
            sheet.given("L_t", needed_mm, "mm", wall.BENT_LENGTH[pile.wing.attachment].name)
            sheet.remark(
                Text(
                    f"先端の管は {below_mm:g} mm で Lt より短いため、{pile.segment_name(number - 1).ja}の板厚で検定する。",
                    f"The tip tube, of {below_mm:g} mm, is shorter than Lt. So the wall is that of the {pile.segment_name(number - 1).en}.",
                )
            )
        else:
            needed_mm = sheet.calculate(wall.BENT_LENGTH[pile.wing.attachment])
            sheet.given("L", 1e3 * segment.length_m, "mm", Text("下杭の長さ", "Length of the lowest segment"))
        wall.capacity_kn(sheet, pile.wing.attachment, _term_of(situation))
        sheet.compare("P", "P_a", "kN", LOAD)
        sheets.append(sheet)
        below_mm += 1e3 * segment.length_m
    return unless_in_doubt(situation.resistance, max(sheets, key=lambda sheet: sheet.ratio))


def _tube_length_m(needed_mm: float) -> float:
    """The length to advise, rounded up to 0.1 m."""
    return math.ceil(needed_mm / 100) / 10


def _longer_tube(needed_mm: float) -> Message:
    length = _tube_length_m(needed_mm)
    return Message(
        "tip-tube-too-short",
        f"先端の管が短く、翼の曲げが上の杭体に及びます。下杭を {length:g} m 以上にしてください。",
        f"The tip tube is so short that the wing bends the segment above it. Make it at least {length:g} m long.",
        length_m=length,
    )


def _wall_advice(shortfall: Shortfall) -> Text | None:
    """What to change, by what yields first."""
    if not (sheet := shortfall.sheet):
        return None
    lowest = shortfall.pile.segments[-1].bare_pipe
    assert lowest
    if (sheet["t_0"], sheet["F_p"]) != (lowest.wall_mm, lowest.strength_mpa):
        return _longer_tube(sheet["L_t"])
    attachment = _screw(shortfall).wing.attachment
    if sheet["P_n"] > sheet["P_b"] and (sheet["P_b"] == sheet["P_1"] or attachment != "helical"):
        return _thicken(shortfall, math.sqrt(shortfall.excess))
    thickness = math.ceil(sheet["t"] * shortfall.excess + sheet["c"])
    length = _tube_length_m(wall.BENT_LENGTH[attachment](b=sheet["b"], t_0=thickness, t_w=sheet["t_w"]))
    return Text(
        f"下杭の板厚か材質を上げてください。目安は、板厚 {thickness} mm、長さ {length:g} m 以上の先端管です。",
        f"Strengthen the lowest segment. Try a tip tube {thickness} mm thick and at least {length:g} m long.",
    )


def is_calculated(situation: Situation | Shortfall) -> bool:
    """Whether the pile has a wing that no certificate covers, and that is known well enough to calculate."""
    return isinstance(situation.pile, ScrewPile) and not situation.pile.has_certified_wing


def _stress_advice(shortfall: Shortfall) -> Text:
    if is_calculated(shortfall):
        return _thicken(shortfall, math.sqrt(shortfall.excess))
    return Text(
        "耐力の大きい翼の製品にするか、杭を増やしてください。",
        "Use a product with a stronger wing, or more piles.",
    )


STRESS = Check(
    "wing-stress",
    Text("先端翼の曲げ", "Wing bending"),
    lambda s: is_calculated(s) or certified_wing.arises(s),
    _stress,
    _stress_advice,
    chapter=Chapter.BODIES,
    method="wing",
    remedies="wing.thickness_mm wing.grade wing.diameter_mm row.count",
)
SHEAR = Check(
    "wing-shear",
    Text("先端翼のせん断", "Wing shear"),
    is_calculated,
    _shear,
    lambda shortfall: _thicken(shortfall, shortfall.excess),
    chapter=Chapter.BODIES,
    method="wing",
    remedies="wing.thickness_mm wing.grade wing.diameter_mm row.count",
)
WELD = Check(
    "wing-weld",
    Text("先端翼の溶接部", "Wing weld"),
    is_calculated,
    _weld,
    Text(
        "溶接サイズを大きくするか、下杭の鋼管の板厚・材質（側面に付く翼では翼の板厚）を上げてください。",
        "Enlarge the weld, or strengthen the lowest segment (for a wing on the pipe's side, thicken the wing).",
    ),
    chapter=Chapter.BODIES,
    method="wing",
    remedies="wing.weld_leg_mm lowest.wall_mm wing.thickness_mm",
)
WALL = Check(
    "wing-wall",
    Text("先端翼取付け部の鋼管", "Pipe wall at the wing"),
    is_calculated,
    _wall,
    _wall_advice,
    chapter=Chapter.BODIES,
    method="wing",
    remedies="lowest.wall_mm lowest.grade wing.diameter_mm",
)

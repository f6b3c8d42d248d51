"""The wing under the allowable tip resistance claimed for it, however little of that the load uses.

An ultimate case claims only what it needs: its whole axial force, up to the ultimate tip resistance.
"""

import math

from kuicalc.core.errors import OutOfScope
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.design.analysis.situation import SHARE, Situation
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.checks.check import Check, Screen
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.body.steel import SteelSegment
from kuicalc.mechanics.catalog.terms import BEARING_SAFETY, Term, safety_name
from kuicalc.mechanics.catalog.works import OURS, WING
from kuicalc.mechanics.tip import bending
from kuicalc.mechanics.tip.plate import PlateSolution
from kuicalc.mechanics.tip.wing import THIN_WALL_RATIO

_LOAD = Text("翼が負担する先端抵抗", "Tip resistance that the wing must carry")
CLAIMED_LOAD = Formula("P = R_p / S_g", "kN", _LOAD, WING.at("§1"))
ULTIMATE_LOAD = Formula("P = min(R_p, abs(N))", "kN", _LOAD, OURS)


@once
def _loaded_wing(
    workings: Workings, pile_name: str, tip_kn: float, term: Term, is_pulled: bool, ultimate_kn: float | None
) -> tuple[Sheet, PlateSolution]:
    pile, sheet = workings.project.piles[pile_name], workings.sheet()
    assert isinstance(pile, ScrewPile)
    direction = Text("引抜き", "pull") if is_pulled else Text("押込み", "push")
    sheet.given("R_p", tip_kn, "kN", Text("極限先端抵抗", "Ultimate tip resistance").aside(direction))
    if ultimate_kn is None:
        sheet.given("S_g", BEARING_SAFETY[term], "", Text("地盤の", "Ground: ") + safety_name(term))
    else:
        sheet.given("N", ultimate_kn, "kN", SHARE.name)
    sheet.calculate(CLAIMED_LOAD if ultimate_kn is None else ULTIMATE_LOAD)
    pile.enter_radii(sheet)
    pile.wing.enter_plate(sheet, term)
    reaction = pile.wing.reaction.in_uplift() if is_pulled else pile.wing.reaction
    return sheet, bending.bend_by_reaction(sheet, pile.wing.attachment, reaction)


def wing_of(situation: Situation) -> tuple[Sheet, PlateSolution]:
    term, tip = situation.term, situation.resistance.tip_kn
    ultimate = situation.axial_kn if term == "ultimate" else None
    return _loaded_wing(situation.workings, situation.support.pile, tip, term, situation.is_pulled, ultimate)


def _screw(situation: Situation) -> ScrewPile:
    assert isinstance(situation.pile, ScrewPile)
    return situation.pile


def _stress(situation: Situation) -> Sheet:
    sheet = wing_of(situation)[0].branch()
    _screw(situation).wing.compare_bending(sheet, situation.term)
    return sheet


def _shear(situation: Situation) -> Sheet:
    sheet = wing_of(situation)[0].branch()
    _screw(situation).wing.compare_shear(sheet)
    return sheet


def _weld(situation: Situation) -> Sheet:
    sheet, pipe = wing_of(situation)[0].branch(), situation.pile.segments[-1]
    assert isinstance(pipe, SteelSegment)
    _screw(situation).wing.compare_weld(sheet, situation.term, pipe.wall_mm, pipe.strength_mpa)
    return sheet


def _thicken(situation: Situation, factor: float) -> Text:
    thickness = math.ceil(_screw(situation).wing.thickness_mm * factor)
    advice = Text(
        f"翼の板厚を {thickness} mm 以上にするか、材質を上げる、または翼径を小さくしてください。",
        f"Make the wing at least {thickness} mm thick, raise its grade, or narrow it.",
    )
    return (
        advice.then(Text("40 mm を超えると基準強度が下がります。", "F is lower above 40 mm."))
        if thickness > 40
        else advice
    )


def _has_thin_wall(situation: Situation) -> bool:
    pile = situation.pile
    return isinstance(pile, ScrewPile) and pile.wing.is_too_thick_for(pile.segments[-1].wall)


def _wall(situation: Situation) -> Sheet:
    wall, wing = situation.pile.segments[-1].wall, _screw(situation).wing.thickness_mm
    least = math.ceil(round(THIN_WALL_RATIO * wing, 6))
    raise OutOfScope(
        Text(
            f"板厚 {wing:g} mm の翼に対し、鋼管の板厚 {wall:g} mm は翼より先に降伏するおそれがあり、翼の式では検定できません。"
            f"最下段を板厚 {least} mm 以上にするか、kuicalc fem wing や工法の認定仕様で確認してください。",
            f"A {wall:g} mm wall may yield before the {wing:g} mm wing on it, which the wing's formulas do not cover. "
            f"Make the lowest segment at least {least} mm thick, or confirm it with kuicalc fem wing or the method's certified details.",
        )
    )


def _has_wing(situation: Situation) -> bool:
    return isinstance(situation.pile, ScrewPile)


STRESS = Check(
    "wing-stress",
    Text("先端翼の曲げ", "Wing bending"),
    _has_wing,
    _stress,
    lambda s, ratio: _thicken(s, math.sqrt(ratio)),
)
SHEAR = Check("wing-shear", Text("先端翼のせん断", "Wing shear"), _has_wing, _shear, _thicken)
WELD = Check(
    "wing-weld",
    Text("先端翼の溶接部", "Wing weld"),
    _has_wing,
    _weld,
    Text(
        "溶接サイズを大きくするか、最下段の鋼管の板厚・材質（側面に付く翼では翼の板厚）を上げてください。",
        "Enlarge the weld, or strengthen the lowest segment (for a wing on the pipe's side, thicken the wing).",
    ),
)
WALL = Check(
    "wing-wall",
    Text("先端翼が付く鋼管の管壁", "Pipe wall at the wing"),
    lambda s: s.is_lead and _has_thin_wall(s),
    _wall,
    screen=Screen(
        Text(
            f"板厚が翼の {THIN_WALL_RATIO} 倍未満の鋼管に付く翼がない。",
            f"No wing stands on a wall under {THIN_WALL_RATIO} of its thickness.",
        )
    ),
)

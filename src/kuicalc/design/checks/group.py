"""Piles that stand close enough to act together, and the ground that a wing or base lifts."""

from kuicalc.core.formula import Sheet
from kuicalc.core.text import Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.checks.check import Check, Screen
from kuicalc.mechanics.axial import block
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.ground.site import Ground


@once
def _spacing(workings: Workings, pile_name: str) -> Sheet:
    pile, sheet = workings.project.piles[pile_name], workings.sheet()
    spacing = sheet.given("R", pile.spacing_mm or 0.0, "mm", Text("杭間隔", "Pile spacing"))
    sheet.given(
        "D",
        pile.widest_shaft_mm,
        "mm",
        Text("杭径（節杭は節部径）", "Diameter of the shaft, or of its nodes"),
    )
    sheet.given(
        "D_t", pile.widest_mm, "mm", Text("最大の径（翼・根固め部）", "Widest part: shaft, wing or base")
    )
    if spacing < (least := pile.least_spacing_mm(sheet)):
        sheet.warn(
            Text(
                f"杭間隔 {spacing:g} mm は、慣用の最小間隔 {least:.0f} mm を下回ります。",
                f"The spacing of {spacing:g} mm is under the customary least, {least:.0f} mm.",
            )
        )
    sheet.compare("D_t", "R", "mm", Text("翼・根固め部の径", "The width of the wing or base"))
    return sheet


def _stands_close(situation: Situation) -> bool:
    if not situation.is_lead or situation.support.count == 1:
        return False
    sheet = _spacing(situation.workings, situation.support.pile)
    return sheet["R"] < max(sheet["R_min"], sheet["D_t"])


def _spacing_advice(situation: Situation, ratio: float) -> Text:
    sheet = _spacing(situation.workings, situation.support.pile)
    least = f"{max(sheet['R_min'], sheet['D_t']):.0f}"
    return Text(f"spacing_mm を {least} mm 以上にしてください。", f"Make spacing_mm at least {least}.")


@once
def _as_block(
    workings: Workings, pile_name: str, ground: Ground, term: Term, count: int, is_pulled: bool
) -> Sheet:
    pile = workings.project.piles[pile_name]
    if is_pulled:
        return block.in_pull(workings.uplift(pile_name, ground, term), pile, ground, count)
    return block.in_push(workings.bearing(pile_name, ground, term), pile, ground, count)


def _block(situation: Situation) -> Sheet:
    support = situation.support
    start = _as_block(
        situation.workings, support.pile, situation.ground, situation.term, support.count, situation.is_pulled
    )
    sheet = situation.enter_axial(start.branch())
    if not situation.is_pulled:
        sheet.compare("N", "R_ga", "kN", Text("ブロックの押込み力", "The push on the block"))
        return sheet
    sheet.compare("T_0", "R_ga", "kN", Text("ブロックの引抜き力", "The pull on the block"))
    if "R_ca" in sheet.values:
        sheet.compare(
            "T_0", "R_ca", "kN", Text("上の土塊を持ち上げる力", "The pull on the cone of soil above")
        )
    return sheet


SPACING = Check(
    "pile-spacing",
    Text("杭間隔", "Pile spacing"),
    _stands_close,
    lambda s: _spacing(s.workings, s.support.pile),
    _spacing_advice,
    is_dimension=True,
    fails_as=Text("が杭間隔を超え、隣の杭と重なります。", " is over the spacing, so neighbours overlap."),
    screen=Screen(
        Text(
            "同じ支点に、慣用の最小間隔より近い杭がない。",
            "No support's piles stand closer than is customary.",
        )
    ),
)
BLOCK = Check(
    "ground-block",
    Text("ブロック破壊", "Block failure"),
    lambda s: s.support.count > 1 or (s.is_pulled and s.pile.has_wide_tip),
    _block,
    Text(
        "杭を長くするか、群杭では杭間隔（spacing_mm）を広げてください。",
        "Lengthen the piles or, in a group, widen spacing_mm.",
    ),
    screen=Screen(
        Text("群杭も、引抜きを受ける翼・根固め部もない。", "There is no group, and no wing or base in pull.")
    ),
)

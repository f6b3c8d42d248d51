"""Piles that stand close enough to act together, and the ground that a wing or base lifts."""

from kuicalc.core.formula import Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.neighbours import block_of, closest_gap, closest_neighbour
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks.check import Check, Screen, Shortfall
from kuicalc.design.checks.ground import unless_in_doubt
from kuicalc.design.engine.scope import cached
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.axial import block
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.ground.site import Ground


@cached
def _spacing(of_type: PileAnalysis, spacing: float, width_mm: float) -> Sheet:
    pile, sheet = of_type.pile, of_type.sheet()
    sheet.given("R", spacing, "mm", Text("杭間隔", "Pile spacing"))
    sheet.given(
        "D",
        pile.widest_shaft_mm,
        "mm",
        Text("杭径（節杭は節部径）", "Diameter of the shaft, or of its nodes"),
    )
    sheet.given("D_t", width_mm, "mm", Text("最大の径（翼・根固め部）", "Widest part: shaft, wing or base"))
    if spacing < (least := pile.least_spacing_mm(sheet)):
        sheet.warn(
            Message(
                "spacing-under-custom",
                f"杭間隔 {spacing:g} mm は、慣用の最小間隔 {least:.0f} mm を下回ります。",
                f"The spacing of {spacing:g} mm is under the customary least, {least:.0f} mm.",
                spacing_mm=spacing,
                least_mm=round(least),
            )
        )
    return sheet


def _overlap(situation: Situation) -> Sheet:
    sheet = _spacing_of(situation).branch()
    sheet.compare("D_t", "R", "mm", Text("翼・根固め部の径", "The width of the wing or base"))
    return sheet


def _spacing_of(situation: Situation) -> Sheet:
    found = situation.by_support(closest_gap)
    assert found is not None
    return _spacing(situation.of_type, *found)


def _stands_close(situation: Situation) -> bool:
    if not situation.is_lead or not situation.by_support(closest_gap):
        return False
    sheet = _spacing_of(situation)
    return sheet["R"] < max(sheet["R_min"], sheet["D_t"])


def _whose(situation: Situation) -> Text | None:
    if not (other := situation.by_support(closest_neighbour)):
        return None
    return Message(
        "nearest-pile-is-a-neighbours",
        f"最も近いのは支点 {other} の杭です。",
        f"The nearest pile is one of {other}.",
        support=other,
    )


def _spacing_advice(shortfall: Shortfall) -> Text | None:
    if not (sheet := shortfall.sheet):
        return None
    least = f"{max(sheet['R_min'], sheet['D_t']):.0f}"
    if shortfall.has_cap or shortfall.why:
        return Text(f"杭を {least} mm 以上離してください。", f"Set the piles at least {least} mm apart.")
    return Text(f"spacing_mm を {least} mm 以上にしてください。", f"Make spacing_mm at least {least}.")


@cached
def as_block(of_type: PileAnalysis, ground: Ground, term: Term, group: Group, is_pulled: bool) -> Sheet:
    resistance = of_type.extrapolated(ground, term, is_pulled)
    if not is_pulled:
        return block.in_push(resistance, of_type.pile, ground, group)
    dug_m = of_type.dug_m() if of_type.pile.has_wide_tip else 0.0
    return block.in_pull(resistance, of_type.pile, ground, group, dug_m)


def _is_pulled_alone(situation: Situation) -> bool:
    """Whether this pile lifts its own wing or base, in a cap that is pushed down."""
    return situation.is_pulled and situation.pile.has_wide_tip and not situation.of_support.is_pulled


def _block(situation: Situation) -> Sheet:
    group = Group()
    if not _is_pulled_alone(situation):  # a block fails under its piles' mean
        situation, group = situation.of_support, situation.by_support(block_of)
    start = as_block(situation.of_type, situation.ground, situation.term, group, situation.is_pulled)
    sheet = situation.enter_axial(start.branch())
    if not situation.is_pulled:
        sheet.compare("N", "R_ga", "kN", Text("ブロックの押込み力", "The push on the block"))
    else:
        sheet.compare("T_0", "R_ga", "kN", Text("ブロックの引抜き力", "The pull on the block"))
    if "R_ca" in sheet.values:
        sheet.compare(
            "T_0", "R_ca", "kN", Text("上の土塊を持ち上げる力", "The pull on the cone of soil above")
        )
    return unless_in_doubt(situation.resistance, sheet)


SPACING = Check(
    "pile-spacing",
    Text("杭間隔", "Pile spacing"),
    _stands_close,
    _overlap,
    _spacing_advice,
    chapter=Chapter.PILES,
    method="bearing",
    remedies="cap.piles_mm pile.spacing_mm wing.diameter_mm",
    why=_whose,
    is_dimension=True,
    is_of_support=True,
    fails_as=Text("が杭間隔を超え、隣の杭と重なります。", " is over the spacing, so neighbours overlap."),
    screen=Screen(
        Text(
            "慣用の最小間隔より近い杭がない。",
            "No support's piles stand closer than is customary.",
        )
    ),
)
BLOCK = Check(
    "ground-block",
    Text("ブロック破壊", "Block failure"),
    lambda s: s.by_support(block_of).piles > 1 or (s.is_pulled and s.pile.has_wide_tip),
    _block,
    Text(
        "杭を長くするか、群杭では杭間隔（spacing_mm）を広げてください。",
        "Lengthen the piles or, in a group, widen spacing_mm.",
    ),
    chapter=Chapter.BEARING,
    method="bearing",
    remedies="pile.tip_depth_m cap.piles_mm pile.spacing_mm",
    screen=Screen(
        Text("群杭も、引抜きを受ける翼・根固め部もない。", "There is no group, and no wing or base in pull.")
    ),
)

"""Piles that stand close enough to act together, and the ground that a wing or base lifts."""

from kuicalc.core.formula import Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.neighbours import Closest, block_of, closest
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.checks.check import Check, Finding, Screen
from kuicalc.design.model.project import Support
from kuicalc.mechanics.axial import block
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.ground.site import Ground


@once
def _spacing(workings: Workings, pile_name: str, spacing: float, width_mm: float) -> Sheet:
    pile, sheet = workings.project.piles[pile_name], workings.sheet()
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


def _closest(workings: Workings, support: Support) -> Closest | None:
    pile = workings.project.piles[support.pile]
    if workings.project.is_laid_out:
        return closest(workings).get(support.name)
    return Closest(pile.spacing_mm or 0.0, pile.widest_mm, support.name) if support.count > 1 else None


def _gap(workings: Workings, support: Support) -> tuple[float, float] | None:
    """The spacing and the width of a support's closest piles."""
    return found[:2] if (found := _closest(workings, support)) else None


def _neighbour(workings: Workings, support: Support) -> str | None:
    found = _closest(workings, support)
    return found.support if found and found.support != support.name else None


def _spacing_of(situation: Situation) -> Sheet:
    found = situation.by_support(_gap)
    assert found is not None
    return _spacing(situation.workings, situation.support.pile, *found)


def _stands_close(situation: Situation) -> bool:
    if not situation.is_lead or not situation.by_support(_gap):
        return False
    sheet = _spacing_of(situation)
    return sheet["R"] < max(sheet["R_min"], sheet["D_t"])


def _whose(situation: Situation) -> Text | None:
    if not (other := situation.by_support(_neighbour)):
        return None
    return Text(f"最も近いのは支点 {other} の杭です。", f"The nearest pile is one of {other}.")


def _spacing_advice(situation: Situation, finding: Finding) -> Text:
    sheet = _spacing_of(situation)
    least = f"{max(sheet['R_min'], sheet['D_t']):.0f}"
    if situation.support.cap or _whose(situation):
        return Text(f"杭を {least} mm 以上離してください。", f"Set the piles at least {least} mm apart.")
    return Text(f"spacing_mm を {least} mm 以上にしてください。", f"Make spacing_mm at least {least}.")


@once
def as_block(
    workings: Workings, pile_name: str, ground: Ground, term: Term, group: Group, is_pulled: bool
) -> Sheet:
    pile = workings.project.piles[pile_name]
    if is_pulled:
        return block.in_pull(workings.uplift(pile_name, ground, term), pile, ground, group)
    return block.in_push(workings.bearing(pile_name, ground, term), pile, ground, group)


def _is_pulled_alone(situation: Situation) -> bool:
    """Whether this pile lifts its own wing or base, in a cap that is pushed down."""
    return situation.is_pulled and situation.pile.has_wide_tip and not situation.of_support.is_pulled


def _block(situation: Situation) -> Sheet:
    workings, support, group = situation.workings, situation.support, Group()
    if not _is_pulled_alone(situation):  # a block fails under its piles' mean
        situation, group = situation.of_support, situation.by_support(block_of)
    start = as_block(workings, support.pile, situation.ground, situation.term, group, situation.is_pulled)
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
    _overlap,
    _spacing_advice,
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
    screen=Screen(
        Text("群杭も、引抜きを受ける翼・根固め部もない。", "There is no group, and no wing or base in pull.")
    ),
)

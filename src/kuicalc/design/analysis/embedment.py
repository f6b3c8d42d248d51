"""The share of an earthquake's shear that the ground beside a basement takes."""

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.building import Analysis
from kuicalc.mechanics.catalog.works import PRACTICE

EMBEDMENT_SHARE = Formula(
    "α = min(0.7, max(0, 1 - 0.2 * sqrt(H) / D_f**(1 / 4)))",
    "",
    Text("根入れ部の水平力分担率", "Share that the embedment takes"),
    PRACTICE,
)
ON_THE_PILES = Formula(
    "Q_p = (1 - α) * Q_0", "kN", Text("杭が負担する水平力", "Shear on the piles"), PRACTICE
)


def is_embedded(analysis: Analysis, case_name: str) -> bool:
    """Whether the embedment may take a share of a case's shear."""
    case, options = analysis.foundation.cases[case_name], analysis.foundation.plan.foundation
    # The formula is for the first stage of design. In a large earthquake the ground beside a basement moves too.
    return bool(options.embedded_depth_m) and case.origin == "earthquake" and case.term == "short"


def enter_share(sheet: Sheet, analysis: Analysis, case_name: str) -> None:
    """From Q_0, enter the embedment's share α, and the shear Q_p that it leaves to the piles."""
    options = analysis.foundation.plan.foundation
    sheet.given("H", options.building_height_m or 0.0, "m", Text("地上部分の高さ", "Height above the ground"))
    sheet.given("D_f", options.embedded_depth_m or 0.0, "m", Text("基礎の根入れ深さ", "Depth of embedment"))
    if reason := _why_no_share(analysis, case_name, sheet["D_f"]):
        sheet.warn(reason)
        sheet.given("α", 0.0, "", EMBEDMENT_SHARE.name)
    elif sheet.calculate(EMBEDMENT_SHARE):
        sheet.warn(
            Message(
                "embedment-takes-shear",
                f"水平力の {sheet['α']:.0%} は根入れ部が負担するものとしています。地下外壁と基礎梁の側面は別途検討してください。",
                f"The embedment is taken to carry {sheet['α']:.0%} of the shear. Check the basement's walls and the beams' sides for it.",
                share=sheet["α"],
            )
        )
    sheet.calculate(ON_THE_PILES)


def _why_no_share(analysis: Analysis, case: str, depth_m: float) -> Message | None:
    foundation = analysis.foundation
    if depth_m > (deepest := max(foundation.piles[pile].head_depth_m for pile, _ in foundation.placings)):
        return Message(
            "embedment-below-heads",
            f"根入れ深さ {depth_m:g} m がどの杭頭（最深 {deepest:g} m）よりも深いため、根入れ部の分担は見込んでいません。",
            f"An embedment of {depth_m:g} m is below every pile's head ({deepest:g} m at most), so it is given no share of the shear.",
            depth_m=depth_m,
            deepest_head_m=deepest,
        )
    for _, boring in foundation.placings:
        if any(top < depth_m for top, _ in analysis.ground(boring, case).liquefied):
            return Message(
                "embedment-liquefies",
                f"{boring} は根入れ部の側方が液状化するため、根入れ部の分担は見込んでいません。",
                f"{boring} liquefies beside the embedment, so that is given no share of the shear.",
                boring=boring,
            )
    return None

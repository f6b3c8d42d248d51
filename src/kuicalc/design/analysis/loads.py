"""Loads as an engineer builds them up: the cap's weight, the foundation's own inertia, and the embedment's share."""

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.engine.scope import cached
from kuicalc.design.foundation import PlacedSupport
from kuicalc.design.foundation.weight import enter_cap_weight
from kuicalc.mechanics.body.spun import UNIT_WEIGHT
from kuicalc.mechanics.catalog.works import PRACTICE

WITH_THE_FOUNDATION = Formula(
    "Q_0 = Q_1 + k_f * W_F", "kN", Text("基礎底面の水平力", "Shear under the foundation"), PRACTICE
)
EMBEDMENT_SHARE = Formula(
    "α = min(0.7, max(0, 1 - 0.2 * sqrt(H) / D_f**(1 / 4)))",
    "",
    Text("根入れ部の水平力分担率", "Share that the embedment takes"),
    PRACTICE,
)
ON_THE_PILES = Formula(
    "Q_p = (1 - α) * Q_0", "kN", Text("杭が負担する水平力", "Shear on the piles"), PRACTICE
)


@cached
def _weight(
    analysis: Analysis, area_m2: float, height_m: float, depth_m: float, wet_boring: str | None
) -> Sheet:
    wet = None if wet_boring is None else analysis.foundation.borings[wet_boring]
    return enter_cap_weight(analysis.sheet(), area_m2, height_m, depth_m, wet)


def cap_weight(analysis: Analysis, support: PlacedSupport, is_pulled: bool) -> Sheet:
    """The working for W_f."""
    cap = analysis.foundation.footings[support.name]
    return _weight(
        analysis, cap.area_m2, cap.height_mm / 1e3, cap.depth_m, support.boring if is_pulled else None
    )


def added_weights(analysis: Analysis, case: str) -> list[Sheet]:
    """The weight that is added to each support's force. There are none unless the user asks for them."""
    foundation = analysis.foundation
    if not foundation.plan.foundation.add_cap_weight:
        return []
    loads = zip(foundation.supports, foundation.loads_kn[case], strict=True)
    return [cap_weight(analysis, support, load_kn < 0) for support, load_kn in loads]


@cached
def _foundation_weight_kn(analysis: Analysis) -> float:
    foundation = analysis.foundation
    return analysis.coefficients[UNIT_WEIGHT] * sum(beam.volume_m3 for beam in foundation.beams) + sum(
        cap_weight(analysis, support, False)["W_f"] for support in foundation.supports
    )


@cached
def built_up_shear(analysis: Analysis, case_name: str) -> Sheet | None:
    """The working for Q_p, the shear on all piles. None if that is the case's own."""
    case, options, sheet = (
        analysis.foundation.cases[case_name],
        analysis.foundation.plan.foundation,
        analysis.sheet(),
    )
    # The formula is for the first stage of design. In a large earthquake the ground beside a basement moves too.
    is_embedded = options.embedded_depth_m and case.origin == "earthquake" and case.term == "short"
    if not case.is_lateral or not (case.foundation_seismic_factor or is_embedded):
        return None
    if case.foundation_seismic_factor:
        sheet.given("Q_1", abs(case.shear_kn), "kN", Text("上部構造からの水平力", "Shear from the building"))
        sheet.given(
            "k_f",
            case.foundation_seismic_factor,
            "",
            Text("基礎部分の水平震度", "Seismic coefficient of the foundation"),
        )
        weight = options.foundation_weight_kn
        sheet.given(
            "W_F",
            _foundation_weight_kn(analysis) if weight is None else weight,
            "kN",
            Text("基礎部分の重量", "Weight of the foundation"),
        )
        if weight is None:
            sheet.warn(
                Message(
                    "foundation-weight-assumed",
                    "基礎部分の重量（foundation_weight_kn）は、未入力のためキャップ、上載土、基礎梁だけとしています。"
                    "床を支える場合は入力してください。",
                    "With no foundation_weight_kn, the foundation weighs only its caps, their soil and its beams. "
                    "Give it if they carry a floor.",
                )
            )
        sheet.calculate(WITH_THE_FOUNDATION)
    else:
        sheet.given("Q_0", abs(case.shear_kn), "kN", WITH_THE_FOUNDATION.name)
    if not is_embedded:
        sheet.values["Q_p"] = sheet["Q_0"]
        return sheet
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
    return sheet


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


def shear_kn(analysis: Analysis, case: str) -> float:
    """The shear on all piles together."""
    return (
        sheet["Q_p"]
        if (sheet := built_up_shear(analysis, case))
        else abs(analysis.foundation.cases[case].shear_kn)
    )

"""The share of an earthquake's shear that the ground beside a basement takes."""

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.foundation.levels import MOST_OF_THE_LOAD, building_depth_m
from kuicalc.design.input.plan import LEAST_EMBEDMENT_M
from kuicalc.mechanics.catalog.works import PRACTICE
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile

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
    depth_m = _enter_depth(sheet, analysis, options.embedded_depth_m or 0.0)
    if depth_m < LEAST_EMBEDMENT_M or _liquefies(sheet, analysis, case_name):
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


def _holds(layer: Layer) -> bool:
    """Whether ground is known to have the strength to press on a wall."""
    return not layer.bears_nothing and bool(
        layer.n or layer.qu_kpa or layer.friction_angle_deg or layer.is_rock
    )


def _holding_m(profile: Profile, depth_m: float) -> float:
    return round(
        sum(bottom - top for top, bottom, layer in profile.between(0.0, depth_m) if _holds(layer)), 6
    )


def _enter_depth(sheet: Sheet, analysis: Analysis, given_m: float) -> float:
    """Enter D_f: as much of the given depth as the building reaches, in ground that has strength."""
    foundation = analysis.foundation
    loads = foundation.long_term_kn
    places = [
        (s.boring, min(given_m, max(foundation.footings[s.name].depth_m, 0.0))) for s in foundation.supports
    ]
    holding = {place: _holding_m(foundation.borings[place[0]], place[1]) for place in set(places)}
    reached_m = building_depth_m([depth for _, depth in places], loads)
    depth_m = building_depth_m([holding[place] for place in places], loads)
    then = (
        Text(f"Df は {depth_m:g} m としています。", f"Df is taken as {depth_m:g} m.")
        if depth_m >= LEAST_EMBEDMENT_M
        else Text(
            f"有効な根入れが {LEAST_EMBEDMENT_M} m に満たないため、根入れ部の分担は見込んでいません。",
            f"With under {LEAST_EMBEDMENT_M} m that counts, it is given no share of the shear.",
        )
    )
    if reached_m < given_m:
        sheet.warn(
            Message(
                "embedment-below-heads",
                f"根入れ深さは {given_m:g} m と入力されていますが、建物の大部分（長期軸力の {MOST_OF_THE_LOAD:.0%}）の"
                f"キャップ下端が達する深さは {reached_m:g} m です。{then.ja}",
                f"The embedment is given as {given_m:g} m, but most of the building (the caps with "
                f"{MOST_OF_THE_LOAD:.0%} of the long-term load) reaches only {reached_m:g} m. {then.en}",
                depth_m=given_m,
                reached_m=reached_m,
                deepest_head_m=max(footing.depth_m for footing in foundation.footings.values()),
            )
        )
    if (lost_m := round(reached_m - depth_m, 5)) > 0:
        sheet.warn(
            Message(
                "embedment-in-weak-ground",
                f"根入れ部の側方のうち {lost_m:g} m は、強度を見込めない地盤（孔口より上の盛土、N 値も qu もない層、腐植土）です。"
                f"{then.ja}",
                f"{lost_m:g} m of the ground beside the embedment has no known strength: fill above a boring's collar, "
                f"a layer with neither N nor qu, or peat. {then.en}",
                depth_m=given_m,
                weak_m=lost_m,
            )
        )
    sheet.given("D_f", depth_m, "m", Text("基礎の根入れ深さ", "Depth of embedment"))
    return depth_m


def _liquefies(sheet: Sheet, analysis: Analysis, case: str) -> bool:
    """Whether the ground beside any support's embedment liquefies, with a warning if so."""
    foundation = analysis.foundation
    given_m = foundation.plan.foundation.embedded_depth_m or 0.0
    depth_m = min(given_m, max(footing.depth_m for footing in foundation.footings.values()))
    for boring in sorted({support.boring for support in foundation.supports}):
        if any(top < depth_m for top, _ in analysis.ground(boring, case).liquefied):
            sheet.warn(
                Message(
                    "embedment-liquefies",
                    f"{boring} は根入れ部の側方が液状化するため、根入れ部の分担は見込んでいません。",
                    f"{boring} liquefies beside the embedment, so that is given no share of the shear.",
                    boring=boring,
                )
            )
            return True
    return False

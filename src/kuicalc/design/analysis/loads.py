"""Loads as an engineer builds them up: the cap's weight, the foundation's own inertia, and the embedment's share."""

import math

from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.formula.batch import each, size_of
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.design.model.project import Support
from kuicalc.mechanics.body.spun import UNIT_WEIGHT
from kuicalc.mechanics.catalog.works import MECHANICS, PRACTICE
from kuicalc.mechanics.ground.profile import WATER_UNIT_WEIGHT

BACKFILL = Coefficient(
    "backfill_unit_weight_kn_m3",
    18,
    (10, 24),
    "kN/m³",
    Text("埋戻し土の単位体積重量", "Unit weight of the soil on a cap"),
    PRACTICE,
)
_WEIGHT = Text("キャップと上載土の重量", "Weight of the cap and its soil")
WEIGHT = Formula("W_f = A_f * (γ_c * h_f + γ_s * max(D_f - h_f, 0))", "kN", _WEIGHT, MECHANICS)
BUOYANT_WEIGHT = Formula(
    "W_f = A_f * (γ_c * h_f + γ_s * max(D_f - h_f, 0) - γ_w * max(D_f - z_w, 0))",
    "kN",
    _WEIGHT.aside(Text("引抜きでは浮力を差し引く", "buoyant, against a pull")),
    MECHANICS,
)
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


@once
def _weight(
    workings: Workings, area_m2: float, height_m: float, depth_m: float, wet_boring: str | None
) -> Sheet:
    sheet = workings.sheet()
    sheet.given("A_f", area_m2, "m²", Text("キャップの面積", "Area of the cap"))
    sheet.given("h_f", height_m, "m", Text("キャップの高さ", "Height of the cap"))
    sheet.given("D_f", depth_m, "m", Text("キャップ下端の深さ", "Depth of the cap's underside"))
    sheet.coefficient("γ_c", UNIT_WEIGHT)
    sheet.coefficient("γ_s", BACKFILL)
    if wet_boring is not None:
        sheet.coefficient("γ_w", WATER_UNIT_WEIGHT)
        water = workings.project.borings[wet_boring].water_table_m(sheet)
        sheet.given(
            "z_w", max(water, min(0.0, depth_m - height_m)), "m", Text("地下水位", "Depth of the water table")
        )
    sheet.calculate(WEIGHT if wet_boring is None else BUOYANT_WEIGHT)
    return sheet


def cap_weight(workings: Workings, support: Support, is_pulled: bool) -> Sheet:
    """The working for W_f."""
    footings, depth = workings.project.footings, workings.project.piles[support.pile].head_depth_m
    footing = each(lambda one: footings[one.name], support)
    area = each(lambda one: math.prod(one.size_mm.tolist()), footing) / 1e6
    return _weight(workings, area, footing.height_mm / 1e3, depth, support.boring if is_pulled else None)


def given_kn(support: Support, case: str) -> float:
    """A support's force as the loads give it."""
    if size_of(support, case) == 1:
        return support.axial_kn[case]
    return each(lambda loads, name: loads[name], support.axial_kn, case)  # type: ignore[no-any-return]


def added_weight(workings: Workings, support: Support, case: str) -> Sheet | None:
    """The weight that is added to a support's force, if the user asks for that."""
    if not workings.project.plan.foundation.add_cap_weight:
        return None
    return cap_weight(workings, support, given_kn(support, case) < 0)


def own_kn(workings: Workings, support: Support, case: str) -> float:
    """A support's force with any weight that is added, before the beams add theirs."""
    return given_kn(support, case) + (
        sheet["W_f"] if (sheet := added_weight(workings, support, case)) else 0.0
    )


@once
def _foundation_weight_kn(workings: Workings) -> float:
    project, places = workings.project, {s.name: s.place_m or (0.0, 0.0) for s in workings.project.supports}
    beams = sum(
        b.width_mm * b.depth_mm / 1e6 * math.dist(places[b.from_], places[b.to]) for b in project.plan.beams
    )
    return workings.coefficients[UNIT_WEIGHT] * beams + sum(
        cap_weight(workings, s, False)["W_f"] for s in project.supports
    )


@once
def built_up_shear(workings: Workings, case_name: str) -> Sheet | None:
    """The working for Q_p, the shear on all piles. None if that is the case's own."""
    case, foundation, sheet = (
        workings.project.cases[case_name],
        workings.project.plan.foundation,
        workings.sheet(),
    )
    # The formula is for the first stage of design. In a large earthquake the ground beside a basement moves too.
    is_embedded = foundation.embedded_depth_m and case.origin == "earthquake" and case.term == "short"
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
        weight = foundation.foundation_weight_kn
        sheet.given(
            "W_F",
            _foundation_weight_kn(workings) if weight is None else weight,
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
    sheet.given(
        "H", foundation.building_height_m or 0.0, "m", Text("地上部分の高さ", "Height above the ground")
    )
    sheet.given(
        "D_f", foundation.embedded_depth_m or 0.0, "m", Text("基礎の根入れ深さ", "Depth of embedment")
    )
    if reason := _why_no_share(workings, case_name, sheet["D_f"]):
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


def _why_no_share(workings: Workings, case: str, depth_m: float) -> Message | None:
    project = workings.project
    if depth_m > (deepest := max(project.piles[pile].head_depth_m for pile, _ in project.placings)):
        return Message(
            "embedment-below-heads",
            f"根入れ深さ {depth_m:g} m がどの杭頭（最深 {deepest:g} m）よりも深いため、根入れ部の分担は見込んでいません。",
            f"An embedment of {depth_m:g} m is below every pile's head ({deepest:g} m at most), so it is given no share of the shear.",
            depth_m=depth_m,
            deepest_head_m=deepest,
        )
    for _, boring in project.placings:
        if any(top < depth_m for top, _ in workings.ground(boring, case).liquefied):
            return Message(
                "embedment-liquefies",
                f"{boring} は根入れ部の側方が液状化するため、根入れ部の分担は見込んでいません。",
                f"{boring} liquefies beside the embedment, so that is given no share of the shear.",
                boring=boring,
            )
    return None


def shear_kn(workings: Workings, case: str) -> float:
    """The shear on all piles together."""
    return (
        sheet["Q_p"]
        if (sheet := built_up_shear(workings, case))
        else abs(workings.project.cases[case].shear_kn)
    )

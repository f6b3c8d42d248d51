"""Friction and uplift of one zone of a pre-bored nodular pile, with the other uplift rules beside it."""

from typing import Annotated

from kuicalc.core.errors import OutOfScope
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.schema import Faults, Model, Within
from kuicalc.core.schema.messages import missing
from kuicalc.core.schema.quantities import BlowCount, Depth, UnconfinedStrength
from kuicalc.core.text import Message, Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.mechanics.axial import friction, resistance, uplift_rules
from kuicalc.mechanics.axial.methods import general, nodular
from kuicalc.mechanics.catalog.terms import BEARING_SAFETY, TERM_NAMES, safety_name
from kuicalc.mechanics.catalog.works import UPLIFT

Diameter = Annotated[float, Within(200, 1200)]
CAPPED_N = Formula("N_s = min(N_m, N_smax)", "", friction.SAND_MEAN.name, UPLIFT.at("§4.2"))
CAPPED_QU = Formula("q_u = min(q_m, q_umax)", "kN/m²", friction.CLAY_MEAN.name, UPLIFT.at("§4.2"))


class FrictionInputs(Model):
    diameter_mm: Diameter
    node_diameter_mm: Diameter | None = None
    enlargement_ratio: Annotated[float, Within(1, 2)] = 1
    grout: nodular.Grout = "standard"
    sand_length_m: Depth = 0
    sand_n: BlowCount | None = None
    clay_length_m: Depth = 0
    qu_kpa: UnconfinedStrength | None = None
    weight_kn: Annotated[float, Within(0, 10_000)] = 0
    load_test_kn: Annotated[float, Within(0, 1e6)] | None = None

    def faults(self) -> Faults:
        return length_faults(self.sand_length_m, self.sand_n, self.clay_length_m, self.qu_kpa)


def length_faults(sand_m: float, sand_n: float | None, clay_m: float, qu_kpa: float | None) -> Faults:
    for length, value, key in ((sand_m, sand_n, "sand_n"), (clay_m, qu_kpa, "qu_kpa")):
        if length and value is None:
            yield key, missing(key)
    if not sand_m + clay_m:
        yield (
            "sand_length_m",
            Message(
                "length-needed",
                "sand_length_m か clay_length_m を入力してください。",
                "Give sand_length_m or clay_length_m.",
            ),
        )


def _enter_lengths(sheet: Sheet, inputs: FrictionInputs, limits: friction.Limits) -> None:
    for symbol, length, counts, name in (
        (
            "L_s",
            inputs.sand_length_m,
            sheet["N_m"] >= limits.least_n,
            Text("砂質土に接する長さ", "Length in sand"),
        ),
        (
            "L_c",
            inputs.clay_length_m,
            sheet["q_m"] >= limits.least_qu_kpa,
            Text("粘性土に接する長さ", "Length in clay"),
        ),
    ):
        left_out = name.aside(Text("軟弱なため算入しない", "too weak to count"))
        sheet.given(symbol, length if counts else 0.0, "m", name if counts or not length else left_out)


def _friction(inputs: FrictionInputs, answer: Answer) -> None:
    sheet, limits, is_nodular = answer.sheet, friction.Limits(), inputs.node_diameter_mm is not None
    sheet.given(
        "D",
        (inputs.node_diameter_mm or inputs.diameter_mm) / 1e3,
        "m",
        Text("杭径（節杭は節部径）", "Diameter, over the nodes if any"),
    )
    sheet.given("ω", inputs.enlargement_ratio, "", Text("拡大比", "Enlargement ratio"))
    sheet.given("N_m", inputs.sand_n or 0.0, "", Text("砂質土の N 値", "N of the sand"))
    sheet.given(
        "q_m", inputs.qu_kpa or 0.0, "kN/m²", Text("粘性土の一軸圧縮強さ", "Unconfined strength of the clay")
    )
    friction.enter_caps(sheet, limits, UPLIFT.at("§4.2"))
    _enter_lengths(sheet, inputs, limits)
    sheet.calculate(CAPPED_N, CAPPED_QU)
    sheet.heading(Text("押込み方向", "In push"))
    answer.outputs["push_friction_kn"] = sheet.calculate(*nodular.push_rule(sheet, inputs.grout, is_nodular))

    sheet.heading(
        Text("他の引抜き抵抗の算定法（極限の周面摩擦力）", "The other uplift rules (ultimate friction)")
    )
    general.enter_friction_factors(sheet)
    sheet.coefficient("k_t", general.UPLIFT_SHARE)
    sheet.calculate(uplift_rules.BY_AIJ, uplift_rules.BY_NOTIFICATION, uplift_rules.BY_PRACTICE)
    answer.take(uplift_aij_kn="R_AIJ", uplift_notification_kn="R_1113", uplift_practice_kn="R_08")
    if inputs.load_test_kn is not None:
        sheet.given(
            "R_test",
            inputs.load_test_kn,
            "kN",
            Text("引抜き試験による周面摩擦力", "Friction from an uplift test"),
        )

    sheet.heading(
        Text("引抜き方向（常に標準型の係数）", "In uplift, always with the standard grout's values")
    )
    sheet.given("W_p", inputs.weight_kn, "kN", Text("杭の有効自重", "Buoyant weight of the pile"))
    rule = nodular.pull_rule(sheet, is_nodular)
    answer.outputs["uplift_friction_kn"] = sheet.calculate(*rule)
    for term, key in zip(
        reversed(TERM_NAMES), ("uplift_ultimate_kn", "allowable_short_kn", "allowable_long_kn"), strict=True
    ):
        if term == "long":
            _enter_lengths(sheet, inputs, nodular.pull_limits(term))
            sheet.calculate(rule.force)
        sheet.given("S_f", BEARING_SAFETY[term], "", safety_name(term))
        answer.outputs[key] = sheet.calculate(resistance.UPLIFT_BY_FRICTION)


class DepthRatioInputs(Model):
    depth_m: Annotated[float, Within(0.1, 100)]
    unit_weight_kn_m3: Annotated[float, Within(5, 30)] = 17
    stress_share: Annotated[float, Within(0, 1)] = 0.1


def _depth_ratio(inputs: DepthRatioInputs, answer: Answer) -> None:
    sheet = answer.sheet
    sheet.given("Z", inputs.depth_m, "m", Text("深さ", "Depth"))
    sheet.given("γ", inputs.unit_weight_kn_m3, "kN/m³", Text("単位体積重量", "Unit weight"))
    sheet.given(
        "α",
        inputs.stress_share,
        "",
        Text("上載圧に加わる摩擦の割合", "Share of the friction that adds to the overburden"),
    )
    if (ratio := sheet.calculate(uplift_rules.FRICTION_WITH_DEPTH, uplift_rules.DEPTH_RATIO)) < 0:
        raise OutOfScope(
            Message(
                "pull-over-overburden",
                "この深さでは引抜きによる応力の減少が上載圧を上回るため、式が成り立ちません。",
                "At this depth the pull would remove more than the overburden, so the formula does not hold.",
            )
        )
    answer.outputs["pull_push_ratio"] = ratio


NODULAR_FRICTION = Calculator(
    Text("節杭の周面摩擦力と引抜き抵抗（1 区間）", "Friction and uplift of one zone of a nodular pile"),
    FrictionInputs,
    "push_friction_kn uplift_friction_kn uplift_ultimate_kn allowable_long_kn allowable_short_kn "
    "uplift_aij_kn uplift_notification_kn uplift_practice_kn",
    _friction,
)
DEPTH_RATIO = Calculator(
    Text("引抜きと押込みの周面摩擦の比（砂地盤）", "Friction in pull over push, in sand"),
    DepthRatioInputs,
    "pull_push_ratio",
    _depth_ratio,
)

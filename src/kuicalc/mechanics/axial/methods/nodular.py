"""A pre-bored nodular pile with an enlarged base (the Hyper-MEGA method)."""

from typing import Annotated, Literal

from kuicalc.core.errors import OutOfScope
from kuicalc.core.formula import Basis, Coefficient, Fitted, Formula, Sheet
from kuicalc.core.schema import Within
from kuicalc.core.schema.quantities import Length, WideDiameter
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.friction import (
    CLAY_FRICTION,
    SAND_FRICTION,
    ZONE_FRICTION,
    Limits,
    Rule,
    Share,
    Zone,
    shaft_friction,
)
from kuicalc.mechanics.axial.methods.general import HIGHEST_TIP_N, PREBORED_SPACING
from kuicalc.mechanics.axial.pile import TIP_DESIGN_N, TIP_RESISTANCE, Construction, Pile
from kuicalc.mechanics.axial.seat import Seat
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import MAKERS, UPLIFT
from kuicalc.mechanics.ground.site import Ground

Grout = Literal["standard", "expansive"]
CREEP_LIMIT_KPA = 50
_TIP = MAKERS.taken_as(Basis.UNCONFIRMED)
_ALPHA = Text("先端支持力係数", "Tip coefficient")

ALPHA_SAND = Coefficient(
    "nodular_alpha_sand",
    240,
    (50, 500),
    "",
    Text("α の ω^1.5 の係数（砂質・礫質地盤）", "Factor on ω^1.5 in α, sand and gravel"),
    _TIP,
)
ALPHA_CLAY = Coefficient(
    "nodular_alpha_clay",
    210,
    (50, 500),
    "",
    Text("α の ω^1.25 の係数（粘土質地盤）", "Factor on ω^1.25 in α, clay"),
    _TIP,
)
ALPHA_LINEAR = Coefficient(
    "nodular_alpha_linear", 90, (0, 300), "", Text("α の ω の係数", "Factor on ω in α"), _TIP
)

ENLARGEMENT = Formula("ω = D_e / (D_o + 50)", "", Text("拡大比", "Enlargement ratio"), UPLIFT.at("§8.1"))
BASE_LENGTH = Formula(
    "L_g = max(2, D_e / 1000)",
    "m",
    Text("根固め部の長さ（摩擦を算入しない）", "Length of the base, which gives no friction"),
    _TIP,
)
TIP_IN_SAND = (
    Formula("N_p = min((N_U + 3 * N_L) / 4, N_max)", "", TIP_DESIGN_N, _TIP),
    Formula("α = α_1 * ω**1.5 + α_2 * ω", "", _ALPHA, _TIP),
)
TIP_IN_CLAY = (
    Formula("N_p = min((N_U + 2 * N_L) / 3, N_max)", "", TIP_DESIGN_N, _TIP),
    Formula("α = α_1 * ω**1.25 + α_2 * ω", "", _ALPHA, _TIP),
)
TIP_AREA = Formula("A_p = π * (D_o / 1000)**2 / 4", "m²", Text("節部の閉塞断面積", "Area of the node"), _TIP)
TIP = Formula("R_p = α * N_p * A_p", "kN", TIP_RESISTANCE, _TIP)


_FRICTION = UPLIFT.at("§4.2")
# With standard grout, in sand and in clay, by whether the zone has nodes.
STANDARD = {
    False: (
        Fitted("f_s = {β_s} * N_s", "kN/m²", SAND_FRICTION, _FRICTION, β_s=("straight_sand_beta", 5.0, 20)),
        Fitted("f_c = {γ_s} * q_u", "kN/m²", CLAY_FRICTION, _FRICTION, γ_s=("straight_clay_gamma", 0.7, 2)),
    ),
    True: (
        Fitted(
            "f_s = ({β_0} + {β_1} * N_s) * ω",
            "kN/m²",
            SAND_FRICTION,
            _FRICTION,
            β_0=("nodular_sand_intercept", 30, 200),
            β_1=("nodular_sand_slope", 5.5, 20),
        ),
        Fitted(
            "f_c = ({γ_0} + {γ_1} * q_u) * ω",
            "kN/m²",
            CLAY_FRICTION,
            _FRICTION,
            γ_0=("nodular_clay_intercept", 20, 200),
            γ_1=("nodular_clay_slope", 0.5, 2),
        ),
    ),
}
_EXPANSIVE = {
    is_nodular: Rule(
        Formula(f"f_s = {sand}", "kN/m²", SAND_FRICTION, _FRICTION),
        Formula(f"f_c = {clay}", "kN/m²", CLAY_FRICTION, _FRICTION),
    )
    for is_nodular, sand, clay in (
        (False, "8.0 * N_s", "0.9 * q_u"),
        (True, "9.5 * ω * N_s", "1.0 * ω * q_u"),
    )
}
PULL_SUM = Formula("R_f = (0.8 * f_s * L_s + 0.9 * f_c * L_c) * π * D", "kN", ZONE_FRICTION, UPLIFT.at("(9)"))


def push_rule(sheet: Sheet, grout: Grout, is_nodular: bool) -> Rule:
    sand, clay = STANDARD[is_nodular]
    return Rule(sand.on(sheet), clay.on(sheet)) if grout == "standard" else _EXPANSIVE[is_nodular]


def pull_rule(sheet: Sheet, is_nodular: bool) -> Rule:
    return push_rule(sheet, "standard", is_nodular)._replace(force=PULL_SUM)


def pull_limits(term: Term) -> Limits:
    """Soft clay creeps, so it holds no long-term uplift."""
    return Limits(least_qu_kpa=CREEP_LIMIT_KPA) if term == "long" else Limits()


class NodularPile(Pile):
    method_name = Text("プレボーリング拡大根固め節杭", "Pre-bored nodular pile")
    takes_nodes = True

    method: Literal["nodular"]
    enlarged_diameter_mm: WideDiameter
    enlarged_length_m: Length
    grout: Grout = "standard"
    unbonded_tip_m: Annotated[float, Within(0.4, 10)] = 0.4

    @property
    def built_as(self) -> Construction:
        return "pre-bored"

    @property
    def frictionless_m(self) -> float:
        return self.unbonded_tip_m

    @property
    def base_node_mm(self) -> float:
        return self.segments[-1].node_diameter_mm or self.segments[-1].diameter_mm

    @property
    def enlargement(self) -> float:
        return ENLARGEMENT(D_e=self.enlarged_diameter_mm, D_o=self.base_node_mm)

    @property
    def tip_diameter_mm(self) -> float:
        return max(self.enlarged_diameter_mm, self.base_node_mm)

    def tip_window_m(self, sheet: Sheet) -> tuple[float, float]:
        return 2.0, (self.enlarged_diameter_mm + self.base_node_mm) / 1e3

    def least_spacing_mm(self, sheet: Sheet) -> float:
        return sheet.calculate(PREBORED_SPACING)

    def require_scope(self, ground: Ground) -> None:
        if self.segments[-1].node_diameter_mm is None:
            raise OutOfScope(
                Message(
                    "lowest-segment-not-nodular",
                    "この工法では下杭を節杭とします。下杭に node_diameter_mm を入力してください。",
                    "The lowest segment must be nodular. Give its node_diameter_mm.",
                    keys=("node_diameter_mm",),
                )
            )
        deepest = 60 if self.bearing_layer(ground).is_fine_grained else 68.5
        for quantity, name, value, lowest, highest in (
            (
                "diameter_mm",
                Text("杭径・節部径 (mm)", "The largest diameter (mm)"),
                self.widest_shaft_mm,
                0,
                1200,
            ),
            ("enlargement_ratio", Text("拡大比 ω", "The enlargement ratio ω"), self.enlargement, 1, 2),
            ("tip_depth_m", Text("先端深さ (m)", "The tip depth (m)"), self.tip_depth_m, 4, deepest),
            (
                "length_m",
                Text("杭長 (m)", "The pile's length (m)"),
                self.length_m,
                4,
                max(deepest, self.length_m),
            ),
            (
                "enlarged_length_m",
                Text("拡大掘削部の長さ (m)", "The enlarged length (m)"),
                self.enlarged_length_m,
                2,
                self.length_m / 2,
            ),
        ):
            if not lowest <= round(value, 9) <= highest:
                raise OutOfScope(
                    name
                    + Message(
                        "outside-method-scope",
                        f" が {value:.5g} で、工法の適用範囲（{lowest:g}～{highest:g}）の外です。範囲内に変更してください。",
                        f" is {value:.5g}, outside the method's scope of {lowest:g} to {highest:g}. Bring it within that.",
                        quantity=quantity,
                        value=value,
                        lowest=lowest,
                        highest=highest,
                    )
                )

    def _enter_enlargement(self, sheet: Sheet) -> None:
        sheet.given("D_o", self.base_node_mm, "mm", Text("根固め部の節部径", "Node diameter in the base"))
        sheet.given("D_e", self.enlarged_diameter_mm, "mm", Text("拡大掘削径", "Enlarged diameter"))
        sheet.calculate(ENLARGEMENT)

    def push_tip(self, sheet: Sheet, ground: Ground, seat: Seat) -> float:
        self._enter_enlargement(sheet)
        above_m, below_m = self.tip_window_m(sheet)
        self.mean_n(
            sheet,
            ground,
            above_m,
            0.0,
            "N_U",
            Text("先端から上方 2 m の平均 N 値", "Mean N over 2 m above the tip"),
        )
        below = Text("先端から下方 De + Do の平均 N 値", "Mean N over De + Do below the tip")
        self.mean_n(sheet, ground, 0.0, below_m, "N_L", below)
        in_clay = seat.layer.soil not in ("sand", "gravel")
        sheet.coefficient("N_max", HIGHEST_TIP_N)
        sheet.coefficient("α_1", ALPHA_CLAY if in_clay else ALPHA_SAND)
        sheet.coefficient("α_2", ALPHA_LINEAR)
        design_n, alpha = TIP_IN_CLAY if in_clay else TIP_IN_SAND
        sheet.calculate(design_n)
        seat.hold_n(sheet)
        return sheet.calculate(alpha, TIP_AREA, TIP)

    def _zones_above(self, frictionless_m: float) -> list[Zone]:
        bottom = round(self.tip_depth_m - frictionless_m, 9)
        step = round(self.tip_depth_m - self.enlarged_length_m, 9) if self.enlargement > 1 else bottom
        return self.zones(0.0, min(step, bottom)) + self.zones(max(step, 0.0), bottom, self.enlargement)

    def push_friction(self, sheet: Sheet, ground: Ground) -> list[Share]:
        zones = [
            (zone, push_rule(sheet, self.grout, zone.is_nodular))
            for zone in self._zones_above(sheet.calculate(BASE_LENGTH))
        ]
        return shaft_friction(sheet, ground, zones, Limits(), _FRICTION, self.reach_m(sheet))

    def pull_friction(self, sheet: Sheet, ground: Ground, term: Term) -> list[Share]:
        self._enter_enlargement(sheet)
        sheet.given(
            "L_0",
            self.unbonded_tip_m,
            "m",
            Text("摩擦を算入しない先端部の長さ", "Length at the tip that gives no friction"),
        )
        zones = [(zone, pull_rule(sheet, zone.is_nodular)) for zone in self._zones_above(self.unbonded_tip_m)]
        return shaft_friction(sheet, ground, zones, pull_limits(term), UPLIFT.at("§8.1"), self.reach_m(sheet))

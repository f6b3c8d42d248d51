"""A screw pile: a steel pipe with a wing, by the coefficients of its method's certificate."""

from typing import Annotated, Literal

from pydantic import Field

from kuicalc.core.errors import MissingData, OutOfScope
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.schema import Faults, Model, Within
from kuicalc.core.schema.quantities import BlowCount, Depth, Fraction, UnconfinedStrength
from kuicalc.core.text import Text
from kuicalc.mechanics.axial.friction import CLAY_FRICTION, SAND_FRICTION, Limits, Rule, Share, shaft_friction
from kuicalc.mechanics.axial.methods.general import LEAST_SPACING
from kuicalc.mechanics.axial.pile import TIP_DESIGN_N, TIP_RESISTANCE, Pile
from kuicalc.mechanics.axial.seat import Seat
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import MAKERS, OURS
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.tip import reaction
from kuicalc.mechanics.tip.wing import Wing, diameter_faults

CAPPED_N = Formula("N_p = min(N_m, N_max)", "", TIP_DESIGN_N, MAKERS)
TIP = Formula("R_p = α * N_p * A_e / 10**6", "kN", TIP_RESISTANCE, MAKERS)
RING_AREA = Formula(
    "A_pt = π * (a**2 - b**2)", "mm²", Text("翼の張出し部の面積", "Area of the wing's ring"), MAKERS
)
TIP_IN_PULL = Formula(
    "R_p = κ * N_p * A_pt / 10**6", "kN", Text("翼の引抜き抵抗", "Uplift resistance of the wing"), MAKERS
)
SPACING = Formula("R_min = D + D_t", "mm", LEAST_SPACING, OURS)
PUSH = Rule(
    Formula("f_s = β * N_s", "kN/m²", SAND_FRICTION, MAKERS),
    Formula("f_c = γ * q_u", "kN/m²", CLAY_FRICTION, MAKERS),
)
PULL = Rule(PUSH.sand.applied("f_s", SAND_FRICTION, β="λ"), PUSH.clay.applied("f_c", CLAY_FRICTION, γ="μ"))

SandFactor = Annotated[float, Within(0, 20)]
Window = Annotated[float, Within(0.5, 10)]


class Certificate(Model):
    alpha: Annotated[float, Within(10, 1000)]
    beta: SandFactor
    gamma: Fraction
    kappa: Annotated[float, Within(0, 500)] | None = None
    lambda_: SandFactor | None = Field(None, alias="lambda")
    mu: Fraction | None = None
    tip_n_min: BlowCount = 0
    tip_n_max: BlowCount = 60
    sand_n_min: BlowCount = 1
    sand_n_max: BlowCount = 30
    qu_min_kpa: UnconfinedStrength = 10
    qu_max_kpa: UnconfinedStrength = 200
    push_window: Window = 1
    pull_window: Window = 3
    frictionless_tip_m: Depth = 0
    least_entry_m: Depth | None = None
    max_depth_m: Depth | None = None
    tip_soils: tuple[Literal["sand", "gravel", "clay"], ...] = ("sand", "gravel", "clay")


class ScrewPile(Pile):
    method_name = Text("先端翼付き鋼管杭（回転貫入）", "Screw pile")

    method: Literal["screw"]
    certificate: Certificate
    wing: Wing

    def faults(self) -> Faults:
        yield from super().faults()
        lowest = self.segments[-1]
        for key, text in diameter_faults("diameter_mm", lowest.diameter_mm, self.wing.diameter_mm):
            yield ("wing", str(key)), text
        if lowest.kind != "steel":
            yield (
                ("segments", len(self.segments) - 1, "kind"),
                Text(
                    f'翼は "{lowest.kind}" には取り付けられません。最下段を "steel" にしてください。',
                    f'A wing cannot be welded to "{lowest.kind}". Make the lowest segment "steel".',
                ),
            )

    def require_scope(self, ground: Ground) -> None:
        super().require_scope(ground)
        deepest, layer = self.certificate.max_depth_m, self.bearing_layer(ground)
        if deepest is not None and self.tip_depth_m > deepest:
            raise OutOfScope(
                Text(
                    f"先端深さ {self.tip_depth_m:g} m が認定の最大施工深さ {deepest:g} m を超えています。杭を短くしてください。",
                    f"The tip, at {self.tip_depth_m:g} m, is deeper than the certificate's {deepest:g} m. Shorten the pile.",
                )
            )
        if layer.soil not in self.certificate.tip_soils:
            raise OutOfScope(
                layer.label
                + Text(
                    "は、認定の先端地盤（tip_soils）に含まれません。先端の深さを変えてください。",
                    " is not among the certificate's tip_soils. Change the tip's depth.",
                )
            )

    @property
    def tip_diameter_mm(self) -> float:
        return self.wing.diameter_mm

    def tip_window_m(self, sheet: Sheet) -> tuple[float, float]:
        each_side = self.certificate.push_window * self.wing.diameter_mm / 1e3
        return each_side, each_side

    def least_entry_m(self, sheet: Sheet) -> float:
        stated = self.certificate.least_entry_m
        return super().least_entry_m(sheet) if stated is None else stated

    def least_spacing_mm(self, sheet: Sheet) -> float:
        return sheet.calculate(SPACING)

    def enter_radii(self, sheet: Sheet) -> None:
        reaction.enter_radii(sheet, self.segments[-1].diameter_mm, self.wing.diameter_mm)

    def _enter_tip_n(
        self, sheet: Sheet, ground: Ground, window_m: tuple[float, float], seat: Seat | None = None
    ) -> None:
        self.enter_radii(sheet)
        self.mean_n(sheet, ground, *window_m, "N_m")
        sheet.given("N_max", self.certificate.tip_n_max, "", Text("先端 N 値の上限", "Cap on the tip's N"))
        sheet.calculate(CAPPED_N)
        if seat:
            seat.hold_n(sheet)
        if (mean := sheet.values.get("N_g", sheet["N_m"])) < (least := self.certificate.tip_n_min):
            raise OutOfScope(
                Text(
                    f"先端付近の平均 N 値 {mean:.1f} が認定の下限 {least:g} を下回ります。より硬い層まで杭を延ばしてください。",
                    f"The mean N at the tip, {mean:.1f}, is below the certificate's {least:g}. Take the pile to firmer ground.",
                )
            )

    def push_tip(self, sheet: Sheet, ground: Ground, seat: Seat) -> float:
        self._enter_tip_n(sheet, ground, self.tip_window_m(sheet), seat)
        reaction.effective_area_mm2(sheet, self.wing.reaction)
        sheet.given("α", self.certificate.alpha, "", Text("先端支持力係数", "Tip coefficient"))
        return sheet.calculate(TIP)

    def pull_tip(self, sheet: Sheet, ground: Ground) -> float:
        sheet.given(
            "κ",
            _required(self.certificate.kappa),
            "",
            Text("引抜き方向の先端抵抗係数", "Tip coefficient in uplift"),
        )
        self._enter_tip_n(sheet, ground, (self.certificate.pull_window * self.wing.diameter_mm / 1e3, 0.0))
        return sheet.calculate(RING_AREA, TIP_IN_PULL)

    def push_friction(self, sheet: Sheet, ground: Ground) -> list[Share]:
        sheet.given(
            "β", self.certificate.beta, "", Text("砂質土の周面摩擦力係数", "Friction coefficient in sand")
        )
        sheet.given(
            "γ", self.certificate.gamma, "", Text("粘性土の周面摩擦力係数", "Friction coefficient in clay")
        )
        return self._friction(sheet, ground, PUSH)

    def pull_friction(self, sheet: Sheet, ground: Ground, term: Term) -> list[Share]:
        sheet.given(
            "λ",
            _required(self.certificate.lambda_),
            "",
            Text("砂質土の引抜き摩擦係数", "Uplift coefficient in sand"),
        )
        sheet.given(
            "μ",
            _required(self.certificate.mu),
            "",
            Text("粘性土の引抜き摩擦係数", "Uplift coefficient in clay"),
        )
        return self._friction(sheet, ground, PULL)

    def _friction(self, sheet: Sheet, ground: Ground, rule: Rule) -> list[Share]:
        terms = self.certificate
        zones = [(zone, rule) for zone in self.zones(0.0, self.tip_depth_m - terms.frictionless_tip_m)]
        limits = Limits(terms.sand_n_min, terms.sand_n_max, terms.qu_min_kpa, terms.qu_max_kpa)
        return shaft_friction(sheet, ground, zones, limits, MAKERS, self.reach_m(sheet))


def _required(uplift_coefficient: float | None) -> float:
    if uplift_coefficient is None:
        raise MissingData(
            Text(
                "引抜きの係数がありません。certificate に kappa、lambda、mu を入力してください。",
                "The uplift coefficients are missing. Give the certificate's kappa, lambda and mu.",
            )
        )
    return uplift_coefficient

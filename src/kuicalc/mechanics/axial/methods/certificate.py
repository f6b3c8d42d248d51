"""An approved method's certificate: its coefficients, windows, caps and scope."""

from typing import Annotated, Literal

from pydantic import Field

from kuicalc.core.errors import MissingData, OutOfScope
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.schema import Model, Within
from kuicalc.core.schema.quantities import BlowCount, Depth, Diameter, Fraction, UnconfinedStrength
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.friction import CLAY_FRICTION, SAND_FRICTION, Limits, Rule, Share, shaft_friction
from kuicalc.mechanics.axial.methods.general import LEAST_SPACING
from kuicalc.mechanics.axial.pile import TIP_DESIGN_N, Pile
from kuicalc.mechanics.axial.scope import stated_limit
from kuicalc.mechanics.axial.seat import Seat
from kuicalc.mechanics.body.splice import Capacity
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import MAKERS, OURS, PRACTICE
from kuicalc.mechanics.ground.site import Ground

OPEN_TIP = Coefficient(
    "aij_open_screw_plug",
    0.8,
    (0.3, 1),
    "",
    Text("開端の回転貫入杭の先端閉塞率（基礎指針）", "Plug ratio of an open screw pile, for the AIJ's rules"),
    PRACTICE,
)
CAPPED_N = Formula("N_p = min(N_m, N_max)", "", TIP_DESIGN_N, MAKERS)
WING_SPACING = Formula("R_min = D + D_t", "mm", LEAST_SPACING, OURS)
PUSH = Rule(
    Formula("f_s = β * N_s", "kN/m²", SAND_FRICTION, MAKERS),
    Formula("f_c = γ * q_u", "kN/m²", CLAY_FRICTION, MAKERS),
)
PULL = Rule(PUSH.sand.applied("f_s", SAND_FRICTION, β="λ"), PUSH.clay.applied("f_c", CLAY_FRICTION, γ="μ"))
_FACTORS = {
    "α": ("alpha", Text("先端支持力係数", "Tip coefficient")),
    "β": ("beta", Text("砂質土の周面摩擦力係数", "Friction coefficient in sand")),
    "γ": ("gamma", Text("粘性土の周面摩擦力係数", "Friction coefficient in clay")),
    "κ": ("kappa", Text("引抜き方向の先端抵抗係数", "Tip coefficient in uplift")),
    "λ": ("lambda_", Text("砂質土の引抜き摩擦係数", "Uplift coefficient in sand")),
    "μ": ("mu", Text("粘性土の引抜き摩擦係数", "Uplift coefficient in clay")),
}

Alpha = Annotated[float, Within(10, 1000)]
SandFactor = Annotated[float, Within(0, 20)]
Window = Annotated[float, Within(0.5, 10)]


class Certificate(Model):
    """What any certificate may state. `method` names an entry of the firm's catalogue, and `number` is only printed."""

    method: str | None = None
    number: str | None = None
    alpha: Alpha | None = None
    beta: SandFactor | None = None
    gamma: Fraction | None = None
    kappa: Annotated[float, Within(0, 500)] | None = None
    lambda_: SandFactor | None = Field(None, alias="lambda")
    mu: Fraction | None = None
    tip_n_min: BlowCount = 0
    tip_n_max: BlowCount = 60
    sand_n_min: BlowCount = 1
    sand_n_max: BlowCount = 30
    qu_min_kpa: UnconfinedStrength = 10
    qu_max_kpa: UnconfinedStrength = 200
    caps_each: bool = False
    push_window: Window = 1
    push_window_below: Window | None = None
    pull_window: Window = 3
    frictionless_tip_m: Depth = 0
    least_entry_m: Depth | None = None
    min_depth_m: Depth | None = None
    max_depth_m: Depth | None = None
    max_diameter_mm: Diameter | None = None
    tip_soils: tuple[Literal["sand", "gravel", "clay"], ...] = ("sand", "gravel", "clay")
    wing_long_kn: Capacity | None = None
    wing_short_kn: Capacity | None = None


class PileByCertificate(Pile):
    """A pile whose ground formulas are those of its certificate."""

    certificate: Certificate

    @property
    def frictionless_m(self) -> float:
        return self.certificate.frictionless_tip_m

    @property
    def has_certified_wing(self) -> bool:
        return bool(self.certificate.wing_long_kn or self.certificate.wing_short_kn)

    def require_scope(self, ground: Ground) -> None:
        terms, layer, tip = self.certificate, self.bearing_layer(ground), self.tip_depth_m
        if (deepest := terms.max_depth_m) is not None and tip > deepest:
            raise OutOfScope(
                Message(
                    "tip-too-deep",
                    f"先端深さ {tip:g} m が認定の最大施工深さ {deepest:g} m を超えています。杭を短くしてください。",
                    f"The tip, at {tip:g} m, is deeper than the certificate's {deepest:g} m. Shorten the pile.",
                    depth_m=tip,
                    deepest_m=deepest,
                )
            )
        if (least := terms.min_depth_m) is not None and tip < least:
            raise OutOfScope(
                Message(
                    "tip-too-shallow",
                    f"先端深さ {tip:g} m が認定の最小施工深さ {least:g} m に足りません。杭を長くしてください。",
                    f"The tip, at {tip:g} m, is shallower than the certificate's {least:g} m. Lengthen the pile.",
                    depth_m=tip,
                    least_m=least,
                )
            )
        if (widest := terms.max_diameter_mm) is not None and self.widest_shaft_mm > widest:
            raise OutOfScope(
                Message(
                    "pile-too-wide",
                    f"杭径 {self.widest_shaft_mm:g} mm が認定の上限 {widest:g} mm を超えています。杭径を小さくしてください。",
                    f"The pile, at {self.widest_shaft_mm:g} mm, is wider than the certificate's {widest:g} mm. Narrow it.",
                    diameter_mm=self.widest_shaft_mm,
                    widest_mm=widest,
                )
            )
        if layer.soil not in terms.tip_soils:
            raise OutOfScope(
                layer.label
                + Message(
                    "tip-soil-not-certified",
                    "は、認定の先端地盤（tip_soils）に含まれません。先端の深さを変えてください。",
                    " is not among the certificate's tip_soils. Change the tip's depth.",
                    keys=("tip_soils",),
                    **layer.values,
                )
            )

    def tip_window_m(self, sheet: Sheet) -> tuple[float, float]:
        terms, diameter = self.certificate, self.tip_diameter_mm / 1e3
        return terms.push_window * diameter, (terms.push_window_below or terms.push_window) * diameter

    @property
    def pull_window_m(self) -> tuple[float, float]:
        return self.certificate.pull_window * self.tip_diameter_mm / 1e3, 0.0

    def least_entry_m(self, sheet: Sheet) -> float:
        stated = self.certificate.least_entry_m
        return super().least_entry_m(sheet) if stated is None else stated

    def enter_factor(self, sheet: Sheet, symbol: str) -> float:
        key, name = _FACTORS[symbol]
        if (value := getattr(self.certificate, key)) is None:
            raise MissingData(
                Message(
                    "uplift-coefficients-missing",
                    "引抜きの係数がありません。認定の係数に κ、λ、μ の値（kappa、lambda、mu）を入力してください。",
                    "The uplift coefficients are missing. Give the certificate's kappa, lambda and mu.",
                    keys=("kappa",),
                )
            )
        return sheet.given(symbol, value, "", name)

    def enter_tip_n(
        self, sheet: Sheet, ground: Ground, window_m: tuple[float, float], seat: Seat | None = None
    ) -> None:
        self.mean_n(sheet, ground, *window_m, "N_m")
        sheet.given("N_max", self.certificate.tip_n_max, "", Text("先端 N 値の上限", "Cap on the tip's N"))
        sheet.calculate(CAPPED_N)
        if seat:
            seat.hold_n(sheet)
        with stated_limit(sheet):
            self.require_tip_n(sheet.values.get("N_g", sheet["N_m"]))

    def require_tip_n(self, n: float) -> None:
        if n < (least := self.certificate.tip_n_min):
            raise OutOfScope(
                Message(
                    "tip-n-too-low",
                    f"先端付近の平均 N 値 {n:.1f} が認定の下限 {least:g} を下回ります。より硬い層まで杭を延ばしてください。",
                    f"The mean N at the tip, {n:.1f}, is below the certificate's {least:g}. Take the pile to firmer ground.",
                    n=n,
                    least=least,
                )
            )

    def push_friction(self, sheet: Sheet, ground: Ground) -> list[Share]:
        self.enter_factor(sheet, "β")
        self.enter_factor(sheet, "γ")
        return self._friction(sheet, ground, PUSH)

    def pull_friction(self, sheet: Sheet, ground: Ground, term: Term) -> list[Share]:
        self.enter_factor(sheet, "λ")
        self.enter_factor(sheet, "μ")
        return self._friction(sheet, ground, PULL)

    def _friction(self, sheet: Sheet, ground: Ground, rule: Rule) -> list[Share]:
        terms = self.certificate
        zones = [(zone, rule) for zone in self.zones(0.0, self.tip_depth_m - self.frictionless_m)]
        limits = Limits(
            terms.sand_n_min, terms.sand_n_max, terms.qu_min_kpa, terms.qu_max_kpa, terms.caps_each
        )
        return shaft_friction(sheet, ground, zones, limits, MAKERS, self.reach_m(sheet))

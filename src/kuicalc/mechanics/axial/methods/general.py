"""Driven and bored piles, by the general formulas of Notification 1113."""

from typing import ClassVar, Literal

from kuicalc.core.errors import MissingData
from kuicalc.core.formula import Basis, Coefficient, Formula, Sheet
from kuicalc.core.schema.quantities import Fraction
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.friction import (
    CLAY_FRICTION,
    SAND_FRICTION,
    ZONE_FRICTION,
    Limits,
    Rule,
    Share,
    shaft_friction,
)
from kuicalc.mechanics.axial.pile import TIP_DESIGN_N, TIP_RESISTANCE, Construction, Pile
from kuicalc.mechanics.axial.seat import Seat
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import MAKERS, NOTIFICATION, PRACTICE
from kuicalc.mechanics.ground import estimates
from kuicalc.mechanics.ground.site import Ground

ARTICLE_5 = NOTIFICATION.taken_as(Basis.UNCONFIRMED)


def _coefficient(key: str, default: float, limits: tuple[float, float], ja: str, en: str) -> Coefficient:
    return Coefficient(key, default, limits, "", Text(ja, en), ARTICLE_5)


DRIVEN_ALPHA = _coefficient(
    "driven_alpha", 300, (50, 600), "先端支持力係数（打込み杭）", "Tip coefficient of a driven pile"
)
BORED_ALPHA = _coefficient(
    "bored_alpha",
    200,
    (50, 600),
    "先端支持力係数（セメントミルク工法）",
    "Tip coefficient of a cement-milk pile",
)
SAND_FACTOR = _coefficient(
    "general_beta", 10 / 3, (0, 10), "砂質土の周面摩擦力係数", "Friction coefficient in sand"
)
CLAY_FACTOR = _coefficient(
    "general_gamma", 0.5, (0, 1), "粘性土の周面摩擦力係数", "Friction coefficient in clay"
)
UPLIFT_SHARE = _coefficient(
    "general_uplift_share",
    0.8,
    (0, 1),
    "押込みに対する引抜きの周面摩擦の比",
    "Friction in pull as a share of push",
)
HIGHEST_TIP_N = _coefficient("tip_n_max", 60, (10, 100), "先端 N 値の上限", "Cap on the tip's N")
WINDOW_ABOVE = _coefficient(
    "general_window_above",
    4,
    (0.5, 10),
    "先端 N 値の平均範囲（上方、杭径の倍数）",
    "Tip window above, in diameters",
)
WINDOW_BELOW = _coefficient(
    "general_window_below",
    1,
    (0.5, 10),
    "先端 N 値の平均範囲（下方、杭径の倍数）",
    "Tip window below, in diameters",
)

CAPPED_N = Formula("N_p = min(N_m, N_max)", "", TIP_DESIGN_N, ARTICLE_5)
TIP_AREA = Formula("A_p = η * π * D_p**2 / 4", "m²", Text("先端有効断面積", "Effective tip area"), ARTICLE_5)
TIP = Formula("R_p = α * N_p * A_p", "kN", TIP_RESISTANCE, ARTICLE_5)
TIP_IN_CLAY = Formula(
    "R_p = min(R_p, k_c * q_up / 2 * A_p)",
    "kN",
    Text("粘性土での先端支持力", "Tip resistance in clay"),
    PRACTICE,
)
LEAST_SPACING = Text("慣用の最小杭間隔", "Customary least spacing")
PREBORED_SPACING = Formula("R_min = 2 * D", "mm", LEAST_SPACING, MAKERS)
DRIVEN_SPACING = Formula("R_min = max(2.5 * D, 750)", "mm", LEAST_SPACING, MAKERS)
PUSH = Rule(
    Formula("f_s = β * N_s", "kN/m²", SAND_FRICTION, ARTICLE_5),
    Formula("f_c = γ * q_u", "kN/m²", CLAY_FRICTION, ARTICLE_5),
)
PULL = PUSH._replace(
    force=Formula("R_f = k_t * (f_s * L_s + f_c * L_c) * π * D", "kN", ZONE_FRICTION, ARTICLE_5)
)


def enter_friction_factors(sheet: Sheet) -> None:
    sheet.coefficient("β", SAND_FACTOR)
    sheet.coefficient("γ", CLAY_FACTOR)


class GeneralPile(Pile):
    """A pile that follows the notification's own formulas."""

    alpha: ClassVar[Coefficient]
    windows: ClassVar[tuple[Coefficient, Coefficient]] = WINDOW_ABOVE, WINDOW_BELOW

    def tip_window_m(self, sheet: Sheet) -> tuple[float, float]:
        above, below = (sheet.coefficients[side] * self.tip_diameter_mm / 1e3 for side in self.windows)
        return above, below

    def push_tip(self, sheet: Sheet, ground: Ground, seat: Seat) -> float:
        sheet.given("D_p", self.tip_diameter_mm / 1e3, "m", Text("先端の杭径", "Diameter at the tip"))
        sheet.given("η", self.plugged_share(sheet), "", Text("先端閉塞率", "Plug ratio"))
        sheet.coefficient("k_U", self.windows[0])
        sheet.coefficient("k_L", self.windows[1])
        self.mean_n(sheet, ground, *self.tip_window_m(sheet), "N_m")
        sheet.coefficient("N_max", HIGHEST_TIP_N)
        sheet.coefficient("α", self.alpha)
        sheet.calculate(CAPPED_N)
        seat.hold_n(sheet)
        sheet.calculate(TIP_AREA, TIP)
        if seat.layer.soil == "clay":
            strength = estimates.strength_kpa(sheet, seat.layer, sheet["N_p"]) or 0.0
            sheet.given(
                "q_up", strength, "kN/m²", Text("先端の一軸圧縮強さ", "Unconfined strength at the tip")
            )
            sheet.coefficient("k_c", estimates.CLAY_BEARING)
            sheet.calculate(TIP_IN_CLAY)
        return sheet["R_p"]

    def push_friction(self, sheet: Sheet, ground: Ground) -> list[Share]:
        return self._friction(sheet, ground, PUSH)

    def pull_friction(self, sheet: Sheet, ground: Ground, term: Term) -> list[Share]:
        sheet.coefficient("k_t", UPLIFT_SHARE)
        return self._friction(sheet, ground, PULL)

    def _friction(self, sheet: Sheet, ground: Ground, rule: Rule) -> list[Share]:
        enter_friction_factors(sheet)
        zones = [(zone, rule) for zone in self.zones(0.0, self.tip_depth_m - self.frictionless_m)]
        return shaft_friction(sheet, ground, zones, Limits(caps_each=True), ARTICLE_5, self.reach_m(sheet))


class BoredPile(GeneralPile):
    method_name = Text("埋込み杭（セメントミルク工法）", "Bored precast pile (cement milk)")
    alpha = BORED_ALPHA

    method: Literal["bored"]

    @property
    def built_as(self) -> Construction:
        return "pre-bored"

    def least_spacing_mm(self, sheet: Sheet) -> float:
        return sheet.calculate(PREBORED_SPACING)


class DrivenPile(GeneralPile):
    method_name = Text("打込み杭", "Driven pile")
    alpha = DRIVEN_ALPHA

    method: Literal["driven"]
    plug_ratio: Fraction | None = None

    @property
    def built_as(self) -> Construction:
        return "driven"

    def least_spacing_mm(self, sheet: Sheet) -> float:
        return sheet.calculate(DRIVEN_SPACING)

    def plugged_share(self, sheet: Sheet) -> float:
        if self.plug_ratio is not None:
            return self.plug_ratio
        if self.segments[-1].bare_pipe:
            raise MissingData(
                Message(
                    "plug-ratio-missing",
                    "打込み鋼管杭には先端閉塞率が必要です。plug_ratio を入力してください（閉端杭は 1）。",
                    "A driven pipe needs its plug ratio. Give plug_ratio (1 for a closed end).",
                    keys=("plug_ratio",),
                )
            )
        sheet.estimate(
            Text(
                "先端閉塞率（plug_ratio）が未入力のため、先端は閉端とした。",
                "With no plug_ratio, the tip is taken as closed.",
            )
        )
        return 1.0

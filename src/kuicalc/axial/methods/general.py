"""Driven and bored piles, by the general formulas of Notification 1113."""

from typing import ClassVar, Literal

from kuicalc.axial.friction import (
    CLAY_FRICTION,
    SAND_FRICTION,
    ZONE_FRICTION,
    Limits,
    Rule,
    Share,
    shaft_friction,
)
from kuicalc.axial.pile import TIP_DESIGN_N, TIP_RESISTANCE, Pile
from kuicalc.catalog.terms import Term
from kuicalc.catalog.works import NOTIFICATION
from kuicalc.errors import MissingData
from kuicalc.formula import Basis, Coefficient, Formula, Sheet
from kuicalc.ground.site import Ground
from kuicalc.schema.quantities import Fraction
from kuicalc.text import Text

ARTICLE_5 = NOTIFICATION.taken_as(Basis.UNCONFIRMED)


def _coefficient(key: str, default: float, limits: tuple[float, float], ja: str, en: str) -> Coefficient:
    return Coefficient(key, default, limits, "", Text(ja, en), ARTICLE_5)


DRIVEN_ALPHA = _coefficient(
    "driven_alpha", 300, (50, 600), "先端支持力係数（打込み杭）", "Tip coefficient of a driven pile"
)
BORED_ALPHA = _coefficient(
    "bored_alpha", 200, (50, 600), "先端支持力係数（埋込み杭）", "Tip coefficient of a bored pile"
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


class _GeneralPile(Pile):
    alpha: ClassVar[Coefficient]

    def plugged_share(self, sheet: Sheet) -> float:
        return 1.0

    def push_tip(self, sheet: Sheet, ground: Ground) -> float:
        self.bearing_layer(ground)
        diameter = sheet.given(
            "D_p", self.segments[-1].diameter_mm / 1e3, "m", Text("先端の杭径", "Diameter at the tip")
        )
        sheet.given("η", self.plugged_share(sheet), "", Text("先端閉塞率", "Plug ratio"))
        above, below = sheet.coefficient("k_U", WINDOW_ABOVE), sheet.coefficient("k_L", WINDOW_BELOW)
        self.mean_n(sheet, ground, above * diameter, below * diameter, "N_m")
        sheet.coefficient("N_max", HIGHEST_TIP_N)
        sheet.coefficient("α", self.alpha)
        return sheet.calculate(CAPPED_N, TIP_AREA, TIP)

    def push_friction(self, sheet: Sheet, ground: Ground) -> list[Share]:
        return self._friction(sheet, ground, PUSH)

    def pull_friction(self, sheet: Sheet, ground: Ground, term: Term) -> list[Share]:
        sheet.coefficient("k_t", UPLIFT_SHARE)
        return self._friction(sheet, ground, PULL)

    def _friction(self, sheet: Sheet, ground: Ground, rule: Rule) -> list[Share]:
        enter_friction_factors(sheet)
        zones = [(zone, rule) for zone in self.zones(0.0, self.tip_depth_m)]
        return shaft_friction(sheet, ground, zones, Limits(), ARTICLE_5)


class BoredPile(_GeneralPile):
    method_name = Text("埋込み杭", "Bored pile")
    alpha = BORED_ALPHA

    method: Literal["bored"]


class DrivenPile(_GeneralPile):
    method_name = Text("打込み杭", "Driven pile")
    alpha = DRIVEN_ALPHA

    method: Literal["driven"]
    plug_ratio: Fraction | None = None

    def plugged_share(self, sheet: Sheet) -> float:
        if self.plug_ratio is not None:
            return self.plug_ratio
        if self.segments[-1].kind == "steel":
            raise MissingData(
                Text(
                    "打込み鋼管杭には先端閉塞率が必要です。plug_ratio を入力してください（閉端杭は 1）。",
                    "A driven pipe needs its plug ratio. Give plug_ratio (1 for a closed end).",
                )
            )
        sheet.estimate(
            Text(
                "plug_ratio の入力がないため、先端は閉端とした。",
                "With no plug_ratio, the tip is taken as closed.",
            )
        )
        return 1.0

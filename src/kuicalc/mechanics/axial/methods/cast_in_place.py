"""A cast-in-place pile, straight or belled, by Notification 1113."""

import math
from typing import Annotated, Literal

from kuicalc.core.errors import OutOfScope
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.schema import Faults, Within
from kuicalc.core.schema.quantities import WideDiameter
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.methods.general import ARTICLE_5, LEAST_SPACING, GeneralPile
from kuicalc.mechanics.axial.pile import Construction
from kuicalc.mechanics.axial.seat import Seat
from kuicalc.mechanics.catalog.works import NOTIFICATION, PRACTICE
from kuicalc.mechanics.ground.site import Ground

STEEPEST_DEG, WIDEST_RATIO, ENOUGH_ENTRY_M = 12, 2.2, 1.0

ALPHA = Coefficient(
    "cast_in_place_alpha",
    150,
    (50, 300),
    "",
    Text("先端支持力係数（場所打ち杭）", "Tip coefficient of a cast-in-place pile"),
    NOTIFICATION,
)
WINDOWS = tuple(
    Coefficient(f"cast_in_place_window_{side}", 1, (0.5, 10), "", name, ARTICLE_5)
    for side, name in (
        (
            "above",
            Text(
                "場所打ち杭の先端 N 値の平均範囲（上方、先端径の倍数）",
                "Tip window above a cast-in-place pile's tip, in its diameters",
            ),
        ),
        (
            "below",
            Text(
                "場所打ち杭の先端 N 値の平均範囲（下方、先端径の倍数）",
                "Tip window below a cast-in-place pile's tip, in its diameters",
            ),
        ),
    )
)
DESIGN_DIAMETER = Formula(
    "D_bd = D_b - 100", "mm", Text("拡底部の有効径", "Design diameter of the bell"), PRACTICE
)
BELL_HEIGHT = Formula(
    "L_b = ((D_b - D_s) / 2 / tan(θ_b * π / 180) + h_b) / 1000",
    "m",
    Text("拡底部の高さ（摩擦を算入しない）", "Height of the bell, which gives no friction"),
    PRACTICE,
)
STRAIGHT_SPACING = Formula("R_min = max(2 * D, D + 1000)", "mm", LEAST_SPACING, PRACTICE)
BELLED_SPACING = Formula("R_min = max(D + D_t, D_t + 1000)", "mm", LEAST_SPACING, PRACTICE)


class CastInPlacePile(GeneralPile):
    """A pile of `rc` segments. `bell_diameter_mm` is as built. With `net_weight`, the soil that it displaces is credited."""

    method_name = Text("場所打ちコンクリート杭", "Cast-in-place pile")
    takes_rc = True
    alpha = ALPHA
    windows = WINDOWS[0], WINDOWS[1]

    method: Literal["cast-in-place"]
    bell_diameter_mm: WideDiameter | None = None
    bell_slope_deg: Annotated[float, Within(3, 30)] = STEEPEST_DEG
    bell_upright_mm: Annotated[float, Within(100, 3000)] = 500
    net_weight: bool = False

    @property
    def built_as(self) -> Construction:
        return "cast-in-place"

    @property
    def deducted_weight(self) -> Literal["buoyant", "net"]:
        return "net" if self.net_weight else "buoyant"

    @property
    def tip_diameter_mm(self) -> float:
        shaft = self.segments[-1].diameter_mm
        return max(shaft, DESIGN_DIAMETER(D_b=self.bell_diameter_mm)) if self.bell_diameter_mm else shaft

    @property
    def widest_mm(self) -> float:
        return max(super().widest_mm, self.bell_diameter_mm or 0.0)

    @property
    def frictionless_m(self) -> float:
        if self.bell_diameter_mm is None:
            return 0.0
        return BELL_HEIGHT(
            D_b=self.bell_diameter_mm,
            D_s=self.segments[-1].diameter_mm,
            θ_b=self.bell_slope_deg,
            h_b=self.bell_upright_mm,
        )

    @property
    def extra_volume_m3(self) -> float:
        if self.bell_diameter_mm is None:
            return 0.0
        bell, shaft, upright = (
            size / 1e3
            for size in (self.bell_diameter_mm, self.segments[-1].diameter_mm, self.bell_upright_mm)
        )
        cone = (self.frictionless_m - upright) * ((bell**2 + bell * shaft + shaft**2) / 3 - shaft**2)
        return math.pi / 4 * (cone + upright * (bell**2 - shaft**2))

    def least_entry_m(self, sheet: Sheet) -> float:
        """The least entry into the bearing layer. Custom asks a metre of these piles, however wide they are."""
        return min(super().least_entry_m(sheet), ENOUGH_ENTRY_M)

    def least_spacing_mm(self, sheet: Sheet) -> float:
        return sheet.calculate(BELLED_SPACING if self.bell_diameter_mm else STRAIGHT_SPACING)

    def require_scope(self, ground: Ground) -> None:
        ratio = (self.bell_diameter_mm or 0.0) / self.segments[-1].diameter_mm
        if ratio and (self.bell_slope_deg > STEEPEST_DEG or ratio > WIDEST_RATIO):
            raise OutOfScope(
                Message(
                    "bell-beyond-usual",
                    f"傾斜角 {self.bell_slope_deg:g}°、軸径の {ratio:.2f} 倍の拡底部は、通常の範囲（{STEEPEST_DEG}°、"
                    f"{WIDEST_RATIO} 倍まで）を超え、"
                    '無筋の拡底部の強度を保証できません。範囲内にするか、評定の値を method = "certified" で入力してください。',
                    f"A bell at {self.bell_slope_deg:g}° and {ratio:.2f} times its shaft is beyond the usual {STEEPEST_DEG}° and "
                    f"{WIDEST_RATIO}, "
                    'so its plain concrete may not hold. Bring it within those, or give its certificate with method = "certified".',
                    slope_deg=self.bell_slope_deg,
                    ratio=ratio,
                )
            )

    def push_tip(self, sheet: Sheet, ground: Ground, seat: Seat) -> float:
        if self.bell_diameter_mm:
            sheet.given(
                "D_b", self.bell_diameter_mm, "mm", Text("拡底部の施工径", "Diameter of the bell, as built")
            )
            sheet.given("D_s", self.segments[-1].diameter_mm, "mm", Text("軸径", "Diameter of the shaft"))
            sheet.given("θ_b", self.bell_slope_deg, "°", Text("拡底部の傾斜角", "Slope of the bell"))
            sheet.given(
                "h_b", self.bell_upright_mm, "mm", Text("拡底部の立上り高さ", "Upright foot of the bell")
            )
            sheet.calculate(DESIGN_DIAMETER, BELL_HEIGHT)
        return super().push_tip(sheet, ground, seat)

    def faults(self) -> Faults:
        yield from super().faults()
        bell, shaft = self.bell_diameter_mm, self.segments[-1].diameter_mm
        if bell and bell <= shaft:
            yield (
                "bell_diameter_mm",
                Message(
                    "bell-too-narrow",
                    f"拡底径 {bell:g} mm が軸径 {shaft:g} mm 以下です。大きくするか、この行を削除してください。",
                    f"A bell of {bell:g} mm is no wider than the {shaft:g} mm shaft. Widen it, or remove this key.",
                    bell_mm=bell,
                    shaft_mm=shaft,
                ),
            )
        elif self.frictionless_m >= self.length_m:
            yield (
                "bell_diameter_mm",
                Message(
                    "bell-too-high",
                    f"拡底部の高さ {self.frictionless_m:.2f} m が杭長以上です。拡底径を小さくするか、杭を長くしてください。",
                    f"The bell is {self.frictionless_m:.2f} m high, which is the whole pile. Narrow it, or lengthen the pile.",
                    height_m=self.frictionless_m,
                ),
            )

"""Push-in capacity of a pipe's head: bearing of the pipe end, the rings and the plugged section."""

import math
from typing import Annotated, Literal

from kuicalc.core.formula import Coefficient, Fitted, Formula, Sheet
from kuicalc.core.schema import Faults, Model, Within
from kuicalc.core.schema.quantities import (
    CapSize,
    ConcreteStrength,
    Embedment,
    RingCount,
    SteelStrength,
    Thickness,
)
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.steel import usual_ring_mm
from kuicalc.mechanics.catalog.terms import BEARING_SAFETY, STEEL_SAFETY, Term, safety_name
from kuicalc.mechanics.catalog.works import OURS, PUSH_IN
from kuicalc.mechanics.section import tube

LARGEST_TESTED_MM = 1200
FC = Text("コンクリートの設計基準強度", "Concrete strength")

ULTIMATE_SAFETY = Coefficient(
    "push_in_ultimate_safety",
    1,
    (1, 3),
    "",
    Text("押込み耐力の安全率（終局）", "Safety factor on push-in, ultimate"),
    OURS,
)

_SPREAD = Text("受圧面積", "Spread area")
SPREAD_DIAMETER = Formula(
    "D_0 = D + 2 * (h - u)",
    "mm",
    Text("45° で広がる受圧円の直径", "Diameter of the 45° spread"),
    PUSH_IN.at("§2"),
)
SPREAD_CIRCLE = Formula("A_0 = π * D_0**2 / 4", "mm²", _SPREAD, PUSH_IN.at("§2"))
SPREAD_SQUARE = Formula("A_0 = b**2", "mm²", _SPREAD, PUSH_IN.at("§2"))
CLIPPED_ANGLE = Formula(
    "θ = 2 * acos(b / D_0)",
    "rad",
    Text("キャップ外に出る弓形の中心角", "Angle of each part outside the cap"),
    PUSH_IN.at("§2"),
)
SPREAD_CLIPPED = Formula("A_0 = D_0**2 * (π / 4 - (θ - sin(θ)) / 2)", "mm²", _SPREAD, PUSH_IN.at("§2"))

BEARING = Formula("R = F_c * sqrt(A_0 * A) / 1000", "kN", Text("支圧耐力", "Bearing capacity"), PUSH_IN)
PIPE_AREA = tube.AREA.applied("A_s", Text("杭頂部の支圧面積", "Area of the pile's end"), PUSH_IN.at("§1.3"))
PIPE_END = BEARING.applied(
    "R_bt", Text("杭頂部支圧耐力", "Bearing of the pile's end"), PUSH_IN.at("§1.3"), A="A_s"
)

CONFINEMENT = Fitted(
    "α = max(1, {α_0} - {α_1} * D / t)",
    "",
    Text("鋼管の拘束効果係数", "Confinement factor"),
    PUSH_IN.at("§1.4"),
    α_0=("ring_alpha_intercept", 5.05, 12),
    α_1=("ring_alpha_slope", 0.053, 0.5),
)
INNER_RING_AREA = Formula(
    "A_ir = n_i * π * T * (D - 2 * t - T)",
    "mm²",
    Text("内面ずれ止めの全面積", "Area of all inner rings"),
    PUSH_IN.at("§1.4"),
)
CORE_AREA = Formula(
    "A_c = π * (D - 2 * t)**2 / 4", "mm²", Text("管内の断面積", "Area inside the pipe"), PUSH_IN.at("§1.4")
)
INNER_RINGS = Formula(
    "R_bi = α * F_c * sqrt(A_c * A_ir) / 1000",
    "kN",
    Text("内面ずれ止め支圧耐力", "Bearing of the inner rings"),
    PUSH_IN.at("§1.4"),
)

OUTER_SPREAD_DIAMETER = Formula(
    "D_1 = D + 2 * (h - u + s)",
    "mm",
    Text("外面ずれ止めの受圧円の直径", "Diameter of the outer rings' spread"),
    PUSH_IN.at("§1.5"),
)
OUTER_RING_AREA = Formula(
    "A_or = n_o * π * T * (D + T)",
    "mm²",
    Text("外面ずれ止めの全面積", "Area of all outer rings"),
    PUSH_IN.at("§1.5"),
)
OUTER_SPREAD = Formula(
    "A_0o = A_1 - π * D**2 / 4",
    "mm²",
    Text("外面ずれ止めの受圧面積", "Spread area of the outer rings"),
    PUSH_IN.at("§3.3"),
)
OUTER_RINGS = BEARING.applied(
    "R_bo",
    Text("外面ずれ止め支圧耐力", "Bearing of the outer rings"),
    PUSH_IN.at("§1.5"),
    A_0="A_0o",
    A="A_or",
)
_FOR_OUTER_RINGS = {
    formula: formula.applied(formula.symbol.replace("0", "1"), formula.name, D_0="D_1")
    for formula in (SPREAD_CIRCLE, SPREAD_SQUARE, CLIPPED_ANGLE, SPREAD_CLIPPED)
}

PLUG_AREA = Formula(
    "A_p = π * D**2 / 4", "mm²", Text("閉塞断面積", "Area of the plugged section"), PUSH_IN.at("§1.6")
)
PLUGGED = BEARING.applied(
    "R_bpc", Text("閉塞断面支圧耐力", "Bearing of the plugged section"), PUSH_IN.at("§1.6"), A="A_p"
)
ALLOWABLE = Formula(
    "R_a = min(R_bt + R_bi + R_bo, R_bpc) / a",
    "kN",
    Text("許容押込み耐力", "Allowable push-in load"),
    PUSH_IN.at("§1.2"),
)

INNER_WELDS = Formula(
    "R_wi = F_w / (a_w * sqrt(3)) * π * (D - 2 * t - T) * e / sqrt(2) * n_i / 1000",
    "kN",
    Text("内面ずれ止め溶接部の許容耐力", "Allowable load of the inner rings' welds"),
    PUSH_IN.at("§1.7"),
)
OUTER_WELDS = Formula(
    "R_wo = F_w / (a_w * sqrt(3)) * π * (D + T) * e / sqrt(2) * n_o / 1000",
    "kN",
    Text("外面ずれ止め溶接部の許容耐力", "Allowable load of the outer rings' welds"),
    OURS,
)
RING_LOAD = Formula(
    "N_w = max(0, N - R_bt / a)",
    "kN",
    Text("ずれ止めが負担する力", "Load left to the rings"),
    PUSH_IN.at("§1.7"),
)


class PushInDetail(Model):
    connection: Literal["anchored", "embedded"]
    embedment_mm: Embedment
    cap_width_mm: CapSize
    cap_height_mm: CapSize
    fc_mpa: ConcreteStrength
    inner_rings: RingCount = 0
    outer_rings: RingCount = 0
    ring_thickness_mm: Thickness | None = None
    outer_ring_offset_mm: Annotated[float, Within(0, 10_000)] = 0
    weld_leg_mm: Thickness | None = None
    weld_strength_mpa: SteelStrength | None = None

    @property
    def bearing_outer_rings(self) -> int:
        return self.outer_rings if self.connection == "embedded" else 0

    @property
    def has_rings(self) -> bool:
        return self.inner_rings + self.bearing_outer_rings > 0

    def ring_thickness(self, diameter_mm: float) -> float:
        return self.ring_thickness_mm or usual_ring_mm(diameter_mm)[0]

    def faults(self) -> Faults:
        u, h, s = self.embedment_mm, self.cap_height_mm, self.outer_ring_offset_mm
        if u >= h:
            yield (
                "embedment_mm",
                Message(
                    "embedment-over-cap",
                    f"埋込み長 {u:g} mm がパイルキャップの高さ {h:g} mm 以上です。埋込み長を短くするか、キャップを高くしてください。",
                    f"An embedment of {u:g} mm does not fit in a cap {h:g} mm high. Shorten it or raise the cap.",
                    embedment_mm=u,
                    cap_height_mm=h,
                ),
            )
        if s > u:
            yield (
                "outer_ring_offset_mm",
                Message(
                    "ring-outside-cap",
                    f"{s:g} mm ではずれ止めがパイルキャップの外に出ます。埋込み長 {u:g} mm 以下にしてください。",
                    f"At {s:g} mm the ring is outside the cap. Give at most the embedment, {u:g} mm.",
                    ring_mm=s,
                    embedment_mm=u,
                ),
            )

    def faults_on_pipe(self, diameter_mm: float, wall_mm: float) -> Faults:
        if self.cap_width_mm <= diameter_mm:
            yield (
                "cap_width_mm",
                Message(
                    "cap-too-narrow",
                    f"パイルキャップの幅 {self.cap_width_mm:g} mm が杭径 {diameter_mm:g} mm 以下です。杭径より大きくしてください。",
                    f"A cap {self.cap_width_mm:g} mm wide does not cover a {diameter_mm:g} mm pile. Widen it.",
                    cap_width_mm=self.cap_width_mm,
                    diameter_mm=diameter_mm,
                ),
            )
        ring, bore = self.ring_thickness(diameter_mm), diameter_mm / 2 - wall_mm
        if self.inner_rings and ring >= bore > 0:
            yield (
                "ring_thickness_mm",
                Message(
                    "ring-fills-bore",
                    f"ずれ止めの厚さ {ring:g} mm が管の内半径 {bore:g} mm 以上です。薄くしてください。",
                    f"A ring of {ring:g} mm fills the bore, whose radius is {bore:g} mm. Give a thinner ring.",
                    ring_mm=ring,
                    radius_mm=bore,
                ),
            )

    def shallow_embedment(self, diameter_mm: float) -> Message | None:
        """Why the head is not `embedded` in the source's sense, if it is not."""
        if self.connection == "anchored" or self.embedment_mm >= diameter_mm:
            return None
        return Message(
            "embedment-too-shallow",
            f"埋込み方式には杭径（{diameter_mm:g} mm）以上の埋込み長が必要ですが、{self.embedment_mm:g} mm です。",
            f"An embedded head needs an embedment of one diameter ({diameter_mm:g} mm), but has {self.embedment_mm:g} mm.",
            embedment_mm=self.embedment_mm,
            diameter_mm=diameter_mm,
        )


def bearing_capacities(
    sheet: Sheet, detail: PushInDetail, diameter_mm: float, wall_mm: float, is_pipe: bool = True
) -> None:
    """Enter R_bt, R_bi, R_bo and R_bpc."""
    tube.enter_pipe(sheet, diameter_mm, wall_mm)
    sheet.given("b", detail.cap_width_mm, "mm", Text("パイルキャップの幅", "Cap width"))
    sheet.given("h", detail.cap_height_mm, "mm", Text("パイルキャップの高さ", "Cap height"))
    sheet.given("u", detail.embedment_mm, "mm", Text("埋込み長", "Embedment"))
    sheet.given("F_c", detail.fc_mpa, "N/mm²", FC)
    _enter_rings(sheet, detail, diameter_mm)
    sheet.calculate(*_spread(sheet.calculate(SPREAD_DIAMETER), detail.cap_width_mm), PIPE_AREA, PIPE_END)
    if detail.inner_rings:
        sheet.calculate(CONFINEMENT.on(sheet), INNER_RING_AREA, CORE_AREA, INNER_RINGS)
    else:
        sheet.given("R_bi", 0.0, "kN", Text("内面ずれ止めなし", "No inner rings"))
    if detail.bearing_outer_rings:
        spread = _spread(sheet.calculate(OUTER_SPREAD_DIAMETER), detail.cap_width_mm)
        sheet.calculate(
            *(_FOR_OUTER_RINGS[step] for step in spread), OUTER_SPREAD, OUTER_RING_AREA, OUTER_RINGS
        )
    else:
        sheet.given("R_bo", 0.0, "kN", Text("外面ずれ止めなし", "No outer rings"))
    sheet.calculate(PLUG_AREA, PLUGGED)
    if wall_mm < diameter_mm / 2:  # a solid end is plain bearing, which needs no tests of pipes
        _warn(sheet, detail, diameter_mm, is_pipe)


def _spread(diameter_mm: float, cap_width_mm: float) -> tuple[Formula, ...]:
    if diameter_mm <= cap_width_mm:
        return (SPREAD_CIRCLE,)
    if diameter_mm >= math.sqrt(2) * cap_width_mm:
        return (SPREAD_SQUARE,)
    return CLIPPED_ANGLE, SPREAD_CLIPPED


def _enter_rings(sheet: Sheet, detail: PushInDetail, diameter_mm: float) -> None:
    if not detail.has_rings:
        return
    thickness = sheet.given(
        "T", detail.ring_thickness(diameter_mm), "mm", Text("ずれ止めの厚さ", "Ring thickness")
    )
    if detail.ring_thickness_mm is None:
        sheet.estimate(
            Text(
                f"ずれ止めの厚さは、杭径に応じた標準値 {thickness:g} mm とした。",
                f"The ring thickness is taken as the usual {thickness:g} mm for this diameter.",
            )
        )
    if detail.inner_rings:
        sheet.given("n_i", detail.inner_rings, "", Text("内面ずれ止めの段数", "Number of inner rings"))
    if detail.bearing_outer_rings:
        sheet.given("n_o", detail.outer_rings, "", Text("外面ずれ止めの段数", "Number of outer rings"))
        offset = Text(
            "杭頂から最下段の外面ずれ止めまでの距離", "Distance from the pipe end to the lowest outer ring"
        )
        sheet.given("s", detail.outer_ring_offset_mm, "mm", offset)


def _warn(sheet: Sheet, detail: PushInDetail, diameter_mm: float, is_pipe: bool) -> None:
    if is_pipe and detail.inner_rings + detail.bearing_outer_rings < 2:
        sheet.warn(
            Message(
                "too-few-rings",
                "ずれ止めが 2 段未満です。2 段以上が望ましいとされています。",
                "There are fewer than the two rings that the source advises.",
            )
        )
    if detail.outer_rings > detail.bearing_outer_rings:
        sheet.warn(
            Message(
                "outer-rings-not-counted",
                "外面ずれ止めは埋込み方式でのみ有効なため、算入していません。",
                "Outer rings bear only in an embedded head, and are not counted.",
            )
        )
    if diameter_mm > LARGEST_TESTED_MM:
        sheet.warn(
            Message(
                "push-in-untested",
                f"杭径 {diameter_mm:g} mm は、押込み耐力式が検証された範囲（{LARGEST_TESTED_MM} mm 以下）を超えています。",
                f"The push-in formulas were verified up to {LARGEST_TESTED_MM} mm; this pile is {diameter_mm:g} mm.",
                diameter_mm=diameter_mm,
                largest_mm=LARGEST_TESTED_MM,
            )
        )


def enter_safety(sheet: Sheet, term: Term) -> None:
    if term == "ultimate":
        sheet.coefficient("a", ULTIMATE_SAFETY)
    else:
        sheet.given("a", BEARING_SAFETY[term], "", safety_name(term), PUSH_IN.at("§2"))


def allowable_kn(sheet: Sheet, term: Term) -> float:
    enter_safety(sheet, term)
    return sheet.calculate(ALLOWABLE)


def weld_kn(sheet: Sheet, detail: PushInDetail, term: Term) -> float | None:
    """Enter R_w, the allowable load of all ring welds. None if the welds are not described."""
    if detail.weld_leg_mm is None or detail.weld_strength_mpa is None:
        return None
    sheet.given("e", detail.weld_leg_mm, "mm", Text("溶接脚長", "Weld leg"))
    sheet.given("F_w", detail.weld_strength_mpa, "N/mm²", Text("溶接材の強度", "Weld strength"))
    sheet.given(
        "a_w", STEEL_SAFETY[term], "", Text("溶接部の", "Weld: ") + safety_name(term), PUSH_IN.at("§2")
    )
    welds = [
        weld
        for weld, count in ((INNER_WELDS, detail.inner_rings), (OUTER_WELDS, detail.bearing_outer_rings))
        if count
    ]
    for weld in welds:
        sheet.calculate(weld)
    name = Text("溶接部の許容耐力", "Allowable load of the welds")
    return sheet.total("R_w", [weld.symbol for weld in welds], "kN", name, PUSH_IN.at("§1.7"))

"""How the head's bars reach the pile, and the concrete round both."""

from typing import Literal

from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog import bars as bar_catalog
from kuicalc.mechanics.catalog.works import ALLOWABLE_STRESS, OURS, PRACTICE
from kuicalc.mechanics.head import joint
from kuicalc.mechanics.head.detail import Head
from kuicalc.mechanics.head.push_in import FC
from kuicalc.mechanics.section.circle import BarRing

Way = Literal["cage", "welded", "loose"]
CUSTOMARY_ANCHORAGE, CUSTOMARY_EDGE = 35, 1.25  # in bar sizes; in pile diameters

COVER = Coefficient(
    "cap_cover_mm",
    60,
    (0, 200),
    "mm",
    Text("鉄筋の最小かぶり厚さ", "Least cover to the bars"),
    ALLOWABLE_STRESS,
)
LEAST_CONCRETE = Coefficient(
    "cap_least_concrete_mm",
    200,
    (0, 1000),
    "mm",
    Text("杭の側方と上方のコンクリートの最小厚さ", "Least concrete beside and over the pile"),
    OURS,
)
INFILL_BOND = Coefficient(
    "infill_bond_mpa",
    0.4,
    (0.05, 2),
    "N/mm²",
    Text("中詰めコンクリートと杭内面の短期許容付着応力度", "Short-term bond of the infill on a spun wall"),
    PRACTICE,
)

BESIDE = Formula(
    "e = (b - D) / 2", "mm", Text("杭側面からキャップ側面までの距離", "Concrete beside the pile"), OURS
)
LEAST_BESIDE = Formula(
    "e_min = min(t_min, max(D, t_min) / 2)", "mm", Text("必要な最小値", "Its least value"), OURS
)
OVER = Formula("h_c = h - u", "mm", Text("杭頂より上のコンクリートの厚さ", "Concrete over the pile"), OURS)
SIDE_COVER = Formula(
    "c = (b - D_r - d_b) / 2", "mm", Text("鉄筋の側面のかぶり厚さ", "Cover beside the bars"), OURS
)
COVERED_BOND = Formula(
    "L_c = L_d + c_min", "mm", Text("かぶりを含む必要な高さ", "Bond length with its cover"), OURS
)
PITCH = Formula("s = π * D_r / n_b", "mm", Text("鉄筋の間隔", "Pitch of the bars"), OURS)
LEAST_PITCH = Formula(
    "s_min = d_b + max(1.5 * d_b, 25)", "mm", Text("鉄筋の最小間隔", "Least pitch"), ALLOWABLE_STRESS
)
CAGE_WIDTH = Formula("D_k = D_r + d_b", "mm", Text("鉄筋かごの外径", "Outside of the cage"), OURS)
THROAT = Formula(
    "a_w = min(0.39 * d_b - 3, t_s)",
    "mm",
    Text("フレア溶接ののど厚（鋼管の板厚以下）", "Throat of a flare weld, up to the pipe's wall"),
    PRACTICE,
)
WELD_LENGTH = Formula(
    "L_w = σ_y * a_b * sqrt(3) / (2 * a_w * F)",
    "mm",
    Text("鉄筋の降伏力に必要な両側フレア溶接の長さ", "Length of two flare welds that yields a bar"),
    PRACTICE,
)
CAGE_SHARE = Formula(
    "T_c = T_0 * A_k / A_r", "kN", Text("鉄筋かごが負担する引抜き力", "Pull on the cage"), OURS
)
BOND_ON_WALL = Formula(
    "R_t = τ_b / S_f * π * D_i * L_i / 1000",
    "kN",
    Text("中詰めの付着で伝達できる引抜き力", "Pull that the infill's bond can pass on"),
    PRACTICE,
)


def way_of(ring: BarRing, diameter_mm: float, wall_mm: float) -> Way:
    """Inside the bore, on the pile's wall or face, or more than a bar's size clear of it."""
    if ring.circle_mm < diameter_mm - 2 * wall_mm:
        return "cage"
    return "loose" if ring.circle_mm > diameter_mm + 3 * ring.bars.size else "welded"


def compare_cap(sheet: Sheet, head: Head, diameter_mm: float, is_precast: bool) -> None:
    sheet.given("D", diameter_mm, "mm", Text("杭径", "Pile diameter"))
    sheet.given("b", head.cap_width_mm, "mm", Text("パイルキャップの幅", "Cap width"))
    sheet.given("h", head.cap_height_mm, "mm", Text("パイルキャップの高さ", "Cap height"))
    sheet.given("u", head.embedment_mm, "mm", Text("埋込み長", "Embedment"))
    sheet.coefficient("t_min", LEAST_CONCRETE)
    sheet.calculate(BESIDE, LEAST_BESIDE, OVER)
    sheet.compare(
        "e_min", "e", "mm", Text("杭の側方に必要なコンクリート", "The concrete needed beside the pile")
    )
    sheet.compare(
        "t_min", "h_c", "mm", Text("杭の上方に必要なコンクリート", "The concrete needed over the pile")
    )
    if is_precast and head.cap_width_mm / 2 < CUSTOMARY_EDGE * diameter_mm:
        usual = f"{2 * CUSTOMARY_EDGE * diameter_mm:.0f} mm"
        sheet.warn(
            Message(
                "cap-edge-under-custom",
                f"杭心からキャップ側面までが慣用の {CUSTOMARY_EDGE}D を下回ります（キャップの幅で {usual}）。",
                f"The cap's edge is nearer the pile's centre than the customary {CUSTOMARY_EDGE}D (a cap_width_mm of {usual}).",
                least_width_mm=2 * CUSTOMARY_EDGE * diameter_mm,
            )
        )


def compare_circle(sheet: Sheet, head: Head, ring: BarRing) -> None:
    """Pitch, cover and anchorage of one circle of bars, after `compare_cap`."""
    assert head.bar_grade is not None
    sheet.heading(Text("定着鉄筋 ", "Bars ") + f"{ring.bars.number}-D{ring.bars.size}")
    sheet.given("n_b", ring.bars.number, "", Text("本数", "Number of bars"))
    sheet.given("d_b", ring.bars.size, "mm", Text("呼び径", "Nominal size"))
    sheet.given("D_r", ring.circle_mm, "mm", Text("鉄筋配置径", "Circle of the bars"))
    sheet.given(
        "σ_y",
        bar_catalog.yield_mpa(head.bar_grade),
        "N/mm²",
        Text("鉄筋の降伏点", "Yield stress of the bars"),
    )
    sheet.given("F_c", head.fc_mpa, "N/mm²", FC)
    sheet.coefficient("c_min", COVER)
    sheet.calculate(PITCH, LEAST_PITCH, SIDE_COVER, joint.BOND_STRENGTH, joint.BOND_LENGTH)
    sheet.compare("s_min", "s", "mm", Text("鉄筋に必要な間隔", "The pitch that the bars need"))
    sheet.compare("c_min", "c", "mm", Text("鉄筋に必要なかぶり厚さ", "The cover that the bars need"))
    if head.anchorage_length_mm is None:
        sheet.calculate(COVERED_BOND)
        sheet.compare(
            "L_c", "h_c", "mm", Text("定着とかぶりに必要な高さ", "The height needed for bond and cover")
        )
    length, customary = head.anchorage_length_mm or sheet["h_c"], CUSTOMARY_ANCHORAGE * ring.bars.size
    if length < customary:
        sheet.warn(
            Message(
                "anchorage-under-custom",
                f"D{ring.bars.size} の定着長さ {length:g} mm は、慣用の {CUSTOMARY_ANCHORAGE}d（{customary} mm）を下回ります。",
                f"The anchorage of {length:g} mm for D{ring.bars.size} is under the customary {CUSTOMARY_ANCHORAGE}d, {customary} mm.",
                length_mm=length,
                bar_size=ring.bars.size,
                least_mm=customary,
            )
        )


def compare_cage(sheet: Sheet, head: Head, bore_mm: float) -> None:
    """Check a cage of bars. A cage must fit the bore, and have its bond length in the infill."""
    sheet.given("D_i", bore_mm, "mm", Text("杭の内径", "Bore of the pile"))
    sheet.calculate(CAGE_WIDTH)
    sheet.compare("D_k", "D_i", "mm", Text("鉄筋かごに必要な内径", "The bore that the cage needs"))
    if head.infill_length_mm is not None:
        sheet.given(
            "L_i", head.filled_from_end_mm, "mm", Text("杭頂からの中詰め長", "Infill, from the pile's end")
        )
        sheet.compare(
            "L_d", "L_i", "mm", Text("中詰め内に必要な付着長さ", "The bond length needed in the infill")
        )


def compare_weld(sheet: Sheet, head: Head, ring: BarRing, wall_mm: float, strength_mpa: float) -> None:
    """Check the bars' welds. The welds of a bar on a pipe's face must let it yield."""
    sheet.given("a_b", ring.bars.area_mm2, "mm²", Text("鉄筋 1 本の断面積", "Area of one bar"))
    sheet.given("t_s", wall_mm, "mm", Text("鋼管の板厚", "Wall of the pipe"))
    sheet.given("F", strength_mpa, "N/mm²", Text("鋼管の基準強度", "Design strength of the pipe"))
    needed = sheet.calculate(THROAT, WELD_LENGTH)
    if head.bar_weld_length_mm is None:
        sheet.estimate(
            Text(
                "鉄筋の溶接長さ（bar_weld_length_mm）が未入力のため、"
                f"定着鉄筋は埋込み長の全長で両側をフレア溶接するものとした（必要長さ {needed:.0f} mm）。",
                "With no bar_weld_length_mm, each bar is taken as flare-welded on both sides along the whole embedment. "
                f"It needs {needed:.0f} mm.",
            )
        )
    sheet.given(
        "L_wa", head.bar_weld_length_mm or head.embedment_mm, "mm", Text("溶接長さ", "Length of the welds")
    )
    sheet.compare("L_w", "L_wa", "mm", Text("鉄筋に必要な溶接長さ", "The weld that the bars need"))

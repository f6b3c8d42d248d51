"""The rules of detail for the bars and hoops of a cast-in-place pile."""

from typing import Protocol

from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.bars import Hoops
from kuicalc.mechanics.catalog.works import (
    AIJ_MEMBERS,
    ALLOWABLE_STRESS,
    MAKERS,
    MECHANICS,
    NOTIFICATION,
    STRUCTURAL_RULES,
)
from kuicalc.mechanics.section.circle import BarRing

HEAD_DIAMETERS, USUAL_COVER_MM = 5, 100

LEAST_HOOPS = {
    is_ultimate: Coefficient(f"rc_least_hoops_{key}percent", default, (0, 1), "%", name, MAKERS)
    for is_ultimate, key, default, name in (
        (False, "", 0.1, Text("帯筋比の下限", "Least ratio of hoops")),
        (
            True,
            "ultimate_",
            0.2,
            Text(
                "終局時を検討する杭の帯筋比の下限",
                "Least ratio of hoops in a pile that is checked at ultimate",
            ),
        ),
    )
}
WIDEST_HOOPS = {
    is_head: Coefficient(f"rc_hoop_spacing_{key}mm", default, (50, 500), "mm", name, MAKERS)
    for is_head, key, default, name in (
        (
            True,
            "head_",
            150,
            Text("杭頭から 5D の範囲の帯筋間隔の上限", "Widest spacing of hoops within 5D of the head"),
        ),
        (False, "", 300, Text("帯筋間隔の上限", "Widest spacing of hoops")),
    )
}
BAR_RATIO = Formula("p_g = 100 * A_r / A", "%", Text("主筋比", "Ratio of bars"), MECHANICS)
COVER = Formula(
    "c = (D - D_r - d_b) / 2 - d_w", "mm", Text("帯筋のかぶり厚さ", "Cover to the hoops"), MECHANICS
)
PITCH = Formula("s_b = π * D_r / n_b", "mm", Text("主筋の間隔", "Pitch of the bars"), MECHANICS)
LEAST_PITCH = Formula(
    "s_min = d_b + max(1.5 * d_b, 25)", "mm", Text("主筋の最小間隔", "Least pitch"), ALLOWABLE_STRESS
)
ARAKAWA_WIDTH = Formula(
    "b = π * D / 4", "mm", Text("等価断面の幅", "Width of the equivalent section"), AIJ_MEMBERS
)
HOOP_RATIO = Formula("p_w = 2 * a_w / (b * s)", "", Text("帯筋比", "Ratio of hoops"), MECHANICS)
HOOP_PERCENT = Formula("p_w = 100 * 2 * a_w / (b * s)", "%", HOOP_RATIO.name, MECHANICS)


class Hooped(Protocol):
    """A segment with a ring of bars inside hoops."""

    hoops: str

    @property
    def ring(self) -> BarRing: ...

    @property
    def description(self) -> str: ...

    def enter_hoops(self, sheet: Sheet) -> None: ...


def compare(sheet: Sheet, segment: Hooped, is_near_head: bool, is_ultimate: bool) -> None:
    """Set each dimension against its least, on the sheet of the segment's section."""
    bars = segment.ring.bars
    sheet.given("n_b", bars.number, "", Text("主筋の本数", "Number of bars"))
    sheet.given("d_b", bars.size, "mm", Text("主筋の呼び径", "Nominal size of the bars"))
    sheet.given(
        "d_w", Hoops.named(segment.hoops).size, "mm", Text("帯筋の呼び径", "Nominal size of the hoops")
    )
    segment.enter_hoops(sheet)
    sheet.calculate(BAR_RATIO, COVER, PITCH, LEAST_PITCH, ARAKAWA_WIDTH, HOOP_PERCENT)
    for least, value, symbol, unit, name, citation in (
        ("n_min", 6, "n_b", "", Text("必要な主筋の本数", "The number of bars needed"), STRUCTURAL_RULES),
        ("p_gmin", 0.4, "p_g", "%", Text("必要な主筋比", "The ratio of bars needed"), STRUCTURAL_RULES),
        (
            "F_min",
            18,
            "F_c",
            "N/mm²",
            Text("必要なコンクリート強度", "The concrete strength needed"),
            NOTIFICATION,
        ),
        ("c_min", 60, "c", "mm", Text("必要なかぶり厚さ", "The cover needed"), ALLOWABLE_STRESS),
    ):
        sheet.given(least, value, unit, name, citation)
        sheet.compare(least, symbol, unit, name)
    sheet.compare("s_min", "s_b", "mm", Text("主筋に必要な間隔", "The pitch that the bars need"))
    sheet.coefficient("s_max", WIDEST_HOOPS[is_near_head])
    sheet.compare("s", "s_max", "mm", Text("帯筋の間隔", "The closeness of hoops needed"))
    least_hoops = sheet.coefficient("p_wmin", LEAST_HOOPS[is_ultimate and is_near_head])
    if is_near_head:
        sheet.compare("p_wmin", "p_w", "%", Text("必要な帯筋比", "The ratio of hoops needed"))
    elif (
        sheet["p_w"] < least_hoops
    ):  # such hoops are ordinary in the lower shaft, whose shear is checked anyway
        sheet.warn(
            Message(
                "hoops-under-usual",
                f"{segment.description} の帯筋比 {sheet['p_w']:.2f}% は、目安の {least_hoops:g}% を下回ります。",
                f"The hoops of {segment.description} are {sheet['p_w']:.2f}%, under the usual {least_hoops:g}%.",
                section=segment.description,
                percent=sheet["p_w"],
                least_percent=least_hoops,
            )
        )
    if sheet["c"] < USUAL_COVER_MM:
        sheet.warn(
            Message(
                "cover-under-custom",
                f"{segment.description} のかぶり厚さ {sheet['c']:.0f} mm は、慣用の {USUAL_COVER_MM} mm を下回ります。",
                f"The cover of {segment.description} is {sheet['c']:.0f} mm, under the customary {USUAL_COVER_MM} mm.",
                section=segment.description,
                cover_mm=sheet["c"],
                least_mm=USUAL_COVER_MM,
            )
        )

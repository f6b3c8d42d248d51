"""Weaker ground under the tip, onto which the tip's load spreads."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from kuicalc.core.errors import MissingData
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial import seat
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.axial.resistance import Resistance
from kuicalc.mechanics.axial.seat import Part
from kuicalc.mechanics.axial.weight import less_weight
from kuicalc.mechanics.catalog.works import OURS, PRACTICE
from kuicalc.mechanics.ground import estimates
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.site import Ground

SPREAD = Coefficient(
    "lower_layer_spread",
    0.3,
    (0, 1),
    "",
    Text("先端荷重の分散勾配 tanθ", "Spread of the tip's load, tanθ"),
    PRACTICE,
)
_CAPACITY = Text("下層の極限支持力度", "Ultimate bearing pressure of the lower layer")
TIP_PRESSURE = Formula(
    "q_p = R_p / (π * D_t**2 / 4)", "kN/m²", Text("極限先端支持力度", "Ultimate tip pressure"), OURS
)
IN_CLAY = Formula("q_c = k_c * q_ul / 2", "kN/m²", _CAPACITY, PRACTICE)
IN_PROPORTION = Formula("q_c = q_p * N_l / N_p", "kN/m²", _CAPACITY, OURS)
THIN_LAYER = Formula(
    "q_l = q_c * (1 + 2 * H / D_t * k_θ)**2",
    "kN/m²",
    Text("下層で決まる先端支持力度", "Tip pressure that the lower layer allows"),
    PRACTICE,
)
BEARING = Formula(
    "R_a = (min(q_p, q_l) * π * D_t**2 / 4 + R_f) / S_f",
    "kN",
    Text("下層を考慮した鉛直支持力", "Bearing capacity, with the lower layer"),
    PRACTICE,
)
_DRIVE_M = 0.3


class Weaker(NamedTuple):
    """One weaker slice. `working` ends with its own bearing pressure, q_c."""

    part: Part
    working: Sheet


def weaker_ground(pile: Pile, ground: Ground, bearing: Resistance, depth_m: float) -> list[Weaker]:
    """The slices under the tip, down to `depth_m`, that are other ground than the tip's and hold less."""
    start, tip_m = bearing.sheet.branch(), pile.tip_depth_m
    if not bearing.tip_kn or tip_m >= ground.profile.bottom_m:
        return []
    start.heading(Text("支持層下部の弱層", "Weaker ground under the tip"))
    start.given(
        "D_t",
        pile.tip_diameter_mm / 1e3,
        "m",
        Text("先端（翼・根固め部）の径", "Diameter of the tip, wing or base"),
    )
    start.calculate(TIP_PRESSURE)
    ground.require_judged(tip_m, depth_m)
    own, *below = (*seat.parts_between(start, ground, tip_m, depth_m), *_below_the_strata(ground, depth_m))
    found = []
    for part in below:
        if part.n is not None and not (
            seat.is_same_ground(start, own, part) and part.layer.qu_kpa == own.layer.qu_kpa
        ):
            _enter_capacity(sheet := start.branch(), part, own.layer)
            if sheet["q_c"] < sheet["q_p"]:
                found.append(Weaker(part, sheet))
    return found


def _below_the_strata(ground: Ground, depth_m: float) -> Iterator[Part]:
    """Tests under the last stratum, taken to be in more of it."""
    last = ground.profile.slices[-1]
    for test in ground.profile.tests:
        if last.bottom_m <= test.middle_m and test.depth_m < depth_m:
            top = max(test.depth_m, last.bottom_m)
            yield Part(top, top + _DRIVE_M, replace(last, n=test.n, qu_kpa=None, test=test), test.n)


def _enter_capacity(sheet: Sheet, part: Part, own: Layer) -> None:
    layer, n = part.layer, part.n or 0.0
    depth = Text(f"GL-{part.top_m:.2f} m 以深", f"from {part.top_m:.2f} m")
    sheet.remark(Text("検討する層：", "The layer checked: ") + layer.label + Text("、", ", ") + depth)
    # Ground of unknown grain may be clay.
    is_clay = layer.is_fine_grained or (layer.soil in ("fill", "unknown") and layer.acts_as is None)
    if layer.bears_nothing or (not n and not is_clay):
        name = Text(
            "高有機質土、空洞、液状化層、自沈層には支持力を見込まない",
            "Peat, cavities, and liquefied or loosest sand bear nothing",
        )
        sheet.given("q_c", 0.0, "kN/m²", name)
    elif is_clay and layer.n is None and layer.qu_kpa is None:
        raise MissingData(
            Text("先端下の ", "Under the tip, ")
            + layer.label
            + Message(
                "lower-layer-untested",
                "に試験値がありません。層の一軸圧縮強さ（qu_kpa）か N 値（n）を入力してください。柱状図の層は overrides で指定します。",
                " has no test. Give the layer's qu_kpa or n (for a log's layer, under overrides).",
                keys=("qu_kpa",),
                **layer.values,
            )
        )
    elif is_clay and not (own.is_fine_grained and "q_up" not in sheet.values):
        strength = estimates.strength_kpa(sheet, layer, n) or 0.0
        sheet.given(
            "q_ul", strength, "kN/m²", Text("下層の一軸圧縮強さ", "Unconfined strength of the lower layer")
        )
        sheet.coefficient("k_c", estimates.CLAY_BEARING)
        sheet.calculate(IN_CLAY)
    else:  # the method's own tip formula holds in this kind of soil
        if is_clay and layer.qu_kpa and own.qu_kpa:
            n = min(n, sheet["N_p"] * layer.qu_kpa / own.qu_kpa)
        sheet.given(
            "N_l",
            n,
            "",
            Text(
                "下層の N 値（qu の比がより小さければその比による）",
                "N of the lower layer, or by its qu if that is lower",
            ),
        )
        sheet.calculate(IN_PROPORTION)


def enter_bearing(weaker: list[Weaker], tip_m: float) -> tuple[Sheet, Text]:
    """The working for R_a on whichever of the weaker slices allows least, and a sentence that names it."""
    sheets = []
    for part, working in weaker:
        sheet = working.branch()
        sheet.given(
            "H",
            part.top_m - tip_m,
            "m",
            Text("先端から下層までの厚さ", "Thickness between the tip and that layer"),
        )
        sheet.coefficient("k_θ", SPREAD)
        sheet.calculate(THIN_LAYER, less_weight(BEARING, sheet))
        gap, name = f"{sheet['H']:.2f} m", part.layer.label
        sheets.append(
            (
                sheet,
                Text(
                    f"先端の {gap} 下に弱い層 {name.ja}があります。",
                    f"Weaker ground, {name.en}, lies {gap} under the tip.",
                ),
            )
        )
    return min(sheets, key=lambda found: found[0]["q_l"])

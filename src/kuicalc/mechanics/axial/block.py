"""A group, or one wing or base, failing as a block together with the ground that it encloses."""

import math

import numpy as np

from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Text
from kuicalc.mechanics.axial import lower_layer
from kuicalc.mechanics.axial.friction import Limits, counted_parts
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.methods.general import SAND_FACTOR
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.axial.resistance import Resistance
from kuicalc.mechanics.axial.weight import WHOLE, less_weight
from kuicalc.mechanics.catalog.works import MECHANICS, OURS, PRACTICE
from kuicalc.mechanics.ground import estimates
from kuicalc.mechanics.ground.site import Ground

CONE_ANGLE = Coefficient(
    "uplift_cone_deg",
    30,
    (0, 45),
    "°",
    Text("引抜きで持ち上がる土塊の広がり角", "Angle of the cone that a pull lifts"),
    OURS,
)
_SIDE = Text("ブロックの辺長", "Side of the block")
SQUARE = (
    Formula("B_g = (sqrt(n_p) - 1) * R + D_t", "m", _SIDE, OURS),
    Formula("ψ_g = 4 * B_g", "m", Text("ブロックの周長", "Perimeter of the block"), MECHANICS),
    Formula("A_g = B_g**2", "m²", Text("ブロックの底面積", "Base area of the block"), MECHANICS),
)
PAIR = (
    Formula("ψ_g = 2 * (R + 2 * D_t)", "m", SQUARE[1].name, MECHANICS),
    Formula("A_g = (R + D_t) * D_t", "m²", SQUARE[2].name, MECHANICS),
)
CYLINDER = (
    Formula("ψ_g = π * D_t", "m", SQUARE[1].name, MECHANICS),
    Formula("A_g = π * D_t**2 / 4", "m²", SQUARE[2].name, MECHANICS),
)
# What one pile's own shaft is known to hold, the ground round the whole block holds too.
SIDES = Formula(
    "R_s = max(ψ_g * (β * ΣNL + ΣqL / 2), R_f)",
    "kN",
    Text("ブロック側面のせん断抵抗", "Shear on the block's sides"),
    PRACTICE,
)
_BASE = Text("ブロック底面の極限支持力度", "Ultimate pressure on the block's base")
BASE_AS_TIP = lower_layer.TIP_PRESSURE.applied("q_b", _BASE)
BASE_IN_CLAY = lower_layer.IN_CLAY.applied("q_b", _BASE, q_ul="q_ub")
BASE_ON_LOWER_LAYER = Formula(
    "q_b = min(q_b, q_c * (A_g + ψ_g * H * k_θ + 4 * (H * k_θ)**2) / A_g)", "kN/m²", _BASE, PRACTICE
)
PUSH = Formula(
    "R_ga = (R_s + q_b * A_g) / (S_f * n_p)",
    "kN",
    Text("ブロックとしての支持力（1 本あたり）", "Bearing as a block, for one pile"),
    PRACTICE,
)
WEIGHT = Formula(
    "W_g = A_g * (σ_p - σ_h)", "kN", Text("ブロックの有効重量", "Buoyant weight of the block"), MECHANICS
)
PULL = Formula(
    "R_ga = (max(W_g, n_p * W_p) + R_s / S_f) / n_p",
    "kN",
    Text("ブロックとしての引抜き抵抗（1 本あたり）", "Uplift resistance as a block, for one pile"),
    PRACTICE,
)
CONE = Formula(
    "R_ca = W_c / n_p",
    "kN",
    Text("土塊の重量で決まる引抜き抵抗（1 本あたり）", "Limit by the cone's weight, for one pile"),
    OURS,
)
_CONE_SLICES = 400


def _begin(resistance: Resistance, pile: Pile, ground: Ground, group: Group) -> Sheet:
    """The block's outline, and the shear on its sides. A group with no layout is taken as square."""
    sheet = Sheet(resistance.sheet.coefficients)
    for symbol, unit, name in (
        ("R_f", "kN", Text("杭 1 本の極限周面摩擦力", "Ultimate shaft friction of one pile")),
        ("S_f", "", Text("安全率", "Safety factor")),
    ):
        sheet.given(symbol, resistance.sheet[symbol], unit, name)
    sheet.given("n_p", group.piles, "", Text("杭本数", "Number of piles"))
    sheet.given(
        "D_t",
        pile.tip_diameter_mm / 1e3,
        "m",
        Text("先端（翼・根固め部）の径", "Diameter of the tip, wing or base"),
    )
    if group.points_m:
        length, area = group.outline(sheet["D_t"])
        method = Text(
            "各杭の先端の円を外側から包む外形による。", "From the outline that wraps all the tips' circles."
        )
        sheet.solved(
            method,
            MECHANICS,
            Value("ψ_g", length, "m", SQUARE[1].name),
            Value("A_g", area, "m²", SQUARE[2].name),
        )
    elif group.piles > 1:
        sheet.given("R", group.spacing_m, "m", Text("杭間隔", "Pile spacing"))
        sheet.calculate(*(PAIR if group.piles == 2 else SQUARE))
    else:
        sheet.calculate(*CYLINDER)
    limits = Limits(highest_qu_kpa=math.inf, caps_each=True)
    parts = counted_parts(
        sheet, ground, (max(pile.head_depth_m, 0.0), pile.tip_depth_m), limits, pile.reach_m(sheet)
    )
    for symbol, unit, is_clay in (("ΣNL", "m", False), ("ΣqL", "kN/m", True)):
        total = sum(part.value * part.length_m for part in parts if part.is_clay == is_clay)
        sheet.given(symbol, total, unit, Text("上表の積の合計", "Sum of products, from the table"))
    sheet.coefficient("β", SAND_FACTOR)
    sheet.calculate(SIDES)
    return sheet


def in_push(bearing: Resistance, pile: Pile, ground: Ground, group: Group) -> Sheet:
    """The working for R_ga."""
    sheet, tip_m = _begin(bearing, pile, ground, group), pile.tip_depth_m
    assert bearing.seat is not None
    layer = bearing.seat.layer
    if layer.soil == "clay" and not layer.is_rock:
        strength = estimates.strength_kpa(sheet, layer, bearing.sheet["N_p"]) or 0.0
        sheet.given("q_ub", strength, "kN/m²", Text("底面の一軸圧縮強さ", "Unconfined strength at the base"))
        sheet.coefficient("k_c", estimates.CLAY_BEARING)
        sheet.calculate(BASE_IN_CLAY)
    else:
        sheet.given(
            "R_p",
            bearing.tip_kn,
            "kN",
            Text("杭 1 本の極限先端支持力", "Ultimate tip resistance of one pile"),
        )
        sheet.calculate(BASE_AS_TIP)
    # A block loads the ground to twice its width, which is deeper than one pile does.
    reach = pile.reach_m(sheet)
    deeper = min(tip_m + 2 * math.sqrt(sheet["A_g"]), _tested_to_m(ground, reach))
    choices = [sheet]
    for part, working in lower_layer.weaker_ground(pile, ground, bearing, max(reach, deeper)):
        choices.append(choice := sheet.branch())
        choice.given("q_c", working["q_c"], "kN/m²", lower_layer.IN_CLAY.name.aside(part.layer.label))
        choice.given(
            "H",
            part.top_m - tip_m,
            "m",
            Text("先端から下層までの厚さ", "Thickness between the tip and that layer"),
        )
        choice.coefficient("k_θ", lower_layer.SPREAD)
        choice.calculate(BASE_ON_LOWER_LAYER)
    sheet = min(choices, key=lambda choice: choice["q_b"])
    if "W_d" in bearing.sheet.values:
        sheet.given("W_d", bearing.sheet["W_d"], "kN", WHOLE.name)
    sheet.calculate(less_weight(PUSH, sheet))
    return sheet


def _tested_to_m(ground: Ground, from_m: float) -> float:
    """How far below this depth every slice has an N or is rock."""
    parts = ground.profile.between(from_m, math.inf)
    return next((top for top, _, layer in parts if layer.n is None and not layer.is_rock), math.inf)


def in_pull(uplift: Resistance, pile: Pile, ground: Ground, group: Group, dug_m: float = 0.0) -> Sheet:
    """The working for R_ga and, with a wing or base, R_ca. The ground above `dug_m` may have been dug away."""
    sheet = _begin(uplift, pile, ground, group)
    depths = np.array([max(pile.head_depth_m, 0.0), pile.tip_depth_m])
    at_head, at_tip = ground.profile.stresses(sheet, depths)[1].tolist()
    sheet.given("σ_h", at_head, "kN/m²", Text("杭頭の有効上載圧", "Effective vertical stress at the head"))
    sheet.given("σ_p", at_tip, "kN/m²", Text("杭先端の有効上載圧", "Effective vertical stress at the tip"))
    sheet.given("W_p", uplift.sheet["W_p"], "kN", Text("杭 1 本の有効自重", "Buoyant weight of one pile"))
    sheet.calculate(WEIGHT, PULL)
    if pile.has_wide_tip:
        _enter_cone(sheet, ground, dug_m, pile.tip_depth_m)
    return sheet


def _enter_cone(sheet: Sheet, ground: Ground, top_m: float, tip_m: float) -> None:
    slope = math.tan(math.radians(sheet.coefficient("θ_c", CONE_ANGLE)))
    if top_m:
        name = Text(
            "土塊の上端の深さ（地下室・ピットの下）", "Depth of the cone's top, under a basement or a pit"
        )
        sheet.given("z_c", top_m, "m", name)
    depths = np.linspace(top_m, tip_m, _CONE_SLICES + 1)
    spread = slope * (tip_m - (depths[1:] + depths[:-1]) / 2)
    areas = sheet["A_g"] + sheet["ψ_g"] * spread + math.pi * spread**2
    weight = float(areas @ np.diff(ground.profile.stresses(sheet, depths)[1]))
    sheet.solved(
        Text(
            f"先端の外周から{'土塊の上端' if top_m else '地表'}まで、鉛直から θc で広がる土塊の有効重量を積分する。"
            "土塊側面の摩擦は見込まない。",
            "Add up the buoyant weight of the ground that spreads at θc from the tips' outline to "
            f"{'its top' if top_m else 'the surface'}. Its friction is left out.",
        ),
        OURS,
        Value("W_c", weight, "kN", Text("土塊の有効重量", "Buoyant weight of the cone")),
    )
    sheet.calculate(CONE)

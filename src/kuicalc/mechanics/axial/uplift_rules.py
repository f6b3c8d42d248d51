"""The other rules for uplift that the source sets beside its own, and why pull is weaker than push."""

from kuicalc.core.formula import Formula
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.works import UPLIFT

BY_AIJ = Formula(
    "R_AIJ = (2 / 3 * f_s * L_s + f_c * L_c) * π * D",
    "kN",
    Text("基礎指針（2001）の比率による引抜き摩擦", "Uplift friction by the ratios of the 2001 AIJ guideline"),
    UPLIFT.at("§2"),
)
BY_NOTIFICATION = Formula(
    "R_1113 = k_t * (β * N_s * L_s + γ * q_u * L_c) * π * D",
    "kN",
    Text("告示第1113号第五による引抜き摩擦", "Uplift friction by Notification 1113"),
    UPLIFT.at("§2"),
)
BY_PRACTICE = Formula(
    "R_08 = 0.8 * (f_s * L_s + f_c * L_c) * π * D",
    "kN",
    Text("認定式の 0.8 倍による引抜き摩擦", "Uplift friction as 0.8 of the certified friction"),
    UPLIFT.at("§2"),
)

FRICTION_WITH_DEPTH = Formula(
    "f = 38.9 + 7.6 * Z",
    "kN/m²",
    Text("砂地盤の周面摩擦力度（回帰式）", "Unit friction in sand, by regression"),
    UPLIFT.at("§3"),
)
DEPTH_RATIO = Formula(
    "r_tp = (γ * Z - α * f) / (γ * Z + α * f)",
    "",
    Text("押込みに対する引抜きの周面摩擦の比 ft/fp", "Friction in pull over friction in push, ft/fp"),
    UPLIFT.at("(4)"),
)

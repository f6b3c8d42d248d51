"""Negative friction: the drag of settling ground on a pile, by the circular of 1975."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import MissingData
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.formula.sheet import Cell, Value
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.axial.resistance import Resistance
from kuicalc.mechanics.catalog.works import CIRCULAR, OURS
from kuicalc.mechanics.ground import estimates, history
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Array, Profile

SETTLING_N = Coefficient(
    "settling_clay_n",
    8,
    (0, 30),
    "",
    Text("沈下する層とみなす粘性土の N 値の上限", "Highest N of a clay that is taken to settle"),
    OURS,
)
CLAY_FACTOR = Coefficient(
    "drag_clay_factor",
    0.3,
    (0.1, 0.6),
    "",
    Text("軟弱な粘性土の負の摩擦力度／有効上載圧", "Drag of a soft clay over its effective stress"),
    CIRCULAR,
)
SAFETY = Coefficient(
    "drag_safety",
    1.2,
    (1, 3),
    "",
    Text("負の摩擦力に対する安全率", "Safety factor with negative friction"),
    CIRCULAR,
)
BORED_FACTOR, OPEN_FACTOR, CLOSED_FACTOR = (
    Coefficient(
        f"drag_lambda_{key}",
        default,
        (0.2, 1),
        "",
        Text("負の摩擦力の施工法による係数 λ", "Factor λ on the drag").aside(Text(ja, en)),
        CIRCULAR,
    )
    for key, default, ja, en in (
        ("bored", 0.6, "埋込み杭・場所打ち杭", "bored or cast in place"),
        ("open", 0.8, "開端の打込み杭・回転貫入杭", "driven or screwed, with an open tip"),
        ("closed", 1.0, "閉端の打込み杭・回転貫入杭", "driven or screwed, with a closed tip"),
    )
)
_TAKEN_AS_DRIVEN = Text(
    "施工法（construction）が未入力のため、負の摩擦力は最も大きい閉端の打込み杭として求めた。",
    "With no construction, the drag is that of a closed driven pile, which is the most.",
)
_UNIT_FRICTION = Text("周面摩擦力度", "Unit friction")
IN_SOFT_CLAY = Formula("τ = k_n * σ_ze", "kN/m²", _UNIT_FRICTION, CIRCULAR)
IN_STIFF_CLAY = Formula("τ = q_u / 2", "kN/m²", _UNIT_FRICTION, CIRCULAR)
IN_SAND = Formula("τ = 30 + 2 * min(N, 50)", "kN/m²", _UNIT_FRICTION, CIRCULAR)
NEUTRAL_POINT = Formula(
    "z_n = z_h + k_L * (z_a - z_h)", "m", Text("中立点の深さ", "Depth of the neutral point"), CIRCULAR
)
DRAG = Formula("P_FN = β_g * λ * F_n", "kN", Text("負の摩擦力", "Negative friction"), CIRCULAR)
SUPPORT = Formula(
    "R_F = min(λ * F_p, R_fn)",
    "kN",
    Text("中立点より下の正の摩擦力", "Friction below the neutral point"),
    CIRCULAR,
)
RADIUS = Formula(
    "r_e = sqrt(D * τ_m / γ_m + D**2 / 4)",
    "m",
    Text("等価重量負担半径", "Radius of the ground that hangs on a pile"),
    CIRCULAR,
)
_FRICTION_PILE_N = 20


class Drag(NamedTuple):
    """The working for P_FN and R_F. `added_kn` is what the shaft adds to the head's load, down to each `depth_m`."""

    sheet: Sheet
    depth_m: Array
    added_kn: Array

    def peak(self, top_m: float, bottom_m: float) -> tuple[float, float]:
        """The most that is added in a range of depth, and where."""
        depth = min(max(self.sheet["z_n"], top_m), bottom_m)
        return float(np.interp(depth, self.depth_m, self.added_kn)), depth


def _is_soft(sheet: Sheet, layer: Layer) -> bool:
    if not layer.is_fine_grained or layer.is_rock:
        return False
    n = (layer.qu_kpa or 0.0) / sheet.coefficients[estimates.QU_PER_N] if layer.n is None else layer.n
    return layer.soil == "peat" or n <= sheet.coefficients[SETTLING_N]


def settling_depth_m(sheet: Sheet, profile: Profile, tip_m: float) -> float:
    """The bottom of the ground that settles: as stated, or else of the deepest soft clay that begins above the tip.

    A firmer clay beside the pile counts too, where new fill or its own overburden makes it yield.
    """
    if profile.settling_depth_m is not None:
        return profile.settling_depth_m
    depth = 0.0
    for layer in profile.slices:
        if _is_soft(sheet, layer) and layer.top_m < max(tip_m - SAME_DEPTH_M, depth + SAME_DEPTH_M):
            depth = layer.bottom_m
    if found := history.subsidence(sheet, profile, 0.0, tip_m):
        depth = max(depth, found.yields_to_m)
    if not depth:
        raise MissingData(
            Message(
                "settling-depth-unknown",
                "杭の周りに軟弱な粘性土がなく、沈下する層が分かりません。"
                "ボーリングに沈下する層の下端深度（settling_depth_m）を入力してください。",
                "There is no soft clay beside the pile, so it is not known what settles. Give the boring's settling_depth_m.",
                keys=("settling_depth_m",),
            )
        )
    sheet.estimate(
        Text(
            f"沈下する層の下端（settling_depth_m）は、未入力のため軟弱または圧密中の粘性土の下端 GL-{depth:.2f} m とした。",
            f"With no settling_depth_m, the ground settles down to where soft or consolidating clay ends, at {depth:.2f} m.",
        )
    )
    return depth


def _enter_neutral_point(sheet: Sheet, pile: Pile, profile: Profile, bearing: Resistance) -> float:
    assert bearing.seat is not None
    head, bottom = max(pile.head_depth_m, 0.0), settling_depth_m(sheet, profile, pile.tip_depth_m)
    sheet.given("z_h", head, "m", Text("杭が地盤に入る深さ", "Depth at which the pile meets the ground"))
    name = Text(
        "沈下する層の下端（杭先端まで）", "Bottom of the settling ground, or the tip if that is higher"
    )
    sheet.given("z_a", min(max(bottom, head), pile.tip_depth_m), "m", name)
    if bearing.seat.layer.is_rock:
        ratio, kind = 1.0, Text("岩盤に支持", "tip on rock")
    elif bearing.tip_n <= _FRICTION_PILE_N:
        ratio, kind = (
            0.8,
            Text("摩擦杭、または先端 N 値 20 以下", "a friction pile, or a tip in N of 20 or less"),
        )
    else:
        ratio, kind = 0.9, Text("通常の支持層", "an ordinary bearing layer")
    sheet.given("k_L", ratio, "", Text("中立点の深さの比 Ln/La", "Ratio Ln/La").aside(kind), CIRCULAR)
    return sheet.calculate(NEUTRAL_POINT)


def _unit_friction(sheet: Sheet, profile: Profile, layer: Layer, stress_kpa: float, is_drag: bool) -> float:
    if layer.is_cavity:
        return 0.0
    if not layer.is_fine_grained:
        return IN_SAND(N=estimates.blow_count(sheet, profile, layer))
    by_stress = IN_SOFT_CLAY(k_n=sheet["k_n"], σ_ze=stress_kpa)
    if _is_soft(sheet, layer):
        return by_stress
    by_strength = IN_STIFF_CLAY(q_u=estimates.strength_kpa(sheet, layer, layer.n) or 0.0)
    return max(by_strength, by_stress) if is_drag else by_strength


def _enter_group(sheet: Sheet, pile: Pile, profile: Profile, group: Group) -> None:
    name, length = Text("群杭による低減係数", "Reduction in a group"), sheet["z_n"] - sheet["z_h"]
    weight = float(np.diff(profile.stresses(sheet, np.array([sheet["z_h"], sheet["z_n"]]))[1])[0])
    if group.piles == 1 or weight <= 0:
        sheet.given("β_g", 1.0, "", name)
        return
    diameter = sheet.given("D", pile.widest_shaft_mm / 1e3, "m", Text("杭径", "Pile diameter"))
    mean = sheet["F_n"] / (math.pi * diameter * length)
    sheet.given(
        "τ_m", mean, "kN/m²", Text("中立点より上の平均摩擦力度", "Mean friction above the neutral point")
    )
    sheet.given(
        "γ_m",
        weight / length,
        "kN/m³",
        Text("同区間の平均有効単位体積重量", "Mean buoyant unit weight there"),
    )
    share = group.nearest_share(sheet.calculate(RADIUS))
    method = Text(
        "隅の杭について、半径 re の円のうち隣の杭より近い部分の面積比。",
        "For a corner pile, the share of the circle of radius re that is nearer to it than to its neighbours.",
    )
    sheet.solved(method, CIRCULAR, Value("β_g", share, "", name))


def drag(sheet: Sheet, pile: Pile, profile: Profile, bearing: Resistance, group: Group) -> Drag:
    """The drag on the outermost pile of a group. Below the neutral point, no more friction holds than `bearing` counts."""
    neutral = _enter_neutral_point(sheet, pile, profile, bearing)
    sheet.coefficient("k_n", CLAY_FACTOR)
    rows: list[tuple[Cell, ...]] = []
    depths, forces = [pile.head_depth_m, sheet["z_h"]], [0.0, 0.0]
    water = min(max(profile.water_depth_m or 0.0, sheet["z_h"]), pile.tip_depth_m)
    cuts = sorted({sheet["z_h"], water, neutral, pile.tip_depth_m})
    for zone in (zone for span in pairwise(cuts) for zone in pile.zones(*span)):
        for top, bottom, layer in profile.between(zone.top_m, zone.bottom_m):
            # A soft clay's friction grows with depth, so the diagram needs points within a thick layer.
            edges = np.linspace(top, bottom, 1 + math.ceil(bottom - top - SAME_DEPTH_M))
            stresses = profile.stresses(sheet, (edges[1:] + edges[:-1]) / 2)[1].tolist()
            friction = [_unit_friction(sheet, profile, layer, s, zone.top_m < neutral) for s in stresses]
            parts = np.diff(edges) * friction * math.pi * zone.diameter_mm / 1e3
            depths, forces = [*depths, *edges[1:].tolist()], [*forces, *parts.tolist()]
            mean_stress, mean_friction = float(np.mean(stresses)), float(np.mean(friction))
            rows.append(
                (
                    layer.title,
                    top,
                    bottom,
                    zone.diameter_mm / 1e3,
                    mean_stress,
                    mean_friction,
                    float(parts.sum()),
                )
            )
    sheet.steps = list(dict.fromkeys(sheet.steps))  # a stratum's slices repeat its notes
    headers = Text("層", "Layer"), Text("上端 (m)", "Top (m)"), Text("下端 (m)", "Bottom (m)")
    sheet.listing((*headers, "D (m)", "σze (kN/m²)", "τ (kN/m²)", "τ·π·D·L (kN)"), rows)
    depth, force = np.array(depths), np.array(forces)
    is_above = depth <= neutral + SAME_DEPTH_M
    sheet.solved(
        Text(
            "τ は軟弱な粘性土で kn·σze、硬い粘性土で qu/2（中立点より上では kn·σze 以上）、砂質土で 30 + 2N とし、中立点の上下で合計する。",
            "τ is kn·σze in soft clay, qu/2 in stiff clay (at least kn·σze above the neutral point) and 30 + 2N in sand. "
            "Add up the table above and below the neutral point.",
        ),
        CIRCULAR,
        Value(
            "F_n",
            float(force[is_above].sum()),
            "kN",
            Text("中立点より上の合計", "Sum above the neutral point"),
        ),
        Value(
            "F_p",
            float(force[~is_above].sum()),
            "kN",
            Text("中立点より下の合計", "Sum below the neutral point"),
        ),
    )
    sheet.coefficient("λ", _installation_factor(sheet, pile))
    _enter_group(sheet, pile, profile, group)
    own = float(bearing.below(np.array([neutral]))[0]) - bearing.tip_kn
    sheet.given(
        "R_fn",
        own,
        "kN",
        Text("支持力の算定で中立点より下に見込む摩擦力", "Friction that the bearing counts below that point"),
    )
    sheet.calculate(DRAG, SUPPORT)
    scale = np.where(is_above, sheet["β_g"] * sheet["λ"], -sheet["R_F"] / (sheet["F_p"] or 1.0))
    return Drag(sheet, depth, np.cumsum(force * scale))


def _installation_factor(sheet: Sheet, pile: Pile) -> Coefficient:
    """λ. The circular knows no screw piles, which displace the ground as driven ones do."""
    if pile.may_be_driven:
        sheet.estimate(_TAKEN_AS_DRIVEN)
    elif pile.built_as not in ("driven", "screwed"):
        return BORED_FACTOR
    return CLOSED_FACTOR if pile.plugged_share(sheet) >= 1 else OPEN_FACTOR

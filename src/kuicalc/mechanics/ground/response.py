"""How far the ground above the engineering bedrock sways in an earthquake, by the AIJ's 2019 rules."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from kuicalc.core.errors import MissingData
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.works import AIJ_2019, PRACTICE
from kuicalc.mechanics.ground import estimates
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import CLAY_UNIT_WEIGHT, SAME_DEPTH_M, SAND_UNIT_WEIGHT, Array, Profile

Motion = Literal["surface", "bedrock"]
BEDROCK_SPEED = Coefficient(
    "bedrock_vs_m_s",
    400,
    (300, 1500),
    "m/s",
    Text("工学的基盤の S 波速度", "Shear wave speed of the engineering bedrock"),
    AIJ_2019,
)
BEDROCK_WEIGHT = Coefficient(
    "bedrock_unit_weight_kn_m3",
    20,
    (16, 26),
    "kN/m³",
    Text("工学的基盤の単位体積重量", "Unit weight of the engineering bedrock"),
    AIJ_2019,
)
SPEED = Formula(
    "V_s = 68.79 * max(N, 1)**0.171 * z**0.199 * S_t",
    "m/s",
    Text("N 値から推定した S 波速度", "Shear wave speed, from N"),
    PRACTICE,
)
LENGTHENING = Formula(
    "α = min(4, 1 + L * Z * C_α * T_0 / H)",
    "",
    Text("地盤の塑性化による周期の伸び率", "Lengthening of the ground's period"),
    AIJ_2019,
)
LOAD_FACTOR = Formula(
    "f_A = min(1, 1.6 * α * T_0)", "", Text("加速度一定領域の補正係数", "Factor for short periods"), AIJ_2019
)
_SURFACE = Text("地表の最大変位", "Displacement of the surface")
DISPLACEMENT: dict[Motion, Formula] = {
    "bedrock": Formula("D_max = 1000 * C_1 * (α**2 - 1) * f_A * H", "mm", _SURFACE, AIJ_2019),
    "surface": Formula(
        "D_max = 1000 * C_1 * (α**2 - 1) * f_A * H * (C_2 * (1 - 1 / α**2) + 2 * R_z / α)",
        "mm",
        _SURFACE,
        AIJ_2019,
    ),
}
SOFTENING = Formula(
    "β = 0.75 * (1 - 2**(1 - α)) / (1 - min(R_z, 0.9))",
    "",
    Text("等価 S 波速度の指数", "Power of the equivalent speeds"),
    AIJ_2019,
)
_CONSTANTS = {True: (25, 0.0028, 0.53), False: (40, 0.0015, 0.66)}  # by whether the ground is mostly clay
_GRAIN_FACTORS = {"sand": 1.086, "gravel": 1.153}
_BEDROCK_N, _BEDROCK_THICKNESS_M = 50, 5.0


class GroundDisplacement(NamedTuple):
    """The working for D_max, and the displacement at each depth from the surface to the bedrock."""

    sheet: Sheet
    depth_m: Array
    displacement_mm: Array


def _is_bedrock(sheet: Sheet, layer: Layer) -> bool:
    if layer.vs_m_s:
        return layer.vs_m_s >= sheet.coefficients[BEDROCK_SPEED]
    return layer.is_rock or layer.soil == "rock" if layer.n is None else layer.n >= _BEDROCK_N


def _bedrock_m(sheet: Sheet, profile: Profile) -> float:
    """As stated, or else the top of the first firm ground that goes on for five metres or to the log's end."""
    if (stated := profile.bedrock_depth_m) is not None:
        profile.require_depth(stated, Text("工学的基盤", "The engineering bedrock"))
        return stated
    top = None
    for layer in profile.slices:
        top = (layer.top_m if top is None else top) if _is_bedrock(sheet, layer) else None
        if top is not None and layer.bottom_m - top >= _BEDROCK_THICKNESS_M - SAME_DEPTH_M:
            break
    if top is None:
        raise MissingData(
            Message(
                "bedrock-not-reached",
                "地盤データが工学的基盤（N 値 50 以上）に達していないため、地盤変位を計算できません。"
                "より深い層を入力するか、ボーリングに bedrock_depth_m を入力してください。",
                "The ground data do not reach the engineering bedrock (N of 50 or more), so the ground's displacement "
                "cannot be calculated. Give deeper layers, or the boring's bedrock_depth_m.",
                keys=("bedrock_depth_m",),
            )
        )
    sheet.estimate(
        Text(
            f"工学的基盤の深さ（bedrock_depth_m）は、未入力のため硬い層の上端 GL-{top:.2f} m とした。",
            f"With no bedrock_depth_m, the engineering bedrock is the top of the firm ground, at {top:.2f} m.",
        )
    )
    return top


def _speed_m_s(sheet: Sheet, profile: Profile, layer: Layer, depth_m: float) -> float:
    if layer.vs_m_s:
        return layer.vs_m_s
    if layer.n is None and _is_bedrock(sheet, layer):
        return sheet.coefficients[BEDROCK_SPEED]
    sheet.estimate(
        Text(
            "S 波速度（vs_m_s）が未入力の層は、沖積層として N 値と深さからこれを推定した（太田・後藤式）。",
            "A layer with no vs_m_s takes its shear wave speed from N and depth, as alluvium (Ohta and Goto).",
        )
    )
    return SPEED(
        N=estimates.blow_count(sheet, profile, layer), z=depth_m, S_t=_GRAIN_FACTORS.get(layer.soil, 1.0)
    )


def _by_the_metre(top_m: float, bottom_m: float, layer: Layer) -> Iterator[tuple[float, float, Layer]]:
    """A slice in parts of about a metre, unless its speed was measured: an estimate grows with depth."""
    count = 1 if layer.vs_m_s else max(1, math.ceil(bottom_m - top_m - 0.5 - SAME_DEPTH_M))
    for top, bottom in pairwise(np.linspace(top_m, bottom_m, count + 1).tolist()):
        yield top, bottom, layer


def _shape(sheet: Sheet, thickness_m: Array, weight: Array, speed: Array) -> Array:
    """The first mode of a chain of masses and shear springs, from one at the surface to zero at the bedrock."""
    softened = speed * (weight * speed / (sheet["γ_B"] * sheet["V_B"])) ** sheet["β"]
    masses = np.convolve(weight * thickness_m, [0.5, 0.5])
    shape, shear = [1.0], 0.0
    for mass, spring in zip(masses.tolist(), (weight * softened**2 / thickness_m).tolist(), strict=False):
        # The period is an estimate. If it is too short the chain would turn back on itself, which a first mode does not.
        shear += mass * max(shape[-1], 0.0) * 40 / (sheet["α"] * sheet["T_0"]) ** 2
        shape.append(shape[-1] - shear / spring)
    return np.array([(size - shape[-1]) / (1 - shape[-1]) for size in shape])


def sway(
    sheet: Sheet, profile: Profile, is_large: bool, zone_factor: float, motion: Motion
) -> GroundDisplacement:
    """The displacement with no liquefaction. `motion` says where the design earthquake is defined."""
    height = sheet.given(
        "H", _bedrock_m(sheet, profile), "m", Text("工学的基盤の深さ", "Depth of the engineering bedrock")
    )
    if not (parts := list(profile.between(0.0, height))):
        sheet.given("D_max", 0.0, "mm", _SURFACE)
        return GroundDisplacement(sheet, np.zeros(1), np.zeros(1))
    rows = [
        (
            layer.title,
            bottom - top,
            layer.unit_weight_kn_m3
            or sheet.coefficients[CLAY_UNIT_WEIGHT if layer.is_cohesive else SAND_UNIT_WEIGHT],
            _speed_m_s(sheet, profile, layer, (top + bottom) / 2),
        )
        for part in parts
        for top, bottom, layer in _by_the_metre(*part)
    ]
    sheet.steps = list(dict.fromkeys(sheet.steps))  # a stratum's slices repeat its notes
    sheet.listing((Text("層", "Layer"), "Hi (m)", "γi (kN/m³)", "Vi (m/s)"), rows)
    thickness, weight, speed = np.array([row[1:] for row in rows]).T
    bedrock = sheet.coefficient("γ_B", BEDROCK_WEIGHT) * sheet.coefficient("V_B", BEDROCK_SPEED)
    sheet.solved(
        Text(
            "上表から T0 = 4Σ(Hi/Vi)、Rz = Σ(γi·Vi·Hi)/(γB·VB·H) とする。",
            "From the table, T0 = 4Σ(Hi/Vi) and Rz = Σ(γi·Vi·Hi)/(γB·VB·H).",
        ),
        AIJ_2019,
        Value(
            "T_0",
            4 * float((thickness / speed).sum()),
            "s",
            Text("地盤の初期固有周期", "The ground's first period"),
        ),
        Value(
            "R_z",
            float(weight * speed @ thickness) / (bedrock * height),
            "",
            Text("インピーダンス比", "Impedance ratio"),
        ),
    )
    sheet.given(
        "L",
        1.0 if is_large else 0.2,
        "",
        Text("地震荷重のレベルによる定数", "Factor for the earthquake's level"),
        AIJ_2019,
    )
    sheet.given("Z", zone_factor, "", Text("地域係数", "Zone factor"))
    is_clay = 2 * sum(bottom - top for top, bottom, layer in parts if layer.is_cohesive) >= height
    name = Text("表層の土質による定数", "Constant of the surface soil").aside(
        Text("主に粘性土", "mostly clay") if is_clay else Text("主に砂質土", "mostly sand")
    )
    for symbol, value in zip(("C_α", "C_1", "C_2"), _CONSTANTS[is_clay], strict=True):
        sheet.given(symbol, value, "", name, AIJ_2019)
    sheet.calculate(LENGTHENING, LOAD_FACTOR, DISPLACEMENT[motion], SOFTENING)
    cuts = np.array([math.ceil(size - SAME_DEPTH_M) for size in thickness])
    thin = np.repeat(thickness / cuts, cuts)
    shape = _shape(sheet, thin, np.repeat(weight, cuts), np.repeat(speed, cuts))
    return GroundDisplacement(sheet, np.append(0.0, np.cumsum(thin)), sheet["D_max"] * shape)

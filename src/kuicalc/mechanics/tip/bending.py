"""Bending of the wing under the ground's reaction, or under the laboratory's ring load."""

import math
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog import steel
from kuicalc.mechanics.catalog.works import MECHANICS, OURS, WING
from kuicalc.mechanics.tip.plate import POISSON, Array, PlateRing, PlateSolution, solve_plate
from kuicalc.mechanics.tip.reaction import Reaction, effective_area_mm2

Attachment = Literal["end-plate", "helical", "slotted"]
THIN_PLATE_SPAN = 3

PRESSURE = Formula(
    "q_0 = P * 1000 / A_e", "N/mm²", Text("基準の地盤反力度", "Reference reaction"), WING.at("(4)")
)
RING_PRESSURE = Formula(
    "q_0 = P * 1000 / (π * (a**2 - b**2))",
    "N/mm²",
    Text("同じ荷重を翼部で受ける等分布反力度", "Same load, spread over the wing"),
    WING.at("§3.2"),
)
TEST_SUPPORT = Formula(
    "c = sqrt((a**2 + b**2) / 2)",
    "mm",
    Text("支点の半径（正誤表による）", "Radius of the support, by the errata"),
    WING.at("§3.2"),
)
RADIAL_STRESS = Formula(
    "σ_r = 6 * M_r / t_w**2", "N/mm²", Text("半径方向の曲げ応力度", "Radial bending stress"), WING.at("(35)")
)
VON_MISES_STRESS = RADIAL_STRESS.applied(
    "σ_VM", Text("フォン・ミーゼス応力度", "Von Mises stress"), WING.at("(36)"), M_r="M_VM"
)
REQUIRED_THICKNESS = Formula(
    "t_req = sqrt(6 * M_r / F)", "mm", Text("必要板厚", "Required thickness"), WING.at("§3.2.1")
)
RIGIDITY = Formula(
    f"D_p = E * t_w**3 / (12 * (1 - {POISSON}**2))",
    "N·mm",
    Text("板の曲げ剛性", "Rigidity of the plate"),
    MECHANICS,
)

_METHODS: dict[Attachment, Text] = {
    "end-plate": Text(
        "軸鋼管の位置で単純支持された円板（ν = 0.3）の弾性解から、半径上の最大値をとる。",
        "The largest value along the radius of an elastic solid plate (ν = 0.3), simply supported at the pipe.",
    ),
    "helical": Text(
        "軸鋼管の位置で固定された環状板（ν = 0.3）の弾性解から、半径上の最大値をとる。",
        "The largest value along the radius of an elastic ring plate (ν = 0.3), clamped at the pipe.",
    ),
    "slotted": Text(
        "単純支持の円板と固定された環状板（ν = 0.3）の弾性解のうち、大きい方をとる。",
        "The worse of a simply supported solid plate and a clamped ring plate (elastic, ν = 0.3).",
    ),
}


class WingProfile(NamedTuple):
    """Along the radius. Moments and shear are per unit length."""

    radius_mm: Array
    deflection_mm: Array
    radial_moment_n: Array
    hoop_moment_n: Array
    shear_n_mm: Array
    radial_stress_mpa: Array
    hoop_stress_mpa: Array
    von_mises_mpa: Array


def _worst(attachment: Attachment, centre: PlateRing, wing: list[PlateRing]) -> list[PlateSolution]:
    """The plate models of an attachment, the one with the largest radial moment first."""
    solid, ring = [centre, *wing], wing
    models = {"end-plate": [solid], "helical": [ring], "slotted": [solid, ring]}[attachment]
    solutions = [solve_plate(model, centre.outer) for model in models]
    return sorted(solutions, key=lambda solution: -np.abs(solution.radial_moment).max())


@lru_cache(maxsize=256)
def under_reaction(attachment: Attachment, pipe: float, reaction: Reaction) -> list[PlateSolution]:
    """The plate's solution under the ground's reaction. `pipe` is b/a."""
    gradient = (reaction.edge - reaction.root) / (1 - pipe)
    wing = PlateRing(pipe, 1.0, reaction.root - gradient * pipe, gradient)
    return _worst(attachment, PlateRing(0.0, pipe, reaction.inside), [wing])


def under_ring_load(attachment: Attachment, pipe: float, support: float) -> list[PlateSolution]:
    """The test pushes the pipe against a ring. Seen from the pipe, that ring is a line load."""
    line_load = math.pi * (1 - pipe**2) / (2 * math.pi * support)
    wing = [PlateRing(pipe, support), PlateRing(support, 1.0, line_load=line_load)]
    return _worst(attachment, PlateRing(0.0, pipe), wing)


def moment_at_pipe(solution: PlateSolution, pipe: float) -> float:
    return abs(float(np.interp(pipe, solution.radius, solution.radial_moment)))


def bend_by_reaction(sheet: Sheet, attachment: Attachment, reaction: Reaction) -> PlateSolution:
    """Bend the wing. From the sheet's a, b, t_w and P, enter the largest moments and stresses."""
    effective_area_mm2(sheet, reaction)
    sheet.calculate(PRESSURE)
    return _enter_peaks(sheet, attachment, under_reaction(attachment, sheet["b"] / sheet["a"], reaction))


def bend_by_ring_load(sheet: Sheet, attachment: Attachment) -> PlateSolution:
    support = sheet.calculate(RING_PRESSURE, TEST_SUPPORT)
    return _enter_peaks(
        sheet, attachment, under_ring_load(attachment, sheet["b"] / sheet["a"], support / sheet["a"])
    )


def _enter_peaks(sheet: Sheet, attachment: Attachment, solutions: list[PlateSolution]) -> PlateSolution:
    worst, a = solutions[0], sheet["a"]
    scale, peak = sheet["q_0"] * a**2, int(np.abs(worst.radial_moment).argmax())
    von_mises = max(float(solution.von_mises_moment.max()) for solution in solutions)
    at_pipe = max(moment_at_pipe(solution, sheet["b"] / a) for solution in solutions)
    sheet.solved(
        _METHODS[attachment],
        OURS if attachment == "slotted" else WING.at("§3"),
        Value(
            "r",
            float(worst.radius[peak]) * a,
            "mm",
            Text("Mr が最大となる半径", "Radius at which Mr is largest"),
        ),
        Value(
            "M_r",
            abs(float(worst.radial_moment[peak])) * scale,
            "N·mm/mm",
            Text("半径方向の最大曲げモーメント", "Largest radial moment"),
        ),
        Value(
            "M_b", at_pipe * scale, "N·mm/mm", Text("軸鋼管位置の曲げモーメント", "Radial moment at the pipe")
        ),
        Value(
            "M_VM",
            von_mises * scale,
            "N·mm/mm",
            Text("√(Mr² + Mθ² - Mr·Mθ) の最大値", "Largest √(Mr² + Mθ² - Mr·Mθ)"),
        ),
    )
    sheet.calculate(RADIAL_STRESS, VON_MISES_STRESS)
    if (span := (a - sheet["b"]) / sheet["t_w"]) < THIN_PLATE_SPAN:
        sheet.warn(
            Message(
                "wing-not-thin",
                f"翼の張出し長さが板厚の {span:.1f} 倍（{THIN_PLATE_SPAN} 倍未満）のため、薄板理論の精度が下がります。",
                f"The wing projects only {span:.1f} times its thickness (under {THIN_PLATE_SPAN}), which strains thin-plate theory.",
                span_over_thickness=round(span, 1),
                least=THIN_PLATE_SPAN,
            )
        )
    return worst


def along_radius(sheet: Sheet, solution: PlateSolution) -> WingProfile:
    """A plate solution at the size and load of the sheet that it was solved for."""
    a, pressure, thickness = sheet["a"], sheet["q_0"], sheet["t_w"]
    rigidity = RIGIDITY(E=sheet.coefficients[steel.MODULUS], t_w=thickness)
    moments = [
        m * pressure * a**2 for m in (solution.radial_moment, solution.hoop_moment, solution.von_mises_moment)
    ]
    return WingProfile(
        solution.radius * a,
        solution.deflection * pressure * a**4 / rigidity,
        moments[0],
        moments[1],
        solution.shear * pressure * a,
        *(RADIAL_STRESS(M_r=moment, t_w=thickness) for moment in moments),
    )

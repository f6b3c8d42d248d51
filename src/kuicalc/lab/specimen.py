"""What the design formulas expect of a cyclic test's specimen."""

from collections.abc import Mapping
from typing import NamedTuple

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import messages
from kuicalc.core.text import Text
from kuicalc.design.calculators import calculator
from kuicalc.design.calculators.calculator import Answer

KEYS = [
    key for name in ("filled-head", "joint") for key in calculator(name).input_keys if key != "rotation_rad"
]


class Calculated(NamedTuple):
    """What the formulas expect of a specimen.

    `elastic_rad` is what the plastic ratios refer to: θpc of a filled head, or the rotation at a joint's My.
    """

    title: Text
    answer: Answer
    curve: list[tuple[float, float]]
    elastic_rad: float
    stiffness_knm_rad: float


def calculate(values: Mapping[str, object], is_member_rotation: bool) -> Calculated:
    """Work a specimen out as a filled head or a joint. A specimen with bars is a joint."""
    name = "joint" if "bars" in values else "filled-head"
    if name == "joint" and is_member_rotation and "wall_mm" not in values:
        raise InputError([Problem(messages.missing("wall_mm"), "wall_mm")])
    answer = calculator(name).run(values)
    return Calculated(calculator(name).title, answer, *(_joint if name == "joint" else _filled_head)(answer))


def _filled_head(answer: Answer) -> tuple[list[tuple[float, float]], float, float]:
    sheet = answer.sheet
    stiffness, knee = sheet["M_pc"] / sheet["θ_pc"], min(sheet["M_pc"], sheet["M_u"])
    curve = [(0.0, 0.0), (knee / stiffness, knee)]
    if "θ_95" in sheet.values:
        curve += [(sheet["θ_Mmax"], sheet["M_u"]), (sheet["θ_95"], 0.95 * sheet["M_u"])]
    return curve, sheet["θ_pc"], stiffness


def _joint(answer: Answer) -> tuple[list[tuple[float, float]], float, float]:
    """What the formulas expect of a joint.

    With the pipe's wall and length, the rotation is the whole member's, and the pipe's bending adds to it.
    """
    sheet = answer.sheet
    stiffness = (sheet["K"] * sheet["h"] + sheet["N"]) * sheet["h"] if "K" in sheet.values else sheet["K_θ"]
    pipe = 1 / stiffness - 1 / sheet["K_θ"]
    curve = [(p["rotation_rad"] + pipe * p["moment_knm"], p["moment_knm"]) for p in answer.curves["curve"]]
    return curve, sheet["M_y"] / stiffness, stiffness

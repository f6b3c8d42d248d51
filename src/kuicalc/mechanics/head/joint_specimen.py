"""Stiffness of a cantilever test specimen that stands on the joint."""

import math

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog import steel
from kuicalc.mechanics.catalog.works import JOINT, MECHANICS
from kuicalc.mechanics.head.joint import FIXITY
from kuicalc.mechanics.section import tube

# Below this kh the axial force changes the stiffness by under 1e-6, and tan(kh) - kh is mostly round-off.
NEGLIGIBLE_KH = 1e-3

_BODY = Text("杭体の水平剛性", "Lateral stiffness of the pipe")
AXIAL_PARAMETER = Formula(
    "k = sqrt(abs(N) / EI)", "1/m", Text("軸力パラメータ", "Axial load parameter"), JOINT.at("(14)")
)
BODY_IN_COMPRESSION = Formula("K_e = N * k / (tan(k * h) - k * h)", "N/mm", _BODY, JOINT.at("(13)"))
BODY_IN_TENSION = Formula("K_e = N * k / (tanh(k * h) - k * h)", "N/mm", _BODY, MECHANICS)
BODY_UNLOADED = Formula("K_e = 3 * EI / h**3", "N/mm", _BODY, JOINT.at("§3(3)"))
WHOLE = Formula(
    "K = 1 / (1 / K_e + h**2 / (K_θ - N * h))",
    "N/mm",
    Text("接合部の回転を含む水平剛性", "Lateral stiffness with the joint"),
    JOINT.at("(15)"),
)
EQUIVALENT_BETA = Formula(
    "β = 1 / (2 * h)", "1/m", Text("試験体に相当する特性値", "β that matches the specimen"), JOINT.at("§3(4)")
)


def specimen_stiffness(sheet: Sheet, wall_mm: float, length_mm: float) -> None:
    """Continue a joint's sheet with K_e, K and the fixity α_r."""
    sheet.given("t", wall_mm, "mm", Text("厚さ", "Wall thickness"))
    height = sheet.given("h", length_mm / 1e3, "m", Text("載荷点までの距離", "Length to the load"))
    sheet.coefficient("E", steel.MODULUS)
    kh = sheet.calculate(tube.INERTIA, tube.BENDING_STIFFNESS, AXIAL_PARAMETER) * height
    axial = sheet["N"]
    if axial > 0 and (kh >= math.pi / 2 or kh * math.tan(kh) >= sheet["K_θ"] * height / sheet["EI"]):
        raise NoSolution(
            Message(
                "specimen-buckles",
                f"軸力 {axial:g} kN で試験体が座屈するため、水平剛性はありません。",
                f"The specimen buckles under {axial:g} kN, so it has no lateral stiffness.",
                axial_kn=axial,
            )
        )
    body = BODY_UNLOADED if kh < NEGLIGIBLE_KH else BODY_IN_COMPRESSION if axial > 0 else BODY_IN_TENSION
    sheet.calculate(body, WHOLE, EQUIVALENT_BETA, FIXITY)

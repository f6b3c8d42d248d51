"""The wing of a screw pile, in the ground and in the laboratory."""

import numpy as np

from kuicalc.core.formula import Formula
from kuicalc.core.schema import Faults, Model
from kuicalc.core.schema.quantities import Diameter, Force, SteelStrength, Thickness, WideDiameter
from kuicalc.core.text import Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.mechanics.catalog.works import WING as SOURCE
from kuicalc.mechanics.tip import bending, reaction
from kuicalc.mechanics.tip.plate import PlateSolution
from kuicalc.mechanics.tip.reaction import REACTIONS, ReactionInput
from kuicalc.mechanics.tip.wing import diameter_faults

MOMENT_RATIO = Formula(
    "r_M = m_b / m_b0",
    "",
    Text("等分布反力に対する軸鋼管位置のモーメント比", "Moment at the pipe over that of a uniform reaction"),
    SOURCE.at("§3.2"),
)
_LISTED_POINTS_PER_RING = 5
_PEAKS = "max_radial_stress_mpa max_von_mises_mpa required_thickness_mm"


class PlateInputs(Model):
    attachment: bending.Attachment
    diameter_mm: Diameter
    wing_diameter_mm: WideDiameter
    wing_thickness_mm: Thickness
    yield_mpa: SteelStrength
    load_kn: Force

    def faults(self) -> Faults:
        return diameter_faults("wing_diameter_mm", self.diameter_mm, self.wing_diameter_mm)


class WingInputs(PlateInputs):
    reaction: ReactionInput = REACTIONS["uniform"]


def _begin(inputs: PlateInputs, answer: Answer) -> None:
    sheet = answer.sheet
    reaction.enter_radii(sheet, inputs.diameter_mm, inputs.wing_diameter_mm)
    sheet.given("t_w", inputs.wing_thickness_mm, "mm", Text("翼の板厚", "Thickness of the wing"))
    sheet.given("F", inputs.yield_mpa, "N/mm²", Text("翼の基準強度", "Design strength of the wing"))
    sheet.given(
        "P",
        abs(inputs.load_kn),
        "kN",
        Text("引抜き力", "Pull") if inputs.load_kn < 0 else Text("押込み力", "Push"),
    )


def _finish(answer: Answer, solution: PlateSolution) -> None:
    sheet = answer.sheet
    sheet.calculate(bending.REQUIRED_THICKNESS)
    answer.take(max_radial_stress_mpa="σ_r", max_von_mises_mpa="σ_VM", required_thickness_mm="t_req")
    profile = bending.along_radius(sheet, solution)
    points = np.array(profile).T
    answer.curves["profile"] = [dict(zip(profile._fields, point, strict=True)) for point in points.tolist()]
    rings = np.split(points, np.flatnonzero(np.diff(profile.radius_mm) == 0) + 1)
    listed = np.vstack(
        [ring[np.linspace(0, len(ring) - 1, _LISTED_POINTS_PER_RING).astype(int)] for ring in rings]
    )
    listed[np.abs(listed) < 1e-9 * np.abs(listed).max(axis=0)] = 0.0  # round-off at a support or a free edge
    sheet.heading(Text("半径方向の分布", "Along the radius"))
    sheet.listing(
        ("r (mm)", "w (mm)", "Mr (N)", "Mθ (N)", "Q (N/mm)", "σr (N/mm²)", "σθ (N/mm²)", "σVM (N/mm²)"),
        listed.tolist(),
    )


def _wing(inputs: WingInputs, answer: Answer) -> None:
    _begin(inputs, answer)
    shape = inputs.reaction.in_uplift() if inputs.load_kn < 0 else inputs.reaction
    solution = bending.bend_by_reaction(answer.sheet, inputs.attachment, shape)
    answer.sheet.calculate(reaction.EQUIVALENT_LAMBDA, reaction.APPARENT_ALPHA)
    answer.take(effective_area_mm2="A_e", equivalent_lambda="λ_e", apparent_alpha_ratio="r_α")
    _finish(answer, solution)


def _test(inputs: PlateInputs, answer: Answer) -> None:
    _begin(inputs, answer)
    sheet, pipe = answer.sheet, inputs.diameter_mm / inputs.wing_diameter_mm
    solution = bending.bend_by_ring_load(sheet, inputs.attachment)
    uniform = bending.under_reaction(inputs.attachment, pipe, reaction.Reaction(0, 1, 1))[0]
    sheet.given(
        "m_b",
        bending.moment_at_pipe(solution, pipe),
        "",
        Text("Mb/(q0·a²)：輪荷重", "Mb/(q0·a²) under the ring load"),
    )
    sheet.given(
        "m_b0",
        bending.moment_at_pipe(uniform, pipe),
        "",
        Text("Mb/(q0·a²)：翼部の等分布反力", "Mb/(q0·a²) under a uniform reaction"),
    )
    sheet.calculate(MOMENT_RATIO)
    answer.take(support_radius_mm="c", moment_ratio="r_M")
    # In the test the support ring stays put and the pipe moves.
    at_support = np.interp(sheet["c"] / sheet["a"], solution.radius, solution.deflection)
    _finish(answer, solution._replace(deflection=solution.deflection - at_support))


WING = Calculator(
    Text("先端翼の有効断面積と応力度", "Effective area and stresses of the wing"),
    WingInputs,
    f"effective_area_mm2 equivalent_lambda apparent_alpha_ratio {_PEAKS}",
    _wing,
)
WING_TEST = Calculator(
    Text("先端翼の室内載荷試験（輪荷重）", "The wing in a laboratory ring-load test"),
    PlateInputs,
    f"support_radius_mm moment_ratio {_PEAKS}",
    _test,
)

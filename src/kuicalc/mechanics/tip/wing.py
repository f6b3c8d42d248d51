"""The wing as a project describes it, and its limits in bending, shear and at the weld."""

from typing import Literal

from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.schema import Faults, Model
from kuicalc.core.schema.quantities import SteelStrength, Thickness, WideDiameter
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog import steel
from kuicalc.mechanics.catalog.terms import STEEL_SAFETY, Term, safety_name
from kuicalc.mechanics.catalog.works import ALLOWABLE_STRESS, OURS, WING
from kuicalc.mechanics.tip.bending import Attachment
from kuicalc.mechanics.tip.reaction import REACTIONS, ReactionInput

LEAST_DIAMETER_RATIO = 1.05

# A rectangular section is fully plastic at 1.5 times its yield moment, and the elastic moments are in equilibrium.
PLASTIC_RESERVE = Coefficient(
    "wing_plastic_factor",
    1.5,
    (1, 1.5),
    "",
    Text(
        "翼の全塑性／降伏モーメント比（終局時）", "Plastic over yield moment of the wing, for ultimate cases"
    ),
    OURS,
)

_BENDING_LIMIT = Text("翼の許容曲げ応力度", "Allowable bending stress of the wing")
_WELD = Text("溶接部の応力度", "Stress in the weld")
BENDING_LIMIT = Formula("f_b = F / S_f", "N/mm²", _BENDING_LIMIT, WING.at("§3.2.1"))
RAISED_BENDING_LIMIT = Formula("f_b = 1.5 / 1.3 * F / S_f", "N/mm²", _BENDING_LIMIT, WING.at("§3.2.1"))
PLASTIC_BENDING_LIMIT = Formula(
    "f_b = k_p * F",
    "N/mm²",
    Text("全塑性モーメントに相当する弾性応力度", "Elastic stress at the plastic moment"),
    OURS,
)
OUTER_SHEAR = Formula(
    "Q_o = q_0 * (A_e - π * κ_q * b**2) / (2 * π * b)",
    "N/mm",
    Text("軸鋼管の外側のせん断力", "Shear just outside the pipe"),
    OURS,
)
INNER_SHEAR = Formula(
    "Q_i = κ_q * q_0 * b / 2", "N/mm", Text("軸鋼管の内側のせん断力", "Shear just inside the pipe"), OURS
)
SHEAR_STRESS = Formula(
    "τ = 1.5 * max(Q_o, Q_i) / t_w", "N/mm²", Text("最大せん断応力度", "Largest shear stress"), OURS
)

WELD_LIMIT = Formula(
    "f_w = min(F, F_p) / S_f",
    "N/mm²",
    Text("溶接部の許容応力度", "Allowable stress of the weld"),
    ALLOWABLE_STRESS,
)
END_BUTT = Formula("σ_w = P * 1000 / (π * t * (2 * b - t))", "N/mm²", _WELD, OURS)
END_FILLET = Formula("σ_w = sqrt(3) * P * 1000 / (2 * π * b * s / sqrt(2))", "N/mm²", _WELD, OURS)
SIDE_BUTT = Formula("σ_w = max(6 * M_b / (k_p * t_w**2), sqrt(3) * 1.5 * Q_o / t_w)", "N/mm²", _WELD, OURS)
SIDE_FILLETS = Formula(
    "σ_w = sqrt(3) * sqrt((M_b / t_w)**2 + (Q_o / 2)**2) / (s / sqrt(2))", "N/mm²", _WELD, OURS
)


def diameter_faults(key: str, diameter_mm: float, wing_diameter_mm: float) -> Faults:
    if wing_diameter_mm < LEAST_DIAMETER_RATIO * diameter_mm:
        least = f"{LEAST_DIAMETER_RATIO * diameter_mm:.0f}"
        yield (
            key,
            Message(
                "wing-too-narrow",
                f"翼径 {wing_diameter_mm:g} mm では軸鋼管（{diameter_mm:g} mm）から張り出しません。{least} mm より大きくしてください。",
                f"A wing of {wing_diameter_mm:g} mm hardly projects from a {diameter_mm:g} mm pipe. Give more than {least} mm.",
                wing_mm=wing_diameter_mm,
                diameter_mm=diameter_mm,
            ),
        )


class Wing(Model):
    attachment: Attachment
    diameter_mm: WideDiameter
    thickness_mm: Thickness
    grade: steel.PlateGrade
    yield_mpa: SteelStrength | None = None
    reaction: ReactionInput = REACTIONS["uniform"]
    criterion: Literal["radial", "von-mises"] = "radial"
    raise_limit: bool = False
    weld_leg_mm: Thickness | None = None

    def faults(self) -> Faults:
        if self.raise_limit and self.attachment != "end-plate":
            yield (
                "raise_limit",
                Message(
                    "increase-needs-end-plate",
                    '1.5/1.3 倍の割増しは "end-plate" にのみ使えます。この行を削除してください。',
                    'Only an "end-plate" may take the increase of 1.5/1.3. Remove this key.',
                ),
            )

    def enter_plate(self, sheet: Sheet, term: Term) -> None:
        sheet.given("t_w", self.thickness_mm, "mm", Text("翼の板厚", "Thickness of the wing"))
        strength = self.yield_mpa or steel.design_strength_mpa(self.grade, self.thickness_mm)
        sheet.given(
            "F", strength, "N/mm²", Text("翼の基準強度", "Design strength of the wing").aside(self.grade)
        )
        sheet.given(
            "S_f", STEEL_SAFETY[term], "", Text("鋼材の", "Steel: ") + safety_name(term), ALLOWABLE_STRESS
        )

    def compare_bending(self, sheet: Sheet, term: Term) -> None:
        if term == "ultimate":
            sheet.coefficient("k_p", PLASTIC_RESERVE)
            sheet.calculate(PLASTIC_BENDING_LIMIT)
        else:
            sheet.calculate(RAISED_BENDING_LIMIT if self.raise_limit else BENDING_LIMIT)
        sheet.compare(
            "σ_r" if self.criterion == "radial" else "σ_VM",
            "f_b",
            "N/mm²",
            Text("翼の曲げ", "Wing in bending"),
        )

    def compare_shear(self, sheet: Sheet) -> None:
        sheet.calculate(OUTER_SHEAR)
        if self.attachment == "helical":
            sheet.given(
                "Q_i", 0.0, "N/mm", Text("軸鋼管の内側に翼はない", "There is no plate inside the pipe")
            )
        else:
            sheet.calculate(INNER_SHEAR)
        sheet.calculate(SHEAR_STRESS, steel.SHEAR_LIMIT)
        sheet.compare("τ", "f_s", "N/mm²", Text("翼のせん断", "Wing in shear"))

    def compare_weld(self, sheet: Sheet, term: Term, wall_mm: float, pipe_strength_mpa: float) -> None:
        """An end plate's weld carries the whole load; a weld on the pipe's side carries the root's moment and shear."""
        sheet.given(
            "F_p", pipe_strength_mpa, "N/mm²", Text("軸鋼管の基準強度", "Design strength of the pipe")
        )
        on_end = self.attachment == "end-plate"
        if not on_end:
            sheet.calculate(OUTER_SHEAR)
        if self.weld_leg_mm is not None:
            sheet.given("s", self.weld_leg_mm, "mm", Text("すみ肉溶接のサイズ", "Leg of the fillet weld"))
            sheet.calculate(END_FILLET if on_end else SIDE_FILLETS)
        else:
            sheet.estimate(
                Text(
                    "翼の溶接は、脚長（weld_leg_mm）が未入力のため完全溶込み溶接とした。",
                    "The wing's weld is taken as full-penetration, as no weld_leg_mm is given.",
                )
            )
            if on_end:
                sheet.given("t", wall_mm, "mm", Text("軸鋼管の板厚", "Wall of the pipe"))
            elif term == "ultimate":
                sheet.coefficient("k_p", PLASTIC_RESERVE)
            else:
                sheet.given("k_p", 1.0, "", Text("弾性範囲で検定する", "The weld stays elastic"))
            sheet.calculate(END_BUTT if on_end else SIDE_BUTT)
        sheet.calculate(WELD_LIMIT)
        sheet.compare("σ_w", "f_w", "N/mm²", Text("翼の溶接部", "Wing's weld"))

"""The load at which a wing and the pipe's wall yield together, from plastic hinges round their junction."""

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import MECHANICS, OURS
from kuicalc.mechanics.section.tube import CORRODED_WALL
from kuicalc.mechanics.tip.bending import Attachment

_PER_MM = "N·mm/mm"
_CAPACITY = Text("翼取付け部の耐力", "Capacity of the junction")
_BORE = Text(
    "軸鋼管の内側の底板の、単位反力によるモーメント", "Moment of a unit reaction on the plate inside the pipe"
)
_SQUASHED = Text("管壁が軸力で降伏する荷重", "Load at which the wall yields axially")

RADIUS = Formula("r_m = b - c - t / 2", "mm", Text("管壁の中心の半径", "Mean radius of the wall"), MECHANICS)
OUTER_AREA = Formula(
    "A_o = A_e - π * κ_q * b**2",
    "mm²",
    Text("軸鋼管の外側の有効面積", "Effective area outside the pipe"),
    MECHANICS,
)
FIRST_MOMENT = Formula(
    "S_o = π * (a - b)**2 * (λ_q * (a + b) + μ_q * (3 * a + b)) / 6",
    "mm³",
    Text("その面積の、翼の付け根まわりの一次モーメント", "Its first moment about the wing's root"),
    MECHANICS,
)
PLATE_HINGE = Formula(
    "m_p = F * t_w**2 / 4", _PER_MM, Text("翼の全塑性モーメント", "Plastic moment of the wing"), MECHANICS
)
# The hoop curvature of a turning ring falls as 1/r, and so does its moment. A plate inside the pipe adds its whole moment.
RING_SHARE = Formula(
    "g = ln(a / b)", "", Text("翼の周方向の曲げの寄与", "Share of the wing's hoop bending"), OURS
)
PLATE_SHARE = Formula(
    "g = 1 + ln(a / b)",
    "",
    Text("底板と翼の周方向の曲げの寄与", "Share of the inner plate and the wing's hoop bending"),
    OURS,
)
# A hinge in the wall, and the ring load F·t·√(t/r) that collapses it, at half the wing's thickness.
LEVER = Formula(
    "k_s = 1 + 2 * t_w / sqrt(r_m * t)",
    "",
    Text("翼の板厚による管壁の抵抗の割増し", "Gain in the wall's resistance from the wing's thickness"),
    MECHANICS,
)
WALL_HINGE = Formula(
    "m_s = n_s * k_s * F_p * t**2 / 4",
    _PER_MM,
    Text("管壁が負担するモーメント", "Moment that the wall takes"),
    MECHANICS,
)
STIFFNESS_RATIO = Formula(
    "ρ = 0.354 * g / n_s * (t_w / t)**3 * sqrt(t / r_m)",
    "",
    Text("板と管壁の回転剛性の比", "Rotational stiffness of the plate over the wall's"),
    MECHANICS,
)
# A wall that is much the stiffer, or of weaker steel, has yielded before the plate has taken its share.
# Under a narrow wing, little else bends, so that alone softens the whole.
RESTRAINT = Formula(
    "m_j = m_s + min(1, 1.1 * ρ * sqrt(g * F_p / F)) * g * m_p",
    _PER_MM,
    Text("取付け部が回転に抵抗するモーメント", "Moment with which the junction resists turning"),
    OURS,
)
BORE_MOMENT = Formula("m_i = κ_q * (r_m - t / 2)**2 / 6", "mm²", _BORE, MECHANICS)
AT_THE_ROOT = Formula(
    "P_1 = 2 * π * b * m_p * (1 + ln(a / b)) * A_e / S_o / 1000",
    "kN",
    Text("翼の付け根が降伏する荷重", "Load at which the wing's root yields"),
    OURS,
)
# The junction turns with the wing or with the plate inside it, unless that plate hinges at its own edge first.
AT_THE_JUNCTION = Formula(
    "P_2 = A_e / max(abs((S_o + A_o * t / 2) / (2 * π * b) - m_i) / m_j, m_i / (1.5 * m_p)) / 1000",
    "kN",
    Text("取付け部が曲げで降伏する荷重", "Load at which the junction yields in bending"),
    OURS,
)
BENT = Formula(
    "P_b = min(P_1, P_2)", "kN", Text("曲げで降伏する荷重", "Load at which it yields in bending"), OURS
)
SQUASHED = Formula("P_n = 2 * π * r_m * t * F_p / 1000", "kN", _SQUASHED, MECHANICS)
OPEN_SQUASHED = Formula("P_n = 2 * π * r_m * t * F_p * A_e / A_o / 1000", "kN", _SQUASHED, MECHANICS)
YIELD = Formula(
    "P_y = P_b * P_n / (P_b**4 + P_n**4)**(1 / 4)",
    "kN",
    Text("曲げと軸力による降伏荷重", "Yield load in bending and axial force together"),
    OURS,
)
# The 0.8, the fourth power, the 1.1 with its root, and the 1.5 above were fitted to solid analyses. See docs/fem.md.
ALLOWABLE = Formula("P_a = 0.8 * P_y / S_f", "kN", _CAPACITY, OURS)
ULTIMATE = Formula("P_a = P_y", "kN", _CAPACITY, OURS)

_TUBE = Text("翼の曲げが及ぶ先端からの長さ", "Length from the tip that the wing bends")
# A shell's bending has died away after half a wave, 2.5√(rt). A helix rises by about a diameter as it goes round.
BENT_LENGTH: dict[Attachment, Formula] = {
    "end-plate": Formula("L_t = 2.5 * sqrt(b * t_0)", "mm", _TUBE, OURS),
    "slotted": Formula("L_t = 5 * sqrt(b * t_0) + t_w", "mm", _TUBE, OURS),
    "helical": Formula("L_t = 5 * sqrt(b * t_0) + t_w + 2 * b", "mm", _TUBE, OURS),
}


def enter_wall(sheet: Sheet, wall_mm: float, strength_mpa: float, corrosion_mm: float) -> None:
    sheet.given("t_0", wall_mm, "mm", Text("軸鋼管の板厚", "Wall of the pipe"))
    sheet.given("c", corrosion_mm, "mm", Text("腐食しろ", "Corrosion"))
    sheet.given("F_p", strength_mpa, "N/mm²", Text("軸鋼管の基準強度", "Design strength of the pipe"))


def capacity_kn(sheet: Sheet, attachment: Attachment, term: Term) -> float:
    """Enter P_a. The sheet has the wall, the plate and its reaction."""
    sides = Text("翼の上下で曲げに抵抗する管壁の数", "Walls that resist, above and below the wing")
    sheet.given("n_s", 1 if attachment == "end-plate" else 2, "", sides)
    sheet.calculate(CORRODED_WALL, RADIUS, OUTER_AREA, FIRST_MOMENT, PLATE_HINGE, LEVER, WALL_HINGE)
    if is_open := attachment == "helical":
        sheet.given("m_i", 0.0, "mm²", _BORE)
    else:
        sheet.calculate(BORE_MOMENT)
    sheet.calculate(RING_SHARE if is_open else PLATE_SHARE, STIFFNESS_RATIO, RESTRAINT)
    sheet.calculate(AT_THE_ROOT, AT_THE_JUNCTION, BENT, OPEN_SQUASHED if is_open else SQUASHED)
    return sheet.calculate(YIELD, ULTIMATE if term == "ultimate" else ALLOWABLE)

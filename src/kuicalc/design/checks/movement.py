"""How far the heads move, and whether the tips stay where the analysis holds them."""

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.formula.batch import each, entry
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.sway import sway
from kuicalc.design.analysis.tip_hold import tip_hold
from kuicalc.design.checks import body
from kuicalc.design.checks.check import Check, Screen
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.catalog.works import OURS

_LIMIT = Text("杭頭変位の上限", "Limit of head displacement")
# By whether the case is ultimate: the limit in diameters, and the least that it may be.
LIMITS = {
    is_ultimate: (
        Coefficient(
            f"head_displacement_{key}",
            share,
            (0.01, 2),
            "",
            _LIMIT.aside(name + Text("、杭径の倍数", ", in diameters")),
            OURS,
        ),
        Coefficient(
            f"head_displacement_{key}_mm",
            least,
            (0, 2000),
            "mm",
            _LIMIT.aside(name + Text("、下限", ", at least")),
            OURS,
        ),
    )
    for is_ultimate, key, name, share, least in (
        (False, "short", Text("長期・短期", "long and short term"), 0.1, 50),
        (True, "ultimate", Text("終局", "ultimate"), 0.5, 200),
    )
}
DISPLACEMENT_LIMIT = Formula("y_a = max(k_y * D, y_min)", "mm", _LIMIT, OURS)
# A head that goes with the ground strains its pile no more than one that stays while the ground moves.
BEYOND_THE_GROUND = Formula(
    "y = min(abs(y_0), abs(y_0 - y_g))",
    "mm",
    Text("地盤とともに動く分を除いた杭頭変位", "Head displacement, less what the ground carries"),
    OURS,
)
_ANALYSIS = Text("このケースの水平力に対する解析による。", "From the lateral analysis of this case.")
_DISPLACEMENT = Text("杭頭変位", "Head displacement")


def _displacement_of(of_type: PileAnalysis, is_ultimate: bool, head_mm: float, ground_mm: float) -> Sheet:
    sheet = of_type.sheet()
    sheet.given("D", of_type.pile.segments[0].diameter_mm, "mm", Text("杭径", "Pile diameter"))
    for symbol, coefficient in zip(("k_y", "y_min"), LIMITS[is_ultimate], strict=True):
        sheet.coefficient(symbol, coefficient)
    sheet.calculate(DISPLACEMENT_LIMIT)
    if ground_mm:
        sheet.given("y_g", ground_mm, "mm", Text("杭頭の深さの地盤変位", "Ground displacement at the head"))
        sheet.solved(_ANALYSIS, OURS, Value("y_0", head_mm, "mm", _DISPLACEMENT))
        sheet.calculate(BEYOND_THE_GROUND)
    else:
        sheet.solved(_ANALYSIS, OURS, Value("y", abs(head_mm), "mm", _DISPLACEMENT))
    sheet.compare("y", "y_a", "mm", Text("杭頭変位", "The head's displacement"))
    return sheet


def _displacement(situation: Situation) -> Sheet:
    row = situation.rows[0]
    head_mm, ground_mm = (
        0.0 if m is None else 1e3 * entry(m, 0) for m in (row.deflection.displacement_m, row.beam.ground_m)
    )
    return _displacement_of(situation.of_type, situation.term == "ultimate", head_mm, ground_mm)


def _tip_reactions(situation: Situation) -> list[tuple[float, float]]:
    if not situation.is_sheared or not (found := situation.by_case(sway).tip_reactions):
        return []
    reactions = (each(dict.get, found, row.beam) for row in situation.rows)
    return [reaction for reaction in reactions if reaction is not None]


def _tip_shear(situation: Situation) -> Sheet:
    sheet = tip_hold(situation.of_type, situation.ground, situation.term, situation.axial_kn).branch()
    force, moment = map(max, zip(*_tip_reactions(situation), strict=True))
    if not sheet["N_t"]:
        raise NoSolution(
            Message(
                "no-push-at-the-tip",
                "先端に押込み力が達しないため、解析で先端の支点に生じる反力を受けるものがありません。",
                "No push reaches the tip, so nothing holds the reaction that the analysis gives its support.",
            )
        )
    for size, symbol, unit, name in (
        (force, "Q", "kN", Text("先端の水平反力", "The tip's horizontal reaction")),
        (moment, "M", "kN·m", Text("先端の曲げ反力", "The tip's moment")),
    ):
        if size:
            sheet.solved(_ANALYSIS, OURS, Value(f"{symbol}_t", size, unit, name))
            sheet.compare(f"{symbol}_t", f"{symbol}_a", unit, name)
    return sheet


HEAD_DISPLACEMENT = Check(
    "head-displacement",
    _DISPLACEMENT,
    lambda s: s.is_sheared,
    _displacement,
    Text(
        "杭径・本数を増やすか、杭頭付近の地盤を改良してください。",
        "Use wider or more piles, or improve the ground near the heads.",
    ),
    chapter=Chapter.LATERAL,
    is_of_sway=True,
    method="lateral_response",
    remedies="top.diameter_mm row.count",
    screen=Screen(Text("水平力のあるケースがない。", "No case has a shear.")),
)
TIP_SHEAR = Check(
    "tip-shear",
    Text("先端の水平反力", "Reaction at the tip"),
    lambda s: bool(_tip_reactions(s)),
    _tip_shear,
    Text(
        '先端の支持条件（[lateral] の tip）を削除するか "free" にする、または杭を長くしてください。',
        'Remove tip from [lateral] or make it "free", or lengthen the pile.',
    ),
    chapter=Chapter.LATERAL,
    is_of_sway=True,
    method="lateral_response",
    remedies="lateral.tip pile.tip_depth_m",
    screen=Screen(
        Text(
            "先端の支点に、無視できない反力が生じる杭がない。",
            "No tip's support takes a reaction that matters.",
        ),
        body.SHEAR.name,
    ),
)

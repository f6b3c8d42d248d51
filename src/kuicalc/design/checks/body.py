"""Each segment of the pile's body."""

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.tension import tension_at_top
from kuicalc.design.checks.axial_alone import compare_with_moment
from kuicalc.design.checks.check import Check, Shortfall
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.body.certified import Force
from kuicalc.mechanics.body.segment import Segment
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import OURS, PRACTICE

AXIAL_IN_TENSION = Formula("N = -T", "kN", Text("この杭体の軸力", "Axial force in this segment"), OURS)
CUSTOMARY = Formula(
    "r_0 = T_0 / T_a",
    "",
    Text(
        "参考：杭頭の引抜き力の全量で検定した場合の比（判定には用いない）",
        "For reference only: the ratio under the whole head force",
    ),
    PRACTICE,
    is_ratio=True,
)


def _section(situation: Situation) -> Sheet:
    return situation.of_type.section(situation.index).branch()


def enter_tension(situation: Situation, sheet: Sheet) -> None:
    sheet.include(tension_at_top(situation.of_type, situation.pull, situation.index))


def enter_segment_axial(situation: Situation, sheet: Sheet) -> Sheet:
    """Enter N. Compression stays whole along the pile, and tension is the segment's largest."""
    situation.enter_axial(sheet)
    if situation.is_pulled and situation.index:
        enter_tension(situation, sheet)
        sheet.calculate(AXIAL_IN_TENSION)
    return sheet


def _stress(situation: Situation) -> Sheet:
    sheet = enter_segment_axial(situation, _section(situation))
    return compare_with_moment(
        sheet,
        lambda: situation.enter_peak(sheet, "M", *situation.span_m),
        lambda: compare_stress(sheet, situation.segment, situation.term),
    )


def compare_stress(sheet: Sheet, segment: Segment, term: Term) -> None:
    """Set the sheet's N and M against the segment's certified capacities, or else its allowable stresses."""
    if not (segment.certified and segment.certified.compare_stress(sheet, term)):
        segment.compare_stress(sheet, term)
        if segment.certified:
            segment.certified.compare_alone(sheet, term)


def _is_certified(situation: Situation, sheet: Sheet, force: Force) -> bool:
    certified = situation.segment.certified
    return certified is not None and certified.enter(sheet, situation.term, force)


def stress_ratio(situation: Situation, axial_kn: float, moment_knm: float) -> float:
    """The ratio that the check would find under other forces."""
    sheet = _section(situation)
    sheet.values |= {"N": axial_kn, "M": moment_knm}
    compare_stress(sheet, situation.segment, situation.term)
    return sheet.worst.ratio


def _shear(situation: Situation) -> Sheet:
    sheet = enter_segment_axial(situation, _section(situation))
    situation.enter_peak(sheet, "Q", *situation.span_m)
    if _is_certified(situation, sheet, "shear_kn"):
        sheet.compare("Q", "Q_a", "kN", Text("せん断", "Shear"))
        return sheet
    if situation.segment.has_shear_span and situation.term != "long":
        situation.enter_peak(sheet, "M", *situation.span_m, with_depth=False)
    situation.segment.compare_shear(sheet, situation.term)
    return sheet


def _tension(situation: Situation) -> Sheet:
    sheet = situation.enter_axial(_section(situation))
    enter_tension(situation, sheet)
    if not _is_certified(situation, sheet, "tension_kn"):
        situation.segment.tension_capacity_kn(sheet, situation.term)
    sheet.compare("T", "T_a", "kN", Text("引張力", "The tension"))
    if situation.index:
        sheet.calculate(CUSTOMARY)
    return sheet


def _compression(situation: Situation) -> Sheet:
    sheet = situation.enter_axial(_section(situation))
    situation.segment.compression_capacity_kn(sheet)
    sheet.compare("N", "N_u", "kN", Text("圧縮力", "The compression"))
    return sheet


def advice(shortfall: Shortfall) -> Text:
    return shortfall.pile.segments[shortfall.index].remedy(shortfall.pile.segment_name(shortfall.index))


STRESS = Check(
    "body-stress",
    Text("杭体の応力度", "Body stress"),
    lambda s: s.term != "ultimate",
    _stress,
    advice,
    chapter=Chapter.BODIES,
    method="body",
    remedies="segment.wall_mm segment.steel_wall_mm segment.bars segment.grade segment.diameter_mm row.count",
    by_segment=True,
)
SHEAR = Check(
    "body-shear",
    Text("杭体のせん断", "Body shear"),
    lambda s: s.is_sheared,
    _shear,
    advice,
    chapter=Chapter.BODIES,
    method="body",
    remedies="segment.hoops segment.wall_mm segment.steel_wall_mm segment.bars segment.grade segment.diameter_mm row.count",
    by_segment=True,
    by_strength=True,
)
TENSION = Check(
    "body-tension",
    Text("杭体の引張", "Body tension"),
    lambda s: s.is_pulled,
    _tension,
    advice,
    chapter=Chapter.BODIES,
    method="body",
    remedies="segment.wall_mm segment.steel_wall_mm segment.bars segment.grade segment.diameter_mm row.count",
    by_segment=True,
)
COMPRESSION = Check(
    "body-compression",
    Text("杭体の終局圧縮", "Body compression"),
    lambda s: s.term == "ultimate" and not s.is_pulled,
    _compression,
    advice,
    chapter=Chapter.EARTHQUAKE,
    method="body",
    remedies="segment.wall_mm segment.steel_wall_mm segment.bars segment.grade segment.diameter_mm row.count",
    by_segment=True,
)

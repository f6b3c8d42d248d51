"""A splice, against the capacities that the user gives. It is checked with the segment below it."""

from collections.abc import Callable

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks.body import enter_tension
from kuicalc.design.checks.check import Check
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.body.splice import Splice
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.mechanics.catalog.works import OURS

MOMENT_IN_TENSION = Formula(
    "M_a = M_a0 * (1 - T / T_a)",
    "kN·m",
    Text("引張力を考慮した継手の曲げ耐力", "Moment capacity under this tension"),
    OURS,
)
_ADVICE = Text(
    "耐力の大きい継手にするか、上の杭体を長くして継手の位置を下げてください。",
    "Use a stronger splice, or lower it by lengthening the segment above.",
)


def _splice(situation: Situation) -> Splice:
    assert situation.segment.splice is not None
    return situation.segment.splice


def _name(situation: Situation, ja: str, en: str) -> Text:
    return Text(f"継手の{ja}耐力", f"{en} capacity of the splice").aside(TERM_NAMES[situation.term])


def _with_tension(situation: Situation) -> Sheet:
    sheet = situation.enter_axial(situation.sheet())
    enter_tension(situation, sheet)
    sheet.given(
        "T_a",
        _splice(situation).capacity(situation.term, "tension_kn"),
        "kN",
        _name(situation, "引張", "Tension"),
    )
    return sheet


def _tension(situation: Situation) -> Sheet:
    sheet = _with_tension(situation)
    sheet.compare("T", "T_a", "kN", Text("引張力", "The tension"))
    return sheet


def _moment(situation: Situation) -> Sheet:
    sheet = _with_tension(situation) if situation.is_pulled else situation.sheet()
    capacity = _splice(situation).capacity(situation.term, "moment_knm")
    sheet.given(
        "M_a0" if situation.is_pulled else "M_a", capacity, "kN·m", _name(situation, "曲げ", "Moment")
    )
    if situation.is_pulled:
        sheet.calculate(MOMENT_IN_TENSION)
    situation.enter_peak(sheet, "M", situation.span_m[0], situation.span_m[0])
    sheet.compare("M", "M_a", "kN·m", Text("曲げモーメント", "The moment"))
    return sheet


def _shear(situation: Situation) -> Sheet:
    sheet = situation.sheet()
    sheet.given(
        "Q_a",
        _splice(situation).capacity(situation.term, "shear_kn"),
        "kN",
        _name(situation, "せん断", "Shear"),
    )
    situation.enter_peak(sheet, "Q", situation.span_m[0], situation.span_m[0])
    sheet.compare("Q", "Q_a", "kN", Text("せん断力", "The shear"))
    return sheet


def _check(
    force: str, ja: str, is_loaded: Callable[[Situation], bool], work: Callable[[Situation], Sheet]
) -> Check:
    return Check(
        f"splice-{force}",
        Text(f"継手の{ja}", f"Splice {force}"),
        lambda s: s.segment.splice is not None and is_loaded(s),
        work,
        _ADVICE,
        chapter=Chapter.BODIES,
        method="body",
        remedies="segment.splice above.length_m",
        by_segment=True,
        by_strength=force != "tension",
    )


TENSION = _check("tension", "引張", lambda s: s.is_pulled, _tension)
MOMENT = _check("moment", "曲げ", lambda s: s.is_sheared, _moment)
SHEAR = _check("shear", "せん断", lambda s: s.is_sheared, _shear)

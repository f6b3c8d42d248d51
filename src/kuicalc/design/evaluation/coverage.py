"""What a verdict covers: what was checked, screened out, accepted, and left outside the calculation."""

from collections.abc import Iterator, Sequence
from operator import attrgetter

from kuicalc.core.text import Text, as_text, listed, texts_from
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.checks import EVERY_CHECK, TITLES
from kuicalc.design.checks.check import Screen
from kuicalc.design.foundation import Foundation
from kuicalc.design.results.finding import Finding
from kuicalc.design.results.outcome import Coverage, Item

_WITH_NO_PLAN = texts_from("""
settlement | 支点どうしの沈下の影響と、隣り合う支点の変形角 | Settlement that supports cause each other, and the angle between them
cap-reinforcement | パイルキャップの配筋・せん断・パンチング | The caps' bars, shear and punching
foundation-beams | 基礎梁と、杭頭曲げによる付加軸力 | Foundation beams, and the axial forces that the heads' moments add
plan | 建物のねじれ、支点間の杭間隔、杭の偏心 | Torsion of the building, spacing between supports, and piles' offsets
""")
_ALWAYS_OUTSIDE = texts_from("""
ground-motion | ケースに与えていない地盤変位、側方流動、斜面 | Ground displacement that no case is given, lateral spreading and slopes
installation | 施工時の応力 | Stresses during installation
""")
_LEFT_BY_A_LAYOUT = texts_from("""
plan | 建物のねじれと、支点間の杭間隔 | Torsion of the building, and spacing between supports
no-column | 柱の寸法がないキャップの配筋・せん断・パンチング | The bars, shear and punching of caps with no column given
no-bars | 配筋の入力がないキャップの曲げと付着（必要鉄筋量は示す） | Bending and bond of caps with no bars given, whose need is stated
no-beams | 基礎梁と、それが受ける杭頭曲げ・施工誤差 | Foundation beams, and the heads' moments and construction offsets that they take
beams | 基礎梁の断面（付加応力は示す） | The foundation beams' sections, whose added forces are stated
directions | ケースにない方向の地震 | An earthquake in the directions that no case has
""")
_ABSENT_TERMS = texts_from("""
short | 短期の地震時の許容応力度（ケースなし） | Allowable stresses in an earthquake, as no short-term case is one
ultimate | 大地震時（終局時のケースなし） | A large earthquake, as there is no ultimate case
""")
_SAME_WAY_DEG = 45


def coverage_of(analysis: Analysis, findings: Sequence[Finding]) -> Coverage:
    verdicts: dict[str, set[str]] = {}
    blank = set()
    for name, verdict, formula in set(map(attrgetter("check.name", "verdict", "formula"), findings)):
        verdicts.setdefault(name, set()).add(verdict)
        if formula is None:
            blank.add(name)
    checked, screened, accepted = list[Item](), list[Item](), list[Item]()
    outside = [Item(*item) for item in (_left_out(analysis.foundation) | _ALWAYS_OUTSIDE).items()]
    for check in EVERY_CHECK:
        found, item = verdicts.get(check.name, set()), Item(check.name, check.title)
        if found & {"ok", "ng"}:
            checked.append(item)
        if "accepted" in found:
            own = analysis.foundation.accepted[check.name]
            accepted.append(Item(check.name, check.title, as_text(own.reason), own.supports, own.cases))
        if found or not check.screen or not _can_screen(analysis.foundation, check.screen):
            continue
        if (other := check.screen.rests_on) and other in blank:
            why = Text(
                f"{TITLES[other].ja}に結果がないため判定できない",
                f"not screened, as {TITLES[other].en.lower()} has no result",
            )
            outside.append(item._replace(title=check.title.aside(why)))
        else:
            screened.append(item._replace(reason=check.screen.reason))
    liquefaction = _liquefaction(analysis)
    (screened if liquefaction.reason else checked).append(liquefaction)
    return Coverage(
        tuple(checked), tuple(screened), tuple(accepted), (*outside, *_absent_terms(analysis.foundation))
    )


def _can_screen(foundation: Foundation, screen: Screen) -> bool:
    return (foundation.is_laid_out or not screen.needs_layout) and (
        bool(foundation.plan.beams) or not screen.needs_beams
    )


def _left_out(foundation: Foundation) -> dict[str, Text]:
    """What needs data that this project does not give."""
    if not foundation.is_laid_out:
        return _WITH_NO_PLAN
    found = (
        {}
        if foundation.has_plan
        else {"settlement": _WITH_NO_PLAN["settlement"], "plan": _LEFT_BY_A_LAYOUT["plan"]}
    )
    footings = foundation.footings.items()
    if any(not f.cap.column_mm and (len(f.piles_mm) > 1 or f.piles_mm.any()) for _, f in footings):
        found["cap-reinforcement"] = _LEFT_BY_A_LAYOUT["no-column"]
    if any(f.slab and not (f.cap.bars_x or f.cap.bars_y) for _, f in footings):
        found["cap-bars"] = _LEFT_BY_A_LAYOUT["no-bars"]
    found["foundation-beams"] = _LEFT_BY_A_LAYOUT["beams" if foundation.plan.beams else "no-beams"]
    headings = [
        case.heading_deg
        for case in foundation.cases.values()
        if case.is_lateral and case.origin == "earthquake"
    ]
    if any(
        all(abs((own - way + 180) % 360 - 180) > _SAME_WAY_DEG for own in headings)
        for way in (h + turn for h in headings for turn in (90, 180))
    ):
        found["directions"] = _LEFT_BY_A_LAYOUT["directions"]
    return found


def _liquefaction(analysis: Analysis) -> Item:
    foundation, item = analysis.foundation, Item("liquefaction", Text("液状化", "Liquefaction"))
    for pile, boring in foundation.placings:
        reach = foundation.piles[pile].reach_m(analysis.sheet())
        for case in foundation.cases:
            ground = analysis.ground(boring, case)
            found = ground.liquefaction
            if found and (ground.liquefied_to_m(reach) or any(span.top_m < reach for span in found.unjudged)):
                return item
    sizes = listed(f"{size:g}" for size in sorted({analysis.shaking(case)[0] for case in foundation.cases}))
    reason = Text(
        f"杭の荷重が及ぶ範囲に、{sizes.ja} m/s² で液状化する層がない。",
        f"No ground that a pile loads liquefies at {sizes.en} m/s².",
    )
    return item._replace(reason=reason)


def _absent_terms(foundation: Foundation) -> Iterator[Item]:
    present = {case.term for case in foundation.cases.values() if case.origin == "earthquake"}
    return (Item(f"{term}-earthquake", title) for term, title in _ABSENT_TERMS.items() if term not in present)

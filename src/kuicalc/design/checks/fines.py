"""Whether a design passes only because sand with no fines content is taken as clean, and so liquefies.

That is the safe side for friction and for a shear at the head. But firmer ground presses harder on a pile when it is
displaced, and draws more of the building's shear to the piles that stand in it.
"""

from collections.abc import Iterator
from dataclasses import replace

from kuicalc.core.text import Message, listed
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.checks import body, cap, ground, joint, movement, splice, ultimate
from kuicalc.design.checks.judging import findings_of
from kuicalc.design.foundation import Foundation
from kuicalc.design.results.finding import Finding
from kuicalc.mechanics.ground.liquefaction import SILTIEST_SAND_PERCENT, as_silty

_BY_SWAY = (
    ground.BEARING,
    ground.UPLIFT,
    movement.HEAD_DISPLACEMENT,
    cap.MOMENT,
    cap.BENDING,
    cap.SHEAR,
    cap.PUNCHING,
    joint.STRESS,
    joint.ANCHORAGE,
    ultimate.JOINT_MOMENT,
    ultimate.JOINT_ROTATION,
    ultimate.HEAD_MOMENT,
    ultimate.HEAD_ROTATION,
    body.STRESS,
    ultimate.BODY_MOMENT,
    body.SHEAR,
    splice.MOMENT,
    splice.SHEAR,
)


def _is_softened(analysis: Analysis, pile: str, boring: str, case: str) -> bool:
    """Whether ground beside a pile loses its springs for want of a fines content."""
    own, shaking = analysis.foundation.piles[pile], analysis.ground(boring, case).shaking
    spans = shaking.for_want_of_fines if shaking else ()
    return any(top < own.tip_depth_m and bottom > own.head_depth_m for top, bottom in spans)


def _may_gain(analysis: Analysis, name: str) -> bool:
    """Whether softer ground could spare a pile: from a displacement that is typed, or at other piles' cost."""
    foundation = analysis.foundation
    softened = {_is_softened(analysis, pile, boring, name) for pile, boring in foundation.placings}
    return any(softened) and (bool(foundation.cases[name].points) or not all(softened))


def _failures(analysis: Analysis, cases: list[str]) -> list[Finding]:
    return [
        f
        for f in findings_of(analysis, _BY_SWAY, analysis.foundation.pile_counts, cases)
        if f.verdict == "ng"
    ]


def doubts(analysis: Analysis) -> Iterator[Message]:
    """Why the fines are needed, if the piles hold in clean sand and fail in silty sand."""
    foundation = analysis.foundation
    if not (cases := [name for name in foundation.lateral_cases if _may_gain(analysis, name)]):
        return
    borings = {name: as_silty(profile) for name, profile in foundation.project.borings.items()}
    silty = Analysis(Foundation(replace(foundation.project, borings=borings), foundation.log), analysis)
    if not (hidden := _failures(silty, cases)) or _failures(analysis, cases):
        return
    worst = max(hidden, key=lambda f: f.severity)
    softened = (
        foundation.logs[boring]
        for pile, boring in foundation.placings
        if _is_softened(analysis, pile, boring, worst.case or "")
    )
    logs = listed(dict.fromkeys(softened))
    ratio = f" ({worst.ratio:.2f})" if worst.ratio else ""
    yield Message(
        "passes-only-if-clean",
        f"{logs.ja} の細粒分含有率のない砂質土は 0% として液状化させていますが、{SILTIEST_SAND_PERCENT:g}% で液状化しなければ、"
        f"支点 {worst.support}、ケース {worst.case} の{worst.title.ja}が NG{ratio} になります。"
        "その層の細粒分含有率（fines_percent）を入力してください。",
        f"Sand with no fines content in {logs.en} is taken as 0 %, and liquefies. If it has {SILTIEST_SAND_PERCENT:g} % and "
        f'stays firm, "{worst.title.en}" fails{ratio} at {worst.support} in case {worst.case}. Give those layers\' fines_percent.',
        check=worst.name,
        support=worst.support,
        case=worst.case,
        keys=("borings",),
    )

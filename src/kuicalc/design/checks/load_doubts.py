"""Signs that a case's loads are reversed, lost or counted twice. Each is a doubt of `load-cases`."""

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from kuicalc.core.formula import Coefficient
from kuicalc.core.text import Message, Text, listed
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.frame import frame_of
from kuicalc.design.analysis.loads import own_shear, shear_of
from kuicalc.design.foundation import Foundation
from kuicalc.design.foundation.cases import with_bases
from kuicalc.mechanics.cap.layout import turned
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground.profile import Array

MOST_SKEW = Coefficient(
    "most_overturning_skew_deg",
    45,
    (10, 180),
    "°",
    Text(
        "水平力の向きと転倒の向きのずれの上限", "Most that a shear may point away from its case's overturning"
    ),
    OURS,
)
# Overturning with a shorter lever than this shows no direction.
_LEAST_LEVER_M = 0.5
# A vertical load that comes with the shear, such as a roof's suction, may stand this many radii of gyration off centre.
_VERTICAL_LOAD_OFF = 0.5
# A long-term shear under this share of the largest other is round-off, and so is such a share of a support's force.
_SLIGHT_SHEAR, _SLIGHT_FORCE = 0.02, 0.01
_OPPOSITE_WITHIN = 0.1
# A column's moment matters once it is that of its force standing this far off, which is the usual construction offset.
_SLIGHT_ARM_M = 0.1


def load_doubts(analysis: Analysis) -> Iterator[Message]:
    yield from _shears_against_overturning(analysis)
    yield from _long_term_shears_left_out(analysis)
    yield from _long_term_moments_left_out(analysis.foundation)
    yield from _what_a_base_cannot_hand_on(analysis)
    yield from _eccentricities_in_some_cases(analysis)


def _long_terms(foundation: Foundation) -> list[str]:
    return [name for name, case in foundation.cases.items() if case.term == "long"]


def _totals(foundation: Foundation) -> list[str]:
    """The short-term and ultimate cases that must hold the long term themselves."""
    return [name for name, case in foundation.cases.items() if case.term != "long" and not case.base]


def _overturning_knm(foundation: Foundation, case: str, still: str) -> tuple[Array, float]:
    """What a case adds to the `still` one's moment, pointing to the side that it pushes down, and how unsure that is."""
    moment, own, others = np.zeros(2), with_bases(foundation.cases, case), with_bases(foundation.cases, still)
    for one in foundation.plan.moments:
        moment += ((one.case in own) - (one.case in others)) * np.array([one.my_knm, one.mx_knm])
    if not foundation.has_plan:
        return moment, 0.0
    before = np.array(foundation.loads_kn[still], dtype=float)
    added, weights = foundation.loads_kn[case] - before, np.maximum(before, 1e-9)
    arms = foundation.columns_m - np.average(foundation.columns_m, axis=0, weights=weights)
    radius = math.sqrt(np.average((arms**2).sum(axis=1), weights=weights))
    return moment + added @ arms, _VERTICAL_LOAD_OFF * radius * abs(added.sum())


def _skew_deg(foundation: Foundation, shear_kn: Array, moment_knm: Array, unsure_knm: float) -> float:
    """The least angle that there can be between a shear and its overturning."""
    size = math.hypot(*moment_knm)
    if not shear_kn.any() or size <= unsure_knm + _LEAST_LEVER_M * math.hypot(*shear_kn):
        return 0.0
    along, across = turned(moment_knm, -math.degrees(math.atan2(shear_kn[1], shear_kn[0])))
    angle = math.degrees(abs(math.atan2(across, along)) - math.asin(unsure_knm / size))
    # With no places the axial forces tell nothing, and the columns' moments alone show only a reversal.
    return angle if foundation.has_plan or angle > 90 else 0.0


def _shears_against_overturning(analysis: Analysis) -> Iterator[Message]:
    """A reversed shear turns the heads' moments round, and so relieves the piles that it should load."""
    foundation = analysis.foundation
    for name, case in foundation.cases.items() if foundation.is_laid_out else ():
        stills = [case.base] if case.base else _long_terms(foundation) * (case.term != "long")
        if not case.has_shear or not stills:
            continue
        own, skews = own_shear(analysis, name).vector_kn, []
        for still in stills:
            moment, unsure = _overturning_knm(foundation, name, still)
            # A total holds the long-term shear, and another doubt speaks if it does not.
            shears = [own] if case.base else [own, own - shear_of(analysis, still).vector_kn]
            skews += [(_skew_deg(foundation, shear, moment, unsure), *moment.tolist()) for shear in shears]
        skew, along_x, along_y = min(skews)
        if skew > analysis.coefficients[MOST_SKEW]:
            way, heading = round(math.degrees(math.atan2(along_y, along_x))) % 360, case.heading_deg
            yield Message(
                "shear-against-overturning",
                f"ケース {name} の水平力の向きは {heading:g}° ですが、軸力と柱脚の曲げは {way}° の向きの転倒を示しています。"
                "向きを誤ると、杭頭の曲げによる付加軸力が危険側になります。shear_kn の符号と direction_deg を確認してください"
                "（+X が 0、+Y が 90。負の水平力は direction_deg と逆向きです）。",
                f"The shear of case {name} points to {heading:g}°, but its axial forces and column moments overturn the "
                f"building towards {way}°. The wrong way, the heads' moments relieve the piles that they should load. "
                "Check direction_deg and the sign of shear_kn: 0 is +X, 90 is +Y, and a negative shear acts the other way.",
                case=name,
                heading_deg=heading,
                overturning_deg=way,
            )


def _long_term_shears_left_out(analysis: Analysis) -> Iterator[Message]:
    """Cases with no base state their whole shear. It cannot be whole if it is less, or the same both ways."""
    foundation = analysis.foundation
    lasting = {name: shear_of(analysis, name) for name in _long_terms(foundation)}
    if not any(shear.size_kn for shear in lasting.values()):
        return
    shears = {name: shear_of(analysis, name) for name in foundation.cases if name not in lasting}
    long = max(lasting, key=lambda name: lasting[name].size_kn)
    size, vector = lasting[long].size_kn, lasting[long].vector_kn
    if size <= _SLIGHT_SHEAR * max(
        (s.size_kn for n, s in shears.items() if foundation.cases[n].term == "short"), default=0
    ):
        return
    kinds: dict[tuple[str, str], list[str]] = {}
    for name in shears:
        kinds.setdefault((foundation.cases[name].term, foundation.cases[name].origin), []).append(name)
    totals, suspects = _totals(foundation), set[str]()
    for names in kinds.values():
        if max(shears[name].size_kn for name in names) < (1 - _SLIGHT_SHEAR) * size:
            suspects.update(names)
        for one, other in combinations(names, 2):
            if {one, other} <= {*totals} and (
                foundation.is_laid_out or shears[one].is_directed & shears[other].is_directed
            ):
                both, apart = (shears[one].vector_kn + sign * shears[other].vector_kn for sign in (1, -1))
                if math.hypot(*both) < min(
                    _OPPOSITE_WITHIN * math.hypot(*apart), size, math.dist(both, 2 * vector)
                ):
                    suspects |= {one, other}
    if left := [name for name in totals if name in suspects]:
        cases = listed(left)
        yield Message(
            "long-term-shear-left-out",
            f"ケース {cases.ja} の水平力には、長期（{long}）の水平力 {size:.0f} kN が含まれていないようです。"
            f'合計の水平力とその向きを入力するか、軸力と水平力を増分にして base = "{long}" としてください。',
            f"The shear of {cases.en} seems to leave out the {size:.0f} kN of case {long}, which lasts. "
            f'Give the whole shear and its direction, or give increments with base = "{long}".',
            cases=left,
            shear_kn=size,
        )


def shears_taken_as_whole(foundation: Foundation) -> Iterator[Message]:
    """A warning, since nothing can show that a shear which is typed does hold the long term's."""
    lasting = [name for name in _long_terms(foundation) if foundation.cases[name].has_shear]
    if lasting and (totals := _totals(foundation)):
        cases, long = listed(totals), listed(lasting)
        yield Message(
            "shear-taken-as-whole",
            f"ケース {cases.ja} には base がないため、その水平力（shear_kn）は長期（{long.ja}）の水平力を含むものとしています。",
            f"With no base, the shear_kn of {cases.en} is taken to include the long-term shear of {long.en}.",
            cases=totals,
        )


def _long_term_moments_left_out(foundation: Foundation) -> Iterator[Message]:
    longs, moments = _long_terms(foundation), foundation.plan.moments
    bent = {
        one.case
        for one in moments
        if one.case in longs
        and math.hypot(one.mx_knm, one.my_knm)
        > _SLIGHT_ARM_M * abs(foundation.loads_kn[one.case][foundation.by_name[one.support].number])
    }
    stated = {one.case for one in moments}
    if bent and (left := [name for name in _totals(foundation) if name not in stated]):
        cases, long = listed(left), listed(name for name in longs if name in bent)
        yield Message(
            "long-term-moments-left-out",
            f"長期（{long.ja}）には柱脚の曲げがありますが、ケース {cases.ja} にはありません。"
            "長期を含む曲げ（なければ 0）を moments に入力するか、荷重を増分にして base を指定してください。",
            f"The columns have moments in {long.en}, which last, but none in {cases.en}. "
            "Give the whole moments, with 0 for none, or give increments with a base.",
            cases=left,
        )


def _what_a_base_cannot_hand_on(analysis: Analysis) -> Iterator[Message]:
    cases = analysis.foundation.cases
    for name, case in cases.items():
        if not case.base:
            continue
        if abs(couple := shear_of(analysis, name).couple_knm) > 1:
            yield Message(
                "shears-leave-a-couple",
                f"ケース {name} の水平力は {case.base} の水平力と打ち消し合い、ねじり {abs(couple):.0f} kN·m だけが残ります。"
                "ねじりだけの状態は解析できません。作用点（through_m）を確認してください。",
                f"The shears of {name} and {case.base} cancel, and leave only a torque of {abs(couple):.0f} kN·m, "
                "which cannot be analysed alone. Check their through_m.",
                case=name,
                torque_knm=abs(couple),
            )
        if any(point.displacement_mm for point in cases[case.base].points) and not case.ground_displacement:
            yield Message(
                "base-displacement-left-out",
                f"ケース {case.base} の地盤変位は、ケース {name} には加算されません。"
                f"{name} の ground_displacement に、合計の地盤変位を入力してください。",
                f"The ground displacement of case {case.base} is not added to case {name}. "
                f"Give {name} the whole displacement as its ground_displacement.",
                case=name,
            )


def _eccentricities_in_some_cases(analysis: Analysis) -> Iterator[Message]:
    """Totals hold the long term. If they hold its eccentricity and it does not, one of the two is probably wrong."""
    foundation = analysis.foundation
    cases = foundation.cases
    held = [
        n
        for n in _totals(foundation)
        if cases[n].includes_beam_forces and cases[n].includes_eccentricity is None
    ]
    bare = [
        name
        for name in _long_terms(foundation)
        if not cases[name].base
        and not cases[name].includes_beam_forces
        and cases[name].includes_eccentricity is None
    ]
    for long in bare if held and foundation.plan.beams else ():
        frame, force = frame_of(analysis), np.array(foundation.loads_kn[long], dtype=float)
        added = np.abs(frame.share(-force[:, None] * frame.design_eccentricity_m).added_kn)
        if (added > _SLIGHT_FORCE * np.abs(force) + 1).any():
            names = listed(held)
            yield Message(
                "eccentricity-in-some-cases",
                f"基礎の偏心による付加軸力（最大 {added.max():.0f} kN）を、ケース {names.ja} の軸力は含み、長期 {long} の軸力は"
                f"含まないことになっています。{long} も含むなら {long} に includes_eccentricity = true を、"
                f"{names.ja} が含まないならそれらに false を、このままで正しければ {long} に false を入力してください。",
                f"Eccentric footings add up to {added.max():.0f} kN through the beams. The forces of {names.en} are said to "
                f"hold that, and those of {long} not to. Give {long} includes_eccentricity = true if it holds it too, "
                f"or give the others false if they do not. If all is as it should be, give {long} false.",
                cases=held,
                force_kn=float(added.max()),
            )

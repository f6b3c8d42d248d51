"""What must hold for the building as a whole, before any pile's verdict can be trusted."""

from collections.abc import Callable, Iterator, Mapping
from itertools import combinations
from typing import NamedTuple

import numpy as np

from kuicalc.core.formula import Coefficient
from kuicalc.core.text import Message, Text, listed
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.loads import shear_kn
from kuicalc.design.analysis.settlement import settlements
from kuicalc.design.analysis.sway import sway
from kuicalc.design.checks import fines, ground, movement, settlement
from kuicalc.design.checks.check import Screen, left_open
from kuicalc.design.checks.load_doubts import load_doubts
from kuicalc.design.checks.under_tip import bearing_if_any
from kuicalc.design.input.project import Case
from kuicalc.design.results.chapters import Chapter, Method
from kuicalc.design.results.finding import CheckInfo, Finding
from kuicalc.mechanics.catalog.works import OURS

SLENDER_ABOVE = 4
LEAST_TOTAL = Coefficient(
    "least_load_total",
    0.3,
    (0, 1),
    "",
    Text(
        "増分とみなさない軸力合計の下限（長期に対する比）",
        "Least total of a case that is not increments, over the long term's",
    ),
    OURS,
)
BEARING_N = Coefficient(
    "end_bearing_n",
    30,
    (10, 60),
    "",
    Text("支持杭とみなす先端 N 値", "N at the tip of an end-bearing pile"),
    OURS,
)
MOST_RELEASE = Coefficient(
    "most_cap_release",
    0.5,
    (0.05, 2),
    "",
    Text(
        "キャップの回転による水平変位の増分の上限（杭の変位に対する比）",
        "Most that the caps' turning may add to the sway, over the piles' own",
    ),
    OURS,
)
# No design earthquake is weaker than this in m/s², and none is stronger in g.
_LEAST_ACCELERATION = 1.0
_ALIKE_WITHIN = 0.1
_SLIGHT_MM = 0.1


class BuildingCheck(NamedTuple):
    """A screen of the whole project. Each of its `doubts` is a finding that is not checked. The rest is as in `Check`."""

    name: str
    title: Text
    doubts: Callable[[Analysis], Iterator[Message]]
    screen: Screen
    chapter: Chapter
    method: Method
    remedies: str

    @property
    def info(self) -> CheckInfo:
        return CheckInfo(self.name, self.title, self.chapter, self.method, tuple(self.remedies.split()))

    def findings(self, analysis: Analysis) -> Iterator[Finding]:
        for doubt in self.doubts(analysis):
            yield Finding(
                self.info,
                self.title,
                *left_open(self.name, "not-checked", doubt, analysis.foundation.accepted),
            )


def accelerations_in_g(cases: Mapping[str, Case]) -> Iterator[Message]:
    for name, case in cases.items():
        if (size := case.surface_acceleration_m_s2) and size < _LEAST_ACCELERATION:
            yield Message(
                "acceleration-in-g",
                f"ケース {name} の surface_acceleration_m_s2 = {size:g} は小さすぎます。"
                f"単位は m/s² です。{size:g} g のつもりであれば {9.8 * size:.3g} と入力します。",
                f"Case {name}: surface_acceleration_m_s2 = {size:g} is hardly an earthquake. Its unit is m/s². "
                f"If you meant {size:g} g, write {9.8 * size:.3g}.",
                case=name,
                acceleration_m_s2=size,
            )


def _load_cases(analysis: Analysis) -> Iterator[Message]:
    cases = analysis.foundation.cases
    if not any(case.term == "long" for case in cases.values()):
        yield Message(
            "no-long-term-case",
            '長期のケースがありません。長期（term = "long"）のケースを追加してください。',
            'There is no long-term case. Add one with term = "long".',
        )
    unstated = [
        name
        for name, case in cases.items()
        if case.term != "long" and "shear_kn" not in case.model_fields_set
    ]
    if not unstated and not any(
        case.term != "long" and case.origin == "earthquake" and (case.is_lateral or case.cause)
        for case in cases.values()
    ):
        yield Message(
            "no-earthquake-case",
            "地震時のケースがありません。水平力（shear_kn）のある短期のケースを追加してください（杭が水平力を負担しない場合は "
            'cause = "earthquake" と明記します）。',
            "There is no earthquake case. Add a short-term case with its shear_kn (if the piles take no shear, "
            'write cause = "earthquake").',
        )
    for name in unstated:
        yield Message(
            "shear-not-stated",
            f"ケース {name} に水平力がありません。shear_kn を入力してください（なければ 0）。",
            f"Case {name} does not state its shear. Give shear_kn, with 0 for none.",
            case=name,
        )
    yield from accelerations_in_g(cases)
    undirected: dict[tuple[str, str, float], list[str]] = {}
    for name, case in cases.items() if analysis.foundation.has_plan else ():
        if case.is_lateral and case.direction_deg is None:
            undirected.setdefault((case.term, case.origin, case.heading_deg), []).append(name)
    for names in (listed(names) for names in undirected.values() if len(names) > 1):
        yield Message(
            "directions-not-stated",
            f"ケース {names.ja} に加力方向がなく、すべて同じ向きになります。"
            "加力方向（direction_deg）を入力してください（+X が 0、+Y が 90）。",
            f"Cases {names.en} give no direction, and so would all act one way. Give direction_deg: 0 is +X, and 90 is +Y.",
        )
    yield from load_doubts(analysis)


def _load_totals(analysis: Analysis) -> Iterator[Message]:
    foundation = analysis.foundation
    forces = {name: np.array(loads) for name, loads in foundation.loads_kn.items()}
    if not (longs := [name for name, case in foundation.cases.items() if case.term == "long"]):
        return
    long = max(longs, key=lambda name: forces[name].sum())
    if (weight := float(forces[long].sum())) <= 0:
        yield Message(
            "long-term-is-no-push",
            f"長期の軸力の合計が {weight:.0f} kN で、押込みになっていません。圧縮を正として入力してください。",
            f"The long-term forces add up to {weight:.0f} kN, which is no push. Give compression as positive.",
            total_kn=weight,
        )
        return
    others, least = [name for name in forces if name != long], analysis.coefficients[LEAST_TOTAL] * weight
    suspects = {
        name for name in others if forces[name].min() < 0 < forces[name].max() and forces[name].sum() < least
    }
    # Increments of two opposite directions cancel at every support, however few the supports are.
    for one, other in combinations(others, 2):
        if (
            np.abs(forces[one] + forces[other]).sum()
            < _ALIKE_WITHIN * np.abs(forces[one] - forces[other]).sum()
        ):
            suspects |= {one, other}
    for name in others:
        total, base = float(forces[name].sum()), foundation.cases[name].base
        if name in suspects:
            yield Message(
                "loads-look-like-increments",
                f"ケース {name} の軸力（合計 {total:.0f} kN、長期は {weight:.0f} kN）は、長期を含まない増分のようです。"
                f'増分であれば、このケースに base = "{long}" と入力してください。',
                f"The forces of case {name} look like increments: they add up to {total:.0f} kN, against {weight:.0f} kN "
                f'in the long term. If they are, give the case base = "{long}".',
                case=name,
                total_kn=total,
            )
        elif (
            base == long and len(foundation.supports) > 1 and abs(total - 2 * weight) < _ALIKE_WITHIN * weight
        ):
            yield Message(
                "base-counted-twice",
                f"ケース {name} の軸力は長期をすでに含むようです（加算後の合計 {total:.0f} kN、長期は {weight:.0f} kN）。"
                "二重に加えると引抜きを見落とすため、base を削除してください。",
                f"Case {name} seems to include the long term already: with its base it adds up to {total:.0f} kN, "
                f"against {weight:.0f} kN. Counted twice, that hides a pull. Remove base.",
                case=name,
                total_kn=total,
            )


def _ultimate_case(analysis: Analysis) -> Iterator[Message]:
    ratio, cases = analysis.foundation.aspect_ratio, analysis.foundation.cases.values()
    if ratio is not None and ratio > SLENDER_ABOVE and not any(case.term == "ultimate" for case in cases):
        yield Message(
            "slender-without-ultimate-case",
            f"塔状比 {ratio:g} が {SLENDER_ABOVE} を超える建物は、終局時の押込みと引抜きの検討が必要です。"
            '終局（term = "ultimate"）のケースを追加してください。',
            f"With an aspect ratio of {ratio:g}, over {SLENDER_ABOVE}, ultimate push and pull must be checked. "
            'Add a case with term = "ultimate".',
            aspect_ratio=ratio,
        )


def _beam_stiffness(analysis: Analysis) -> Iterator[Message]:
    """The piles are solved under caps that do not turn. By virtual work, turning adds ΣM·θ/ΣQ to the floor's sway."""
    foundation = analysis.foundation
    for name in [
        name for name, case in foundation.cases.items() if case.is_lateral and foundation.plan.beams
    ]:
        solved = sway(analysis, name)
        if solved.heads and solved.forces and shear_kn(analysis, name):
            own = float((solved.heads.shear_kn * solved.heads.displacement_m).sum())
            added = float((solved.forces.returned_knm * solved.forces.by_heads.slopes).sum())
            if added > analysis.coefficients[MOST_RELEASE] * own > 0:
                yield Message(
                    "beams-let-caps-turn",
                    f"ケース {name} では、基礎梁の曲げによるキャップの回転で水平変位が {added / own:.0%} 増えます。"
                    "キャップは回転しないとする杭の解析が成り立たないため、基礎梁のせいを大きくしてください。",
                    f"In case {name} the beams let the caps turn enough to add {added / own:.0%} to the sway. "
                    "The piles are solved under caps that do not turn, so deepen the beams.",
                    case=name,
                    share=added / own,
                )
                return


class _Tip(NamedTuple):
    n: float
    is_in_clay: bool
    name: Text


def _why_settlements_do_not_tell(analysis: Analysis) -> Text | None:
    """Why the supports' settlements do not show that different tips may be mixed. None if they do."""
    foundation = analysis.foundation
    for case in [name for name, case in foundation.cases.items() if case.term == "long"] or [
        foundation.lead_case
    ]:
        found = settlements(analysis, case).values()
        if len(found) < len(foundation.supports):
            return Text(
                "沈下量を計算できない支点があります。", "Some supports have no settlement to compare."
            )
        if any(one.estimated_mm > _SLIGHT_MM for one in found):
            return Text(
                "沈下量の比較には、先端より下の粘性土の圧密試験の値（cc、void_ratio、pc_kpa）が必要です。",
                "To compare their settlements, the clay under the tips needs its cc, void_ratio and pc_kpa.",
            )
        totals, most = [one.total_mm() for one in found], analysis.coefficients[settlement.MIXED]
        if (spread := max(totals) - min(totals)) > most:
            return Text(
                f"沈下量の差 {spread:.0f} mm は、併用の目安 {most:g} mm を超えています。",
                f"Their settlements differ by {spread:.0f} mm, over the {most:g} mm up to which they may be mixed.",
            )
    return None


def _mixed_foundations(analysis: Analysis) -> Iterator[Message]:
    foundation, tips = analysis.foundation, []
    for pile, boring in foundation.placings if len(foundation.placings) > 1 else ():
        case = foundation.lead_case
        bearing = bearing_if_any(
            analysis.of_type(pile), analysis.ground(boring, case), foundation.cases[case].term
        )
        if bearing and bearing.seat:
            layer, n = bearing.seat.layer, bearing.tip_n
            tips.append(_Tip(n, layer.is_fine_grained, (f"{pile} / " + layer.label).aside(f"N = {n:.0f}")))
    for weak, firm in combinations(sorted(tips, key=lambda tip: tip.n), 2):
        if (
            weak.is_in_clay != firm.is_in_clay
            or weak.n < analysis.coefficients[BEARING_N] <= firm.n >= 2 * weak.n
        ):
            if why := _why_settlements_do_not_tell(analysis):
                yield Message(
                    "tips-in-different-ground",
                    f"先端地盤の異なる杭が混在し、不同沈下のおそれがあります：{weak.name.ja}と {firm.name.ja}。{why.ja}"
                    "先端を同じ支持層にそろえれば比較は不要です。",
                    f"The tips stand in different ground, and may settle unequally: {weak.name.en} beside {firm.name.en}. "
                    f"{why.en} Tips in one bearing layer need no comparison.",
                )
            return


BUILDING_CHECKS = (
    BuildingCheck(
        "load-cases",
        Text("荷重ケース", "Load cases"),
        _load_cases,
        Screen(
            Text(
                "長期と地震時のケースがあり、水平力がすべて入力され、軸力や長期の水平力との矛盾もみられない。",
                "There are long-term and earthquake cases, each shear is stated, and none is seen to contradict the other loads.",
            )
        ),
        chapter=Chapter.POLICY,
        method="loading",
        remedies="project.cases",
    ),
    BuildingCheck(
        "load-totals",
        Text("軸力の合計", "Load totals"),
        _load_totals,
        Screen(
            Text(
                "長期を含まない増分とみられるケースがない。",
                "No case looks like increments without the long term.",
            )
        ),
        chapter=Chapter.POLICY,
        method="loading",
        remedies="project.cases project.loads",
    ),
    BuildingCheck(
        "ultimate-case",
        Text("終局時の検討（塔状比）", "Ultimate case for a slender building"),
        _ultimate_case,
        Screen(
            Text(
                f"終局時のケースがあるか、塔状比が {SLENDER_ABOVE} 以下（未入力ならその仮定）である。",
                f"There is an ultimate case, or the aspect ratio is given or taken as {SLENDER_ABOVE} or less.",
            )
        ),
        chapter=Chapter.EARTHQUAKE,
        method="loading",
        remedies="project.cases project.aspect_ratio",
    ),
    BuildingCheck(
        "mixed-foundations",
        Text("異種基礎の併用", "Mixed foundations"),
        _mixed_foundations,
        Screen(
            Text(
                "すべての先端が同種の地盤にあるか、沈下量の差が小さい。",
                "All tips stand in one kind of ground, or their settlements differ little.",
            ),
            ground.BEARING.name,
        ),
        chapter=Chapter.SETTLEMENT,
        method="settlement",
        remedies="project.piles project.borings",
    ),
    BuildingCheck(
        "unmeasured-fines",
        Text("細粒分含有率の仮定", "Fines that were not measured"),
        fines.doubts,
        Screen(
            Text(
                "細粒分含有率を 0% と仮定したために OK となる検定はみられない。",
                "No check is seen to pass only because sand with no fines content is taken as clean.",
            ),
            movement.HEAD_DISPLACEMENT.name,
        ),
        chapter=Chapter.EARTHQUAKE,
        method="liquefaction",
        remedies="project.borings",
    ),
    BuildingCheck(
        "beam-stiffness",
        Text("基礎梁の剛性", "Stiffness of the beams"),
        _beam_stiffness,
        Screen(
            Text("基礎梁はキャップの回転を十分に拘束する。", "The beams keep the caps from turning much."),
            movement.HEAD_DISPLACEMENT.name,
            needs_beams=True,
        ),
        chapter=Chapter.CAPS,
        method="cap",
        remedies="project.beams",
    ),
)

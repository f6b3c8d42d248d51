"""A verdict's warnings and estimates: those on its sheets, and those that belong to no one sheet."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from kuicalc.core.formula.sheet import Note
from kuicalc.core.text import Message, Text, listed
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.sway import has_pushover
from kuicalc.design.analysis.unsupported import needs_p_delta
from kuicalc.design.checks import TITLES
from kuicalc.design.checks.building import SLENDER_ABOVE, accelerations_in_g
from kuicalc.design.checks.load_doubts import shears_taken_as_whole
from kuicalc.design.evaluation import site_notes
from kuicalc.design.evaluation.level_notes import level_estimates
from kuicalc.design.evaluation.springs import springs_used
from kuicalc.design.evaluation.working import Sheets
from kuicalc.design.input.acceptance import Acceptance, cases_concerned
from kuicalc.design.input.project import Project
from kuicalc.design.results.finding import Finding


def warnings(
    analysis: Analysis, findings: Iterable[Finding], sheets: Callable[[], Sheets]
) -> tuple[Text, ...]:
    return (
        *analysis.foundation.project.warnings,
        *analysis.foundation.warnings,
        *site_notes.warnings(analysis.foundation),
        *_building_warnings(analysis),
        *_on_sheets(sheets(), "qualification", "warning"),
        *_acceptance_warnings(analysis.foundation.accepted, findings),
    )


def estimates(analysis: Analysis, sheets: Callable[[], Sheets]) -> tuple[Text, ...]:
    return *_on_sheets(sheets(), "estimate"), *_building_estimates(analysis), *_free_tips(analysis)


def _on_sheets(sheets: Sheets, *kinds: str) -> list[Text]:
    """Each note of these kinds once, after the names of the pile types that it concerns."""
    piles: dict[str, dict[Text, dict[str, None]]] = {kind: {} for kind in kinds}
    for (pile, _), own in sheets.items():
        for note in [step for sheet in own for step in sheet.steps if type(step) is Note]:
            if note.kind in piles:
                piles[note.kind].setdefault(note.text, {})[pile] = None
    return [
        note if "" in names else _of_piles(note, tuple(names))
        for kind in kinds
        for note, names in piles[kind].items()
    ]


def _of_piles(note: Text, names: tuple[str, ...]) -> Text:
    """A note after the names of the pile types that it concerns, which are also its value `piles`."""
    return (
        listed(names) + Text("：", ": ") + (note.having(piles=names) if isinstance(note, Message) else note)
    )


def _free_tips(analysis: Analysis) -> Iterator[Text]:
    cases: dict[str, dict[str, None]] = {}
    for use in springs_used(analysis):
        if use.is_tip_free and analysis.foundation.lateral.tip is None:
            cases.setdefault(use.bed.pile, {})[use.case] = None
    for pile, names in cases.items():
        yield Text(
            f"{pile}：先端の支持条件（tip）が未入力のため、地盤が水平反力を負担できない先端は自由とした（{listed(names).ja}）。",
            f"{pile}: with no tip given, a tip that its ground cannot hold sideways is taken as free ({listed(names).en}).",
        )


def _building_warnings(analysis: Analysis) -> Iterator[Text]:
    foundation = analysis.foundation
    terms = {case.term for case in foundation.cases.values()}
    if foundation.aspect_ratio is None and "ultimate" not in terms:
        yield Message(
            "aspect-ratio-assumed",
            f"塔状比（aspect_ratio）が未入力のため {SLENDER_ABOVE} 以下とし、終局時の検討は不要としています。",
            f"With no aspect_ratio, it is taken as {SLENDER_ABOVE} or less, so that no ultimate case is required.",
        )
    yield from accelerations_in_g(foundation.cases)
    yield from shears_taken_as_whole(foundation)
    if foundation.lateral.p_delta is False:
        lateral = foundation.lateral_cases
        if forced := [name for name in lateral if needs_p_delta(analysis, name)]:
            yield Message(
                "p-delta-kept",
                f"地盤に支えられない区間をもつ杭があるため、"
                f"無視する指定（p_delta = false）によらず P-Δ 効果を考慮しています（{listed(forced).ja}）。",
                f"P-Δ is kept in spite of p_delta = false, where the ground gives a pile no support ({listed(forced).en}).",
                cases=forced,
            )
        if any(foundation.cases[name].term == "ultimate" for name in lateral if name not in forced):
            yield Message(
                "p-delta-left-out",
                "指定（p_delta = false）により、終局時にも P-Δ 効果を無視しています。",
                "With p_delta = false, ultimate cases leave out P-Δ too.",
            )
    yield from dict.fromkeys(_tests_below_the_strata(analysis))


def _tests_below_the_strata(analysis: Analysis) -> Iterator[Text]:
    """Many logs end with a test under their last stratum. That matters only to a pile that loads it."""
    for pile, ground in analysis.foundation.placings:
        boring = analysis.foundation.logs[ground]
        profile, reach = (
            analysis.foundation.site.datum.logs[boring],
            analysis.foundation.piles[pile].reach_m(analysis.sheet()),
        )
        if any(profile.bottom_m <= test.middle_m and test.depth_m < reach for test in profile.tests):
            yield Message(
                "tests-below-strata",
                f"{boring}：杭の荷重が及ぶ範囲に、最下層の下端（{profile.bottom_m:g} m）より深い標準貫入試験があります。"
                "その土質を確認してください。",
                f"{boring}: there are penetration tests below the last stratum ({profile.bottom_m:g} m), in ground that a pile loads. "
                "Check what soil they are in.",
                boring=boring,
                bottom_m=profile.bottom_m,
            )


def _acceptance_warnings(accepted: Mapping[str, Acceptance], findings: Iterable[Finding]) -> Iterator[Text]:
    """An entry of [accepted] that accepts nothing."""
    verdicts: dict[str, set[str]] = {name: set() for name in accepted}
    for f in findings if verdicts else ():
        if f.name in accepted and accepted[f.name].covers(f.support, cases_concerned(f.case, f.reason)):
            verdicts[f.name].add(f.verdict)
    for name, found in verdicts.items():
        if "ng" in found:
            yield Message(
                "ng-cannot-be-accepted",
                f"{TITLES[name].ja}の NG は、設計者の判断（[accepted] の {name}）では承認できません。",
                f"{TITLES[name].en}: an NG cannot be accepted ([accepted] {name}).",
                check=name,
            )
        elif "accepted" not in found:
            yield Message(
                "nothing-to-accept",
                f"{TITLES[name].ja}には、設計者の判断（[accepted] の {name}）を要する結果がありません。不要なら削除してください。",
                f"{TITLES[name].en} has nothing to accept. Remove the reason ([accepted] {name}) if it is not needed.",
                check=name,
            )


def _plan_estimates(project: Project) -> Iterator[Text]:
    if not project.is_laid_out:
        return
    if names := [
        name for name, case in project.cases.items() if case.is_lateral and case.direction_deg is None
    ]:
        yield listed(names) + Text(
            "：加力方向（direction_deg）が未入力のため、水平力は X 方向とした。",
            ": with no direction_deg, the shear acts along X.",
        )
    if names := [name for name, case in project.cases.items() if case.includes_beam_forces]:
        yield listed(names) + Text(
            "：軸力は基礎梁の付加軸力を含むものとし、重ねて加算していない。",
            ": the forces already include what the beams add, so it is not added again.",
        )
    if names := [
        name
        for name, case in project.cases.items()
        if case.includes_eccentricity and not case.includes_beam_forces
    ]:
        yield listed(names) + Text(
            "：軸力は基礎の偏心による付加軸力を含むものとし、重ねて加算していない。",
            ": the forces already include what eccentric footings add, so it is not added again.",
        )
    for name, cap in project.plan.caps.items():
        if (
            cap.width_x_mm
            and cap.width_y_mm
            and (aspect := max(cap.width_x_mm / cap.width_y_mm, cap.width_y_mm / cap.width_x_mm)) > 1.1
            and cap.bars_x
            and cap.bars_y
        ):
            yield Text(
                f"{name}：短辺方向の鉄筋は、その {2 / (aspect + 1):.0%} を短辺と同じ幅の中央部に配するものとした。",
                f"{name}: {2 / (aspect + 1):.0%} of the short bars are taken to lie in a central band as wide as the short side.",
            )


def _building_estimates(analysis: Analysis) -> Iterator[Text]:
    foundation = analysis.foundation
    yield from site_notes.estimates(foundation)
    yield from _plan_estimates(foundation.project)
    yield from level_estimates(analysis)
    shaken: dict[float, list[str]] = {}
    for name, case in foundation.cases.items():
        size, is_shaken = analysis.shaking(name)
        if is_shaken and case.surface_acceleration_m_s2 is None:
            shaken.setdefault(size, []).append(name)
    for size, names in shaken.items():
        yield Text(
            f"{listed(names).ja}：地震時のケースで地表面加速度（surface_acceleration_m_s2）が未入力のため、"
            f"{size:g} m/s² で液状化を判定した。",
            f"{listed(names).en}: an earthquake case with no surface_acceleration_m_s2 is judged for liquefaction at {size:g} m/s².",
        )
    for name in dict.fromkeys(support.pile for support in foundation.supports):
        pile = foundation.piles[name]
        if not pile.is_cast_in_place and any(segment.splice is None for segment in pile.segments[1:]):
            yield Text(
                f"{name}：耐力（splice）が未入力の継手は、杭体と同等以上の耐力をもつものとした。",
                f"{name}: a splice with no given capacity is taken to be as strong as its segments.",
            )
        if pile.head.fixity is None and pile.head.bars:
            ja, en = (
                ("接合部の回転剛性をもつもの", "has the joint's spring")
                if pile.restraint == "joint"
                else ("固定", "is fixed")
            )
            yield Text(
                f"{name}：固定条件（fixity）が未入力のため、杭頭は{ja}とした。",
                f"{name}: with no fixity, the head {en}.",
            )
    if (soil := foundation.lateral.soil) != "nonlinear" and has_pushover(analysis, foundation.lead_case):
        yield Text(
            f'終局時は、soil = "{soil}" によらず非線形の地盤ばねとした。',
            f'Ultimate cases use nonlinear soil, in spite of soil = "{soil}".',
        )

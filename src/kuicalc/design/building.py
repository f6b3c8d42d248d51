"""Findings and warnings about the building as a whole."""

from collections.abc import Iterator

from kuicalc.design.check import Finding
from kuicalc.design.project import Project
from kuicalc.text import Text

SLENDER_ABOVE = 4


def building_findings(project: Project) -> Iterator[Finding]:
    has_ultimate = any(case.term == "ultimate" for case in project.cases.values())
    if project.aspect_ratio is not None and project.aspect_ratio > SLENDER_ABOVE and not has_ultimate:
        reason = Text(
            f"塔状比 {project.aspect_ratio:g} が {SLENDER_ABOVE} を超える建物は、終局時の押込みと引抜きの検討が必要です。"
            'term = "ultimate" のケースを追加してください。',
            f"With an aspect ratio of {project.aspect_ratio:g}, over {SLENDER_ABOVE}, ultimate push and pull must be checked. "
            'Add a case with term = "ultimate".',
        )
        yield Finding(
            "ultimate-case",
            Text("終局時の検討（塔状比）", "Ultimate case for a slender building"),
            "not-checked",
            reason=reason,
        )


def building_warnings(project: Project) -> Iterator[Text]:
    terms = {case.term for case in project.cases.values()}
    if project.aspect_ratio is None and "ultimate" not in terms:
        yield Text(
            "塔状比（aspect_ratio）が未入力のため、終局時の検討の要否を判定していません。",
            "With no aspect_ratio, it is not known whether an ultimate case is required.",
        )
    if "long" not in terms:
        yield Text("長期のケースがありません。", "There is no long-term case.")
    for name, case in project.cases.items():
        if case.term != "long" and "shear_kn" not in case.model_fields_set:
            yield Text(
                f"ケース {name}：shear_kn が未入力のため、水平力を 0 としています。",
                f"Case {name}: with no shear_kn, the shear is taken as zero.",
            )
    for name in dict.fromkeys(support.pile for support in project.supports):
        if project.piles[name].head.restraint == "pinned":
            yield Text(
                f"{name}：杭頭をピンとしています。実際の接合部が伝える曲げモーメントは検定されません。",
                f"{name}: the head is taken as pinned. The moment that the real joint attracts is not checked.",
            )
    if project.lateral.p_delta is False and "ultimate" in terms:
        yield Text(
            "p_delta = false のため、終局時にも P-Δ 効果を無視しています。",
            "With p_delta = false, ultimate cases leave out P-Δ too.",
        )


def building_estimates(project: Project) -> Iterator[Text]:
    for name in dict.fromkeys(support.pile for support in project.supports):
        if any(segment.splice is None for segment in project.piles[name].segments[1:]):
            yield Text(
                f"{name}：splice の入力がない継手は、杭体と同等以上の耐力をもつものとした。",
                f"{name}: a splice with no given capacity is taken to be as strong as its segments.",
            )
    if project.lateral.soil == "linear" and any(
        c.term == "ultimate" and c.is_lateral for c in project.cases.values()
    ):
        yield Text(
            '終局時は、soil = "linear" によらず非線形の地盤ばねとした。',
            'Ultimate cases use nonlinear soil, in spite of soil = "linear".',
        )

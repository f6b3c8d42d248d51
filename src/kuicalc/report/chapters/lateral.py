"""The lateral analysis: its model, the springs, and how the shear is shared."""

from collections.abc import Iterator

import numpy as np

from kuicalc.design.outcome import JOINT_STIFFNESS, SOIL_SPRINGS, Outcome
from kuicalc.ground.site import Ground
from kuicalc.lateral.soil import Position, Stratum
from kuicalc.lateral.springs import Springs
from kuicalc.report.document import Block, Cell, Fixed, Heading, Outline, Paragraph, Table, filterable
from kuicalc.report.layout import pile_title
from kuicalc.report.settings import settings_of
from kuicalc.report.summary import CASE, SUPPORT
from kuicalc.report.working import working
from kuicalc.text import Text, as_text, listed

_MODEL = Text(
    "各杭を地盤ばねに支持された梁とし、剛床によりすべての杭頭の水平変位を等しくして、杭頭せん断力の合計をそのケースの水平力に釣り合わせる。"
    "杭頭には、そのケースの軸力に対する接合部の回転剛性 Kθ を与える。"
    "群杭では本数の平方根（切捨て）を前方杭、残りを後方杭とし、厳しい方で検定する。",
    "Each pile is a beam on soil springs. A rigid floor gives all heads one displacement, and their shears add up to the "
    "case's. A head's spring is the joint's Kθ at that pile's axial force in that case. In a group the square root of the "
    "number of piles, rounded down, stand in front and the rest behind; checks take the worse.",
)
_LAWS = {
    "nonlinear": Text(
        "地盤反力度は p = kh0·min(kh/kh0 の上限, (y/1 cm)^(-1/2))·y とし、塑性水平地盤反力度 py で頭打ちとする。",
        "The soil pressure is p = kh0·min(cap on kh/kh0, (y/1 cm)^(-1/2))·y, up to the limit pressure py.",
    ),
    "linear": Text("地盤反力度は p = kh0·y とする。", "The soil pressure is p = kh0·y."),
}


def blocks(outcome: Outcome, outline: Outline) -> Iterator[Block]:
    project = outcome.project
    if not any(case.is_lateral for case in project.cases.values()):
        yield Paragraph(Text("水平力のあるケースはない。", "No case has a shear."))
        return
    yield outline.heading(2, Text("解析モデル", "Model"))
    yield Paragraph(_MODEL.then(_LAWS[project.lateral.soil]))
    yield Table((), [(s.label, s.value, s.unit) for s in settings_of(project.lateral)], shares=(3, 1, 3))
    if not outcome.responses:
        yield Paragraph(
            Text(
                "解の得られたケースはない。理由は第 1 章に示す。",
                "No case could be solved. Chapter 1 says why.",
            )
        )
        return
    for pile in dict.fromkeys(pile for pile, _, _ in outcome.springs):
        yield outline.heading(2, pile_title(pile))
        yield from _joint(outcome, pile)
        yield from _springs(outcome, pile)
    yield outline.heading(2, Text("杭頭の応答", "Response of the heads"))
    yield from _responses(outcome)


def _joint(outcome: Outcome, pile: str) -> Iterator[Block]:
    if outcome.project.piles[pile].head.restraint != "joint":
        is_fixed = outcome.project.piles[pile].head.restraint == "fixed"
        yield Paragraph(
            Text("杭頭は固定とする。", "The head is fixed.")
            if is_fixed
            else Text("杭頭はピンとする。", "The head is pinned.")
        )
        return
    worst = max(
        (r for r in outcome.responses if r.situation.support.pile == pile), key=lambda r: r.head_moment_knm
    )
    yield Heading(
        4,
        JOINT_STIFFNESS.aside(
            Text("杭頭曲げが最大の ", "at the largest head moment: ") + f"{worst.support} / {worst.case}"
        ),
    )
    yield from working(outcome.workings.joint_at(pile, worst.situation.axial_kn).steps, 5)


def springs_name(outcome: Outcome, ground: Ground, position: Position) -> Text:
    parts = [
        as_text(next(name for name, profile in outcome.project.borings.items() if profile is ground.profile))
    ]
    if position.piles == 1:
        parts.append(Text("単杭", "single pile"))
    else:
        parts.append(Text(f"{position.piles} 本の群杭", f"group of {position.piles}"))
        if outcome.project.lateral.soil == "nonlinear":
            parts.append(Text("後方杭", "behind") if position.is_behind else Text("前方杭", "in front"))
    if ground.liquefaction:
        parts.append(
            Text("液状化を考慮 ", "liquefaction at ") + f"{ground.liquefaction.sheet['α_max']:g} m/s²"
        )
    return listed(parts)


def _springs(outcome: Outcome, pile: str) -> Iterator[Block]:
    """Each way of working out a spring is shown once, and then every stratum's result."""
    variants = [
        (ground, position, springs)
        for (name, ground, position), springs in outcome.springs.items()
        if name == pile
    ]
    yield Heading(4, SOIL_SPRINGS)
    # A pile behind others in a group has every step that a single pile has.
    ground, position, springs = max(variants, key=lambda variant: (variant[1].is_behind, variant[1].piles))
    for stratum in {stratum.layer.is_cohesive: stratum for stratum in reversed(springs.strata)}.values():
        yield Heading(
            5,
            Text("計算例：", "Example: ")
            + listed([stratum.layer.label, springs_name(outcome, ground, position)]),
        )
        yield from working(stratum.working_at_middle(ground).steps, 5)
    for ground, position, springs in variants:
        yield Heading(5, springs_name(outcome, ground, position))
        yield _strata(ground, springs)


def _strata(ground: Ground, springs: Springs) -> Table:
    def row(stratum: Stratum) -> tuple[Cell, ...]:
        sheet = stratum.working_at_middle(ground).values
        depths = np.linspace(stratum.top_m, stratum.bottom_m, 41)[1:-1]
        factors = ground.liquefaction.spring_factor(depths) if ground.liquefaction else np.ones(1)
        low, high = f"{factors.min():.2f}", f"{factors.max():.2f}"
        return (
            stratum.layer.title,
            Fixed(stratum.top_m, 2),
            Fixed(stratum.bottom_m, 2),
            *(
                Fixed(sheet[key], decimals) if key in sheet else None
                for key, decimals in (("N", 1), ("E_0", 0), ("ξ", 3), ("k_h0", 0), ("p_y", 1))
            ),
            Fixed(float(low), 2) if low == high else Text(f"{low}～{high}", f"{low}-{high}"),
        )

    headers = (
        Text("層", "Layer"),
        Text("上端 (m)", "Top (m)"),
        Text("下端 (m)", "Bottom (m)"),
        "N",
        "E0 (kN/m²)",
        "ξ",
        "kh0 (kN/m³)",
        Text("層中央の py (kN/m²)", "py at middle (kN/m²)"),
        Text("液状化による低減率", "Factor for liquefaction"),
    )
    return Table(headers, [row(stratum) for stratum in springs.strata])


def _responses(outcome: Outcome) -> Iterator[Block]:
    yield Paragraph(
        Text(
            "杭 1 本あたりの絶対値。群杭ではせん断力は平均、曲げモーメントは最大を示す。",
            "Magnitudes for one pile. In a group the shear is the mean, and the moment the largest.",
        ),
        "aside",
    )
    headers = (
        CASE,
        SUPPORT,
        Text("本数", "Piles"),
        "N (kN)",
        "Kθ (kN·m/rad)",
        Text("固定度", "Fixity"),
        Text("変位 (mm)", "Displacement (mm)"),
        "Q (kN)",
        "M (kN·m)",
    )
    for case in dict.fromkeys(response.case for response in outcome.responses):
        responses = [response for response in outcome.responses if response.case == case]
        total = sum(response.situation.support.count * response.shear_kn for response in responses)
        yield Heading(
            4, (CASE + f" {case}").aside(Text("せん断力の合計 ", "the shears add up to ") + f"{total:.1f} kN")
        )
        rows = [
            (
                case,
                r.support,
                r.situation.support.count,
                Fixed(r.situation.axial_kn, 1),
                Fixed(stiffness, 0) if 0 < (stiffness := r.rows[0].beam.head_knm_rad) < np.inf else None,
                Fixed(r.fixity, 3),
                Fixed(r.head_displacement_mm, 2),
                Fixed(r.shear_kn, 1),
                Fixed(r.head_moment_knm, 1),
            )
            for r in responses
        ]
        yield filterable(Text("杭頭の応答", "head response"), headers, rows)

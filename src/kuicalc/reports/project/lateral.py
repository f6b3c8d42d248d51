"""The lateral analysis: its model, the springs, and how the shear is shared."""

from collections.abc import Hashable, Iterator

import numpy as np

from kuicalc.core.text import Text, listed
from kuicalc.design.analysis.sway import sway
from kuicalc.design.analysis.unsupported import has_p_delta
from kuicalc.design.results.fixed_heads import beside_fixed_heads
from kuicalc.design.results.outcome import JOINT_STIFFNESS, SOIL_SPRINGS, Outcome
from kuicalc.document.blocks import Block, Cell, Fixed, Heading, Outline, Paragraph, Table, filterable
from kuicalc.document.working import working
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral.soil import Stratum
from kuicalc.mechanics.lateral.springs import Springs
from kuicalc.reports.layout import pile_title
from kuicalc.reports.project import ground_motion, pushover
from kuicalc.reports.project.springs import bed_name
from kuicalc.reports.project.summary import CASE, CHECK, PILE, SUPPORT, ratio_cell
from kuicalc.reports.settings import settings_of

_MODEL = Text(
    "各杭を地盤ばねに支持された梁とし、杭頭には、そのケースの軸力に対する接合部の回転剛性 Kθ を与える。",
    "Each pile is a beam on soil springs. A head's spring is the joint's Kθ at that pile's axial force in that case.",
)
_AS_A_LIST = Text(
    "剛床によりすべての杭頭の水平変位を等しくして、杭頭せん断力の合計をそのケースの水平力に釣り合わせる。"
    "群杭では本数の平方根（切捨て）を前方杭、残りを後方杭とし、厳しい方で検定する。",
    "A rigid floor gives all heads one displacement, and their shears add up to the case's. In a group the square root of the "
    "number of piles, rounded down, stand in front and the rest behind; checks take the worse.",
)
_ON_A_PLAN = Text(
    "杭頭は剛床とともに動き、そのせん断力がそのケースの水平力に釣り合う。群杭と前方杭・後方杭は、杭の位置と加力方向から定め、杭ごとに検定する。",
    "The heads move with a rigid floor, and their shears balance the case's. The piles' places and the shear's direction say "
    "which are a group and which stand behind, and each pile is checked.",
)
_LAWS = {
    "nonlinear": Text(
        "地盤反力度は p = kh0·min(kh/kh0 の上限, (y/1 cm)^(-1/2))·y とし、塑性水平地盤反力度 py で頭打ちとする。",
        "The soil pressure is p = kh0·min(cap on kh/kh0, (y/1 cm)^(-1/2))·y, up to the limit pressure py.",
    ),
    "linear": Text("地盤反力度は p = kh0·y とする。", "The soil pressure is p = kh0·y."),
    "head-displacement": Text(
        "地盤反力度は p = kh·y とし、すべての層で kh = kh0·min(kh/kh0 の上限, (y0/1 cm)^(-1/2)) とする。"
        "y0 は杭頭変位で、収束するまで繰り返す。",
        "The soil pressure is p = kh·y, with kh = kh0·min(cap on kh/kh0, (y0/1 cm)^(-1/2)) in every layer. "
        "y0 is the head's displacement, found by iteration.",
    ),
}


def blocks(outcome: Outcome, outline: Outline) -> Iterator[Block]:
    project = outcome.project
    if not any(case.is_lateral for case in project.cases.values()):
        yield Paragraph(Text("水平力のあるケースはない。", "No case has a shear."))
        return
    yield outline.heading(2, Text("解析モデル", "Model"))
    yield Paragraph(
        _MODEL.then(_ON_A_PLAN if project.is_laid_out else _AS_A_LIST).then(_LAWS[project.lateral.soil])
    )
    yield Table((), [(s.label, s.value, s.unit) for s in settings_of(project.lateral)], shares=(3, 1, 3))
    with_p_delta = [
        name
        for name, case in project.cases.items()
        if case.is_lateral and has_p_delta(outcome.workings, name)
    ]
    yield Paragraph(
        Text("P-Δ 効果を考慮したケース：", "Cases with P-Δ: ")
        + (listed(with_p_delta) if with_p_delta else Text("なし", "none"))
    )
    yield from ground_motion.blocks(outcome)
    for pile in dict.fromkeys(pile for pile, *_ in outcome.springs):
        yield outline.heading(2, pile_title(pile))
        yield from _joint(outcome, pile)
        yield from _springs(outcome, pile)
    yield outline.heading(2, Text("杭頭の応答", "Response of the heads"))
    unsolved = Paragraph(
        Text(
            "解の得られたケースはない。理由は第 1 章に示す。", "No case could be solved. Chapter 1 says why."
        )
    )
    yield from _responses(outcome) if outcome.responses else [unsolved]
    yield from _with_fixed_heads(outcome)
    if outcome.sequences:
        yield outline.heading(2, Text("終局時の増分解析", "Pushover"))
        yield from pushover.blocks(outcome.sequences)


def _joint(outcome: Outcome, pile: str) -> Iterator[Block]:
    if outcome.project.piles[pile].restraint != "joint":
        is_fixed = outcome.project.piles[pile].restraint == "fixed"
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


def _springs(outcome: Outcome, pile: str) -> Iterator[Block]:
    """The soil springs. Each way of working out a spring is shown once, and then every stratum's result."""
    beds = {bed_name(outcome, bed): bed for bed in outcome.springs if bed.pile == pile}
    yield Heading(4, SOIL_SPRINGS)
    # A pile behind others in a group has every step that a single pile has.
    name, bed = max(
        beds.items(),
        key=lambda named: (named[1].position.is_behind, named[1].position.piles, named[1].is_ultimate),
    )
    examples: dict[Hashable, Stratum] = {}
    for stratum in (
        s
        for one in (bed, *beds.values())
        for s in outcome.springs[one].strata
        if s.layer.py_table or one is bed
    ):
        examples.setdefault(stratum.layer.py_table or stratum.layer.is_cohesive, stratum)
    for stratum in examples.values():
        yield Heading(
            5,
            stratum.layer.label
            if stratum.layer.py_table
            else Text("計算例：", "Example: ") + listed([stratum.layer.label, name]),
        )
        yield from working(stratum.working_at_middle(bed.ground).steps, 5)
    for name, bed in beds.items():
        yield Heading(5, name)
        yield _strata(bed.ground, outcome.springs[bed])


def _strata(ground: Ground, springs: Springs) -> Table:
    def row(stratum: Stratum) -> tuple[Cell, ...]:
        sheet = stratum.working_at_middle(ground).values
        depths = np.linspace(stratum.top_m, stratum.bottom_m, 41)[1:-1]
        factors = ground.shaking.spring_factor(depths) if ground.shaking else np.ones(1)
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
        if floor := sway(outcome.workings, case).floor:
            total = float(np.hypot(*floor.heads.shear_kn.sum(axis=0)))
        yield Heading(
            4, (CASE + f" {case}").aside(Text("せん断力の合計 ", "the shears add up to ") + f"{total:.1f} kN")
        )
        if softened := sway(outcome.workings, case).softened.values():
            factors = sorted({f"{beam.springs.stiffest:.4f}" for beam in softened})
            span = listed(dict.fromkeys([factors[0], factors[-1]]))
            yield Paragraph(Text("杭頭変位による kh/kh0：", "kh/kh0, by the head's displacement: ") + span)
        rows = [
            (
                case,
                r.support,
                r.situation.support.count,
                Fixed(r.situation.axial_kn, 1),
                Fixed(r.rows[r.situation.member or 0].beam.head_knm_rad, 0)
                if r.situation.pile.restraint == "joint"
                else None,
                Fixed(r.fixity, 3),
                Fixed(r.head_displacement_mm, 2),
                Fixed(r.shear_kn, 1),
                Fixed(r.head_moment_knm, 1),
            )
            for r in responses
        ]
        yield filterable(Text("杭頭の応答", "head response"), headers, rows)


def _with_fixed_heads(outcome: Outcome) -> Iterator[Block]:
    if not (pairs := beside_fixed_heads(outcome)):
        return
    yield Heading(4, Text("参考：杭頭を固定とした場合の検定比", "For reference: the ratios with fixed heads"))
    yield Paragraph(
        Text(
            "長期・短期の最大値を示す。判定には接合部の回転剛性による値を用いる。",
            "The largest of the long- and short-term cases. The verdict rests on the joint's spring.",
        ),
        "aside",
    )
    yield Table(
        (PILE, CHECK, Text("接合部の回転剛性", "With the joint's spring"), Text("固定", "Fixed")),
        [(spring.pile, spring.subject, ratio_cell(spring), ratio_cell(fixed)) for spring, fixed in pairs],
    )

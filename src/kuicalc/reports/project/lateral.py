"""The lateral analysis: its model, each pile type's response, and the joints' stiffness."""

from collections.abc import Iterator

from kuicalc.core.text import Text, listed
from kuicalc.design.results.chapters import JOINT_STIFFNESS, SOIL_SPRINGS, Chapter
from kuicalc.design.results.lateral import HeadResponse, most_bent
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Block, Cell, Fixed, Heading, Paragraph, Records, Table
from kuicalc.mechanics.catalog.terms import TERM_NAMES, Term
from kuicalc.reports.layout import fixed_if_any, folded, grouped
from kuicalc.reports.project import checks, ground_motion, springs
from kuicalc.reports.project.charts import caption_for, response_figure
from kuicalc.reports.project.plan_tables import FLOOR, floor_table
from kuicalc.reports.project.report import Report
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
_RESTRAINTS = {
    "fixed": Text("杭頭は固定とする。", "The head is fixed."),
    "pinned": Text("杭頭はピンとする。", "The head is pinned."),
}
_RESPONSE, _FIXITY = Text("杭頭の応答", "Response of the heads"), Text("固定度", "Fixity")
_RESPONSE_HEADERS = (
    CASE,
    SUPPORT,
    Text("本数", "Piles"),
    "N (kN)",
    "Kθ (kN·m/rad)",
    _FIXITY,
    "y0 (mm)",
    "Q (kN)",
    "M0 (kN·m)",
)
_MAGNITUDES = Text(
    "杭 1 本あたりの絶対値。群杭ではせん断力は平均、曲げモーメントは最大を示す。",
    "Magnitudes for one pile. In a group the shear is the mean, and the moment the largest.",
)
_WORST_ONLY = Text(
    "支点ごとに、許容応力度設計で杭頭曲げが最大のケースを示す。",
    "Each support has the allowable-stress case in which its heads bend most.",
)
_FLOOR = Text(
    "剛床は X、Y 方向に動き、回転する。各杭は杭頭が動いた向きの面内で曲がるものとし、検定には合力を用いる。"
    "剛心は各杭の割線剛性の中心、偏心率は偏心距離／弾力半径である。回転は反時計回りを正とする。",
    "The rigid floor moves in X and Y, and turns. Each pile bends in the plane in which its head has moved, and checks take the "
    "resultants. The centre is that of the piles' secant stiffnesses, and the ratio is the eccentricity over their radius of "
    "gyration. A positive turn is anticlockwise.",
)
_CHANG = Text(
    "杭符号、ボーリング、荷重の区分ごとに、杭頭曲げが最大の杭を示す。kh は杭頭から 1/β までの kh0 の平均（群杭と液状化による低減を含む）、"
    "β = (kh·B/4EI)^(1/4) で、参考値である。終局時の EI は中詰めを含む。"
    "y0、M0、地中部の最大曲げ Mmax とその深さは解析による。",
    "For each pile type, boring and term, the pile whose head bends most. kh is the mean of kh0 over 1/β below the head, reduced for "
    "the group and for liquefaction, and β = (kh·B/4EI)^(1/4); both are for reference. At ultimate, EI counts any infill. "
    "y0, M0, and the largest moment in the ground, "
    "Mmax, with its depth, are from the analysis.",
)
_TERMS_IN_FIGURES: tuple[Term, ...] = ("short", "ultimate", "long")
_UNSOLVED = Text(
    "解の得られたケースはない。理由は各章の検定結果に示す。",
    "No case could be solved. Each chapter's results say why.",
)


def blocks(report: Report) -> Iterator[Block]:
    outcome, project = report.outcome, report.project
    if not any(case.is_lateral for case in project.cases.values()):
        yield Paragraph(Text("水平力のあるケースはない。", "No case has a shear."))
        yield from checks.blocks(report, Chapter.LATERAL)
        return
    yield report.section(Text("解析モデル", "Model"))
    yield from _model(report)
    if not outcome.responses:
        yield Paragraph(_UNSOLVED)
    else:
        yield report.section(Text("杭の特性値と応力", "Characteristic values and forces"))
        yield from (Paragraph(_CHANG, "aside"), _characteristics(outcome))
        yield from _figures(report)
        yield from _responses(report)
        yield from _with_fixed_heads(outcome)
        if floors := list(floor_table(outcome)):
            yield from (report.section(FLOOR), Paragraph(_FLOOR))
            yield from floors
        yield report.section(SOIL_SPRINGS.title)
        yield from springs.blocks(report)
        yield report.section(JOINT_STIFFNESS.title)
        yield from _joints(report)
    yield from checks.blocks(report, Chapter.LATERAL)


def _model(report: Report) -> Iterator[Block]:
    project = report.project
    sharing = _ON_A_PLAN if project.is_laid_out else _AS_A_LIST
    with_p_delta = [name for name, case in report.outcome.lateral.items() if case.has_p_delta]
    cases = listed(with_p_delta) if with_p_delta else Text("なし", "none")
    p_delta = Text("P-Δ 効果を考慮したケース：", "Cases with P-Δ: ") + cases + Text("。", ".")
    yield Paragraph(_MODEL.then(sharing).then(_LAWS[project.lateral.soil]).then(p_delta))
    if given := [
        s for s in settings_of(project.lateral) if not s.is_default and s.place not in ("soil", "p_delta")
    ]:
        yield Table((), [(s.label, s.value, s.unit) for s in given], shares=(3, 1, 3))
    yield from ground_motion.blocks(report)


def _head_moment(response: HeadResponse) -> float:
    return response.head_moment_knm


def _characteristics(outcome: Outcome) -> Table:
    every = ((r, one) for one in outcome.on_each_log or (outcome,) for r in one.responses)
    groups = grouped(
        every, lambda pair: (pair[0].pile, outcome.foundation.logs[pair[0].boring], pair[0].term)
    )
    rows: list[tuple[Cell, ...]] = []
    for key in sorted(groups):
        r, source = max(groups[key], key=lambda pair: (pair[0].head_moment_knm, pair[0].max_shear_kn))
        c, length = source.characteristics[r.support, r.case], outcome.foundation.piles[r.pile].length_m
        values = (
            (c.width_m, 3),
            (c.bending_knm2, 0),
            (c.kh_kn_m3, 0),
            (c.beta_per_m, 3),
            (c.beta_per_m * length, 2),
            (r.fixity, 2),
            (c.shear_kn, 1),
            (r.head_displacement_mm, 1),
            (r.head_moment_knm, 1),
            (c.peak_knm, 1),
            (c.peak_depth_m, 2),
        )
        rows.append(
            (f"{r.pile} / {r.boring}", f"{r.support} / {r.case}", *(Fixed(*value) for value in values))
        )
    headers = (
        Text("杭符号\nボーリング", "Pile\nboring"),
        Text("支点\nケース", "Support\ncase"),
        "B\n(m)",
        "EI\n(kN·m²)",
        "kh\n(kN/m³)",
        "β\n(1/m)",
        "βL",
        _FIXITY,
        "Q\n(kN)",
        "y0\n(mm)",
        "M0\n(kN·m)",
        "Mmax\n(kN·m)",
        Text("深さ\n(m)", "Depth\n(m)"),
    )
    return Table(headers, rows)


def _figures(report: Report) -> Iterator[Block]:
    """The standard report has each pile type in the first term that has a shear, which is its allowable-stress design."""
    for pile, responses in grouped(report.outcome.responses, lambda r: r.pile).items():
        by_term = grouped(responses, lambda r: r.term)
        terms = [term for term in _TERMS_IN_FIGURES if term in by_term]
        for term in terms if report.is_full else terms[:1]:
            title = caption_for(
                pile, "変位・曲げモーメント・せん断力の分布", "displacement, moment and shear with depth"
            )
            yield response_figure(title.aside(TERM_NAMES[term]), report.foundation.piles[pile], by_term[term])


def _joints(report: Report) -> Iterator[Block]:
    by_pile = grouped(report.outcome.responses, lambda r: r.pile)
    by_restraint = grouped(by_pile, lambda pile: report.foundation.piles[pile].restraint)
    for restraint, words in _RESTRAINTS.items():
        if restraint in by_restraint:
            yield Paragraph(listed(by_restraint[restraint]) + Text("：", ": ") + words)
    worst = [max(by_pile[pile], key=_head_moment) for pile in by_restraint.get("joint", ())]
    for one in worst if report.is_full else sorted(worst, key=_head_moment)[-1:]:
        pile, where = one.pile, f"{one.support} / {one.case}"
        yield Heading(
            4, (Text("杭頭曲げが最大のケース：", "At the largest head moment: ") + where).aside(pile)
        )
        yield from report.new_working(report.outcome.joints[one.support, one.case].steps, where)


def _response_row(r: HeadResponse) -> tuple[Cell, ...]:
    return (
        r.case,
        r.support,
        r.piles,
        Fixed(r.axial_kn, 1),
        fixed_if_any(r.joint_knm_rad, 0),
        Fixed(r.fixity, 3),
        Fixed(r.head_displacement_mm, 2),
        Fixed(r.shear_kn, 1),
        Fixed(r.head_moment_knm, 1),
    )


def response_records(outcome: Outcome) -> Records:
    return Records(_RESPONSE, _RESPONSE_HEADERS, lambda: [*map(_response_row, outcome.responses)])


def _responses(report: Report) -> Iterator[Block]:
    outcome = report.outcome
    yield Heading(4, _RESPONSE)
    yield Paragraph(_MAGNITUDES if report.is_full else _MAGNITUDES.then(_WORST_ONLY), "aside")
    by_case = grouped(outcome.responses, lambda r: r.case)
    if report.is_full:
        shown = [r for responses in by_case.values() for r in responses]
    else:
        shown = [*map(most_bent, grouped(outcome.responses, lambda r: r.support).values())]
    yield Table(_RESPONSE_HEADERS, [*map(_response_row, shown)])
    totals = []
    for case in by_case:
        totals.append(f"{case} {outcome.lateral[case].carried_kn:.1f} kN")
        if factors := [f"{factor:.4f}" for factor in outcome.lateral[case].softened]:
            span = listed(dict.fromkeys([factors[0], factors[-1]]))
            yield Paragraph(
                case + Text(" の杭頭変位による kh/kh0：", ": kh/kh0, by the head's displacement, is ") + span,
                "aside",
            )
    yield Paragraph(
        Text("全杭のせん断力の合計：", "All the piles' shears add up to: ") + listed(totals), "aside"
    )


def _with_fixed_heads(outcome: Outcome) -> Iterator[Block]:
    if not (pairs := outcome.with_fixed_heads):
        return
    yield Heading(4, Text("参考：杭頭を固定とした場合の検定比", "For reference: the ratios with fixed heads"))
    yield Paragraph(
        Text(
            "長期・短期の最大値を示す。判定には接合部の回転剛性による値を用いる。",
            "The largest of the long- and short-term cases. The verdict rests on the joint's spring.",
        ),
        "aside",
    )
    rows = [(spring.pile, spring.subject, ratio_cell(spring), ratio_cell(fixed)) for spring, fixed in pairs]
    yield folded(Table((PILE, CHECK, Text("回転ばね", "Spring"), Text("固定", "Fixed")), rows))

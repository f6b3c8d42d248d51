"""Each pile type's charts. Their number does not grow with the number of supports."""

from collections.abc import Iterator

from kuicalc.core.text import Text
from kuicalc.design.results import diagrams
from kuicalc.design.results.outcome import HeadResponse, Outcome
from kuicalc.document.blocks import Block, Figure, Fixed, Heading, Outline, filterable
from kuicalc.document.charts import DASHES, Curve, curves_figure
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.mechanics.head.joint import moment_rotation
from kuicalc.reports.figures import charts
from kuicalc.reports.layout import NONE, chunks, pile_title
from kuicalc.reports.project.summary import CASE, SUPPORT


def blocks(outcome: Outcome, outline: Outline) -> Iterator[Block]:
    for name in outcome.by_pile:
        yield outline.heading(2, pile_title(name))
        figures: list[Block] = [*_figures(outcome, name)]
        yield from figures or [NONE]


def _figures(outcome: Outcome, name: str) -> Iterator[Block]:
    findings = outcome.by_pile[name]
    responses = [response for response in outcome.responses if response.situation.support.pile == name]

    def caption(ja: str, en: str) -> Text:
        return f"{name} " + Text(ja, f"- {en}")

    for term, term_name in TERM_NAMES.items():
        if of_term := [response for response in responses if response.situation.term == term]:
            title = caption(
                "変位・曲げモーメント・せん断力の分布", "displacement, moment and shear with depth"
            ).aside(term_name)
            yield response_figure(title, of_term)
    for parts in chunks(diagrams.interactions(findings), charts.MOST_INTERACTIONS):
        yield charts.interaction_figure(
            caption("N–M 曲線と全ケースの応答", "N–M limits, with every demand"), parts
        )
    if responses and outcome.project.piles[name].restraint == "joint":
        yield joint_figure(
            caption("杭頭接合部の M–θ 関係（点は応答）", "M–θ of the joint, with the response marked"),
            responses,
        )
    if tensions := list(diagrams.tension_diagrams(findings)):
        yield charts.tension_figure(
            caption("引張力の深さ方向の分布と引張耐力", "tension with depth, against capacity"), tensions
        )
    if transfers := [(s, transfer) for s, transfer in outcome.transfers if s.support.pile == name]:
        yield Heading(
            4, Text("引抜きの荷重伝達解析による杭頭変位", "Rise of the head in uplift, by load transfer")
        )
        yield filterable(
            Text("引抜き変位", "rise in uplift"),
            (SUPPORT, CASE, Text("引抜き力 (kN)", "Pull (kN)"), Text("杭頭変位 (mm)", "Rise (mm)")),
            [
                (s.support.name, s.case_name, Fixed(-s.axial_kn, 1), Fixed(float(t.displacement_mm[0]), 2))
                for s, t in transfers
            ],
        )
    if wings := list(diagrams.wing_diagrams(findings)):
        yield charts.wing_figure(
            caption("先端翼の半径方向の応力度分布", "stress along the wing's radius"), wings
        )


def _largest_moment(response: HeadResponse) -> float:
    return max(float(abs(row.deflection.moment_knm).max()) for row in response.rows)


def response_figure(caption: Text, responses: list[HeadResponse]) -> Figure:
    """Displacement, moment and shear with depth.

    In each boring the pile that bends most, and the one whose head bends least.
    """
    borings: dict[str, list[HeadResponse]] = {}
    for response in responses:
        borings.setdefault(response.situation.support.boring, []).append(response)
    most = sorted(
        (max(group, key=_largest_moment) for group in borings.values()), key=_largest_moment, reverse=True
    )
    piles = {}
    for response in [*most[: len(DASHES) - 1], min(responses, key=lambda r: r.head_moment_knm)]:
        deflection = max((row.deflection for row in response.rows), key=lambda d: abs(d.moment_knm).max())
        piles[f"{charts.situation_name(response.situation)} / {response.situation.support.boring}"] = (
            deflection
        )
    return charts.depth_figure(caption, list(piles.items()), responses[0].situation.pile.edges_m[1:-1])


def joint_figure(caption: Text, responses: list[HeadResponse]) -> Figure:
    """The joint's M–θ at the least and the greatest axial force of each term."""
    curves = {}
    for term in TERM_NAMES:
        by_force = sorted(
            (r for r in responses if r.situation.term == term), key=lambda r: r.situation.axial_kn
        )
        for response in by_force[:1] + by_force[-1:]:
            situation = response.situation
            sheet = situation.workings.joint_at(situation.support.pile, situation.axial_kn)
            label = f"N = {situation.axial_kn:.0f} kN, {charts.situation_name(situation)}"
            rotation = max(
                row.demands.joint_rad if row.demands else response.head_moment_knm / sheet["K_θ"]
                for row in response.rows
            )
            point = (rotation, response.head_moment_knm)
            rotations, moments = zip(*moment_rotation(sheet), strict=True)
            curves[label] = Curve(label, rotations, moments, point)
    return curves_figure(caption, charts.ROTATION, charts.MOMENT, list(curves.values()))

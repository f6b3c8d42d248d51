"""The chapters of the pile's own parts: its body and wing, and its head. Their figures do not grow with the supports."""

from collections.abc import Iterator

from kuicalc.core.text import Text
from kuicalc.design.results.chapters import Chapter
from kuicalc.design.results.finding import Finding
from kuicalc.document.blocks import Block, Fixed, Heading, filterable
from kuicalc.reports.figures import charts
from kuicalc.reports.figures.head import head_figure
from kuicalc.reports.figures.tip import tip_figure
from kuicalc.reports.layout import chunks
from kuicalc.reports.project import checks
from kuicalc.reports.project.charts import caption_for, joint_figure
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.summary import CASE, SUPPORT, worst_of

_INTERACTION = Text("N–M 曲線", "N–M diagrams")


def body_blocks(report: Report) -> Iterator[Block]:
    yield from checks.results(report, Chapter.BODIES)
    yield from _interactions(report, of_bodies=True)
    yield from checks.workings(report, Chapter.BODIES)
    if not report.is_full:
        return
    yield report.section(Text("杭先端と引張力の図", "Figures of the tips, and of tension"))
    for name, findings in report.outcome.by_pile.items():
        yield tip_figure(name, report.foundation.piles[name])
        yield from _wing_and_tension(report, name, findings)


def head_blocks(report: Report) -> Iterator[Block]:
    yield from checks.results(report, Chapter.HEADS)
    yield from _interactions(report, of_bodies=False)
    names = list(report.outcome.by_pile)
    if not report.is_full:
        findings = [f for of_check in checks.of_chapter(report, Chapter.HEADS) for f in of_check]
        names = [name for name in names if findings and name == worst_of(findings).pile]
    if names:
        yield report.section(Text("杭頭の詳細", "Details of the heads"))
    for name in names:
        pile = report.foundation.piles[name]
        yield head_figure(name, pile, with_plan=report.is_full)
        responses = [r for r in report.outcome.responses if r.pile == name]
        if report.is_full and responses and pile.restraint == "joint":
            title = caption_for(
                name, "杭頭接合部の M–θ 関係（点は応答）", "M–θ of the joint, with the response marked"
            )
            yield joint_figure(title, report.outcome.joints, responses)
    yield from checks.workings(report, Chapter.HEADS)


def _interactions(report: Report, of_bodies: bool) -> Iterator[Block]:
    parts = [
        part._replace(part=f"{name} " + part.part)
        for name, findings in report.outcome.by_pile.items()
        for part in report.outcome.diagrams.interactions(
            [f for f in findings if (f.segment is not None) == of_bodies]
        )
    ]
    if parts:
        yield report.section(_INTERACTION)
    for some in chunks(parts, charts.MOST_INTERACTIONS):
        yield charts.interaction_figure(Text("N–M 曲線と全ケースの応答", "N–M limits, with every case"), some)


def _wing_and_tension(report: Report, name: str, findings: list[Finding]) -> Iterator[Block]:
    if wings := list(report.outcome.diagrams.wing_diagrams(findings)):
        yield charts.wing_figure(
            caption_for(name, "先端翼の半径方向の応力度分布", "stress along the wing's radius"), wings
        )
    if tensions := list(report.outcome.diagrams.tension_diagrams(findings)):
        title = caption_for(name, "引張力の深さ方向の分布と引張耐力", "tension with depth, against capacity")
        yield charts.tension_figure(title, tensions)
    pulls = {(f.support, f.case): -f.axial_kn for f in findings if f.name == "ground-uplift"}
    if uplifts := [one for one in report.outcome.uplifts if (one.support, one.case) in pulls]:
        yield Heading(
            4, Text("引抜きの荷重伝達解析による杭頭変位", "Rise of the head in uplift, by load transfer")
        )
        yield filterable(
            Text("引抜き変位", "rise in uplift"),
            (SUPPORT, CASE, Text("引抜き力 (kN)", "Pull (kN)"), Text("杭頭変位 (mm)", "Rise (mm)")),
            [
                (
                    one.support,
                    one.case,
                    Fixed(pulls[one.support, one.case], 1),
                    Fixed(one.head_displacement_mm, 2),
                )
                for one in uplifts
            ],
        )

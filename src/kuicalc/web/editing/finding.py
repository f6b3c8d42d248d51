"""One finding as the page shows it: its working, its remedies and its charts."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from kuicalc.core.errors import CalculationError
from kuicalc.core.text import Language, Text, as_text
from kuicalc.design.input.acceptance import cases_concerned
from kuicalc.design.results.finding import Finding
from kuicalc.design.results.outcome import Outcome
from kuicalc.design.sizing.charts import capacity
from kuicalc.document.blocks import VERDICT_WORDS, Block, Figure, cell_text
from kuicalc.document.canvas import Canvas
from kuicalc.document.working import working
from kuicalc.files.project.acceptances import limits_of
from kuicalc.files.project.draft import Draft
from kuicalc.reports import design_chart
from kuicalc.reports.evidence import evidence_lines
from kuicalc.reports.figures import charts
from kuicalc.reports.figures.head import head_figure
from kuicalc.reports.figures.plan import ratio_plan
from kuicalc.reports.figures.tip import tip_figure
from kuicalc.reports.project import vertical
from kuicalc.reports.project.charts import joint_figure, response_figure
from kuicalc.web.editing.places import place_record
from kuicalc.web.editing.remedies import remedies
from kuicalc.web.editing.verdicts import mark, title_of
from kuicalc.web.editing.wording import worded_view, wording

_ON_THE_PLAN = (
    "ground-bearing",
    "differential-settlement",
    "pile-spacing",
    "head-displacement",
    "body-stress",
)
_MOST_ON_A_SMALL_PLAN = 60  # supports; more are seen better in the plan's own view, and are slow to draw
_OPEN = ("not-checked", "out-of-scope")


def _siblings(outcome: Outcome, finding: Finding) -> dict[int, Finding]:
    return {
        at: f
        for at, f in enumerate(outcome.findings)
        if (f.support, f.name) == (finding.support, finding.name)
    }


def working_of(outcome: Outcome, draft: Draft, index: int, language: Language) -> dict[str, Any]:
    """A finding's working, with its other `cases`. One that `may_accept` has no result, and the engineer may answer for it."""
    finding, comparison = outcome.findings[index], outcome.findings[index].comparison
    may_accept = finding.verdict in _OPEN
    said = [text for text in (finding.reason, None if may_accept else finding.advice) if text]
    blocks: list[Block] = (
        [*working(sheet.steps, 3), *evidence_lines([finding], outcome.foundation.piles)]
        if (sheet := finding.sheet)
        else []
    )
    siblings = _siblings(outcome, finding)
    return mark(index, finding, language) | {
        "name": finding.name,
        "title": title_of(finding)[language],
        "verdict_text": VERDICT_WORDS[finding.verdict][language],
        "amounts": comparison
        and f"{cell_text(comparison.demand, language)} / {cell_text(comparison.capacity, language)} {comparison.unit}",
        "cases": [
            mark(at, one, language) | {"label": _case_label(one, number)[language]}
            for number, (at, one) in enumerate(siblings.items(), 1)
        ],
        "said": list(map(wording(draft, language), said)),
        "html": worded_view(blocks, outcome.project).markup(language),
        "remedies": [place_record(one, draft, language) for one in remedies(finding, outcome.foundation)],
        "may_accept": may_accept,
        "about_support": finding.support,
        "about_cases": cases_concerned(finding.case, finding.reason) if limits_of(finding.name) else (),
        "open_supports": len(
            {f.support for f in outcome.findings if f.name == finding.name and f.verdict in _OPEN} - {None}
        ),
    }


def _case_label(finding: Finding, number: int) -> Text:
    case = as_text(finding.case or str(number))
    return case + " " + finding.part if finding.part else case


def _capacity_figure(outcome: Outcome, finding: Finding, tip_m: float) -> Figure:
    foundation, ground = outcome.foundation, finding.boring or ""
    alone = replace(foundation.built, borings=foundation.site.as_borings([ground]))
    chart = capacity(alone, {"pile": finding.pile, "boring": ground})
    plain = design_chart.chart_figure(chart)

    def draw(canvas: Canvas) -> None:
        plain.draw(canvas)
        canvas.paper.axes[0].plot(abs(finding.axial_kn), tip_m, "o", color="black", markersize=6)

    remark = Text(
        "長期の地盤による。点はこの杭の軸力と先端深さ",
        "in the long term's ground; the point is this pile's force and tip",
    )
    return Figure(chart.title + Text("：", ", ") + remark, 105, draw)


def figures_of(outcome: Outcome, index: int) -> Iterator[Figure]:
    finding = outcome.findings[index]
    if not (name := finding.pile):
        return
    pile, diagrams, part = outcome.foundation.piles[name], outcome.diagrams, finding.name.partition("-")[0]
    siblings: Sequence[Finding] = list(_siblings(outcome, finding).values())
    in_case = [f for f in siblings if f.case == finding.case]
    source = outcome.source_of(finding)
    responses = [r for r in source.responses if (r.support, r.case) == (finding.support, finding.case)]
    figures: list[Figure] = []
    if parts := diagrams.interactions([f for f in siblings if f.segment == finding.segment]):
        figures.append(
            charts.interaction_figure(
                Text("N–M 曲線と、この支点の応答", "N–M limits, with this support's demands"), parts
            )
        )
    if tensions := list(diagrams.tension_diagrams(in_case)):
        figures.append(
            charts.tension_figure(
                Text("引張力の分布と引張耐力", "Tension with depth, against capacity"), tensions
            )
        )
    if wings := list(diagrams.wing_diagrams([finding])):
        figures.append(
            charts.wing_figure(Text("先端翼の応力度分布", "Stress along the wing's radius"), wings)
        )
    if (
        responses
        and finding.batch
        and {"M", "Q", "θ", "θ_h"} & finding.batch.values.keys()
        and part != "wing"
        and "R_bt" not in finding.batch.values
    ):
        if part == "joint" and pile.restraint == "joint":
            figures.append(
                joint_figure(Text("杭頭接合部の M–θ 関係", "M–θ of the joint"), source.joints, responses)
            )
        figures.append(
            response_figure(
                Text("変位・曲げモーメント・せん断力の分布", "Displacement, moment and shear with depth"),
                pile,
                responses,
            )
        )
    if finding.batch and finding.name.endswith("settlement"):
        curve = outcome.curves[name, finding.boring or ""]
        figures.append(
            vertical.settlement_figure([vertical.marked_curve(name, curve, max(finding.axial_kn, 0.0))])
        )
    elif finding.batch and finding.name == "negative-friction":
        figures = [
            vertical.drag_figure([(f"{name} / {charts.place_name(finding)}", outcome.drags[finding.place])])
        ]
    elif part == "ground":
        with suppress(CalculationError):
            figures.append(_capacity_figure(outcome, finding, pile.tip_depth_m))
    is_legible = outcome.project.has_plan and len(outcome.project.supports) <= _MOST_ON_A_SMALL_PLAN
    if is_legible and (part == "cap" or finding.name in _ON_THE_PLAN):
        alike = sorted((f for f in outcome.findings if f.name == finding.name), key=lambda f: f.severity)
        floor = source.floors.get(finding.case or "")
        figures.append(ratio_plan(outcome.foundation, {f.support: f for f in alike}, floor, finding.title))
    yield from figures or [(head_figure if part in ("head", "joint", "cap") else tip_figure)(name, pile)]

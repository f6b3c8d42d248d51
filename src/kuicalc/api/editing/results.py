"""A check's verdicts as the page shows them, and one finding's working and charts."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from kuicalc.api.editing.workspace import Workspace
from kuicalc.api.view import View
from kuicalc.core.errors import CalculationError, Problem, kind_of
from kuicalc.core.text import Language, Text, say
from kuicalc.design.analysis.pile_curve import curve_of
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks import CHECKS, drag
from kuicalc.design.checks.check import Finding
from kuicalc.design.results import diagrams, on_plan
from kuicalc.design.results.outcome import Outcome
from kuicalc.design.sizing.charts import capacity
from kuicalc.document.blocks import VERDICT_WORDS, Block, Figure, Paragraph, cell_text
from kuicalc.document.canvas import Canvas
from kuicalc.document.working import working
from kuicalc.reports import design_chart, readings
from kuicalc.reports.evidence import evidence_lines
from kuicalc.reports.figures import charts
from kuicalc.reports.figures.head import head_figure
from kuicalc.reports.figures.plan import ratio_plan
from kuicalc.reports.figures.tip import tip_figure
from kuicalc.reports.project import vertical
from kuicalc.reports.project.charts import joint_figure, response_figure
from kuicalc.reports.project.coverage import coverage_blocks
from kuicalc.reports.project.summary import ratio_cell, tally

_ORDER = {check.name: index for index, check in enumerate(CHECKS)}
_ON_THE_PLAN = (
    "ground-bearing",
    "differential-settlement",
    "pile-spacing",
    "head-displacement",
    "body-stress",
)
_OPEN = ("not-checked", "out-of-scope")


def problem_records(
    problems: Iterable[Problem], workspace: Workspace, language: Language
) -> list[dict[str, Any]]:
    """Problems as the page shows them.

    `place` is a key's path, by which the page finds the field. `file` is empty for the project's own.

    Problems with the same `kind` are told as one.
    """
    kinds: dict[tuple[str, str], int] = {}
    return [
        {
            "place": say(problem.place, language),
            "file": "" if problem.file in ("", str(workspace.path)) else workspace.shown_name(problem.file),
            "message": problem.message[language],
            "kind": kinds.setdefault(kind_of(problem), len(kinds)),
        }
        for problem in problems
    ]


def _mark(index: int, finding: Finding, language: Language) -> dict[str, Any]:
    ratio = ratio_cell(finding)
    text = cell_text(ratio, language) if ratio else VERDICT_WORDS[finding.verdict][language]
    return {"index": index, "verdict": finding.verdict, "ratio": finding.ratio, "text": text}


def verdicts(outcome: Outcome, language: Language) -> dict[str, Any]:
    """The table of results: for each support and check, the worst of its cases and segments."""
    findings, worst = outcome.findings, dict[tuple[str | None, str], int]()
    severities = [finding.severity for finding in findings]
    for index, finding in enumerate(findings):
        if severities[index] >= severities[worst.setdefault((finding.support, finding.name), index)]:
            worst[finding.support, finding.name] = index
    titles = {
        findings[index].name: findings[index].title[language]
        for index in worst.values()
        if findings[index].support
    }
    names, top = sorted(titles, key=_ORDER.__getitem__), max(worst.values(), key=severities.__getitem__)
    return {
        "verdict": outcome.verdict,
        "verdict_text": VERDICT_WORDS[outcome.verdict][language],
        "tally": tally(outcome)[language],
        "worst": _mark(top, findings[top], language) | {"title": _title(findings[top])[language]},
        "checks": [(name, titles[name]) for name in names],
        "rows": [
            {
                "support": support.name,
                "pile": support.pile,
                "count": support.count,
                "cells": [
                    None
                    if (at := worst.get((support.name, name))) is None
                    else _mark(at, findings[at], language)
                    for name in names
                ],
            }
            for support in outcome.project.supports
        ],
        "building": [
            _mark(at, findings[at], language) | {"title": findings[at].title[language]}
            for (support, _), at in worst.items()
            if support is None
        ],
        "warnings": [warning[language] for warning in outcome.warnings],
        "tables": View(readings.reading_blocks(outcome.project.readings)).markup(language),
        "coverage": View(coverage_blocks(outcome.coverage, 4)).markup(language),
        "open_checks": sorted({f.name for f in findings if f.verdict in _OPEN}),
    }


def _title(finding: Finding) -> Text:
    return f"{finding.support} / {finding.case}  " + finding.subject if finding.support else finding.subject


def _siblings(outcome: Outcome, finding: Finding) -> dict[int, Finding]:
    return {
        at: f
        for at, f in enumerate(outcome.findings)
        if (f.support, f.name) == (finding.support, finding.name)
    }


def working_of(outcome: Outcome, index: int, language: Language) -> dict[str, Any]:
    finding, comparison = outcome.findings[index], outcome.findings[index].comparison
    blocks: list[Block] = [Paragraph(text, "warning") for text in (finding.reason, finding.advice) if text]
    if finding.sheet:
        blocks += [*working(finding.sheet.steps, 3), *evidence_lines([finding])]
    segment = Text("・{} 本目", ", segment {}")[language]
    return _mark(index, finding, language) | {
        "title": _title(finding)[language],
        "verdict_text": VERDICT_WORDS[finding.verdict][language],
        "amounts": comparison
        and f"{cell_text(comparison.demand, language)} / {cell_text(comparison.capacity, language)} {comparison.unit}",
        "cases": [
            _mark(at, f, language)
            | {"label": f"{f.case or ''}{segment.format(f.segment) if f.segment else ''}"}
            for at, f in _siblings(outcome, finding).items()
        ],
        "html": View(blocks).markup(language),
        "may_accept": finding.verdict in _OPEN,
    }


def _capacity_figure(outcome: Outcome, situation: Situation) -> Figure:
    chart = capacity(outcome.project, {"pile": situation.support.pile, "boring": situation.support.boring})
    plain = design_chart.chart_figure(chart)

    def draw(canvas: Canvas) -> None:
        plain.draw(canvas)
        canvas.paper.axes[0].plot(
            abs(situation.axial_kn), situation.pile.tip_depth_m, "o", color="black", markersize=6
        )

    remark = Text(
        "長期の地盤による。点はこの杭の軸力と先端深さ",
        "in the long term's ground; the point is this pile's force and tip",
    )
    return Figure(chart.title + Text("：", ", ") + remark, 105, draw)


def figures_of(outcome: Outcome, index: int) -> Iterator[Figure]:
    finding = outcome.findings[index]
    if not (situation := finding.situation):
        return
    name, part = situation.support.pile, finding.name.partition("-")[0]
    siblings: Sequence[Finding] = list(_siblings(outcome, finding).values())
    in_case = [f for f in siblings if f.case == finding.case]
    responses = [r for r in outcome.responses if (r.support, r.case) == (finding.support, finding.case)]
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
        and finding.sheet
        and {"M", "Q", "θ", "θ_h"} & finding.sheet.values.keys()
        and part != "wing"
        and "R_bt" not in finding.sheet.values
    ):
        if part == "joint" and situation.pile.restraint == "joint":
            figures.append(joint_figure(Text("杭頭接合部の M–θ 関係", "M–θ of the joint"), responses))
        figures.append(
            response_figure(
                Text("変位・曲げモーメント・せん断力の分布", "Displacement, moment and shear with depth"),
                responses,
            )
        )
    if finding.sheet and finding.name.endswith("settlement"):
        curve = curve_of(outcome.workings, name, situation.support.boring)[1]
        figures.append(
            vertical.settlement_figure([vertical.marked_curve(name, curve, max(situation.axial_kn, 0.0))])
        )
    elif finding.sheet and finding.check is drag.NEGATIVE_FRICTION:
        figures = [vertical.drag_figure([(situation, drag.drag_of(situation))])]
    elif part == "ground":
        with suppress(CalculationError):
            figures.append(_capacity_figure(outcome, situation))
    if outcome.project.has_plan and (part == "cap" or finding.name in _ON_THE_PLAN):
        alike = sorted((f for f in outcome.findings if f.name == finding.name), key=lambda f: f.severity)
        floor = on_plan.floors(outcome.workings).get(finding.case or "")
        figures.append(ratio_plan(outcome.project, {f.support: f for f in alike}, floor, finding.title))
    yield from figures or [(head_figure if part in ("head", "joint") else tip_figure)(name, situation.pile)]

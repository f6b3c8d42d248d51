"""How far each formula can be trusted: in full for `validate`, in an appendix for a project, and in a line for one check."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from operator import itemgetter
from typing import Any

from kuicalc.core.formula.fitted import OWN_TESTS
from kuicalc.core.formula.sheet import Line
from kuicalc.core.text import Text, listed
from kuicalc.design.results.finding import Finding
from kuicalc.document.blocks import Block, Bullets, Cell, Figure, Fixed, Heading, Paragraph, Table, filterable
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import draw_equality, draw_tests
from kuicalc.evidence.formulas import TIP_DEPTH, Evidence, Measure, all_evidence, evidence_for
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.reports.layout import chunks, grouped

_COLON, _CALCULATED, _TESTED = Text("：", ": "), Text("計算値", "Calculated"), Text("実験値", "Tested")
_REFITTED = Text(
    "入力された回帰係数を用いた式には、原典の実験の統計は当てはまらない。",
    "The sources' statistics do not hold for a formula with the user's own coefficients.",
)
_NO_TESTS = Text("この検定の式には、収録した実験値がない。", "no tests of this check's formulas are bundled.")
_MOST_PLOTS = 3
_UNTESTED = Text(
    "先端翼の式は弾性平板の理論解で、原典に実験はない。押込み方向の地盤の支持力、杭体、水平抵抗、液状化の式は基準・指針・メーカー資料によるもので、実験値を収録していない。",
    "The wing's formulas are plate theory, and their source has no tests. Those for the ground in push, the body, lateral "
    "resistance and liquefaction come from standards and makers, and no tests of them are bundled.",
)


def _span(measure: Measure, span: tuple[float, float]) -> Text:
    low, high = (f"{value:g}" for value in span)
    amount = Text(low, low) if low == high else Text(f"{low}～{high}", f"{low} to {high}")
    name = Text("先端深さ ", "tip depth ") if measure == TIP_DEPTH else f"{measure.name} ".lstrip()
    return name + amount + f" {measure.unit}".rstrip()


def _ranges(evidence: Evidence) -> Text:
    return listed(_span(*item) for item in evidence.ranges.items())


def _summary(evidence: Evidence) -> Text:
    s = evidence.statistics
    parts = [Text(f"実験 {s.count} 件", f"{s.count} tests")]
    if s.stopped:
        parts[0] = parts[0].aside(Text(f"うち {s.stopped} 件は下限値", f"{s.stopped} of them a lower bound"))
    if s.mean is not None:
        parts += [
            Text(f"実験値／計算値の平均 {s.mean:.2f}", f"test over calculation {s.mean:.2f} on average"),
            Text(f"最小 {s.lowest:.2f}", f"{s.lowest:.2f} at least"),
        ]
    if s.scatter is not None:
        parts.append(Text(f"変動係数 {s.scatter:.0%}", f"scatter {s.scatter:.0%}"))
    return listed(parts) + Text("。", ".")


def _found(findings: Iterable[Finding], piles: Mapping[str, Pile]) -> tuple[dict[Evidence, Text], bool]:
    """Each tested formula that the findings use, with where they stand in its range, and whether any formula is refitted."""
    worked = [(sheet, piles[f.pile]) for f in findings if f.pile and (sheet := f.sheet)]
    # Sheets of one length hold the same formulas.
    sheets = list({len(sheet.steps): sheet for sheet, _ in worked}.values())
    designs = [sheet.values | {"tip_depth_m": pile.tip_depth_m} for sheet, pile in worked]
    steps = (step for sheet in sheets for step in sheet.steps)
    is_refitted = any(isinstance(step, Line) and step.formula.citation == OWN_TESTS for step in steps)
    return {evidence: _place(evidence, designs) for evidence in evidence_for(sheets)}, is_refitted


def _place(evidence: Evidence, designs: Sequence[dict[str, float]]) -> Text:
    if not (outside := evidence.outside(designs)):
        return Text("本設計は実験の範囲内。", "This design is within the tested range.")
    spans = listed(
        _span(m, span).aside(
            Text("実験は ", "tested ") + _span(m._replace(name="", unit=""), evidence.ranges[m])
        )
        for m, span in outside.items()
    )
    return (
        Text("本設計は実験の範囲外：", "This design is outside the tested range: ") + spans + Text("。", ".")
    )


def evidence_lines(findings: Sequence[Finding], piles: Mapping[str, Pile]) -> Iterator[Block]:
    """How far the formulas can be trusted, for the findings of one check on one pile type."""
    if not any(finding.comparison for finding in findings):
        return
    (found, is_refitted), lead = _found(findings, piles), Text("実験との対応", "Evidence")
    for evidence, place in found.items():
        yield Paragraph((lead.aside(evidence.title) + _COLON + _summary(evidence)).then(place), "aside")
    if is_refitted or not found:
        yield Paragraph(lead + _COLON + (_REFITTED if is_refitted else _NO_TESTS), "aside")


def evidence_appendix(findings: Iterable[Finding], piles: Mapping[str, Pile]) -> Iterator[Block]:
    """The tested formulas that a project uses, with where its piles stand in their range, and their plots."""
    places: dict[Evidence, dict[tuple[str | None, Text], None]] = {}
    is_refitted = False
    for (pile, _), group in grouped(
        (f for f in findings if f.comparison), lambda f: (f.pile, f.name)
    ).items():
        found, has_own_fit = _found(_extremes(group), piles)
        is_refitted |= has_own_fit
        for evidence, place in found.items():
            places.setdefault(evidence, {})[pile, place] = None
    rows = [
        (
            evidence.title,
            _summary(evidence),
            reduce(
                Text.then,
                (
                    listed(pile or "" for pile, _ in group) + _COLON + place
                    for place, group in grouped(of_piles, itemgetter(1)).items()
                ),
            ),
        )
        for evidence, of_piles in places.items()
    ]
    if rows:
        yield Table(
            (Text("式", "Formula"), Text("実験", "Tests"), Text("本設計との関係", "This design")),
            rows,
            shares=(19, 29, 52),
        )
    if is_refitted:
        yield Paragraph(_REFITTED, "warning")
    yield Paragraph(
        Text(
            "ここにない式には、収録した実験値がない。", "No tests are bundled for a formula that is not here."
        ),
        "aside",
    )
    yield from map(_small_plots, chunks([evidence for evidence in places if evidence.tests], _MOST_PLOTS))


def _extremes(findings: list[Finding]) -> Iterator[Finding]:
    """Findings that span what the formulas were given: the least and greatest force and ratio in each ground and term."""
    alike = grouped(findings, lambda f: (f.segment, f.boring, f.term))
    for group in alike.values():
        sizes = (lambda f: f.axial_kn, lambda f: f.ratio)
        yield from dict.fromkeys(end(group, key=size) for size in sizes for end in (min, max))


def _small_plots(formulas: Sequence[Evidence]) -> Figure:
    def draw(canvas: Canvas) -> None:
        charts = canvas.charts(_MOST_PLOTS)
        for chart, evidence in zip(charts, formulas, strict=False):
            failed, stopped = (
                [t[:2] for t in evidence.tests if t.is_lower_bound == wanted] for wanted in (False, True)
            )
            draw_tests(canvas, chart, failed, stopped)
            draw_equality(chart)
            chart.locator_params(nbins=3)
            chart.set_title(canvas.say(evidence.title, 17), fontsize=7)
            canvas.label(chart, _CALCULATED + f" ({evidence.unit})", _TESTED if chart is charts[0] else None)
        for chart in charts[len(formulas) :]:
            chart.set_axis_off()
        canvas.legend(3)

    return Figure(Text("実験値と計算値", "Tests against calculation"), 40, draw)


def evidence_records() -> list[dict[str, Any]]:
    return [
        {
            "formula": evidence.name,
            **evidence.statistics._asdict(),
            "tested_range": {measure.name: list(span) for measure, span in evidence.ranges.items()},
            "tests": [test._asdict() for test in evidence.tests],
        }
        for evidence in all_evidence()
    ]


def evidence_blocks(with_charts: bool) -> Iterator[Block]:
    title = Text("実験値と計算値の比", "Test over calculation")
    yield Heading(1, title)
    headers = (
        Text("式", "Formula"),
        Text("実験数", "Tests"),
        Text("うち下限値", "Stopped"),
        Text("平均", "Mean"),
        Text("変動係数", "Scatter"),
        Text("最小", "Lowest"),
        Text("1 未満の数", "Below 1"),
        Text("実験の範囲", "Tested range"),
    )
    rows: list[tuple[Cell, ...]] = [
        (
            e.title,
            s.count,
            s.stopped,
            *(None if v is None else Fixed(v, 2) for v in (s.mean, s.scatter, s.lowest)),
            s.below_one,
            _ranges(e),
        )
        for e, s in ((evidence, evidence.statistics) for evidence in all_evidence())
    ]
    yield filterable(title, headers, rows)
    stopped = Text(
        "破壊前に中止した実験は下限値であり、平均・変動係数・最小には含めない。変動係数は標準偏差／平均。",
        "A test that was stopped before failure is a lower bound, and is in no mean, scatter or lowest. "
        "Scatter is the standard deviation over the mean.",
    )
    yield Bullets([stopped, *(e.title + _COLON + e.remark for e in all_evidence() if e.remark), _UNTESTED])
    for evidence in all_evidence() if with_charts else ():
        if evidence.tests:
            yield _figure(evidence)


def _figure(evidence: Evidence) -> Figure:
    def draw(canvas: Any) -> None:

        against, ratio = canvas.charts(2)
        failed, stopped = (
            [test for test in evidence.tests if test.is_lower_bound == wanted] for wanted in (False, True)
        )
        draw_tests(canvas, against, [test[:2] for test in failed], [test[:2] for test in stopped])
        draw_equality(against)
        draw_tests(
            canvas, ratio, *([(test.calculated, test.ratio) for test in tests] for tests in (failed, stopped))
        )
        ratio.axhline(1, color="black", linewidth=0.7)
        ratio.axhline(
            evidence.statistics.mean,
            color="black",
            linewidth=0.7,
            linestyle="--",
            label=" " + canvas.say(Text("平均", "Mean")),
        )
        ratio.set(xlim=against.get_xlim(), ylim=(0, 1.15 * max(1, *(test.ratio for test in evidence.tests))))
        unit = f" ({evidence.unit})"
        canvas.label(against, _CALCULATED + unit, _TESTED + unit)
        canvas.label(ratio, _CALCULATED + unit, Text("実験値／計算値", "Test over calculation"))
        canvas.legend(4)

    return Figure(evidence.title + _COLON + _summary(evidence), 62, draw)

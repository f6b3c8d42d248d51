"""The verdict in brief: each support's governing check, and what is not OK."""

import math
from collections.abc import Iterable, Iterator

from kuicalc.core.text import Text, Words, listed
from kuicalc.design.results.finding import PASSING, Finding
from kuicalc.design.results.outcome import Outcome
from kuicalc.design.results.rows import PushoverResult
from kuicalc.document.blocks import (
    VERDICT_WORDS,
    Block,
    Bullets,
    Fixed,
    Heading,
    Mark,
    Paragraph,
    Ratio,
    Table,
    cell_text,
)
from kuicalc.reports import readings
from kuicalc.reports.layout import fixed_if_any, grouped
from kuicalc.reports.project.coverage import coverage_blocks

SUPPORT, PILE, CASE = Text("支点", "Support"), Text("杭符号", "Pile"), Text("ケース", "Case")
CHECK, TERM = Text("検定", "Check"), Text("区分", "Term")
RATIO, VERDICT = Text("検定比", "Ratio"), Text("判定", "Verdict")
_NAMES_SHOWN = _MOST_CASE_SETS = 6


def ratio_cell(finding: Finding) -> Ratio | None:
    return None if finding.ratio is None else Ratio(finding.ratio)


def worst_of(findings: Iterable[Finding]) -> Finding:
    """The most severe finding. Among sizes that pass, which are equally severe, it is the tightest."""
    return max(findings, key=lambda finding: (finding.severity, finding.ratio or 0.0))


def places(findings: list[Finding]) -> Text:
    """Every support and case. Supports with the same cases share their mention."""
    cases: dict[str, set[str]] = {}
    for finding in findings:
        if finding.support is not None and finding.case is not None:
            cases.setdefault(finding.support, set()).add(finding.case)
    supports = grouped(cases, lambda support: tuple(sorted(cases[support])))
    if len(supports) > _MOST_CASE_SETS:
        return listed(cases).aside(Text("いずれかのケース", "each in one case or more"))
    return listed(listed(names).aside(listed(shared)) for shared, names in supports.items())


def tally(outcome: Outcome) -> Text:
    verdicts = [finding.verdict for finding in outcome.findings]
    counts = listed(
        words + f" {verdicts.count(verdict)}"
        for verdict, words in VERDICT_WORDS.items()
        if verdict in verdicts
    )
    return Text(f"検定 {len(verdicts)} 件：", f"{len(verdicts)} checks: ") + counts


def governing_table(findings: Iterable[Finding]) -> Table:
    return Table(
        (SUPPORT, PILE, CASE, Text("最も厳しい検定", "Governing check"), RATIO, VERDICT),
        [(f.support, f.pile, f.case, f.subject, ratio_cell(f), Mark(f.verdict)) for f in findings],
    )


def margin_table(pushovers: Iterable[PushoverResult]) -> Table:
    """Each pushover's margin. A margin is rounded down, so that one short of 1 never reads 1.00."""
    return Table(
        (
            CASE,
            Text("水平力 (kN)", "Shear (kN)"),
            Text("最大耐力 (kN)", "Peak (kN)"),
            Text("最大耐力／水平力", "Peak over shear"),
            Text("最初の限界 (kN)", "First limit (kN)"),
        ),
        [
            (
                s.case,
                Fixed(s.shear_kn, 0),
                Fixed(s.peak_kn, 0),
                None if s.margin is None else Fixed(math.floor(100 * s.margin) / 100, 2),
                fixed_if_any(s.limit_kn, 0),
            )
            for s in pushovers
        ],
    )


def some_names(names: Iterable[Words | None], most: int = _NAMES_SHOWN) -> Text:
    distinct = [name for name in dict.fromkeys(names) if name]
    rest = len(distinct) - most
    return listed(distinct[:most]) + (Text(f" ほか {rest}", f" and {rest} more") if rest > 0 else "")


def failure_groups(outcome: Outcome) -> list[list[Finding]]:
    """Findings that one change would mend together. The worst comes first, within and among groups."""
    groups: dict[tuple[object, ...], list[Finding]] = {}
    for finding in sorted(
        (f for f in outcome.findings if f.verdict not in PASSING), key=lambda f: f.severity, reverse=True
    ):
        key = (
            finding.pile,
            finding.verdict,
            *((finding.name, finding.segment) if finding.comparison else (finding.reason,)),
        )
        groups.setdefault(key, []).append(finding)
    return list(groups.values())


def _failure(group: list[Finding]) -> Text:
    worst = group[0]
    subject = worst.subject if worst.comparison else listed(dict.fromkeys(finding.title for finding in group))
    text = "[" + VERDICT_WORDS[worst.verdict] + "] " + (f"{worst.pile} " if worst.pile else "") + subject
    if worst.support:
        text = text.aside(some_names(f.support for f in group) + " / " + some_names(f.case for f in group))
    if worst.comparison:
        demand, capacity, ratio = (
            cell_text(cell, "en")
            for cell in (worst.comparison.demand, worst.comparison.capacity, ratio_cell(worst))
        )
        detail = worst.comparison.line.formula.name + f" {demand} > {capacity} {worst.comparison.unit}"
        detail += Text(
            f"（{worst.support}、{worst.case}、検定比 {ratio}）",
            f" ({worst.support}, {worst.case}, ratio {ratio})",
        )
    else:
        detail = worst.reason or Text("", "")
    text += "\n    " + detail
    if worst.comparison and worst.check.says_why and worst.reason:
        text += "\n    " + worst.reason
    return text + "\n    → " + worst.advice if worst.advice else text


def brief(outcome: Outcome, more: Iterable[Block] = ()) -> Iterator[Block]:
    if outcome.project.title:
        yield Heading(1, outcome.project.title)
    if outcome.project.readings:
        yield Heading(2, readings.TITLE)
        yield from readings.reading_blocks(outcome.project.readings)
        yield Heading(2, Text("支点ごとの判定", "Each support"))
    yield governing_table(outcome.governing)
    if outcome.pushovers:
        yield Heading(2, Text("終局時の増分解析", "Pushover"))
        yield margin_table(outcome.pushovers)
    yield from more
    if groups := failure_groups(outcome):
        yield Heading(2, Text("OK でない検定と対処", "What is not OK, and what to change"))
        yield Bullets([_failure(group) for group in groups])
    yield from coverage_blocks(outcome.coverage, 2)
    if outcome.warnings:
        yield Heading(2, Text("注意", "Warnings"))
        yield Bullets(outcome.warnings)
    yield Heading(2, Text("総合判定：", "Verdict: ") + VERDICT_WORDS[outcome.verdict])
    yield Paragraph(tally(outcome))

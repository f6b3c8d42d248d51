"""One outcome from those of a building on each log that it may stand on. The worst finding of each stands."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

from kuicalc.core.frozen import LazyMap
from kuicalc.core.text import Message, Text, code_of
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.evaluation import notes
from kuicalc.design.evaluation.fixed_heads import worst_by_part
from kuicalc.design.evaluation.working import Sheets
from kuicalc.design.results.diagrams import Diagrams
from kuicalc.design.results.finding import Finding, PileInCase, greatest
from kuicalc.design.results.outcome import Coverage, Outcome
from kuicalc.design.results.rows import BeamResult, CapacityResult

T = TypeVar("T")


class Run(NamedTuple):
    """One analysis, the sheets that it used, and its outcome."""

    analysis: Analysis
    sheets: Callable[[], Sheets]
    outcome: Outcome


def envelope(runs: Sequence[Run]) -> Outcome:
    """The first run is of the likeliest ground.

    Forces that must balance are all from the outcome that governs. What is listed by ground has every ground,
    and what an engineer designs from has the worst of all.
    """
    outcomes = [run.outcome for run in runs]
    lead = max(outcomes, key=_severity)
    every = [lead, *(one for one in outcomes if one is not lead)]
    chosen = _worst_findings(every)
    findings = _advised([finding for finding, _ in chosen], outcomes[0])

    def merged(field: str, key: Callable[[Any], Hashable], rank: Callable[[Any], Any] = lambda _: 0) -> Any:
        return lambda: greatest(chain.from_iterable(getattr(one, field) for one in every), key, rank)

    def united(field: str) -> Any:
        return lambda: _united(getattr(one, field) for one in every)

    def by_finding(name: str, part: Callable[[Outcome], Mapping[PileInCase, T]]) -> Mapping[PileInCase, T]:
        own = sorted(
            ((f, every[at]) for f, at in chosen if f.name == name), key=lambda pair: pair[0].severity
        )
        sources = ((f.place, (part(one), f.place)) for f, one in own if f.place in part(one))
        return LazyMap(sources, lambda source: source[0][source[1]])

    def diagrams() -> Diagrams:
        return Diagrams(
            _united(one.diagrams.limits for one in every),
            by_finding("body-tension", attrgetter("diagrams.tensions")),
            by_finding("wing-stress", attrgetter("diagrams.wings")),
        )

    piles = list(lead.foundation.piles)

    def in_order(make: Callable[[], Iterable[Any]], ground: str) -> Any:
        return lambda: tuple(sorted(make(), key=lambda row: (piles.index(row.pile), getattr(row, ground))))

    at_support = attrgetter("support", "case")
    return lead.having(
        findings=findings,
        on_each_log=tuple(every),
        judged_on={finding.key: at for finding, at in chosen if at},
    ).making(
        warnings=partial(_notes, runs, lambda analysis, sheets: notes.warnings(analysis, findings, sheets)),
        estimates=partial(_notes, runs, notes.estimates),
        coverage=partial(_coverage, every, findings),
        steps=lambda: {
            method: tuple(step for one in every for step in one.steps.get(method, ()))
            for method in _united(one.steps for one in every)
        },
        coefficients=lambda: tuple(
            sorted(merged("coefficients", attrgetter("key"))(), key=attrgetter("key"))
        ),
        beams=merged("beams", attrgetter("start", "end", "case"), _greatest_moment),
        cap_bars=merged("cap_bars", attrgetter("cap", "bars"), attrgetter("needed_mm2")),
        liquefaction=united("liquefaction"),
        motions=united("motions"),
        capacities=in_order(
            merged("capacities", attrgetter("pile", "ground", "case", "rules"), _least_capacity), "ground"
        ),
        ground_loads=merged(
            "ground_loads", lambda one: (*at_support(one.finding), one.finding.name), attrgetter("severity")
        ),
        layered=in_order(merged("layered", attrgetter("pile", "boring")), "boring"),
        settlements=merged("settlements", at_support, attrgetter("total_mm")),
        curves=united("curves"),
        drags=partial(by_finding, "negative-friction", attrgetter("drags")),
        uplifts=merged("uplifts", at_support, attrgetter("head_displacement_mm")),
        springs=united("springs"),
        with_fixed_heads=partial(_fixed_heads, every),
        diagrams=diagrams,
    )


def _rank(finding: Finding) -> tuple[float, float]:
    """A doubt that is accepted on one log is not made good by a pass on another."""
    rank, ratio = finding.severity
    return (0.5, 0.0) if rank < 0 else (rank, round(ratio, 9))


def _severity(outcome: Outcome) -> list[tuple[float, float]]:
    """The worst finding of each check, the worst first."""
    worst = greatest(outcome.findings, attrgetter("check.name"), attrgetter("severity"))
    return sorted((_rank(finding) for finding in worst if finding.support), reverse=True)


def _united(tables: Iterable[Mapping[Any, T]]) -> Mapping[Any, T]:
    """Each key's value in the first table that has it."""
    sources: dict[Any, tuple[Mapping[Any, T], Any]] = {}
    for table in tables:
        sources |= {key: (table, key) for key in table if key not in sources}
    return LazyMap(sources.items(), lambda source: source[0][source[1]])


def _worst_findings(every: Sequence[Outcome]) -> list[tuple[Finding, int]]:
    """Each finding that stands, in the usual order, with the number of the outcome that it is from."""
    foundation, checks = every[0].foundation, {name: at for at, name in enumerate(every[0].checks)}
    cases = {name: at for at, name in enumerate(foundation.cases)}
    pairs = [(finding, at) for at, one in enumerate(every) for finding in one.findings]

    def order(pair: tuple[Finding, int]) -> tuple[int, ...]:
        f = pair[0]
        return foundation.by_name[f.support or ""].number, cases[f.case or ""], checks[f.name], f.segment or 0

    of_piles = greatest((p for p in pairs if p[0].support), lambda p: p[0].key, lambda p: _rank(p[0]))
    first: dict[tuple[str, str | None], int] = {}
    of_building = [
        (f, at)
        for f, at in pairs
        if not f.support and first.setdefault((f.name, code_of(f.reason)), at) == at
    ]
    is_in_order = len(of_piles) == sum(bool(f.support) for f in every[0].findings)
    return [
        *(of_piles if is_in_order else sorted(of_piles, key=order)),
        *sorted(of_building, key=lambda pair: checks[pair[0].name]),
    ]


def _advised(findings: list[Finding], likeliest: Outcome) -> tuple[Finding, ...]:
    """A failure on a log that the engineer may not expect says which, and how to rule that log out."""
    foundation, expected = likeliest.foundation, {f.key for f in likeliest.findings if f.verdict == "ng"}
    for at, finding in enumerate(findings):
        if finding.verdict == "ng" and finding.support and finding.boring:
            log = foundation.logs[finding.boring]
            if log != foundation.project.by_name[finding.support].boring and finding.key not in expected:
                said = _by_another_log(log, log in foundation.site.places_m)
                findings[at] = finding._replace(advice=said.then(finding.advice) if finding.advice else said)
    return tuple(findings)


def _by_another_log(log: str, is_placed: bool) -> Text:
    ja, en = (
        ("", "")
        if is_placed
        else ("ボーリングの位置（x_m、y_m）を入力するか、", "give the borings their x_m and y_m, or ")
    )
    return Message(
        "fails-on-another-log",
        f"{log} の地盤による結果です。この支点に当たらない地盤であれば、{ja}支点のボーリングを限定（tied）します。",
        f"This is in the ground of {log}. If the support cannot stand in that, {en}tie it to its own boring (tied).",
        boring=log,
    )


def _greatest_moment(beam: BeamResult) -> float:
    return round(max(abs(beam.start_moment_knm), abs(beam.end_moment_knm)), 6)


def _least_capacity(row: CapacityResult) -> tuple[float, float]:
    return -(row.governing_push_kn or 0.0), -(row.governing_pull_kn or 0.0)


def _notes(
    runs: Sequence[Run], of: Callable[[Analysis, Callable[[], Sheets]], Iterable[Text]]
) -> tuple[Text, ...]:
    """The sheets are read as one set, so that a note names at once all the pile types that have it on any log."""
    sheets: Sheets = {}
    for run in runs:
        for key, own in run.sheets().items():
            sheets.setdefault(key, []).extend(own)
    first, *others = (run.analysis for run in runs)
    return tuple(dict.fromkeys(chain(of(first, lambda: sheets), *(of(one, dict) for one in others))))


def _coverage(every: Sequence[Outcome], findings: Sequence[Finding]) -> Coverage:
    """A check is screened out only if it is on every log."""
    order = {name: at for at, name in enumerate(every[0].checks)}
    checked, screened, accepted, outside = (
        greatest(chain.from_iterable(lists), attrgetter("name"), lambda _: 0)
        for lists in zip(*(one.coverage for one in every), strict=True)
    )
    arisen = {finding.name for finding in findings} | {item.name for item in (*checked, *outside)}
    checked, screened, accepted = (
        tuple(sorted(items, key=lambda item: order.get(item.name, len(order))))
        for items in (checked, [item for item in screened if item.name not in arisen], accepted)
    )
    return Coverage(checked, screened, accepted, outside)


def _fixed_heads(every: Sequence[Outcome]) -> tuple[tuple[Finding, Finding], ...]:
    pairs = [pair for one in every for pair in one.with_fixed_heads]
    springs, fixed = (worst_by_part(pair[side] for pair in pairs).values() for side in (0, 1))
    return tuple(zip(springs, fixed, strict=True))

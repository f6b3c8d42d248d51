"""Bearing and uplift: the axial forces against their capacities, and where each capacity comes from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from kuicalc.core.text import Text, Words, listed
from kuicalc.design.results.chapters import Chapter
from kuicalc.design.results.rows import CapacityResult
from kuicalc.design.results.vertical import GroundLoad, Layered
from kuicalc.document.blocks import Block, Cell, Fixed, Heading, Mark, Paragraph, Ratio, Table, filterable
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.reports.capacities import GOVERNED_BY, GOVERNORS
from kuicalc.reports.figures.tip_window import MOST_WINDOWS, window_figure
from kuicalc.reports.layout import (
    BORING,
    chunks,
    fixed_if_any,
    grouped,
    level_cells,
    level_headers,
    limit_name,
)
from kuicalc.reports.project import checks
from kuicalc.reports.project.check_tables import quotient_cells
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.summary import CASE, PILE, RATIO, SUPPORT
from kuicalc.reports.project.vertical import drag_figures

_RULES = {"notification": Text("告示・認定", "Notification"), "aij-2019": Text("基礎指針 2019", "AIJ 2019")}
_WAYS = ("governing_push_kn", "governing_pull_kn")
_SIDE_BY_SIDE = Text(
    "杭 1 本あたりの許容値（終局は極限値）。判定には「採用」の規準を用い、他方は参考値である。"
    "いずれも、下部の弱層、ブロック破壊、負の摩擦力を考慮した、その杭符号の全支点での最小値である。",
    "The capacities of one pile. The verdict takes the rules that are named, and the others are for reference. "
    "Each is the least at any of the type's supports, with weaker ground below, block failure and drag.",
)
_SHARES = Text(
    "長期の押込みに対する極限値を示す。周面摩擦力は区間の平均値から求め、各層の摩擦力度と長さに応じて割り振った。"
    "N と qu は層内の平均値。",
    "These are the ultimate values under a long-term push. Friction is calculated from each zone's means, and shared here by each "
    "layer's own unit friction and length. N and qu are a layer's means.",
)


def blocks(report: Report) -> Iterator[Block]:
    yield report.section(Text("杭の軸力と支持力", "Axial forces against capacities"))
    for is_pulled, title in ((False, Text("押込み", "Push")), (True, Text("引抜き", "Pull"))):
        if loads := [one for one in report.outcome.ground_loads if one.finding.is_pulled == is_pulled]:
            yield Heading(4, title.aside(Text("杭 1 本あたり、kN", "kN on one pile")))
            yield _against_capacities(loads)
    yield Heading(4, Text("告示と基礎指針による支持力の比較", "Bearing by the notification and by the AIJ"))
    yield from _both_rules(report)
    yield from checks.results(report, Chapter.BEARING, tabulated=("ground-bearing", "ground-uplift"))
    if found := _layered(report):
        yield report.section(Text("層ごとの支持力と先端 N 値", "Bearing layer by layer, and N at the tip"))
        yield Paragraph(_SHARES, "aside")
        for one in found:
            yield from (
                Heading(4, f"{one.pile} / {one.boring}"),
                _layers(one, report.project.plan.ground_level_m),
            )
        yield from map(window_figure, chunks([one for one in found if one.windows], MOST_WINDOWS))
    yield from checks.workings(report, Chapter.BEARING)
    yield from drag_figures(report.outcome)


def _layered(report: Report) -> Sequence[Layered]:
    """The standard report has each pile in the ground that gives it least."""
    if report.is_full:
        return report.outcome.layered
    alike = grouped(report.outcome.layered, lambda one: one.pile)
    return [min(own, key=lambda one: one.friction_kn + one.tip_kn) for own in alike.values()]


def _against_capacities(loads: list[GroundLoad]) -> Table:
    """A row for each support, with the worst case of each term."""
    by_term = grouped(loads, lambda one: one.finding.term)
    terms = [term for term in TERM_NAMES if term in by_term]
    worst = {
        (support, term): max(own, key=lambda one: one.severity)
        for term in terms
        for support, own in grouped(by_term[term], lambda one: one.finding.support).items()
    }

    def cells(load: GroundLoad | None) -> tuple[Cell, ...]:
        if load is None:
            return (None,) * 5
        if load.governed_by is None:
            return load.finding.case, None, None, None, Mark(load.finding.verdict)
        amounts = quotient_cells(load.force_kn, load.capacity_kn, 0)
        ratio = Ratio(load.ratio, is_marked=True) if load.capacity_kn else Mark("ng")
        return load.finding.case, *amounts, GOVERNORS[load.governed_by], ratio

    headers = [
        TERM_NAMES[term].capitalised() + "\n" + name
        for term in terms
        for name in (CASE, Text("軸力", "Force"), limit_name(term), GOVERNED_BY, RATIO)
    ]
    piles = {one.finding.support: one.finding.pile for one in loads}
    rows = [
        (name, pile, *(cell for term in terms for cell in cells(worst.get((name, term)))))
        for name, pile in piles.items()
    ]
    return Table((SUPPORT, PILE, *headers), rows)


def _both_rules(report: Report) -> Iterator[Block]:
    def cells(one: CapacityResult) -> tuple[Cell, ...]:
        return (
            fixed_if_any(one.governing_push_kn, 0),
            GOVERNORS.get(one.push_governed_by or ""),
            fixed_if_any(one.governing_pull_kn, 0),
            GOVERNORS.get(one.pull_governed_by or ""),
        )

    def row(used: CapacityResult, other: CapacityResult) -> tuple[Cell, ...]:
        term = TERM_NAMES[report.project.cases[used.case].term].aside(used.case)
        return used.pile, used.ground, term, _RULES[used.rules], *cells(used), *cells(other)[::2]

    found = report.outcome.capacities
    pairs = [
        sorted(pair, key=lambda one: not one.is_used) for pair in zip(found[::2], found[1::2], strict=True)
    ]
    # The standard report prints only the grounds that give a pile least. Its workbook has them all.
    least = [
        min(own, key=lambda pair: getattr(pair[0], way) or 0.0)
        for own in grouped(pairs, lambda pair: (pair[0].pile, pair[0].case)).values()
        for way in _WAYS
    ]
    push, pull = Text("押込み (kN)", "Push (kN)"), Text("引抜き (kN)", "Pull (kN)")
    beside = Text("他方の規準\n", "Other rules\n")
    headers = push, GOVERNED_BY, pull, GOVERNED_BY, beside + push, beside + pull
    yield Paragraph(_SIDE_BY_SIDE, "aside")
    table = filterable(
        Text("支持力の比較", "both rule sets"),
        (PILE, BORING, CASE, Text("採用", "Rules"), *headers),
        [row(*pair) for pair in pairs],
    )
    yield table if report.is_full else replace(table, rows=[row(*pair) for pair in pairs if pair in least])


def _layers(one: Layered, ground_level_m: float | None) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (
            layer.title,
            *level_cells(layer.bottom_m, ground_level_m),
            Fixed(layer.bottom_m - layer.top_m, 2),
            fixed_if_any(layer.n, 1),
            fixed_if_any(layer.qu_kpa, 0),
            Fixed(layer.friction_kn, 0),
            layer.remark,
        )
        for layer in one.layers
    ]
    blank = [""] * (len(level_cells(0, ground_level_m)) + 1)
    windows = [
        Text(f"GL−{top:.2f}～{bottom:.2f} m の平均 {n:.1f}", f"{n:.1f} from {top:.2f} to {bottom:.2f} m")
        for top, bottom, n in one.windows
    ]
    rows += [
        (Text("周面摩擦力の計", "All friction"), *blank, "", "", Fixed(one.friction_kn, 0), ""),
        (
            Text("先端支持力", "Tip"),
            *blank,
            fixed_if_any(one.tip_n, 1),
            "",
            Fixed(one.tip_kn, 0),
            listed(windows),
        ),
    ]
    headers: tuple[Words, ...] = (
        Text("層", "Layer"),
        *level_headers(Text("下端", "Bottom"), ground_level_m),
        "L (m)",
        "N",
        "qu (kN/m²)",
        Text("抵抗力 (kN)", "Resistance (kN)"),
        Text("備考", "Remark"),
    )
    return Table(headers, rows)

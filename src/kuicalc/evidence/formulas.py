"""For each design formula that was tested: the tests against it, and the range that they cover."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from statistics import fmean, stdev
from typing import NamedTuple

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.sheet import Line
from kuicalc.core.text import Text
from kuicalc.design.calculators import calculator
from kuicalc.evidence import published_push_in
from kuicalc.evidence.figures import Figure, Row, rows_of
from kuicalc.evidence.published_bending import envelopes
from kuicalc.lab.fit import says_stopped
from kuicalc.mechanics.axial.methods import nodular
from kuicalc.mechanics.head import filled, joint, push_in

Values = Mapping[str, float]


class Test(NamedTuple):
    """A test that was stopped before it failed is a lower bound."""

    calculated: float
    tested: float
    is_lower_bound: bool = False

    @property
    def ratio(self) -> float:
        return self.tested / self.calculated


class Statistics(NamedTuple):
    """The statistics of test over calculation.

    `count` includes the `stopped`, which enter none of the other figures.
    """

    count: int  # type: ignore[assignment]
    stopped: int = 0
    mean: float | None = None
    scatter: float | None = None
    lowest: float | None = None
    below_one: int | None = None


class Measure(NamedTuple):
    """A quantity whose tested range matters.

    `of` reads it from a sheet's values. It is compared at `decimals`, the precision at which tests are reported.
    """

    name: str
    unit: str
    decimals: int
    of: Callable[[Values], float]

    def span(self, sheets: Iterable[Values]) -> tuple[float, float] | None:
        found = []
        for values in sheets:
            with suppress(KeyError):
                found.append(round(self.of(values), self.decimals))
        return (min(found), max(found)) if found else None


@dataclass(frozen=True, eq=False)
class Evidence:
    """The tests behind one formula.

    It bears on any sheet that uses `formula`. Where a source prints no test's own figures, it has its `reported`
    summary.
    """

    name: str
    title: Text
    unit: str
    formula: Formula
    ranges: Mapping[Measure, tuple[float, float]]
    tests: Sequence[Test] = ()
    reported: Statistics | None = None
    remark: Text | None = None

    @property
    def statistics(self) -> Statistics:
        if self.reported:
            return self.reported
        ratios = [test.ratio for test in self.tests if not test.is_lower_bound]
        count, mean = len(self.tests), fmean(ratios)
        return Statistics(
            count, count - len(ratios), mean, stdev(ratios) / mean, min(ratios), sum(r < 1 for r in ratios)
        )

    def outside(self, designs: Sequence[Values]) -> dict[Measure, tuple[float, float]]:
        """The designs' span in each measure in which it leaves the tested range."""
        spans = {measure: span for measure in self.ranges if (span := measure.span(designs))}
        return {
            m: span for m, span in spans.items() if span[0] < self.ranges[m][0] or span[1] > self.ranges[m][1]
        }


def _symbol(symbol: str, unit: str, decimals: int = 0) -> Measure:
    return Measure(symbol.replace("_", ""), unit, decimals, lambda values: values[symbol])


_D, _FC = _symbol("D", "mm"), _symbol("F_c", "N/mm²")
_SLENDERNESS = Measure("D/t", "", 0, lambda v: v["D"] / v["t"])
_FILLED = (
    _D,
    _SLENDERNESS,
    Measure("P/Ny", "", 2, lambda v: v["P"] / v["N_y"]),
    Measure("Lpt/D", "", 1, lambda v: v["L_pt"] / v["D"]),
    _FC,
)
_COLUMNS = {
    "D": "diameter_mm", "t": "wall_mm", "F_c": "fc_mpa", "T": "ring_thickness_mm", "n_i": "inner_rings", "σ_y": "bar_yield_mpa",
}  # fmt: skip
TIP_DEPTH = Measure("tip_depth", "m", 1, lambda v: v["tip_depth_m"])


def _ranges(measures: Iterable[Measure], specimens: Sequence[Values]) -> dict[Measure, tuple[float, float]]:
    return {measure: span for measure in measures if (span := measure.span(specimens))}


def _values(row: Row) -> Values:
    return {symbol: float(row[column]) for symbol, column in _COLUMNS.items() if row.get(column)}


def _push_in(name: str, formula: Formula, figures: Iterable[Figure], *measures: Measure) -> Evidence:
    loads = [figure for figure in figures if figure.quantity.endswith("_kn")]
    tested = [(row, f) for row, f in zip(rows_of(name), loads, strict=True) if f.tested]
    tests = [Test(f.calculated, f.tested or 0.0, says_stopped(row.get("note", ""))) for row, f in tested]
    title = formula.name + " " + formula.symbol.replace("_", "")
    return Evidence(name, title, "kN", formula, _ranges(measures, [_values(row) for row, _ in tested]), tests)


def _filled_head() -> Iterator[Evidence]:
    rows, method = rows_of("filled-head"), calculator("filled-head")
    sheets = [
        method.run({key: row[key] for key in method.input_keys if key in row}).sheet.values for row in rows
    ]
    at_peak = [fmean(float(e.rotation[e.peak]) for e in envelopes(row["case"])) for row in rows]
    others = Text(
        "原典は既往の実験も回帰に用いているが、その数値は示されていない。",
        "The source's fit also rests on earlier tests, whose figures it does not give.",
    )
    moments, limits = ([float(row[key]) for row in rows] for key in ("test_mmax_knm", "test_theta_95_rad"))
    for name, title, symbol, unit, formula, tested, remark in (
        (
            "filled-head-mu",
            Text("中詰め部の終局曲げ耐力 Mu", "Ultimate moment of the filled head, Mu"),
            "M_u",
            "kN·m",
            filled.SHARE_WITH_RINGS,
            moments,
            None,
        ),
        (
            "filled-head-theta-mmax",
            Text("最大耐力時の変形角 θMmax", "Rotation at the peak, θMmax"),
            "θ_Mmax",
            "rad",
            filled.PEAK_ROTATION,
            at_peak,
            others,
        ),
        (
            "filled-head-theta-95",
            Text("限界変形角 θ95", "Rotation limit θ95"),
            "θ_95",
            "rad",
            filled.LIMIT_ROTATION,
            limits,
            others,
        ),
    ):
        tests = [Test(sheet[symbol], value) for sheet, value in zip(sheets, tested, strict=True)]
        yield Evidence(name, title, unit, formula.published, _ranges(_FILLED, sheets), tests, remark=remark)


def _reported() -> Iterator[Evidence]:
    specimens = [_values(row) for row in rows_of("joint")]
    yield Evidence(
        "joint",
        Text("杭頭接合部の Mu、Kθ", "Mu and Kθ of the joint"),
        "",
        joint.YIELD_ROTATION,
        _ranges((_D, _FC, _symbol("σ_y", "N/mm²")), specimens),
        reported=Statistics(len(specimens)),
        remark=Text(
            "原典の比較は図のみで、実験値の数値は示されていない。",
            "The source compares them in charts only, and prints no test values.",
        ),
    )
    # The article's ratios are to the friction in push, of which the formula takes 0.8 in sand and 0.9 in clay.
    for name, soil, count, mean, lowest, share in (
        ("uplift-sand", Text("砂質土", "sand"), 32, 1.215, 0.806, 0.8),
        ("uplift-clay", Text("粘性土", "clay"), 14, 1.282, 1.022, 0.9),
    ):
        yield Evidence(
            name,
            Text("節杭工法の引抜き摩擦", "Uplift friction of the nodular method").aside(soil),
            "",
            nodular.PULL_SUM,
            {TIP_DEPTH: (4, 10)},
            reported=Statistics(count, 0, mean / share, None, lowest / share, 0),
            remark=Text(
                "数は計測区間の数で、値は原典の集計による。原典は、より深い杭への適用を安全側としている。",
                "These are gauged intervals, as the source sums them up. It argues that deeper piles are on the safe side.",
            ),
        )


@cache
def all_evidence() -> tuple[Evidence, ...]:
    figures = {study.name: study.figures for study in published_push_in.STUDIES}
    rings = (_D, _SLENDERNESS, _FC, _symbol("T", "mm", 1), _symbol("n_i", ""))
    return (
        _push_in("pile-top", push_in.PIPE_END, figures["pile-top"](), _D, _FC),
        _push_in("inner-ring", push_in.INNER_RINGS, figures["inner-ring"](), *rings),
        _push_in("outer-ring", push_in.OUTER_RINGS, figures["outer-ring"](), _D, _FC),
        _push_in("plugged-section", push_in.PLUGGED, figures["plugged-section"](), _D, _FC),
        *_filled_head(),
        *_reported(),
    )


def evidence_for(sheets: Iterable[Sheet]) -> list[Evidence]:
    """A formula that is applied to several zones keeps its name and citation."""
    used = {
        (s.formula.name, s.formula.citation) for sheet in sheets for s in sheet.steps if isinstance(s, Line)
    }
    return [
        evidence for evidence in all_evidence() if (evidence.formula.name, evidence.formula.citation) in used
    ]

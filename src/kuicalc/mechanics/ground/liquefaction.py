"""Where the ground liquefies, and how much of its springs is left there."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import MissingData
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Message, Text, listed
from kuicalc.mechanics.catalog.works import AIJ_FOUNDATIONS, PRACTICE
from kuicalc.mechanics.ground import estimates
from kuicalc.mechanics.ground.cyclic_strain import cyclic_strain_percent
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Array, Profile
from kuicalc.mechanics.section.states import root

MAGNITUDE = Coefficient(
    "liquefaction_magnitude",
    7.5,
    (5, 9.5),
    "",
    Text("マグニチュード", "Earthquake magnitude"),
    AIJ_FOUNDATIONS,
)
DEPTH_LIMIT = Coefficient(
    "liquefaction_depth_m",
    20,
    (5, 50),
    "m",
    Text("液状化判定の対象深さ", "Depth to which liquefaction is judged"),
    AIJ_FOUNDATIONS,
)
FINES_LIMIT = Coefficient(
    "liquefaction_fines_percent",
    35,
    (5, 100),
    "%",
    Text("液状化判定の対象とする細粒分含有率の上限", "Most fines in a soil that can liquefy"),
    AIJ_FOUNDATIONS,
)

DEMAND = Formula(
    "L = 0.1 * (M - 1) * α_max / 9.8 * σ_z / σ_ze * (1 - 0.015 * z)",
    "",
    Text("繰返しせん断応力比", "Cyclic stress ratio"),
    AIJ_FOUNDATIONS,
)
# The pieces of the chart meet at 5, 10 and 20 % and each is flatter than the last, so their least is the chart.
FINES_INCREMENT = Formula(
    "ΔN_f = max(0, min(1.2 * (F_c - 5), 0.2 * F_c + 4, 0.1 * F_c + 6))",
    "",
    Text("細粒分による N 値の増分", "Increment of N for fines"),
    AIJ_FOUNDATIONS,
)
CORRECTED_N = Formula(
    "N_a = N * sqrt(100 / σ_ze) + ΔN_f", "", Text("補正 N 値", "Corrected N"), AIJ_FOUNDATIONS
)
RESISTANCE = Formula(
    "R = 0.45 * 0.57 * (16 * sqrt(N_a) / 100 + (16 * sqrt(N_a) / 80)**14)",
    "",
    Text("液状化抵抗比", "Cyclic resistance ratio"),
    AIJ_FOUNDATIONS,
)
SAFETY = Formula(
    "F_L = R / L", "", Text("液状化に対する安全率", "Safety against liquefaction"), AIJ_FOUNDATIONS
)

# The chart starts at 0.1. Below that it is continued to zero, on the safe side.
_FACTORS = np.linspace(0, 1, 11)
_NA_SHALLOW = (0, 10, 15.7, 19, 21, 22.4, 23.4, 24, 24.5, 24.8, 25)
_NA_DEEP = (0, 6, 10, 12.5, 14.5, 16, 17.3, 18.3, 19, 19.6, 20)
CHART_CHANGES_AT_M = 10.0
_DEGREES = [
    *map(
        Text,
        ("なし", "軽微", "小", "中", "大", "甚大"),
        ("nil", "slight", "small", "moderate", "large", "severe"),
    )
]
_RISKS = [*map(Text, ("かなり低い", "低い", "高い", "極めて高い"), ("very low", "low", "high", "very high"))]
_CLAY_WITHOUT_FINES = Text(
    "細粒分含有率のない粘性土は、判定の対象外とした。低塑性のシルトは can_liquefy = true で対象にできる。",
    "A clay with no fines content is not judged. For a silt of low plasticity, can_liquefy = true has it judged.",
)
_FINES = Text("細粒分含有率", "Fines content")
_NOT_MEASURED = Text("試験値がないため 0% とする", "not measured, so taken as 0 %")
SILTIEST_SAND_PERCENT = 50.0  # with more, a soil is no longer called sand
_SEARCH_STEP_M = 0.05
_SHALLOWEST_M = 0.01  # effective stress is zero at the surface


class Stretch(NamedTuple):
    """Ground that can liquefy, with one N and one fines content."""

    top_m: float
    bottom_m: float
    n: float
    fines_percent: float
    layer: Layer

    @property
    def lacks_fines(self) -> bool:
        """Whether its fines content is only the 0 % that stands for none measured."""
        return self.layer.fines_percent is None


class Unjudged(NamedTuple):
    """Ground that might liquefy and has no N. It stops only the piles that depend on it."""

    top_m: float
    bottom_m: float
    reason: Text


class Row(NamedTuple):
    """About a metre of a stretch, judged at its middle. `strain_percent` is γcy."""

    top_m: float
    bottom_m: float
    stretch: Stretch
    values: list[float]
    strain_percent: float


class Point(NamedTuple):
    depth_m: Array
    total_kpa: Array
    effective_kpa: Array
    corrected_n: Array
    demand: Array
    resistance: Array
    safety: Array
    factor: Array


@dataclass(frozen=True, eq=False)
class Liquefaction:
    profile: Profile
    sheet: Sheet
    stretches: tuple[Stretch, ...]
    unjudged: tuple[Unjudged, ...] = ()

    def evaluate(self, stretch: Stretch, depth_m: Array) -> Point:
        depth_m = np.maximum(depth_m, _SHALLOWEST_M)
        total, effective = self.profile.stresses(Sheet(self.sheet.coefficients), depth_m)
        corrected = CORRECTED_N(
            N=stretch.n,
            σ_ze=effective + self.profile.dug_kpa,
            ΔN_f=FINES_INCREMENT(F_c=stretch.fines_percent),
        )
        demand = DEMAND(M=self.sheet["M"], α_max=self.sheet["α_max"], σ_z=total, σ_ze=effective, z=depth_m)
        resistance = RESISTANCE(N_a=corrected)
        safety = SAFETY(R=resistance, L=demand)
        shallow, deep = (np.interp(corrected, chart, _FACTORS) for chart in (_NA_SHALLOW, _NA_DEEP))
        factor = np.where(safety < 1, np.where(depth_m <= CHART_CHANGES_AT_M, shallow, deep), 1.0)
        return Point(depth_m, total, effective, corrected, demand, resistance, safety, factor)

    def spring_factor(self, depth_m: Array) -> Array:
        factor = np.ones_like(depth_m)
        for stretch in self.stretches:
            inside = (depth_m >= stretch.top_m) & (depth_m < stretch.bottom_m)
            if inside.any():
                factor[inside] = self.evaluate(stretch, depth_m[inside]).factor
        return factor

    @cached_property
    def rows(self) -> list[Row]:
        rows = []
        for stretch in self.stretches:
            count = max(1, round(stretch.bottom_m - stretch.top_m))
            depths = np.linspace(stretch.top_m, stretch.bottom_m, 2 * count + 1)
            points = np.array(self.evaluate(stretch, depths[1::2])).T.tolist()
            for (top, bottom), values in zip(pairwise(depths[::2].tolist()), points, strict=True):
                *_, corrected, demand, _, safety, _ = values
                strain = cyclic_strain_percent(corrected, demand) if safety < 1 else 0.0
                rows.append(Row(top, bottom, stretch, values, strain))
        return rows

    def displacement_cm(self, top_m: float = 0.0, bottom_m: float = np.inf) -> float:
        """Dcy, the ground's cyclic displacement, from the strains in a range of depth."""
        return math.fsum(
            row.strain_percent * max(0.0, min(row.bottom_m, bottom_m) - max(row.top_m, top_m))
            for row in self.rows
        )

    @property
    def potential(self) -> float:
        """PL, the shortfall of FL weighted towards the surface, over the top 20 m."""
        return math.fsum(
            max(1 - safety, 0.0) * max(10 - 0.5 * depth, 0.0) * (bottom - top)
            for top, bottom, _, (depth, *_, safety, _), _ in self.rows
        )

    def layer_above(self, depth_m: float) -> Layer:
        return next(s.layer for s in self.stretches if s.bottom_m >= depth_m - SAME_DEPTH_M)

    def cause_at(self, depth_m: float) -> Text:
        """The test, or else the layer, that makes the ground just above this depth liquefy."""
        layer = self.layer_above(depth_m)
        if layer.test is None:
            return layer.label
        depth, n = f"{layer.test.depth_m:g}", f"N = {layer.test.n:.3g}"
        return layer.label + Text(f"の深度 {depth} m の試験（{n}）", f", by its test at {depth} m ({n}),")

    @cached_property
    def for_want_of_fines(self) -> tuple[tuple[float, float], ...]:
        """The ranges of depth that liquefy as clean sand, which they are only taken to be."""
        return _united(
            (max(top, stretch.top_m), min(bottom, stretch.bottom_m))
            for stretch in self.stretches
            for top, bottom in self.liquefied
            if stretch.lacks_fines and min(bottom, stretch.bottom_m) - max(top, stretch.top_m) > SAME_DEPTH_M
        )

    @cached_property
    def liquefied(self) -> tuple[tuple[float, float], ...]:
        """The ranges of depth in which FL is below one."""
        return _united(span for stretch in self.stretches for span in self._liquefied_in(stretch))

    def _liquefied_in(self, stretch: Stretch) -> Iterator[tuple[float, float]]:
        def margin(depth_m: float) -> float:
            return float(self.evaluate(stretch, np.array([depth_m])).safety[0]) - 1

        depths = np.linspace(
            stretch.top_m, stretch.bottom_m, 2 + int((stretch.bottom_m - stretch.top_m) / _SEARCH_STEP_M)
        )
        crossings = np.flatnonzero(np.diff(self.evaluate(stretch, depths).safety < 1))
        edges = [
            stretch.top_m,
            *(root(margin, depths[i], depths[i + 1]) for i in crossings),
            stretch.bottom_m,
        ]
        return ((top, bottom) for top, bottom in pairwise(edges) if margin((top + bottom) / 2) < 0)


def _united(spans: Iterable[tuple[float, float]]) -> tuple[tuple[float, float], ...]:
    """Ranges of depth from the top, with those that touch as one."""
    ranges: list[tuple[float, float]] = []
    for top, bottom in spans:
        if ranges and top - ranges[-1][1] < SAME_DEPTH_M:
            top = ranges.pop()[0]
        ranges.append((top, bottom))
    return tuple(ranges)


@lru_cache(64)  # results are kept by a profile's identity
def as_silty(profile: Profile) -> Profile:
    """The profile with as many fines as can be in each granular layer that has none measured."""
    layers = tuple(
        replace(layer, fines_percent=SILTIEST_SAND_PERCENT, from_tests=layer.from_tests - {"fines_percent"})
        if not layer.is_cohesive and profile.slice_below(layer.top_m).fines_percent is None
        else layer
        for layer in profile.layers
    )
    return profile if layers == profile.layers else replace(profile, layers=layers)


def assess(sheet: Sheet, profile: Profile, acceleration_m_s2: float) -> Liquefaction:
    sheet.given("α_max", acceleration_m_s2, "m/s²", Text("地表面の設計用水平加速度", "Surface acceleration"))
    sheet.coefficient("M", MAGNITUDE)
    deepest, most_fines = sheet.coefficient("z_max", DEPTH_LIMIT), sheet.coefficient("F_cmax", FINES_LIMIT)
    stretches: list[Stretch] = []
    unjudged = []
    for top, bottom, layer in profile.between(max(profile.water_table_m(sheet), 0.0), deepest):
        if not _can_liquefy(sheet, layer, most_fines) or _is_overruled(sheet, profile, layer):
            continue
        try:
            stretch = Stretch(
                top, bottom, estimates.blow_count(sheet, profile, layer), _fines(sheet, layer), layer
            )
        except MissingData as missing:
            why = Text("液状化の判定に必要です。", "It is needed to judge liquefaction.")
            unjudged.append(Unjudged(top, bottom, missing.reason.then(why)))
            sheet.remark(
                layer.label + Text("は N 値がないため判定していない。", " has no N, and is not judged.")
            )
            continue
        last = stretches[-1] if stretches else None
        if last and last.bottom_m == top and _is_like(last, stretch):
            stretch = stretch._replace(top_m=stretches.pop().top_m)
        stretches.append(stretch)
    sheet.steps = list(dict.fromkeys(sheet.steps))  # a stratum's slices repeat its notes
    liquefaction = Liquefaction(profile, sheet, tuple(stretches), tuple(unjudged))
    if stretches:
        _warn_of_fines(sheet, liquefaction)
        _enter_working(sheet, liquefaction)
    elif not unjudged:
        sheet.remark(Text("液状化判定の対象となる層はない。", "No layer can liquefy."))
    return liquefaction


def at_usual_accelerations(profile: Profile) -> list[Liquefaction]:
    """A log on its own, in the two moderate earthquakes and the large one that designs commonly take."""
    return [assess(Sheet(), profile, acceleration) for acceleration in (1.5, 2.0, 3.5)]


def _is_like(one: Stretch, other: Stretch) -> bool:
    return len({(each.n, each.layer.fines_percent, each.layer.test) for each in (one, other)}) == 1


def _can_liquefy(sheet: Sheet, layer: Layer, most_fines: float) -> bool:
    if layer.is_rock or layer.soil == "rock" or layer.bears_nothing:
        return False
    if layer.can_liquefy:
        return True
    if layer.fines_percent is not None:
        return layer.fines_percent <= most_fines
    if layer.is_cohesive and layer.can_liquefy is None:
        sheet.remark(_CLAY_WITHOUT_FINES)
    return not layer.is_cohesive


def _is_overruled(sheet: Sheet, profile: Profile, layer: Layer) -> bool:
    if layer.can_liquefy is False:
        what = layer.label
    elif layer.test and layer.test in profile.firm_tests:
        depth = f"{layer.test.depth_m:g}"
        what = layer.label + Text(f"の深度 {depth} m の試験", f", at its test at {depth} m,")
    else:
        return False
    sheet.warn(
        what
        + Message(
            "liquefaction-overruled",
            "は、設計者の指定により液状化しないものとしています。",
            " is taken not to liquefy, as the engineer rules.",
            **layer.values,
        )
    )
    return True


def _fines(sheet: Sheet, layer: Layer) -> float:
    if layer.fines_percent is None:
        sheet.estimate(
            layer.label
            + Text(
                "は細粒分含有率が不明のため、0% として液状化を判定した。",
                " has no fines content, and is judged as clean sand.",
            )
        )
    return layer.fines_percent or 0.0


def _warn_of_fines(sheet: Sheet, liquefaction: Liquefaction) -> None:
    if not (spans := liquefaction.for_want_of_fines):
        return
    boring = liquefaction.profile.layers[0].boring
    where = listed(Text(f"{top:.1f}～{end:.1f} m", f"{top:.1f} to {end:.1f} m") for top, end in spans)
    sheet.warn(
        Message(
            "liquefies-without-fines",
            f"{boring} の深さ {where.ja} は、細粒分含有率の試験値がないため 0% とした結果、液状化します。"
            "試験値（fines_percent）を入力すると、周面摩擦力、地盤ばね、地盤変位が変わることがあります。",
            f"{boring} liquefies where it has no fines content and is taken as 0 % ({where.en}). "
            "A measured fines_percent may change the friction, the springs and the ground's displacement.",
            keys=("fines_percent",),
            boring=boring,
        )
    )


def _enter_working(sheet: Sheet, liquefaction: Liquefaction) -> None:
    """The worst depth in full, then a row for about every metre."""
    rows = [
        (row.values[0], row.bottom_m - row.top_m, *row.stretch[2:4], *row.values[1:], row.strain_percent)
        for row in liquefaction.rows
    ]
    worst = min(range(len(rows)), key=lambda at: rows[at][-3])
    depth, _, n, fines, total, effective, *_ = rows[worst]
    lacking = [row.stretch.lacks_fines for row in liquefaction.rows]
    sheet.heading(Text("FL が最小となる深さ", "The depth with the least FL"))
    sheet.given("z", depth, "m", Text("深さ", "Depth"))
    sheet.given("N", n, "", Text("N 値", "N"))
    sheet.given("F_c", fines, "%", _FINES.aside(_NOT_MEASURED) if lacking[worst] else _FINES)
    sheet.given("σ_z", total, "kN/m²", Text("全上載圧", "Total vertical stress"))
    sheet.given("σ_ze", effective, "kN/m²", Text("有効上載圧", "Effective vertical stress"))
    corrected = CORRECTED_N
    if dug := liquefaction.profile.dug_kpa:  # N was measured under the ground as it was
        sheet.given(
            "σ_t", effective + dug, "kN/m²", Text("掘削前の有効上載圧", "Effective stress before the digging")
        )
        corrected = CORRECTED_N.applied("N_a", CORRECTED_N.name, σ_ze="σ_t")
    sheet.calculate(DEMAND, FINES_INCREMENT, corrected, RESISTANCE, SAFETY)
    sheet.heading(Text("深さごとの判定", "By depth"))
    sheet.listing(
        (
            "z (m)",
            "H (m)",
            "N",
            "Fc (%)",
            "σz (kN/m²)",
            "σze (kN/m²)",
            "Na",
            "L",
            "R",
            "FL",
            Text("ばねの低減率", "Spring factor"),
            "γcy (%)",
        ),
        [(*row[:3], None, *row[4:]) if lacks else row for row, lacks in zip(rows, lacking, strict=True)],
    )
    if any(lacking):
        sheet.remark(
            Text(
                "Fc が空欄の深さは試験値がなく、0% とした。",
                "Where Fc is blank it was not measured, and is taken as 0 %.",
            )
        )
    sheet.solved(
        Text(
            "FL < 1 の層について、Na と L から読み取った繰返しせん断ひずみ γcy に層厚 H を乗じて合計する。",
            "Where FL < 1, read the cyclic strain γcy from Na and L, and add up γcy·H.",
        ),
        AIJ_FOUNDATIONS,
        Value(
            "D_cy",
            liquefaction.displacement_cm(),
            "cm",
            Text("地表の動的水平変位", "Cyclic displacement of the surface"),
        ),
    )
    sheet.solved(
        Text(
            "深さ 20 m までの FL < 1 の層について、(1 − FL)·(10 − 0.5z)·H を合計する。",
            "Where FL < 1 in the top 20 m, add up (1 − FL)·(10 − 0.5z)·H.",
        ),
        PRACTICE,
        Value("P_L", liquefaction.potential, "", Text("液状化指数", "Liquefaction potential")),
    )
    degree, risk = degree_of(sheet["D_cy"]), risk_of(sheet["P_L"])
    sheet.remark(
        Text(
            f"Dcy による液状化の程度は「{degree.ja}」、PL による危険度は「{risk.ja}」。",
            f"By Dcy the liquefaction is {degree.en}, and by PL its risk is {risk.en}.",
        )
    )


def degree_of(displacement_cm: float) -> Text:
    return _DEGREES[bisect_left((0, 5, 10, 20, 40), displacement_cm)]


def risk_of(potential: float) -> Text:
    return _RISKS[bisect_left((0, 5, 15), potential)]

"""Axial force, friction and the coefficients α, β and γ from a load test, by the uplift article's procedure."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import fmean
from typing import Literal, NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError, InputError, Problem
from kuicalc.core.formula import Sheet
from kuicalc.core.text import Message, Text
from kuicalc.lab.load_record import Loading
from kuicalc.lab.tested_pile import Soil, TestedPile
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Array

# Friction above a gauge this shallow is too small to spoil a calibration.
_CALIBRATES_ABOVE_M = 0.5
_TIP_GAUGE_WITHIN_M, _TIP_GAUGE_WITHIN_DIAMETERS = 1.0, 2.0
_MISMATCH = 0.1


class Interval(NamedTuple):
    """The shaft between two gauges.

    `friction_kpa` and `displacement_mm` are curves. `limit_kpa` is the friction at the second limit resistance.
    """

    top_m: float
    bottom_m: float
    area_m2: float
    enlargement: float
    soil: Soil | None
    friction_kpa: Array
    displacement_mm: Array
    limit_kpa: float

    @property
    def strength(self) -> float | None:
        return self.soil and (self.soil.n or self.soil.qu_kpa)

    @property
    def coefficient(self) -> float | None:
        """β in sand, γ in clay."""
        return self.limit_kpa / self.strength if self.strength else None


class Tip(NamedTuple):
    n: float
    area_m2: float
    alpha: float


@dataclass(frozen=True)
class LoadTest:
    """A load test, reduced.

    `force_kn` has a curve for each of `depth_m`, the head first. `limit` is a place on the curves, between two
    points.
    """

    direction: Literal["push", "pull"]
    pile: TestedPile
    loading: Loading
    depth_m: list[float]
    force_kn: Array
    moved_mm: Array
    tip_mm: Array
    limit: float
    is_lower_bound: bool
    method: list[Text]
    warnings: list[Text]
    intervals: Sequence[Interval] = ()
    tip: Tip | None = None

    def at_limit(self, curve: Array) -> float:
        return float(np.interp(self.limit, np.arange(len(curve)), curve))

    def worked_back(self, soil: str) -> float | None:
        """β or γ of all intervals of one soil together."""
        found = [(i, i.strength) for i in self.intervals if i.soil and i.soil.soil == soil and i.strength]
        return (
            sum(i.limit_kpa * i.area_m2 for i, _ in found) / sum(s * i.area_m2 for i, s in found)
            if found
            else None
        )

    def between(self, depths_m: Sequence[float], sheet: Sheet) -> Iterator[Interval]:
        """Friction starts at the ground, so a gauge above it closes no interval."""
        for top, bottom in pairwise(depths_m):
            if area := self.pile.shaft_area_m2(top, bottom):
                upper, lower = self.depth_m.index(top), self.depth_m.index(bottom)
                friction, top = (self.force_kn[upper] - self.force_kn[lower]) / area, max(top, 0.0)
                enlargement = sum(
                    part * length.enlargement for part, length in self.pile.between(top, bottom)
                ) / (bottom - top)
                moved = (self.moved_mm[upper] + self.moved_mm[lower]) / 2
                yield Interval(
                    top,
                    bottom,
                    area,
                    enlargement,
                    self.pile.soil(top, bottom, sheet),
                    friction,
                    moved,
                    self.at_limit(friction),
                )


def analyse(loading: Loading, pile: TestedPile, direction: Literal["push", "pull"] | None) -> LoadTest:
    method: list[Text] = []
    # A gauge that gives EA has been made to read the head load, and says nothing of the friction above it.
    first_m = max(pile.head_m, 0) + (SAME_DEPTH_M if pile.lengths[0].stiffness_kn else _CALIBRATES_ABOVE_M)
    pile = _with_stiffness(loading, pile, method)
    gauges = {
        depth: strain * (pile.at(depth).stiffness_kn or 0.0) / 1e6
        for depth, strain in loading.strains.items()
    }
    warnings: list[Text] = [*loading.channels.warnings, *_against_the_load(loading, gauges)]
    forces = {pile.head_m: loading.load_kn} | {d: f for d, f in gauges.items() if d > first_m}
    moved = _displacements(loading.head_mm, forces, pile)
    if loading.tip_mm is None:
        method.append(
            Text(
                "先端変位は、杭頭変位から杭体の伸縮を差し引いて求めた。",
                "The tip's displacement is the head's, less the pile's own strain.",
            )
        )
    tip_mm = moved[-1] if loading.tip_mm is None else loading.tip_mm
    limit, is_lower_bound = _second_limit(loading.load_kn, tip_mm, pile.tip_diameter_mm / 10)
    if is_lower_bound:
        warnings.append(
            Message(
                "limit-not-reached",
                f"先端変位が D/10 = {pile.tip_diameter_mm / 10:g} mm に達せず、"
                "荷重も低下していないため、第 2 限界抵抗力と各係数は下限値です。",
                f"The tip never moves D/10 = {pile.tip_diameter_mm / 10:g} mm and the load never falls, "
                "so the second limit resistance and the coefficients are lower bounds.",
            )
        )
    test = LoadTest(
        direction or ("pull" if loading.is_negative else "push"),
        pile,
        loading,
        list(forces),
        np.array(list(forces.values())),
        moved[:-1],
        tip_mm,
        limit,
        is_lower_bound,
        method,
        warnings,
    )
    sheet = Sheet(pile.coefficients)
    intervals = list(test.between(test.depth_m, sheet))
    method += sheet.notes("estimate")
    warnings += [
        Message(
            "friction-negative",
            f"GL-{i.top_m:g}～{i.bottom_m:g} m の周面摩擦力度が負です。ひずみゲージと EA を確認してください。",
            f"The friction from {i.top_m:g} to {i.bottom_m:g} m is negative. Check the gauges and EA.",
            top_m=i.top_m,
            bottom_m=i.bottom_m,
        )
        for i in intervals
        if i.limit_kpa < 0
    ]
    return replace(test, intervals=intervals, tip=_tip(test) if test.direction == "push" else None)


def _with_stiffness(loading: Loading, pile: TestedPile, method: list[Text]) -> TestedPile:
    if outside := [d for d in loading.strains if not pile.head_m - 3 <= d <= pile.tip_m + SAME_DEPTH_M]:
        raise loading.channels.record.refusal(
            Message(
                "gauge-off-pile",
                f"深さ {outside[0]:g} m のゲージが杭（{pile.head_m:g}～{pile.tip_m:g} m）の外にあります。"
                "見出しか杭の深さを直してください。",
                f"The gauge at {outside[0]:g} m is off the pile, {pile.head_m:g} to {pile.tip_m:g} m. "
                "Correct the header or the pile's depths.",
                depth_m=outside[0],
            )
        )
    if pile.lengths[0].stiffness_kn:
        return pile
    depth, strain = next(iter(loading.strains.items()))
    if depth > max(pile.head_m, 0) + _CALIBRATES_ABOVE_M or (work := float(strain @ loading.load_kn)) <= 0:
        message = Message(
            "stiffness-needed",
            "杭の軸剛性が必要です。axial_stiffness_kn、鋼管の wall_mm、または area_mm2 と modulus_mpa を指定してください。",
            "The pile's EA is needed. Give axial_stiffness_kn, a steel pipe's wall_mm, or area_mm2 and modulus_mpa.",
        )
        raise InputError([Problem(message, "axial_stiffness_kn")])
    stiffness = 1e6 * work / float(strain @ strain)
    method.append(
        Text(
            f"EA = {stiffness:,.0f} kN は、最上段のひずみと杭頭荷重から求めた。",
            f"EA = {stiffness:,.0f} kN is fitted to the top gauge and the head load.",
        )
    )
    return replace(pile, lengths=[length._replace(stiffness_kn=stiffness) for length in pile.lengths])


def _against_the_load(loading: Loading, gauges: dict[float, Array]) -> Iterator[Message]:
    """A wrong EA or unit scales every force, and would pass for friction or for a strong tip."""
    peak = int(loading.load_kn.argmax())
    shares = {depth: force[peak] / (loading.load_kn[peak] or 1.0) for depth, force in gauges.items()}
    depth, share = max(shares.items(), key=lambda item: item[1])
    if not 0.01 < share < 1 + _MISMATCH:
        raise loading.channels.record.refusal(
            Message(
                "force-over-head-load",
                f"深さ {depth:g} m の軸力が杭頭荷重の {share:.3g} 倍になります。EA と、ひずみの単位（μ）を確認してください。",
                f"The force at {depth:g} m comes to {share:.3g} times the head load. Check EA, and that strains are in millionths.",
                depth_m=depth,
                share=share,
            )
        )
    depth, share = next(iter(shares.items()))
    if depth <= _CALIBRATES_ABOVE_M and share < 1 - _MISMATCH:
        yield Message(
            "top-gauge-low",
            f"最上段のひずみによる軸力が杭頭荷重の {share:.0%} しかありません。EA を確認してください。",
            f"The top gauge gives only {share:.0%} of the head load. Check EA.",
            share=share,
        )


def _displacements(head_mm: Array, forces: dict[float, Array], pile: TestedPile) -> Array:
    """The pile's displacement at each depth of `forces`, and last at the tip."""
    moved, points = [head_mm], [*forces.items(), (pile.tip_m, forces[max(forces)])]
    for (top, upper), (bottom, lower) in pairwise(points):
        ground = min(max(top, 0.0), bottom)
        free, held = (
            sum(part / (length.stiffness_kn or 1.0) for part, length in pile.between(*span))
            for span in ((top, ground), (ground, bottom))
        )
        moved.append(moved[-1] - 1e3 * (upper * free + (upper + lower) / 2 * held))
    return np.array(moved)


def _second_limit(load_kn: Array, tip_mm: Array, allowed_mm: float) -> tuple[float, bool]:
    """The place of the largest load before the tip passes `allowed_mm`, and whether the test stopped short of both."""
    if not (is_past := tip_mm >= allowed_mm).any():
        peak = _last_peak(load_kn)
        return peak, bool(load_kn[-1] > 0.97 * load_kn[peak])
    past = int(is_past.argmax())
    share = (allowed_mm - tip_mm[past - 1]) / (tip_mm[past] - tip_mm[past - 1])
    at_crossing = load_kn[past - 1] + share * (load_kn[past] - load_kn[past - 1])
    peak = _last_peak(load_kn[:past])
    return (past - 1 + float(share) if at_crossing >= load_kn[peak] else peak), False


def _last_peak(load_kn: Array) -> int:
    """The last reading at the highest load. A held load is read at the end of its hold."""
    return len(load_kn) - 1 - int(load_kn[::-1].argmax())


def _tip(test: LoadTest) -> Tip | None:
    pile, gap = test.pile, test.pile.tip_m - test.depth_m[-1]
    if pile.profile is None:
        return None
    none = Message("no-alpha", "α を求められません。", "There is no α.")
    if (
        gap
        > max(_TIP_GAUGE_WITHIN_M, _TIP_GAUGE_WITHIN_DIAMETERS * pile.tip_diameter_mm / 1e3) + SAME_DEPTH_M
    ):
        test.warnings.append(
            none.then(
                Text(
                    f"最下段のゲージが先端から {gap:g} m 離れています。",
                    f"The lowest gauge is {gap:g} m above the tip.",
                )
            )
        )
        return None
    try:
        n, area = pile.tip(pile.profile)
    except CalculationError as error:
        test.warnings.append(none.then(error.reason))
        return None
    return Tip(n, area, test.at_limit(test.force_kn[-1]) / (n * area)) if n * area else None


class Ratios(NamedTuple):
    """Friction in pull over that in push, for the intervals of one soil."""

    soil: str | None
    pairs: list[tuple[Interval, Interval]]

    @property
    def ratios(self) -> list[float]:
        return [pull.limit_kpa / push.limit_kpa for push, pull in self.pairs]

    @property
    def mean(self) -> float:
        return fmean(self.ratios)


def pull_over_push(push: LoadTest, pull: LoadTest) -> list[Ratios]:
    """Between the depths at which both tests have a live gauge."""
    depths = [depth for depth in push.depth_m if depth in pull.depth_m]
    by_soil: dict[str | None, list[tuple[Interval, Interval]]] = {}
    sheet = Sheet(push.pile.coefficients)
    for down, up in zip(push.between(depths, sheet), pull.between(depths, sheet), strict=True):
        if down.limit_kpa > 0:
            by_soil.setdefault(down.soil.soil if down.soil else None, []).append((down, up))
    if not by_soil:
        message = Message(
            "no-shared-interval",
            "2 つの試験に共通の区間がありません。同じ深さのひずみゲージが必要です。",
            "The two tests share no interval. They need gauges at the same depths.",
        )
        raise pull.loading.channels.record.refusal(message)
    return [Ratios(*item) for item in by_soil.items()]

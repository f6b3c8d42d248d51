"""Load transfer in push: one elastic pile on the AIJ's curves of shaft and tip."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import OutOfScope
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.pile import Construction, Pile
from kuicalc.mechanics.axial.resistance import Resistance, force_below
from kuicalc.mechanics.catalog.works import AIJ_2019
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Array, Profile

ELEMENTS = 40
# α and n of the tip's curve, in clay, sand and gravel. The table has none for a pipe in clay, which takes precast's.
_TIP_CURVES = {
    "cast-in-place": ((0.30, 2.0), (0.23, 2.7), (0.12, 3.3)),
    "precast": ((0.15, 4.5), (0.28, 3.9), (0.10, 3.7)),
    "steel": ((0.15, 4.5), (0.15, 5.9), (0.14, 3.9)),
    "screwed": ((0.28, 3.8), (0.31, 4.1), (0.31, 4.2)),
}
# The slip in mm at each corner of the shaft's curve, and the share of the friction there.
ShaftCurve = tuple[Sequence[float], Sequence[float]]
SHAFT_CURVES: dict[str, ShaftCurve] = {
    "clay": ((0, 3, 10), (0, 0.8, 1)),
    "sand": ((0, 5, 20), (0, 0.8, 1)),
    "gravel": ((0, 10, 30), (0, 0.7, 1)),
}
_FULL_SLIP_MM = 30.0
# Shares of the tip's resistance. Under a long pile the tip has hardly begun to move when the head has its load.
_TIP_SHARES = np.concatenate([[0.0], np.geomspace(1e-7, 1e-3, 40)[:-1], np.geomspace(1e-3, 1, 160)])

METHOD = Text(
    "弾性の杭の荷重伝達解析による。先端は Sp = 0.1·Dp·{αs·x + (1 − αs)·x^ns}（x は先端荷重／Rp）、周面は土質ごとの 3 折れ線とする。",
    "By load transfer along the elastic pile. The tip follows Sp = 0.1·Dp·{αs·x + (1 − αs)·x^ns}, where x is its load "
    "over Rp, and the shaft each soil's three straight lines.",
)
TIP_SETTLEMENT = Formula(
    "S_p = 100 * D_p * (α_s * x + (1 - α_s) * x**n_s)",
    "mm",
    Text("先端の沈下量", "Settlement of the tip"),
    AIJ_2019,
)


class Element(NamedTuple):
    """A short length of pile, with its ultimate friction and its shortening under one kN."""

    friction_kn: float
    curve: ShaftCurve
    flexibility_mm_kn: float


class LoadSettlement(NamedTuple):
    """A pile under loads that rise to its ultimate one. There is a row for each node, from the head down."""

    depth_m: Array
    force_kn: Array
    settlement_mm: Array
    flexibility_mm_kn: Array  # of each element

    @property
    def ultimate_kn(self) -> float:
        return float(self.force_kn[0, -1])

    def at(self, load_kn: float) -> tuple[float, float, float]:
        """The head's settlement, the tip's settlement and the tip's force."""
        head, tip, force = self.at_each(np.array([load_kn]))
        return head.item(), tip.item(), force.item()

    def at_each(self, load_kn: Array) -> list[Array]:
        """The same for many loads."""
        curves = self.settlement_mm[0], self.settlement_mm[-1], self.force_kn[-1]
        return [np.interp(load_kn, self.force_kn[0], values) for values in curves]

    def dragged_mm(self, load_kn: float, drag_kn: float, neutral_m: float) -> float:
        """The head's settlement when the ground above the neutral point pulls down. The drag is taken to grow evenly."""
        node = min(int(np.searchsorted(self.depth_m, neutral_m)), len(self.depth_m) - 1)
        below = np.interp(load_kn + drag_kn, self.force_kn[node], self.settlement_mm[node])
        return float(below + (load_kn + drag_kn / 2) * self.flexibility_mm_kn[:node].sum())


def march_up(elements: Sequence[Element], tip_kn: Array, tip_mm: Array) -> tuple[Array, Array]:
    """The force and the settlement at every node, for each state of the tip. Friction follows an element's middle."""
    forces, settlements = [tip_kn], [tip_mm]
    for friction, curve, flexibility in reversed(elements):
        middle = settlements[-1] + forces[-1] * (flexibility / 2)
        forces.append(forces[-1] + friction * np.interp(middle, *curve))
        settlements.append(middle + forces[-1] * (flexibility / 2))
    return np.array(forces[::-1]), np.array(settlements[::-1])


def curve_on(sheet: Sheet, depth_m: Array, elements: Sequence[Element]) -> LoadSettlement:
    """The curve of these elements on the sheet's tip, which has R_p, D_p, α_s and n_s."""
    tip_kn, tip_mm = sheet["R_p"] * _TIP_SHARES, TIP_SETTLEMENT(**sheet.values | {"x": _TIP_SHARES})
    if tip_mm[-1] < _FULL_SLIP_MM:  # a small tip fails before the shaft has slipped
        tip_kn, tip_mm = np.append(tip_kn, tip_kn[-1]), np.append(tip_mm, _FULL_SLIP_MM)
    flexibility = np.array([element.flexibility_mm_kn for element in elements])
    return LoadSettlement(depth_m, *march_up(elements, tip_kn, tip_mm), flexibility)


def values_of(head_mm: float, tip_mm: float, tip_kn: float) -> tuple[Value, ...]:
    return (
        Value("S_0", head_mm, "mm", Text("単杭の杭頭沈下量", "Settlement of one pile's head")),
        Value("S_p", tip_mm, "mm", TIP_SETTLEMENT.name),
        Value("N_t", tip_kn, "kN", Text("先端に達する荷重", "Load that reaches the tip")),
    )


def beyond(curve: LoadSettlement) -> OutOfScope:
    return OutOfScope(
        Message(
            "load-over-ultimate",
            f"荷重が基礎指針による極限支持力 {curve.ultimate_kn:.0f} kN を超えるため、沈下量を計算できません。"
            "杭を増やすか、長くしてください。",
            f"The load is over the AIJ's ultimate resistance of {curve.ultimate_kn:.0f} kN, so there is no settlement "
            "to calculate. Use more or longer piles.",
            ultimate_kn=round(curve.ultimate_kn, 0),
        )
    )


def enter_tip_curve(sheet: Sheet, built_as: Construction, soil: str, is_pipe: bool = False) -> None:
    curves = _TIP_CURVES.get(
        built_as, _TIP_CURVES["steel" if is_pipe and built_as != "pre-bored" else "precast"]
    )
    alpha, power = curves[{"sand": 1, "gravel": 2}.get(soil, 0)]
    sheet.given(
        "α_s", alpha, "", Text("先端の荷重–沈下曲線の初期勾配", "First slope of the tip's curve"), AIJ_2019
    )
    sheet.given("n_s", power, "", Text("先端の荷重–沈下曲線の次数", "Power of that curve"), AIJ_2019)


def load_settlement(
    ultimate: Resistance, pile: Pile, profile: Profile, stiffness_kn: Sequence[float], count: int = ELEMENTS
) -> LoadSettlement:
    """A pile's curve, from its ultimate values by the AIJ's table. `stiffness_kn` is EA of each segment.

    The tip's α_s and n_s are entered on the sheet of `ultimate`.
    """
    sheet, edges = ultimate.sheet, pile.edges_m
    assert ultimate.seat is not None
    enter_tip_curve(sheet, pile.built_as, ultimate.seat.layer.soil, bool(pile.segments[-1].bare_pipe))
    strata = [above.bottom_m for above, below in pairwise(profile.layers) if above.soil != below.soil]
    steps = np.array(edges[1:-1])[np.diff(stiffness_kn) != 0]
    depth = np.concatenate([np.linspace(edges[0], edges[-1], count + 1), steps, strata])
    depth = np.unique(np.clip(depth, edges[0], edges[-1]))
    depth = depth[np.append(True, np.diff(depth) > 100 * SAME_DEPTH_M)]
    middles = (depth[1:] + depth[:-1]) / 2
    flexibility = 1e3 * np.diff(depth) / np.array(stiffness_kn)[np.searchsorted(edges[1:-1], middles)]
    curves = [
        SHAFT_CURVES.get(profile.layer_below(middle).soil, SHAFT_CURVES["clay"])
        for middle in middles.tolist()
    ]
    friction = -np.diff(force_below(ultimate.friction, depth))
    return curve_on(sheet, depth, list(map(Element, friction.tolist(), curves, flexibility.tolist())))

"""The tension along a pulled pile, by the share of resistance and by load transfer."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.batch import each, entry
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Text
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.engine.scope import cached
from kuicalc.mechanics.axial import transfer
from kuicalc.mechanics.axial.resistance import TENSION_AT_DEPTH
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.ground.site import Ground

BY_SHARE = TENSION_AT_DEPTH.applied("T_1", TENSION_AT_DEPTH.name)
LARGER = Formula("T = max(T_1, T_2)", "kN", Text("杭体上端の引張力", "Tension at the segment's top"), OURS)
_WHOLE = Text("引張力（杭頭の引抜き力の全量）", "Tension, the whole head force")


class Pull(NamedTuple):
    """A pile under the head force `pull_kn`, which is positive."""

    ground: Ground
    term: Term
    pull_kn: float


@cached
def _held_pile(of_type: PileAnalysis, ground: Ground, term: Term) -> transfer.HeldPile:
    return transfer.HeldPile(
        of_type.uplift(ground, term),
        of_type.pile.edges_m,
        of_type.axial_stiffness_kn(),
        of_type.coefficients[transfer.SLIP],
    )


def load_transfer(of_type: PileAnalysis, pull: Pull) -> transfer.Transfer:
    return each(_held_pile(of_type, *pull[:2]).pull, pull.pull_kn)


@cached
def _below_kn(of_type: PileAnalysis, ground: Ground, term: Term) -> list[float]:
    """The resistance below each segment's top."""
    depths = np.array(of_type.pile.edges_m)
    return of_type.uplift(ground, term).below(depths).tolist()  # type: ignore[no-any-return]


@cached
def tension_at_top(of_type: PileAnalysis, pull: Pull, index: int) -> Sheet:
    """The working for T at a segment's top, where it is largest."""
    sheet, edges = of_type.sheet(), of_type.pile.edges_m
    try:
        solved = load_transfer(of_type, pull) if index else None
    except CalculationError:  # ground-uplift gives the reason; with no shares known, take the safe side
        solved = None
    total, below = (_below_kn(of_type, *pull[:2])[at] if solved else 0.0 for at in (0, index))
    # A wing that the uplift leaves out, to be safe, still draws the pull down to it.
    if solved is None or total <= 0 or (of_type.pile.has_wing and not of_type.uplift(*pull[:2]).tip_kn):
        sheet.given("T", pull.pull_kn, "kN", _WHOLE)
        return sheet
    sheet.values["T_0"] = pull.pull_kn
    sheet.solved(
        Text(
            "極限引抜き抵抗（周面摩擦・自重・翼）を、この杭体の上端より下の分と全体について集計する。",
            "Add up the ultimate uplift resistance (friction, weight and wing) below this segment's top, and in all.",
        ),
        OURS,
        Value("R_z", below, "kN", Text("上端より下の引抜き抵抗", "Resistance below the segment's top")),
        Value("R_tu", total, "kN", Text("極限引抜き抵抗", "Whole ultimate resistance")),
    )
    sheet.calculate(BY_SHARE)
    sheet.coefficient("δ_s", transfer.SLIP)
    sheet.solved(
        Text(
            "弾性の杭と、変位 δs で極限に達する完全弾塑性の周面・翼ばねによる荷重伝達解析による。",
            "From the load-transfer analysis of an elastic pile, on springs of friction and wing that slip at δs.",
        ),
        OURS,
        Value("δ_0", entry(solved.displacement_mm, 0), "mm", Text("杭頭の引抜き変位", "Rise of the head")),
        Value(
            "T_2",
            each(float, solved.tension_at(edges[index])),
            "kN",
            Text("荷重伝達解析による引張力", "Tension by load transfer"),
        ),
    )
    sheet.calculate(LARGER)
    return sheet


def tension_curves(of_type: PileAnalysis, pull: Pull, depth_m: Array) -> dict[Text, Array]:
    """The tension in a pulled pile from the head down, by each method that has an answer."""
    curves = {
        Text("杭頭の引抜き力の全量（慣用法）", "Whole head force (customary)"): np.full_like(
            depth_m, pull.pull_kn
        )
    }
    with suppress(CalculationError):
        solved, below = load_transfer(of_type, pull), of_type.uplift(*pull[:2]).below(depth_m)
        curves[Text("抵抗の分担比による", "By share of resistance")] = TENSION_AT_DEPTH(
            T_0=pull.pull_kn, R_z=below, R_tu=below[0]
        )
        curves[Text("荷重伝達解析による", "By load transfer")] = solved.tension_at(depth_m)
    return curves

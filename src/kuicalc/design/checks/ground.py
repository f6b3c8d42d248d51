"""The ground's resistance to push and pull."""

import math

from kuicalc.core.errors import MissingData, OutOfScope
from kuicalc.core.formula import Sheet
from kuicalc.core.text import Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks.check import Check, Shortfall
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.axial import given
from kuicalc.mechanics.axial.methods.certified import CertifiedPile
from kuicalc.mechanics.axial.resistance import Resistance

_FAILS_ANYWAY = Text(
    "工法の式や値がそのまま成り立つとしても、この検定は満足しない。",
    "This check fails even if the method's formulas and values hold as they are.",
)


def _compared(situation: Situation, sheet: Sheet) -> Sheet:
    situation.enter_axial(sheet)
    if situation.is_pulled:
        sheet.compare("T_0", "R_ta", "kN", Text("引抜き力", "The pull"))
    else:
        sheet.compare("N", "R_a", "kN", Text("押込み力", "The push"))
    return sheet


def unless_in_doubt(resistance: Resistance, sheet: Sheet) -> Sheet:
    """A check that rests on a resistance. Beyond the method's limits it can fail, and otherwise it has no result.

    A failure comes first, as a doubt can be accepted.
    """
    if doubt := resistance.doubt:
        if sheet.ratio <= 1:
            raise doubt.again()
        sheet.warn(doubt.reason.then(_FAILS_ANYWAY))
    return sheet


def _against_the_ground(situation: Situation) -> Sheet:
    try:
        resistance = situation.resistance
    except (MissingData, OutOfScope):
        # No doubt about the ground can raise a given load.
        pile, is_pulled = situation.pile, situation.is_pulled
        if isinstance(pile, CertifiedPile) and pile.certificate.gives("pull" if is_pulled else "push"):
            (given.enter_pull if is_pulled else given.enter_push)(
                sheet := situation.sheet(), pile, situation.term
            )
            if _compared(situation, sheet).ratio > 1:
                return sheet
        raise
    return unless_in_doubt(resistance, _compared(situation, resistance.sheet.branch()))


def _advice(shortfall: Shortfall) -> Text:
    piles = max(math.ceil(shortfall.count * shortfall.excess), shortfall.count + 1)
    return Text(
        f"杭を {piles} 本以上にするか、杭を長くする、または先端の径（翼径・拡大掘削径）を大きくしてください。",
        f"Use at least {piles} piles, or a longer pile, or a wider tip (wing or enlargement).",
    )


BEARING = Check(
    "ground-bearing",
    Text("地盤の鉛直支持力", "Ground bearing"),
    lambda s: not s.is_pulled,
    _against_the_ground,
    _advice,
    chapter=Chapter.BEARING,
    method="bearing",
    remedies="pile.tip_depth_m row.count wing.diameter_mm pile.enlarged_diameter_mm pile.bell_diameter_mm row.pile",
    by_method=True,
    by_ground=True,
)
UPLIFT = Check(
    "ground-uplift",
    Text("地盤の引抜き抵抗", "Ground uplift"),
    lambda s: s.is_pulled,
    _against_the_ground,
    _advice,
    chapter=Chapter.BEARING,
    method="bearing",
    remedies="pile.tip_depth_m row.count wing.diameter_mm row.pile",
    by_method=True,
    by_ground=True,
)

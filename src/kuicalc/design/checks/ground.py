"""The ground's resistance to push and pull."""

import math

from kuicalc.core.formula import Sheet
from kuicalc.core.text import Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks.check import Check, Finding


def _bearing(situation: Situation) -> Sheet:
    sheet = situation.enter_axial(situation.resistance.sheet.branch())
    sheet.compare("N", "R_a", "kN", Text("押込み力", "The push"))
    return sheet


def _uplift(situation: Situation) -> Sheet:
    sheet = situation.enter_axial(situation.resistance.sheet.branch())
    sheet.compare("T_0", "R_ta", "kN", Text("引抜き力", "The pull"))
    return sheet


def _advice(situation: Situation, finding: Finding) -> Text:
    piles = max(math.ceil(situation.support.count * finding.excess), situation.support.count + 1)
    return Text(
        f"杭を {piles} 本以上にするか、杭を長くする、または先端の径（翼径・拡大掘削径）を大きくしてください。",
        f"Use at least {piles} piles, or a longer pile, or a wider tip (wing or enlargement).",
    )


BEARING = Check(
    "ground-bearing",
    Text("地盤の鉛直支持力", "Ground bearing"),
    lambda s: not s.is_pulled,
    _bearing,
    _advice,
    by_ground=True,
)
UPLIFT = Check(
    "ground-uplift",
    Text("地盤の引抜き抵抗", "Ground uplift"),
    lambda s: s.is_pulled,
    _uplift,
    _advice,
    by_ground=True,
)

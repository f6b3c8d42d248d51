"""One pile type's load-settlement curve in one boring."""

from kuicalc.core.formula import Sheet
from kuicalc.core.text import Text
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.mechanics.axial import aij
from kuicalc.mechanics.axial.settlement import LoadSettlement, load_settlement
from kuicalc.mechanics.ground.site import Ground


@once
def curve_of(workings: Workings, pile_name: str, boring: str) -> tuple[Sheet, LoadSettlement]:
    """The working for the ultimate values, and the pile's curve. Ground that liquefies holds a pile until it does."""
    pile, profile, sheet = (
        workings.project.piles[pile_name],
        workings.project.borings[boring],
        workings.sheet(),
    )
    profile.require_depth(pile.tip_depth_m, Text("杭先端", "The pile's tip"))
    sheet.heading(
        Text(
            "荷重–沈下曲線の極限値（基礎指針 2019）",
            "Ultimate values of the load-settlement curve, by AIJ 2019",
        )
    )
    ultimate = aij.ultimate(sheet, pile, Ground(profile))
    return sheet, load_settlement(ultimate, pile, profile, workings.axial_stiffness_kn(pile_name))

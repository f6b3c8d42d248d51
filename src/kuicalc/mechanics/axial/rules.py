"""Which rules give a pile its bearing and uplift."""

from typing import Literal

from kuicalc.core.formula import Sheet
from kuicalc.mechanics.axial import aij, given, resistance
from kuicalc.mechanics.axial.methods.certified import CertifiedPile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.ground.site import Ground

Rules = Literal["notification", "aij-2019"]


def bearing(sheet: Sheet, pile: Pile, ground: Ground, term: Term, rules: Rules) -> resistance.Resistance:
    if rules == "aij-2019":
        return aij.bearing(sheet, pile, ground, term)
    if isinstance(pile, CertifiedPile) and pile.certificate.gives("push"):
        return given.bearing(sheet, pile, ground, term)
    return resistance.bearing(sheet, pile, ground, term)


def uplift(sheet: Sheet, pile: Pile, ground: Ground, term: Term, rules: Rules) -> resistance.Resistance:
    if rules == "aij-2019":
        return aij.uplift(sheet, pile, ground, term)
    if isinstance(pile, CertifiedPile) and pile.certificate.gives("pull"):
        return given.uplift(sheet, pile, ground, term)
    return resistance.uplift(sheet, pile, ground, term)

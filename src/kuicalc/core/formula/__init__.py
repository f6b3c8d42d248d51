"""Formulas that evaluate and print themselves, and the sheet that records their use."""

from kuicalc.core.formula.citation import Basis, Citation
from kuicalc.core.formula.coefficient import Coefficient, Coefficients
from kuicalc.core.formula.fitted import Fitted
from kuicalc.core.formula.formula import Formula
from kuicalc.core.formula.sheet import Sheet

__all__ = ["Basis", "Citation", "Coefficient", "Coefficients", "Fitted", "Formula", "Sheet"]

"""Formulas that evaluate and print themselves, and the sheet that records their use."""

from kuicalc.formula.citation import Basis, Citation
from kuicalc.formula.coefficient import Coefficient, Coefficients
from kuicalc.formula.fitted import Fitted
from kuicalc.formula.formula import Formula
from kuicalc.formula.sheet import Sheet

__all__ = ["Basis", "Citation", "Coefficient", "Coefficients", "Fitted", "Formula", "Sheet"]

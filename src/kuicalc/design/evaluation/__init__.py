"""Run the analysis and the checks, and write down what they found as results."""

from kuicalc.design.evaluation.checker import Checker, check_project

__all__ = ["Checker", "check_project"]

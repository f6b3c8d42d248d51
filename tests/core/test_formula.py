import importlib
import math
import pkgutil
import re
from decimal import Decimal

import numpy as np
import pytest
from conftest import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st

import kuicalc
from kuicalc.core.errors import NoSolution
from kuicalc.core.formula import Formula, numbers
from kuicalc.core.formula.notation import PLAIN
from kuicalc.core.formula.sheet import Comparison, Line
from kuicalc.core.text import Text
from kuicalc.design.evaluation import check_project
from kuicalc.document.blocks import Equation
from kuicalc.files.project.reader import read_project
from kuicalc.mechanics.catalog.works import OURS


def formulas_in(value):
    if isinstance(value, Formula):
        yield value
    elif isinstance(value, tuple | dict):
        for item in value.values() if isinstance(value, dict) else value:
            yield from formulas_in(item)


MODULES = [
    module.name
    for module in pkgutil.walk_packages(kuicalc.__path__, "kuicalc.")
    if "__main__" not in module.name
]
FORMULAS = list(
    dict.fromkeys(f for name in MODULES for f in formulas_in(vars(importlib.import_module(name))))
)


def pocket_calculator(text, symbols=None):
    """Evaluate printed text with nothing from the package."""
    for printed, python in {"×": "*", "·": "*", "^": "**", "√": "sqrt"}.items():
        text = text.replace(printed, python)
    return eval(text, vars(math) | {"π": math.pi, "ln": math.log} | (symbols or {}))


def assert_reproducible(line):
    formula = line.formula
    operands, result = formula.printed(line.arguments)
    again = pocket_calculator(PLAIN.expression(formula.tree, operands))
    if formula.is_ratio:
        assert float(result) - 0.01 - 1e-9 < again <= float(result) + 1e-9
    else:
        half_of_fourth_digit = 0.5001 * 10.0 ** (result.adjusted() - 3)
        assert abs(again - pocket_calculator(PLAIN.number(result))) <= half_of_fourth_digit, formula
        assert abs(line.value - float(result)) <= half_of_fourth_digit


def test_the_search_finds_the_formulas():
    assert len(FORMULAS) > 150


@settings(max_examples=15)
@given(st.integers(0, 2**32))
@pytest.mark.slow
def test_every_formula_prints_what_it_evaluates(seed):
    random = np.random.default_rng(seed)
    for formula in FORMULAS:
        for _ in range(200):  # until the numbers fall in the formula's domain
            size = len(formula.inputs)
            arguments = tuple(
                (10 ** random.uniform(-2, 3, size) * random.choice([1, 1, 1, -1], size)).tolist()
            )
            try:
                value = formula.evaluate(*arguments)
                break
            except NoSolution:
                continue
        else:
            pytest.fail(f"no value for {formula}")
        symbols = {
            PLAIN.symbol(name): argument for name, argument in zip(formula.inputs, arguments, strict=True)
        }
        assert len(symbols) == len(arguments), "two symbols print alike"
        assert pocket_calculator(PLAIN.expression(formula.tree), symbols) == pytest.approx(value, rel=1e-9)
        assert_reproducible(Line(formula, arguments, value))
        on_arrays = formula(
            **{name: np.full(2, argument) for name, argument in zip(formula.inputs, arguments, strict=True)}
        )
        # NumPy's functions may differ in the last digit, which a near cancellation magnifies as it does any nudge.
        nudged = [formula.evaluate(*(one * (1 + step * 1e-13) for one in arguments)) for step in range(1, 9)]
        assert on_arrays == pytest.approx([value, value], rel=1e-9, abs=4 * np.ptp(nudged))


@pytest.mark.parametrize("example", ["screw", "nodular", "push-in"])
def test_every_line_of_the_examples_can_be_followed_with_a_calculator(example):
    outcome = check_project(read_project(ROOT / "examples" / example / "project.toml"))
    steps = [step for finding in outcome.findings for step in finding.sheet.steps]
    lines = {
        step.line if isinstance(step, Comparison) else step
        for step in steps
        if isinstance(step, Line | Comparison)
    }
    assert len(lines) > 40
    for line in lines:
        assert_reproducible(line)


@pytest.mark.parametrize(
    ("expression", "printed"),
    [
        ("a - (b - c)", "(-2) - (3 - 4)"),
        ("a / (b * c)", "(-2) / (3 × 4)"),
        ("a**2 - -b", "(-2)^2 - (-3)"),
        ("(b**c)**2", "(3^4)^2"),
        ("b**(1 / c)", "3^(1 / 4)"),
    ],
)
def test_brackets_are_kept(expression, printed):
    formula = Formula(f"x = {expression}", "", Text("", ""), OURS)
    values = {"a": Decimal(-2), "b": Decimal(3), "c": Decimal(4)}
    assert PLAIN.expression(formula.tree, values) == re.sub(r"^\(-2\) -", "-2 -", printed)


def test_a_near_cancellation_gets_the_digits_that_it_needs():
    formula = Formula("x = a - b", "kN", Text("差", "difference"), OURS)
    line = Line(formula, (1.2345678, 1.2341111), 0.0004567)
    assert Equation(line).parts(PLAIN) == ["x", "a - b", "1.2345678 - 1.2341111", "0.0004567"]


@pytest.mark.parametrize(
    ("ratio", "text"), [(1 + 1e-15, "1.01"), (1.0, "1.00"), (0.991, "1.00"), (0.07, "0.07"), (-0.0, "0.00")]
)
def test_ratios_round_up(ratio, text):
    assert f"{numbers.rounded_ratio(ratio):f}" == text


@pytest.mark.parametrize("value", [-1.0, np.array([1.0, -1.0])])
def test_no_nan(value):
    with pytest.raises(NoSolution):
        Formula("x = a**0.5", "", Text("", ""), OURS)(a=value)

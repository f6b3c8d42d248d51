"""Code written for one number gives each lane of a batch what it would give that number alone."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kuicalc.core.errors import CalculationError, NoSolution, OutOfScope
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.batch import Many, by_lane, each, largest, several, smallest
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.works import OURS

NAME = Text("名", "name")
ROOT = Formula("y = sqrt(x - 1)", "", NAME, OURS)
HIDDEN_POLE = Formula("y = min(1, 1 / x)", "", NAME, OURS)


def refuses(x):
    if x < -2:
        raise OutOfScope(Text("", f"{x:.0f} is too low"))
    return x


def changes_in_place(x):
    before = x
    x += 1
    return x - before


PLAIN_CODE = [
    lambda x: x if x > 1 else -x if x > -1 else 7.0,
    lambda x: 1.0 if -1 < x <= 2 and x != 0 else 2.0,
    lambda x: x or 5.0,
    lambda x: max(0.0, min(x, 2.0)),
    lambda x: largest((0.0, smallest((x, 2.0)))),
    lambda x: max([(abs(x), 1.0), (2.0, 2.0)])[1],
    lambda x: math.exp(x) + math.ceil(x),
    lambda x: round(x, 1) + (x // 2) + x % 3,
    lambda x: float(np.interp(x, [0, 1], [3, 4])),
    lambda x: float((x * np.arange(4.0)).sum()),
    lambda x: np.float64(2) * x - np.float64(1),
    lambda x: float(len({x, 1.0, 2.0})),
    lambda x: f"{x:.0f}" + str(x),
    lambda x: 1 / x if x else 0.0,
    lambda x: ROOT(x=x),
    lambda x: HIDDEN_POLE(x=x),
    lambda x: each(refuses, x),
    lambda x: 1.0 if each(lambda one: None if one > 0 else NAME, x) is None else 2.0,
    lambda x: sum(each(lambda one: [one] * (1 + (one > 0)), x)),
    lambda x: isinstance(each(lambda one: (one,), x), tuple),
    refuses,
    changes_in_place,
]


def alone(function, x):
    try:
        return function(x)
    except CalculationError as error:
        return error


def told(result):
    return (type(result), result.reason) if isinstance(result, CalculationError) else result


@pytest.mark.parametrize("function", PLAIN_CODE)
@given(st.lists(st.sampled_from([-3.0, -1.0, 0.0, 1.0, 2.0]) | st.floats(-5, 5, width=16), max_size=12))
def test_no_branch_is_lost(function, numbers):
    assert [*map(told, by_lane(function, numbers))] == [told(alone(function, x)) for x in numbers]


def test_lanes_that_agree_are_worked_once():
    calls = []

    def work(x):
        calls.append(x)
        return ROOT(x=x) if x > 0 else -x

    assert by_lane(work, [2.0, -1.0, 5.0, -2.0, 10.0, -3.0]) == [1, 1, 2, 2, 3, 3]
    assert len(calls) == 3  # the whole, and then each sign


def test_only_the_lane_with_no_value_is_refused():
    results = by_lane(lambda x: ROOT(x=x), [float(x) for x in range(40)])
    assert isinstance(results[0], NoSolution) and results[1:] == [math.sqrt(x) for x in range(39)]


def test_a_lane_has_the_sheet_that_it_would_have_alone():
    def sheet_of(x):
        sheet = Sheet()
        sheet.given("x", x, "", NAME)
        sheet.listing(["x"], [[x], [1.0]])
        sheet.calculate(ROOT)
        sheet.compare("y", "x", "", NAME)
        return sheet

    lane, own = sheet_of(Many(np.array([2.0, 5.0, 10.0]))).lane(1), sheet_of(5.0)
    assert (lane.steps, lane.values, lane.worst.ratio) == (tuple(own.steps), own.values, 0.4)


def test_one_object_stands_for_itself():
    assert several([NAME, NAME]) is NAME

"""Fit one of the sources' forms to a table of the user's tests."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from functools import cached_property
from pathlib import Path

import numpy as np

from kuicalc.core.errors import CalculationError, InputError, Problem
from kuicalc.core.formula import Fitted
from kuicalc.core.schema import Model, messages, parse
from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.text import Message, Text, listed
from kuicalc.files.reader import Files, refusal
from kuicalc.files.tables.cells import name_in
from kuicalc.files.tables.choice import NO_CHOICE, Choice
from kuicalc.files.tables.finder import read_table
from kuicalc.files.tables.headers import Known, known_keys
from kuicalc.files.tables.table import NOTE_HEADERS, Table
from kuicalc.lab.forms import Form, Point
from kuicalc.lab.regression import LEAST_SPARE_POINTS, Regression, lower_factor

_STOPPED = re.compile(
    "machine limit|stopped|lower bound|中止|中断|下限値|未破壊|載荷能力|試験機", re.IGNORECASE
)
_JAPANESE_MARKS = {"○": True, "〇": True, "はい": True, "×": False, "いいえ": False, "-": False}


def says_stopped(note: str) -> bool:
    return bool(_STOPPED.search(note))


class _Status(Model):
    stopped: bool = False


@dataclass(frozen=True)
class Fit:
    """A form fitted to tests. A stopped test is only a lower bound, so it is shown and not fitted."""

    form: Form
    formula: Fitted
    regression: Regression
    stopped: list[Point]
    left_out: list[Text]

    @property
    def keys(self) -> list[str]:
        return [coefficient.key for coefficient in self.formula.coefficients.values()]

    @property
    def published(self) -> list[float]:
        return [coefficient.default for coefficient in self.formula.coefficients.values()]

    @property
    def is_too_few(self) -> bool:
        return self.regression.spare < LEAST_SPARE_POINTS

    @cached_property
    def _bounded(self) -> np.ndarray:
        return self.regression.within([c.limits[1] for c in self.formula.coefficients.values()])

    @cached_property
    def factor(self) -> float | None:
        curve = self.form.terms(self.regression.x) @ self._bounded
        factor = lower_factor(self.regression.y / curve, self.regression.spare) if (curve > 0).all() else None
        return factor and min(factor, 1.0)

    @property
    def design(self) -> dict[str, float] | None:
        """The lower-bound coefficients, rounded to the safe side."""
        if self.factor is None:
            return None
        return {
            key: float(
                Context(4, ROUND_FLOOR if sign > 0 else ROUND_CEILING).create_decimal(
                    f"{self.factor * value:.12g}"
                )
            )
            for key, value, sign in zip(self.keys, self._bounded, self.form.signs, strict=False)
        }

    @property
    def warnings(self) -> Iterator[Text]:
        count, least = len(self.regression.x), len(self.keys) + LEAST_SPARE_POINTS
        if self.is_too_few:
            yield Message(
                "few-points",
                f"点数が {count} と少なすぎます。ばらつきを評価するには {least} 点以上が必要です。",
                f"{count} points are too few. It takes at least {least} to judge the scatter.",
                count=count,
                least=least,
            )
        if self.factor is None and self.regression.spare:
            yield Message(
                "values-not-positive",
                "0 以下の値があるため、下限係数を求められません。",
                "Some values are not above zero, so there is no lower-bound factor.",
            )
        elif self.factor and not np.array_equal(self._bounded, self.regression.coefficients):
            yield Message(
                "coefficient-refitted",
                "回帰係数が設計式として使える範囲の外（負など）のため、設計用の係数は範囲内で求め直しました。",
                "A fitted coefficient is negative or too large for a design formula. The design values are refitted within the limits.",
            )
        if self.stopped:
            yield Message(
                "tests-stopped-early",
                f"破壊前に中止した {len(self.stopped)} 点は下限値のため、回帰に含めていません。",
                f"{len(self.stopped)} stopped before failure. Those are lower bounds, and are not fitted.",
                count=len(self.stopped),
            )
        yield from self.left_out


def fit_table(
    files: Files, path: Path, form: Form, given: Mapping[str, object], choice: Choice = NO_CHOICE
) -> Fit:
    """Fit a form to a table of tests. `given` fills in wherever a row has no value."""
    if unknown := [key for key in given if key not in form.keys]:
        raise InputError(Problem(messages.unknown_key(key, form.keys), key) for key in unknown)
    table = read_table(files, path, _columns(form), choice).with_data()
    files.readings.append(table.reading)
    points: dict[bool, list[Point]] = {False: [], True: []}
    left_out: dict[Text, list[Text]] = {}
    problems: list[Problem] = []
    for row in table.data_rows:
        problems += table.row_problems(row)
        try:
            points[_is_stopped(table, row)].append(form.point_of({**given, **table.values(row)}))
        except InputError as error:
            problems += [
                table.problem(row, str(problem.place), problem.message) for problem in error.problems
            ]
        except CalculationError as error:
            left_out.setdefault(error.reason, []).append(table.grid.place(row))
    if problems:
        raise InputError(problems)
    failed = points[False]
    if len({point.formula for point in failed}) > 1:
        message = Message(
            "mixed-tests",
            "ずれ止めの有無で式が異なります。表を分けてください。",
            "Tests with and without rings have different lines. Fit them from separate tables.",
        )
        raise refusal(path, message, "inner_rings")
    regression = Regression(form.terms, np.array([p.x for p in failed]), np.array([p.y for p in failed]))
    notes = [
        (Text("除外：", "Left out: ") + listed(places)).aside(reason) for reason, places in left_out.items()
    ]
    if not regression.is_determined:
        message = Message(
            "too-few-points",
            f"使える点が {len(failed)} 点で、少なすぎます。横軸の値が異なる {len(form.powers)} 点以上の、破壊に至った実験が必要です。",
            f"{len(failed)} usable points are too few. Give tests that failed, at {len(form.powers)} or more different values of x.",
            count=len(failed),
        )
        raise InputError(Problem(text, file=str(path)) for text in (message, *notes))
    return Fit(form, failed[0].formula, regression, points[True], notes)


def _columns(form: Form) -> dict[str, Known]:
    stem = re.sub("_(rad|knm|kn|kpa)$", "", form.measured)
    return {
        **known_keys((*form.keys, form.measured, "stopped")),
        f"test_{form.measured}": Known(form.measured, unit_of(form.measured)),
        **{header: Known(header) for header in ("x", "y")},
        **dict.fromkeys(("is_lower_bound", f"{stem}_is_lower_bound"), Known("stopped")),
        **dict.fromkeys(NOTE_HEADERS, Known("note")),
    }


def _is_stopped(table: Table, row: int) -> bool:
    values = table.values(row)
    if "stopped" not in values:
        return says_stopped(name_in(values.get("note")))
    mark = name_in(values["stopped"])
    return parse(_Status, {"stopped": _JAPANESE_MARKS.get(mark, mark)}).stopped

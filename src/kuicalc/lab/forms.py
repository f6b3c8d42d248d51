"""The sources' regression forms, and the point that a test gives on each."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

import numpy as np

from kuicalc.core.errors import InputError, OutOfScope, Problem
from kuicalc.core.formula import Fitted, Sheet
from kuicalc.core.schema import Model, Within, messages, parse
from kuicalc.core.schema import quantities as q
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message, Text, as_text
from kuicalc.design.calculators import calculator
from kuicalc.mechanics.axial.methods.nodular import STANDARD
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.head import filled, push_in

Row = Mapping[str, Any]


class Point(NamedTuple):
    """One test, as a point to fit. `formula` is the one that this test bears on."""

    x: float
    y: float
    formula: Fitted


@dataclass(frozen=True)
class Form:
    """The shape of one of the sources' regressions.

    y is the sum of each coefficient times its sign times its power of x, in the order of the formulas'
    coefficients.

    `measured` is the column of the result, and `keys` are the others. A table may give `x` and `y` in their place.
    """

    title: Text
    across: Text
    up: Text
    powers: tuple[int, ...]
    formula: Fitted
    measured: str
    keys: tuple[str, ...]
    point: Callable[[Row, float], Point]
    signs: tuple[int, ...] = (1, 1)

    def terms(self, x: Array) -> Array:
        return np.column_stack(
            [sign * x**power for sign, power in zip(self.signs, self.powers, strict=False)]
        )

    def point_of(self, row: Row) -> Point:
        if "x" in row or "y" in row:
            return Point(_number(row, "x"), _number(row, "y"), self.formula)
        return self.point({key: row[key] for key in self.keys if key in row}, _number(row, self.measured))


def _number(row: Row, key: str) -> float:
    if fault := messages.number_fault(key, row[key], -1e7, 1e7) if key in row else messages.missing(key):
        raise InputError([Problem(fault, key)])
    return read_number(row[key]) or 0.0


_FILLED_HEAD = calculator("filled-head")


def _eta(row: Row, moment_knm: float) -> Point:
    sheet = _FILLED_HEAD.run({"length_mm": 100, **row}).sheet
    has_rings = read_number(row.get("inner_rings")) != 0
    return Point(
        sheet["x"],
        moment_knm / sheet["M_cft"],
        filled.SHARE_WITH_RINGS if has_rings else filled.SHARE_WITHOUT_RINGS,
    )


def _plastic_ratio(formula: Fitted) -> Callable[[Row, float], Point]:
    def point(row: Row, rotation_rad: float) -> Point:
        if "X" not in (sheet := _FILLED_HEAD.run(row).sheet).values:
            raise OutOfScope(filled.NO_ROTATION_CAPACITY)
        return Point(sheet["X"], rotation_rad / sheet["θ_pc"] - 1, formula)

    return point


def ring_sheet(row: Row) -> Sheet:
    """The working of a specimen's rings.

    A push-out specimen has no cap, and the rings' bearing does not depend on one.
    """
    no_cap = {"cap_width_mm": 20_000, "cap_height_mm": 20_000, "embedment_mm": 100}
    return calculator("push-in").run({**row, **no_cap}).sheet


RING_KEYS = ("diameter_mm", "wall_mm", "fc_mpa", "ring_thickness_mm", "inner_rings")


def _ring_alpha(row: Row, load_kn: float) -> Point:
    if absent := [key for key in RING_KEYS if key not in row or read_number(row[key]) == 0]:
        raise InputError(Problem(messages.missing(key), key) for key in absent)
    if (sheet := ring_sheet(row))["α"] == 1:
        raise OutOfScope(
            Message(
                "alpha-on-floor",
                "D/t が大きく、α が下限の 1 となる範囲です。",
                "At this D/t, α is on its floor of 1.",
            )
        )
    return Point(sheet["D"] / sheet["t"], load_kn / sheet["R_bi"] * sheet["α"], push_in.CONFINEMENT)


class _Interval(Model):
    soil: str | None = None
    n: q.BlowCount | None = None
    qu_kpa: q.UnconfinedStrength | None = None
    enlargement_ratio: Annotated[float, Within(1, 2)] = 1


def _friction(is_nodular: bool, soil: str) -> Form:
    key, formula = "n" if soil == "sand" else "qu_kpa", STANDARD[is_nodular][soil == "clay"]
    name = Text("砂質土", "sand") if soil == "sand" else Text("粘性土", "clay")

    def point(row: Row, friction_kpa: float) -> Point:
        interval = parse(_Interval, dict(row))
        if interval.soil not in (None, soil, name.ja, *(("gravel", "礫質土") if soil == "sand" else ())):
            raise OutOfScope(
                Message("other-soil", f"{name.ja}ではありません。", f"This is not {name.en}.", soil=soil)
            )
        if (strength := getattr(interval, key)) is None:
            raise InputError([Problem(messages.missing(key), key)])
        return Point(strength, friction_kpa / (interval.enlargement_ratio if is_nodular else 1), formula)

    return Form(
        Text(f"{name.ja}の周面摩擦力度", f"Friction in {name.en}").aside(
            Text("節杭", "nodular") if is_nodular else Text("ストレート杭", "straight")
        ),
        Text("N 値", "N") if soil == "sand" else as_text("qu (kN/m²)"),
        as_text("f/ω (kN/m²)" if is_nodular else "f (kN/m²)"),
        (0, 1) if is_nodular else (1,),
        formula,
        "friction_kpa",
        ("soil", key, "enlargement_ratio"),
        point,
    )


_SPECIMEN, _INDEX = tuple(_FILLED_HEAD.input_keys), as_text("X = cos(πn/2)/β")
FORMS = {
    "eta": Form(
        Text("中詰め部の耐力比 η", "Strength of the filled head, η"),
        as_text("x = (1 - P/Ny)(Lpt/D)/β"),
        as_text("Mmax/cftMu"),
        (1, 0),
        filled.SHARE_WITH_RINGS,
        "mmax_knm",
        _SPECIMEN,
        _eta,
    ),
    "r95": Form(
        Text("塑性変形能力 R95", "Plastic rotation ratio R95"),
        _INDEX,
        as_text("R95 = θ95/θpc - 1"),
        (2, 1),
        filled.LIMIT_ROTATION,
        "theta_95_rad",
        _SPECIMEN,
        _plastic_ratio(filled.LIMIT_ROTATION),
    ),
    "rmmax": Form(
        Text("塑性変形能力 RMmax", "Plastic rotation ratio RMmax"),
        _INDEX,
        as_text("RMmax = θMmax/θpc - 1"),
        (2, 1),
        filled.PEAK_ROTATION,
        "theta_mmax_rad",
        _SPECIMEN,
        _plastic_ratio(filled.PEAK_ROTATION),
    ),
    "ring-alpha": Form(
        Text("内面ずれ止めの拘束効果係数 α", "Confinement factor α of inner rings"),
        as_text("D/t"),
        as_text("α"),
        (0, 1),
        push_in.CONFINEMENT,
        "test_kn",
        RING_KEYS,
        _ring_alpha,
        (1, -1),
    ),
    "sand": _friction(False, "sand"),
    "clay": _friction(False, "clay"),
    "nodular-sand": _friction(True, "sand"),
    "nodular-clay": _friction(True, "clay"),
}

"""The shear as an engineer builds it up: the building's, the foundation's inertia, the embedment's share, and any base's."""

import math
from typing import NamedTuple

import numpy as np

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis import embedment
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.weights import foundation_weight_kn
from kuicalc.design.engine.scope import cached
from kuicalc.design.foundation.cases import with_bases
from kuicalc.mechanics.cap.layout import turned
from kuicalc.mechanics.catalog.works import MECHANICS, PRACTICE
from kuicalc.mechanics.ground.profile import Array

WITH_THE_FOUNDATION = Formula(
    "Q_0 = Q_1 + k_f * W_F", "kN", Text("基礎底面の水平力", "Shear under the foundation"), PRACTICE
)
_TOGETHER = Text("加算後の杭の水平力", "Shear on the piles, with the base's")
_IN_ONE_WAY = Formula("Q = Q_p + Q_b", "kN", _TOGETHER, MECHANICS)
_COMPONENTS = (
    Formula(
        "Q_x = Q_p * cos(θ_p * π / 180) + Q_b * cos(θ_b * π / 180)",
        "kN",
        Text("X 方向の成分", "Along X"),
        MECHANICS,
    ),
    Formula(
        "Q_y = Q_p * sin(θ_p * π / 180) + Q_b * sin(θ_b * π / 180)",
        "kN",
        Text("Y 方向の成分", "Along Y"),
        MECHANICS,
    ),
    Formula("Q = sqrt(Q_x**2 + Q_y**2)", "kN", _TOGETHER, MECHANICS),
)
_WAY = Text("向き（+X が 0、+Y が 90）", "Its direction: 0 is +X, and 90 is +Y")
# Shears that leave less than this share of their sizes have cancelled, and have no line of action.
_CANCELLED = 0.01


class Shear(NamedTuple):
    """A case's whole shear on the piles, with the working if it is not simply the case's `shear_kn`.

    Only on a plan does it pass `through_m` a point. `couple_knm` is the torque left over by shears that cancel.
    """

    size_kn: float
    heading_deg: float
    through_m: Array | None
    is_directed: bool
    sheet: Sheet | None = None
    couple_knm: float = 0.0

    @property
    def vector_kn(self) -> Array:
        return turned(np.array([self.size_kn, 0.0]), self.heading_deg)


@cached
def load_centre_m(analysis: Analysis) -> Array:
    """The centre of the long-term loads."""
    foundation = analysis.foundation
    weights = np.array([max(load, 0.0) for load in foundation.long_term_kn])
    centre: Array = np.average(foundation.columns_m, axis=0, weights=weights if weights.any() else None)
    return centre


def _own_working(analysis: Analysis, case_name: str) -> Sheet | None:
    """The working for Q_p, the case's own shear on all piles. None if that is as it was given."""
    case, options, sheet = (
        analysis.foundation.cases[case_name],
        analysis.foundation.plan.foundation,
        analysis.sheet(),
    )
    is_embedded = embedment.is_embedded(analysis, case_name)
    if not case.has_shear or not (case.foundation_seismic_factor or is_embedded):
        return None
    if case.foundation_seismic_factor:
        sheet.given("Q_1", abs(case.shear_kn), "kN", Text("上部構造からの水平力", "Shear from the building"))
        sheet.given(
            "k_f",
            case.foundation_seismic_factor,
            "",
            Text("基礎部分の水平震度", "Seismic coefficient of the foundation"),
        )
        weight = options.foundation_weight_kn
        sheet.given(
            "W_F",
            foundation_weight_kn(analysis) if weight is None else weight,
            "kN",
            Text("基礎部分の重量", "Weight of the foundation"),
        )
        if weight is None:
            sheet.warn(
                Message(
                    "foundation-weight-assumed",
                    "基礎部分の重量（foundation_weight_kn）は、未入力のためキャップ、上載土、基礎梁だけとしています。"
                    "床を支える場合は入力してください。",
                    "With no foundation_weight_kn, the foundation weighs only its caps, their soil and its beams. "
                    "Give it if they carry a floor.",
                )
            )
        sheet.calculate(WITH_THE_FOUNDATION)
    else:
        sheet.given("Q_0", abs(case.shear_kn), "kN", WITH_THE_FOUNDATION.name)
    if not is_embedded:
        sheet.values["Q_p"] = sheet["Q_0"]
        return sheet
    embedment.enter_share(sheet, analysis, case_name)
    return sheet


@cached
def own_shear(analysis: Analysis, name: str) -> Shear:
    """A case's shear without its base's."""
    case, sheet = analysis.foundation.cases[name], _own_working(analysis, name)
    through = None
    if analysis.foundation.has_plan:
        through = np.array(case.through_m) if case.through_m else load_centre_m(analysis)
    size = sheet["Q_p"] if sheet else abs(case.shear_kn)
    return Shear(size, case.heading_deg, through, case.direction_deg is not None, sheet)


@cached
def shear_of(analysis: Analysis, name: str) -> Shear:
    """A case's shear with its base's. Earth pressure does not stop in an earthquake."""
    foundation, own = analysis.foundation, own_shear(analysis, name)
    bases = with_bases(foundation.cases, name)[1:]
    if not any(foundation.cases[one].has_shear for one in bases):
        return own
    base, sheet = shear_of(analysis, bases[0]), own.sheet.branch() if own.sheet else analysis.sheet()
    if not any(getattr(step, "formula", None) is embedment.ON_THE_PILES for step in sheet.steps):
        sheet.given("Q_p", own.size_kn, "kN", Text("このケースの水平力", "This case's own shear"))
    sheet.given("Q_b", base.size_kn, "kN", Text(f"ケース {bases[0]} の水平力", f"Shear of case {bases[0]}"))
    sheet.estimate(
        Message(
            "base-shear-added",
            f"base のあるケースの水平力（shear_kn）は増分とみなし、ケース {bases[0]} の水平力を加算した。",
            f"The shear_kn of a case with a base is an increment, so the shear of case {bases[0]} is added.",
            base=bases[0],
        )
    )
    if not own.size_kn and not foundation.cases[name].ground_displacement:
        sheet.calculate(_IN_ONE_WAY)
        return base._replace(sheet=sheet)
    # In a layout, two shears with no direction both lie along X, and their signs tell their ways.
    if own.is_directed != base.is_directed or not (own.is_directed or foundation.is_laid_out):
        sheet.estimate(
            Message(
                "base-shear-taken-along",
                f"加力方向（direction_deg）が両方のケースにないため、ケース {bases[0]} の水平力は、加算先の水平力と同じ向きとした。",
                f"Unless both cases give direction_deg, the shear of case {bases[0]} acts the way of the one that it is added to.",
                base=bases[0],
            )
        )
        base = base._replace(heading_deg=own.heading_deg)
    return _resultant(own, base, sheet)


def _resultant(own: Shear, base: Shear, sheet: Sheet) -> Shear:
    if base.heading_deg == own.heading_deg:
        sheet.calculate(_IN_ONE_WAY)
        whole = own._replace(size_kn=sheet["Q"], sheet=sheet)
    else:
        sheet.given("θ_p", own.heading_deg, "°", "Qp: " + _WAY)
        sheet.given("θ_b", base.heading_deg, "°", "Qb: " + _WAY)
        size = round(sheet.calculate(*_COMPONENTS), 9)
        heading = round(math.degrees(math.atan2(sheet["Q_y"], sheet["Q_x"])), 9) % 360
        whole = own._replace(size_kn=size, heading_deg=heading if size else own.heading_deg, sheet=sheet)
        sheet.given("θ", whole.heading_deg, "°", "Q: " + _WAY)
    if own.through_m is None or base.through_m is None:
        return whole
    # The resultant lies where it has the torque of the two together.
    torque = base.couple_knm - base.size_kn * turned(base.through_m - own.through_m, -base.heading_deg).item(
        1
    )
    if whole.size_kn < _CANCELLED * (own.size_kn + base.size_kn):
        return whole._replace(couple_knm=torque)
    if abs(torque) < 1e-9 * whole.size_kn or not whole.size_kn:
        return whole
    through = own.through_m + turned(np.array([0.0, -torque / whole.size_kn]), whole.heading_deg)
    point = Text("合力の作用線上の点", "A point on the resultant's line")
    for symbol, value in zip(("x_Q", "y_Q"), through.tolist(), strict=True):
        sheet.given(symbol, value, "m", point)
    return whole._replace(through_m=through)


def built_up_shear(analysis: Analysis, case: str) -> Sheet | None:
    """The working for the shear on all piles. None if that is the case's `shear_kn`."""
    return shear_of(analysis, case).sheet


def shear_kn(analysis: Analysis, case: str) -> float:
    """The shear on all piles together."""
    return shear_of(analysis, case).size_kn

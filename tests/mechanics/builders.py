"""Sheets, piles and ground for tests that call the mechanics directly."""

from pydantic import TypeAdapter

from kuicalc.core.formula import Coefficients, Sheet
from kuicalc.mechanics.axial.methods import AnyPile
from kuicalc.mechanics.body.kinds import AnySegment
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.mechanics.ground.site import Ground

_PILES, _SEGMENTS = TypeAdapter(AnyPile), TypeAdapter(AnySegment)

PIPE = {"kind": "steel", "length_m": 20, "diameter_mm": 600, "wall_mm": 12, "grade": "SKK490"}
PHC = {"kind": "phc", "length_m": 20, "diameter_mm": 600, "grade": "B"}
SC = PIPE | {"kind": "sc", "wall_mm": 90, "steel_wall_mm": 9}
PRC = {"kind": "prc", "length_m": 20, "diameter_mm": 600, "wall_mm": 90, "prestress_mpa": 5.5}
PRC |= {"pc_area_mm2": 1024, "pc_circle_mm": 520, "bars": "16-D19", "bar_circle_mm": 500}
PRC |= {"bar_grade": "SD345"}
RC = {"kind": "rc", "length_m": 20, "diameter_mm": 1200, "fc_mpa": 24, "bars": "24-D25"}
RC |= {"bar_circle_mm": 940, "bar_grade": "SD345", "hoops": "D13@100", "hoop_grade": "SD295"}
CAP = {"connection": "anchored", "embedment_mm": 100, "cap_width_mm": 3000, "cap_height_mm": 1200}
CAP |= {"fc_mpa": 24}
BARS = {"bars": "8-D19", "bar_circle_mm": 300, "bar_grade": "SD345"}


def sheet_with(coefficients=None, **values):
    sheet = Sheet(Coefficients(coefficients))
    sheet.values |= values
    return sheet


def compared(sheet):
    """Each comparison's demand and capacity, by the demand's symbol."""
    return {step.line.formula.inputs[0]: (step.demand, step.capacity) for step in sheet.comparisons}


def warnings_of(sheet):
    return " ".join(text.en for text in sheet.notes("warning"))


def section_of(keys, corrosion_mm=0, **forces):
    """A segment, and a sheet that has its section and these forces."""
    segment, sheet = _SEGMENTS.validate_python(keys), sheet_with(**forces)
    segment.enter_section(sheet, corrosion_mm)
    return segment, sheet


def pile_of(method, *segments, **keys):
    """A pile whose head is at the surface, unless `keys` say otherwise."""
    head = CAP if segments[0]["kind"] == "rc" else CAP | BARS
    return _PILES.validate_python(
        {"method": method, "head_depth_m": 0, "segments": segments, "head": head} | keys
    )


def ground_of(*layers, water_m=0.0, **keys):
    """Each layer is its bottom, its soil, its N and perhaps other values. Nothing liquefies."""
    tops = [0, *(layer[0] for layer in layers)]
    strata = [
        Layer(top, bottom, soil, n=n, **dict(*more))
        for top, (bottom, soil, n, *more) in zip(tops, layers, strict=False)
    ]
    return Ground(Profile(tuple(strata), water_m, **keys))

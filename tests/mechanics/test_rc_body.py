"""The strengths of a cast-in-place pile's body, by hand."""

from math import pi, sqrt

import pytest
from mechanics.builders import RC, compared, section_of
from pytest import approx

AREA, BARS = pi * 600**2, 24 * 506.7


def shear_kn(term, forces=None, **changes):
    segment, sheet = section_of(RC | changes, **forces or {})
    return segment.enter_shear_capacity(sheet, term)


def test_the_section():
    _, sheet = section_of(RC)
    modulus = 33_500 * 0.918403 * 0.736806  # (23/24)² and the cube root of 24/60
    assert (sheet["A"], sheet["E"]) == approx((AREA, modulus))
    assert sheet["EI"] == approx(modulus * 1e3 * pi * 0.6**4 / 4)


@pytest.mark.parametrize(
    ("concreting", "fc", "long"), [("slurry", 22.5, 5), ("slurry", 36, 6), ("dry", 36, 9)]
)
def test_allowable_compression(concreting, fc, long):
    for term, multiple in (("long", 1), ("short", 2)):
        segment, sheet = section_of(RC | {"concreting": concreting, "fc_mpa": fc}, N=2000, M=0)
        segment.compare_stress(sheet, term)
        assert compared(sheet)["σ_c"] == approx((2e6 / (AREA + 15 * BARS), multiple * long))


@pytest.mark.parametrize(
    ("concreting", "fc", "stress"),
    [("slurry", 22.5, 0.5), ("slurry", 36, 0.75 * 0.85), ("dry", 20, 0.5), ("dry", 36, 0.75 * 0.85)],
)
def test_long_term_shear(concreting, fc, stress):
    assert shear_kn("long", concreting=concreting, fc_mpa=fc) == approx(0.75 * stress * AREA / 1e3)


@pytest.mark.parametrize(
    ("hoops", "grade", "stress", "ratio"),
    [
        ("D16@100", "SD345", 345, 2 * 198.6 / (sqrt(AREA) * 100)),
        ("D16@75", "SD345", 345, 0.004),
        ("D16@75", "SD490", 390, 0.004),
    ],
)
def test_short_term_shear_with_hoops(hoops, grade, stress, ratio):
    """On the square of equal area, whose bars lie 130 mm in, and against 1.5 times the shear."""
    side = sqrt(AREA)
    expected = side * 0.875 * (side - 130) * (1.5 * 24 / 45 + stress / 2 * (ratio - 0.001)) / 1.5
    assert shear_kn("short", hoops=hoops, hoop_grade=grade) == approx(expected / 1e3)


def test_few_hoops_leave_the_concretes_own_shear():
    assert shear_kn("short", hoops="D10@300") == approx(0.75 * 1.5 * 24 / 45 * AREA / 1e3)


@pytest.mark.parametrize(
    ("span", "axial_mpa", "hoops", "grade", "taken"),
    [
        (0.5, 2, "D13@100", "SD295", (1, 2, 253.4 / 94_248 * 295, 0.75)),
        (2, 5.9, "D13@100", "SD490", (2, 5.9, 253.4 / 94_248 * 490, 0.75)),
        (5, 6.1, "D13@100", "SD295", (3, 6.1, 253.4 / 94_248 * 295, 0.65)),
        (2, 12, "D22@50", "SD295", (2, 9.6, 0.012 * 295, 0.65)),
    ],
)
def test_arakawas_shear_within_its_bounds(span, axial_mpa, hoops, grade, taken):
    """M/Qd lies in 1 to 3, σ0 is at most 0.4Fc, and pw at most 1.2 %. β2 drops at ξFc/3 = 6."""
    forces = {"N": axial_mpa * AREA / 1e3, "Q": 500, "M": 500 * 1.08 * span}
    span, axial_mpa, hoop_mpa, reduction = taken
    concrete = 0.053 * (25 * BARS / AREA) ** 0.23 * (18 + 18) / (span + 0.12)
    stress = concrete + 0.85 * sqrt(hoop_mpa) + 0.1 * axial_mpa
    expected = 0.8 * reduction * stress * 942.48 * 945 / 1e3
    assert shear_kn("ultimate", forces, hoops=hoops, hoop_grade=grade) == approx(expected, rel=1e-5)


@pytest.mark.parametrize(("axial_mpa", "reduction"), [(5.9, 0.95), (6.1, 0.52)])
def test_the_ultimate_moment_is_reduced_under_a_heavy_load(axial_mpa, reduction):
    segment, sheet = section_of(RC, N=axial_mpa * AREA / 1e3, M_u=1000)
    segment.enter_design_moment(sheet)
    assert sheet["M_u"] == approx(1000 * reduction)


def test_axial_capacities():
    segment, sheet = section_of(RC)
    assert segment.tension_capacity_kn(sheet, "long") == approx(BARS * 0.215)
    assert segment.tension_capacity_kn(sheet, "short") == approx(BARS * 0.345)
    assert segment.compression_capacity_kn(sheet) == approx(AREA * 0.018 + BARS * 0.345)

from math import cosh, pi, sinh, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import dblquad, quad

import kuicalc
from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.axial.settlement import Element, march_up
from kuicalc.mechanics.ground import elastic

PILE = {
    "diameter_mm": 1200,
    "tip_n": 50,
    "sand_length_m": 10,
    "sand_n": 20,
    "clay_length_m": 8,
    "qu_kpa": 120,
}


def head_stiffness(count, length=30.0, stiffness=3e6, shaft=4e4, tip=2e5):
    """In kN/m, on springs that stay straight: `shaft` in kN/m for each metre."""
    element = Element(shaft * length / count, ((0, 1000), (0, 1)), 1e3 * length / count / stiffness)
    force, settlement = march_up([element] * count, np.array([tip / 1e3]), np.ones(1))
    return 1e3 * force[0, 0] / settlement[0, 0]


def test_load_transfer_converges_on_the_closed_form():
    rate = sqrt(4e4 / 3e6)
    base, x = 2e5 / (3e6 * rate), 30 * rate
    exact = 3e6 * rate * (base * cosh(x) + sinh(x)) / (cosh(x) + base * sinh(x))
    errors = [abs(head_stiffness(count) / exact - 1) for count in (10, 20, 40)]
    assert errors[-1] < 1e-3
    assert [errors[0] / errors[1], errors[1] / errors[2]] == approx([4, 4], rel=0.05)


@pytest.mark.parametrize(("load", "expected"), [(3000, 3.51), (3695, 4.85), (7389, 27.46)])
def test_the_worked_load_transfer(load, expected):
    found = kuicalc.calculate("pile-settlement", **PILE, axial_stiffness_kn=2.2e7 * pi * 0.36, axial_kn=load)
    assert found["settlement_mm"] == approx(expected, rel=2e-3)
    if load == 3000:
        assert (found["tip_displacement_mm"], found["tip_kn"]) == approx((2.36, 554), rel=2e-3)


def test_a_load_beyond_the_curve_has_no_settlement():
    with pytest.raises(kuicalc.CalculationError, match="11084 kN"):
        kuicalc.calculate("pile-settlement", **PILE, axial_stiffness_kn=2e7, axial_kn=12_000)


def test_steinbrenner_is_the_integral_of_boussinesq():
    def point(depth, radius):
        reach = np.hypot(radius, depth)
        return 1.3 / (2 * pi * reach) * (2 * 0.7 + (depth / reach) ** 2)

    def along(angle):
        edge = min(1 / np.cos(angle), 2 / np.sin(angle))
        return quad(lambda r: r * (point(0, r) - point(3, r)), 0, edge)[0]

    integral = quad(along, 0, pi / 2, points=[np.arctan(2)])[0]
    assert elastic.steinbrenner(2, 3, 0.3) == approx(integral) == approx(0.4093, abs=5e-5)
    assert (elastic.steinbrenner(1, 1, 0.3), elastic.steinbrenner(1, 1e7, 0)) == approx(
        (0.1725, 0.5611), abs=5e-5
    )


def test_footings_that_settle_each_other():
    def size(x, y):
        return {(True, True): (2.5, 2.5), (False, True): (3.4, 3.0), (True, False): (3.0, 3.4)}.get(
            (x in (0, 21), y in (0, 18)), (4, 4)
        )

    ground = np.array([0, 9, 11, 14.0]), np.array([28_000, 8400, 28_000.0]), np.array([0.33, 0.45, 0.33])
    found = [
        sum(
            80e3
            * np.prod(size(x, y))
            * elastic.compression_m(size(x, y), *ground, (at[0] - x, at[1] - y)).sum()
            for x in (0, 7, 14, 21)
            for y in (0, 9, 18)
        )
        for at in ((0, 0), (7, 0), (0, 9), (7, 9))
    ]
    assert found == approx([7.78, 10.19, 10.04, 12.99], abs=0.005)


def test_the_added_stress_is_the_integral_of_boussinesq():
    integral = dblquad(lambda y, x: 3 * 2**3 / (2 * pi * ((x - 3) ** 2 + y**2 + 4) ** 2.5), -1, 1, -2, 2)[0]
    assert elastic.added_stress_kpa((2, 4), np.array([2.0]), (3, 0)) == approx(integral / 8)


def test_the_worked_consolidation_and_drag():
    clay = {
        "thickness_m": 4,
        "cc": 0.6,
        "void_ratio": 1.5,
        "effective_stress_kpa": 120,
        "added_stress_kpa": 30,
    }
    assert kuicalc.calculate("consolidation", **clay)["settlement_mm"] == approx(93.0, abs=0.05)
    assert kuicalc.calculate("consolidation", **clay, pc_kpa=200)["settlement_mm"] == approx(
        0.11 * 93.0, abs=0.01
    )
    drag = kuicalc.calculate(
        "negative-friction", diameter_mm=600, settling_length_m=25, buoyant_weight_kn_m3=6
    )
    assert (drag["neutral_depth_m"], drag["drag_kn"]) == approx((22.5, 858.8), abs=0.05)


def test_the_share_of_the_ground_that_hangs_on_a_corner_pile():
    cut = (np.arccos(0.75) - 0.75 * sqrt(1 - 0.75**2)) / pi  # a segment of a circle
    assert [Group(count, 1.5).nearest_share(1) for count in (2, 4)] == approx(
        [1 - cut, 1 - 2 * cut], abs=1e-4
    )
    assert Group(9, 2.5).nearest_share(1) == approx(1)
    assert Group(4, 1.5, tuple((1.5 * n, 0) for n in range(4))).nearest_share(1) == approx(1 - cut, abs=1e-4)

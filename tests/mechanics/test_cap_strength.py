"""A cap's allowable stresses by the AIJ's standard for reinforced concrete, by hand."""

from math import pi

import pytest
from mechanics.builders import compared, sheet_with
from pytest import approx

from kuicalc.mechanics.cap import strength
from kuicalc.mechanics.catalog.bars import Bars


def cap(fc=24, term="long", **forces):
    """1000 mm deep, with d = 800 and j = 700, and ten D22."""
    sheet = sheet_with(**forces)
    strength.enter_section(sheet, 1000, 200, fc, term)
    strength.enter_bars(sheet, Bars(10, 22), "SD345", term)
    return sheet


@pytest.mark.parametrize(("term", "multiple"), [("long", 1), ("short", 1.5), ("ultimate", 2)])
@pytest.mark.parametrize(("fc", "shear", "bottom", "top"), [(18, 0.6, 1.8, 1.2), (30, 0.79, 2.55, 1.7)])
def test_the_standards_table_of_shear_and_bond(term, multiple, fc, shear, bottom, top):
    for is_top, bond in ((False, bottom), (True, top)):
        strength.compare_bond(sheet := cap(fc, term, Q=100), is_top)
        assert sheet["f_s"] == approx(multiple * shear)
        assert compared(sheet) == {"τ_a": approx((100e3 / (10 * pi * 22 * 700), multiple * bond))}


@pytest.mark.parametrize(("length", "symbol"), [(1000, "τ_m"), (300, "τ_a"), (0, "τ_a")])
def test_the_mean_bond_serves_where_the_flexural_bond_fails(length, symbol):
    """The bars' stress is 420 kN·m over 3871 mm² and 700 mm, or 155 N/mm². The limit is 2.31."""
    strength.compare_bond(sheet := cap(Q=1500, M=420, l_d=length), is_top=False)
    stress = 420e6 / 3871 / 700 * 22 / 4 / 800 if symbol == "τ_m" else 1500e3 / (10 * pi * 22 * 700)
    assert compared(sheet) == {symbol: approx((stress, 2.31))}


def test_the_moment_that_plain_concrete_holds():
    """Its section modulus is 2 × 1²/6 m³, and fs is 730 kN/m²."""
    assert cap(l=2000).calculate(strength.PLAIN_MOMENT) == approx(730 / 3)

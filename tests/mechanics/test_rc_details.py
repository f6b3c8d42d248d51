"""The rules of detail of a cast-in-place pile, by hand."""

from math import pi

import pytest
from mechanics.builders import RC, compared, section_of, warnings_of
from pytest import approx

from kuicalc.mechanics.body import rc_details


def details(is_near_head=True, is_ultimate=False, **changes):
    segment, sheet = section_of(RC | changes)
    rc_details.compare(sheet, segment, is_near_head, is_ultimate)
    return sheet


def test_each_dimension_stands_against_its_least():
    found = compared(details())
    assert found["n_min"] == (6, 24)
    assert found["F_min"] == (18, 24)
    assert found["p_gmin"] == approx((0.4, 24 * 506.7 / (pi * 600**2) * 100))
    # From the face at 600, past the bars' centres at 470, half a D25 and a D13.
    assert found["c_min"] == approx((60, 600 - 470 - 12.5 - 13))
    assert found["s_min"] == approx((25 + 37.5, 2 * pi * 470 / 24))
    assert found["p_wmin"] == approx((0.1, 2 * 126.7 / (pi * 300 * 100) * 100))


def test_the_worked_ratio_of_hoops():
    """D13 at 150 in a pile of 1200 mm."""
    assert details(hoops="D13@150")["p_w"] == approx(0.179, abs=5e-4)


def test_thin_bars_still_need_a_gap_of_25_mm():
    assert details(bars="40-D13")["s_min"] == 13 + 25


@pytest.mark.parametrize(
    ("is_near_head", "is_ultimate", "spacing", "ratio"),
    [(True, False, 150, 0.1), (True, True, 150, 0.2), (False, False, 300, 0.1), (False, True, 300, 0.1)],
)
def test_hoops_are_closer_near_the_head(is_near_head, is_ultimate, spacing, ratio):
    sheet = details(is_near_head, is_ultimate)
    assert compared(sheet)["s"] == (100, spacing)
    assert sheet["p_wmin"] == ratio
    assert ("p_wmin" in compared(sheet)) == is_near_head


@pytest.mark.parametrize(("hoops", "is_few"), [("D13@260", False), ("D13@275", True)])
def test_few_hoops_in_the_lower_shaft_are_a_warning(hoops, is_few):
    """Two legs of 126.7 mm² are 0.1 % of a width of 942.5 mm at a spacing of 269 mm."""
    assert ("hoops" in warnings_of(details(False, hoops=hoops))) == is_few


@pytest.mark.parametrize(("circle", "is_thin"), [(949, False), (951, True)])
def test_a_cover_under_100_mm_is_a_warning(circle, is_thin):
    """1200 - 2 × (100 + 13) - 25 = 949."""
    assert ("cover" in warnings_of(details(bar_circle_mm=circle))) == is_thin

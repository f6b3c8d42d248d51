from math import cos, pi, sqrt, tanh

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import kuicalc

PIPE = {"diameter_mm": 600, "wall_mm": 12, "fc_mpa": 24}
JOINT = {"diameter_mm": 600, "bars": "12-D25", "bar_circle_mm": 625, "fc_mpa": 27, "bar_yield_mpa": 345}
FILLED = PIPE | {"steel_yield_mpa": 325, "infill_length_mm": 600, "length_mm": 2000}


@given(st.floats(650, 4000), st.floats(200, 2000))
def test_spread_area_is_the_circle_clipped_by_the_cap(width, height):
    radius = 300 + height - 100
    x = np.linspace(0, min(width / 2, radius), 20_001)
    expected = 4 * np.trapezoid(np.minimum(np.sqrt(np.maximum(radius**2 - x**2, 0)), width / 2), x)
    result = kuicalc.push_in(**PIPE, cap_width_mm=width, cap_height_mm=height, embedment_mm=100)
    assert result.spread_area_mm2 == approx(expected, rel=1e-5)


def test_outer_rings_bear_only_when_embedded():
    head = PIPE | {"cap_width_mm": 3000, "cap_height_mm": 1200, "embedment_mm": 600, "outer_rings": 2}
    head |= {"ring_thickness_mm": 9, "outer_ring_offset_mm": 200, "weld_leg_mm": 6, "weld_strength_mpa": 235}
    embedded, anchored = kuicalc.push_in(**head, connection="embedded"), kuicalc.push_in(**head)
    assert embedded.r_bo_kn == approx(24 * sqrt(pi / 4 * (2200**2 - 600**2) * 2 * pi * 9 * 609) / 1000)
    assert embedded.weld_short_kn == approx(235 / sqrt(3) * pi * 609 * 6 / sqrt(2) * 2 / 1000)
    assert embedded.allowable_long_kn == approx((embedded.r_bt_kn + embedded.r_bo_kn) / 3)
    assert anchored.r_bo_kn == 0
    assert "not counted" in anchored.working()


def test_the_plugged_section_caps_the_rings():
    result = kuicalc.push_in(
        **PIPE, cap_width_mm=700, cap_height_mm=800, embedment_mm=100, inner_rings=12, ring_thickness_mm=16
    )
    assert result.allowable_short_kn == approx(24 * sqrt(700**2 * pi * 300**2) / 1500)


def test_a_heavy_pile_crushes_first_and_says_so():
    result = kuicalc.joint(**JOINT, axial_kn=9000)
    assert result.my_knm == result.mu_knm
    assert any("crushes" in warning for warning in result.to_dict()["warnings"])


@pytest.mark.parametrize("axial", [-12 * 506.7 * 0.345 - 1, 12 * 506.7 * 0.345 + 0.027 * pi * 400**2 + 1])
def test_joint_beyond_its_axial_capacity(axial):
    with pytest.raises(kuicalc.CalculationError, match="beyond the section's capacity"):
        kuicalc.joint(**JOINT, axial_kn=axial)


def test_moment_rotation_line():
    result = kuicalc.joint(**JOINT, axial_kn=500, rotation_rad=0.001)
    assert result.moment_knm == approx(result.k_theta_knm_rad * 0.001)
    corners = [
        (0, 0),
        (result.mu_knm / result.k_theta_knm_rad, result.mu_knm),
        (15 * result.theta_y_rad, result.mu_knm),
    ]
    assert np.array([list(point.values()) for point in result.to_dict()["curve"]]) == approx(
        np.array(corners)
    )
    with pytest.raises(kuicalc.CalculationError):
        kuicalc.joint(**JOINT, axial_kn=500, rotation_rad=0.5)


def test_specimen_in_tension_and_past_buckling():
    stiffness = 205_000 * pi / 64 * (600**4 - 576**4)
    k = sqrt(1.5e6 / stiffness)
    assert kuicalc.joint(**JOINT, axial_kn=-1500, wall_mm=12, length_mm=5000).k_e_n_mm == approx(
        1.5e6 * k / (k * 5000 - tanh(k * 5000))
    )
    with pytest.raises(kuicalc.CalculationError, match="buckles"):
        kuicalc.joint(**JOINT, axial_kn=3000, wall_mm=12, length_mm=13_000)


def test_filled_head_in_tension_takes_the_smaller_strength():
    unloaded = kuicalc.filled_head(**FILLED, axial_kn=0)
    assert kuicalc.filled_head(**FILLED, axial_kn=-3000).mu_knm == approx(
        unloaded.mpc_knm * cos(pi * 3000 / 2 / unloaded.ny_kn)
    )
    assert kuicalc.filled_head(**FILLED, axial_kn=1e-9).theta_pc_rad == approx(unloaded.theta_pc_rad)


def test_filled_head_without_rings():
    short = kuicalc.filled_head(**FILLED, axial_kn=0, inner_rings=0)
    assert short.mu_knm / short.cft_mu_knm == approx(0.014 / (50 * 325 / 205_000) + 0.732)
    assert short.theta_95_rad is None
    long = kuicalc.filled_head(**FILLED | {"infill_length_mm": 1020}, axial_kn=0, inner_rings=0)
    index = 205_000 / (50 * 325)
    assert long.theta_mmax_rad / long.theta_pc_rad == approx(1 + 0.019 * index**2 + 0.085 * index)


def test_filled_head_corrosion_and_squash():
    assert kuicalc.filled_head(**FILLED, axial_kn=0, corrosion_mm=1).ny_kn == approx(pi * 11 * 587 * 0.325)
    with pytest.raises(kuicalc.CalculationError):
        kuicalc.filled_head(**FILLED, axial_kn=7300)

"""The ground's springs, liquefaction, sway and stiffness at the bounds of their rules, by hand."""

import numpy as np
import pytest
from mechanics.builders import ground_of, sheet_with
from pytest import approx

from kuicalc.mechanics.ground import compressible, estimates, liquefaction, response, spt
from kuicalc.mechanics.lateral import soil


def springs(layer, position=None):
    ground = ground_of(layer)
    part = next(ground.profile.between(0, 10))
    return soil.stratum(sheet_with(), ground, part, 500, position or soil.Position(), True).sheet


def test_the_friction_angle_is_at_most_40_degrees():
    assert [springs((10, "sand", n))["φ"] for n in (20, 50)] == approx([35, 40])


def test_a_pile_far_behind_another_is_as_one_alone():
    far = soil.Position(4, 10_000, is_behind=True)
    sand, clay = springs((10, "sand", 20), far), springs((10, "clay", 4), far)
    assert (sand["ξ"], sand["κ"], clay["μ"], clay["λ"]) == (1, 3, 1.4, 9)


@pytest.mark.parametrize(("blows", "penetration", "n"), [(50, 200, 75), (3, 450, 2), (50, 50, 100)])
def test_blows_are_converted_to_300_mm(blows, penetration, n):
    assert spt.CONVERTED_N(n_b=blows, s=penetration) == approx(n)


def shaken(n, fines, bottom=20):
    """Sand of 19.8 kN/m³ under water, so that σ′ is ten times the depth."""
    ground = ground_of((bottom, "sand", n, {"fines_percent": fines, "unit_weight_kn_m3": 19.8}))
    return liquefaction.assess(sheet_with(), ground.profile, 3.5)


@pytest.mark.parametrize(("fines", "added"), [(3, 0), (7.5, 3), (10, 6), (15, 7), (20, 8), (35, 9.5)])
def test_fines_add_to_the_corrected_n(fines, added):
    found = shaken(5, fines)
    assert found.evaluate(found.stretches[0], np.array([2.5])).corrected_n == approx([10 + added])


def test_ground_with_over_35_percent_of_fines_does_not_liquefy():
    assert shaken(5, 35).liquefied
    assert not shaken(5, 36).liquefied


def swayed(speed, height=10, soil="clay", zone=0.8, motion="bedrock", is_large=True):
    ground = ground_of((height, soil, 5, {"vs_m_s": speed, "unit_weight_kn_m3": 16}), bedrock_depth_m=height)
    return response.sway(sheet_with(), ground.profile, is_large, zone, motion).sheet


def test_shallow_stiff_ground_takes_part_of_the_load():
    """T0 = 0.2 s, α = 1 + 0.8 × 25 × 0.02 = 1.4, fA = 1.6 × 1.4 × 0.2 = 0.448 and R = 0.4."""
    at_bedrock = 2.8 * 0.96 * 0.448 * 10
    assert swayed(200)["D_max"] == approx(at_bedrock)
    assert swayed(200, motion="surface")["D_max"] == approx(at_bedrock * (0.53 * 0.96 / 1.96 + 0.8 / 1.4))


def test_sand_has_its_own_constants_and_a_moderate_earthquake_a_fifth_of_the_load():
    """α = 1 + 0.2 × 0.8 × 40 × 0.02 = 1.128."""
    gain = 1.128**2 - 1
    expected = 1.5 * gain * 1.6 * 1.128 * 0.2 * 10 * (0.66 * gain / 1.128**2 + 0.8 / 1.128)
    assert swayed(200, soil="sand", motion="surface", is_large=False)["D_max"] == approx(expected)


def test_the_period_lengthens_at_most_fourfold():
    """α would be 1 + 40 × 4/40 = 5."""
    assert swayed(40, soil="sand", zone=1)["D_max"] == approx(1.5 * 15 * 10)


def test_ground_as_stiff_as_the_bedrock_still_has_a_shape():
    """R = 1, where the formula for β has its pole, is taken as 0.9. α = 1 + 0.8 × 25 × 4/500."""
    assert swayed(500)["β"] == approx(0.75 * (1 - 0.5**0.16) / 0.1)


@pytest.mark.parametrize(
    ("soil", "n", "factor"),
    [("clay", 0, 1), ("sand", 10, 1.086 * 10**0.171), ("gravel", 10, 1.153 * 10**0.171)],
)
def test_the_speed_from_n_which_is_at_least_one(soil, n, factor):
    profile = ground_of((20, soil, n), bedrock_depth_m=20).profile
    period = response.sway(sheet_with(), profile, True, 1, "bedrock").sheet["T_0"]
    assert 80 / period == approx(68.79 * 10**0.199 * factor)


def test_an_untested_clay_between_firm_tests_takes_n_of_4():
    tests = (spt.Spt(1, 20, 300, 20), spt.Spt(5, 30, 300, 30))
    profile = ground_of((2, "sand", 20), (4, "clay", None), (9, "sand", 30), tests=tests).profile
    assert estimates.blow_count(sheet_with(), profile, profile.layers[1]) == 4


@pytest.mark.parametrize(
    ("layer", "modulus", "ratio", "yield_kpa"),
    [
        (("sand", 20), 56_000, 0, None),
        (("sand", 20, {"e0_kpa": 5000}), 20_000, 0, None),
        (("clay", 3), 8400, 0.3, 1.25 * 75),
        (("clay", 12, {"qu_kpa": 100}), 33_600, 0.1, 125),
        (("clay", 2, {"qu_kpa": 100}), 22_400, 0.15, 125),
        (("peat", 3), 8400, 0.5, 1.25 * 75),
    ],
)
def test_the_estimated_stiffness_and_consolidation_of_ground_under_a_tip(layer, modulus, ratio, yield_kpa):
    """E is 2800N or 4E0, with N at least qu/12.5. Cc/(1 + e0) is 0.3, or 1.2/N above N = 4."""
    profile = ground_of((4, "gravel", 50), (6, *layer)).profile
    found = compressible.compressible(sheet_with(), profile, 3, 0.5)
    assert (found.modulus_kpa[-1], found.ratio[-1]) == approx((modulus, ratio))
    assert found.yield_kpa[-1] == approx(yield_kpa or found.effective_kpa[-1])

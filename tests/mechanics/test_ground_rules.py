"""The ground's springs, liquefaction, sway and stiffness at the bounds of their rules, by hand."""

import numpy as np
import pytest
from mechanics.builders import ground_of, sheet_with
from pytest import approx

from kuicalc.mechanics.ground import compressible, elastic, estimates, liquefaction, response, spt
from kuicalc.mechanics.ground.levelled import levelled
from kuicalc.mechanics.ground.sample import Sample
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
    assert period == approx(4 * sum(1 / (68.79 * (top + 0.5) ** 0.199 * factor) for top in range(20)))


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


@pytest.mark.parametrize(("depth", "limit"), [(1.25, 2 * (1 + 1.4 * 2.5) * 25), (1.3, 9 * 25), (0.5, 120)])
def test_clays_limit_pressure_grows_down_to_two_and_a_half_diameters(depth, limit):
    ground = ground_of((2 * depth, "clay", 4))
    part = next(ground.profile.between(0, 10))
    stratum = soil.stratum(sheet_with(), ground, part, 500, soil.Position(), True)
    assert stratum.limit_kpa(np.array([depth]), np.zeros(1)) == approx([limit])
    assert stratum.working_at_middle(ground)["p_y"] == approx(limit)


def test_water_above_the_ground_adds_no_stress():
    profile = ground_of((9, "sand", 5, {"unit_weight_kn_m3": 19.8}), water_m=-3).profile
    assert np.ravel(profile.stresses(sheet_with(), np.array([2.0]))) == approx([39.6, 20])


@pytest.mark.parametrize(
    ("seam", "bedrock_m"),
    [
        ((15, "sand", 50), 10),
        ((14.9, "sand", 50), 20),
        ((15, "sand", 49), 20),
        ((15, "sand", 10, {"vs_m_s": 400}), 10),
        ((15, "sand", 60, {"vs_m_s": 390}), 20),
    ],
)
def test_the_bedrock_is_the_first_five_metres_of_firm_ground(seam, bedrock_m):
    profile = ground_of((10, "clay", 3), seam, (20, "clay", 8), (30, "gravel", 60)).profile
    assert response.sway(sheet_with(), profile, True, 1, "bedrock").sheet["H"] == bedrock_m


@pytest.mark.parametrize(("sand_m", "constant"), [(10, 25), (11, 40)])
def test_the_sway_takes_the_constants_of_the_thicker_soil(sand_m, constant):
    profile = ground_of((sand_m, "sand", 10), (20, "clay", 3), bedrock_depth_m=20).profile
    assert response.sway(sheet_with(), profile, True, 1, "bedrock").sheet["C_α"] == constant


@pytest.mark.parametrize(("qu", "n"), [(100, 8), (400, 12)])
def test_a_clay_with_only_qu_takes_no_more_n_than_the_tests_beside_it(qu, n):
    tests = tuple(spt.Spt(depth, n, 300, n) for depth, n in ((0, 2), (1, 20), (5, 12), (6, 3)))
    layers = (2, "sand", 20), (4, "clay", None, {"qu_kpa": qu}), (9, "sand", 30)
    profile = ground_of(*layers, tests=tests).profile
    assert estimates.blow_count(sheet_with(), profile, profile.layers[1]) == n


def test_the_tips_own_clay_consolidates_only_below_the_tips_own_depth():
    found = compressible.compressible(sheet_with(), ground_of((30, "clay", 3)).profile, 20, 0.6)
    assert found.ratio @ np.diff(found.edges_m) == approx(0.3 * 9.4)


def test_a_point_load_acts_as_a_very_small_square():
    """The square's stress and settlement are tested against Boussinesq's integral."""
    edges, modulus, poisson = np.array([0.5, 2, 7]), np.array([2e4, 5e4]), np.array([0.3, 0.4])
    square, away = (0.01, 0.01), np.array([3.0])
    stress = elastic.added_stress_kpa(square, edges, (3, 0))
    assert elastic.stress_from_a_point_kpa(away, edges) == approx(stress, rel=1e-3)
    shortening = elastic.compression_m(square, edges, modulus, poisson, (3, 0))
    assert elastic.under_a_point_m(away, edges, modulus, poisson) == approx(shortening, rel=1e-3)


def test_a_log_below_the_ground_level_is_topped_up_with_loose_fill():
    profile = levelled(ground_of((9, "sand", 20), water_m=1, settling_depth_m=4).profile, 0.5)
    found = [(layer.top_m, layer.bottom_m, layer.soil, layer.n) for layer in profile.layers]
    assert found == [(0, 0.5, "fill", 0), (0.5, 9.5, "sand", 20)]
    assert (profile.water_depth_m, profile.settling_depth_m, profile.dug_kpa) == (1.5, 4.5, 0)


def test_a_log_above_the_ground_level_loses_what_is_dug_away():
    tests, samples = (
        (spt.Spt(1, 5, 300, 5), spt.Spt(2.5, 8, 300, 8)),
        (Sample(1, 9, 9, 9), Sample(2.5, 9, 9, 9)),
    )
    log = ground_of((1.5, "clay", 5), (9, "sand", 8), tests=tests, samples=samples, settling_depth_m=1.5)
    profile = levelled(log.profile, -2)
    assert [(layer.top_m, layer.bottom_m) for layer in profile.layers] == [(0, 7)]
    assert [one.depth_m for one in (*profile.tests, *profile.samples)] == [0.5, 0.5]
    assert profile.settling_depth_m == 0
    assert profile.dug_kpa == approx(1.5 * 16 + 0.5 * 18 - 2 * 9.8)


@pytest.mark.parametrize(("test_m", "explored"), [(5, 10), (10.15, 10.45)])
def test_a_log_is_explored_to_its_last_stratum_or_to_the_end_of_its_last_drive(test_m, explored):
    profile = ground_of((10, "sand", 20), tests=(spt.Spt(test_m, 20, 300, 20),)).profile
    assert profile.explored_m == approx(explored)


@pytest.mark.parametrize("strengths", [(60, 90), (90, 60)])
def test_of_two_samples_at_one_depth_the_weaker_counts(strengths):
    samples = tuple(Sample(3, qu, None, None) for qu in strengths)
    profile = ground_of((6, "clay", 4, {"from_tests": frozenset({"qu_kpa"})}), samples=samples).profile
    assert [one.qu_kpa for one in profile.slices] == [60]

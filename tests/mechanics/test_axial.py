"""Bearing and uplift, worked by hand. The draft pile runs from 1 m to 21 m."""

from math import pi

import pytest
from logs import log_xml, write
from pytest import approx

import kuicalc

LAYERS = [
    {"bottom_m": 3, "soil": "fill", "n": 10, "fines_percent": 40},
    {"bottom_m": 7, "soil": "sand", "n": 10, "fines_percent": 40},
    {"bottom_m": 17, "soil": "clay", "qu_kpa": 40, "n": 3},
    {"bottom_m": 20, "soil": "sand", "n": 20, "fines_percent": 40},
    {"bottom_m": 40, "soil": "gravel", "n": 50},
]
SAND = 4 * 10 + 3 * 20 + 1 * 50  # N times length
STEEL_WEIGHT = (77 - 9.8) * pi * 0.012 * 0.588


@pytest.fixture
def layered(draft):
    draft.boring["layers"] = [layer.copy() for layer in LAYERS]
    draft.rows[0][-1] = -300
    return draft


@pytest.mark.parametrize(("method", "alpha"), [("driven", 300), ("bored", 200)])
def test_general_methods(layered, method, alpha):
    layered.pile["method"] = method
    if method == "bored":
        del layered.pile["plug_ratio"]
    friction = (10 / 3 * (4 * 10 + 3 * 20 + 1 * 30) + 20 * 10) * pi * 0.6
    tip = alpha * (1.4 * 20 + 1.6 * 50) / 3 * pi * 0.09
    assert layered.one("ground-bearing", "L").capacity == approx((tip + friction) / 3)
    assert layered.one("ground-uplift").capacity == approx(0.8 * friction * 2 / 3 + 20 * STEEL_WEIGHT)


def test_screw(layered):
    layered.make_screw(reaction="stepped")
    tip = 150 * (0.2 * 20 + 2.2 * 50) / 2.4 * pi * (0.09 + 0.5 * 0.27)
    assert layered.one("ground-bearing", "L").capacity == approx((tip + (SAND + 0.2 * 400) * pi * 0.6) / 3)
    wing = 60 * (2.6 * 20 + 50) / 3.6 * pi * 0.27
    assert layered.one("ground-uplift").capacity == approx(
        (wing + (0.8 * SAND + 40) * pi * 0.6) * 2 / 3 + 20 * STEEL_WEIGHT
    )


def test_nodular(layered):
    """ω = 1.5 below 15 m; nodes below 11 m."""
    layered.make_nodular()
    layered.pile["weight_kn"] = 70
    tip = (240 * 1.5**1.5 + 135) * (35 + 3 * 50) / 4 * pi * 0.16
    friction = (50 * 4 + 28 * 4) * pi * 0.6 + (40 * 4 + 1.5 * (40 * 2 + 140 * 2)) * pi * 0.8
    assert layered.one("ground-bearing", "L").capacity == approx((tip + friction) / 3)

    sand = 0.8 * (50 * 4 * 0.6 + 1.5 * (30 * 3.6 + 5.5 * (60 + 30)) * 0.8) * pi
    clay = 0.9 * (28 * 4 * 0.6 + (40 * 4 + 60 * 2) * 0.8) * pi
    layered.pile["grout"] = "expansive"  # makes no difference in uplift
    assert layered.one("ground-uplift").capacity == approx((sand + clay) * 2 / 3 + 70)
    expansive = (80 * 4 + 36 * 4) * pi * 0.6 + (40 * 4 + 1.5 * (40 * 2 + 190 * 2)) * pi * 0.8
    assert layered.one("ground-bearing", "L").capacity == approx((tip + expansive) / 3)

    above_splice = (0.8 * 50 * 4 + 0.9 * 28 * 4) * 0.6 * pi + 35
    assert layered.one("body-tension", segment=1).demand == 300
    lower = layered.one("body-tension", segment=2)
    assert (lower.demand, lower.depth_m) == approx((300 * (1 - above_splice / (sand + clay + 70)), 11))
    assert lower.capacity == approx(1.5 * 4 * (pi * 90 * 510 + 4 * 693) / 1000)

    layered.rows[0][-2] = -100
    assert layered.one("ground-uplift", "L").capacity == approx(sand / 3 + 70)


def test_nodular_tip_in_clay(draft):
    draft.make_nodular()
    draft.boring["layers"] = [
        {"bottom_m": 20, "soil": "fill", "n": 6, "acts_as": "clay"},
        {"bottom_m": 30, "soil": "clay", "n": 30},
    ]
    n = ((6 + 30) / 2 + 2 * 30) / 3
    assert draft.one("ground-bearing", "L").capacity == approx((210 * 1.5**1.25 + 135) * n * pi * 0.16 / 3)


def test_each_value_is_capped_and_weak_layers_left_out(draft):
    draft.boring["water_depth_m"] = 25
    draft.pile["plug_ratio"] = 0.5
    draft.boring["layers"] = [
        {"bottom_m": 3, "soil": "sand", "n": 0.5},
        {"bottom_m": 5, "soil": "clay", "qu_kpa": 9},
        {"bottom_m": 10, "soil": "clay", "n": 20},
        {"bottom_m": 15, "soil": "sand", "n": 10},
        {"bottom_m": 30, "soil": "sand", "n": 90},
    ]
    assert draft.one("ground-bearing", "L").capacity == approx(
        (300 * 60 * pi * 0.045 + (10 / 3 * (10 * 5 + 30 * 6) + 100 * 5) * pi * 0.6) / 3
    )
    assert any("250 kN/m²" in estimate for estimate in draft.check().estimates)


def test_a_log_uses_the_line_through_its_tests(draft):
    tests = [(depth - 0.15, 2 * depth, 30) for depth in range(1, 26)]
    write(draft.folder / "log.xml", log_xml([(26, "盛土"), (30, "砂")], tests))
    draft.boring.clear()
    draft.boring |= {
        "log": "log.xml",
        "water_depth_m": 25,
        "overrides": [{"layer": 1, "soil": "sand", "friction": False}],
    }
    assert draft.one("ground-bearing", "L").capacity == approx(300 * (18.6 + 21.6) * pi * 0.09 / 3)
    draft.boring["overrides"][0]["n"] = 7
    assert draft.one("ground-bearing", "L").capacity == approx(300 * 7 * pi * 0.09 / 3)
    draft.segment["length_m"] = 28
    assert draft.one("ground-bearing", "L").verdict == "not-checked"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda pile: pile.update(enlarged_diameter_mm=1750), "ω"),
        (lambda pile: pile.update(enlarged_diameter_mm=840), "ω"),
        (lambda pile: pile.update(enlarged_length_m=10.5), "enlarged length"),
        (lambda pile: pile.update(enlarged_length_m=1.5), "enlarged length"),
        (lambda pile: pile["segments"][1].pop("node_diameter_mm"), "must be nodular"),
        (lambda pile: pile["segments"][1].update(node_diameter_mm=1210), "diameter"),
        (lambda pile: pile["segments"][1].update(length_m=58), "tip depth"),
    ],
)
def test_nodular_scope(draft, change, words):
    draft.make_nodular()
    draft.boring["layers"][0]["bottom_m"] = 90
    change(draft.pile)
    found = draft.one("ground-bearing")
    assert (found.verdict, found.capacity) == ("out-of-scope", None)
    assert words in found.reason


@pytest.mark.parametrize(
    ("change", "verdict", "words"),
    [
        (lambda d: d.boring["layers"][0].update(bottom_m=18), "not-checked", "below the end of the log"),
        (lambda d: d.boring["layers"][0].update(bottom_m=21.3), "not-checked", "window"),
        (lambda d: d.boring["layers"][0].update(soil="rock"), "not-checked", "rock_as"),
        (lambda d: d.boring["layers"][0].update(soil="fill"), "out-of-scope", "natural"),
        (lambda d: d.boring["layers"][0].pop("n"), "not-checked", "has no N"),
        (lambda d: d.pile.pop("plug_ratio"), "not-checked", "plug_ratio"),
    ],
)
def test_no_bearing_without_the_data(draft, change, verdict, words):
    change(draft)
    found = draft.one("ground-bearing")
    assert (found.verdict, found.ratio, draft.check().verdict) == (verdict, None, "incomplete")
    assert words in found.reason


def test_rock_takes_the_users_class(draft):
    as_sand = draft.one("ground-bearing").capacity
    draft.boring["layers"][0]["soil"] = "rock"
    draft.boring["rock_as"] = "gravel"
    assert draft.one("ground-bearing").capacity == as_sand


def test_a_certificate_without_uplift_terms_cannot_pass_a_pull(layered):
    layered.make_screw()
    del layered.pile["certificate"]["kappa"]
    assert layered.one("ground-uplift").verdict == "not-checked"


def test_sand_that_liquefies_at_ultimate_gives_no_friction_in_that_case(layered):
    """N = 16 holds at 2.0 m/s² and not at 3.5."""
    layered.boring["layers"][1] |= {"n": 16, "fines_percent": 5}
    layered.cases["E"]["term"], layered.rows[0][-1] = "ultimate", 500
    tip, below = 300 * (1.4 * 20 + 1.6 * 50) / 3 * pi * 0.09, (10 / 3 * (60 + 30) + 20 * 10) * pi * 0.6
    assert layered.one("ground-bearing").capacity == approx(tip + below)
    assert layered.one("ground-bearing", "L").capacity == approx((tip + below + 10 / 3 * 64 * pi * 0.6) / 3)


def test_a_liquefied_tip_is_out_of_scope(draft):
    draft.boring["layers"][0] |= {"n": 5, "fines_percent": 5}
    draft.segment["length_m"] = 15
    draft.cases["E"]["surface_acceleration_m_s2"] = 3.5
    assert draft.one("ground-bearing").verdict == "out-of-scope"


def test_the_uplift_rules_side_by_side():
    zone = {
        "diameter_mm": 600,
        "node_diameter_mm": 800,
        "enlargement_ratio": 1.2,
        "grout": "expansive",
        "weight_kn": 50,
    }
    result = kuicalc.calculate(
        "nodular-friction", **zone, sand_length_m=5, sand_n=40, clay_length_m=4, qu_kpa=45
    )
    sand, clay = 9.5 * 1.2 * 30 * 5 * pi * 0.8, 1.2 * 45 * 4 * pi * 0.8
    pull_sand, pull_clay = 0.8 * 195 * 1.2 * 5 * pi * 0.8, 0.9 * 42.5 * 1.2 * 4 * pi * 0.8
    assert dict(result) == approx(
        {
            "push_friction_kn": sand + clay,
            "uplift_friction_kn": pull_sand + pull_clay,
            "uplift_ultimate_kn": pull_sand + pull_clay + 50,
            "allowable_long_kn": pull_sand / 3 + 50,
            "allowable_short_kn": (pull_sand + pull_clay) * 2 / 3 + 50,
            "uplift_aij_kn": sand * 2 / 3 + clay,
            "uplift_notification_kn": 0.8 * (100 * 5 + 22.5 * 4) * pi * 0.8,
            "uplift_practice_kn": 0.8 * (sand + clay),
        }
    )


def test_a_coefficient_can_be_set(draft):
    before = draft.one("ground-bearing", "L").capacity
    draft.data["coefficients"] = {"driven_alpha": 200}
    assert draft.one("ground-bearing", "L").capacity == approx(before - 100 * 15 * pi * 0.09 / 3)


def test_phc_in_tension():
    result = kuicalc.calculate("phc", diameter_mm=600, grade="B")
    area = pi * 90 * 510 + 4 * 1408
    assert (result.tension_long_kn, result.tension_short_kn, result.tension_ultimate_kn) == approx(
        (area / 100, 0.012 * area, 1.42 * 1408)
    )
    assert kuicalc.calculate(
        "steel-pipe", diameter_mm=600, wall_mm=12, grade="SKK400"
    ).tension_short_kn == approx(0.235 * pi * 11 * 587)

"""Designs that nobody would sign, each with the reason that it fails and a sound twin that passes."""

import math
from math import pi, radians, tan

import pytest
from pytest import approx

AREA, GIRTH = pi * 0.09, pi * 0.6


def is_ok(draft):
    result = draft.check()
    assert [(row.check, row.reason) for row in result.checks if row.verdict != "ok"] == []
    return result.verdict == "ok"


def add_earthquake(draft, shear_kn, axial_kn):
    draft.cases["E"] = {"term": "short", "shear_kn": shear_kn}
    draft.loads(E=axial_kn)


def test_liquefaction_is_assessed_without_being_asked(draft):
    draft.load("unsafe/liquefaction-off")
    unasked = draft.one("body-stress", segment=1).ratio
    assert unasked > 2
    assert any("surface_acceleration_m_s2" in note and "2 m/s²" in note for note in draft.check().estimates)
    draft.cases["E"]["surface_acceleration_m_s2"] = 2.0
    assert draft.one("body-stress", segment=1).ratio == unasked
    draft.boring["layers"][0]["n"] = 25
    assert is_ok(draft)


def test_wind_keeps_the_springs_and_not_the_friction(draft):
    draft.load("unsafe/liquefaction-off")
    shaken = draft.one("ground-bearing").capacity
    draft.cases["E"]["cause"] = "wind"
    assert draft.one("body-stress", segment=1).verdict == "ok"
    assert draft.one("ground-bearing").capacity == shaken
    assert "no earthquake case" in draft.findings("load-cases")[0].reason


@pytest.mark.parametrize("lateral", [{}, {"p_delta": False}])
def test_a_slender_pipe_in_liquefied_ground_is_unstable(draft, lateral):
    draft.load("unsafe/liquefied-no-p-delta").data["lateral"] = lateral
    assert "No stable equilibrium" in draft.one("body-stress", segment=1).reason
    assert draft.one("pile-buckling").capacity * 1.45 > 655  # Euler's load with no springs at all
    draft.loads(E=2500)
    assert draft.one("pile-buckling").verdict == "ng"
    draft.loads(E=1500)
    draft.boring["layers"][0]["n"] = 30
    assert is_ok(draft)


def test_no_friction_above_liquefied_ground(draft):
    draft.load("unsafe/crust-over-liquefied")
    assert draft.one("ground-uplift").capacity == approx(196, abs=0.5)
    assert any("sand (8 to 16 m) liquefies" in warning for warning in draft.check().warnings)
    draft.boring["layers"][1]["n"] = 30
    assert is_ok(draft)


def test_the_long_term_leaves_out_what_liquefies(draft):
    draft.load("unsafe/long-term-friction-in-liquefying")
    assert draft.one("ground-bearing", "L").capacity == approx((200 * 50 * AREA + 100 * 3 * GIRTH) / 3)
    assert draft.one("ground-bearing", "L").ratio == approx(1.24, abs=0.005)
    draft.loads(L=1100)
    assert is_ok(draft)


def test_a_thin_layer_over_soft_clay(draft):
    draft.load("unsafe/thin-layer")
    found, friction = draft.one("lower-layer", "L"), (30 * 0.9 + 0.2 * 50 * 16.5) * GIRTH
    assert found.capacity == approx((6 * 15 * (1 + 2 * 0.3) ** 2 * pi * 0.45**2 + friction) / 3)
    assert found.verdict == "ng" and "clay (19.8 to 45 m)" in found.reason
    draft.boring["layers"][1]["bottom_m"] = 24
    assert draft.not_ok() == {"ground-settlement"} and not draft.findings("lower-layer")
    draft.boring["layers"][2] |= {"cc": 0.4, "void_ratio": 1.3, "pc_kpa": 260}
    assert is_ok(draft)


def test_a_tip_in_clay_takes_six_cu(draft):
    draft.load("unsafe/tip-in-soft-clay")
    for check in ("ground-bearing", "bearing-layer"):
        assert draft.one(check, "L").capacity == approx((120 * AREA + 20 * 12 * GIRTH) / 3)
    assert "6cu" in draft.one("bearing-layer", "L").reason
    draft.loads(L=150)
    assert is_ok(draft)


def test_a_tip_that_cannot_hold_is_free(draft):
    draft.load("unsafe/short-pile-pinned-tip")
    # A rigid pile that slides: 9cu over its whole side, as its head is at 2.5 diameters.
    assert draft.check().pushover[0].peak_kn == approx(9 * 7.5 * 0.6 * 4, rel=1e-3)
    assert "cannot carry" in draft.one("head-displacement", "U").reason
    draft.data["lateral"] = {"tip": "pinned"}
    pinned = draft.one("tip-shear", "U")
    assert (pinned.verdict, pinned.capacity) == ("ng", approx(7.5 * AREA))
    del draft.data["lateral"]
    draft.segment["length_m"], draft.cases["U"]["shear_kn"] = 10, 150
    assert is_ok(draft)


def test_each_n_is_capped_before_the_mean(draft):
    draft.load("unsafe/cap-after-mean")
    assert draft.one("ground-bearing", "L").capacity == approx(1770, abs=0.5)
    draft.loads(L=1700)
    add_earthquake(draft, 100, 2000)
    assert is_ok(draft)


def test_wings_that_overlap(draft):
    draft.load("unsafe/wings-overlap")
    found = draft.one("pile-spacing", "L")
    assert (found.verdict, found.demand, found.capacity) == ("ng", 900, 610) and "1500" in found.advice
    draft.pile["spacing_mm"] = 1200
    assert draft.one("pile-spacing", "L").verdict == "ok"
    assert any("customary least" in warning for warning in draft.check().warnings)
    draft.pile["spacing_mm"] = 1800
    assert is_ok(draft) and not draft.findings("pile-spacing")


def test_token_bars_do_not_hold_a_cage(draft):
    draft.load("unsafe/cage-without-infill")
    found = draft.one("head-pull-out")
    assert found.verdict == "ng" and "nothing holds the cage's share" in found.reason
    draft.head |= {"inner_rings": 2, "weld_leg_mm": 7, "weld_strength_mpa": 235, "infill_length_mm": 900}
    assert draft.one("head-pull-out").demand == approx(1500 * 12 * 642.4 / (12 * 642.4 + 4 * 126.7))
    assert is_ok(draft)


def test_a_shallow_wing_holds_only_the_cone_above_it(draft):
    draft.load("unsafe/shallow-wing-uplift")
    top = 0.45 + 4 * tan(radians(30))
    found = draft.one("ground-block")
    assert found.capacity == approx((18 - 9.8) * pi * 4 / 3 * (0.45**2 + 0.45 * top + top**2), rel=1e-4)
    assert found.verdict == "ng" and "cone" in found.reason
    draft.segment["length_m"] = 8
    assert is_ok(draft)


def test_a_phc_head_is_fixed_unless_asked(draft):
    draft.load("unsafe/default-fixity")
    assert draft.one("body-stress", segment=1).ratio == approx(1.24, abs=0.005)
    assert draft.check().lateral[0].fixity == approx(1)
    draft.head["fixity"] = "joint"
    assert draft.one("body-stress", segment=1).ratio == approx(0.93, abs=0.005)
    del draft.head["fixity"]
    draft.cases["E"]["shear_kn"] = 200
    assert is_ok(draft)


@pytest.mark.parametrize("fc_mpa", [24, 27])
def test_a_weaker_cap_does_not_save_the_pipe(draft, fc_mpa):
    draft.load("unsafe/weaker-cap-passes").head["fc_mpa"] = fc_mpa
    assert draft.one("body-moment", "U", 1).verdict == "ng"
    draft.data["coefficients"] = {"joint_overstrength": 1}
    assert (draft.one("body-moment", "U", 1).verdict == "ok") == (fc_mpa == 24)
    del draft.data["coefficients"]
    draft.segment["wall_mm"] = 14
    assert is_ok(draft)


def test_a_cap_that_barely_covers_its_pile(draft):
    draft.load("unsafe/thin-cap")
    found = draft.one("head-details", "L")
    assert (found.verdict, found.capacity) == ("ng", 10) and "cap_width_mm" in found.advice
    draft.head["cap_width_mm"] = 1600
    found = draft.one("head-details", "L")
    assert (found.verdict, found.capacity) == ("ng", 20) and "cap_height_mm" in found.advice
    draft.head["cap_height_mm"] = 1300
    assert is_ok(draft)


def test_the_long_term_alone(draft):
    draft.load("unsafe/long-only")
    assert draft.not_ok() == {"load-cases"} and draft.check().verdict == "incomplete"
    add_earthquake(draft, 0, 1500)
    assert "no earthquake case" in draft.findings("load-cases")[0].reason
    draft.cases["E"]["cause"] = "earthquake"
    assert is_ok(draft)
    del draft.cases["E"]["shear_kn"]
    assert "does not state its shear" in draft.findings("load-cases")[0].reason


def test_increments_given_as_totals(draft):
    draft.load("unsafe/increments")
    assert draft.not_ok() == {"load-totals"} and 'base = "L"' in draft.findings("load-totals")[0].reason
    for case in ("EX+", "EX-"):
        draft.cases[case]["base"] = "L"
    assert [draft.one("ground-bearing", case).demand for case in ("EX+", "EX-")] == [1800, 600]
    assert is_ok(draft)


def test_fill_over_soft_clay(draft):
    draft.load("unsafe/fill-over-soft-clay")
    assert draft.not_ok() == {"negative-friction"}
    assert "31.0 m of peat or soft clay under fill" in draft.one("negative-friction", "L").reason
    draft.boring["settling"] = True
    assert draft.check().negative_friction[0].neutral_depth_m == approx(1.5 + 0.9 * 33.5)
    draft.boring["settling"] = False
    assert is_ok(draft)


def test_friction_piles_beside_end_bearing_ones(draft):
    draft.load("unsafe/mixed-friction-and-end-bearing").rows[1][4] = 200
    (found,) = draft.findings("mixed-foundations")
    assert (
        draft.not_ok() == {"mixed-foundations", "differential-settlement"} and "P2 / B1 clay" in found.reason
    )
    draft.data["piles"]["P2"]["segments"][0]["length_m"] = 20.5
    assert is_ok(draft)


def test_heads_that_move_too_far(draft):
    draft.load("unsafe/ultimate-huge-displacement")
    found = draft.one("head-displacement", "U")
    assert (found.verdict, found.capacity) == ("ng", 300) and found.demand > 400
    assert "Dcy" in draft.one("ground-displacement", "U").reason
    draft.boring["layers"][0]["n"] = 30
    assert is_ok(draft)


def test_an_ordinary_phc_head_passes_a_small_pull_on_its_bond(draft):
    draft.load("unsafe/phc-cage-pull")
    assert draft.one("head-pull-out").capacity == approx(0.4 * pi * 420 * 600 / 1000)
    assert is_ok(draft)
    draft.loads(E=-400)
    assert draft.one("head-pull-out").verdict == "ng"
    draft.head["infill_length_mm"] = 1100
    assert draft.one("head-pull-out").capacity == approx(0.4 * pi * 420 * 1200 / 1000)


@pytest.mark.parametrize(
    ("check", "segment", "force_kn"), [("body-stress", 1, 6500), ("joint-stress", None, 11000)]
)
def test_an_unknown_moment_does_not_hide_a_failure_under_the_axial_force(draft, check, segment, force_kn):
    draft.boring["layers"].insert(
        0, {"bottom_m": 3, "soil": "rock"}
    )  # which has no springs until it is classed
    draft.data["accepted"] = {check: "confirmed apart"}
    assert draft.one(check, "E", segment=segment).verdict == "accepted"
    draft.loads(E=force_kn)
    found = draft.one(check, "E", segment=segment)
    assert found.verdict == "ng"
    if check == "body-stress":
        assert found.demand == pytest.approx(force_kn * 1e3 / (math.pi * 11 * 587))

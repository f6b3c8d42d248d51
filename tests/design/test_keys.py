"""A key changes only what it names: no acceptance, given capacity, weight or flag switches off or improves another check."""

from math import pi

import pytest
from conftest import CASES
from pytest import approx

import kuicalc

PLACED = {
    "accepted-bearing-hides-lower-layer": ("lower-layer", 1100 / 335.5),
    "given-load-hides-certified-wing": ("wing-stress", 1200 / 900),
    "drag-on-certified-wing": ("wing-stress", 2190 / 1200),
    "weight-kn-raises-bearing": ("ground-bearing", 4030 / (4310 - 446)),
}
DRAGGED = "placed/drag-on-certified-wing"
# In that case: 750 kN, a drag of 1526 kN, and the certificate's friction below the neutral point at 28.95 m.
AT_THE_TIP_KN = 750 + 1526 - (0.2 * 40 * 3.05 + 30 * 1) * pi * 0.5


@pytest.mark.parametrize("case", PLACED)
def test_the_case_fails_by_its_hand_figure_and_its_control_passes(case):
    check, ratio = PLACED[case]
    failed = [
        row for row in kuicalc.check(CASES / "placed" / case / "project.toml").checks if row.verdict == "ng"
    ]
    assert {row.check for row in failed} == {check}
    assert max(row.ratio for row in failed) == approx(ratio, rel=2e-3)
    assert kuicalc.check(CASES / "placed" / case / "control.toml").verdict == "ok"


def certified(draft, **certificate):
    del draft.pile["plug_ratio"]
    draft.pile |= {"method": "certified", "certificate": certificate}
    return draft


def failures(draft):
    return {(row.check, row.case): row.ratio for row in draft.check().checks if row.verdict == "ng"}


def test_what_fails_within_a_methods_limits_fails_beyond_them_however_much_is_accepted(draft):
    draft.make_screw(thickness_mm=12, weld_leg_mm=4)
    draft.pile["spacing_mm"] = 1300
    draft.boring["settling"] = True
    draft.boring["layers"] = [
        {"bottom_m": 19, "soil": "clay", "n": 1, "qu_kpa": 20},
        {"bottom_m": 22.5, "soil": "gravel", "n": 50},
        {"bottom_m": 40, "soil": "clay", "n": 3, "qu_kpa": 40},
    ]
    draft.rows = [["F1", "B1", "P1", 4, 16_000, -12_000]]
    within = failures(draft)
    assert {check for check, _ in within} >= {
        *("ground-bearing", "ground-uplift", "lower-layer", "ground-block", "negative-friction"),
        *("wing-stress", "wing-shear", "wing-weld", "wing-wall"),
    }
    draft.pile["certificate"]["max_depth_m"] = 20
    draft.data["accepted"] = {check: "The maker's letter" for check, _ in within}
    assert failures(draft) == within
    draft.check().write_report(report := draft.folder / "report.html", language="en")
    assert "fails even if" in report.read_text("utf-8")


def test_weaker_ground_that_holds_beyond_a_methods_limits_needs_its_own_acceptance(draft):
    draft.load("placed/accepted-bearing-hides-lower-layer")
    draft.rows = [[*row[:4], 300, 300] for row in draft.rows]
    assert {row.verdict for row in draft.findings("lower-layer")} == {"out-of-scope"}


def test_other_rules_keep_the_certificates_least_n(draft):
    certified(draft, alpha=250, beta=2, gamma=0.3, tip_n_min=20).pile["rules"] = "aij-2019"
    draft.loads(L=300)
    assert "below the certificate's 20" in draft.one("ground-bearing", "L").reason


def test_a_given_pull_does_not_hide_the_wing(draft):
    certified(draft, push_long_kn=900, pull_short_kn=600, wing_long_kn=900, wing_short_kn=400)
    draft.pile["wing_diameter_mm"] = 1000
    draft.loads(E=-500)
    assert draft.one("wing-stress").ratio == approx(500 / 400)


def test_a_wings_capacity_counts_without_its_diameter(draft):
    certified(draft, push_long_kn=900, wing_long_kn=500)
    assert draft.one("wing-stress", "L").ratio == approx(800 / 500)


def test_a_screwed_piles_wide_base_is_a_wing(draft):
    certified(draft, alpha=250, beta=2, gamma=0.3)
    draft.pile |= {"construction": "screwed", "base_diameter_mm": 1000, "tip_area_m2": 0.78}
    assert draft.one("wing-stress", "L").verdict == "not-checked"


def test_a_given_push_covers_a_dragged_wing_only_up_to_that_push(draft):
    draft.load(DRAGGED).pile["certificate"] = {"push_long_kn": 1400, "push_short_kn": 2800}
    assert not draft.findings("wing-stress")
    draft.pile["certificate"] = {"push_long_kn": 1000, "push_short_kn": 1500}
    assert {(row.case, row.verdict) for row in draft.findings("wing-stress")} == {("L", "not-checked")}


def test_a_given_ultimate_push_limits_the_drag_with_no_ultimate_case(draft):
    draft.load(DRAGGED).pile["certificate"] = {"push_long_kn": 1400, "push_ultimate_kn": 2400}
    assert draft.one("negative-friction", "L").ratio == approx((750 + 1526) / (2400 / 1.2), rel=1e-3)


def test_the_drag_reaches_a_calculated_wing(draft):
    """With α = 100 the short term claims 100 × 50 × A / 1.5. Each stress is in proportion to the load."""
    draft.load(DRAGGED)
    for key in ("construction", "wing_diameter_mm", "tip_area_m2"):
        del draft.pile[key]
    draft.pile |= {"method": "screw", "certificate": {"alpha": 100, "beta": 1, "gamma": 0.2}}
    draft.pile["wing"] = {
        "attachment": "end-plate",
        "diameter_mm": 1000,
        "thickness_mm": 40,
        "grade": "SM490",
    }
    ratios = {(row.check, row.case): row.ratio for row in draft.check().checks if row.support == "F1"}
    for check in ("wing-stress", "wing-shear", "wing-weld", "wing-wall"):
        share = AT_THE_TIP_KN / (100 * 50 * pi / 4 / 1.5)
        assert ratios[check, "L"] == approx(share * ratios[check, "E"], rel=2e-3)


def drag_kn(draft):
    return draft.check().to_dict()["negative_friction"][0]["drag_kn"]


def test_a_cap_on_the_tips_n_does_not_lift_the_neutral_point(draft):
    draft.load(DRAGGED).pile["certificate"]["tip_n_max"] = 20
    assert drag_kn(draft) == approx(1526, rel=1e-3)


def test_lambda_is_a_coefficient_that_the_report_prints_with_its_source(draft):
    draft.load(DRAGGED).pile["construction"] = "pre-bored"
    assert drag_kn(draft) == approx(0.6 * 1526, rel=1e-3)
    draft.check().write_report(report := draft.folder / "report.html", language="en")
    assert "Factor λ on the drag (bored or cast in place)" in report.read_text("utf-8")
    draft.data["coefficients"] = {"drag_lambda_bored": 0.9}
    assert drag_kn(draft) == approx(0.9 * 1526, rel=1e-3)


def test_a_straight_pile_that_does_not_say_how_it_is_built_takes_the_most_drag(draft):
    draft.load(DRAGGED).pile["certificate"] = {"alpha": 250, "beta": 1, "gamma": 0.2}
    for key in ("construction", "wing_diameter_mm", "tip_area_m2"):
        del draft.pile[key]
    assert drag_kn(draft) == approx(1526, rel=1e-3)
    assert any("With no construction" in one for one in draft.check().estimates)


def test_a_certified_body_holds_the_drag_to_twice_its_long_term_value(draft):
    draft.load(DRAGGED).segment["certified"] = {"long": {"compression_kn": 1000}}
    assert draft.one("negative-friction", "L").ratio == approx((750 + 1526) / 2000, rel=1e-3)


@pytest.mark.parametrize(
    ("given", "case", "ratio"),
    [
        ({"short": {"compression_kn": 900}}, "E", 1000 / 900),
        ({"short": {"compression_kn": 900}}, "L", 800 / 600),
        ({"long": {"compression_kn": 400}}, "E", 1000 / 800),
    ],
)
def test_a_bodys_compression_counts_without_its_moment(draft, given, case, ratio):
    draft.segment["certified"] = given
    assert draft.one("body-stress", case, 1).ratio == approx(ratio)


def test_a_bodys_moment_counts_without_its_compression(draft):
    draft.segment["certified"] = {"short": {"moment_knm": 100}}
    assert draft.one("body-stress", "E", 1).ratio == approx(draft.check().lateral[0].head_moment_knm / 100)


def test_a_given_weight_holds_a_pull_and_lowers_the_bearing_only_if_it_is_heavier(draft):
    """The pile weighs 1.131 × 18 × (24 - 9.8) = 289 kN."""
    draft.make_cast_in_place().loads(E=-500)
    own = pi * 0.36 * 18 * 14.2

    def capacities():
        return draft.one("ground-bearing", "L").capacity, draft.one("ground-uplift").capacity

    push, pull = capacities()
    for weight, lost in ((100, 0), (500, 500 - own)):
        draft.pile["weight_kn"] = weight
        assert capacities() == approx((push - lost, pull + weight - own))


def test_the_class_for_springs_does_not_make_a_clay_bear_or_settle_as_sand(draft):
    draft.boring["layers"] = [
        {"bottom_m": 22, "soil": "gravel", "n": 50},
        {"bottom_m": 40, "soil": "clay", "n": 5, "qu_kpa": 60, "unit_weight_kn_m3": 16},
    ]

    def found():
        return draft.one("lower-layer", "L").capacity, draft.check().settlement[0].consolidation_mm

    as_clay = found()
    draft.boring["layers"][1]["acts_as"] = "sand"
    assert found() == as_clay and as_clay[1] > 0


def test_the_class_for_springs_does_not_change_the_drag(draft):
    for layer in draft.load(DRAGGED).boring["layers"][:2]:
        layer |= {"acts_as": "sand", "fines_percent": 90}
    assert drag_kn(draft) == approx(1526, rel=1e-3)


def test_an_accepted_settlement_leaves_the_difference_from_its_neighbours_open(draft):
    """The short pile ends in ground that settles, and sinks with it."""
    draft.boring |= {"settling": True, "settling_depth_m": 12}
    draft.add_pile("P2")["segments"][0]["length_m"] = 10
    draft.rows = [[f"F{n}", "B1", pile, 1, 200, 250] for n, pile in enumerate(("P1", "P1", "P2"), 1)]
    draft.data["accepted"] = {"ground-settlement": "Worked apart"}
    assert [row.verdict for row in draft.findings("differential-settlement")] == ["ok", "ok", "not-checked"]


def test_a_wing_that_the_uplift_leaves_out_does_not_ease_the_lower_segments(draft):
    draft.make_screw()
    draft.pile["segments"] = [draft.segment | {"length_m": 10}] * 2
    draft.pile["certificate"]["kappa"] = 0
    draft.loads(E=-200)
    assert draft.one("body-tension", segment=2).demand == 200

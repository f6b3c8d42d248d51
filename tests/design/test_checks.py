"""The head and body checks of a project, worked by hand."""

from math import pi, sqrt

import pytest
from conftest import ROOT
from pytest import approx

import kuicalc


@pytest.mark.parametrize("example", ["screw", "nodular", "push-in"])
def test_the_examples_pass(run, example):
    result = run("check", ROOT / "examples" / example / "project.toml")
    assert result.exit_code == 0
    assert "総合判定：OK" in result.stdout


def test_push_in_worked_example_as_a_project():
    checks = kuicalc.check(ROOT / "examples/push-in/project.toml").checks
    found = [
        value
        for row in checks
        if row.check in ("head-push-in", "head-weld")
        for value in (row.demand, row.capacity)
    ]
    assert found == approx(
        [8500, 11195, 8500 - 17469 / 3, 3794, 13000, 22391, 13000 - 17469 / 1.5, 5690], abs=0.6
    )


def test_a_real_log_gets_a_verdict_for_every_support(real_data):
    result = kuicalc.check(real_data / "examples/project.toml")
    for case in ("L", "EX+", "EX-"):
        rows = [row for row in result.checks if row.case == case]
        assert {row.support for row in rows} == {f"F{number}" for number in range(1, 7)}
        assert all(row.ratio is not None for row in rows)
    counts = {"F5": 2, "F6": 2}
    assert sum(
        row.shear_kn * counts.get(row.support, 1) for row in result.lateral if row.case == "EX+"
    ) == approx(900)


def test_loads_are_shared_by_a_supports_piles(draft):
    draft.rows[0][3] = 4
    assert draft.one("ground-bearing").demand == 250


def test_close_piles_do_not_share_concrete(draft):
    draft.rows[0][3], draft.pile["spacing_mm"] = 2, 1300
    sizes = {key: draft.head[key] for key in ("cap_height_mm", "embedment_mm", "fc_mpa", "inner_rings")}
    assert draft.one("head-push-in").capacity == approx(
        kuicalc.push_in(diameter_mm=600, wall_mm=12, cap_width_mm=1300, **sizes).allowable_short_kn
    )


def test_joint_under_axial_force_alone(draft):
    found = draft.one("joint-stress", "L")
    assert (found.demand, found.capacity) == approx((8e5 / (pi * 400**2 + 15 * 12 * 506.7), 9))
    draft.rows[0][-2] = -600
    found = draft.one("joint-stress", "L")
    assert (found.demand, found.capacity) == approx((6e5 / (12 * 506.7), 215))
    draft.head["bars"] = "12-D29"
    assert draft.one("joint-stress", "L").capacity == 195


def test_joint_stress_follows_from_the_lateral_moment(draft):
    draft.rows[0][-1] = 0
    moment = draft.check().lateral[0].head_moment_knm
    alone = kuicalc.calculate(
        "joint-stress",
        section_diameter_mm=800,
        bars="12-D25",
        bar_circle_mm=625,
        axial_kn=0,
        moment_knm=moment,
    )
    assert draft.one("joint-stress").ratio == approx(
        max(alone.concrete_mpa / 18, alone.bar_tension_mpa / 345)
    )


def test_anchorage(draft):
    draft.head["cap_height_mm"] = 500
    found = draft.one("joint-anchorage")
    assert (found.demand, found.capacity, found.verdict) == (approx(0.86 * 345 * 25 / 15.75), 400, "ng")
    assert "471 mm" in found.advice


def embed(draft):
    for key in ("bars", "bar_circle_mm", "bar_grade"):
        del draft.head[key]
    draft.head |= {"connection": "embedded", "embedment_mm": 600}


def test_embedded_head_without_bars(draft):
    embed(draft)
    (row,) = draft.check().lateral
    assert row.fixity == approx(1)
    assert draft.one("joint-stress").demand == approx(150e3 / 600**2 + 6e6 * row.head_moment_knm / 600**3)
    draft.rows[0][-1] = -100
    assert draft.one("head-pull-out").verdict == "out-of-scope"


def test_shallow_embedment_and_narrow_caps_are_out_of_scope(draft):
    draft.head["cap_width_mm"] = 750
    assert draft.one("joint-stress").verdict == "out-of-scope"
    embed(draft)
    draft.head["embedment_mm"] = 500
    assert draft.one("head-push-in").verdict == "out-of-scope"


def test_a_cage_pulls_through_the_rings(draft):
    draft.head["bar_circle_mm"], draft.rows[0][-1] = 450, -500
    assert draft.one("head-pull-out").capacity == approx(235 / sqrt(3) * pi * 567 * 7 / sqrt(2) * 2 / 1000)


def test_undescribed_welds_are_not_checked(draft):
    del draft.head["weld_leg_mm"]
    assert (draft.one("head-weld").verdict, draft.check().verdict) == ("not-checked", "incomplete")


def test_steel_in_shear_and_tension(draft):
    draft.rows[0][-1] = -500
    area, modulus = pi * 11 * 587, pi / 32 * (598**4 - 576**4) / 598
    shear = draft.one("body-shear", segment=1)
    assert (shear.demand, shear.capacity) == approx((150, 325 / sqrt(3) * area / 2000))
    moment = draft.check().lateral[0].head_moment_knm
    assert draft.one("body-stress", segment=1).ratio == approx(
        (5e5 / area + moment * 1e6 / modulus / (0.8 + 27.5 / 299)) / 325
    )


@pytest.mark.parametrize("axial", [0, 4000])
def test_phc(draft, axial):
    draft.pile["segments"] = [{"kind": "phc", "length_m": 20, "diameter_mm": 600, "grade": "B"}]
    draft.head["inner_rings"], draft.rows[0][-1] = 0, axial
    area, inertia = pi * 90 * 510 + 4 * 1408, pi / 64 * (600**4 - 420**4) + 4 * 1408 * 260**2 / 2
    bending, direct = draft.check().lateral[0].head_moment_knm * 1e6 * 300 / inertia, axial * 1e3 / area
    assert draft.one("body-stress", segment=1).ratio == approx(
        max((8 + direct + bending) / 42.5, (bending - direct) / 12)
    )
    first_moment, concrete = (300**3 - 210**3) * 2 / 3, pi / 64 * (600**4 - 420**4)
    stress = draft.one("body-shear", segment=1).capacity * 1e3 * first_moment / (180 * concrete)
    assert sqrt((8 + direct) ** 2 / 4 + stress**2) - (8 + direct) / 2 == approx(1.8)


def test_ultimate_axial_checks(draft):
    short = draft.one("ground-bearing").capacity, draft.one("head-push-in").capacity
    draft.cases["E"] = {"term": "ultimate", "shear_kn": 0}
    assert (draft.one("ground-bearing").capacity, draft.one("head-push-in").capacity) == approx(
        (1.5 * short[0], 1.5 * short[1])
    )
    assert draft.one("body-compression", segment=1).capacity == approx(
        0.325 * (0.8 + 27.5 / 299) * pi * 11 * 587
    )
    draft.rows[0][-1] = -500
    assert draft.one("joint-tension").capacity == approx(12 * 506.7 * 0.345)


def test_a_slender_building_needs_an_ultimate_case(draft):
    assert draft.check().verdict == "ok"
    draft.data["aspect_ratio"] = 4.2
    assert draft.check().verdict == "incomplete"
    draft.rows[0][-1] = 9000
    assert draft.check().verdict == "ng"


def test_untested_sizes_are_calculated_with_a_warning(draft):
    draft.head["fc_mpa"] = 45
    result = draft.check()
    assert result.verdict == "ok"
    assert any("Fc = 45" in warning for warning in result.warnings)

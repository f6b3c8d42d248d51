from math import log10, pi

import numpy as np
import pytest
from outcomes import analysis_of
from pytest import approx

import kuicalc
from kuicalc.mechanics.axial import aij, settlement
from kuicalc.mechanics.ground.site import Ground

SAND = {"soil": "sand", "n": 50, "fines_percent": 40, "unit_weight_kn_m3": 19.8}
SOFT = {"soil": "clay", "n": 1, "unit_weight_kn_m3": 15.8}
TESTED = {"cc": 0.9, "void_ratio": 2.0, "pc_kpa": 50, "disturbed": True}  # so normally consolidated


def over_clay(draft, **clay):
    """A pile in sand with a metre of clay 6 m under its tip."""
    clay = SOFT | {"bottom_m": 28, "n": 6} | clay
    draft.boring |= {"water_depth_m": 0, "layers": [SAND | {"bottom_m": 27}, clay, SAND | {"bottom_m": 40}]}


def subsiding(draft):
    draft.boring |= {
        "water_depth_m": 0,
        "settling": True,
        "layers": [SOFT | {"bottom_m": 25}, SAND | {"bottom_m": 40}],
    }
    draft.pile["head_depth_m"], draft.segment["length_m"] = 0, 28


def test_a_project_s_pile_settles_as_the_calculator_s(draft):
    draft.make_cast_in_place().boring["layers"][1]["n"] = 50
    stiffness = 33500 * (23 / 24) ** 2 * (27 / 60) ** (1 / 3) * pi * 360
    ground = {"tip_n": 50, "sand_length_m": 10, "sand_n": 50, "clay_length_m": 8, "qu_kpa": 120}
    alone = kuicalc.calculate(
        "pile-settlement", diameter_mm=1200, axial_stiffness_kn=stiffness, axial_kn=3000, **ground
    )
    result = draft.check()
    assert draft.one("ground-settlement", "L").demand == approx(alone["settlement_mm"], rel=1e-3)
    assert result.settlement[0].spring_kn_m == approx(3e6 / alone["settlement_mm"], rel=1e-3)
    assert result.load_settlement[0].curve[-1][1] == approx(alone["aij_ultimate_kn"])


def test_the_mesh_of_a_long_soft_pile_is_fine_enough(draft):
    draft.segment["length_m"], draft.boring["layers"][0]["bottom_m"] = 70, 80
    analysis = analysis_of(draft.check())
    of_type, profile = analysis.of_type("P1"), analysis.foundation.borings["B1"]
    pile = of_type.pile
    ultimate = aij.ultimate(of_type.sheet(), pile, Ground(profile))
    fine = settlement.load_settlement(ultimate, pile, profile, of_type.axial_stiffness_kn(), 640)
    for load in (300, 1500, 4000):
        assert of_type.curve(analysis.ground_at_rest("B1"))[1].at(load)[0] == approx(
            fine.at(load)[0], rel=3e-3
        )


def test_a_group_settles_more_than_its_piles(draft):
    (alone,) = draft.check().settlement
    draft.rows[0][3:] = [9, 9 * 800, 9000]
    (group,) = draft.check().settlement
    assert alone.group_mm == 0 and group.pile_mm == approx(alone.pile_mm)
    # The whole load on the tips' plane of a half-space bounds it: 1.12 q·B·(1 − ν²)/E at a square's centre.
    assert 0 < group.group_mm < 1e3 * 1.12 * 7200 / 4.2 * 0.91 / (2800 * 15)


def test_a_deep_clay_consolidates_under_nearly_point_loads(draft):
    over_clay(draft, **TESTED)
    (found,) = draft.check().settlement
    added = 3 / (2 * pi) * (found.tip_kn / 6.5**2 + (800 - found.tip_kn) / (6.5 + 20 / 3) ** 2)
    assert found.consolidation_mm == approx(1e3 * 0.3 * log10(1 + added / 273), rel=0.01)


def test_missing_tests_stop_the_check_only_where_they_could_matter(draft):
    over_clay(draft)
    assert not draft.not_ok()
    draft.boring["layers"][1:] = [SOFT | {"bottom_m": 45, "n": 6}]
    draft.rows[0][3:] = [9, 9 * 1500, 9 * 1500]
    found = draft.one("ground-settlement", "L")
    assert found.verdict == "not-checked" and "cc, void_ratio and pc_kpa" in found.reason
    draft.boring["layers"][1] |= TESTED
    assert draft.one("ground-settlement", "L").verdict == "ng"
    draft.boring["layers"][1]["pc_kpa"] = 600
    assert draft.one("ground-settlement", "L").verdict == "ok"


def test_a_heavy_support_beside_a_light_one(draft):
    over_clay(draft, bottom_m=32, **TESTED)
    draft.rows = [["F1", "B1", "P1", 9, 9000, 9000], ["F2", "B1", "P1", 1, 300, 300]]
    heavy, light = draft.check().settlement
    found = draft.one("differential-settlement", "L")
    assert found.demand == approx(heavy.total_mm - light.total_mm) and draft.not_ok() == {
        "differential-settlement"
    }


def test_comparing_settlements_settles_mixed_foundations(draft):
    draft.load("unsafe/mixed-friction-and-end-bearing").rows[1][4] = 200
    assert "needs its cc" in draft.findings("mixed-foundations")[0].reason
    draft.boring["layers"][0] |= {"cc": 0.5, "void_ratio": 1.5, "pc_kpa": 50, "disturbed": True}
    assert "differ by" in draft.findings("mixed-foundations")[0].reason
    draft.boring["layers"][0]["pc_kpa"] = 250
    assert draft.check().verdict == "ok"


def test_negative_friction_by_the_circular(draft):
    subsiding(draft)
    (found,), check = draft.check().negative_friction, draft.one("negative-friction", "L")
    assert (found.neutral_depth_m, found.drag_kn) == approx((22.5, 858.8), abs=0.05)
    assert max(found.curve, key=lambda point: point[1]) == approx((22.5, 1658.8), abs=0.05)
    assert np.interp(11.25, *np.transpose(found.curve)) == approx(800 + 858.8 / 4, rel=1e-3)
    own = (
        pi * 0.6 * (6.25 * 2.5 + 100 * 3)
    )  # under the circular's, so it is what counts below the neutral point
    assert (check.demand, check.capacity) == approx((1658.8, (300 * 50 * pi * 0.09 + own) / 1.2), abs=0.05)
    assert draft.check().settlement[0].drag_mm > 0


def test_the_body_is_checked_at_the_neutral_point(draft):
    subsiding(draft)
    draft.pile["segments"].append(draft.segment | {"length_m": 13, "wall_mm": 6, "grade": "SKK400"})
    draft.segment["length_m"] = 15
    draft.loads(L=1150)
    found = draft.one("negative-friction", "L")
    assert draft.not_ok() == {"negative-friction"} and found.demand == approx(
        (1150 + 858.8) / (pi * 5 * 0.593), rel=1e-3
    )


def test_a_bored_pile_and_a_group_take_less_drag(draft):
    subsiding(draft)
    draft.pile["method"] = "bored"
    del draft.pile["plug_ratio"]
    assert draft.check().negative_friction[0].drag_kn == approx(0.6 * 858.8, abs=0.05)
    draft.rows[0][3] = 4
    assert 0.4 < draft.check().negative_friction[0].drag_kn / (0.6 * 858.8) < 0.8


def test_a_tip_in_the_settling_ground_sinks_with_it(draft):
    subsiding(draft)
    draft.segment["length_m"] = 20
    draft.loads(L=50, E=50)
    found = draft.one("ground-settlement", "L")
    assert found.verdict == "not-checked" and "sinks with it" in found.reason


def test_settling_ground_with_no_soft_clay_must_say_what_settles(draft):
    draft.boring["settling"] = True
    assert "settling_depth_m" in draft.one("negative-friction", "L").reason
    draft.boring["settling_depth_m"] = 6
    assert draft.check().negative_friction[0].drag_kn == approx(pi * 0.6 * 60 * 0.8 * 5)


@pytest.mark.parametrize("is_on_a_plan", [False, True])
def test_an_estimate_under_a_neighbour_cannot_hide_a_difference(draft, is_on_a_plan):
    top = [
        {"bottom_m": 18, "soil": "clay", "n": 4, "qu_kpa": 80},
        {"bottom_m": 24, "soil": "gravel", "n": 50},
    ]
    clay = {"bottom_m": 40, "soil": "clay", "n": 6, "qu_kpa": 120}
    draft.boring["layers"] = [*top, clay | {"cc": 0.7, "void_ratio": 1.2, "pc_kpa": 100, "disturbed": True}]
    draft.data["borings"]["B2"] = {"water_depth_m": 1, "layers": [*top, untested := dict(clay)]}
    draft.place([(0, 0), (40, 0)], (2000, 2000))
    draft.rows[1][1] = "B2"
    if not is_on_a_plan:
        draft.columns, draft.rows = draft.columns[:4], [row[:4] + row[-2:] for row in draft.rows]
    draft.columns.insert(2, "tied")
    for row in draft.rows:
        row.insert(2, "true")
    own, other = draft.check().settlement
    # A limit that the difference meets only with the neighbour's estimate.
    limit = own.total_mm - other.total_mm + other.consolidation_mm / 2
    draft.data["coefficients"] = {"settlement_differential_mm": limit, "settlement_tip_share": 0}
    found = draft.one("differential-settlement", "L")
    assert found.verdict == "not-checked" and f"estimated {other.consolidation_mm:.0f} mm" in found.reason
    untested |= {"cc": 0.1, "void_ratio": 1.2, "pc_kpa": 800}
    assert draft.one("differential-settlement", "L").verdict == "ng"

"""A cap's checks, and loads that are built up, against worked figures."""

import math

import pytest
from pytest import approx

FOUR = {
    "piles_mm": [[-750, -750], [750, -750], [-750, 750], [750, 750]],
    "width_x_mm": 2700,
    "width_y_mm": 2700,
    "height_mm": 1100,
    "bar_level_mm": 200,
    "column_mm": [700, 700],
    "fc_mpa": 24,
}
BARS = {"bars_x": "13-D22", "bars_y": "13-D22", "bar_grade": "SD345"}


def under_four(draft, **cap):
    draft.head["cap_width_mm"] = 1200
    return draft.place([(0, 0)], (4000, 4000), 4, FOUR | cap)


def test_with_no_bars_the_need_is_stated(draft):
    draft.cases["E"]["shear_kn"] = 1
    result = under_four(draft, bar_grade="SD345").check()
    assert {row.bars: row.needed_mm2 for row in result.cap_bars} == approx(
        {"bars_x": 4725, "bars_y": 4725}, abs=0.5
    )
    assert "cap-bars" in {item.check for item in result.outside}


def test_the_worked_cap_fails_in_shear(draft):
    under_four(draft, **BARS)
    shear, bending, punching = (draft.one(f"cap-{name}", "L") for name in ("shear", "bending", "punching"))
    assert (shear.demand, shear.capacity, shear.verdict) == (approx(2000), approx(1552, abs=0.5), "ng")
    assert (bending.demand, bending.capacity) == approx((800, 800 * 13 * 387.1 / 4725), rel=1e-3)
    assert (punching.demand, punching.capacity) == approx((4000, 4853), abs=0.5)


def test_a_pile_far_from_the_edge_punches_on_its_whole_circle(draft):
    cap = {
        "piles_mm": [[-3000, 0], [3000, 0]],
        "width_x_mm": 9000,
        "width_y_mm": 6000,
        "column_mm": [4000, 4000],
    }
    draft.place([(0, 0)], (2000, 2000), 2, FOUR | cap)
    assert draft.one("cap-punching", "L").capacity == approx(4064, abs=0.5)


def test_ss7s_cap(draft):
    draft.segment |= {"diameter_mm": 267.4, "wall_mm": 9.3}
    draft.head |= {
        "bars": "6-D19",
        "bar_circle_mm": 290,
        "cap_width_mm": 900,
        "cap_height_mm": 800,
        "fc_mpa": 21,
    }
    cap = {"piles_mm": [[0, -550], [0, 550]], "width_x_mm": 1350, "width_y_mm": 2000, "column_mm": [650, 650]}
    cap |= {"bars_y": "7-D16", "bar_grade": "SD295", "bar_level_mm": 275}
    draft.place([(0, 0)], (798, 798), 2, cap)
    assert [draft.one("cap-bending", case).capacity for case in "LE"] == approx([124.5, 188.4], abs=0.06)
    assert [0.7 * draft.one("cap-shear", "L").ratio, 1.05 * draft.one("cap-shear").ratio] == approx(
        [0.643] * 2, abs=1e-3
    )
    assert draft.one("cap-bond", "L").verdict == "ok"


def test_a_pull_needs_top_bars(draft):
    under_four(draft, **BARS).loads(E=-4000)
    assert draft.one("cap-bending").verdict == "not-checked" and "top_bars" in draft.one("cap-bending").reason


def test_few_thick_bars_fail_in_bond(draft):
    under_four(draft, **BARS | {"bars_x": "4-D41"})
    assert draft.one("cap-bending", "L").verdict == "ok" and draft.one("cap-bond", "L").verdict == "ng"


def test_a_head_is_no_larger_than_its_cap(draft):
    draft.head["cap_width_mm"] = 900
    narrow = draft.one("head-push-in", "L").capacity
    draft.head["cap_width_mm"] = 3000
    draft.place([(0, 0)], cap={"width_x_mm": 900, "width_y_mm": 3000})
    assert draft.one("head-push-in", "L").capacity == approx(narrow)


def test_the_caps_weight_is_added_on_request_and_floats_against_a_pull(draft):
    draft.pile["head_depth_m"], draft.data["foundation"] = 2, {"add_cap_weight": True}
    draft.place([(0, 0)], (800, -400))
    weight = 1.5**2 * (24 * 1.2 + 18 * 0.8)
    assert draft.one("ground-bearing", "L").demand == approx(800 + weight)
    assert draft.one("ground-uplift").demand == approx(400 - weight + 1.5**2 * 9.8, abs=0.05)


def test_a_weight_that_is_said_to_be_in_the_loads_comes_off_the_caps_shear(draft):
    draft.place([(0, 0)], count=2, cap={"piles_mm": [[-900, 0], [900, 0]], "column_mm": [700, 700]})
    assert draft.one("cap-shear", "L").demand == approx(400)
    draft.data["foundation"] = {"add_cap_weight": False}
    assert draft.one("cap-shear", "L").demand == approx(400 - 1.5 * (1.65 - 0.35) * 24 * 1.2)


def test_the_foundations_own_inertia(draft):
    draft.cases["E"]["foundation_seismic_factor"], draft.data["foundation"] = (
        0.1,
        {"foundation_weight_kn": 400},
    )
    assert draft.check().lateral[0].shear_kn == approx(190)


@pytest.mark.parametrize(
    ("term", "head_m", "fines", "share"),
    [("short", 4, 40, 0.3675), ("ultimate", 4, 40, 0), ("short", 1, 40, 0), ("short", 4, 0, 0)],
)
def test_embedment_takes_a_share_only_where_it_can(draft, term, head_m, fines, share):
    draft.pile["head_depth_m"], draft.cases["E"]["term"] = head_m, term
    draft.boring["layers"].insert(0, {"bottom_m": 3, "soil": "sand", "n": 3, "fines_percent": fines})
    draft.data["foundation"] = {"building_height_m": 20, "embedded_depth_m": 4}
    assert draft.check().lateral[0].shear_kn == approx(150 * (1 - share), abs=0.01)


def test_a_log_on_a_slope_lines_up_with_the_ground_level(draft):
    clay, sand = {"soil": "clay", "n": 6, "qu_kpa": 80}, {"soil": "gravel", "n": 40, "fines_percent": 40}
    draft.boring["layers"] = [clay | {"bottom_m": 17}, sand | {"bottom_m": 40}]
    level = draft.one("ground-bearing", "L").capacity
    draft.boring |= {"collar_level_m": 13, "water_depth_m": 4}
    draft.boring["layers"] = [clay | {"bottom_m": 20}, sand | {"bottom_m": 43}]
    draft.data["ground_level_m"] = 10
    assert draft.one("ground-bearing", "L").capacity == approx(level)
    draft.boring["collar_level_m"] = 7
    assert draft.one("ground-bearing", "L").capacity < 0.5 * level


def test_a_support_takes_the_nearest_boring_and_the_report_says_so(draft, tmp_path):
    soft = {"water_depth_m": 1, "layers": [draft.boring["layers"][0] | {"n": 12}], "x_m": 20, "y_m": 3}
    draft.boring |= {"x_m": 0, "y_m": 0}
    draft.data["borings"]["B2"] = soft
    draft.place([(0, 0), (12, 0)])
    draft.rows[1][1] = ""
    result = draft.check()
    near, far = (draft.one("ground-bearing", "L", support=name).capacity for name in ("F1", "F2"))
    assert far / near == approx(12 / 15, rel=0.02) and math.isfinite(far)
    result.write_report(tmp_path / "r.html", language="en")
    assert "A boring with a place counts at each support" in (tmp_path / "r.html").read_text("utf-8")

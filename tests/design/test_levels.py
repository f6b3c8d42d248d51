"""Weights, lever arms and the embedment follow each support's own levels. The expected values are by hand."""

import math
import random

import pytest
from conftest import CASES
from pytest import approx

import kuicalc
from kuicalc.core.text import code_of

PLACED = CASES / "placed"
BY_HAND = {
    "basement-soil-holds-pull": ("ground-uplift", (770 - 90) / 514),
    "basement-soil-relieves-cap": ("cap-shear", (1615 - 93) / 1244),
    "dry-cap-weight-in-pull": ("ground-uplift", 567 / 514),
    "embedment-by-one-pit": ("joint-stress", 552 / 345),
    "embedment-in-empty-fill": ("joint-stress", 552 / 345),
    "stepped-heads-lever": ("ground-bearing", (1580 + 404) / 1885),
    "offset-allowance-cap-arm": ("cap-bending", 526 / 474),
}
# The draft's cap is 1.5 m square and 1.2 m high.
AREA, CONCRETE = 1.5**2, 24 * 1.2
PAIR = {"piles_mm": [[-900, 0], [900, 0]], "column_mm": [700, 700], "bars_x": "14-D22", "bar_grade": "SD345"}


def at_depths(draft, *depths_m):
    """Give each support a pile type with its head at this depth, and its tip at 21 m."""
    for row, depth in zip(draft.rows, depths_m, strict=True):
        row[2] = f"P{depth:g}m"
        pile = draft.add_pile(row[2])
        pile["head_depth_m"], pile["segments"][0]["length_m"] = depth, 21 - depth
    return draft


def in_a_row(draft, *depths_m, **keys):
    return at_depths(draft.place([(8 * at, 0) for at in range(len(depths_m))], **keys), *depths_m)


def weighed(draft, water_m=30, **options):
    draft.boring["water_depth_m"], draft.data["foundation"] = water_m, {"add_cap_weight": True} | options
    return draft


def levers_m(draft):
    return draft.check()._outcome.foundation.levers_m.tolist()


def codes(draft):
    outcome = draft.check()._outcome
    return {code_of(note) for note in (*outcome.warnings, *outcome.estimates)}


@pytest.mark.parametrize("case", BY_HAND)
def test_a_case_fails_by_its_hand_figure(case):
    check, by_hand = BY_HAND[case]
    result = kuicalc.check(PLACED / case / "project.toml")
    assert {row.check for row in result.checks if row.verdict != "ok"} == {check}
    assert max(row.ratio for row in result.checks if row.check == check) == approx(by_hand, abs=0.003)


@pytest.mark.parametrize("case", [*BY_HAND, "pulled-cap-no-top-bars"])
def test_its_sound_twin_passes(case):
    assert kuicalc.check(PLACED / case / "control.toml").verdict == "ok"


@pytest.mark.parametrize(
    ("depth_m", "options", "most_m", "least_m"),
    [
        (2.7, {}, 1.5, 1.5),
        (6, {}, 4.8, 0),
        (6, {"soil_on_cap_m": 0}, 0, 0),
        (6, {"soil_on_cap_m": 3}, 3, 3),
        (6, {"soil_on_cap_m": 50}, 4.8, 4.8),
        (0.5, {}, 0, 0),
        (-1, {"soil_on_cap_m": 2}, 0, 0),
    ],
)
def test_doubtful_soil_pushes_and_does_not_hold(draft, depth_m, options, most_m, least_m):
    weighed(in_a_row(draft, depth_m, forces=(800, -400)), **options)
    assert draft.one("ground-bearing", "L").demand == approx(800 + AREA * (CONCRETE + 18 * most_m))
    assert draft.one("ground-uplift").demand == approx(400 - AREA * (CONCRETE + 18 * least_m))
    assert ("cap-soil-doubtful" in codes(draft)) == (most_m != least_m)


def test_a_shallow_pit_holds_no_soil_until_its_cap_says_so(draft):
    weighed(in_a_row(draft, 1.5, 1.5, 2.5, forces=(800, -400), cap={"height_mm": 1200}))
    assert draft.one("ground-uplift").demand == approx(400 - AREA * (CONCRETE + 18 * 0.3))
    assert draft.one("ground-uplift", support="F3").demand == approx(400 - AREA * CONCRETE)
    draft.data["foundation"]["soil_on_cap_m"], draft.data["caps"]["C1"]["soil_on_cap_m"] = 0, 1
    assert draft.one("ground-uplift", support="F3").demand == approx(400 - AREA * (CONCRETE + 18))


def test_soil_above_the_collar_holds_nothing(draft):
    weighed(in_a_row(draft, 2.2, forces=(800, -400)))
    draft.data["ground_level_m"], draft.boring["collar_level_m"] = 10, 9.25
    assert draft.one("ground-uplift").demand == approx(400 - AREA * (CONCRETE + 18 * 0.25))


@pytest.mark.parametrize(("depth_m", "water_m", "head_of_water_m"), [(6, 1, 5), (-1, 0, 0), (0.5, -3, 1.2)])
def test_water_lifts_a_cap_from_its_own_underside(draft, depth_m, water_m, head_of_water_m):
    weighed(in_a_row(draft, depth_m, forces=(800, -400)), water_m)
    assert draft.one("ground-uplift").demand == approx(400 - AREA * (CONCRETE - 9.8 * head_of_water_m))


@pytest.mark.parametrize("is_on_a_plan", [True, False])
def test_a_push_that_water_turns_to_a_pull_is_judged_as_one(draft, is_on_a_plan):
    weighed(in_a_row(draft, 6, forces=(800, 10)) if is_on_a_plan else at_depths(draft, 6), 0).loads(E=10)
    assert draft.one("ground-uplift").demand == approx(AREA * (9.8 * 6 - CONCRETE) - 10)


@pytest.mark.parametrize("count", [1, 2])
def test_doubtful_soil_does_not_close_a_joints_crack(draft, count):
    draft.rows = [["F1", "B1", "P1", count, 800, 50], ["F2", "B1", "P1", 2, 800, 1550]]
    draft.cases["E"]["shear_kn"], draft.head["fixity"] = 700, "fixed"
    weighed(at_depths(draft, 6, 1))
    draft.data["lateral"] = {"soil": "linear"}
    doubtful = draft.one("joint-stress").ratio
    assert draft.one("joint-stress", support="F2").verdict == "ok"
    ends = []
    for soil_m in (0, 4.8):
        draft.data["foundation"]["soil_on_cap_m"] = soil_m
        ends.append(draft.one("joint-stress").ratio)
    assert ends[0] > ends[1] and doubtful == approx(ends[0])


def test_a_weight_that_may_be_in_the_loads_bends_a_pulled_cap_further(draft):
    in_a_row(draft, 6, forces=(800, -400), count=2, cap=PAIR | {"top_bars_x": "10-D22"})
    draft.cases["E"]["shear_kn"] = 0
    by_hand = 200 * 0.55 + (CONCRETE + 18 * 4.8) * 1.5 * 1.3**2 / 2
    assert draft.one("cap-bending").demand == approx(by_hand)
    draft.data["foundation"] = {"add_cap_weight": False}
    assert draft.one("cap-bending").demand == approx(by_hand)
    assert draft.one("cap-shear", "L").demand == approx(400 - CONCRETE * 1.5 * 1.3)


@pytest.mark.parametrize(("soil_m", "height_m"), [(None, 3), (0, 3), (10, 9)])
def test_a_wing_under_a_basement_lifts_only_the_ground_below_it(draft, soil_m, height_m):
    draft.load("unsafe/shallow-wing-uplift").pile["head_depth_m"] = 6
    draft.data["foundation"] = {} if soil_m is None else {"soil_on_cap_m": soil_m}
    top = 0.45 + height_m * math.tan(math.radians(30))
    cone = (18 - 9.8) * math.pi * height_m / 3 * (0.45**2 + 0.45 * top + top**2)
    (found,) = (one for one in draft.check()._outcome.findings if one.name == "ground-block")
    assert found.value("R_ca") == approx(cone, rel=1e-4)


def whole_shear_kn(draft):
    return draft.check()._outcome.loads["E"].shear_kn


def share(depth_m):
    return 1 - 0.2 * math.sqrt(20) / depth_m**0.25


@pytest.mark.parametrize(
    ("depths_m", "last_kn", "by_hand"),
    [
        ((4, 4, 4, 4), 800, share(4)),
        ((4, 4, 1.5, 1.5), 800, 0),
        ((4, 4, 3, 3), 800, share(3)),
        ((6, 6, 6, 6), 800, share(4)),
        ((4, 4, 4, 1), 100, share(4)),
        ((4, 4, 4, 1), 800, 0),
    ],
)
def test_the_embedment_is_that_of_most_of_the_building(draft, depths_m, last_kn, by_hand):
    in_a_row(draft, *depths_m).data["foundation"] = {"building_height_m": 20, "embedded_depth_m": 4}
    draft.rows[-1][-2] = last_kn
    assert whole_shear_kn(draft) == approx(150 * (1 - by_hand))
    assert ("embedment-below-heads" in codes(draft)) == (by_hand != share(4))


@pytest.mark.parametrize(
    ("layer", "depth_m"),
    [
        ({"soil": "peat", "n": 1}, 3),
        ({"soil": "fill", "n": 0}, 3),
        ({"soil": "clay", "n": 0, "qu_kpa": 40}, 4),
    ],
)
def test_only_ground_with_strength_embeds(draft, layer, depth_m):
    in_a_row(draft, 4).data["foundation"] = {"building_height_m": 20, "embedded_depth_m": 4}
    draft.boring["layers"].insert(0, layer | {"bottom_m": 1})
    assert whole_shear_kn(draft) == approx(150 * (1 - share(depth_m)))


def test_a_beam_over_a_step_takes_the_longer_lever():
    (beam,) = (
        one for one in kuicalc.check(PLACED / "stepped-heads-lever/project.toml").beams if one.case == "E"
    )
    assert (abs(beam.start_moment_knm), abs(beam.end_moment_knm)) == approx((574, 1449), rel=3e-3)


@pytest.mark.parametrize("ends", [(1, 2), (2, 1)])
def test_a_given_lever_is_from_the_higher_cap(draft, ends):
    in_a_row(draft, 1.5, 4).join(ends, lever_mm=700)
    assert levers_m(draft) == approx([0.7, 3.2])
    assert "heads-below-a-step" in codes(draft)


def test_a_taller_cap_whose_top_is_flush_is_no_step(draft):
    in_a_row(draft, 1.5, 2.3).data["piles"]["P2.3m"]["head"]["cap_height_mm"] = 2000
    assert levers_m(draft) == approx([1.2, 2.0])
    draft.join((1, 2), depth_mm=1000)
    assert levers_m(draft) == approx([0.7, 1.5])
    assert "heads-below-a-step" not in codes(draft)


def test_with_no_beams_a_sunk_cap_reaches_the_floor(draft):
    in_a_row(draft, -0.5, 4, count=2, cap=PAIR)
    assert levers_m(draft) == approx([1.2, 5.7])
    first, second = (pile for pile in draft.check().piles if (pile.support, pile.case) == ("F2", "E"))
    returned = sum(pile.head_moment_knm + 5.7 * pile.shear_x_kn for pile in (first, second))
    assert second.axial_kn - first.axial_kn == approx(returned / 0.9, rel=1e-3)


def test_a_porch_does_not_sink_the_building(draft):
    in_a_row(draft, 6, 6, 1).rows[-1][-2] = 100
    assert levers_m(draft) == approx([1.2] * 3)


def with_offset(draft, cap, count=2):
    draft.place([(0, 0)], (1600, 1600), count, PAIR | cap).data["foundation"] = {
        "construction_offset_mm": 100
    }
    draft.head["cap_width_mm"] = 1200
    return draft


def test_an_offset_lengthens_the_arm_or_adds_force_but_not_both(draft):
    with_offset(draft, {})
    assert draft.one("cap-bending", "L").demand == approx(800 * 0.65)
    assert draft.one("cap-shear", "L").demand == approx(800 + 1600 * 0.1 / 1.8)


def test_an_offset_may_bring_a_pile_out_from_under_the_column(draft):
    with_offset(draft, {"column_mm": [1900, 700]})
    assert (draft.one("cap-shear", "L").demand, draft.one("cap-bending", "L").demand) == approx((800, 40))
    draft.data["foundation"] = {"construction_offset_mm": 0}
    assert not draft.findings("cap-shear")


def test_an_offset_may_bring_a_pile_outside_the_columns_perimeter(draft):
    with_offset(draft, {"column_mm": [900, 900], "width_x_mm": 6000, "width_y_mm": 6000})
    assert draft.one("cap-punching", "L").demand == approx(1600)
    draft.data["foundation"] = {"construction_offset_mm": 0}
    assert not draft.findings("cap-punching")


def test_an_offset_shortens_the_perimeter_of_a_pile_near_the_edge(draft):
    with_offset(draft, {"piles_mm": [[-2000, 0], [2000, 0]], "width_x_mm": 5400, "width_y_mm": 6000})
    draft.data["caps"]["C1"]["column_mm"] = [2000, 2000]
    arc = 2 * math.pi - 2 * math.acos(600 / 800)
    assert draft.one("cap-punching", "L").capacity == approx(1.5 * 0.76 * 800 * arc * 0.875, rel=2e-3)


def test_the_mean_bond_takes_the_longer_arm(draft):
    with_offset(draft, {"bars_x": "4-D22", "width_x_mm": 5000})
    assert draft.one("cap-bond", "L").demand == approx(
        520e6 / (4 * 387.1 * 875) * 22 / (3.2 * 2080), rel=1e-3
    )


def test_a_pulled_cap_is_asked_for_its_top_bars():
    result = kuicalc.check(PLACED / "pulled-cap-no-top-bars/project.toml")
    (row,) = (row for row in result.checks if row.verdict != "ok")
    assert (row.check, row.verdict) == ("cap-bending", "not-checked") and "top_bars_x" in row.reason
    moment = 560 * 0.9 + (24 * 1.3 + 18 * 0.2) * 1.7 * 1.75**2 / 2
    (needed,) = (one.needed_mm2 for one in result.cap_bars if one.bars == "top_bars_x")
    assert needed == approx(moment * 1e3 / (345 * 0.9625), rel=2e-3)


def test_one_pile_that_a_moment_pulls_needs_top_bars_and_a_light_push_does_not(draft):
    draft.place([(0, 0)], (800, 20), 2, PAIR).cases["E"]["shear_kn"] = 0
    assert draft.one("cap-bending").verdict == "ok"
    draft.data["moments"] = [{"support": "F1", "case": "E", "my_knm": 60}]
    assert draft.one("cap-bending").verdict == "not-checked"


@pytest.mark.parametrize("seed", range(3))
def test_turning_moving_renaming_and_reordering_change_no_ratio(draft, seed):
    dice = random.Random(seed)
    places = [(0, 0), (8, 0), (16, 1), (0, 7), (8, 7)]
    depths = [dice.choice((2.5, 3, 5.5)) for _ in places]
    forces = [(dice.uniform(300, 1500), dice.uniform(-300, 1800)) for _ in places]

    def ratios(angle_deg, origin, order):
        turn, names = complex(math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))), {}
        moved = [origin + turn * complex(*places[at]) for at in order]
        cap = PAIR | {"top_bars_x": "8-D19"}
        draft.reset().place([(z.real, z.imag) for z in moved], count=2, cap=cap, angle_deg=angle_deg)
        weighed(at_depths(draft, *(depths[at] for at in order)), 1, building_height_m=20, embedded_depth_m=5)
        for row, at in zip(draft.rows, order, strict=True):
            row[-2:], names[row[0]] = forces[at], at
        draft.join(
            *((order.index(a) + 1, order.index(b) + 1) for a, b in ((0, 1), (1, 2), (0, 3), (3, 4), (1, 4)))
        )
        draft.cases["E"] |= {"direction_deg": angle_deg + 20, "shear_kn": 900}
        rows = draft.check().checks
        return {
            (names[r.support], r.case, r.check, r.segment): r.ratio for r in rows if r.support and r.ratio
        }

    turned = ratios(dice.uniform(0, 300), complex(120, -45), dice.sample(range(5), 5))
    assert turned == approx(ratios(0, 0, list(range(5))), rel=1e-4)

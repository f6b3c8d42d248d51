"""The floor, the piles and the beams on a plan, against statics."""

import math

import numpy as np
import pytest
from conftest import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import kuicalc
from kuicalc.mechanics.cap.layout import turned

SQUARE = [(0, 0), (8, 0), (8, 8), (0, 8)]
RING = [(1, 2), (2, 3), (3, 4), (4, 1)]
ELL = [(0, 0), (7, 0), (14, 0), (0, 6), (7, 6), (0, 13)]
ELL_BEAMS = [(1, 2), (2, 3), (4, 5), (1, 4), (4, 6), (2, 5), (3, 5), (5, 6)]


def piles_of(result, case="E"):
    return [pile for pile in result.piles if pile.case == case]


def columns(rows, *keys):
    return np.array([[getattr(row, key) for key in keys] for row in rows])


def on_linear_springs(draft):
    draft.data["lateral"], draft.head["fixity"] = {"soil": "linear"}, "fixed"
    return draft


def test_torsion_on_linear_springs_matches_statics(draft):
    on_linear_springs(draft).place(ELL)
    draft.cases["E"] |= {"shear_kn": 600, "direction_deg": 90, "through_m": [9, 2]}
    result = draft.check()
    arms = np.array(ELL) - np.mean(ELL, axis=0)
    turn = 600 * (9 - np.mean(ELL, axis=0)[0]) / (arms**2).sum()
    expected = (0, 100) + turn * arms[:, ::-1] * (-1, 1)
    assert columns(piles_of(result), "shear_x_kn", "shear_y_kn") == approx(expected, rel=1e-3)
    assert [row.shear_kn for row in result.lateral] == approx(np.hypot(*expected.T), rel=1e-3)
    (floor,) = result.floor
    assert (floor.centre_x_m, floor.centre_y_m) == approx(np.mean(ELL, axis=0))
    assert floor.eccentricity_ratio == approx((9 - 28 / 6) / math.sqrt((arms**2).sum() / 6))


def test_the_shear_passes_through_the_long_term_loads(draft):
    draft.place(SQUARE).loads(L=2400)
    (floor,) = draft.check().floor
    assert (floor.through_x_m, floor.through_y_m) == approx((16 / 6, 16 / 6))


layouts = st.fixed_dictionaries(
    {
        "count": st.integers(1, 5),
        "direction": st.integers(0, 359),
        "term": st.sampled_from(["short", "ultimate"]),
        "through": st.tuples(st.integers(0, 12), st.integers(0, 12)),
    }
)


def lay_out(draft, layout, angle=0, shift=(0, 0)):
    def moved(points):
        return (turned(np.array(points, dtype=float), angle) + shift).tolist()

    count = layout["count"]
    draft.reset().place(moved(ELL), (700 * count, 800 * count), count, angle_deg=angle)
    draft.join(*ELL_BEAMS, lever_mm=700)
    draft.cases["E"] |= {
        "term": layout["term"],
        "shear_kn": 500 * count,
        "through_m": moved(layout["through"]),
    }
    draft.cases["E"]["direction_deg"] = (layout["direction"] + angle) % 360
    return draft.check()


@pytest.mark.slow
@settings(max_examples=12)
@given(layouts)
def test_forces_and_moments_balance_in_every_direction(draft, layout):
    result, shear = lay_out(draft, layout), 500 * layout["count"]
    piles, way = piles_of(result), turned(np.array([1.0, 0.0]), layout["direction"])
    places, shears = columns(piles, "x_m", "y_m"), columns(piles, "shear_x_kn", "shear_y_kn")
    axial, moments, sizes = columns(piles, "axial_kn", "head_moment_knm", "shear_kn").T
    arms = places - layout["through"]
    assert shears.sum(axis=0) == approx(shear * way, abs=1e-4 * shear)
    assert (arms[:, 0] * shears[:, 1] - arms[:, 1] * shears[:, 0]).sum() == approx(0, abs=1e-3 * shear)
    assert axial.sum() == approx(6 * 800 * layout["count"])
    overturning = (moments / sizes + 0.7) @ shears
    assert axial @ places - 800 * layout["count"] * np.sum(ELL, axis=0) == approx(
        overturning, abs=1e-3 * shear
    )


@pytest.mark.slow
@settings(max_examples=6)
@given(layouts, st.integers(1, 359), st.tuples(st.integers(-50_000, 50_000), st.integers(-50_000, 50_000)))
def test_turning_or_shifting_a_plan_changes_no_ratio(draft, layout, angle, shift):
    before, after = lay_out(draft, layout).checks, lay_out(draft, layout, angle, shift).checks
    assert [(c.support, c.check, c.verdict) for c in after] == [
        (c.support, c.check, c.verdict) for c in before
    ]
    assert [c.ratio for c in after] == approx([c.ratio for c in before], rel=1e-3, abs=1e-5)


@pytest.mark.parametrize("term", ["short", "ultimate"])
@pytest.mark.parametrize(("count", "direction"), [(1, 0), (4, 90), (4, 45), (9, 180)])
def test_a_symmetric_plan_does_not_turn(draft, term, count, direction):
    draft.place(SQUARE, (700 * count, 800 * count), count).join(*RING)
    draft.cases["E"] |= {"term": term, "shear_kn": 300 * count, "direction_deg": direction}
    (floor,) = draft.check().floor
    assert floor.turn_rad == approx(0, abs=1e-8) and floor.eccentricity_m == approx(0, abs=1e-4)


@pytest.mark.parametrize("soil", ["nonlinear", "linear", "head-displacement"])
@pytest.mark.parametrize("moves", [False, True])
def test_single_piles_on_a_symmetric_plan_are_as_in_a_list(draft, soil, moves):
    draft.data["lateral"] = {"soil": soil}
    if moves:
        points = [{"depth_m": 0, "displacement_mm": 60}, {"depth_m": 12, "displacement_mm": 0}]
        draft.cases["E"]["ground_displacement"] = points
    keys = "shear_kn", "head_moment_knm", "head_displacement_mm"
    listed = columns(draft.check().lateral, *keys)
    draft.place(SQUARE).cases["E"] |= {"shear_kn": 600, "direction_deg": 90}
    assert columns(draft.check().lateral, *keys) == approx(listed.repeat(4, axis=0), rel=1e-3)


@pytest.mark.parametrize(
    ("direction", "behind"), [(0, [True, False]), (180, [False, True]), (90, [False, False])]
)
def test_the_rear_pile_follows_the_direction(draft, direction, behind):
    draft.place([(0, 0)], (1600, 1600), 2).cases["E"] |= {"shear_kn": 700, "direction_deg": direction}
    piles = piles_of(draft.check())
    assert [pile.is_behind for pile in piles] == behind
    assert all(a.shear_kn < b.shear_kn for a in piles if a.is_behind for b in piles if not b.is_behind)


def test_piles_of_neighbouring_caps_are_a_group_as_under_one_cap(draft):
    draft.head["fixity"] = "fixed"
    two_caps = piles_of(draft.place([(0, 0), (1.8, 0)]).check())
    one_cap = piles_of(draft.place([(0, 0)], (1600, 2000), 2).check())
    assert [pile.is_behind for pile in two_caps] == [True, False]
    assert columns(two_caps, "shear_kn", "head_moment_knm") == approx(
        columns(one_cap, "shear_kn", "head_moment_knm")
    )


def test_wings_of_neighbouring_caps_may_not_overlap(draft):
    draft.make_screw()
    draft.place([(0, 0), (1.0, 0)])
    assert {row.verdict for row in draft.findings("pile-spacing")} == {"ng"}


def test_a_beam_takes_back_the_moment_and_the_shear_times_its_lever(draft):
    on_linear_springs(draft).place([(0, 0), (6, 0)]).join((1, 2), lever_mm=648)
    result = draft.check()
    left, right = piles_of(result)
    (beam,), returned = [b for b in result.beams if b.case == "E"], left.head_moment_knm + 75 * 0.648
    assert (beam.start_moment_knm, beam.end_moment_knm, beam.shear_kn) == approx(
        (returned, -returned, returned / 3)
    )
    assert (left.axial_kn, right.axial_kn) == approx((1000 - returned / 3, 1000 + returned / 3))
    assert draft.one("ground-bearing", support="F2").demand == approx(right.axial_kn)
    assert beam.start_offset_knm == approx(0.1 * left.axial_kn)


def test_ss7s_returned_moment(draft):
    """The springs are those that give its printed 53.9 kN·m under 46.3 kN, by Chang's formula."""
    on_linear_springs(draft).place([(0, 0), (6, 0)]).join((1, 2), lever_mm=648)
    bending = 205e6 * math.pi / 64 * (0.598**4 - 0.576**4)
    draft.boring["layers"][0]["kh_kn_m3"] = 4 * bending * (46.3 / (2 * 53.9)) ** 4 / 0.6
    draft.cases["E"]["shear_kn"] = 2 * 46.3
    assert draft.check().beams[-1].start_moment_knm == approx(83.8, abs=0.15)


def test_forces_that_the_loads_hold_already_are_not_added_twice(draft):
    draft.place([(0, 0), (6, 0)]).join((1, 2)).cases["E"]["includes_beam_forces"] = True
    result = draft.check()
    assert [pile.axial_kn for pile in piles_of(result)] == approx([1000, 1000])
    assert result.beams[-1].shear_kn > 20


def test_the_joint_is_at_the_force_that_the_beams_add(draft):
    draft.place([(0, 0), (4, 0)], (800, 300)).join((1, 2)).cases["E"]["shear_kn"] = 500
    planned = piles_of(draft.check())
    draft.reset().cases["E"]["shear_kn"] = 500
    draft.rows = [[pile.support, "B1", "P1", 1, 800, pile.axial_kn] for pile in planned]
    listed = [row.head_moment_knm for row in draft.check().lateral]
    assert planned[0].axial_kn < 100
    assert [pile.head_moment_knm for pile in planned] == approx(listed, rel=2e-3)


def test_with_no_beams_a_caps_own_piles_take_the_heads_moments(draft):
    on_linear_springs(draft).place([(0, 0)], (3200, 4000), 4)
    piles = piles_of(draft.check())
    extra = (4 * piles[0].head_moment_knm + 150 * 1.2) * 0.9 / (4 * 0.9**2)
    assert sorted(pile.axial_kn for pile in piles) == approx([1000 - extra] * 2 + [1000 + extra] * 2)


def test_a_column_off_its_piles_and_its_moment(draft):
    cap = {"piles_mm": [[-700, -900], [1100, -900], [-700, 900], [1100, 900]]}
    draft.place([(0, 0)], (3200, 3200), 4, cap).data["moments"] = [
        {"support": "F1", "case": "L", "mx_knm": 360}
    ]
    by_offset = 3200 * 0.2 / 3.6
    expected = [800 + by_offset - 100, 800 - by_offset - 100, 800 + by_offset + 100, 800 - by_offset + 100]
    assert [pile.axial_kn for pile in piles_of(draft.check(), "L")] == approx(expected)
    assert draft.one("ground-bearing", "L").demand == approx(max(expected))


def test_a_construction_offset_is_allowed_for_until_it_is_measured(draft):
    draft.place([(0, 0)], (3200, 3200), 4).data["foundation"] = {"construction_offset_mm": 100}
    assert draft.one("ground-bearing", "L").demand == approx(800 + 320 * 0.9 * math.sqrt(2) / 3.24)
    draft.data["offsets"] = [
        {"support": "F1", "pile_number": n, "dx_mm": 45, "dy_mm": 0} for n in (1, 2, 3, 4)
    ]
    assert draft.one("ground-bearing", "L").demand == approx(800 + 3200 * 0.045 / 3.6)


def test_a_measured_offset_bends_the_beam(draft, tmp_path):
    draft.place([(0, 0), (6, 0)]).join((1, 2))
    draft.data["offsets"] = [{"support": "F1", "dx_mm": 200, "dy_mm": 0}]
    result = draft.check()
    assert [pile.axial_kn for pile in piles_of(result, "L")] == approx([800 * 6 / 5.8, 1600 - 800 * 6 / 5.8])
    result.write_report(tmp_path / "r.html", language="en")
    assert "What the measured offsets change" in (tmp_path / "r.html").read_text("utf-8")


def test_a_moment_that_nothing_takes_is_not_ok(draft):
    draft.place([(0, 0), (6, 0)]).join((1, 2)).cases["E"]["direction_deg"] = 90
    assert {row.verdict for row in draft.findings("cap-moment")} == {"ng"}
    draft.reset().place([(0, 0), (6, 0)], cap={"piles_mm": [[300, 0]]})
    assert {row.verdict for row in draft.findings("cap-moment")} == {"not-checked"}


def test_one_pile_cannot_stop_the_floor_turning(draft):
    draft.place([(0, 0)]).cases["E"]["through_m"] = [0, 2]
    assert "cannot stop the floor turning" in draft.one("head-displacement").reason
    assert draft.check().verdict == "ng"


def test_beams_too_slender_to_hold_the_caps_are_not_ok(draft):
    draft.place(SQUARE).join(*RING).cases["E"]["shear_kn"] = 600
    assert draft.check().verdict == "ok"
    draft.data["beams"] = []
    draft.join(*RING, width_mm=300, depth_mm=500)
    assert draft.not_ok() == {"beam-stiffness"}


def test_like_cases_must_say_which_way_they_act(draft):
    draft.cases["F"] = dict(draft.cases["E"])
    draft.place(SQUARE, (800, 1000, 1000))
    assert "load-cases" in draft.not_ok()
    draft.cases["F"]["direction_deg"] = 90
    assert "load-cases" not in draft.not_ok()


def test_the_angle_of_settlement_is_between_neighbours(draft):
    draft.place([(0, 0), (4, 0)]).loads(L=2000, E=2000)
    heavy, light = (row.total_mm for row in draft.check().settlement)
    worst = draft.one("differential-settlement", "L")
    assert worst.ratio == approx((heavy - light) / 4000 / 0.002)


def test_a_neighbour_adds_to_settlement(draft):
    alone = draft.place([(0, 0), (500, 0)]).check().settlement[0]
    beside = draft.place([(0, 0), (4, 0)]).check().settlement[0]
    assert alone.others_mm == approx(0, abs=1e-3) and beside.others_mm > 0.1
    assert beside.total_mm == approx(alone.total_mm + beside.others_mm, abs=1e-3)


def test_a_list_gives_no_plan_and_says_so(draft):
    result = draft.check()
    assert (result.piles, result.beams, result.floor) == ((), (), ())
    assert {"plan", "foundation-beams", "cap-reinforcement"} <= {item.check for item in result.outside}


@pytest.mark.slow
def test_torsion_governs_the_corner_of_the_l_shaped_example():
    project = kuicalc.read_project(ROOT / "examples/l-shaped/project.toml")
    result = kuicalc.check(project, folder=ROOT / "examples/l-shaped")
    worst = max((c for c in result.checks if c.check != "head-details"), key=lambda c: c.ratio)
    assert result.verdict == "ok" and (worst.support, worst.case[:2]) == ("X1Y4", "EY")
    for floor in result.floor:
        project["cases"][floor.case]["through_m"] = [floor.centre_x_m, floor.centre_y_m]
    straight = kuicalc.check(project, folder=ROOT / "examples/l-shaped").checks
    assert (
        max(c.ratio for c in straight if (c.support, c.check) == (worst.support, worst.check))
        < 0.9 * worst.ratio
    )

"""Loads are neither lost, doubled nor reversed. The expected values are from statics."""

import math
import shutil

import numpy as np
import pytest
from conftest import CASES
from outcomes import words_of
from pytest import approx

import kuicalc
from kuicalc.mechanics.cap.layout import turned
from kuicalc.reports.project import project_document

PLACED = CASES / "placed"
SQUARE = [(0, 0), (8, 0), (8, 8), (0, 8)]


def ratio(result, check):
    return max(row.ratio for row in result.checks if row.check == check)


def axial(result, case):
    return [pile.axial_kn for pile in result.piles if pile.case == case]


def whole_shear(result, case):
    return sum(row.shear_kn for row in result.lateral if row.case == case)


def with_earth_pressure(draft, long, own):
    draft.data["lateral"], draft.head["fixity"] = {"soil": "linear"}, "fixed"
    draft.cases["L"] |= long
    draft.cases["E"] |= {"base": "L"} | own
    return draft


@pytest.mark.parametrize(
    ("case", "check", "by_hand"),
    [
        ("long-term-shear-dropped/project", "joint-stress", 1.10),
        ("flag-drops-base-eccentricity/project", "ground-bearing", 2101 / 2017),
        ("ss7-eccentricity-twice/right", "ground-bearing", 1830 / 1753),
    ],
)
def test_a_lost_load_fails_as_by_hand(case, check, by_hand):
    result = kuicalc.check(PLACED / f"{case}.toml")
    assert (result.verdict, ratio(result, check)) == ("ng", approx(by_hand, abs=0.005))


@pytest.mark.parametrize(
    "case",
    [
        "long-term-shear-dropped",
        "flag-drops-base-eccentricity",
        "ss7-eccentricity-twice",
        "shear-against-overturning",
    ],
)
def test_the_nearest_sound_design_stays_ok(case):
    assert kuicalc.check(PLACED / case / "control.toml").verdict == "ok"


@pytest.mark.parametrize(
    ("long", "own", "on_a_list", "on_a_plan"),
    [
        ({"shear_kn": 40}, {"shear_kn": -90}, 130, 50),
        ({"shear_kn": 40, "direction_deg": 90}, {"shear_kn": 30, "direction_deg": 0}, 50, 50),
        ({"shear_kn": 40, "direction_deg": 0}, {"shear_kn": 90, "direction_deg": 180}, 50, 50),
        ({"shear_kn": 40}, {"shear_kn": 90, "direction_deg": 180}, 130, 130),
        ({"shear_kn": 40, "direction_deg": 90}, {"shear_kn": 0}, 40, 40),
        ({"shear_kn": 40, "direction_deg": 0}, {"shear_kn": 40, "direction_deg": 180}, 0, 0),
    ],
)
def test_a_bases_shear_relieves_only_if_its_way_is_known(draft, long, own, on_a_list, on_a_plan):
    with_earth_pressure(draft, long, own).loads(E=0)
    assert whole_shear(draft.check(), "E") == approx(on_a_list, abs=1e-3)
    assert whole_shear(draft.place(SQUARE, (800, 0)).check(), "E") == approx(on_a_plan, abs=1e-3)


def test_snow_beside_earth_pressure_is_no_earthquake(draft):
    with_earth_pressure(draft, {"shear_kn": 40}, {"shear_kn": 0}).loads(E=100)
    assert "no earthquake case" in draft.findings("load-cases")[0].reason


@pytest.mark.parametrize(("angle", "shift"), [(0, (0, 0)), (137, (-3000, 250))])
def test_two_shears_keep_their_force_and_torque(draft, angle, shift):
    def moved(points):
        return (turned(np.array(points, dtype=float), angle) + shift).tolist()

    long = {"shear_kn": 400, "direction_deg": 90 + angle, "through_m": moved((7, 0))}
    own = {"shear_kn": 300, "direction_deg": angle, "through_m": moved((0, 2))}
    result = with_earth_pressure(draft, long, own).place(moved(SQUARE), (800, 0)).check()
    arms, torque = np.array(SQUARE) - 4, 400 * 3 + 300 * 2
    expected = (75, 100) + torque / (arms**2).sum() * arms[:, ::-1] * (-1, 1)
    found = [(pile.shear_x_kn, pile.shear_y_kn) for pile in result.piles if pile.case == "E"]
    assert found == approx(turned(expected, angle), abs=0.1)
    floor = result.floor[-1]
    assert (floor.shear_kn, floor.direction_deg) == approx((500, math.degrees(math.atan2(4, 3)) + angle))


def test_the_embedment_takes_no_share_of_earth_pressure_and_the_report_shows_the_sum(draft):
    with_earth_pressure(draft, {"shear_kn": 40}, {"shear_kn": 90, "foundation_seismic_factor": 0.1})
    draft.pile["head_depth_m"] = 4
    draft.data["foundation"] = {"foundation_weight_kn": 100, "building_height_m": 18, "embedded_depth_m": 4}
    draft.loads(E=0)
    result = draft.check()
    assert whole_shear(result, "E") == approx(0.6 * (90 + 10) + 40)
    assert any("Qp + Qb | 60 + 40" in line for line in words_of(project_document(result._outcome)))


def on_a_lever(draft, long, own, **flags):
    """F1's pile stands 1 m inside its column, on a beam of 6 m, and so carries 6/5 of the column's force."""
    draft.place([(0, 0), (6, 0)], cap={"piles_mm": [[0, 0]]}).join((1, 2))
    draft.data["caps"]["OFF"], draft.rows[0][-3] = {"piles_mm": [[1000, 0]]}, "OFF"
    for row, *forces in zip(draft.rows, long, own, strict=True):
        row[-2:] = forces
    draft.cases["E"] |= {"base": "L", "shear_kn": 0, "cause": "earthquake"}
    for case, keys in flags.items():
        draft.cases[case] |= keys
    return draft


HELD, ECCENTRIC = {"includes_beam_forces": True}, {"includes_eccentricity": True}


@pytest.mark.parametrize(
    ("long", "own", "flags"),
    [
        ((500, 900), (100, -100), {}),
        ((600, 800), (100, -100), {"L": HELD}),
        ((500, 900), (120, -120), {"E": HELD}),
        ((600, 800), (120, -120), {"L": ECCENTRIC, "E": HELD}),
        ((500, 900), (100, -100), {"E": HELD | {"includes_eccentricity": False}}),
    ],
)
def test_an_eccentricity_counts_once_in_the_piles_and_in_the_beam(draft, long, own, flags):
    result = on_a_lever(draft, long, own, **flags).check()
    assert axial(result, "L") + axial(result, "E") == approx([600, 800, 720, 680])
    assert [beam.start_moment_knm for beam in result.beams] == approx([-600, -720])


def test_a_measured_offset_counts_under_the_flag(draft):
    on_a_lever(draft, (600, 800), (120, -120), L=HELD, E=HELD)
    draft.data["offsets"] = [{"support": "F1", "dx_mm": 200, "dy_mm": 0}]
    result = draft.check()
    assert axial(result, "L") + axial(result, "E") == approx([625, 775, 750, 650])
    assert [beam.start_moment_knm for beam in result.beams] == approx([-750, -900])


def test_the_flag_leaves_a_bases_column_moment(draft):
    on_a_lever(draft, (500, 900), (0, 0), E=HELD)
    draft.data["moments"] = [{"support": "F2", "case": case, "my_knm": 250} for case in "LE"]
    assert axial(draft.check(), "E") == approx([600 - 250 / 5, 800 + 250 / 5])


@pytest.mark.parametrize(("flagged", "left_kn"), [("", 300), ("L", 200), ("E", 100), ("LE", 0)])
def test_the_flag_leaves_the_heads_moments_of_the_other_shear(draft, flagged, left_kn):
    with_earth_pressure(draft, {"shear_kn": 100}, {"shear_kn": 200})
    draft.place([(0, 0), (6, 0)], (800, 0)).join((1, 2), lever_mm=700)
    for case in flagged:
        draft.cases[case] |= HELD
    result = draft.check()
    lever_m = result.piles[0].head_moment_knm / result.piles[0].shear_kn + 0.7
    assert axial(result, "E") == approx([800 - left_kn * lever_m / 6, 800 + left_kn * lever_m / 6], rel=1e-4)


def doubts(result):
    return " ".join(row.reason for row in result.checks if row.check == "load-cases")


def test_a_shear_against_its_overturning_is_questioned_and_fails_as_meant(draft):
    result = kuicalc.check(PLACED / "shear-against-overturning/project.toml")
    assert result.verdict == "incomplete"
    assert "points to 0°" in doubts(result)
    assert "towards 180°" in doubts(result)
    draft.load("placed/shear-against-overturning").columns += ["x_m", "y_m"]
    draft.cases["E"]["shear_kn"] = 1000
    assert ratio(draft.check(), "ground-uplift") == approx((720 + 229) / 877, abs=0.005)


def tipped(draft, case, by_forces=100, by_moments=0, uplift=0, angle=0, shift=(0, 0)):
    """A square that is tipped towards its own +X, with the shear at `direction_deg` from that."""
    draft.place((turned(np.array(SQUARE, dtype=float), angle) + shift).tolist()).join((1, 2), (3, 4))
    base = 0 if case.get("base") else 800
    for row, (x, _) in zip(draft.rows, SQUARE, strict=True):
        row[-1] = base + by_forces * (x - 4) / 4 - uplift
    my, mx = turned(np.array([by_moments, 0.0]), angle).tolist()
    draft.data["moments"] = [{"support": r[0], "case": "E", "my_knm": my, "mx_knm": mx} for r in draft.rows]
    draft.cases["E"] |= case | {"direction_deg": (case["direction_deg"] + angle) % 360}
    return draft


@pytest.mark.parametrize("place", [{}, {"angle": 211, "shift": (40_000, -7000)}])
@pytest.mark.parametrize(
    ("case", "loads", "is_questioned"),
    [
        ({"direction_deg": 0}, {}, False),
        ({"direction_deg": 30, "base": "L"}, {}, False),
        ({"direction_deg": 180, "shear_kn": -150}, {}, False),
        ({"direction_deg": 180}, {}, True),
        ({"direction_deg": 90, "base": "L"}, {}, True),
        ({"direction_deg": 180, "term": "ultimate"}, {}, True),
        ({"direction_deg": 180}, {"by_forces": 0, "by_moments": 100}, True),
        ({"direction_deg": 0}, {"by_forces": -5, "by_moments": 100}, False),
        ({"direction_deg": 180}, {"by_forces": 2}, False),
        ({"direction_deg": 180, "cause": "wind"}, {"uplift": 20}, True),
        ({"direction_deg": 180, "cause": "wind"}, {"by_forces": 30, "uplift": 100}, False),
    ],
)
def test_overturning_is_questioned_only_where_it_shows_a_way(draft, case, loads, is_questioned, place):
    assert ("overturn" in doubts(tipped(draft, case, **loads, **place).check())) == is_questioned


@pytest.mark.parametrize(("shear_kn", "is_questioned"), [(150, False), (-150, True)])
def test_with_caps_and_no_places_the_columns_moments_show_the_way(draft, shear_kn, is_questioned):
    draft.columns.append("cap")
    draft.rows, draft.data["caps"] = [["F1", "B1", "P1", 4, "C1", 2400, 2400]], {"C1": {}}
    draft.data["moments"] = [{"support": "F1", "case": "E", "my_knm": 400}]
    draft.cases["E"]["shear_kn"] = shear_kn
    assert ("overturn" in doubts(draft.check())) == is_questioned


@pytest.mark.parametrize(
    ("long", "ahead", "back", "is_questioned"),
    [
        ({"shear_kn": 60, "direction_deg": 0}, 210, 90, False),
        ({"shear_kn": 60, "direction_deg": 0}, 150, 150, True),
        ({"shear_kn": 60, "direction_deg": 90}, 150, 150, True),
        ({"shear_kn": 200, "direction_deg": 0}, 150, 50, True),
        ({"shear_kn": 200, "direction_deg": 0}, 350, -50, False),
        ({"shear_kn": 1, "direction_deg": 0}, 150, 150, False),
    ],
)
def test_totals_must_hold_the_long_term_shear(draft, long, ahead, back, is_questioned):
    draft.cases["L"] |= long
    draft.cases["E"] |= {"shear_kn": ahead, "direction_deg": 0}
    draft.cases["B"] = {"term": "short", "shear_kn": back, "direction_deg": 180}
    draft.place(SQUARE, (800, 800, 800))
    assert ("leave out" in doubts(draft.check())) == is_questioned


def test_snow_with_no_base_must_hold_the_long_term_shear(draft):
    draft.cases["L"]["shear_kn"], draft.cases["S"] = 60, {"term": "short", "shear_kn": 0}
    draft.loads(S=900)
    assert "The shear of S seems to leave out the 60 kN" in doubts(draft.check())


def test_a_couple_and_a_bases_ground_displacement_are_not_lost_in_silence(draft):
    long = {"shear_kn": 100, "direction_deg": 0, "through_m": [0, 1]}
    with_earth_pressure(draft, long, {"shear_kn": 100, "direction_deg": 180}).place(SQUARE, (800, 0))
    assert "a torque of 300 kN·m" in doubts(draft.check())
    points = [{"depth_m": 0, "displacement_mm": 10}, {"depth_m": 10, "displacement_mm": 0}]
    draft.cases["L"] = {"term": "long", "ground_displacement": points}
    assert "ground displacement of case L is not added" in doubts(draft.check())


@pytest.mark.parametrize(
    ("long", "own", "is_questioned"),
    [({}, {}, True), (ECCENTRIC, {}, False), ({}, {"includes_eccentricity": False}, False)],
)
def test_totals_that_hold_an_eccentricity_which_the_long_term_lacks(draft, long, own, is_questioned):
    del on_a_lever(draft, (500, 900), (600, 800), L=long, E=HELD | own).cases["E"]["base"]
    assert ("add up to 100 kN" in doubts(draft.check())) == is_questioned


def on_yielding_joints(draft, long_kn=500, count=1, **case):
    """Two supports 5 m apart, whose light joints all yield before the shear is reached."""
    draft.head["bars"], draft.segment["wall_mm"] = "6-D19", 16
    cap = {"piles_mm": [[-1500, 0], [1500, 0]], "column_mm": [600, 600]} if count == 2 else None
    draft.place([(0, 0), (5, 0)], (long_kn * count,) * 2, count, cap)
    draft.cases["E"] |= {"term": "ultimate", "shear_kn": 1100 * count, "direction_deg": 0} | case
    draft.data["foundation"] = {"construction_offset_mm": 0}
    return draft


def returned_knm(result):
    """What the heads give back with the joints as designed, and what a quarter more of their moments adds."""
    piles = [pile for pile in result.piles if pile.case == "E"]
    moments = sum(pile.head_moment_knm for pile in piles)
    return moments + 0.7 * sum(pile.shear_kn for pile in piles), 0.25 * moments


def demand(result, check, support):
    (row,) = (row for row in result.checks if (row.check, row.support, row.case) == (check, support, "E"))
    return row.demand


@pytest.mark.parametrize("is_held", [False, True])
def test_stronger_joints_reach_the_ground_and_the_beam(draft, is_held):
    result = on_yielding_joints(draft, includes_beam_forces=is_held).join((1, 2), lever_mm=700).check()
    nominal, more = returned_knm(result)
    assert axial(result, "E")[1] == approx(500 + nominal / 5 * (not is_held), rel=1e-3)
    assert demand(result, "ground-bearing", "F2") == approx(axial(result, "E")[1] + more / 5, rel=1e-3)
    assert demand(result, "ground-bearing", "F1") == approx(axial(result, "E")[0])
    assert abs(result.beams[-1].shear_kn) == approx((nominal + more) / 5, rel=1e-3)


def test_a_pile_that_only_stronger_joints_pull_is_checked_in_pull(draft):
    result = on_yielding_joints(draft, 280).join((1, 2), lever_mm=700).check()
    light_kn = axial(result, "E")[0]
    assert light_kn > 0
    assert demand(result, "ground-uplift", "F1") == approx(returned_knm(result)[1] / 5 - light_kn, rel=1e-2)
    assert any("1.25 times as strong" in line for line in words_of(project_document(result._outcome)))


def test_stronger_joints_reach_the_cap(draft):
    result = on_yielding_joints(draft, count=2).check()
    behind, ahead = [pile for pile in result.piles if (pile.case, pile.support) == ("E", "F1")]
    more_kn = 0.25 * (behind.head_moment_knm + ahead.head_moment_knm) / 3
    assert demand(result, "cap-shear", "F1") == approx(ahead.axial_kn + more_kn, rel=2e-3)


def test_importing_again_counts_ss7s_eccentricity_once(tmp_path):
    job = shutil.copytree(PLACED / "ss7-eccentricity-twice", tmp_path / "job")
    assert kuicalc.check(job / "project.toml").verdict == "incomplete"
    kuicalc.import_files(job / "ss7.csv", job).write_project()
    result = kuicalc.check(job / "project.toml")
    assert axial(result, "L") == approx([960, 1830] * 2)
    assert (result.verdict, ratio(result, "ground-bearing")) == ("ng", approx(1830 / 1753, abs=0.005))
    assert max(abs(beam.start_moment_knm) for beam in result.beams if beam.case == "L") == approx(
        120 * 6, rel=1e-6
    )


def test_a_shear_with_no_base_is_said_to_be_taken_as_whole():
    result = kuicalc.check(PLACED / "long-term-shear-dropped/control.toml")
    assert any("E is taken to include the long-term shear of L" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("moments", "is_questioned"), [({"L": 400}, True), ({"L": 400, "E": 0}, False), ({"L": 40}, False)]
)
def test_totals_must_hold_the_long_term_moments(draft, moments, is_questioned):
    draft.place([(0, 0)], (2400, 2400), 4)
    draft.data["moments"] = [{"support": "F1", "case": case, "mx_knm": m} for case, m in moments.items()]
    assert ("but none in E" in doubts(draft.check())) == is_questioned


def test_the_order_of_cases_and_supports_changes_no_force(draft):
    with_earth_pressure(draft, {"shear_kn": 40, "direction_deg": 90}, {"direction_deg": 0} | HELD)
    draft.cases["Dead"] = {"term": "long"}
    draft.place(SQUARE, (1600, 0, 1000), 2).join((1, 2), (2, 3), (3, 4), (4, 1)).loads(L=3200)

    def forces():
        piles = sorted(draft.check().piles, key=lambda pile: (pile.case, pile.support, pile.pile_number))
        return np.array([(pile.axial_kn, pile.shear_x_kn, pile.shear_y_kn) for pile in piles])

    before = forces()
    draft.cases = draft.data["cases"] = dict(reversed(draft.cases.items()))
    draft.rows = [row[:-3] + row[:-4:-1] for row in reversed(draft.rows)]
    assert forces() == approx(before, abs=1e-3)

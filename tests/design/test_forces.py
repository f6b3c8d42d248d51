"""Loads are neither lost, doubled nor reversed. The expected values are from statics."""

import math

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

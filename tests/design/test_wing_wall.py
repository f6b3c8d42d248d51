from math import log, pi, sqrt

import pytest
from pytest import approx

import kuicalc
from kuicalc.core.schema import parse
from kuicalc.design.solids.wing import SolidWing, SolidWingInputs, wall_capacity_kn
from kuicalc.evidence.figures import rows_of

SOLIDS = rows_of("wing-wall")


def with_wing(draft, attachment="end-plate", wall=6, **wing):
    """A 40 mm wing of 400 mm on a φ267.4 pipe, in ground that bears far more than a thin wall."""
    draft.make_screw(attachment=attachment, **{"diameter_mm": 400} | wing)
    draft.segment |= {"diameter_mm": 267.4, "wall_mm": wall, "grade": "STK400"}
    draft.head |= {"bars": "6-D19", "bar_circle_mm": 290}
    draft.pile["certificate"]["alpha"], draft.boring["layers"][0]["n"] = 300, 50
    draft.cases["E"]["shear_kn"] = 10
    draft.loads(L=300, E=400)
    return draft


def test_a_thin_wall_under_a_thick_wing_fails_though_the_wing_passes(draft):
    wall = with_wing(draft).one("wing-wall")
    assert (wall.verdict, wall.unit, draft.one("wing-stress").verdict) == ("ng", "kN", "ok")
    assert wall.demand == approx(300 * 50 * pi * 0.2**2 * 2 / 3)
    assert wall.capacity == approx(0.8 * pi * (267.4 - 2 - 5) * 5 * 235 / 1e3, rel=0.002)  # it is squashed
    assert draft.one("wing-wall", "L").capacity == approx(wall.capacity / 1.5)
    assert "tip tube" in wall.advice


def test_a_helical_wing_by_hand(draft):
    with_wing(draft, "helical", 9, diameter_mm=600, thickness_mm=25).pile["corrosion_mm"] = 0
    draft.loads(E=-100)
    a, b, t, r = 300, 133.7, 9, 129.2
    area, moment = pi * (a**2 - b**2), 2 * pi * ((a**3 - b**3) / 3 - b * (a**2 - b**2) / 2)
    walls = 2 * (235 * t**2 / 4 + 235 * t * sqrt(t / r) * 25 / 2)
    stiffness = 0.354 * log(a / b) / 2 * (25 / t) ** 3 * sqrt(t / r)
    hoops = 325 * 25**2 / 4 * log(a / b) * 1.1 * stiffness * sqrt(log(a / b) * 235 / 325)
    bent, squashed = 2 * pi * b * (walls + hoops) / (moment / area + t / 2), 2 * pi * r * t * 235
    assert draft.one("wing-wall").capacity == approx(0.8 * (bent**-4 + squashed**-4) ** -0.25 / 1e3)


@pytest.mark.parametrize(("attachment", "enough_m"), [("end-plate", 0.2), ("slotted", 0.3), ("helical", 0.6)])
def test_a_tip_tube_counts_only_if_it_is_long_enough(draft, attachment, enough_m):
    thin = with_wing(draft, attachment, 4.5).one("wing-wall")
    draft.pile["segments"].append(
        tube := draft.segment | {"wall_mm": 15, "length_m": round(enough_m - 0.1, 1)}
    )
    short = draft.one("wing-wall")
    assert (short.verdict, short.capacity) == ("ng", approx(thin.capacity))
    assert f"at least {enough_m} m long" in short.advice
    tube["length_m"] = enough_m
    assert draft.one("wing-wall").verdict == "ok"


def test_a_strong_helix_on_a_weaker_wall_gets_little_from_its_hoops():
    wing = {
        "attachment": "helical",
        "diameter_mm": 609.6,
        "wall_mm": 6.3,
        "wing_diameter_mm": 919,
        "wing_thickness_mm": 25,
    }
    wing |= {"yield_mpa": 385, "steel_yield_mpa": 235, "reaction": "trapezoid", "load_kn": -500}
    result = kuicalc.fem_wing(**wing)
    assert 0.6 < result.wall_capacity_kn / result.yield_kn < 1


def test_the_formula_is_within_its_target_of_every_solid():
    assert len(SOLIDS) >= 100
    for row in SOLIDS:
        inputs = parse(SolidWingInputs, {key: value for key, value in row.items() if key != "yield_kn"})
        assert 0.6 <= wall_capacity_kn(inputs) / float(row["yield_kn"]) <= 1, row


@pytest.mark.slow
@pytest.mark.parametrize("row", SOLIDS[::41], ids=lambda row: f"{row['attachment']}-{row['diameter_mm']}")
def test_the_kept_solids_are_todays(row):
    result = kuicalc.fem_wing(**{key: value for key, value in row.items() if key != "yield_kn"})
    assert result.yield_kn == approx(float(row["yield_kn"]), rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("attachment", ["end-plate", "helical", "slotted"])
def test_a_thinner_pipe_above_the_tube_takes_little_from_the_solid(attachment):
    wing = {
        "attachment": attachment,
        "diameter_mm": 508,
        "wall_mm": 16,
        "wing_diameter_mm": 1100,
        "wing_thickness_mm": 36,
        "yield_mpa": 325,
        "load_kn": 500,
    }
    whole, tube = (
        SolidWing(parse(SolidWingInputs, wing | more)).finish().yield_kn
        for more in ({}, {"upper_wall_mm": 9})
    )
    assert tube == approx(whole, rel=0.05)

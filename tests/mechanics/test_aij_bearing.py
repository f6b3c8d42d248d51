"""Bearing and uplift by the AIJ's table of 2019, and the curves of settlement, row by row."""

from math import pi

import pytest
from mechanics.builders import PHC, PIPE, RC, ground_of, pile_of, sheet_with
from pytest import approx

from kuicalc.mechanics.axial import aij, settlement

CERTIFICATE = {"alpha": 200, "beta": 1, "gamma": 0.2}
AREA = pi * 0.3**2


def built(construction):
    """A pile of 600 mm and 20 m, with a closed tip."""
    return pile_of("certified", PHC, construction=construction, certificate=CERTIFICATE, weight_kn=60)


def ultimate(pile, soil, n, **values):
    """The tip's pressure and the shaft's unit friction, in uniform ground."""
    aij.ultimate(sheet := sheet_with(), pile, ground_of((40, soil, n, values)))
    return sheet["R_p"] / AREA, sheet["R_f"] / (pi * 0.6 * 20)


@pytest.mark.parametrize(
    ("construction", "alpha", "beta", "most_friction"),
    [
        ("cast-in-place", 120, 3.3, 165),
        ("pre-bored", 150, 2.5, 125),
        ("inner-bored", 150, 1.5, 75),
        ("screwed", 150, 2, 100),
        ("driven", 300, 2, 100),
    ],
)
def test_in_sand(construction, alpha, beta, most_friction):
    assert ultimate(built(construction), "sand", 20) == approx((20 * alpha, 20 * beta))
    assert ultimate(built(construction), "sand", 90) == approx((60 * alpha, most_friction))


@pytest.mark.parametrize(
    ("construction", "firm", "hard"),
    [
        ("cast-in-place", (480, 80), (7500, 100)),
        ("pre-bored", (1500, 80), (9000, 125)),
        ("inner-bored", (480, 32), (9000, 50)),
        ("screwed", (1500, 40), (9000, 62.5)),
        ("driven", (480, 64), (18_000, 100)),
    ],
)
def test_in_clay(construction, firm, hard):
    """The firm clay has cu = 80 and N = 10. In the hard one, every upper limit is reached."""
    assert ultimate(built(construction), "clay", 10, qu_kpa=160) == approx(firm)
    assert ultimate(built(construction), "clay", 90, qu_kpa=8000) == approx(hard)


def test_an_open_driven_pipe_in_clay_takes_the_lesser_of_its_two_values():
    """300 × 0.2 × 10 is under 6 × 200."""
    assert ultimate(pile_of("driven", PIPE, plug_ratio=0.2), "clay", 10, qu_kpa=400)[0] == approx(600)


@pytest.mark.parametrize(("attachment", "plug"), [("end-plate", 1), ("helical", 0.8)])
def test_a_screw_piles_open_tip(attachment, plug):
    wing = {"attachment": attachment, "diameter_mm": 1200, "thickness_mm": 40, "grade": "SM490"}
    pile = pile_of("screw", PIPE, certificate=CERTIFICATE, wing=wing)
    assert ultimate(pile, "sand", 20)[0] == approx(150 * plug * 20 * 4)


@pytest.mark.parametrize("term", ["long", "short", "ultimate"])
def test_the_limits_of_each_term(term):
    """Ten metres of clay at 80 kN/m² lie over ten of sand at 50. The pile weighs 60 kN."""
    pile, ground = built("pre-bored"), ground_of((10, "clay", 10, {"qu_kpa": 160}), (40, "sand", 20))
    push, pull = 3000 * AREA + 1300 * pi * 0.6, (0.8 * 800 + 500 * 2 / 3) * pi * 0.6
    expected = {
        "long": (push / 3, (pull + 60) / 3),
        "short": (push / 1.5, 2 * pull / 3 + 60),
        "ultimate": (push, pull / 1.2 + 60),
    }
    found = [rule(sheet_with(), pile, ground, term).sheet for rule in (aij.bearing, aij.uplift)]
    assert (found[0]["R_a"], found[1]["R_ta"]) == approx(expected[term])


@pytest.mark.parametrize(
    ("pile", "curves"),
    [
        (pile_of("cast-in-place", RC), {"clay": (0.3, 2), "sand": (0.23, 2.7), "gravel": (0.12, 3.3)}),
        (built("pre-bored"), {"clay": (0.15, 4.5), "sand": (0.28, 3.9), "gravel": (0.1, 3.7)}),
        (
            pile_of("driven", PIPE, plug_ratio=1),
            {"clay": (0.15, 4.5), "sand": (0.15, 5.9), "gravel": (0.14, 3.9)},
        ),
        (built("screwed"), {"clay": (0.28, 3.8), "sand": (0.31, 4.1), "gravel": (0.31, 4.2)}),
    ],
    ids=["cast-in-place", "precast", "pipe", "screwed"],
)
def test_a_tip_under_half_its_ultimate_load(pile, curves):
    """The table has no pipe on clay, which takes a precast pile's curve."""
    for soil, (alpha, power) in curves.items():
        ground = ground_of((40, soil, 20, {"friction": False}))
        held = aij.ultimate(sheet_with(), pile, ground)
        curve = settlement.load_settlement(held, pile, ground.profile, [2e6])
        load = held.tip_kn / 2
        tip_mm = 0.1 * pile.tip_diameter_mm * (alpha / 2 + (1 - alpha) / 2**power)
        assert curve.at(load) == approx((tip_mm + load * 20 / 2e3, tip_mm, load), rel=4e-3)


@pytest.mark.parametrize(
    ("soil", "bend_mm", "share", "end_mm"),
    [("clay", 3, 0.8, 10), ("sand", 5, 0.8, 20), ("gravel", 10, 0.7, 30)],
)
def test_the_three_lines_of_a_rigid_shaft(soil, bend_mm, share, end_mm):
    pile, ground = built("pre-bored"), ground_of((40, soil, 20))
    held = aij.ultimate(sheet := sheet_with(), pile, ground)
    curve = settlement.load_settlement(held, pile, ground.profile, [1e15])
    slip, friction = curve.settlement_mm[0], (curve.force_kn[0] - curve.force_kn[-1]) / sheet["R_f"]
    rising = share + (1 - share) * (slip - bend_mm) / (end_mm - bend_mm)
    expected = [min(share * s / bend_mm, r, 1) for s, r in zip(slip, rising, strict=True)]
    assert friction == approx(expected, abs=1e-6)


def test_a_bell_gives_no_friction():
    """It slopes 0.4 m at 12° over 1.882 m, and stands upright for 0.5 m."""
    pile = pile_of("cast-in-place", RC, bell_diameter_mm=2000)
    aij.ultimate(sheet := sheet_with(), pile, ground_of((40, "sand", 20)))
    assert sheet["R_f"] == approx(66 * (20 - 2.382) * pi * 1.2, rel=1e-4)


def test_a_small_tip_fails_before_the_shaft_has_slipped():
    """It reaches its limit at 20 mm, and gravel's friction only at 30 mm."""
    pile, ground = pile_of("driven", PIPE | {"diameter_mm": 200}, plug_ratio=1), ground_of((40, "gravel", 20))
    curve = settlement.load_settlement(aij.ultimate(sheet_with(), pile, ground), pile, ground.profile, [1e15])
    assert curve.ultimate_kn == approx(6000 * pi * 0.01 + 40 * 20 * pi * 0.2)

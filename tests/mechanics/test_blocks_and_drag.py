"""Block failure, weaker ground under a tip and negative friction, by hand."""

from math import acos, pi, sqrt

import pytest
from mechanics.builders import PHC, PIPE, RC, ground_of, pile_of, sheet_with
from pytest import approx

from kuicalc.mechanics.axial import aij, block, drag, lower_layer, resistance, settlement
from kuicalc.mechanics.axial.group import Group

BORED, CAST = pile_of("bored", PHC), pile_of("cast-in-place", RC, weight_kn=400)
WEIGHT = {"unit_weight_kn_m3": 17.8}  # 8 kN/m³ under water
CLAY, SAND = ground_of((40, "clay", 5, WEIGHT | {"qu_kpa": 80})), ground_of((40, "sand", 15, WEIGHT))
SOFT_BELOW = ground_of((22, "sand", 30), (40, "clay", 5, {"qu_kpa": 100}))


def bearing(pile, ground):
    return resistance.bearing(sheet_with(), pile, ground, "long")


def test_a_pair_in_clay_fails_as_a_rectangle_less_its_weight():
    """The block is 3.6 by 1.2 m, with cu = 40 on its sides and 6cu on its base."""
    sheet = block.in_push(bearing(CAST, CLAY), CAST, CLAY, Group(2, 2.4))
    assert sheet["R_ga"] == approx((9.6 * 20 * 40 + 240 * 4.32) / 3 / 2 - 400)


def test_a_blocks_sides_hold_no_less_than_one_piles_friction():
    pile = pile_of("certified", PHC, certificate={"alpha": 200, "beta": 9, "gamma": 0.5})
    sheet = block.in_push(bearing(pile, SAND), pile, SAND, Group(2, 0.7))
    assert sheet["R_s"] == approx(9 * 15 * 20 * pi * 0.6)


def test_a_block_over_soft_clay_spreads_its_load():
    """A square of 2.1 m grows by 0.3 × 2 m on each side, on 6cu = 300."""
    sheet = block.in_push(bearing(BORED, SOFT_BELOW), BORED, SOFT_BELOW, Group(4, 1.5))
    assert sheet["q_b"] == approx(300 * 3.3**2 / 2.1**2)


@pytest.mark.parametrize(("pile_kn", "held_kn"), [(50, 2.1**2 * 160 / 4), (200, 200)])
def test_a_pulled_block_weighs_no_less_than_its_piles(pile_kn, held_kn):
    pile = pile_of("bored", PHC, weight_kn=pile_kn)
    uplift = resistance.uplift(sheet_with(), pile, SAND, "short")
    sheet = block.in_pull(uplift, pile, SAND, Group(4, 1.5))
    assert sheet["R_ga"] == approx(held_kn + 8.4 * 20 * 50 / 1.5 / 4)


def test_the_wings_of_a_group_share_one_cone():
    """The block is 3.5 m square and 6 m deep. It grows at 30°, with a quarter of a cone at each corner."""
    wing = {"attachment": "end-plate", "diameter_mm": 1000, "thickness_mm": 40, "grade": "SM490"}
    certificate = {"alpha": 150, "beta": 1, "gamma": 0.2, "kappa": 60, "lambda": 0.8, "mu": 0.1}
    pile = pile_of("screw", PIPE | {"length_m": 6}, certificate=certificate, wing=wing)
    sheet = block.in_pull(resistance.uplift(sheet_with(), pile, SAND, "short"), pile, SAND, Group(4, 2.5))
    reach = 6 / sqrt(3)
    volume = 6 * (3.5**2 + 14 * reach / 2 + pi * reach**2 / 3)
    assert sheet["R_ca"] == approx(8 * volume / 4, rel=1e-5)


def on_weaker_ground(pile, ground):
    weaker = lower_layer.weaker_ground(pile, ground, bearing(pile, ground), 26)
    return lower_layer.enter_bearing(weaker, 20)[0]


def test_a_cast_in_place_pile_over_soft_clay_still_carries_its_weight():
    """The tip's load spreads from 1.2 m to 2.4 m across."""
    expected = (300 * pi * 1.2**2 + 100 * 20 * pi * 1.2) / 3 - 400
    assert on_weaker_ground(CAST, SOFT_BELOW)["R_a"] == approx(expected)


def test_weaker_ground_far_enough_down_leaves_the_tip_its_own_resistance():
    """Two metres down, the clay allows 1500 × 3², and the tip has 200 × 30."""
    ground = ground_of((22, "sand", 30), (40, "clay", 20, {"qu_kpa": 500}))
    assert on_weaker_ground(BORED, ground)["R_a"] == approx((6000 * pi * 0.09 + 100 * 20 * pi * 0.6) / 3)


def dragged(*layers, pile=BORED, group=None, **keys):
    ground = ground_of(*layers, settling=True, **keys)
    return drag.drag(sheet_with(), pile, ground.profile, bearing(pile, ground), group or Group()).sheet


@pytest.mark.parametrize(("n", "bottom"), [(8, 15), (8.5, 10)])
def test_clay_settles_up_to_n_of_8(n, bottom):
    sheet = dragged((10, "clay", 2), (15, "clay", n), (40, "sand", 40))
    assert sheet["z_n"] == approx(0.9 * bottom)


@pytest.mark.parametrize(
    ("layer", "share"),
    [((40, "sand", 20), 0.8), ((40, "sand", 21), 0.9), ((40, "gravel", 60, {"is_rock": True}), 1)],
)
def test_the_neutral_point_follows_the_tips_ground(layer, share):
    pile = pile_of("bored", PHC | {"length_m": 18}, head_depth_m=2)
    assert dragged((12, "clay", 2), layer, pile=pile)["z_n"] == approx(2 + 10 * share)


@pytest.mark.parametrize(
    ("crust", "friction"),
    [((4, "clay", 10, {"qu_kpa": 120}), 60), ((4, "sand", 10), 50), ((4, "sand", 70), 130)],
)
def test_a_crust_drags_by_its_own_strength(crust, friction):
    """The soft clay under it, down to 9 m, adds 0.3σ′. Sand counts up to N = 50."""
    crust = (*crust[:3], WEIGHT | dict(*crust[3:]))
    sheet = dragged(crust, (10, "clay", 2, WEIGHT), (40, "sand", 40))
    assert sheet["P_FN"] == approx(0.6 * pi * 0.6 * (4 * friction + 0.3 * 8 * 6.5 * 5))


def test_the_friction_below_the_neutral_point_takes_the_factor_too():
    """0.6 × (30 + 2 × 30) is under the pile's own 100 kN/m²."""
    sheet = dragged((10, "clay", 2, WEIGHT), (40, "sand", 30))
    assert sheet["R_F"] == approx(0.6 * pi * 0.6 * (0.3 * 8 * 9.5 + 90 * 10))


@pytest.mark.parametrize(("plug", "factor"), [(1, 1), (0.5, 0.8)])
def test_the_drag_on_a_driven_pipe(plug, factor):
    sheet = dragged((10, "clay", 2, WEIGHT), (40, "sand", 30), pile=pile_of("driven", PIPE, plug_ratio=plug))
    assert sheet["P_FN"] == approx(factor * pi * 0.6 * 0.3 * 8 * 9**2 / 2)


def test_a_pair_shares_the_ground_that_hangs_on_it():
    """The circle of soil that weighs as much as the drag loses the segment beyond the line between the piles."""
    pile = pile_of("bored", PHC | {"length_m": 18}, head_depth_m=2)
    sheet = dragged((12, "clay", 2, WEIGHT), (40, "sand", 30), pile=pile, group=Group(2, 1.2))
    whole = pi * 0.6 * 0.3 * 8 * 6.5 * 9
    radius = sqrt(whole / (8 * 9) / pi + 0.3**2)
    lost = radius**2 * acos(0.6 / radius) - 0.6 * sqrt(radius**2 - 0.36)
    assert (sheet["τ_m"], sheet["γ_m"], sheet["r_e"]) == approx((0.3 * 8 * 6.5, 8, radius))
    assert sheet["P_FN"] == approx(0.6 * whole * (1 - lost / (pi * radius**2)), rel=1e-4)


def test_the_force_along_a_dragged_pile():
    """It grows with the square of the depth down to 9 m, and all of R_F comes off below."""
    ground = ground_of((10, "clay", 2, WEIGHT), (40, "sand", 30))
    found = drag.drag(sheet_with(), BORED, ground.profile, bearing(BORED, ground), Group())
    per_square, held = 0.6 * pi * 0.6 * 0.3 * 8 / 2, 0.6 * pi * 0.6 * (0.3 * 8 * 9.5 + 900)
    assert found.peak(0, 20) == approx((81 * per_square, 9))
    assert found.peak(0, 5) == approx((25 * per_square, 5))
    assert found.peak(20, 20) == approx((81 * per_square - held, 20))


def test_stiff_clay_drags_no_less_than_soft_clay_would():
    """Its qu/2 of 2 kN/m² is under 0.3σ′ from 1 m down. Below the neutral point, it holds by qu/2."""
    firm = WEIGHT | {"qu_kpa": 4}
    layers = (1, "clay", 2, WEIGHT), (10, "clay", 10, firm), (40, "sand", 30)
    sheet = dragged(*layers, settling_depth_m=10)
    assert (sheet["F_n"], sheet["F_p"]) == approx((pi * 0.6 * 0.3 * 8 * 81 / 2, pi * 0.6 * (2 + 900)))


@pytest.mark.parametrize(("qu", "bottom"), [(100, 15), (110, 10)])
def test_clay_with_no_n_settles_up_to_qu_of_100(qu, bottom):
    assert dragged((10, "clay", 2), (15, "clay", None, {"qu_kpa": qu}), (40, "sand", 40))["z_a"] == bottom


def test_the_neutral_point_of_a_pile_within_the_settling_ground():
    assert dragged((30, "clay", 2), (40, "sand", 40))["z_n"] == approx(0.8 * 20)


def test_a_dragged_pile_settles_under_the_load_and_the_drag():
    """With no friction, 300 + 200 kN reach the tip. Above 10 m the pile carries half of the drag on average."""
    ground = ground_of((40, "sand", 20, {"friction": False}))
    curve = settlement.load_settlement(
        aij.ultimate(sheet_with(), BORED, ground), BORED, ground.profile, [1e6]
    )
    share = 500 / (3000 * pi * 0.09)
    tip_mm = 60 * (0.28 * share + 0.72 * share**3.9)
    assert curve.dragged_mm(300, 200, 10) == approx(tip_mm + 5 + 4, rel=2e-3)


def test_of_two_weaker_layers_the_one_that_allows_less_governs():
    """One metre down the clay allows 900 × 2², and two metres down 150 × 3²."""
    clays = (22, "clay", 15, {"qu_kpa": 300}), (40, "clay", 3, {"qu_kpa": 50})
    assert on_weaker_ground(BORED, ground_of((21, "sand", 30), *clays))["q_l"] == approx(1350)


@pytest.mark.parametrize(("clay_m", "pressure"), [(28.3, 30 * (1 + 0.6 * 8.3 / 4.2) ** 2), (28.5, 6000)])
def test_a_block_feels_weaker_ground_within_twice_its_width(clay_m, pressure):
    """The block is 4.2 m square, so it reaches 8.4 m under the tips."""
    ground = ground_of((clay_m, "sand", 30), (40, "clay", 1, {"qu_kpa": 10}))
    assert block.in_push(bearing(BORED, ground), BORED, ground, Group(9, 1.8))["q_b"] == approx(pressure)


def test_a_pulled_block_begins_at_the_piles_heads():
    pile = pile_of("bored", PHC, head_depth_m=3)
    sheet = block.in_pull(resistance.uplift(sheet_with(), pile, SAND, "short"), pile, SAND, Group(4, 1.5))
    assert sheet["W_g"] == approx(2.1**2 * 20 * 8)


@pytest.mark.parametrize(("n", "qu", "share"), [(15, 100, 0.25), (4, 300, 0.2)])
def test_under_a_tip_that_bears_on_clay_by_its_n_weaker_clay_counts_in_proportion(n, qu, share):
    """The tip's clay has N = 20 and qu = 400. The lesser of the two ratios is taken."""
    pile = pile_of("certified", PHC, certificate={"alpha": 200, "beta": 1, "gamma": 0.5})
    ground = ground_of((22, "clay", 20, {"qu_kpa": 400}), (40, "clay", n, {"qu_kpa": qu}))
    assert on_weaker_ground(pile, ground)["q_c"] == approx(share * 4000)


def test_a_wide_block_keeps_its_own_base_where_the_spread_load_would_allow_more():
    """The clay's 6cu of 5400, spread from 2.1 m to 3.3 m across, is over the tips' 6000."""
    ground = ground_of((22, "sand", 30), (40, "clay", 25, {"qu_kpa": 1800}))
    assert block.in_push(bearing(BORED, ground), BORED, ground, Group(4, 1.5))["q_b"] == approx(6000)


def test_a_cast_in_place_tip_keeps_its_own_pressure_over_clay_that_allows_more():
    """The clay allows 3000 × 2², and the tip has 150 × 30."""
    ground = ground_of((22, "sand", 30), (40, "clay", 20, {"qu_kpa": 1000}))
    expected = (4500 * pi * 0.36 + 100 * 20 * pi * 1.2) / 3 - 400
    assert on_weaker_ground(CAST, ground)["R_a"] == approx(expected)

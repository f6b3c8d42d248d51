"""The windows, caps, spacings and weights of each pile method, by hand."""

from math import pi, radians, tan

import pytest
from mechanics.builders import PHC, PIPE, RC, ground_of, pile_of, sheet_with
from pytest import approx

from kuicalc.core.errors import MissingData, OutOfScope
from kuicalc.mechanics.axial import given, resistance, transfer, weight
from kuicalc.mechanics.axial.friction import Share
from kuicalc.mechanics.ground.spt import Spt

SAND = ground_of((80, "sand", 20))
NODES = PHC | {"node_diameter_mm": 800}
SLIM_RC = RC | {"diameter_mm": 800, "bar_circle_mm": 560}


def pushed(pile, ground=SAND, term="long"):
    return resistance.bearing(sheet_with(), pile, ground, term).sheet


def nodular(segment=None, **keys):
    keys = {"enlarged_diameter_mm": 1275, "enlarged_length_m": 6} | keys
    return pile_of("nodular", NODES | (segment or {}), **keys)


@pytest.mark.parametrize(
    ("method", "segment", "keys", "least"),
    [
        ("driven", PIPE, {}, 1500),
        ("driven", PIPE | {"diameter_mm": 267.4}, {}, 750),
        ("bored", PHC, {}, 1200),
        ("cast-in-place", RC, {}, 2400),
        ("cast-in-place", SLIM_RC, {}, 1800),
        ("cast-in-place", RC, {"bell_diameter_mm": 2000}, 3200),
        ("cast-in-place", SLIM_RC, {"bell_diameter_mm": 1500}, 2500),
    ],
)
def test_the_customary_spacing(method, segment, keys, least):
    pile = pile_of(method, segment, **keys)
    assert pile.least_spacing_mm(sheet_with(D=segment["diameter_mm"], D_t=pile.widest_mm)) == least


def test_a_cast_in_place_tip_takes_the_mean_of_a_diameter_each_side():
    """From 18.8 to 21.2 m: 0.2 m at N = 10, 1.8 m at 50 and 0.4 m at 20."""
    ground = ground_of((19, "sand", 10), (20.8, "sand", 50), (40, "sand", 20))
    assert pushed(pile_of("cast-in-place", RC), ground)["R_p"] == approx(150 * 100 / 2.4 * pi * 0.36)


def test_a_tip_in_strong_clay_keeps_the_value_from_its_n():
    """200 × 10 is under 6 × 500."""
    ground = ground_of((40, "clay", 10, {"qu_kpa": 1000}))
    assert pushed(pile_of("bored", PHC), ground)["R_p"] == approx(2000 * pi * 0.09)


def test_a_pile_loads_the_ground_for_five_diameters_under_its_tip():
    assert pile_of("bored", PHC).reach_m(sheet_with()) == approx(23)


@pytest.mark.parametrize(
    ("soil", "alpha", "friction"),
    [("sand", 240 * 1.5**1.5 + 135, 30 + 5.5 * 30), ("clay", 210 * 1.5**1.25 + 135, 20 + 0.5 * 200)],
)
def test_a_nodular_pile_in_hard_ground_meets_its_caps(soil, alpha, friction):
    """ω is 1.5 from 14 m, and the lowest 2 m give no friction."""
    sheet = pushed(nodular(), ground_of((40, soil, 80, {"qu_kpa": 600})))
    assert sheet["R_p"] == approx(alpha * 60 * pi * 0.16)
    assert sheet["R_f"] == approx(friction * (14 + 1.5 * 4) * pi * 0.8)


def test_a_nodular_base_wider_than_2_m_gives_no_friction_over_its_width():
    pile = nodular({"diameter_mm": 1000, "node_diameter_mm": 1200}, enlarged_diameter_mm=2500)
    assert pushed(pile)["R_f"] == approx((30 + 5.5 * 20) * (14 + 2 * 3.5) * pi * 1.2)


@pytest.mark.parametrize(("soil", "straight", "noded"), [("sand", 160, 190), ("clay", 90, 100)])
def test_friction_with_expansive_grout(soil, straight, noded):
    """In sand of N = 20, or clay of qu = 100."""
    halves = (PHC | {"length_m": 10}, NODES | {"length_m": 10})
    pile = pile_of("nodular", *halves, enlarged_diameter_mm=1275, enlarged_length_m=6, grout="expansive")
    sheet = pushed(pile, ground_of((40, soil, 20, {"qu_kpa": 100})))
    assert sheet["R_f"] == approx(straight * 10 * pi * 0.6 + noded * (4 + 1.5 * 4) * pi * 0.8)


@pytest.mark.parametrize(
    ("inside", "outside"),
    [
        ({"enlarged_diameter_mm": 850}, {"enlarged_diameter_mm": 849}),
        ({"enlarged_diameter_mm": 1700}, {"enlarged_diameter_mm": 1701}),
        ({"enlarged_length_m": 2}, {"enlarged_length_m": 1.99}),
        ({"enlarged_length_m": 10}, {"enlarged_length_m": 10.01}),
        ({"segment": {"node_diameter_mm": 1200}}, {"segment": {"node_diameter_mm": 1201}}),
        ({"segment": {"length_m": 68.5}}, {"segment": {"length_m": 68.6}}),
        (
            {"segment": {"length_m": 4}, "enlarged_length_m": 2},
            {"segment": {"length_m": 4}, "enlarged_length_m": 2, "head_depth_m": -0.1},
        ),
    ],
)
def test_the_edges_of_the_nodular_methods_scope(inside, outside):
    nodular(**inside).require_scope(SAND)
    with pytest.raises(OutOfScope):
        nodular(**outside).require_scope(SAND)


def test_a_nodular_tip_in_clay_is_at_most_60_m_deep():
    clay = ground_of((80, "clay", 20))
    nodular({"length_m": 60}).require_scope(clay)
    with pytest.raises(OutOfScope):
        nodular({"length_m": 60.1}).require_scope(clay)


def test_a_bells_scope_and_weight():
    """The bell is a frustum at 12° on an upright of 0.5 m, in concrete of 24 - 9.8 kN/m³."""
    pile = pile_of("cast-in-place", RC, bell_diameter_mm=2640)
    pile.require_scope(SAND)
    slope_m = 0.72 / tan(radians(12))
    volume = 0.36 * (19.5 - slope_m) + (1.32**3 - 0.6**3) / 0.72 / 3 * slope_m + 1.32**2 * 0.5
    assert pushed(pile)["W_p"] == approx(14.2 * pi * volume)
    for beyond in ({"bell_diameter_mm": 2650}, {"bell_diameter_mm": 2000, "bell_slope_deg": 12.1}):
        with pytest.raises(OutOfScope):
            pile_of("cast-in-place", RC, **beyond).require_scope(SAND)


@pytest.mark.parametrize(("soil_weight", "net"), [(18, 6), (26, 0)])
def test_the_net_weight_credits_the_soil_displaced_and_never_helps(soil_weight, net):
    ground = ground_of((40, "sand", 20, {"unit_weight_kn_m3": soil_weight}), water_m=3)
    weight.enter_deduction(sheet := sheet_with(), pile_of("cast-in-place", RC, net_weight=True), ground)
    assert sheet["W_d"] == approx(net * 20 * pi * 0.36)


def by_loads(**loads):
    certificate = {"push_long_kn": 600} | loads
    return pile_of("certified", PIPE, wing_diameter_mm=1000, certificate=certificate, weight_kn=50)


FRICTION = 10 / 3 * 20 * pi * 0.6 * 20


def test_a_given_push_is_refused_beyond_what_any_method_could_get():
    most = (400 * 20 * pi / 4 + 3 * FRICTION) / 3
    given.bearing(sheet_with(), by_loads(push_long_kn=most - 1), SAND, "long")
    with pytest.raises(OutOfScope):
        given.bearing(sheet_with(), by_loads(push_long_kn=most + 1), SAND, "long")


def test_a_given_pull_is_refused_beyond_a_third_of_that_tip_on_the_wings_ring():
    most = (400 / 3 * 20 * pi * (0.25 - 0.09) + 3 * FRICTION) / 1.5 + 50
    held = given.uplift(sheet_with(), by_loads(pull_short_kn=most - 1), SAND, "short")
    assert held.tip_kn == approx(1.5 * (most - 1))
    with pytest.raises(OutOfScope):
        given.uplift(sheet_with(), by_loads(pull_short_kn=most + 1), SAND, "short")


@pytest.mark.parametrize(("multiple", "friction_share"), [(0.5, 0.5), (1.5, 1)])
def test_a_given_push_is_shared_as_a_bored_piles_resistance_is(multiple, friction_share):
    """A load over that resistance gets no more friction, and the tip takes the rest."""
    ultimate = multiple * (200 * 20 * pi / 4 + FRICTION)
    held = given.bearing(sheet_with(), by_loads(push_long_kn=ultimate / 3), SAND, "long")
    assert sum(share.force_kn for share in held.friction) == approx(friction_share * FRICTION)
    assert held.tip_kn == approx(ultimate - friction_share * FRICTION)


@pytest.mark.parametrize(("soil", "friction"), [("sand", 5 * 20), ("clay", 0.7 * 100)])
def test_a_straight_segment_in_standard_grout(soil, friction):
    """Only the ground beside the straight half is let give friction."""
    halves = (PHC | {"length_m": 10}, NODES | {"length_m": 10})
    pile = pile_of("nodular", *halves, enlarged_diameter_mm=1275, enlarged_length_m=6)
    ground = ground_of((10, soil, 20, {"qu_kpa": 100}), (40, "sand", 20, {"friction": False}))
    assert pushed(pile, ground)["R_f"] == approx(friction * 10 * pi * 0.6)


def test_a_nodular_tip_takes_two_metres_above_and_both_diameters_below():
    """Below, the window is 2.075 m long: 1 m at N = 50, and the rest at 30."""
    sheet = pushed(nodular(), ground_of((19, "sand", 10), (21, "sand", 50), (40, "sand", 30)))
    assert (sheet["N_U"], sheet["N_L"]) == approx((30, (50 + 30 * 1.075) / 2.075))


@pytest.mark.parametrize(("qu", "friction"), [(50, 0.9 * 45), (49, 0)])
def test_clay_under_qu_50_holds_no_lasting_pull(qu, friction):
    sheet = resistance.uplift(
        sheet_with(), nodular(), ground_of((40, "clay", 4, {"qu_kpa": qu})), "long"
    ).sheet
    assert sheet["R_f"] == approx(friction * (14 + 1.5 * 5.6) * pi * 0.8)


def test_a_nodular_piles_length_is_measured_from_its_head():
    with pytest.raises(OutOfScope, match="enlarged length"):
        nodular(enlarged_length_m=10.5, head_depth_m=3).require_scope(SAND)


@pytest.mark.parametrize(
    ("method", "segment", "entry"),
    [("bored", PHC, 0.6), ("cast-in-place", RC, 1), ("cast-in-place", SLIM_RC, 0.8)],
)
def test_the_least_entry_is_a_diameter_or_for_cast_in_place_a_metre(method, segment, entry):
    assert pile_of(method, segment).least_entry_m(sheet_with()) == approx(entry)


def test_a_bell_narrower_than_its_allowance_bears_on_the_shaft():
    assert pile_of("cast-in-place", RC, bell_diameter_mm=1250).tip_diameter_mm == 1200


def test_each_segment_is_buoyant_only_under_the_water():
    """A pipe weighs 77 kN/m³, and the water stands 4 m down the middle one of three."""
    pile = pile_of("bored", *[PIPE | {"length_m": 10}] * 3)
    weight.buoyant_weight(sheet := sheet_with(), pile, ground_of((40, "sand", 20), water_m=14))
    assert sheet["W_p"] == approx(pi * 0.012 * 0.588 * (77 * 30 - 9.8 * 16))


def logged(*counts, first_m=16, step_m=1):
    """Sand whose N follows its tests."""
    tests = tuple(Spt(first_m + step_m * at - 0.15, n, 300, n) for at, n in enumerate(counts))
    return ground_of((40, "sand", 30, {"from_tests": frozenset({"n"})}), tests=tests)


@pytest.mark.parametrize(("weak", "is_held"), [(20, False), (19, True)])
def test_a_test_under_half_of_its_neighbours_is_other_ground(weak, is_held):
    sheet = pushed(pile_of("bored", PHC), logged(40, 40, 40, 40, weak, 40, 40))
    assert (sheet["N_p"] == weak) == is_held


def test_the_tips_window_must_be_within_a_metre_and_a_half_of_a_test():
    assert pushed(pile_of("bored", PHC), logged(30, 30, 30, 30, step_m=3))["N_p"] == approx(30)
    with pytest.raises(MissingData):
        pushed(pile_of("bored", PHC), logged(30, 30, 30, 30, first_m=15.5, step_m=3.1))


@pytest.mark.parametrize(("pull", "rise"), [(550, 5), (950, 9)])
def test_a_rigid_pile_rises_ten_millimetres_before_it_slips(pull, rise):
    held = resistance.Resistance(sheet_with(), 400, [Share(0, 20, 600)], [Share(0, 20, 50)])
    pulled = transfer.HeldPile(held, [0, 20], [1e11], transfer.SLIP.default).pull(pull)
    assert pulled.displacement_mm[0] == approx(rise, rel=1e-4)


def test_each_segment_of_a_pulled_pile_stretches_by_its_own_stiffness():
    """All of 500 kN reaches the wing, through 5 m at 1000 MN and 15 m at 3000 MN."""
    held = resistance.Resistance(sheet_with(), 1000, [], [])
    pulled = transfer.HeldPile(held, [10, 15, 30], [1e6, 3e6], 10).pull(500)
    assert pulled.displacement_mm[0] == approx(5 + 2.5 + 2.5)


def test_friction_that_has_slipped_takes_no_more():
    """The soft pile's upper half slips, so at 5 m it has shed exactly a quarter of its 1000 kN."""
    held = resistance.Resistance(sheet_with(), 0, [Share(0, 20, 1000)], [])
    assert transfer.HeldPile(held, [0, 20], [2e5], 10).pull(900).tension_at(5.0) == approx(650, rel=1e-3)


def test_tests_over_n_of_60_are_alike():
    """Both count as 60, so 31 beside 100 is within a factor of two."""
    assert pushed(pile_of("bored", PHC), logged(100, 100, 100, 100, 31, 100, 100))["N_p"] == 60


def test_a_typed_layer_is_other_ground_at_any_lower_n():
    assert pushed(pile_of("bored", PHC), ground_of((19, "sand", 40), (40, "sand", 30)))["N_p"] == approx(30)


def test_a_stated_entry_longer_than_the_window_still_counts():
    """The tip enters its layer by 1.5 m of the 2 m that the certificate asks."""
    certificate = {"alpha": 200, "beta": 1, "gamma": 0.5, "least_entry_m": 2}
    ground = ground_of((18.5, "sand", 10), (40, "sand", 50))
    assert pushed(pile_of("certified", PHC, certificate=certificate), ground)["N_p"] == approx(10)


def test_an_enlarged_base_is_the_width_that_bears():
    assert nodular().tip_diameter_mm == 1275


@pytest.mark.parametrize(
    ("count", "names"),
    [(1, "杭体"), (2, "上杭 下杭"), (3, "上杭 中杭 下杭"), (4, "上杭 中杭 1 中杭 2 下杭")],
)
def test_the_names_of_a_piles_segments(count, names):
    pile = pile_of("bored", *[PHC] * count)
    assert " ".join(pile.segment_name(index).ja for index in range(count)) == names

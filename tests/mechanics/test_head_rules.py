"""The head's details and the parts of its formulas that the published tests do not reach, by hand."""

from math import cos, pi, sqrt, tan

import pytest
from mechanics.builders import BARS, CAP, PIPE, compared, pile_of, sheet_with, warnings_of
from pytest import approx

import kuicalc
from kuicalc.core.errors import NoSolution
from kuicalc.mechanics.head import anchorage, filled, joint, joint_specimen, joint_stress, push_in
from kuicalc.mechanics.head.detail import Head

FILLED = {"diameter_mm": 600, "wall_mm": 12, "fc_mpa": 24, "steel_yield_mpa": 325}
FILLED |= {"infill_length_mm": 600, "length_mm": 2000}
YIELD_KN, STIFFNESS = 0.325 * pi * 12 * 588, 205_000 * pi * (300**4 - 288**4) / 4
PLASTIC_KNM = 325 * 4 / 3 * (300**3 - 288**3) / 1e6
SLENDERNESS = 50 * 325 / 205_000


def details(diameter_mm=600, **changes):
    head, sheet = Head(**CAP | BARS | changes), sheet_with()
    anchorage.compare_cap(sheet, head, diameter_mm, is_precast=True)
    anchorage.compare_circle(sheet, head, head.rings[0])
    return head, sheet


@pytest.mark.parametrize(("diameter", "least"), [(150, 100), (300, 150), (600, 200)])
def test_the_concrete_beside_a_pile_is_half_its_diameter_within_bounds(diameter, least):
    assert compared(details(diameter)[1])["e_min"] == approx((least, 1500 - diameter / 2))


def test_cover_and_anchorage():
    found = compared(details()[1])
    assert found["t_min"] == (200, 1100)
    assert found["c_min"] == (60, 1500 - 150 - 9.5)
    assert found["L_c"] == approx((0.86 * 345 * 19 / 15 + 60, 1100))


@pytest.mark.parametrize(("size", "gap"), [(13, 25), (22, 33)])
def test_the_gap_between_bars(size, gap):
    assert compared(details(bars=f"8-D{size}")[1])["s_min"] == approx((size + gap, pi * 300 / 8))


@pytest.mark.parametrize(
    ("changes", "word", "is_warned"),
    [
        ({"cap_width_mm": 1500}, "edge", False),
        ({"cap_width_mm": 1490}, "edge", True),
        ({"anchorage_length_mm": 665}, "anchorage", False),
        ({"anchorage_length_mm": 660}, "anchorage", True),
    ],
)
def test_custom_asks_for_an_edge_of_125_percent_and_35_bar_sizes(changes, word, is_warned):
    assert (word in warnings_of(details(**changes)[1])) == is_warned


@pytest.mark.parametrize(("wall", "throat"), [(9, 4.41), (4, 4)])
def test_a_flare_welds_throat_is_at_most_the_wall(wall, throat):
    head, sheet = details()
    anchorage.compare_weld(sheet, head, head.rings[0], wall, 235)
    assert sheet["L_w"] == approx(345 * 286.5 / (2 * throat * 235 / sqrt(3)))


@pytest.mark.parametrize(("circle", "way"), [(575, "cage"), (576, "welded"), (657, "welded"), (658, "loose")])
def test_bars_more_than_their_own_size_clear_of_the_pile_are_loose(circle, way):
    """The bore is 576 mm. On a circle of 657 mm, a D19 stands 19 mm clear of the 600 mm pipe."""
    (ring,) = Head(**CAP | BARS | {"bar_circle_mm": circle}).rings
    assert anchorage.way_of(ring, 600, 12) == way


def test_the_infills_bond_in_the_long_term():
    sheet = sheet_with(τ_b=0.4, S_f=1.5, D_i=420, L_i=900)
    assert sheet.calculate(anchorage.BOND_ON_WALL) == approx(400 / 1.5 * pi * 0.42 * 0.9)


@pytest.mark.parametrize(("term", "limit"), [("long", 8), ("short", 16), ("ultimate", 24)])
def test_the_joints_allowable_compression(term, limit):
    joint_stress.compare_concrete(sheet := sheet_with(F_c=24, σ_c=5), term)
    assert compared(sheet)["σ_c"] == approx((5, limit))


@pytest.mark.parametrize(("axial", "load"), [(900, 0), (1500, 500)])
def test_the_rings_carry_only_what_the_pipes_end_does_not(axial, load):
    assert sheet_with(N=axial, R_bt=3000, a=3).calculate(push_in.RING_LOAD) == load


def test_a_specimen_in_compression():
    """A cantilever beam-column 2 m long, on a spring that the axial force softens."""
    sheet = sheet_with(D=600, N=4000, K_θ=50_000)
    joint_specimen.specimen_stiffness(sheet, 12, 2000)
    stiffness = STIFFNESS / 1e9
    k = sqrt(4000 / stiffness)
    sway = (tan(2 * k) / k - 2) / 4000
    assert (sheet["K_e"], sheet["K"]) == approx((1 / sway, 1 / (sway + 4 / 42_000)))
    assert sheet["α_r"] == approx(50_000 / (stiffness / 4 + 50_000))


def test_an_unloaded_filled_head_turns_as_a_cantilever():
    result = kuicalc.filled_head(**FILLED, axial_kn=0)
    assert result.mpc_knm == approx(PLASTIC_KNM)
    assert result.theta_pc_rad == approx(PLASTIC_KNM * 1e6 * 2000 / (3 * STIFFNESS))


def test_the_rotations_of_a_loaded_filled_head():
    axial = YIELD_KN / 2
    result = kuicalc.filled_head(**FILLED, axial_kn=axial)
    share = 0.045 * 0.5 / SLENDERNESS + 0.696
    index = cos(pi / 2 * axial / (YIELD_KN + share * 0.024 * pi * 288**2)) / SLENDERNESS
    kl = 2000 * sqrt(axial * 1e3 / STIFFNESS)
    elastic = PLASTIC_KNM * cos(pi / 4) * (1 - kl / tan(kl)) / (axial * 2)
    assert result.mu_knm == approx(share * result.cft_mu_knm)
    assert result.theta_pc_rad == approx(elastic)
    assert result.theta_95_rad == approx((1 + 0.029 * index + 0.044 * index**2) * elastic)
    assert result.theta_mmax_rad == approx((1 + 0.085 * index + 0.019 * index**2) * elastic)


def test_a_filled_head_with_no_rings_in_a_slight_pull_keeps_its_unloaded_strength():
    """Its share of the filled tube's moment, 0.732 + 0.014x, is then under the bare pipe's moment."""
    keys = FILLED | {"inner_rings": 0, "infill_length_mm": 120}
    result = kuicalc.filled_head(**keys, axial_kn=-10)
    assert result.mu_knm == approx((0.732 + 0.014 * 0.2 / SLENDERNESS) * result.cft_mu_knm)
    assert result.mu_knm < 0.99 * PLASTIC_KNM


@pytest.mark.parametrize("rings", [2, 0])
def test_a_long_infill_gives_no_more_than_the_filled_tubes_moment(rings):
    result = kuicalc.filled_head(**FILLED | {"infill_length_mm": 1800}, inner_rings=rings, axial_kn=0)
    assert result.mu_knm == approx(result.cft_mu_knm)


def test_a_filled_head_pulled_past_its_pipes_yield_has_no_moment():
    with pytest.raises(kuicalc.CalculationError, match=f"-7300 kN .*-{YIELD_KN:.0f} to {YIELD_KN:.0f} kN"):
        kuicalc.filled_head(**FILLED, axial_kn=-7300)


@pytest.mark.parametrize(
    ("connection", "embedment", "below_cap", "from_end"),
    [("anchored", 100, 900, 1000), ("embedded", 600, 300, 900), ("embedded", 1000, 0, 900)],
)
def test_an_infill_is_measured_from_the_cap_or_from_the_pipes_end(connection, embedment, below_cap, from_end):
    head = Head(**CAP | BARS | {"connection": connection, "embedment_mm": embedment, "infill_length_mm": 900})
    assert (head.filled_below_cap_mm, head.filled_from_end_mm) == (below_cap, from_end)


def test_the_filled_length_ends_within_the_top_segment():
    head = CAP | BARS | {"infill_length_mm": 3000}
    assert pile_of("bored", PIPE | {"length_m": 2}, PIPE, head=head).filled_length_m == approx(1.95)


def test_two_circles_of_bars_take_the_larger_bars_limit():
    head = Head(**CAP | BARS | {"bars": "8-D29", "inner_bars": "6-D19", "inner_bar_circle_mm": 200})
    found = joint_stress.bar_tension_kn(sheet_with(), head.rings, "SD345", "long")
    assert found == approx((8 * 642.4 + 6 * 286.5) * 0.195)


@pytest.mark.parametrize(("spring", "kh"), [(1e12, pi / 2), (STIFFNESS / 2e9, 0.860334)])
def test_a_specimen_buckles_as_a_cantilever_on_a_spring(spring, kh):
    """The critical load has kh·tan(kh) = Kθ·h/EI, which is 1 in the second case."""
    critical = (kh / 2) ** 2 * STIFFNESS / 1e9
    joint_specimen.specimen_stiffness(sheet := sheet_with(D=600, N=0.99 * critical, K_θ=spring), 12, 2000)
    assert sheet["K"] > 0
    with pytest.raises(NoSolution, match="buckles"):
        joint_specimen.specimen_stiffness(sheet_with(D=600, N=1.01 * critical, K_θ=spring), 12, 2000)


@pytest.mark.parametrize(
    ("changes", "word"),
    [
        ({}, None),
        ({"share": 0.61}, "P/Ny"),
        ({"infill": 720}, "Lpt/D"),
        ({"wall": 11}, "D/t"),
        ({"rings": 1}, "rings"),
    ],
)
def test_a_filled_head_outside_its_tests_is_a_warning(changes, word):
    """The tests had P/Ny up to 0.6, Lpt/D = 1, D/t = 54 and two rings."""
    head = {"share": 0.6, "infill": 648, "wall": 12, "rings": 2} | changes
    filled.enter_materials(sheet := sheet_with(D=648, t=head["wall"]), 325, 205_000, 24, head["infill"])
    filled.ultimate_moment_knm(sheet, head["share"] * sheet["N_y"], head["rings"])
    assert [word in text.en for text in sheet.notes("warning")] == ([True] if word else [])


def joint_of(diameter, fc, yield_mpa):
    return joint.Joint(sheet_with(), diameter, Head(**CAP | BARS).rings, fc, yield_mpa, 205_000)


@pytest.mark.parametrize(
    ("values", "outside"),
    [((406, 22, 327), 0), ((1000, 40, 516), 0), ((405, 21, 326), 3), ((1001, 41, 517), 3)],
)
def test_a_joint_outside_its_tests_is_a_warning(values, outside):
    assert len(joint_of(*values).sheet.notes("warning")) == outside


def test_the_joints_neutral_axis_is_at_its_centre_under_half_a_circle_of_concrete():
    """With Fc far under the stress at 0.003, that half is all but plastic, and the bars balance each other."""
    assert joint_of(600, 1e-3, 345).at(1e-3 * pi * 400**2 / 2e3)["x_nu"] == approx(400, rel=1e-3)


def test_a_joint_holds_up_to_its_squash_load():
    squash = 0.024 * pi * 400**2 + 0.345 * 8 * 286.5
    joint_of(600, 24, 345).require_capacity(0.99 * squash)
    with pytest.raises(NoSolution):
        joint_of(600, 24, 345).require_capacity(1.01 * squash)


@pytest.mark.parametrize(("diameter", "is_untested"), [(1200, False), (1219.2, True)])
def test_push_in_was_tested_up_to_1200_mm(diameter, is_untested):
    detail = Head(**CAP | BARS | {"inner_rings": 2, "infill_length_mm": 1200})
    push_in.bearing_capacities(sheet := sheet_with(), detail, diameter, 16)
    assert bool(warnings_of(sheet)) == is_untested


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"bar_circle_mm": 781}, None),
        ({"bar_circle_mm": 782}, "bar_circle_mm"),
        ({"bars": "49-D19"}, None),
        ({"bars": "50-D19"}, "bars"),
        ({"inner_bars": "6-D19", "inner_bar_circle_mm": 262}, None),
        ({"inner_bars": "6-D19", "inner_bar_circle_mm": 263}, "inner_bar_circle_mm"),
    ],
)
def test_bars_must_fit_in_the_joint_and_beside_each_other(changes, key):
    """The joint is 800 mm across. A circle of 300 mm is 49.6 times as long as a D19 is wide."""
    faults = Head(**CAP | BARS | changes).faults_on_pipe(600, 12)
    assert [found for found, _ in faults] == ([key] if key else [])

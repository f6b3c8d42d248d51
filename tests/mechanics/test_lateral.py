from math import inf, pi, radians, sqrt, tan

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_bvp

import kuicalc
from kuicalc.core.formula import Coefficients
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.lateral.beam import Beam
from kuicalc.mechanics.lateral.rigid_floor.shear import share_shear
from kuicalc.mechanics.lateral.soil import Position
from kuicalc.mechanics.lateral.springs import build_springs, cell_edges, mesh

EI = 205e6 * pi / 64 * (0.598**4 - 0.576**4)  # the draft pipe, corroded
KH = 80 * 700 * 15 * 60**-0.75
BETA = (KH * 0.6 / 4 / EI) ** 0.25


def springs(layers, length, width_mm=600, element=0.1, position=None, nonlinear=False):
    ground = Ground(Profile(tuple(layers), water_depth_m=100))
    return build_springs(
        Coefficients(),
        ground,
        mesh([0, length], element),
        [(0, length, width_mm)],
        position or Position(),
        nonlinear,
    )


def solve(springs, stiffness, head, shear=100):
    return share_shear([Beam(springs, np.full(len(springs.depth_m) - 1, stiffness), head)], [1], shear)[0]


@pytest.mark.parametrize("fixity", ["fixed", "pinned", "joint"])
def test_chang(draft, fixity):
    draft.data["lateral"] = {"soil": "linear"}
    draft.head["fixity"] = fixity
    joint = kuicalc.joint(
        diameter_mm=600, axial_kn=1000, bars="12-D25", bar_circle_mm=625, fc_mpa=27, bar_yield_mpa=345
    )
    share = {"fixed": 1, "pinned": 0, "joint": joint.k_theta_knm_rad / (EI * BETA + joint.k_theta_knm_rad)}[
        fixity
    ]
    expected = (150e3 * (2 - share) / (4 * EI * BETA**3), 150 * share / (2 * BETA), share)
    (row,) = draft.check().lateral
    assert (row.head_displacement_mm, row.head_moment_knm, row.fixity) == approx(expected, rel=0.005)
    closed = kuicalc.calculate(
        "chang", diameter_mm=600, bending_stiffness_knm2=EI, kh_kn_m3=KH, shear_kn=150, fixity=share
    )
    assert (closed.head_displacement_mm, closed.head_moment_knm) == approx(expected[:2])


def test_a_pinned_head_has_its_largest_moment_in_the_ground(draft):
    draft.data["lateral"] = {"soil": "linear"}
    draft.head["fixity"] = "pinned"
    found = draft.one("body-stress", segment=1)
    assert found.depth_m == approx(1 + pi / 4 / BETA, abs=0.06)
    assert found.demand == approx(
        1e6 / (pi * 11 * 587) + 0.3224 * 150 / BETA / (EI / 205e6 / 0.299) / 1000, rel=0.002
    )
    assert found.capacity == approx(325 * (0.8 + 2.5 * 11 / 299))


def test_layered_head_stiffness_against_forum8():
    strata = [(0, 5, 3466), (5, 17, 6586), (17, 23, 34661), (23, 25, 86654)]
    bed = springs([Layer(top, bottom, "sand", kh_kn_m3=kh) for top, bottom, kh in strata], 25, 1200)
    fixed, pinned = (solve(bed, 2.5e7 * pi * 1.2**4 / 64, head) for head in (inf, 0))
    sway, coupling = 100 / fixed.displacement_m[0], -fixed.moment_knm[0] / fixed.displacement_m[0]
    rocking = coupling**2 / (sway - 100 / pinned.displacement_m[0])
    assert (sway, coupling, rocking) == approx((33_490, 120_476, 807_526), rel=0.005)


def test_the_error_falls_with_the_square_of_the_element():
    exact = 100 / (4 * EI * BETA**3)
    errors = [
        solve(springs([Layer(0, 40, "sand", n=15)], 40, element=h), EI, inf).displacement_m[0] / exact - 1
        for h in (0.4, 0.2, 0.1)
    ]
    assert [errors[0] / errors[1], errors[1] / errors[2]] == approx([4, 4], rel=0.05)


@pytest.mark.parametrize("axial", [-1500, 3000])
def test_p_delta_against_the_beam_column(draft, axial):
    """Hetényi: a guided head on a semi-infinite beam moves Q·α/k·(2β²/α²)/2, where α² = β² - N/4EI."""
    draft.boring["layers"][0]["kh_kn_m3"] = 2000
    draft.segment["length_m"] = 35
    draft.data["lateral"] = {"soil": "linear", "p_delta": True}
    draft.head["fixity"] = "fixed"
    draft.rows[0][-1] = axial
    beta = (1200 / 4 / EI) ** 0.25
    assert draft.check().lateral[0].head_displacement_mm == approx(
        150e3 / 1200 * beta**2 / sqrt(beta**2 - axial / 4 / EI), rel=0.002
    )


def test_nonlinear_springs_against_a_collocation_solve(draft):
    draft.head["fixity"] = "fixed"
    draft.cases["E"]["shear_kn"] = 600
    passive = tan(radians(45 + (sqrt(300) + 15) / 2)) ** 2

    def equations(z, state):
        size = np.maximum(np.abs(state[0]), 1e-12)
        pressure = np.minimum(
            KH * np.minimum(3.16, (size / 0.01) ** -0.5) * size, 3 * passive * (18 * z - 9.8 * (z - 1))
        )
        return np.vstack([*state[1:], -np.sign(state[0]) * pressure * 0.6 / EI])

    z = np.linspace(1, 21, 400)
    guess = np.vstack([0.01 * np.exp(1 - z), np.zeros((3, 400))])
    exact = solve_bvp(
        equations, lambda a, b: [a[1], a[3] - 600 / EI, b[0], b[2]], z, guess, tol=1e-6, max_nodes=50_000
    )
    assert exact.success
    (row,) = draft.check().lateral
    assert (row.head_displacement_mm, row.head_moment_knm) == approx(
        (exact.y[0, 0] * 1e3, -exact.y[2, 0] * EI), rel=0.003
    )


@pytest.mark.parametrize(
    ("position", "growth", "limit"), [(Position(), 1.4, 9), (Position(4, 1500, True), 1.1, 7.5)]
)
def test_clay_springs(position, growth, limit):
    bed = springs([Layer(0, 10, "clay", n=4, qu_kpa=60)], 10, position=position, nonlinear=True)
    area = np.diff(cell_edges(bed.depth_m)) * 0.6
    group = (1.2 / 4**0.26) ** (4 / 3) if position.piles > 1 else 1
    assert bed.stiffness_kn_m / area == approx(60 * group * 2800 * 60**-0.75)
    assert (bed.limit_kn / area)[[6, 50]] == approx([60 * (1 + growth), 30 * limit])


def test_sand_behind_another_pile():
    layer = Layer(0, 10, "sand", e0_kpa=5000, friction_angle_deg=30, unit_weight_kn_m3=18)
    bed = springs([layer], 10, position=Position(2, 1800, True), nonlinear=True)
    assert bed.limit_kn[20] / 0.06 == approx((0.34 * 2 + 0.4) * 3 * 36)


def two_supports(draft, count=3, shear=500, axial=1000):
    draft.reset()
    draft.add_pile("P2")["segments"][0] |= {"diameter_mm": 700, "wall_mm": 14}
    draft.rows.append(["F2", "B1", "P2", count, 800, axial * count])
    draft.cases["E"]["shear_kn"] = shear
    draft.data["lateral"] = {"p_delta": True}
    draft.boring["layers"].insert(0, {"bottom_m": 8, "soil": "clay", "n": 3})


@given(st.integers(1, 9), st.floats(1, 1200), st.floats(-1500, 4000))
def test_shears_add_up_and_heads_move_as_one(draft, count, shear, axial):
    two_supports(draft, count, shear, axial)
    first, second = draft.check().lateral
    assert first.shear_kn + count * second.shear_kn == approx(shear, rel=1e-6)
    assert first.head_displacement_mm == approx(second.head_displacement_mm)
    assert second.max_shear_kn >= second.shear_kn * (1 - 1e-9)


def figures(result):
    worst = {}
    for row in (row for row in result.checks if row.support):
        worst[row.support, row.case, row.check] = max(
            row.ratio, worst.get((row.support, row.case, row.check), 0)
        )
    return [
        *worst.values(),
        *(
            value
            for row in result.lateral
            for value in (row.shear_kn, row.head_displacement_mm, row.head_moment_knm)
        ),
    ]


@settings(max_examples=12)
@given(st.floats(0.3, 7.9), st.floats(8.1, 25), st.floats(0.2, 19.8), st.sampled_from([-800, 2000]))
def test_splitting_a_layer_or_a_segment_changes_nothing(draft, in_clay, in_sand, splice, axial):
    two_supports(draft, axial=axial)
    whole = figures(draft.check())
    clay, sand = draft.boring["layers"]
    draft.boring["layers"] = [clay | {"bottom_m": in_clay}, clay, sand | {"bottom_m": in_sand}, sand]
    for pile in draft.data["piles"].values():
        pile["segments"] = [pile["segments"][0] | {"length_m": length} for length in (splice, 20 - splice)]
    assert figures(draft.check()) == approx(whole, rel=1e-6)


@settings(max_examples=8)
@given(st.floats(100, 1500), st.integers(1, 4))
@pytest.mark.slow
def test_results_converge_with_the_mesh(draft, shear, count):
    two_supports(draft, count, shear)
    usual = figures(draft.check())
    draft.data["lateral"]["element_length_m"] = 0.025
    assert figures(draft.check()) == approx(usual, rel=0.003)


def test_each_joint_has_the_stiffness_of_its_own_axial_force(draft):
    draft.data["lateral"] = {"soil": "linear"}
    draft.rows = [["F1", "B1", "P1", 1, 800, -1200], ["F2", "B1", "P1", 1, 800, 2500]]
    for row, axial in zip(draft.check().lateral, (-1200, 2500), strict=True):
        joint = kuicalc.joint(
            diameter_mm=600, axial_kn=axial, bars="12-D25", bar_circle_mm=625, fc_mpa=27, bar_yield_mpa=345
        )
        assert row.fixity == approx(joint.k_theta_knm_rad / (EI * BETA + joint.k_theta_knm_rad), rel=0.002)


@pytest.mark.parametrize(
    "change",
    [
        lambda d: (d.cases["E"].update(shear_kn=90_000), d.head.update(fixity="pinned")),
        lambda d: (d.boring["layers"][0].update(n=0), d.head.update(fixity="pinned")),
        lambda d: (
            d.boring["layers"][0].update(kh_kn_m3=1),
            d.data.update(lateral={"p_delta": True}),
            d.rows[0].__setitem__(-1, 3000),
        ),
    ],
    ids=["ground gives way", "no springs", "buckles"],
)
def test_no_equilibrium_fails_without_a_number(draft, change):
    change(draft)
    result = draft.check()
    assert result.lateral == ()
    for name, segment in (("body-stress", 1), ("body-shear", 1), ("joint-stress", None)):
        found = draft.one(name, segment=segment)
        assert (found.verdict, found.demand, found.ratio) == ("ng", None, None)


def test_one_overloaded_joint_leaves_the_other_shares_unknown(draft):
    draft.rows.append(["F2", "B1", "P1", 1, 800, -2200])
    assert (draft.one("joint-stress", support="F2").verdict, draft.one("joint-stress").verdict) == (
        "ng",
        "not-checked",
    )
    assert "F2" in draft.one("joint-stress").reason
    assert draft.check().lateral == ()

"""Stresses, first yield and ultimate states of each body, against a section cut into thin strips."""

from math import pi

import numpy as np
import pytest
from mechanics.builders import PHC, PIPE, PRC, RC, SC, compared, section_of
from pytest import approx
from scipy.optimize import brentq

import kuicalc
from kuicalc.core.errors import NoSolution
from kuicalc.mechanics.head import filled
from kuicalc.mechanics.section import states


def ring(outer, inner, stress):
    """Each strip's height and area, between two radii, and the material's stress for a strain."""
    y = ((np.arange(3000) + 0.5) / 1500 - 1) * outer
    half = np.sqrt(outer**2 - y**2) - np.sqrt(np.maximum(inner**2 - y**2, 0))
    return y, 2 * half * outer / 1500, stress


def bars(count, radius, area, stress):
    return -radius * np.cos(2 * pi * np.arange(count) / count), np.full(count, area), stress


def law(modulus, tension, compression, prestrain=0.0):
    return lambda strain: np.clip(modulus * (strain + prestrain), -tension, compression)


def forces(parts, y, strain, curvature):
    """N in kN and M in kN·m, with this strain at the height y."""
    loads = [(area * stress(strain + curvature * (at - y)), at) for at, area, stress in parts]
    return sum(load.sum() for load, _ in loads) / 1e3, sum(load @ at for load, at in loads) / 1e6


def balanced(parts, axial_kn, y, strain):
    """The curvature and the moment at which this fibre has this strain."""
    curvature = brentq(lambda k: forces(parts, y, strain, k)[0] - axial_kn, 1e-8, 1e-3, xtol=1e-14)
    return curvature, forces(parts, y, strain, curvature)[1]


def wires(prestress):
    def stress(strain):
        return np.interp(strain - prestress / 200_000, (-0.02, -0.006375, 0.006375), (-1420, -1275, 1275))

    return stress


RC_MODULUS = 33_500 * (23 / 24) ** 2 * 0.4 ** (1 / 3)
RC_PARTS = [ring(600, 0, law(RC_MODULUS, 0, 18)), bars(24, 470, 506.7, law(205_000, 345, 345))]
PIPE_PARTS = [ring(300, 288, law(205_000, 292.5, 292.5))]
SC_PARTS = [ring(300, 291, law(205_000, 325, 325)), ring(291, 210, law(40_000, 0, 80))]
# The wires' prestress balances that of the concrete, and of any bars, which shorten with it.
PHC_STRESS, PRC_STRESS = 8 * pi * 90 * 510 / 1408, 5.5 * (pi * 90 * 510 + 5.125 * 16 * 286.5) / 1024
PHC_PARTS = [ring(300, 210, law(40_000, 0, 85, 2e-4)), bars(720, 260, 1408 / 720, wires(PHC_STRESS))]
PRC_PARTS = [
    ring(300, 210, law(40_000, 0, 85, 5.5 / 40_000)),
    bars(720, 260, 1024 / 720, wires(PRC_STRESS)),
    bars(16, 250, 286.5, law(205_000, 345, 345, 5.5 / 40_000)),
]


@pytest.mark.parametrize(
    ("keys", "parts", "axial", "y", "strain"),
    [
        (RC, RC_PARTS, 2000, -470, -345 / 205_000),
        (PIPE, PIPE_PARTS, 1500, 300, 292.5 / 205_000),
        (PIPE, PIPE_PARTS, -1500, -300, -292.5 / 205_000),
        (SC, SC_PARTS, 500, -300, -325 / 205_000),
        (SC, SC_PARTS, 7000, 300, 325 / 205_000),
        (PHC, PHC_PARTS, 300, -260, (PHC_STRESS - 1275) / 200_000),
        (PRC | {"bar_grade": "SD295"}, PRC_PARTS, 300, -250, -295 / 205_000 - 5.5 / 40_000),
    ],
    ids=["rc", "pushed pipe", "pulled pipe", "sc", "heavy sc", "phc", "prc"],
)
def test_the_moment_at_first_yield(keys, parts, axial, y, strain):
    segment, sheet = section_of(keys)
    found = segment.enter_bending(sheet).yield_moment_knm(axial)
    assert found == approx(balanced(parts, axial, y, strain)[1], rel=1e-3)


def test_a_section_that_crushes_first_has_no_yield_moment():
    segment, sheet = section_of(RC)
    assert segment.enter_bending(sheet).yield_moment_knm(15_000) is None


@pytest.mark.parametrize(
    ("keys", "parts", "axial", "y", "strain"),
    [
        (RC, RC_PARTS, 5000, 600, 0.003),
        (PIPE, PIPE_PARTS, 1500, 300, 0.44 * 12 / 600),
        (PHC, PHC_PARTS, 1500, 300, 0.0025 - 2e-4),
        (PHC, PHC_PARTS, -1200, -260, PHC_STRESS / 200_000 - 0.02),
    ],
    ids=["rc", "pipe", "phc that crushes", "phc whose wires break"],
)
def test_the_ultimate_state(keys, parts, axial, y, strain):
    segment, sheet = section_of(keys, N=axial)
    segment.enter_bending(sheet).enter_ultimate(sheet)
    curvature, moment = balanced(parts, axial, y, strain)
    depth = keys["diameter_mm"] / 2 - y + strain / curvature
    assert (sheet["M_u"], sheet["φ_u"], sheet["x_n"]) == approx((moment, 1e3 * curvature, depth), rel=2e-3)


def test_a_pipes_range_of_axial_force():
    segment, sheet = section_of(PIPE)
    squash = 0.2925 * pi * 12 * 588
    bending = segment.enter_bending(sheet)
    assert bending.axial_range_kn == approx((-squash, squash))
    with pytest.raises(NoSolution, match=f"7000 kN .*-{squash:.0f} to {squash:.0f} kN"):
        bending.ultimate(7000)


@pytest.mark.parametrize(("edge", "far"), [(6e-4, -2e-4), (3e-4, -9e-4)])
def test_the_stresses_of_a_cracked_sc_body(edge, far):
    """The forces are those of a chosen plane of strain, which the section must find again."""
    curvature = (edge - far) / 600
    axial, moment = forces(SC_PARTS, 300, edge, curvature)
    segment, sheet = section_of(SC, N=axial, M=moment)
    segment.compare_stress(sheet, "short")
    assert compared(sheet)["σ_c"][0] == approx(40_000 * (edge - 9 * curvature), rel=1e-3)
    assert compared(sheet)["σ_s"] == approx((205_000 * max(edge, -far), 325), rel=1e-3)


def test_the_stresses_of_a_cracked_prc_body():
    """The strain falls from 0.0007 at the edge, by 0.000003 a millimetre."""
    axial, moment = forces(PRC_PARTS, 300, 7e-4, 3e-6)
    segment, sheet = section_of(PRC, N=axial, M=moment)
    segment.compare_stress(sheet, "short")
    assert compared(sheet) == {
        "σ_c": approx((28 + 5.5, 42.5), rel=1e-3),
        "σ_r": approx((205_000 * 9.5e-4 - 5.125 * 5.5, 345), rel=1e-3),
        "σ_p": approx((200_000 * 9.8e-4 + PRC_STRESS, 0.9 * 1275), rel=1e-3),
    }


def test_both_sides_of_a_cast_in_place_piles_bars_are_checked():
    parts = [ring(600, 0, law(1, 0, 99)), bars(24, 470, 506.7, law(15, 999, 999))]
    axial, moment = forces(parts, 600, 10, 0.0125)
    segment, sheet = section_of(RC, N=axial, M=moment)
    segment.compare_stress(sheet, "short")
    assert compared(sheet)["σ_rc"] == approx((15 * (10 - 130 * 0.0125), 345), rel=1e-3)
    assert compared(sheet)["σ_t"] == approx((15 * (1070 * 0.0125 - 10), 345), rel=1e-3)


def test_the_joint_crushes_at_a_strain_of_three_thousandths():
    parts = [ring(400, 0, law(RC_MODULUS, 0, 24)), bars(12, 312.5, 506.7, law(205_000, 345, 345))]
    keys = {"diameter_mm": 600, "bars": "12-D25", "bar_circle_mm": 625, "fc_mpa": 24, "bar_yield_mpa": 345}
    assert kuicalc.joint(**keys, axial_kn=9000).mu_knm == approx(
        balanced(parts, 9000, 400, 0.003)[1], rel=2e-4
    )
    curvature, moment = balanced(parts, 1000, -312.5, -345 / 205_000)
    result = kuicalc.joint(**keys, axial_kn=1000)
    assert (result.my_knm, result.theta_y_rad) == approx((moment, curvature * 494.5), rel=2e-4)


def test_the_curve_of_a_filled_pipe():
    _, sheet = section_of(PIPE)
    filled.enter_materials(sheet, 325, 205_000, 24, 600)
    strength = filled.ultimate_moment_knm(sheet, 2000, 2)
    curve = filled.moment_curvature_of(sheet)
    parts = [ring(300, 288, law(205_000, 325, 325)), ring(288, 0, law(RC_MODULUS, 0, 24))]
    curvature, moment = balanced(parts, 2000, 300, 0.0015)
    assert np.interp(1e3 * curvature, curve.deformation, curve.force) == approx(moment, rel=3e-3)
    assert curve.strength == approx(strength)


def test_the_curve_of_axial_force_against_ultimate_moment():
    segment, sheet = section_of(RC)
    bending = segment.enter_bending(sheet)
    axial, moment = zip(*states.ultimate_curve(bending.section, bending.limits, 5), strict=True)
    steel = 0.345 * 24 * 506.7
    assert axial == approx(np.linspace(0.018 * pi * 600**2 + steel, -steel, 5))
    inside = [balanced(RC_PARTS, force, 600, 0.003)[1] for force in axial[1:-1]]
    assert moment == approx([0, *inside, 0], rel=1e-3)

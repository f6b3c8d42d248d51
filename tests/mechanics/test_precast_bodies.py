"""The sections and strengths of steel, PHC, PRC and SC bodies, by hand."""

from math import cos, pi, sqrt

import pytest
from mechanics.builders import PHC, PIPE, PRC, SC, compared, section_of, sheet_with, warnings_of
from pytest import approx

from kuicalc.core.errors import NoSolution
from kuicalc.mechanics.body.certified import CertifiedBody


def ring(outer, inner):
    """The area and the second moment between two radii."""
    return pi * (outer**2 - inner**2), pi * (outer**4 - inner**4) / 4


RING_AREA, RING_INERTIA = ring(300, 210)
PHC_AREA, PHC_INERTIA = RING_AREA + 4 * 1408, RING_INERTIA + 4 * 1408 * 260**2 / 2
# 2t·I/S, where S is the first moment of half the ring.
SHEAR_AREA = 180 * RING_INERTIA / (2 / 3 * (300**3 - 210**3))
(PIPE_AREA, PIPE_INERTIA), (CORE_AREA, CORE_INERTIA) = ring(300, 291), ring(291, 210)


def shear_sheet(keys, term, **forces):
    segment, sheet = section_of(keys, **{"N": 0, "Q": 100, "M": 0} | forces)
    segment.compare_shear(sheet, term)
    return sheet


def test_corrosion_comes_off_the_outside():
    _, sheet = section_of(PIPE, corrosion_mm=2)
    assert (sheet["A"], sheet["I"]) == approx(ring(298, 288))


@pytest.mark.parametrize(("wall", "factor"), [(12, 0.9), (30, 1)])
def test_a_thick_pipe_gains_nothing_from_the_buckling_factor(wall, factor):
    """0.8 + 2.5 × 12/300 = 0.9, and with a wall of 30 it would be 1.05."""
    segment, sheet = section_of(PIPE | {"wall_mm": wall})
    assert segment.compression_capacity_kn(sheet) == approx(factor * 0.325 * ring(300, 300 - wall)[0])


def test_a_pipes_plastic_moment_at_a_third_of_its_squash_load():
    stress = 0.9 * 325
    segment, sheet = section_of(PIPE, N=stress * ring(300, 288)[0] / 3e3)
    segment.enter_bending(sheet)
    segment.enter_design_moment(sheet)
    assert sheet["M_pc"] == approx(4 / 3 * (300**3 - 288**3) * stress * cos(pi / 6) / 1e6)


@pytest.mark.parametrize(
    ("diameter", "wall", "is_thin"), [(400, 5.9, True), (400, 6, False), (800, 7.9, True), (800, 8, False)]
)
def test_a_wall_under_6_mm_or_a_hundredth_is_a_warning(diameter, wall, is_thin):
    _, sheet = section_of(PIPE | {"diameter_mm": diameter, "wall_mm": wall})
    assert bool(warnings_of(sheet)) == is_thin


@pytest.mark.parametrize(("axial", "moment"), [(500, 200), (1000, 20), (-1500, 0)])
def test_the_edges_of_a_phc_body(axial, moment):
    segment, sheet = section_of(PHC, N=axial, M=moment)
    segment.compare_stress(sheet, "short")
    direct, bending = axial * 1e3 / PHC_AREA, moment * 1e6 * 300 / PHC_INERTIA
    assert compared(sheet)["σ_c"] == approx((max(8 + direct + bending, 0), 42.5))
    assert compared(sheet)["σ_t"] == approx((max(bending - direct, 0), 8 + 4))


@pytest.mark.parametrize(("term", "limit"), [("long", 20), ("short", 40)])
def test_weak_concrete_lowers_the_allowable_compression(term, limit):
    """Fc 70 over 3.5, and twice that."""
    for keys in (PHC, SC, SC | {f"compression_{term}_mpa": 50}):
        segment, sheet = section_of(keys | {"fc_mpa": 70}, N=1000, M=50)
        segment.compare_stress(sheet, term)
        assert compared(sheet)["σ_c"][1] == approx(limit)


def test_with_no_fc_a_given_compression_is_held_to_that_of_fc_85():
    segment, sheet = section_of(PHC | {"compression_long_mpa": 30}, N=1000, M=50)
    segment.compare_stress(sheet, "long")
    assert sheet["f_c"] == approx(85 / 3.5)


def test_the_squash_load_of_a_phc_body():
    segment, sheet = section_of(PHC)
    assert segment.compression_capacity_kn(sheet) == approx((85 - 8) * RING_AREA / 1e3)


@pytest.mark.parametrize(("fc", "diagonal"), [(60, 0.9), (80, 1.2), (85, 1.2)])
def test_diagonal_tension_falls_in_proportion_below_fc_80(fc, diagonal):
    """By Mohr's circle, under the prestress of 8 N/mm²."""
    expected = SHEAR_AREA * sqrt((diagonal + 4) ** 2 - 4**2) / 1e3
    assert shear_sheet(PHC | {"fc_mpa": fc}, "long")["Q_a"] == approx(expected)


@pytest.mark.parametrize(("span", "factor"), [(0.5, 2), (1.5, 1.6), (5, 1)])
@pytest.mark.parametrize(
    ("axial_mpa", "stress"), [(0, sqrt(1.8 * 9.8)), (20, 1.9 * (1 - 15 / 90) * 85**0.323)]
)
def test_phc_shear_by_its_span_and_the_crack_that_comes_first(span, factor, axial_mpa, stress):
    """The effective depth is 555 mm. Under 20 N/mm², the lengthwise crack's 6.65 is below the diagonal's 7.32."""
    forces = {"N": axial_mpa * PHC_AREA / 1e3, "M": 100 * 0.555 * span}
    cracking = factor * SHEAR_AREA * stress / 1e3
    assert shear_sheet(PHC, "ultimate", **forces)["Q_a"] == approx(0.65 * 0.75 * cracking)
    assert shear_sheet(PHC, "short", **forces)["Q_d"] == approx(0.6 * cracking)


def test_a_pull_that_cracks_a_phc_body_leaves_it_no_shear():
    """The prestress and the long-term diagonal tension add up to 9.2 N/mm²."""
    assert shear_sheet(PHC, "long", N=-9.1 * PHC_AREA / 1e3)["Q_a"] == approx(SHEAR_AREA * sqrt(0.12) / 1e3)
    with pytest.raises(NoSolution, match="tension alone"):
        shear_sheet(PHC, "long", N=-9.3 * PHC_AREA / 1e3)


@pytest.mark.parametrize(("axial_mpa", "factor"), [(1.9, 0.75), (2, 0.65)])
def test_the_phc_moment_is_reduced_more_from_10_mpa(axial_mpa, factor):
    segment, sheet = section_of(PHC, M_u=1000)
    sheet.values |= {"N": axial_mpa * 100, "A": 100_000}
    segment.enter_design_moment(sheet)
    assert sheet["M_u"] == approx(1000 * 0.8 * factor)


def test_the_transformed_section_of_a_prc_body():
    """The modular ratios are 5 and 5.125, and each steel displaces concrete."""
    segment, sheet = section_of(PRC)
    wires, bars = 4 * 1024, 4.125 * 16 * 286.5
    assert sheet["A"] == approx(RING_AREA + wires + bars)
    assert sheet["I"] == approx(RING_INERTIA + wires * 260**2 / 2 + bars * 250**2 / 2)
    assert segment.tension_capacity_kn(sheet, "ultimate") == approx(1.42 * 1024 + 0.345 * 16 * 286.5)


def test_the_transformed_section_of_an_sc_body():
    segment, sheet = section_of(SC)
    assert sheet["A"] == approx(CORE_AREA + 5.125 * PIPE_AREA)
    assert sheet["EI"] == approx((40_000 * CORE_INERTIA + 205_000 * PIPE_INERTIA) / 1e9)
    assert segment.compression_capacity_kn(sheet) == approx(0.325 * PIPE_AREA + 0.080 * CORE_AREA)
    assert segment.weight_kn_m(sheet) == approx((77 * PIPE_AREA + 24 * CORE_AREA) / 1e6)


def sc_shear_kn(share):
    """Under this share of the pipe's own yield force."""
    return shear_sheet(SC, "ultimate", N=share * 1.1 * 0.325 * PIPE_AREA)["Q_a"]


def test_sc_shear_under_a_push_that_the_concrete_shares():
    unloaded = 0.75 * 9 * 591 * 1.1 * 0.325 / sqrt(3)
    whole_over_pipe = 1 + CORE_AREA / (5.125 * PIPE_AREA)
    assert sc_shear_kn(-0.6) == approx(0.8 * unloaded)
    assert sc_shear_kn(1.5) == approx(sqrt(1 - 0.81) * unloaded)
    assert sc_shear_kn(0.96 * whole_over_pipe) == approx(0.28 * unloaded)
    for share in (-1.01, 1.01 * whole_over_pipe):
        with pytest.raises(NoSolution, match="axial force alone"):
            sc_shear_kn(share)


@pytest.mark.parametrize(("axial", "usage"), [(1000, 0.25 + 0.4), (-300, 0.5 + 0.4)])
def test_certified_capacities_are_joined_by_a_straight_line(axial, usage):
    body = CertifiedBody(short={"compression_kn": 4000, "tension_kn": 600, "moment_knm": 250})
    assert body.compare_stress(sheet := sheet_with(N=axial, M=100), "short")
    assert compared(sheet) == {"U": approx((usage, 1))}


def test_with_no_shear_the_span_gives_no_gain():
    assert shear_sheet(PHC, "ultimate", Q=0)["Q_a"] == approx(0.4875 * SHEAR_AREA * 4.2 / 1e3)

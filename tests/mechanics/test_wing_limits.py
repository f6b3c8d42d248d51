"""The limits of a screw pile's wing, of its weld and of the wall beside it, by hand."""

from math import log, pi, sqrt

import pytest
from mechanics.builders import compared, sheet_with, warnings_of
from pytest import approx
from scipy.integrate import cumulative_trapezoid, quad

import kuicalc
from kuicalc.mechanics.tip import bending, reaction, wall
from kuicalc.mechanics.tip.wing import Wing

# 900 kN on a wing of 600 mm and a pipe of 300 mm. A quarter of it is inside the pipe.
OUTER_SHEAR = 675e3 / (pi * 300)
SIZES = {"diameter_mm": 300, "wing_diameter_mm": 600, "wing_thickness_mm": 30, "yield_mpa": 325}


def loaded(term="long", attachment="end-plate", **changes):
    keys = {"attachment": attachment, "diameter_mm": 600, "thickness_mm": 30, "grade": "SM490"}
    wing, sheet = Wing(**keys | changes), sheet_with(P=900)
    reaction.enter_radii(sheet, 300, wing.diameter_mm)
    wing.enter_plate(sheet, term)
    bending.bend_by_reaction(sheet, attachment, wing.reaction)
    return wing, sheet


@pytest.mark.parametrize(
    ("term", "is_raised", "limit"),
    [
        ("long", False, 216.667),
        ("short", False, 325),
        ("long", True, 250),
        ("short", True, 375),
        ("ultimate", False, 487.5),
        ("ultimate", True, 487.5),
    ],
)
def test_the_limit_in_bending(term, is_raised, limit):
    wing, sheet = loaded(term, raise_limit=is_raised)
    wing.compare_bending(sheet, term)
    assert compared(sheet)["σ_r"][1] == approx(limit, rel=1e-5)


@pytest.mark.parametrize(
    ("attachment", "changes", "shear_kn"),
    [
        ("end-plate", {}, 675),
        ("end-plate", {"diameter_mm": 360}, 900 * (300 / 360) ** 2),
        ("end-plate", {"diameter_mm": 360, "reaction": (2, 1, 1)}, 900 * 180_000 / (180_000 + 39_600)),
        ("helical", {"diameter_mm": 360}, 900 * (1 - (300 / 360) ** 2)),
    ],
)
def test_shear_is_the_larger_of_the_loads_inside_and_outside_the_pipe(attachment, changes, shear_kn):
    wing, sheet = loaded("long", attachment, **changes)
    wing.compare_shear(sheet)
    assert compared(sheet)["τ"] == approx((1.5 * shear_kn * 1e3 / (pi * 300 * 30), 325 / 1.5 / sqrt(3)))


def weld(term="long", attachment="helical", pipe_mpa=325, root_moment=20_000, **changes):
    wing, sheet = loaded(term, attachment, **changes)
    sheet.values["M_b"] = root_moment
    wing.compare_weld(sheet, term, 10, pipe_mpa)
    return compared(sheet)["σ_w"]


@pytest.mark.parametrize(("term", "pipe_mpa", "limit"), [("long", 240, 160), ("short", 385, 325)])
def test_an_end_plates_weld_is_as_strong_as_the_weaker_steel(term, pipe_mpa, limit):
    assert weld(term, "end-plate", pipe_mpa) == approx((900e3 / (pi * (150**2 - 140**2)), limit))


@pytest.mark.parametrize(
    ("term", "moment", "stress"),
    [
        ("short", 30_000, 30_000 / (30**2 / 6)),
        ("ultimate", 30_000, 30_000 / (30**2 / 4)),
        ("short", 3000, sqrt(3) * 1.5 * OUTER_SHEAR / 30),
    ],
)
def test_a_butt_weld_on_the_pipes_side(term, moment, stress):
    assert weld(term, root_moment=moment)[0] == approx(stress)


def test_two_fillets_on_the_pipes_side():
    """They take the moment as a couple 30 mm apart, and half the shear each, on throats of 12/√2."""
    force = sqrt((15_000 / 30) ** 2 + (OUTER_SHEAR / 2) ** 2)
    assert weld(root_moment=15_000, weld_leg_mm=12)[0] == approx(sqrt(3) * force / 8.485281)


def test_the_deflection_and_moments_of_a_simply_supported_plate():
    """Timoshenko, for a uniform load inside the pipe alone. The unloaded overhang is too short to matter."""
    sheet = sheet_with(a=150.001, b=150, t_w=10, P=90)
    profile = bending.along_radius(
        sheet, bending.bend_by_reaction(sheet, "end-plate", reaction.Reaction(1, 0, 0))
    )
    pressure, rigidity = 90e3 / (pi * 150**2), 205_000 * 1000 / 10.92
    moment = 3.3 * pressure * 150**2 / 16
    assert profile.deflection_mm[0] == approx(5.3 / 1.3 * pressure * 150**4 / (64 * rigidity), rel=1e-4)
    assert (profile.radial_moment_n[0], profile.hoop_moment_n[0]) == approx((moment, moment), rel=1e-4)
    assert (profile.von_mises_mpa[0], sheet["σ_VM"]) == approx((0.06 * moment, 0.06 * moment), rel=1e-4)
    assert max(abs(profile.shear_n_mm)) == approx(90e3 / (pi * 300), rel=1e-4)
    assert profile.radius_mm[-1] == approx(150.001)


def test_a_ring_load_passes_whole_through_the_wings_root():
    sheet = sheet_with(a=300, b=150, t_w=30, P=900)
    profile = bending.along_radius(sheet, bending.bend_by_ring_load(sheet, "helical"))
    assert profile.shear_n_mm[0] == approx(900e3 / (pi * 300))
    assert profile.radial_moment_n[0] < 0
    assert (profile.radius_mm[-1], profile.radial_moment_n[-1]) == approx((300, 0), abs=1e-6)


def test_the_step_that_equals_a_trapezoid_is_its_mean_over_the_wing():
    mean = quad(lambda r: (0.8 - 0.6 * (r - 150) / 150) * r, 150, 300)[0] / ((300**2 - 150**2) / 2)
    result = kuicalc.wing(attachment="end-plate", load_kn=500, reaction=(1, 0.8, 0.2), **SIZES)
    assert result.equivalent_lambda == approx(mean)


@pytest.mark.parametrize(
    ("attachment", "length"), [("end-plate", 2.5 * 60), ("slotted", 5 * 60 + 30), ("helical", 330 + 600)]
)
def test_the_length_of_wall_that_a_wing_bends(attachment, length):
    """√(b·t) is 60 mm."""
    assert sheet_with(b=300, t_0=12, t_w=30).calculate(wall.BENT_LENGTH[attachment]) == approx(length)


def junction(attachment, wall_mm, **changes):
    _, sheet = loaded("ultimate", attachment, **changes)
    wall.enter_wall(sheet, wall_mm, 235, 0)
    wall.capacity_kn(sheet, attachment, "ultimate")
    return sheet


def test_a_thin_wing_on_a_thick_wall_hinges_at_its_root():
    """Virtual work on a cone: the hinge round the pipe and the hoops, against the pressure on the ring."""
    sheet = junction("helical", 40, thickness_mm=12)
    work = 2 * pi * 150 * 325 * 12**2 / 4 * (1 + log(2))
    pressure = work / quad(lambda r: 2 * pi * r * (r - 150), 150, 300)[0]
    assert sheet["P_b"] == approx(pressure * pi * 300**2 / 1e3)
    assert sheet["P_n"] == approx(235 * pi * (150**2 - 110**2) / 0.75 / 1e3)


def test_a_thick_end_plate_gives_its_junction_its_whole_plastic_moment():
    sheet = junction("end-plate", 6)
    hinge = 235 * 6**2 / 4 * (1 + 2 * 30 / sqrt(147 * 6))
    assert sheet["m_j"] == approx(hinge + (1 + log(2)) * 325 * 30**2 / 4)


def test_an_end_plates_fillet_weld():
    """Its throat of 10/√2 goes round the pipe, and takes the load in shear."""
    assert weld("long", "end-plate", weld_leg_mm=10)[0] == approx(sqrt(3) * 900e3 / (pi * 300 * 7.071068))


def test_steel_has_no_safety_factor_at_ultimate():
    assert weld("ultimate")[1] == 325


@pytest.mark.parametrize("attachment", ["helical", "slotted"])
def test_the_moment_at_the_root_of_a_wing_on_the_pipes_side(attachment):
    """The textbook's clamped ring, at a/b = 2."""
    share = (83.2 * log(2) - 30.4 + 0.7 + 4.8) / 5.9 / 32
    _, sheet = loaded("long", attachment)
    assert sheet["M_b"] == approx(share * 900e3 / pi)
    assert sheet["r"] == approx(150)


@pytest.mark.parametrize(("thickness", "is_thick"), [(50, False), (51, True)])
def test_a_wing_should_project_by_three_times_its_thickness(thickness, is_thick):
    assert bool(warnings_of(loaded(thickness_mm=thickness)[1])) == is_thick


def test_the_plates_deflection_is_the_double_integral_of_its_curvature():
    """A clamped ring under a trapezoid has w″ = (Mr - ν·Mθ)/(D(1 - ν²)), and no slope at its root."""
    _, sheet = loaded("long", "helical", reaction="trapezoid")
    found = bending.along_radius(
        sheet, bending.bend_by_reaction(sheet, "helical", reaction.Reaction(1, 1, 0))
    )
    curvature = (0.3 * found.hoop_moment_n - found.radial_moment_n) / (205_000 * 30**3 / 12)
    slope = cumulative_trapezoid(curvature, found.radius_mm, initial=0)
    assert found.deflection_mm == approx(cumulative_trapezoid(slope, found.radius_mm, initial=0), abs=1e-3)


@pytest.mark.parametrize("wall_mm", [4, 30])
def test_under_a_narrow_wing_the_plate_inside_the_pipe_turns_the_junction(wall_mm):
    """A cone in the bore takes q·r²/6 a millimetre. The junction resists it, unless the plate hinges first."""
    sheet = junction("end-plate", wall_mm, diameter_mm=320, thickness_mm=12)
    inward = (150 - wall_mm) ** 2 / 6
    outward = quad(lambda r: r * (r - 150 + wall_mm / 2), 150, 160)[0] / 150
    pressure = min(sheet["m_j"] / (inward - outward), 1.5 * 325 * 12**2 / 4 / inward)
    assert sheet["P_2"] == approx(pressure * pi * 160**2 / 1e3)

"""The solid model's constants, its materials at one point, and the balance of a push. Tension is positive here."""

from dataclasses import replace
from math import cos, pi, sin, sqrt

import numpy as np
import pytest
from pytest import approx

from kuicalc.mechanics.fem.concrete import Concrete, Reinforced
from kuicalc.mechanics.fem.cone import fitted
from kuicalc.mechanics.fem.material import Elasticity
from kuicalc.mechanics.fem.mesh import Block
from kuicalc.mechanics.fem.push import Push
from kuicalc.mechanics.fem.settings import Settings
from kuicalc.mechanics.fem.specimen import Specimen
from kuicalc.mechanics.fem.steel import Steel

LAW = Settings(compaction=False).law(20)  # E = 21,000, and it cracks at 2
SIZES, RADIUS = np.array([[10.0], [30.0]]), np.array([100.0])
HEAD = Specimen(100, 12, 24, (60, 120), (Block("concrete", 0, 120, 0, 100),), 0.002, 9, 10, is_cap=True)


def column(*values):
    return np.array(values, dtype=float)[:, None]


def settled(material, strain, passes=10):
    """The stress once the values that lag have caught up."""
    for _ in range(passes):
        stress = material.stress(strain)
        material.catch_up()
    return stress[:, 0]


def test_the_concretes_modulus_goes_with_the_root_of_its_strength():
    assert Settings().law(45).modulus_mpa == approx(21_000 * 1.5)


def test_the_extension_cone_meets_mohr_coulomb_in_triaxial_extension():
    """For φ = 30° and c = 1, two equal pressures of 6 + 2√3 fail with 2 on the third axis."""
    slope, strength = fitted("extension", 30)
    pressure = 6 + 2 * sqrt(3)
    assert (pressure - 2) / sqrt(3) - slope * (2 * pressure + 2) == approx(strength)


@pytest.mark.parametrize(("axis", "band"), [(0, 10), (1, 30), (2, 2 * pi * 100 / 8)])
def test_a_crack_spends_its_energy_over_the_elements_size_across_it(axis, band):
    """Half of the strength is left at an opening of Gf/ft. A radial crack has an eighth of the circle."""
    strain = np.full((4, 1), -0.2 / 21_000) * column(1, 1, 1, 0)
    strain[axis] = 1 / 21_000 + 0.073 * 20**0.18 / 2 / band
    material = Concrete(LAW, SIZES, RADIUS)
    material.stress(strain / 1000)  # the crack's direction is that of the step before
    material.commit()
    assert settled(material, strain)[axis] == approx(1, rel=1e-3)


def test_the_sources_concrete_softens_at_ten_times_its_modulus():
    strain = column(2.1, -0.2, -0.2, 0) / 21_000
    material = Concrete(replace(LAW, softening="source"), SIZES, RADIUS)
    assert settled(material, strain, passes=120)[0] == approx(2 - 10 * 0.1, rel=1e-3)


@pytest.mark.parametrize("angle", [0.4, -1.1])
def test_a_crack_lies_across_the_stretch_and_keeps_its_weakness(angle):
    c, s = cos(angle), sin(angle)
    stretch = column(c * c, s * s, 0, sqrt(2) * s * c)
    material = Concrete(LAW, SIZES, RADIUS)
    for size in (0.05, 1e-5):
        material.begin(1)
        settled(material, size * stretch)
        material.commit()
        assert material.fields()["crack_angle"] == approx([angle])
    material.begin(1)
    assert material.stress(1e-4 * stretch)[:, 0] @ stretch == approx([0.02], rel=1e-3)


def test_plastic_strain_adds_up_in_pure_shear():
    """With no friction the concrete yields at a shear of Fc/√3, and its equivalent strain is γp/√3."""
    law = replace(LAW, friction_deg=0, dilation_deg=0, cracking="none")
    material, elastic = Concrete(law, SIZES, RADIUS), 20 / sqrt(3) / 8750
    for slip in (0.004, 0.006):
        settled(material, column(0, 0, 0, slip / sqrt(2)))
        material.commit()
    assert material.fields()["plastic_strain"] == approx([(0.006 - elastic) / sqrt(3)])
    assert material.stress(column(0, 0, 0, (0.006 - elastic) / sqrt(2))) == approx(np.zeros((4, 1)), abs=1e-9)


def test_bars_that_have_yielded_unload_elastically():
    """One per cent of radial bars, which yield at a strain of 0.002, are shortened by 0.003 and then eased."""
    law = replace(LAW, fc_mpa=2000)
    plain, barred = Concrete(law, SIZES, RADIUS), Reinforced(law, SIZES, RADIUS, column(0.01, 0), 2e5, 400)
    for strain, stress, stiffness in ((-0.003, -4, 0), (-0.0015, -1, 2000)):
        added = barred.stress(column(strain, 0, 0, 0)) - plain.stress(column(strain, 0, 0, 0))
        assert added[0, 0] == approx(stress)
        assert (barred.tangent() - plain.tangent())[0, 0, 0] == approx(stiffness)
        barred.commit()


def test_hardening_steel_in_shear_is_two_springs_in_series():
    """The slope of 3000 against plastic strain is 1000 in shear."""
    material = Steel(1, Elasticity.of(208_000, 0.3), [(0, 300), (0.1, 600)])
    material.stress(column(0, 0, 0, 0.02))
    assert material.tangent()[3, 3, 0] / 2 == approx(1 / (1 / 80_000 + 1 / 1000))


@pytest.mark.parametrize(
    ("rings", "size"),
    [
        ({}, 12 / 12),
        ({"inner_rings_mm": (80,)}, 9 / 3),
        ({"outer_rings_mm": (80,)}, 9 / 9),
        ({"inner_rings_mm": (80,), "ring_thickness_mm": 16}, 12 / 3),
    ],
)
def test_the_smallest_element_follows_the_wall_or_the_ring(rings, size):
    assert replace(HEAD, **rings).finest_mm == approx(size)


def test_a_push_is_shared_by_the_end_the_rings_and_friction():
    push = Push(replace(HEAD, outer_rings_mm=(75,)), Settings(mesh_scale=4, steps=5)).finish()
    last = push.curve[-1]
    assert push.is_complete and push.is_rising
    assert (push.curve[0], last.displacement_mm) == ((0, 0, 0, 0, 0), approx(0.002))
    assert min(last.end_kn, last.rings_kn) > 0.1 * last.load_kn > 0
    assert last.end_kn + last.rings_kn + last.friction_kn == approx(last.load_kn, rel=0.01)
    # The stress in the pipe's top row of elements adds up to the load.
    mesh = push.model.mesh
    top = mesh.is_steel & (mesh.centres[:, 1] == mesh.centres[:, 1].max())
    areas = 2 * pi * mesh.centres[top, 0] * mesh.sizes[top, 0]
    assert -push.snapshots[-1].fields["stress_zz_mpa"][top] @ areas == approx(1e3 * last.load_kn, rel=0.02)

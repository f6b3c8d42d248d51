"""The solver against closed forms. Tension is positive here."""

from dataclasses import replace
from math import log, pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import minimize

from kuicalc.core.errors import NoSolution
from kuicalc.mechanics.fem import cracks
from kuicalc.mechanics.fem.averaging import Average
from kuicalc.mechanics.fem.concrete import Concrete, Reinforced
from kuicalc.mechanics.fem.cone import Cone, fitted
from kuicalc.mechanics.fem.contact import Contact
from kuicalc.mechanics.fem.element import Elements
from kuicalc.mechanics.fem.material import Elasticity
from kuicalc.mechanics.fem.mesh import Block, Grading, build_mesh, pressure_loads
from kuicalc.mechanics.fem.settings import Settings
from kuicalc.mechanics.fem.solver import Model, Part, Solver
from kuicalc.mechanics.fem.steel import Steel

E, NU = 205_000, 0.3
STEEL = Elasticity.of(E, NU)
FC, EC = 20, 21_000
LAW = Settings(compaction=False).law(FC)


def steel_part(mesh, strength=1e9, which=None):
    which = np.arange(len(mesh.elements)) if which is None else np.flatnonzero(which)
    return Part(
        which, Elements(mesh.nodes, mesh.elements[which]), Steel(4 * len(which), STEEL, [(0, strength)])
    )


def model(mesh, parts, *holds, **more):
    """Each hold is a test of r and z, an axis, and a movement."""
    moves = {2 * node + axis: move for test, axis, move in holds for node in mesh.nodes_where(test)}
    return Model(mesh, parts, np.array(list(moves)), np.array(list(moves.values()), dtype=float), **more)


def last(solver, steps):
    return list(solver.follow(steps, first=1 if steps == 1 else 0.05))[-1]


def test_a_distorted_patch_carries_a_uniform_stress():
    mesh = build_mesh([Block("steel", 0, 40, 0, 40)], [], [], Grading(10, 0, 10))
    inside = mesh.nodes_where(lambda r, z: (r % 40 > 0) & (z % 40 > 0))
    mesh.nodes[inside] += np.random.default_rng(1).uniform(-3, 3, (len(inside), 2))
    exact = mesh.nodes * [2e-4, -5e-4]
    held = np.setdiff1d(np.arange(mesh.nodes.size), [2 * inside, 2 * inside + 1])
    step = last(Solver(Model(mesh, [steel_part(mesh)], held, exact.ravel()[held]), tolerance=1e-10), 1)
    assert step.displacement == approx(exact.ravel(), abs=1e-10)
    lame, shear = E * NU / (1 + NU) / (1 - 2 * NU), E / 2 / (1 + NU)
    expected = lame * -1e-4 * np.array([1, 1, 1, 0]) + 2 * shear * np.array([2e-4, -5e-4, 2e-4, 0])
    assert np.abs(step.stresses[0].T - expected).max() < 1e-6


def cylinder(strength, expansion):
    """In plane strain, radii 100 and 200. Returns the pressure that expands the bore by this much."""
    mesh = build_mesh([Block("steel", 100, 200, 0, 5)], [], [], Grading(5, 0, 5))
    holds = (lambda r, z: r > 0, 1, 0), (lambda r, z: r == 100, 0, expansion)
    step = last(Solver(model(mesh, [steel_part(mesh, strength)], *holds), tolerance=1e-8), 10)
    return step.forces[2 * mesh.nodes_where(holds[1][0])].sum() / (2 * pi * 100 * 5)


def test_thick_cylinder_elastic():
    assert cylinder(1e9, 0.01) == approx(0.01 * E * 3 / (100 * (1 + NU) * (1 - 2 * NU + 4)), rel=1e-3)


def test_thick_cylinder_at_collapse():
    assert cylinder(300, 5) == approx(2 / sqrt(3) * 300 * log(2), rel=1e-3)


def test_a_smooth_punch_reaches_a_flat_limit():
    mesh = build_mesh(
        [Block("steel", 0, 500, 0, 500), Block("steel", 0, 100, 0, 500)], [100], [500], Grading(2, 0.3, 80)
    )
    holds = [
        (lambda r, z: (r == 0) | (r == 500), 0, 0),
        (lambda r, z: z == 0, 1, 0),
        (lambda r, z: (z == 500) & (r <= 100), 1, -12),
    ]
    steps = list(Solver(model(mesh, [steel_part(mesh, 200)], *holds)).follow(20))
    punch, base = (2 * mesh.nodes_where(hold[0]) + 1 for hold in holds[:0:-1])
    pressures = [
        -step.forces[punch].sum() / (pi * 100**2) / 100 for step in steps
    ]  # over c, half the yield stress
    assert 5.69 < pressures[-1] < 5.69 * 1.15
    assert pressures[-1] == approx(pressures[-8], rel=0.005)
    assert steps[-1].forces[base].sum() == approx(-steps[-1].forces[punch].sum(), rel=1e-3)


@pytest.mark.parametrize(("pull", "expected"), [(0.5, 0.6), (-0.5, -0.6)])
def test_a_plug_slides_at_mu_times_the_pressure(pull, expected):
    mesh = build_mesh(
        [Block("concrete", 0, 50, 0, 40), Block("steel", 50, 60, 0, 40)], [], [], Grading(10, 0, 10)
    )
    parts = [steel_part(mesh, which=mesh.is_steel), steel_part(mesh, which=~mesh.is_steel)]
    holds = [
        (lambda r, z: r < 45, 1, 0),
        (lambda r, z: r == 0, 0, 0),
        (lambda r, z: r == 60, 0, -0.01),
        (lambda r, z: r == 60, 1, pull),
    ]
    built = model(mesh, parts, *holds, contact=Contact(mesh.faces, 0.6, 1e5))
    step = last(Solver(built, passes=10, tolerance=1e-6), 10)
    pressed = built.contact.forces(step.displacement)[: len(mesh.faces.area), 0].sum()
    assert step.forces[2 * mesh.nodes_where(holds[3][0]) + 1].sum() == approx(-expected * pressed, rel=1e-4)
    assert pressed < -1e4


def test_parts_that_are_pulled_apart_carry_nothing():
    mesh = build_mesh(
        [Block("concrete", 0, 50, 0, 20), Block("steel", 0, 50, 20, 40)], [], [], Grading(10, 0, 10)
    )
    parts = [steel_part(mesh, which=mesh.is_steel), steel_part(mesh, which=~mesh.is_steel)]
    for move, stress in ((-0.01, -0.01 / (40 / E + 1e-6)), (0.01, 0)):
        holds = (lambda r, z: z == 0, 1, 0), (lambda r, z: r == 0, 0, 0), (lambda r, z: z == 40, 1, move)
        step = last(
            Solver(model(mesh, parts, *holds, contact=Contact(mesh.faces, 0.6, 1e6)), tolerance=1e-5), 1
        )
        assert step.stresses[1][1] == approx(stress, abs=1e-3)


def test_a_load_beyond_collapse_ends_in_no_solution():
    mesh = build_mesh([Block("steel", 0, 10, 0, 10)], [], [], Grading(10, 0, 10))
    loads = pressure_loads(mesh, 0, lambda r: 400 + 0 * r)
    built = model(
        mesh, [steel_part(mesh, 300)], (lambda r, z: z == 10, 1, 0), (lambda r, z: r == 0, 0, 0), loads=loads
    )
    shares = []
    with pytest.raises(NoSolution):
        shares.extend(step.share for step in Solver(built).follow(5))
    assert shares[-1] == approx(0.75, rel=0.002)


def path(material, strains, confinement=0.0, axis=1):
    """Drive one component of one point, with the other normal stresses held. Yields strain and stress."""
    strain, others = np.zeros((4, 1)), [other for other in range(3) if other != axis]
    for value in strains:
        strain[axis] = value
        material.begin(0.0)
        for _ in range(200):
            stress = material.stress(strain)
            material.catch_up()
            if np.abs(
                unbalance := material.stress(strain)[others, 0] - confinement
            ).max() < 1e-8 and np.allclose(stress, material.stress(strain), atol=1e-8):
                break
            strain[others, 0] -= np.linalg.solve(
                material.tangent()[np.ix_(others, others)][:, :, 0] + 1e-3 * np.eye(2), unbalance
            )
        material.commit()
        yield strain[:, 0].copy(), stress[:, 0]


def concrete(size=50.0, **changes):
    return Concrete(replace(LAW, **changes), np.full((2, 1), size), np.array([100.0]))


def test_steel_hardens_along_its_curve_and_unloads_elastically():
    material = Steel(1, STEEL, [(0, 300), (0.01, 300), (0.05, 420)])
    strains = [0.001, 0.005, 0.03 + 360 / E, 0.2, 0.199]
    assert [stress[1] for _, stress in path(material, strains)] == approx([205, 300, 360, 420, 215])


@pytest.mark.parametrize("confinement", [0, 5])
@pytest.mark.parametrize("dilation", [0, 10, 30])
def test_triaxial_compression_is_mohr_coulombs(confinement, dilation):
    *_, (before, _), (strain, stress) = path(
        concrete(dilation_deg=dilation), np.linspace(0, -0.004, 21)[1:], -confinement
    )
    assert stress[1] == approx(-FC - 3 * confinement, rel=1e-5)
    sine, flow = np.sin(np.radians(dilation)), strain - before
    assert flow[:3].sum() / -flow[1] == approx(2 * sine / (1 - sine), abs=1e-3)


def test_the_named_fits_are_the_sources():
    alpha, factor = fitted("plane-strain", 20)
    cohesion = Settings(concrete="source").law(9.75).cohesion_mpa
    assert (alpha, sqrt(3) * factor * cohesion) == approx((0.112, 5.44), rel=2e-3)
    assert (fitted("plane-strain", 30)[0], fitted("compression", 30)[0]) == approx((0.160, 0.231), rel=2e-3)


@pytest.mark.parametrize("dilation", [10, 30])
def test_the_apex(dilation):
    material = concrete(cracking="none", dilation_deg=dilation)
    for _ in range(30):
        stress = material.stress(np.array([[0.01], [0.011], [0.01], [0.0005]]))
        material.catch_up()
    assert stress[:, 0] == approx([FC / 2] * 3 + [0], abs=1e-6)  # c·cot φ


def test_pores_collapse_under_pressure():
    bulk, material = EC / 1.8, concrete(compaction=True, crushing_ratio=1, compaction_ratio=10)
    for pressure, lost in ((15, 0), (60, 0.2), (30, 0.2)):
        assert material.stress(np.array([[-1], [-1], [-1], [0]]) * (pressure / bulk + lost) / 3)[
            :3, 0
        ] == approx(-pressure)
        material.commit()


@pytest.mark.parametrize("size", [10, 80])
def test_a_crack_takes_the_same_energy_in_any_element(size):
    energy = 0.073 * FC**0.18
    strains = np.append(np.linspace(0, 2 / EC, 3), np.linspace(2 / EC, energy / size, 60)[1:])
    stresses = [stress[1] for _, stress in path(concrete(size), strains)]
    assert max(stresses) == approx(FC / 10)
    assert np.trapezoid(stresses, strains) * size == approx(energy, rel=0.005)


def test_the_sources_softening_slope():
    strains = 2 / EC * np.array([1, 1.05, 1.2])
    assert [stress[1] for _, stress in path(concrete(softening="source"), strains)][::2] == approx([2, 0.02])


def test_a_crack_keeps_its_share_of_shear_stiffness_and_shuts_again():
    material = concrete()
    *_, (strain, _) = path(material, [0.0002, 0.01])
    material.begin(0.0)
    sheared = material.stress((strain + np.array([0, 0, 0, 1e-4]))[:, None])
    assert sheared[3, 0] == approx(0.05 * EC / 1.2 * 1e-4)
    assert next(path(material, [-0.0003]))[1][1] == approx(-0.0003 * EC)


def test_bars_carry_a_cracked_hoop():
    material = Reinforced(LAW, np.full((2, 1), 50.0), np.array([100.0]), np.array([[0.0], [0.01]]), E, 345)
    *_, (_, stress) = path(material, [0.001, 0.02], axis=2)
    assert stress[2] == approx(0.01 * 345 + 0.02)


@pytest.mark.parametrize("seed", range(30))
def test_the_return_with_cracks_is_the_closest_admissible_stress(seed):
    rng, elasticity = np.random.default_rng(seed), Elasticity.of(1.0, 0.2)
    strain, tension, slip, slope = (
        3 * rng.normal(size=(4, 1)),
        rng.uniform(0, 0.1, (3, 1)),
        rng.choice([0.05, 1e9]),
        rng.uniform(0, 0.25),
    )
    cone, strength = Cone(elasticity, slope), np.array([0.4])
    found = cracks.respond(cone, strain, cracks.Limits(tension, np.array([slip]), strength)).stress[:, 0]
    best = minimize(
        lambda s: s @ (elasticity.strain(s[:, None]) / 2 - strain)[:, 0] + s[3] ** 2 / (2 * slip),
        [-0.1, -0.2, -0.3, 0.01],
        constraints={
            "type": "ineq",
            "fun": lambda s: np.append(tension[:, 0] - s[:3], -cone.excess(s[:, None], strength)),
        },
        tol=1e-13,
    )
    assert found == approx(best.x, abs=2e-4)


@pytest.mark.parametrize("cracking", ["fixed", "rotating"])
def test_the_tangent_is_the_slope_of_the_stress(cracking):
    rng, points = np.random.default_rng(0), 500
    material = Concrete(
        Settings(cracking=cracking).law(FC), np.full((2, points), 20.0), np.full(points, 100.0)
    )
    material.stress(first := 2e-3 * rng.normal(size=(4, points)))
    material.commit()
    material.begin(0.0)
    strain, nudge = first + 2e-3 * rng.normal(size=(4, points)), 1e-7 * rng.normal(size=(4, points))
    stress = material.stress(strain)
    predicted = np.einsum("ijm,jm->im", material.tangent(), nudge)
    assert np.percentile(np.abs(material.stress(strain + nudge) - stress - predicted), 99) < 1e-3 * EC * 1e-7


def test_averaging_damps_a_wave_as_the_closed_form_does():
    mesh = build_mesh([Block("concrete", 50, 52, 0, 40)], [], [], Grading(0.25, 0, 0.25))
    elements = Elements(mesh.nodes, mesh.elements)
    wave = np.cos(pi / 10 * elements.positions[:, :, 1].ravel())
    assert Average(elements, 3)(7 + wave) == approx(7 + wave / (1 + (3 * pi / 10) ** 2), abs=2e-3)


def test_concrete_beside_a_punch_is_not_tied_to_that_under_it():
    """A node shared at the corner would widen the punch by an element, whose size then sets the load."""
    blocks = [Block("concrete", 0, 100, 0, 100), Block("steel", 40, 60, 50, 120)]
    mesh = build_mesh(blocks, [], [], Grading(10, 0, 10))
    faces = mesh.faces
    assert sorted(map(tuple, mesh.nodes[faces.steel[faces.is_slit]])) == [(40, 50), (60, 50)]
    assert faces.area[faces.axis == 1].sum() == approx(pi * (60**2 - 40**2))
    assert not set(faces.concrete[faces.axis == 1]) & set(mesh.elements[mesh.centres[:, 1] > 50].ravel())

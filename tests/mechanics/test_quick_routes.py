"""The solver's short cuts give what the long way gives."""

from dataclasses import replace
from math import inf

import numpy as np
import pytest
from pytest import approx

from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import by_lane
from kuicalc.mechanics.lateral import assembly, condensation, held
from kuicalc.mechanics.lateral.beam import Beam, Length
from kuicalc.mechanics.lateral.pushover import Pushover
from kuicalc.mechanics.lateral.rigid_floor.shear import share_shear
from kuicalc.mechanics.lateral.rigid_floor.translation import Floor
from kuicalc.mechanics.lateral.springs import Springs, cell_edges, mesh
from kuicalc.mechanics.section import parts, states
from kuicalc.mechanics.section.backbone import Backbone
from kuicalc.mechanics.section.parts import BarCircle, Law, Ring
from kuicalc.mechanics.section.ramps import Ramps

EI = 1.5e5
SECTION = (
    Ring(800, 300, Law.concrete(25_000, 30), 1e-4),
    BarCircle.of(11, 640, 507, Law.steel(205_000, 345), -2e-4),
)


def piles(count, may_yield):
    """Piles that differ in length, tip, joint and axial force. Each has a weak layer deep down."""
    found = []
    for number in range(count):
        depth = mesh([0, 18 + number % 3 * 4], 0.1)
        share = np.diff(cell_edges(depth))
        limit = (40 + 60 * depth) * share * np.where(abs(depth - 11) < 1, 0.02, 1)
        bed = Springs(depth, 6e3 * share, limit, 3.16, (), Sheet())
        beam = Beam(
            bed, np.full(len(depth) - 1, EI), [3e5, 0.0, inf][number % 3], axial_kn=150.0 * number - 300
        )
        if may_yield:
            law = Backbone(np.array([0, 500 / EI, 0.02]), np.array([0, 500, 700 + 20.0 * number]))
            beam = replace(beam, lengths=(Length(0, len(depth) - 1, law),), joint_knm=450.0)
        found.append(replace(beam, tip=["pinned", "free", "fixed", "pinned"][number % 4]))
    return found


@pytest.fixture
def the_long_way(monkeypatch):
    """Counts the cuts that held and that did not, until it is called to solve all piles whole and together."""
    linear, are_linear = [], condensation.Tails.are_linear
    monkeypatch.setattr(
        condensation.Tails, "are_linear", lambda *a: linear.append(are_linear(*a)) or linear[-1]
    )
    monkeypatch.setattr(assembly, "_MOST_NODES", 2500)

    def switch():
        monkeypatch.setattr(condensation, "_LEAST_SPARED", inf)
        monkeypatch.setattr(held, "_LEAST_SPARED", inf)
        monkeypatch.setattr(assembly, "_MOST_NODES", 10**6)
        return set(linear)

    return switch


def assert_alike(ones, others):
    for one, other in zip(ones, others, strict=True):
        assert one.head_shear_kn == approx(other.head_shear_kn, rel=1e-5)
        for key in ("displacement_m", "moment_knm", "shear_kn", "soil_kn"):
            expected = getattr(other, key)
            assert getattr(one, key) == approx(expected, abs=1e-5 * np.abs(expected).max())


@pytest.mark.parametrize(("shear_kn", "is_linear"), [(400, True), (4500, False)])
def test_a_shear_is_shared_alike_with_the_tails_cut_off(the_long_way, shear_kn, is_linear):
    quick = share_shear(piles(16, False), [1] * 16, shear_kn)
    assert the_long_way() == {is_linear}
    assert_alike(quick, share_shear(piles(16, False), [1] * 16, shear_kn))


def test_a_pushover_is_the_same_with_tails_cut_off_and_balanced_piles_left_out(the_long_way):
    def pushed():
        pushover = Pushover(Floor(piles(16, True), [1] * 16), 3000, 0.4)
        return pushover.shear_kn, pushover.end, [deflection for deflection, _ in pushover.carried]

    shears, end, deflections = pushed()
    assert the_long_way() == {True, False}
    long = pushed()
    assert (shears, end) == (approx(long[0], rel=1e-6), long[1])
    assert_alike(deflections, long[2])


def test_a_section_has_the_same_forces_on_arrays():
    strain, curvature = np.random.default_rng(1).uniform([-4e-3, 0], [4e-3, 2e-5], (200, 2)).T
    curvature[:20] = 0
    force, slope, moment = Ramps(SECTION).forces(strain, curvature)
    each = [parts.forces(SECTION, *plane) for plane in zip(strain.tolist(), curvature.tolist(), strict=True)]
    assert np.column_stack([force, moment]) == approx(np.array(each), rel=1e-9, abs=1e-3)
    assert slope == approx(
        (Ramps(SECTION).forces(strain + 1e-10, curvature)[0] - force) / 1e-10, rel=1e-3, abs=1e4
    )


def test_a_batch_of_sections_has_each_ones_roots_and_refusals():
    def moment(axial_n):
        return states.at_crushing(SECTION, axial_n, 400, 0.003).moment

    forces = np.linspace(-2.5e6, 16e6, 60).tolist()
    together, apart = by_lane(moment, forces), [by_lane(moment, [force])[0] for force in forces]
    assert 5 < sum(isinstance(one, Exception) for one in apart) < 20
    for one, other in zip(together, apart, strict=True):
        assert one.reason == other.reason if isinstance(other, Exception) else one == approx(other, rel=1e-10)

"""What the checks read off a pile on springs, against Chang's and Euler's closed forms."""

from math import atan, cos, exp, inf, pi, sin, sqrt

import numpy as np
import pytest
from mechanics.builders import ground_of
from pytest import approx

from kuicalc.core.formula import Coefficients, Sheet
from kuicalc.mechanics.lateral.beam import Beam, Length
from kuicalc.mechanics.lateral.buckling import buckling_load_kn
from kuicalc.mechanics.lateral.pushover import Pushover
from kuicalc.mechanics.lateral.rigid_floor.shear import share_shear
from kuicalc.mechanics.lateral.rigid_floor.translation import Floor
from kuicalc.mechanics.lateral.softened import share_on_softened_springs
from kuicalc.mechanics.lateral.soil import Position
from kuicalc.mechanics.lateral.springs import Springs, build_springs, cell_edges, mesh
from kuicalc.mechanics.section.backbone import Backbone

EI, BED, BETA = 1e5, 25_000, 0.5  # β⁴ = BED/4EI
DEPTH = mesh([0, 20], 0.05)
BENDING = np.full(len(DEPTH) - 1, EI)


def pile(head_knm_rad, bed=BED, stiffest=1.0, **keys):
    springs = Springs(DEPTH, bed * np.diff(cell_edges(DEPTH)), None, stiffest, (), Sheet())
    return Beam(springs, BENDING, head_knm_rad, **keys)


def in_ground(**values):
    """A fixed-headed pile 500 mm wide, on nonlinear springs."""
    ground = ground_of((30, "clay", 10, values))
    return Beam(build_springs(Coefficients(), ground, DEPTH, [(0, 20, 500)], Position(), True), BENDING, inf)


def chang_m(depth, shear, fixity):
    x = BETA * depth
    return shear / (4 * EI * BETA**3) * exp(-x) * ((2 - fixity) * cos(x) + fixity * sin(x))


@pytest.mark.parametrize(
    ("beam", "load"),
    [
        (pile(inf, bed=0), pi**2 * EI / 40**2),
        (pile(inf, bed=0, tip="fixed"), pi**2 * EI / 20**2),
        (pile(0.0, stiffest=3.16), sqrt(BED * EI)),
    ],
    ids=["pinned tip", "fixed tip", "free head on springs"],
)
def test_the_buckling_load_with_the_head_free_to_sway(beam, load):
    assert buckling_load_kn(beam) == approx(load, rel=1e-3)


def test_the_shear_along_a_pile():
    (found,) = share_shear([pile(inf)], [1], 100)
    assert abs(found.shear_kn) == approx(abs(100 * np.exp(-BETA * DEPTH) * np.cos(BETA * DEPTH)), abs=0.05)


def test_a_small_displacement_meets_springs_316_times_as_stiff():
    """Under 1 mm the factor has reached its cap, so the pile is linear. Its stiffness goes with k^(3/4)."""
    (found,) = share_shear([in_ground(kh_kn_m3=2 * BED, qu_kpa=2000)], [1], 50)
    assert found.displacement_m[0] == approx(chang_m(0, 50, 1) / 3.16**0.75, rel=1e-3)


@pytest.mark.parametrize(("shear", "factor"), [(50, 3.16), (-2000 * 0.5**0.75, 0.5)])
def test_springs_that_follow_the_heads_displacement(shear, factor):
    """In the second case the head moves by 4 cm, which halves the springs."""
    _, (found,) = share_on_softened_springs(
        [pile(inf)], lambda beams: share_shear(beams, [1], shear), shear, 3.16
    )
    assert found.displacement_m[0] == approx(chang_m(0, shear, 1) / factor**0.75, rel=1e-3)


def test_a_table_of_p_against_y_starts_with_its_first_slope():
    springs = in_ground(py_table=((10, 500), (30, 600))).springs
    assert springs.initial_kn_m.sum() == approx(50_000 * 0.5 * 20)


def demands(head_knm_rad, shear, joint_knm=inf):
    """On the second of two like piles, whose bodies stay elastic."""
    body = (Length(0, len(DEPTH) - 1, Backbone.elastic_plastic(EI, 2000)),)
    beams = [pile(head_knm_rad, lengths=body, joint_knm=joint_knm)] * 2
    return Pushover(Floor(beams, [1, 1]), 2 * shear, 0.5).carried[1][1]


@pytest.mark.parametrize(
    ("spring", "joint_knm", "fixity"),
    [(inf, inf, 1), (150_000, inf, 0.75), (150_000, 100, 0.5)],
    ids=["fixed", "elastic joint", "yielded joint"],
)
def test_the_heads_rotation_shear_span_and_chord(spring, joint_knm, fixity):
    """Under 200 kN, a fixed head takes 200 kN·m. The span ends where the moment first passes zero."""
    found = demands(spring, 200, joint_knm)
    turn, span = 200 * (1 - fixity) / (2 * EI * BETA**2), atan(fixity / (2 - fixity)) / BETA
    chord = (chang_m(0, 200, fixity) - chang_m(span, 200, fixity)) / span - turn
    assert (found.joint_rad, found.span_m, found.chord_rad) == approx((turn, span, chord), rel=5e-3)
    assert found.length_knm == approx([200 * fixity], rel=5e-3)


def test_a_joint_past_its_strength_reads_above_it():
    """It has turned by 0.002 rad, three times the rotation at its strength of 100 kN·m."""
    assert demands(150_000, 200, 100).joint_knm == approx(300, rel=0.03)


def test_a_pinned_head_turns_freely():
    assert demands(0.0, 200).joint_rad == approx(200 / (2 * EI * BETA**2), rel=2e-3)


def test_each_length_of_each_pile_has_its_own_largest_moment():
    """A pinned pile takes half of a fixed one's shear, and its moment grows down to π/4β. Lengths meet at 1 and 5 m."""
    curve = Backbone.elastic_plastic(EI, 2000)
    lengths = tuple(Length(first, last, curve) for first, last in ((0, 20), (20, 100), (100, len(DEPTH) - 1)))
    beams = [pile(head, lengths=lengths) for head in (0.0, 0.0, inf)]
    carried = Pushover(Floor(beams, [1, 1, 1]), 400, 0.5).carried
    pinned = [200 * exp(-x) * sin(x) for x in (0.5, pi / 4, 2.5)]
    fixed = [200 * exp(-x) * abs(cos(x) - sin(x)) for x in (0, 0.5, 2.5)]
    found = np.array([one.length_knm for _, one in carried])
    assert found == approx(np.array([pinned, pinned, fixed]), rel=2e-3)

"""The usual layouts of piles, and the outlines round them and round a column, by plane geometry."""

from math import acos, pi, sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.distance import pdist

from kuicalc.mechanics.axial.group import Group
from kuicalc.mechanics.cap import faces, layout
from kuicalc.mechanics.cap.grillage import Grillage, RigidCap, Span


@pytest.mark.parametrize(
    ("count", "neighbours", "extent"),
    [
        (2, 1, (1, 0)),
        (3, 3, (1, sqrt(3) / 2)),
        (4, 4, (1, 1)),
        (5, 4, (sqrt(2), sqrt(2))),
        (6, 7, (2, 1)),
        (7, 12, (2, sqrt(3))),
        (8, 8, (2, 2)),
        (9, 12, (2, 2)),
        (10, 13, (3, 2)),
    ],
)
def test_a_usual_layout_keeps_its_spacing_and_its_symmetry(count, neighbours, extent):
    """Three make a triangle, five a square round one, seven a hexagon round one, and eight a hollow square."""
    points = layout.usual_layout(count, 2.0)
    gaps = np.sort(pdist(points))
    assert (gaps[0], np.isclose(gaps, 2).sum()) == (approx(2), neighbours)
    assert np.ptp(points, axis=0) == approx(2 * np.array(extent))
    assert np.sort(points[:, 0]) == approx(np.sort(-points[:, 0]))


def test_a_layout_turns_anticlockwise():
    assert layout.turned(np.array([[3.0, 1.0]]), 90) == approx(np.array([[-1, 3]]))


def slab(low, high, piles=((0.0, 0.0),)):
    """Under a column of 0.8 by 0.6 m."""
    return faces.Slab(np.array(low), np.array(high), np.array([0.8, 0.6]), np.array(piles))


def test_only_piles_beyond_half_the_depth_from_the_column_punch_it():
    """With d = 1 m. Beside a corner, the distance is taken along the diagonal."""
    piles = [(0.89, 0), (0.91, 0), (-0.91, 0), (0, -0.79), (0, 0.81), (0.75, 0.65), (-0.76, -0.66)]
    assert faces.beyond_the_column(slab((-2, -2), (2, 2), piles), 1.0) == [1, 2, 4, 6]


@pytest.mark.parametrize(
    ("low", "high", "lost"),
    [
        ((-0.65, -2), (2, 2), 0.6 + acos(0.5)),
        ((-2, -2), (0.85, 2), 0.6 + acos(0.9)),
        ((-2, -0.55), (2, 0.55), 2 * (0.8 + acos(0.5))),
        ((-2, -0.2), (2, 0.25), 1.6 + pi + 2 * 0.15),
    ],
)
def test_the_columns_perimeter_is_cut_at_the_caps_edges(low, high, lost):
    """With d = 1 m it is 2.8 + π long. An edge takes one side, and part of two arcs of radius 0.5 m."""
    assert faces.column_share(slab(low, high), 1.0) == approx(1 - lost / (2.8 + pi), abs=2e-3)


def test_a_piles_perimeter_on_a_narrow_cap_is_its_longest_arc():
    """The edges cut the circle at 60° on one side and 45° on the other, which leaves two arcs of 75°."""
    cap = slab((-0.25, -2), (sqrt(0.125), 2))
    assert faces.pile_share(cap, 0, 1.0) == approx(75 / 360, abs=1e-3)


ROW, OBLONG = ((0, 0), (3, 4), (6, 8)), ((0, 0), (6, 0), (6, 2), (0, 2))


@pytest.mark.parametrize(("points", "hull"), [(ROW, (20, 0)), (OBLONG, (16, 12))])
def test_the_outline_round_a_layout(points, hull):
    """The hull, with a strip of half a pile along each side and one whole pile at the corners."""
    expected = (hull[0] + pi * 0.8, hull[1] + hull[0] * 0.4 + pi * 0.16)
    assert Group(len(points), 2, points).outline(0.8) == approx(expected)


def test_the_raft_of_a_layout_has_its_outlines_area_and_length():
    longer, shorter = Group(4, 2, OBLONG).raft_m(0.8)
    assert (2 * (longer + shorter), longer * shorter) == approx((16 + pi * 0.8, 18.4 + pi * 0.16))
    assert longer > shorter


def test_the_raft_of_a_rounded_layout_is_a_square_of_its_area():
    side = sqrt(4 + 8 * 0.4 + pi * 0.16)
    assert Group(4, 2, ((0, 0), (2, 0), (2, 2), (0, 2))).raft_m(0.8) == approx((side, side))


@pytest.mark.parametrize(
    ("piles", "sides"), [(1, (sqrt(pi * 0.16),) * 2), (2, (2.8, 0.8)), (4, (2.8, 2.8)), (9, (4.8, 4.8))]
)
def test_the_raft_of_piles_with_no_layout(piles, sides):
    assert Group(piles, 2).raft_m(0.8) == approx(sides)


def test_a_beam_between_offset_piles_is_a_lever_between_the_piles():
    """The columns are 6 m apart and the piles 5.2 m, so 200 kN·m is a couple on 5.2 m."""
    caps = [RigidCap(np.array([x, 0.0]), np.array([[pile, 0.0]])) for x, pile in ((0, 0.5), (6, 5.7))]
    shared = Grillage(caps, [Span(0, 1, 1e6)]).share(np.array([[120.0, 0], [80.0, 0]]))
    force = 200 / 5.2
    assert shared.added_kn == approx([-force, force])
    assert shared.ends_knm[0] == approx([120 + 0.5 * force, -80 - 0.3 * force])


def test_a_pair_and_a_beam_share_a_moment_by_their_stiffness():
    """The pair has 2 × 50,000 × 1² kN·m/rad. The beam, with its far end held, has 4EI/L = 300,000."""
    pair = RigidCap(np.zeros(2), np.array([(-1.0, 0.0), (1.0, 0.0)]), 50_000)
    far = RigidCap(np.array([4.0, 0]), np.array([[4.0, 0]]))
    piles, ends = Grillage([pair, far], [Span(0, 1, 3e5)]).worst_shares()
    assert (piles[0], ends[0, 0]) == approx((0.25 / 2, 0.75))


@pytest.mark.parametrize(("arm", "unheld"), [(0.09, 40), (0.11, 0)])
def test_piles_within_a_tenth_of_a_metre_of_a_line_are_a_row(arm, unheld):
    piles = np.array([(x, y) for x in (-1, 1) for y in (-arm, arm)])
    shared = Grillage([RigidCap(np.zeros(2), piles)], []).share(np.array([[100.0, 40.0]]))
    assert shared.unheld_knm[0] == approx([0, unheld])

"""Caps and beams against printed figures and closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from kuicalc.mechanics.cap import faces
from kuicalc.mechanics.cap.grillage import Grillage, RigidCap, Span
from kuicalc.mechanics.cap.layout import usual_layout


def single(x, y=0.0):
    return RigidCap(np.array([x, y]), np.array([[x, y]]))


def test_a_highway_footings_reactions_need_the_heads_moments():
    piles = np.array([(x, y) for x in (-4.5, -1.5, 1.5, 4.5) for y in (-3, 0, 3)], dtype=float)
    grillage = Grillage([RigidCap(np.zeros(2), piles)], [])
    reactions = 16627.4 / 12 + grillage.share(np.array([[19623.1 + 12 * 463.17, 0]])).piles_kn
    assert (reactions.min(), reactions.max()) == approx((546.25, 2224.99), abs=0.02)
    assert grillage.share(np.array([[19623.1, 0]])).piles_kn.max() == approx(654.1, abs=0.05)


def face_of(face_m, width_m, rows_m, forces_kn, weight_kpa, heads_knm=0.0):
    """Distances are from the cap's edge, as they are printed."""
    edge = face_m + 0.5
    piles = np.array([(edge - row, 0.0) for row in rows_m])
    slab = faces.Slab(np.array([-edge, -width_m / 2]), np.array([edge, width_m / 2]), np.ones(2), piles)
    heads = np.array([(-heads_knm, 0.0)] * len(rows_m))
    (face,) = faces.faces(slab, np.array(forces_kn, dtype=float), heads, weight_kpa)
    return face


@pytest.mark.parametrize(
    ("face_m", "width_m", "shear", "moment"), [(1.4, 5.5, 1568.03, 1005.07), (1.6, 4.5, 1586.40, 1361.67)]
)
def test_printed_forces_at_a_columns_face(face_m, width_m, shear, moment):
    face = face_of(face_m, width_m, [0.75], [1851], 24.5 * 1.5)
    assert (face.shear_kn, face.moment_knm) == approx((shear, moment), abs=0.01)


def test_a_printed_face_with_soil_and_the_heads_moments():
    face = face_of(4.65, 8.5, [1.2, 4.233], [3909.03, 4610.55], 24.5 * 2.5 + 19 * 2, 133.42 + 2515.97)
    assert face.moment_knm / 8.5 == approx(1363.16, abs=0.01)


@pytest.mark.parametrize("count", range(2, 14))
def test_a_usual_layout_is_centred_and_keeps_its_spacing(count):
    piles = usual_layout(count, 1500)
    gaps = np.linalg.norm(piles[:, None] - piles, axis=-1)[np.triu_indices(count, 1)]
    assert (
        len(piles) == count and gaps.min() == approx(1500) and piles.mean(axis=0) == approx([0, 0], abs=1e-9)
    )


def test_a_skew_layout_shares_a_moment_about_its_principal_axes():
    piles = np.array([(0, 0), (2, 0.3), (2.5, 2), (-0.4, 1.1)], dtype=float)
    arms, moment = piles - piles.mean(axis=0), np.array([300.0, -120.0])
    shared = Grillage([RigidCap(np.zeros(2), piles)], []).share(moment[None])
    sizes, axes = np.linalg.eigh(arms.T @ arms)
    assert shared.piles_kn == approx((arms @ axes) @ (moment @ axes / sizes))
    assert shared.piles_kn @ arms == approx(moment)


def test_a_pair_of_piles_holds_nothing_across_itself():
    pair = RigidCap(np.zeros(2), np.array([(-1.0, 0.0), (1.0, 0.0)]))
    shared = Grillage([pair], []).share(np.array([[100.0, 40.0]]))
    assert shared.piles_kn == approx([-50, 50]) and shared.unheld_knm[0] == approx([0, 40])


def test_two_equal_spans_by_slope_deflection():
    """With M at each of three supports the middle one does not turn, so it gets half of each end's moment."""
    grillage = Grillage([single(x) for x in (0, 6, 12)], [Span(0, 1, 1e6), Span(1, 2, 1e6)])
    shared = grillage.share(np.array([[100.0, 0.0]] * 3))
    assert shared.ends_knm == approx(np.array([[100, -50], [50, -100]]))
    assert shared.added_kn == approx([-25, 0, 25])


def test_beams_share_a_moment_by_their_stiffness():
    grillage = Grillage([single(x) for x in (0, 4, 12)], [Span(0, 1, 1e6), Span(1, 2, 3e6)])
    ends = grillage.share(np.array([[0, 0], [100.0, 0], [0, 0]])).ends_knm
    assert (-ends[0, 1], ends[1, 0]) == approx((40, 60))  # as 3EI/L


def test_a_perimeter_is_cut_at_the_caps_edge():
    slab = faces.Slab(
        np.full(2, -1.35), np.full(2, 1.35), np.full(2, 0.7), np.array([(0.75, 0.0), (0.75, 0.75)])
    )
    cut = math.acos(0.6 / 0.75)
    assert faces.pile_share(slab, 0, 1.5) == approx(1 - cut / math.pi, abs=2e-3)
    assert faces.pile_share(slab, 1, 1.5) == approx(0.75 - cut / math.pi, abs=2e-3)
    assert faces.column_share(slab, 0.9) == approx(1)

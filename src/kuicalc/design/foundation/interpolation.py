"""How much each boring says of a place between them."""

import numpy as np

from kuicalc.mechanics.ground.profile import Array

# Borings that stand this nearly in a row cannot tell a slope across it.
_IN_A_ROW = 0.2


def distances_m(places_m: Array, others_m: Array) -> Array:
    found: Array = np.linalg.norm(places_m[:, None] - others_m, axis=-1)
    return found


def _in_their_axes(borings_m: Array, places_m: Array) -> tuple[Array, Array]:
    """The borings and the places along the borings' row, and across it too unless they all stand in it."""
    centre = borings_m.mean(axis=0)
    _, spreads, axes = np.linalg.svd(borings_m - centre)
    is_spread = len(spreads) > 1 and spreads[1] > _IN_A_ROW * spreads[0]
    turn = axes[: 1 + is_spread].T / max(spreads[0], 1.0)
    return (borings_m - centre) @ turn, (places_m - centre) @ turn


def trend(borings_m: Array, values: Array, places_m: Array) -> Array:
    """At each place, the line or plane that fits the borings' values best, however far beyond them that is."""
    known, wanted = (np.column_stack([np.ones(len(one)), one]) for one in _in_their_axes(borings_m, places_m))
    found: Array = np.round(wanted @ np.linalg.lstsq(known, values, rcond=1e-9)[0], 6)
    return found


def weights(borings_m: Array, places_m: Array) -> Array:
    """A row for each place, which adds up to one. It does not change if the plan is turned, moved or reordered.

    Along a row of borings it is a straight line from each to the next, and level beyond the last. Three that are not
    in a row give their plane. This is kriging with a linear variogram, which needs no choice of triangles.
    """
    known, wanted = _in_their_axes(borings_m, places_m)
    is_spread = known.shape[1] > 1

    def terms(points: Array) -> Array:
        return np.hstack([distances_m(points, known), np.ones((len(points), 1)), *[points] * int(is_spread)])

    count, system = len(known), terms(known)
    drift = system[:, count:].T
    system = np.vstack([system, np.hstack([drift, np.zeros((len(drift),) * 2)])])
    # Least squares, so that two borings in one place share their weight.
    found = np.linalg.lstsq(system, terms(wanted).T, rcond=1e-9)[0][:count].T
    return np.round(found, 9).astype(float)

"""Piles cut short for Newton's method, with one exact spring in place of each deep part that stays linear.

Most of a pile hardly moves. Solving only the tops is as accurate as solving all, if the tails are then found linear.
"""

import numpy as np

from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral import band
from kuicalc.mechanics.lateral.assembly import Assembly, Shape
from kuicalc.mechanics.lateral.tables import Indices

# A top is at least the first share of its pile. Cutting pays only if all are less than the second, and spare these nodes.
_LEAST_SHARE, _MOST_SHARE, _LEAST_SPARED = 0.22, 0.75, 1200
# A new top takes in every node that has used this share of its linear range, so that it serves for some steps.
_NEAR_ITS_END = 0.4


class Tails:
    """An assembly as its `tops`, whose `nodes` these are, and the tails' shapes for a unit movement at each cut.

    A tail has the soil below a top's last node, and the hinges and elements from that node down.
    """

    def __init__(self, whole: Assembly, tops: Assembly, nodes: Indices, shapes: list[Array]) -> None:
        self._whole, self.tops, self.nodes, self._shapes = whole, tops, nodes, shapes
        self._inside = np.delete(np.arange(len(nodes)), tops.tips)
        self._limits = [limit.copy() for limit in whole.linear_ranges()]
        self._limits[0][nodes] = self._limits[1][nodes[self._inside]] = np.inf

    def whole(self, on_tops: Array) -> Array:
        """The displacements of all nodes, from those of the tops."""
        upper, lower = (self._whole.per_node(on_tops[self.tops.tips - back]) for back in (1, 0))
        displacement = upper * self._shapes[0] + lower * self._shapes[1]
        displacement[self.nodes] = on_tops
        return displacement

    def are_linear(self, displacement: Array, turn: Array) -> bool:
        return bool(
            (np.abs(displacement) <= self._limits[0]).all() and (np.abs(turn) <= self._limits[1]).all()
        )

    def shape(self, of_tops: Shape) -> Shape:
        """The whole piles' shape. It is true only if the tails `are_linear` in it."""
        displacement = self.whole(of_tops.displacement)
        turn, (hinge, soil) = self._whole.turn(displacement), self._whole.elastic
        moment, soil = hinge * turn, soil * displacement
        moment[self.nodes[self._inside]], soil[self.nodes] = of_tops.moment[self._inside], of_tops.soil
        return Shape(displacement, turn, moment, soil)


def may_cut(whole: Assembly) -> bool:
    """Ground that moves strains a pile all the way down, and a user's p–y has no linear range to rely on."""
    return (
        whole.ground is None
        and not whole.has_soil_tables
        and (1 - _LEAST_SHARE) * len(whole.below) >= _LEAST_SPARED
    )


def tails_of(whole: Assembly, displacement: Array) -> Tails | None:
    """The piles cut below all that is nonlinear at these displacements, or nearly. None if that would not pay."""
    size, depth = len(displacement), np.arange(len(displacement)) - whole.heads.repeat(whole.sizes)
    for_soil, for_hinge = whole.linear_ranges()
    is_near = (np.abs(displacement) > _NEAR_ITS_END * for_soil) | (
        np.abs(whole.turn(displacement)) > _NEAR_ITS_END * for_hinge
    )
    sizes = (
        np.maximum(
            np.maximum.reduceat(depth * is_near, whole.heads), (_LEAST_SHARE * whole.sizes).astype(int)
        )
        + 4
    )
    if (sizes > whole.sizes - 4).any() or sizes.sum() > min(_MOST_SHARE * size, size - _LEAST_SPARED):
        return None
    last, is_top = whole.heads + sizes - 1, depth < sizes.repeat(whole.sizes)
    is_tail, (hinge, soil) = ~is_top, whole.elastic
    is_tail[last] = True
    rows = band.frame(whole.below, hinge * is_tail, whole.axial * is_tail)
    rows[:, 0] += soil * ~is_top
    upper, lower = rows[last - 1], rows[last]
    # The tails alone, end to end, and what a unit movement of each of the two nodes above them does.
    band.hold(rows, whole.held_tips)
    rows, firsts = rows[~is_top], np.append(0, (whole.sizes - sizes).cumsum()[:-1])
    if band.factorise(rows) is not None:
        return None
    loads = np.zeros((2, len(rows)))
    loads[0, firsts], loads[1, firsts], loads[1, firsts + 1] = -upper[:, 2], -lower[:, 1], -lower[:, 2]
    shapes = [np.zeros(size), np.zeros(size)]
    for shape, own in zip(shapes, loads, strict=True):
        shape[~is_top] = band.solved(rows, own)
    springs = np.array(
        [
            upper[:, 0] + upper[:, 2] * shapes[0][last + 1],
            upper[:, 1] + upper[:, 2] * shapes[1][last + 1],
            lower[:, 0] + lower[:, 1] * shapes[1][last + 1] + lower[:, 2] * shapes[1][last + 2],
        ]
    )
    return Tails(whole, whole.tops(is_top, sizes, springs), np.flatnonzero(is_top), shapes)

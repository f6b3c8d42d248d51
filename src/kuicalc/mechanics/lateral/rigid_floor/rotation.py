"""A rigid floor that moves along its load and across it, and turns.

A pile is round, so it bends in the one plane in which its head has moved. A ground displacement acts along the load:
what the floor adds to that state is taken to lie in the same plane, which adds the two at their full sizes.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import NoSolution
from kuicalc.core.text import Message
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.held import Balance, Stuck
from kuicalc.mechanics.lateral.rigid_floor.shear import cannot_carry
from kuicalc.mechanics.lateral.rigid_floor.translation import Floor, Point

_MOST_ITERATIONS, _TOLERANCE = 60, 1e-7
_STILL_M, _RUNAWAY_M, _SAME_PLACE_M = 1e-12, 10.0, 1e-3


class Heads(NamedTuple):
    """The piles' heads in plan, along the load and across it."""

    displacement_m: Array
    shear_kn: Array
    moment_knm: Array


class Start(NamedTuple):
    """A nearby solution, to begin from."""

    deflections: Sequence[Deflection]
    point: Point


class TurningFloor(Floor):
    """One pile for each beam, at `places` in metres from the point that the load passes through: along it and across it."""

    def __init__(self, beams: Sequence[Beam], places: Array) -> None:
        super().__init__(beams, [1] * len(beams))
        self._beams, self._is_placed = beams, False
        self._turns = bool(np.ptp(places, axis=0).max() > _SAME_PLACE_M)
        if not self._turns and abs(places[0, 1]) > _SAME_PLACE_M:
            raise NoSolution(
                Message(
                    "one-pile-cannot-hold-torsion",
                    f"水平力が杭から {abs(places[0, 1]):.2f} m 偏心していますが、1 本の杭では床の回転を止められません。"
                    "杭を 2 本以上にしてください。",
                    f"The shear passes {abs(places[0, 1]):.2f} m from the one pile, which cannot stop the floor turning. Use two or more.",
                    offset_m=abs(places[0, 1]),
                )
            )
        self._arms = np.column_stack([-places[:, 1], places[:, 0]]) * self._turns
        self._reach_m = max(float(np.abs(self._arms).max()), 1.0)
        self._ends = np.cumsum([len(batch.counts) for batch in self.batches])[:-1]
        # The state in which the ground has moved and the floor is straight and unloaded.
        self._rest_m, self._rest_kn, self._rest_knm = 0.0, np.zeros(len(beams)), np.zeros(len(beams))

    def _directions(self, pose: Array) -> tuple[Array, Array]:
        """How far each head is from rest, and which way."""
        moved = pose[:2] - (self._rest_m, 0.0) + pose[2] * self._arms
        size = np.hypot(*moved.T)
        if self._most_ground_m:
            size = np.copysign(size, moved[:, 0])
        is_still = np.abs(size) < _STILL_M
        return size, np.where(is_still[:, None], (1.0, 0.0), moved / np.where(is_still, 1.0, size)[:, None])

    def _on_floor(self, vectors: Array) -> Array:
        """Each head's vector as a force along, a force across and a torque."""
        return np.column_stack([vectors, (vectors * self._arms).sum(axis=1)])

    def _secants(self, parts: list[Balance], size: Array) -> tuple[Array, Array, Array]:
        """Each pile's shear beyond rest, its tangent, and its secant."""
        shear = np.concatenate([part.each_kn for part in parts]) - self._rest_kn
        tangent = np.concatenate([part.each_slope for part in parts])
        return shear, tangent, np.divide(shear, size, out=tangent.copy(), where=np.abs(size) > 1e-9)

    def _balance(self, parts: list[Balance], pose: Array, shear_kn: float | None) -> Point:
        """Newton's method on the floor's movements. With no `shear_kn`, the movement along the load is held."""
        free = [*[0] * (shear_kn is not None), 1, *[2] * self._turns]
        block, scale = np.ix_(free, free), np.array([1.0, 1.0, self._reach_m])
        at_rest = self._rest_kn @ self._on_floor(np.tile((1.0, 0.0), (len(self._beams), 1)))
        last, step = np.inf, np.zeros(3)
        for _ in range(_MOST_ITERATIONS):
            size, way = self._directions(pose)
            heads = np.split(self._rest_m + size, self._ends)
            parts = [
                b.moved_to(part, at, 1.0, 0.0) for b, part, at in zip(self.batches, parts, heads, strict=True)
            ]
            shear, tangent, secant = self._secants(parts, size)
            along, across = self._on_floor(way), self._on_floor(way[:, ::-1] * (-1, 1))
            force = shear @ along + at_rest
            excess = (force - (shear_kn or 0.0, 0.0, 0.0))[free]
            stiffness = (along.T * tangent) @ along + (across.T * secant) @ across
            error = float(np.abs(excess / scale[free]).max())
            if error <= _TOLERANCE * (np.abs(shear).sum() + np.abs(self._rest_kn).sum()) + 1e-9:
                if shear_kn is not None and not _is_stable(stiffness[block]):
                    break
                others = [index for index in free if index]
                eased = np.linalg.lstsq(stiffness[np.ix_(others, others)], stiffness[others, 0])[0]
                slope = float(stiffness[0, 0] - stiffness[0, others] @ eased)
                return Point(parts, float(pose[0]), 1.0, float(force[0]), slope, *pose[1:].tolist())
            if error > last and np.abs(step * scale).max() > 1e-6:  # it overshot a pile's yield
                step /= 2
                pose = pose - step
                continue
            if not _is_stable(stiffness[block]):
                least = 0.05 * np.abs(secant)
                stiffness = (along.T * np.maximum(tangent, least)) @ along + (
                    across.T * np.abs(secant)
                ) @ across
            last, step = error, np.zeros(3)
            step[free] = -np.linalg.lstsq(stiffness[block], excess)[0]
            if shear_kn is not None or np.abs(size).max() > _STILL_M:
                step /= max(1.0, np.abs(step * scale).max() / max(2 * np.abs(size).max(), 0.02))
            if not np.abs((pose := pose + step) * scale).max() < _RUNAWAY_M:
                break
        raise Stuck("unstable")

    def _moved(self, point: Point, head_m: float, ground_share: float) -> Point:
        if not self._is_placed:
            return super()._moved(point, head_m, ground_share)
        gone = point.head_m - self._rest_m
        ratio = min(max((head_m - self._rest_m) / gone, 0.0), 2.0) if abs(gone) > 1e-6 else 1.0
        return self._balance(
            point.parts, np.array([head_m, ratio * point.across_m, ratio * point.turn_rad]), None
        )

    def _head_moments(self, point: Point) -> Array:
        pairs = zip(self.batches, point.parts, strict=True)
        return -np.concatenate([part.shape.moment[batch.assembly.heads] for batch, part in pairs])

    def unloaded(self) -> Point:
        point = super().unloaded()
        self._is_placed = True
        if not self._most_ground_m:
            return point
        self._rest_m, self._rest_knm = point.head_m, self._head_moments(point)
        self._rest_kn = np.concatenate([part.each_kn for part in point.parts])
        return self._balance(point.parts, np.array([point.head_m, 0.0, 0.0]), 0.0)._replace(shear_kn=0.0)

    def carry(self, shear_kn: float, start: Start | None = None) -> Point:
        """The stable state under this shear, for piles that do not yield."""
        try:
            point = self.unloaded() if start is None or self._most_ground_m else self._resumed(start)
            return self._balance(
                point.parts, np.array([point.head_m, point.across_m, point.turn_rad]), shear_kn
            )
        except Stuck:
            raise cannot_carry(shear_kn) from None

    def _resumed(self, start: Start) -> Point:
        shapes, parts, first = [one.displacement_m.copy() for one in start.deflections], [], 0
        for shape, beam in zip(shapes, self._beams, strict=True):
            shape[-1] *= beam.tip == "free"
        for batch in self.batches:
            parts.append(
                batch.balance(np.concatenate(shapes[first : (first := first + len(batch.counts))]), 1.0)
            )
        return start.point._replace(parts=parts)

    def heads(self, point: Point) -> tuple[Heads, Array]:
        """The heads at a point, and each one's shear over its movement. A moment points to the side that it pushes down."""
        size, way = self._directions(np.array([point.head_m, point.across_m, point.turn_rad]))
        shear, _, secant = self._secants(point.parts, size)

        def in_plan(rest: Array | float, beyond: Array) -> Array:
            return np.outer(rest, (1.0, 0.0)) + beyond[:, None] * way

        moment = self._head_moments(point) - self._rest_knm
        return Heads(
            in_plan(self._rest_m, size), in_plan(self._rest_kn, shear), in_plan(self._rest_knm, moment)
        ), secant


def _is_stable(stiffness: Array) -> bool:
    return bool(np.linalg.eigvalsh(stiffness)[0] > 0)

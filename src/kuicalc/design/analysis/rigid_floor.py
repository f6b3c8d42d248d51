"""The rigid floor that moves all heads as one: the line of a case's shear, and where the piles' stiffness is centred."""

import math
from typing import NamedTuple

import numpy as np

from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.loads import shear_of
from kuicalc.mechanics.cap.layout import turned
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.beam import Beam, Deflection
from kuicalc.mechanics.lateral.pushover import Pushover
from kuicalc.mechanics.lateral.rigid_floor.rotation import Heads, Start, TurningFloor
from kuicalc.mechanics.lateral.rigid_floor.shear import share_shear
from kuicalc.mechanics.lateral.rigid_floor.translation import Floor, Point


class FloorState(NamedTuple):
    """The floor under a case's shear, in the plan's X and Y. `displacement_m` is that of the point `through_m`.

    `eccentricity_m` is how far the shear's line passes to the left of the centre of stiffness, so that a negative one
    turns the floor anticlockwise. `radius_m` is the radius of gyration of the piles' secant stiffnesses.
    """

    point: Point
    heads: Heads
    through_m: Array
    displacement_m: Array
    centre_m: Array
    eccentricity_m: float
    radius_m: float

    @property
    def eccentricity_ratio(self) -> float:
        return abs(self.eccentricity_m) / self.radius_m if self.radius_m > 1e-3 else 0.0


class RigidFloor:
    """The floor of one case, on beams that each stand for so many piles. It turns only if the piles are on a plan.

    Such a floor has a `state` once it has carried a shear.
    """

    def __init__(self, analysis: Analysis, case: str, counts: list[int]) -> None:
        shear = shear_of(analysis, case)
        self._counts, self._heading_deg = counts, shear.heading_deg
        self._plan: tuple[Array, Array] | None = (
            None  # the piles' places, and the point that the shear passes through
        )
        if shear.through_m is not None:
            self._plan = analysis.foundation.pile_places.places_m, shear.through_m
        self._start: Start | None = None
        self.state: FloorState | None = None

    def begin_at(self, deflections: list[Deflection], nearby: FloorState) -> None:
        self._start = Start(deflections, nearby.point)

    def _turning(self, piles: list[Beam]) -> TurningFloor | None:
        return self._plan and TurningFloor(piles, turned(self._plan[0] - self._plan[1], -self._heading_deg))

    def carry(self, piles: list[Beam], shear_kn: float) -> list[Deflection]:
        """Each beam's deflection, for piles that do not yield."""
        if not (floor := self._turning(piles)):
            return share_shear(piles, self._counts, shear_kn)
        self._settle(floor, point := floor.carry(shear_kn, self._start))
        self._start = Start(deflections := floor.deflections(point), point)
        return deflections

    def push(self, piles: list[Beam], shear_kn: float, furthest_m: float) -> Pushover:
        floor = self._turning(piles)
        pushover = Pushover(floor or Floor(piles, self._counts), shear_kn, furthest_m)
        if floor and pushover.point:
            self._settle(floor, pushover.point)
        return pushover

    def heads(self, rows: list[tuple[int, Deflection]]) -> Heads:
        """Every pile's head in the plan's X and Y, from rows of so many piles."""
        if self.state:
            return self.state.heads
        along = np.array(
            [(one.displacement_m.item(0), one.head_shear_kn, -one.moment_knm.item(0)) for _, one in rows]
        )
        along, way = (
            along.repeat([count for count, _ in rows], axis=0),
            turned(np.array([1.0, 0.0]), self._heading_deg),
        )
        return Heads(along[:, :1] * way, along[:, 1:2] * way, along[:, 2:] * way)

    def _settle(self, floor: TurningFloor, point: Point) -> None:
        assert self._plan is not None
        (places, through), heading = self._plan, self._heading_deg
        heads, secants = floor.heads(point)
        weights = np.maximum(secants, 1e-12)
        centre = np.average(places, axis=0, weights=weights)
        self.state = FloorState(
            point,
            Heads._make(turned(vector, heading) for vector in heads),
            through,
            turned(np.array([point.head_m, point.across_m]), heading),
            centre,
            float(turned(through - centre, -heading)[1]),
            math.sqrt(np.average(((places - centre) ** 2).sum(axis=1), weights=weights)),
        )

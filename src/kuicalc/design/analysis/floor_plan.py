"""The floor on its plan: the line of a case's shear, and where the piles' stiffness is centred."""

import math
from typing import NamedTuple

import numpy as np

from kuicalc.design.analysis.neighbours import all_piles
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.mechanics.cap.layout import turned
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.rigid_floor.rotation import Heads, TurningFloor
from kuicalc.mechanics.lateral.rigid_floor.translation import Point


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


@once
def load_centre_m(workings: Workings) -> Array:
    """The centre of the long-term loads."""
    project = workings.project
    weights = np.array([max(support.axial_kn[project.lead_case], 0.0) for support in project.supports])
    places = np.array([footing.column_m for footing in project.footings.values()])
    centre: Array = np.average(places, axis=0, weights=weights if weights.any() else None)
    return centre


def through_m(workings: Workings, case: str) -> Array:
    return np.array(stated) if (stated := workings.project.cases[case].through_m) else load_centre_m(workings)


def places_in_case(workings: Workings, case: str) -> Array | None:
    """Each pile's place along the shear and across it, from the point that it passes through. None with no plan."""
    if not workings.project.has_plan:
        return None
    return turned(
        all_piles(workings).places_m - through_m(workings, case), -workings.project.cases[case].heading_deg
    )


def floor_state(workings: Workings, case: str, floor: TurningFloor, point: Point) -> FloorState:
    heading, through = workings.project.cases[case].heading_deg, through_m(workings, case)
    *vectors, secants = floor.heads(point)
    displacement, shear, moment = (turned(vector, heading) for vector in vectors)
    places, weights = all_piles(workings).places_m, np.maximum(secants, 1e-12)
    centre = np.average(places, axis=0, weights=weights)
    return FloorState(
        point,
        Heads(displacement, shear, moment, secants),
        through,
        turned(np.array([point.head_m, point.across_m]), heading),
        centre,
        float(turned(through - centre, -heading)[1]),
        math.sqrt(np.average(((places - centre) ** 2).sum(axis=1), weights=weights)),
    )

"""The ground's displacement in a case: as typed, or from the log with its liquefaction."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.design.analysis.workings import Workings, once
from kuicalc.mechanics.ground import response
from kuicalc.mechanics.ground.profile import Array


class GroundMotion(NamedTuple):
    """The displacement with depth, along the shear. `liquefied_mm` is the part of it that is Dcy."""

    depth_m: Array
    displacement_mm: Array
    liquefied_mm: Array


@once
def sway_of(workings: Workings, boring: str, is_ultimate: bool) -> response.GroundDisplacement:
    project = workings.project
    return response.sway(
        workings.sheet(),
        project.borings[boring],
        is_ultimate,
        project.zone_factor,
        project.lateral.ground_motion,
    )


@once
def motion_of(workings: Workings, boring: str, case_name: str) -> GroundMotion | None:
    case = workings.project.cases[case_name]
    if case.ground_displacement != "auto":
        if not (points := case.ground_points(boring)):
            return None
        depth, size = np.array([(point.depth_m, point.displacement_mm) for point in points]).T
        return GroundMotion(depth, case.ground_share * size, 0 * size)
    sway, ground = sway_of(workings, boring, case.term == "ultimate"), workings.ground(boring, case_name)
    ground.require_judged(0.0, np.inf)
    assert ground.shaking is not None  # only an earthquake case may ask for it
    rows = [row for row in ground.shaking.rows if row.strain_percent]
    depth = np.union1d(sway.depth_m, [edge for row in rows for edge in row[:2]])
    liquefied = 10 * np.array([ground.shaking.displacement_cm(top) for top in depth.tolist()])
    total = np.interp(depth, sway.depth_m, sway.displacement_mm) + liquefied
    return GroundMotion(depth, case.ground_share * total, case.ground_share * liquefied)


def motions(workings: Workings) -> dict[tuple[str, str], GroundMotion]:
    """By case and boring, wherever a support stands in ground whose displacement is known."""
    found = {}
    for case in workings.project.cases:
        for boring in dict.fromkeys(boring for _, boring in workings.project.placings):
            with suppress(CalculationError):
                if motion := motion_of(workings, boring, case):
                    found[case, boring] = motion
    return found

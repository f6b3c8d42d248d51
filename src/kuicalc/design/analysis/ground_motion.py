"""The ground's displacement in a case: as typed, or from the log with its liquefaction."""

import numpy as np

from kuicalc.design.analysis.building import Analysis
from kuicalc.design.engine.scope import cached
from kuicalc.design.results.lateral import GroundMotion
from kuicalc.mechanics.ground import response


@cached
def sway_of(analysis: Analysis, boring: str, is_ultimate: bool) -> response.GroundDisplacement:
    foundation = analysis.foundation
    return response.sway(
        analysis.sheet(),
        foundation.borings[boring],
        is_ultimate,
        foundation.zone_factor,
        foundation.lateral.ground_motion,
    )


@cached
def motion_of(analysis: Analysis, boring: str, case_name: str) -> GroundMotion | None:
    case = analysis.foundation.cases[case_name]
    if case.ground_displacement != "auto":
        if not (points := case.ground_points(analysis.foundation.logs[boring])):
            return None
        depth, size = np.array([(point.depth_m, point.displacement_mm) for point in points]).T
        return GroundMotion(depth, case.ground_share * size, 0 * size)
    sway, ground = sway_of(analysis, boring, case.term == "ultimate"), analysis.ground(boring, case_name)
    ground.require_judged(0.0, np.inf)
    assert ground.shaking is not None  # only an earthquake case may ask for it
    rows = [row for row in ground.shaking.rows if row.strain_percent]
    depth = np.union1d(sway.depth_m, [edge for row in rows for edge in row[:2]])
    liquefied = 10 * np.array([ground.shaking.displacement_cm(top) for top in depth.tolist()])
    total = np.interp(depth, sway.depth_m, sway.displacement_mm) + liquefied
    return GroundMotion(
        depth, case.ground_share * total, case.ground_share * liquefied, sway.sheet.detached()
    )

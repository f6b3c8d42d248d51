"""The level of a building whose supports are not all at one level."""

from collections.abc import Sequence

from kuicalc.design.input.project import Project

# Of the long-term load. So one pit does not make a basement, and one porch does not unmake it.
MOST_OF_THE_LOAD = 0.8


def building_depth_m(depths_m: Sequence[float], loads_kn: Sequence[float]) -> float:
    """The greatest depth that is reached by supports which carry most of the load."""
    weights = [max(load, 0.0) for load in loads_kn] if max(loads_kn) > 0 else [1.0] * len(depths_m)
    left = (MOST_OF_THE_LOAD - 1e-9) * sum(weights)
    for depth, weight in sorted(zip(depths_m, weights, strict=True), reverse=True):
        if (left := left - weight) <= 0:
            return depth
    return min(depths_m)


def sunk_m(project: Project, depths_m: Sequence[float], heights_m: Sequence[float]) -> list[float]:
    """By support, how far its cap lies below the building's own. One that is merely taller or lower is not sunk."""
    loads = [support.axial_kn[project.lead_case] for support in project.supports]
    tops = [depth - height for depth, height in zip(depths_m, heights_m, strict=True)]
    usual_depth, usual_top = building_depth_m(depths_m, loads), building_depth_m(tops, loads)
    return [
        round(max(min(depth - usual_depth, top - usual_top), 0.0), 9)
        for depth, top in zip(depths_m, tops, strict=True)
    ]

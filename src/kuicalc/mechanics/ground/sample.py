"""A laboratory sample."""

from typing import NamedTuple

SAMPLED = ("qu_kpa", "unit_weight_kn_m3", "fines_percent")


class Sample(NamedTuple):
    """What was measured on one sample. `depth_m` is its middle."""

    depth_m: float
    qu_kpa: float | None
    unit_weight_kn_m3: float | None
    fines_percent: float | None

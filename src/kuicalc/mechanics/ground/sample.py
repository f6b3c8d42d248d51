"""A laboratory sample."""

from typing import NamedTuple

SAMPLED = ("qu_kpa", "unit_weight_kn_m3", "fines_percent", "cc", "void_ratio", "pc_kpa")


class Sample(NamedTuple):
    """What was measured on one sample. `depth_m` is its middle."""

    depth_m: float
    qu_kpa: float | None
    unit_weight_kn_m3: float | None
    fines_percent: float | None
    cc: float | None = None
    void_ratio: float | None = None
    pc_kpa: float | None = None

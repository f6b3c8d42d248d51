"""What a project asks of sizing as a whole. No check rests on it."""

import re
from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator

from kuicalc.core.schema import Model, Within
from kuicalc.core.schema.number import normalise

Method = Literal["screw", "nodular", "driven", "bored", "cast-in-place", "certified"]
METHODS: tuple[Method, ...] = get_args(Method)
ALL = "all"


def _as_list(value: Any) -> Any:
    return re.split(r"[,、;\s]+", normalise(value)) if isinstance(value, str) else value


class SizingOptions(Model):
    """The aims and limits of sizing.

    With `max_types`, the supports are grouped into types afresh. `head_depth_m` is for a project that has no piles yet.
    """

    target_ratio: Annotated[float, Within(0.5, 1)] = 0.95
    max_types: Annotated[int, Within(1, 20)] | None = None
    max_diameters: Annotated[int, Within(1, 20)] | None = None
    pile_methods: Annotated[tuple[Literal[Method, "all"], ...], BeforeValidator(_as_list)] = ()
    head_depth_m: Annotated[float, Within(-10, 100)] | None = None
    keep_caps: bool = False
    allow_new_warnings: bool = False

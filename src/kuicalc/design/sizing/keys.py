"""How a choice is named, and how its values are ordered."""

import math
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from kuicalc.design.sizing import buildability
from kuicalc.mechanics.catalog import phc
from kuicalc.mechanics.catalog.bars import bars_area_mm2

Value = Any  # a number, a grade, a set of bars or hoops, a product's sizes, or an `Entry`


class Key(NamedTuple):
    """The name of one choice of a pile type, its `owner`. `segment` counts that type's zones from 0.

    A `count` is owned by a support, and holds for the supports that are `alike` too.
    """

    owner: str
    name: str
    segment: int | None = None
    alike: tuple[str, ...] = ()

    @property
    def supports(self) -> tuple[str, ...]:
        return self.owner, *self.alike


class Entry(NamedTuple):
    """An entry of the firm's file, and a measure of how strong it is."""

    name: str
    size: float


Design = Mapping[Key, Value]


@cache
def size_of(value: Value) -> float:
    """Orders a choice's values, weakest first. It grows roughly as the strength does."""
    if isinstance(value, Entry):
        return value.size
    if isinstance(value, tuple):
        return float(value[0] * value[1] + math.prod(value[2:]) / 100)
    if not isinstance(value, str):
        return float(value)
    if "-D" in value:
        return bars_area_mm2(value)
    if "@" in value:
        return buildability.hoops_area_mm2_mm(value)
    if value in ("A", "B", "C"):
        return phc.STRESSES[value].prestress_mpa  # type: ignore[index]
    return 325.0 if value.endswith("490") else 235.0

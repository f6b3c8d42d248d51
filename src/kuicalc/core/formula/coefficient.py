"""Coefficients that no source fixes. The user can set each, and the report lists those used."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from kuicalc.core.formula.citation import Citation
from kuicalc.core.text import Text

REGISTRY: dict[str, "Coefficient"] = {}


@dataclass(frozen=True, eq=False)
class Coefficient:
    """A number that no source fixes. Defining one makes `key` valid in a project's `[coefficients]` table."""

    key: str
    default: float
    limits: tuple[float, float]
    unit: str
    name: Text
    citation: Citation

    def __post_init__(self) -> None:
        if REGISTRY.setdefault(self.key, self) is not self:
            raise ValueError(f"coefficient {self.key} is defined twice")


class UsedCoefficient(NamedTuple):
    """A coefficient as a result lists it. It has no `citation` if the user gave its value."""

    key: str
    name: Text
    value: float
    unit: str
    citation: Citation | None


class Coefficients:
    """The values in force for one run. It remembers which were asked for."""

    def __init__(self, given: Mapping[str, float] | None = None) -> None:
        self.given = dict(given or {})
        self.used: dict[Coefficient, float] = {}

    def __getitem__(self, coefficient: Coefficient) -> float:
        value = self.used[coefficient] = self.given.get(coefficient.key, coefficient.default)
        return value

    def listed(self, used: Iterable[Coefficient]) -> tuple[UsedCoefficient, ...]:
        """These coefficients with their values, by key."""
        return tuple(
            UsedCoefficient(
                c.key,
                c.name,
                self.given.get(c.key, c.default),
                c.unit,
                None if c.key in self.given else c.citation,
            )
            for c in sorted(used, key=lambda one: one.key)
        )

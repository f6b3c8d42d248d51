"""One layer of ground, as a user types it and as the methods see it."""

import re
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, model_validator

from kuicalc.core.schema import Faults, Model, Within
from kuicalc.core.schema.model import fault
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.schema.quantities import BlowCount, Depth, UnconfinedStrength
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.ground import soil_names
from kuicalc.mechanics.ground.soil_names import Soil
from kuicalc.mechanics.ground.spt import Spt


def _class_of(word: Any) -> Any:
    """Let a Japanese soil name stand for its class. An unclear one is left for the user to settle."""
    if not isinstance(word, str):
        return word
    for soil, name in soil_names.SOIL_NAMES.items():
        if normalise(word).lower() in (soil, name.ja):
            return soil
    return word if (soil := soil_names.classify(word)) == "unknown" else soil


SoilInput = Annotated[Soil, BeforeValidator(_class_of, json_schema_input_type=Soil | str)]


def _py_points(value: Any) -> tuple[tuple[float, float], ...]:
    """The points of a p–y curve, from a list of pairs or, in a table's cell, from `2:60; 10:150`."""
    pairs = (
        [pair.split(":") for pair in re.split(r"\s*;\s*", normalise(value)) if pair]
        if isinstance(value, str)
        else value
    )
    try:
        points = [(read_number(y), read_number(p)) for y, p in pairs]
    except (TypeError, ValueError):
        points = []
    read = [(y, p) for y, p in points if y is not None and p is not None]
    table = read[1:] if read[:1] == [(0, 0)] else read
    steps = pairwise([(0.0, 0.0), *table])
    if (
        table
        and len(read) == len(points)
        and table[0][1] > 0
        and all(y0 + 0.01 <= y1 <= 10_000 and p0 <= p1 <= 1e6 for (y0, p0), (y1, p1) in steps)
    ):
        return tuple(table)
    raise fault(
        Message(
            "not-a-py-table",
            f"{value} は p–y 関係として使えません。[[2, 60], [10, 150]] のように [変位 mm, 地盤反力度 kN/m²] を並べ、"
            "変位は 0.01～10000 で増加、反力度は正で減少しないようにしてください。",
            f"{value} is not a p–y table. List [displacement in mm, pressure in kN/m²] as in [[2, 60], [10, 150]]. "
            "Displacements rise from 0.01 to 10000; pressures are positive and never fall.",
        )
    )


PyTable = Annotated[
    tuple[tuple[float, float], ...],
    BeforeValidator(_py_points, json_schema_input_type=list[tuple[float, float]] | str),
]


CompressionIndex = Annotated[float, Within(0.01, 15)]
VoidRatio = Annotated[float, Within(0.1, 25)]
YieldStress = Annotated[float, Within(5, 20_000)]


class LayerValues(Model):
    """What a user may say of a layer, whether typed or read from a log."""

    name: str = ""
    n: BlowCount | None = None
    qu_kpa: UnconfinedStrength | None = None
    fines_percent: Annotated[float, Within(0, 100)] | None = None
    unit_weight_kn_m3: Annotated[float, Within(10, 30)] | None = None
    friction_angle_deg: Annotated[float, Within(10, 55)] | None = None
    e0_kpa: Annotated[float, Within(50, 5e6)] | None = None
    kh_kn_m3: Annotated[float, Within(0, 1e7)] | None = None
    py_table: PyTable | None = None
    cc: CompressionIndex | None = None
    void_ratio: VoidRatio | None = None
    pc_kpa: YieldStress | None = None
    disturbed: bool = False
    vs_m_s: Annotated[float, Within(20, 3000)] | None = None
    acts_as: Literal["sand", "clay"] | None = None
    friction: bool = True
    can_liquefy: bool | None = None
    note: str = ""

    def faults(self) -> Faults:
        if self.py_table and self.kh_kn_m3 is not None:
            yield (
                "py_table",
                Message(
                    "py-table-with-kh",
                    "kh_kn_m3 と同時には使えません。どちらかを削除してください。",
                    "This cannot go with kh_kn_m3. Remove one.",
                ),
            )


class TypedLayer(LayerValues):
    bottom_m: Depth
    soil: SoilInput

    @model_validator(mode="before")
    @classmethod
    def _keep_the_name(cls, data: Any) -> Any:
        """A name that stands for its class still tells whether a fill is clay."""
        if (
            isinstance(data, dict)
            and isinstance(soil := data.get("soil"), str)
            and not normalise(soil).isascii()
        ):
            return {"name": soil} | data
        return data


class LayerOverride(LayerValues):
    layer: Annotated[int, Within(1, 10_000)]
    soil: SoilInput | None = None


@dataclass(frozen=True)
class Layer:
    """A stratum, or a slice of one.

    `from_tests` names the values that follow a log's tests. A stratum has their means, which are only shown.
    A slice has the nearest test's, and knows its `stratum` and that `test`. Its pc holds at `pc_above_m` over its
    bottom, which stays true when the slice is moved. `is_rock` outlasts `rock_as`.
    """

    top_m: float
    bottom_m: float
    soil: Soil
    boring: str = ""
    name: str = ""
    n: float | None = None
    qu_kpa: float | None = None
    fines_percent: float | None = None
    unit_weight_kn_m3: float | None = None
    friction_angle_deg: float | None = None
    e0_kpa: float | None = None
    kh_kn_m3: float | None = None
    py_table: tuple[tuple[float, float], ...] | None = None
    cc: float | None = None
    void_ratio: float | None = None
    pc_kpa: float | None = None
    disturbed: bool = False
    vs_m_s: float | None = None
    acts_as: Literal["sand", "clay"] | None = None
    friction: bool = True
    can_liquefy: bool | None = None
    is_rock: bool = False
    from_tests: frozenset[str] = frozenset()
    stratum: "Layer | None" = None
    test: Spt | None = None
    pc_above_m: float | None = None

    @property
    def n_from_tests(self) -> bool:
        return "n" in self.from_tests

    @property
    def kind(self) -> tuple[Soil, str]:
        """What neighbours share if they are one stratum."""
        return self.soil, soil_names.plain_name(self.name)

    @property
    def is_cavity(self) -> bool:
        return soil_names.is_cavity(self.name)

    @property
    def bears_nothing(self) -> bool:
        return self.soil == "peat" or self.is_cavity

    @property
    def is_cohesive(self) -> bool:
        """Whether the layer acts as clay, for springs and liquefaction.

        Fill and unknown layers act as sand unless known to be clay.
        """
        if self.acts_as:
            return self.acts_as == "clay"
        if self.soil in ("fill", "unknown"):
            return soil_names.grain(self.name) in ("clay", "peat")
        return self.soil in ("clay", "peat")

    @property
    def is_fine_grained(self) -> bool:
        """Whether the layer bears, drags and consolidates as clay. `acts_as` settles that only for fill and unknown soil."""
        return self.is_cohesive if self.soil in ("fill", "unknown") else self.soil in ("clay", "peat")

    @property
    def title(self) -> Text:
        return Text(self.name, self.name) if self.name else soil_names.SOIL_NAMES[self.soil]

    @property
    def values(self) -> dict[str, str | float]:
        """What `label` says, as the values of a message."""
        if self.stratum:
            return self.stratum.values
        return {
            "boring": self.boring,
            "layer": self.name or self.soil,
            "top_m": self.top_m,
            "bottom_m": self.bottom_m,
        }

    @property
    def label(self) -> Text:
        """The whole stratum's name and depths, so that its slices share their notes."""
        if self.stratum:
            return self.stratum.label
        return (f"{self.boring} " if self.boring else "") + self.title.aside(
            Text(f"GL-{self.top_m:g}～{self.bottom_m:g} m", f"{self.top_m:g} to {self.bottom_m:g} m")
        )

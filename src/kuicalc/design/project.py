"""A project with every file read and every name resolved."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Literal

from kuicalc.axial.pile import Pile
from kuicalc.catalog.terms import Term
from kuicalc.ground.profile import Profile
from kuicalc.lateral.beam import TipSupport
from kuicalc.schema import Model, Within
from kuicalc.schema.quantities import Force
from kuicalc.text import Language, Text


class Case(Model):
    term: Term
    shear_kn: Force = 0
    surface_acceleration_m_s2: Annotated[float, Within(0.1, 20)] | None = None

    @property
    def is_lateral(self) -> bool:
        return self.shear_kn != 0


class LateralOptions(Model):
    soil: Literal["nonlinear", "linear"] = "nonlinear"
    p_delta: bool = False
    tip: TipSupport = "pinned"
    element_length_m: Annotated[float, Within(0.02, 0.25)] | None = None


@dataclass(frozen=True)
class Support:
    """`axial_kn` is the force on all of its piles together, by case."""

    name: str
    boring: str
    pile: str
    count: int
    axial_kn: Mapping[str, float]


@dataclass(frozen=True)
class Project:
    """`files` has the SHA-256 of each file read; `warnings` has what their readers noticed."""

    cases: Mapping[str, Case]
    borings: Mapping[str, Profile]
    piles: Mapping[str, Pile]
    supports: tuple[Support, ...]
    title: str = ""
    language: Language | None = None
    aspect_ratio: float | None = None
    lateral: LateralOptions = field(default_factory=LateralOptions)
    coefficients: Mapping[str, float] = field(default_factory=dict)
    files: Mapping[str, str] = field(default_factory=dict)
    warnings: tuple[Text, ...] = ()

"""A project with every file read and every name resolved."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Literal

from kuicalc.axial.pile import Pile
from kuicalc.catalog.terms import Term
from kuicalc.ground.profile import Profile
from kuicalc.lateral.beam import TipSupport
from kuicalc.schema import Faults, Model, Within
from kuicalc.schema.quantities import Depth, Force
from kuicalc.text import Language, Text


class GroundPoint(Model):
    """With no `boring`, it holds for every boring that has no points of its own."""

    depth_m: Depth
    displacement_mm: Annotated[float, Within(-3000, 3000)]
    boring: str | None = None


class Case(Model):
    term: Term
    shear_kn: Force = 0
    surface_acceleration_m_s2: Annotated[float, Within(0.1, 20)] | None = None
    ground_displacement: tuple[GroundPoint, ...] = ()

    @property
    def is_lateral(self) -> bool:
        return self.shear_kn != 0 or any(point.displacement_mm for point in self.ground_displacement)

    def ground_points(self, boring: str) -> list[GroundPoint]:
        points = self.ground_displacement
        return [p for p in points if p.boring == boring] or [p for p in points if p.boring is None]

    def faults(self) -> Faults:
        deepest: dict[str | None, float] = {}
        for index, point in enumerate(self.ground_displacement):
            if point.depth_m <= (above := deepest.get(point.boring, -1.0)):
                yield (
                    ("ground_displacement", index, "depth_m"),
                    Text(
                        f"深さ {point.depth_m:g} m が直前の {above:g} m 以下です。浅い順に入力してください。",
                        f"{point.depth_m:g} m is not below the {above:g} m before it. List the points from the top.",
                    ),
                )
            deepest[point.boring] = point.depth_m
        for index, point in enumerate(self.ground_displacement):
            if sum(other.boring == point.boring for other in self.ground_displacement) == 1:
                yield (
                    ("ground_displacement", index),
                    Text(
                        "1 点だけでは地盤全体が平行に動くだけで、杭に力が生じません。深さの異なる 2 点以上を入力してください。",
                        "One point only shifts the whole ground, which loads no pile. Give two or more depths.",
                    ),
                )


class LateralOptions(Model):
    soil: Literal["nonlinear", "linear"] = "nonlinear"
    p_delta: bool | None = None
    tip: TipSupport = "pinned"
    element_length_m: Annotated[float, Within(0.02, 0.25)] | None = None
    max_displacement_mm: Annotated[float, Within(10, 5000)] = 1000


Price = Annotated[float, Within(0, 1e9)]


class Prices(Model):
    """In any one currency. A concrete or grout with no price of its own takes the cap's."""

    steel_per_t: Price
    concrete_per_m3: Price
    steel_490_per_t: Price | None = None
    pile_concrete_per_m3: Price | None = None
    grout_per_m3: Price | None = None
    per_pile: Price = 0
    per_m: Price = 0


@dataclass(frozen=True)
class Support:
    """`axial_kn` is the force on all of its piles together, by case."""

    name: str
    boring: str
    pile: str
    count: int
    axial_kn: Mapping[str, float]
    note: str = ""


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
    prices: Prices | None = None

    def has_p_delta(self, case: str) -> bool:
        """Unless the user says, only where it matters: in ultimate cases, and with piles that stand free."""
        if self.lateral.p_delta is not None:
            return self.lateral.p_delta
        return self.cases[case].term == "ultimate" or any(
            pile.head_depth_m < 0 for pile in self.piles.values()
        )

    def has_nonlinear_soil(self, is_ultimate: bool) -> bool:
        return is_ultimate or self.lateral.soil == "nonlinear"

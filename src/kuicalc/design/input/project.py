"""A project with every file read and every name resolved."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

from kuicalc.core.formula import Coefficient, Coefficients
from kuicalc.core.schema import Faults, Model, Within
from kuicalc.core.schema.messages import quoted
from kuicalc.core.schema.model import fault
from kuicalc.core.schema.number import normalise
from kuicalc.core.schema.quantities import Depth, Force
from kuicalc.core.schema.ranges import Price
from kuicalc.core.text import Language, Message, Text
from kuicalc.design.input.acceptance import Acceptance
from kuicalc.design.input.plan import Angle, Plan, PlanPoint
from kuicalc.design.input.products import Products
from kuicalc.design.input.reading import Reading
from kuicalc.design.input.report import ReportOptions
from kuicalc.design.input.sizing import SizingOptions
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.catalog.terms import TERM_NAMES, Term
from kuicalc.mechanics.catalog.works import AIJ_FOUNDATIONS
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.mechanics.ground.response import Motion
from kuicalc.mechanics.lateral.beam import TipSupport

Cause = Literal["earthquake", "wind", "other"]
USUAL_ACCELERATION: dict[Term, Coefficient] = {
    term: Coefficient(
        f"surface_acceleration_{term}_m_s2",
        default,
        (1, 20),
        "m/s²",
        Text("入力がない場合の地表面加速度", "Surface acceleration where a case gives none").aside(
            TERM_NAMES[term]
        ),
        AIJ_FOUNDATIONS,
    )
    for term, default in zip(list(TERM_NAMES)[1:], (2.0, 3.5), strict=True)
}


class GroundPoint(Model):
    """The ground's displacement at one depth. With no `boring`, it applies to each that has no points of its own."""

    depth_m: Depth
    displacement_mm: Annotated[float, Within(-3000, 3000)]
    boring: str | None = None


def _auto_or_points(value: Any, as_points: ValidatorFunctionWrapHandler) -> Any:
    if not isinstance(value, str):
        return as_points(value)
    if normalise(value).lower() == "auto":
        return "auto"
    raise fault(
        Message(
            "not-valid",
            f'{quoted(value)} は使えません。"auto" とするか、深さと変位の点を並べてください。',
            f'{quoted(value)} is not valid. Give "auto", or a list of depths and displacements.',
            value=quoted(value),
        )
    )


if TYPE_CHECKING:
    GroundDisplacement = Literal["auto"] | tuple[GroundPoint, ...]
else:  # as a union, each fault would be told twice
    GroundDisplacement = Annotated[
        tuple[GroundPoint, ...],
        WrapValidator(_auto_or_points, json_schema_input_type=list[GroundPoint] | Literal["auto"]),
    ]


class Case(Model):
    term: Term
    cause: Cause | None = None
    base: str | None = None
    shear_kn: Force = 0
    direction_deg: Angle | None = None
    through_m: PlanPoint | None = None
    foundation_seismic_factor: Annotated[float, Within(0, 2)] = 0
    includes_beam_forces: bool = False
    includes_eccentricity: bool | None = None
    surface_acceleration_m_s2: Annotated[float, Within(0.1, 20)] | None = None
    ground_displacement: GroundDisplacement = ()
    ground_share: Annotated[float, Within(-2, 2)] = 1

    @property
    def points(self) -> tuple[GroundPoint, ...]:
        """The ground's displacement, where it is typed."""
        return () if self.ground_displacement == "auto" else self.ground_displacement

    @property
    def has_shear(self) -> bool:
        """Whether it has a shear of its own, beside any that its base has."""
        return self.shear_kn != 0 or self.foundation_seismic_factor > 0

    @property
    def holds_eccentricity(self) -> bool:
        """Whether its own forces hold what columns that stand off their piles add through the beams."""
        return self.includes_beam_forces if self.includes_eccentricity is None else self.includes_eccentricity

    @property
    def is_lateral(self) -> bool:
        moves = self.ground_displacement == "auto" or any(point.displacement_mm for point in self.points)
        return self.has_shear or moves

    @property
    def heading_deg(self) -> float:
        """The way in which its own shear acts on a plan. A negative shear acts against `direction_deg`."""
        return ((self.direction_deg or 0.0) + 180 * (self.shear_kn < 0)) % 360

    @property
    def origin(self) -> Cause:
        """The `cause`. By default a case is an earthquake if it is ultimate, shakes the ground, or is short-term with a shear."""
        is_seismic = (
            self.term == "ultimate"
            or self.surface_acceleration_m_s2
            or (self.term == "short" and self.is_lateral)
        )
        return self.cause or ("earthquake" if is_seismic else "other")

    def acceleration_m_s2(self, coefficients: Coefficients) -> float | None:
        """How hard this case shakes the ground, if it does."""
        if self.origin != "earthquake":
            return None
        return (
            self.surface_acceleration_m_s2
            or coefficients[USUAL_ACCELERATION.get(self.term, USUAL_ACCELERATION["short"])]
        )

    def ground_points(self, boring: str) -> list[GroundPoint]:
        points = self.points
        return [p for p in points if p.boring == boring] or [p for p in points if p.boring is None]

    def faults(self) -> Faults:
        if self.surface_acceleration_m_s2 and self.origin != "earthquake":
            yield (
                "surface_acceleration_m_s2",
                Message(
                    "cause-does-not-shake",
                    f'cause = "{self.cause}" のケースは地盤を揺らしません。この行を削除するか、cause を "earthquake" にしてください。',
                    f'A case with cause = "{self.cause}" does not shake the ground. Remove this key, or make the cause "earthquake".',
                    cause=self.cause,
                ),
            )
        if self.ground_displacement == "auto" and (self.origin != "earthquake" or self.term == "long"):
            yield (
                "ground_displacement",
                Message(
                    "auto-needs-earthquake",
                    '"auto" は短期か終局の地震時のケースにのみ使えます。この行を削除してください。',
                    '"auto" is for a short-term or ultimate earthquake. Remove this key.',
                ),
            )
        deepest: dict[str | None, float] = {}
        for index, point in enumerate(self.points):
            if point.depth_m <= (above := deepest.get(point.boring, -1.0)):
                yield (
                    ("ground_displacement", index, "depth_m"),
                    Message(
                        "depths-out-of-order",
                        f"深さ {point.depth_m:g} m が直前の {above:g} m 以下です。浅い順に入力してください。",
                        f"{point.depth_m:g} m is not below the {above:g} m before it. List the points from the top.",
                        depth_m=point.depth_m,
                        above_m=above,
                    ),
                )
            deepest[point.boring] = point.depth_m
        for index, point in enumerate(self.points):
            if sum(other.boring == point.boring for other in self.points) == 1:
                yield (
                    ("ground_displacement", index),
                    Message(
                        "one-point-only",
                        "1 点だけでは地盤全体が平行に動くだけで、杭に力が生じません。深さの異なる 2 点以上を入力してください。",
                        "One point only shifts the whole ground, which loads no pile. Give two or more depths.",
                    ),
                )


class LateralOptions(Model):
    soil: Literal["nonlinear", "linear", "head-displacement"] = "nonlinear"
    corroded_stiffness: bool = True
    ground_motion: Motion = "surface"
    p_delta: bool | None = None
    tip: TipSupport | None = None
    element_length_m: Annotated[float, Within(0.02, 0.25)] | None = None
    max_displacement_mm: Annotated[float, Within(10, 5000)] = 1000

    def is_nonlinear(self, is_ultimate: bool) -> bool:
        return is_ultimate or self.soil == "nonlinear"


class Prices(Model):
    """Unit prices, in any one currency. A concrete or grout with no price of its own takes the cap's."""

    steel_per_t: Price
    concrete_per_m3: Price
    steel_490_per_t: Price | None = None
    pile_concrete_per_m3: Price | None = None
    grout_per_m3: Price | None = None
    per_pile: Price = 0
    per_m: Price = 0
    per_splice: Price = 0


@dataclass(frozen=True)
class Support:
    """A column's foot. `axial_kn` is the force on all of its piles together, by case.

    Where a case has a `base`, that includes it, and `table_kn` has the forces as the table gave them.
    One that `is_tied` is judged by its own boring, whatever the others show.
    """

    name: str
    boring: str
    pile: str
    count: int
    axial_kn: Mapping[str, float]
    note: str = ""
    table_kn: Mapping[str, float] | None = None
    place_m: tuple[float, float] | None = None
    cap: str | None = None
    angle_deg: float = 0.0
    has_nearest_boring: bool = False
    head_depth_m: float | None = None
    is_tied: bool = False

    @property
    def stated_kn(self) -> Mapping[str, float]:
        return self.table_kn or self.axial_kn

    def with_bases(self, cases: Mapping[str, Case]) -> "Support":
        def total(name: str) -> float:
            return self.axial_kn[name] + (total(base) if (base := cases[name].base) else 0.0)

        return replace(self, axial_kn={name: total(name) for name in cases}, table_kn=self.axial_kn)


@dataclass(frozen=True)
class Project:
    """A building's piles, ground and loads.

    `files` has the SHA-256 of each file read, `readings` an account of each table, and `warnings` what was noticed.
    """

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
    accepted: Mapping[str, Acceptance] = field(default_factory=dict)
    readings: tuple[Reading, ...] = ()
    zone_factor: float = 1.0
    plan: Plan = field(default_factory=Plan)
    report: ReportOptions = field(default_factory=ReportOptions)
    sizing: SizingOptions = field(default_factory=SizingOptions)
    products: Products = field(default_factory=Products)

    @cached_property
    def by_name(self) -> dict[str, Support]:
        return {support.name: support for support in self.supports}

    @property
    def has_plan(self) -> bool:
        return self.supports[0].place_m is not None

    @cached_property
    def is_laid_out(self) -> bool:
        """Whether each pile has a place of its own: on a plan, or at least within its cap."""
        return self.has_plan or any(support.cap for support in self.supports)

    @cached_property
    def placings(self) -> list[tuple[str, str]]:
        """Each pair of pile type and boring that a support has."""
        return list(dict.fromkeys((support.pile, support.boring) for support in self.supports))

    @cached_property
    def lead_case(self) -> str:
        """The case under which checks that depend on no load are listed: the first long-term one."""
        return min(self.cases, key=lambda name: self.cases[name].term != "long")

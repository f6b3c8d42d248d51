"""The pile of a load test, and the ground beside it."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.formula import Coefficients, Sheet
from kuicalc.core.schema import Faults, Model, Within, messages
from kuicalc.core.schema import quantities as q
from kuicalc.core.text import Message
from kuicalc.mechanics.axial.methods.certified import CertifiedPile
from kuicalc.mechanics.axial.methods.nodular import NodularPile
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.axial.pile import TIP_MEAN_N, Pile
from kuicalc.mechanics.catalog import steel
from kuicalc.mechanics.ground import estimates, window
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M, Profile
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.section import tube

# An interval counts as sand or clay if this much of its length is.
_ONE_SOIL = 0.8
_HIGHEST_TIP_N = 60
GEOMETRY_KEYS = (
    "diameter_mm",
    "node_diameter_mm",
    "wall_mm",
    "tip_diameter_mm",
    "head_depth_m",
    "tip_depth_m",
    "enlargement_ratio",
)


class LoadTestInputs(Model):
    direction: Literal["push", "pull"] | None = None
    diameter_mm: q.Diameter | None = None
    node_diameter_mm: q.Diameter | None = None
    tip_diameter_mm: q.WideDiameter | None = None
    head_depth_m: Annotated[float, Within(-30, 100)] = 0
    tip_depth_m: q.Length | None = None
    enlargement_ratio: Annotated[float, Within(1, 2)] = 1
    axial_stiffness_kn: Annotated[float, Within(1e4, 1e9)] | None = None
    wall_mm: q.Thickness | None = None
    area_mm2: Annotated[float, Within(100, 1e7)] | None = None
    modulus_mpa: Annotated[float, Within(5000, 250_000)] | None = None
    pile: str | None = None
    boring: str | None = None
    ends_unloaded: bool = False

    def faults(self) -> Faults:
        if self.wall_mm and self.diameter_mm:
            yield from q.wall_faults(self.diameter_mm, self.wall_mm)
        if self.area_mm2 and not self.modulus_mpa:
            yield "modulus_mpa", messages.missing("modulus_mpa")
        if self.modulus_mpa and not (self.area_mm2 or self.wall_mm):
            yield "area_mm2", messages.missing("area_mm2")
        if self.tip_depth_m and self.tip_depth_m <= self.head_depth_m:
            yield (
                "tip_depth_m",
                messages.out_of_range("tip_depth_m", self.tip_depth_m, self.head_depth_m, 150),
            )

    @property
    def stiffness_kn(self) -> float | None:
        area = (
            tube.AREA(D=self.diameter_mm, t=self.wall_mm)
            if self.diameter_mm and self.wall_mm
            else self.area_mm2
        )
        return self.axial_stiffness_kn or (area and area * (self.modulus_mpa or steel.MODULUS.default) / 1e3)


class Length(NamedTuple):
    """A length of the tested pile with one section.

    `stiffness_kn` is EA, or None where the top gauge is to give it.
    """

    top_m: float
    bottom_m: float
    diameter_mm: float
    stiffness_kn: float | None
    enlargement: float


class Soil(NamedTuple):
    soil: Literal["sand", "clay", "mixed"]
    n: float | None = None
    qu_kpa: float | None = None


@dataclass(frozen=True)
class TestedPile:
    """The pile of a load test, in its ground. `tip` gives the N at the tip and the area in m² that α multiplies."""

    lengths: Sequence[Length]
    tip_diameter_mm: float
    profile: Profile | None
    tip: Callable[[Profile], tuple[float, float]]
    coefficients: Coefficients

    @property
    def head_m(self) -> float:
        return self.lengths[0].top_m

    @property
    def tip_m(self) -> float:
        return self.lengths[-1].bottom_m

    def at(self, depth_m: float) -> Length:
        return next((length for length in self.lengths if depth_m < length.bottom_m), self.lengths[-1])

    def between(self, top_m: float, bottom_m: float) -> Iterator[tuple[float, Length]]:
        for length in self.lengths:
            if (part := min(bottom_m, length.bottom_m) - max(top_m, length.top_m)) > SAME_DEPTH_M:
                yield part, length

    def shaft_area_m2(self, top_m: float, bottom_m: float) -> float:
        return sum(
            math.pi * length.diameter_mm / 1e3 * part
            for part, length in self.between(max(top_m, 0), bottom_m)
        )

    def soil(self, top_m: float, bottom_m: float, sheet: Sheet) -> Soil | None:
        """The soil between two depths. Its N or qu is the length-weighted mean, with no cap."""
        if self.profile is None:
            return None
        parts: dict[str, list[tuple[float, float]]] = {"sand": [], "clay": []}
        for top, bottom, layer in self.profile.between(top_m, bottom_m):
            value = estimates.strength_kpa(sheet, layer, layer.n) if layer.soil == "clay" else layer.n
            if layer.soil in ("sand", "gravel", "clay") and value:
                parts["clay" if layer.soil == "clay" else "sand"].append((bottom - top, value))
        for name, found in parts.items():
            if (total := sum(length for length, _ in found)) >= _ONE_SOIL * (bottom_m - top_m) - SAME_DEPTH_M:
                mean = sum(length * value for length, value in found) / total
                return Soil("sand", n=mean) if name == "sand" else Soil("clay", qu_kpa=mean)
        return Soil("mixed")


def typed_pile(inputs: LoadTestInputs, profile: Profile | None) -> TestedPile:
    diameter, tip_m = inputs.node_diameter_mm or inputs.diameter_mm, inputs.tip_depth_m
    if diameter is None or tip_m is None:
        absent = [key for key, value in (("diameter_mm", diameter), ("tip_depth_m", tip_m)) if value is None]
        raise InputError(Problem(messages.missing(key), key) for key in absent)
    width_m = (inputs.tip_diameter_mm or diameter) / 1e3

    def tip(ground: Profile) -> tuple[float, float]:
        n = window.mean_n(Sheet(), Ground(ground), tip_m - width_m, tip_m + width_m, "N", TIP_MEAN_N)
        return min(n, _HIGHEST_TIP_N), math.pi * width_m**2 / 4

    length = Length(inputs.head_depth_m, tip_m, diameter, inputs.stiffness_kn, inputs.enlargement_ratio)
    return TestedPile([length], width_m * 1e3, profile, tip, Coefficients())


def project_pile(
    pile: Pile, profile: Profile, coefficients: Coefficients, inputs: LoadTestInputs
) -> TestedPile:
    """A project's pile as a tested one, with the method's own N and area at the tip, and no corrosion."""
    if stated := [key for key in GEOMETRY_KEYS if key in inputs.model_fields_set]:
        message = Message(
            "given-by-project",
            "--project の杭から決まります。指定を削除してください。",
            "The project's pile gives this. Remove it.",
        )
        raise InputError(Problem(message, key) for key in stated)
    step, ratio = (
        (pile.tip_depth_m - pile.enlarged_length_m, pile.enlargement)
        if isinstance(pile, NodularPile)
        else (pile.tip_depth_m, 1.0)
    )
    lengths = []
    for top, bottom, segment in pile.placed:
        segment.enter_section(section := Sheet(coefficients), 0.0)
        stiffness = inputs.stiffness_kn or section["E"] * section["A"] / 1e3
        width = segment.node_diameter_mm or segment.diameter_mm
        for upper, lower, enlargement in ((top, min(bottom, step), 1.0), (max(top, step), bottom, ratio)):
            if lower - upper > SAME_DEPTH_M:
                lengths.append(
                    Length(upper, lower, width, stiffness, enlargement if segment.node_diameter_mm else 1.0)
                )

    def tip(ground: Profile) -> tuple[float, float]:
        sheet, still = Sheet(coefficients), Ground(ground)
        if isinstance(pile, CertifiedPile) and pile.certificate.alpha is None:
            pile.enter_tip_n(sheet, still, pile.tip_window_m(sheet), pile.seat(sheet, still))
            return sheet["N_p"], pile.tip_area_m2 or math.pi * pile.tip_diameter_mm**2 / 4e6
        pile.push_tip(sheet, still, pile.seat(sheet, still))
        return sheet["N_p"], sheet["A_e"] / 1e6 if isinstance(pile, ScrewPile) else sheet["A_p"]

    tip_mm = lengths[-1].diameter_mm if isinstance(pile, NodularPile) else pile.tip_diameter_mm
    return TestedPile(lengths, tip_mm, profile, tip, coefficients)

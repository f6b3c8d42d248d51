"""What every kind of segment provides."""

from abc import abstractmethod
from typing import Literal, NamedTuple

from kuicalc.core.formula import Sheet
from kuicalc.core.schema import Faults, Model
from kuicalc.core.schema.quantities import Diameter, Length, WideDiameter, wall_faults
from kuicalc.core.schema.ranges import SegmentRanges
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.body.bending import Bending
from kuicalc.mechanics.body.certified import CertifiedBody
from kuicalc.mechanics.body.splice import Splice
from kuicalc.mechanics.catalog.bars import BarGrade, Bars
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.section.circle import BarRing

_PLACING = {"length_m", "splice", "sizing", "certified", "product"}

BodyMaterial = Literal["pipe", "concrete"]


class Pipe(NamedTuple):
    """The steel pipe that is a segment's outer face. `wall_key` is the segment's key for its nominal wall."""

    wall_mm: float
    grade: str
    strength_mpa: float
    wall_key: str


class Cage(NamedTuple):
    """The main bars of a cage that is tied on site, by the keys that a head has for its own."""

    bars: str
    bar_circle_mm: float
    bar_grade: BarGrade

    @property
    def ring(self) -> BarRing:
        return BarRing(Bars.named(self.bars), self.bar_circle_mm)


class AllowableStresses(NamedTuple):
    """A material's grade and strength, and its allowable stresses in one term, in N/mm²."""

    grade: str
    strength_mpa: float
    compression: float | None
    tension: float | None
    shear: float | None


class Segment(Model):
    """A length of pile with one section.

    Code outside this folder asks it these questions, and never its `kind`. None of the abstract ones has a default,
    so a new kind cannot pass as another. An answer that all of a kind share may be a class variable.

    The `compare_…` methods continue the sheet that `enter_section` began. They find the forces there as N, M, Q and T,
    in kN and m.
    """

    kind: str
    length_m: Length
    diameter_mm: Diameter
    node_diameter_mm: WideDiameter | None = None
    splice: Splice | None = None
    certified: CertifiedBody | None = None
    product: str | None = None
    sizing: SegmentRanges | None = None

    @property
    @abstractmethod
    def is_cast_in_place(self) -> bool:
        """Whether it is cast in its borehole, so that it has no splices and its own bars anchor its head."""

    @property
    @abstractmethod
    def is_hollow(self) -> bool:
        """Whether it has a bore, which a head's infill and cage can enter."""

    @property
    @abstractmethod
    def has_shear_span(self) -> bool:
        """Whether its shear capacity depends on the moment."""

    @property
    @abstractmethod
    def materials(self) -> tuple[BodyMaterial, ...]:
        """What its section is made of, apart from bars and wires."""

    @property
    @abstractmethod
    def pipe(self) -> Pipe | None:
        """The steel on its outer face, to which bars can be welded."""

    @property
    @abstractmethod
    def cage(self) -> Cage | None:
        """The bars that run on into the cap when it is the top segment."""

    @property
    @abstractmethod
    def steel_area_mm2(self) -> float:
        """The volume of all its steel over its length: pipe, bars, wires and hoops."""

    @property
    def bare_pipe(self) -> Pipe | None:
        """Its pipe, if that is the whole section. Only that takes rings, an infill of its own or a wing, and is open."""
        return None if "concrete" in self.materials else self.pipe

    @property
    def has_concrete_wall(self) -> bool:
        """Whether it is a hollow tube of concrete, with or without a pipe round it."""
        return self.is_hollow and "concrete" in self.materials

    @property
    @abstractmethod
    def wall(self) -> float:
        """The nominal wall in mm."""

    @property
    @abstractmethod
    def description(self) -> str:
        """The section in a few letters, such as `SKK490 φ609.6×14`."""

    @abstractmethod
    def enter_section(self, sheet: Sheet, corrosion_mm: float) -> None:
        """Enter the section's properties, among them E and A for axial stiffness, and EI."""

    @abstractmethod
    def weight_kn_m(self, sheet: Sheet) -> float:
        """The weight of a metre in air."""

    @abstractmethod
    def compare_stress(self, sheet: Sheet, term: Term) -> None:
        """N and M together against the allowable stresses."""

    @abstractmethod
    def compare_shear(self, sheet: Sheet, term: Term) -> None:
        """Q against its limit. The sheet has M too, if the segment `has_shear_span`."""

    @abstractmethod
    def tension_capacity_kn(self, sheet: Sheet, term: Term) -> float:
        """Enter T_a."""

    @abstractmethod
    def compression_capacity_kn(self, sheet: Sheet) -> float:
        """Enter N_u, the ultimate axial force."""

    @abstractmethod
    def enter_bending(self, sheet: Sheet) -> Bending:
        """Enter the materials' ultimate values, and return the section that they make."""

    @abstractmethod
    def enter_design_moment(self, sheet: Sheet) -> None:
        """Enter the ultimate moment to design with.

        After the section's M_u: its reduction for design, or a closed form to check it against by hand.
        """

    @abstractmethod
    def compare_details(self, sheet: Sheet, is_near_head: bool, is_ultimate: bool) -> None:
        """Its cage against the rules of detail, if it has one."""

    @abstractmethod
    def allowable_stresses(self, sheet: Sheet, material: BodyMaterial) -> AllowableStresses:
        """Those of one of its `materials`, from a sheet that has been through `compare_stress` and `compare_shear`."""

    @abstractmethod
    def remedy(self, name: Text) -> Text:
        """How to strengthen it, where it is called `name`."""

    def corrosion_faults(self, corrosion_mm: float) -> Faults:
        if pipe := self.pipe:
            for _, text in wall_faults(self.diameter_mm, pipe.wall_mm, corrosion_mm):
                yield pipe.wall_key, text

    def faults(self) -> Faults:
        if self.node_diameter_mm is not None and self.node_diameter_mm <= self.diameter_mm:
            yield (
                "node_diameter_mm",
                Message(
                    "node-too-narrow",
                    f"節部径 {self.node_diameter_mm:g} mm が軸部径 {self.diameter_mm:g} mm 以下です。軸部径より大きくしてください。",
                    f"A node of {self.node_diameter_mm:g} mm is no wider than the {self.diameter_mm:g} mm shaft. Give a larger one.",
                    node_mm=self.node_diameter_mm,
                    shaft_mm=self.diameter_mm,
                ),
            )

    def is_same_section(self, other: "Segment") -> bool:
        return self.model_dump(exclude=_PLACING) == other.model_dump(exclude=_PLACING)

    @property
    def size_name(self) -> str:
        node = f"{self.node_diameter_mm:g}-" if self.node_diameter_mm else ""
        return f"φ{node}{self.diameter_mm:g}"


def segment_name(index: int, count: int, is_cast_in_place: bool = False) -> Text:
    """What the trade calls one of a pile's `count` segments. `index` counts from 0 at the top."""
    top, middle, bottom = ("頭部", "中間部", "脚部") if is_cast_in_place else ("上杭", "中杭", "下杭")
    if count == 1:
        return Text("杭体", "body")
    if index == 0:
        return Text(top, "top segment")
    if index == count - 1:
        return Text(bottom, "bottom segment")
    return Text(middle, "middle segment") + (f" {index}" if count > 3 else "")

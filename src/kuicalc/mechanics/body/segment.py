"""What every kind of segment provides."""

from abc import abstractmethod
from typing import ClassVar

from kuicalc.core.formula import Sheet
from kuicalc.core.schema import Faults, Model
from kuicalc.core.schema.quantities import Diameter, Length, WideDiameter
from kuicalc.core.schema.ranges import SegmentRanges
from kuicalc.core.text import Text
from kuicalc.mechanics.body.bending import Bending
from kuicalc.mechanics.body.certified import CertifiedBody
from kuicalc.mechanics.body.splice import Splice
from kuicalc.mechanics.catalog.terms import Term

_PLACING = {"length_m", "splice", "sizing", "certified", "product"}


class Segment(Model):
    """The `compare_…` methods continue the sheet that `enter_section` began.

    They find the forces there as N, M, Q and T, in kN and m.
    """

    has_shear_span: ClassVar[bool] = False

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

    def enter_design_moment(self, sheet: Sheet) -> None:
        """Enter the ultimate moment to design with.

        After the section's M_u: its reduction for design, or a closed form to check it against by hand.
        """

    def corrosion_faults(self, corrosion_mm: float) -> Faults:
        return iter(())

    def faults(self) -> Faults:
        if self.node_diameter_mm is not None and self.node_diameter_mm <= self.diameter_mm:
            yield (
                "node_diameter_mm",
                Text(
                    f"節部径 {self.node_diameter_mm:g} mm が軸部径 {self.diameter_mm:g} mm 以下です。軸部径より大きくしてください。",
                    f"A node of {self.node_diameter_mm:g} mm is no wider than the {self.diameter_mm:g} mm shaft. Give a larger one.",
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

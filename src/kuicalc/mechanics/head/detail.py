"""The head as a project describes it."""

from typing import Annotated, Literal

from kuicalc.core.schema import Faults, Within
from kuicalc.core.schema.messages import missing
from kuicalc.core.schema.quantities import InfillLength
from kuicalc.core.text import Message
from kuicalc.mechanics.catalog.bars import BarGrade
from kuicalc.mechanics.head.joint import VIRTUAL_DIAMETER, Reinforcement
from kuicalc.mechanics.head.push_in import PushInDetail

Fixity = Literal["joint", "fixed", "pinned"]
SHORTEST_INFILL_MM = 50


class Head(Reinforcement, PushInDetail):
    fixity: Fixity | None = None
    infill_length_mm: InfillLength | None = None
    bar_grade: BarGrade | None = None
    anchorage_length_mm: Annotated[float, Within(50, 10_000)] | None = None
    bar_weld_length_mm: Annotated[float, Within(10, 2000)] | None = None
    modular_ratio: Annotated[float, Within(3, 30)] | None = None

    @property
    def filled_below_cap_mm(self) -> float:
        """How far the infill reaches below the cap.

        An anchored head's infill is measured from the cap's underside, an embedded one's from the pipe's end.
        """
        embedded = self.embedment_mm if self.connection == "embedded" else 0.0
        return max((self.infill_length_mm or 0.0) - embedded, 0.0)

    @property
    def filled_from_end_mm(self) -> float:
        if not self.infill_length_mm:
            return 0.0
        return self.infill_length_mm + (self.embedment_mm if self.connection == "anchored" else 0.0)

    def faults(self) -> Faults:
        yield from super().faults()
        if self.bars is None and self.connection == "embedded" and self.fixity == "joint":
            yield (
                "fixity",
                Message(
                    "joint-needs-bars",
                    '"joint" には定着鉄筋が必要です。bars を入力するか、"fixed" にしてください。',
                    '"joint" needs bars. Give bars, or use "fixed".',
                ),
            )
        if self.bars and self.bar_grade is None:
            yield "bar_grade", missing("bar_grade")
        if self.inner_rings and self.infill_length_mm is None:
            yield "infill_length_mm", missing("infill_length_mm")
        if (
            self.inner_rings
            and self.infill_length_mm is not None
            and self.infill_length_mm < SHORTEST_INFILL_MM
        ):
            yield (
                "infill_length_mm",
                Message(
                    "infill-too-short",
                    f"中詰め長 {self.infill_length_mm:g} mm では内面ずれ止めが働きません。中詰め長を mm で入力してください。",
                    f"Inner rings cannot bear on {self.infill_length_mm:g} mm of infill. Give the filled length in mm.",
                    length_mm=self.infill_length_mm,
                ),
            )

    def faults_on_pipe(self, diameter_mm: float, wall_mm: float) -> Faults:
        yield from super().faults_on_pipe(diameter_mm, wall_mm)
        yield from self.bar_faults(VIRTUAL_DIAMETER(D=diameter_mm))

"""A pile head's analysis, from the inputs of the push-in formulas."""

from typing import Annotated, Any

from kuicalc.core.errors import NoSolution
from kuicalc.core.schema import Faults, Within
from kuicalc.core.schema.quantities import InfillLength, Thickness
from kuicalc.core.text import Message, Text
from kuicalc.design.calculators.calculator import Answer, Calculator
from kuicalc.design.calculators.push_in import PUSH_IN, PushInInputs
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.catalog.steel import usual_ring_mm
from kuicalc.mechanics.fem.mesh import Block
from kuicalc.mechanics.fem.push import Push
from kuicalc.mechanics.fem.settings import Settings
from kuicalc.mechanics.fem.specimen import Specimen
from kuicalc.mechanics.head.push_in import PushInDetail

TITLE = Text("杭頭の押込みの非線形有限要素解析", "Nonlinear finite element analysis of the head in push")


class HeadInputs(Settings, PushInInputs):
    """Inner ring i bears at i pitches from the pipe's end. The infill is measured from that end too."""

    ring_width_mm: Thickness | None = None
    ring_pitch_mm: Annotated[float, Within(5, 2000)] = 100
    infill_length_mm: InfillLength | None = None
    displacement_mm: Annotated[float, Within(0.01, 200)] = 30

    @property
    def ring_width(self) -> float:
        return self.ring_width_mm or usual_ring_mm(self.diameter_mm)[1]

    @property
    def infill(self) -> float:
        if self.infill_length_mm is not None:
            return self.infill_length_mm
        return max(self.diameter_mm, (self.inner_rings + 1) * self.ring_pitch_mm)

    @property
    def outer_pitch(self) -> float:
        """The pitch of the outer rings.

        Outer rings are spread evenly down to their offset, or else over the embedment.
        """
        if self.outer_ring_offset_mm:
            return self.outer_ring_offset_mm / max(self.outer_rings, 1)
        return self.embedment_mm / (self.outer_rings + 1)

    def faults(self) -> Faults:
        yield from super().faults()
        width = self.ring_width
        for key, count, pitch in (
            ("ring_pitch_mm", self.inner_rings, self.ring_pitch_mm),
            ("outer_rings", self.outer_rings, self.outer_pitch),
        ):
            if count > 1 and pitch < width + 1:
                yield (
                    key,
                    Message(
                        "rings-overlap",
                        f"幅 {width:g} mm のずれ止めが間隔 {pitch:g} mm で重なります。間隔を広げるか段数を減らしてください。",
                        f"Rings {width:g} mm wide overlap at a pitch of {pitch:g} mm. Space them out, or use fewer.",
                        width_mm=width,
                        pitch_mm=pitch,
                    ),
                )
        if self.inner_rings and (needed := self.inner_rings * self.ring_pitch_mm + width) > self.infill:
            yield (
                "infill_length_mm",
                Message(
                    "rings-beyond-infill",
                    f"ずれ止めが長さ {self.infill:g} mm の中詰めから出ます。"
                    f"{needed:g} mm 以上にするか ring_pitch_mm を小さくしてください。",
                    f"The rings reach beyond {self.infill:g} mm of infill. Give at least {needed:g} mm, or a smaller ring_pitch_mm.",
                    infill_mm=self.infill,
                    needed_mm=needed,
                ),
            )
        if (
            self.cap_width_mm <= (ringed := self.diameter_mm + 2 * self.ring_thickness(self.diameter_mm))
            and self.outer_rings
        ):
            yield (
                "cap_width_mm",
                Message(
                    "rings-wider-than-cap",
                    f"外面ずれ止め（外径 {ringed:g} mm）がパイルキャップから出ます。幅を大きくしてください。",
                    f"The outer rings, {ringed:g} mm across, are wider than the cap. Widen it.",
                    width_mm=ringed,
                ),
            )

    def specimen(self) -> Specimen:
        """The head as a solid to be meshed. The cap is the circle inside its square."""
        radius, end, half = (
            self.diameter_mm / 2,
            self.cap_height_mm - self.embedment_mm,
            self.cap_width_mm / 2,
        )
        concrete = [
            Block("concrete", 0, half, 0, end),
            Block("concrete", radius, half, end, self.cap_height_mm),
        ]
        if self.infill:
            concrete.append(Block("concrete", 0, radius - self.wall_mm, end, end + self.infill))
        return Specimen(
            self.diameter_mm,
            self.wall_mm,
            self.fc_mpa,
            (end, max(end + self.infill, self.cap_height_mm) + max(radius / 2, 2 * self.ring_width)),
            tuple(concrete),
            self.displacement_mm,
            self.ring_thickness(self.diameter_mm),
            self.ring_width,
            tuple(end + self.ring_pitch_mm * (index + 1) for index in range(self.inner_rings)),
            tuple(end + self.outer_pitch * (index + 1) for index in range(self.outer_rings)),
            is_cap=True,
        )

    def formula(self) -> dict[str, float]:
        """The push-in formulas' ultimate and short-term loads."""
        result = PUSH_IN.run(
            self.model_dump(include=set(PushInInputs.model_fields), exclude_none=True)
        ).outputs
        bearing, plugged = (
            sum(result[key] or 0.0 for key in ("r_bt_kn", "r_bi_kn", "r_bo_kn")),
            result["r_bpc_kn"] or 0.0,
        )
        return {
            "formula_kn": min(bearing, plugged),
            "allowable_short_kn": result["allowable_short_kn"] or 0.0,
        }


def inputs_of(pile: Pile, in_group: bool) -> dict[str, Any] | None:
    """A project's head, as the checks take it. None if its top segment is no steel pipe."""
    head, top = pile.head, pile.segments[0]
    if not (pipe := top.bare_pipe):
        return None
    below = head.filled_below_cap_mm
    return head.model_dump(include=set(PushInDetail.model_fields), exclude_unset=True) | {
        "diameter_mm": top.diameter_mm,
        "wall_mm": pipe.wall_mm,
        "steel_yield_mpa": pipe.strength_mpa,
        "cap_width_mm": min(
            head.cap_width_mm, pile.spacing_mm if in_group and pile.spacing_mm else head.cap_width_mm
        ),
        "infill_length_mm": head.embedment_mm + below if below else head.infill_length_mm or 0,
    }


def results(inputs: HeadInputs, push: Push) -> dict[str, float | None]:
    """The figures of an analysis. An incomplete run has no peak: its highest load so far is only a lower bound."""
    formula, peak = inputs.formula(), push.peak if push.is_complete else None
    if peak is None:
        return dict.fromkeys(HEAD.output_keys) | formula
    return {
        "peak_kn": peak.load_kn,
        "peak_displacement_mm": peak.displacement_mm,
        "end_share": peak.end_kn / peak.load_kn,
        "ring_share": peak.rings_kn / peak.load_kn,
        "friction_share": peak.friction_kn / peak.load_kn,
        **formula,
        "formula_ratio": peak.load_kn / formula["formula_kn"],
        "allowable_ratio": peak.load_kn / formula["allowable_short_kn"],
    }


def _work(inputs: HeadInputs, answer: Answer) -> None:
    push = Push(inputs.specimen(), inputs).finish()
    if push.shortfall:
        raise NoSolution(push.shortfall)
    answer.outputs |= results(inputs, push)
    answer.curves["curve"] = [point._asdict() for point in push.curve]


HEAD: Calculator[HeadInputs] = Calculator(
    TITLE,
    HeadInputs,
    "peak_kn peak_displacement_mm end_share ring_share friction_share formula_kn allowable_short_kn formula_ratio allowable_ratio",
    _work,
)

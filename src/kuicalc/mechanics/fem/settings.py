"""The materials and the fineness of an analysis of steel in concrete. One set of defaults serves every specimen."""

from typing import Annotated, Any, Literal

from pydantic import model_validator

from kuicalc.core.schema import Faults, Model, Within
from kuicalc.core.schema.quantities import Fraction, SteelStrength
from kuicalc.core.text import Message
from kuicalc.mechanics.fem.concrete import ConcreteLaw, Cracking, Softening
from kuicalc.mechanics.fem.cone import Fit

Percent = Annotated[float, Within(0, 5)]
MeshScale = Annotated[float, Within(0.2, 4)]
# The source's table of α and σ̄ is this cone, and its program's flow is taken to be associated.
SOURCE_CONCRETE = {
    "cone_fit": "plane-strain",
    "friction_angle_deg": 20,
    "dilation_angle_deg": 20,
    "softening": "source",
    "compaction": False,
}


class Settings(Model):
    """The materials and the fineness of an analysis.

    `dilation_angle_deg` and `compaction_ratio` were chosen on the push-out tests alone.
    """

    concrete: Literal["calibrated", "source"] = "calibrated"
    steel_yield_mpa: SteelStrength = 347
    elastic_steel: bool = False
    cone_fit: Fit = "compression"
    friction_angle_deg: Annotated[float, Within(0, 45)] = 30
    dilation_angle_deg: Annotated[float, Within(0, 35)] = 5
    cracking: Cracking = "fixed"
    softening: Softening = "energy"
    shear_retention: Annotated[float, Within(0.001, 1)] = 0.05
    compaction: bool = True
    crushing_ratio: Annotated[float, Within(0.5, 20)] = 1
    compaction_ratio: Annotated[float, Within(1, 10_000)] = 14
    averaging_mm: Annotated[float, Within(0, 200)] = 2
    far_face: Literal["fixed", "sliding"] = "fixed"
    contact_friction: Fraction = 0.6
    hoop_bars_percent: Percent = 0.2
    radial_bars_percent: Percent = 0.2
    bar_yield_mpa: SteelStrength = 345
    mesh_scale: MeshScale = 1
    steps: Annotated[int, Within(5, 2000)] = 60

    @model_validator(mode="before")
    @classmethod
    def _with_preset(cls, data: Any) -> Any:
        return SOURCE_CONCRETE | data if isinstance(data, dict) and data.get("concrete") == "source" else data

    def faults(self) -> Faults:
        yield from super().faults()
        if self.dilation_angle_deg > self.friction_angle_deg:
            given, most = f"{self.dilation_angle_deg:g}°", f"{self.friction_angle_deg:g}°"
            yield (
                "dilation_angle_deg",
                Message(
                    "dilation-over-friction",
                    f"ダイレイタンシー角 {given} が内部摩擦角を超えています。{most} 以下にしてください。",
                    f"A dilation of {given} exceeds the friction angle. Give at most {most}.",
                ),
            )

    def law(self, fc_mpa: float) -> ConcreteLaw:
        return ConcreteLaw(
            fc_mpa,
            self.cone_fit,
            self.friction_angle_deg,
            self.dilation_angle_deg,
            self.cracking,
            self.softening,
            self.shear_retention,
            self.compaction,
            self.crushing_ratio,
            self.compaction_ratio,
        )

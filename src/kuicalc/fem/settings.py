"""The materials and the fineness of an analysis of steel in concrete. One set of defaults serves every specimen."""

from typing import Annotated

from kuicalc.fem.concrete import ConcreteLaw, Cracking, Softening
from kuicalc.fem.cone import Fit
from kuicalc.schema import Faults, Model, Within
from kuicalc.schema.quantities import Fraction, SteelStrength
from kuicalc.text import Text

Percent = Annotated[float, Within(0, 5)]
MeshScale = Annotated[float, Within(0.2, 4)]


class Settings(Model):
    steel_yield_mpa: SteelStrength = 347
    elastic_steel: bool = False
    cone_fit: Fit = "compression"
    friction_angle_deg: Annotated[float, Within(0, 45)] = 30
    dilation_angle_deg: Annotated[float, Within(0, 35)] = 15
    cracking: Cracking = "fixed"
    softening: Softening = "energy"
    shear_retention: Annotated[float, Within(0.001, 1)] = 0.05
    contact_friction: Fraction = 0.6
    hoop_bars_percent: Percent = 0.2
    radial_bars_percent: Percent = 0.2
    bar_yield_mpa: SteelStrength = 345
    mesh_scale: MeshScale = 1
    steps: Annotated[int, Within(5, 2000)] = 60

    def faults(self) -> Faults:
        yield from super().faults()
        if self.dilation_angle_deg > self.friction_angle_deg:
            yield (
                "dilation_angle_deg",
                Text(
                    f"ダイレイタンシー角 {self.dilation_angle_deg:g}° が内部摩擦角を超えています。{self.friction_angle_deg:g}° 以下にしてください。",
                    f"A dilation of {self.dilation_angle_deg:g}° exceeds the friction angle. Give at most {self.friction_angle_deg:g}°.",
                ),
            )

    def concrete(self, fc_mpa: float) -> ConcreteLaw:
        return ConcreteLaw(
            fc_mpa, self.cone_fit, self.friction_angle_deg, self.dilation_angle_deg, self.cracking, self.softening, self.shear_retention
        )

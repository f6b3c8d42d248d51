"""Ultimate bending of any kind of segment, from its section and its limits of strain."""

from dataclasses import dataclass

from kuicalc.core.formula import Citation, Sheet
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Text
from kuicalc.mechanics.section import states
from kuicalc.mechanics.section.backbone import Backbone
from kuicalc.mechanics.section.curvature import moment_curvature
from kuicalc.mechanics.section.parts import Section
from kuicalc.mechanics.section.states import Fibre

ULTIMATE_MOMENT = Text("終局曲げモーメント", "Ultimate moment")


@dataclass(frozen=True)
class Bending:
    """The section fails when any of `limits` is reached, and yields at the first of `yields`."""

    section: Section
    limits: tuple[Fibre, ...]
    yields: tuple[Fibre, ...]
    method: Text
    citation: Citation

    def ultimate(self, axial_kn: float) -> states.State:
        if (state := states.at_first(self.section, axial_kn * 1e3, self.limits)) is None or state.moment <= 0:
            raise states.beyond_capacity(axial_kn * 1e3, *(1e3 * force for force in self.axial_range_kn))
        return state

    @property
    def axial_range_kn(self) -> tuple[float, float]:
        tension, compression = states.axial_range(self.section, self.limits)
        return tension / 1e3, compression / 1e3

    def enter_ultimate(self, sheet: Sheet) -> None:
        """Enter M_u at the sheet's N."""
        state, edge = self.ultimate(sheet["N"]), max(fibre.y for fibre in self.limits)
        sheet.solved(
            Text(
                "平面保持を仮定し、軸力 N に釣り合う終局時のひずみ分布を求める。",
                "With plane sections, find the ultimate strains that balance N.",
            ).then(self.method),
            self.citation,
            Value(
                "x_n",
                state.strain_at(edge) / state.curvature,
                "mm",
                Text("中立軸の深さ", "Depth of the neutral axis"),
            ),
            Value("φ_u", state.curvature * 1e3, "1/m", Text("終局曲率", "Ultimate curvature")),
            Value("M_u", state.moment / 1e6, "kN·m", ULTIMATE_MOMENT),
        )

    def curve(self, axial_kn: float) -> Backbone:
        return moment_curvature(self.section, axial_kn * 1e3, self.ultimate(axial_kn))

    def yield_moment_knm(self, axial_kn: float) -> float | None:
        """The moment at first yield. None if the section fails before any steel yields."""
        state = states.at_first(self.section, axial_kn * 1e3, self.yields)
        return state.moment / 1e6 if state and state.curvature < self.ultimate(axial_kn).curvature else None

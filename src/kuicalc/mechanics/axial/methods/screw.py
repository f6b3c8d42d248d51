"""A screw pile: a steel pipe with a wing, by the coefficients of its method's certificate."""

from typing import Literal

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.schema import Faults
from kuicalc.core.schema.quantities import Fraction
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.methods.certificate import (
    OPEN_TIP,
    WING_SPACING,
    Alpha,
    Certificate,
    PileByCertificate,
    SandFactor,
)
from kuicalc.mechanics.axial.pile import TIP_RESISTANCE, Construction
from kuicalc.mechanics.axial.seat import Seat
from kuicalc.mechanics.catalog.works import MAKERS
from kuicalc.mechanics.ground.site import Ground
from kuicalc.mechanics.tip import reaction
from kuicalc.mechanics.tip.wing import Wing, diameter_faults

TIP = Formula("R_p = α * N_p * A_e / 10**6", "kN", TIP_RESISTANCE, MAKERS)
RING_AREA = Formula(
    "A_pt = π * (a**2 - b**2)", "mm²", Text("翼の張出し部の面積", "Area of the wing's ring"), MAKERS
)
TIP_IN_PULL = Formula(
    "R_p = κ * N_p * A_pt / 10**6", "kN", Text("翼の引抜き抵抗", "Uplift resistance of the wing"), MAKERS
)


class ScrewCertificate(Certificate):
    alpha: Alpha
    beta: SandFactor
    gamma: Fraction


class ScrewPile(PileByCertificate):
    method_name = Text("先端翼付き鋼管杭（回転貫入）", "Screw pile")

    method: Literal["screw"]
    certificate: ScrewCertificate
    wing: Wing

    def faults(self) -> Faults:
        yield from super().faults()
        lowest = self.segments[-1]
        for key, text in diameter_faults("diameter_mm", lowest.diameter_mm, self.wing.diameter_mm):
            yield ("wing", str(key)), text
        if not lowest.bare_pipe:
            yield (
                ("segments", len(self.segments) - 1, "kind"),
                Message(
                    "wing-needs-pipe",
                    f'翼は "{lowest.kind}" には取り付けられません。下杭を "steel" にしてください。',
                    f'A wing cannot be welded to "{lowest.kind}". Make the lowest segment "steel".',
                    kind=lowest.kind,
                ),
            )

    @property
    def built_as(self) -> Construction:
        return "screwed"

    @property
    def has_wing(self) -> bool:
        return True

    @property
    def tip_diameter_mm(self) -> float:
        return self.wing.diameter_mm

    def plugged_share(self, sheet: Sheet) -> float:
        return 1.0 if self.wing.attachment == "end-plate" else sheet.coefficients[OPEN_TIP]

    def least_spacing_mm(self, sheet: Sheet) -> float:
        return sheet.calculate(WING_SPACING)

    def enter_radii(self, sheet: Sheet) -> None:
        reaction.enter_radii(sheet, self.segments[-1].diameter_mm, self.wing.diameter_mm)

    def push_tip(self, sheet: Sheet, ground: Ground, seat: Seat) -> float:
        self.enter_radii(sheet)
        self.enter_tip_n(sheet, ground, self.tip_window_m(sheet), seat)
        reaction.effective_area_mm2(sheet, self.wing.reaction)
        self.enter_factor(sheet, "α")
        return sheet.calculate(TIP)

    def pull_tip(self, sheet: Sheet, ground: Ground) -> float:
        self.enter_factor(sheet, "κ")
        self.enter_radii(sheet)
        self.enter_tip_n(sheet, ground, self.pull_window_m)
        return sheet.calculate(RING_AREA, TIP_IN_PULL)

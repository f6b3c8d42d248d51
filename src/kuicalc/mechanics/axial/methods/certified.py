"""A pile of any approved method, by its certificate's coefficients or by the allowable loads that it gives."""

from typing import Annotated, Literal

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.schema import Faults, Within
from kuicalc.core.schema.messages import missing
from kuicalc.core.schema.quantities import WideDiameter
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.methods.cast_in_place import BELLED_SPACING, STRAIGHT_SPACING
from kuicalc.mechanics.axial.methods.certificate import WING_SPACING, Certificate, PileByCertificate
from kuicalc.mechanics.axial.methods.general import DRIVEN_SPACING, PREBORED_SPACING
from kuicalc.mechanics.axial.pile import TIP_RESISTANCE, Construction
from kuicalc.mechanics.axial.seat import Seat
from kuicalc.mechanics.body.splice import Capacity
from kuicalc.mechanics.catalog.works import MAKERS
from kuicalc.mechanics.ground.site import Ground

Area = Annotated[float, Within(0.001, 30)]
_AREA = Text("先端有効断面積", "Effective tip area")
CLOSED_AREA = Formula("A_p = π * D_p**2 / 4", "m²", _AREA, MAKERS)
TIP = Formula("R_p = α * N_p * A_p", "kN", TIP_RESISTANCE, MAKERS)
TIP_IN_PULL = TIP.applied("R_p", Text("先端の引抜き抵抗", "Uplift resistance of the tip"), α="κ")


class ApprovedMethod(Certificate):
    """A certificate of a method that the program does not know. It has α, β and γ, or else allowable loads."""

    caps_each: bool = True
    push_long_kn: Capacity | None = None
    push_short_kn: Capacity | None = None
    push_ultimate_kn: Capacity | None = None
    pull_long_kn: Annotated[float, Within(0, 1e6)] | None = None
    pull_short_kn: Annotated[float, Within(0, 1e6)] | None = None
    pull_ultimate_kn: Annotated[float, Within(0, 1e6)] | None = None
    allows_for_liquefaction: bool = False

    def loads_kn(self, direction: Literal["push", "pull"]) -> list[float | None]:
        """The given loads of the three terms."""
        return [getattr(self, f"{direction}_{term}_kn") for term in ("long", "short", "ultimate")]

    def gives(self, direction: Literal["push", "pull"]) -> bool:
        return any(load is not None for load in self.loads_kn(direction))

    def faults(self) -> Faults:
        both = Message(
            "coefficients-and-loads",
            "係数と許容支持力の両方が入力されています。どちらか一方にしてください。",
            "There are both coefficients and allowable loads for this direction. Keep one or the other.",
        )
        if self.gives("push"):
            yield from ((key, both) for key in ("alpha", "beta", "gamma") if getattr(self, key) is not None)
            if self.push_long_kn is None:
                yield "push_long_kn", missing("push_long_kn")
        else:
            otherwise = Text("または push_long_kn を入力します。", "Or give push_long_kn.")
            yield from (
                (key, missing(key).then(otherwise))
                for key in ("alpha", "beta", "gamma")
                if getattr(self, key) is None
            )
        if self.gives("pull"):
            yield from (
                (key.rstrip("_"), both)
                for key in ("kappa", "lambda_", "mu")
                if getattr(self, key) is not None
            )
        for direction in ("push", "pull"):
            if (loads := [load for load in self.loads_kn(direction) if load is not None]) != sorted(loads):
                yield (
                    f"{direction}_long_kn",
                    Message(
                        "loads-do-not-rise",
                        f"長期、短期、終局の順に大きくなっていません（{', '.join(f'{load:g}' for load in loads)}）。値を確認してください。",
                        f"The loads do not rise from long term to ultimate ({', '.join(f'{load:g}' for load in loads)}). Check them.",
                        loads_kn=tuple(loads),
                    ),
                )


class CertifiedPile(PileByCertificate):
    """A pile with any body. A wider tip is a steel wing, or a base of grout or concrete."""

    method_name = Text("認定工法の杭", "Pile of a certified method")
    takes_nodes = True
    takes_rc = True

    method: Literal["certified"]
    certificate: ApprovedMethod
    construction: Construction | None = None
    wing_diameter_mm: WideDiameter | None = None
    base_diameter_mm: WideDiameter | None = None
    tip_area_m2: Area | None = None
    pull_area_m2: Area | None = None

    @property
    def built_as(self) -> Construction:
        return self.construction or (
            "cast-in-place" if self.is_cast_in_place else "screwed" if self.has_wing else "pre-bored"
        )

    @property
    def may_be_driven(self) -> bool:
        return not (self.construction or self.is_cast_in_place or self.has_wide_tip)

    @property
    def has_wing(self) -> bool:
        return self.wing_diameter_mm is not None

    @property
    def _shaft_mm(self) -> float:
        return self.segments[-1].node_diameter_mm or self.segments[-1].diameter_mm

    @property
    def tip_diameter_mm(self) -> float:
        return self.wing_diameter_mm or self.base_diameter_mm or self._shaft_mm

    def least_spacing_mm(self, sheet: Sheet) -> float:
        if self.is_cast_in_place:
            return sheet.calculate(BELLED_SPACING if self.base_diameter_mm else STRAIGHT_SPACING)
        return sheet.calculate(
            {"screwed": WING_SPACING, "driven": DRIVEN_SPACING}.get(self.built_as, PREBORED_SPACING)
        )

    def push_tip(self, sheet: Sheet, ground: Ground, seat: Seat) -> float:
        self.enter_tip_n(sheet, ground, self.tip_window_m(sheet), seat)
        if self.tip_area_m2:
            sheet.given("A_p", self.tip_area_m2, "m²", _AREA)
        else:
            sheet.given(
                "D_p",
                self._shaft_mm / 1e3,
                "m",
                Text("先端の杭径（節杭は節部径）", "Diameter at the tip, or of its nodes"),
            )
            sheet.calculate(CLOSED_AREA)
        self.enter_factor(sheet, "α")
        return sheet.calculate(TIP)

    def pull_tip(self, sheet: Sheet, ground: Ground) -> float | None:
        if not self.certificate.kappa or not self.pull_area_m2:
            return None
        self.enter_factor(sheet, "κ")
        self.enter_tip_n(sheet, ground, self.pull_window_m)
        sheet.given(
            "A_p", self.pull_area_m2, "m²", Text("引抜き方向の先端有効断面積", "Effective tip area in uplift")
        )
        return sheet.calculate(TIP_IN_PULL)

    def faults(self) -> Faults:
        yield from super().faults()
        terms, whole = self.certificate, CLOSED_AREA(D_p=self.tip_diameter_mm / 1e3)
        if self.wing_diameter_mm and self.base_diameter_mm:
            yield (
                "base_diameter_mm",
                Message(
                    "wing-and-base",
                    "wing_diameter_mm と同時には使えません。",
                    "Give this or wing_diameter_mm, not both.",
                ),
            )
        if self.rules != "notification" and (terms.gives("push") or terms.gives("pull")):
            yield (
                "rules",
                Message(
                    "rules-with-given-loads",
                    "許容値を入力した杭は、その値で検定します。この行を削除してください（基礎指針の値は計算書に併記します）。",
                    "A pile whose loads are given is checked against them. Remove this key; the report shows the AIJ's values too.",
                ),
            )
        if self.tip_diameter_mm < self._shaft_mm:
            yield (
                "wing_diameter_mm" if self.has_wing else "base_diameter_mm",
                Message(
                    "tip-too-narrow",
                    f"{self.tip_diameter_mm:g} mm は杭径 {self._shaft_mm:g} mm より小さい値です。見直してください。",
                    f"{self.tip_diameter_mm:g} mm is narrower than the {self._shaft_mm:g} mm pile. Correct it.",
                    tip_mm=self.tip_diameter_mm,
                    shaft_mm=self._shaft_mm,
                ),
            )
        # Certificates differ in the area that their α and κ multiply, so it is never guessed.
        if terms.alpha and self.tip_diameter_mm > self._shaft_mm and self.tip_area_m2 is None:
            yield "tip_area_m2", missing("tip_area_m2")
        if terms.kappa and self.pull_area_m2 is None:
            yield "pull_area_m2", missing("pull_area_m2")
        for key in ("tip_area_m2", "pull_area_m2"):
            if (area := getattr(self, key) or 0.0) > 1.02 * whole:
                yield (
                    key,
                    Message(
                        "area-over-circle",
                        f"{area:g} m² は先端の円の面積 {whole:.4g} m² を超えています。"
                        "面積か、wing_diameter_mm・base_diameter_mm を見直してください。",
                        f"{area:g} m² is more than the tip's whole circle, {whole:.4g} m². "
                        "Correct it, or give wing_diameter_mm or base_diameter_mm.",
                        area_m2=area,
                        circle_m2=whole,
                    ),
                )

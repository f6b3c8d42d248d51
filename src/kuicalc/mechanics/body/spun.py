"""What all segments of spun concrete share."""

from typing import Annotated, ClassVar

from kuicalc.core.formula import Basis, Citation, Coefficient, Formula, Sheet
from kuicalc.core.schema import Within
from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.schema.quantities import ConcreteStrength
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.body.segment import Segment
from kuicalc.mechanics.catalog.terms import ALLOWABLE_TERMS, TERM_NAMES, Term
from kuicalc.mechanics.catalog.works import AIJ_MEMBERS, MAKERS, PRACTICE
from kuicalc.mechanics.section import tube

Stress = Annotated[float, Within(0, 100)]
TYPICAL = MAKERS.taken_as(Basis.UNCONFIRMED)
STRENGTH = Text("コンクリートの設計基準強度", "Concrete strength")

UNIT_WEIGHT = Coefficient(
    "concrete_unit_weight_kn_m3",
    24,
    (20, 28),
    "kN/m³",
    Text("杭体コンクリートの単位体積重量", "Unit weight of pile concrete"),
    PRACTICE,
)
MODULUS = Coefficient(
    "pile_concrete_modulus_mpa",
    40_000,
    (20_000, 60_000),
    "N/mm²",
    Text("杭体コンクリートのヤング係数", "Young's modulus of pile concrete"),
    MAKERS,
)
CRUSHING_STRAIN = Coefficient(
    "pile_crushing_strain",
    0.0025,
    (0.002, 0.006),
    "",
    Text("杭体コンクリートの終局ひずみ", "Crushing strain of pile concrete"),
    TYPICAL,
)
LEAST_SAFETY: dict[Term, Coefficient] = {
    term: Coefficient(
        f"pile_concrete_safety_{term}",
        default,
        (1, 10),
        "",
        Text("杭体コンクリートの Fc に対する最小の安全率", "Least safety factor on a pile's Fc").aside(
            TERM_NAMES[term]
        ),
        AIJ_MEMBERS,
    )
    for term, default in zip(ALLOWABLE_TERMS, (3.5, 1.75), strict=True)
}
HELD_TO_FC = Formula(
    "f_c = min(f_c, F_c / S_c)",
    "N/mm²",
    Text("Fc で制限した許容圧縮応力度", "Allowable compression, held to its Fc"),
    AIJ_MEMBERS,
)
# Ordinary piles of every class are made up to this strength. A stronger one must say so.
ORDINARY_FC_MPA = 85


class SpunSegment(Segment):
    """A hollow length of concrete that is spun in a factory."""

    is_cast_in_place: ClassVar[bool] = False
    is_hollow: ClassVar[bool] = True
    cage: ClassVar[None] = None

    fc_mpa: ConcreteStrength | None = None
    compression_long_mpa: Stress | None = None
    compression_short_mpa: Stress | None = None

    def enter(
        self, sheet: Sheet, symbol: str, key: str, typical: float, name: Text, citation: Citation = MAKERS
    ) -> float:
        """Enter the user's value of `key`, or else a typical one, and own up to that."""
        unit = unit_of(key)
        if (value := getattr(self, key)) is not None:
            return sheet.given(symbol, value, unit, name)
        amount = f"{typical:g} {unit}"
        sheet.estimate(
            Message(
                "typical-value",
                f"{self.description}：{name.ja}は標準値 {amount} とした。",
                f"{self.description}: {name.en} is the typical {amount}.",
                section=self.description,
                name=(name.ja, name.en),
                amount=amount,
            )
        )
        return sheet.given(symbol, typical, unit, name, citation)

    def hold_to_strength(self, sheet: Sheet, term: Term) -> None:
        """Lower the sheet's f_c to what the concrete's own Fc allows."""
        strength = self.fc_mpa or ORDINARY_FC_MPA
        if sheet["f_c"] > strength / sheet.coefficients[LEAST_SAFETY[term]]:
            sheet.given("F_c", strength, "N/mm²", STRENGTH)
            sheet.coefficient("S_c", LEAST_SAFETY[term])
            sheet.calculate(HELD_TO_FC)
            sheet.warn(
                Message(
                    "compression-held-to-fc",
                    f"{self.description}：許容圧縮応力度を Fc = {strength:g} N/mm² で決まる値に下げています。"
                    "製品の fc_mpa を確認してください。",
                    f"{self.description}: the allowable compression is lowered to what Fc = {strength:g} N/mm² allows. "
                    "Check the product's fc_mpa.",
                    section=self.description,
                    kind=self.kind,
                    fc_mpa=strength,
                )
            )

    def compare_details(self, sheet: Sheet, is_near_head: bool, is_ultimate: bool) -> None:
        """It has no cage."""

    def remedy(self, name: Text) -> Text:
        return Text(
            f"{name.ja}の種別を上げるか鋼管などに変更する、上の杭体を長くする、または杭径・本数を増やしてください。",
            f"Give the {name.en} a stronger class or kind, lengthen the segment above, or use wider or more piles.",
        )

    def weight_kn_m(self, sheet: Sheet) -> float:
        return sheet.coefficients[UNIT_WEIGHT] * tube.AREA(D=self.diameter_mm, t=self.wall) / 1e6

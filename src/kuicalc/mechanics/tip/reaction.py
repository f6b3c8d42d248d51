"""The ground's reaction on the wing, and the effective area that follows from it."""

import re
from typing import Annotated, Literal, NamedTuple

from pydantic import PlainValidator

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.schema.messages import quoted
from kuicalc.core.schema.model import fault
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.works import WING

ReactionName = Literal["uniform", "trapezoid", "stepped"]


class Reaction(NamedTuple):
    """Shares of q0: κ inside the pipe, then linearly from λ at the pipe to μ at the wing's edge."""

    inside: float
    root: float
    edge: float

    def in_uplift(self) -> "Reaction":
        return self._replace(inside=0.0)


REACTIONS: dict[str, Reaction] = {
    "uniform": Reaction(1, 1, 1),
    "trapezoid": Reaction(1, 1, 0),
    "stepped": Reaction(1, 0.5, 0.5),
}


def _read_reaction(value: object) -> Reaction:
    parts = value
    if isinstance(value, str):
        if named := REACTIONS.get(normalise(value)):
            return named
        parts = re.split(r"[,/\s]+", normalise(value).strip("[]() "))
    if isinstance(parts, list | tuple) and len(parts) == 3:
        shares = [share for part in parts if (share := read_number(part)) is not None and 0 <= share <= 10]
        if len(shares) == 3 and max(shares[1:]) >= 0.01:
            return Reaction(*shares)
    raise fault(
        Message(
            "not-valid",
            f"{quoted(value)} は使えません。uniform、trapezoid、stepped のいずれか、または κ, λ, μ の 3 つの数値"
            "（0～10。λ か μ は 0.01 以上）を入力してください。",
            f"{quoted(value)} is not valid. Use uniform, trapezoid, stepped, or the three numbers κ, λ, μ "
            "(0 to 10, with λ or μ at least 0.01).",
            value=quoted(value),
        )
    )


ReactionInput = Annotated[
    Reaction,
    PlainValidator(
        _read_reaction,
        json_schema_input_type=Literal["uniform", "trapezoid", "stepped"] | tuple[float, float, float],
    ),
]

EFFECTIVE_AREA = Formula(
    "A_e = π * (κ_q * b**2 + (a - b) * (λ_q * (a + 2 * b) + μ_q * (2 * a + b)) / 3)",
    "mm²",
    Text("先端有効断面積", "Effective tip area"),
    WING.at("(2)-(5)"),
)
EQUIVALENT_LAMBDA = Formula(
    "λ_e = μ_q + (λ_q - μ_q) * (a / b + 2) / (3 * (a / b + 1))",
    "",
    Text("同じ支持力となる変等分布の λ", "λ of the stepped reaction that carries the same load"),
    WING.at("(8)"),
)
APPARENT_ALPHA = Formula(
    "r_α = π * a**2 / A_e",
    "",
    Text("等分布に対する見掛けの α の倍率", "Apparent α over that of a uniform reaction"),
    WING.at("(11), (13)"),
)


def enter_radii(sheet: Sheet, diameter_mm: float, wing_diameter_mm: float) -> None:
    sheet.given("a", wing_diameter_mm / 2, "mm", Text("翼の半径", "Radius of the wing"))
    sheet.given("b", diameter_mm / 2, "mm", Text("軸鋼管の半径", "Radius of the pipe"))


def effective_area_mm2(sheet: Sheet, reaction: Reaction) -> float:
    sheet.given(
        "κ_q",
        reaction.inside,
        "",
        Text("地盤反力の比（軸鋼管の内側）", "Share of the reaction inside the pipe"),
    )
    sheet.given(
        "λ_q",
        reaction.root,
        "",
        Text("地盤反力の比（翼の付け根）", "Share of the reaction at the wing's root"),
    )
    sheet.given(
        "μ_q", reaction.edge, "", Text("地盤反力の比（翼の外周）", "Share of the reaction at the wing's edge")
    )
    return sheet.calculate(EFFECTIVE_AREA)

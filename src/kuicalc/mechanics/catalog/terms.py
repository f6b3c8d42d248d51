"""The three load terms."""

from typing import Literal

from kuicalc.core.text import Text

Term = Literal["long", "short", "ultimate"]
ALLOWABLE_TERMS: tuple[Term, ...] = ("long", "short")

TERM_NAMES: dict[Term, Text] = {
    "long": Text("長期", "long term"),
    "short": Text("短期", "short term"),
    "ultimate": Text("終局", "ultimate"),
}

# On ultimate bearing, of the ground and of the cap's concrete alike.
BEARING_SAFETY: dict[Term, float] = {"long": 3.0, "short": 1.5, "ultimate": 1.0}
# On the design strength F of steel and welds.
STEEL_SAFETY: dict[Term, float] = {"long": 1.5, "short": 1.0, "ultimate": 1.0}


def safety_name(term: Term) -> Text:
    return Text("安全率", "Safety factor").aside(TERM_NAMES[term])

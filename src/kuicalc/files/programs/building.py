"""What one building program's file says of a foundation. Whatever it does not say is None or absent."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

from kuicalc.core.text import Text, Words

Pair = tuple[float, float]
Keys = dict[str, Any]  # as a project file has them
UNKNOWN = "?"  # stands for a key that has a default, so that the project is refused until it is given


class PlacedPile(NamedTuple):
    """A pile, from its column's centre along the plan's X and Y."""

    dx_mm: float
    dy_mm: float
    diameter_mm: float | None


@dataclass
class Foot:
    """A point of the foundation's level: one with a `foundation`, a `column`'s foot, or a mere `node` of its beams.

    `moments_knm` has mx and my by case. `node` is its number in the program.
    """

    name: str
    kind: Literal["foundation", "column", "node"] = "foundation"
    node: str | None = None
    place_m: Pair | None = None
    axial_kn: dict[str, float] = field(default_factory=dict)
    moments_knm: dict[str, tuple[float | str, float | str]] = field(default_factory=dict)
    pile: str | None = None
    count: int | None = None
    cap: str | None = None
    angle_deg: float = 0.0
    piles: tuple[PlacedPile, ...] = ()


class Span(NamedTuple):
    """A foundation beam from one foot to the next. `keys` are those of a row of `beams`, less its ends."""

    start: str
    end: str
    keys: Keys


@dataclass
class Account:
    """What was `taken` from the files, what is `missing` from them, what is `unmatched`, and `notes` on how they were read."""

    taken: list[tuple[str, Text, Words]] = field(default_factory=list)
    missing: list[Text] = field(default_factory=list)
    unmatched: list[Text] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)

    def add(self, other: "Account") -> None:
        self.taken += other.taken
        self.missing += other.missing
        self.unmatched += other.unmatched
        self.notes += other.notes


@dataclass
class Building:
    """One file's foundation, or several joined. `top` has a project's top-level keys, such as `title`."""

    path: Path
    feet: dict[str, Foot] = field(default_factory=dict)
    spans: list[Span] = field(default_factory=list)
    grid: list[Keys] = field(default_factory=list)
    cases: dict[str, Keys] = field(default_factory=dict)
    caps: dict[str, Keys] = field(default_factory=dict)
    piles: dict[str, Keys] = field(default_factory=dict)
    foundation: Keys = field(default_factory=dict)
    top: Keys = field(default_factory=dict)
    account: Account = field(default_factory=Account)

    @property
    def supports(self) -> list[Foot]:
        """The feet that have foundations, or else those of the columns."""
        founded = [foot for foot in self.feet.values() if foot.kind == "foundation"]
        return founded or [foot for foot in self.feet.values() if foot.kind == "column"]

    def took(self, what: Text, where: Words) -> None:
        self.account.taken.append((self.path.name, what, where))


def named_type(types: dict[str, Keys], mark: str, keys: Keys) -> str:
    """The name under which a type of cap or pile is entered. Types that share a mark and differ are numbered."""
    name, number = mark, 1
    while types.setdefault(name, keys) != keys:
        number += 1
        name = f"{mark}_{number}"
    return name


def present(**keys: Any) -> Keys:
    """The keys that have a value."""
    return {key: value for key, value in keys.items() if value not in (None, "", {}, [])}


def tidy(value: float, decimals: int = 4) -> float:
    """A number without the noise of conversion, and whole if it can be."""
    rounded = round(value, decimals) + 0.0
    return int(rounded) if rounded.is_integer() else rounded


def counted(ja: str, en: str, count: int) -> Text:
    return Text(f"{ja} {count:,}", f"{en}: {count:,}")

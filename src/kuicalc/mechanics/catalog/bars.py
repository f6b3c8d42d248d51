"""Deformed reinforcing bars (JIS G 3112)."""

import re
from typing import Annotated, Literal, NamedTuple

from pydantic import AfterValidator

from kuicalc.core.schema.model import fault
from kuicalc.core.schema.number import normalise
from kuicalc.core.text import Message

BarGrade = Literal["SD295", "SD345", "SD390", "SD490"]

AREAS_MM2 = {
    10: 71.33, 13: 126.7, 16: 198.6, 19: 286.5, 22: 387.1, 25: 506.7,
    29: 642.4, 32: 794.2, 35: 956.6, 38: 1140.0, 41: 1340.0, 51: 2027.0,
}  # fmt: skip


def yield_mpa(grade: BarGrade) -> float:
    return float(grade.removeprefix("SD"))


class Bars(NamedTuple):
    number: int
    size: int

    @classmethod
    def named(cls, name: str) -> "Bars":
        """Bars from a valid `BarsName`."""
        number, size = name.split("-D")
        return cls(int(number), int(size))

    @property
    def area_mm2(self) -> float:
        """The area of one bar."""
        return AREAS_MM2[self.size]


def _canonical_name(text: str) -> str:
    match = re.fullmatch(r"([0-9]{1,3})\s*[-−‐ー]\s*D([0-9]{2})", normalise(text).upper())
    if match and int(match[1]) >= 4 and int(match[2]) in AREAS_MM2:
        return f"{int(match[1])}-D{match[2]}"
    sizes = ", ".join(f"D{size}" for size in AREAS_MM2)
    raise fault(
        Message(
            "not-bars",
            f'"{text}" は配筋として読めません。"12-D25" のように、本数（4 本以上）と呼び名（{sizes}）を入力してください。',
            f'"{text}" is not a set of bars. Write the count (4 or more) and a size ({sizes}), as in "12-D25".',
            value=text,
        )
    )


BarsName = Annotated[str, AfterValidator(_canonical_name)]


class Hoops(NamedTuple):
    size: int
    spacing_mm: int

    @classmethod
    def named(cls, name: str) -> "Hoops":
        """Hoops from a valid `HoopsName`."""
        size, spacing = name.removeprefix("D").split("@")
        return cls(int(size), int(spacing))


def _canonical_hoops(text: str) -> str:
    match = re.fullmatch(r"D([0-9]{2})\s*-?@\s*([0-9]{2,3})", normalise(text).upper())
    if match and int(match[1]) in AREAS_MM2 and int(match[2]) >= 2 * int(match[1]):
        return f"D{match[1]}@{int(match[2])}"
    raise fault(
        Message(
            "not-hoops",
            f'"{text}" は帯筋として読めません。"D13@150" のように、呼び名と間隔（mm）を入力してください。',
            f'"{text}" is not a set of hoops. Write the size and the spacing in mm, as in "D13@150".',
            value=text,
        )
    )


HoopsName = Annotated[str, AfterValidator(_canonical_hoops)]


def bars_area_mm2(name: str) -> float:
    """The area of a set of bars such as 8-D25."""
    return (bars := Bars.named(name)).number * bars.area_mm2

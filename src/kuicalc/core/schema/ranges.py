"""What sizing may choose from, as the user states it."""

import re
from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import PlainValidator

from kuicalc.core.schema.messages import quoted
from kuicalc.core.schema.model import Model, fault
from kuicalc.core.schema.number import Within, normalise, read_number
from kuicalc.core.text import Message

Choice = float | str
FIXED = "fixed"
_BOUNDS = re.compile(r"([0-9.]*?)\s*\.\.\s*([0-9.]*)")
_MOST_CHOICES = 500


def _bounds(text: str) -> tuple[float, float] | None:
    if not (match := _BOUNDS.fullmatch(text)) or not any(match.groups()):
        return None
    low, high = read_number(match[1] or "0"), read_number(match[2] or "1e9")
    return None if low is None or high is None or low > high else (low, high)


def _read_range(value: object) -> str | tuple[Choice, ...]:
    parts = value if isinstance(value, list | tuple) else [value]
    if isinstance(value, str):
        text = re.sub("[~〜]", "..", normalise(value))
        if text == FIXED or _bounds(text):
            return text
        parts = [] if ".." in text else re.split(r"[,、\s]+", text)
    choices: list[Any] = [part if (number := read_number(part)) is None else number for part in parts]
    if 0 < len(choices) <= _MOST_CHOICES and all(
        isinstance(c, str) or (isinstance(c, float) and 0 <= c < 1e5) for c in choices
    ):
        return tuple(dict.fromkeys(choices))
    raise fault(
        Message(
            "not-valid",
            f'{quoted(value)} は使えません。"fixed"、"500..800" のような範囲、または [500, 600] のような候補を入力してください。',
            f'{quoted(value)} is not valid. Give "fixed", bounds such as "500..800", or choices such as [500, 600].',
            value=quoted(value),
        )
    )


def _read_products(value: object) -> tuple[tuple[float, ...], ...]:
    rows = (
        [row.split(":") for row in normalise(value).split(";") if row.strip()]
        if isinstance(value, str)
        else value
    )
    if (
        isinstance(rows, list | tuple)
        and 0 < len(rows) <= _MOST_CHOICES
        and all(isinstance(row, list | tuple) for row in rows)
    ):
        read = [
            tuple(number for part in row if (number := read_number(part)) and 0 < number < 1e4)
            for row in rows
        ]
        if {len(row) for row in (*read, *rows)} in ({2}, {4}):
            return tuple(read)
    raise fault(
        Message(
            "not-valid",
            f"{quoted(value)} は使えません。各製品を [杭径, 板厚] または [杭径, 板厚, 翼径, 翼厚] の形で mm で並べてください。",
            f"{quoted(value)} is not valid. List each product in mm as [diameter, wall], "
            "or [diameter, wall, wing diameter, wing thickness].",
            value=quoted(value),
        )
    )


def _read_names(value: object) -> str | tuple[str, ...]:
    parts = re.split(r"\s*[,、;]\s*", value.strip()) if isinstance(value, str) else value
    if parts == [FIXED]:
        return FIXED
    if isinstance(parts, list | tuple) and parts and all(isinstance(part, str) and part for part in parts):
        return tuple(dict.fromkeys(parts))
    raise fault(
        Message(
            "not-valid",
            f'{quoted(value)} は使えません。"fixed"、または ["A-500", "A-600"] のような製品名の候補を入力してください。',
            f'{quoted(value)} is not valid. Give "fixed", or products\' names such as ["A-500", "A-600"].',
            value=quoted(value),
        )
    )


Price = Annotated[float, Within(0, 1e9)]
Names = Annotated[str | tuple[str, ...], PlainValidator(_read_names, json_schema_input_type=str | list[str])]
Range = Annotated[
    str | tuple[Choice, ...], PlainValidator(_read_range, json_schema_input_type=float | str | list[Choice])
]
Products = Annotated[
    tuple[tuple[float, ...], ...],
    PlainValidator(_read_products, json_schema_input_type=list[list[float]] | str),
]


def narrowed(
    stated: str | tuple[Choice, ...] | None,
    own: Choice,
    usual: Sequence[Choice],
    possible: Sequence[Choice] = (),
) -> list[Choice]:
    """Bounds choose among all that is `possible`. With nothing stated, the choices are the `usual` ones."""
    if stated is None:
        return list(usual)
    if isinstance(stated, tuple):
        return list(stated)
    if not (bounds := _bounds(stated)):
        return [own]
    return [
        value
        for value in possible or usual
        if not isinstance(value, str) and bounds[0] - 1e-9 <= value <= bounds[1] + 1e-9
    ]


class SegmentRanges(Model):
    wall_mm: Range | None = None
    grade: Range | None = None
    length_m: Range | None = None
    bars: Range | None = None
    hoops: Range | None = None


class PileRanges(Model):
    """What sizing may choose for a pile type.

    With `only`, every choice that has no range here or on a segment stays as it is. `per_pile` and `per_m`
    are this type's own prices of installing.
    """

    only: bool = False
    products: Products | None = None
    product: Names | None = None
    diameter_mm: Range | None = None
    tip_depth_m: Range | None = None
    wing_diameter_mm: Range | None = None
    wing_thickness_mm: Range | None = None
    enlargement_ratio: Range | None = None
    enlarged_length_m: Range | None = None
    bell_diameter_mm: Range | None = None
    inner_rings: Range | None = None
    ring_thickness_mm: Range | None = None
    weld_leg_mm: Range | None = None
    bars: Range | None = None
    spacing_mm: Range | None = None
    cap_width_mm: Range | None = None
    cap_height_mm: Range | None = None
    count: Range | None = None
    per_pile: Price | None = None
    per_m: Price | None = None

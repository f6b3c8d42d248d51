"""Numbers as people type them, and the range that each input may take."""

import math
import re
import unicodedata
from dataclasses import dataclass
from typing import Any

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, PydanticCustomError, core_schema

_MINUS = str.maketrans(dict.fromkeys("▲△−‐‑–", "-"))
_NUMBER = re.compile(r"[+-]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_NUMERALS = re.compile(r"[\s\d.,eE+\-．，ｅＥ＋－▲△−‐‑–]+")
# NFKC would turn 10² into 102 and ① into 1, so only true full-width forms are folded.
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


def normalise(text: str) -> str:
    """Fold full-width letters and half-width kana, and trim."""
    return unicodedata.normalize("NFKC", text).replace("\u200b", "").replace("\ufeff", "").strip()


def read_number(value: object) -> float | None:
    """A finite number from a number or its spelling (１２, 1,200, ▲150); otherwise None."""
    if isinstance(value, str):
        if not _NUMERALS.fullmatch(value):  # most words end here, which is ten times quicker
            return None
        spelling = re.sub(r"^-\s+", "-", value.translate(_FULL_WIDTH).translate(_MINUS).strip())
        if not _NUMBER.fullmatch(spelling):
            return None
        value = spelling.replace(",", "")
    elif isinstance(value, bool) or not hasattr(value, "__float__"):
        return None
    try:
        number = float(value)
    except (OverflowError, TypeError, ValueError):
        return None
    return number if math.isfinite(number) else None


@dataclass(frozen=True)
class Within:
    """Annotates a number with its limits. They are wide, and are there to catch a wrong unit."""

    lowest: float
    highest: float

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.check, handler(source))

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        return handler(schema) | {"minimum": self.lowest, "maximum": self.highest}

    def check(self, value: object) -> float:
        number = read_number(value)
        if number is None:
            raise PydanticCustomError("not_a_number", "not a number")
        if not self.lowest <= number <= self.highest:
            limits = {"number": number, "lowest": self.lowest, "highest": self.highest}
            raise PydanticCustomError("out_of_range", "out of range", limits)
        return number

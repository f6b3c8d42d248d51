"""The user's choice among the ways in which a table could be read."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from kuicalc.core.schema.number import normalise
from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.reader import refusal
from kuicalc.files.tables.cells import Area, Grid, column_of

PARTS = ("sheet", "range", "unit")
_RANGE = re.compile(r"([A-Z]{0,3})([1-9][0-9]{0,7}):([A-Z]{0,3})([1-9][0-9]{0,7})?")


class Choice(NamedTuple):
    """A sheet, a range and units. `prefix` begins the keys or flags that give them, and is empty where there are none."""

    sheet: str | None = None
    range: str | None = None
    unit: str | None = None
    prefix: str = ""

    @classmethod
    def of(cls, table: Mapping[str, object], prefix: str) -> "Choice":
        """A choice from the keys of a project that begin with `prefix`."""
        sheet, area, unit = (
            value if isinstance(value := table.get(prefix + part), str) else None for part in PARTS
        )
        return cls(sheet, area, unit, prefix)

    @property
    def units(self) -> list[str]:
        return [unit.strip() for unit in re.split("[,、]", normalise(self.unit or "")) if unit.strip()]

    def fix(self, part: str, value: str, otherwise: Text) -> Text:
        """How to settle a doubt: by mending the file, or else by the key or flag for this part."""
        if not self.prefix:
            return otherwise
        setting = f'--{part} "{value}"' if self.prefix == "--" else f'{self.prefix}{part} = "{value}"'
        return otherwise.then(
            Text(f"{setting} のように指定することもできます。", f"Or choose, as in {setting}.")
        )

    def area(self, path: Path) -> Area | None:
        """The range. It may leave out its columns, as in 3:20, or its last row, as in A3:I."""
        if not self.range:
            return None
        if match := _RANGE.fullmatch(re.sub(r"[$\s]", "", normalise(self.range).upper())):
            left, top, right, bottom = match.groups()
            area = Area(
                int(top) - 1,
                column_of(left or "A"),
                int(bottom or limits.RECORD.rows.most + 1) - 1,
                column_of(right) if right else limits.COLUMNS.most,
            )
            if area.top <= area.bottom and area.left <= area.right:
                return area
        message = Message(
            "not-a-range",
            f"{self.range} はセル範囲として読めません。見出しを含めて A3:I20 のように指定してください。",
            f"{self.range} is not a range of cells. Give one such as A3:I20, with the header in it.",
            value=self.range,
        )
        raise refusal(path, message, f"{self.prefix}range")


NO_CHOICE = Choice()
LOADS_KEYS, LAYERS_KEYS = ([f"{table}_{part}" for part in PARTS] for table in ("loads", "layers"))


def cropped(grid: Grid, area: Area) -> Grid:
    """The grid with nothing outside the area. Cells keep their places."""
    inside = grid.rows[area.top : area.bottom + 1]
    if area.left or area.right < limits.COLUMNS.most:
        inside = [[None] * area.left + row[area.left : area.right + 1] if row else row for row in inside]
    return grid._replace(rows=[[]] * min(area.top, len(grid.rows)) + inside)

"""Small pieces that several chapters share."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import TypeVar

from kuicalc.core.text import Text
from kuicalc.document.blocks import Fixed, Paragraph, Table
from kuicalc.mechanics.catalog.terms import Term

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)
MOST_CASE_COLUMNS = 9
BORING = Text("ボーリング", "Boring")
NONE = Paragraph(Text("なし。", "None."))


def chunks(items: Sequence[T], most: int) -> Iterator[Sequence[T]]:
    return (items[start : start + most] for start in range(0, len(items), most))


def limit_name(*terms: Term) -> Text:
    """What the trade calls a capacity: an allowable value, unless it is for the large earthquake."""
    words = dict.fromkeys("限界値" if term == "ultimate" else "許容値" for term in sorted(terms))
    return Text("\n".join(words) or "許容値", "Capacity")


def level_cells(depth_m: float, ground_level_m: float | None) -> list[Fixed]:
    """A depth, and its elevation if the ground has one. `level_headers` has their headers."""
    return [Fixed(depth_m, 2), *([] if ground_level_m is None else [Fixed(ground_level_m - depth_m, 2)])]


def level_headers(name: Text, ground_level_m: float | None) -> list[Text]:
    levels = Text("\nGL− (m)", "\ndepth (m)"), Text("\n標高 (m)", "\nelevation (m)")
    return [name + level for level in levels[: 1 if ground_level_m is None else 2]]


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups: dict[K, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def folded(table: Table, times: int = 2) -> Table:
    """A narrow table cut into lengths that stand side by side."""
    length, blank = math.ceil(len(table.rows) / times) or 1, [""] * len(table.headers)
    parts = list(chunks(table.rows, length)) or [table.rows]
    rows = [[cell for part in row for cell in part] for row in zip_longest(*parts, fillvalue=blank)]
    return Table([*table.headers] * len(parts), rows)


def fixed_if_any(value: float | None, decimals: int) -> Fixed | None:
    return None if value is None else Fixed(value, decimals)

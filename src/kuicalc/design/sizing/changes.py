"""A design as changes to the project's own keys."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from kuicalc.core.schema.model import Location
from kuicalc.design.sizing.choices import Design, Key
from kuicalc.design.sizing.space import Space


class Change(NamedTuple):
    """One key's value before and after sizing. A value of None is a key that is not there."""

    location: Location
    before: Any
    after: Any


def _differences(location: Location, before: Any, after: Any) -> Iterator[Change]:
    if isinstance(before, dict):
        for key in {**before, **after}:
            yield from _differences((*location, key), before.get(key), after.get(key))
    elif location[-1] == "segments":
        for index, pair in enumerate(zip(before, after, strict=True)):
            yield from _differences((*location, index), *pair)
    elif before != after:
        yield Change(
            location, before, int(after) if isinstance(after, float) and after.is_integer() else after
        )


def pile_changes(space: Space, design: Design) -> list[Change]:
    return [
        change
        for name, choices in space.piles.items()
        for change in _differences(("piles", name), choices.stated_data, space.data(design, name))
    ]


def counts_of(design: Design) -> dict[str, int]:
    return {key.owner: value for key, value in design.items() if key == Key(key.owner, "count")}

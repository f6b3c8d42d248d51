"""A design as changes to the project's own keys."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from kuicalc.core.schema.model import Location
from kuicalc.design.input.project import Support
from kuicalc.design.input.stated import stated
from kuicalc.design.sizing.keys import Design
from kuicalc.design.sizing.space import Space

# A table in which one of these differs is another thing, and is replaced whole.
_IDENTITY = ("method", "kind", "product")


class Change(NamedTuple):
    """One key's value before and after sizing. A value of None is a key that is not there."""

    location: Location
    before: Any
    after: Any


def _is_like(before: Any, after: Any) -> bool:
    if isinstance(before, dict) and isinstance(after, dict):
        return all(before.get(key) == after.get(key) for key in _IDENTITY)
    return False


def _differences(location: Location, before: Any, after: Any) -> Iterator[Change]:
    if _is_like(before, after):
        for key in {**before, **after}:
            yield from _differences((*location, key), before.get(key), after.get(key))
    elif location[-1] == "segments" and len(before) == len(after) and all(map(_is_like, before, after)):
        for index, pair in enumerate(zip(before, after, strict=True)):
            yield from _differences((*location, index), *pair)
    elif before != after:
        yield Change(location, before, after)


def pile_changes(space: Space, design: Design) -> list[Change]:
    """What a design changes under `piles` and `caps`. A pile type that loses all its supports goes."""
    start, after = space.baseline.start, space.project_of(design)
    if after is None:
        return []
    piles: dict[str, Any] = {name: None for name, _ in start.placings}
    piles |= {name: built.data for name in space.piles if (built := space.built(design, name))}
    tables: list[tuple[Location, Any, Any]] = [
        (
            ("piles", name),
            start.products.bare(stated(start.piles[name])) if name in start.piles else None,
            data,
        )
        for name, data in piles.items()
    ]
    tables += [
        (("caps", name), stated(start.plan.caps.get(name)), stated(after.plan.caps.get(name)))
        for name in {**start.plan.caps, **after.plan.caps}
    ]
    if space.baseline.is_bare:  # the placeholder is nothing to compare with
        tables = [(place, None if place[0] == "piles" and new else old, new) for place, old, new in tables]
        tables += [
            (("sizing", "head_depth_m"), depth, None) for depth in {start.sizing.head_depth_m} - {None}
        ]
    return [change for table in tables for change in _differences(*table)]


def supports_of(space: Space, design: Design) -> tuple[Support, ...]:
    """The supports with the pile type, number of piles and cap that a design gives them."""
    return (space.project_of(design) or space.baseline.start).supports


def counts_of(design: Design) -> dict[str, int]:
    return {name: value for key, value in design.items() if key.name == "count" for name in key.supports}

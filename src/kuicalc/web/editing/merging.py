"""Join two drafts that were edited apart from one start, such as in two tabs."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from kuicalc.files.project.draft import Draft
from kuicalc.files.project.load_rows import Row

Location = tuple[str | int, ...]
# The keys that say which row is which. Rows are joined one by one only while these have not moved.
_IDENTITY = ("support", "from", "to", "case", "layer", "bottom_m", "kind")


class Clash(NamedTuple):
    """A value that both sides changed, each in its own way. None is a value that was removed."""

    location: Location
    mine: Any
    theirs: Any


def merged(base: Draft, mine: Draft, theirs: Draft) -> tuple[Draft, list[Clash]]:
    """A draft with the changes of both sides, and the clashes, in each of which `mine` has won."""
    clashes: list[Clash] = []
    data = _join(base.data, mine.data, theirs.data, (), clashes)
    loads = _join(base.loads, mine.loads, theirs.loads, ("loads",), clashes)
    return Draft.of(data, loads), clashes


def changed_places(old: Draft, new: Draft) -> Iterator[tuple[Location, Any]]:
    """Each value of `new` that differs from `old`, with where it is."""
    yield from _changes(old.data, new.data, ())
    yield from _changes(old.loads, new.loads, ("loads",))


def _changes(old: Any, new: Any, location: Location) -> Iterator[tuple[Location, Any]]:
    if old == new:
        return
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from _changes(old.get(key), new.get(key), (*location, key))
    elif _rows_match(old, new):
        for index, rows in enumerate(zip(old, new, strict=True)):
            yield from _changes(*rows, (*location, index))
    else:
        yield location, new


def _join(base: Any, mine: Any, theirs: Any, location: Location, clashes: list[Clash]) -> Any:
    if mine in (base, theirs):
        return theirs
    if theirs == base:
        return mine
    if isinstance(mine, dict) and isinstance(theirs, dict) and isinstance(base, dict | None):
        values = {
            key: _join((base or {}).get(key), mine.get(key), theirs.get(key), (*location, key), clashes)
            for key in theirs | mine
        }
        return {key: value for key, value in values.items() if value is not None}
    if _rows_match(base, mine) and _rows_match(base, theirs):
        return [
            _join(*rows, (*location, index), clashes)
            for index, rows in enumerate(zip(base, mine, theirs, strict=True))
        ]
    if location == ("loads",) and None not in (named := [_by_support(rows) for rows in (base, mine, theirs)]):
        return list(_join(named[0], named[1], named[2], location, clashes).values())
    clashes.append(Clash(location, mine, theirs))
    return mine


def _by_support(rows: list[Row]) -> dict[str, Row] | None:
    """The rows by their supports' names, if those tell them apart."""
    named = {str(row.get("support")): row for row in rows}
    return named if len(named) == len(rows) else None


def _rows_match(old: Any, new: Any) -> bool:
    """Whether two lists have the same rows in the same order. A row may be renamed, but not to another's name."""
    if not (isinstance(old, list) and isinstance(new, list) and len(old) == len(new)):
        return False
    if not all(isinstance(row, dict) for row in (*old, *new)):
        return False
    were, are = ([repr([row.get(key) for key in _IDENTITY]) for row in rows] for rows in (old, new))
    return set(were).isdisjoint(now for was, now in zip(were, are, strict=True) if was != now)

"""Which entry of an edited list is which of the old one's, after any mix of edits, insertions, deletions and moves."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from difflib import SequenceMatcher
from typing import Any

from kuicalc.core.schema.number import read_number

_Values = frozenset[tuple[Hashable, Hashable]]
_LEAST_LIKENESS = 0.4
_MOST_HOLDERS = 100  # a value that more entries share does not help to find one of them


def _comparable(value: Any) -> Hashable:
    """14, 14.0 and "14" are one value."""
    if isinstance(value, dict):
        return frozenset((key, _comparable(part)) for key, part in value.items())
    if isinstance(value, list):
        return tuple(map(_comparable, value))
    return str(value) if (number := read_number(value)) is None else number


def _values(entry: Any) -> _Values:
    parts = (
        entry.items() if isinstance(entry, dict) else enumerate(entry if isinstance(entry, list) else [entry])
    )
    return frozenset((key, _comparable(part)) for key, part in parts)


def origins(old: Sequence[Any], new: Sequence[Any]) -> list[int | None]:
    """For each new entry, the index of the old one that it was, or None if it was added."""
    before, after = [*map(_values, old)], [*map(_values, new)]
    found: dict[int, int] = {}
    for was, now, size in SequenceMatcher(None, before, after, autojunk=False).get_matching_blocks():
        found |= {now + offset: was + offset for offset in range(size)}
    _add_alike(found, before, after)
    _add_retyped(found, before, after)
    return [found.get(now) for now in range(len(new))]


def _is_elsewhere(one: _Values, other: _Values) -> bool:
    """A beam between two other supports is another beam, whatever its section."""
    ends = [{value for key, value in values if key in ("from", "to")} for values in (one, other)]
    return all(ends) and ends[0].isdisjoint(ends[1])


def _add_alike(found: dict[int, int], before: list[_Values], after: list[_Values]) -> None:
    """Pair the likest first. A key counts by the number of its values, as that is how well it tells entries apart."""
    weights = Counter(key for key, _ in frozenset().union(*before, *after))
    taken, holders = set(found.values()), defaultdict(list)
    for was in (was for was in range(len(before)) if was not in taken):
        for value in before[was]:
            holders[value].append(was)

    def likeness(one: _Values, other: _Values) -> float:
        return sum(weights[key] for key, _ in one & other) / sum(weights[key] for key in dict(one | other))

    pairs = [
        (-likeness(before[was], values), abs(was - now), was, now)
        for now, values in enumerate(after)
        if now not in found
        for was in {was for value in values if len(holders[value]) <= _MOST_HOLDERS for was in holders[value]}
        if not _is_elsewhere(before[was], values)
    ]
    for unlikeness, _, was, now in sorted(pairs):
        if -unlikeness >= _LEAST_LIKENESS and was not in taken and now not in found:
            found[now] = was
            taken.add(was)


def _add_retyped(found: dict[int, int], before: list[_Values], after: list[_Values]) -> None:
    """Between two pairs, as many old entries as new were edited in place, if each has kept something."""
    taken, was, now = set(found.values()), 0, 0
    for end_now, end_was in [*sorted(found.items()), (len(after), len(before))]:
        gap = range(was, end_was)
        if len(gap) == end_now - now and taken.isdisjoint(gap):
            for one, other in zip(gap, range(now, end_now), strict=True):
                is_kept = before[one] & after[other] or len(before[one]) == 1
                if is_kept and not _is_elsewhere(before[one], after[other]):
                    found[other] = one
                    taken.add(one)
        was, now = end_was + 1, end_now + 1

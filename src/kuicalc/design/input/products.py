"""The entries of a firm's own file, among which sizing may choose."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

Table = dict[str, Any]


@dataclass(frozen=True)
class Products:
    """A catalogue's `methods`, `products` and `segments` by name, and the shaft of each product that names one."""

    methods: Mapping[str, Table] = field(default_factory=dict)
    products: Mapping[str, Table] = field(default_factory=dict)
    segments: Mapping[str, Table] = field(default_factory=dict)
    shafts_mm: Mapping[str, float] = field(default_factory=dict)

    def filled(self, pile: Table) -> Table:
        """A pile's keys, with all that the entries which it names lend it."""
        pile = _joined(pile, self.products.get(pile.get("product", ""), {}))
        if terms := pile.get("certificate"):
            pile["certificate"] = _joined(terms, self.methods.get(terms.get("method"), {}))
        segments = [_joined(s, self.segments.get(s.get("product"), {})) for s in pile["segments"]]
        return pile | {"segments": segments}

    def bare(self, pile: Table) -> Table:
        """A pile's keys without those that it is lent."""
        segments = [_without(s, self.segments.get(s.get("product"), {}), "kind") for s in pile["segments"]]
        if terms := pile.get("certificate"):
            pile = pile | {"certificate": _without(terms, self.methods.get(terms.get("method"), {}))}
        return _without(pile, self.products.get(pile.get("product", ""), {}), "method") | {
            "segments": segments
        }


def _joined(own: Table, entry: Table) -> Table:
    nested = {key: _joined(own[key], part) for key, part in entry.items() if isinstance(own.get(key), dict)}
    return entry | own | nested


def _without(own: Table, entry: Table, tag: str = "") -> Table:
    """The table less the entry's keys. Its `tag` says what kind of table it is, and stays."""
    left = {}
    for key, value in own.items():
        if key not in entry or key == tag:
            left[key] = value
        elif isinstance(value, dict) and (rest := _without(value, entry[key])):
            left[key] = rest
    return left

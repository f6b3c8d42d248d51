"""The parts of a source that a calculation has read, found by watching it and not by declaring them."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from operator import attrgetter
from typing import Any

import numpy as np
from pydantic import BaseModel

# An attribute of the source, and perhaps one key of it: ("options",) or ("parts", "A").
Name = tuple[str, ...]
_PLAIN = {str, float, int, bool, type(None)}


class Dependency:
    """One part of a source with one value. Sources that agree on that part share the object."""

    __slots__ = ("__weakref__", "name")

    def __init__(self, name: Name) -> None:
        self.name = name


def value_of(source: object, name: Name, tables: Collection[str]) -> object:
    """The part of a source that a name stands for. A table's own name stands for its keys, and a missing key gives None."""
    value = getattr(source, name[0])
    return value.get(name[1]) if name[1:] else list(value) if name[0] in tables else value


@cache
def _values_getter(kind: Any) -> Callable[[Any], Any]:
    return attrgetter(*(kind.model_fields if issubclass(kind, BaseModel) else (f.name for f in fields(kind))))


def fingerprint(value: Any) -> Any:
    """A value's whole content. Unlike `==`, it sees the order of keys, and which keys the user gave."""
    kind: Any = type(value)
    if kind in _PLAIN:
        return value
    if isinstance(value, tuple | list):
        return tuple(value) if _PLAIN.issuperset(map(type, value)) else tuple(map(fingerprint, value))
    if isinstance(value, np.ndarray):
        return value.shape, value.tobytes()
    if isinstance(value, Mapping):
        return kind, fingerprint(list(value.items()))
    if isinstance(value, BaseModel) or is_dataclass(value):
        return (
            kind,
            frozenset(getattr(value, "model_fields_set", ())),
            fingerprint(_values_getter(kind)(value)),
        )
    return frozenset(value) if isinstance(value, set) else value


class _WatchedTable(Mapping[str, Any]):
    """A mapping that notes each key that is read, and the list of keys if that is."""

    def __init__(self, source: object, name: str, note: Callable[[Name], None]) -> None:
        self._values: Mapping[str, Any] = getattr(source, name)
        self._name, self._note = name, note

    def __getitem__(self, key: str) -> Any:
        self._note((self._name, key))
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        self._note((self._name,))
        return iter(self._values)

    def __len__(self) -> int:
        self._note((self._name,))
        return len(self._values)


class Watched:
    """A source that notes what is read of it: each entry of its `tables`, and any other attribute as a whole.

    A method would read the source unseen, so the source may have only values.
    """

    def __init__(self, source: object, tables: Collection[str], note: Callable[[Name], None]) -> None:
        self._source, self._note = source, note
        vars(self).update({name: _WatchedTable(source, name, note) for name in tables})

    def __getattr__(self, name: str) -> Any:
        self._note((name,))
        if callable(value := getattr(self._source, name)):
            raise TypeError(f"{name} is a method, whose reading cannot be watched")
        return value

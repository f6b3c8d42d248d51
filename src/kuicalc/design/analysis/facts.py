"""The parts of a project that a piece of working has read, found by watching it and not by declaring them."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextvars import ContextVar
from dataclasses import fields, is_dataclass
from functools import cache, cached_property
from operator import attrgetter
from types import FunctionType, MethodType
from typing import Any

import numpy as np
from pydantic import BaseModel

from kuicalc.core.formula import Coefficient
from kuicalc.design.model.project import Project, Support

# An attribute of the project, and perhaps one key of it: ("lateral",), ("piles", "P1") or ("loads", "EX+").
Name = tuple[str, ...]
_BY_KEY = ("piles", "borings", "cases")
_LOADS = ("axial_kn", "table_kn")
_OF_PROJECT = vars(Project)
_PLAIN = {str, float, int, bool, type(None)}


class Fact:
    """One part of a project with one value. Projects that agree on that part share the object."""

    __slots__ = ("__weakref__", "name")

    def __init__(self, name: Name) -> None:
        self.name = name


class Piece:
    """One piece of working and its result.

    `parts` are the pieces that it called on, and `facts` what it or any of them read. `coefficients` are its own.
    """

    __slots__ = ("coefficients", "facts", "key", "last_check", "parts", "result")

    def __init__(self, key: Hashable, *facts: Fact) -> None:
        self.key, self.facts, self.last_check = key, set(facts), 0
        self.parts: set[Piece] = set()
        self.coefficients: set[Coefficient] = set()
        self.result: object = None

    def rest_on(self, part: "Piece") -> None:
        if part not in self.parts:
            self.parts.add(part)
            self.facts |= part.facts


UNDER_WAY: ContextVar[Piece | None] = ContextVar("piece", default=None)


def value_of(project: Project, name: Name) -> object:
    """The part of a project that a name stands for. A missing key gives None."""
    match name:
        case ("loads", case):
            return [(s.axial_kn.get(case), s.stated_kn.get(case)) for s in project.supports]
        case ("supports",):
            return list(map(_unloaded, project.supports))
        case (table, key):
            return getattr(project, table).get(key)
    value = getattr(project, name[0])
    return list(value) if name[0] in _BY_KEY else value


_unloaded = attrgetter(*(field.name for field in fields(Support) if field.name not in _LOADS))


@cache
def _field_names(kind: Any) -> tuple[str, ...]:
    return tuple(kind.model_fields if issubclass(kind, BaseModel) else (f.name for f in fields(kind)))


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
        given = frozenset(getattr(value, "model_fields_set", ()))
        return kind, given, fingerprint([getattr(value, name) for name in _field_names(kind)])
    return frozenset(value) if isinstance(value, set) else value


class _Table(Mapping[str, Any]):
    """A mapping that notes each key that is read, and the list of keys if that is."""

    def __init__(self, values: Mapping[str, Any], name: str, keys: str, note: Callable[[Name], None]) -> None:
        self._values, self._name, self._keys, self._note = values, name, (keys,), note

    def __getitem__(self, key: str) -> Any:
        self._note((self._name, key))
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        self._note(self._keys)
        return iter(self._values)

    def __len__(self) -> int:
        self._note(self._keys)
        return len(self._values)


class Watched:
    """A project that notes what is read of it: each pile type, boring and case, each case's loads, and any other attribute."""

    def __init__(self, project: Project, note: Callable[[Name], None]) -> None:
        self._project, self._note = project, note
        self.piles, self.borings, self.cases = (
            _Table(getattr(project, name), name, name, note) for name in _BY_KEY
        )

    def __getattr__(self, name: str) -> Any:
        if isinstance(method := _OF_PROJECT.get(name), FunctionType):
            return MethodType(method, self)
        self._note((name,))
        return getattr(self._project, name)

    @property
    def supports(self) -> tuple[Support, ...]:
        self._note(("supports",))
        return self._supports

    @property
    def by_name(self) -> dict[str, Support]:
        self._note(("supports",))
        return self._by_name

    @cached_property
    def _by_name(self) -> dict[str, Support]:
        return {support.name: support for support in self._supports}

    @cached_property
    def _supports(self) -> tuple[Support, ...]:
        def watched(support: Support) -> Support:
            copy = object.__new__(Support)
            vars(copy).update(vars(support))
            for key in _LOADS:
                if (loads := getattr(support, key)) is not None:
                    vars(copy)[key] = _Table(loads, "loads", "cases", self._note)
            return copy

        return tuple(map(watched, self._project.supports))

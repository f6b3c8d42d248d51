"""Frozen records whose costly parts are worked out when first read. They pickle whole, and compare by content."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, ClassVar, Generic, Protocol, Self, TypeVar, dataclass_transform

import numpy as np

from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import Many, Several, lanes

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
K = TypeVar("K", bound=Hashable)


class _Maker(Protocol[T_co]):
    """A function of no arguments. As a `Callable`, mypy would take it for the type of the field itself."""

    def __call__(self) -> T_co: ...


class _Pending:
    def __init__(self, make: Callable[[], Any]) -> None:
        self.make = make


class Lazy(Generic[T]):
    """A field of a `FrozenRecord` that is given as a function. The function is called at the first reading, and then dropped."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __set__(self, record: object, make: _Maker[T]) -> None:
        vars(record)[self._name] = _Pending(make)

    def __get__(self, record: object, owner: type | None = None) -> T:
        if record is None:  # which tells `dataclass` that the field has no default
            raise AttributeError(self._name)
        if isinstance(value := vars(record)[self._name], _Pending):
            value = vars(record)[self._name] = value.make()
        return value  # type: ignore[no-any-return]


class LazyMap(Mapping[K, T]):
    """A mapping whose value for a key is `make(source)`, worked out at the first reading. It pickles as a dict."""

    def __init__(self, sources: Iterable[tuple[K, Any]], make: Callable[[Any], T]) -> None:
        self._sources, self._make, self._values = dict(sources), make, dict[K, T]()

    def __getitem__(self, key: K) -> T:
        if key not in self._values:
            self._values[key] = self._make(self._sources[key])
        return self._values[key]

    def __contains__(self, key: object) -> bool:
        return key in self._sources

    def __iter__(self) -> Iterator[K]:
        return iter(self._sources)

    def __len__(self) -> int:
        return len(self._sources)

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (list(self.items()),)


@dataclass_transform(eq_default=False)
class FrozenRecord:
    """A frozen dataclass that may have `Lazy` fields or arrays."""

    __dataclass_fields__: ClassVar[dict[str, Any]]

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True, eq=False)(cls)

    def __getstate__(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)

    def __eq__(self, other: object) -> bool:
        return is_same(self, other)

    def having(self, **values: Any) -> Self:
        """A copy with other values for some fields. Unlike `dataclasses.replace`, it reads no lazy field."""
        copy = object.__new__(type(self))
        vars(copy).update({field.name: vars(self)[field.name] for field in fields(self)}, **values)
        return copy

    def making(self, **makers: Callable[[], Any]) -> Self:
        """A copy in which some lazy fields have other functions."""
        return self.having(**{name: _Pending(make) for name, make in makers.items()})


def is_same(one: Any, other: Any) -> bool:
    """Whether two values have the same content, down through arrays, sheets and classes that compare by identity."""
    agreed: dict[tuple[int, int], object] = {}  # with the objects, so that their ids are not used again

    def agree(left: Any, right: Any) -> bool:
        if left is right or (id(left), id(right)) in agreed:
            return True
        if type(left) is np.ndarray:
            return np.array_equal(left, right)
        own, others = _parts(left), _parts(right)
        if own is None or others is None:
            return own is others and bool(left == right)
        agreed[id(left), id(right)] = left, right
        return own[0] is others[0] and len(own[1]) == len(others[1]) and all(map(agree, own[1], others[1]))

    return agree(one, other)


def _parts(value: Any) -> tuple[type, list[Any]] | None:
    """A value's kind and what it is made of, or None if `==` tells its content."""
    if (kind := type(value)) in (Many, Several):
        return kind, lanes(value, 0)
    if isinstance(value, Sheet):
        return Sheet, [value.values, tuple(value.steps)]
    if isinstance(value, Mapping):
        return dict, [*value, *value.values()]
    if isinstance(value, tuple | list):
        return kind, list(value)
    return (kind, [getattr(value, field.name) for field in fields(value)]) if is_dataclass(value) else None

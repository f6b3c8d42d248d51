"""Values that stand for a batch of like calculations, so that code written for one of them does them all at once.

Each calculation of the batch is a lane. `Many` has a number for each lane, and `Several` any other object. The lanes
stay in step only while they agree: a comparison gives a plain bool, and where the lanes would take different branches,
or the code needs one plain value, `Split` is raised. `in_step` then does the work again for each part of the batch.
A part with one lane has plain values. So no branch can be lost, and code that knows nothing of batches is only slow.

Annotations call these values by their plain types. NumPy is imported late, as the calculators start without it.
"""

import math
import operator
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import repeat
from typing import TYPE_CHECKING, Any, NoReturn, Protocol, Self, TypeVar

from kuicalc.core.errors import CalculationError

if TYPE_CHECKING:
    from numpy.typing import NDArray

T = TypeVar("T")
# Fewer lanes than this are quicker one by one.
FEWEST_LANES = 3


class Split(Exception):
    """The lanes cannot go on together. Those with equal `labels` may try again, and with no labels each goes alone."""

    def __init__(self, labels: "NDArray[Any] | None" = None) -> None:
        self.labels = labels

    def again(self) -> "Split":
        return Split(self.labels)

    def parts(self, size: int) -> "list[NDArray[Any]]":
        """The lanes of each part."""
        import numpy as np

        if self.labels is not None:
            assert len(self.labels) == size, "a value of one batch has strayed into another"
            parts = [np.flatnonzero(self.labels == label) for label in np.unique(self.labels)]
            if len(parts) > 1 and sum(map(len, parts)) == size:
                return parts
        return list(np.arange(size)[:, None])


def _agreed(labels: Sequence[Any]) -> None:
    """Split the batch unless the lanes' labels are all equal."""
    if labels.count(labels[0]) < len(labels):
        import numpy as np

        numbers: dict[Hashable, int] = {}
        raise Split(np.array([numbers.setdefault(label, len(numbers)) for label in labels]))


def _truth(holds: "NDArray[Any]") -> bool:
    import numpy as np

    if 0 < (count := np.count_nonzero(holds)) < len(holds):
        raise Split(holds)
    return bool(count)


def _one_by_one(*_: object, **__: object) -> NoReturn:
    raise Split


def _operand(value: Any) -> Any:
    if type(value) is Many:
        return value.array
    return value if isinstance(value, int | float) else _one_by_one()


def _arithmetic(operation: Callable[[Any, Any], Any], may_fail: bool = False) -> tuple[Any, Any]:
    def apply(left: Any, right: Any) -> "Many":
        return (
            on_arrays(operation, left, right)
            if may_fail
            else Many(operation(_operand(left), _operand(right)))
        )

    return apply, lambda right, left: apply(left, right)


def _comparison(operation: Callable[[Any, Any], Any]) -> Any:
    return lambda left, right: _truth(operation(left.array, _operand(right)))


class Many:
    """A number for each lane."""

    __slots__ = ("array",)
    __array_ufunc__ = None  # so that NumPy's own numbers leave the arithmetic to this class

    def __init__(self, array: "NDArray[Any]") -> None:
        self.array = array

    __add__, __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub)
    __mul__, __rmul__ = _arithmetic(operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(operator.truediv, may_fail=True)
    __pow__, __rpow__ = _arithmetic(operator.pow, may_fail=True)
    __lt__, __le__, __gt__, __ge__ = map(_comparison, (operator.lt, operator.le, operator.gt, operator.ge))
    __eq__, __ne__ = map(_comparison, (operator.eq, operator.ne))
    __hash__ = __array__ = _one_by_one

    def __reduce__(self) -> tuple[Any, ...]:
        return Many, (self.array,)

    def __neg__(self) -> "Many":
        return Many(-self.array)

    def __abs__(self) -> "Many":
        return Many(abs(self.array))

    def __bool__(self) -> bool:
        return _truth(self.array != 0)

    def __round__(self, digits: int | None = None) -> Any:
        return each(round, self, digits)

    def _plain(self) -> Any:
        if (self.array != self.array[0]).any():
            raise Split(self.array)
        return self.array.item(0)

    def __float__(self) -> float:
        return float(self._plain())

    def __index__(self) -> int:
        return operator.index(self._plain())

    def __format__(self, style: str) -> str:
        return common(format, self, style)

    def __str__(self) -> str:
        return str(self._plain())


class Several:
    """An object for each lane, all of one type. An attribute, an entry or a call gives that of each."""

    __array_ufunc__ = None

    def __init__(self, items: list[Any]) -> None:
        self._items = items

    @property  # type: ignore[misc]
    def __class__(self) -> type:  # for `isinstance`
        return type(self._items[0])

    def __reduce__(self) -> tuple[Any, ...]:
        return Several, (self._items,)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):  # NumPy is asking whether this is an array
            raise Split
        value = vars(self)[name] = gather(list(map(operator.attrgetter(name), self._items)))
        return value

    def __getitem__(self, key: Any) -> Any:
        return each(operator.getitem, self, key)

    def __call__(self, *arguments: Any) -> Any:
        return each(operator.call, self, *arguments)

    def __bool__(self) -> bool:
        return common(bool, self)

    def __len__(self) -> int:
        return common(len, self)

    def __iter__(self) -> Iterator[Any]:
        len(self)
        return map(gather, map(list, zip(*self._items, strict=True)))

    def _by_identity(self, *_: object) -> NoReturn:
        _agreed(list(map(id, self._items)))
        raise Split

    __hash__ = __eq__ = __ne__ = __str__ = __format__ = _by_identity


def several(items: list[T]) -> T:
    """Objects of one type, one for each lane. If they are the same object, it stands for itself."""
    return items[0] if all(map(operator.is_, items, repeat(items[0]))) else Several(items)  # type: ignore[return-value]


def gather(items: list[T]) -> T:
    """One value that stands for the lanes' values. Lanes that differ in a word, a bool or a type are split."""
    first, kinds = items[0], set(map(type, items))
    if all(issubclass(kind, float) or kind is int for kind in kinds):
        import numpy as np

        return first if items.count(first) == len(items) else Many(np.array(items))  # type: ignore[return-value]
    if len(kinds) > 1:
        _agreed(list(map(type, items)))
    if isinstance(first, str | bool):
        _agreed(items)
        return first
    return several(items)


def size_of(*values: Any) -> int:
    """The number of lanes, or one if all of these are plain."""
    for value in values:
        if type(value) is Many:
            return len(value.array)
        if type(value) is Several:
            return len(value._items)
    return 1


def lanes(value: T, size: int) -> list[T]:
    """A value as a list with an entry for each lane."""
    return _listed(value) or [value] * size


def plain(value: T) -> T:
    """An object that all lanes must share."""
    if type(value) is Several:
        hash(value)  # which splits the lanes by their objects
    return value


def _listed(value: Any) -> list[Any] | None:
    kind = type(value)
    return value.array.tolist() if kind is Many else value._items if kind is Several else None


def _by_lane(function: Callable[..., T], arguments: Sequence[Any]) -> list[T]:
    columns = list(map(_listed, arguments))
    if not any(columns):
        return [function(*arguments)]
    try:
        return list(map(function, *(c or repeat(a) for c, a in zip(columns, arguments, strict=True))))
    except CalculationError:
        faults = []
        for row in zip(*(c or repeat(a) for c, a in zip(columns, arguments, strict=True)), strict=False):
            try:
                function(*row)
                faults.append(())
            except CalculationError as error:
                faults.append((type(error), error.reason))  # type: ignore[arg-type]
        _agreed(faults)
        raise


def each(function: Callable[..., T], *arguments: Any) -> T:
    """Call a function for each lane in turn, and stay in step. Lanes that it refuses are split from the others."""
    results = _by_lane(function, arguments)
    return gather(results) if len(results) > 1 else results[0]


def common(function: Callable[..., T], *arguments: Any) -> T:
    """Call a function for each lane in turn, and split the lanes by its result, which is then a plain value."""
    _agreed(results := _by_lane(function, arguments))
    return results[0]


def _by_object(function: Callable[[Any], T], value: Any) -> list[T]:
    if (items := _listed(value)) is None:
        return [function(value)]
    keys = items if type(value) is Many else list(map(id, items))
    try:
        results = {key: function(one) for key, one in dict(zip(keys, items, strict=True)).items()}
    except CalculationError:
        return _by_lane(function, [value])
    return list(map(results.__getitem__, keys))


def per_distinct(function: Callable[[Any], T], value: Any) -> T:
    """`each`, for values that many lanes share. It calls the function once for each value."""
    results = _by_object(function, value)
    return gather(results) if len(results) > 1 else results[0]


def alike(function: Callable[[Any], T], value: Any) -> T:
    """`common`, for values that many lanes share."""
    _agreed(results := _by_object(function, value))
    return results[0]


def on_arrays(function: Callable[..., Any], *arguments: Any) -> Any:
    """Call a NumPy function on all lanes at once. If the arithmetic fails, the batch is halved until that lane is alone."""
    import numpy as np

    try:
        with np.errstate(all="raise", under="ignore"):
            result = function(*map(_operand, arguments))
        if result.dtype.kind == "f" and np.isfinite(result).all():
            return Many(result)
    except (ArithmeticError, ValueError):
        pass
    size = size_of(*arguments)
    raise Split(np.arange(size) < size // 2)


def entry(array: "NDArray[Any]", *place: int) -> float:
    """An array's entry as a float. Either may differ between the lanes."""
    import numpy as np

    return each(np.ndarray.item, array, *place)  # type: ignore[no-any-return]


def entries(array: Any, at: Any) -> Any:
    """`entry` for an array of one dimension, which takes all lanes at once where they share the array."""
    if type(at) is not Many or type(array) is Several:
        return entry(array, at)
    found = array[at.array]
    return found.item(0) if (found == found[0]).all() else Many(found)


def are_many(*values: Any) -> bool:
    return Many in map(type, values)


def where(
    holds: Callable[[Any, Any], Any], left: float, right: float, then: float, otherwise: float
) -> float:
    """`then` where `holds(left, right)`, and else `otherwise`, with no split."""
    if not are_many(left, right):
        return then if holds(left, right) else otherwise
    import numpy as np

    return Many(np.where(holds(_operand(left), _operand(right)), _operand(then), _operand(otherwise)))  # type: ignore[return-value]


def largest(values: Iterable[float]) -> float:
    """`max`, with no split."""
    best, *others = values
    for other in others:
        best = where(operator.gt, other, best, other, best)
    return best


def smallest(values: Iterable[float]) -> float:
    """`min`, with no split."""
    return -largest(-value for value in values)


def elementwise(name: str) -> Callable[..., float]:
    """A function of `math` that takes a batch too."""
    on_floats = getattr(math, name)

    def function(*arguments: float) -> Any:
        if Many not in map(type, arguments):
            return on_floats(*arguments)
        import numpy as np

        return on_arrays(getattr(np, name), *arguments)

    return function


def taken(value: T, which: "NDArray[Any] | int") -> T:
    """A value with only some of its lanes, or as one lane has it. Lists and tuples are taken entry by entry."""
    one: Any = value
    if (kind := type(value)) is Many:
        return one.array.item(which) if isinstance(which, int) else Many(one.array[which])  # type: ignore[return-value]
    if kind is Several:
        items: list[T] = one._items
        return items[which] if isinstance(which, int) else several([items[at] for at in which.tolist()])
    if issubclass(kind, tuple | list):
        entries = [taken(entry, which) for entry in one]
        if any(map(operator.is_not, entries, one)):
            return getattr(kind, "_make", kind)(entries)
    return value


def as_key(value: Any) -> Hashable:
    """A value to look a whole batch up by."""
    if type(value) is Many:
        return Many, value.array.dtype, value.array.tobytes()
    return tuple(map(as_key, value)) if issubclass(type(value), tuple) else value


class Batch(Protocol):
    @property
    def size(self) -> int: ...

    def parts(self, split: Split) -> Sequence[Self]: ...


B = TypeVar("B", bound=Batch)


def in_step(work: Callable[[B], T], batch: B) -> Iterator[tuple[B, T]]:
    """Do the work for a batch, or for each part of it that stays in step, and give each part with its result."""
    if batch.size == 1:
        yield batch, work(batch)
        return
    try:
        if batch.size < FEWEST_LANES:
            raise Split
        result = work(batch)
    except Split as split:
        parts = batch.parts(split)
    except TypeError:  # something that takes only plain values. If it is a fault, it comes again.
        parts = batch.parts(Split())
    else:
        yield batch, result
        return
    for part in parts:
        yield from in_step(work, part)


def indices(part: "NDArray[Any]") -> "NDArray[Any] | int":
    """The lanes of a part as `taken` needs them, so that a lane on its own has plain values."""
    return part.item() if len(part) == 1 else part


class _Columns:
    def __init__(self, columns: Sequence[list[Any]], places: Sequence[int]) -> None:
        self.columns, self.places, self.size = columns, places, len(places)

    def parts(self, split: Split) -> "list[_Columns]":
        return [
            _Columns(self.columns, [self.places[at] for at in part.tolist()])
            for part in split.parts(self.size)
        ]


def by_lane(function: Callable[..., T], *columns: list[Any]) -> list[T | CalculationError]:
    """A function's result for each row of these columns, or its reason for having none, worked out in batches.

    A result that is neither `Many` nor `Several`, such as a sheet, is given whole to each of its lanes.
    """

    def work(part: _Columns) -> Sequence[T | CalculationError]:
        try:
            result = function(*(gather([column[at] for at in part.places]) for column in columns))
        except CalculationError as error:
            return [error.again()] * part.size
        return lanes(result, part.size)

    results: list[Any] = [None] * len(columns[0])
    for part, found in in_step(work, _Columns(columns, range(len(results)))) if results else ():
        for place, result in zip(part.places, found, strict=True):
            results[place] = result
    return results

"""Functions that are worked out once for each set of arguments, and the scope through which they read their source."""

from collections.abc import Callable, Hashable
from functools import partial, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import Split, as_key, by_lane
from kuicalc.design.engine.cache import UNDER_WAY, CachedRun, CacheEntry


class Scope:
    """What a cached function may read. This one has only the coefficients, and each subclass adds a part of the source.

    `key` tells apart the scopes of one class.
    """

    def __init__(self, run: CachedRun, key: Any = None) -> None:
        self._run, self._key, self.coefficients = run, key, run.coefficients

    def sheet(self) -> Sheet:
        return Sheet(self.coefficients)

    @property
    def common(self) -> "Scope":
        """The scope of work that depends on its arguments alone, and so is shared by all others."""
        return Scope(self._run)


P = ParamSpec("P")
S = TypeVar("S", bound=Scope)
T = TypeVar("T")


def cached(function: Callable[Concatenate[S, P], T]) -> Callable[Concatenate[S, P], T]:
    """Keep a result, or the reason that there is none, for as long as all that it read is unchanged.

    The function may read the source only through its scope, and its result must hold no scope.
    """

    @wraps(function)
    def remembered(scope: S, /, *arguments: P.args, **keywords: P.kwargs) -> T:
        key: Hashable = (function, scope._key, arguments, *keywords.items())
        run = scope._run
        try:
            entry = run.entries.get(key)
        except Split:  # the arguments are a batch
            entry = run.entries.get(key := as_key(key))
        entry = entry or run.recalled(key) or run.worked(key, lambda: function(scope, *arguments, **keywords))
        if caller := UNDER_WAY.get():
            caller.rest_on(entry)
        if isinstance(result := entry.result, CalculationError | Split):
            raise result.again()
        return cast(T, result)

    return remembered


def cached_for_each(
    scope: Scope, function: Callable[..., T], arguments: tuple[Hashable, ...], values: list[float]
) -> list[T | CalculationError]:
    """`function(scope, *arguments, value)` for each value, kept as by `cached`. The new ones are one batch."""
    run, found = scope._run, dict[float, T | CalculationError]()
    keys = {value: (function, scope._key, arguments, value) for value in values}
    entries = {value: run.entries.get(key) or run.recalled(key) for value, key in keys.items()}
    if missing := [value for value, entry in entries.items() if entry is None]:

        def work() -> None:
            found.update(zip(missing, by_lane(partial(function, scope, *arguments), missing), strict=True))

        batch = run.worked(object(), work)
        entries |= {value: run.derived(keys[value], batch, found[value]) for value in missing}
    kept = [cast(CacheEntry, entries[value]) for value in values]
    if caller := UNDER_WAY.get():
        for entry in kept:
            caller.rest_on(entry)
    return [cast(T, entry.result) for entry in kept]

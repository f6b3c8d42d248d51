"""Results that are kept from one run to the next, each for as long as all that it read is unchanged."""

from collections.abc import Callable, Collection, Hashable
from contextvars import ContextVar
from typing import Any, TypeVar
from weakref import WeakValueDictionary

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Coefficient, Coefficients, Sheet
from kuicalc.core.formula.batch import Split
from kuicalc.core.formula.sheet import NEW_SHEETS
from kuicalc.design.engine.dependencies import Dependency, Name, Watched, fingerprint, value_of

T = TypeVar("T")


class CacheEntry:
    """One cached calculation and its result.

    `parts` are the entries that it called on. `dependencies` and `coefficients` are what it or any of them read.
    """

    __slots__ = ("coefficients", "dependencies", "key", "last_run", "parts", "result")

    def __init__(self, key: Hashable, *dependencies: Dependency) -> None:
        self.key, self.dependencies, self.last_run = key, set(dependencies), 0
        self.parts: set[CacheEntry] = set()
        self.coefficients: set[Coefficient] = set()
        self.result: object = None

    def rest_on(self, part: "CacheEntry") -> None:
        if part not in self.parts:
            self.parts.add(part)
            self.dependencies |= part.dependencies
            self.coefficients |= part.coefficients


UNDER_WAY: ContextVar[CacheEntry | None] = ContextVar("entry", default=None)


class Cache:
    """The entries of earlier runs. It keeps what the last `runs` of them used.

    It may serve any sources at all: a result is used again only where everything that it read is the same.
    """

    def __init__(self, runs: int = 2) -> None:
        self._runs, self._count = runs, 0
        self._entries: dict[Hashable, list[CacheEntry]] = {}
        self._dependencies: WeakValueDictionary[Hashable, Dependency] = WeakValueDictionary()
        self._latest: dict[Name, tuple[object, Dependency]] = {}

    def __len__(self) -> int:
        return sum(map(len, self._entries.values()))

    def dependency(self, name: Name, value: object) -> Dependency:
        """The dependency on this part of a source having this value."""
        last, found = self._latest.get(name, (None, None))
        if found is None or last is not value or isinstance(value, dict):  # only a dict can change in place
            found = self._dependencies.setdefault((name, fingerprint(value)), Dependency(name))
            self._latest[name] = value, found
        return found

    def versions(self, key: Hashable) -> list[CacheEntry]:
        """What was worked out under this key for any source, the latest first."""
        return self._entries.get(key, [])

    def keep(self, entry: CacheEntry, run: int) -> None:
        if run >= self._count - self._runs:  # an older run may rest on what has been forgotten
            self._entries[entry.key] = [entry, *self.versions(entry.key)]

    def begin_run(self) -> int:
        """Number one more run, and now and then forget what is too old."""
        self._count += 1
        if not self._count % (1 + self._runs // 4):
            since = self._count - self._runs
            self._entries = {
                key: alive
                for key, entries in list(self._entries.items())
                if (alive := [entry for entry in entries if entry.last_run >= since])
            }
        return self._count


class _WatchedCoefficients(Coefficients):
    """Coefficients whose use goes with the entry that uses them, so that a kept result still lists them."""

    def __getitem__(self, coefficient: Coefficient) -> float:
        if (entry := UNDER_WAY.get()) is not None:
            entry.coefficients.add(coefficient)
        return self.given.get(coefficient.key, coefficient.default)


class CachedRun:
    """The entries that one source uses, each taken from the cache or added to it.

    The source has its `coefficients` by key. Its `tables` are the mappings whose entries are watched one by one.
    A run that is made `beside` another shares its cache, and does not age it.
    """

    def __init__(self, source: Any, tables: Collection[str], beside: "Cache | CachedRun") -> None:
        self._cache: Cache = beside._cache if isinstance(beside, CachedRun) else beside
        self._number: int = beside._number if isinstance(beside, CachedRun) else beside.begin_run()
        self._source, self._tables, self._watched = source, tables, Watched(source, tables, self._note)
        self._dependencies: dict[Name, Dependency] = {}
        self.entries: dict[Hashable, CacheEntry] = {}
        self.coefficients = _WatchedCoefficients(source.coefficients)

    @property
    def source(self) -> Any:
        """The source. While an entry is worked out, it notes what is read of it."""
        return self._source if (entry := UNDER_WAY.get()) is None or entry.key is None else self._watched

    def _note(self, name: Name) -> None:
        if (entry := UNDER_WAY.get()) is not None:
            entry.dependencies.add(self._dependencies.get(name) or self._dependency(name))

    def _dependency(self, name: Name) -> Dependency:
        if name not in self._dependencies:
            value = value_of(self._source, name, self._tables)
            self._dependencies[name] = self._cache.dependency(name, value)
        return self._dependencies[name]

    def recalled(self, key: Hashable) -> CacheEntry | None:
        """The kept entry whose dependencies are all this source's."""
        for entry in self._cache.versions(key):
            if all(self._dependency(one.name) is one for one in entry.dependencies):
                return self._adopted(entry)
        return None

    def worked(self, key: Hashable, work: Callable[[], object]) -> CacheEntry:
        """Work out an entry, and keep its result or the reason that it has none. Every sheet that it made is sealed."""
        entry, sheets = CacheEntry(key, self._dependency(("coefficients",))), list[Sheet]()
        outer, outer_sheets = UNDER_WAY.set(entry), NEW_SHEETS.set(sheets)
        try:
            entry.result = work()
        except (CalculationError, Split) as error:
            entry.result = error.again()
        finally:
            UNDER_WAY.reset(outer)
            NEW_SHEETS.reset(outer_sheets)
        for sheet in sheets:
            sheet.seal()
        self._cache.keep(self._adopted(entry), self._number)
        return entry

    def derived(self, key: Hashable, source: CacheEntry, result: object) -> CacheEntry:
        """Keep one of the results that an entry worked out together, under a key of its own."""
        (entry := CacheEntry(key)).rest_on(source)
        entry.result = result
        self._cache.keep(self._adopted(entry), self._number)
        return entry

    def _adopted(self, entry: CacheEntry) -> CacheEntry:
        """Use an entry with all that it rests on, as some results are told apart by identity."""
        self.entries[entry.key], entry.last_run = entry, max(entry.last_run, self._number)
        for part in entry.parts:
            if part.key not in self.entries:
                self._adopted(part)
        return entry


def traced(work: Callable[[], T], used: set[Coefficient]) -> T:
    """Do some work that is not cached, and add to `used` each coefficient that it or its entries rest on."""
    outer = UNDER_WAY.set(trace := CacheEntry(None))
    try:
        return work()
    finally:
        UNDER_WAY.reset(outer)
        used |= trace.coefficients

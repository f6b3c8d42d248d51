"""Results that are kept from one check to the next, each for as long as all that it read is unchanged."""

from collections.abc import Callable, Hashable
from weakref import WeakValueDictionary

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Coefficient, Coefficients
from kuicalc.core.formula.batch import Split
from kuicalc.design.analysis.facts import UNDER_WAY, Fact, Name, Piece, fingerprint, value_of
from kuicalc.design.model.project import Project


class Memory:
    """The working of earlier checks. Give one `Memory` to each check of a project that is being changed.

    It may serve any projects at all: a result is used again only where everything that it read is the same.
    It keeps what the last `checks` projects used.
    """

    def __init__(self, checks: int = 2) -> None:
        self._checks, self._count = checks, 0
        self._pieces: dict[Hashable, list[Piece]] = {}
        self._facts: WeakValueDictionary[Hashable, Fact] = WeakValueDictionary()
        self._latest: dict[Name, tuple[object, Fact]] = {}

    def __len__(self) -> int:
        return sum(map(len, self._pieces.values()))

    def fact(self, name: Name, value: object) -> Fact:
        """The fact that this part of a project has this value."""
        last, fact = self._latest.get(name, (None, None))
        if fact is None or last is not value or isinstance(value, dict):  # only a dict can change in place
            fact = self._facts.setdefault((name, fingerprint(value)), Fact(name))
            self._latest[name] = value, fact
        return fact

    def versions(self, key: Hashable) -> list[Piece]:
        """What was worked out under this key for any project, the latest first."""
        return self._pieces.get(key, [])

    def keep(self, piece: Piece, check: int) -> None:
        if check >= self._count - self._checks:  # an older check may rest on what has been forgotten
            self._pieces[piece.key] = [piece, *self.versions(piece.key)]

    def begin_check(self) -> int:
        """Number one more check, and now and then forget what is too old."""
        self._count += 1
        if not self._count % (1 + self._checks // 4):
            since = self._count - self._checks
            self._pieces = {
                key: alive
                for key, pieces in list(self._pieces.items())
                if (alive := [piece for piece in pieces if piece.last_check >= since])
            }
        return self._count


class _WatchedCoefficients(Coefficients):
    """Coefficients whose use goes with the piece that uses them, so that a kept result still lists them."""

    def __getitem__(self, coefficient: Coefficient) -> float:
        if (piece := UNDER_WAY.get()) is None:
            return super().__getitem__(coefficient)
        piece.coefficients.add(coefficient)
        return self.given.get(coefficient.key, coefficient.default)


class Ledger:
    """The pieces of working that one project uses, each taken from the memory or added to it."""

    def __init__(self, project: Project, memory: Memory) -> None:
        self.memory, self.coefficients = memory, _WatchedCoefficients(project.coefficients)
        self.pieces: dict[Hashable, Piece] = {}
        self._project, self._check = project, memory.begin_check()
        self._facts: dict[Name, Fact] = {}

    def note(self, name: Name) -> None:
        """Note that the piece under way has read this part of the project."""
        if (piece := UNDER_WAY.get()) is not None:
            piece.facts.add(self._facts.get(name) or self._fact(name))

    def _fact(self, name: Name) -> Fact:
        if name not in self._facts:
            self._facts[name] = self.memory.fact(name, value_of(self._project, name))
        return self._facts[name]

    def recalled(self, key: Hashable) -> Piece | None:
        """The kept piece whose facts are all this project's."""
        for piece in self.memory.versions(key):
            if all(self._fact(fact.name) is fact for fact in piece.facts):
                return self._adopted(piece)
        return None

    def worked(self, key: Hashable, work: Callable[[], object]) -> Piece:
        """Do a piece of working, and keep its result or the reason that it has none."""
        outer = UNDER_WAY.set(piece := Piece(key, self._fact(("coefficients",))))
        try:
            piece.result = work()
        except (CalculationError, Split) as error:
            piece.result = error.again()
        finally:
            UNDER_WAY.reset(outer)
        self.memory.keep(self._adopted(piece), self._check)
        return piece

    def derived(self, key: Hashable, source: Piece, result: object) -> Piece:
        """Keep one of the results that a piece worked out together, under a key of its own."""
        (piece := Piece(key)).rest_on(source)
        piece.result = result
        self.memory.keep(self._adopted(piece), self._check)
        return piece

    def _adopted(self, piece: Piece) -> Piece:
        """Use a piece with all that it rests on, as some results, such as a `Ground`, are told apart by identity."""
        self.pieces[piece.key], piece.last_check = piece, max(piece.last_check, self._check)
        for coefficient in piece.coefficients:
            Coefficients.__getitem__(self.coefficients, coefficient)
        for part in piece.parts:
            if part.key not in self.pieces:
                self._adopted(part)
        return piece

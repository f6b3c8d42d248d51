"""The ways in which a calculation declines to give a number."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace

from kuicalc.core.text import Language, Message, Text, Values, as_text, code_of, listed, say, values_of


@dataclass(frozen=True)
class Problem:
    """One fault in the input: its file and place, and a message with the value and the fix."""

    message: Text
    place: Text | str = ""
    file: str = ""
    # The faulty value, so that faults which differ only in it can be told as one.
    _value: str = field(default="", compare=False, repr=False)

    @property
    def code(self) -> str | None:
        return code_of(self.message)

    @property
    def values(self) -> Values:
        return values_of(self.message)

    def describe(self, language: Language = "en") -> str:
        parts: Iterable[str] = (self.file, say(self.place, language), self.message[language])
        parts = tuple(part if len(part) < 2000 else f"{part[:200]}…{part[-400:]}" for part in parts)
        return ": ".join(part for part in parts if part)

    def within(self, file: str = "", place: Text | str = "") -> "Problem":
        """The same problem, seen from a caller that knows more about where it is."""
        if place and self.place:
            place = as_text(place) + ", " + self.place
        return replace(self, place=place or self.place, file=self.file or file)


_MOST_TOLD_APART, _MOST_PLACES, _MOST_KINDS = 3, 5, 100


def kind_of(problem: Problem) -> Hashable:
    """What like faults share: their file, their code, and their value `key` if they have one.

    A `key` tells them apart unless it is the faulty value itself, or one of a numbered series such as B1 and B2.
    """
    key = str(problem.values.get("key", ""))
    is_telling = key != problem._value and not any(map(str.isdigit, key))
    return problem.file, problem.code or problem.message, key if is_telling else ""


def grouped(problems: Iterable[Problem]) -> list[Problem]:
    """The problems as they are told: many of one kind are the first, with a count and the next few places."""
    kinds: dict[Hashable, list[Problem]] = {}
    every = [(problem, kinds.setdefault(kind_of(problem), [])) for problem in problems]
    for problem, alike in every:
        alike.append(problem)
    told = []
    for problem, alike in every:
        if len(alike) <= _MOST_TOLD_APART:
            told.append(problem)
        elif problem is alike[0]:
            places = listed(other.place for other in alike[1 : _MOST_PLACES + 1])
            cut = len(alike) > _MOST_PLACES + 1
            more = Text(
                f"同じ誤りが全部で {len(alike):,} か所あります：{places.ja}{' など' * cut}。",
                f"This is the first of {len(alike):,} like it. Next are {places.en}{', and more' * cut}.",
            )
            told.append(replace(problem, message=problem.message.then(more)))
    if (rest := len(told) - _MOST_KINDS) > 0:
        told[_MOST_KINDS:] = [
            Problem(
                Message(
                    "more-problems", f"ほかに {rest:,} 件あります。", f"There are {rest:,} more.", count=rest
                )
            )
        ]
    return told


class InputError(ValueError):
    """Bad input. `problems` holds every fault that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(problem.describe() for problem in grouped(self.problems))


class CalculationError(Exception):
    """Valid input for which a method has no answer. `reason` says why."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason

    def __str__(self) -> str:
        return self.reason.en

    def again(self) -> "CalculationError":
        """The same error with no traceback, which would keep alive all that its frames hold."""
        return type(self)(self.reason)


class NoSolution(CalculationError):
    """A calculation with no solution. The load cannot be carried, or a solve failed. The check is `ng`."""


class OutOfScope(CalculationError):
    """The design lies outside a method's stated limits. The check is `out-of-scope`."""


class MissingData(CalculationError):
    """Something that the method needs is not known. The check is `not-checked`."""


class Cancelled(Exception):
    """The end of a long job that its caller stopped. It has no result."""

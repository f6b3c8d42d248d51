"""The ways in which a calculation declines to give a number."""

from collections.abc import Iterable
from dataclasses import dataclass

from kuicalc.text import Language, Text, as_text, say


@dataclass(frozen=True)
class Problem:
    """One fault in the input: its file and place, and a message with the value and the fix."""

    message: Text
    place: Text | str = ""
    file: str = ""

    def describe(self, language: Language = "en") -> str:
        parts = (self.file, say(self.place, language), self.message[language])
        return ": ".join(part for part in parts if part)

    def within(self, file: str = "", place: Text | str = "") -> "Problem":
        """The same problem, seen from a caller that knows more about where it is."""
        if place and self.place:
            place = as_text(place) + ", " + self.place
        return Problem(self.message, place or self.place, self.file or file)


class InputError(ValueError):
    """Bad input. `problems` holds every fault that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(problem.describe() for problem in self.problems)


class CalculationError(Exception):
    """Valid input for which a method has no answer. `reason` says why."""

    def __init__(self, reason: Text) -> None:
        super().__init__(reason)
        self.reason = reason

    def __str__(self) -> str:
        return self.reason.en


class NoSolution(CalculationError):
    """The load cannot be carried, or a solve failed. The check is `ng`."""


class OutOfScope(CalculationError):
    """The design lies outside a method's stated limits. The check is `out-of-scope`."""


class MissingData(CalculationError):
    """Something that the method needs is not known. The check is `not-checked`."""

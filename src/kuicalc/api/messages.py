"""The words and refusals in which the library speaks to its faces."""

from kuicalc.core.errors import CalculationError, Cancelled, InputError, Problem, grouped
from kuicalc.core.text import Language, Message, Text, Words, texts_from

__all__ = [
    "CalculationError",
    "Cancelled",
    "InputError",
    "Language",
    "Message",
    "Problem",
    "Text",
    "Words",
    "describe",
    "goes_with",
    "grouped",
    "lines_of",
    "texts_from",
]


def lines_of(error: InputError | CalculationError, language: Language) -> list[str]:
    """A refusal as a line for each fault, or for each kind where there are many."""
    if isinstance(error, CalculationError):
        return [error.reason[language]]
    return [problem.describe(language) for problem in grouped(error.problems)]


def describe(error: InputError | CalculationError, language: Language) -> str:
    return "\n".join(lines_of(error, language))


def goes_with(given: str, needed: str) -> Problem:
    """The fault of an option that means nothing without another."""
    return Problem(
        Message("goes-with", f"{needed} と一緒に指定してください。", f"This goes with {needed}.", key=needed),
        given,
    )

"""Run the search's tasks, and tell what share of its work is done."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

Done = TypeVar("Done")
# Runs tasks, perhaps side by side, and gives their results in order.
Runner = Callable[[Sequence[Callable[[], Any]]], Iterable[Any]]


def one_by_one(tasks: Sequence[Callable[[], Any]]) -> Iterable[Any]:
    return (task() for task in tasks)


class ProgressSpan:
    """A span of the progress bar, from the share `start` to the share `end`. The bar never goes back."""

    def __init__(
        self, run: Runner, show: Callable[[float], None], start: float = 0.0, end: float = 1.0
    ) -> None:
        self._run, self._show, self._start, self._end = run, show, start, end

    def take(self, share: float) -> "ProgressSpan":
        """Split off this share of what is left."""
        start, self._start = self._start, self._start + share * (self._end - self._start)
        return ProgressSpan(self._run, self._show, start, self._start)

    def split(self, *weights: float) -> list["ProgressSpan"]:
        """Stretches in proportion to the time that each stage is expected to take."""
        return [self.take(weight / (sum(weights[at:]) or 1.0)) for at, weight in enumerate(weights)]

    def run(
        self, tasks: Sequence[Callable[[], Done]], each: Callable[[Done], object] = lambda _: None
    ) -> list[Done]:
        """Run tasks that fill this stretch. `each` gets each result as it comes."""
        results = []
        for count, result in enumerate(self._run(tasks), 1):
            results.append(result)
            each(result)
            self._show(self._start + (self._end - self._start) * count / len(tasks))
        return results

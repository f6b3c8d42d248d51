"""How a long job tells of its progress, and is stopped."""

from collections.abc import Callable
from typing import Protocol

from kuicalc.core.errors import Cancelled

Progress = Callable[[float], object]


class Switch(Protocol):
    """Anything like a `threading.Event`."""

    def is_set(self) -> bool: ...


class Watch:
    """A job calls this often, with the share that is done if it knows it. It raises `Cancelled` once `cancel` is set."""

    def __init__(self, progress: Progress | None = None, cancel: Switch | None = None) -> None:
        self._progress, self._cancel = progress, cancel

    def __call__(self, share: float | None = None) -> None:
        if self._progress and share is not None:
            self._progress(share)
        if self._cancel and self._cancel.is_set():
            raise Cancelled

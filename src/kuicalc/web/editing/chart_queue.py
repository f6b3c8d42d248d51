"""Draw one finding's charts at a time, and none that the user has already left."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from kuicalc.web.editing.workspace import Outdated, Workspace


class ChartQueue:
    """Lets one drawing go at a time. Charts take far longer than a click. A run down the results would hold up the next check."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._lock = workspace, threading.Lock()
        self._latest = object()

    @contextmanager
    def turn(self, revision: int) -> Iterator[None]:
        """Wait for the drawing under way. Raises `Outdated` if a later request or an edit has come meanwhile."""
        self._latest = mine = object()
        with self._lock:
            self._workspace.require(revision)
            if self._latest is not mine:
                raise Outdated
            yield

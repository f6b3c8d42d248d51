"""Python's cycle collector, held off while a run builds its many small records."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def without_collection() -> Iterator[None]:
    """Hold off the cycle collector while many small objects are made.

    They all stay alive, so scanning them again and again frees nothing, and takes a third of the time.
    """
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()

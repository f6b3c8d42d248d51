"""A method's stated limits, and the sheet on which its formulas go on beyond them."""

from collections.abc import Iterator
from contextlib import contextmanager

from kuicalc.core.errors import MissingData, OutOfScope
from kuicalc.core.formula import Sheet


class BeyondScope(Sheet):
    """A sheet on which no stated limit stops a method. A capacity from it can show a failure, and never an OK."""


@contextmanager
def stated_limit(sheet: Sheet) -> Iterator[None]:
    """Marks a refusal that is a condition of the method, and not a want of anything that its formulas need."""
    try:
        yield
    except (MissingData, OutOfScope):
        if not isinstance(sheet, BeyondScope):
            raise

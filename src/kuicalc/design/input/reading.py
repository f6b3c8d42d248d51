"""An account of one table that was read, by which an engineer matches it with its source."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from kuicalc.core.text import Text


class Skipped(NamedTuple):
    """Rows, a column, a sheet or a unit that the file holds and that was not used."""

    what: Text
    why: Text

    @property
    def line(self) -> Text:
        return self.what.aside(self.why)


@dataclass(frozen=True)
class Reading:
    """Where a table was found, and how many rows of data it has.

    `units` has each quantity's header, the unit that it was read in, and ours. `warnings` tell of hidden parts and
    unlikely values. `totals_kn` is empty, unless this is the table of loads: then it has each case's sum.
    """

    file: str = ""
    sheet: str = ""
    range: str = ""
    rows: int = 0
    units: tuple[tuple[str, str, str], ...] = ()
    skipped: tuple[Skipped, ...] = ()
    warnings: tuple[Text, ...] = ()
    supports: int = 0
    totals_kn: tuple[tuple[str, float], ...] = ()

    def skipping(self, *more: Skipped) -> "Reading":
        return replace(self, skipped=(*self.skipped, *more))

    @property
    def placed_warnings(self) -> list[Text]:
        place = " ".join(filter(None, (self.file, self.sheet)))
        return [place + Text("：", ": ") + warning if place else warning for warning in self.warnings]

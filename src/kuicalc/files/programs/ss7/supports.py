"""SS7's supports, which every table keys by level and by two axes."""

from typing import NamedTuple

from kuicalc.core.text import Message
from kuicalc.files.programs.ss7.sections import EXPORT_AGAIN, Row, Section


class Crossing(NamedTuple):
    level: str
    x_axis: str
    y_axis: str

    @property
    def name(self) -> str:
        return f"{self.x_axis}-{self.y_axis}"


def by_crossing(section: Section) -> dict[Crossing, list[Row]]:
    """Each record's rows."""
    level, x_axis, y_axis = (section.column(header) for header in ("層", "X軸", "Y軸"))
    records: dict[Crossing, list[Row]] = {}
    for rows in section.records(x_axis):
        crossing = Crossing(*(rows[0].name(column) for column in (level, x_axis, y_axis)))
        if not crossing.y_axis:
            raise rows[0].fault(
                y_axis,
                Message("axis-has-no-name", "軸名がありません。", "The axis has no name.").then(EXPORT_AGAIN),
            )
        if records.setdefault(crossing, rows) is not rows:
            message = Message(
                "name-repeated",
                f"{crossing.name} が 2 回あります。",
                f"{crossing.name} appears twice.",
                name=crossing.name,
            )
            raise rows[0].fault(x_axis, message.then(EXPORT_AGAIN))
    return records


def first_rows(section: Section | None) -> dict[Crossing, Row]:
    return {crossing: rows[0] for crossing, rows in by_crossing(section).items()} if section else {}

"""A record's channels, mended where that is safe and left out where a gauge is dead. Each such step is a warning."""

import re
from collections.abc import Iterable, Mapping

import numpy as np

from kuicalc.core.errors import InputError
from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.text import Message, Text
from kuicalc.files.tables.headers import Known
from kuicalc.files.tables.record import Record
from kuicalc.files.tables.table import Column
from kuicalc.lab import signal
from kuicalc.mechanics.ground.profile import Array

_MOST_GAPS, _MOST_GAUGES = 0.01, 4
STUCK = Text("途中から応答していません", "it stops responding")
FLAT = Text("応答していません", "it does not respond")


def known_channels(names: Mapping[str, Iterable[str]]) -> dict[str, Known]:
    """Each key under its own and its other names. Like gauges are numbered: `displacement_2_mm`, 変位2."""
    known: dict[str, Known] = {}
    for key, others in names.items():
        stem, _, ending = key.rpartition("_")
        unit = unit_of(key)
        known |= dict.fromkeys((key, *others), Known(key, unit))
        for number in range(1, _MOST_GAUGES + 1) if unit else ():
            headers = (f"{stem}_{number}_{ending}", *(f"{other}{number}" for other in others))
            known |= dict.fromkeys(headers, Known(f"{key}#{number}", unit))
    return known


def is_stuck(values: Array, reference: Array) -> bool:
    """Whether the gauge stands still at the end, while the reference goes on moving."""
    still = signal.quiet_length(values[::-1], 1.5 * signal.noise(values))
    return bool(np.ptp(reference[-still:]) > 0.25 * np.ptp(reference))


class Channels:
    def __init__(self, record: Record) -> None:
        self.record = record
        self.warnings: list[Message] = []
        self.dead: list[str] = []

    def columns(self, key: str) -> list[Column]:
        return [column for column in self.record.numbers if re.sub(r"#\d", "", column.key or "") == key]

    def leave_out(self, column: Column, why: Text) -> None:
        self.dead.append(column.header)
        self.warnings.append(
            Message(
                "column-left-out",
                f"{column.header} は{why.ja}。この計器は除外しました。",
                f"{column.header} is left out: {why.en}.",
                header=column.header,
            )
        )

    def filled(self, column: Column) -> Array | None:
        """A column with its gaps filled. None if the column has too many gaps."""
        values = self.record.numbers[column].copy()
        is_gap = np.isnan(values)
        if is_gap.mean() > _MOST_GAPS:
            return None
        places = np.flatnonzero(~is_gap)
        is_gap[places[signal.glitches(values[places])]] = True
        if count := int(is_gap.sum()):
            values[is_gap] = np.interp(np.flatnonzero(is_gap), np.flatnonzero(~is_gap), values[~is_gap])
            first = self.record.table.grid.place(int(self.record.rows[is_gap.argmax()]), column.position)
            self.warnings.append(
                Message(
                    "readings-filled",
                    f"{column.header} の欠測・単発の異常値 {count} 点（最初は{first.ja}）を前後から補間しました。",
                    f"{column.header}: {count} missing or stray readings, the first at {first.en}, are filled from their neighbours.",
                    header=column.header,
                    count=count,
                )
            )
        return values

    def with_readings(self, columns: Iterable[Column]) -> dict[Column, Array]:
        found = {}
        for column in columns:
            if (values := self.filled(column)) is None:
                self.leave_out(
                    column, Text("欠測が 1% を超えています", "over 1% of its readings are missing")
                )
            else:
                found[column] = values
        return found

    def mean(self, key: str) -> Array | None:
        """The mean of the live gauges for this key, or None if the file has no such column."""
        if not (columns := self.columns(key)):
            return None
        if not (gauges := self.with_readings(columns)):
            message = Message(
                "column-has-no-number",
                "数値がありません。この列の空欄や文字を直すか、その行を削除してください。",
                "There is no number here. Mend this column's empty and text cells, or remove their rows.",
            )
            raise self.record.refusal(
                message, columns[0], int(np.isnan(self.record.numbers[columns[0]]).argmax())
            )
        widest = max(gauges.values(), key=np.ptp)
        faults = {
            column: FLAT if np.ptp(values) < 0.2 * np.ptp(widest) else STUCK
            for column, values in gauges.items()
            if any(
                np.ptp(values) < 0.2 * np.ptp(other)
                or (np.ptp(other) > 0.2 * np.ptp(widest) and is_stuck(values, other))
                for other in gauges.values()
                if other is not values
            )
        }
        live = [values for column, values in gauges.items() if column not in faults]
        if not live or any(np.ptp((v - v[0]) + (live[0] - live[0][0])) < np.ptp(live[0]) for v in live[1:]):
            message = Message(
                "gauges-disagree",
                "同じ量の計器どうしが一致しません。符号をそろえるか、正しい列だけを残してください。",
                "The gauges of this quantity disagree. Give them the same sign, or keep only the sound column.",
            )
            raise self.record.refusal(message, columns[-1])
        for column, why in faults.items():
            self.leave_out(column, why)
        mean: Array = np.mean(live, axis=0)
        return mean

    def moving(self, key: str) -> Array:
        """A channel that the analysis cannot do without."""
        if (values := self.mean(key)) is None:
            raise self.lacks(Text(f"{key} の列", f"a column {key}"))
        if not np.ptp(values):
            message = Message(
                "column-never-changes",
                "値が変化していません。計測した列を指定してください。",
                "This never changes. Give the measured column.",
            )
            raise self.record.refusal(message, self.columns(key)[0])
        return values

    def lacks(self, what: Text) -> InputError:
        headers = ", ".join(column.header for column in self.record.table.columns[:12])
        return self.record.refusal(
            Message(
                "columns-lacking",
                f"{what.ja}が必要です。見出し（{headers}）を確認してください。",
                f"This needs {what.en}. Check the headers ({headers}).",
            )
        )

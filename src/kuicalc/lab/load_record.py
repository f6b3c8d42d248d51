"""A load test's channels, reduced to load, displacement and strain by depth on the curve of first loading."""

import re
from functools import reduce
from pathlib import Path
from typing import NamedTuple

import numpy as np

from kuicalc.core.schema.number import normalise
from kuicalc.core.text import Message, Text
from kuicalc.files.reader import Files
from kuicalc.files.tables.choice import NO_CHOICE, Choice
from kuicalc.files.tables.record import Record, read_record
from kuicalc.files.tables.table import Column
from kuicalc.files.tables.units import MICROSTRAIN, fold_unit, is_unit
from kuicalc.lab import signal
from kuicalc.lab.channels import FLAT, STUCK, Channels, is_stuck, known_channels
from kuicalc.mechanics.ground.profile import Array

COLUMNS = known_channels(
    {
        "load_kn": ("head_load_kn", "荷重", "杭頭荷重"),
        "head_displacement_mm": ("displacement_mm", "杭頭変位", "杭頭変位量"),
        "tip_displacement_mm": ("先端変位", "先端変位量"),
        "dummy": ("dummy_strain", "ダミー"),
    }
)
_GAUGE = re.compile(
    r"(?:strain|ひずみ|歪み?|ε)[\s_@(]*(?:at[\s_]*)?(?:gl\s*([-+])?)?(-?\d+(?:\.\d+)?)[\s_]*m(?![a-z])",
    re.IGNORECASE,
)
_SOUNDS_LIKE_A_GAUGE = re.compile("strain|ひずみ|歪", re.IGNORECASE)
_MOST_POINTS = 400
# No pile is strained this far and still carries load, in millionths.
_OVER_RANGE = 20_000


class Loading(NamedTuple):
    """Magnitudes from zero. `strains` are in millionths, by depth."""

    is_negative: bool
    load_kn: Array
    head_mm: Array
    tip_mm: Array | None
    strains: dict[float, Array]
    channels: Channels


def gauge_depth_m(header: str) -> float | None:
    """The depth that a strain gauge's header gives: `strain_5.5m`, `strain_5.5m_b`, ひずみ GL-5.5m.

    Above the ground it is `strain_-0.5m` or GL+0.5m.
    """
    match = _GAUGE.match(normalise(header))
    return None if match is None else float(match[2]) * (-1 if match[1] == "+" else 1)


def read_loading(files: Files, path: Path, ends_unloaded: bool, choice: Choice = NO_CHOICE) -> Loading:
    record = read_record(files, path, COLUMNS, choice, also=_SOUNDS_LIKE_A_GAUGE.search)
    channels = Channels(record)
    load = channels.moving("load_kn")
    rest = signal.rest_length(load)

    def zeroed(values: Array) -> Array:
        return values - values[:rest].mean() if rest else values

    def magnitude(values: Array) -> Array:
        return values if values @ load >= 0 else -values

    load = signal.without_drift(zeroed(load)) if ends_unloaded else zeroed(load)
    if is_negative := bool(-load.min() > load.max()):
        load = -load
    head, tip = (
        magnitude(zeroed(channels.moving("head_displacement_mm"))),
        channels.mean("tip_displacement_mm"),
    )
    if tip is not None and (not np.ptp(tip) or is_stuck(tip[: head.argmax() + 1], head[: head.argmax() + 1])):
        channels.leave_out(channels.columns("tip_displacement_mm")[0], STUCK)
        tip = None
    dummy = channels.mean("dummy")
    gauges = {
        column: zeroed(values - (0.0 if dummy is None else dummy))
        for column, values in _gauges(record, channels).items()
    }
    strains = _by_depth(gauges, load[: load.argmax() + 1], channels)

    block = max(1, len(load) // _MOST_POINTS) if signal.noise(load) or len(load) > 5 * _MOST_POINTS else 1
    starts = np.arange(0, len(load), block)

    def averaged(values: Array) -> Array:
        return np.append(0.0, np.add.reduceat(values, starts) / np.diff(starts, append=len(values)))

    first = signal.advancing(averaged(head))
    return Loading(
        is_negative,
        averaged(load)[first],
        averaged(head)[first],
        None if tip is None else averaged(magnitude(zeroed(tip)))[first],
        {depth: averaged(values)[first] for depth, values in strains.items()},
        channels,
    )


def _gauges(record: Record, channels: Channels) -> dict[Column, Array]:
    columns = [column for column in record.numbers if not column.key]
    for column in columns:
        if gauge_depth_m(column.header) is None:
            message = Message(
                "gauge-has-no-depth",
                "見出しから深さを読み取れません。「ひずみ 5.5m」のように書いてください。",
                "The header gives no depth. Write it as strain_5.5m.",
            )
            raise record.refusal(message, column)
        if is_unit(column.unit) and fold_unit(column.unit) not in ("-", *MICROSTRAIN):
            message = Message(
                "strain-in-wrong-unit",
                f"ひずみの単位が {column.unit} です。μ（マイクロひずみ）に直してください。",
                f"This strain is in {column.unit}. Give it in microstrain.",
                unit=column.unit,
            )
            raise record.refusal(message, column)
        values = record.numbers[column]
        values[np.abs(values) > _OVER_RANGE] = np.nan
    if not columns:
        raise channels.lacks(
            Text(
                "「ひずみ 5.5m」のような、深さごとのひずみ（μ）の列",
                "columns of microstrain by depth, such as strain_5.5m",
            )
        )
    return channels.with_readings(columns)


def _by_depth(gauges: dict[Column, Array], rising_load: Array, channels: Channels) -> dict[float, Array]:
    """The mean of the live gauges at each depth. They are judged while the load rises, when each must follow it."""
    count = len(rising_load)
    sign = (
        1
        if sum(np.sign(values[count - 1]) * abs(values[count - 1]) ** 0.5 for values in gauges.values()) >= 0
        else -1
    )
    found: dict[float, list[Array]] = {}
    for column, values in gauges.items():
        rising = sign * values[:count]
        if not np.ptp(rising) or not np.ptp(rising_load) or np.corrcoef(rising, rising_load)[0, 1] < 0.4:
            channels.leave_out(
                column,
                FLAT
                if np.ptp(rising) <= 12 * signal.noise(rising)
                else Text("荷重に追従していません", "it does not follow the load"),
            )
        elif is_stuck(rising, rising_load) or rising[-1] < rising.max() / 2:
            channels.leave_out(column, STUCK)
        else:
            found.setdefault(gauge_depth_m(column.header) or 0.0, []).append(sign * values)
    if not found:
        message = Message(
            "no-usable-gauge",
            "使えるひずみゲージがありません。欠測がなく、荷重に追従する列が必要です。",
            "No strain gauge can be used. Give at least one that has its readings and follows the load.",
        )
        raise channels.record.refusal(reduce(Message.then, channels.warnings[:5], message))
    return {depth: np.mean(found[depth], axis=0) for depth in sorted(found)}

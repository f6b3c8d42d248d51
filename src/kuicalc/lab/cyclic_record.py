"""A cyclic test's channels, corrected to moment against rotation."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, NamedTuple

import numpy as np

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import Model, Within, messages
from kuicalc.core.schema.quantities import Force, Span
from kuicalc.core.text import Message, Text
from kuicalc.files.reader import Files
from kuicalc.files.tables.choice import Choice
from kuicalc.files.tables.record import Record, read_record
from kuicalc.lab import signal
from kuicalc.lab.channels import Channels, known_channels
from kuicalc.mechanics.ground.profile import Array

COLUMNS = known_channels(
    {
        "rotation_rad": ("変形角", "部材角", "回転角"),
        "moment_knm": ("曲げモーメント", "モーメント"),
        "shear_kn": ("水平荷重", "水平力", "せん断力"),
        "displacement_mm": ("水平変位", "変位"),
        "control_displacement_mm": ("制御変位",),
        "axial_kn": ("軸力", "鉛直荷重"),
        "base_slip_mm": ("基部水平変位",),
        "base_rotation_rad": ("基部回転角",),
        "base_back_mm": (),
        "base_front_mm": (),
        "case": ("ケース", "試験体"),
        "step": ("ステップ",),
        "cycle": ("サイクル",),
    }
)
_LARGEST_ROTATION_RAD = 0.5


class CyclicInputs(Model):
    case: str | None = None
    length_mm: Span | None = None
    axial_kn: Force | None = None
    base_span_mm: Span | None = None
    theta_pc_rad: Annotated[float, Within(1e-5, 0.1)] | None = None
    ends_unloaded: bool = False
    repeat_percent: Annotated[float, Within(0.5, 50)] = 6


class Trace(NamedTuple):
    """One test's moment against its rotation.

    `labels` are each row's direction and cycle, in a table of peaks that states them. `method` says what was done.
    """

    rotation: Array
    moment: Array
    shear: Array | None
    axial_kn: float | None
    labels: tuple[Array, Array] | None
    method: list[Text]
    warnings: list[Message]
    dead: list[str]


def read_cases(
    files: Files, path: Path, chosen: str | None, choice: Choice
) -> Iterator[tuple[str | None, Record]]:
    """The tests in a file. A file with a column `case` may hold several tests."""
    record = read_record(files, path, COLUMNS, choice, ("case",))
    names = record.names.get("case", np.full(len(record.rows), ""))
    # A name may stand in its test's first row alone.
    names = names[np.maximum.accumulate(np.where(names != "", np.arange(len(names)), 0))]
    known = list(dict.fromkeys(names.tolist()))
    if chosen is not None and chosen not in known:
        message = Message(
            "unknown-case", f"ケース {chosen} はありません。", f"There is no case {chosen}.", key=chosen
        )
        raise InputError([Problem(message.then(messages.suggestion(chosen, known)), "case", str(path))])
    for name in known if chosen is None else [chosen]:
        yield name or None, record.where(names == name)


def trace_of(record: Record, inputs: CyclicInputs) -> Trace:
    channels = Channels(record)
    is_direct = bool(channels.columns("rotation_rad") and channels.columns("moment_knm"))
    if not is_direct and not channels.columns("shear_kn"):
        raise channels.lacks(
            Text(
                "rotation_rad と moment_knm の列、または shear_kn と displacement_mm の列",
                "the columns rotation_rad and moment_knm, or shear_kn and displacement_mm",
            )
        )
    reading = _Reading(channels, inputs, "moment_knm" if is_direct else "shear_kn")
    axial = channels.mean("axial_kn")
    rotation, moment, shear = reading.direct() if is_direct else reading.from_shear(axial)
    if (largest := np.abs(rotation).max()) > _LARGEST_ROTATION_RAD:
        raise record.refusal(
            Message(
                "rotation-too-large",
                f"変形角が {largest:g} rad に達します。単位（% なら見出しを「変形角 (%)」とする）と length_mm を確認してください。",
                f'The rotation reaches {largest:g} rad. Check length_mm and the unit; head per cent as "rotation_rad (%)".',
                rotation_rad=largest,
            )
        )
    labels = _labels(channels, moment)
    if rotation @ moment <= 0:
        raise record.refusal(
            Message(
                "opposite-signs",
                "荷重と変形の符号が逆です。どちらかの列の符号を反転してください。",
                "Load and deformation have opposite signs. Turn the sign of one column.",
            )
        )
    mean_axial = inputs.axial_kn if axial is None else float(np.median(axial))
    return Trace(
        rotation, moment, shear, mean_axial, labels, reading.method, channels.warnings, channels.dead
    )


def _labels(channels: Channels, moment: Array) -> tuple[Array, Array] | None:
    if not (channels.columns("step") and channels.columns("cycle")):
        return None
    step, cycle = (channels.record.numbers[channels.columns(key)[0]] for key in ("step", "cycle"))
    if len(step) > 1000 or np.isnan(step + cycle).any():
        return None
    signs = np.sign(moment)
    return (signs, cycle) if len(set(zip(signs, np.abs(step), cycle, strict=True))) == len(step) else None


class _Reading:
    def __init__(self, channels: Channels, inputs: CyclicInputs, load_key: str) -> None:
        self.channels, self.inputs = channels, inputs
        self.method: list[Text] = []
        load = channels.moving(load_key)
        self._rest = signal.rest_length(load)
        self.load = self._zeroed(load)
        if self._rest:
            self.method.append(
                Text("載荷前の読みを各計器の零点とした。", "Each gauge's zero is its reading before loading.")
            )
        if inputs.ends_unloaded:
            self.load = signal.without_drift(self.load)
            self.method.append(
                Text(
                    "除荷後に残る荷重の読みをドリフトとみなし、行数に比例して差し引いた。",
                    "The load that reads after unloading is taken as drift, and removed in proportion to the row.",
                )
            )

    def _zeroed(self, values: Array) -> Array:
        return values - values[: self._rest].mean() if self._rest else values

    def _optional(self, key: str) -> Array | None:
        return None if (values := self.channels.mean(key)) is None else self._zeroed(values)

    def _setting(self, key: str) -> float:
        if (value := getattr(self.inputs, key)) is None:
            raise InputError([Problem(messages.missing(key), key)])
        return float(value)

    def direct(self) -> tuple[Array, Array, Array | None]:
        self.method.append(
            Text(
                "記録の変形角と曲げモーメントは補正済みとみなした。",
                "The record's rotation and moment are taken as already corrected.",
            )
        )
        return self._zeroed(self.channels.moving("rotation_rad")), self.load, self._optional("shear_kn")

    def from_shear(self, axial: Array | None) -> tuple[Array, Array, Array]:
        length = self._setting("length_mm")
        force = self._setting("axial_kn") if axial is None else axial
        if self.channels.columns("control_displacement_mm"):
            sway = self._zeroed(self.channels.moving("control_displacement_mm"))
            self.method.append(
                Text("δ は補正済みの制御変位とした。", "δ is the control displacement, already corrected.")
            )
        else:
            sway = self._zeroed(self.channels.moving("displacement_mm"))
            if (slip := self._optional("base_slip_mm")) is not None:
                sway = sway - slip
                self.method.append(
                    Text("δ から基部の水平変位を差し引いた。", "The base's slip is taken off δ.")
                )
            if (turn := self._base_rotation()) is not None:
                sway = sway - turn * length
                self.method.append(
                    Text("δ から基部の回転角×L を差し引いた。", "The base's rotation times L is taken off δ.")
                )
        self.method.append(
            Text(
                f"M = H·L + P·δ、θ = δ/L（L = {length:g} mm）。",
                f"M = H·L + P·δ and θ = δ/L, with L = {length:g} mm.",
            )
        )
        return sway / length, (self.load * length + force * sway) / 1e3, self.load

    def _base_rotation(self) -> Array | None:
        back, front = self._optional("base_back_mm"), self._optional("base_front_mm")
        if back is None and front is None:
            return self._optional("base_rotation_rad")
        if back is None or front is None:
            raise self.channels.lacks(
                Text("base_back_mm と base_front_mm の両方の列", "both base_back_mm and base_front_mm")
            )
        return (back - front) / self._setting("base_span_mm")

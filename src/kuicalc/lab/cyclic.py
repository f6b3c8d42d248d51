"""The design values of a cyclic test, by the filled-head report's procedure."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean

import numpy as np

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import messages, parse
from kuicalc.core.text import Message, Text
from kuicalc.files.reader import Files
from kuicalc.files.tables.choice import NO_CHOICE, Choice
from kuicalc.files.tables.record import Record
from kuicalc.lab import signal, specimen
from kuicalc.lab.cyclic_record import CyclicInputs, Trace, read_cases, trace_of
from kuicalc.lab.envelope import (
    Envelope,
    Loss,
    Stroke,
    initial_stiffness,
    losses,
    numbered,
    peaks_of,
    strokes_of,
)
from kuicalc.mechanics.ground.profile import Array

DIRECTIONS = {1: Text("正方向", "Positive"), -1: Text("負方向", "Negative")}
Values = dict[str, float | bool | None]


@dataclass(frozen=True)
class Direction:
    """A cyclic test's results in one direction.

    `values` are magnitudes. A key with `_is_lower_bound` marks the value that it is named after.
    """

    sign: int
    envelope: Envelope
    strokes: list[Stroke]
    losses: list[Loss]
    values: Values


@dataclass(frozen=True)
class CyclicTest:
    case: str | None
    trace: Trace
    directions: list[Direction]
    calculated: specimen.Calculated | None
    warnings: list[Text]

    @property
    def means(self) -> Values:
        """The design values of both directions together. A mean is a lower bound if either of its parts is."""
        means: Values = {}
        for key in self.directions[0].values:
            known = [value for side in self.directions if (value := side.values[key]) is not None]
            means[key] = None if not known else any(known) if key.endswith("_bound") else fmean(known)
        return means


def analyse_file(
    files: Files, path: Path, given: Mapping[str, object], choice: Choice = NO_CHOICE
) -> list[CyclicTest]:
    """Each cyclic test in a file.

    `given` has the test's settings, and perhaps the specimen as a calculator takes it.
    """
    own = CyclicInputs.key_names()
    if unknown := [key for key in given if key not in (*own, *specimen.KEYS)]:
        raise InputError(Problem(messages.unknown_key(key, [*own, *specimen.KEYS]), key) for key in unknown)
    inputs = parse(CyclicInputs, {key: value for key, value in given.items() if key in own})
    described = {key: value for key, value in given.items() if key in specimen.KEYS}
    return [
        _analyse(case, record, inputs, described if described.keys() - own else {})
        for case, record in read_cases(files, path, inputs.case, choice)
    ]


def _analyse(
    case: str | None, record: Record, inputs: CyclicInputs, described: Mapping[str, object]
) -> CyclicTest:
    trace, calculated = trace_of(record, inputs), None
    if described:
        axial = {} if trace.axial_kn is None else {"axial_kn": trace.axial_kn}
        is_member = not any(column.key == "rotation_rad" for column in record.numbers)
        calculated = specimen.calculate({**axial, **described}, is_member)
    elastic = inputs.theta_pc_rad or (calculated.elastic_rad if calculated else None)
    by_moment = _by_direction(trace, trace.moment, inputs)
    by_shear = (
        {} if trace.shear is None or not trace.shear.any() else _by_direction(trace, trace.shear, inputs)
    )
    if not by_moment:
        message = Message(
            "no-loading",
            "載荷が見つかりません。荷重と変形が同じ向きに増える記録を指定してください。",
            "No loading was found. Give a record in which load and deformation grow together.",
        )
        raise record.refusal(message)
    directions = [
        _direction(sign, strokes, by_shear.get(sign), elastic, calculated)
        for sign, strokes in by_moment.items()
    ]
    warnings = [*trace.warnings, *_warnings(trace, directions)]
    return CyclicTest(
        case,
        trace,
        directions,
        calculated,
        warnings + (calculated.answer.sheet.notes("warning") if calculated else []),
    )


def _by_direction(trace: Trace, force: Array, inputs: CyclicInputs) -> dict[int, list[Stroke]]:
    strokes = (
        peaks_of(trace.rotation, force, *trace.labels)
        if trace.labels
        else list(strokes_of(trace.rotation, force))
    )
    furthest = max((stroke.rotation[-1] for stroke in strokes), default=0.0)
    sides = {sign: [stroke for stroke in strokes if stroke.sign == sign] for sign in DIRECTIONS}
    # A one-sided test overshoots zero a little as it unloads.
    reached = {
        sign: side if trace.labels else numbered(side, inputs.repeat_percent / 100)
        for sign, side in sides.items()
        if any(stroke.rotation[-1] > 0.05 * furthest for stroke in side)
    }
    return {
        sign: side
        for sign, side in reached.items()
        if any(s.cycle == 1 for s in side) and Envelope.of(side).top > 0
    }


def _direction(
    sign: int,
    strokes: list[Stroke],
    in_shear: list[Stroke] | None,
    elastic_rad: float | None,
    calculated: specimen.Calculated | None,
) -> Direction:
    envelope, lost = Envelope.of(strokes), losses(strokes)
    at_peak, limit, end = (
        float(envelope.rotation[envelope.peak]),
        envelope.fall_to(0.95),
        envelope.fall_to(0.8),
    )
    shear_end = Envelope.of(in_shear).fall_to(0.8) if in_shear else None
    is_rising = envelope.peak == len(envelope.force) - 1
    stiffness = initial_stiffness(strokes[0], envelope)
    values: Values = {
        "mmax_knm": envelope.top,
        "mmax_is_lower_bound": is_rising,
        "theta_mmax_rad": at_peak,
        "theta_mmax_is_lower_bound": is_rising,
        "theta_95_rad": limit.rotation,
        "theta_95_is_lower_bound": limit.is_lower_bound,
        "theta_80_rad": end.rotation,
        "theta_80_is_lower_bound": end.is_lower_bound,
        "shear_theta_80_rad": shear_end.rotation if shear_end else None,
        "shear_theta_80_is_lower_bound": shear_end.is_lower_bound if shear_end else None,
        "r_mmax": at_peak / elastic_rad - 1 if elastic_rad else None,
        "r_mmax_is_lower_bound": is_rising if elastic_rad else None,
        "r_95": limit.rotation / elastic_rad - 1 if elastic_rad else None,
        "r_95_is_lower_bound": limit.is_lower_bound if elastic_rad else None,
        "largest_cycle_loss": max((loss.share for loss in lost), default=None),
        "initial_stiffness_knm_rad": stiffness,
        "initial_stiffness_ratio": stiffness / calculated.stiffness_knm_rad if calculated else None,
    }
    return Direction(sign, envelope, strokes, lost, values)


def _warnings(trace: Trace, directions: list[Direction]) -> Iterator[Message]:
    if len(directions) == 1:
        yield Message(
            "one-way-test",
            "載荷は一方向のみです。平均はその方向の値です。",
            "The test goes one way only. The means are that direction's values.",
        )
    if (
        signal.is_dense(trace.rotation)
        and (noise := max(signal.noise(v) / np.abs(v).max() for v in (trace.rotation, trace.moment))) > 0.004
    ):
        yield Message(
            "noisy-record",
            f"ノイズが最大値の {noise:.1%} と大きいため、包絡線を図で確認してください。",
            f"The noise is large, {noise:.1%} of full scale. Check the envelope on the chart.",
            noise=noise,
        )
    for side in directions:
        name = DIRECTIONS[side.sign] + Text("：", ": ")
        if side.values["theta_95_is_lower_bound"]:
            yield name + Message(
                "moment-never-falls",
                "耐力が 95% まで低下していないため、θ95 は下限値です。",
                "the moment never falls to 95%, so θ95 is a lower bound.",
            )
        if (highest := max(stroke.force.max() for stroke in side.strokes)) > 1.02 * side.envelope.top:
            yield name + Message(
                "peak-off-envelope",
                f"包絡線の外で、Mmax より大きい {highest:.4g} kN·m を記録しています。repeat_percent を確認してください。",
                f"off the envelope the record reaches {highest:.4g} kN·m, more than Mmax. Check repeat_percent.",
                moment_knm=highest,
            )
    if not signal.is_dense(trace.rotation) and any(
        s.envelope.force[1] > s.envelope.top / 2 for s in directions
    ):
        yield Message(
            "secant-stiffness",
            "低荷重域の読みがないため、初期剛性は最初のピークへの割線です。実際はこれより大きい可能性があります。",
            "With no readings at low load, the initial stiffness is the secant to the first peak, and may be too low.",
        )

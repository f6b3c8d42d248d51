"""A cyclic test's design values, envelope and cycles."""

from collections.abc import Iterator

import numpy as np

from kuicalc.core.formula import numbers
from kuicalc.core.schema.glossary import unit_of
from kuicalc.core.text import Text
from kuicalc.document.blocks import Block, Bullets, Cell, Figure, Fixed, Heading, Table, filterable
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import plot
from kuicalc.document.working import working
from kuicalc.lab import signal
from kuicalc.lab.cyclic import DIRECTIONS, CyclicTest, Direction, Values
from kuicalc.reports.figures import charts
from kuicalc.reports.lab.result import LabResult
from kuicalc.reports.settings import inputs_table, settings_of

_MOST_DRAWN, _MOST_LISTED = 6000, 25
_NAMES = {
    "mmax_knm": Text("最大曲げモーメント Mmax", "Peak moment Mmax"),
    "theta_mmax_rad": Text("最大耐力時の変形角 θMmax", "Rotation at the peak, θMmax"),
    "theta_95_rad": Text("限界変形角 θ95", "Rotation limit θ95"),
    "theta_80_rad": Text("モーメントが 80% に低下する変形角", "Rotation at which the moment falls to 80%"),
    "shear_theta_80_rad": Text("水平荷重が 80% に低下する変形角", "Rotation at which the shear falls to 80%"),
    "r_mmax": Text("塑性変形能力 RMmax", "Plastic ratio RMmax"),
    "r_95": Text("塑性変形能力 R95", "Plastic ratio R95"),
    "largest_cycle_loss": Text(
        "第 2 サイクルの耐力低下率（最大）", "Largest loss from first to second cycle"
    ),
    "initial_stiffness_knm_rad": Text(
        "初期剛性（Mmax/3 での割線）", "Initial stiffness, the secant at Mmax/3"
    ),
    "initial_stiffness_ratio": Text("初期剛性の実験値／計算値", "Initial stiffness, test over calculation"),
}
_DIRECTION, _ROTATION = Text("方向", "Direction"), Text("変形角 θ (rad)", "Rotation θ (rad)")


def cyclic_result(test: CyclicTest) -> LabResult:
    title = Text("繰返し載荷試験", "Cyclic test")
    sides = {"positive" if side.sign > 0 else "negative": side for side in test.directions}
    calculated = test.calculated and {
        **test.calculated.answer.outputs,
        "initial_stiffness_knm_rad": test.calculated.stiffness_knm_rad,
        "curve": [
            {"rotation_rad": rotation, "moment_knm": moment} for rotation, moment in test.calculated.curve
        ],
    }
    specimen = test.calculated and test.calculated.answer.inputs
    return LabResult(
        title.aside(test.case) if test.case else title,
        {
            "case": test.case,
            **test.means,
            "positive": None,
            "negative": None,
            **{name: _direction_record(side) for name, side in sides.items()},
            "calculated": calculated,
            "dead_gauges": test.trace.dead,
        },
        [_values_table(test), Bullets(test.trace.method)],
        list(_detail(test)),
        {"envelope": _figure(test)},
        {
            "envelope": [
                {"case": test.case, "direction": name, **p}
                for name, side in sides.items()
                for p in _points(side)
            ],
            "results": [
                {
                    "case": test.case,
                    **(specimen.model_dump(exclude={"rotation_rad"}) if specimen else {}),
                    **test.means,
                }
            ],
        },
        test.warnings,
    )


def _points(side: Direction) -> list[dict[str, float]]:
    envelope = side.envelope
    peaks = np.isin(envelope.rotation, [stroke.rotation[-1] for stroke in side.strokes])
    spaced = np.searchsorted(envelope.rotation, np.linspace(0, 1, _MOST_LISTED) ** 2 * envelope.rotation[-1])
    shown = sorted({*spaced, envelope.peak, *np.flatnonzero(peaks)})
    return [
        {"rotation_rad": float(envelope.rotation[at]), "moment_knm": float(envelope.force[at])}
        for at in shown
    ]


def _direction_record(side: Direction) -> dict[str, object]:
    losses = [loss._asdict() | {"loss": loss.share} for loss in side.losses]
    return {**side.values, "envelope": _points(side), "cycle_losses": losses}


def _cell(values: Values, key: str) -> Cell:
    stem = key.removesuffix("_rad").removesuffix("_knm")
    value = values.get(key)
    return (
        f"≧ {numbers.number_text(value)}"
        if value is not None and values.get(f"{stem}_is_lower_bound")
        else value
    )


def _values_table(test: CyclicTest) -> Table:
    columns = {DIRECTIONS[side.sign]: side.values for side in test.directions} | {
        Text("平均", "Mean"): test.means
    }
    if calculated := test.calculated:
        outputs = calculated.answer.outputs
        columns[Text("計算値", "Calculated")] = {
            **outputs,
            "mmax_knm": outputs["mu_knm"],
            "initial_stiffness_knm_rad": calculated.stiffness_knm_rad,
        }
    rows = [
        (name, unit_of(key), *(_cell(values, key) for values in columns.values()))
        for key, name in _NAMES.items()
        if test.means[key] is not None
    ]
    return Table(
        (Text("項目（≧ は下限値）", "Value (≧ marks a lower bound)"), Text("単位", "Unit"), *columns), rows
    )


def _detail(test: CyclicTest) -> Iterator[Block]:
    losses = [
        (
            DIRECTIONS[side.sign],
            Fixed(loss.rotation_rad, 4),
            Fixed(loss.first_knm, 1),
            Fixed(loss.second_knm, 1),
            Fixed(100 * loss.share, 1),
        )
        for side in test.directions
        for loss in side.losses
    ]
    if losses:
        yield Heading(2, title := Text("繰返しによる耐力低下", "Loss with cycling"))
        cycles = (Text(f"第 {n} サイクル (kN·m)", f"Cycle {n} (kN·m)") for n in (1, 2))
        yield filterable(title, (_DIRECTION, _ROTATION, *cycles, Text("低下率 (%)", "Loss (%)")), losses)
    yield Heading(2, title := Text("包絡線", "Envelope"))
    points = [
        (DIRECTIONS[side.sign], Fixed(point["rotation_rad"], 5), Fixed(point["moment_knm"], 1))
        for side in test.directions
        for point in _points(side)[1:]
    ]
    yield filterable(title, (_DIRECTION, _ROTATION, charts.MOMENT), points)
    if test.calculated and (specimen := test.calculated.answer.inputs):
        yield Heading(2, test.calculated.title)
        yield inputs_table(settings_of(specimen))
        yield from working(test.calculated.answer.sheet.steps, 3)


def _figure(test: CyclicTest) -> Figure:
    def draw(canvas: Canvas) -> None:
        (chart,) = canvas.charts(1)
        shown, is_dense = (
            signal.thinned(len(test.trace.rotation), _MOST_DRAWN),
            signal.is_dense(test.trace.rotation),
        )
        plot(
            chart,
            test.trace.rotation[shown],
            test.trace.moment[shown],
            "-" if is_dense else "none",
            canvas.say(Text("記録", "Record")),
            color="0.62",
            linewidth=0.4,
            marker="" if is_dense else "o",
        )
        for side in test.directions:
            envelope, sign = side.envelope, side.sign
            shown = np.union1d(signal.thinned(len(envelope.force), _MOST_DRAWN), [envelope.peak])
            plot(
                chart,
                sign * envelope.rotation[shown],
                sign * envelope.force[shown],
                "-",
                canvas.say(Text("包絡線", "Envelope")),
                linewidth=1.3,
            )
            plot(
                chart,
                [sign * envelope.rotation[envelope.peak]],
                [sign * envelope.top],
                "none",
                "Mmax",
                marker="o",
                markersize=5,
            )
            for share, marker in ((0.95, "s"), (0.8, "^")):
                if not (fall := envelope.fall_to(share)).is_lower_bound:
                    plot(
                        chart,
                        [sign * fall.rotation],
                        [sign * share * envelope.top],
                        "none",
                        f"{share:.0%}",
                        marker=marker,
                        markersize=5,
                        markerfacecolor="white",
                    )
            if test.calculated:
                rotation, moment = sign * np.array(test.calculated.curve).T
                plot(chart, rotation, moment, "--", canvas.say(Text("計算値", "Calculated")))
        chart.axhline(0, color="0.4", linewidth=0.5)
        chart.axvline(0, color="0.4", linewidth=0.5)
        chart.locator_params(nbins=9)
        canvas.label(chart, _ROTATION, charts.MOMENT)
        canvas.legend(6)

    return Figure(Text("曲げモーメントと変形角", "Moment against rotation"), 105, draw)

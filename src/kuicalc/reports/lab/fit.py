"""A regression with its band, and the lines to paste into a project."""

import numpy as np

from kuicalc.core.formula.notation import PLAIN
from kuicalc.core.text import Language, Text
from kuicalc.document.blocks import Block, Cell, Figure, Heading, Paragraph, Table, filterable
from kuicalc.document.canvas import Canvas
from kuicalc.document.charts import draw_tests, plot
from kuicalc.lab.fit import Fit
from kuicalc.reports.lab.result import LabResult

_FITTED, _SOURCE, _LOWER = (
    Text("回帰", "Fitted"),
    Text("原典", "Source"),
    Text("下限（設計用）", "Lower bound, for design"),
)
_CERTIFICATE_KEYS = {"straight_sand_beta": "beta", "straight_clay_gamma": "gamma"}


def pasteable(fit: Fit, language: Language) -> str | None:
    if not (design := fit.design):
        return None
    count, span = len(fit.regression.x), f"{fit.regression.x.min():.3g} ≦ x ≦ {fit.regression.x.max():.3g}"
    notes = [
        Text(
            f"{count} 点（{span}）の回帰の {fit.factor:.3f} 倍",
            f"{fit.factor:.3f} times the fit to {count} tests, {span}",
        )
    ]
    notes += [Text("点数が少なすぎる", "The points are too few")] * fit.is_too_few
    for key in design.keys() & _CERTIFICATE_KEYS.keys():
        line = f"{_CERTIFICATE_KEYS[key]} = {design[key]:g}"
        notes.append(
            Text(f"翼付き杭では certificate に {line}", f"For a screw pile, under its certificate: {line}")
        )
    return "\n".join(
        [
            "[coefficients]",
            *(f"# {note[language]}" for note in notes),
            *(f"{k} = {v:g}" for k, v in design.items()),
        ]
    )


def fit_result(name: str, fit: Fit, language: Language) -> LabResult:
    line, design, toml = fit.regression, fit.design, pasteable(fit, language)
    formula = fit.formula.refitted
    curve, band = line(line.x), line.half_band(line.x)
    points = [
        {
            "x": x,
            "y": y,
            "fitted": at,
            "band_low": None if half is None else at - half,
            "band_high": None if half is None else at + half,
        }
        for x, y, at, half in zip(
            line.x.tolist(),
            line.y.tolist(),
            curve.tolist(),
            [None] * len(curve) if band is None else band.tolist(),
            strict=True,
        )
    ]
    facts: list[tuple[Cell, Cell]] = [
        (Text("式", "Form"), f"{PLAIN.symbol(formula.symbol)} = {PLAIN.expression(formula.tree)}"),
        (Text("点数", "Points"), str(len(line.x))),
        ("R²", None if line.r_squared is None else f"{line.r_squared:.4f}"),
        (Text("下限係数", "Lower-bound factor"), None if fit.factor is None else f"{fit.factor:.3f}"),
    ]
    rows = [
        (symbol.replace("_", ""), key, fitted, design[key] if design else None, published)
        for symbol, key, fitted, published in zip(
            fit.formula.coefficients, fit.keys, line.coefficients.tolist(), fit.published, strict=True
        )
    ]
    brief: list[Block] = [
        Table((), facts, shares=(30, 70)),
        Table(("", Text("項目名", "Key"), _FITTED, _LOWER, _SOURCE), rows),
    ]
    if toml:
        brief += [
            Heading(2, Text("プロジェクトに貼り付ける内容", "To paste into a project")),
            *map(Paragraph, toml.splitlines()),
        ]
    headers = (
        fit.form.across,
        fit.form.up,
        _FITTED,
        Text("90% 区間の下端", "90% band, low"),
        Text("同 上端", "90% band, high"),
    )
    title = Text("実験値", "Tests")
    return LabResult(
        fit.form.title,
        {
            "form": name,
            "count": len(line.x),
            "is_too_few": fit.is_too_few,
            "coefficients": dict(zip(fit.keys, line.coefficients.tolist(), strict=True)),
            "r_squared": line.r_squared,
            "lower_bound_factor": fit.factor,
            "lower_bound_coefficients": design,
            "toml": toml,
            "points": points,
            "stopped": [{"x": point.x, "y": point.y} for point in fit.stopped],
        },
        brief,
        [Heading(2, title), filterable(title, headers, [tuple(point.values()) for point in points])],
        {"fit": _figure(fit)},
        {"points": points},
        list(fit.warnings),
    )


def _figure(fit: Fit) -> Figure:
    def draw(canvas: Canvas) -> None:
        (chart,) = canvas.charts(1)
        line, reach = fit.regression, [*fit.regression.x, *(point.x for point in fit.stopped)]
        x = np.linspace(min(0, *reach) if 0 not in fit.form.powers else min(reach), max(reach), 60)
        if (band := line.half_band(x)) is not None:
            label = canvas.say(Text("90% 予測区間", "90% prediction band"))
            chart.fill_between(x, line(x) - band, line(x) + band, color="0.9", linewidth=0, label=f" {label}")
        plot(chart, x, line(x), "-", canvas.say(_FITTED))
        if design := fit.design:
            plot(chart, x, fit.form.terms(x) @ list(design.values()), "--", canvas.say(_LOWER))
        plot(chart, x, fit.form.terms(x) @ fit.published, ":", canvas.say(_SOURCE))
        draw_tests(
            canvas, chart, list(zip(line.x, line.y, strict=True)), [point[:2] for point in fit.stopped]
        )
        chart.set_ylim(bottom=min(0.0, line.y.min()))
        chart.locator_params(nbins=8)
        canvas.label(chart, fit.form.across, fit.form.up)
        canvas.legend(3)

    return Figure(fit.form.title, 100, draw)

"""The design charts that makers and the sources print, as numbers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from kuicalc.core.errors import CalculationError, InputError, NoSolution, Problem
from kuicalc.core.schema import messages
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message, Text, as_text
from kuicalc.design.calculators import calculator
from kuicalc.design.evaluation import Checker
from kuicalc.design.input.project import Project
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.body.segment import Segment
from kuicalc.mechanics.catalog.terms import ALLOWABLE_TERMS, TERM_NAMES
from kuicalc.mechanics.tip.reaction import REACTIONS

_RATIOS = np.linspace(1.2, 3.0, 37).round(6).tolist()
_WING_RATIO = Text("翼径／軸径", "Wing diameter over pipe diameter")
_SHAPES = {
    "uniform": Text("等分布", "Uniform"),
    "trapezoid": Text("台形分布", "Trapezoid"),
    "stepped": Text("変等分布", "Stepped"),
}


class Chart(NamedTuple):
    """A design chart as numbers.

    A value is None where the method has none. Against depth, the chart is drawn downwards.
    """

    title: Text
    along: Text
    value: Text
    places: Sequence[float]
    series: Mapping[Text, Sequence[float | None]]
    is_against_depth: bool = False


def _swept(name: str, output: str, cases: Iterable[Mapping[str, Any]]) -> list[float | None]:
    values: list[float | None] = []
    for case in cases:
        values.append(None)
        with suppress(CalculationError):
            values[-1] = calculator(name).run(case).outputs[output]
    return values


def _refuse(given: Mapping[str, Any], allowed: Sequence[str]) -> None:
    if unknown := [key for key in given if key not in allowed]:
        raise InputError(Problem(messages.unknown_key(key, allowed), key) for key in unknown)


def _wing_chart(
    output: str, title: Text, value: Text, given: Mapping[str, Any], load_kn: Callable[[float], Any]
) -> Chart:
    first = calculator("wing").run({"wing_diameter_mm": 6000, "wing_thickness_mm": 10, "load_kn": 1, **given})
    diameter = 2 * first.sheet["b"]
    ratios = [ratio for ratio in _RATIOS if ratio * diameter <= 6000]
    cases = [
        {**given, "wing_diameter_mm": r * diameter, "wing_thickness_mm": 10, "load_kn": load_kn(r * diameter)}
        for r in ratios
    ]
    shapes = [given["reaction"]] if "reaction" in given else list(REACTIONS)
    series = {
        _SHAPES.get(shape, as_text(shape)): _swept(
            "wing", output, ({**case, "reaction": shape} for case in cases)
        )
        for shape in shapes
    }
    return Chart(title, _WING_RATIO, value, ratios, series)


def wing_thickness(given: Mapping[str, Any]) -> Chart:
    """The chart of a wing's required thickness.

    It is under one load, or else under a mean reaction over the wing's circle, by default the source's 3 N/mm².
    """
    _refuse(given, ("attachment", "diameter_mm", "yield_mpa", "reaction", "load_kn", "pressure_mpa"))
    values = {"attachment": "end-plate", "diameter_mm": 267.4, "yield_mpa": 235, **given}
    if fault := messages.number_fault("pressure_mpa", pressure := values.pop("pressure_mpa", 3), 0.01, 30):
        raise InputError([Problem(fault, "pressure_mpa")])
    load = f"{given['load_kn']} kN" if "load_kn" in given else f"{pressure} N/mm²"
    title = Text("先端翼の必要板厚", "Required thickness of the wing").aside(
        f"{values['attachment']}, φ{values['diameter_mm']}, F {values['yield_mpa']}, {load}"
    )
    mean = read_number(pressure) or 0.0
    return _wing_chart(
        "required_thickness_mm",
        title,
        Text("必要板厚 (mm)", "Required thickness (mm)"),
        values,
        lambda wing: given.get("load_kn", mean * np.pi * wing**2 / 4e3),
    )


def apparent_alpha(given: Mapping[str, Any]) -> Chart:
    _refuse(given, ("reaction",))
    values = {"attachment": "end-plate", "diameter_mm": 200, "yield_mpa": 235, **given}
    title, value = (
        Text("見掛けの先端支持力係数", "Apparent tip coefficient"),
        Text("等分布に対する α の倍率", "α over that of a uniform reaction"),
    )
    return _wing_chart("apparent_alpha_ratio", title, value, values, lambda _: 100)


def joint_stiffness(given: Mapping[str, Any]) -> Chart:
    """The chart of the joint's stiffness over all the axial force that the joint can carry."""
    _refuse(
        given,
        [
            key
            for key in calculator("joint").input_keys
            if key not in ("axial_kn", "rotation_rad", "wall_mm", "length_mm")
        ],
    )
    sheet = calculator("joint").run({**given, "axial_kn": 0}).sheet
    squash = sheet["F_c"] * np.pi * sheet["D_e"] ** 2 / 4e3
    forces = (np.arange(-60, 141) * float(f"{squash / 100:.1g}")).tolist()
    stiffness = _swept("joint", "k_theta_knm_rad", ({**given, "axial_kn": force} for force in forces))
    kept = [(force, value) for force, value in zip(forces, stiffness, strict=True) if value is not None]
    title = Text("杭頭接合部の回転剛性と軸力", "Stiffness of the joint against axial force").aside(
        f"φ{given['diameter_mm']}, {given['bars']}"
    )
    axial = Text("軸力 (kN)", "Axial force (kN)")
    return Chart(
        title,
        axial,
        as_text("Kθ (kN·m/rad)"),
        [force for force, _ in kept],
        {as_text("Kθ"): [value for _, value in kept]},
    )


def _segments_to(pile: Pile, depth_m: float) -> tuple[Segment, ...]:
    """A pile's segments, for another depth of its tip.

    The lowest segment takes up the change of length, and keeps at least its last metre.
    """
    splices = [min(edge, depth_m - 1) for edge in pile.edges_m[:-1]]
    lengths = np.diff([*splices, depth_m]).tolist()
    return tuple(
        s.model_copy(update={"length_m": length})
        for s, length in zip(pile.segments, lengths, strict=True)
        if length > 1e-6
    )


def capacity(project: Project, given: Mapping[str, Any]) -> Chart:
    """The ground's governing push and pull for a single pile against the tip's depth, in the ground of the long-term case."""
    _refuse(given, ("pile", "boring"))
    name = given.get("pile", project.supports[0].pile)
    boring = given.get(
        "boring", next((s.boring for s in project.supports if s.pile == name), next(iter(project.borings)))
    )
    for key, chosen, known in (("pile", name, project.piles), ("boring", boring, project.borings)):
        if chosen not in known:
            raise InputError(
                [
                    Problem(
                        Message(
                            "unknown-name", f"{chosen} はありません。", f"There is no {chosen}.", key=chosen
                        ).then(messages.suggestion(chosen, known)),
                        key,
                    )
                ]
            )
    pile, step = project.piles[name], 0.25
    depths = np.arange(
        np.ceil(max(pile.head_depth_m, 0) / step) * step + 1, project.borings[boring].bottom_m, step
    ).tolist()
    curves = {
        (is_pull, term): Text("引抜き", "Pull") if is_pull else Text("押込み", "Push")
        for is_pull in (False, True)
        for term in ALLOWABLE_TERMS
    }
    series: dict[Text, list[float | None]] = {
        direction.aside(TERM_NAMES[term]): [] for (_, term), direction in curves.items()
    }
    reasons: list[Text] = []
    checker = Checker()
    for depth in depths:
        cut = pile.model_copy(update={"segments": _segments_to(pile, depth), "weight_kn": None})
        survey = checker.survey(project, name, cut)
        for (is_pull, term), values in zip(curves, series.values(), strict=True):
            try:
                values.append(survey.governing_kn(boring, project.lead_case, term, is_pull))
            except CalculationError as error:
                values.append(None)
                reasons.append(error.reason)
    if not (series := {label: values for label, values in series.items() if any(values)}):
        raise NoSolution(
            reasons[len(reasons) // 2]
            if reasons
            else Message("log-too-short", "柱状図が短すぎます。", "The log is too short.")
        )
    title = Text("地盤の許容支持力と先端深さ", "Allowable resistance of the ground against tip depth").aside(
        f"{name}, {boring}"
    )
    return Chart(
        title,
        Text("先端深さ (m)", "Tip depth (m)"),
        Text("杭 1 本あたり (kN)", "For one pile (kN)"),
        depths,
        series,
        True,
    )

"""`kuicalc chart`."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from kuicalc.cli import output
from kuicalc.cli.calc import read_assignments
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import messages
from kuicalc.core.text import Language, Text
from kuicalc.design.sizing import charts
from kuicalc.document.blocks import Heading, Table
from kuicalc.files.project.reader import read_project
from kuicalc.files.saving import is_same_file
from kuicalc.reports.design_chart import ENDINGS, chart_table, save_chart

_USAGE = {
    "capacity": (
        Text("支持力と先端深さ", "Capacity against tip depth"),
        "--project FILE [pile=NAME] [boring=NAME]",
    ),
    "wing-thickness": (
        Text("必要板厚と翼径比", "Wing thickness against diameter ratio"),
        "[attachment= diameter_mm= yield_mpa= reaction= load_kn= or pressure_mpa=]",
    ),
    "apparent-alpha": (Text("見掛けの α", "Apparent α"), "[reaction=]"),
    "joint-stiffness": (
        Text("Kθ と軸力", "Kθ against axial force"),
        "diameter_mm= bars= bar_circle_mm= fc_mpa= bar_yield_mpa=",
    ),
}
_WITHOUT_PROJECT: dict[str, Callable[[Mapping[str, Any]], charts.Chart]] = {
    "wing-thickness": charts.wing_thickness,
    "apparent-alpha": charts.apparent_alpha,
    "joint-stiffness": charts.joint_stiffness,
}


def run(
    name: str | None,
    assignments: list[str],
    path: Path | None,
    targets: list[Path],
    as_json: bool,
    language: Language,
) -> int:
    with output.reporting_errors(language, as_json):
        if name is None:
            if as_json:
                output.print_json({known: title[language] for known, (title, _) in _USAGE.items()})
            else:
                output.show([Table((), [(known, *usage) for known, usage in _USAGE.items()])], language)
            return output.ALL_WELL
        if name not in _USAGE:
            raise InputError(
                [
                    Problem(
                        Text(f"{name} という図表はありません。", f"There is no chart named {name}.").then(
                            messages.suggestion(name, _USAGE)
                        )
                    )
                ]
            )
        if (name == "capacity") != (path is not None):
            raise InputError(
                [
                    Problem(
                        Text(
                            "capacity には必要で、他の図表には使いません。",
                            "The capacity chart needs this, and no other takes it.",
                        ),
                        "--project",
                    )
                ]
            )
        given, project = read_assignments(assignments), read_project(path) if path else None
        inputs = [path.parent / file for file in project.files] if path and project else []
        if bad := [
            t
            for t in targets
            if t.suffix.lower() not in ENDINGS or any(is_same_file(t, file) for file in inputs)
        ]:
            endings = ", ".join(ENDINGS)
            message = Text(
                f"入力とは別の、{endings} で終わる名前を指定してください。",
                f"Give a name that is not an input's, ending in {endings}.",
            )
            raise InputError(Problem(message, "--out", str(target)) for target in bad)
        chart = charts.capacity(project, given) if project else _WITHOUT_PROJECT[name](given)
        for target in targets:
            save_chart(
                chart, target, [*(project.files.values() if project else ()), name, *assignments], language
            )
        output.tell_saved(targets, language)
        if as_json:
            series = [{"name": label["en"], "values": values} for label, values in chart.series.items()]
            output.print_json(
                {
                    "chart": name,
                    "along": chart.along["en"],
                    "value": chart.value["en"],
                    "places": chart.places,
                    "series": series,
                }
            )
        elif not targets:
            output.show([Heading(1, chart.title + ": " + chart.value), chart_table(chart)], language)
    return output.ALL_WELL

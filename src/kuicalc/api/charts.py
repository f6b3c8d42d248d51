"""The design charts."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from kuicalc.api.source import opened
from kuicalc.api.view import View
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import messages
from kuicalc.core.text import Language, Message, Text
from kuicalc.design.sizing import charts
from kuicalc.document.blocks import Heading
from kuicalc.files.saving import is_same_file
from kuicalc.reports.design_chart import ENDINGS, chart_table, save_chart

USAGE = {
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


class DesignChart:
    """One chart, from the values that are `given` and, for the capacity chart, a project."""

    def __init__(
        self, name: str, given: Mapping[str, str], path: Path | None, targets: Sequence[Path]
    ) -> None:
        if name not in USAGE:
            message = Message(
                "unknown-chart",
                f"{name} という図表はありません。",
                f"There is no chart named {name}.",
                key=name,
            )
            raise InputError([Problem(message.then(messages.suggestion(name, USAGE)))])
        if (name == "capacity") != (path is not None):
            message = Message(
                "only-for-capacity-chart",
                "capacity には必要で、他の図表には使いません。",
                "The capacity chart needs this, and no other takes it.",
            )
            raise InputError([Problem(message, "--project")])
        source = opened(path) if path else None
        _require_targets(targets, source.inputs if source else ())
        self._name, self._targets = name, targets
        self._chart = charts.capacity(source.project, given) if source else _WITHOUT_PROJECT[name](given)
        hashes = source.project.files.values() if source else ()
        self._identity = [*hashes, name, *(f"{key}={value}" for key, value in given.items())]

    def save(self, language: Language) -> None:
        for target in self._targets:
            save_chart(self._chart, target, self._identity, language)

    def record(self) -> dict[str, Any]:
        chart = self._chart
        return {
            "chart": self._name,
            "along": chart.along["en"],
            "value": chart.value["en"],
            "places": chart.places,
            "series": [{"name": label["en"], "values": values} for label, values in chart.series.items()],
        }

    def summary(self) -> View:
        return View([Heading(1, self._chart.title + ": " + self._chart.value), chart_table(self._chart)])


def _require_targets(targets: Sequence[Path], inputs: Sequence[Path]) -> None:
    if bad := [
        t for t in targets if t.suffix.lower() not in ENDINGS or any(is_same_file(t, file) for file in inputs)
    ]:
        endings = ", ".join(ENDINGS)
        message = Message(
            "bad-target",
            f"入力とは別の、{endings} で終わる名前を指定してください。",
            f"Give a name that is not an input's, ending in {endings}.",
        )
        raise InputError(Problem(message, "--out", str(target)) for target in bad)

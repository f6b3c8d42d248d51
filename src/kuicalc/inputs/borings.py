"""A project's boring: layers that are typed, in a table, or in a log, and the user's changes to them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, SkipValidation

from kuicalc.errors import InputError, Problem
from kuicalc.ground.layer import Layer, LayerOverride, TypedLayer
from kuicalc.ground.profile import Profile
from kuicalc.ground.soil_names import grain
from kuicalc.ground.spt import Spt
from kuicalc.inputs import limits
from kuicalc.inputs.boring_log import BoringLog, out_of_order, read_log
from kuicalc.inputs.cells import NO_VALUE, name_in
from kuicalc.inputs.delivery import Delivery, is_delivery, read_alone
from kuicalc.inputs.files import Files, beside, gathering, refusal
from kuicalc.inputs.headers import Known, known_keys
from kuicalc.inputs.table import NOTE_HEADERS, Table, read_table
from kuicalc.schema import Faults, Model, Within, messages, parse
from kuicalc.schema.glossary import unit_of
from kuicalc.schema.model import place_name
from kuicalc.schema.number import normalise, read_number
from kuicalc.schema.quantities import Depth
from kuicalc.text import Text

_OTHER_HEADERS = {
    "深度": "bottom_m",
    "土質": "soil",
    "土質区分": "soil",
    "土質名": "name",
    "qu": "qu_kpa",
    "下端": "bottom_m",
    "下端深さ": "bottom_m",
    "Fc": "fines_percent",
    "γ": "unit_weight_kn_m3",
    "平均N値": "n",
    **dict.fromkeys(("top_m", "上端深度", "上端"), "top_m"),
    **dict.fromkeys(("thickness_m", "層厚"), "thickness_m"),
    **dict.fromkeys(("no", "番号", "層番号"), "number"),
    **dict.fromkeys(NOTE_HEADERS, "note"),
}

_RESTATED = ("top_m", "thickness_m", "number")
_SOUNDING = re.compile("[wn]sw|半回転", re.IGNORECASE)


class BoringInput(Model):
    log: str | None = None
    hole: str | None = None
    soil_tests: str | None = None
    soil_tests_hole: str | None = None
    # A file name or a list. It is validated apart, as a union would report each fault twice.
    layers: Annotated[str | tuple[TypedLayer, ...] | None, SkipValidation] = Field(None)
    water_depth_m: Annotated[float, Within(-100, 300)] | None = None
    rock_as: Literal["gravel", "sand", "clay"] | None = None
    settling: bool | None = None
    non_liquefying_tests_m: tuple[Depth, ...] = ()
    overrides: tuple[LayerOverride, ...] = ()

    def faults(self) -> Faults:
        if (self.log is None) == (self.layers is None):
            yield (
                (),
                Text(
                    "log（柱状図の XML）か layers（地層）のどちらか一方を入力してください。",
                    "Give either log (an XML file) or layers, and not both.",
                ),
            )
        elif self.log is None and (
            key := next((k for k in ("soil_tests", "hole", "soil_tests_hole") if getattr(self, k)), None)
        ):
            yield (
                key,
                Text(
                    "log と一緒にのみ使えます。layers では各層に qu_kpa などを入力してください。",
                    "This goes with log only. With layers, give each layer's qu_kpa.",
                ),
            )


class _TypedLayers(Model):
    layers: Annotated[tuple[TypedLayer, ...], Field(min_length=1)]

    def faults(self) -> Faults:
        for index, message in _order_faults(self.layers):
            yield ("layers", index, "bottom_m"), message


def _order_faults(layers: Sequence[TypedLayer]) -> list[tuple[int, Text]]:
    tops = [0.0, *(layer.bottom_m for layer in layers)]
    return [
        (index, out_of_order(tops[index], layer.bottom_m))
        for index, layer in enumerate(layers)
        if layer.bottom_m <= tops[index]
    ]


def read_boring(files: Files, project_file: Path, name: str, data: Any, warnings: list[Text]) -> Profile:
    place = ("borings", name)
    problems: list[Problem] = []
    typed: Sequence[TypedLayer] = ()
    with gathering(problems, project_file):
        boring = parse(BoringInput, data, place)
    with gathering(problems, project_file):
        layers = data.get("layers") if isinstance(data, dict) else None
        if isinstance(layers, str):
            typed = read_layer_table(files, beside(project_file, layers))
        elif layers is not None:
            limits.LAYERS.require(
                len(layers) if isinstance(layers, list) else 0, project_file, place_name(place)
            )
            typed = parse(_TypedLayers, {"layers": layers}, place).layers
    if problems:
        raise InputError(problems)

    if boring.log is None:
        tops = [0.0, *(layer.bottom_m for layer in typed)]
        profile = Profile(tuple(map(_layer_of, tops, typed)))
    else:
        tests = beside(project_file, boring.soil_tests) if boring.soil_tests else None
        log = _read_log(files, beside(project_file, boring.log), tests, boring)
        profile = log.profile
        warnings += [name + Text("：", ": ") + warning for warning in log.warnings]
    return _as_chosen(profile, boring, name)


def _layer_of(top_m: float, typed: TypedLayer) -> Layer:
    """A typed layer. A clay whose name says peat is peat."""
    layer = Layer(top_m=top_m, **typed.model_dump(exclude={"note"}))
    return replace(layer, soil="peat") if layer.soil == "clay" and grain(layer.name) == "peat" else layer


def read_boring_file(files: Files, path: Path, warnings: list[Text]) -> Profile:
    """A log, with the soil tests beside it, or a table of layers."""
    if path.suffix.lower() != ".xml" and not is_delivery(path):
        return read_boring(files, path, path.stem, {"layers": path.name}, warnings)
    log = read_alone(files, path, None)
    warnings += log.warnings
    return log.profile


def _read_log(files: Files, path: Path, tests: Path | None, boring: BoringInput) -> BoringLog:
    if is_delivery(path):
        delivery = Delivery(path)
        path = delivery.log_of(boring.hole)
        if tests is None:
            return delivery.read(files, path, boring.soil_tests_hole)
    elif boring.hole:
        Delivery(path.parent, [path]).log_of(boring.hole)  # refuses a log of another hole
    return read_log(files, path, tests, boring.soil_tests_hole)


def _as_chosen(profile: Profile, boring: BoringInput, name: str) -> Profile:
    layers = [replace(layer, boring=name) for layer in profile.layers]
    problems = []
    for index, override in enumerate(boring.overrides):
        if override.layer > len(layers):
            message = messages.out_of_range("layer", override.layer, 1, len(layers))
            problems.append(Problem(message, place_name(("borings", name, "overrides", index, "layer"))))
            continue
        changes = {key: getattr(override, key) for key in override.model_fields_set - {"layer", "note"}}
        layer = layers[override.layer - 1]
        layers[override.layer - 1] = replace(layer, from_tests=layer.from_tests - changes.keys(), **changes)
    firm = _named_tests(profile, boring.non_liquefying_tests_m, name, problems)
    if problems:
        raise InputError(problems)
    layers = [
        replace(layer, soil=boring.rock_as or "rock", is_rock=True) if layer.soil == "rock" else layer
        for layer in layers
    ]
    water = profile.water_depth_m if boring.water_depth_m is None else boring.water_depth_m
    return replace(
        profile, layers=tuple(layers), water_depth_m=water, firm_tests=firm, settling=boring.settling
    )


def _named_tests(
    profile: Profile, depths_m: Sequence[float], boring: str, problems: list[Problem]
) -> tuple[Spt, ...]:
    """The tests that start at these depths."""
    starts = {round(test.depth_m, 2): test for test in profile.tests}
    for depth in (depth for depth in depths_m if round(depth, 2) not in starts):
        fix = Text("層の can_liquefy = false を使ってください。", "Give the layer can_liquefy = false.")
        if starts:
            nearest = min(starts, key=lambda start: abs(start - depth))
            fix = Text(
                f"最も近い試験の開始深度は {nearest:g} m です。", f"The nearest starts at {nearest:g} m."
            )
        message = Text(
            f"深度 {depth:g} m から始まる標準貫入試験はありません。",
            f"No penetration test starts at {depth:g} m.",
        )
        problems.append(Problem(message.then(fix), place_name(("borings", boring, "non_liquefying_tests_m"))))
    return tuple(test for start, test in starts.items() if start in [round(depth, 2) for depth in depths_m])


def read_layer_table(files: Files, path: Path) -> list[TypedLayer]:
    keys = TypedLayer.key_names()
    table = read_table(
        files,
        path,
        known_keys(keys) | {text: Known(key, unit_of(key)) for text, key in _OTHER_HEADERS.items()},
    )
    if any(
        _SOUNDING.search(normalise(name_in(cell)))
        for row in table.grid.rows[: table.header_row + 1]
        for cell in row
    ):
        message = Text(
            "これはスクリューウエイト貫入試験（SWS 試験）の記録です。杭の支持力式は標準貫入試験の N 値によるため、使えません。"
            "ボーリング柱状図か、その N 値による地層の表を指定してください。",
            "This is a screw weight sounding (SWS). It cannot be used, as the pile formulas rest on the N of standard "
            "penetration tests. Give a boring log, or a table of layers from one.",
        )
        raise refusal(path, message)
    limits.LAYERS.require(len(table.data_rows), path)
    problems = [
        table.header_problem(column, messages.unknown_key(column.header, keys))
        for column in table.columns
        if not column.key
    ]
    layers: dict[int, TypedLayer] = {}
    for row in table.data_rows:
        values = {
            key: cell
            for key, cell in table.values(row).items()
            if cell not in NO_VALUE and key not in _RESTATED
        }
        values |= {key: name_in(values[key]) for key in ("name", "note") if key in values}
        if "name" in values:
            values.setdefault("soil", values["name"])
        problems += table.row_problems(row)
        try:
            layers[row] = parse(TypedLayer, values)
        except InputError as error:
            problems += [
                table.problem(row, str(problem.place), problem.message) for problem in error.problems
            ]
    problems += [
        table.problem(list(layers)[index], "bottom_m", message)
        for index, message in _order_faults(list(layers.values()))
    ]
    if problems := problems or list(_contradictions(table, layers)):
        raise InputError(problems)
    return list(layers.values())


def _contradictions(table: Table, layers: dict[int, TypedLayer]) -> Iterator[Problem]:
    """A top or a thickness only repeats the bottoms. If it disagrees, a row is missing or mistyped."""
    top = 0.0
    for row, layer in layers.items():
        for key, expected in (("top_m", top), ("thickness_m", layer.bottom_m - top)):
            stated = read_number(table.values(row).get(key))
            if stated is not None and abs(stated - expected) > 0.011:
                message = Text(
                    f"{stated:g} m は、下端深度から求めた {expected:g} m と合いません。層の抜けや誤記を直してください。",
                    f"{stated:g} m is not the {expected:g} m that the bottoms give. Look for a missing or mistyped layer.",
                )
                yield table.problem(row, key, message)
        top = layer.bottom_m

"""A project's boring: layers that are typed, in a table, or in a log, and the user's changes to them."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, SkipValidation

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import Faults, Model, Within, messages, parse
from kuicalc.core.schema.model import place_name
from kuicalc.core.schema.quantities import Depth
from kuicalc.core.text import Message, Text
from kuicalc.design.input.plan import Coordinate, Level
from kuicalc.files import limits
from kuicalc.files.borings.delivery import Delivery, is_delivery, read_alone
from kuicalc.files.borings.layer_table import order_faults, read_layer_table, unlikely_values
from kuicalc.files.borings.log import BoringLog, read_log
from kuicalc.files.paths import beside
from kuicalc.files.reader import Files, gathering
from kuicalc.files.tables.choice import LAYERS_KEYS, Choice
from kuicalc.mechanics.ground.layer import Layer, LayerOverride, TypedLayer
from kuicalc.mechanics.ground.levelled import levelled
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.mechanics.ground.soil_names import grain
from kuicalc.mechanics.ground.spt import Spt

_DEEPEST_FILL_M = 30


class BoringInput(Model):
    log: str | None = None
    hole: str | None = None
    soil_tests: str | None = None
    soil_tests_hole: str | None = None
    # A file name or a list. It is validated apart, as a union would report each fault twice.
    layers: Annotated[str | tuple[TypedLayer, ...] | None, SkipValidation] = Field(None)
    layers_sheet: str | None = None
    layers_range: str | None = None
    layers_unit: str | None = None
    water_depth_m: Annotated[float, Within(-100, 300)] | None = None
    collar_level_m: Level | None = None
    x_m: Coordinate | None = None
    y_m: Coordinate | None = None
    rock_as: Literal["gravel", "sand", "clay"] | None = None
    settling: bool | None = None
    settling_depth_m: Annotated[float, Within(0.1, 300)] | None = None
    new_fill_m: Annotated[float, Within(0, _DEEPEST_FILL_M)] | None = None
    bedrock_depth_m: Depth | None = None
    non_liquefying_tests_m: tuple[Depth, ...] = ()
    overrides: tuple[LayerOverride, ...] = ()

    def faults(self) -> Faults:
        if (self.log is None) == (self.layers is None):
            yield (
                (),
                Message(
                    "log-or-layers",
                    "log（柱状図の XML）か layers（地層）のどちらか一方を入力してください。",
                    "Give either log (an XML file) or layers, and not both.",
                ),
            )
        elif self.log is None and (
            key := next((k for k in ("soil_tests", "hole", "soil_tests_hole") if getattr(self, k)), None)
        ):
            yield (
                key,
                Message(
                    "needs-log",
                    "log と一緒にのみ使えます。layers では各層に qu_kpa などを入力してください。",
                    "This goes with log only. With layers, give each layer's qu_kpa.",
                ),
            )
        if (self.x_m is None) != (self.y_m is None):
            key = "x_m" if self.x_m is None else "y_m"
            yield key, messages.missing(key)
        if self.settling_depth_m and not self.settling:
            yield (
                "settling_depth_m",
                Message(
                    "needs-settling",
                    "settling = true と一緒にのみ使えます。沈下する地盤であれば追加してください。",
                    "This goes only with settling = true. Add that if the ground settles.",
                ),
            )
        if not isinstance(self.layers, str):
            for key in (key for key in LAYERS_KEYS if getattr(self, key)):
                yield (
                    key,
                    Message(
                        "needs-layer-table",
                        "layers に表のファイルを指定したときのみ使えます。削除してください。",
                        "This goes only with layers that name a table's file. Remove it.",
                    ),
                )


class _TypedLayers(Model):
    layers: Annotated[tuple[TypedLayer, ...], Field(min_length=1)]

    def faults(self) -> Faults:
        for index, message in order_faults(self.layers):
            yield ("layers", index, "bottom_m"), message


def read_boring(files: Files, project_file: Path, name: str, data: Any, warnings: list[Text]) -> Profile:
    place = ("borings", name)
    problems: list[Problem] = []
    typed: Sequence[TypedLayer] = ()
    with gathering(problems, project_file):
        boring = parse(BoringInput, data, place)
    with gathering(problems, project_file):
        layers = data.get("layers") if isinstance(data, dict) else None
        if isinstance(layers, str):
            typed = read_layer_table(files, beside(project_file, layers), Choice.of(data, "layers_"))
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
        warnings += [name + Text("：", ": ") + warning for warning in unlikely_values(typed)]
    else:
        tests = beside(project_file, boring.soil_tests) if boring.soil_tests else None
        log = _read_log(files, beside(project_file, boring.log), tests, boring)
        profile = log.profile
        warnings += [name + Text("：", ": ") + warning for warning in log.warnings]
    return _as_chosen(profile, boring, name)


def at_ground_level(
    profile: Profile, name: str, collar_m: float | None, ground_m: float | None, warnings: list[Text]
) -> Profile:
    """A boring's ground, with its depths taken from the design's ground level."""
    place = place_name(("borings", name, "collar_level_m"))
    if ground_m is None and collar_m is not None:
        message = Message(
            "ground-level-missing",
            "孔口標高と比べる設計 GL がありません。ground_level_m を入力してください。",
            "There is no level to set the collar against. Give ground_level_m.",
        )
        raise InputError([Problem(message, place)])
    if ground_m is None or collar_m is None:
        unknown = Message(
            "collar-level-assumed",
            "：collar_level_m の入力がないため、孔口は設計 GL にあるものとしています。",
            ": with no collar_level_m, its collar is taken at the design's ground level.",
        )
        warnings += [name + unknown] * (ground_m is not None and profile.collar_m is None)
        return profile
    profile = replace(profile, collar_m=None)
    if not (lowered := round(ground_m - collar_m, 6)):
        return profile
    if not -profile.bottom_m < lowered <= _DEEPEST_FILL_M:
        message = Message(
            "collar-too-far",
            f"孔口 {collar_m:g} m と設計 GL {ground_m:g} m の差が大きすぎます。同じ基準の標高を m で入力してください。",
            f"A collar at {collar_m:g} m is too far from the ground level of {ground_m:g} m. Give both in m from one datum.",
            collar_m=collar_m,
            ground_m=ground_m,
        )
        raise InputError([Problem(message, place)])
    if lowered > 0:
        warnings.append(
            Message(
                "collar-below-ground",
                f"{name}：孔口が設計 GL より {lowered:g} m 低いため、その間は抵抗のない盛土（N 値 0）としています。",
                f"{name}: its collar is {lowered:g} m below the ground level, and the gap is taken as fill of N = 0.",
                boring=name,
                gap_m=lowered,
            )
        )
    return levelled(profile, lowered)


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
        layers[override.layer - 1] = replace(
            layer, from_tests=layer.from_tests.difference(changes), **changes
        )
    firm = _named_tests(profile, boring.non_liquefying_tests_m, name, problems)
    if problems:
        raise InputError(problems)
    layers = [
        replace(layer, soil=boring.rock_as or "rock", is_rock=True) if layer.soil == "rock" else layer
        for layer in layers
    ]
    water = profile.water_depth_m if boring.water_depth_m is None else boring.water_depth_m
    return replace(
        profile,
        layers=tuple(layers),
        water_depth_m=water,
        firm_tests=firm,
        settling=boring.settling,
        settling_depth_m=boring.settling_depth_m,
        new_fill_m=boring.new_fill_m,
        bedrock_depth_m=boring.bedrock_depth_m,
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
        message = Message(
            "no-test-at-depth",
            f"深度 {depth:g} m から始まる標準貫入試験はありません。",
            f"No penetration test starts at {depth:g} m.",
            depth_m=depth,
        )
        problems.append(Problem(message.then(fix), place_name(("borings", boring, "non_liquefying_tests_m"))))
    return tuple(test for start, test in starts.items() if start in [round(depth, 2) for depth in depths_m])

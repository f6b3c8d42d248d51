"""A boring log in the national exchange format (ボーリング交換用データ)."""

import re
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import fmean
from typing import NamedTuple
from xml.etree.ElementTree import Element

from kuicalc.core.schema import messages
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.borings import soil_tests
from kuicalc.files.borings.spt_rows import read_tests
from kuicalc.files.reader import Files, refusal
from kuicalc.files.xml import read_xml, text_of
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.mechanics.ground.sample import SAMPLED
from kuicalc.mechanics.ground.soil_names import classify


class _Format(NamedTuple):
    stratum: str
    bottom: str
    names: tuple[str, ...]
    mm_per_unit: float  # of a test's penetration


_FOURTH = _Format("工学的地質区分名現場土質名", "下端深度", ("工学的地質区分名現場土質名",), 1)
_FORMATS = {
    1: _Format("地質区分", "深度", ("地質名称1", "地質名称2"), 10),
    2: _Format("土質岩種区分", "下端深度", ("土質岩種区分1", "土質岩種区分2"), 10),
    3: _Format("岩石土区分", "下端深度", ("岩石土名",), 10),
    4: _FOURTH,
    5: _FOURTH,
}
_NO_READING = re.compile(r"-?99\.9+|-?9{3,}(\.9+)?|-99")


@dataclass(frozen=True)
class BoringLog:
    name: str
    profile: Profile
    warnings: tuple[Text, ...]
    soil_tests: Path | None = None

    def with_warning(self, warning: Text) -> "BoringLog":
        return replace(self, warnings=(*self.warnings, warning))


def read_log(
    files: Files, path: Path, tests_path: Path | None = None, tests_hole: str | None = None
) -> BoringLog:
    root = read_xml(files, path)
    warnings: list[Text] = []
    form = _format_of(root, path, warnings)
    name = text_of(root, "ボーリング名")
    tests = read_tests(root, path, form.mm_per_unit, warnings)
    profile = Profile(_strata(root, path, form, warnings), None, tests, collar_m=_collar_m(root))
    water = _water_depth(root, _hole_depth_m(root, profile), warnings)
    samples = soil_tests.embedded_samples(root, path, warnings)
    if tests_path:
        holes = soil_tests.read_samples(files, tests_path, warnings)
        samples = soil_tests.samples_of(holes, tests_hole or name, tests_path, warnings) or samples
    layers = tuple(soil_tests.with_samples(_with_n(layer, profile), samples) for layer in profile.layers)
    profile = replace(profile, layers=layers, water_depth_m=water, samples=tuple(samples))
    return BoringLog(name, profile, (*warnings, *_gaps(root, profile)), tests_path)


def _format_of(root: Element, path: Path, warnings: list[Text]) -> _Format:
    if root.tag != "ボーリング情報":
        raise refusal(
            path,
            Message(
                "not-a-log",
                f"ボーリング柱状図ではありません（ルート要素が {root.tag}）。BEDnnnn.XML を指定してください。",
                f"This is not a boring log (its root is {root.tag}). Give BEDnnnn.XML.",
                root=root.tag,
            ),
        )
    version = root.get("DTD_version", "")
    major = int(read_number(version) or 0)
    if major not in _FORMATS:
        raise refusal(
            path,
            Message(
                "log-version-unknown",
                f'バージョン "{version}" には対応していません。貫入量の単位が決まらないため、1.10～5.00 のファイルを指定してください。',
                f'Version "{version}" is not known, and so neither is the unit of penetration. Give a file of version 1.10 to 5.00.',
                version=version,
            ),
            "DTD_version",
        )
    if major == 5:
        warnings.append(
            Message(
                "log-read-as-version-4",
                "バージョン 5 は 4.00 と同じ形式として読みました。N 値を原本と照合してください。",
                "Version 5 is read as 4.00. Check the N values against the original.",
            )
        )
    return _FORMATS[major]


def _strata(root: Element, path: Path, form: _Format, warnings: list[Text]) -> tuple[Layer, ...]:
    present = next(
        (other for other in (form, *_FORMATS.values()) if root.find(f".//{other.stratum}") is not None), form
    )
    if present.stratum != form.stratum:
        warnings.append(
            Message(
                "strata-of-another-version",
                f"このバージョンの地層（{form.stratum}）がないため、{present.stratum} を地層として読みました。",
                f"The log has no strata of its version ({form.stratum}), so {present.stratum} is read as the strata.",
            )
        )
    layers: list[Layer] = []
    limits.LAYERS.require(len(root.findall(f".//{present.stratum}")), path)
    for number, element in enumerate(root.iter(present.stratum), 1):
        depth = text_of(element, f"{present.stratum}_{present.bottom}")
        names = [name for tag in present.names if (name := text_of(element, f"{present.stratum}_{tag}"))]
        if not depth and not names:
            continue
        top, bottom = layers[-1].bottom_m if layers else 0.0, read_number(depth)
        place = f"{present.stratum}[{number}]_{present.bottom}"
        if bottom is None:
            raise refusal(path, messages.not_a_number(depth), place)
        if not top <= bottom <= 10_000:
            raise refusal(path, out_of_order(top, bottom), place)
        if bottom > top:
            # A second name stands for beds that alternate with the first.
            soil = classify("・".join(names) + ("互層" if len(names) > 1 else ""))
            layers.append(Layer(top, bottom, soil, name="・".join(names)))
    return tuple(layers)


def out_of_order(top_m: float, bottom_m: float) -> Text:
    return Message(
        "layers-out-of-order",
        f"下端深度 {bottom_m:g} m が、上の層の下端 {top_m:g} m と整合しません。浅い層から順に、地表からの深さで入力してください。",
        f"A bottom at {bottom_m:g} m cannot follow one at {top_m:g} m. List layers from the top, by depth from the ground.",
        bottom_m=bottom_m,
        top_m=top_m,
    )


def _with_n(layer: Layer, profile: Profile) -> Layer:
    counts = [test.n for test in profile.tests_in(layer)]
    return replace(layer, n=fmean(counts) if counts else None, from_tests=frozenset(("n", *SAMPLED)))


def _hole_depth_m(root: Element, profile: Profile) -> float:
    drilled = read_number(text_of(root, "総掘進長") or text_of(root, "総削孔長")) or 0.0
    return max(drilled, profile.bottom_m, *(test.middle_m for test in profile.tests))


def _collar_m(root: Element) -> float | None:
    text = text_of(root, "孔口標高")
    return None if _NO_READING.fullmatch(text) else read_number(text)


def _as_depth(level: float, root: Element, hole_m: float, warnings: list[Text]) -> float | None:
    """A water level as a depth. One below the bottom of the hole may be an elevation."""
    if level <= hole_m or not hole_m:
        return level
    below = Text(
        f"孔内水位 {level:g} m は孔底（{hole_m:g} m）より深いため、",
        f"The water level of {level:g} m is below the bottom of the hole ({hole_m:g} m), so it is ",
    )
    collar = _collar_m(root)
    if collar is None or not 0 <= (depth := round(collar - level, 6)) <= hole_m:
        warnings.append(below + Message("water-level-left-out", "除きました。", "left out."))
        return None
    warnings.append(
        below
        + Message(
            "water-level-as-elevation",
            f"標高とみなし、孔口標高 {collar:g} m から深さ {depth:g} m としました。違う場合は water_depth_m を入力してください。",
            f"taken as an elevation: {depth:g} m below the collar at {collar:g} m. If it is not, give water_depth_m.",
            depth_m=depth,
            collar_m=collar,
        )
    )
    return depth


def _water_depth(root: Element, hole_m: float, warnings: list[Text]) -> float | None:
    levels = []
    for text in (normalise(element.text or "") for element in root.iter("孔内水位_孔内水位")):
        span = re.fullmatch(r"([\d.]+)\s*[-~〜]\s*([\d.]+)", text)
        numbers = [read_number(part) for part in (span.groups() if span else [text])]
        levels += [
            depth
            for number in numbers
            if number is not None and not _NO_READING.fullmatch(f"{number:g}")
            if (depth := _as_depth(number, root, hole_m, warnings)) is not None
        ]
        if None in numbers and text not in ("", "-"):
            warnings.append(
                Message(
                    "water-level-not-a-number",
                    f"孔内水位「{text}」は数値として読めないため除きました。",
                    f'The water level "{text}" is not a number, and is left out.',
                    value=text,
                )
            )
    if len(set(levels)) > 1:
        readings = ", ".join(f"{level:g}" for level in levels)
        warnings.append(
            Message(
                "several-water-levels",
                f"孔内水位が複数（{readings} m）あるため、最も浅い値を採用しました。",
                f"Of several water levels ({readings} m), the shallowest is taken.",
            )
        )
    return min(levels, default=None)


def _gaps(root: Element, profile: Profile) -> list[Text]:
    """What a design might need and this log does not have."""
    warnings: list[Text] = []
    if not profile.layers:
        warnings.append(Message("log-has-no-strata", "地層の記録がありません。", "The log has no strata."))
    if not profile.tests:
        warnings.append(
            Message(
                "log-has-no-tests", "標準貫入試験の記録がありません。", "The log has no penetration tests."
            )
        )
    if angle := read_number(text_of(root, "掘進角度") or text_of(root, "角度")):
        warnings.append(
            Message(
                "hole-inclined",
                f"掘進角度が {angle:g}° と記録されています（鉛直は 0°）。深度は補正していません。斜孔でないか確認してください。",
                f"The hole's angle is recorded as {angle:g}° (vertical is 0°). Depths are not corrected; check whether it is inclined.",
                angle_deg=angle,
            )
        )
    warnings += [
        layer.label
        + Message("stratum-not-classified", "の土質区分を判定できません。", " cannot be classified.")
        for layer in profile.layers
        if layer.soil == "unknown"
    ]
    return warnings

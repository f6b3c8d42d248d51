"""The list of laboratory soil tests (SOILTESTLIST) that comes with boring logs."""

import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import Any
from xml.etree.ElementTree import Element

from kuicalc.core.schema import messages
from kuicalc.core.schema.number import normalise, read_number
from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.reader import Files, refusal
from kuicalc.files.tables.units import GRAVITY
from kuicalc.files.xml import read_xml, text_of
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.sample import SAMPLED, Sample

ROOT = "SOILTESTLIST"
_EMBEDDED = "土質試験結果"
# Version 1.10 keeps the samples in the log itself, under names of its own.
_EMBEDDED_TAG = re.compile(rf"{_EMBEDDED}_(?:粒度_(.+)|(\D+)\d*)")


def hole_key(name: str) -> str:
    """Hole names differ in case and punctuation between a log and its tests. A hyphen can matter."""
    return re.sub(r"[\s.,、。_]", "", normalise(name).lower())


def _mean(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return fmean(known) if known else None


def read_samples(files: Files, path: Path, warnings: list[Text]) -> dict[str, list[Sample]]:
    """The samples of a list, by the name of the hole.

    Version 2.10 names it in each sample, later ones once for the file.
    """
    root = read_xml(files, path)
    if root.tag != ROOT:
        raise refusal(
            path,
            Message(
                "not-a-soil-test-list",
                f"土質試験結果一覧ではありません（ルート要素が {root.tag}）。STBnnnn.XML か STLIST.XML を指定してください。",
                f"This is not a soil test list (its root is {root.tag}). Give STBnnnn.XML or STLIST.XML.",
                root=root.tag,
            ),
        )
    holes: dict[str, list[Sample]] = {}
    limits.TESTS.require(len(root.findall(".//試験情報")), path)
    only_hole = text_of(root, "地点名")
    for number, element in enumerate(root.iter("試験情報"), 1):
        if sample := _sample(element, number, path, warnings):
            holes.setdefault(text_of(element, "地点名") or only_hole, []).append(sample)
    return holes


def embedded_samples(log: Element, path: Path, warnings: list[Text]) -> list[Sample]:
    """The samples that a log of version 1.10 holds itself."""
    elements = log.findall(f".//{_EMBEDDED}")
    limits.TESTS.require(len(elements), path)
    for child in (child for element in elements for child in element.iter()):
        if match := _EMBEDDED_TAG.fullmatch(child.tag):
            child.tag = match[2] or match[1].removesuffix("分") + "分"
    samples = (_sample(element, number, path, warnings) for number, element in enumerate(elements, 1))
    return [sample for sample in samples if sample]


def _sample(element: Element, number: int, path: Path, warnings: list[Text]) -> Sample | None:
    doubts = []

    def measured(tag: str, lowest: float, highest: float) -> float | None:
        values = []
        for text in ((child.text or "").strip() for child in element.iter(tag)):
            value = read_number(text)
            if value is not None and lowest <= value <= highest:
                values.append(value)
            elif text not in ("", "-") and value not in (-1, 0):  # the format's ways to say "not tested"
                doubts.append(f"{tag} = {text}")
        return _mean(values)

    depth = _mean([measured("上端深度", 0, 1000), measured("下端深度", 0.001, 1000)])
    density, strength = measured("湿潤密度", 0.8, 3.2), measured("一軸圧縮強さ", 0.1, 1e6)
    grains = [measured(f"{part}分", 0, 100) for part in ("石", "礫", "砂", "シルト", "粘土")]
    fines = _fines_percent(grains, may_repeat=element.tag == _EMBEDDED)
    consolidation = (
        measured("圧縮指数", 0.01, 15),
        measured("間隙比", 0.1, 25),
        measured("圧密降伏応力", 5, 20_000),
    )
    if doubts or (depth is None and "".join(element.itertext()).strip()):
        what = ", ".join(doubts) or "上端深度"
        warnings.append(
            Message(
                "sample-left-out",
                f"{path.name} の {number} 番目の試料：{what} は使えないため除きました。",
                f"Sample {number} of {path.name}: {what} is not usable, and is left out.",
                file=path.name,
                sample=number,
            )
        )
    return (
        None
        if depth is None
        else Sample(depth, strength, density and density * GRAVITY, fines, *consolidation)
    )


def _fines_percent(grains: list[float | None], may_repeat: bool) -> float | None:
    """Silt and clay together. A sample that was only sieved has what its coarse parts leave."""
    stone, gravel, sand, silt, clay = grains
    coarse = (stone or 0.0) + (gravel or 0.0) + (sand or 0.0)
    rest = max(0.0, 100 - coarse) if coarse and sand is not None else None
    if not silt and not clay:
        return rest
    # Some files repeat the total under both. The coarse parts tell, where they are given.
    if silt and silt == clay and (may_repeat or silt > 50 if rest is None else rest < 1.5 * silt):
        return silt
    return min(100.0, (silt or 0.0) + (clay or 0.0))


def samples_of(holes: dict[str, list[Sample]], hole: str, path: Path, warnings: list[Text]) -> list[Sample]:
    """The samples of one hole, from a list that the user named."""
    if matching := [
        sample for name, samples in holes.items() if hole_key(name) == hole_key(hole) for sample in samples
    ]:
        return matching
    if not holes:
        warnings.append(
            Message(
                "no-samples",
                f"{path.name} に試料がありません。",
                f"{path.name} has no samples.",
                file=path.name,
            )
        )
        return []
    if len(holes) == 1:
        ((name, samples),) = holes.items()
        warnings.append(
            Message(
                "hole-names-differ",
                f"土質試験の地点名「{name}」が柱状図の「{hole}」と異なります。同じ孔のものとして用いました。",
                f'The soil tests are for "{name}" and the log for "{hole}". They are taken as the same hole.',
                tests=name,
                log=hole,
            )
        )
        return samples
    message = Message(
        "no-samples-of-hole",
        f"地点「{hole}」の試料がありません。soil_tests_hole で地点名を指定してください。",
        f'There are no samples for the hole "{hole}". Name it with soil_tests_hole.',
        hole=hole,
    )
    raise refusal(path, message.then(messages.suggestion(hole, holes)))


def with_samples(layer: Layer, samples: list[Sample]) -> Layer:
    """The layer with the mean of the samples whose middle lies in it, to be shown."""
    inside = [sample for sample in samples if layer.top_m <= sample.depth_m < layer.bottom_m]
    means: dict[str, Any] = {key: _mean(getattr(sample, key) for sample in inside) for key in SAMPLED}
    return replace(layer, **means)

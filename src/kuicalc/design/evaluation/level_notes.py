"""What was assumed of the supports' levels: the soil on the caps, the beams' levels, and steps between heads."""

from collections.abc import Iterator

from kuicalc.core.text import Message, Text, listed
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.foundation import Foundation
from kuicalc.design.foundation.weight import BuriedCap

_MOST_NAMES = 8


def level_estimates(analysis: Analysis) -> Iterator[Text]:
    foundation = analysis.foundation
    if "add_cap_weight" in foundation.plan.foundation.model_fields_set:
        yield from _of_supports(
            [
                name
                for name, footing in foundation.footings.items()
                if BuriedCap.of(footing).has_doubtful_soil(analysis.coefficients)
            ],
            "cap-soil-doubtful",
            "キャップの上が地下室やピットの可能性があるため、上載土は不利になる検定にだけ算入した。"
            "上載土の厚さ（soil_on_cap_m）を入力すれば、その値を用いる。",
            "a basement or a pit may lie over the cap, so the soil on it counts only where it harms. "
            "Give soil_on_cap_m to say what is there.",
        )
    if any(beam.lever_mm is None for beam in foundation.plan.beams):
        yield Message(
            "beam-level-assumed",
            "梁心の高さ（lever_mm）が未入力の基礎梁は水平とし、両端のキャップの下端または上端にそろえたときの最も高い位置にあるものとした。",
            "A beam with no lever_mm is level. It lies on the underside of one of its caps or flush with the top, whichever is highest.",
        )
    if foundation.is_laid_out and foundation.lateral_cases:
        yield from _of_supports(
            _under_a_step(foundation),
            "heads-below-a-step",
            "杭頭が他の支点より低いため、段差を曲げ戻しの腕の長さ h に加えた。段差部の礎柱は別途検討する。",
            "the heads are lower than other supports', so the step is added to the lever h. The stub column is not checked.",
        )


def _under_a_step(foundation: Foundation) -> list[str]:
    """The supports that a step in the heads' levels leaves short of their beams, or of the floor."""
    caps = list(foundation.footings.values())
    joined = {end for beam in foundation.beams for end in beam.ends}
    lower = {at for at, cap in enumerate(caps) if cap.sunk_m and at not in joined}
    for section, ends, _, axes_mm in foundation.beams:
        for end, other, axis_mm in zip(ends, reversed(ends), axes_mm, strict=True):
            if (
                caps[end].depth_m > caps[other].depth_m
                and axis_mm - section.depth_mm / 2 > caps[end].height_mm
            ):
                lower.add(end)
    return [foundation.supports[at].name for at in sorted(lower)]


def _of_supports(names: list[str], code: str, ja: str, en: str) -> Iterator[Message]:
    if names:
        shown = listed([*names[:_MOST_NAMES], *["…"] * (len(names) > _MOST_NAMES)])
        yield Message(code, f"{shown.ja}：{ja}", f"{shown.en}: {en}", supports=names)

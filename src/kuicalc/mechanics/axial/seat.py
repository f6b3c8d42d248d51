"""The ground that a tip stands in, which may be weaker than the mean N round it."""

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from kuicalc.core.errors import OutOfScope
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground import estimates
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M
from kuicalc.mechanics.ground.site import Ground

LEAST_ENTRY = Coefficient(
    "bearing_layer_entry",
    1,
    (0, 10),
    "",
    Text("支持層への必要根入れ長さ（杭径の倍数）", "Least entry into the bearing layer, in diameters"),
    OURS,
)
OTHER_GROUND = Coefficient(
    "other_ground_ratio",
    2,
    (1.1, 5),
    "",
    Text(
        "同じ層の中で別の地盤とみなす N 値の比",
        "Ratio of N at which tests in one stratum are different ground",
    ),
    OURS,
)
HELD_N = Formula(
    "N_p = min(N_p, N_g)",
    "",
    Text("根入れ先の地盤で制限した N 値", "N, held to the ground that the tip takes"),
    OURS,
)
# Above the highest N that any tip may use, tests no longer differ.
_FIRMEST_N = 60


class Part(NamedTuple):
    """A slice near the tip. `n` is None in rock that was cored and not tested."""

    top_m: float
    bottom_m: float
    layer: Layer
    n: float | None


class Seat(NamedTuple):
    """The ground that the tip takes. `n` is None if the tip's whole window lies in it, or it is untested rock."""

    layer: Layer
    n: float | None
    reason: Text

    def hold_n(self, sheet: Sheet) -> None:
        """Lower the sheet's N_p to this ground's own, and then enter that as N_g."""
        if self.n is not None and (self.n < sheet["N_p"] or self.layer.bears_nothing):
            sheet.remark(self.reason)
            sheet.given(
                "N_g", self.n, "", Text("根入れ先の地盤の N 値", "N of the ground that the tip takes")
            )
            sheet.calculate(HELD_N)


def parts_between(sheet: Sheet, ground: Ground, top_m: float, bottom_m: float) -> Iterator[Part]:
    """Peat, cavities and liquefied ground have N = 0."""
    for top, bottom, layer, liquefies in ground.between(top_m, bottom_m):
        if liquefies or layer.bears_nothing:
            yield Part(top, bottom, layer, 0.0)
        elif layer.is_rock and layer.n is None:
            yield Part(top, bottom, layer, None)
        else:
            yield Part(top, bottom, layer, estimates.blow_count(sheet, ground.profile, layer))


def is_same_ground(sheet: Sheet, one: Part, other: Part) -> bool:
    """One stratum with like tests. A typed N has no scatter, so there it must be equal."""
    if one.layer.kind != other.layer.kind or one.n is None or other.n is None:
        return one.layer.kind == other.layer.kind and one.n == other.n
    low, high = sorted((min(one.n, _FIRMEST_N), min(other.n, _FIRMEST_N)))
    return high <= low * (sheet.coefficients[OTHER_GROUND] if one.layer.test and other.layer.test else 1)


def find_seat(
    sheet: Sheet, ground: Ground, tip_m: float, window_m: tuple[float, float], entry_m: float
) -> Seat:
    """The weakest ground from `entry_m` above the tip down to it. The window is the lengths above and below the tip."""
    top, bottom = tip_m - max(window_m[0], entry_m), tip_m + window_m[1]
    if any(liquefies for *_, liquefies in ground.between(tip_m, bottom)):
        raise OutOfScope(
            Message(
                "tip-liquefies",
                "杭先端の地盤が液状化するため、先端抵抗を算定できません。液状化しない層まで杭を延ばしてください。",
                "The ground at the tip liquefies, so the tip formula does not hold. Take the pile down to stable ground.",
            )
        )
    parts = list(parts_between(sheet, ground, top, bottom))
    at = next((i for i, part in enumerate(parts) if part.bottom_m > tip_m + SAME_DEPTH_M), len(parts) - 1)

    def ground_of(index: int) -> list[Part]:
        def is_same(part: Part) -> bool:
            return is_same_ground(sheet, parts[index], part)

        return sorted([*takewhile(is_same, reversed(parts[:index])), *takewhile(is_same, parts[index:])])

    own = ground_of(at)
    n = None if len(own) == len(parts) and not parts[at].layer.bears_nothing else _mean_n(own)
    seat = Seat(parts[at].layer, n, _in_other_ground(parts[at].layer))
    for index, part in enumerate(parts[:at]):
        if part.bottom_m > tip_m - entry_m + SAME_DEPTH_M and part not in own:
            above = _mean_n(ground_of(index))
            if above is not None and (seat.n is None or above < seat.n):
                seat = Seat(part.layer, above, _enters_too_little(part.layer, tip_m - part.bottom_m, entry_m))
    return seat


def _mean_n(parts: list[Part]) -> float | None:
    if parts[0].n is None:
        return None
    return sum((part.n or 0.0) * (part.bottom_m - part.top_m) for part in parts) / (
        parts[-1].bottom_m - parts[0].top_m
    )


def _in_other_ground(layer: Layer) -> Text:
    if layer.bears_nothing:
        why = Text("にあり、高有機質土には先端支持力を見込みません。", ", and peat bears no tip.")
    else:
        why = Text(
            "にあり、周囲の平均ではなくこの地盤の N 値を用います。",
            ", and takes its N, not the mean of the ground round it.",
        )
    return Text("杭先端は ", "The tip is in ") + layer.label + why


def _enters_too_little(above: Layer, entry_m: float, least_m: float) -> Text:
    return Text(
        f"支持層への根入れが {entry_m:.2f} m で、必要な {least_m:.2f} m に足りないため、"
        f"先端はその上の {above.label.ja}にあるものとします。",
        f"The tip enters its bearing layer by {entry_m:.2f} m, under the {least_m:.2f} m needed, "
        f"so it takes the ground above, {above.label.en}.",
    )

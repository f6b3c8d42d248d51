"""The push-in source's tests and large runs, as specimens for the finite element model."""

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from kuicalc.core.schema import parse
from kuicalc.design.solids.head import HeadInputs
from kuicalc.evidence.figures import rows_of
from kuicalc.mechanics.fem.mesh import Block
from kuicalc.mechanics.fem.push import Push
from kuicalc.mechanics.fem.settings import Settings
from kuicalc.mechanics.fem.specimen import Specimen

Series = Literal["inner-rings", "outer-rings", "head-400", "head-1200"]
WITHIN, ALLOWABLE_RATIOS = 0.15, (2.3, 2.6)

# Of the inner rings' tests only the pitch of 200 mm is known. The rest of their length, and how far they went, are assumed.
_INNER_LEVELS_MM, _INNER_DISPLACEMENT_MM = (200.0, 400.0), 20.0
# The outer rings' levels follow from the spread areas of the source's table 3-5.
_OUTER_LEVELS_MM = {"A": 50.0, "B": 100.0, "C": 125.0, "D": 150.0, "E": 175.0}
_OUTER_RINGS = ("A", "D", "AB", "AC", "AD", "ACE", "ABD")
_HOOPS = tuple((200.0, level, 126.7) for level in (25.0, 75.0, 125.0, 175.0))
_HEAD_400 = {
    "diameter_mm": 400,
    "wall_mm": 11.6,
    "fc_mpa": 9.75,
    "cap_width_mm": 1000,
    "cap_height_mm": 500,
    "embedment_mm": 100,
}
_HEAD_400 |= {"ring_thickness_mm": 6, "ring_width_mm": 13}
_HEAD_1200 = {
    "diameter_mm": 1200,
    "cap_width_mm": 2400,
    "cap_height_mm": 1300,
    "embedment_mm": 100,
    "elastic_steel": True,
}


class SpecimenRun(NamedTuple):
    """One specimen to analyse.

    `references` are the tested peaks. For a φ1200 run, which was no test, it is the short-term allowable load.
    """

    series: Series
    name: str
    specimen: Specimen
    settings: Settings
    references_kn: tuple[float, ...]
    is_lower_bound: bool = False

    def meets_target(self, ratio: float) -> bool:
        if self.series == "head-1200":
            return ALLOWABLE_RATIOS[0] <= ratio <= ALLOWABLE_RATIOS[1]
        return ratio >= 1 - WITHIN and (self.is_lower_bound or ratio <= 1 + WITHIN)


def trials(changes: Mapping[str, object]) -> Iterator[SpecimenRun]:
    """Every specimen. `changes` may be any of the settings, or `ring_pitch_mm` for the heads."""
    settings = parse(Settings, {key: value for key, value in changes.items() if key != "ring_pitch_mm"})
    for row in rows_of("inner-ring")[-6:]:
        diameter, wall, fc, ring = (
            float(row[key]) for key in ("diameter_mm", "wall_mm", "fc_mpa", "ring_thickness_mm")
        )
        core = Block("concrete", 0, diameter / 2 - wall, 0, 600)
        specimen = Specimen(
            diameter, wall, fc, (0, 650), (core,), _INNER_DISPLACEMENT_MM, ring, ring, _INNER_LEVELS_MM
        )
        yield SpecimenRun(
            "inner-rings",
            f"φ{diameter:g}×{wall:g} D{ring:g}",
            specimen,
            settings,
            (float(row["test_kn"]),),
            bool(row["note"]),
        )
    for rings, row in zip(_OUTER_RINGS, rows_of("outer-ring"), strict=False):
        levels, cylinder = (
            tuple(map(_OUTER_LEVELS_MM.__getitem__, rings)),
            Block("concrete", 50.8, 250, 0, 200),
        )
        specimen = Specimen(101.6, 10, 9.75, (0, 220), (cylinder,), 4, 6, 13, (), levels, _HOOPS)
        yield SpecimenRun("outer-rings", rings, specimen, settings, (float(row["test_kn"]),))
    plugged = tuple(float(row["test_kn"]) for row in rows_of("plugged-section"))
    for count, tests in ((0, (float(rows_of("pile-top")[-1]["test_kn"]),)), (2, plugged)):
        head = parse(HeadInputs, {**_HEAD_400, "inner_rings": count, **changes})
        yield SpecimenRun("head-400", f"n = {count}", head.specimen(), head, tests)
    # The source's table gives Fc = 9.75, but the loads in its text fit about 24.
    for fc in (9.75, 24):
        for wall, count in ((19, 2), (25, 3), (25, 4)):
            head = parse(
                HeadInputs, {**_HEAD_1200, "fc_mpa": fc, "wall_mm": wall, "inner_rings": count, **changes}
            )
            yield SpecimenRun(
                "head-1200",
                f"t = {wall}, n = {count}, Fc {fc:g}",
                head.specimen(),
                head,
                (head.formula()["allowable_short_kn"],),
            )


def peak_kn(trial: SpecimenRun) -> float | None:
    """A specimen's peak load by analysis. None if the run did not finish."""
    push = Push(trial.specimen, trial.settings).finish()
    return push.peak.load_kn if push.is_complete else None

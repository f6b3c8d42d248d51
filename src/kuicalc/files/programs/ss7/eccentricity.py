"""Whether SS7's axial forces already hold what its eccentric footings add through the beams."""

from collections.abc import Iterable, Mapping

from kuicalc.core.text import Message
from kuicalc.files.programs.building import Building, Foot
from kuicalc.files.programs.ss7.sections import Export
from kuicalc.files.programs.ss7.supports import Crossing, by_crossing, first_rows
from kuicalc.files.tables.cells import some

_BY_TYPE, _OFFSETS = "基礎反力表", "偏心距離"
# An added force under this share of a support's long-term force, plus a kN for rounding, is not counted.
_SLIGHT_SHARE = 0.01


def _offset_footings(export: Export) -> list[Crossing]:
    return [
        crossing
        for crossing, row in first_rows(export.section(_OFFSETS)).items()
        if any(row.number(row.section.column(way, unit="mm")) for way in ("ex", "ey"))
    ]


def _added_kn(export: Export) -> dict[Crossing, float] | None:
    """What the eccentricity adds to each support in the long term, if the export lists that."""
    if not (table := export.section(_BY_TYPE, "G+P")):
        return None
    kind, force = table.column("タイプ"), table.column("Rz", unit="kN")
    return {
        crossing: sum(row.required(force) for row in rows if row.text(kind) == "偏心")
        for crossing, rows in by_crossing(table).items()
    }


def enter_eccentricity(
    export: Export,
    building: Building,
    feet: Mapping[Crossing, Foot],
    cases: Iterable[str],
    bare_kn: Mapping[Crossing, float],
) -> None:
    """Say in each of these combined cases whether it holds the eccentricity.

    `bare_kn` has the frame's own long-term reactions, which never do, if the export has them.
    """
    offset, added = _offset_footings(export), _added_kn(export)
    long_kn = {crossing: foot.axial_kn["L"] for crossing, foot in feet.items() if "L" in foot.axial_kn}
    if added is None and offset and bare_kn:
        added = {at: force - bare_kn[at] for at, force in long_kn.items() if at in bare_kn}
    is_held = bool(offset)  # where nothing shows it: SS7 adds it in every export that does
    if added is not None:
        is_held = any(abs(kn) > _SLIGHT_SHARE * abs(long_kn.get(at, 0.0)) + 1 for at, kn in added.items())
    for name in cases:
        keys = building.cases[name]
        if keys.get("includes_beam_forces"):
            if offset and not is_held:
                keys["includes_eccentricity"] = False
        elif is_held:
            # Where a shear or a column's moment loads the beams too, SS7 has not added that.
            has_moments = any(name in foot.moments_knm for foot in feet.values())
            is_all = "term" in keys and "direction_deg" not in keys and not has_moments
            keys["includes_beam_forces" if is_all else "includes_eccentricity"] = True
    if is_held:
        names = some(feet[crossing].name for crossing in offset or added or () if crossing in feet)
        building.account.notes.append(
            Message(
                "eccentricity-is-held",
                f"SS7 の軸力は、基礎の偏心（{names.ja}）による付加軸力を含むものとし、重ねて加算しません。"
                "杭の偏心を SS7 と変える場合は、SS7 で再計算して取り込み直してください。",
                f"SS7's forces are taken to hold what its eccentric footings add ({names.en}), so that is not added again. "
                "To offset any piles otherwise than SS7 did, change them there and import again.",
            )
        )

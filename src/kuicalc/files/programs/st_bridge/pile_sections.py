"""ST-Bridge's sections of piles, as the keys of a pile type."""

import math
import re
from itertools import pairwise

from kuicalc.core.schema.number import normalise
from kuicalc.files.programs.building import Keys, present, tidy
from kuicalc.files.programs.marks import bar_grade, concrete_mpa, size_after
from kuicalc.files.programs.st_bridge.model import Item, Model

SECTION_TAGS = {
    "RC": ("StbSecPile_RC",),
    "S": ("StbSecPile_S",),
    "PC": ("StbSecPileProduct", "StbSecPilePrecast"),
}
_POSITIONS = ("", "TOP", "CENTER", "BOTTOM")


def section_of(model: Model, pile: Item) -> Item:
    tags = SECTION_TAGS.get(pile.text("kind_structure").upper(), SECTION_TAGS["RC"])
    return model.named_by(pile, "id_section", *tags)


def pile_keys(model: Model, pile: Item, embedment_mm: float) -> Keys:
    """The method and the segments. The model's lengths are from the pile's end, and ours from the cap's underside."""
    section = section_of(model, pile)
    keys = _cast_in_place(model, pile, section) if section.tag == "StbSecPile_RC" else _ready_made(section)
    if (segments := keys.get("segments")) and "length_m" in segments[0]:
        segments[0]["length_m"] = tidy(segments[0]["length_m"] - embedment_mm / 1e3)
    if any(item.tag.endswith("Certified") and "Connection" not in item.tag for item in section.within()):
        wing = keys.pop("wing", {}).get("diameter_mm")
        shaft = {key: value for key, value in keys.items() if not key.startswith("bell_")}
        return shaft | present(method="certified", wing_diameter_mm=wing)
    return keys


def _ready_made(section: Item) -> Keys:
    parts = sorted(section.having("length_pile"), key=lambda part: part.offset("id_order"))
    wing = next((part.number("D2") for part in parts if part.tag.endswith("Rotational")), None)
    is_driven = any(item.text("construction_method") == "DRIVING" for item in section.within())
    return present(
        method="screw" if wing else "driven" if is_driven else None,
        segments=[_segment(part) for part in parts],
        wing=present(diameter_mm=wing),
    )


def _segment(part: Item) -> Keys:
    """A tapered or stepped segment, or one that is only a product's code, has no diameter that we could use."""
    shape, length = part.tag.rpartition("_")[2], tidy(part.required("length_pile") / 1e3)
    diameter = part.number("D", "D1") if shape not in ("Taper", "ST") else None
    keys = present(
        length_m=length,
        diameter_mm=diameter,
        node_diameter_mm=part.number("D2") if "Nodular" in part.tag else None,
    )
    if "Pile_S_" in part.tag:
        return (
            {"kind": "steel"} | keys | present(wall_mm=part.number("t"), grade=_grade(part.text("strength")))
        )
    keys |= present(wall_mm=part.number("t", "tc"), fc_mpa=concrete_mpa(part.text("strength_concrete")))
    if shape == "SC":
        return (
            {"kind": "sc"}
            | keys
            | present(steel_wall_mm=part.number("ts"), grade=_grade(part.text("strength_pipe")))
        )
    if shape in ("PRC", "CPRC"):
        return (
            {"kind": "prc"}
            | keys
            | present(
                bars=_bars(part.text("N_bar"), part.text("D_bar")),
                bar_grade=bar_grade(part.text("strength_bar")),
            )
        )
    grade = re.match(r"[ABC](?![A-Z])", normalise(part.text("kind")).upper())
    return present(kind="phc" if shape in ("PHC", "ST") else None) | keys | present(grade=grade and grade[0])


def _grade(mark: str) -> str:
    return "" if mark == "Undefined" else re.sub(r"(?<=\d)[A-Z]$", "", normalise(mark).upper())


def _bars(number: str, size: str) -> str | None:
    return f"{number}-{size}" if number and size else None


def _cast_in_place(model: Model, pile: Item, section: Item) -> Keys:
    figure = next(iter(section.having("D", "D_axial")), section)
    shaft, top, bell = (
        figure.number("D", "D_axial"),
        figure.number("D_extended_top"),
        figure.number("D_extended_foot"),
    )
    concrete = next(
        (item.text("strength_concrete") for item in section.having("strength_concrete")), model.concrete
    )
    cover = next((item.number("depth_cover") for item in section.having("depth_cover")), None)
    cages = sorted(
        section.having("D_band"),
        key=lambda cage: _POSITIONS.index(pos) if (pos := cage.text("pos")) in _POSITIONS else 0,
    )
    whole, head = pile.number("length_all"), pile.number("length_head") if top else None
    cage_ends, depth = [], 0.0
    for cage in cages[:-1]:
        depth += cage.number("length_bar") or math.nan
        cage_ends.append(depth)

    def segment(cage: Item | None, diameter: float | None, length_mm: float | None) -> Keys:
        keys = present(
            kind="rc",
            length_m=length_mm and tidy(length_mm / 1e3),
            diameter_mm=diameter,
            fc_mpa=concrete_mpa(concrete),
        )
        return keys | (_cage(cage, diameter, cover) if cage else {})

    if whole and not math.isnan(depth) and (head or not top):
        edges = sorted({0.0, whole, *(edge for edge in (*cage_ends, head or 0.0) if 0 < edge < whole)})
        segments = [
            segment(
                cages[sum(end <= upper for end in cage_ends)] if cages else None,
                top if head and upper < head else shaft,
                lower - upper,
            )
            for upper, lower in pairwise(edges)
        ]
    else:  # where the parts end is not known
        diameters = [top, shaft] if top else [shaft]
        count = max(len(cages), len(diameters))
        segments = [
            segment(
                cages[min(at, len(cages) - 1)] if cages else None,
                diameters[min(at, len(diameters) - 1)],
                None,
            )
            for at in range(count)
        ]
    return present(
        method="cast-in-place",
        segments=segments,
        bell_diameter_mm=bell,
        bell_slope_deg=figure.number("angle_extended_foot_taper"),
        bell_upright_mm=figure.number("length_extended_foot"),
    )


def _cage(cage: Item, diameter_mm: float | None, cover_mm: float | None) -> Keys:
    """Only the outer ring of bars is counted."""
    size, hoop, pitch = (
        cage.text("D_main_circumference_1st", "D_main"),
        cage.text("D_band"),
        cage.number("pitch_band"),
    )
    bar_mm, hoop_mm = size_after("D", size), size_after("D", hoop)
    return present(
        bars=_bars(cage.text("N_main_circumference_1st", "N_main"), size),
        bar_circle_mm=diameter_mm
        and cover_mm
        and bar_mm
        and hoop_mm
        and tidy(diameter_mm - 2 * (cover_mm + hoop_mm) - bar_mm),
        bar_grade=bar_grade(cage.text("strength_main_circumference_1st", "strength_main")),
        hoops=pitch and f"{hoop}@{pitch:g}",
        hoop_grade=bar_grade(cage.text("strength_band")),
    )

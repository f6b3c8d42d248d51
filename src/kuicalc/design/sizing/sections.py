"""What sizing may choose in each kind of segment. A kind that is not listed here is refused."""

from collections.abc import Callable
from typing import Any, NamedTuple

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Message
from kuicalc.mechanics.body.segment import Segment
from kuicalc.mechanics.catalog import phc
from kuicalc.mechanics.catalog.bars import bars_area_mm2

MAKERS_KEYS = {"pc_area_mm2", "pc_circle_mm", "prestress_mpa", "wall_mm"}


class SectionRules(NamedTuple):
    """How one kind of segment is sized.

    `choices` names what may change; "wall_mm" is that of its pipe. `rank` is higher for a stronger kind, and `strength`
    a rough order within one kind and diameter. A section that `is_typical` follows from its diameter.
    """

    choices: tuple[str, ...]
    rank: int
    strength: Callable[[Any], float]
    is_typical: Callable[[Any], bool]


def _of_the_pipe(segment: Any) -> float:
    return float(segment.pipe.strength_mpa * segment.pipe.wall_mm)


def _of_the_prestress(segment: Any) -> float:
    prestress = segment.prestress_mpa or segment.typical.prestress_mpa
    return float((prestress + 4) * (segment.fc_mpa or segment.typical.fc_mpa) * segment.wall)


def _has_the_usual_wall(segment: Any) -> bool:
    return segment.diameter_mm in phc.SIZES and segment.wall_mm == phc.SIZES[segment.diameter_mm].wall_mm


_RULES = {
    "phc": SectionRules(("grade",), 0, _of_the_prestress, lambda one: not one.model_fields_set & MAKERS_KEYS),
    "prc": SectionRules(
        (), 1, lambda one: _of_the_prestress(one) + 10 * bars_area_mm2(one.bars), lambda _: False
    ),
    "rc": SectionRules(("bars", "hoops"), 2, lambda one: bars_area_mm2(one.bars), lambda _: True),
    "sc": SectionRules(("wall_mm", "grade"), 3, _of_the_pipe, _has_the_usual_wall),
    "steel": SectionRules(("wall_mm", "grade"), 4, _of_the_pipe, lambda _: True),
}


def rules_of(segment: Segment) -> SectionRules:
    if (kind := segment.kind) not in _RULES:
        message = Message(
            "kind-cannot-be-sized",
            f'"{kind}" の杭体をもつ杭は自動選定できません。寸法を入力して検定してください。',
            f'A pile with a "{kind}" segment cannot be sized. Give its sizes, and check it.',
            kind=kind,
        )
        raise InputError([Problem(message, "piles")])
    return _RULES[kind]

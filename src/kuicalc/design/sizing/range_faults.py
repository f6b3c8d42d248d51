"""Ranges and limits that sizing could not honour. Each is an error, so that an answer never breaks one in silence."""

import itertools
from collections.abc import Iterator
from typing import get_args

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import Model, messages, parse
from kuicalc.core.schema.model import place_name
from kuicalc.core.schema.ranges import FIXED, narrowed
from kuicalc.core.text import Message, Text, listed
from kuicalc.design.sizing.choices import PileChoices
from kuicalc.design.sizing.keys import Key, Value
from kuicalc.design.sizing.space import Space
from kuicalc.mechanics.catalog.bars import BarsName, HoopsName
from kuicalc.mechanics.catalog.steel import PipeGrade

_NOT_RANGES = ("only", "per_pile", "per_m")
_NO_SUCH_CHOICE = Message(
    "no-such-choice",
    "この杭にはこの選択肢がありません。削除してください。",
    "This pile has no such choice. Remove it.",
)
_ONE_DIAMETER = Message(
    "diameter-is-fixed",
    'メーカー値、継手の耐力、径の異なる杭体をもつ杭は径を変更できません。"fixed" にしてください。',
    "A pile with a maker's section, a splice's capacity or a step in diameter keeps its diameter. Remove this.",
)
_NOT_A_PIPE = Message(
    "products-need-pipe",
    "製品は鋼管杭に、翼の寸法は翼付きの杭にのみ指定できます。",
    "Products need a steel pile, and a wing's sizes a screw pile.",
)
_NOTHING_FITS = Message(
    "nothing-in-range",
    "この範囲に施工可能な値がありません。範囲を広げるか、候補を並べてください。",
    "No value in this range can be built. Widen it, or list the choices.",
)


class _Named(Model):
    bars: BarsName | None = None
    hoops: HoopsName | None = None


def _is_allowed(key: Key, value: Value, choices: PileChoices) -> bool:
    if key.name == "grade":
        assert key.segment is not None
        return value in (get_args(PipeGrade) if choices.zones[key.segment].segment.pipe else ("A", "B", "C"))
    if key.name not in ("bars", "hoops"):
        is_counted = key.name in ("count", "inner_rings")
        return isinstance(value, float) and value > 0 and (not is_counted or value.is_integer())
    try:
        return bool(getattr(parse(_Named, {key.name: value}), key.name) == str(value))
    except InputError:
        return False


def _fault(choices: PileChoices, key: Key, stated: Value) -> Text | None:
    name, template = key.name, choices.template
    if name != "count" and key not in choices.own:
        return _NO_SUCH_CHOICE
    if stated == FIXED:
        return None
    if name in ("diameter_mm", "products") and (template.is_bought_whole or not template.has_free_shaft):
        return _ONE_DIAMETER
    if name == "products":
        is_sound = choices.pile.segments[-1].bare_pipe and len(stated[0]) == len(choices.own[key])
        return None if is_sound else _NOT_A_PIPE
    if name == "product":
        offered = [entry.name for entry in template.pile_entries()]
        if bad := [one for one in stated if one not in offered]:
            return Message(
                "product-does-not-suit",
                f"製品 {bad[0]} はこの杭の代わりに使えません。"
                "同じ工法で、shaft_diameter_mm があり、その径の杭体がある製品を選んでください。",
                f"The product {bad[0]} cannot stand in for this pile. Choose one of the same method that has a "
                "shaft_diameter_mm, in which its segments are made.",
                product=bad[0],
            ).then(messages.suggestion(bad[0], offered))
    elif isinstance(stated, tuple) and (bad := [v for v in stated if not _is_allowed(key, v, choices)]):
        return Message(
            "choice-not-valid",
            f"{bad[0]} はこの項目の値として使えません。",
            f"{bad[0]} is not a value that this can take.",
            value=bad[0],
        )
    elif name == "count" and not narrowed(stated, 1, range(1, 101)):
        return Message(
            "no-count-in-range",
            "範囲に 1～100 の本数がありません。",
            "These bounds hold no count from 1 to 100.",
        )
    return None


def _place(choices: PileChoices, key: Key) -> str:
    within = () if key.segment is None else ("segments", choices.zones[key.segment].number)
    return place_name(("piles", choices.name, *within, "sizing", key.name))


def range_problems(choices: PileChoices) -> list[Problem]:
    """What is wrong with one pile type's ranges."""
    tables = [(None, choices.ranges), *((index, zone.ranges) for index, zone in enumerate(choices.zones))]
    stated = {
        choices.key(name, index): value
        for index, ranges in tables
        for name, value in ranges
        if value and name not in _NOT_RANGES
    }
    faults = {key: _fault(choices, key, value) for key, value in stated.items()}
    problems = [Problem(fault, _place(choices, key)) for key, fault in faults.items() if fault]
    return problems or [Problem(_NOTHING_FITS, _place(choices, key)) for key in _dead_end(choices)]


def _dead_end(choices: PileChoices) -> Iterator[Key]:
    """The choice that leaves no design. For each diameter, this follows the values that leave later ones the most room."""
    first, *others = choices.own
    blocked = first
    for start in choices.options(first, {}, 1):
        design = {first: start}
        for key in others:
            if not (options := choices.options(key, design, 1)):
                blocked = max(blocked, key, key=list(choices.own).index)
                break
            design[key] = options[0 if key.name in ("length_m", "bars", "wing_thickness_mm") else -1]
        else:
            return
    yield blocked


def _diameters_mm(choices: PileChoices) -> set[float]:
    first, diameter = next(iter(choices.own)), choices.key("diameter_mm")
    values = choices.options(first, {}, 1)
    return (
        {*values} if first == diameter else {choices.options(diameter, {first: one}, 1)[0] for one in values}
    )


def limit_problems(space: Space) -> Iterator[Problem]:
    """What is wrong with the keys of `[sizing]`, given the fewest pile types that the building can have."""
    options, names, types = space.project.sizing, listed(space.piles), len(space.piles)
    if options.max_types and types > options.max_types:
        message = Message(
            "too-many-types",
            f"{names.ja} は工法、杭頭の深さ、認定の値、選定の範囲のいずれかが異なるため、{options.max_types} 種類にまとめられません。"
            f"{types} 以上にするか、工法を 1 つ指定してください。",
            f"{names.en} differ in method, head depth, certificate or ranges, and cannot be made {options.max_types}. "
            f"Allow {types} or more, or name one method.",
            piles=tuple(space.piles),
            most=options.max_types,
        )
        yield Problem(message, "sizing.max_types")
    if options.head_depth_m is not None and not space.baseline.is_bare:
        message = Message(
            "head-depth-with-piles",
            "これは杭を入力していないプロジェクト用です。削除して、各杭の head_depth_m を入力してください。",
            "This is for a project that has no piles yet. Remove it, and give each pile's own head_depth_m.",
        )
        yield Problem(message, "sizing.head_depth_m")
    if (most := options.max_diameters or types) >= types:
        return
    offered = [*map(_diameters_mm, space.piles.values())]
    sets = itertools.combinations(every := set().union(*offered), min(most, len(every)))
    if not any(all(own & {*some} for own in offered) for some in sets):
        message = Message(
            "too-many-diameters",
            f"{names.ja} に使える杭径は {most} 種類にそろいません。上限を増やすか、杭径の範囲を広げてください。",
            f"The diameters that {names.en} may have cannot be brought down to {most}. Allow more, or widen their ranges.",
            piles=tuple(space.piles),
            most=most,
        )
        yield Problem(message, "sizing.max_diameters")

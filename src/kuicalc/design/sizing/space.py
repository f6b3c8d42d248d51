"""All of a building's choices: the designs that they allow, and what each design costs."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, get_args

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import Model, parse
from kuicalc.core.schema.model import place_name
from kuicalc.core.schema.ranges import FIXED, narrowed
from kuicalc.core.text import Text
from kuicalc.design.model.project import Project
from kuicalc.design.sizing.choices import Design, Key, PileChoices, Value, size_of
from kuicalc.design.sizing.quantities import Quantities, quantities_of
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.catalog.bars import BarsName
from kuicalc.mechanics.catalog.steel import PipeGrade

_MOST_PILES = 9


class _NamedBars(Model):
    bars: BarsName


class Space:
    """Every design that a building's choices allow.

    `own` is the project as it stands. A pile type that no support uses is left alone.
    """

    def __init__(self, project: Project) -> None:
        self.project = project
        self.supports = {support.name: support for support in project.supports}
        self.piles = {
            name: PileChoices(
                name,
                pile,
                [
                    project.borings[b]
                    for b in dict.fromkeys(s.boring for s in project.supports if s.pile == name)
                ],
            )
            for name, pile in project.piles.items()
            if any(support.pile == name for support in project.supports)
        }
        self.own = {key: value for choices in self.piles.values() for key, value in choices.own.items()}
        self.own |= {Key(support.name, "count"): support.count for support in project.supports}
        self._built: dict[tuple[Value, ...], tuple[Pile, Quantities] | None] = {}
        if problems := [problem for choices in self.piles.values() for problem in _range_problems(choices)]:
            raise InputError(problems)

    def __reduce__(self) -> tuple[type["Space"], tuple[Project]]:
        return Space, (self.project,)

    def pile_of(self, key: Key) -> str:
        return self.supports[key.owner].pile if key.name == "count" else key.owner

    def options(self, key: Key, design: Design) -> list[Value]:
        if key.name != "count":
            return self.piles[key.owner].options(key, design)
        own, ranges = self.own[key], self.piles[self.pile_of(key)].ranges
        support = self.supports[key.owner]
        if support.cap or any(offset.support == support.name for offset in self.project.plan.offsets):
            return [own]  # the cap was drawn, or its piles were driven, for this number
        stated = FIXED if ranges.count is None and ranges.only else ranges.count
        return sorted(
            int(n) for n in narrowed(stated, own, range(1, max(_MOST_PILES, 2 * own) + 1), range(1, 101))
        )

    def designs(self) -> Iterator[Design]:
        """Every design, with no recursion, as a building may have thousands of choices."""
        keys: list[Key] = list(self.own)
        design: dict[Key, Value] = {}
        pending = [iter(self.options(keys[0], design))]
        while pending:
            if (value := next(pending[-1], None)) is None:
                design.pop(keys[len(pending) - 1], None)
                pending.pop()
                continue
            design[keys[len(pending) - 1]] = value
            if len(pending) == len(keys):
                yield dict(design)
            else:
                pending.append(iter(self.options(keys[len(pending)], design)))

    def changed(self, design: Design, changes: Mapping[Key, Value], pile: str) -> Design | None:
        """A design with each of that pile's choices moved to its nearest allowed value, or None if one has no value left."""
        wanted: dict[Key, Value] = {**design, **changes}
        settled: dict[Key, Value] = {}
        for key in self.piles[pile].own:
            if not (options := self.options(key, settled)):
                return None
            aim = wanted[key]
            settled[key] = (
                aim if aim in options else min(options, key=lambda value: abs(size_of(value) - size_of(aim)))
            )
        return wanted | settled

    def in_group(self, design: Design, pile: str) -> bool:
        return any(design[Key(s.name, "count")] > 1 for s in self.project.supports if s.pile == pile)

    def data(self, design: Design, pile: str) -> dict[str, Any]:
        return self.piles[pile].data(design, self.in_group(design, pile))

    def built(self, design: Design, pile: str) -> tuple[Pile, Quantities] | None:
        """The project that a design stands for. None if the choices contradict each other."""
        choices = self.piles[pile]
        key = (pile, self.in_group(design, pile), *map(design.__getitem__, choices.own))
        if key not in self._built:
            try:
                made = parse(type(choices.pile), self.data(design, pile))
                self._built[key] = made, quantities_of(made)
            except InputError:
                self._built[key] = None
        return self._built[key]

    def project_of(self, design: Design) -> Project | None:
        built = {name: self.built(design, name) for name in self.piles}
        if None in built.values():
            return None
        return replace(
            self.project,
            piles={name: made[0] for name, made in built.items() if made},
            supports=tuple(replace(s, count=design[Key(s.name, "count")]) for s in self.project.supports),
        )

    def quantities(self, design: Design) -> Quantities | None:
        counts = dict.fromkeys(self.piles, 0)
        for support in self.project.supports:
            counts[support.pile] += design[Key(support.name, "count")]
        parts = [
            [count * amount for amount in made[1]]
            for name, count in counts.items()
            if (made := self.built(design, name))
        ]
        return Quantities(*map(sum, zip(*parts, strict=True))) if len(parts) == len(counts) else None

    def objective(self, design: Design | None) -> float:
        quantities = self.quantities(design) if design else None
        return quantities.objective(self.project.prices) if quantities else float("inf")


def _is_allowed(name: str, value: Value, choices: PileChoices, segment: int | None) -> bool:
    if name == "grade":
        assert segment is not None
        return value in (
            ("A", "B", "C") if choices.pile.segments[segment].kind == "phc" else get_args(PipeGrade)
        )
    if name != "bars":
        return (
            isinstance(value, float)
            and value > 0
            and (name not in ("count", "inner_rings") or value.is_integer())
        )
    try:
        return parse(_NamedBars, {"bars": value}).bars == str(value)
    except InputError:
        return False


def _range_problems(choices: PileChoices) -> Iterator[Problem]:
    """A range that could not be honoured is an error, so that the answer never breaks one in silence."""
    pile, is_sound = choices.pile, True
    tables = [
        (None, choices.ranges),
        *((index, segment.sizing) for index, segment in enumerate(pile.segments)),
    ]
    for index, name, stated in (
        (i, name, stated)
        for i, ranges in tables
        for name, stated in ranges or ()
        if stated and name != "only"
    ):
        message = None
        if name != "count" and choices.key(name, index) not in choices.own:
            message = Text(
                "この杭にはこの選択肢がありません。削除してください。",
                "This pile has no such choice. Remove it.",
            )
        elif name in ("diameter_mm", "products") and stated != FIXED and not choices.can_change_diameter:
            message = Text(
                'メーカー値、継手の耐力、径の異なる杭体をもつ杭は径を変更できません。"fixed" にしてください。',
                "A pile with a maker's section, a splice's capacity or a step in diameter keeps its diameter. Remove this.",
            )
        elif name == "products" and (
            pile.segments[-1].kind != "steel" or len(stated[0]) != len(choices.own[choices.key(name)])
        ):
            message = Text(
                "製品は鋼管杭に、翼の寸法は翼付きの杭にのみ指定できます。",
                "Products need a steel pile, and a wing's sizes a screw pile.",
            )
        elif (
            name != "products"
            and isinstance(stated, tuple)
            and (bad := [v for v in stated if not _is_allowed(name, v, choices, index)])
        ):
            message = Text(
                f"{bad[0]} はこの項目の値として使えません。", f"{bad[0]} is not a value that this can take."
            )
        elif name == "count" and not narrowed(stated, 1, range(1, 101)):
            message = Text("範囲に 1～100 の本数がありません。", "These bounds hold no count from 1 to 100.")
        if message:
            is_sound = False
            yield Problem(
                message,
                place_name(
                    ("piles", choices.name, *(() if index is None else ("segments", index)), "sizing", name)
                ),
            )
    if is_sound:
        yield from _dead_ends(choices)


def _dead_ends(choices: PileChoices) -> Iterator[Problem]:
    """Why no design can be made. For each diameter, follow the values that leave the most room to later choices."""
    first, blocked = next(iter(choices.own)), next(iter(choices.own))
    for start in choices.options(first, {}):
        design = {first: start}
        for blocked in list(choices.own)[1:]:
            if not (options := choices.options(blocked, design)):
                break
            design[blocked] = options[0 if blocked.name in ("length_m", "bars") else -1]
        else:
            return
    place = (
        "piles",
        choices.name,
        *(() if blocked.segment is None else ("segments", blocked.segment)),
        "sizing",
        blocked.name,
    )
    message = Text(
        "この範囲に施工可能な値がありません。範囲を広げるか、候補を並べてください。",
        "No value in this range can be built. Widen it, or list the choices.",
    )
    yield Problem(message, place_name(place))

"""The same building on each of the pile methods that are to be compared."""

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import Model, parse
from kuicalc.core.schema.glossary import CHOICES
from kuicalc.core.text import Message
from kuicalc.design.input.project import Project
from kuicalc.design.input.sizing import ALL, METHODS
from kuicalc.mechanics.axial.methods import AnyPile
from kuicalc.mechanics.axial.pile import Pile

Presets = Mapping[str, Mapping[str, Any]]
# Hammering is too loud for most sites, so a driven pile has to be asked for.
_USUAL = ("nodular", "bored", "cast-in-place")
_BELL_MM = 400


class _OnePile(Model):
    pile: AnyPile


def _model_of(start: Project, method: str, presets: Presets, is_bare: bool) -> Pile | None:
    """The project's own pile of a method, or else the usual one. There is none if it would need a certificate."""
    used = [start.piles[name] for name, _ in start.placings]
    if own := [pile for pile in (*used, *start.piles.values()) if pile.method == method and not is_bare]:
        return own[0]
    if method not in presets or "certificate" in (data := dict(presets[method])):
        return None
    if method == "cast-in-place":
        data["bell_diameter_mm"] = data["segments"][0]["diameter_mm"] + _BELL_MM
    if not is_bare:
        data["head"] = data["head"] | {"fc_mpa": used[0].head.fc_mpa}
        data |= used[0].model_dump(include={"rules", "corrosion_mm"}, exclude_unset=True)
    return parse(_OnePile, {"pile": data}).pile


def _on(start: Project, model: Pile) -> Project:
    """The building on one kind of pile, with a type for each depth of head."""
    own = [name for name, pile in start.piles.items() if pile is model]
    new = (name for number in itertools.count(1) if (name := f"P{number}") not in start.piles)
    names = itertools.chain(dict.fromkeys([*own, *(name for name, _ in start.placings)]), new)
    depths = dict.fromkeys(start.piles[name].head_depth_m for name, _ in start.placings)
    by_depth = dict(zip(depths, names, strict=False))
    return replace(
        start,
        piles={name: model.model_copy(update={"head_depth_m": depth}) for depth, name in by_depth.items()},
        supports=tuple(replace(s, pile=by_depth[start.piles[s.pile].head_depth_m]) for s in start.supports),
    )


def on_each_method(start: Project, presets: Presets, is_bare: bool) -> Iterator[Project]:
    """The projects to size: the `start` itself, or one for each method that is asked for."""
    asked = start.sizing.pile_methods or _USUAL * is_bare
    used = {start.piles[name].method for name, _ in start.placings}
    if not asked or (ALL in asked and len(used) > 1):
        yield start
    for method in METHODS if ALL in asked else dict.fromkeys(asked):
        if used == {method} and not is_bare:
            yield start
        elif model := _model_of(start, method, presets, is_bare):
            yield _on(start, model)
        elif method in asked:
            message = Message(
                "method-needs-certificate",
                f"{CHOICES[method]}の選定には認定の値が必要です。この工法の杭を [piles] に 1 つ入力してください"
                "（支点に割り当てる必要はありません）。",
                f'Sizing the method "{method}" needs its certificate. Give one such pile under [piles]; no support has to use it.',
                method=method,
            )
            raise InputError([Problem(message, "sizing.pile_methods")])

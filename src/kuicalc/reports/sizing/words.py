"""Sizing's choices, failures and amounts in words and numbers."""

from collections.abc import Iterator
from typing import Any

from kuicalc.core.schema.glossary import CHOICES, unit_of
from kuicalc.core.text import Text, as_text, listed
from kuicalc.design.foundation.quantities import project_quantities
from kuicalc.design.input.project import Project
from kuicalc.design.sizing.keys import Entry, Key
from kuicalc.design.sizing.search import Sizing
from kuicalc.design.sizing.space import Space
from kuicalc.design.sizing.trial import NEW_WARNING, Failure, Trial
from kuicalc.document.blocks import Ratio, cell_text
from kuicalc.mechanics.body.segment import segment_name
from kuicalc.reports.project.summary import some_names
from kuicalc.reports.settings import label_of

COLON, NOTHING = Text("：", ": "), "—"
Amounts = dict[str, float | None]
_TUBE = Text("先端管", "tip tube")


def number(value: float) -> str:
    return f"{round(value, 2):g}"


def plain(value: Any) -> Any:
    return value.name if isinstance(value, Entry) else value


def shown(key: Key, value: Any) -> str:
    if (value := plain(value)) is None or isinstance(value, str):
        return value or NOTHING
    return (
        "×".join(map(number, value))
        if isinstance(value, tuple)
        else f"{number(value)} {unit_of(key.name)}".strip()
    )


def _zone_name(space: Space, key: Key) -> Text | None:
    template = space.piles[key.owner].template
    if key.segment is None or len(template.zones) == 1:
        return None
    if template.zones[key.segment].is_tube:
        return _TUBE
    name = segment_name(key.segment, len(template.shaft), template.pile.is_cast_in_place)
    return Text(name.ja, name.en.replace("segment", "zone"))


def choice_name(space: Space, key: Key) -> Text:
    if key.name == "count":
        return some_names(key.supports, 3) + " " + label_of(key.name)
    name = f"{key.owner} " + (Text("製品", "Product") if key.name == "product" else label_of(key.name))
    return name.aside(zone) if (zone := _zone_name(space, key)) else name


def keys_that_matter(space: Space, trial: Trial) -> Iterator[Key]:
    """A design's choices, without those of zones and groups that it does not have."""
    for key in trial.design:
        if key.name == "count" or not space.piles[key.owner].is_idle(
            key, trial.design, space.most(trial.design, key.owner)
        ):
            yield key


def value_before(space: Space, key: Key) -> Any:
    """What the project had for a choice. None where it had no such thing, as in a new pile type."""
    start = space.baseline.start
    if space.baseline.is_bare:
        return None
    if key.name == "count":
        counts = {start.by_name[name].count for name in key.supports}
        return counts.pop() if len(counts) == 1 else ", ".join(map(str, sorted(counts)))
    choices = space.piles[key.owner]
    if start.piles.get(key.owner) != choices.pile or key.name.startswith(("group_", "cap_bars", "cap_top")):
        return None
    if key.name == "length_m" and key.segment is not None:
        zone = choices.zones[key.segment]
        return zone.length_m if zone.length_m >= zone.segment.length_m else None
    return space.own[key] or None


def failure_text(failure: Failure) -> Text:
    if failure.check == NEW_WARNING:
        return failure.subject
    if failure.ratio == 1 and failure.reason:
        ratio = Text("が降伏", " yields")
    else:
        ratio = as_text("" if failure.ratio is None else " " + cell_text(Ratio(failure.ratio), "en"))
    text = as_text(f"{failure.pile} " if failure.pile else "") + failure.subject + ratio
    return text.aside(some_names(failure.supports, 2) + f" / {failure.case}") if failure.supports else text


def reason_of(failure: Failure, target: float) -> Text | None:
    if failure.kind == "short" and not (failure.ratio == 1 and failure.reason):
        return Text(
            f"検定は OK ですが、目標の検定比 {target:g} を超えます。",
            f"It passes, but is over the target of {target:g}.",
        )
    return failure.reason


def method_name(project: Project) -> Text:
    methods = dict.fromkeys(project.piles[name].method for name, _ in project.placings)
    return listed(Text(CHOICES[method], method) for method in methods)


def amounts_of(project: Project | None, trial: Trial) -> Amounts:
    """What a project takes. Everything is zero where there is none."""
    keys = ("piles", "length_m", "splices", "steel_t", "concrete_t", "mass_t")
    if project is None:
        return dict.fromkeys(("pile_types", *keys), 0) | {"cost": None, "worst_ratio": None}
    quantities = project_quantities(project)
    return {
        "pile_types": len(dict(project.placings)),
        **{key: getattr(quantities, key) for key in keys},
        **{key: round(getattr(quantities, key)) for key in ("piles", "splices")},
        "cost": quantities.cost(project.prices) if project.prices else None,
        "worst_ratio": max(trial.ratios.values(), default=None),
    }


def amounts(space: Space, trial: Trial) -> Amounts:
    return amounts_of(space.project_of(trial.design), trial)


def amounts_before(sizing: Sizing) -> Amounts:
    baseline = sizing.space.baseline
    return amounts_of(None if baseline.is_bare else baseline.start, sizing.before)


def saving(before: Amounts, after: Amounts) -> float | None:
    """The share of the cost, or else of the mass, that is saved. None with nothing to compare."""
    old, new = (side["mass_t" if after["cost"] is None else "cost"] for side in (before, after))
    return 1 - new / old if old and new else None

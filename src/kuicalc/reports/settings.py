"""An input model's values, with their words and units."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from kuicalc.core.schema import Model
from kuicalc.core.schema.glossary import CHOICES, LABELS, unit_of
from kuicalc.core.schema.model import Location, place_name
from kuicalc.core.text import Text, listed
from kuicalc.document.blocks import Cell, Table


class Setting(NamedTuple):
    location: Location
    label: Text
    value: Cell
    unit: str
    is_default: bool

    @property
    def place(self) -> str:
        return place_name(self.location)


def label_of(key: str) -> Text:
    return LABELS[key].capitalised()


def settings_of(
    model: Model, prefix: Location = (), rules: Mapping[str, Text] | None = None
) -> Iterator[Setting]:
    """Every key that has a value, or else one of the `rules`, under its path in the project file."""
    for name, key in zip(type(model).model_fields, model.key_names(), strict=True):
        value = getattr(model, name)
        if key == "sizing":  # no result rests on it
            continue
        if isinstance(value, Model):
            yield from settings_of(value, (*prefix, key), rules)
        elif isinstance(value, tuple) and value and isinstance(value[0], Model):
            for index, part in enumerate(value):
                yield from settings_of(part, (*prefix, key, index), rules)
        elif value is not None and value != ():
            is_default = name not in model.model_fields_set
            yield Setting((*prefix, key), label_of(key), _cell(value), unit_of(key), is_default)
        elif rules and (rule := rules.get(place_name((*prefix[-1:], key))) or rules.get(key)):
            yield Setting((*prefix, key), label_of(key), rule, "", True)


def _cell(value: object) -> Cell:
    if isinstance(value, bool):
        return Text("する", "yes") if value else Text("しない", "no")
    if isinstance(value, str) and value in CHOICES:
        return Text(CHOICES[value], value)
    if isinstance(value, int | float | str):
        return value
    assert isinstance(value, tuple)
    return listed(cell if isinstance(cell := _cell(part), Text) else f"{part:g}" for part in value)


def inputs_table(settings: Iterable[Setting]) -> Table:
    rows = [(s.label, s.value, s.unit, Text("既定値", "default") if s.is_default else "") for s in settings]
    return Table((), rows, shares=(50, 24, 14, 12))

"""An input model as the plain values of a project file."""

from typing import Any

from kuicalc.core.schema import Model
from kuicalc.mechanics.tip.reaction import REACTIONS, Reaction


def stated(value: Any) -> Any:
    """A model as plain values. A key that was left out stays out, so its default is still reported as one."""
    if isinstance(value, Model):
        names = zip(type(value).model_fields, value.key_names(), strict=True)
        return {key: stated(getattr(value, name)) for name, key in names if name in value.model_fields_set}
    if isinstance(value, Reaction) and value in REACTIONS.values():
        return next(name for name, reaction in REACTIONS.items() if reaction == value)
    if isinstance(value, dict):
        return {key: stated(part) for key, part in value.items()}
    if isinstance(value, list | tuple):
        return [stated(part) for part in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value

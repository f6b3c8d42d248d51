"""A frozen input model that finds all of its faults in one pass."""

from collections.abc import Iterator, Sequence
from typing import Any, Self, TypeVar

from pydantic import BaseModel, ConfigDict, ModelWrapValidatorHandler, ValidationError, model_validator
from pydantic_core import InitErrorDetails, PydanticCustomError

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import messages
from kuicalc.core.text import Text

Location = tuple[str | int, ...]
Faults = Iterator[tuple[str | Location, Text]]


def fault(text: Text) -> PydanticCustomError:
    """An error for a field validator to raise."""
    return PydanticCustomError("problem", "bad input", {"text": text})


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def faults(self) -> Faults:
        """Contradictions between fields that are valid one by one, each with the key to change."""
        return iter(())

    @classmethod
    def key_names(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @model_validator(mode="wrap")
    @classmethod
    def _gather_faults(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        found: list[tuple[Location, Text]] = []
        if isinstance(data, dict):
            data = cls._without_unknown_keys(data, found)
        try:
            model = validate(data)
        except ValidationError as error:
            # Pydantic also calls a list too short when its only entry is at fault.
            errors = [
                detail for detail in error.errors() if detail["type"] != "too_short" or not detail["input"]
            ]
            found += [(detail["loc"], messages.explain(detail)) for detail in errors]
        else:
            found += [((key,) if isinstance(key, str) else key, text) for key, text in model.faults()]
        if found:
            details = [InitErrorDetails(type=fault(text), loc=place, input=None) for place, text in found]
            raise ValidationError.from_exception_data(cls.__name__, details)
        return model

    @classmethod
    def _without_unknown_keys(
        cls, data: dict[str, Any], found: list[tuple[Location, Text]]
    ) -> dict[str, Any]:
        """Report unknown keys. A misspelt required key is mended, or it would also be called missing."""
        keys = cls.key_names()
        known = {key: value for key, value in data.items() if key in keys}
        required = [field.alias or name for name, field in cls.model_fields.items() if field.is_required()]
        for key, value in data.items():
            if key not in keys:
                found.append(((key,), messages.unknown_key(key, keys)))
                if (meant := messages.closest(key, keys)) in required:
                    known.setdefault(meant, value)
        return known


M = TypeVar("M", bound=Model)


def parse(model: type[M], data: Any, prefix: Location = ()) -> M:
    """Validate `data`, or raise an `InputError` with every fault. `prefix` is its place in the file."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise InputError(
            Problem(messages.explain(detail), place_name((*prefix, *_without_tags(detail["loc"], data))))
            for detail in error.errors()
        ) from None


def _without_tags(location: Location, data: Any) -> Iterator[str | int]:
    """Pydantic puts a union's tag in the path, but the user's file has no such level."""
    for index, part in enumerate(location):
        if isinstance(data, dict):
            is_tag = part in (data.get("kind"), data.get("method")) and index < len(location) - 1
            if is_tag:
                continue
            data = data.get(part)
        elif isinstance(data, list | tuple) and isinstance(part, int):
            data = data[part]
        yield part


def place_name(location: Sequence[str | int]) -> str:
    """A dotted path. List entries count from 1, as segments and layers do in the results."""
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location).lstrip(".")

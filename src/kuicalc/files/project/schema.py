"""The project's keys as a JSON Schema, for editors, and as flat lists, for workbooks. Both come from the input models."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from kuicalc.core.formula.coefficient import REGISTRY
from kuicalc.core.schema.glossary import LABELS, unit_of
from kuicalc.core.text import Language, Text
from kuicalc.design.checks import TITLES
from kuicalc.files.borings.boring import BoringInput
from kuicalc.files.project.acceptances import LIMITS
from kuicalc.files.project.model import ProjectFile

Schema = dict[str, Any]


@cache
def bare_schema() -> Schema:
    schema, boring = (model.model_json_schema() for model in (ProjectFile, BoringInput))
    schema["$defs"] |= boring.pop("$defs") | {"BoringInput": boring}
    # Programs may know this definition by its released name.
    schema["$defs"]["Foundation"] = schema["$defs"].pop("FoundationOptions")
    schema["properties"]["foundation"]["$ref"] = "#/$defs/Foundation"
    schema["properties"]["borings"]["additionalProperties"] = {"$ref": "#/$defs/BoringInput"}
    schema["properties"]["accepted"] = {
        "type": "object",
        "additionalProperties": False,
        "properties": {
            name: {"anyOf": [{"type": "string"}, {"$ref": "#/$defs/Acceptance"}]} for name in TITLES
        },
    }
    names = {"type": "array", "items": {"type": "string"}, "minItems": 1}
    schema["$defs"]["Acceptance"] = {
        "type": "object",
        "additionalProperties": False,
        "required": ["reason"],
        "properties": {"reason": {"type": "string"}, **dict.fromkeys(LIMITS, names)},
    }
    schema["properties"]["coefficients"] = {
        "type": "object",
        "additionalProperties": False,
        "properties": {
            key: {"type": "number", "default": c.default, "minimum": c.limits[0], "maximum": c.limits[1]}
            for key, c in sorted(REGISTRY.items())
        },
    }
    return schema


def label_of(key: str) -> Text:
    """The words for a key, a coefficient or a check, with any unit."""
    if key in TITLES:
        return TITLES[key]
    name, unit = (
        (REGISTRY[key].name, REGISTRY[key].unit) if key not in LABELS else (LABELS[key], unit_of(key))
    )
    return name + f" ({unit})" if unit else name


def _lender(table: Schema) -> str | None:
    """The key with which a table takes its other keys from the catalogue, so that they are not required."""
    keys = table.get("properties", {})
    return "product" if "product" in keys else "method" if "tip_soils" in keys else None


def json_schema(language: Language) -> Schema:
    """The project file's JSON Schema.

    TOML has no null, and our notes on the models are not for users, so both are taken out.
    """

    def tidy(node: Any) -> Any:
        if isinstance(node, list):
            return [tidy(item) for item in node if item != {"type": "null"}]
        if not isinstance(node, dict):
            return node
        tidied = {}
        for key, value in node.items():
            if key == "properties":
                tidied[key] = {
                    name: tidy(part) | {"description": label_of(name)[language]}
                    for name, part in value.items()
                }
            elif key not in ("title", "description", "discriminator") and value is not None:
                tidied[key] = tidy(value)
        if (lender := _lender(tidied)) and (required := tidied.pop("required", None)):
            tags = [key for key in ("method", "kind") if key in required]
            return tidied | {"anyOf": [{"required": required}, {"required": [*tags, lender]}]}
        return tidied.pop("anyOf")[0] | tidied if len(tidied.get("anyOf", ())) == 1 else tidied

    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "kuicalc",
        **tidy(bare_schema()),
    }


class Key(NamedTuple):
    """One value of a project. `path` is dotted, from the table that holds it. `kinds` are its JSON types."""

    path: str
    kinds: frozenset[str]
    choices: tuple[str, ...]
    limits: tuple[float, float] | None
    default: object

    @property
    def label(self) -> Text:
        *groups, last = self.path.split(".")
        prefix = [LABELS[group] for group in groups if group not in ("lateral", "coefficients")]
        return Text(
            "・".join(part.ja for part in (*prefix, label_of(last))),
            ": ".join(part.en for part in (*prefix, label_of(last))),
        )


def options_of(node: Schema, root: Schema | None = None) -> Iterator[Schema]:
    """What a node may be, null aside. `root` has the definitions, if they are not the project's."""
    if "$ref" in node:
        yield from options_of((root or bare_schema())["$defs"][node["$ref"].rpartition("/")[2]], root)
    elif options := node.get("anyOf") or node.get("oneOf"):
        for option in options:
            yield from options_of(option, root)
    elif node.get("type") != "null":
        yield node


def _inside(nodes: list[Schema], name: str) -> list[Schema]:
    found = (
        option.get("properties", {}).get(name)
        if name != "*"
        else option.get("items") or option.get("additionalProperties")
        for node in nodes
        for option in options_of(node)
    )
    return [node for node in found if isinstance(node, dict)]


@cache
def keys_at(*location: str) -> dict[str, Key]:
    """The keys of every variant of a table, without its lists of tables.

    `*` in the location is any name or entry.
    """
    if location == ("accepted",):  # each check's reason alone
        return {name: Key(name, frozenset({"string"}), (), None, None) for name in TITLES}
    if location == ("accepted", "*"):
        return keys_at("accepted", next(iter(TITLES)))
    nodes = [bare_schema()]
    for name in location:
        nodes = _inside(nodes, name)
    keys: dict[str, Key] = {}
    for name in dict.fromkeys(
        name for node in nodes for option in options_of(node) for name in option.get("properties", ())
    ):
        fields = _inside(nodes, name)
        options = [option for node in fields for option in options_of(node)]
        if any("properties" in option for option in options):
            keys |= {
                f"{name}.{path}": key._replace(path=f"{name}.{path}")
                for path, key in keys_at(*location, name).items()
            }
        elif any("const" in option for option in options) or not any(
            "properties" in entry for node in _inside(options, "*") for entry in options_of(node)
        ):
            choices = dict.fromkeys(
                str(c)
                for option in options
                for c in option.get("enum", [option["const"]] if "const" in option else ())
            )
            limits = next(
                ((option["minimum"], option["maximum"]) for option in options if "minimum" in option), None
            )
            keys[name] = Key(
                name,
                frozenset(option.get("type", "") for option in options),
                tuple(choices),
                limits,
                fields[0].get("default"),
            )
    return keys

"""The page's forms, made from the input models' own schemas."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from kuicalc.core.formula.coefficient import REGISTRY
from kuicalc.core.schema.glossary import CHOICES, LABELS, unit_of
from kuicalc.core.schema.ranges import FIXED
from kuicalc.core.text import Language, Text, say, texts_from
from kuicalc.design import calculators
from kuicalc.design.calculators.calculator import Calculator
from kuicalc.design.checks import TITLES
from kuicalc.design.solids.head import HEAD
from kuicalc.design.solids.wing import WING
from kuicalc.files.project.acceptances import limits_of
from kuicalc.files.project.presets import pile_presets
from kuicalc.files.project.schema import Schema, bare_schema, options_of
from kuicalc.mechanics.body.segment import segment_name
from kuicalc.mechanics.catalog import phc, steel
from kuicalc.mechanics.ground.soil_names import SOIL_NAMES
from kuicalc.reports.settings import label_of
from kuicalc.web.editing.help import HELP

Field = dict[str, Any]
_CHOICE_NAMES: dict[str, Text] = {
    **{value: Text(ja, value.replace("-", " ").capitalize()) for value, ja in CHOICES.items()},
    **{str(soil): Text(name.ja, name.en.capitalize()) for soil, name in SOIL_NAMES.items()},
    "bored": Text(CHOICES["bored"], "Bored (cement milk)"),
    "steel": Text("鋼管", "Steel pipe"),
    "rc": Text("場所打ち RC", "Cast-in-place RC"),
    "cast-in-place": Text(CHOICES["cast-in-place"], "Cast in place"),
    "aij-2019": Text(CHOICES["aij-2019"], "AIJ 2019"),
    "notification": Text(CHOICES["notification"], "Notification or certificate"),
    **{kind: Text(f"{kind.upper()} 杭", kind.upper()) for kind in ("sc", "prc", "phc")},
    "uniform": Text("等分布", "Uniform"),
    "trapezoid": Text("台形分布", "Trapezoid"),
    "stepped": Text("変等分布", "Stepped"),
    "ja": Text("日本語", "日本語"),
    "en": Text("English", "English"),
}

_MOST_NAMED_SEGMENTS = 16
# Pairs of keys of which a calculator that has both needs one, though its schema requires neither.
_ONE_OF = (("fixity", "k_theta_knm_rad"), ("sand_length_m", "clay_length_m"))

# A key that means more than one thing, in the sense that it has here.
_LABELS = texts_from("""
layers.soil | 土質区分 | Soil class
lateral.soil | 地盤ばね | Soil springs
certificate.method | 工法名（工法・製品のファイル） | Method, in the catalogue
head.fixity | 杭頭の固定条件 | Head fixity
head.cap_width_mm | キャップの幅（杭 1 本分） | Cap width, for one pile
piles.head_depth_m | 杭頭の深さ | Depth of the head
.loads | 軸力表 | Loads
""")


def choice_name(value: Any, language: Language) -> str | None:
    return None if value is None else say(_CHOICE_NAMES.get(str(value), str(value)), language)


def field_label(key: str, parent: str) -> Text | None:
    """What a key is called within the table `parent`, or None if there is no such key."""
    if parent == "accepted":
        return TITLES.get(key)
    if parent == "coefficients":
        return REGISTRY[key].name if key in REGISTRY else None
    return _LABELS.get(f"{parent}.{key}") or (label_of(key) if key in LABELS else None)


class _Forms:
    def __init__(self, schema: Schema, language: Language) -> None:
        self._schema, self._language = schema, language

    def fields(self, table: Schema, parent: str = "") -> list[Field]:
        return [
            self._field(key, node, parent) | {"required": key in table.get("required", ())}
            for key, node in table["properties"].items()
        ]

    def _field(self, key: str, node: Schema, parent: str) -> Field:
        label = say(field_label(key, parent) or key, self._language)
        if parent == "accepted":
            limits = [(one, say(label_of(one), self._language)) for one in limits_of(key)]
            return {"key": key, "label": label, "unit": "", "help": "", "type": "text", "limited_by": limits}
        coefficient = REGISTRY[key] if parent == "coefficients" else None
        advice = HELP.get(f"{parent}.{key}") or (None if parent in ("sizing", "calc") else HELP.get(key))
        field = {
            "key": key,
            "label": label,
            "unit": coefficient.unit if coefficient else unit_of(key),
            "help": say(coefficient.citation.label if coefficient else advice or "", self._language),
            "default": None if isinstance(default := node.get("default"), list) else default,
        }
        kind = self._kind(key, list(options_of(node, self._schema)))
        if kind["type"] == "several":
            kind["default"] = node.get("default", [])
        elif parent == "sizing" and kind["type"] == "text" and key != "products":  # a range, or the one word
            kind = {"type": "choice", "choices": self._named([FIXED]), "is_open": True}
        return field | kind

    def _named(self, choices: Iterable[Any]) -> list[tuple[Any, str | None]]:
        return [(value, choice_name(value, self._language)) for value in choices]

    def _kind(self, key: str, options: list[Schema]) -> Field:
        if "properties" in options[0]:
            return {"type": "table", "variants": [self.fields(option, key) for option in options]}
        for option in options:
            entry = option.get("items") or option.get("additionalProperties")
            if (
                isinstance(entry, dict)
                and "properties" in (entries := list(options_of(entry, self._schema)))[0]
            ):
                return self._kind(key, entries) | {"type": "list" if "items" in option else "named"}
        first, types = options[0], {option.get("type") for option in options}
        if choices := first.get("enum", [first["const"]] if "const" in first else []):
            return {"type": "choice", "choices": self._named(choices), "is_open": "array" in types}
        if types == {"array"} and (choices := first.get("items", {}).get("enum")):
            return {"type": "several", "choices": self._named(one for one in choices if one != "all")}
        if types <= {"number", "integer"}:
            return {"type": "number", "limits": [first.get("minimum"), first.get("maximum")]}
        return {"type": "boolean" if types == {"boolean"} else "words" if types == {"array"} else "text"}


@cache
def list_fields(table: str, language: Language) -> list[Field]:
    """The fields of a row of the list that has this key, wherever in a project it is."""
    fields = _Forms(schema := bare_schema(), language).fields(schema)
    for field in fields:  # which grows by the fields of each table
        if field["key"] == table and field["type"] == "list":
            return list(field["variants"][0])
        fields += [inner for variant in field.get("variants", ()) for inner in variant]
    return []


def _calculator_form(calculator: Calculator[Any], language: Language) -> Field:
    schema = calculator.inputs.model_json_schema()
    fields = {field["key"]: field for field in _Forms(schema, language).fields(schema, "calc")}
    for key in (key for pair in _ONE_OF if {*pair} <= {*calculator.input_keys} for key in pair):
        fields[key]["one_of"] = True
    return {"title": calculator.title[language], "fields": [fields[key] for key in calculator.input_keys]}


def _segment_names(is_cast_in_place: bool, language: Language) -> list[list[str]]:
    """For each number of segments, their names from the top."""
    return [
        [
            name[0].upper() + name[1:]
            for index in range(count)
            if (name := segment_name(index, count, is_cast_in_place)[language])
        ]
        for count in range(1, _MOST_NAMED_SEGMENTS + 1)
    ]


def all_forms(language: Language) -> dict[str, Any]:
    return {
        "presets": pile_presets(),
        "project": _Forms(bare_schema(), language).fields(bare_schema()),
        "calculators": {
            name: _calculator_form(calculators.calculator(name), language) for name in calculators.NAMES
        },
        "fem": {"head": _calculator_form(HEAD, language), "wing": _calculator_form(WING, language)},
        "segment_names": {"precast": _segment_names(False, language), "cast": _segment_names(True, language)},
        "stock": {
            "steel": sorted(steel.STOCK_WALLS_MM.items()),
            "rc": [(size, []) for size in range(700, 3001, 100)],
            "phc": [(size, [phc.SIZES[size].wall_mm]) for size in phc.SIZES],
        },
    }

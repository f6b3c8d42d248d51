"""The page's forms, made from the input models' own schemas."""

from typing import Any

from kuicalc.api.editing.help import HELP
from kuicalc.core.formula.coefficient import REGISTRY
from kuicalc.core.schema.glossary import CHOICES, unit_of
from kuicalc.core.text import Language, Text, texts_from
from kuicalc.design import calculators
from kuicalc.design.calculators.calculator import Calculator
from kuicalc.design.checks import TITLES
from kuicalc.design.solids.head import HEAD
from kuicalc.files.project.schema import Schema, bare_schema, options_of
from kuicalc.mechanics.catalog import phc, steel
from kuicalc.mechanics.ground.soil_names import SOIL_NAMES
from kuicalc.reports.settings import label_of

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

# A key that means more than one thing, in the sense that it has here.
_LABELS = texts_from("""
layers.soil | 土質区分 | Soil class
lateral.soil | 地盤ばね | Soil springs
certificate.method | 工法名（工法・製品のファイル） | Method, in the catalogue
head.fixity | 杭頭の固定条件 | Head fixity
head.cap_width_mm | キャップの幅（杭 1 本分） | Cap width, for one pile
piles.head_depth_m | 杭頭の深さ | Depth of the head
""")


class _Forms:
    def __init__(self, schema: Schema, language: Language) -> None:
        self._schema, self._language = schema, language

    def fields(self, table: Schema, parent: str = "") -> list[Field]:
        return [
            self._field(key, node, parent) | {"required": key in table.get("required", ())}
            for key, node in table["properties"].items()
        ]

    def _field(self, key: str, node: Schema, parent: str) -> Field:
        if parent == "accepted":
            return {"key": key, "label": TITLES[key][self._language], "unit": "", "help": key, "type": "text"}
        coefficient = REGISTRY[key] if parent == "coefficients" else None
        advice = HELP.get(f"{parent}.{key}") or (None if parent in ("sizing", "calc") else HELP.get(key))
        field = {
            "key": key,
            "label": (coefficient.name if coefficient else _LABELS.get(f"{parent}.{key}") or label_of(key))[
                self._language
            ],
            "unit": coefficient.unit if coefficient else unit_of(key),
            "help": advice[self._language]
            if advice
            else f"{key} · {coefficient.citation.label[self._language]}"
            if coefficient
            else "",
            "default": None if isinstance(default := node.get("default"), list) else default,
        }
        return field | self._kind(key, list(options_of(node, self._schema)))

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
            named = [
                (value, _CHOICE_NAMES[value][self._language] if value in _CHOICE_NAMES else str(value))
                for value in choices
            ]
            return {"type": "choice", "choices": named, "is_open": "array" in types}
        if types <= {"number", "integer"}:
            return {"type": "number", "limits": [first.get("minimum"), first.get("maximum")]}
        return {"type": "boolean" if types == {"boolean"} else "words" if types == {"array"} else "text"}


def _calculator_form(calculator: Calculator[Any], language: Language) -> Field:
    schema = calculator.inputs.model_json_schema()
    fields = {field["key"]: field for field in _Forms(schema, language).fields(schema, "calc")}
    return {"title": calculator.title[language], "fields": [fields[key] for key in calculator.input_keys]}


def all_forms(language: Language) -> dict[str, Any]:
    return {
        "project": _Forms(bare_schema(), language).fields(bare_schema()),
        "calculators": {
            name: _calculator_form(calculators.calculator(name), language) for name in calculators.NAMES
        },
        "fem": _calculator_form(HEAD, language),
        "stock": {
            "steel": sorted(steel.STOCK_WALLS_MM.items()),
            "rc": [(size, []) for size in range(700, 3001, 100)],
            "phc": [(size, [phc.SIZES[size].wall_mm]) for size in phc.SIZES],
        },
    }

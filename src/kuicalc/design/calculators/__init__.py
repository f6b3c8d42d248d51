"""Each method on its own, from keys and values."""

from importlib import import_module
from typing import Any

from kuicalc.design.calculators.calculator import Calculator

# By module, which is imported only when asked for: most need neither NumPy nor SciPy.
_MODULES = {
    "push-in": "push_in",
    "joint": "joint",
    "joint-stress": "joint",
    "embedded-head": "joint",
    "filled-head": "filled_head",
    "wing": "wing",
    "wing-test": "wing",
    "nodular-friction": "nodular",
    "depth-ratio": "nodular",
    "steel-pipe": "body",
    "phc": "body",
    "chang": "chang",
    "cast-in-place": "cast_in_place",
    "pile-bearing": "vertical",
    "pile-settlement": "vertical",
    "consolidation": "soft_clay",
    "negative-friction": "soft_clay",
}
NAMES = tuple(_MODULES)


def calculator(name: str) -> Calculator[Any]:
    module = import_module(f"{__name__}.{_MODULES[name]}")
    found: Calculator[Any] = getattr(module, name.upper().replace("-", "_"))
    return found

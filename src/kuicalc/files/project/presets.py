"""The usual pile of each method, and a project that is lent one because it has none."""

import tomllib
from dataclasses import replace
from importlib.resources import files
from typing import Any

from kuicalc.core.schema.number import read_number
from kuicalc.files.project.model import Source


def pile_presets() -> dict[str, Any]:
    return tomllib.loads((files("kuicalc.files.project") / "templates/piles.toml").read_text("utf-8"))


def with_a_placeholder(source: Source) -> Source:
    """A source that sizing can begin from. One that states no piles is lent one, at the depth that `sizing` gives."""
    if source.data.get("piles") not in (None, {}):
        return source
    pile, options = pile_presets()["bored"], source.data.get("sizing")
    if isinstance(options, dict) and (depth := read_number(options.get("head_depth_m"))) is not None:
        pile["head_depth_m"] = min(max(depth, -10.0), 100.0)  # any other is refused where it is stated
    return replace(source, data=source.data | {"piles": {"P1": pile}}, is_bare=True)

"""What the page needs to draw the plan. It is read leniently, so that an unfinished draft has a plan too."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from kuicalc.core.errors import InputError
from kuicalc.core.schema import parse
from kuicalc.core.schema.number import read_number
from kuicalc.design.foundation.footing import cap_outline
from kuicalc.design.input.plan import Cap
from kuicalc.files.paths import beside
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.plan_tables import editable_plan_rows
from kuicalc.reports.figures.outline import outline_of
from kuicalc.web.editing.previews import with_products
from kuicalc.web.editing.workspace import Workspace

_SIZES = ("piles_mm", "width_x_mm", "width_y_mm", "centre_mm", "column_mm")
_SKETCHED_PILE_MM, _MOST_PILES = 500.0, 1000


def table_rows(workspace: Workspace, draft: Draft, key: str) -> list[dict[str, Any]]:
    """The rows of one of the plan's tables, whether they are typed or in a file."""
    if isinstance(stated := draft.data.get(key), str):
        files = workspace.folder.files(workspace.path, {key: stated})
        return editable_plan_rows(key, files, beside(workspace.path, stated))
    return [row for row in stated if isinstance(row, dict)] if isinstance(stated, list) else []


def plan_of(workspace: Workspace) -> dict[str, Any]:
    """The beams, the grid lines, and a footing's shape for each cap, pile type and count that a support has."""
    draft, tables = workspace.draft, dict[str, Any](beams=[], grid=[])
    for key in tables:
        with suppress(InputError):  # the check tells of a table that cannot be read
            tables[key] = table_rows(workspace, draft, key)
    return tables | {"shapes": list(_shapes(workspace, draft))}


def _shapes(workspace: Workspace, draft: Draft) -> Iterator[dict[str, Any]]:
    caps = stated if isinstance(stated := draft.data.get("caps"), dict) else {}
    piles = {name: with_products(workspace, pile) for name, pile in draft.data["piles"].items()}
    kinds = {
        repr(kind): kind
        for row in draft.loads
        if (kind := [row.get(key) for key in ("cap", "pile", "count")])
    }
    for cap, pile, count in kinds.values():
        shape = _shape(_sizes_of(caps.get(str(cap))), piles.get(str(pile), {}), read_number(count) or 1)
        yield {"of": [cap, pile, count], **shape} | ({} if pile or count else {"piles": []})


def _sizes_of(cap: Any) -> Cap:
    """A cap with those of its sizes that can be read."""
    sound = {}
    for key in _SIZES if isinstance(cap, dict) else ():
        with suppress(InputError):
            parse(Cap, {key: cap.get(key)})
            sound[key] = cap.get(key)
    return parse(Cap, sound)


def _shape(cap: Cap, pile: Mapping[str, Any], count: float) -> dict[str, Any]:
    """A footing in metres from its column. A size that is not given yet is sketched from the pile's diameter."""
    outline = outline_of(pile)
    diameter = next((length.diameter_mm for length in outline.lengths), 0.0) or _SKETCHED_PILE_MM
    spacing = read_number(pile.get("spacing_mm")) or 2.5 * diameter
    piles, low, high = cap_outline(
        cap, int(np.clip(count, 1, _MOST_PILES)), spacing, outline.cap_width_mm or 2.5 * diameter
    )
    centre, size = (low + high) / 2, high - low
    in_mm = {"piles": piles, "centre": centre, "size": size, "diameter": np.array(diameter)}
    return {key: (np.nan_to_num(value) / 1e3).round(3).tolist() for key, value in in_mm.items()}

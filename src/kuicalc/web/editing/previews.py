"""Parts of a draft on their own: a boring and a pile. Each is shown while the rest is unfinished."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from kuicalc.api.view import View
from kuicalc.core.errors import InputError
from kuicalc.core.schema import Model, parse
from kuicalc.core.schema.number import read_number
from kuicalc.core.schema.plain_words import in_words
from kuicalc.core.text import Language, Text
from kuicalc.document.formats.svg import svg_of
from kuicalc.files.borings.boring import at_ground_level, read_boring
from kuicalc.files.project.catalog import Catalog
from kuicalc.files.project.mapping import plain
from kuicalc.mechanics.axial.methods import AnyPile
from kuicalc.mechanics.ground.layer import LayerValues
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.reports.figures.column import column_on_screen, levels_on_screen
from kuicalc.reports.figures.head import head_figure
from kuicalc.reports.figures.outline import outline_of
from kuicalc.reports.figures.tip import tip_figure
from kuicalc.web.editing.new_piles import bearing_tip_m
from kuicalc.web.editing.workspace import Workspace

_LAYER_KEYS = (
    "top_m",
    "bottom_m",
    "soil",
    "n_from_tests",
    *(key for key in LayerValues.key_names() if key != "note"),
)


class _OnePile(Model):
    pile: AnyPile


def _profile(workspace: Workspace, values: Any, warnings: list[Text]) -> Profile:
    files = workspace.folder.files(workspace.path, {"borings": {"": (values := plain(values))}})
    return read_boring(files, workspace.path, "", values, warnings)


def boring(workspace: Workspace, values: Mapping[str, Any], language: Language) -> dict[str, Any]:
    """A boring's layers as they are read, with its column."""
    profile = _profile(workspace, values, warnings := list[Text]())
    return {
        "water_depth_m": profile.water_depth_m,
        "layers": [{key: getattr(layer, key) for key in _LAYER_KEYS} for layer in profile.layers],
        "column": svg_of(column_on_screen(profile, {}, language)),
        "warnings": [in_words(warning)[language].lstrip("：: ") for warning in warnings],
    }


def with_products(workspace: Workspace, pile: Mapping[str, Any]) -> Any:
    """A pile's keys with what it takes from the draft's catalogue, or as they are if that cannot be read."""
    data: dict[str, Any] = {"catalog": workspace.draft.data.get("catalog"), "piles": {"": plain(pile)}}
    with suppress(InputError):
        data = Catalog.of(data, workspace.folder.files(workspace.path, data), workspace.path, []).with_piles(
            data
        )
    return data["piles"][""]


def _levelled(workspace: Workspace, boring: Mapping[str, Any]) -> Profile | None:
    """A boring with its depths from the design's ground level, as a pile's are. None while it cannot be read."""
    levels = (
        read_number(boring.get("collar_level_m")),
        read_number(workspace.draft.data.get("ground_level_m")),
    )
    with suppress(InputError):
        return at_ground_level(_profile(workspace, boring, []), "", *levels, [])
    return None


def pile_in_ground(
    workspace: Workspace, name: str, pile: Mapping[str, Any], boring: Mapping[str, Any], language: Language
) -> dict[str, Any]:
    """A pile beside its boring as SVG, or alone while the boring cannot be read.

    `scale` has where depth zero lies on the drawing, and how long a metre is there.
    """
    profile, piles = _levelled(workspace, boring), {plain(name): outline_of(with_products(workspace, pile))}
    return {
        "svg": svg_of(column_on_screen(profile, piles, language)),
        "scale": levels_on_screen(profile, piles),
    }


def tip_in_bearing_layer(workspace: Workspace, name: str, pile: Mapping[str, Any]) -> float | None:
    """A depth for a pile's tip, in all borings, or in its supports' own where those have places or are tied."""
    draft = workspace.draft
    is_placed = all("x_m" in boring for boring in draft.data["borings"].values())
    own = [row for row in draft.loads if row.get("pile") == name]
    used = [row.get("boring") for row in own] if is_placed or all(row.get("tied") for row in own) else []
    borings = [one for key, one in draft.data["borings"].items() if key in used] or draft.data[
        "borings"
    ].values()
    profiles = (_levelled(workspace, boring) for boring in borings)
    return bearing_tip_m(filter(None, profiles), with_products(workspace, pile))


def pile_details(workspace: Workspace, values: Mapping[str, Any]) -> View:
    """The drawings of a pile's head and tip. The report's captions give a scale, which holds only on paper."""
    pile = parse(_OnePile, {"pile": with_products(workspace, values)}).pile
    head = Text("杭頭の断面と平面（mm）", "Section and plan of the head, in mm")
    tip = Text("杭先端（mm）", "The tip, in mm")
    return View([replace(head_figure("", pile), caption=head), replace(tip_figure("", pile), caption=tip)])

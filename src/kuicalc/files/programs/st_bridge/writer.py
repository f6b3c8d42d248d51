"""An ST-Bridge model with a project's piles in place of its own, and every other byte as it was."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path

from kuicalc.core.errors import OutOfScope
from kuicalc.core.text import Message, Text, listed
from kuicalc.design.foundation.footing import footings_of
from kuicalc.design.foundation.head_levels import with_own_heads
from kuicalc.design.input.project import Project
from kuicalc.files.programs.building import Pair
from kuicalc.files.programs.joining import NEAR_M, paired
from kuicalc.files.programs.st_bridge.markup import Markup, New, Place
from kuicalc.files.programs.st_bridge.model import Model, Node
from kuicalc.files.programs.st_bridge.new_sections import PileSection, section_for
from kuicalc.files.programs.st_bridge.pile_sections import section_of
from kuicalc.files.programs.st_bridge.reader import read_st_bridge
from kuicalc.files.reader import Files, refusal
from kuicalc.files.tables.cells import some

# The schemas' order, as far as the piles.
_MEMBERS = (
    "StbColumns",
    "StbPosts",
    "StbGirders",
    "StbBeams",
    "StbBraces",
    "StbSlabs",
    "StbWalls",
    "StbIsolatingDevices",
    "StbDampingDevices",
    "StbFrameDampingDevices",
    "StbFootings",
    "StbStripFootings",
)
_BEFORE_PILES = (
    "StbSecColumn",
    "StbSecBeam",
    "StbSecBrace",
    "StbSecSlab",
    "StbSecWall",
    "StbSecIsolating",
    "StbSecDamping",
    "StbSecFoundation",
)
_PILE_SECTIONS = ("StbSecPile_RC", "StbSecPile_S", "StbSecPileProduct", "StbSecPilePrecast")
_SAME_LEVEL_MM = 5


def with_piles(project: Project, path: Path) -> tuple[bytes, list[Text]]:
    """The new file, and warnings of what it could not be given."""
    model, markup = Model(Files(), path), Markup(Files().read(path))
    parts = {part.tag: part for own in markup.root.named("StbModel") for part in own.children}
    if not model.version.startswith("2") or not {"StbMembers", "StbSections"} <= parts.keys():
        raise refusal(
            path,
            Message(
                "model-not-writable",
                f"杭を書き戻せるのは、部材と断面のある ST-Bridge 2.0 か 2.1 です（このファイルは {model.version}）。"
                "2.0 で出力し直してください。",
                "Piles are written only into ST-Bridge 2.0 or 2.1 with members and sections, "
                f"and this is {model.version}. Export version 2.0.",
                version=model.version,
            ),
        )
    project = with_own_heads(project)
    nodes, shift = _nodes_of(project, model)
    sections, warnings = _sections(project, model)
    old = model.all("StbPile")
    designed = {node.id for node in nodes.values()}
    is_replaced = [pile.text("id_node") in designed for pile in old]
    unused = {section_of(model, pile) for pile, goes in zip(old, is_replaced, strict=True) if goes}
    unused -= {section_of(model, pile) for pile, goes in zip(old, is_replaced, strict=True) if not goes}
    first_section = _next_id(model, "StbSec")
    numbers = dict(zip(sections, count(first_section), strict=False))
    ids, piles, footings = count(_next_id(model, "Stb")), [], footings_of(project)
    for support in project.supports:
        node, footing, pile = nodes[support.name], footings[support.name], project.piles[support.pile]
        for x, y in footing.on_plan(footing.design_mm).tolist():
            place = {"offset_X": 1e3 * (x + shift[0]) - node.x, "offset_Y": 1e3 * (y + shift[1]) - node.y}
            place["level_top"] = pile.head.embedment_mm - 1e3 * pile.head_depth_m - node.z
            values = {
                "id": next(ids),
                "name": support.pile,
                "id_node": node.id,
                "id_section": numbers[support.pile],
            }
            piles.append(
                New(
                    "StbPile",
                    values
                    | sections[support.pile].member
                    | {key: round(mm, 1) + 0.0 for key, mm in place.items()},
                )
            )
    _put_piles(markup, parts["StbMembers"], is_replaced, piles)
    for tag in _PILE_SECTIONS:
        for place_in_file, item in zip(parts["StbSections"].named(tag), model.all(tag), strict=False):
            if item in unused:
                markup.remove(place_in_file)
    elements = [
        s.element._replace(values={"id": numbers[name], "name": name, **s.element.values})
        for name, s in sections.items()
    ]
    _put_sections(markup, parts["StbSections"], elements)
    if kept := is_replaced.count(False):
        warnings.append(
            Text(
                f"プロジェクトにない支点の杭 {kept} 本は、モデルのままです。",
                f"{kept} piles at nodes that are not the project's supports are left as they were.",
            )
        )
    return markup.content(), warnings + _other_levels(project, model, nodes)


def _nodes_of(project: Project, model: Model) -> tuple[dict[str, Node], Pair]:
    """Each support's node, and the shift from the project's origin to the model's."""
    feet = read_st_bridge(model).feet
    pairs, shift = paired(
        {s.name: s.place_m for s in project.supports}, {name: foot.place_m for name, foot in feet.items()}
    )

    def is_there(name: str, place_m: Pair | None) -> bool:
        theirs = feet[pairs[name]].place_m if name in pairs else None
        return bool(
            place_m
            and theirs
            and max(abs(a + by - b) for a, by, b in zip(place_m, shift, theirs, strict=True)) < NEAR_M
        )

    if lacking := [s.name for s in project.supports if not is_there(s.name, s.place_m)]:
        names = some(lacking)
        raise refusal(
            model.path,
            Message(
                "no-node-at-support",
                f"支点 {names.ja} の位置に節点がありません。取り込んだモデルを指定し、軸力表の x_m と y_m を確認してください。",
                f"There is no node at the place of support {names.en}. "
                "Give the model that was imported, and check x_m and y_m in the loads.",
            ),
        )
    items = {name: model.find(feet[other].node or "", "StbNode") for name, other in pairs.items()}
    return {name: model.node(item, "id") for name, item in items.items() if item}, shift


def _sections(project: Project, model: Model) -> tuple[dict[str, PileSection], list[Text]]:
    sections, warnings = {}, []
    for name in dict.fromkeys(support.pile for support in project.supports):
        try:
            sections[name] = section_for(project.piles[name], not model.version.startswith("2.0"))
        except OutOfScope as error:
            raise refusal(model.path, error.reason, f"piles.{name}") from None
        if losses := sections[name].losses:
            warnings.append(
                Text(
                    f"杭 {name} のうち ST-Bridge に書けないもの：",
                    f"ST-Bridge cannot hold these of pile type {name}: ",
                )
                + listed(losses)
            )
    return sections, warnings


def _next_id(model: Model, tag_start: str) -> int:
    """Ids need differ only within a kind, but some programs count across kinds."""
    ids = (item.text("id") for item in model.root.within() if item.tag.startswith(tag_start))
    return 1 + max(
        (int(number) for number in ids if number.isascii() and number.isdecimal() and len(number) < 10),
        default=0,
    )


def _put_piles(markup: Markup, members: Place, is_replaced: list[bool], piles: Sequence[New]) -> None:
    if not (wrappers := members.named("StbPiles")):
        markup.insert(members, next(reversed(members.named(*_MEMBERS)), None), [New("StbPiles", {}, piles)])
        return
    for place, goes in zip(
        (pile for wrapper in wrappers for pile in wrapper.named("StbPile")), is_replaced, strict=False
    ):
        if goes:
            markup.remove(place)
    markup.insert(wrappers[0], next(reversed(wrappers[0].children), None), piles)


def _put_sections(markup: Markup, parent: Place, elements: list[New]) -> None:
    for at, tag in enumerate(_PILE_SECTIONS):
        before = [
            child
            for child in parent.children
            if child.tag.startswith(_BEFORE_PILES) or child.tag in _PILE_SECTIONS[: at + 1]
        ]
        if parent.children and (own := [element for element in elements if element.tag == tag]):
            markup.insert(parent, before[-1] if before else None, own)
    if not parent.children:
        markup.insert(parent, None, sorted(elements, key=lambda element: _PILE_SECTIONS.index(element.tag)))


def _other_levels(project: Project, model: Model, nodes: dict[str, Node]) -> list[Text]:
    footings = {
        footing.text("id_node"): footing.offset("level_bottom") for footing in model.all("StbFooting")
    }
    differing = [
        s.name
        for s in project.supports
        if (node := nodes[s.name]).id in footings
        and abs(node.z + footings[node.id] + 1e3 * project.piles[s.pile].head_depth_m) > _SAME_LEVEL_MM
    ]
    names = some(differing)
    warning = Text(
        f"モデルの基礎の下端が設計の杭頭深さと異なります（{names.ja}）。基礎は変更していません。Z = 0 を設計 GL としています。",
        f"The model's footings do not end at the designed heads' depth ({names.en}). "
        "They are unchanged, and Z = 0 is taken as ground level.",
    )
    return [warning] * bool(differing)

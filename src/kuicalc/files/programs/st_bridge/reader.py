"""Read an ST-Bridge model as a building: its supports, caps, piles and foundation beams."""

import math
from collections.abc import Iterable

from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.programs.building import (
    UNKNOWN,
    Building,
    Foot,
    Keys,
    PlacedPile,
    Span,
    counted,
    named_type,
    present,
    tidy,
)
from kuicalc.files.programs.marks import concrete_mpa, weakest_bar_grade
from kuicalc.files.programs.st_bridge.axes import axes_of, grid_of, names_of
from kuicalc.files.programs.st_bridge.model import Item, Model, Node
from kuicalc.files.programs.st_bridge.pile_sections import pile_keys
from kuicalc.files.tables.cells import some

_SAME_LEVEL_MM = 1000
_BAR_KEYS = {"X_BOTTOM": "bars_x", "Y_BOTTOM": "bars_y", "X_TOP": "top_bars_x", "Y_TOP": "top_bars_y"}
_NO_FOUNDATION = Text(
    "モデルに基礎がないため、最下層の柱脚を支点としました。基礎も取り込むには、元のプログラムで基礎・杭・基礎梁を配置して出力してください。",
    "The model has no foundation, so its lowest columns' feet are the supports. To bring one in, place the footings, piles "
    "and foundation beams in the building program, and export them too.",
)


def _by_node(model: Model, items: Iterable[Item], attribute: str = "id_node") -> dict[Node, list[Item]]:
    found: dict[Node, list[Item]] = {}
    for item in items:
        found.setdefault(model.node(item, attribute), []).append(item)
    return found


def _in_cap_axes(x_mm: float, y_mm: float, angle_deg: float) -> list[float]:
    cosine, sine = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    return [tidy(x_mm * cosine + y_mm * sine, 1), tidy(y_mm * cosine - x_mm * sine, 1)]


def read_st_bridge(model: Model) -> Building:
    title = next((common.text("project_name") for common in model.root.within("StbCommon")), "")
    building = Building(model.path, top=present(title=title))
    footings, piles = (_by_node(model, model.all(tag)) for tag in ("StbFooting", "StbPile"))
    columns = _by_node(model, model.all("StbColumn"), "id_node_bottom")
    girders = [
        girder for girder in model.all("StbGirder") if girder.text("isFoundation").lower() in ("true", "1")
    ]
    ends = [(model.node(girder, "id_node_start"), model.node(girder, "id_node_end")) for girder in girders]
    on_beams = dict.fromkeys(node for pair in ends for node in pair)
    tops = {column.text("id_node_top") for column in model.all("StbColumn")}
    lowest = min((node.z for node in columns), default=0.0)
    feet = {
        node: None
        for node in columns
        if node.id not in tops and (node in on_beams or node.z < lowest + _SAME_LEVEL_MM)
    }
    founded = {**footings, **piles}
    limits.SUPPORTS.require(len(founded or feet), model.path)
    limits.PILES.require(len(model.all("StbPile")), model.path)
    axes = axes_of(model)
    limits.KINDS.require(len(axes), model.path, "StbAxes")
    nodes = sorted(
        {*founded, *feet, *on_beams},
        key=lambda n: (n not in founded, n not in feet, round(n.y), round(n.x), n.z, n.id),
    )
    names, pedestals = names_of(nodes, axes), _by_node(model, model.all("StbFoundationColumn"))
    for node in nodes:
        foot = building.feet[names[node.id]] = Foot(
            names[node.id], "foundation" if node in founded else "column" if node in feet else "node", node.id
        )
        support = _Support(model, building, node, columns.get(node, [None])[0], footings.get(node, []))
        support.enter(foot, piles.get(node, []), pedestals.get(node, [None])[0])
    building.grid = [*grid_of(axes)]
    building.spans = [
        Span(names[start.id], names[end.id], _beam(model, girder))
        for girder, (start, end) in zip(girders, ends, strict=True)
    ]
    _tell(model, building, [axis.name for axis in axes], bool(founded or girders))
    return building


class _Support:
    """What stands at one node. Its place is its column's centre."""

    def __init__(
        self, model: Model, building: Building, node: Node, column: Item | None, footings: list[Item]
    ) -> None:
        self.model, self.building, self.node, self.column = model, building, node, column
        if len(footings) > 1:
            raise footings[1].fault(
                "id_node",
                Message("two-footings", "1 つの節点に基礎が 2 つあります。", "This node has two footings."),
            )
        self.footing = footings[0] if footings else None
        self.angle_deg = tidy(self.footing.offset("rotate") % 360) if self.footing else 0
        self.shift = [
            column.offset(f"offset_bottom_{axis}") or column.offset(f"offset_{axis}") if column else 0.0
            for axis in "XY"
        ]

    def _from_column(self, item: Item) -> tuple[float, float]:
        return item.offset("offset_X") - self.shift[0], item.offset("offset_Y") - self.shift[1]

    def enter(self, foot: Foot, piles: list[Item], pedestal: Item | None) -> None:
        foot.place_m = tidy((self.node.x + self.shift[0]) / 1e3), tidy((self.node.y + self.shift[1]) / 1e3)
        if not (piles or self.footing):
            return
        cap = self._footing_keys() | present(column_mm=self._column_mm(pedestal))
        if piles:
            types = [self._pile_type(pile, cap) for pile in piles]
            diameters = [
                self.building.piles[name].get("segments", [{}])[0].get("diameter_mm") for name in types
            ]
            foot.piles = tuple(
                PlacedPile(*self._from_column(pile), size)
                for pile, size in zip(piles, diameters, strict=True)
            )
            foot.count, foot.pile = len(piles), types[0] if len({*types}) == 1 else None
            cap = {"piles_mm": [_in_cap_axes(*pile[:2], self.angle_deg) for pile in foot.piles]} | cap
            if foot.pile is None:
                self.building.account.missing.append(
                    Text(
                        f"支点 {foot.name} には異なる杭（{', '.join(dict.fromkeys(types))}）があります。"
                        "1 つの支点に使える杭は 1 種類です。どれかを選んでください。",
                        f"Support {foot.name} has different piles ({', '.join(dict.fromkeys(types))}). "
                        "A support takes one type, so choose it.",
                    )
                )
        foot.angle_deg = self.angle_deg
        foot.cap = named_type(
            self.building.caps, (self.footing and self.footing.text("name")) or f"F{len(piles)}", cap
        )

    def _footing_keys(self) -> Keys:
        if self.footing is None:
            return {}
        section = self.model.named_by(self.footing, "id_section", "StbSecFoundation_RC")
        figure = next(iter(section.having("depth", "depth_tip")), section)
        is_rectangle = figure.tag.endswith("Rect")
        bars = [
            bar
            for bar in section.having("pos")
            if bar.text("pos") in _BAR_KEYS and bar.text("N") and bar.text("D")
        ]
        centre = _in_cap_axes(*self._from_column(self.footing), self.angle_deg)
        return present(
            width_x_mm=figure.number("width_X") if is_rectangle else UNKNOWN,
            width_y_mm=figure.number("width_Y") if is_rectangle else UNKNOWN,
            centre_mm=centre,
            height_mm=figure.number("depth", "depth_tip"),
            fc_mpa=concrete_mpa(section.text("strength_concrete") or self.model.concrete),
            **{_BAR_KEYS[bar.text("pos")]: f"{bar.text('N')}-{bar.text('D')}" for bar in bars},
            bar_grade=weakest_bar_grade(*(bar.text("strength") for bar in bars)),
        )

    def _column_mm(self, pedestal: Item | None) -> list[float] | None:
        """The sides of the concrete that stands on the cap. A steel column's base plate is not read."""
        member, key = (pedestal, "id_section_FD") if pedestal else (self.column, "id_section")
        if member is None or member.text("kind_structure").upper() not in ("RC", "SRC", ""):
            return None
        section = self.model.find(
            member.text(key),
            "StbSecColumn_SRC" if member.text("kind_structure") == "SRC" else "StbSecColumn_RC",
        )
        figure = next(iter(section.having("width_X", "DX", "D")), None) if section else None
        turn = (member.offset("rotate") - self.angle_deg) % 180
        if figure is None:
            return None
        if diameter := figure.number("D"):
            return [tidy(diameter * math.sqrt(math.pi) / 2, 0)] * 2  # the square of the same area
        sides = [figure.offset("width_X", "DX"), figure.offset("width_Y", "DY")]
        return sides if turn == 0 else sides[::-1] if turn == 90 else [min(sides)] * 2

    def _pile_type(self, pile: Item, cap: Keys) -> str:
        """Some programs put a pile's end at its cap's underside whatever the embedment, so none is no embedment."""
        top = pile.offset("level_top")
        entry = top - self.footing.offset("level_bottom") if self.footing else 0.0
        embedment = entry if 0 < entry < (cap.get("height_mm") or math.inf) else 0.0
        keys = pile_keys(self.model, pile, embedment)
        keys = (
            present(method=keys.get("method"), head_depth_m=tidy(-(self.node.z + top - embedment) / 1e3))
            | keys
        )
        return named_type(
            self.building.piles,
            pile.text("name") or "P",
            keys | present(head=present(embedment_mm=tidy(embedment) or None)),
        )


def _beam(model: Model, girder: Item) -> Keys:
    """A haunched beam has its least section. A steel one has none."""
    kind = girder.text("kind_structure").upper() or "RC"
    section = model.find(girder.text("id_section"), f"StbSecBeam_{kind}") if kind in ("RC", "SRC") else None
    figures = section.having("depth", "depth_center", "depth_start", "start_depth") if section else []
    sizes = [
        (depth, figure.offset(name.replace("depth", "width")))
        for figure in figures
        for name in ("depth", "depth_start", "depth_center", "depth_end", "start_depth", "end_depth")
        if (depth := figure.number(name))
    ]
    depth, width = min(sizes, default=(None, None))
    concrete = (
        girder.text("strength_concrete") or (section and section.text("strength_concrete")) or model.concrete
    )
    return present(
        name=(section and section.text("name")) or girder.text("name"),
        width_mm=width,
        depth_mm=depth,
        fc_mpa=concrete_mpa(concrete),
    )


def _tell(model: Model, building: Building, axes: list[str], has_foundation: bool) -> None:
    account, source = building.account, f"ST-Bridge {model.version}"
    for ja, en, count, tag in (
        ("通り芯", "Grid lines", len(building.grid), "StbAxes"),
        ("支点", "Supports", len(building.supports), "StbNodes"),
        ("キャップ", "Types of cap", len(building.caps), "StbFootings"),
        ("杭", "Piles", len(model.all("StbPile")), "StbPiles"),
        ("基礎梁の部材", "Members of foundation beams", len(building.spans), "StbGirders"),
    ):
        if count:
            building.took(counted(ja, en, count), f"{source}, {tag}")
    if storeys := sorted((storey.offset("height"), storey.text("name")) for storey in model.all("StbStory")):
        level, name = storeys[0]
        building.took(
            Text(f"最下層 {name} のレベル {level:g} mm", f"The lowest level, {name}, at {level:g} mm"),
            f"{source}, StbStories",
        )
    if not has_foundation:
        account.missing.append(_NO_FOUNDATION)
    if building.piles:
        account.notes.append(
            Text(
                "杭頭の深さは、モデルの Z = 0 を設計 GL として求めました。異なる場合は head_depth_m を直してください。",
                "The heads' depths take the model's Z = 0 as ground level. If it is not, correct head_depth_m.",
            )
        )
    drawn = {line["name"] for line in building.grid}
    if oblique := [name for name in axes if name not in drawn]:
        account.unmatched.append(
            Text("斜めや円弧の通り芯は図に描きません：", "Oblique and curved axes are not drawn: ")
            + some(oblique)
        )
    if count := len(model.all("StbStripFooting")):
        account.unmatched.append(
            Text(f"布基礎 {count} 本は取り込みません。", f"{count} strip footings are not taken.")
        )

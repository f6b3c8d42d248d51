"""A proposal as an engineer would order it, and all that they should know before they do."""

from collections.abc import Iterator

from kuicalc.core.text import Text, Words, as_text, listed
from kuicalc.design.foundation.footing import footing_of, footings_of
from kuicalc.design.foundation.head_levels import with_own_heads
from kuicalc.design.foundation.quantities import CONCRETE_T_M3
from kuicalc.design.foundation.splices import tube_index
from kuicalc.design.input.plan import BAR_KEYS
from kuicalc.design.input.project import Project
from kuicalc.design.sizing import buildability
from kuicalc.design.sizing.search import Sizing
from kuicalc.document.blocks import Block, Heading, Table
from kuicalc.mechanics.axial.methods.cast_in_place import CastInPlacePile
from kuicalc.mechanics.axial.methods.nodular import NodularPile
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.body.segment import segment_name
from kuicalc.reports.project.summary import some_names
from kuicalc.reports.settings import label_of
from kuicalc.reports.sizing.words import COLON, number

_NAMES_SHOWN = 12
_GRAVITY = 9.8
_SLIGHT_WEIGHT = 0.005  # of a support's long-term load
Rows = Iterator[tuple[Words, Words]]


def _piece_rows(pile: Pile) -> Rows:
    tube = tube_index(pile)
    for index, segment in enumerate(pile.segments):
        name = segment_name(index, tube or len(pile.segments), pile.is_cast_in_place).capitalised()
        product = f"{segment.product}: " if segment.product else ""
        size = as_text(f"{product}{segment.description}  L = {number(segment.length_m)} m")
        if index == tube:
            name, size = Text("先端管", "Tip tube"), size.aside(Text("工場で溶接", "welded on in the shop"))
        yield name, size


def _tip_rows(pile: Pile) -> Rows:
    if isinstance(pile, ScrewPile):
        yield (
            Text("先端翼", "Wing"),
            f"{pile.wing.grade} φ{pile.wing.diameter_mm:g}×{pile.wing.thickness_mm:g}",
        )
    elif isinstance(pile, NodularPile):
        size = f"φ{pile.enlarged_diameter_mm:g}  L = {pile.enlarged_length_m:g} m  ω = {pile.enlargement:.2f}"
        yield Text("拡大掘削部", "Enlarged hole"), size
    elif isinstance(pile, CastInPlacePile) and pile.bell_diameter_mm:
        yield Text("拡底部", "Bell"), f"φ{pile.bell_diameter_mm:g}"


def _head_rows(pile: Pile, has_groups: bool, has_plain_caps: bool) -> Rows:
    head = pile.head
    if head.bars:
        yield (
            Text("定着鉄筋", "Head bars"),
            " + ".join(filter(None, (head.bars, head.inner_bars))) + f" {head.bar_grade}",
        )
    if head.has_rings:
        rings, size = (
            head.inner_rings + head.bearing_outer_rings,
            head.ring_thickness(pile.segments[0].diameter_mm),
        )
        yield (
            Text("ずれ止め", "Rings"),
            Text(f"{rings} 段、厚さ {size:g} mm", f"{rings}, each {size:g} mm thick"),
        )
    if has_plain_caps:
        width, height = f"{head.cap_width_mm:g}", f"{head.cap_height_mm:g}"
        each = Text(
            f"杭 1 本あたり {width}×{width}、高さ {height} mm",
            f"{width}×{width} for one pile, {height} mm high",
        )
        yield Text("パイルキャップ", "Cap"), each
    if has_groups:
        yield label_of("spacing_mm"), f"{pile.spacing_mm or 0:g} mm"


def _cap_rows(project: Project) -> Iterator[tuple[Words, ...]]:
    footings = footings_of(project)
    for name, support in {support.cap: support for support in project.supports if support.cap}.items():
        footing, cap = footings[support.name], project.plan.caps[name]
        size = "×".join(f"{side:.0f}" for side in (*footing.size_mm, footing.height_mm))
        bottom, top = (
            listed(
                f"{axis} {bars}" for axis, key in zip("XY", keys, strict=True) if (bars := getattr(cap, key))
            )
            for keys in (BAR_KEYS[:2], BAR_KEYS[2:])
        )
        yield name, size, bottom, top, some_names((s.name for s in project.supports if s.cap == name), 4)


def order_blocks(project: Project) -> Iterator[Block]:
    """Each pile type, piece by piece, with its supports, and then the caps that are drawn."""
    built = with_own_heads(project)
    for name, pile in built.piles.items():
        if not (supports := [support for support in built.supports if support.pile == name]):
            continue
        total, counts = sum(s.count for s in supports), sorted({s.count for s in supports})
        length, tip = number(pile.length_m), number(pile.tip_depth_m)
        yield Heading(
            2, f"{name}  " + pile.method_name + Text(f"  {total} 本", f": {total} pile{'s' * (total > 1)}")
        )
        rows: list[tuple[Words, Words]] = [
            *[(Text("製品", "Product"), pile.product or "")] * bool(pile.product),
            (
                Text("杭長", "Length"),
                Text(f"{length} m（先端深さ {tip} m）", f"{length} m, to a depth of {tip} m"),
            ),
            *_piece_rows(pile),
            *_tip_rows(pile),
            *_head_rows(pile, counts[-1] > 1, not all(s.cap for s in supports)),
            *(
                (
                    Text(f"{count} 本の支点", f"Supports on {count}"),
                    some_names((s.name for s in supports if s.count == count), _NAMES_SHOWN),
                )
                for count in counts
            ),
        ]
        yield Table((), rows)
    if caps := list(_cap_rows(project)):
        yield Heading(2, Text("パイルキャップ", "Caps"))
        headers = (
            Text("符号", "Cap"),
            Text("X×Y×高さ (mm)", "X×Y×height (mm)"),
            Text("下端筋", "Bottom bars"),
            Text("上端筋", "Top bars"),
            Text("支点", "Supports"),
        )
        yield Table(headers, caps)


def _cap_kn(project: Project, support: str) -> float:
    own = project.by_name[support]
    footing = footing_of(project.plan.caps.get(own.cap or ""), project.piles[own.pile], own.count)
    return _GRAVITY * CONCRETE_T_M3 * footing.volume_m3


def _unweighed_caps(sizing: Sizing, project: Project) -> Iterator[Text]:
    """A cap that has grown, where the loads are taken to hold its weight already."""
    baseline = sizing.space.baseline
    if project.plan.foundation.add_cap_weight:
        return
    gains = {
        s.name: _cap_kn(project, s.name) - (not baseline.is_bare) * _cap_kn(baseline.start, s.name)
        for s in project.supports
    }
    shares = {s.name: gains[s.name] / max(abs(s.axial_kn[project.lead_case]), 1.0) for s in project.supports}
    if shares[name := max(shares, key=shares.__getitem__)] > _SLIGHT_WEIGHT:
        gain = f"{gains[name]:.0f} kN"
        yield Text(
            f"軸力には、パイルキャップの重量の増加を加えていません。最大は支点 {name} の {gain}（長期軸力の {shares[name]:.1%}）です。"
            "軸力がキャップの重量を含まない場合は、[foundation] に add_cap_weight = true と入力してください。",
            f"The loads do not include the weight that the caps have gained. The most is {gain} at {name}, "
            f"{shares[name]:.1%} of its long-term load. If the loads leave the caps out, give [foundation] add_cap_weight = true.",
        )


def _assumed(sizing: Sizing, project: Project) -> Iterator[Text]:
    """What sizing chose for a project that had no piles, and did not size."""
    if sizing.space.baseline.is_bare:
        pile = next(iter(project.piles.values()))
        depth, strength = f"{pile.head_depth_m:g} m", f"Fc = {pile.head.fc_mpa:g} N/mm²"
        yield Text(
            f"杭の入力がないため、杭頭の深さを {depth}、パイルキャップを {strength} とし、支持層は N 値から選びました。確認してください。",
            f"With no piles given, the heads are at {depth}, the caps have {strength}, and the bearing layer was chosen by its N. "
            "Check these.",
        )


def cautions(sizing: Sizing) -> list[Text]:
    """The check's warnings on a proposal, where it departs from custom, and what its loads leave out."""
    if (project := sizing.space.project_of(sizing.best.design)) is None:
        return []
    return [
        *sizing.best.warnings,
        *(
            name + COLON + text
            for name, pile in project.piles.items()
            for text in buildability.departures(pile)
        ),
        *_unweighed_caps(sizing, project),
        *_assumed(sizing, project),
    ]

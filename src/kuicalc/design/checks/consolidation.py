"""The working for the clay under a support's tips: what the building makes it settle, and what it settles anyway."""

import numpy as np

from kuicalc.core.errors import MissingData
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.formula.batch import each, plain
from kuicalc.core.formula.sheet import Listing, Value
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.settlement import Settlement
from kuicalc.mechanics.catalog.works import OURS, PRACTICE
from kuicalc.mechanics.ground.compressible import RECOMPRESSION
from kuicalc.mechanics.ground.history import LowYield, Subsidence
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Array

_NAME = Text("圧密沈下量", "Consolidation")
BOTH = Formula("S_c = S_cb + S_cg", "mm", _NAME, OURS)
_BY_THE_BUILDING = Text(
    "同じ荷重面による Boussinesq の増加応力 Δσ から、層ごとに h·Cc/(1 + e0)·{kr·log(min(σ2, σc)/σ1) + log(max(σ2, σc)/σc)} を合計する。",
    "With Boussinesq's stress Δσ from the same planes, add up h·Cc/(1 + e0)·{kr·log(min(σ2, σc)/σ1) + log(max(σ2, σc)/σc)}.",
)
_OF_ITSELF = Text(
    "σ1 を粘性土が現在負担している有効応力、Δσ を新しい盛土の重量と圧密未了分の和として、"
    "層ごとに h·Cc/(1 + e0)·{kr·log(min(σ2, σc)/σ1) + log(max(σ2, σc)/σc)} を合計する。",
    "With σ1 the effective stress that the clay bears now, and Δσ the new fill's weight and the overburden that it has "
    "yet to take up, add up h·Cc/(1 + e0)·{kr·log(min(σ2, σc)/σ1) + log(max(σ2, σc)/σc)}.",
)
_ESTIMATED = Text(
    "先端より下の圧密試験のない粘性土は、Cc/(1 + e0) を N 値から、pc を qu から推定した。",
    "A clay under the tip with no consolidation test takes Cc/(1 + e0) from N, and pc from qu.",
)
IF_THE_FILL_IS_OLD = Text(
    "盛土による圧密が終わっていれば、ボーリングに new_fill_m = 0 を入力してください。",
    "If the clay has finished consolidating under the fill, give the boring new_fill_m = 0.",
)
IF_DISTURBED = Text(
    "pc が小さい原因が試料の乱れであれば、その層に disturbed = true を入力してください。",
    "If pc is low because the sample was disturbed, give its layer disturbed = true.",
)
_LISTED_FROM_MM = 0.05


def _listing(layers: list[Layer], columns: tuple[Array, ...], layers_mm: Array) -> Listing | None:
    """The layers that consolidate enough to list."""
    if not (shown := np.flatnonzero(layers_mm >= _LISTED_FROM_MM).tolist()):
        return None
    headers = Text("層", "Layer"), Text("上端 (m)", "Top (m)"), Text("下端 (m)", "Bottom (m)")
    values = np.array([*columns, layers_mm]).T[shown].tolist()
    return Listing(
        (*headers, "σ1 (kN/m²)", "Δσ (kN/m²)", "σc (kN/m²)", "Cc/(1 + e0)", "S (mm)"),
        tuple((layers[index].title, *row) for index, row in zip(shown, values, strict=True)),
    )


def _loaded_layers(found: Settlement) -> Listing | None:
    ground = found.raft.ground
    stresses = ground.effective_kpa, found.added_kpa, ground.yield_kpa
    columns = ground.edges_m[:-1], ground.edges_m[1:], *stresses, ground.ratio
    return _listing(ground.layers, columns, found.layers_mm)


def _enter_subsidence(sheet: Sheet, found: Subsidence) -> None:
    if found.fill_m:
        sheet.given("H_f", found.fill_m, "m", Text("新しい盛土の厚さ", "Thickness of the new fill"))
        sheet.given("q_f", found.fill_kpa, "kN/m²", Text("その有効重量", "Its effective weight"))
    stresses = found.start_kpa, found.end_kpa - found.start_kpa, found.yield_kpa
    if listing := _listing(
        found.layers, (found.tops_m, found.bottoms_m, *stresses, found.ratio), found.layers_mm
    ):
        sheet.steps.append(listing)
    name = Text("建物によらない先端下の圧密沈下量", "Consolidation under the tips that needs no building")
    sheet.solved(_OF_ITSELF, PRACTICE, Value("S_cg", found.total_mm, "mm", name))


def enter_consolidation(sheet: Sheet, found: Settlement) -> None:
    """Enter S_c."""
    if not found.consolidation_mm:
        sheet.given("S_c", 0.0, "mm", _NAME)
        return
    if (listing := each(_loaded_layers, found)) is not None:
        sheet.steps.append(listing)
    if found.estimated_mm:
        sheet.estimate(_ESTIMATED)
    name = Text("再圧縮指数／圧縮指数", "Recompression index over Cc")
    sheet.given("k_r", sheet.coefficients[RECOMPRESSION], "", name)
    if (subsidence := plain(found.subsidence)) is None:
        sheet.solved(_BY_THE_BUILDING, PRACTICE, Value("S_c", found.consolidation_mm, "mm", _NAME))
        return
    name = Text("建物の荷重による圧密沈下量", "Consolidation under the building's load")
    loaded_mm = found.consolidation_mm - subsidence.total_mm
    sheet.solved(_BY_THE_BUILDING, PRACTICE, Value("S_cb", loaded_mm, "mm", name))
    _enter_subsidence(sheet, subsidence)
    sheet.calculate(BOTH)


def note_low_yield_stresses(sheet: Sheet, low: list[LowYield]) -> None:
    """Say how each pc that is under its overburden was taken. A stratum's slices share their sample's note."""
    for one in {(one.layer.label, one.depth_m): one for one in low}.values():
        layer, depth, ratio = one
        found = layer.label + Text(
            f"の pc は GL-{depth:.1f} m の有効上載圧の {ratio:.2f} 倍",
            f" has a pc of {ratio:.2f} times the overburden at {depth:.1f} m",
        )
        if one.is_underconsolidated(sheet):
            taken = Message(
                "clay-underconsolidated",
                "のため、圧密未了として残りの圧密沈下を見込んでいます。",
                ", and is taken to be still consolidating.",
                keys=("disturbed",),
                ratio=ratio,
                **layer.values,
            )
            sheet.warn(found + taken.then(IF_DISTURBED))
        elif layer.disturbed:
            stated = Text(
                "だが、設計者の指定により試料の乱れによるものとし、正規圧密とした。",
                ". The engineer puts that down to disturbance, so it is taken as normally consolidated.",
            )
            sheet.estimate(found + stated)
        else:
            slight = Text(
                "だが、試料の乱れの範囲とみなして正規圧密とした。",
                ", which sampling can explain, so it is taken as normally consolidated.",
            )
            sheet.estimate(found + slight)


def lacks_tests(found: Settlement) -> MissingData:
    ground, subsidence = found.raft.ground, plain(found.subsidence)
    layer = ground.layers[int(np.argmax(found.layers_mm * ground.is_estimated))]
    is_by_fill = False
    if subsidence and 2 * subsidence.estimated_mm > found.estimated_mm:
        layer = subsidence.layers[int(np.argmax(subsidence.layers_mm * subsidence.is_estimated))]
        is_by_fill = subsidence.fill_m > 0
    reason = (
        Text("先端下の ", "Under the tip, ")
        + layer.label
        + Message(
            "consolidation-untested",
            f"などの圧密沈下が推定で {found.estimated_mm:.0f} mm あり、判定を左右します。"
            "層の圧密試験の値（cc、void_ratio、pc_kpa）を入力してください。",
            f" and any like it consolidate by an estimated {found.estimated_mm:.0f} mm, which could decide the check. "
            "Give their cc, void_ratio and pc_kpa from consolidation tests.",
            estimated_mm=round(found.estimated_mm),
            keys=("layers",),
        )
    )
    return MissingData(reason.then(IF_THE_FILL_IS_OLD) if is_by_fill else reason)

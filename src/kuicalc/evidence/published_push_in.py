"""The figures of the push-in report."""

from collections.abc import Iterator

from kuicalc.core.text import Text
from kuicalc.evidence.figures import Figure, Known, Study, calculate, rows_of, tested
from kuicalc.lab.forms import RING_KEYS, ring_sheet
from kuicalc.mechanics.head import push_in

WORKED_EXAMPLE = {
    "diameter_mm": 1000, "wall_mm": 22, "cap_width_mm": 2500, "cap_height_mm": 1250, "embedment_mm": 100, "fc_mpa": 27,
    "inner_rings": 2, "ring_thickness_mm": 12, "weld_leg_mm": 10, "weld_strength_mpa": 235,
}  # fmt: skip
_PRINTED = {
    "spread_area_mm2": "6198714", "r_bt_kn": "17477", "r_bi_kn": "16112", "r_bpc_kn": "59574",
    "allowable_long_kn": "11196", "allowable_short_kn": "22392",
}  # fmt: skip
_WELD = Text(
    "原典の値は溶接線の長さを π(D - T) として求めたもので、原典自身の式 π(D - 2t - T) より 4.7% 危険側。",
    "The source's value takes the weld's length as π(D - T): 4.7% on the unsafe side of its own π(D - 2t - T).",
)
_RING_LOAD = Text(
    "原典は Rbt = 17,477 を 17,077 と転記している。", "The source copies its Rbt of 17,477 as 17,077."
)


def _worked_example() -> Iterator[Figure]:
    result = calculate("push-in", WORKED_EXAMPLE)
    for key, printed in _PRINTED.items():
        yield Figure("", key, printed, result[key], 0.001)
    for term, printed, exact in (("long", "3970", 3794), ("short", "5956", 5690)):
        key = f"weld_{term}_kn"
        yield Figure(
            "", key, printed, result[key], known=Known("source-mistake", _WELD, (exact - 0.5, exact + 0.5))
        )
    for term, printed, load, safety in (("long", "2808", 8500, 3), ("short", "1615", 13000, 1.5)):
        left = push_in.RING_LOAD(N=load, R_bt=result["r_bt_kn"], a=safety)
        yield Figure("", f"ring_load_{term}_kn", printed, left, known=Known("source-mistake", _RING_LOAD))


def _pile_top() -> Iterator[Figure]:
    # The table gives no embedment, so the spread area comes from its printed ratio.
    for number, row in enumerate(rows_of("pile-top"), 1):
        area = push_in.PIPE_AREA(D=float(row["diameter_mm"]), t=float(row["wall_mm"]))
        bearing = push_in.PIPE_END(
            F_c=float(row["fc_mpa"]), A_0=float(row["printed_area_ratio"]) * area, A_s=area
        )
        yield Figure(str(number), "r_bt_kn", row["printed_r_bt_kn"], bearing, 0.006, tested(row))


def _inner_ring() -> Iterator[Figure]:
    for number, row in enumerate(rows_of("inner-ring"), 1):
        alpha = push_in.CONFINEMENT.published(D=float(row["diameter_mm"]), t=float(row["wall_mm"]))
        yield Figure(str(number), "alpha", row["printed_alpha"], alpha, 0.0015)
        bearing = ring_sheet({key: row[key] for key in RING_KEYS})["R_bi"]
        yield Figure(str(number), "r_bi_kn", row["printed_r_bi_kn"], bearing, 0.0015, tested(row))


def _outer_ring() -> Iterator[Figure]:
    for number, row in enumerate(rows_of("outer-ring"), 1):
        bearing = push_in.OUTER_RINGS(
            F_c=float(row["fc_mpa"]),
            A_0o=float(row["spread_area_mm2"]),
            A_or=float(row["total_ring_area_mm2"]),
        )
        yield Figure(str(number), "r_bo_kn", row["printed_r_bo_kn"], bearing, 0.002, tested(row))


def _plugged_section() -> Iterator[Figure]:
    for row in rows_of("plugged-section"):
        area = push_in.PLUG_AREA(D=float(row["diameter_mm"]))
        bearing = push_in.PLUGGED(F_c=float(row["fc_mpa"]), A_0=float(row["spread_area_mm2"]), A_p=area)
        yield Figure(row["case"], "r_bpc_kn", row["printed_r_bpc_kn"], bearing, 0.001, tested(row))


STUDIES = (
    Study("push-in-example", Text("押込み耐力の設計例", "Push-in worked example"), _worked_example),
    Study("pile-top", Text("杭頂部の支圧（表 3-1）", "Bearing of the pipe end (table 3-1)"), _pile_top),
    Study("inner-ring", Text("内面ずれ止め（表 3-2、3-3）", "Inner rings (tables 3-2, 3-3)"), _inner_ring),
    Study("outer-ring", Text("外面ずれ止め（表 3-5）", "Outer rings (table 3-5)"), _outer_ring),
    Study("plugged-section", Text("閉塞断面（表 3-6）", "Plugged section (table 3-6)"), _plugged_section),
)

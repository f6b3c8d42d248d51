"""Worked examples of cast-in-place piles and of the ground's displacement. Most are quoted at second hand."""

import math
from collections.abc import Iterator
from itertools import accumulate, pairwise

from kuicalc.core.formula import Sheet
from kuicalc.core.text import Text
from kuicalc.evidence.figures import Figure, Known, Study, calculate
from kuicalc.mechanics.axial.methods import nodular
from kuicalc.mechanics.body import rc
from kuicalc.mechanics.ground import liquefaction, response
from kuicalc.mechanics.ground.cyclic_strain import cyclic_strain_percent
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile

_HOOPS = {"hoops": "D13@150", "hoop_grade": "SD295", "bar_grade": "SD345"}
# Thickness, unit weight and shear wave speed.
_EXAMPLE_2 = (
    (0.8, 15, 90), (0.7, 15, 90), (1.0, 16, 120), (6.0, 18, 170), (9.0, 16, 120), (4.15, 15, 120),
    (3.95, 15, 160), (1.8, 15, 200), (1.9, 15, 200), (1.1, 15, 400), (2.3, 20, 400),
)  # fmt: skip


def example_2() -> Profile:
    """The ground of the AIJ's second example, all of it above the bedrock."""
    edges = list(accumulate((row[0] for row in _EXAMPLE_2), initial=0.0))
    layers = (
        Layer(top, bottom, "clay", unit_weight_kn_m3=weight, vs_m_s=speed)
        for (top, bottom), (_, weight, speed) in zip(pairwise(edges), _EXAMPLE_2, strict=True)
    )
    return Profile(tuple(layers), bedrock_depth_m=edges[-1])


def _ground_displacement() -> Iterator[Figure]:
    ours = response.sway(Sheet(), example_2(), True, 1.0, "surface").sheet["D_max"]
    why = Text(
        "0.4% の差の原因は不明。引用元のプログラムは 126.8 mm とする。",
        "The cause of the 0.4% is not known. The program that quotes the example has 126.8 mm.",
    )
    yield Figure("level 2", "displacement_mm", "127.4", ours, known=Known("unexplained", why, (126.7, 127.0)))


def _cyclic_strain() -> Iterator[Figure]:
    why = Text(
        "Na = 15.8 は 0.5% の曲線（15.6）のすぐ上にある。図の読取りの差とみられる。",
        "Na = 15.8 lies just above the 0.5% curve, at 15.6. The chart was probably read differently.",
    )
    for depth, n, fines, printed in (
        (3, 2, 8, "4.0"),
        (4, 2, 5, "8.0"),
        (5, 12, 4, "1.0"),
        (6, 10, 3, "2.0"),
        (7, 15, 5, "0.5"),
    ):
        total = 17 * 2 + 18 * (depth - 2)
        effective = total - 10 * (depth - 2)
        corrected = liquefaction.CORRECTED_N(
            N=n, σ_ze=effective, ΔN_f=liquefaction.FINES_INCREMENT(F_c=fines)
        )
        ratio = liquefaction.DEMAND(M=7.5, α_max=2.0, σ_z=total, σ_ze=effective, z=depth)
        known = Known("unexplained", why, (0.5, 0.5)) if depth == 5 else None
        yield Figure(
            f"{depth} m", "strain_percent", printed, cyclic_strain_percent(corrected, ratio), known=known
        )


def _cracked_circle() -> Iterator[Figure]:
    section = {"diameter_mm": 1200, "fc_mpa": 24, "bars": "24-D25", "bar_circle_mm": 900} | _HOOPS
    for axial, moment, concrete, bars in (
        (546.25, 463.17, "4.25", "76.30"),
        (352.01, 463.17, "4.34", "93.24"),
        (1418.32, 0, "1.08", "-16.20"),
    ):
        ours = calculate("cast-in-place", section, axial_kn=axial, moment_knm=moment)
        yield Figure(f"N = {axial}", "concrete_mpa", concrete, ours["concrete_mpa"])
        yield Figure(f"N = {axial}", "bar_tension_mpa", bars, ours["bar_tension_mpa"])


def _allowable_shear() -> Iterator[Figure]:
    for diameter, strength, *printed in ((400, 29.8, "55.7", "83.6"), (700, 36.6, "185.3", "278.0")):
        for factor, term, figure in zip((1.0, 1.5), ("long", "short"), printed, strict=True):
            stress = rc.ALLOWABLE["dry"][1](k_s=factor, F_c=strength)
            ours = rc.CONCRETE_SHEAR(f_s=stress, A=rc.AREA(D=diameter))
            yield Figure(f"φ{diameter}", f"shear_{term}_kn", figure, ours, 0.0005)


def _nodular_tip() -> Iterator[Figure]:
    """The catalogue rounds down."""
    for soil, formula, factor, rows in (
        (
            "sand",
            nodular.TIP_IN_SAND[1],
            nodular.ALPHA_SAND,
            ((1.0, "330"), (1.04, "348"), (1.28, "462"), (1.6, "629")),
        ),
        (
            "clay",
            nodular.TIP_IN_CLAY[1],
            nodular.ALPHA_CLAY,
            ((1.0, "300"), (1.04, "314"), (1.28, "401"), (1.76, "584")),
        ),
    ):
        for ratio, printed in rows:
            yield Figure(
                f"{soil} ω = {ratio}",
                "alpha",
                printed,
                math.floor(formula(α_1=factor.default, α_2=nodular.ALPHA_LINEAR.default, ω=ratio) + 1e-9),
            )


def _cast_in_place_bearing() -> Iterator[Figure]:
    rounded = Known("explained", Text("表は 100 kN 単位に丸めてある。", "The table is rounded to 100 kN."))
    for diameter, printed in ((700, "1000"), (1000, "2000"), (1200, "2800"), (1500, "4400")):
        tip = calculate(
            "pile-bearing", {"diameter_mm": diameter, "tip_n": 50, "sand_length_m": 1, "sand_n": 0}
        )
        known = Known(rounded.status, rounded.reason, (int(printed) - 50, int(printed) + 50))
        yield Figure(f"φ{diameter}", "allowable_long_kn", printed, tip["allowable_long_kn"], known=known)
    ground = {"tip_n": 50, "sand_length_m": 10, "sand_n": 20, "clay_length_m": 8, "qu_kpa": 120}
    ours = calculate("pile-bearing", ground, diameter_mm=1200)
    for key, printed in (("aij_tip_kn", "6786"), ("aij_friction_kn", "4298"), ("aij_ultimate_kn", "11084")):
        yield Figure("φ1200, AIJ 2019", key, printed, ours[key])


_FIRM = Text(
    "孫引きだが、入力と答えがそろっており確度は高い。",
    "Second-hand, but with every input and answer. It is firm.",
)
STUDIES = (
    Study(
        "cracked-circle",
        Text(
            "場所打ち杭の応力度（FORUM8 の計算例）", "Stresses in a cast-in-place pile, from a FORUM8 sample"
        ),
        _cracked_circle,
        _FIRM,
    ),
    Study(
        "cast-in-place-shear",
        Text(
            "場所打ち杭の許容せん断力（MK パイルリング 785 の指針）",
            "Allowable shear, from the MK Pile Ring 785 guide",
        ),
        _allowable_shear,
        _FIRM,
    ),
    Study(
        "cast-in-place-bearing",
        Text("場所打ち杭の支持力", "Bearing of cast-in-place piles"),
        _cast_in_place_bearing,
        Text(
            "設計事務所の概算表と、他のプログラムの作者による例題で、基礎指針そのものの例題ではない。",
            "A design office's rough table, and an example by another program's author. Neither is the AIJ's own.",
        ),
    ),
    Study(
        "nodular-tip",
        Text(
            "節杭の先端支持力係数（Smart-MAGNUM のカタログ）",
            "Tip coefficient of nodular piles, from the Smart-MAGNUM catalogue",
        ),
        _nodular_tip,
        Text(
            "同じメーカーの別工法の値の孫引きで、ω は引用者が表から逆算したもの。カタログに合わせて切り捨てて比べる。",
            "Second-hand, for a sister method, with ω worked back from its table. Ours are rounded down, as the catalogue's are.",
        ),
    ),
    Study(
        "ground-displacement",
        Text("地盤変位（基礎指針 2019 計算例 2）", "Ground displacement, from example 2 of AIJ 2019"),
        _ground_displacement,
        Text(
            "孫引きで確度は低い。基盤の深さと土質の定数を別に読んでも、ほぼ同じ値になる。",
            "Second-hand and weak. Another reading of the bedrock's depth and the soil's constants gives nearly the same.",
        ),
    ),
    Study(
        "cyclic-strain",
        Text("繰返しせん断ひずみ（基礎指針 2019 計算例 1）", "Cyclic strain, from example 1 of AIJ 2019"),
        _cyclic_strain,
        Text("孫引きで、掲載されているのは γcy だけである。", "Second-hand, and only the strain is printed."),
    ),
)

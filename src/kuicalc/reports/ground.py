"""A boring's layers and tests as tables."""

from collections.abc import Iterator

from kuicalc.core.text import Text, listed
from kuicalc.document.blocks import Block, Bullets, Fixed, Heading, Paragraph, Table
from kuicalc.files.borings.log import BoringLog
from kuicalc.mechanics.ground import liquefaction
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.mechanics.ground.soil_names import SOIL_NAMES
from kuicalc.reports.layout import fixed_if_any, level_cells, level_headers

_AS_LOGGED = Text(
    "細粒分含有率のない砂は 0%、記録のない地下水位は地表面とした。",
    "Sand with no fines content is taken as clean, and a water level that was not read as the surface.",
)
_UNJUDGED = Text("N 値がなく判定していない層がある。", "Some ground has no N, and is not judged.")


def layer_blocks(profile: Profile, ground_level_m: float | None = None) -> Iterator[Block]:
    water = profile.water_depth_m
    level = (
        Text("記録なし", "no reading")
        if water is None
        else Text(f"GL{-water or -0.0:+.2f} m", f"{water:.2f} m below ground level")
    )
    yield Paragraph(Text("地下水位：", "Water level: ") + level)
    if any(layer.from_tests for layer in profile.layers):
        yield Paragraph(
            Text(
                "柱状図の層の値は試験値の平均である。計算には、層内で最も近い個々の試験値を用いる。",
                "A log's layers show the means of their tests. Calculations take the nearest single test in the layer.",
            ),
            "aside",
        )
    yield Table(
        (
            "No.",
            *level_headers(Text("下端", "Bottom"), ground_level_m),
            Text("土質名", "Name"),
            Text("区分", "Class"),
            Text("N 値", "N"),
            "qu (kN/m²)",
            "Fc (%)",
            "γ (kN/m³)",
        ),
        [
            (
                number,
                *level_cells(layer.bottom_m, ground_level_m),
                layer.name,
                SOIL_NAMES[layer.soil],
                *(
                    fixed_if_any(value, 1)
                    for value in (layer.n, layer.qu_kpa, layer.fines_percent, layer.unit_weight_kn_m3)
                ),
            )
            for number, layer in enumerate(profile.layers, 1)
        ],
    )
    yield from _consolidation_table(profile)
    if profile.new_fill_m is not None:
        yield Paragraph(_new_fill(profile.new_fill_m))


def _new_fill(thickness_m: float) -> Text:
    if not thickness_m:
        return Text(
            "設計者の入力：盛土による圧密は終わっている。", "The engineer states that no fill is new."
        )
    return Text(
        f"設計者の入力：地表から {thickness_m:g} m は新しい盛土である。",
        f"The engineer states that the top {thickness_m:g} m is new fill.",
    )


def _consolidation_table(profile: Profile) -> Iterator[Block]:
    rows = [
        (
            number,
            fixed_if_any(layer.cc, 3),
            fixed_if_any(layer.void_ratio, 3),
            fixed_if_any(layer.pc_kpa, 0),
            fixed_if_any(layer.vs_m_s, 0),
        )
        for number, layer in enumerate(profile.layers, 1)
        if layer.cc or layer.pc_kpa or layer.vs_m_s
    ]
    if rows:
        yield Table(("No.", "Cc", "e0", "pc (kN/m²)", "Vs (m/s)"), rows)
    if numbers := [str(number) for number, layer in enumerate(profile.layers, 1) if layer.disturbed]:
        stated = Text(
            "設計者の入力：圧密試験の試料が乱れている層は No. ",
            "The engineer states that the sample was disturbed in No. ",
        )
        yield Paragraph(stated + listed(numbers) + Text("。", "."))


def liquefaction_blocks(profile: Profile) -> Iterator[Block]:
    """PL and Dcy of a log on its own."""
    found = liquefaction.at_usual_accelerations(profile)
    yield Table(
        (
            Text("地表面加速度 (m/s²)", "Acceleration (m/s²)"),
            "PL",
            Text("危険度", "Risk"),
            "Dcy (cm)",
            Text("液状化の程度", "Degree"),
        ),
        [
            (
                Fixed(one.sheet["α_max"], 1),
                Fixed(one.potential, 1),
                liquefaction.risk_of(one.potential),
                Fixed(one.displacement_cm(), 1),
                liquefaction.degree_of(one.displacement_cm()),
            )
            for one in found
        ],
    )
    yield Paragraph(_AS_LOGGED.then(_UNJUDGED) if found[0].unjudged else _AS_LOGGED, "aside")


def spt_table(profile: Profile) -> Table:
    return Table(
        (
            Text("開始深度 (m)", "Test from (m)"),
            Text("打撃回数", "Blows"),
            Text("貫入量 (mm)", "Penetration (mm)"),
            Text("N 値", "N"),
        ),
        [
            (Fixed(test.depth_m, 2), test.blows, test.penetration_mm, Fixed(test.n, 1))
            for test in profile.tests
        ],
    )


def log_blocks(file: str, log: BoringLog) -> Iterator[Block]:
    """A log as it was read, for the terminal."""
    yield Heading(1, f"{log.name} ({file})" if log.name else file)
    if log.soil_tests:
        yield Paragraph(Text("土質試験：", "Soil tests: ") + str(log.soil_tests))
    yield from layer_blocks(log.profile)
    if log.profile.tests:
        yield Heading(2, Text("標準貫入試験", "Standard penetration tests"))
        yield spt_table(log.profile)
        yield Heading(2, Text("液状化", "Liquefaction"))
        yield from liquefaction_blocks(log.profile)
    if log.warnings:
        yield Heading(2, Text("注意", "Warnings"))
        yield Bullets(log.warnings)
    yield Paragraph("")

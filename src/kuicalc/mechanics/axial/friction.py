"""Shaft friction, zone by zone."""

from collections.abc import Sequence
from typing import NamedTuple

from kuicalc.core.formula import Citation, Formula, Sheet
from kuicalc.core.formula.sheet import Cell
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.works import UPLIFT
from kuicalc.mechanics.ground import estimates
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M
from kuicalc.mechanics.ground.site import Ground

SAND_MEAN = Formula(
    "N_s = min(ΣNL / L_s, N_smax)", "", Text("砂質土の平均 N 値", "Mean N of the sand"), UPLIFT.at("§4.2")
)
CLAY_MEAN = Formula(
    "q_u = min(ΣqL / L_c, q_umax)",
    "kN/m²",
    Text("粘性土の平均一軸圧縮強さ", "Mean unconfined strength of the clay"),
    UPLIFT.at("§4.2"),
)
SAND_FRICTION = Text("砂質土の周面摩擦力度", "Unit friction in sand")
CLAY_FRICTION = Text("粘性土の周面摩擦力度", "Unit friction in clay")
ZONE_FRICTION = Text("区間の周面摩擦力", "Friction of the zone")
PLAIN_SUM = Formula("R_f = (f_s * L_s + f_c * L_c) * π * D", "kN", ZONE_FRICTION, UPLIFT.at("(5), (6)"))


class Zone(NamedTuple):
    """A length of pile with one diameter, kind of segment and enlargement."""

    top_m: float
    bottom_m: float
    diameter_mm: float
    kind: str
    is_nodular: bool
    enlargement: float = 1.0


class Rule(NamedTuple):
    """Formulas for f_s from N_s, for f_c from q_u, and for the zone's force from both."""

    sand: Formula
    clay: Formula
    force: Formula = PLAIN_SUM


class Limits(NamedTuple):
    """The range of N and qu that counts. Weaker layers are left out. The cap is on the mean, or with `caps_each` on each value."""

    least_n: float = 1
    highest_n: float = 30
    least_qu_kpa: float = 10
    highest_qu_kpa: float = 200
    caps_each: bool = False


class Share(NamedTuple):
    """The part of a resistance that is spread evenly over a range of depth."""

    top_m: float
    bottom_m: float
    force_kn: float


class Part(NamedTuple):
    """A length of ground that gives friction."""

    top_m: float
    bottom_m: float
    is_clay: bool
    value: float  # N, or qu of a clay

    @property
    def length_m(self) -> float:
        return self.bottom_m - self.top_m


def enter_caps(sheet: Sheet, limits: Limits, citation: Citation) -> None:
    if limits.caps_each:
        sheet.remark(
            Text(
                "N 値と qu は、平均する前に各層で上限を適用する。",
                "Each N and qu is capped before the mean is taken.",
            )
        )
    sheet.given(
        "N_smax", limits.highest_n, "", Text("砂質土の平均 N 値の上限", "Cap on the sand's mean N"), citation
    )
    sheet.given(
        "q_umax",
        limits.highest_qu_kpa,
        "kN/m²",
        Text("平均一軸圧縮強さの上限", "Cap on the clay's mean qu"),
        citation,
    )


def shaft_friction(
    sheet: Sheet,
    ground: Ground,
    zones: Sequence[tuple[Zone, Rule]],
    limits: Limits,
    citation: Citation,
    reach_m: float,
) -> list[Share]:
    """Enter R_f, the friction of the whole shaft, and return where it acts. The pile loads the ground to `reach_m`."""
    enter_caps(sheet, limits, citation)
    shares: list[Share] = []
    symbols = []
    for number, (zone, rule) in enumerate(zones, 1):
        span = Text(f"GL-{zone.top_m:g}～{zone.bottom_m:g} m", f"{zone.top_m:g} to {zone.bottom_m:g} m")
        sheet.heading(Text(f"周面摩擦 区間 {number}", f"Friction, zone {number}").aside(span))
        if parts := counted_parts(sheet, ground, zone[:2], limits, reach_m):
            symbols.append(f"R_f{number}")
            shares += _zone_friction(sheet, zone, rule, parts, symbols[-1])
    sheet.heading(Text("合計", "Total"))
    sheet.total("R_f", symbols, "kN", Text("周面摩擦力", "Shaft friction"), citation)
    return shares


def counted_parts(
    sheet: Sheet, ground: Ground, span_m: tuple[float, float], limits: Limits, reach_m: float
) -> list[Part]:
    """The parts of a length of shaft that give friction. Every part is listed on the sheet."""
    parts = []
    rows: list[tuple[Cell, ...]] = []
    lost_to_m, first_step = ground.liquefied_to_m(reach_m), len(sheet.steps)
    for top, bottom, layer, liquefies in ground.between(*span_m):
        is_clay = layer.soil == "clay"
        value = Text("液状化", "liquefies") if liquefies else _friction_value(sheet, layer, limits)
        if not isinstance(value, Text) and top < lost_to_m - SAME_DEPTH_M:
            value = Text("液状化層の上", "above liquefied ground")
            sheet.warn(_crust_is_lost(ground, lost_to_m))
        if isinstance(value, Text):
            rows.append(
                (layer.title, top, bottom, None, None, None, Text("算入しない：", "left out: ") + value)
            )
        else:
            ground.require_judged(top, span_m[1])
            if limits.caps_each:
                value = min(value, limits.highest_qu_kpa if is_clay else limits.highest_n)
            parts.append(Part(top, bottom, is_clay, value))
            note = Text("qu は推定値", "qu estimated") if is_clay and layer.qu_kpa is None else ""
            rows.append(
                (layer.title, top, bottom, bottom - top, *((None, value) if is_clay else (value, None)), note)
            )
    sheet.steps[first_step:] = dict.fromkeys(sheet.steps[first_step:])  # a stratum's slices repeat its notes
    headers = (
        Text("層", "Layer"),
        Text("上端 (m)", "Top (m)"),
        Text("下端 (m)", "Bottom (m)"),
        "L (m)",
        "N",
        "qu (kN/m²)",
    )
    sheet.listing((*headers, Text("備考", "Remark")), rows)
    return parts


def _crust_is_lost(ground: Ground, depth_m: float) -> Message:
    assert ground.liquefaction is not None
    cause, shaking = ground.liquefaction.cause_at(depth_m), f"{ground.liquefaction.sheet['α_max']:g} m/s²"
    return cause + Message(
        "friction-lost-above",
        f"が {shaking} で液状化するため、GL-{depth_m:.2f} m より上の周面摩擦を算入していません。"
        "液状化しないと判断できる場合は、その層（can_liquefy = false）か試験の深度（non_liquefying_tests_m）を判定の対象から除きます。",
        f" liquefies at {shaking}, so no friction is counted above {depth_m:.2f} m. If you judge that it does not, "
        "give the layer can_liquefy = false, or name the test in the boring's non_liquefying_tests_m.",
        keys=("can_liquefy", "non_liquefying_tests_m"),
        depth_m=depth_m,
        acceleration_m_s2=ground.liquefaction.sheet["α_max"],
        **ground.liquefaction.layer_above(depth_m).values,
    )


def _friction_value(sheet: Sheet, layer: Layer, limits: Limits) -> float | Text:
    """The layer's N or qu, or the reason that it gives no friction."""
    if not layer.friction:
        return Text("入力による", "by the user")
    estimates.require_class(layer)
    if layer.soil == "fill":
        return Text("盛土", "fill")
    if layer.bears_nothing:
        return Text("空洞", "cavity") if layer.is_cavity else Text("高有機質土", "peat")
    if layer.soil == "unknown":
        sheet.warn(
            layer.label
            + Message(
                "soil-unknown",
                "は土質区分が不明のため、周面摩擦を算入していません。",
                " is of unknown class, and gives no friction.",
                **layer.values,
            )
        )
        return Text("土質不明", "unknown soil")
    if layer.soil == "clay":
        value, least, symbol = estimates.strength_kpa(sheet, layer, layer.n), limits.least_qu_kpa, "qu"
    else:
        value, least, symbol = layer.n, limits.least_n, "N"
    if value is None:
        sheet.warn(
            layer.label
            + Message(
                "layer-untested",
                "には試験値がないため、周面摩擦を算入していません。",
                " has no test value, and gives no friction.",
                **layer.values,
            )
        )
        return Text("試験値なし", "no test")
    return value if value >= least else Text(*[f"{symbol} < {least:g}"] * 2)


def _zone_friction(sheet: Sheet, zone: Zone, rule: Rule, parts: list[Part], symbol: str) -> list[Share]:
    diameter = Text("節部径", "Node diameter") if zone.is_nodular else Text("杭径", "Pile diameter")
    sheet.given("D", zone.diameter_mm / 1e3, "m", diameter)
    if zone.is_nodular:
        sheet.given("ω", zone.enlargement, "", Text("この区間の拡大比", "Enlargement ratio in this zone"))
    sand, clay = ([part for part in parts if part.is_clay == is_clay] for is_clay in (False, True))
    sheet.given("L_s", sum(part.length_m for part in sand), "m", Text("砂質土に接する長さ", "Length in sand"))
    sheet.given("L_c", sum(part.length_m for part in clay), "m", Text("粘性土に接する長さ", "Length in clay"))
    for group, product, unit, mean, friction in (
        (sand, "ΣNL", "m", SAND_MEAN, rule.sand),
        (clay, "ΣqL", "kN/m", CLAY_MEAN, rule.clay),
    ):
        if group:
            sheet.given(
                product,
                sum(part.value * part.length_m for part in group),
                unit,
                Text("上表の積の合計", "Sum of products, from the table"),
            )
            sheet.calculate(mean, friction)
        else:
            sheet.values[friction.symbol] = 0.0
    sheet.calculate(rule.force.applied(symbol, rule.force.name))
    return _spread(sheet, sand, rule.sand, "N_s", rule.force(**sheet.values | {"L_c": 0.0})) + _spread(
        sheet, clay, rule.clay, "q_u", rule.force(**sheet.values | {"L_s": 0.0})
    )


def _spread(
    sheet: Sheet, parts: list[Part], friction: Formula, soil_symbol: str, force_kn: float
) -> list[Share]:
    """Share a zone's force among its layers by each one's own unit friction."""
    weights = [friction(**sheet.values | {soil_symbol: part.value}) * part.length_m for part in parts]
    return [
        Share(part.top_m, part.bottom_m, force_kn * weight / sum(weights))
        for part, weight in zip(parts, weights, strict=True)
        if weight
    ]

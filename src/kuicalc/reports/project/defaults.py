"""Every optional key that a project leaves out, with what took its place."""

from collections.abc import Iterable, Iterator

from kuicalc.core.schema import Model
from kuicalc.core.text import Text, as_text, listed, texts_from
from kuicalc.design.foundation.levels import MOST_OF_THE_LOAD
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Table, as_words
from kuicalc.reports.layout import grouped
from kuicalc.reports.settings import label_of, settings_of

_Row = tuple[Text, Text, Text]
# Keys whose default is a rule and not one value. `table.key` comes before the bare key.
RULES = texts_from("""
aspect_ratio | 4 以下 | 4 or less
cause | 荷重の表のとおり | as in the table of cases
base | 加算しない（軸力も水平力も長期を含む値） | none: the forces and the shear hold the long term's
includes_eccentricity | 付加軸力を含むケースでは含む | included where the beams' forces are
surface_acceleration_m_s2 | 荷重の表のとおり | as in the table of cases
ground_displacement | なし | none
p_delta | 終局時と、地盤に支えられない杭があるケース | in ultimate cases, and where a pile lacks support
tip | ピン（地盤が保持できなければ自由） | pinned, or free if the ground cannot hold it
element_length_m | 杭径の 1/6（0.025～0.1） | D/6, within 0.025 to 0.1
weight_kn | 杭体から計算 | from the segments
plug_ratio | 閉端 | a closed end
fixity | 鉄筋のある鋼管・SC 杭は接合部の剛性、他は固定 | the joint's spring for steel and SC with bars, else fixed
ring_thickness_mm | 標準寸法 | the usual size
anchorage_length_mm | キャップの高さ－埋込み長 | cap height less embedment
bar_weld_length_mm | 埋込み長 | the embedment
modular_ratio | Fc による | by Fc
yield_mpa | 材質の F 値 | the grade's F
wing.weld_leg_mm | 完全溶込み溶接 | a full-penetration weld
least_entry_m | 杭径 | one diameter
max_depth_m | 制限なし | no limit
construction | 杭体と翼の有無による | by the body, and whether there is a wing
through_m | 長期軸力の重心 | the centre of the long-term loads
construction_offset_mm | 基礎梁があれば慣用値、なければ範囲外 | the usual one with beams, and else left to them
soil_on_cap_m | 地表面まで（地下室・ピットがありうれば不利側のみ） | to the ground level; under a possible basement or pit, only if it harms
settling | 軟弱層の厚さで判定 | screened by the soft ground's thickness
new_fill_m | 孔口から設計 GL まで（わずかな差と柱状図の盛土を除く） | any real gap above the collar, and no fill in the log
disturbed | 乱れなし（指定した層を除く） | not disturbed, unless a layer says so
fines_percent | 値のない砂質土・礫質土は 0%、粘性土は液状化判定の対象外 | 0 % where sand has none; a clay with none is not judged
friction | 各層で算入（指定した層を除く） | counted, unless a layer says otherwise
can_liquefy | 土質と細粒分含有率による（指定した層を除く） | by soil and fines, unless a layer says otherwise
acts_as | 土質による（指定した層を除く） | by the soil, unless a layer says otherwise
qu_kpa | 値のない層は N 値から推定 | from N, where a layer has none
e0_kpa | 値のない層は N 値から推定 | from N, where a layer has none
friction_angle_deg | 値のない層は N 値から推定 | from N, where a layer has none
kh_kn_m3 | 値のない層は E0 から算定 | from E0, where a layer has none
""")
_OF_CAPS = texts_from("""
piles_mm | 標準配置 | the usual layout
width_x_mm | 杭の配置と杭頭の入力値による | from the layout and the head's width
width_y_mm | 杭の配置と杭頭の入力値による | from the layout and the head's width
height_mm | 杭頭の入力値 | the head's
fc_mpa | 杭頭の入力値 | the head's
soil_on_cap_m | 基礎全体の指定による | as for the whole foundation
bar_level_mm | 杭頂の 100 mm 上 | 100 mm over the pile's end
""")
_BUILDING_DEPTH = (
    Text("段差がある場合の建物の基礎深さ", "The building's depth, where heads are stepped"),
    Text(
        f"長期軸力の {MOST_OF_THE_LOAD:.0%} を受ける支点が達する深さ",
        f"that reached by supports with {MOST_OF_THE_LOAD:.0%} of the long-term load",
    ),
)
_OF_LAYERS = (
    "friction",
    "can_liquefy",
    "fines_percent",
    "disturbed",
    "acts_as",
    "qu_kpa",
    "e0_kpa",
    "friction_angle_deg",
    "kh_kn_m3",
)
_NOT_IN_THE_LONG_TERM = ("cause", "base", "surface_acceleration_m_s2", "ground_displacement")


def defaults_table(outcome: Outcome) -> Table:
    """The defaults of the whole project. Those of a pile type are with its details."""
    alike = grouped(_defaults(outcome), lambda row: row[1:])
    rows = [(listed(dict.fromkeys(row[0] for row in group)), *key) for key, group in alike.items()]
    return Table(
        (Text("対象", "Of"), Text("項目", "Item"), Text("既定値", "Default")), rows, shares=(20, 36, 44)
    )


def _defaults(outcome: Outcome) -> Iterator[_Row]:
    project = outcome.project

    def by_rule(key: str, group: str, names: Iterable[str]) -> Iterator[_Row]:
        if names := list(names):
            yield label_of(group) + " " + listed(names), label_of(key), RULES[key]

    if project.aspect_ratio is None:
        yield Text("建物", "Building"), label_of("aspect_ratio"), RULES["aspect_ratio"]
    yield from _rows(project.lateral, label_of("lateral"))
    cases = project.cases.items()
    if names := [name for name, case in cases if "shear_kn" not in case.model_fields_set]:
        yield label_of("case") + " " + listed(names), label_of("shear_kn"), as_text("0 kN")
    for key in _NOT_IN_THE_LONG_TERM:
        yield from by_rule(
            key, "case", (name for name, c in cases if c.term != "long" and not getattr(c, key))
        )
    if project.is_laid_out or project.plan.foundation.add_cap_weight:
        yield from _rows(project.plan.foundation, Text("基礎", "Foundation"))
    if len({footing.depth_m for footing in outcome.foundation.footings.values()}) > 1:
        yield Text("基礎", "Foundation"), *_BUILDING_DEPTH
    for name, cap in project.plan.caps.items():
        yield from _rows(cap, label_of("cap") + f" {name}", _OF_CAPS)
    yield from by_rule(
        "includes_eccentricity",
        "case",
        (name for name, c in cases if c.includes_beam_forces and c.includes_eccentricity is None),
    )
    if project.has_plan:
        yield from by_rule(
            "through_m", "case", (name for name, c in cases if c.is_lateral and not c.through_m)
        )
    yield from by_rule(
        "settling", "boring", (name for name, one in project.borings.items() if one.settling is None)
    )
    yield from by_rule(
        "new_fill_m", "boring", (name for name, one in project.borings.items() if one.new_fill_m is None)
    )
    yield from ((label_of("layers"), label_of(key), RULES[key]) for key in _OF_LAYERS)


def _rows(model: Model, owner: Text, rules: dict[str, Text] = RULES) -> Iterator[_Row]:
    for setting in settings_of(model, rules=rules):
        if setting.is_default:
            yield owner, setting.label, as_words(setting.value) + f" {setting.unit}".rstrip()

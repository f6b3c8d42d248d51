"""What each key of an input or a result is called in words, and the unit that its name carries."""

from kuicalc.core.text import texts_from

# Longer endings first: `_knm_rad` before `_rad`.
_UNITS = {
    "_knm_rad": "kN·m/rad", "_kn_m3": "kN/m³", "_m_s2": "m/s²", "_n_mm": "N/mm", "_per_m": "1/m", "_knm2": "kN·m²",
    "_mm2": "mm²", "_knm": "kN·m", "_mpa": "N/mm²", "_kpa": "kN/m²", "_rad": "rad", "_deg": "°", "_percent": "%",
    "_m2": "m²", "_m_s": "m/s", "_cm": "cm", "_mm": "mm", "_kn": "kN", "_m": "m",
}  # fmt: skip


def unit_of(key: str) -> str:
    if key == "per_m":
        return ""
    return next((unit for ending, unit in _UNITS.items() if key.endswith(ending)), "")


_TABLE = """
format | ファイル形式の版（1） | the file format's version, 1
title | 件名 | title
language | 言語 | language
loads | 軸力表のファイル | the file of axial forces
loads_sheet | 軸力表のシート | the sheet of the loads
loads_range | 軸力表のセル範囲（見出しを含む） | the range of the loads, with their header
loads_unit | 軸力表の単位 | the unit of the loads
imported | 取り込みの記録のファイル（自動で設定） | the record of imports, which an import sets
layers_sheet | 地層の表のシート | the sheet of the layers
layers_range | 地層の表のセル範囲（見出しを含む） | the range of the layers, with their header
layers_unit | 地層の表の単位 | the units of the layers
aspect_ratio | 塔状比（高さ／幅） | building height over width
cases | 荷重ケース | load cases
lateral | 水平解析の設定 | lateral analysis
borings | ボーリング | borings
piles | 杭 | pile types
coefficients | 係数 | coefficients
accepted | 設計者の判断 | accepted by the engineer
check | 検定名 | check
reason | 理由 | reason
supports | 支点 | supports
term | 荷重の区分 | load term
cause | 荷重の種類 | cause of the load
base | 軸力を加算するケース | case whose axial forces are added
shear_kn | 水平力 | shear
surface_acceleration_m_s2 | 地表面加速度（液状化判定用） | surface acceleration, for liquefaction
soil | 土質区分／地盤ばね | soil class, or kind of soil spring
ground_displacement | 地盤変位 | ground displacement
displacement_mm | 変位 | displacement
max_displacement_mm | 増分解析の変位の上限 | furthest displacement of the pushover
py_table | p–y 関係 | p–y table
splice | 継手 | splice
long | 長期 | long term
short | 短期 | short term
ultimate | 終局 | ultimate
tension_kn | 引張力 | tension
steel_wall_mm | 鋼管の板厚 | wall of the steel pipe
p_delta | P-Δ 効果 | P-Δ effect
tip | 杭先端の支持条件 | support at the tip
element_length_m | 要素の長さ | element length
log | 柱状図（XML、フォルダ、zip） | boring log: XML, folder or zip
hole | 孔名（フォルダ・zip 内） | which hole of a folder or zip
note | 備考 | note
case | ケース | case
soil_tests | 土質試験結果の XML ファイル | soil test list, XML
soil_tests_hole | 土質試験結果の地点名 | hole name in the soil test list
layers | 地層 | layers
overrides | 地層の上書き | overrides of layers
settling | 地盤沈下の有無 | whether the ground is settling
non_liquefying_tests_m | 液状化しないとする試験の開始深度 | depths of the tests that are ruled not to liquefy
settling_depth_m | 沈下する層の下端深度 | depth to which the ground settles
bedrock_depth_m | 工学的基盤の深さ | depth of the engineering bedrock
cc | 圧縮指数 | compression index
void_ratio | 間隙比 | void ratio
pc_kpa | 圧密降伏応力 | consolidation yield stress
disturbed | 圧密試験の試料の乱れ | whether its sample was disturbed
new_fill_m | 新しい盛土の厚さ | thickness of new fill
vs_m_s | S 波速度 | shear wave speed
zone_factor | 地域係数 Z（地盤変位用） | zone factor Z, for the ground's displacement
ground_share | 地盤変位に乗じる係数 | factor on the ground's displacement
ground_motion | 地震動を設定する位置 | where the earthquake is defined
corroded_stiffness | 曲げ剛性に腐食しろを考慮 | whether corrosion lowers the bending stiffness
ground_level_m | 設計 GL の標高 | elevation of the design's ground level
collar_level_m | 孔口標高 | elevation of the collar
x_m | X 座標 | X
y_m | Y 座標 | Y
cap | パイルキャップ | cap
caps | パイルキャップ | caps
angle_deg | キャップの回転角 | turn of the cap
tied | ボーリング限定 | tied to its boring
direction_deg | 加力方向（+X が 0、+Y が 90） | direction: 0 is +X, 90 is +Y
through_m | 水平力の作用点 | point that the shear passes through
foundation_seismic_factor | 基礎部分の水平震度 | seismic coefficient of the foundation
includes_beam_forces | 軸力は基礎梁の付加軸力を含む | whether the forces include what the beams add
includes_eccentricity | 軸力は基礎の偏心による付加軸力を含む | whether the forces include what eccentric footings add
foundation | 基礎の荷重と施工誤差 | the foundation's own loads and tolerance
add_cap_weight | キャップと上載土の重量を加算 | whether to add the weight of the cap and its soil
soil_on_cap_m | キャップの上載土の厚さ | thickness of the soil on a cap
foundation_weight_kn | 基礎部分の地震用重量 | seismic weight of the foundation
building_height_m | 地上部分の高さ | height above the ground
embedded_depth_m | 基礎の根入れ深さ | depth of the foundation's embedment
construction_offset_mm | 見込む施工誤差 | construction offset to allow for
piles_mm | 杭の位置（柱心から） | places of the piles, from the column
width_x_mm | X 方向の幅 | width along x
width_y_mm | Y 方向の幅 | width along y
centre_mm | キャップの中心（柱心から） | centre of the cap, from the column
height_mm | 高さ | height
column_mm | 柱の寸法 | sides of the column
bars_x | X 方向の下端筋 | bottom bars along x
bars_y | Y 方向の下端筋 | bottom bars along y
top_bars_x | X 方向の上端筋 | top bars along x
top_bars_y | Y 方向の上端筋 | top bars along y
bar_level_mm | 下端から下端筋の重心まで | from the underside to the bottom bars
beams | 基礎梁 | foundation beams
from | 始端の支点 | support at its start
to | 終端の支点 | support at its end
width_mm | 梁幅 | width
depth_mm | 梁せい | depth
lever_mm | 高い方のキャップ下端から梁心まで | from the higher cap's underside to its axis
grid | 通り芯 | grid lines
moments | 柱脚の曲げモーメント | column moments
mx_knm | Mx（+Y 側を押す向きが正） | Mx, positive if it pushes +Y down
my_knm | My（+X 側を押す向きが正） | My, positive if it pushes +X down
offsets | 実測の杭の偏心 | measured offsets
pile_number | キャップ内の杭の番号 | number of the pile in its cap
dx_mm | X 方向のずれ | offset along X
dy_mm | Y 方向のずれ | offset along Y
can_liquefy | 液状化判定の対象 | whether it can liquefy
rock_as | 岩の扱い | class that rock takes
water_depth_m | 地下水位 | depth of the water table
layer | 層の番号 | layer number
bottom_m | 下端深度 | depth of the bottom
name | 名称 | name
n | N 値 | N
qu_kpa | 一軸圧縮強さ | unconfined strength
fines_percent | 細粒分含有率 | fines content
unit_weight_kn_m3 | 単位体積重量 | unit weight
friction_angle_deg | 内部摩擦角 | friction angle
e0_kpa | 変形係数 | soil modulus
kh_kn_m3 | 水平地盤反力係数 | subgrade modulus
acts_as | 地盤ばねの種別 | class for the springs
friction | 周面摩擦の算入 | whether it gives friction
support | 支点の符号 | support
boring | ボーリング | boring
pile | 杭符号 | pile type
count | 杭本数 | number of piles
method | 工法 | pile method
head_depth_m | 杭頭の深さ（パイルキャップ下端） | depth of the cap's underside
segments | 杭体の構成 | segments
head | 杭頭 | head
corrosion_mm | 腐食しろ | corrosion allowance
spacing_mm | 杭間隔 | pile spacing
weight_kn | 杭の有効自重 | buoyant weight
rules | 支持力・引抜き抵抗の算定規準 | rules for bearing and uplift
catalog | 工法・製品のファイル | the file of methods and products
methods | 認定工法 | certified methods
product | 製品名（工法・製品のファイル） | product, in the catalogue
number | 認定・評定の番号 | the certificate's number
caps_each | 上限を平均する前に各層で適用 | whether each N and qu is capped before the mean
push_window_below | 先端 N 値の平均範囲（下方のみ別の場合） | tip window below, if it differs
min_depth_m | 最小施工深さ | least tip depth
max_diameter_mm | 最大杭径 | greatest pile diameter
wing_long_kn | 翼の長期許容耐力 | the wing's capacity, long term
wing_short_kn | 翼の短期許容耐力 | the wing's capacity, short term
push_long_kn | 長期許容支持力 | allowable push, long term
push_short_kn | 短期許容支持力 | allowable push, short term
push_ultimate_kn | 極限支持力 | ultimate push
pull_long_kn | 長期許容引抜き抵抗 | allowable pull, long term
pull_short_kn | 短期許容引抜き抵抗 | allowable pull, short term
pull_ultimate_kn | 極限引抜き抵抗 | ultimate pull
allows_for_liquefaction | 許容値は液状化を考慮済み | whether the given loads allow for liquefaction
construction | 施工法 | how the pile is installed
base_diameter_mm | 根固め部・拡底部の径 | diameter of the grouted or belled base
tip_area_m2 | 先端有効断面積 | effective tip area
pull_area_m2 | 引抜き方向の先端有効断面積 | effective tip area in uplift
bell_diameter_mm | 拡底部の施工径 | diameter of the bell, as built
bell_slope_deg | 拡底部の傾斜角 | slope of the bell
bell_upright_mm | 拡底部の立上り高さ | upright foot of the bell
net_weight | 自重から排土重量を差し引く | whether the soil displaced is taken off the weight
certified | 杭体の認定耐力 | certified capacities
compression_kn | 圧縮力 | compression
hoops | 帯筋 | hoops
hoop_grade | 帯筋の種類 | grade of the hoops
concreting | コンクリートの打設条件 | how the concrete is placed
plug_ratio | 先端閉塞率 | plug ratio
certificate | 認定の係数 | the certificate's coefficients
wing | 先端翼 | wing
alpha | 先端支持力係数 α | tip coefficient α
beta | 砂質土の周面摩擦力係数 β | friction coefficient β, sand
gamma | 粘性土の周面摩擦力係数 γ | friction coefficient γ, clay
kappa | 引抜きの先端抵抗係数 κ | uplift tip coefficient κ
lambda | 引抜きの摩擦係数 λ（砂質土） | uplift coefficient λ, sand
mu | 引抜きの摩擦係数 μ（粘性土） | uplift coefficient μ, clay
tip_n_min | 先端 N 値の下限 | least N at the tip
tip_n_max | 先端 N 値の上限 | cap on N at the tip
sand_n_min | 摩擦を算入する N 値の下限 | least N that gives friction
sand_n_max | 砂質土の平均 N 値の上限 | cap on the sand's mean N
qu_min_kpa | 摩擦を算入する qu の下限 | least qu that gives friction
qu_max_kpa | 平均 qu の上限 | cap on the mean qu
push_window | 先端 N 値の平均範囲（上下、翼径の倍数） | tip window each side, in wing diameters
pull_window | 引抜き時の平均範囲（上方、翼径の倍数） | uplift window above, in wing diameters
frictionless_tip_m | 摩擦を算入しない先端部の長さ | length at the tip with no friction
least_entry_m | 支持層への必要根入れ長さ | least entry into the bearing layer
max_depth_m | 最大施工深さ | greatest tip depth
tip_soils | 適用できる先端地盤 | soils allowed at the tip
attachment | 翼の取付け形式 | how the wing is attached
thickness_mm | 板厚 | thickness
reaction | 地盤反力の分布 | shape of the ground's reaction
criterion | 検定に用いる応力度 | stress that is checked
raise_limit | 許容応力度の 1.5/1.3 倍の割増し | increase of the limit by 1.5/1.3
enlarged_diameter_mm | 拡大掘削径 | enlarged diameter
enlarged_length_m | 拡大掘削部の長さ | enlarged length
grout | 杭周充填液 | grout
unbonded_tip_m | 引抜きで摩擦を算入しない先端部の長さ | length at the tip with no uplift friction
kind | 杭体の種類 | kind of segment
length_m | 長さ | length
diameter_mm | 径 | diameter
node_diameter_mm | 節部径 | node diameter
wall_mm | 厚さ | wall thickness
grade | 材質・種別 | grade
yield_mpa | 基準強度 | design strength
pc_area_mm2 | PC 鋼材の断面積 | area of the PC steel
pc_circle_mm | PC 鋼材の配置直径 | circle of the PC steel
prestress_mpa | 有効プレストレス | effective prestress
compression_long_mpa | 長期許容圧縮応力度 | long-term allowable compression
compression_short_mpa | 短期許容圧縮応力度 | short-term allowable compression
connection | 接合方式 | connection
fixity | 杭頭の固定条件・固定度 | head fixity
embedment_mm | 埋込み長 | embedment
cap_width_mm | パイルキャップの幅（杭 1 本あたり） | cap width for one pile
cap_height_mm | パイルキャップの高さ | cap height
fc_mpa | コンクリートの設計基準強度 | concrete strength
inner_rings | 内面ずれ止めの段数 | number of inner rings
outer_rings | 外面ずれ止めの段数 | number of outer rings
ring_thickness_mm | ずれ止めの厚さ | ring thickness
outer_ring_offset_mm | 杭頂から最下段の外面ずれ止めまでの距離 | pipe end to the lowest outer ring
weld_leg_mm | 溶接脚長 | weld leg
weld_strength_mpa | 溶接材の強度 | weld strength
infill_length_mm | 中詰めコンクリート長 | infill length
bars | 鉄筋 | bars
bar_circle_mm | 鉄筋配置径 | circle of the bars
inner_bars | 内側の鉄筋 | inner bars
inner_bar_circle_mm | 内側の鉄筋配置径 | circle of the inner bars
bar_grade | 鉄筋の種類 | grade of the bars
anchorage_length_mm | 鉄筋の定着長さ | anchorage length of the bars
bar_weld_length_mm | 鉄筋の溶接長さ | length of the bars' welds
modular_ratio | ヤング係数比 | modular ratio
axial_kn | 軸力（圧縮が正） | axial force, compression positive
moment_knm | 曲げモーメント | moment
bar_yield_mpa | 鉄筋の降伏点 | yield stress of the bars
bar_modulus_mpa | 鉄筋のヤング係数 | Young's modulus of the bars
length_mm | 載荷点までの距離（せん断スパン） | length to the load (shear span)
section_diameter_mm | 断面の直径 | diameter of the section
steel_yield_mpa | 鋼管の降伏応力度 | yield stress of the pipe
steel_modulus_mpa | 鋼管のヤング係数 | Young's modulus of the pipe
wing_diameter_mm | 翼径 | wing diameter
wing_thickness_mm | 翼の板厚 | wing thickness
load_kn | 荷重（引抜きは負） | load, negative in uplift
enlargement_ratio | 拡大比 ω | enlargement ratio ω
sand_length_m | 砂質土に接する長さ | length in sand
sand_n | 砂質土の平均 N 値 | mean N of the sand
clay_length_m | 粘性土に接する長さ | length in clay
load_test_kn | 引抜き試験による周面摩擦力 | shaft friction from an uplift test
depth_m | 深さ | depth
stress_share | 上載圧に加わる摩擦の割合 α | share α of friction that adds to the overburden
bending_stiffness_knm2 | 曲げ剛性 EI | bending stiffness EI
k_theta_knm_rad | 回転剛性 Kθ | rotational stiffness Kθ
rotation_rad | 回転角 | rotation
spread_area_mm2 | 受圧面積 A0 | spread area A0
r_bt_kn | 杭頂部支圧耐力 Rbt | bearing of the pipe end, Rbt
r_bi_kn | 内面ずれ止め支圧耐力 Rbi | bearing of the inner rings, Rbi
r_bo_kn | 外面ずれ止め支圧耐力 Rbo | bearing of the outer rings, Rbo
r_bpc_kn | 閉塞断面支圧耐力 Rbpc | bearing of the plugged section, Rbpc
allowable_long_kn | 長期許容耐力 | allowable load, long term
allowable_short_kn | 短期許容耐力 | allowable load, short term
weld_long_kn | 溶接部の長期許容耐力 | allowable load of the welds, long term
weld_short_kn | 溶接部の短期許容耐力 | allowable load of the welds, short term
my_knm | 降伏曲げモーメント My | yield moment My
mu_knm | 終局曲げモーメント Mu | ultimate moment Mu
theta_y_rad | 降伏回転角 θy | yield rotation θy
theta_limit_rad | 安全限界変形角 15θy | rotation limit 15θy
bond_length_mm | 付着長さ Ld | bond length Ld
k_e_n_mm | 杭体の水平剛性 Ke | lateral stiffness of the pipe, Ke
k_n_mm | 接合部を含む水平剛性 K | lateral stiffness with the joint, K
concrete_mpa | コンクリートの圧縮応力度 | stress in the concrete
bar_tension_mpa | 鉄筋の引張応力度 | tensile stress in the bars
bar_compression_mpa | 鉄筋の圧縮応力度 | compressive stress in the bars
ny_kn | 降伏軸力 Ny | yield axial force Ny
mpc_knm | 全塑性モーメント Mpc | plastic moment Mpc
cft_mu_knm | CFT の終局曲げ耐力 cftMu | plastic moment of the filled tube, cftMu
theta_pc_rad | 弾性限界変形角 θpc | elastic limit rotation θpc
theta_mmax_rad | 最大耐力時の変形角 θMmax | rotation at the peak, θMmax
theta_95_rad | 限界変形角 θ95 | rotation limit θ95
effective_area_mm2 | 先端有効断面積 | effective tip area
equivalent_lambda | 等価な変等分布の λ | equivalent stepped λ
apparent_alpha_ratio | 見掛けの α の倍率 | apparent α ratio
max_radial_stress_mpa | 半径方向の最大応力度 | largest radial stress
max_von_mises_mpa | 最大フォン・ミーゼス応力度 | largest von Mises stress
required_thickness_mm | 必要板厚 | required thickness
support_radius_mm | 支点の半径 c | radius of the support, c
moment_ratio | 等分布反力に対する軸鋼管位置のモーメント比 | moment at the pipe over that of a uniform reaction
push_friction_kn | 押込み方向の周面摩擦力 | friction in push
uplift_friction_kn | 引抜き方向の周面摩擦力 | friction in uplift
uplift_ultimate_kn | 極限引抜き抵抗 | ultimate uplift resistance
uplift_aij_kn | 引抜き摩擦（基礎指針 2001 の比率） | uplift friction by the 2001 AIJ ratios
uplift_notification_kn | 引抜き摩擦（告示第1113号） | uplift friction by Notification 1113
uplift_practice_kn | 引抜き摩擦（認定式の 0.8 倍） | uplift friction as 0.8 of the certified
pull_push_ratio | 押込みに対する引抜きの摩擦の比 | friction in pull over push
tip_n | 先端付近の平均 N 値 | mean N at the tip
tip_soil | 先端の土質 | soil at the tip
tip_kn | 先端抵抗 | force at the tip
aij_tip_kn | 極限先端支持力（基礎指針） | ultimate tip resistance by the AIJ
aij_friction_kn | 極限周面抵抗力（基礎指針） | ultimate friction by the AIJ
aij_ultimate_kn | 極限支持力（基礎指針） | ultimate resistance by the AIJ
aij_pull_short_kn | 損傷限界の引抜き抵抗（基礎指針） | short-term uplift by the AIJ
settlement_mm | 沈下量 | settlement
thickness_m | 層厚 | thickness of the layer
effective_stress_kpa | 有効上載圧 | effective vertical stress
added_stress_kpa | 増加応力 | added stress
settling_length_m | 杭頭から沈下する層の下端までの長さ La | length in the settling ground, La
buoyant_weight_kn_m3 | 有効単位体積重量 | buoyant unit weight
neutral_ratio | 中立点の深さの比 Ln/La | ratio Ln/La of the neutral point
drag_factor | 施工法と先端形状による係数 λ | factor λ for the way of installing
neutral_depth_m | 中立点の深さ | depth of the neutral point
drag_kn | 負の摩擦力 | negative friction
shear_long_kn | 長期許容せん断力 | allowable shear, long term
shear_short_kn | 短期許容せん断力 | allowable shear, short term
shear_ultimate_kn | 設計用の終局せん断耐力 | ultimate shear for design
arakawa_kn | 低減前の終局せん断耐力 | ultimate shear before its reductions
design_mu_knm | 設計用の終局曲げモーメント | ultimate moment for design
area_mm2 | 断面積 | section area
reduction | 局部座屈による低減係数 | reduction for local buckling
tension_long_kn | 長期許容引張耐力 | allowable tension, long term
tension_short_kn | 短期許容引張耐力 | allowable tension, short term
tension_ultimate_kn | 極限引張耐力 | ultimate tension
beta_per_m | 杭の特性値 β | characteristic value β
head_displacement_mm | 杭頭変位 | head displacement
concrete | コンクリートの材料モデル | concrete model
elastic_steel | 鋼材を弾性とする | whether the steel stays elastic
cone_fit | Drucker-Prager 円錐の合わせ方 | fit of the Drucker-Prager cone
dilation_angle_deg | ダイレイタンシー角 | dilation angle
cracking | ひび割れモデル | crack model
softening | 引張軟化 | softening in tension
shear_retention | せん断保持率 | shear retention
compaction | 空隙の圧壊 | collapse of the pores
averaging_mm | 拘束圧を平均する長さ | length over which the confining pressure is averaged
far_face | コンクリート底面の支持条件 | support of the concrete's far face
upper_wall_mm | 先端管より上の板厚 | wall above the tip tube
wall_capacity_kn | 翼取付け部の短期耐力（検定式） | short-term capacity of the junction, by the check's formula
crushing_ratio | 圧壊が始まる平均圧力／Fc | mean pressure at which pores collapse, over Fc
compaction_ratio | 圧壊後の体積硬化係数／Fc | bulk hardening after that, over Fc
contact_friction | 鋼とコンクリートの摩擦係数 | friction of steel on concrete
hoop_bars_percent | パイルキャップの周方向鉄筋比 | hoop bars in the cap
radial_bars_percent | パイルキャップの半径方向鉄筋比 | radial bars in the cap
mesh_scale | 要素寸法の倍率 | factor on the element size
steps | 最小の増分数 | least number of steps
ring_width_mm | ずれ止めの幅 | ring width
ring_pitch_mm | ずれ止めの間隔 | ring pitch
peak_kn | 最大荷重 | peak load
peak_displacement_mm | 最大荷重時の変位 | displacement at the peak
end_share | 鋼管端面の分担率 | share of the pipe's end
ring_share | ずれ止めの分担率 | share of the rings
friction_share | 摩擦の分担率 | share of friction
formula_kn | 評価式の終局耐力 | ultimate load by the formulas
formula_ratio | 最大荷重／評価式の終局耐力 | peak over the formulas' ultimate load
allowable_ratio | 最大荷重／短期許容耐力 | peak over the short-term allowable load
plate_stress_mpa | 薄板理論の最大応力度 | largest stress of the thin plate
pipe_stress_mpa | 軸鋼管の管壁の最大応力度 | largest stress in the pipe's wall
stress_ratio | 半径方向応力度の比（解析／薄板） | radial stress, solid over plate
plate_yield_kn | 薄板理論の降伏荷重 | yield load of the thin plate
yield_kn | 降伏荷重（剛性が 1/3 となる荷重） | yield load, at a third of the stiffness
yield_ratio | 降伏荷重の比（解析／薄板） | yield load, solid over plate
sizing | 杭の選定 | sizing
target_ratio | 目標とする検定比 | target ratio
max_types | 杭符号の数の上限 | most pile types
max_diameters | 杭径の種類の上限 | most diameters
pile_methods | 比較する工法 | methods to compare
keep_caps | パイルキャップの形状を変えない | keep the caps as drawn
allow_new_warnings | 新たな注意事項を許す | allow new warnings
shaft_diameter_mm | 製品が対応する軸径 | shaft that the product is for
group_cap_height_mm | 群杭のパイルキャップの高さ | height of a group's cap
cap_bars_percent | パイルキャップの下端筋比 | ratio of the cap's bottom bars
cap_top_bars_percent | パイルキャップの上端筋比 | ratio of the cap's top bars
only | 範囲を指定した項目だけを選定 | size only what has a range
products | 製品 | products
tip_depth_m | 先端深さ | tip depth
report | 計算書 | the report
job_number | 工事番号 | job number
firm | 設計事務所 | firm
engineer | 設計者 | engineer
chapter_prefix | 章番号の頭に付ける文字 | prefix of the chapter numbers
first_page | 最初のページ番号 | number of the first page
checked_against | 照合した文献 | checked against
loading | 荷重と水平力 | loads and shears
liquefaction | 液状化と地盤変位 | liquefaction and ground displacement
bearing | 支持力と引抜き抵抗 | bearing and uplift
negative_friction | 負の摩擦力 | negative friction
lateral_response | 水平抵抗 | lateral response
body | 杭体と継手 | body and splices
head_push_in | 杭頭の押込み耐力 | push-in of the head
head_joint | 杭頭接合部 | head joint
filled_head | 中詰めした杭頭部 | filled head
settlement | 沈下 | settlement
prices | 単価 | unit prices
steel_per_t | 鋼材 1 t の単価 | price of a tonne of steel
steel_490_per_t | 490 級鋼材 1 t の単価 | price of a tonne of grade 490
concrete_per_m3 | コンクリート 1 m³ の単価 | price of 1 m³ of concrete
pile_concrete_per_m3 | 杭体コンクリート 1 m³ の単価 | price of 1 m³ of pile concrete
grout_per_m3 | 根固め液 1 m³ の単価 | price of 1 m³ of grout
per_pile | 杭 1 本あたりの施工費 | price of installing a pile
per_splice | 継手 1 か所あたりの費用 | price of a splice
per_m | 杭 1 m あたりの施工費 | price of installing a metre
base_span_mm | 基部の鉛直変位計の間隔 | distance between the base's vertical gauges
base_slip_mm | 基部の水平変位 | slip of the base
base_rotation_rad | 基部の回転角 | rotation of the base
base_back_mm | 基部の浮上り（正載荷で引張となる側） | rise of the base, on the side that a positive load lifts
base_front_mm | 基部の浮上り（正載荷で圧縮となる側） | rise of the base, on the other side
control_displacement_mm | 制御変位（補正済み） | control displacement, already corrected
step | 載荷ステップ（ピークの表） | load step, in a table of peaks
cycle | サイクル（ピークの表） | cycle, in a table of peaks
ends_unloaded | 記録が除荷で終わる（ドリフトを補正） | whether the record ends unloaded, which gives its drift
repeat_percent | 同じステップとみなす振幅の差 | difference in amplitude within one step
direction | 載荷の方向（push、pull） | direction of loading, push or pull
tip_diameter_mm | 先端の径（翼径） | diameter at the tip, such as a wing's
tip_displacement_mm | 先端変位 | tip displacement
axial_stiffness_kn | 軸剛性 EA | axial stiffness EA
modulus_mpa | ヤング係数 | Young's modulus
dummy | ダミーゲージのひずみ（μ） | microstrain of a dummy gauge
stopped | 破壊前に中止 | whether the test stopped before failure
mmax_knm | 最大曲げモーメント | peak moment
test_kn | 最大荷重 | the test's largest load
friction_kpa | 周面摩擦力度 | unit friction
x | 横軸の値 | x
y | 縦軸の値 | y
warnings | 注意 | warnings
error | エラー | error
head_moment_knm | 杭頭曲げモーメント | head moment
"""

LABELS = texts_from(_TABLE)
# Other Japanese headers under which a table may have a key's column.
SYNONYMS = {"pile": "杭種", "bar_circle_mm": "配筋径", "inner_bar_circle_mm": "内側の配筋径"}

# The Japanese for the words that a key may be set to.
CHOICES = {
    "long": "長期", "short": "短期", "ultimate": "終局",
    "nonlinear": "非線形", "linear": "線形",
    "pinned": "ピン", "fixed": "固定", "free": "自由", "joint": "接合部の回転剛性による",
    "screw": "回転貫入杭", "nodular": "プレボーリング節杭", "driven": "打込み杭", "bored": "埋込み杭（セメントミルク工法）",
    "cast-in-place": "場所打ち杭", "certified": "認定工法", "pre-bored": "プレボーリング", "inner-bored": "中掘り", "screwed": "回転貫入",
    "notification": "告示・認定", "aij-2019": "基礎指針（2019）", "slurry": "水中・泥水中", "dry": "気中、または強度を試験で確認",
    "head-displacement": "杭頭変位で低減した線形", "auto": "自動計算", "surface": "地表面", "bedrock": "工学的基盤",
    "earthquake": "地震", "wind": "風", "other": "その他",
    "anchored": "鉄筋定着方式", "embedded": "埋込み方式",
    "end-plate": "先端の円板", "helical": "らせん翼", "slotted": "切込みに挿入",
    "radial": "半径方向応力度", "von-mises": "ミーゼス応力度",
    "standard": "標準型", "expansive": "膨張型",
    "calibrated": "押抜き試験で調整", "source": "原典", "energy": "破壊エネルギー", "rotating": "回転", "sliding": "滑り", "none": "なし",
    "compression": "三軸圧縮", "plane-strain": "平面ひずみ", "extension": "三軸伸張",
    "sand": "砂質土", "gravel": "礫質土", "clay": "粘性土", "peat": "高有機質土",
}  # fmt: skip

"""A line of help for each key of the forms. `table.key` comes before the bare key."""

from kuicalc.core.text import texts_from

HELP = texts_from("""
language | 次に開くときの画面と、コマンドの言語です。 | Of the command line, and of this page when it is next opened.
aspect_ratio | 4 を超える建物には終局時のケースが必要です。 | Over 4, an ultimate case is required.
term | 安全率と許容応力度が決まります。 | Sets the safety factors and allowable stresses.
cases.shear_kn | 全杭の合計。剛性に応じて分担します。 | On all piles together. They share it by stiffness.
cause | 未入力の場合、水平力のある短期と終局を地震とします。 | By default, an earthquake if it is ultimate, or short-term with a shear.
base | 軸力と水平力が増分のとき、加算する長期のケース。 | If the forces and the shear are increments, the long-term case to add.
surface_acceleration_m_s2 | 未入力の場合、地震時は短期 2.0、終局 3.5。 | By default 2.0 in a short-term earthquake, and 3.5 at ultimate.
accepted | 未検定・適用範囲外の検定を別の方法で確認した場合に、その理由を記入します。理由は計算書の概要に載ります。NG には使えません。 | If you have confirmed in another way a check that is not checked or out of scope, give your reason. The report's summary prints it. An NG cannot be accepted.
settling | 厚い軟弱層があるときに必要です。 | Needed where there is thick soft ground.
non_liquefying_tests_m | 開始深度をカンマで区切ります。計算書に明記されます。 | Their starting depths, between commas. The report says so.
least_entry_m | 認定書の値。未入力の場合は杭径。 | From the certificate. By default one diameter.
bar_weld_length_mm | 両側フレア溶接の長さ。未入力の場合は埋込み長。 | Of the two flare welds. By default the embedment.
ground_displacement | 柱状図から計算するか、浅い順に 2 点以上を入力します。水平力の向きが正です。 | From the log, or as two or more points from the top. Positive is along the shear.
lateral.soil | 終局時は常に非線形です。 | Ultimate cases are always nonlinear.
p_delta | 地盤に支えられない杭があれば常に考慮します。 | Always on where a pile lacks support. By default also at ultimate.
tip | 未入力の場合はピン。地盤が保持できなければ自由。 | By default pinned, or free if the ground cannot hold it.
element_length_m | 未入力の場合は杭径の 1/6（0.025～0.1 m）。 | By default D/6, within 0.025 to 0.1 m.
max_displacement_mm | ここで増分解析を打ち切ります。 | The pushover stops here.
water_depth_m | 未入力の場合は柱状図の値、なければ地表面。 | By default the log's, or else the surface.
rock_as | 杭が岩に達するときに必要です。 | Needed if a pile meets rock.
log | プロジェクトのフォルダからのパス。 | A path from the project's folder.
soil_tests | 粘性土の qu や細粒分含有率を取ります。 | Gives qu, fines and unit weights.
soil_tests_hole | 柱状図と孔名が異なるときに指定します。 | If the list names the hole differently.
hole | 複数の柱状図があるときの孔名。 | Which log, if there are several.
method | 支持力と引抜き抵抗の算定式が決まります。 | Sets the formulas for bearing and uplift. Bored means precast piles in cement milk.
certificate.method | 工法・製品のファイルにある工法名。 | A method's name in the catalogue.
product | 工法・製品のファイルにある名前。その値は入力不要です。 | A name in the catalogue. Its values need not be typed.
catalog | 自社の工法・製品をまとめた TOML ファイル。 | Your firm's TOML file of methods and products.
rules | 計算書には両方を並べて示します。 | The report shows both.
caps | 伏図か軸力表で支点に割り当てます。未入力の寸法は、杭の「杭頭」の入力に従います。 | Assign one to supports on the plan, or in the table of loads. A size that is left out follows the pile's head.
piles_mm | x:y を ; で区切ります。未入力の場合は標準配置。 | Each x:y, between semicolons. By default the usual layout.
column_mm | 例：700, 700。キャップの検定に必要です。 | Such as 700, 700. Needed to check the cap.
bars_x | 例：12-D22。未入力の場合は必要量を示します。 | Such as 12-D22. With none, the need is stated.
beams | 杭頭の曲げ戻しと偏心を受けます。両端は支点の符号です。 | They take the heads' moments and any offsets. Each runs between two supports.
grid | 伏図に描きます。X 座標か Y 座標の一方を入力します。 | They are drawn on the plan. Give either X or Y.
moments | 杭や基礎梁に伝える柱脚の曲げがあるときに入力します。 | For moments that columns pass to the piles or beams.
offsets | 施工後に測った、設計位置からのずれです。 | As measured after piling, from each pile's drawn place.
add_cap_weight | 軸力表が含んでいなければ選びます。 | Choose it if the table of loads leaves that out.
soil_on_cap_m | 地下室やピットの下は 0。地表面までを上限とします。 | 0 under a basement or a pit. It never passes the ground level.
construction_offset_mm | 未入力の場合、基礎梁があれば 100。 | By default 100 where there are beams.
embedded_depth_m | 短期の地震時の水平力を根入れ部と分担します。 | Shares a short-term earthquake's shear with the embedment.
ground_level_m | 各ボーリングの孔口標高と同じ基準で。 | From the same datum as the borings' collars.
construction | 沈下と負の摩擦力の算定に用います。 | For settlement and negative friction.
tip_area_m2 | α に乗じる面積。翼・根固め部があれば必須です。 | The area that α multiplies. Needed with a wing or base.
push_long_kn | 係数に代えて許容値を直接与えるとき。 | To give the allowable load in place of coefficients.
wing_long_kn | 入力すると翼の計算に代えて用います。 | If given, it replaces the wing's calculation.
certified | 認定の値。入力した耐力は計算値に代えて用います。 | From the certificate. What is given replaces the calculation.
bell_diameter_mm | 有効径は 100 mm 小さくとります。 | The design takes 100 mm less.
hoops | 呼び名@間隔。例：D13@150 | Size and spacing, as in D13@150.
concreting | 許容応力度が決まります。 | Sets the allowable stresses.
settling_depth_m | 未入力の場合、杭の周りの最も深い軟弱粘性土の下端。 | By default, the bottom of the deepest soft clay beside the pile.
new_fill_m | 圧密が終わっていない盛土。未入力の場合、孔口から設計 GL まで。古い盛土は 0。 | Fill that has yet to consolidate the clay. By default, the gap above the collar; 0 if it is old.
disturbed | pc が有効上載圧より小さくても、圧密未了とみなしません。 | A pc under the overburden then does not mean that the clay is still consolidating.
bedrock_depth_m | 未入力の場合、N 値 50 以上が 5 m 続く層の上端。 | By default, where N stays at 50 or more for 5 m.
ground_share | 慣性力との組合せ。逆向きは負の値。 | To combine it with the shear. Negative is against it.
corroded_stiffness | 一貫計算プログラムの多くは考慮しません。 | Most building programs leave it out.
head_depth_m | キャップ下端。突出杭は負の値。 | The cap's underside. Negative above the ground.
corrosion_mm | 鋼管の外面から差し引きます。 | Taken off the outside of steel.
spacing_mm | 中心間隔。群杭の支点があれば必須です。 | Centre to centre. Needed for groups.
weight_kn | 未入力の場合は杭体から計算します。 | By default, calculated from the segments.
plug_ratio | 0～1。先端が鋼管なら必須です。 | 0 to 1. Needed for a steel tip.
enlarged_diameter_mm | 節部径＋50 mm の 1～2 倍。 | 1 to 2 times the node diameter plus 50 mm.
enlarged_length_m | 2 m 以上、杭長の半分以下。 | From 2 m to half the pile.
grout | 引抜きには常に標準型の値を用います。 | Uplift always takes the standard values.
unbonded_tip_m | 先端からの長さ。0.4 m 以上。 | Up from the tip. At least 0.4 m.
kind | 継いだ杭は上から順に入力します。 | Segments go from the top down.
length_m | 合計が杭長になります。 | The lengths add up to the pile's.
segments.diameter_mm | 軸部の外径。候補は標準寸法です。 | Outside the shaft. Stock sizes are offered.
node_diameter_mm | 節杭の場合のみ入力します。 | For a nodular segment only.
wall_mm | 腐食前の肉厚。SC 杭は全体の厚さ。 | Before corrosion. For SC, the whole wall.
steel_wall_mm | 外殻鋼管の腐食前の板厚。 | Of the outer pipe, before corrosion.
grade | 基準強度やプレストレスが決まります。 | Sets the strength, or the prestress.
yield_mpa | 材質の F 値に代えて用います。 | Replaces the grade's F.
segments.fc_mpa | 未入力の場合は種別の標準値。 | By default, typical for the class.
compression_long_mpa | メーカーの値。未入力の場合は標準値。 | The maker's value, or else a typical one.
compression_short_mpa | メーカーの値。未入力の場合は標準値。 | The maker's value, or else a typical one.
prestress_mpa | メーカーのカタログ値。 | From the maker's catalogue.
pc_area_mm2 | 全本数の合計。 | Of all the wires together.
pc_circle_mm | PC 鋼材の中心を結ぶ円の直径。 | The circle through the wires' centres.
splice | この杭体の上端の継手。未入力の場合は杭体と同等とします。 | At this segment's top. By default as strong as the segments.
connection | 埋込み方式は杭径以上の埋込みが必要です。 | An embedded head goes in by a diameter.
fixity | 未入力の場合、鉄筋のある鋼管・SC 杭は接合部の剛性、他は固定。 | By default the joint's spring for steel and SC with bars, else fixed.
embedment_mm | パイルキャップ下端から杭頂まで。 | From the cap's underside to the pile's end.
cap_width_mm | 正方形とみなします。 | Taken as a square.
cap_height_mm | 下端から上端まで。 | From its underside to its top.
head.fc_mpa | パイルキャップと中詰めに共通です。 | Of the cap and the infill.
inner_rings | 鋼管杭では 2 段以上が望まれます。 | Two or more are advised in a steel pipe.
outer_rings | 埋込み方式でのみ有効です。 | They bear only in an embedded head.
ring_thickness_mm | 半径方向の厚さ。未入力の場合は標準寸法。 | Radial. By default the usual size.
outer_ring_offset_mm | 外面ずれ止めの受圧面積に効きます。 | Widens the outer rings' spread.
head.weld_leg_mm | ずれ止めの隅肉溶接。 | The rings' fillet welds.
weld_strength_mpa | ずれ止めの溶接の検定に必要です。 | Needed to check the rings' welds.
infill_length_mm | 内面ずれ止めがあれば必須です。 | Needed with inner rings.
bars | 本数-呼び名。例：12-D25 | Number and size, as in 12-D25.
calc.bars | 本数-呼び名。例：12-D25 | Number and size, as in 12-D25.
bar_circle_mm | 鉄筋の中心を結ぶ円の直径。 | The circle through the bars' centres.
bar_grade | 鉄筋があれば必須です。 | Needed with bars.
inner_bars | 2 重配筋の内側。例：8-D22 | A second circle, as in 8-D22.
inner_bar_circle_mm | 内側の鉄筋の中心を結ぶ円の直径。 | The circle through the inner bars.
anchorage_length_mm | 未入力の場合はキャップの高さから埋込み長を引いた値。 | By default the cap's height less the embedment.
modular_ratio | 未入力の場合は Fc に応じて 9～15。 | By default 9 to 15, by Fc.
certificate | 採用する工法の認定書・性能証明から転記してください。 | Copy these from the certificate of the method that you use.
alpha | 認定書の値。Rp = α·N·Ap | From the certificate. Rp = α·N·Ap
beta | 認定書の値。fs = β·Ns | From the certificate. fs = β·Ns
gamma | 認定書の値。fc = γ·qu | From the certificate. fc = γ·qu
kappa | 引抜きの検定に必要です。 | Needed to check uplift.
lambda | 引抜きの検定に必要です。 | Needed to check uplift.
mu | 引抜きの検定に必要です。 | Needed to check uplift.
attachment | 翼の曲げの解析モデルが決まります。 | Sets the model of the wing's bending.
wing.diameter_mm | 通常は軸径の 1.5～2.5 倍。 | Usually 1.5 to 2.5 times the pipe's.
thickness_mm | 40 mm を超えると F 値が下がります。 | F is lower above 40 mm.
reaction | 認定の有効断面積に合わせます。 | To suit the certificate's effective area.
criterion | 原典は半径方向応力度です。 | The source takes the radial stress.
raise_limit | 先端の円板にのみ使えます。 | For an end plate only.
wing.weld_leg_mm | 未入力の場合は完全溶込み溶接とします。 | By default, a full-penetration weld.
sizing | 「固定」で今の値のまま、「500..800」で範囲、「500, 600」で候補。空欄は標準の範囲。 | Write fixed, bounds as 500..800, or choices as 500, 600. Blank is the usual range.
sizing.target_ratio | 荷重に対する検定比の上限です。 | The largest ratio of a load that a proposal may have.
sizing.max_types | 支点をこの数以下の杭符号にまとめ直します。空欄は今の割当てのまま。 | Groups the supports afresh into at most so many types. Blank keeps your own.
sizing.max_diameters | 杭符号どうしで杭径をそろえます。 | Makes the types share their diameters.
sizing.pile_methods | 複数選ぶと工法を比較します。単価も入力してください。 | Choose several to compare them, and give prices too.
sizing.products | 径:板厚、または径:板厚:翼径:翼厚 を ; で区切ります。 | D:wall, or D:wall:wing:thickness, between semicolons.
report | 表紙の記載と、他の計算書に綴じ込むときの番号です。 | The cover's names, and the numbering for a report that is bound into a larger set.
chapter_prefix | 章番号の前に付けます。例：5. | Put before each chapter's number, such as 5.
checked_against | 各計算法を照合した文献を記入すると、計算書に載ります。 | Name the document that you have checked each method against, and the report prints it.
calc.fixity | 0 がピン、1 が固定。回転剛性とどちらかを入力します。 | 0 is pinned, and 1 is fixed. Give this or the rotational stiffness.
prices | 入力すると、質量に代えて費用を最小にします。 | With prices, sizing minimises cost in place of mass.
py_table | 変位 mm:反力度 kN/m² を ; で区切ります。 | Pairs of mm:kN/m², between semicolons.
""")

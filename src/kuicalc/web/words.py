"""The page's own words. Its scripts fill in {0}."""

from kuicalc.api.messages import (
    texts_from,
)

WORDS = texts_from("""
ground | 地盤 | Ground
piles | 杭 | Piles
loads | 荷重 | Loads
results | 結果 | Results
size | 杭の選定 | Sizing
fem | 杭頭の FEM 解析 | Head FEM
calculators | 単独計算 | Calculators
settings | 設定 | Settings
start | 新規・開く | New or open
next_step | 次へ：{0} → | Next: {0} →
go_to | 「{0}」へ | Go to {0}
undo | 元に戻す | Undo
redo | やり直す | Redo
save | 保存 | Save
save_as | 名前を付けて保存 | Save as
save_as_text | プロジェクトのフォルダに、軸力表（CSV）とともに保存します。 | It is saved in the project's folder, with its loads as CSV.
workbook_kept | Excel ブックは書式と数式を保つため上書きしません。隣に TOML として保存します。 | The workbook is left as it is, with its layout and formulas. The project is saved beside it as TOML.
file_name | ファイル名 | File name
saved | 保存しました：{0} | Saved {0}
unsaved | 未保存 | Unsaved
unsaved_text | 今のプロジェクトには保存していない変更があります。 | This project has changes that are not saved.
discard_changes | 変更を破棄して続ける | Discard them and go on
save_failed | 保存できませんでした | The project was not saved
conflict | 上書きしてよいですか | Overwrite?
conflict_text | {0} は、開いた後に他のプログラムで変更されています。上書きすると、その変更は反映されません。 | Another program has changed {0} since it was opened. Overwriting drops that change from the project.
exists_text | {0} はすでにあります。 | {0} exists already.
overwrite | 上書きする | Overwrite
reload | ファイルを読み直す | Read the files again
changed_outside | {0} が他のプログラムで変更されました。この画面には反映されていません。 | Another program has changed {0}. This page does not show that change.
other_tab | 別のタブで変更されたため、最新の内容を表示します。 | Another tab has changed the project. This is its latest state.
offline | サーバーに接続できません。kuicalc serve が動いているか確認してください。 | The server does not answer. Check that kuicalc serve is still running.
broken | 処理が途中で止まりました。詳細は kuicalc serve の画面にあります。 | The work broke off. The window of kuicalc serve has the details.
retry | 再試行 | Try again
cancel | キャンセル | Cancel
close | 閉じる | Close
report | 計算書 | Report
report_file | 計算書 | report
report_failed | 計算書を作成できませんでした | The report was not made
checking | 計算中… | Checking…
tables | 読み込んだ表 | Tables that were read
pasted_table | 貼り付けた表 | The table that was pasted
load_totals | {0} 支点。軸力の合計（kN）：{1} | {0} supports. Totals in kN: {1}
more_alike | 同じ誤りが全部で {0} か所あります。 | This is the first of {0} like it.
coverage | この判定の範囲 | What this verdict covers
go_accept | 別途確認した理由を記入する | Give your reason for accepting it
no_verdict | 判定なし | No verdict
problem_count | 未入力・誤り {0} 件 | {0} to fill in or mend
no_result | 入力に不足や誤りがあるため、結果はまだありません。 | There is no result until the input is complete and sound.
and_more | （ほか {0} 件） |  ({0} more)
welcome | 杭基礎を、杭頭から先端まで検定します | Check a building's piles from head to tip
welcome_text | 柱状図、杭、軸力の 3 つを入力すると、すべての検定の結果と計算書が得られます。 | Give it a boring log, a pile and the loads. It gives every verdict, and the calculation report.
responsibility | 設計の責任は設計者にあります。データがこの PC の外に送られることはありません。 | The engineer stays responsible for the design. Nothing leaves this computer.
start_empty | 新しいプロジェクト | New project
start_empty_text | 手元の柱状図から始めます。 | Start from your own boring log.
start_screw | 例題：先端翼付き鋼管杭 | Example: screw piles
start_screw_text | 架空の地盤と建物です。値を変えて試せます。 | Made-up ground and loads, to try things on.
start_nodular | 例題：プレボーリング節杭 | Example: nodular piles
start_nodular_text | SC 杭と節付き PHC 杭を継いだ例です。 | An SC segment over a nodular PHC one.
open | プロジェクトを開く | Open a project
open_failed | 開けませんでした | This could not be opened
folder | フォルダ {0} にあるファイル： | In the folder {0}:
folder_empty | 作業フォルダは {0} です。新しいプロジェクトはここに保存します。 | The working folder is {0}. A new project is saved there.
drop_project | プロジェクトをドロップ、またはクリックして選択 | Drop a project here, or click to choose
drop_project_text | .toml か .xlsx を、軸力表や柱状図と一緒に。作業フォルダに複製して開きます。 | A .toml or .xlsx, together with its loads and logs. A copy is opened, in the working folder.
ground_text | 地盤調査の電子納品データをそのまま読み込めます。 | The survey's electronic delivery is read as it is.
drop_boring | 柱状図をドロップ、またはクリックして選択 | Drop a boring log here, or click to choose
drop_boring_text | BEDnnnn.XML と土質試験の STBnnnn.XML、電子納品の zip、地層の表（CSV、xlsx） | BEDnnnn.XML with its STBnnnn.XML, a delivery's zip, or a table of layers
upload_failed | ファイルを読み込めませんでした | The file was not taken in
too_large | ファイルが合計 50 MB を超えています。必要なものだけを選んでください。 | The files are over 50 MB. Choose only those that are needed.
unreadable | {0} を読めません。フォルダは zip にしてください。 | {0} cannot be read. Give a folder as a zip.
log_first | これは土質試験の一覧です。先に柱状図を読み込むか、一緒にドロップしてください。 | This is a list of soil tests. Give its boring log first, or drop both together.
type_layers | 地層を手入力する | Type the layers instead
layers | 地層 | Layers
typed_layers_text | 上の層から順に入力します。Excel から貼り付けることもできます。 | From the top down. Cells can be pasted from Excel.
overrides_text | 読み取った値の上に入力すると修正できます。消すと元の値に戻ります。 | Type over a value to correct it. Clear the cell to have the file's value back.
all_columns | すべての列 | All columns
files | 読み込んだファイル | Its files
column | 柱状図 | Soil column
name | 名前 | Name
name_taken | 空欄や、他と同じ名前にはできません。 | Give a name that is not empty and not taken.
remove | 削除 | Remove
duplicate | 複製 | Duplicate
piles_text | 工法を選んでください。標準的な寸法が入った状態から編集できます。 | Choose a method. It starts from typical sizes, for you to edit.
method_screw | 先端翼付き鋼管杭。工法の認定係数を入力します。 | A steel pipe with a wing, by its certificate.
method_nodular | 拡大根固めの節杭。 | Pre-bored, with nodes and an enlarged base.
method_cast-in-place | 直杭と拡底杭。主筋と帯筋は区間ごとに変えられます。 | Straight or belled, with bars and hoops by segment.
method_certified | 任意の認定工法。係数か許容支持力を入力します。 | Any approved method, by its coefficients or its allowable loads.
from_log | 柱状図から計算する（auto） | Calculate it from the log (auto)
plan | 配置・基礎梁 | Plan and beams
plan_text | 支点の座標とキャップは、荷重の表に入力します。伏図は結果と計算書に表示されます。 | Give the supports' places and caps in the table of loads. The results and the report draw the plan.
add_cap | キャップを追加 | Add a cap
table_in_file | この表はファイルにあります。空にすると、ここで入力できます。 | This table is in a file. Clear its name to type the rows here.
plan_columns | 座標・キャップ・加力方向を表示 | Show places, caps and directions
x_m | X | X
y_m | Y | Y
cap | キャップ | Cap
angle_deg | 回転角 | Turn
method_driven | 告示第1113号の式によります。 | Driven, by Notification 1113.
method_bored | 告示第1113号のセメントミルク工法の式によります。 | Precast, set in cement milk, by Notification 1113.
add_pile | 杭種を追加 | Add a pile type
segment | {0} 本目 | Segment {0}
add_segment | 下に杭体を継ぐ | Add a segment below
in_ground | 地盤と杭 | In the ground
details | 杭頭・先端の詳細 | Head and tip
ratios | 検定比（最大） | Highest ratios
ratios_wait | 地盤・杭・荷重がそろうと、ここに表示します。 | They appear here once ground, piles and loads are complete.
pile_unused | この杭種を使う支点がないため、検定していません。 | No support uses this pile type, so it is not checked.
cases_text | 水平力は全杭の合計です。液状化は常に判定します。軸力が増分なら、加算する長期のケースを選びます。 | The shear is on all piles together. Liquefaction is always judged. If the forces are increments, choose the case to add.
add_case | ケースを追加 | Add a case
no_shear | {0} の水平力が未入力です。なければ 0 と入力してください。 | {0} does not state its shear. Give it, with 0 for none.
supports | 支点と軸力 | Supports and axial forces
supports_text | 軸力は支点あたりで、圧縮が正、引抜きが負です。見出しごと貼り付けると表全体を置き換えます。 | Forces are per support: compression positive, uplift negative. Pasting with headers replaces the whole table.
paste_here | Excel でコピーして、ここで Ctrl+V | Copy in Excel, and press Ctrl+V here
paste_here_text | 見出しの例：符号、本数、{0}。単位が tf なら kN に換算します。 | Headers such as: support, count, {0}. Loads in tf are converted.
pasted | {0} 支点を貼り付けました。本数、杭種、ボーリングを確認してください。 | Pasted {0} supports. Check each one's count, pile and boring.
paste_failed | 貼り付けできませんでした | This could not be pasted
too_wide | 貼り付ける範囲が表の右にはみ出します。列を合わせるか、見出しごとコピーしてください。 | The cells would run off the table's right edge. Match the columns, or copy the headers too.
support | 符号 | Support
boring | ボーリング | Boring
pile | 杭種 | Pile
count | 本数 | Count
note | 備考 | Note
cell | {1} 行目の {0} | {0}, row {1}
add_row | 行を追加 | Add a row
insert_row | {0} 行目の上に挿入 | Insert above row {0}
remove_row | {0} 行目を削除 | Remove row {0}
previous | 前へ | Previous
next | 次へ | Next
yes | する | Yes
no | しない | No
choose | 選択… | Choose…
required | 必須 | Required
range | {0}～{1} | {0} to {1}
more | その他の項目（{0}） | More ({0})
results_text | 数値は全ケースで最大の検定比です。クリックすると計算過程を表示します。 | Each is the highest ratio of all cases. Click one for its working.
warnings | 注意 {0} 件 | Warnings ({0})
drawing | 図を作成中… | Drawing…
size_text | すべての検定が OK となる最も軽い杭を探します。結果を見てから、採用するかどうかを選べます。 | Find the lightest piles that pass every check. You see the result before you accept it.
run_size | 選定を開始 | Size the piles
fem_text | 鋼管杭の杭頭を軸対称の非線形有限要素法で押し込み、評価式と比べます。検定には用いません。 | Push a steel pipe's head in, by nonlinear finite elements, and compare it with the formulas. No check rests on this.
run_fem | 解析を開始 | Run the analysis
fem_settings | 解析の設定 | Settings
fem_settings_text | 寸法と材料は杭の入力から取ります。以下は空欄のままで構いません。 | Sizes and materials come from the pile. These may all stay blank.
running | 計算しています。その間も他の画面を使えます。 | Working. The other views can be used meanwhile.
job_failed | 実行できませんでした | This could not be done
job_stale | この結果は今の入力のものではありません。 | This result is not for the present input.
accept | この案を採用 | Accept this design
accepted | 採用しました。「元に戻す」で取り消せます。 | Accepted. Undo takes it back.
discard | 破棄 | Discard
fill_in | * の項目を入力すると、結果と計算過程を表示します。 | Fill in the fields marked * to see the result and its working.
building | 建物 | Building
""")

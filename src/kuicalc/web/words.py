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
fem | FEM 解析 | FEM
calculators | 個別計算 | Calculators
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
unsaved_text | 今開いている {0} に、保存していない変更があります（別のタブでの変更を含みます）。 | {0} is open, and has changes that are not saved, from this tab or another.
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
load_totals | 表の軸力の合計（kN）：{0} | Totals of the table, in kN: {0}
more_alike | 同じ誤りが全部で {0} か所あります。 | This is the first of {0} like it.
coverage | 判定の範囲 | What is covered
no_verdict | 判定なし | No verdict
problem_count | 未入力・誤り {0} 件 | {0} to fill in or mend
no_result | 次の項目を入力すると、結果を表示します。 | The result appears once these are filled in or mended.
and_more | （ほか {0} 件） |  ({0} more)
welcome | 杭基礎を、杭頭から先端まで検定します | Check a building's piles from head to tip
welcome_text | 一貫計算の出力と柱状図から、すべての検定の結果、計算書、図面が得られます。 | From a building program's output and a boring log to every verdict, the report and the drawings.
responsibility | 設計の責任は設計者にあります。データがこの PC の外に送られることはありません。 | The engineer stays responsible for the design. Nothing leaves this computer.
start_empty | 新しいプロジェクト | New project
start_empty_text | 柱状図を読み込み、軸力は Excel から貼り付けます。 | Start from a boring log, and paste the loads from Excel.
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
piles_text | 工法を選んでください。標準的な寸法で、先端が支持層に入った状態から始まります。 | Choose a method. The pile starts with typical sizes, and its tip in the bearing layer.
method_screw | 先端翼付き鋼管杭。工法の認定係数を入力します。 | A steel pipe with a wing, by its certificate.
method_nodular | 拡大根固めの節杭。 | Pre-bored, with nodes and an enlarged base.
method_cast-in-place | 直杭と拡底杭。主筋と帯筋は区間ごとに変えられます。 | Straight or belled, with bars and hoops by segment.
method_certified | 任意の認定工法。係数か許容支持力を入力します。 | Any approved method, by its coefficients or its allowable loads.
from_log | 柱状図から計算する | Calculate it from the log
plan | 伏図 | Plan
add_cap | キャップを追加 | Add a cap
table_in_file | この表はファイルにあります。プロジェクトに読み込むと、ここで編集できます（備考の列は読み込みません）。 | This table is in a file. Bring it into the project to edit it here. Its notes stay in the file.
plan_columns | 座標・キャップ・杭頭深さなどの列を表示 | Show places, caps, head depths and ties
x_m | X | X
y_m | Y | Y
cap | キャップ | Cap
angle_deg | 回転角 | Turn
head_depth_m | 杭頭深さ | Head depth
tied | 地盤を限定 | Tied to boring
tied_mark | 限定 | tied
method_driven | 告示第1113号の式によります。 | Driven, by Notification 1113.
method_bored | 告示第1113号のセメントミルク工法の式によります。 | Precast, set in cement milk, by Notification 1113.
add_pile | 杭符号を追加 | Add a pile type
add_segment | 下に杭体を継ぐ | Add a segment below
in_ground | 地盤と杭 | In the ground
details | 杭頭・先端の詳細 | Head and tip
ratios | 検定比（最大） | Highest ratios
ratios_wait | 地盤・杭・荷重がそろうと、ここに表示します。 | They appear here once ground, piles and loads are complete.
pile_unused | この杭を使う支点がないため、検定していません。 | No support uses this pile type, so it is not checked.
cases_text | 水平力は全杭の合計です。液状化は常に判定します。軸力が増分なら、加算する長期のケースを選びます。 | The shear is on all piles together. Liquefaction is always judged. If the forces are increments, choose the case to add.
add_case | ケースを追加 | Add a case
no_shear | {0} の水平力が未入力です。なければ 0 と入力してください。 | {0} does not state its shear. Give it, with 0 for none.
supports | 支点と軸力 | Supports and axial forces
supports_text | 軸力は支点あたりで、圧縮が正、引抜きが負です。Excel の表は見出しごと貼り付けられます。 | Forces are per support: compression positive, uplift negative. A table from Excel can be pasted with its headers.
paste_here | Excel でコピーして、ここで Ctrl+V | Copy in Excel, and press Ctrl+V here
paste_here_text | 見出しごとコピーしてください。列の対応と単位は、貼り付けた後に確認できます。 | Copy the headers too. You then see what each column and unit is taken as.
pasted | {0} 支点を貼り付けました。 | Pasted {0} supports.
paste_failed | 貼り付けできませんでした | This could not be pasted
too_wide | 貼り付ける範囲が表の右にはみ出します。列を合わせるか、見出しごとコピーしてください。 | The cells would run off the table's right edge. Match the columns, or copy the headers too.
support | 符号 | Support
boring | ボーリング | Boring
pile | 杭符号 | Pile
count | 本数 | Count
note | 備考 | Note
cell | {1} 行目の {0} | {0}, row {1}
add_row | 行を追加 | Add a row
insert_row | 上に挿入 | Insert above
yes | する | Yes
no | しない | No
choose | 選択… | Choose…
required | 必須 | Required
range | {0}～{1} | {0} to {1}
more | その他の項目（{0}） | More ({0})
warnings | 注意 | Warnings
drawing | 図を作成中… | Drawing…
size_text | すべての検定が OK となる最も軽い杭を探します。途中でも、その時点の最良の案を採用できます。 | Find the lightest piles that pass every check. The best design so far can be taken at any time.
run_size | 選定を開始 | Size the piles
fem_text | 評価式と比べるための解析です。検定には用いません。 | These compare the formulas with finite elements. No check rests on them.
fem_settings | 解析の設定 | Settings
fem_settings_text | 寸法と材料は杭の入力から取ります。以下は空欄のままで構いません。 | Sizes and materials come from the pile. These may all stay blank.
running | 計算の進み具合 | Progress
job_failed | 実行できませんでした | This could not be done
job_stale | この結果は今の入力のものではありません。 | This result is not for the present input.
discard | 破棄 | Discard
fill_in | 印の付いた項目を入力すると、結果と計算過程を表示します。 | Fill in the marked fields to see the result and its working.
building | 建物 | Building
caps | キャップ・梁 | Caps, beams
charts | 地盤断面・沈下 | Site charts
intake | 一貫計算の取込み | Import
job_name | 件名 | Name of the job
job_name_hint | 件名を入力 | Name the job
merged | 別のタブの変更と、この変更の両方を反映しました。 | Another tab had changed the project. Both its edits and this one are kept.
clash | 別のタブでも同じ項目が変更されています | Another tab has changed the same values
clash_text | どちらの値を残すか選んでください。ほかの変更は両方とも残ります。 | Choose which to keep. All other edits of both tabs are kept.
item | 項目 | Field
this_tab | このタブ | This tab
that_tab | 別のタブ | The other tab
keep_mine | このタブの値を残す | Keep this tab's
keep_theirs | 別のタブの値を残す | Keep the other tab's
lost | この変更は反映できません | This edit cannot be kept
lost_text | 別のタブで他のプロジェクトが開かれました。次の変更は反映していません。閉じると、今開いているプロジェクトを表示します。 | Another tab has opened another project, so these edits were not made. Closing this shows the project that is open now.
blank | 未入力 | None
cut_off | サーバーが止まっています。kuicalc serve をもう一度起動すると、未保存の変更を復元できます。 | The server has stopped. Start kuicalc serve again, and it offers your unsaved edits.
cut_off_unsent | サーバーが止まっているため、最後の入力は記録されていません。kuicalc serve をもう一度起動すると、その前までの変更を復元できます。 | The server has stopped, so your last edit was not kept. Start kuicalc serve again, and it offers the edits before that one.
unkept | フォルダに書き込めないため、未保存の変更の控えを残せません。サーバーが止まると変更は失われます。 | The folder cannot be written, so there is no copy of your unsaved edits. They are lost if the server stops.
recovery | 保存していない変更が残っています | Some edits were never saved
recovery_text | {0} に、保存しないまま終了した変更があります（{1}）。復元しても、保存するまでファイルは変わりません。 | {0} has edits that were not saved when the server stopped ({1}). Restoring them changes no file until you save.
recovery_places | 変更した項目：{0} | Changed: {0}
restore | 復元する | Restore them
later | あとで決める | Decide later
restore_failed | 復元できませんでした | The edits were not restored
restored | 未保存の変更を復元しました。 | Your unsaved edits are back.
restored_over | ファイルも変更されていました | The file has changed too
restored_over_text | 次の項目は、その後ファイルでも変更されています。復元した値を用います。ファイルのほかの変更は残しています。 | These values have since changed in the file as well. The restored ones are used. The file's other changes are kept.
restored_value | 復元した値 | Restored
file_value | ファイルの値 | In the file
drawings | 図面 | Drawings
drawings_file | 図面 | drawings
drawings_text | 杭伏図、杭リスト、杭姿図。Excel はリストのみです。 | The pile plan, lists and elevations. Excel has the lists alone.
drawings_failed | 図面を作成できませんでした | The drawings were not made
no_pile_plan | 支点に座標がないため、図面に杭伏図はありません。 | The supports have no places, so the drawings have no pile plan.
more_downloads | ほかの形式と詳しさ | Other formats, and the report's detail
detail | 計算書の詳しさ | Detail of the report
detail_summary | 概要のみ | Summary only
detail_standard | 標準（計算過程は代表ケース） | Standard: the governing cases' working
detail_full | 詳細（すべての計算過程） | Full: all the working
edit_cover | 表紙・ページ番号の設定 | Cover and page numbers
drop_building_new | SS7・ST-Bridge のファイルと柱状図をドロップして開始 | Drop an SS7 or ST-Bridge file and the boring logs to start a job
drop_building | ファイルをドロップ、またはクリックして選択 | Drop the files here, or click to choose
drop_building_text | SS7 の結果 CSV、ST-Bridge（.stb）、MIDAS の反力表、柱状図（XML、zip）。まとめて選べます。 | SS7's result CSV, ST-Bridge (.stb), MIDAS's reactions, and logs (XML or zip). Choose them all at once.
intake_text | 軸力、水平力、支点の位置、基礎梁をファイルの内容に更新します。杭、キャップ、地盤の入力はそのまま残ります。変更点を確認してから反映できます。 | The files give the forces, shears, places and beams. Your piles, caps and ground stay. You see the changes before they are made.
reading | ファイルを読み込んでいます… | Reading the files…
update_job | ファイルの内容で更新します | Update the job from these files
update | 更新する | Update
still_needed | 検定に必要な入力 | Still needed for a check
still_needed_text | クリックすると入力欄に移ります。上の「判定なし」を押すと、次の未入力に移ります。 | Click one to go to its field. “No verdict”, at the top, leads to the next.
nothing_needed | 検定に必要な入力はそろっています。 | The job has all that a check needs.
placing | 標高と位置 | Level and place
choose_method | この杭は工法が未定です。選ぶと、取り込んだ寸法はそのままに、杭頭など足りない項目に標準的な値を入れます。 | This pile has no method yet. Choose one: its sizes stay, and what it lacks, such as its head, gets typical values.
typical_values | 取り込んだファイルになかった項目には、標準的な値を入れました。杭頭と先端の仕様を確認してください。 | What the files lacked now has typical values. Look over the head and the tip.
tip_depth | 先端深さ | Depth of the tip
drag_tip | 上下にドラッグして先端深さを変えます | Drag up or down to move the tip
to_bearing_layer | 支持層に合わせる | Set it in the bearing layer
tip_set | 先端を支持層内の GL−{0} m にしました。 | The tip is in the bearing layer, at {0} m.
no_bearing_layer | N 値 30 以上が 3 m 続く層が見つかりません。先端深さを入力してください。 | No layer has N of 30 or more for 3 m. Give the tip's depth yourself.
bring_in | プロジェクトに読み込む | Bring it into the project
too_long | 並べ替えや絞り込みの最中は、表示している行を超えて貼り付けできません。解除してから貼り付けてください。 | While the table is sorted or filtered, a paste cannot run past the rows that are shown. Show all rows in their own order first.
paste_where | 貼り付け先のセルを選んでください。 | Choose the cell to paste at.
updated_rows | {0} 行を更新し、{1} 行を追加しました。 | Rows changed: {0}. Rows added: {1}.
paste_how | 貼り付け方を選んでください | How is this to be pasted?
paste_update | 該当する行を更新 | Update the matching rows
paste_update_text | 該当する行を更新：{0} 行を更新し、{1} 行を追加します。貼り付ける表にない行と列は残ります。 | Updating changes {0} rows and adds {1}. Rows and columns that are not in the paste stay.
paste_replace | 表全体を置き換える | Replace the whole table
paste_replace_text | 表全体を置き換える：今の {0} 行を消し、貼り付ける {1} 行だけにします。 | Replacing removes all {0} rows, and leaves only the {1} that are pasted.
files_left | 新しい名前を表にも反映しました。元のファイル {0} は変更せず、今後は読み込みません。 | The tables have the new name too. The project no longer reads {0}, which is left as it was.
rename_failed | 名前を変更できませんでした | The name was not changed
remove_named | {0} を削除します | Remove {0}
remove_used | {0} は {1} 支点で使われています。これらの支点は、割り当て直すまで誤りとして表示します。 | {0} is used at {1} of the supports. They show as faults until they are given another.
heir | これらの支点の{0} | {0} for those supports
discard_values | 入力した値が失われます | Some values would be discarded
discard_values_text | 「{0}」にすると、次の入力は使えないため、削除するか標準的な値に置き換えます。 | These do not go with “{0}”, so they would be removed or replaced with typical values.
change_anyway | 変更する | Change it
same_boring | 同じボーリングがすでにあります | The project has this boring already
same_boring_text | {0} を、ドロップしたファイルの内容に置き換えますか。位置、標高、入力した水位と、支点への割当ては残ります。 | Replace {0} with what was dropped? Its place, its level, a typed water table and its supports stay.
overrides_lost | {0} は層の区切りが変わるため、{1} 層に入力した修正は削除します。 | {0} would have other layers, so what was typed over {1} of them is removed.
replace | 置き換える | Replace
add_as_another | 別のボーリングとして追加 | Add as another boring
gone | 対象がすでに変更されたか、なくなっています。画面を確認して、もう一度操作してください。 | What this was for has changed, or is gone. Look at the page, and try again.
not_latest | {0} は、ボタンを押した時点の入力で作成しました。その後の変更は含まれていません。 | {0} is of the project as it was when you asked. It does not have the edits made since.
make_again | 最新の入力で作り直す | Make it again
replaced_rows | 表を、貼り付けた {0} 行に置き換えました。 | The {0} pasted rows have replaced the table.
preview | 貼り付ける表の確認 | Check the pasted table
preview_text | 各列の内容と単位を選び、ケースごとの合計を一貫計算の値と比べてください。 | Say what each column is, and compare each case's total with the building program's.
paste_as_cells | 見出しではないので、カーソルの位置に貼り付ける | These are no headers: paste the cells at the cursor
take_paste | この内容で貼り付ける | Paste this table
header_row | 見出しの行 | Header row
no_header | なし | None
row_number | {0} 行目 | Row {0}
force_unit | 軸力の単位 | Unit of forces
place_unit | 座標の単位 | Unit of places
as_stated | 表の記載どおり（なければ {0}） | As the table says, or else {0}
leave_out | 使わない | Leave out
case | ケース名 | Case
axial_kn | 軸力（1 行 1 ケース） | Force, with a row for each case
force_in | {0} の軸力 | Force in {0}
force_in_new | {0} の軸力（新規） | Force in {0} (new)
meaning_of | 列 {0} の内容 | What column {0} is
forces_are | 表の軸力 | The forces are
are_totals | 長期を含む値 | Totals, with the long term
are_increments | 増分（{0} に加算） | Increments, added to {0}
pasted_total | 表の合計 (kN) | Total as pasted (kN)
checked_total | 検定に用いる合計 (kN) | Total as checked (kN)
paste_size | {0} 支点、単位 {1} | {0} supports, in {1}
fill_blank | 空欄の{0} | {0}, where blank
assign_later | あとで割り当てる | Assign later
keep_others | 表にない {0} 支点を残す | Keep the {0} supports that are not in it
others_go | 貼り付ける表にない {0} 支点を削除します。 | {0} supports are not in the pasted table, and will be removed.
cases_go | 軸力のないケース {0} を削除します。 | Cases with no forces will be removed: {0}.
remove_rows | 行を削除 | Remove rows
fill_down | 下へコピー | Fill down
copy_table | 表をコピー | Copy the table
copied | {0} 行を見出しとともにコピーしました。 | Copied {0} rows, with their headers.
copy_failed | コピーできませんでした。範囲を選んで Ctrl+C を押してください。 | The browser did not allow that. Select the cells, and press Ctrl+C.
filter | 符号などで絞り込み | Filter by name
only_faulty | 誤りのある行のみ | Only rows with a problem
row_count | {0} 行 | Rows: {0}
selected_rows | 選択中の {0} 行 | Selected rows: {0}
mixed | （複数） | (mixed)
nearest | 最も近いもの | The nearest
no_cap | なし | None
assigned | {0} 支点の{1}を {2} にしました。 | {1} is now {2} at {0} of the supports.
by_support | 支点別 | By support
by_pile | 杭符号別 | By pile type
by_check | 検定別 | By check
no_warnings | 注意はありません。 | There are no warnings.
tally | 検定の件数：{0} | Checks: {0}
supports_failing | NG・未検定が {1} 支点（全 {0} 支点） | NG or open at {1} of {0} supports
supports_passing | 全 {0} 支点に NG・未検定なし | No NG or open check at {0} supports
only_failing | NG・未検定のみ | Only NG and open
no_rows | 条件に合う支点はありません。 | No support matches.
open_verdict | 未検定・範囲外 | Open
pile_tally | {0} 支点、杭 {1} 本 | {0} supports, {1} piles
support_count | 支点数・本数 | Supports and piles
highest | 最大 | Highest
check | 検定 | Check
worst_at | 最も厳しい支点 | Worst at
ng_supports | NG の支点数 | Supports NG
open_supports | 未検定の支点数 | Supports open
checked_supports | 対象の支点数 | Supports in all
mend_at | 見直す項目 | Mend it at
reason_hint | 別の方法で確認した場合は、その理由 | Your reason, if you have confirmed it another way
accept_check | 設計者判断とする | Accept
accept_reach | 適用範囲 | It holds for
accept_support | この支点（{0}） | this support ({0})
accept_supports | すべての支点（結果がないのは {0} 支点） | every support (it is open at {0})
accept_cases | このケース（{0}） | this case ({0})
accept_doubts | この項目の指摘すべて | every doubt of this check
accept_printed | 理由と適用範囲を計算書に載せます。 | The report prints your reason, and what it is limited to.
accept_limits | {0}の適用範囲：{1} | {0} holds for: {1}
accept_all | （すべて） | (all)
accept_limits_help | 理由が成り立つものだけを選びます。1 つも選ばなければ、すべてに適用します。 | Tick only those for which your reason holds. With none ticked, it holds for all.
accept_remove | この判断を削除 | Remove this acceptance
reason_given | 設計者判断としました。理由は「設定」で直せます。 | Accepted. The reason can be changed under Settings.
edit_reason | 理由を編集する | Change the reason
logs | 柱状図と杭 | Logs and piles
section | 断面 | Section
no_section | 断面を描くには、支点の座標（X、Y）を入力してください。 | Give the supports' X and Y to see a section.
liquefaction | 液状化（FL） | Liquefaction (FL)
settlement | 荷重–沈下曲線 | Settlement curves
logs_text | 深さは設計 GL から測ります。杭の幅は誇張しています。 | Depths are from the design's ground level. The piles' widths are exaggerated.
no_liquefaction | 地震時のケースがないか、液状化判定の対象となる層がありません。 | There is no earthquake case, or no layer that could liquefy.
no_settlement | 沈下量を計算できた支点がありません。 | No support has a settlement.
aims | 目標と制限 | Aims and limits
ranges | 選定の範囲 | What it may choose
segment_ranges | 杭体ごとの範囲 | By segment
stop | 中止 | Stop
time_unknown | 残り時間を見積もり中 | Estimating the time left
seconds_left | 残り約 {0} 秒 | About {0} s left
minutes_left | 残り約 {0} 分 | About {0} min left
none_yet | NG のない案はまだ見つかっていません。その間も他の画面を使えます。 | No design has passed yet. The other views can be used meanwhile.
best_so_far | 下は現時点で最良の案です。採用すると選定を終了します。 | Below is the best design so far. Taking it ends the search.
best_at_stop | 下は中止した時点で最良の案です。 | Below is the best design that was found before the stop.
take_design | この案を採用 | Take this design
take_best | 現時点の案を採用 | Take the best so far
design_taken | 採用しました。「元に戻す」で取り消せます。 | The design is in the project. Undo takes it back.
head_analysis | 杭頭の押込み | The head, pushed in
wing_analysis | 先端翼の曲げ | The wing, in bending
head_text | 鋼管杭の杭頭を、軸対称の非線形有限要素法で押し込みます。 | Push a steel pipe's head in, by axisymmetric nonlinear finite elements.
wing_text | 最も厳しい検定の荷重で先端翼と鋼管を解析し、薄板理論と比べます。 | Analyse the wing and its pipe under the governing load, beside the thin plate's result.
run_head | 杭頭を解析 | Analyse the head
run_wing | 先端翼を解析 | Analyse the wing
marks | * は必須です。 | Fields marked * are required.
marks_one_of | * は必須です。(*) は、少なくとも一方が必要です。 | Fields marked * are required, and so is one of those marked (*).
no_supports | 支点がまだありません。一貫計算のファイルをこの画面にドロップするか、軸力を入力してください。 | There are no supports yet. Drop a building program's file on this page, or give the loads.
colour_by | 色分け | Colour by
centres_of | 剛心のケース | Centres in
highest_ratio | 最大の検定比 | Highest ratio
stiffness_centre | 剛心 | Centre of stiffness
shear_centre | 水平力の作用点 | Where the shear acts
plan_help | クリック・ドラッグで選択、ホイールで拡大、右ドラッグで移動 | Click or drag to select. Wheel zooms; right-drag pans.
unplaced | 座標のない {0} 支点は、表の順に並べています。 | {0} supports have no place, and are shown in the table's order.
select_by_name | 符号などで選択 | Select by name
zoom_in | 拡大 | Zoom in
zoom_out | 縮小 | Zoom out
zoom_fit | 全体を表示 | Show it all
worst_first | 厳しい順 | worst first
selected_supports | 選択中の {0} 支点 | Selected supports: {0}
show_in_table | 軸力表で見る | Show in the table of loads
""")

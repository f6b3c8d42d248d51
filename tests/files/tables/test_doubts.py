"""A table's rows and units are used, shown as skipped, or refused."""

import datetime

import pytest
import xlsxwriter
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

from kuicalc import InputError
from kuicalc.files.borings.layer_table import read_layer_table
from kuicalc.files.project.loads import Names, supports_in
from kuicalc.files.reader import Files
from kuicalc.files.tables.choice import Choice
from kuicalc.files.tables.finder import read_table
from kuicalc.files.tables.headers import Known
from kuicalc.files.tables.record import read_record
from kuicalc.files.tables.units import factor_to

G = 9.80665
HEADER, ROW = "符号,地盤,杭種,本数,L,E+\n", "F1,B1,P1,2,1200,-150\n"
CELLS = [HEADER.strip().split(","), ["F1", "B1", "P1", 2, 1200, -150], ["F2", "B1", "P1", 1, 900, 40]]
NAMES = Names({"L": "long", "E+": "short"}, ["B1"], ["P1", "001"])


def table_in(path, **chosen):
    return read_table(Files(), path, NAMES.columns, Choice(**chosen, prefix="loads_")).with_data()


def forces_in(path, **chosen):
    return {s.name: list(s.axial_kn.values()) for s in supports_in(table_in(path, **chosen), NAMES)}


@pytest.fixture
def text(tmp_path):
    def saved(content, encoding="utf-8"):
        (tmp_path / "table.csv").write_bytes(content.encode(encoding))
        return tmp_path / "table.csv"

    return saved


@pytest.fixture
def book(tmp_path):
    def saved(dress=lambda book, sheet: None, rows=CELLS):
        with xlsxwriter.Workbook(tmp_path / "table.xlsx") as book:
            sheet = book.add_worksheet("軸力")
            for row, cells in enumerate(rows):
                sheet.write_row(row, 0, cells)
            dress(book, sheet)
        return tmp_path / "table.xlsx"

    return saved


@pytest.mark.parametrize(
    ("wanted", "stated", "factor"),
    [
        *(("kN", unit, G) for unit in ("トン", "ﾄﾝ", "㌧", "ton", "tf", "t", "ｔｆ", "tonf")),
        ("kN", "MN", 1000),
        ("kN·m", "t·m", G),
        ("kN/m³", "t/m³", G),
        ("kN/m³", "g/cm3", G),
        ("kN/m³", "kgf/cm3", 1000 * G),
        ("kN/m²", "tf/㎡", G),
        ("kN/m²", "kg/cm²", 10 * G),
        ("kN/m²", "kgf/cm^2", 10 * G),
        ("kN/m²", "MN/m²", 1000),
        ("N/mm²", "kgf/cm²", G / 100),
        ("m/s²", "gal", 0.01),
        ("m/s²", "g", G),
        ("m", "GL-m", 1),
        ("kN", "kN/m", None),
        ("kN", "g", None),
        ("kN/m²", "tf", None),
    ],
)
def test_units(wanted, stated, factor):
    assert factor_to(wanted, stated) == pytest.approx(factor)


SAYS_TONNES = [
    "（単位：トン）",
    "単位 tf",
    "単位,tf",
    "※単位：ｔ",
    "軸力表 (tf)",
    "支点反力一覧[t]",
    "軸力表（単位：tf、圧縮を正）",
    "※軸力の単位はtfとする",
    "※荷重はトン単位",
    "Unit: tonnes",
    "All loads in tf",
    ",,,,,(tf)",
    "【単位：tf・m、tf】",
]
SAYS_NOTHING = [
    "※フーチング厚(t)は1200mm",
    "※クレーン 25t を考慮",
    "※1tf=9.8kN",
    "プレストンビル トンネル側",
    "※平均N値(N)は別紙",
    "単位体積重量 18kN/m3",
    "Unit 2 building",
    "※寸法の単位：mm",
    "※許容支持力(tf)は別表",
    "作成日,2026,12,21",
    "※軸力は基礎自重を含む(長期)",
]
IN_DOUBT = [
    "※旧計算書（単位：tf）より換算",
    "※杭重量の単位：t",
    "Aビル (t)",
    "※積載荷重(t)",
    "※フーチング重量 単位：t",
    "水平力(tf),100",
    "※軸力は tf を kN に換算した",
    "単位：kip",
    "単位：×10kN",
    "単位：kN、tf",
    "工学単位による",
    "※杭1本あたりの軸力",
]


@pytest.mark.parametrize("note", SAYS_TONNES)
def test_a_statement_of_units_converts(text, note):
    for content in (f"{note}\n{HEADER}{ROW}", f"{note}\n\n題\n\n{HEADER}{ROW}"):
        assert forces_in(text(content)) == {"F1": pytest.approx([1200 * G, -150 * G])}


@pytest.mark.parametrize("note", [note for note in SAYS_TONNES if "," not in note])
def test_a_footnote_of_units_converts(text, note):
    assert forces_in(text(f"{HEADER}{ROW}\n{note}")) == {"F1": pytest.approx([1200 * G, -150 * G])}


@pytest.mark.parametrize("note", SAYS_NOTHING)
def test_other_notes_change_nothing(text, note):
    assert forces_in(text(f"{note}\n{HEADER}{ROW}")) == {"F1": [1200, -150]}


@pytest.mark.parametrize("note", IN_DOUBT)
def test_a_doubt_is_refused_until_the_unit_is_chosen(text, note):
    path = text(f"{note}\n{HEADER}{ROW}")
    with pytest.raises(InputError, match="A1"):
        forces_in(path)
    assert forces_in(path, unit="kN") == {"F1": [1200, -150]}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("単位：kN\n" + HEADER.replace("L,E+", "L (tf),E+ (tf)") + ROW, "tf, by cell E2, or kN, by cell A1"),
        (HEADER.replace("L,", "L (tf),") + ROW, "kN, as a column with no unit is, or tf"),
        (HEADER.replace("L,", "L (kN),") + ",,,,tf,tf\n" + ROW, "kN, by cell E1, or tf, by cell E2"),
        (HEADER + ROW + "単位：tf\nF2,B1,P1,1,90,9\n", "part of the table may be in tf"),
        (HEADER + ROW + ",,,,tf,tf\nF2,B1,P1,1,90,9\n", "part of the table may be in tf"),
        (HEADER[:-1] + ",備考\n" + ROW + "F2,B1,P1,1,90,9,単位tf\n", "part of the table may be in tf"),
        ("F0,B1,P1,1,3000,0\n" + HEADER + ROW, "data above the header, in row 1"),
        (HEADER + ROW + "\n旧\n" + HEADER + "F2,B1,P1,1,90,9\n", "more than one table .A1:F2, A5:F6"),
        (HEADER + ROW + HEADER.replace("L,E+", "E+,L") + "F2,B1,P1,1,90,9\n", "more than one table"),
        (HEADER + "F1,B1,P1,2,18%,0\n", "shows 18 %"),
        (HEADER + "F1,B1,P1,2,1.880,850\n", "be 1.88 or 1880"),
        (HEADER.replace(",", "\t") + "F1\tB1\tP1\t2\t1.880\t12,5\n", "be 1.88 or 1880"),
        (HEADER + "1月2日,B1,P1,2,1,0\n", "1月2日 is a date"),
        (HEADER + "F1,2-Jan,P1,2,1,0\n", "2-Jan is a date"),
    ],
)
def test_two_readings_are_refused(text, content, words):
    with pytest.raises(InputError, match=words):
        forces_in(text(content))


def test_a_chosen_unit_does_not_overrule_the_only_one_that_is_stated(text):
    with pytest.raises(InputError, match="kN by loads_unit, or tf, by cell A1"):
        forces_in(text(f"単位：tf\n{HEADER}{ROW}"), unit="kN")
    assert forces_in(text(HEADER + ROW), unit="tf") == {"F1": pytest.approx([1200 * G, -150 * G])}


@pytest.mark.parametrize(
    ("chosen", "words"),
    [
        ({"unit": "mm"}, "not a unit of any column"),
        ({"range": "A"}, "not a range"),
        ({"range": "X9:Z12"}, "empty"),
    ],
)
def test_a_bad_choice(text, chosen, words):
    with pytest.raises(InputError, match=words):
        forces_in(text(HEADER + ROW), **chosen)


def test_a_columns_own_unit_is_an_exception_to_the_tables(text):
    content = "単位：kN\n" + HEADER.replace("E+", "E+ (tf)") + ROW
    assert forces_in(text(content)) == {"F1": [1200, pytest.approx(-150 * G)]}


def test_a_header_repeated_on_each_page_is_one_table(text):
    pages = f"軸力表 p.1\n単位：tf\n{HEADER}{ROW}小計,,,2,1200,-150\n\n軸力表 p.2\n単位：tf\n{HEADER}F2,B1,P1,1,10,0\n"
    assert forces_in(text(pages)) == {
        "F1": pytest.approx([1200 * G, -150 * G]),
        "F2": pytest.approx([10 * G, 0]),
    }


def test_what_is_skipped_is_listed(text):
    reading = table_in(text(f",作成,2026\n,{HEADER}1,{ROW},合計,,,2,1200,-150\n")).reading
    assert [skipped.line.en for skipped in reading.skipped] == [
        "row 1 (above the header)",
        "row 4 (a total or other summary)",
        "column A (it has no header)",
    ]
    assert reading.range == "B2:G3"


def test_a_table_in_tonnes_leaves_no_stress_in_kilonewtons(text):
    with pytest.raises(InputError, match=r"kN/m², as a column with no unit is, or tf"):
        read_layer_table(Files(), text("単位：tf、m\n下端深度,土質,N値,qu\n9,シルト,3,5.6\n"))


def test_fines_written_with_a_per_cent_sign(text):
    (layer,) = read_layer_table(Files(), text("下端深度,土質,N値,Fc\n9,細砂,3,18%\n"))
    assert layer.fines_percent == 18


def test_unlikely_values_are_questioned(draft):
    draft.boring["layers"].insert(0, {"bottom_m": 2, "soil": "clay", "n": 3, "qu_kpa": 5.6})
    draft.boring["layers"][1]["fines_percent"] = 0.4
    draft.rows = [["F1", "B1", "P1", 1, 0.8, 1]]
    warnings = " ".join(draft.check().warnings)
    assert all(words in warnings for words in ("qu = 5.6, N = 3", "not shares", "No force is over 1 kN"))


def test_a_row_that_is_hidden_by_hand_needs_a_choice(book):
    path = book(lambda _, sheet: sheet.set_row(2, None, None, {"hidden": True}))
    with pytest.raises(InputError, match=r'hidden in row 3.*loads_range = "A1:F3"'):
        forces_in(path)
    assert list(forces_in(path, range="A1:F3")) == ["F1", "F2"]


def test_filtered_rows_and_hidden_columns_are_read_and_said(book):
    def dress(_, sheet):
        sheet.autofilter("A1:F3")
        sheet.filter_column("A", "x == F1")
        sheet.set_row(2, None, None, {"hidden": True})
        sheet.set_column("F:F", None, None, {"hidden": True})

    assert forces_in(path := book(dress)) == {"F1": [1200, -150], "F2": [900, 40]}
    assert [warning.en for warning in table_in(path).reading.warnings] == [
        "Hidden data was read too, from row 3.",
        "Hidden columns were read too: E+.",
    ]


def test_two_visible_sheets_need_a_choice_even_if_one_has_more_columns(book):
    def dress(book, _):
        other = book.add_worksheet("変更後")
        other.write_row(0, 0, [*CELLS[0], "備考"])
        other.write_row(1, 0, CELLS[2])

    with pytest.raises(InputError, match=r'軸力, 変更後.*loads_sheet = "軸力"'):
        forces_in(path := book(dress))
    assert list(forces_in(path, sheet="変更後")) == ["F2"]
    with pytest.raises(InputError, match="no sheet named 変更"):
        forces_in(path, sheet="変更")


def test_a_table_that_is_only_on_a_hidden_sheet(book):
    def dress(book, sheet):
        book.add_worksheet("表紙").activate()
        sheet.hide()

    with pytest.raises(InputError, match=r"only on a hidden sheet .軸力"):
        forces_in(book(dress))


def test_number_formats(book):
    def dress(book, sheet):
        for cell, value, code in (("A2", 7, "000"), ("C2", 1, "General"), ("E2", 100, '0.0"tf"')):
            sheet.write(cell, value, book.add_format({"num_format": code}))

    first, _ = supports_in(table_in(book(dress)), NAMES)
    assert (first.name, first.pile, first.axial_kn["L"]) == ("007", "001", pytest.approx(100 * G))


@pytest.mark.parametrize("code", [56, 'm"月"d"日"', "yyyy/m/d"])
def test_dates_in_any_format(book, code):
    path = book(lambda book, sheet: sheet.write("A2", 46024, book.add_format({"num_format": code})))
    with pytest.raises(InputError, match="2026-01-02 is a date"):
        forces_in(path)


def test_xls_has_the_same_care(tmp_path):
    book = xlwt.Workbook()
    sheet, old = book.add_sheet("地層"), book.add_sheet("旧")
    old.visibility = 1
    for one in (sheet, old):
        for column, cell in enumerate(["下端深度", "土質", "N値", "Fc"]):
            one.write(0, column, cell)
        for column, cell in enumerate([9, "細砂", 3 if one is sheet else 30]):
            one.write(1, column, cell)
    sheet.write(1, 3, 0.18, xlwt.easyxf(num_format_str="0%"))
    book.save(path := tmp_path / "layers.xls")
    assert [(layer.n, layer.fines_percent) for layer in read_layer_table(Files(), path)] == [(3, 18)]
    sheet.row(1).hidden = True
    sheet.write(2, 0, datetime.date(2026, 1, 2), xlwt.easyxf(num_format_str="m/d"))
    book.save(path)
    with pytest.raises(InputError, match="hidden in row 2"):
        read_layer_table(Files(), path)


@pytest.mark.parametrize(
    ("note", "encoding"),
    [
        ("备注", "gbk"),
        ("基础一", "gbk"),
        ("기초", "cp949"),
        ("基礎說明", "big5"),
        ("Fundación", "cp1252"),
        ("kN/m²", "cp1252"),
        ("опора", "cp1251"),
        ("増築", "iso-2022-jp"),
        ("増築", "euc-jp"),
    ],
)
def test_other_encodings_are_refused(text, note, encoding):
    with pytest.raises(InputError, match="UTF-8 or Shift_JIS"):
        forces_in(text(f"support,boring,pile,count,L,E+\n{note},B1,P1,2,1200,-150\n", encoding))


@pytest.mark.parametrize("name", ["ﾎﾞｰﾘﾝｸﾞ", "ｴﾚﾍﾞｰﾀ", "ｱ", "礫", "砂礫", "①", "Ｆ１", "髙1", "杭ｱ"])
def test_shift_jis_is_not(text, name):
    assert list(forces_in(text(f"{HEADER}{name},B1,P1,2,1200,-150\n", "cp932"))) == [name]


@pytest.mark.slow
def test_many_errors_of_a_kind_are_one_message(draft, run):
    draft.rows = [[f"F{row}", f"b{chr(97 + row % 26)}", "P1", "x", "-", "#REF!"] for row in range(4900)]
    done = run("check", draft.write(), "--lang", "en")
    assert "19,600 problems" in done.stderr
    assert "first of 4,900 like it. Next are cell B3" in " ".join(done.stderr.split())
    assert len(done.stderr.splitlines()) < 15


RECORD = {"load_kn": Known("load_kn", "kN"), "slip_mm": Known("slip_mm", "mm")}


def record_in(path, **chosen):
    files = Files()
    record = read_record(files, path, RECORD, Choice(**chosen, prefix="--"))
    return next(
        values for column, values in record.numbers.items() if column.key == "load_kn"
    ), files.readings[0]


def test_the_end_of_a_long_record_is_read_like_its_start(text):
    rows = "time,load_kn,slip_mm\n" + "0,2,1\n" * 12_000
    loads, reading = record_in(text(rows + "max,9,9\n※単位：tf\n"))
    assert (len(loads), set(loads), reading.range) == (12_000, {2 * G}, "A1:C12001")
    assert [skipped.what.en for skipped in reading.skipped] == ["row 12002", "column time"]
    with pytest.raises(InputError, match="part of the table may be in tf"):
        record_in(text(rows + "s,tf,mm\n0,2,1\n"))
    two = text(rows + "time,slip_mm,load_kn\n" + "0,1,3\n" * 6000)
    with pytest.raises(InputError, match=r"more than one table .A1:C12001, A12002:C18002"):
        record_in(two)
    assert record_in(two, range="A12002:C18002")[0].tolist() == [3] * 6000
    assert record_in(two, range="A1:C12001")[0].tolist() == [2] * 12_000


@st.composite
def dressed_tables(draw):
    """The clean table in kN or tf, with whatever a designer might put around it, and the rows that are hidden."""
    maybe = lambda choices: draw(st.lists(st.sampled_from(choices), max_size=2))  # noqa: E731
    unit = draw(st.sampled_from(["kN", "tf", "t", "トン", "MN"]))
    size = {"kN": 1, "MN": 1000}.get(unit, G)
    names, data = CELLS[0], [[*row[:4], row[4] / size, row[5] / size] for row in CELLS[1:]]
    blank, footer = [None] * 4, []
    heads = {
        "own": [[*names[:4], f"L ({unit})", f"E+ [{unit}]"]],
        "below": [names, [None, None, None, "本", unit, unit]],
        "above": [[*blank, f"({unit})", f"({unit})"], names],
        "group": [[*names[:4], f"軸力({unit})"], [*blank, "L", "E+"]],
        "three": [[*names[:4], f"軸力({unit})"], [*blank, "長期", "短期"], [*blank, "L", "E+"]],
        "title": [[f"軸力表（単位：{unit}）"], *[[]] * draw(st.integers(0, 2)), names],
        "footnote": [names],
    } | ({"none": [names]} if unit == "kN" else {})
    style = draw(st.sampled_from(sorted(heads)))
    if style == "footnote":
        footer = [[f"※単位：{unit}"]]
    notes = [note.split(",") for note in (*SAYS_NOTHING, *IN_DOUBT, "軸力表", "")]
    decoy, hidden = ["F9", "B1", "P1", 1, 50, 50], []
    rows = [*maybe(notes), *heads[style], data[0]]
    if draw(st.integers(0, 5)) == 0:
        hidden.append(len(rows))
        rows.append(decoy)
    rows += [*maybe([[], names if style in ("title", "none") else []]), data[1]]
    rows += [*maybe([["合計", None, None, 3, 2100 / size, -110 / size], []]), *footer, *maybe(notes)]
    second = draw(
        st.sampled_from(
            [[]] * 4 + [[["旧"], names, decoy], [[*names, "備考"], decoy], [names[::-1], decoy[::-1]]]
        )
    )
    rows = [*second, [], *rows] if draw(st.booleans()) and not hidden else [*rows, [], *second]
    indent = [None] * draw(st.integers(0, 2))
    return [[*indent, *row] for row in rows], hidden


@pytest.mark.slow
def test_a_dressed_table_gives_the_clean_numbers_or_a_refusal(book):
    outcomes = []

    @settings(max_examples=300)
    @given(dressed_tables(), st.booleans())
    def run(dressed, has_old_sheet):
        def dress(book, sheet):
            for row in dressed[1]:
                sheet.set_row(row, None, None, {"hidden": True})
            if has_old_sheet:
                (old := book.add_worksheet("旧")).hide()
                old.write_row(0, 0, [*CELLS[0], "備考"])
                old.write_row(1, 0, ["F8", "B1", "P1", 1, 5, 5])

        try:
            forces = forces_in(book(dress, dressed[0]))
        except InputError:
            return outcomes.append(False)
        assert forces == {"F1": pytest.approx([1200, -150]), "F2": pytest.approx([900, 40])}
        outcomes.append(True)

    run()
    assert 0.15 < sum(outcomes) / len(outcomes) < 0.85


def test_a_stray_zero_byte_is_not_taken_for_utf_16(tmp_path):
    (tmp_path / "layers.csv").write_bytes(b"bottom_m,soil,name\n10,sand,fi\0ne sand\n20,clay,stiff\n")
    with pytest.raises(InputError, match="cannot be read as text"):
        read_layer_table(Files(), tmp_path / "layers.csv")

import openpyxl
import pytest
import xlsxwriter
import xlwt

from kuicalc import InputError
from kuicalc.design.input.project import Support
from kuicalc.files.borings.layer_table import read_layer_table
from kuicalc.files.project.loads import Names, supports_in
from kuicalc.files.reader import Files
from kuicalc.files.tables.choice import Choice
from kuicalc.files.tables.finder import read_table

HEADER = "support,boring,pile,count,L,E+\n"
NAMES = Names({"L": "long", "E+": "short"}, ["B1"], ["P1"])
EXPECTED = [Support("F1", "B1", "P1", 2, {"L": 1200, "E+": -150})]


def read_loads(files, path, names, **chosen):
    return supports_in(
        read_table(files, path, names.columns, Choice(**chosen, prefix="loads_")).with_data(), names
    )


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "loads.csv").write_bytes(text.encode(encoding))
    return read_loads(Files(), tmp_path / "loads.csv", NAMES)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16", "utf-16-le", "euc-jp"])
def test_encodings_and_japanese_headers(tmp_path, encoding):
    assert read(tmp_path, "符号,ボーリング,杭種,本数,L,E+\r\nF1,B1,P1,2,1200,-150\r\n", encoding) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        HEADER + 'F1,B1,P1,2,"1,200",▲150',
        HEADER + "F1,Ｂ１,Ｐ１,２,１２００,－１５０",
        "軸力表\n\n" + HEADER + ",,,本,kN,kN\n\nF1,B1,P1,2,1200,-150\n合計,,,2,1200,-150\n",
        (HEADER + "F1,B1,P1,2,1200,-150").replace(",", "\t"),
        "support,boring,pile,count,L,E+,\n\n,,,,,,\nF1,B1,P1,2,1200,△150,\n",
        "符号,地盤,杭種,本数,長期,短期\nF1,B1,P1,2,1200,-150\n合\u3000計,,,2,1200,-150",
        "符号,地盤,杭種,本数,軸力 (kN),\n,,,,L,E+\nF1,B1,P1,2,1200,-150",
        "符号,地盤,杭種,本数,ケース,軸力\nF1,B1,P1,2,E+,-150\nF1,B1,P1,2,L,1200",
        "符号,地盤,杭種,本数,荷重ケース,軸力 (kN)\nF1,B1,P1,2,長期,1200\n,,,,E+,▲150",
        "sep=;\n" + (HEADER + "F1,B1,P1,2,1200,-150").replace(",", ";"),
        ",Support,Boring,Pile,Count,L (kN),E+ [N],備考\n,F1,B1,P1,2,1200,-150000,\n",
    ],
)
def test_the_same_table_in_other_dress(tmp_path, text):
    assert read(tmp_path, text) == EXPECTED


@pytest.mark.parametrize(
    "top",
    ["support,boring,pile,count,L (tf),E+ (tf)\n", HEADER + ",,,,tf,tf\n", "軸力（単位：tf）\n" + HEADER],
)
def test_tonnes_are_never_read_as_kilonewtons(tmp_path, top):
    assert read(tmp_path, top + "F1,B1,P1,2,100,0")[0].axial_kn["L"] == pytest.approx(980.665)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (HEADER + "F1,B1,P1,2,1,200,-150", "cell G2.*thousands comma"),
        (HEADER + "F1,B1,P1,2,1200", "cell F2.*empty"),
        (HEADER + "F1,B1,P1,2,#REF!,0", "cell E2.*not a number"),
        (HEADER + "F1,B1,P1,2,10²,0", "cell E2.*not a number"),
        (HEADER + "F1,B1,P1,1.5,1,0", "cell D2.*whole"),
        (HEADER + "F1,B1,P1,0,1,0", "cell D2.*out of range"),
        (HEADER.replace("L", "L (kip)") + "F1,B1,P1,2,1,0", "cell E1.*kip"),
        (HEADER.replace("E+", "E+,W") + "F1,B1,P1,2,1,0,5", "cell G1.*not in"),
        (HEADER.replace(",E+", "") + "F1,B1,P1,2,1", r"no column for E\+"),
        (HEADER.replace("E+", "E+,L") + "F1,B1,P1,2,1,0,5", "second column"),
        (HEADER.replace(",", ";") + "F1;B1;P1;2;1.200;0", "decimal or a thousands"),
        (HEADER, "no data"),
        ("", "empty"),
    ],
)
def test_what_is_unclear_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)


def test_workbook(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "loads.xlsx") as book:
        book.add_worksheet("メモ").write("A1", "2026")
        sheet = book.add_worksheet("軸力")
        sheet.write_row("B3", HEADER.strip().split(","))
        sheet.write_row("B4", ["F1", "B1", "P1", 2, 1200, -150])
    assert read_loads(Files(), tmp_path / "loads.xlsx", NAMES) == EXPECTED
    with pytest.raises(InputError, match="軸力!D4"):
        read_loads(Files(), tmp_path / "loads.xlsx", NAMES._replace(piles=["P2"]))


def test_layer_table(tmp_path):
    (tmp_path / "layers.csv").write_text(
        "下端深度 (m),土質,N値,qu (N/mm2)\n2.5,盛土（粘土）,4,\n9,砂質シルト,3,0.05\n", "cp932"
    )
    fill, silt = read_layer_table(Files(), tmp_path / "layers.csv")
    assert (fill.soil, fill.name, fill.qu_kpa) == ("fill", "盛土（粘土）", None)
    assert (silt.bottom_m, silt.soil, silt.n, silt.qu_kpa) == (9, "clay", 3, 50)


LONG = "support,boring,pile,count,case,axial_kn\nF1,B1,P1,2,L,1200\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (LONG, "no row for E+"),
        (LONG + "F1,B1,P1,2,L,5", "cell E3"),
        (LONG + "F1,B1,P1,3,E+,5", "cell D3"),
        (LONG + "F1,B1,P1,2,E+,", "Write 0 for no load"),
        (LONG + "F1,B1,P1,2,W,5", "no case named W"),
        (HEADER + ",,,,N,N\nF1,B1,P1,2,1200,-150", "symbol of axial force"),
        ("support,boring,pile,count,L,,E+\nF1,B1,P1,2,1,200,-150", "cell F2"),
        ("support,boring,pile,count,L,,E+,\n,,,,N,Q,N,Q\nF1,B1,P1,2,1200,5,-150,9", "cell"),
    ],
)
def test_more_that_is_unclear_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=words.replace("+", "[+]")):
        read(tmp_path, text)


def test_a_unit_over_a_group_of_columns_holds_for_that_group(tmp_path):
    (support,) = read(
        tmp_path, "符号,地盤,杭種,本数,長期軸力 (kN),地震時 (tf)\n,,,,L,E+\nF1,B1,P1,2,1200,-10"
    )
    assert support.axial_kn == {"L": 1200, "E+": pytest.approx(-98.0665)}


def test_a_name_with_a_semicolon_does_not_change_the_separator(tmp_path):
    assert [s.name for s in read(tmp_path, HEADER + "a;b,B1,P1,1,1,1\nc;d,B1,P1,1,1,1")] == ["a;b", "c;d"]


MERGED = [["軸力表"], ["符号", "地盤", "杭種", "本数", "軸力 (kN)"], [None, None, None, None, "L", "E+"]]
MERGED += [["F1", "B1", "P1", 2, 1200, -150], ["F2", None, None, 1, 900, 0]]
MERGES = [(0, 0, 0, 5), *((1, c, 2, c) for c in range(4)), (1, 4, 1, 5), (3, 1, 4, 1), (3, 2, 4, 2)]


@pytest.mark.parametrize("ending", ["xlsx", "xls"])
def test_merged_cells(tmp_path, ending):
    if ending == "xlsx":
        book = openpyxl.Workbook()
        for row in MERGED:
            book.active.append(row)
        for top, left, bottom, right in MERGES:
            book.active.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    else:
        book = xlwt.Workbook()
        sheet = book.add_sheet("軸力", cell_overwrite_ok=True)
        for top, left, bottom, right in MERGES:
            sheet.merge(top, bottom, left, right)
        for row, cells in enumerate(MERGED):
            for column, cell in enumerate(cells):
                sheet.write(row, column, cell)
    book.save(path := tmp_path / f"loads.{ending}")
    assert read_loads(Files(), path, NAMES) == [*EXPECTED, Support("F2", "B1", "P1", 1, {"L": 900, "E+": 0})]


@pytest.mark.parametrize(
    ("writer", "stored", "words"),
    [
        ("xlsxwriter", 0, "no stored value"),
        ("openpyxl", None, "no stored value"),
        ("xlsxwriter", "#REF!", "holds an error"),
        ("xlsxwriter", -150, None),
    ],
)
def test_a_formula_counts_only_by_its_stored_value(tmp_path, writer, stored, words):
    path, rows = tmp_path / "loads.xlsx", [HEADER.strip().split(","), ["F1", "B1", "P1", 2, 1200]]
    if writer == "openpyxl":
        book = openpyxl.Workbook()
        for row in (rows[0], [*rows[1], "=E2-1350"]):
            book.active.append(row)
        book.save(path)
    else:
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
            sheet.write_formula("F2", "=E2-1350", None, stored)
    if words is None:
        assert read_loads(Files(), path, NAMES) == EXPECTED
        return
    with pytest.raises(InputError, match=f"Sheet1?!F2.*{words}") as caught:
        read_loads(Files(), path, NAMES)
    assert len(caught.value.problems) == 1


def test_a_layer_tables_tops_must_agree_with_its_bottoms(tmp_path):
    path, text = (
        tmp_path / "layers.csv",
        "No.,上端深度,下端深度,層厚,土質,N値,qu\n1,0,3,3,盛土,4,-\n2,3,9,6,シルト,2,40\n",
    )
    path.write_text(text, "utf-8")
    assert [(layer.soil, layer.qu_kpa) for layer in read_layer_table(Files(), path)] == [
        ("fill", None),
        ("clay", 40),
    ]
    path.write_text(text.replace("2,3,9,6", "3,5,9,4"), "utf-8")
    with pytest.raises(InputError, match=r"cell B3.*missing or mistyped"):
        read_layer_table(Files(), path)

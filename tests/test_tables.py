import pytest
import xlsxwriter

from kuicalc import InputError
from kuicalc.design.project import Support
from kuicalc.inputs.borings import read_layer_table
from kuicalc.inputs.files import Files
from kuicalc.inputs.loads import read_loads

HEADER = "support,boring,pile,count,L,E+\n"
EXPECTED = [Support("F1", "B1", "P1", 2, {"L": 1200, "E+": -150})]


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "loads.csv").write_bytes(text.encode(encoding))
    return read_loads(Files(), tmp_path / "loads.csv", ["L", "E+"], ["B1"], ["P1"])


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
        "sep=;\n" + (HEADER + "F1,B1,P1,2,1200,-150").replace(",", ";"),
        ",Support,Boring,Pile,Count,L (kN),E+ [N],備考\n,F1,B1,P1,2,1200,-150000,角\n",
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
    assert read_loads(Files(), tmp_path / "loads.xlsx", ["L", "E+"], ["B1"], ["P1"]) == EXPECTED
    with pytest.raises(InputError, match="軸力!D4"):
        read_loads(Files(), tmp_path / "loads.xlsx", ["L", "E+"], ["B1"], ["P2"])


def test_layer_table(tmp_path):
    (tmp_path / "layers.csv").write_text(
        "下端深度 (m),土質,N値,qu (N/mm2)\n2.5,盛土（粘土）,4,\n9,砂質シルト,3,0.05\n", "cp932"
    )
    fill, silt = read_layer_table(Files(), tmp_path / "layers.csv")
    assert (fill.soil, fill.name, fill.qu_kpa) == ("fill", "盛土（粘土）", None)
    assert (silt.bottom_m, silt.soil, silt.n, silt.qu_kpa) == (9, "clay", 3, 50)

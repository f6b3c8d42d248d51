import io
import re
from xml.etree import ElementTree

import ezdxf
import openpyxl
import pytest
from conftest import ROOT
from ezdxf import recover
from pypdf import PdfReader

import kuicalc

PLACES = [(100 + 6 * x, -20 + 8 * y) for y in range(2) for x in range(3)]
HOSTILE = "%%c\\U+0041^J\n0\nEOF<b>&é"


@pytest.fixture
def planned(draft):
    draft.place(
        PLACES, count=2, cap={"piles_mm": [[-900, 0], [900, 0]], "column_mm": [700, 700]}, angle_deg=90
    )
    draft.join((1, 2), (2, 3), (4, 5), (5, 6), (1, 4), (2, 5), (3, 6), name="FG1")
    draft.data |= {
        "title": "（例）事務所",
        "grid": [{"name": "X1", "x_m": 100}, {"name": "X2", "x_m": 106.2}, {"name": "Y1", "y_m": -20}],
    }
    return draft


def dxf_of(draft):
    kuicalc.draw(draft.write(), out := draft.folder / "plan.dxf", language="ja")
    return out.read_bytes(), ezdxf.readfile(out)


def test_each_pile_is_a_circle_at_its_place_in_mm(planned):
    content, document = dxf_of(planned)
    circles = list(document.modelspace().query('*[layer=="PILE"]'))
    assert [(c.dxftype(), *c.dxf.center.vec2, c.dxf.radius) for c in circles] == [
        ("CIRCLE", 1000 * x, 1000 * y + dy, 300) for x, y in PLACES for dy in (-900, 900)
    ]
    assert (document.dxfversion, document.header["$DWGCODEPAGE"]) == ("AC1009", "ANSI_932")
    assert "杭伏図\r\n".encode("cp932") in content
    assert len(document.layers) <= 16
    auditor = recover.read(io.BytesIO(content))[1]
    assert not auditor.has_errors
    assert not auditor.has_fixes
    texts = {text.dxf.text for text in document.modelspace().query("TEXT")}
    assert {"X1", "6,200", "x-200", "FG1", "C1 (2-P1)", "12", "SKK490 φ600×12  L=20.1 m", "-21.000"} <= texts


def test_names_stay_text(planned):
    planned.data["title"] = HOSTILE
    content, document = dxf_of(planned)
    title = next(text for text in document.modelspace().query("TEXT") if "EOF" in text.dxf.text)
    assert ezdxf.decode_dxf_unicode(title.plain_text()) == "％％c＼U+0041＾J 0 EOF<b>&é"
    assert content.count(b"\r\nEOF\r\n") == 1
    kuicalc.draw(planned.write(), out := planned.folder / "plan.svg")
    assert HOSTILE.replace("\n", " ") in ElementTree.parse(out).getroot().itertext()


def test_the_pdf_and_svg_have_the_same_words_as_the_dxf(planned):
    kuicalc.draw(
        planned.write(), [planned.folder / f"plan.{ending}" for ending in ("pdf", "svg")], language="ja"
    )
    words = {text.dxf.text for text in dxf_of(planned)[1].modelspace().query("TEXT")}
    assert words == {
        text.replace("³", "3")
        for text in ElementTree.parse(planned.folder / "plan.svg").getroot().itertext()
        if text.strip()
    }
    pages = [re.sub(r"\s", "", page.extract_text()) for page in PdfReader(planned.folder / "plan.pdf").pages]
    assert [title in page for title, page in zip(("杭伏図", "杭リスト", "杭姿図"), pages, strict=True)] == [
        True
    ] * 3


def test_the_workbook_has_the_list_and_quantities(planned):
    kuicalc.draw(planned.write(), out := planned.folder / "list.xlsx")
    sheets = {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(out)}
    quantities, piles = (
        next(rows for title, rows in sheets.items() if word in title) for word in ("Quantities", "Every pile")
    )
    mark, count, length, steel, _, _, caps = quantities[1]
    pipe_t = 12 * 20.1 * 3.14159 * 0.012 * 0.588 * 7.85
    assert (mark, count, length, caps) == (
        "P1",
        12,
        pytest.approx(12 * 20.1),
        pytest.approx(6 * 3.3 * 1.5 * 1.2),
    )
    assert pipe_t < steel < 1.03 * pipe_t  # with its bars and rings
    assert piles[-1] == (12, "F6", 2, "P1", 112, pytest.approx(-11.1), -0.9, -21, "B1")


def test_a_design_that_fails_says_so_on_its_sheets(planned, run):
    planned.loads(L=90_000)
    result = run("draw", planned.write(), "--out", planned.folder / "plan.svg")
    assert (result.exit_code, "verdict is NG" in result.stderr) == (0, True)
    assert (planned.folder / "plan.svg").read_text("utf-8").count(">NG<") == 3


def test_with_no_places_there_is_a_list_and_no_plan(draft):
    assert "no pile plan" in kuicalc.draw(draft.write(), draft.folder / "plan.dxf")[0]
    assert not ezdxf.readfile(draft.folder / "plan.dxf").modelspace().query('*[layer=="PILE"]')
    with pytest.raises(kuicalc.InputError, match=r"\.dxf, \.pdf"):
        kuicalc.draw(draft.write(), draft.folder / "plan.dwg")


@pytest.mark.slow
@pytest.mark.parametrize(
    "project", sorted((ROOT / "examples").glob("*/project.toml")), ids=lambda path: path.parent.name
)
def test_every_example_draws(project, tmp_path):
    kuicalc.draw(project, tmp_path / "plan.dxf")
    assert not recover.readfile(tmp_path / "plan.dxf")[1].has_errors

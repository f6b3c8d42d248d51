import ast
import io
import math
import re
import xml.etree.ElementTree as ET
from functools import cache
from html.parser import HTMLParser
from itertools import takewhile
from pathlib import Path

import openpyxl
import pytest
from conftest import ROOT, Draft
from hypothesis import given
from hypothesis import strategies as st
from pypdf import PdfReader

import kuicalc
from kuicalc.core.formula.notation import Notation
from kuicalc.core.schema.plain_words import in_words
from kuicalc.core.text import Text
from kuicalc.design.checks.check import Check
from kuicalc.design.evaluation import checker
from kuicalc.design.results.chapters import Chapter
from kuicalc.document import blocks as doc
from kuicalc.document import fonts
from kuicalc.document.drafting import spread
from kuicalc.document.formats import columns, html, pdf, workbook
from kuicalc.reports.project import project_document

MARKUP = ['#panic("x") *b* $x$ @r <l> \\', "<script>alert(1)</script>&amp;", "=1+1", "<r><t>x</t></r>"]
FORMATS = {"pdf": pdf, "html": html, "xlsx": workbook}


def squeezed(text):
    return re.sub(r"\s", "", text)


@cache
def pdf_pages(data):
    return [squeezed(page.extract_text()) for page in PdfReader(io.BytesIO(data)).pages]


class Page(HTMLParser):
    def __init__(self, data):
        super().__init__()
        self.text, self.tags = "", []
        self.feed(data.decode())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


def cells(data):
    return [cell for sheet in openpyxl.load_workbook(io.BytesIO(data)) for row in sheet for cell in row]


def document_of(draft, detail="standard"):
    return project_document(draft.check()._outcome, detail=detail)


@pytest.fixture(scope="module")
def hostile(tmp_path_factory):
    """A failing building whose every name is markup, in all three formats."""
    draft = Draft(tmp_path_factory.mktemp("report"))
    draft.make_screw()
    pile, boring, support, case = MARKUP
    draft.data |= {
        "title": " ".join(MARKUP) + " 😀\x07",
        "piles": {pile: draft.pile},
        "borings": {boring: draft.boring},
    }
    draft.boring["layers"][0]["name"] = "$a^b$ <i>砂"
    draft.cases[case] = draft.cases.pop("E")
    draft.rows = [[support, boring, pile, 1, 800, -300], ["F2", boring, pile, 2, 9000, 2000]]
    draft.data["report"] = {
        "firm": pile,
        "engineer": boring,
        "chapter_prefix": '"><i>',
        "checked_against": {"bearing": case},
    }
    document = document_of(draft)
    return draft, document, {name: module.write(document, "en") for name, module in FORMATS.items()}


@pytest.mark.slow
def test_the_pdf_is_a4_with_contents_bookmarks_and_page_numbers(hostile):
    reader, pages = PdfReader(io.BytesIO(hostile[2]["pdf"])), pdf_pages(hostile[2]["pdf"])
    assert {(round(p.mediabox.width), round(p.mediabox.height)) for p in reader.pages} == {(595, 842)}
    chapters = [
        entry for entry in reader.outline if isinstance(entry, dict) and entry.title.startswith('"><i>')
    ]
    assert "; ".join(entry.title.split(maxsplit=1)[1] for entry in chapters) == (
        "Summary; Policy and materials; Ground; Plan and pile list; Bearing; Lateral response; Bodies and wings; Heads; "
        "Caps and beams; Settlement; Large earthquake; Appendices"
    )
    summary, basis = (reader.get_destination_page_number(entry) for entry in chapters[:2])
    assert basis <= summary + 2
    assert (
        "Verdict:NG" in pages[summary]
        and "Groundbearing" in pages[summary]
        and "Screenedout" in pages[summary]
    )
    assert "Contents" in pages[1]
    assert all(f"{number}/{len(pages)}" in page for number, page in enumerate(pages[1:], 2))


@pytest.mark.slow
def test_markup_stays_text_in_every_format(hostile):
    files = hostile[2]
    page, book = Page(files["html"]), cells(files["xlsx"])
    for name in MARKUP:
        assert squeezed(name) in "".join(pdf_pages(files["pdf"])[2:])
        assert name in page.text
        assert name in [cell.value for cell in book]
    assert not {"script", "i", "r", "l"} & {tag for tag, _ in page.tags}
    assert not [cell for cell in book if cell.data_type == "f"]
    assert "[U+1F600]" in pdf_pages(files["pdf"])[0]


@pytest.mark.slow
def test_the_html_holds_everything_and_fetches_nothing(hostile):
    _, document, files = hostile
    page = Page(files["html"])
    tags = [tag for tag, _ in page.tags]
    assert tags.count("svg") == sum(isinstance(block, doc.Figure) for block in document.blocks) >= 8
    assert "mfrac" in tags
    ids = [attributes["id"] for _, attributes in page.tags if "id" in attributes]
    links = [v for _, attributes in page.tags for k, v in attributes.items() if k.endswith(("href", "src"))]
    assert len(ids) == len(set(ids))
    assert links and {link.removeprefix("#") for link in links} <= set(ids)
    assert set(re.findall(r"url\((#|data:|)", files["html"].decode())) == {"#", "data:"}


@pytest.mark.slow
def test_the_workbook_has_numbers_under_units_and_says_ng(hostile):
    draft, _, files = hostile
    book = openpyxl.load_workbook(io.BytesIO(files["xlsx"]))
    sheet = book["Table Ground bearing"]
    assert sheet.freeze_panes == "A2" and sheet.auto_filter.ref == sheet.dimensions
    headers, *rows = sheet.values
    row = next(dict(zip(headers, row, strict=True)) for row in rows if row[0] == "F2")
    assert (row["Demand (kN)"], row["Verdict"]) == (4500, "NG")
    assert row["Capacity (kN)"] == pytest.approx(draft.one("ground-bearing", "L", support="F2").capacity)
    assert book["Table all checks"].max_row == len(draft.check().checks) + 1


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.slow
def test_the_same_input_gives_the_same_bytes(hostile, name):
    draft, _, files = hostile
    document = document_of(draft)
    if document.day == hostile[1].day:
        assert FORMATS[name].write(document, "en") == files[name]


@pytest.mark.slow
def test_a_ratio_just_over_one_never_reads_one(draft):
    draft.rows[0][4] = draft.one("ground-bearing", "L").capacity * (1 + 1e-7)
    blocks = document_of(draft).blocks
    equation = next(b for b in blocks if isinstance(b, doc.Equation) and b.verdict == "ng")
    _, quotient, result = equation.parts(Notation())
    assert eval(quotient) > 1 and result == "1.01"
    rows = ([doc.cell_text(cell, "en") for cell in b.rows[0]] for b in blocks if isinstance(b, doc.Table))
    demand, capacity, _, ratio, verdict = next(row for row in rows if row[0] == "Ground bearing")[-5:]
    assert float(demand) > float(capacity) and (ratio, verdict) == ("1.01", "NG")
    assert workbook._number(doc.Ratio(1.0000001))[0] == 1.01


def mathml_value(node):
    """Read MathML as a reviewer does, with no help from the formula's tree."""
    parts = [mathml_value(child) for child in node]
    templates = {"mfrac": "(({})/({}))", "msup": "(({})**({}))", "msqrt": "sqrt({})"}
    if node.tag in templates:
        return templates[node.tag].format(*parts)
    return "".join(parts) or node.text.replace("×", "*").replace("−", "-")


@pytest.mark.parametrize("example", ["screw", "nodular"])
@pytest.mark.slow
def test_a_calculator_gets_each_typeset_result_from_the_typeset_numbers(example):
    document = project_document(
        kuicalc.check(ROOT / "examples" / example / "project.toml")._outcome, detail="full"
    )
    equations = [block for block in document.blocks if isinstance(block, doc.Equation)]
    assert len(equations) > 80
    for equation in equations:
        *_, numbers, result = (mathml_value(ET.fromstring(side)) for side in equation.parts(html.MATHML))
        if not any(isinstance(node, ast.BinOp | ast.Call) for node in ast.walk(equation.line.formula.tree)):
            continue
        value, printed = (
            eval(text, {**vars(math), "π": math.pi, "ln": math.log}) for text in (numbers, result)
        )
        if equation.line.formula.is_ratio:
            assert printed - 0.01 - 1e-12 <= value <= printed + 1e-12
        else:
            assert value == pytest.approx(printed, rel=5.01e-4, abs=1e-12)


def test_a_new_check_appears_with_no_report_code(draft, monkeypatch):
    def work(situation):
        sheet = situation.enter_axial(situation.sheet())
        sheet.given("N_s", 640, "kN", Text("沈下の限界", "Load at the limit of settlement"))
        sheet.compare("N", "N_s", "kN", Text("沈下", "Settling"))
        return sheet

    check = Check(
        "settlement",
        Text("沈下", "Settlement"),
        lambda s: True,
        work,
        Text("増やす", "Add piles."),
        chapter=Chapter.SETTLEMENT,
        method="settlement",
        remedies="row.count",
    )
    monkeypatch.setattr(checker, "CHECKS", (*checker.CHECKS, check))
    writer = html.Writer("en")
    text = "".join(writer.block(b) for b in document_of(draft).blocks if not isinstance(b, doc.Figure))
    assert all(
        words in text
        for words in ("Settlement</h3>", "Load at the limit of settlement", "Add piles.", "1.25")
    )


@pytest.mark.slow
def test_many_supports_add_rows_and_no_working(draft):
    def counts(supports):
        draft.rows = [[f"F{n}", "B1", "P1", 1, 500 + n, 700 + n] for n in range(supports)]
        document = document_of(draft)
        assert sum(len(r.rows()) for r in document.records if r.name.en == "Joint stress") == 2 * supports
        summary = takewhile(lambda b: getattr(b, "number", "") != "2", document.blocks)
        summary_rows = sum(len(b.rows) for b in summary if isinstance(b, doc.Table))
        return summary_rows, *(
            sum(isinstance(b, kind) for b in document.blocks) for kind in (doc.Equation, doc.Figure)
        )

    assert counts(3) == counts(60)


def test_the_report_lists_defaults_estimates_and_warnings(draft):
    del draft.boring["water_depth_m"]
    draft.segment["wall_mm"] = 5.5
    result, writer = draft.check(), html.Writer("en")
    blocks = project_document(result._outcome).blocks
    text = Page("".join(writer.block(b) for b in blocks if not isinstance(b, doc.Figure)).encode()).text
    assert result.warnings and result.estimates
    for words in (
        *(in_words(text).en for text in (*result._outcome.warnings, *result._outcome.estimates)),
        "Corrosion allowance (mm)1 *",
        "Factor α of the subgrade modulus80",
        "Unconfirmed",
        kuicalc.__version__,
    ):
        assert words in text


@pytest.mark.slow
def test_the_hash_follows_the_inputs(draft):
    before = document_of(draft).facts
    assert document_of(draft).facts[2] == before[2]
    draft.rows[0][4] += 1
    assert document_of(draft).facts[2] != before[2]


def test_the_n_m_curve_of_a_pipe_is_its_closed_form(draft):
    outcome = draft.check()._outcome
    _, body = outcome.diagrams.interactions(outcome.by_pile["P1"])
    axial, moment = body.limits["short"]
    area, modulus = math.pi * 11 * 587, math.pi * (598**4 - 576**4) / 32 / 598
    limit = 325 * (0.8 + 2.5 * 11 / 299)
    pushed = axial >= 0
    assert axial[pushed] * 1e3 / area + moment[pushed] * 1e6 / modulus == pytest.approx(limit)
    assert axial[-1] == pytest.approx(-325 * area / 1e3)
    assert len(body.demands) == 2


@pytest.mark.slow
def test_a_building_with_no_results_still_gets_its_report(draft):
    draft.segment["length_m"] = 60
    assert "belowtheendofthelog" in "".join(pdf_pages(pdf.write(document_of(draft), "en")))


@pytest.mark.slow
def test_check_writes_each_report_and_keeps_its_json_clean(draft, run, tmp_path):
    targets = [tmp_path / "計算書.PDF", tmp_path / "a.xlsx"]
    result = run(
        "check", draft.write(), "--json", "--lang", "ja", "--report", targets[0], "--report", targets[1]
    )
    assert result.exit_code == 0 and result.json()["verdict"] == "ok"
    assert "総合判定：OK" in "".join(pdf_pages(targets[0].read_bytes()))
    assert "検定結果の概要" in openpyxl.load_workbook(targets[1]).sheetnames


def test_calc_reports_one_case_and_a_table(run, tmp_path):
    wing = "attachment=helical diameter_mm=200 wing_diameter_mm=400 wing_thickness_mm=25 yield_mpa=325 load_kn=300"
    assert run("calc", "wing", *wing.split(), "--report", tmp_path / "a.pdf").exit_code == 0
    assert "Stressalongtheradius" in "".join(pdf_pages((tmp_path / "a.pdf").read_bytes()))
    table = ROOT / "examples" / "push-in" / "cases.csv"
    assert run("calc", "push-in", "--table", table, "--report", tmp_path / "b.xlsx").exit_code == 0
    headers, *rows = openpyxl.load_workbook(tmp_path / "b.xlsx")["Table Results"].values
    assert 17469 in [round(row[headers.index("Bearing of the pipe end, Rbt (kN)")]) for row in rows]


PUSH_IN = "calc push-in connection=anchored diameter_mm=1000 wall_mm=22 fc_mpa=27 cap_width_mm=2500 cap_height_mm=1250 embedment_mm=100"


def test_a_locked_target_is_left_whole_and_the_others_are_written(run, tmp_path, monkeypatch):
    locked, replace = tmp_path / "open.xlsx", Path.replace
    locked.write_bytes(b"old")

    def as_on_windows(draft, target):
        if target == locked:
            raise PermissionError(13, "in use")
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    result = run(*PUSH_IN.split(), "--report", locked, "--report", tmp_path / "free.xlsx")
    assert result.exit_code == 2 and "open.xlsx" in result.stderr and "Close the file" in result.stderr
    assert locked.read_bytes() == b"old" and sorted(path.name for path in tmp_path.iterdir()) == [
        "free.xlsx",
        "open.xlsx",
    ]


@pytest.mark.parametrize(
    ("name", "words"), [("a.docx", ".pdf, .html or .xlsx"), ("none/a.xlsx", "folder does not exist")]
)
def test_a_bad_target_is_explained(run, tmp_path, name, words):
    result = run(*PUSH_IN.split(), "--report", tmp_path / name)
    assert result.exit_code == 2 and words in result.stderr


def test_a_report_never_replaces_an_input(draft, run, tmp_path):
    book = openpyxl.Workbook()
    for row in (["support", "boring", "pile", "count", "L", "E"], *draft.rows):
        book.active.append(row)
    book.save(loads := tmp_path / "loads.xlsx")
    before, draft.data["loads"] = loads.read_bytes(), "loads.xlsx"
    result = run("check", draft.write(), "--report", loads)
    assert result.exit_code == 2 and "is an input" in result.stderr and loads.read_bytes() == before


@given(st.lists(st.floats(0, 100), min_size=1, max_size=30))
def test_labels_never_overlap_or_leave_their_bounds(wanted):
    places = spread(sorted(wanted), 3, 5, 95)
    assert places[0] >= 5 and places[-1] <= 95 + 1e-9
    assert all(places[i + 1] - places[i] > 3 - 1e-9 for i in range(len(places) - 1))


@given(st.lists(st.tuples(st.floats(1, 300), st.booleans()), min_size=1, max_size=16))
def test_a_table_fills_the_page_and_numbers_keep_their_room(wanted):
    natural, numeric = zip(*wanted, strict=True)
    widths, scale = columns.fit(natural, numeric, 60)
    assert sum(widths) * scale == pytest.approx(60, rel=1e-5)
    assert all(width >= need for width, (need, is_numeric) in zip(widths, wanted, strict=True) if is_numeric)


def test_the_font_has_every_letter_of_our_own_words():
    source = "".join(
        path.read_text(encoding="utf-8")
        for path in (ROOT / "src" / "kuicalc").rglob("*.py")
        if path.name != "html.py"
    )
    assert not [
        letter
        for letter in set(re.sub(r'(?s)""".*?"""', "", source))
        if fonts.printable(letter).startswith("[U+")
    ]

import io
import math
import re
from typing import get_args

import openpyxl
import pytest
from conftest import CASES, ROOT
from pypdf import PdfReader

import kuicalc
from kuicalc.core.schema.glossary import LABELS
from kuicalc.design.checks import EVERY_CHECK
from kuicalc.design.input.report import CheckedAgainst
from kuicalc.design.results.chapters import Method
from kuicalc.document import blocks as doc
from kuicalc.document.formats import pdf
from kuicalc.reports.project import project_document

MARKS = "二次資料|未確認|原典|仮定"
# Symbols, units and names that a Japanese engineer writes in Latin letters.
LATIN = {"cft", "log", "min", "max", "tan", "rad", "mrad", "kuicalc"}


def document_of(source, detail="standard"):
    result = source.check() if hasattr(source, "check") else kuicalc.check(source)
    return project_document(result._outcome, detail=detail)


def lines_of(blocks, language="ja"):
    for block in blocks:
        match block:
            case doc.Heading():
                cells = [block.title]
            case doc.Paragraph():
                cells = [block.text]
            case doc.Bullets():
                cells = block.items
            case doc.Figure():
                cells = [block.caption]
            case doc.Equation():
                cells = [block.name, block.source]
            case doc.Table():
                cells = [cell for row in (block.headers, *block.rows) for cell in row]
        yield from (doc.cell_text(cell, language) for cell in cells if not isinstance(cell, doc.Symbol))


def pages_of(document, language="ja"):
    reader = PdfReader(io.BytesIO(pdf.write(document, language)))
    starts = [
        reader.get_destination_page_number(entry) for entry in reader.outline if isinstance(entry, dict)
    ]
    return reader, starts


def test_each_method_of_a_check_is_one_that_the_engineer_can_answer_for():
    assert (
        {check.method for check in EVERY_CHECK} == {*get_args(Method)} == CheckedAgainst.model_fields.keys()
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    "project",
    [
        *sorted(CASES.glob("unsafe/*/project.toml")),
        *(ROOT / "examples" / name / "project.toml" for name in ("l-shaped", "cast-in-place", "subsiding")),
    ],
    ids=lambda path: path.parent.name,
)
def test_a_japanese_report_has_no_keys_and_hides_no_failure(project):
    result = kuicalc.check(project)
    text = "\n".join(lines_of(project_document(result._outcome).blocks)).partition(
        "プログラムと入力ファイル"
    )[0]
    words = set(re.findall(r"(?<![A-Za-zα-ω0-9])[a-z][a-z_-]{2,}", text))
    assert not words - LATIN
    assert not re.search("本目|杭種|配筋径", text)
    assert len(re.findall(MARKS, text)) <= 40
    failures = "\n".join(line for line in text.splitlines() if line.startswith("["))
    for finding in result._outcome.findings:
        if finding.verdict != "ok":
            assert re.search(f"{re.escape(finding.subject.ja)}.*{re.escape(finding.support or '')}", failures)


def test_the_engineers_own_words_are_printed_as_written(draft):
    draft.head["fixity"] = "pinned"
    reason = 'fc_mpa と bars は "fixed" で別途確認（head）'
    draft.data["accepted"] = {"head-fixity": reason}
    lines = [line for line in lines_of(document_of(draft).blocks) if "別途確認" in line]
    assert len(lines) == 2 and all(reason in line for line in lines)


def test_the_allowable_stresses_are_those_of_the_standards(draft):
    draft.pile["segments"] = [
        draft.segment | {"length_m": 10},
        {"kind": "phc", "length_m": 10, "diameter_mm": 600, "grade": "B"},
    ]
    found = {one.grade.en: one for one in draft.check()._outcome.materials}
    buckling = 0.8 + 2.5 * 11 / 299
    assert found["SKK490 φ600×12"].short == pytest.approx((325 * buckling, 325, 325 / math.sqrt(3)))
    assert found["SKK490 φ600×12"].long == pytest.approx(
        [stress / 1.5 for stress in found["SKK490 φ600×12"].short]
    )
    assert (found["PHC-B"].long, found["PHC-B"].short) == ((24, 2, 1.2), (42.5, 4, 1.8))
    assert found["Fc27"].long == pytest.approx((9, None, 0.76))
    assert (found["SD345 D25"].long[1], found["SD345 D25"].short[1]) == (215, 345)


@pytest.mark.parametrize(
    ("fixity", "share", "turn"), [("fixed", 0.2079 / 2, 1 / 2), ("pinned", 0.3224, 1 / 4)]
)
def test_in_uniform_ground_the_characteristic_values_are_changs(draft, fixity, share, turn):
    draft.boring["layers"][0]["kh_kn_m3"] = 12000
    draft.data["lateral"], draft.head["fixity"] = {"soil": "linear"}, fixity
    found = draft.check()._outcome.characteristics["F1", "E"]
    beta = (12000 * 0.6 / (4 * 205e6 * math.pi * (0.598**4 - 0.576**4) / 64)) ** 0.25
    assert (found.kh_kn_m3, found.beta_per_m) == pytest.approx((12000, beta))
    assert found.peak_knm == pytest.approx(share * 150 / beta, rel=2e-3)
    assert found.peak_depth_m == pytest.approx(1 + turn * math.pi / beta, abs=0.05)  # half an element


def test_bearing_layer_by_layer_is_the_notifications(draft):
    sand = draft.boring["layers"][0]
    draft.boring["layers"] = [
        {"bottom_m": 8, "soil": "clay", "n": 4, "qu_kpa": 60},
        sand | {"bottom_m": 15, "n": 9},
        sand,
    ]
    (found,) = draft.check()._outcome.layered
    unit = [60 / 2 * 7, 10 / 3 * 9 * 7, 10 / 3 * 15 * 6]
    assert [layer.friction_kn for layer in found.layers] == pytest.approx(
        [math.pi * 0.6 * force for force in unit]
    )
    assert found.windows == [pytest.approx((21 - 4 * 0.6, 21 + 0.6, 15))]
    assert found.tip_kn == pytest.approx(300 * 15 * math.pi * 0.09)


def test_levels_are_elevations_too_once_the_ground_has_one(draft):
    draft.data["ground_level_m"] = draft.boring["collar_level_m"] = 12.5
    table = next(
        b
        for b in document_of(draft).blocks
        if isinstance(b, doc.Table) and "Wall (mm)" in lines_of([b], "en")
    )
    assert [cell.value for cell in table.rows[0][-4:]] == [1, 11.5, 21, -8.5]


def test_each_detail_shows_more_than_the_last(draft):
    draft.add_pile("P2")
    draft.rows.append(["F2", "B1", "P2", 1, 700, 900])

    def worked(detail):
        return sum(
            line.startswith("Governing case") for line in lines_of(document_of(draft, detail).blocks, "en")
        )

    checks = {row.check for row in draft.check().checks if row.ratio is not None}
    assert (worked("summary"), worked("standard")) == (0, len(checks))
    assert worked("full") >= 2 * len(checks)


def test_detail_needs_a_report_and_a_known_name(draft, run, tmp_path):
    result = run("check", draft.write(), "--detail", "full")
    assert result.exit_code == 2 and "--report" in result.stderr
    assert run("check", draft.write(), "--detail", "summary", "--report", tmp_path / "a.xlsx").exit_code == 0
    assert openpyxl.load_workbook(tmp_path / "a.xlsx").sheetnames[:2] == ["Summary", "Plan and pile list"]
    with pytest.raises(kuicalc.InputError, match="summary, standard, full"):
        draft.check().write_report(tmp_path / "a.pdf", detail="brief")


@pytest.mark.slow
def test_a_report_binds_into_a_larger_set(draft, run, tmp_path):
    options = {
        "job_number": "0041",
        "firm": "例示設計",
        "engineer": "担当者",
        "chapter_prefix": "7.",
        "first_page": 301,
    }
    draft.data["report"] = options | {"checked_against": {"bearing": "社内基準 第 3 版"}}
    assert run("convert", draft.write(), tmp_path / "book.xlsx").exit_code == 0
    assert kuicalc.read_project(tmp_path / "book.xlsx")["report"] == draft.data["report"]
    reader, starts = pages_of(document_of(tmp_path / "book.xlsx"))
    cover, summary, policy = (re.sub(r"\s", "", reader.pages[at].extract_text()) for at in (0, *starts[:2]))
    assert all(words in cover for words in ("0041", "例示設計", "担当者", "301"))
    assert "7.1検定結果の概要" in summary and summary.endswith("303")
    assert "7.2.2計算方法の根拠" in policy and "社内基準第3版" in policy


@pytest.mark.slow
def test_the_summary_of_many_failing_supports_stays_on_two_pages(draft):
    for number in range(2, 6):
        draft.add_pile(f"P{number}")
    draft.cases["E"]["shear_kn"] = 200 * 600
    draft.rows = [
        [f"X{n // 10}-Y{n % 10}", "B1", f"P{n % 5 + 1}", 1, 5000, 9000 * (-1) ** n] for n in range(200)
    ]
    document = document_of(draft)
    second = next(index for index, block in enumerate(document.blocks) if getattr(block, "number", "") == "2")
    opening = doc.Document(document.kind, "", document.day, [], document.blocks[: second + 1])
    assert "more are not OK" in " ".join(lines_of(opening.blocks, "en"))
    _, (summary, policy) = pages_of(opening, "en")
    assert policy - summary <= 2


@pytest.mark.slow
@pytest.mark.parametrize("language", ["ja", "en"])
def test_six_supports_on_a_real_log_take_at_most_forty_pages(real_data, language):
    document = document_of(real_data / "examples/project.toml")
    text = "\n".join(lines_of(document.blocks, language))
    assert not [key for key in LABELS if "_" in key and key in text]
    assert len(re.findall(MARKS + "|(?i:secondary|unconfirmed|assumed)", text)) <= 40
    assert len(pages_of(document, language)[0].pages) <= 40

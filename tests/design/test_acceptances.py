"""An acceptance that is limited to some supports and cases covers no others, in any form of the project."""

import jsonschema
import openpyxl
import pytest

import kuicalc
from kuicalc.files.project.schema import json_schema

REASON = "The pit's pin joint, as in sheet 4"


@pytest.fixture
def pinned(draft):
    """Three supports in two earthquakes, each with a head whose fixity is open."""
    draft.head["fixity"] = "pinned"
    draft.cases["E2"] = {"term": "short", "shear_kn": 100}
    draft.rows = [[name, "B1", "P1", 1, 800, 1000, 900] for name in ("F1", "F2", "F3")]
    return draft


def accept(draft, check="head-fixity", **limits):
    draft.data["accepted"] = {check: {"reason": REASON, **limits}}
    return draft


def accepted_places(result):
    return {(row.support, row.case) for row in result.checks if row.verdict == "accepted"}


@pytest.mark.parametrize(
    ("limits", "covered"),
    [
        ({"supports": ["F2"]}, {("F2", "E"), ("F2", "E2")}),
        ({"cases": ["E2"]}, {("F1", "E2"), ("F2", "E2"), ("F3", "E2")}),
        ({"supports": ["Ｆ１", "F3"], "cases": ["E"]}, {("F1", "E"), ("F3", "E")}),
    ],
)
def test_only_what_is_named_is_accepted(pinned, limits, covered):
    result = accept(pinned, **limits).check()
    assert accepted_places(result) == covered and result.verdict == "incomplete"
    assert sum(row.verdict == "out-of-scope" for row in result.checks) == 6 - len(covered)


def test_a_table_with_no_limits_is_its_reason(pinned):
    as_table = accept(pinned).check()
    pinned.data["accepted"] = {"head-fixity": REASON}
    assert as_table == pinned.check() and as_table.verdict == "ok"


def test_the_json_and_the_first_page_say_what_it_is_limited_to(pinned, run, tmp_path):
    result = accept(pinned, supports=["F1", "F3"], cases=["E"]).check()
    assert result.to_dict()["accepted"] == [
        {
            "check": "head-fixity",
            "title": "Pinned head",
            "reason": REASON,
            "supports": ["F1", "F3"],
            "cases": ["E"],
        }
    ]
    shown = " ".join(run("check", pinned.write(), "--report", tmp_path / "report.html").stdout.split())
    assert "Your acceptance holds only at supports F1, F3 in case E." in shown
    summary = (
        (tmp_path / "report.html").read_text("utf-8").partition("The governing check of each support")[0]
    )
    assert "Pinned head (only at supports F1, F3 in case E)" in summary


def test_a_failure_elsewhere_is_not_called_an_attempt_to_accept_it(pinned):
    pinned.rows[0][4] = 9000
    warnings = " ".join(accept(pinned, "ground-bearing", supports=["F2"]).check().warnings)
    assert "nothing to accept" in warnings and "cannot be accepted" not in warnings


def test_a_doubt_about_the_building_is_accepted_for_its_own_case(draft):
    draft.cases |= {"S": {"term": "short"}, "W": {"term": "short"}}
    draft.loads(S=900, W=900)
    accept(draft, "load-cases", cases=["S"])
    assert [row.verdict for row in draft.findings("load-cases")] == ["accepted", "not-checked"]
    draft.cases["L"]["term"], draft.cases["L"]["shear_kn"] = "short", 0
    accept(draft, "load-cases", cases=list(draft.cases))
    assert [row.reason[:26] for row in draft.findings("load-cases") if row.verdict != "accepted"] == [
        "There is no long-term case"
    ]


@pytest.mark.parametrize(
    ("check", "entry", "words"),
    [
        (
            "head-fixity",
            {"reason": "x", "supports": ["F22"]},
            "supports: There is no support named F22. Did you mean F2?",
        ),
        (
            "head-fixity",
            {"reason": "x", "cases": ["W"]},
            "cases: There is no case named W. Use one of: L, E, E2.",
        ),
        ("head-fixity", {"reason": "x", "supports": []}, "To cover every support, remove this key"),
        ("head-fixity", {"reason": "x", "supports": "F1"}, 'as in ["F1"]'),
        ("head-fixity", {"reason": "x", "cases": [["E"]]}, 'as in ["L"]'),
        ("head-fixity", {"reason": "x", "support": ["F1"]}, "Did you mean supports?"),
        ("head-fixity", {"supports": ["F1"]}, "accepted.head-fixity.reason"),
        ("head-fixity", {"reason": " ", "supports": ["F1"]}, "is no reason"),
        ("load-totals", {"reason": "x", "supports": ["F1"]}, "cannot be limited by support"),
        ("mixed-foundations", {"reason": "x", "cases": ["L"]}, "cannot be limited by case"),
    ],
)
def test_a_faulty_entry_is_refused(pinned, check, entry, words):
    pinned.data["accepted"] = {check: entry}
    (problem,) = pinned.problems()
    assert words in problem and "project.toml" in problem


@pytest.fixture
def book(pinned, run, tmp_path):
    """A workbook with both kinds of entry, and with names that a list in one cell could garble."""
    for row, name in zip(pinned.rows, ("X1, Y1", "pit 2", "007"), strict=True):
        row[0] = name
    accept(pinned, supports=["X1, Y1", "pit 2", "007"], cases=["E"]).data["accepted"]["tip-shear"] = "Seen"
    path = tmp_path / "book.xlsx"
    assert run("convert", pinned.write(), path).exit_code == 0
    return path


def test_limits_go_through_a_workbook_and_back(pinned, book, run, tmp_path):
    expected = pinned.check()
    assert len(accepted_places(expected)) == 3
    jsonschema.validate(pinned.data, json_schema("en"))
    back = tmp_path / "back.toml"
    assert run("convert", book, back).exit_code == 0
    for path in (book, back):
        assert kuicalc.check(path).checks == expected.checks
        assert kuicalc.read_project(path)["accepted"] == pinned.data["accepted"]


def typed_into(book, **cells):
    opened = openpyxl.load_workbook(book)
    for cell, value in cells.items():
        opened["Accepted"][cell] = value
    opened.save(book)
    return book


def test_names_are_typed_in_a_workbook_with_any_comma(book):
    assert kuicalc.check(typed_into(book, C4="pit 2、007", D4=None)).accepted[0].supports == ("pit 2", "007")


@pytest.mark.parametrize(
    ("cells", "words"),
    [({"C4": "pit 3"}, "C4.*no support named pit 3"), ({"A4": "tip-shear"}, "tip-shear appears twice")],
)
def test_a_workbooks_fault_names_its_cell(book, cells, words):
    with pytest.raises(kuicalc.InputError, match=words):
        kuicalc.check(typed_into(book, **cells))


@pytest.mark.slow
def test_sizing_keeps_to_an_acceptances_limits(draft, tmp_path):
    """P1's head has no bars to take a pull, which only the pit has."""
    draft.head |= {"connection": "embedded", "embedment_mm": 600}
    for key in ("bars", "bar_circle_mm", "bar_grade"):
        del draft.head[key]
    draft.rows = [["pit", "B1", "P1", 1, 300, -50], ["F2", "B1", "P1", 1, 300, 900]]
    draft.pile["sizing"] = {"only": True, "tip_depth_m": [15, 21]}
    assert accept(draft, "head-pull-out", supports=["pit"], cases=["E"]).check().verdict == "ok"
    kuicalc.size(draft.write()).write_project(sized := tmp_path / "sized.toml")
    proposal = kuicalc.read_project(sized)
    assert sum(one["length_m"] for one in proposal["piles"]["P1"]["segments"]) == 14
    assert proposal["accepted"] == draft.data["accepted"] and kuicalc.check(sized).verdict == "ok"

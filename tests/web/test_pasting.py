"""The preview of a pasted table of loads."""

import json
from pathlib import Path

import pytest

from kuicalc.core.schema.number import read_number
from kuicalc.files.project.draft import Draft
from kuicalc.web.editing.pasted_loads import Choices, preview

G = 9.80665
DATA = {"cases": {"L": {"term": "long"}, "E": {"term": "short"}}, "borings": {"B1": {}}, "piles": {"P1": {}}}


def pasted(text, loads=(), data=None, **choices):
    return preview(Draft.of(DATA | (data or {}), list(loads)), text, Choices(**choices), "en")


def forces(shown, case="L"):
    return [row.get(f"case:{case}") for row in shown["draft"]["loads"]]


@pytest.mark.parametrize(
    "text",
    [
        "（単位：tf）\n符号\t長期\nF1\t100\nF2\t50\n合計\t150\n",
        "柱位置,G+P (tf)\nF1,100\nF2,50",
        "柱位置\tG+P [tf]\nF1\t100\nF2\t50",
        "符号\t軸力 (tf)\n\tG+P\nF1\t100\nF2\t50",
        "No.\t柱位置\t常時\n\t\ttf\n1\tF1\t100\n2\tF2\t50\n計\t\t150",
        "反力表\n\n柱位置\t階\tNL\nF1\t1F\t１００\nF2\t1F\t50\n※単位：tf",
    ],
)
def test_a_stated_unit_is_used_whether_or_not_the_headers_are_known(text):
    shown = pasted(text)
    ((case, total, _),) = shown["totals"]
    assert forces(shown, case) == pytest.approx([100 * G, 50 * G]) and total == pytest.approx(150 * G)
    assert shown["units"] == "tf → kN" and shown["draft"]["data"]["cases"] == {case: {"term": "long"}}


def test_only_cells_with_no_headers_go_in_as_they_are():
    def is_previewed(text):
        return "cells" not in preview(Draft.of(DATA, []), text, None, "en")

    assert (
        is_previewed("何\tこれ\nF1\t5") and is_previewed("Nmax\n5") and is_previewed("符号\t杭符号\nF1\tP1")
    )
    assert not any(map(is_previewed, ("F1\t5\nF2\t6", "P1\nP2", "5", "-\n5")))


def test_a_table_with_no_headers_is_read_by_the_chosen_columns():
    shown = pasted(
        "F1\t6000\t0\t800\nF2\t0\t7500\t900", keys=["support", "x_m", "y_m", "case:L"], unit="kN,mm"
    )
    assert shown["draft"]["loads"][1] == {
        "support": "F2", "x_m": 0, "y_m": 7.5, "case:L": 900, "pile": "P1", "boring": "B1", "count": 1,
    }  # fmt: skip


@pytest.mark.parametrize(
    ("text", "choices", "fault"),
    [
        ("符号\tL (tf)\nF1\t5", {"unit": "kN"}, "The unit could be"),
        ("符号\tL (kip)\nF1\t5", {}, "is not known"),
        ("柱\tNmax (kN/本)\nF1\t5", {}, "whole support"),
        ("符号\tL (tf)\tE\nF1\t5\t6", {}, "choose it above"),
        ("符号\tL\nF1\t5\nF1\t6", {}, "more than one row"),
        ("符号\tL\nF1\t5", {"keys": ["", "case:L"]}, "names the supports"),
        ("符号\tL\t面積\nF1\t5\t6", {}, "Choose the term of 面積"),
        ("support\tcase\tload\nF1\tL\t1\nF1\tL\t2", {}, "repeats"),
    ],
)
def test_a_doubt_stops_the_paste(text, choices, fault):
    assert fault in " ".join(pasted(text, **choices)["faults"])


def test_what_is_not_in_the_totals_is_told():
    shown = pasted("柱\t階\tG+P\tEX\nF1\t1F\t1250,5\t(12)\nF2\t1F\t990,25\t30")
    assert shown["keys"] == ["support", "", "case:G+P", "case:EX"]
    assert shown["notes"] == [
        "Columns that are left out: 階",
        "Forces that are not numbers (3) are not in the totals: 1250,5, (12), 990,25",
    ]
    assert preview(Draft.of(DATA, []), "1,200\n1,300", None, "en") == {"cells": [["1,200"], ["1,300"]]}


def test_a_row_for_each_case():
    shown = pasted("符号\tケース\t軸力 (kN)\nF1\t長期\t1,200\n\tW\t▲30\n")
    assert (forces(shown), forces(shown, "W")) == ([1200], [-30])


def test_a_base_follows_the_pasted_forces_unless_the_user_says():
    based = {"cases": {"L": {"term": "long"}, "E": {"term": "short", "base": "L"}}}
    assert pasted("符号\tL\tE\nF1\t500\t600", data=based)["totals"][1] == ("E", 600, 600)
    assert pasted("符号\tL\tE\nF1\t500\t60")["totals"][1] == ("E", 60, 560)
    assert pasted("符号\tL\tE\nF1\t500\t600", cases={"E": {"base": "L"}})["totals"][1] == ("E", 600, 1100)


def test_a_support_keeps_its_pile_and_never_an_old_force():
    loads = [
        {"support": name, "pile": "P2", "count": 3, "case:L": 1, "case:E": 2} for name in ("F1", "F2", "F3")
    ]
    two_piles, text = {"piles": {"P1": {}, "P2": {}}}, "符号\tE\nF2\t\nF1\t7\nF4\t8"
    shown = pasted(text, loads, two_piles)
    assert (forces(shown), forces(shown, "E"), shown["others"]) == ([1, 1, None], [None, 7, 8], 1)
    assert [row.get("pile") for row in shown["draft"]["loads"]] == ["P2", "P2", None]
    shown = pasted(text, loads, two_piles, keeps_others=True, fill={"pile": "P1"})
    assert forces(shown, "E") == [7, None, 2, 8]
    assert [row["pile"] for row in shown["draft"]["loads"]] == ["P2", "P2", "P2", "P1"]


def six(**forces):
    """Six supports of 800 kN in the long term, whose force in E is 900 unless it is given."""
    return [
        {"support": f"F{n}", "count": 1, "case:L": 800, "case:E": forces.get(f"F{n}", 900)}
        for n in range(1, 7)
    ]


INCREMENTS = {"cases": {"L": {"term": "long"}, "E": {"term": "short", "base": "L"}}}


@pytest.mark.parametrize(
    "text", ["符号\tE\nＦ1\t1000", "符号\tE\nF1\t-20", "符号\tL\tE\nF2\t800\t\nF1\t800\t5"]
)
@pytest.mark.parametrize("data", [{}, INCREMENTS])
def test_a_part_of_the_table_changes_no_case_and_no_other_support(text, data):
    shown = pasted(text, six(), data)
    assert (shown["faults"], shown["draft"]["data"]["cases"]) == ([], (DATA | data)["cases"])
    assert shown["draft"]["loads"][2:] == six()[2:] and shown["draft"]["loads"][0]["support"] == "F1"


def test_a_whole_column_that_looks_like_the_other_kind_is_asked_about():
    text = "符号\tE\n" + "\n".join(f"F{n}\t{50 * (-1) ** n}" for n in range(1, 7))
    shown = pasted(text, six())
    assert shown["in_doubt"] == ["E"] and "totals or increments" in shown["faults"][0]
    for base, total in (("", 0), ("L", 4800)):
        shown = pasted(text, six(), cases={"E": {"base": base}})
        assert (shown["faults"], shown["totals"]) == ([], [("E", 0, total)])
    uplifts = six(**{f"F{n}": -100 for n in range(1, 7)})  # totals that were slight already
    assert pasted(text, uplifts)["faults"] == [] and pasted(text, uplifts)["totals"] == [("E", 0, 0)]


def test_a_new_case_at_some_supports_is_compared_with_their_own_weight():
    assert pasted("符号\tW\nF1\t900", six())["draft"]["data"]["cases"]["W"] == {"term": "short"}


def test_the_server_reads_the_spellings_that_the_page_s_scripts_are_held_to():
    spellings = json.loads((Path(__file__).parent / "scripts/numbers.json").read_text("utf-8"))
    assert {text: read_number(text) for text in spellings} == spellings

"""How the page leads its user: new piles, problems in words, remedies, and imports."""

import re

import pytest
from conftest import CASES
from exports import ss7_tables, ss7_text
from screen import Client

from kuicalc.design.checks import EVERY_CHECK
from kuicalc.design.results.finding import PASSING
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile
from kuicalc.web.editing import finding, intake
from kuicalc.web.editing.forms import all_forms
from kuicalc.web.editing.new_piles import bearing_tip_m, completed
from kuicalc.web.editing.workspace import Workspace

KEY = re.compile(r"[a-z]+_[a-z0-9_]+|\[accepted\]")


def ground(*layers):
    tops = [0, *(bottom for bottom, _ in layers)]
    return Profile(
        tuple(Layer(top, bottom, "sand", n=n) for top, (bottom, n) in zip(tops, layers, strict=False))
    )


@pytest.mark.parametrize(
    ("borings", "diameter_mm", "tip_m"),
    [
        ([ground((12, 5), (30, 50))], 500, 13),
        ([ground((12, 5), (30, 50))], 1800, 14),
        ([ground((8, 5), (9.5, 60), (20, 8), (30, 55))], 500, 21),  # a thin layer is passed through
        ([ground((12, 5), (30, 35))], 500, 13),
        ([ground((12, 5), (30, 50)), ground((15.2, 5), (30, 50))], 500, 16.5),
        ([ground((30, 60))], 500, 5.5),
        ([ground((30, 12))], 500, None),
    ],
)
def test_a_new_tip_enters_the_bearing_layer(borings, diameter_mm, tip_m):
    pile = {"head_depth_m": 1.5, "segments": [{"length_m": 18, "diameter_mm": diameter_mm}]}
    assert bearing_tip_m(borings, pile) == tip_m


@pytest.mark.parametrize(
    ("method", "segment"),
    [
        ("screw", {"kind": "steel", "diameter_mm": 267.4, "wall_mm": 9.3, "grade": "STK490"}),
        ("bored", {"kind": "phc", "diameter_mm": 800, "grade": "C"}),
        ("driven", {"kind": "steel", "diameter_mm": 1000, "wall_mm": 16, "grade": "SKK490"}),
    ],
)
def test_an_imported_pile_keeps_its_sizes_and_gets_a_head_that_fits(draft, method, segment):
    given = {"head_depth_m": 1, "segments": [segment | {"length_m": 20}], "head": {"fc_mpa": 30}}
    pile = draft.data["piles"]["P1"] = completed(given, method)
    assert (pile["segments"], pile["head"]["fc_mpa"], pile.get("certificate", {})) == (
        given["segments"],
        30,
        {},
    )
    pile.get("certificate", {}).update(alpha=150, beta=1, gamma=0.2)
    assert [row.verdict for row in draft.findings("head-details")] == ["ok"]


def test_a_problem_names_its_field_in_words(page):
    def spoil(data, loads):
        data["borings"]["No.1"] = {"layers": [{"soil": "sand"}]}
        data["piles"]["P1"]["segments"][1]["wall_mm"] = "x"
        loads[1]["count"] = 0

    page.headers["x-kuicalc-language"] = "ja"
    assert {problem["label"]: problem["path"] for problem in page.edit(spoil)["problems"]} == {
        "P1 / 中杭 1 / 厚さ": ["piles", "P1", "segments", 1, "wall_mm"],
        "No.1 / 地層 1 行目 / 下端深度": ["borings", "No.1", "layers", 0, "bottom_m"],
        f"{page.draft['loads'][1]['support']} / 杭本数": ["loads", 1, "count"],
    }


def has_field(fields, path):
    key, *rest = [part for part in path if not isinstance(part, int)]
    field = next((field for field in fields if field["key"] == key), None)
    rest = rest[1:] if field and field["type"] == "named" else rest
    return bool(field) and (not rest or any(has_field(variant, rest) for variant in field["variants"]))


def test_every_check_has_remedies():
    assert all(check.remedies for check in EVERY_CHECK)


@pytest.mark.slow
def test_every_finding_that_is_not_ok_leads_to_fields_of_the_page_and_names_no_key():
    fields, seen = all_forms("en")["project"], set()
    for path in sorted((CASES / "unsafe").glob("*/project.toml")):
        workspace = Workspace.at(path, None)
        outcome = workspace.outcome(workspace.revision)
        for index in {
            one.name: at for at, one in enumerate(outcome.findings) if one.verdict not in PASSING
        }.values():
            shown = finding.working_of(outcome, workspace.draft, index, "ja")
            places = [remedy["path"] for remedy in shown["remedies"]]
            assert places and not KEY.findall(
                str([shown["said"], [one["label"] for one in shown["remedies"]]])
            )
            assert all(
                one[0] == "loads" or one[-1] == "tip_depth_m" or has_field(fields, one) for one in places
            )
            seen.add(shown["name"])
    assert len(seen) > 15


def test_an_import_leaves_no_file_that_it_does_not_need_and_writes_over_none(serve, tmp_path, monkeypatch):
    files = {"result.csv": ss7_text(ss7_tables()).encode("cp932")}
    with Client(serve(tmp_path)) as page:
        assert (
            "no file that can be imported" in page.upload("building", {"a.csv": b"a,b\n1,2"}).json()["error"]
        )
        assert page.upload("building", files, is_trial=True).json()["changes"] is None
        assert page.draft is None and not [*tmp_path.iterdir()]
        monkeypatch.setattr(intake, "_MOST_ROWS_IN_THE_PROJECT", 6)
        page.upload("building", files)
        assert (
            page.draft["data"]["beams"] == "imports/result/beams.csv"
            and len(page.get("plan").json()["beams"]) == 7
        )
        first = (tmp_path / "imports/result/beams.csv").read_bytes()
        changes = page.upload(
            "building", {"result.csv": files["result.csv"].replace(b"Fc27,<", b"Fc30,<")}
        ).json()["changes"]
        assert "Concrete strength" in changes and not KEY.findall(changes)
        assert {row["fc_mpa"] for row in page.get("table/beams").json()} == {30}
        assert (tmp_path / "imports/result/beams.csv").read_bytes() == first

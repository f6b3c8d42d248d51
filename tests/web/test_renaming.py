"""A rename reaches whatever refers to the thing, and a new name is never one that is still referred to."""

import csv

import pytest
from screen import Client

import kuicalc

POINTS = [{"depth_m": depth, "displacement_mm": 20 - depth, "boring": "B1"} for depth in (0, 20)]


@pytest.fixture
def plan(draft):
    """Three supports in a row, with every kind of reference there is."""
    draft.place([(0, 0), (6, 0), (12, 0)], forces=(800, 100), cap={"column_mm": [600, 600]})
    draft.join((1, 2), (2, 3))
    draft.cases["E"] |= {"base": "L", "ground_displacement": POINTS}
    draft.data["moments"] = [{"support": "F1", "case": "E", "my_knm": 40}]
    draft.data["offsets"] = [{"support": "F1", "dx_mm": 50, "dy_mm": 0}]
    return draft


def put_in_files(plan, **more):
    for table in ("beams", "moments", "offsets"):
        rows = [row | more for row in plan.data[table]]
        with (plan.folder / f"{table}.csv").open("w", newline="", encoding="utf-8") as file:
            (writer := csv.DictWriter(file, rows[0])).writeheader()
            writer.writerows(rows)
        plan.data[table] = f"{table}.csv"


def name_supports(page, *names):
    return page.edit(
        lambda _, loads: [row.update(support=name) for row, name in zip(loads, names, strict=False)]
    )


def ends(page):
    return [beam["from"] + beam["to"] for beam in page.get("table/beams").json()]


@pytest.mark.parametrize("kept", ["typed", "in files", "in files with notes"])
def test_renaming_everything_changes_no_ratio(serve, plan, kept):
    if kept != "typed":
        put_in_files(plan, **{"note": "見直し"} if "notes" in kept else {})
    before = kuicalc.check(path := plan.write())
    tables = {file: file.read_bytes() for file in plan.folder.glob("[bmo]*.csv")}
    with Client(serve(path)) as page:
        original = page.draft
        name_supports(page, "柱1")
        for group, name in (
            ("cases", "L"),
            ("cases", "E"),
            ("borings", "B1"),
            ("piles", "P1"),
            ("caps", "C1"),
        ):
            assert page.act("rename", {"group": group, "name": name, "to": f"{name}a"}).is_success
        assert page.now("check").json()["problems"] == []
        assert ("note" in page.get("table/moments").json()[0]) == ("notes" in kept)
        assert page.save().is_success
        after = kuicalc.check(path)
        assert [row.ratio for row in after.checks] == [row.ratio for row in before.checks]
        assert {row.support for row in after.checks} >= {"柱1", "F2", "F3"}
        for _ in range(6):
            page.step("undo")
        assert page.draft == original
    assert {file: file.read_bytes() for file in tables} == tables


def test_beams_stay_in_place_when_the_supports_are_numbered_anew(serve, plan):
    with Client(serve(plan.write())) as page:
        name_supports(page, "F2", "F3", "F4")
        assert (ends(page), page.draft["data"]["moments"][0]["support"]) == (["F2F3", "F3F4"], "F2")


@pytest.mark.parametrize(
    "change",
    [
        lambda loads: loads.reverse(),
        lambda loads: loads.pop(0),
        lambda loads: loads.insert(0, {"support": "F9"}),
        lambda loads: (loads[0].update(x_m=6), loads[1].update(x_m=0)),
        lambda loads: loads[0].update(support="F2"),
        lambda loads: loads[0].pop("support"),
    ],
)
def test_no_other_edit_of_the_supports_is_taken_for_a_rename(serve, plan, change):
    with Client(serve(plan.write())) as page:
        data = page.draft["data"]
        page.edit(lambda _, loads: change(loads))
        assert page.draft["data"] == data


def test_a_name_that_is_taken_or_stale_is_refused(serve, plan):
    with Client(serve(plan.write())) as page:
        draft, stale = page.draft, page.revision - 1
        for name in ("L", "Ｌ", " "):
            assert (
                "not taken" in page.act("rename", {"group": "cases", "name": "E", "to": name}).json()["error"]
            )
        assert page.act("rename", {"group": "cases", "name": "W", "to": "X"}).status_code == 409
        assert (
            page.act("rename", {"group": "cases", "name": "E", "to": "X"}, revision=stale).status_code == 409
        )
        assert page.draft == draft


def test_removed_things_are_still_told_as_referred_to(serve, plan):
    put_in_files(plan)
    with Client(serve(plan.write())) as page:
        page.edit(lambda data, loads: (loads.pop(), data.update(cases={}, borings={}, piles={}, caps={})))
        assert page.get("referred").json() == {
            "supports": ["F1", "F2", "F3"], "cases": ["E"], "borings": ["B1"], "piles": ["P1"], "caps": ["C1"],
        }  # fmt: skip

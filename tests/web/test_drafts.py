"""Joining drafts, and the copy of unsaved edits on the disk."""

import copy
import json

import pytest
from exports import ss7_tables, ss7_text
from hypothesis import given
from hypothesis import strategies as st
from screen import Client

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Text
from kuicalc.files.project.draft import Draft
from kuicalc.web.editing import unsaved
from kuicalc.web.editing.merging import merged

BASE = Draft.of({"title": "a"}, [{"support": f"F{n}", "case:L": 100} for n in range(4)])


def changed(change):
    draft = copy.deepcopy(BASE)
    change(draft.data, draft.loads)
    return draft


@given(*[st.dictionaries(st.integers(0, 3), st.integers(1, 3))] * 2)
def test_a_join_has_every_edit_of_both_sides_or_tells_of_a_clash(mine, theirs):
    def with_forces(forces):
        return changed(lambda _, loads: [loads[at].update({"case:L": kn}) for at, kn in forces.items()])

    joined, clashes = merged(BASE, with_forces(mine), with_forces(theirs))
    assert joined == with_forces(theirs | mine)
    assert {clash.location[1] for clash in clashes} == {
        at for at in mine if theirs.get(at, mine[at]) != mine[at]
    }


def test_a_force_never_lands_on_another_support_whose_row_has_moved_up():
    mine = changed(lambda _, loads: loads[1].update({"case:L": 900}))
    theirs = changed(
        lambda data, loads: (loads.pop(0), loads.append({"support": "F9", "case:L": 100}), data.pop("title"))
    )
    joined, clashes = merged(BASE, mine, theirs)
    assert [tuple(row.values()) for row in joined.loads] == [
        ("F1", 900),
        ("F2", 100),
        ("F3", 100),
        ("F9", 100),
    ]
    assert "title" not in joined.data and clashes == []
    joined, clashes = merged(BASE, mine, changed(lambda _, loads: loads.pop(1)))
    assert {"support": "F1", "case:L": 900} in joined.loads and [one.location for one in clashes] == [
        ("loads", "F1")
    ]


def copies(job):
    return sorted(job.glob(".kuicalc-*.draft"))


def test_there_is_a_copy_just_while_there_are_unsaved_edits(page, job):
    assert not copies(job)
    page.edit(lambda data, _: data.update(title="x"))
    assert len(copies(job)) == 1 and page.get("unsaved").json() == []
    page.step("undo")
    assert not copies(job)
    page.step("redo")
    assert len(copies(job)) == 1
    page.save()
    assert not copies(job)


def test_restoring_keeps_what_the_file_has_gained_and_a_new_edit_spoils_no_offer(page, serve, job):
    path = job / "project.toml"
    page.edit(lambda data, _: data.update(title="mine", zone_factor=0.8))
    text = (
        path.read_text("utf-8").replace("（例）物流倉庫 杭基礎", "theirs").replace("ratio = 1.2", "ratio = 2")
    )
    path.write_text(text, "utf-8")
    with Client(serve(path)) as later:
        later.edit(lambda data, _: data.update(zone_factor=0.9))
        (offer,) = later.get("unsaved").json()
        clashes = later.act("unsaved/restore", offer, discards=True).json()["clashes"]
        assert clashes == [{"label": "Title", "mine": "mine", "theirs": "theirs"}]
        data = later.draft["data"]
        assert (data["title"], data["zone_factor"], data["aspect_ratio"]) == ("mine", 0.8, 2)
        assert later.get("unsaved").json() == [] and path.read_text("utf-8") == text


@pytest.mark.parametrize(
    "spoil",
    [
        lambda text: text[:100],
        lambda _: "[]",
        lambda text: json.dumps(json.loads(text) | {"draft": None}),
        lambda text: json.dumps(json.loads(text) | {"project": "../other.toml"}),
        lambda text: json.dumps(json.loads(text) | {"project": "run.bat"}),
    ],
)
def test_a_damaged_copy_is_named_and_can_only_be_discarded(page, job, spoil):
    page.edit(lambda data, _: data.update(title=5))
    (file := job / ".kuicalc-0.draft").write_text(spoil(copies(job)[0].read_text()))
    (offer,) = page.get("unsaved").json()
    assert offer["fault"] and page.act("unsaved/restore", offer, discards=True).status_code == 422
    assert page.post("unsaved/discard", json=offer).status_code == 200 and not file.exists()
    assert page.post("unsaved/discard", json={"name": "loads.csv"}).status_code == 409


def test_a_folder_that_cannot_be_written_is_told_of_and_editing_goes_on(page, monkeypatch):
    def refuse(*_):
        raise InputError([Problem(Text("", "read-only"))])

    monkeypatch.setattr(unsaved, "save", refuse)
    page.edit(lambda data, _: data.update(title=5))
    assert page.get("project").json()["status"]["is_unkept"] and page.draft["data"]["title"] == 5


@pytest.mark.parametrize("way", ["start", "open", "project", "building", "restore"])
def test_no_other_project_takes_the_place_of_unsaved_edits_unless_they_are_given_up(page, serve, job, way):
    with Client(serve(job / "project.toml")) as earlier:
        earlier.edit(lambda data, _: data.update(title="left behind"))
    (offer,) = page.get("unsaved").json()
    request = {
        "start": lambda **more: page.act("start/empty", **more),
        "open": lambda **more: page.act("open", {"name": "project.toml"}, **more),
        "project": lambda **more: page.upload("project", {"other.toml": b"format = 1"}, **more),
        "building": lambda **more: page.upload(
            "building", {"a.csv": ss7_text(ss7_tables()).encode("cp932")}, as_new=True, **more
        ),
        "restore": lambda **more: page.act("unsaved/restore", offer, **more),
    }[way]
    seen = page.revision
    page.edit(lambda data, _: data.update(title="mine"))
    files = {file: file.read_bytes() for file in job.rglob("*")}
    assert request(revision=seen, discards=True).status_code == request().status_code == 409
    assert (
        page.draft["data"]["title"] == "mine"
        and {file: file.read_bytes() for file in job.rglob("*")} == files
    )
    assert request(discards=True).is_success and page.draft["data"].get("title") != "mine"


def test_a_log_that_is_dropped_again_can_replace_its_boring(page, job):
    (name,) = page.draft["data"]["borings"]
    given = {"water_depth_m": 2.5, "overrides": [{"layer": 2, "n": 4}]}
    page.edit(lambda data, _: data["borings"][name].update(given))
    page.act("rename", {"group": "borings", "name": name, "to": "north"})
    log, old = (job / "BED0001.XML").read_bytes(), page.draft["data"]["borings"]["north"]

    found = page.upload("borings", {"revised.xml": log}).json()
    values = old | {"log": "borings/revised/revised.xml"}
    assert found["replacements"] == [{"name": "north", "values": values, "lost": 0}]

    deeper = log.replace(b">2.40<", b">2.50<")
    (other,) = page.upload("borings", {"deeper.xml": deeper}).json()["replacements"]
    assert (other["lost"], "overrides" in other["values"], other["values"]["water_depth_m"]) == (
        1,
        False,
        2.5,
    )
    table = b"bottom_m,soil,n\n30,sand,20\n"
    assert page.upload("borings", {"south.csv": table}).json()["replacements"] == [None]

"""The page shows, edits and keeps what an acceptance is limited to."""

import pytest
from playwright.sync_api import expect
from screen import Client

import kuicalc

ENTRY = {"reason": "A certified pin", "supports": ["F1", "F2"], "cases": ["E"]}


@pytest.fixture
def pinned(draft):
    draft.head["fixity"] = "pinned"
    draft.rows = [[name, "B1", "P1", 1, force, 1000] for name, force in (("F1", 800), ("F2", 700))]
    return draft


def test_limits_follow_renames_and_are_saved(serve, pinned):
    pinned.data["accepted"] = {"head-fixity": ENTRY, "tip-shear": "Seen"}
    page = Client(serve(path := pinned.write()))
    page.edit(lambda _, loads: loads[0].update(support="pit"))
    page.act("rename", {"group": "cases", "name": "E", "to": "EX"})
    page.save()
    assert kuicalc.read_project(path)["accepted"] == {
        "head-fixity": ENTRY | {"supports": ["pit", "F2"], "cases": ["EX"]},
        "tip-shear": "Seen",
    }
    assert kuicalc.check(path).verdict == "ok"


@pytest.mark.slow
def test_one_support_is_accepted_where_it_is_shown_and_the_limits_are_edited(visit, pinned):
    screen = visit(path := pinned.write(), view="results")
    screen["reason head-fixity"].fill("A pin")
    screen["reach"].select_option("here")
    screen["accept"].click()
    expect(screen("body")).to_contain_text("Accepted.")
    screen.shows("incomplete")
    screen.go("settings")
    expect(screen["limits head-fixity"]).to_contain_text("Supports F1 / Load cases (all)")
    screen["accepted.head-fixity"].fill("")
    screen["accepted.head-fixity"].fill(ENTRY["reason"])
    screen["limits head-fixity"].locator("summary").click()
    screen["accepted.head-fixity.supports F2"].check()
    screen["accepted.head-fixity.cases E"].check()
    screen.shows("ok")
    screen.save()
    screen.saved()
    assert kuicalc.read_project(path)["accepted"] == {"head-fixity": ENTRY}
    screen["remove accepted.head-fixity"].click()
    screen.shows("incomplete")
    assert "accepted" not in screen.draft["data"]

"""No edit is lost: not to a server that is killed, a second tab, or an undo during a check."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow
WALL, STRENGTH = "piles.P1.segments[1].wall_mm", "piles.P1.head.fc_mpa"


def wall_and_strength(draft):
    pile = draft["data"]["piles"]["P1"]
    return pile["segments"][0]["wall_mm"], pile["head"]["fc_mpa"]


def test_edits_outlive_a_server_that_is_killed(command, open_tab, project):
    before, (server, address) = project.read_text("utf-8"), command(project)
    screen = open_tab(address)
    screen.go("piles")
    screen[WALL].fill("19")
    screen.go("loads")
    screen.type_in("loads[2].case:L", "777")
    screen.shows("ok|ng")
    server.kill()
    server.wait()
    screen.type_in("loads[3].case:L", "888")
    expect(screen(".banner")).to_contain_text("your last edit was not kept")
    expect(screen("main")).to_have_attribute("inert", "")
    assert project.read_text("utf-8") == before

    screen = open_tab(command(project)[1])
    expect(screen.dialog).to_contain_text("Changed: P1 / top segment / Wall thickness, F2 / Force in L")
    screen.press("Restore them")
    expect(screen(".file small")).to_have_text("Unsaved")
    assert (wall_and_strength(screen.draft)[0], screen.draft["loads"][1]["case:L"]) == (19, 777)
    screen.save()
    screen.saved()
    assert "wall_mm = 19" in project.read_text("utf-8") and not [*project.parent.glob(".*")]


def test_a_job_that_was_never_saved_outlives_it_too(command, open_tab, tmp_path):
    server, address = command(tmp_path)
    screen = open_tab(address)
    screen.press("Example: screw piles")
    screen["job name"].fill("Never saved")
    draft = screen.draft
    server.kill()
    screen = open_tab(command(tmp_path)[1])
    screen.press("Decide later")
    screen.press("project.toml (")
    screen.press("Restore them")
    expect(screen["job name"]).to_have_value("Never saved")
    assert screen.draft == draft


def test_a_stale_tab_s_edit_is_joined_to_the_other_s(visit, open_tab, project):
    first = visit(project, view="piles")
    second = open_tab(first.address)
    second.go("piles")
    second.shows("ok")
    second.page.route(
        "**/api/changes", lambda route: route.abort()
    )  # so that it stays stale when it is focused
    first[WALL].fill("19")
    first.shows("ok")
    second[STRENGTH].fill("30")
    expect(second("#toast")).to_contain_text("Both its edits and this one are kept")
    expect(second[WALL]).to_have_value("19")
    assert wall_and_strength(second.draft) == (19, 30)

    first.page.route("**/api/changes", lambda route: route.abort())
    first[STRENGTH].fill("33")
    expect(first.dialog.locator("tbody td")).to_have_text(["P1 / Head / Concrete strength", "33", "30"])
    first.press("Keep this tab's")
    assert wall_and_strength(first.draft) == (19, 33)

    second["undo"].click()  # it has not seen the 33, and so must not undo it
    expect(second[STRENGTH]).to_have_value("33")
    second.go("start")
    second.press("New project")
    second.press("Discard them")
    expect(second(".drop.large")).to_be_visible()
    first[WALL].fill("22")
    expect(first.dialog).to_contain_text("Wall thickness22")
    first.press("Close")
    assert first.draft["data"]["piles"] == {}


def test_undo_during_a_check_undoes_the_edit_before_it(visit, project):
    screen, checks = visit(project, view="piles"), []
    wall, strength = wall_and_strength(screen.draft)
    screen.page.route("**/api/check?*", lambda route: checks.append(route))  # no check ever ends
    screen[WALL].fill("19")
    screen[STRENGTH].fill("30")
    screen.keys.press("Control+z")
    expect(screen[STRENGTH]).to_have_value(str(strength))
    screen.shows("checking")
    assert wall_and_strength(screen.draft) == (19, strength)

    undos = []  # and what is typed before an undo is answered is neither undone nor lost
    screen.page.route("**/api/history/*", lambda route: undos.append(route))
    with screen.page.expect_request("**/api/history/*"):
        screen.keys.press("Control+z")
    screen[STRENGTH].fill("36")
    undos[0].continue_()
    expect(screen[WALL]).to_have_value(str(wall))
    assert wall_and_strength(screen.draft) == (wall, 36)

"""An edit lands where the user meant it, and takes nothing else away. In a browser."""

import pytest
from conftest import ROOT
from exports import write_ss7
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def column(screen, key):
    return [row.get(key) for row in screen.draft["loads"]]


def ends(screen):
    return [beam["from"] + beam["to"] for beam in screen.draft["data"]["beams"]]


@pytest.fixture
def row_of_twelve(draft):
    draft.place([(6 * n, 0) for n in range(12)], cap={"column_mm": [600, 600]})
    return draft.join(*((n, n + 1) for n in range(1, 12))).write()


def test_a_tab_left_on_the_start_screen_asks_before_another_tab_s_edits_go(visit, open_tab, project):
    first = visit(project.parent)
    second = open_tab(first.address)
    first.press("project.toml")
    first["job name"].fill("Mine")
    first.shows("ok")
    for attempt in (
        lambda: second.press("New project"),
        lambda: second.drop(write_ss7(project.with_name("a.csv"))),
    ):
        attempt()
        expect(second.dialog).to_contain_text("project.toml is open, and has changes")
        second.press("Cancel")
        assert first.draft["data"]["title"] == "Mine"
    second.press("New project")
    expect(second.dialog).to_be_visible()
    first["job name"].fill("Later")  # which the question was not about
    assert first.draft["data"]["title"] == "Later"
    with second.page.expect_response(lambda answer: answer.status == 409):
        second.press("Discard them")
    second.press("Cancel")
    assert first.draft["data"]["title"] == "Later"


@pytest.mark.parametrize("over", ["button.drop", "nav"])
def test_a_file_dropped_on_the_start_screen_starts_another_job(visit, project, tmp_path, over):
    screen = visit(project, view="start")
    screen.drop(write_ss7(tmp_path / "result.csv"), over=over)
    expect(screen["account"]).to_contain_text("4203.0")
    expect(screen(".file")).to_contain_text("project-2.toml")
    assert screen.draft["data"]["borings"] == {}


def test_a_support_s_beams_follow_its_name_and_no_name_on_the_way(visit, row_of_twelve):
    screen = visit(row_of_twelve, view="loads")
    screen.cell("loads[1].support").click()
    screen.keys.type("F20", delay=250)
    screen.keys.type("\nA2\nA3\n")
    screen.keys.type("F5\n")
    expect(screen("#toast")).to_contain_text("not taken")
    assert column(screen, "support")[:5] == ["F20", "A2", "A3", "F4", "F5"]
    assert ends(screen)[:4] == ["F20A2", "A2A3", "A3F4", "F4F5"]
    screen.cell("loads[1].support").click()
    screen.paste("A2\nA3\nA4")
    expect(screen.cell("loads[3].support")).to_have_text("A4")
    screen.type_in("loads[1].case:L", "810")
    assert ends(screen)[:3] == ["A2A3", "A3A4", "A4F4"]
    screen.type_in("loads[4].support", "A5")
    screen.save()
    screen.saved()
    assert "A5" in row_of_twelve.read_text("utf-8")


def test_nothing_new_inherits_from_what_was_removed(visit, row_of_twelve):
    screen = visit(row_of_twelve, view="piles")
    screen.press("Duplicate")
    screen["tab P2"].wait_for()
    screen["tab P1"].click()
    screen["remove piles"].click()
    expect(screen.dialog).to_contain_text("P1 is used at 12")
    screen.dialog.get_by_role("button", name="Remove").click()
    expect(screen["tab P1"]).to_have_count(0)
    screen.press("Duplicate")
    screen["tab P3"].wait_for()
    screen.shows("none")
    screen.go("caps")
    screen["remove caps"].click()
    screen.dialog.get_by_role("button", name="Remove").click()
    screen["add cap"].click()
    screen["tab C2"].wait_for()
    screen.go("loads")
    screen.cell("loads[2].count").click()
    screen.press("Remove rows")
    screen.page.wait_for_load_state("networkidle")
    screen.press("Add a row")
    assert (column(screen, "support")[-1], column(screen, "pile")[0], column(screen, "cap")[0]) == (
        "F13",
        "P1",
        "C1",
    )


def test_a_removed_pile_s_supports_go_to_the_one_that_is_chosen(visit, many):
    screen = visit(many(3), view="piles")
    screen["remove piles"].click()
    screen["heir"].select_option("P2")
    screen.dialog.get_by_role("button", name="Remove").click()
    expect(screen["tab P1"]).to_have_count(0)
    assert column(screen, "pile") == ["P2"] * 3


def test_a_change_of_method_says_what_it_would_discard(visit, project):
    screen = visit(project, view="piles")
    before, method = screen.draft, screen["piles.P1.method"]
    method.select_option("cast-in-place")
    expect(screen.dialog.locator("li")).to_contain_text(["Segments", "Head"])
    screen.press("Cancel")
    expect(method).to_have_value("screw")
    assert screen.draft == before
    method.select_option("cast-in-place")
    screen.press("Change it")
    expect(screen["piles.P1.segments[1].kind"]).to_have_value("rc")


def test_a_log_dropped_again_replaces_its_boring(visit, job):
    screen = visit(job / "project.toml", view="ground")
    (name,) = screen.draft["data"]["borings"]
    screen.drop(ROOT / "examples/nodular/BED0001.XML")
    screen.press("Replace")
    expect(screen(".file small")).to_have_text("Unsaved")
    screen.shows("ok")
    borings = screen.draft["data"]["borings"]
    assert [*borings] == [name] and borings[name]["log"].startswith("borings/")


def test_logs_that_come_with_a_revision_are_not_doubled(visit, tmp_path):
    (folder := tmp_path / "job").mkdir()
    screen, files = visit(folder), [write_ss7(tmp_path / "result.csv"), ROOT / "examples/nodular/BED0001.XML"]
    screen.drop(*files)
    expect(screen["account"]).to_contain_text("4203.0")
    (name,) = screen.draft["data"]["borings"]
    screen.drop(*files)
    screen.press("Update")
    with screen.page.expect_request(lambda request: request.method == "PUT"):
        screen.press("Replace")
    assert [*screen.draft["data"]["borings"]] == [name]


def test_the_selection_stays_on_its_row_when_an_undo_sorts_the_table_again(visit, many):
    screen = visit(many(12), view="loads")
    screen["sort L"].click()
    screen.type_in("loads[7].case:L", "▲50")
    screen.type_in("loads[6].case:L", "1,200")
    expect(screen["totals"]).to_contain_text(
        "L: 9,130.0"
    )  # 12 × 800 − 31, with these in place of 794 and 795
    screen.type_in("loads[6].note", "x")
    screen["undo"].click()
    expect(screen('tr[data-at="11"] td').first).to_have_text("F6")
    screen.press("Remove rows")
    assert "F6" not in column(screen, "support") and len(column(screen, "support")) == 11


def test_a_filtered_table_is_copied_and_pasted_back_without_loss(visit, row_of_twelve):
    screen = visit(row_of_twelve, "ja", "caps")
    before = screen.draft
    screen["tab beams"].click()
    screen["beams search"].fill("F5")
    screen.press("表をコピー")
    expect(screen("#toast")).to_contain_text("2 行")
    screen.cell("beams[4].name").click()
    screen.paste(screen.clipboard.replace("500", "650"))
    expect(screen("#toast")).to_contain_text("2 行を更新し、0 行を追加")
    screen.go("loads")
    screen["loads search"].fill("F5")
    screen.press("表をコピー")
    expect(screen("#toast")).to_contain_text("1 行")
    screen.cell("loads[5].count").click()
    screen.paste(screen.clipboard.replace("1000", "1100"))
    screen.press("この内容で貼り付ける")
    expect(screen.cell("loads[5].case:E")).to_have_text("1100")
    before["loads"][4]["case:E"] = 1100
    for beam in before["data"]["beams"][3:5]:
        beam["width_mm"] = 650
    assert screen.draft == before


def test_a_document_arrives_after_an_edit_and_is_told_as_not_the_latest(visit, project):
    screen, held = visit(project, view="piles"), []
    screen["job name"].fill("As asked")
    screen.page.route("**/api/report/*", lambda route: held.append((route, route.fetch())))
    screen["more downloads"].click()
    with screen.page.expect_download(timeout=120_000) as download:
        screen["report html"].click()
        while not held:
            screen.page.wait_for_timeout(100)
        screen["job name"].fill("Edited since")
        screen.shows("ok")
        held[0][0].fulfill(response=held[0][1])
    assert "As asked" in download.value.path().read_text("utf-8")
    expect(screen(".banner")).to_contain_text("does not have the edits made since")
    screen.page.unroute("**/api/report/*")
    assert "Edited since" in screen.download("Make it again").read_text("utf-8")
    expect(screen(".banner")).to_be_empty()

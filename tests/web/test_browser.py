"""Editing, saving and the guards, in a real Chromium at 1366 × 768."""

import re
from pathlib import Path

import pytest
from conftest import ROOT
from playwright.sync_api import expect

import kuicalc
from kuicalc.core.formula.numbers import rounded_ratio
from kuicalc.design.calculators import NAMES

pytestmark = pytest.mark.slow
EXAMPLES = ROOT / "examples"
WALL = "piles.P1.segments[1].wall_mm"


def assert_same_as_check(screen, path):
    worst = {}
    for row in kuicalc.check(path).checks:
        worst[row.support, row.check] = max(worst.get((row.support, row.check), 0), row.ratio)
    screen.go("results")
    expect(screen("[data-mark]")).to_have_count(len(worst))
    shown = screen("[data-mark]").evaluate_all("all => all.map(one => [one.dataset.mark, one.textContent])")
    assert dict(shown) == {
        " ".join(key): f"{'NG ' * (ratio > 1)}{rounded_ratio(ratio):f}" for key, ratio in worst.items()
    }


def test_a_stale_result_is_never_current_and_errors_show_at_the_field(visit, project):
    screen, held = visit(project, view="piles"), []
    screen.page.route("**/api/check?*", lambda route: held.append(route))
    for wall in ("4", "13"):
        with screen.page.expect_request("**/api/check?*"):
            screen[WALL].fill(wall)
        screen.shows("checking")
        expect(screen(".ratios")).to_have_css("opacity", "0.35")
    held[0].continue_()
    screen.page.wait_for_timeout(300)
    screen.shows("checking")
    held[1].continue_()
    screen.shows("ok")
    screen.page.unroute("**/api/check?*")
    screen[WALL].fill("thick")
    screen.shows("none")
    expect(screen(".field", has=screen[WALL]).locator(".error")).to_contain_text('"thick" is not a number')
    expect(screen["report"]).to_be_disabled()


def test_undo_and_reload_and_a_save_that_keeps_comments(visit, project):
    before, screen = project.read_text("utf-8"), visit(project, view="piles")
    wall = screen[WALL].input_value()
    screen[WALL].fill("")
    screen[WALL].press_sequentially("16", delay=300)
    screen.keys.press("Control+z")
    expect(screen[WALL]).to_have_value(wall)
    screen.keys.press("Control+y")
    expect(screen[WALL]).to_have_value("16")
    screen[WALL].fill("19")
    screen.page.reload()
    expect(screen[WALL]).to_have_value("19")
    screen.save()
    screen.saved()
    assert project.read_text("utf-8") == before.replace(f"wall_mm = {wall}", "wall_mm = 19", 1)
    assert_same_as_check(screen, project)


def test_a_file_that_another_program_changed_is_not_overwritten(visit, project):
    screen = visit(project, view="piles")
    screen[WALL].fill("19")
    project.write_text(theirs := project.read_text("utf-8") + "# theirs\n", "utf-8")
    screen.save()
    expect(screen.dialog).to_contain_text("Another program has changed project.toml")
    screen.keys.press("Escape")
    assert project.read_text("utf-8") == theirs
    screen.save()
    screen.press("Read the files again")
    screen.saved()
    screen.press("Undo")
    expect(screen[WALL]).to_have_value("19")


def test_a_failed_save_loses_nothing(visit, project, monkeypatch):
    before, screen = (
        {file: file.read_bytes() for file in project.parent.iterdir()},
        visit(project, view="loads"),
    )
    screen.type_in("loads[1].count", "2")
    screen["tab cases"].click()
    screen["cases.L.shear_kn"].fill("5")
    rename = Path.replace

    def locked(source, target):
        if Path(target).name == project.name:
            raise PermissionError(13, "in use")
        return rename(source, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", locked)
        screen.save()
        expect(screen.dialog).to_contain_text("Cannot save (in use)")
    assert {file: file.read_bytes() for file in project.parent.glob("[!.]*")} == before
    screen.press("Close")
    expect(screen(".file small")).to_have_text("Unsaved")
    screen.save()
    screen.saved()
    assert_same_as_check(screen, project)


def test_a_bad_upload_says_why_and_leaves_nothing(visit, project):
    before, screen = set(project.parent.iterdir()), visit(project, view="ground")
    for name, content, expected in (
        ("BED0001.XML", b"<a><b>", "BED0001.XML"),
        ("log.pdf", b"%PDF", "kind of file"),
        ("d.zip", b"PK", "damaged"),
    ):
        screen.choose({"name": name, "mimeType": "application/octet-stream", "buffer": content})
        expect(screen.dialog).to_contain_text(expected)
        screen.press("Close")
    assert set(project.parent.iterdir()) == before
    screen.shows("ok")


def test_the_guards(visit, project):
    screen = visit(project, view="ground")
    assert "token" not in screen.page.url
    assert screen.page.evaluate("fetch('/api/project').then(answer => answer.status)") == 401
    stranger = screen.page.context.browser.new_page()
    stranger.goto(screen.address.partition("#")[0])
    expect(stranger.locator("#app")).to_contain_text("Open the whole address")
    stranger.close()
    screen.go("start")
    screen.press("New project")
    expect(screen(".drop.large")).to_be_visible()
    screen.choose(EXAMPLES / "nodular/BED0001.XML")
    screen["files"].locator("summary").click()
    screen('[data-id$=".log"]').fill(str(EXAMPLES / "nodular/BED0001.XML"))
    expect(screen(".error")).to_contain_text("outside the project's folder")


def test_names_stay_text(visit, project):
    screen, name = visit(project, view="loads"), "<img src=x onerror=alert(1)>"
    screen.type_in("loads[1].support", name)
    screen["job name"].fill(name)
    screen["tab cases"].click()
    screen["name cases 1"].fill(f"{name}E")
    screen.keys.press("Enter")
    expect(screen[f"remove case {name}E"]).to_be_visible()
    screen.go("piles")
    screen["name piles 0"].fill(f"{name}P")
    screen.keys.press("Enter")
    screen.shows("ok")
    screen.go("plan")
    expect(screen(".signs")).to_contain_text(name)
    assert screen("main img").count() == 0
    screen.go("results")
    screen.mark(f"{name} body-shear").click()
    expect(screen(".figures")).to_contain_text("<img src=x")
    assert screen("main img").count() == 0
    screen.save()
    screen.saved()
    assert_same_as_check(screen, project)


def test_each_calculator_marks_what_it_needs(visit, tmp_path):
    screen = visit(tmp_path)
    screen.go("calculators")
    for name in (*NAMES, "push-in"):
        screen["calculator"].select_option(name)
        expect(screen(".job")).to_contain_text("Fill in")
        if name == "chang":
            expect(screen(".required")).to_have_text(["*"] * 4 + ["(*)"] * 2)
        if name == "pile-bearing":
            expect(screen(".required")).to_have_text(["*"] * 2 + ["(*)"] * 2)
    pipe = {"diameter_mm": 1000, "wall_mm": 22, "fc_mpa": 27}
    for key, value in (pipe | {"cap_width_mm": 2500, "cap_height_mm": 1250, "embedment_mm": 100}).items():
        screen[key].fill(str(value))
    expect(screen(".job")).to_contain_text("17469")


def test_the_cover_and_the_choices_of_sizing_are_edited_in_words(visit, project):
    screen = visit(project, view="plan")
    screen["more downloads"].click()
    screen.press("Cover and page numbers")
    screen.keys.type("A-12")
    screen["more report"].locator("summary").click()
    screen["report.checked_against.bearing"].fill("Notification 1113")
    assert screen.draft["data"]["report"] == {
        "job_number": "A-12",
        "checked_against": {"bearing": "Notification 1113"},
    }
    screen.go("size")
    screen["piles.P1.sizing.count"].fill("Fixed")
    for method in ("Bored (cement milk)", "Screw"):
        screen.page.get_by_label(method).check()
    data = screen.draft["data"]
    assert (data["sizing"], data["piles"]["P1"]["sizing"]) == (
        {"pile_methods": ["screw", "bored"]},
        {"count": "fixed"},
    )


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_view_fits_the_screen_labels_its_fields_and_shows_no_key(visit, example, language):
    screen = visit(example("l-shaped"), language, "results")
    too_wide = "[...document.querySelectorAll('html, .top, nav, .pane')].filter(e => e.scrollWidth > e.clientWidth + 1).length"
    unnamed = "[...document.querySelectorAll('input:not([hidden]), select')].filter(one => !one.labels.length && !one.ariaLabel).length"
    for view in screen("nav button").all():
        view.click()
        screen.page.wait_for_load_state("networkidle")
        words = screen("main").evaluate("main => main.querySelector('.tiles') ? '' : main.textContent")
        keys = re.findall(r"[a-z]+_[a-z0-9_]+|\[object|undefined|null|省くと|杭種|本目", words)
        found = (screen.page.evaluate(too_wide), screen.page.evaluate(unnamed), keys)
        assert found == (0, 0, []), view.text_content()
    screen.go("results")
    screen["tab coverage"].click()
    expect(screen["remarks"].locator("li").first).to_be_visible()
    assert not re.findall(
        r"[a-z]+_[a-z0-9_]+|= false", screen["remarks"].locator(".working").first.text_content()
    )

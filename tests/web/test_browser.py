"""The page, in a real Chromium at 1366 × 768."""

import os
import re
import shutil
from pathlib import Path

import pytest
from browser import launch
from conftest import ROOT
from playwright.sync_api import expect, sync_playwright
from pypdf import PdfReader

import kuicalc
from kuicalc.core.formula.numbers import rounded_ratio
from kuicalc.design.calculators import NAMES

pytestmark = pytest.mark.slow
EXAMPLES = ROOT / "examples"
VIEWS = ("ground", "piles", "loads", "results", "size", "fem", "calculators", "settings", "start")
WALL = "piles.P1.segments[1].wall_mm"
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        if not (chromium := launch(playwright)):
            (pytest.fail if os.environ.get("KUICALC_NEEDS_BROWSER") else pytest.skip)(
                "there is no Chromium on this machine"
            )
        yield chromium


class Screen:
    def __init__(self, page, server):
        self.page, self.server = page, server

    def __getitem__(self, name):
        return self.page.locator(f'[data-id="{name}"]')

    def go(self, view):
        self[f"view {view}"].click()

    def press(self, name):
        self.page.get_by_role("button", name=name).first.click()

    def shows(self, verdict):
        expect(self["verdict"]).to_have_attribute("data-verdict", re.compile(f"^({verdict})$"))

    def drop(self, *files):
        self.page.set_input_files("input[type=file]", files)

    def paste(self, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.page.keyboard.press("Control+v")

    def save(self):
        self.page.keyboard.press("Control+s")

    def saved(self):
        expect(self.page.locator(".file small")).to_have_count(0)

    @property
    def dialog(self):
        return self.page.locator("dialog")


@pytest.fixture
def visit(browser, serve):
    """Also holds every test to no script error, and no request beyond its own server."""
    context = browser.new_context(
        viewport={"width": 1366, "height": 768}, permissions=["clipboard-read", "clipboard-write"]
    )
    faults, ports = [], []
    context.on("weberror", lambda error: faults.append(error.error))
    context.on(
        "request",
        lambda request: (
            any(f"127.0.0.1:{port}/" in request.url for port in ports) or faults.append(request.url)
        ),
    )

    def visit(path, language="en", view=None):
        server, page = serve(path, language), context.new_page()
        ports.append(server.port)
        page.goto(server.address)
        screen = Screen(page, server)
        if view:
            screen.shows("ok|ng|incomplete")
            screen.go(view)
        return screen

    yield visit
    context.close()
    assert faults == []


@pytest.fixture
def project(tmp_path):
    return shutil.copytree(EXAMPLES / "screw", tmp_path / "job") / "project.toml"


def assert_same_as_check(screen, path):
    worst = {}
    for row in kuicalc.check(path).checks:
        worst[row.support, row.check] = max(worst.get((row.support, row.check), 0), row.ratio)
    screen.go("results")
    expect(screen.page.locator(".matrix button")).to_have_count(len(worst))
    shown = screen.page.locator(".matrix button").evaluate_all(
        "all => all.map(one => [one.dataset.id, one.textContent])"
    )
    assert dict(shown) == {
        " ".join(key): f"{'NG ' * (ratio > 1)}{rounded_ratio(ratio):f}" for key, ratio in worst.items()
    }


def test_from_an_empty_project_to_a_pdf(visit, tmp_path):
    screen = visit(tmp_path, "ja")
    screen.press("新しいプロジェクト")
    expect(screen.page.locator(".drop.large")).to_be_visible()
    screen.drop(EXAMPLES / "nodular/BED0001.XML", EXAMPLES / "nodular/STB0001.XML")
    expect(screen.page.locator(".column svg")).to_contain_text("砂質シルト")
    expect(screen["layer 3 qu_kpa"]).to_have_attribute("placeholder", "63.5")
    screen["layer 5 n"].fill("２５")
    screen.press("次へ")
    screen.press("回転貫入杭")
    expect(screen["piles.P1.certificate.alpha"]).to_have_attribute("aria-invalid", "true")
    for key, value in {"alpha": 150, "beta": 1, "gamma": 0.2, "kappa": 60, "lambda": 1, "mu": 0.2}.items():
        screen[f"piles.P1.certificate.{key}"].fill(str(value))
    screen["piles.P1.segments[1].length_m"].fill("21.5")
    expect(screen.page.locator(".column svg")).to_contain_text("25.00 m")
    screen.press("次へ")
    screen["cases.E.shear_kn"].fill("300")
    screen["paste here"].click()
    screen.paste("符号\t本数\t長期 (tf)\t短期 (tf)\r\nC1\t1\t50\t▲5\r\nC2\t2\t120\t160\r\n")
    expect(screen["loads[1].case:E"]).to_have_value(re.compile(r"^-49\.0332"))
    screen.shows("ok")
    screen.press("次へ")
    screen["C2 body-stress"].click()
    expect(screen.page.locator(".detail h2").first).to_contain_text("C2 / E")
    expect(screen.page.locator(".detail math").first).to_be_visible()
    expect(screen.page.locator(".figures svg")).to_have_count(2)
    for name, start in (("HTML", b"<!DOCTYPE"), ("Excel", b"PK"), ("PDF", b"%PDF")):
        with screen.page.expect_download(timeout=120_000) as download:
            screen.press(name)
        assert download.value.path().read_bytes().startswith(start)
    assert "C2" in PdfReader(download.value.path()).pages[2].extract_text()
    screen.save()
    screen.dialog.locator("input").press("Enter")
    screen.saved()
    assert "{layer = 5, n = 25}" in (tmp_path / "project.toml").read_text("utf-8")
    assert_same_as_check(screen, tmp_path / "project.toml")


def test_a_stale_result_is_never_current_and_errors_show_at_the_field(visit, project):
    screen, held = visit(project, view="piles"), []
    screen.page.route("**/api/project", lambda route: held.append(route))
    for wall in ("4", "13"):
        with screen.page.expect_request("**/api/project"):
            screen[WALL].fill(wall)
        screen.shows("checking")
        expect(screen.page.locator(".ratios")).to_have_css("opacity", "0.35")
    with screen.page.expect_response("**/api/project"):
        held[0].continue_()
    screen.shows("checking")
    held[1].continue_()
    screen.shows("ok")
    screen.page.unroute("**/api/project")
    screen[WALL].fill("thick")
    screen.shows("none")
    expect(screen.page.locator(".field", has=screen[WALL]).locator(".error")).to_contain_text(
        '"thick" is not a number'
    )
    expect(screen.page.get_by_role("button", name="PDF")).to_be_disabled()


def test_undo_and_reload_and_a_save_that_keeps_comments(visit, project):
    before, screen = project.read_text("utf-8"), visit(project, view="piles")
    wall = screen[WALL].input_value()
    screen[WALL].fill("")
    screen[WALL].press_sequentially("16", delay=300)
    screen.page.keyboard.press("Control+z")
    expect(screen[WALL]).to_have_value(wall)
    screen.page.keyboard.press("Control+y")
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
    screen.page.keyboard.press("Escape")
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
    screen["loads[1].count"].fill("2")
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
    assert {file: file.read_bytes() for file in project.parent.iterdir()} == before
    screen.press("Close")
    expect(screen.page.locator(".file small")).to_have_text("Unsaved")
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
        screen.drop({"name": name, "mimeType": "application/octet-stream", "buffer": content})
        expect(screen.dialog).to_contain_text(expected)
        screen.press("Close")
    assert set(project.parent.iterdir()) == before
    screen.shows("ok")


def test_the_guards(visit, project):
    screen = visit(project, view="ground")
    assert "token" not in screen.page.url
    assert screen.page.evaluate("fetch('/api/project').then(answer => answer.status)") == 401
    stranger = screen.page.context.browser.new_page()
    stranger.goto(screen.server.address.partition("#")[0])
    expect(stranger.locator("#app")).to_contain_text("Open the whole address")
    stranger.close()
    screen.go("start")
    screen.press("New project")
    expect(screen.page.locator(".drop.large")).to_be_visible()
    screen.drop(EXAMPLES / "nodular/BED0001.XML")
    screen["files"].locator("summary").click()
    screen.page.locator('[data-id$=".log"]').fill(str(EXAMPLES / "nodular/BED0001.XML"))
    expect(screen.page.locator(".error")).to_contain_text("outside the project's folder")


def test_names_stay_text(visit, project):
    screen, name = visit(project, view="loads"), "<img src=x onerror=alert(1)>"
    screen["loads[1].support"].fill(name)
    screen["name cases 1"].fill(f"{name}E")
    screen.go("piles")
    screen["name piles 0"].fill(f"{name}P")
    screen.page.keyboard.press("Enter")
    screen.shows("ok")
    screen.go("results")
    screen[f"{name} body-shear"].click()
    expect(screen.page.locator(".figures")).to_contain_text("<img src=x")
    assert screen.page.locator("main img").count() == 0
    screen.save()
    screen.saved()
    assert_same_as_check(screen, project)


def test_japanese_composition_and_the_keyboard(visit, project):
    screen = visit(project, "ja", "loads")
    keys, sent = screen.page.keyboard, []
    method = screen.page.context.new_cdp_session(screen.page)
    screen.page.on(
        "request",
        lambda request: (
            request.method == "PUT" and sent.append(request.post_data_json["loads"][0]["support"])
        ),
    )
    screen["loads[1].support"].select_text()
    method.send("Input.imeSetComposition", {"text": "はしら", "selectionStart": 3, "selectionEnd": 3})
    method.send(
        "Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "Enter", "windowsVirtualKeyCode": 229}
    )
    screen.page.wait_for_timeout(500)
    expect(screen["loads[1].support"]).to_be_focused()
    method.send("Input.insertText", {"text": "柱"})
    screen.shows("ok")
    assert sent == ["柱"]
    keys.press("Enter")
    expect(screen["loads[2].support"]).to_be_focused()
    for _ in range(4):
        keys.press("Tab")
    screen.paste("1,111\t222\n333\t444")
    expect(screen["loads[3].case:L"]).to_have_value("333")
    expect(screen["loads[2].case:L"]).to_be_focused()
    screen.shows("ok|ng")
    screen["view results"].press("Enter")
    screen["柱 ground-bearing"].press("ArrowDown")
    keys.press("Enter")
    expect(screen.page.locator(".detail h2").first).to_contain_text("F2 /")


def test_sizing_can_be_cancelled_and_accepted(visit, project):
    screen = visit(project, view="size")
    screen.press("Size the piles")
    expect(screen.page.locator("progress")).to_be_visible()
    screen.go("piles")
    screen["piles.P1.head.cap_width_mm"].fill("2500")
    screen.shows("ok")
    screen.go("size")
    screen.press("Cancel")
    screen["piles.P1.sizing.only"].select_option("true")
    screen["piles.P1.sizing.cap_width_mm"].fill("1500, 2000, 2500")
    screen.press("Size the piles")
    expect(screen.page.locator(".job")).to_contain_text("This is the optimum")
    screen["piles.P1.sizing.count"].fill("fixed")
    expect(screen.page.locator(".job")).to_contain_text("not for the present input")
    screen.press("Undo")
    screen.press("Accept this design")
    expect(screen.page.locator("#toast")).to_contain_text("Accepted")
    screen.go("piles")
    expect(screen["piles.P1.head.cap_width_mm"]).to_have_value("1500")
    screen.shows("ok")


def test_the_heads_analysis_and_the_calculators(visit, project):
    screen = visit(project, view="fem")
    screen["mesh_scale"].fill("99")
    screen.press("Run the analysis")
    expect(screen["mesh_scale"]).to_have_attribute("aria-invalid", "true")
    screen["mesh_scale"].fill("3")
    screen["displacement_mm"].fill("1")
    screen.press("Run the analysis")
    expect(screen.page.locator(".job figure").first).to_be_visible()
    screen.go("calculators")
    for name in (*NAMES, "push-in"):
        screen["calculator"].select_option(name)
        expect(screen.page.locator(".job")).to_contain_text("Fill in")
    pipe = {"diameter_mm": 1000, "wall_mm": 22, "fc_mpa": 27}
    for key, value in (pipe | {"cap_width_mm": 2500, "cap_height_mm": 1250, "embedment_mm": 100}).items():
        screen[key].fill(str(value))
    expect(screen.page.locator(".job")).to_contain_text("17469")


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_view_fits_the_screen_and_labels_its_fields(visit, tmp_path, language):
    screen = visit(
        shutil.copytree(EXAMPLES / "nodular", tmp_path / "job") / "project.toml", language, "results"
    )
    for view in VIEWS:
        screen.go(view)
        screen.page.wait_for_load_state("networkidle")
        too_wide = "[...document.querySelectorAll('html, .top, .pane, .scroll')].filter(e => e.scrollWidth > e.clientWidth + 1).length"
        unnamed = "[...document.querySelectorAll('input:not([hidden]), select')].filter(one => !one.labels.length && !one.ariaLabel).length"
        assert (view, screen.page.evaluate(too_wide), screen.page.evaluate(unnamed)) == (view, 0, 0)


def test_a_doubt_is_accepted_and_a_base_follows_its_case(visit, tmp_path):
    job = shutil.copytree(EXAMPLES.parent / "tests/cases/unsafe/increments", tmp_path / "job")
    screen = visit(job / "project.toml", view="loads")
    screen.shows("incomplete")
    screen["cases.EX+.base"].select_option("L")
    screen["name cases 0"].fill("G+P")
    screen.page.keyboard.press("Tab")
    expect(screen["cases.EX+.base"]).to_have_value("G+P")
    screen["loads[1].case:EX-"].fill("-1800")
    screen.shows("ng")
    screen["loads[1].case:G+P"].fill("-10")
    screen["loads[1].case:EX-"].fill("0")
    screen.shows("incomplete")
    screen.go("settings")
    screen["accepted.load-totals"].fill("A tank that floats")
    screen.shows("ok")
    screen.go("results")
    expect(screen["coverage"]).to_contain_text("Load totals: A tank that floats")
    screen.save()
    screen.saved()
    assert kuicalc.check(job / "project.toml").accepted[0].reason == "A tank that floats"

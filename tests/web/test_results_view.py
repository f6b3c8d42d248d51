"""The results, the plan and the long work, in a browser."""

import re
import shutil
import threading

import pytest
from conftest import CASES
from playwright.sync_api import expect

import kuicalc
from kuicalc.web.editing import jobs

pytestmark = pytest.mark.slow


def test_one_ng_among_300_comes_first_and_leads_to_its_remedy(visit, many):
    screen = visit(many(300, overloaded=[217]), view="results")
    expect(screen("tr[data-at='0'] th")).to_have_text("F217")
    expect(screen["failing"]).to_have_text("NG or open at 1 of 300 supports")
    screen["Only NG and open"].check()
    expect(screen("tr[data-at]")).to_have_count(1)
    screen["tab by_pile"].click()
    expect(screen("td.about")).to_have_text(["300 supports, 300 piles / NG 1"])
    screen["tab by_check"].click()
    expect(screen["by check"].locator("tbody tr").first.locator("td")).to_have_text(
        [re.compile(r"NG 1\.\d\d"), "F217", "1", "–", "300"]
    )
    screen.press("F217 / Number of piles")
    expect(screen["loads editor"]).to_be_focused()
    screen.keys.type("2")
    screen.shows("ok")
    assert screen.draft["loads"][216]["count"] == 2


def test_a_doubt_is_accepted_where_it_is_shown_and_a_base_follows_its_case(visit, tmp_path):
    job = shutil.copytree(CASES / "unsafe/increments", tmp_path / "job")
    screen = visit(job / "project.toml", view="results")
    expect(screen(".advice")).to_contain_text("look like increments")
    screen.press("Load cases →")
    screen["cases.EX+.base"].select_option("L")
    screen["name cases 0"].fill("G+P")
    screen.keys.press("Tab")
    expect(screen["cases.EX+.base"]).to_have_value("G+P")
    screen["tab loads"].click()
    screen.type_in("loads[1].case:G+P", "-10")
    screen.type_in("loads[1].case:EX-", "0")
    screen.shows("incomplete")
    screen["verdict"].click()
    screen["accept"].click()  # there is no accepting without a reason
    screen["reason load-totals"].fill("A tank that floats")
    screen.keys.press("Enter")
    screen.shows("ok")
    screen["tab coverage"].click()
    expect(screen["remarks"]).to_contain_text("A tank that floats")
    screen.save()
    screen.saved()
    assert kuicalc.check(job / "project.toml").accepted[0].reason == "A tank that floats"


def test_the_plan_is_home_and_supports_are_selected_and_assigned_on_it(visit, example):
    screen = visit(example("l-shaped"))
    screen.shows("ok")

    def cap(name):
        return screen(f'polygon[data-support="{name}"]')

    expect(screen(".signs .boring text")).to_have_text(["B1", "B2"])
    expect(screen(".signs .stiffness")).to_be_visible()
    assert screen(".beams").get_attribute("d").count("M") == 19
    assert screen(".plan-canvas .piles").get_attribute("d").count("M") == 19
    one, other = (cap(name).bounding_box() for name in ("X1Y2", "X2Y1"))
    assert one["x"] < other["x"] and one["y"] < other["y"]
    screen.page.mouse.move(one["x"] - 9, one["y"] - 9)
    screen.page.mouse.down()
    screen.page.mouse.move(other["x"] + other["width"], other["y"] + other["height"], steps=3)
    screen.page.mouse.up()
    cap("X1Y1").click(modifiers=["Control"], force=True)
    expect(screen["plan side"]).to_contain_text("X2Y1, X1Y2, X2Y2")
    screen["assign cap"].select_option(label="C1")
    screen.shows("ng")
    changed = [row["support"] for row in screen.draft["loads"] if row.get("count") == 1]
    assert changed == ["X2Y1", "X1Y2", "X2Y2"]
    expect(cap("X2Y2")).to_have_class("ng selected")
    screen["plan canvas"].press("Escape")
    screen(".side .bar.ng").first.click()
    expect(screen(".advice.ng")).to_be_visible()

    screen.go("charts")
    expect(screen(".charts svg").first).to_contain_text("B2")
    screen["tab settlement"].click()
    expect(screen(".charts")).to_contain_text("Load against settlement")


def test_the_best_design_so_far_can_be_taken_while_sizing_goes_on(visit, project, monkeypatch):
    search, has_ended = jobs.search, threading.Event()

    def slow_search(project, watch, found):
        """The real search, which then never says that it is done."""
        try:
            search(project, lambda share=None: watch(share and share / 100 + 0.1), found)
            while not has_ended.wait(0.05):
                watch()
        finally:
            has_ended.set()

    screen = visit(project, view="piles")
    screen["piles.P1.head.cap_width_mm"].fill("2500")
    screen.go("size")
    screen["piles.P1.sizing.only"].select_option("true")
    screen["more piles.P1.sizing"].locator("summary").click()
    screen["piles.P1.sizing.cap_width_mm"].fill("1500, 2000, 2500")
    with monkeypatch.context() as patch:
        patch.setattr(jobs, "search", slow_search)
        screen.press("Size the piles")
        expect(screen["time left"]).to_have_text(re.compile(r"1\d% · About \d+ (s|min) left"))
        expect(screen["size job"]).to_contain_text("1500")
        screen.press("Take the best so far")
        assert has_ended.wait(30)
    assert screen.draft["data"]["piles"]["P1"]["head"]["cap_width_mm"] == 1500

    screen["undo"].click()
    screen.press("Size the piles")
    expect(screen["take"]).to_have_text("Take this design")
    screen["piles.P1.sizing.count"].fill("fixed")
    expect(screen["size job"]).to_contain_text("not for the present input")
    expect(screen["take"]).to_have_count(0)
    screen["undo"].click()
    screen["take"].click()
    expect(screen("#toast")).to_contain_text("The design is in the project")
    screen.shows("ok")


def test_the_wing_s_analysis_stands_beside_the_head_s(visit, project):
    screen = visit(project, view="fem")
    head, wing = screen["head job"], screen["wing job"]
    for half in (head, wing):
        half.locator("summary").first.click()
    head.locator('[data-id="mesh_scale"]').fill("99")
    screen["run head"].click()
    expect(head.locator('[data-id="mesh_scale"]')).to_have_attribute("aria-invalid", "true")
    head.locator('[data-id="displacement_mm"]').fill("1")
    for part, half in (("head", head), ("wing", wing)):
        half.locator('[data-id="mesh_scale"]').fill("3")
        screen[f"run {part}"].click()
    for half in (head, wing):
        expect(half.locator("figure").first).to_be_visible()
    expect(wing).to_contain_text("thin plate")

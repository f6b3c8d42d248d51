"""A job from its files to its report and drawings, in a browser."""

import re

import ezdxf
import pytest
from conftest import ROOT
from exports import ss7_tables, write_ss7, write_st_bridge
from playwright.sync_api import expect
from pypdf import PdfReader

import kuicalc

pytestmark = pytest.mark.slow
LOG = [ROOT / "examples/nodular" / name for name in ("BED0001.XML", "STB0001.XML")]
COUNT_EFFORT = """() => {
  window.effort = { clicks: 0, fields: new Set() };
  addEventListener("pointerdown", () => effort.clicks++, true);
  addEventListener("input", ({ target }) => target.type === "text" && effort.fields.add(target.dataset.id), true);
}"""


def test_from_ss7_and_a_log_to_a_pdf_and_a_dxf_in_few_clicks(serve, open_tab, tmp_path):
    (folder := tmp_path / "job").mkdir()
    screen = open_tab(serve(folder, None).address, "ja-JP")
    screen.page.evaluate(COUNT_EFFORT)
    with screen.page.expect_file_chooser() as chooser:
        screen.press("SS7・ST-Bridge のファイルと柱状図")
    chooser.value.set_files([write_ss7(tmp_path / "result.csv"), *LOG])
    expect(screen["account"]).to_contain_text("4203.0")  # six supports of 700.5 kN on average
    expect(screen(".to-do button")).to_have_text(["P1 / 工法", "F1 / 柱の寸法", "F2 / 柱の寸法"])
    screen.press("P1 / 工法")
    screen["method screw"].click()
    for key, value in {"alpha": "150", "beta": "1", "gamma": "0.2"}.items():
        screen[f"piles.P1.certificate.{key}"].click()
        screen.keys.type(value)
    for left in (2, 1):
        expect(screen["verdict"]).to_contain_text(f"未入力・誤り {left} 件")
        screen["verdict"].click()
        screen.keys.type("700, 700")
    screen.shows("ok")
    report, drawings = screen.download("report"), screen.download("drawings")
    clicks, fields = screen.page.evaluate("[effort.clicks, effort.fields.size]")
    assert clicks <= 15 and fields <= 10

    assert "（例）事務所" in PdfReader(report).pages[0].extract_text()
    piles = ezdxf.readfile(drawings).modelspace().query('CIRCLE[layer=="PILE"]')
    assert sorted(
        (round(pile.dxf.center.x), round(pile.dxf.center.y), pile.dxf.radius) for pile in piles
    ) == [
        (x, y, 300)
        for x, ys in ((150, (0, 8000)), (6000, (-900, 900, 7100, 8900)), (13000, (0, 8000)))
        for y in ys
    ]
    screen.save()
    screen.dialog.locator("input").press("Enter")
    screen.saved()
    assert kuicalc.check(folder / "project.toml").verdict == "ok"


def test_dropped_files_start_a_job_and_then_update_it(visit, tmp_path):
    (folder := tmp_path / "job").mkdir()
    screen = visit(folder)
    screen.drop(write_st_bridge(tmp_path / "model.stb"))
    expect(screen(".to-do")).to_contain_text("Load cases")
    screen.go("plan")
    expect(screen(".caps polygon")).to_have_count(6)
    screen.drop(*LOG)
    expect(screen(".column svg")).to_contain_text("砂質シルト")
    screen.drop(write_ss7(tmp_path / "result.csv"))
    screen.press("Update")
    expect(screen["account"]).to_contain_text("4203.0")

    tables = ss7_tables()
    tables["支持力検討用軸力表"] = [
        row.replace("P1,640.5", "P1,999.5") for row in tables["支持力検討用軸力表"]
    ]
    for answer, force in (("Cancel", 640.5), ("Update", 999.5)):
        screen.drop(write_ss7(tmp_path / "revised.csv", tables))
        expect(screen.dialog.locator("tbody tr").first).to_have_text(re.compile(r"X1-Y1\s*L\s*640.5\s*999.5"))
        screen.press(answer)
        expect(screen["account"]).to_contain_text(f"{4203 - 640.5 + force:.1f}")
        assert screen.draft["loads"][0]["case:L"] == force
    screen["undo"].click()
    assert screen.draft["loads"][0]["case:L"] == 640.5


def test_from_an_empty_project_with_a_tip_that_is_dragged(visit, tmp_path):
    screen = visit(tmp_path, "ja")
    screen.press("新しいプロジェクト")
    expect(screen(".drop.large")).to_be_visible()
    screen.choose(*LOG)
    expect(screen["layer 3 qu_kpa"]).to_have_attribute("placeholder", "63.5")
    screen["layer 5 n"].fill("２５")
    screen.press("次へ")
    screen.press("回転貫入杭")
    tip = screen["piles.P1.tip_depth_m"]
    # The firm ground begins with the test at 23.3 m. The tip enters it by 1 m, to the next half metre.
    expect(tip).to_have_value("24")
    expect(screen(".segment > legend")).to_have_text(["上杭", "下杭"])

    def height_of(depth):
        box = screen(".column text", has_text=re.compile(f"^{depth}$")).first.bounding_box()
        return box["y"] + box["height"] / 2

    line = screen["tip handle"].locator(".reach").bounding_box()
    x, y = line["x"] + line["width"] - 10, line["y"] + line["height"] / 2
    assert y == pytest.approx(height_of(25) - (height_of(25) - height_of(15)) / 10, abs=1.5)
    screen.page.mouse.move(x, y)
    screen.page.mouse.down()
    screen.page.mouse.move(x, y - (height_of(25) - height_of(15)) / 5, steps=3)
    screen.page.mouse.up()
    expect(tip).to_have_value("22")
    screen["tip handle"].press("ArrowDown")
    expect(screen["piles.P1.segments[1].length_m"]).to_have_value("18.6")
    tip.select_text()
    screen.keys.type("25")
    assert [one["length_m"] for one in screen.draft["data"]["piles"]["P1"]["segments"]] == [21.5, 2]

    for key, value in {"alpha": 150, "beta": 1, "gamma": 0.2, "kappa": 60, "lambda": 1, "mu": 0.2}.items():
        screen[f"piles.P1.certificate.{key}"].fill(str(value))
    screen.press("次へ")
    screen.paste("符号\t本数\t長期 (tf)\t短期 (tf)\r\nC1\t1\t50\t▲5\r\nC2\t2\t120\t160\r\n")
    screen["shear E"].fill("300")
    screen.press("この内容で貼り付ける")
    screen.shows("ok")
    screen.go("results")
    screen.mark("C2 body-stress").click()
    expect(screen(".detail h2").first).to_contain_text("C2 / E")
    expect(screen(".detail math").first).to_be_visible()
    expect(screen(".figures svg")).to_have_count(2)
    screen["more downloads"].click()
    screen["detail"].select_option("summary")
    for name, start in (("report html", b"<!DOCTYPE"), ("report xlsx", b"PK"), ("drawings pdf", b"%PDF")):
        assert screen.download(name).read_bytes().startswith(start)
    screen.save()
    screen.dialog.locator("input").press("Enter")
    screen.saved()
    assert "{layer = 5, n = 25}" in (tmp_path / "project.toml").read_text("utf-8")


def test_the_language_is_the_switch_s_then_the_project_s_then_the_browser_s(serve, open_tab, tmp_path, draft):
    address = serve(tmp_path, None).address
    expect(open_tab(address, "ja-JP")["view plan"]).to_have_text("伏図")
    expect(open_tab(address, "de-DE")["view plan"]).to_have_text("Plan")
    draft.data["language"] = "ja"
    draft.write()
    screen = open_tab(address)
    screen.press("project.toml")
    expect(screen["view plan"]).to_have_text("伏図")
    screen["language"].click()
    expect(screen["view plan"]).to_have_text("Plan")
    screen.page.reload()
    expect(screen["view plan"]).to_have_text("Plan")

"""The table of loads, in a browser: pasting, and editing it as a spreadsheet."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow


def column(screen, key):
    return [row.get(key) for row in screen.draft["loads"]]


def test_a_paste_with_unknown_headers_is_previewed_and_then_complete(visit, draft):
    screen = visit(draft.write(), view="loads")
    screen.cell("loads[1].count").click()
    screen.paste("位置\t杭数\t固定+積載\t地震X\r\nA1\t1\t80\t10\r\nA2\t2\t120\t▲10\r\n")
    expect(screen.dialog.locator(".primary")).to_be_disabled()
    assert column(screen, "support") == ["F1"]
    screen["column 1"].select_option("count")
    expect(screen["term 杭数"]).to_have_count(0)
    screen["column 2"].select_option("case:L")
    screen["Unit of forces"].select_option("tf")
    expect(screen["total L"]).to_have_text("1,961.3")  # 200 × 9.80665
    expect(screen["base 地震X"]).to_have_value("L")
    expect(screen["total 地震X"]).to_have_text("1,961.3")
    screen["base 地震X"].select_option("")
    expect(screen["total 地震X"]).to_have_text("0.0")
    screen["base 地震X"].select_option("L")
    expect(screen["total 地震X"]).to_have_text("1,961.3")
    screen["shear 地震X"].fill("150")
    screen.press("Paste this table")
    expect(screen.cell("loads[2].case:地震X")).to_have_text("-98.0665")
    screen.shows("ok")
    assert screen.draft["data"]["cases"] == {
        "L": {"term": "long"},
        "地震X": {"term": "short", "base": "L", "shear_kn": 150},
    }
    assert [column(screen, key) for key in ("pile", "boring", "count")] == [["P1"] * 2, ["B1"] * 2, [1, 2]]
    screen["undo"].click()
    expect(screen.cell("loads[1].support")).to_have_text("F1")


def test_selection_fill_copy_sort_filter_and_assignment(visit, many):
    screen = visit(many(30), view="loads")
    screen.type_in("loads[1].case:E", "900")
    screen.cell("loads[3].case:E").click(modifiers=["Shift"])
    screen.keys.press("Control+d")
    assert column(screen, "case:E")[:4] == [900, 900, 900, 1000]
    screen.cell("loads[2].case:L").drag_to(screen.cell("loads[3].case:E"))
    screen.keys.press("Control+c")
    assert screen.clipboard == "799\t900\n798\t900"

    screen["sort L"].click()  # 794 at F7, F14, F21 and F28
    expect(screen('tr[data-at="1"] td').first).to_have_text("F14")
    screen.cell("loads[7].note").click()
    screen.paste("a\n\nc")
    expect(screen.cell("loads[21].note")).to_have_text("c")
    assert {at + 1: note for at, note in enumerate(column(screen, "note")) if note} == {7: "a", 21: "c"}

    screen.cell("loads[28].note").click()
    screen.paste("see\n12")
    screen.press("paste the cells at the cursor")
    expect(screen.cell("loads[28].note")).to_have_text("see")
    screen["undo"].click()
    expect(screen.cell("loads[28].note")).to_have_text("")

    screen["loads search"].fill("ｆ2")
    expect(screen["loads count"]).to_have_text("Rows: 11 / 30")
    screen.cell("loads[21].pile").click()
    screen.keys.press("Control+a")
    screen["assign pile"].select_option(label="P2")
    assert [at + 1 for at, pile in enumerate(column(screen, "pile")) if pile == "P2"] == [2, *range(20, 30)]
    screen.press("Copy the table")
    expect(screen("#toast")).to_contain_text("Copied 11 rows")
    assert screen.clipboard.split("\n")[1] == "F21\tB1\tP2\t1\t120\t0\t\t0\t\t\t794\t1000\tc"
    screen.press("Remove rows")
    assert column(screen, "support") == [f"F{n}" for n in (1, *range(3, 20), 30)]
    screen["undo"].click()
    assert len(screen.draft["loads"]) == 30


def test_a_problem_far_down_the_table_leads_to_its_cell(visit, many):
    screen = visit(many(200), view="loads")
    screen.cell("loads[1].count").click()
    screen.keys.press("Control+ArrowDown")
    screen.keys.type("x")
    screen.keys.press("Escape")
    assert column(screen, "count")[-1] == 1
    screen.keys.press("Delete")
    screen.keys.press("Control+ArrowUp")
    screen.shows("none")
    screen.press("F200 / Number of piles")
    expect(screen.cell("loads[200].count")).to_have_attribute("aria-invalid", "true")
    screen.keys.type("1")
    screen.shows("ok")
    screen.keys.press("Control+ArrowUp")
    screen.press("Add a row")
    screen.keys.type("New\n")
    expect(screen.cell("loads[201].support")).to_be_in_viewport()
    assert screen.draft["loads"][200] == {"support": "New", "boring": "B1", "count": 1}


def test_a_thousand_supports_are_drawn_a_screen_at_a_time_under_their_headers(visit, many):
    screen = visit(many(1000, overloaded=[777]))
    screen.go("loads")
    for view, name, last in (("loads", "loads", "F1000"), ("results", "matrix", "F994")):
        screen.go(view)
        table = screen[f"{name} scroll"]
        table.evaluate("table => { table.style.maxWidth = '500px'; table.scrollTo(1e4, 1e6); }")
        if view == "results":
            last = table.locator("tr[data-at='999'] th").text_content()
        expect(table.get_by_text(last, exact=True)).to_be_in_viewport(ratio=0.9)
        expect(table.locator("thead th").last).to_be_in_viewport(ratio=0.9)
        assert table.locator("tr").count() < 45
    screen["verdict"].click()
    expect(screen.mark("F777 ground-bearing")).to_be_in_viewport()


def test_japanese_composition_and_the_keyboard(visit, project):
    screen, sent = visit(project, "ja", "loads"), []
    method = screen.page.context.new_cdp_session(screen.page)
    screen.page.on(
        "request",
        lambda request: (
            request.method == "PUT" and sent.append(request.post_data_json["loads"][0]["support"])
        ),
    )
    screen.cell("loads[1].support").click()
    method.send("Input.imeSetComposition", {"text": "はしら", "selectionStart": 3, "selectionEnd": 3})
    method.send(
        "Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "Enter", "windowsVirtualKeyCode": 229}
    )
    screen.page.wait_for_timeout(500)
    method.send("Input.insertText", {"text": "柱"})
    screen.keys.press("Enter")
    screen.shows("ok")
    assert sent == ["柱"]
    screen.cell("loads[3].note").click()
    method.send("Input.imeSetComposition", {"text": "すみ", "selectionStart": 2, "selectionEnd": 2})
    screen.cell("loads[1].support").click()  # a click elsewhere settles what was being composed
    assert (column(screen, "note")[2], column(screen, "support")[0]) == ("すみ", "柱")
    for key in ("Enter", *["Tab"] * 4):
        screen.keys.press(key)
    screen.paste("1,111\t222\n333\t444")
    expect(screen.cell("loads[3].case:L")).to_have_text("333")
    expect(screen["loads editor"]).to_be_focused()
    screen.shows("ok|ng")
    screen["view results"].press("Enter")
    screen["sort 符号"].press("Enter")
    screen.mark("F2 ground-bearing").click()
    screen["matrix scroll"].press("ArrowDown")
    expect(screen(".detail h2").first).to_contain_text("F3 /")


def test_layers_are_pasted_by_their_headers_or_not_at_all(visit, draft):
    screen = visit(draft.write(), view="ground")
    screen.cell("borings.B1.layers[1].bottom_m").click()
    screen.paste("どこまで\t何\n5\t砂\n")
    expect(screen.dialog).to_contain_text("No column is called どこまで, 何")
    screen.press("Close")
    screen.cell("borings.B1.layers[1].bottom_m").click()
    screen.paste("N 値\t下端深度 (cm)\t土質区分\n3\t500\tClay\n50\t4000\tgravel\n")
    screen.press("Replace the whole table")
    expect(screen.cell("borings.B1.layers[2].n")).to_have_text("50")
    assert screen.draft["data"]["borings"]["B1"]["layers"] == [
        {"bottom_m": 5, "soil": "clay", "n": 3},
        {"bottom_m": 40, "soil": "gravel", "n": 50},
    ]

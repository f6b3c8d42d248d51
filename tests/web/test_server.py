"""The page's server, over real HTTP on loopback."""

import copy
import io
import re
import shutil
import socket
import tomllib
import zipfile

import pytest
from conftest import ROOT
from hypothesis import given
from hypothesis import strategies as st
from screen import Client

import kuicalc
from kuicalc.files.project.toml_reader import comments_in
from kuicalc.files.project.toml_sync import synced
from kuicalc.web import guard
from kuicalc.web.words import WORDS

STARTER = (ROOT / "src/kuicalc/files/project/templates/project.en.toml").read_text("utf-8")


def test_every_route_needs_the_token_and_our_own_host_and_origin(page):
    routes = re.findall(
        r'@routes\.(\w+)\("/([^"]*)"',
        "".join(file.read_text("utf-8") for file in (ROOT / "src/kuicalc/web").glob("*.py")),
    )
    assert len(routes) > 40
    for method, path in routes:
        for headers, status in (
            ({guard.TOKEN_HEADER: "x"}, 401),
            ({"host": "other.test"}, 403),
            ({"origin": "http://other.test"}, 403),
            ({"origin": "null"}, 403),
        ):
            assert page.request(method, path, headers=headers).status_code == status
    assert page.get(page.base_url.join("/"), headers={"host": "other.test"}).status_code == 403
    assert "default-src 'none'" in page.get(page.base_url.join("/")).headers["content-security-policy"]
    assert page.get(page.base_url.join("/static/core/%2e%2e/%2e%2e/app.py")).status_code == 404


def test_a_request_is_limited_in_size(page, monkeypatch):
    monkeypatch.setattr(guard, "MOST_UPLOAD_BYTES", 1000)
    for kind in ("borings", "building"):
        assert page.upload(kind, {"a.xml": bytes(1000)}).status_code == 413
    assert page.post("paste/loads", content=iter([b"{}"])).status_code == 411


def test_a_taken_port_is_an_input_error(run, job):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run(
            "serve", job / "project.toml", "--no-browser", "--port", taken.getsockname()[1], "--lang", "en"
        )
    assert result.exit_code == 2 and "cannot be used" in result.stderr


def test_only_the_folder_and_the_files_named_at_the_start_are_read(serve, job, tmp_path):
    for name in ("named.xml", "other.xml"):
        shutil.copy(job / "BED0001.XML", tmp_path / name)
    path = job / "project.toml"
    path.write_text(path.read_text("utf-8").replace('"BED0001.XML"', '"../named.xml"'), "utf-8")
    (job / "link.xml").symlink_to(tmp_path / "other.xml")
    with Client(serve(path)) as page:
        assert page.edit()["result"]["verdict"] == "ok"
        for name in ("../other.xml", "..\\other.xml", str(tmp_path / "other.xml"), "link.xml", ".."):
            assert (
                "outside"
                in page.edit(lambda data, _, name=name: data["borings"]["B1"].update(log=name))["problems"][
                    0
                ]["message"]
            )
            assert "outside" in page.post("boring", json={"values": {"log": name}}).json()["error"]
            page.edit(lambda data, _, name=name: data.update(beams=name))
            assert "outside" in page.get("table/beams").json()["error"]
            assert page.get("plan").json()["beams"] == []
            assert "outside" in page.upload("building", {"a.csv": b""}).json()["error"]
            assert page.post("unsaved/discard", json={"name": name}).status_code == 409
            page.edit(lambda data, _: data.pop("beams"))
        assert page.upload("building", {"../escaped.csv": b""}, as_new=True, discards=True).status_code == 422
        assert page.save(name="../escaped").status_code == 422
        assert page.upload("borings", {"../escaped.xml": b""}).status_code == 422
        assert (
            "outside"
            in page.upload(
                "project", {"p.toml": b'format = 1\nloads = "../../other.xml"'}, discards=True
            ).json()["error"]
        )
        assert page.act("open", {"name": "../job/project.toml"}).status_code == 409
    assert sorted(file.name for file in tmp_path.iterdir()) == ["job", "named.xml", "other.xml"]


@pytest.mark.slow
def test_the_report_is_that_of_the_command(page, job, tmp_path):
    page.edit(lambda data, loads: (data.update(title="Changed"), loads[0].update({"case:L": 777})))
    report = page.get("report/html", params={"revision": page.revision}).text
    assert page.save().status_code == 200
    kuicalc.check(job / "project.toml").write_report(tmp_path / "own.html", language="en")
    assert report.splitlines() == (tmp_path / "own.html").read_text("utf-8").splitlines()


def test_an_outdated_request_gets_no_answer(page):
    old = page.revision
    page.edit(lambda data, _: data.update(title="new"))
    assert page.edit(base=old)["outdated"]
    for path in ("history/undo", "upload/building"):
        assert page.post(path, params={"revision": old}, json={"files": {"a.csv": ""}}).status_code == 409
    for path in ("check", "working/0", "figures/0", "report/pdf", "drawings/dxf", "charts/logs", "remarks"):
        assert page.get(path, params={"revision": old}).status_code == 409


@pytest.mark.slow
def test_every_check_has_its_working_and_a_chart(serve, tmp_path):
    with Client(
        serve(shutil.copytree(ROOT / "tests/frozen/format-1", tmp_path / "job") / "project.toml")
    ) as page:
        result, revision = page.edit()["result"], {"revision": page.revision}
        for column in zip(*(row["cells"] for row in result["rows"]), strict=True):
            index, ratio = next((cell[0], cell[2]) for cell in column if cell)
            working = page.get(f"working/{index}", params=revision).json()
            assert working["may_accept"] if ratio is None else "<math" in working["html"]
            assert "<svg" in page.get(f"figures/{index}", params=revision).json()["html"]


@pytest.mark.slow
def test_loads_in_the_users_own_layout_are_not_rewritten(serve, job):
    own = ("軸力表\n" + (job / "loads.csv").read_text("utf-8-sig")).encode("cp932")
    (job / "loads.csv").write_bytes(own)
    with Client(serve(job / "project.toml")) as page:
        for force in (700, 800):
            page.edit(lambda _, loads, force=force: loads[0].update({"case:L": force}))
            assert page.save().json()["files"] == ["project.toml", "project-loads.csv"]
    assert (job / "loads.csv").read_bytes() == own
    assert kuicalc.check(job / "project.toml").checks[0].demand == 800


def test_a_change_to_the_loads_file_is_a_conflict_too(page, job):
    (job / "loads.csv").write_text(theirs := (job / "loads.csv").read_text("utf-8") + "\n\n")
    assert page.get("changes").json()["files"] == ["loads.csv"]
    assert page.save().json() == {"conflict": ["loads.csv"]}
    (job / "taken.toml").write_text("theirs")
    assert page.save(name="taken").json() == {"conflict": ["taken.toml"]}
    assert page.save(name="copy").status_code == 200
    assert (job / "loads.csv").read_text("utf-8") == theirs and kuicalc.check(
        job / "copy.toml"
    ).verdict == "ok"


def test_an_unfinished_project_is_saved_and_opens_again(serve, tmp_path):
    with Client(serve(tmp_path / "new.toml")) as page:
        assert page.save(name="new").status_code == 200
        page.edit(
            lambda data, loads: (
                loads.append({"support": "=F1", "case:L": "abc"}),
                data["piles"].update(P1={"method": "screw"}),
            )
        )
        draft = page.get("project").json()["draft"]
        assert page.save().status_code == 200
    with Client(serve(tmp_path / "new.toml")) as page:
        assert page.get("project").json()["draft"] == draft


def test_a_support_that_a_file_would_skip_is_refused(page):
    assert (
        page.edit(lambda _, loads: loads[0].update(support="合計"))["problems"][0]["place"]
        == "loads[1].support"
    )


def test_a_workbook_is_saved_beside_itself(serve, tmp_path):
    book = shutil.copytree(ROOT / "tests/frozen/format-1", tmp_path / "job") / "project.xlsx"
    before = book.read_bytes()
    with Client(serve(book)) as page:
        assert page.save().json()["files"][0] == "project-2.toml"
    assert book.read_bytes() == before
    assert kuicalc.check(book.with_name("project-2.toml")).checks == kuicalc.check(book).checks


def test_uploads_of_a_delivery_and_of_a_project(page, job):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as delivery:
        delivery.write(job / "BED0001.XML", "BORING/DATA/BED0001.XML")
        delivery.write(job / "STB0001.XML", "BORING/TEST/STB0001.XML")
    ((_, boring),) = page.upload("borings", {"調査.zip": packed.getvalue()}).json()["borings"]
    assert page.post("boring", json={"values": boring}).json()["layers"][2]["qu_kpa"] == 63.5
    assert (
        page.upload(
            "project", {file.name: file.read_bytes() for file in (ROOT / "examples/screw").iterdir()}
        ).status_code
        == 200
    )
    assert page.edit()["result"]["verdict"] == "ok"


@pytest.mark.parametrize("language", ["ja", "en"])
def test_the_examples_pass(serve, tmp_path, language):
    with Client(serve(tmp_path, language)) as page:
        for name in ("screw", "nodular"):
            page.act(f"start/{name}", discards=True)
            assert page.edit()["result"]["verdict"] == "ok"
        for method, pile in page.get("setup").json()["presets"].items():
            places = {
                p["place"]
                for p in page.edit(lambda data, _, pile=pile: data["piles"].update(P1=pile))["problems"]
            }
            assert places == {
                f"piles.P1.certificate.{key}"
                for key in ("alpha", "beta", "gamma")
                if method in ("screw", "certified")
            }


def test_every_word_of_the_scripts_exists():
    scripts = "".join(file.read_text("utf-8") for file in (ROOT / "src/kuicalc/web/static").rglob("*.js"))
    assert set(re.findall(r'(?:say\(|word: )"(\w+)"', scripts)) - set(WORDS) == set()


def locations(value, path=()):
    for key, part in (
        value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    ):
        yield (*path, key)
        yield from locations(part, (*path, key))


def mutate(data, draw):
    *parents, key = draw(st.sampled_from(list(locations(data))))
    for parent in parents:
        data = data[parent]
    value = draw(st.sampled_from([None, "copy", 7, -0.5, 'a "b" # c\\', True, [], {}, {"新": {"x": 1}}]))
    if value is None:
        del data[key]
    elif value == "copy" and isinstance(data, list):
        data.insert(key, copy.deepcopy(data[-1]))
    else:
        data[key] = copy.deepcopy(value)


@given(st.data())
def test_any_change_is_saved_exactly_and_with_every_comment(choices):
    data = tomllib.loads(STARTER)
    for _ in range(3):
        mutate(data, choices.draw)
    text = synced(STARTER, data)
    assert tomllib.loads(text) == data and set(comments_in(text)) == set(comments_in(STARTER))


def test_comments_stay_in_place_through_a_rename_and_a_new_layer():
    data = tomllib.loads(STARTER)
    data["piles"] = {"杭 A": data["piles"]["P1"]}
    data["borings"]["B1"]["layers"].insert(1, {"bottom_m": 3, "soil": "sand"})
    added = '  {bottom_m = 3, soil = "sand"},\n'
    assert synced(STARTER, data).replace(added, "") == STARTER.replace("[piles.P1", '[piles."杭 A"')


@given(st.data())
@pytest.mark.slow
def test_any_draft_gives_a_result_or_problems(page, choices):
    page.step("reload")
    answer = page.edit(lambda data, loads: mutate({"data": data, "loads": loads}, choices.draw))
    assert answer["problems"] or answer["result"]
    assert page.get("plan").status_code == 200
    for name, pile in page.draft["data"]["piles"].items():
        for path in ("column", "tip", "typical?method=screw"):
            assert page.post(f"pile/{path}", json={"name": name, "pile": pile}).status_code == 200
    assert page.post("paste/loads", json={"text": "符号\tL\tW\nF1\t5\t6"}).json()["draft"]


def test_a_chosen_unit_holds_until_the_loads_are_written_in_kilonewtons(serve, job):
    project = job / "project.toml"
    project.write_text('loads_unit = "tf"\n' + project.read_text("utf-8"), "utf-8")
    totals = kuicalc.check(project).tables[0].totals_kn
    with Client(serve(project)) as page:
        page.edit(lambda data, _: data.update(title="x"))
        page.save()
        assert kuicalc.check(project).tables[0].totals_kn == pytest.approx(totals)
        page.edit(lambda _, loads: loads[0].update(note="x"))
        page.save()
    assert "loads_unit" not in project.read_text("utf-8")
    assert kuicalc.check(project).tables[0].totals_kn == pytest.approx(totals)

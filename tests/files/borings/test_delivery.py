import json
import zipfile

import pytest
from logs import log_xml, soil_tests_xml, write
from pypdf import PdfReader

import kuicalc

STRATA, TESTS = ((8, "シルト"), (40, "砂")), [(depth + 0.15, 15, 30) for depth in range(1, 39)]
# The lists' numbers are crossed, as in real deliveries.
FILES = {
    "調査/BORING/DATA/BED0001.XML": log_xml(STRATA, TESTS, ["1.0"], name="No.1"),
    "調査/BORING/DATA/BED0002.XML": log_xml(STRATA, TESTS, ["1.0"], name="No.2"),
    "調査/BORING/DATA/BED0003.XML": log_xml(STRATA, TESTS, ["1.0"], name="No.3"),
    "調査/BORING/TEST/STB0001.XML": soil_tests_xml([(3, 4, [70], 1.7, 50, 30)], "No.2"),
    "調査/BORING/TEST/STB0002.XML": soil_tests_xml([(3, 4, [40], 1.7, 50, 30)], "NO1"),
    "調査/BORING/BORING.XML": "<BORING/>",
}


class Cp932Entry(zipfile.ZipInfo):
    def _encodeFilenameFlags(self):
        return self.filename.encode("cp932"), self.flag_bits


@pytest.fixture(params=["folder", "zip"])
def delivery(request, tmp_path):
    if request.param == "zip":
        with zipfile.ZipFile(tmp_path / "納品.zip", "w") as archive:
            for name, xml in FILES.items():
                archive.writestr(Cp932Entry(name), xml.encode("cp932"))
        return tmp_path / "納品.zip"
    for name, xml in FILES.items():
        (tmp_path / "納品" / name).parent.mkdir(parents=True, exist_ok=True)
        write(tmp_path / "納品" / name, xml)
    return tmp_path / "納品"


def test_each_log_gets_the_tests_that_name_its_hole(run, delivery):
    logs = [json.loads(line) for line in run("boring", delivery, "--json").stdout.splitlines()]
    assert [(log["name"], log["layers"][0]["qu_kpa"]) for log in logs] == [
        ("No.1", 40),
        ("No.2", 70),
        ("No.3", None),
    ]
    assert "調査" in logs[0]["file"] and "names this hole" in logs[2]["warnings"][0]


def test_a_project_names_a_hole_in_a_delivery(draft, delivery):
    draft.boring.clear()
    draft.boring |= {"log": delivery.name, "hole": "No.2"}
    whole = draft.one("ground-bearing").capacity
    draft.boring.clear()
    draft.boring |= {
        "log": f"{delivery.name}\\調査\\BORING\\DATA\\BED0002.XML",
        "soil_tests": f"{delivery.name}/調査/BORING/TEST/STB0001.XML",
    }
    assert draft.one("ground-bearing").capacity == whole
    draft.boring.clear()
    draft.boring["log"] = delivery.name
    assert "several logs: No.1" in draft.problems()[0]
    draft.boring["hole"] = "B-9"
    assert "no log of the hole B-9" in draft.problems()[0]


def test_a_zip_writes_nothing_whatever_its_names(run, tmp_path):
    (folder := tmp_path / "a" / "b").mkdir(parents=True)
    with zipfile.ZipFile(folder / "d.zip", "w") as archive:
        archive.writestr("../../BED0001.XML", log_xml().encode("cp932"))
    assert run("boring", folder / "d.zip", "--json").json()["name"] == "No.1"
    assert [path.name for path in tmp_path.rglob("*") if path.is_file()] == ["d.zip"]


@pytest.mark.parametrize("language", ["ja", "en"])
@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_an_exported_table_gives_the_logs_layers(run, draft, tmp_path, ending, language):
    log = write(tmp_path / "BED0001.XML", log_xml(((3, "=盛土(粘土)"), *STRATA), TESTS, ["1.0"]))
    write(tmp_path / "STB0001.XML", soil_tests_xml([(4, 5, [70], 1.7, 50, 30)]))
    assert run("boring", log, "--out", tmp_path / f"layers.{ending}", "--lang", language).exit_code == 0
    draft.boring["layers"] = f"layers.{ending}"
    for typed, read in zip(
        draft.check()._outcome.project.borings["B1"].layers, kuicalc.read_boring(log).layers, strict=True
    ):
        values = {key: getattr(typed, key, False) for key in vars(read)}
        assert values == pytest.approx(vars(read), abs=1e-4)


def test_a_delivery_is_drawn_into_one_pdf(run, delivery, tmp_path):
    assert run("boring", delivery, "--out", tmp_path / "logs.csv").exit_code == 2
    if delivery.is_dir():
        assert run("boring", delivery, "--out", tmp_path / "logs.pdf").exit_code == 0
        assert (
            "".join(page.extract_text() for page in PdfReader(tmp_path / "logs.pdf").pages).count(
                "Soil column of"
            )
            == 3
        )

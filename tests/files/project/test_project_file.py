import re
import shutil

import pytest
from conftest import ROOT

import kuicalc
from kuicalc.core.schema import Model
from kuicalc.core.schema.glossary import LABELS
from kuicalc.design.calculators import NAMES, calculator


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (
            lambda d: d.head.update(fc_mp=d.head.pop("fc_mpa")),
            ["piles.P1.head.fc_mp:", "Did you mean fc_mpa?"],
        ),
        (lambda d: d.pile.update(corosion_mm=2), ["piles.P1.corosion_mm", "corrosion_mm"]),
        (
            lambda d: d.segment.update(diameter_mm=0.6),
            ["piles.P1.segments[1].diameter_mm", "0.6 m, write 600"],
        ),
        (lambda d: d.segment.update(wall_mm=300), ["piles.P1.segments[1].wall_mm", "radius"]),
        (lambda d: d.segment.update(wall_mm=320), ["piles.P1.segments[1].wall_mm", "320"]),
        (lambda d: d.segment.update(wall_mm=1), ["wall_mm", "Corrosion"]),
        (lambda d: d.segment.update(length_m=20000), ["length_m", "write 20"]),
        (lambda d: d.segment.update(kind="stel"), ["segments[1]", "Did you mean steel?"]),
        (lambda d: d.segment.update(grade="SKK500"), ["grade", "SKK490"]),
        (lambda d: d.segment.update(node_diameter_mm=800), ["node_diameter_mm", "nodular"]),
        (lambda d: d.segment.update(wall_mm=float("nan")), ["wall_mm", "not a number"]),
        (lambda d: d.segment.update(wall_mm=True), ["wall_mm", "true is not a number"]),
        (lambda d: d.pile.update(segments=[]), ["piles.P1.segments", "empty"]),
        (lambda d: d.pile.pop("method"), ["piles.P1", "method", "missing"]),
        (lambda d: d.head.update(bars="12-D24"), ["head.bars", "D25"]),
        (lambda d: d.head.update(bar_circle_mm=790), ["head.bar_circle_mm", "775"]),
        (lambda d: d.head.update(embedment_mm=1200), ["embedment_mm", "does not fit"]),
        (lambda d: d.head.update(infill_length_mm=0.6), ["infill_length_mm", "in mm"]),
        (lambda d: d.head.update(inner_rings=1.5), ["inner_rings", "whole number"]),
        (lambda d: d.head.pop("bar_grade"), ["head.bar_grade", "missing"]),
        (lambda d: d.rows[0].__setitem__(2, "P9"), ["loads.csv", "cell C2", "P9", "P1"]),
        (lambda d: d.rows[0].__setitem__(4, ""), ["loads.csv", "cell E2", "empty"]),
        (lambda d: d.rows.append(d.rows[0]), ["cell A3", "twice"]),
        (lambda d: (d.rows[0].__setitem__(3, 2), d.pile.pop("spacing_mm")), ["piles.P1.spacing_mm", "F1"]),
        (
            lambda d: d.boring["layers"].append({"bottom_m": 5, "soil": "sand"}),
            ["borings.B1.layers[2].bottom_m", "40 m"],
        ),
        (lambda d: d.boring.update(overrides=[{"layer": 2, "n": 5}]), ["overrides[1].layer", "1 to 1"]),
        (lambda d: d.boring.update(log="a.xml"), ["borings.B1", "not both"]),
        (lambda d: d.data.update(coefficients={"kh_alfa": 80}), ["coefficients.kh_alfa", "kh_alpha"]),
        (lambda d: d.data.update(coefficients={"kh_alpha": 0}), ["coefficients.kh_alpha", "out of range"]),
        (lambda d: d.data.update(format=2), ["format", "Update kuicalc"]),
        (lambda d: d.data.update(loads="none.csv"), ["none.csv", "No such file"]),
    ],
)
def test_a_fault_is_named_with_its_place_and_fix(draft, change, words):
    change(draft)
    (problem,) = draft.problems()
    assert str(draft.folder) in problem
    assert all(word in problem for word in words), problem


def test_all_faults_come_in_one_go(draft, run):
    draft.head["fc_mp"] = draft.head.pop("fc_mpa")
    draft.segment |= {"wall_mm": 300, "colour": "red"}
    draft.add_pile("P2")["segments"][0] = {"kind": "phc", "length_m": 5, "diameter_mm": 0.6, "grade": "A"}
    draft.boring["layers"][0]["soil"] = "snad"
    draft.cases["E"]["term"] = "medium"
    draft.rows[0][2] = "P9"
    assert len(draft.problems()) == 8
    result = run("check", draft.write(), "--json", "--lang", "ja")
    assert result.exit_code == 2
    assert "8 件" in result.stderr
    assert result.json()["error"].count("\n") == 7


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp932"])
def test_as_notepad_saves_it(draft, encoding):
    draft.data["title"] = "港　事務所"
    expected, path = draft.check(), draft.write()
    (draft.folder / "new").mkdir()
    shutil.move(draft.folder / "loads.csv", draft.folder / "new/table.csv")
    text = (
        path.read_text("utf-8")
        .replace('"loads.csv"', '"new\\table.csv"')
        .replace("fc_mpa = 27", "fc_mpa　=　27　# 強度")
    )
    path.write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert kuicalc.check(path) == expected


def test_broken_toml_names_the_line(tmp_path):
    (tmp_path / "p.toml").write_text("format = 1\ntitle = 港\n", "utf-8")
    with pytest.raises(kuicalc.InputError, match=r"p\.toml: line 2: .*title = 港"):
        kuicalc.check(tmp_path / "p.toml")


@pytest.mark.parametrize(
    "sample", sorted((ROOT / "tests/frozen").glob("*/project.toml")), ids=lambda path: path.parent.name
)
def test_every_released_format_still_opens(sample):
    result = kuicalc.check(sample)
    # The sample has a pinned head. Nothing else may go without a number in the boring that its row names.
    named = {row["support"]: row["boring"] for row in kuicalc.read_project(sample)["loads"]}
    open_rows = [row for row in result.checks if row.ratio is None and row.ground == named[row.support]]
    assert {row.check for row in open_rows} == {"head-fixity"}
    assert len({row.support for row in result.checks}) == 4


def models(base=Model):
    for model in base.__subclasses__():
        yield model
        yield from models(model)


def test_every_key_has_words():
    keys = {key for name in NAMES for key in calculator(name).output_keys} | {
        key for model in models() for key in model.key_names()
    }
    assert keys - set(LABELS) == set()


def test_the_manual_names_every_key_of_a_project():
    pages = [
        (ROOT / "docs" / name).read_text("utf-8")
        for name in ("project-file.md", "sizing.md", "plan.md", "report.md")
    ]
    manual = set(re.findall(r"\w+", " ".join(pages)))
    keys = {
        key
        for model in models()
        if not {"calculators", "solids", "fem", "lab"}.intersection(model.__module__.split("."))
        for key in model.key_names()
    }
    assert keys - manual == set()

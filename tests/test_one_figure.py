"""A figure that the JSON, the report, its workbook, the drawings and the page share is one figure."""

import io
import math
import shutil
import tomllib
from collections import Counter
from types import SimpleNamespace

import ezdxf
import openpyxl
import pytest
from conftest import CASES, ROOT
from pypdf import PdfReader
from pytest import approx
from screen import Client

import kuicalc
from kuicalc.design.foundation.quantities import project_quantities
from kuicalc.files.project.reader import read_project

GROUND = {
    "ground-bearing": "pile",
    "lower-layer": "layer below",
    "ground-block": "block",
    "negative-friction": "drag",
}


def tables_of(content):
    """Each table of a workbook by its sheet's name, as rows by their headers."""
    sheets = {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(content))}
    tables = {
        title.removeprefix("Table "): [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]
        for title, rows in sheets.items()
        if title.startswith("Table ")
    }
    return tables | {"sheets": sheets}


def drawn_texts(content, folder):
    (file := folder / "drawn.dxf").write_bytes(content)
    return ezdxf.readfile(file).modelspace()


def with_a_shop_weld(data, loads):
    """A short, thick tube under the wing is welded on in the shop."""
    for pile in data["piles"].values():
        pile["segments"][-1]["length_m"] -= 1
        pile["segments"].append(pile["segments"][-1] | {"length_m": 1, "wall_mm": 16})


def with_more_load(data, loads):
    key = next(key for key in loads[0] if key.endswith("L") and key != "pile")
    loads[0][key] += 25


def with_more_drag(data, loads):
    data["coefficients"] = {"drag_safety": 2.5}


# Each is edited on the page first, so that its documents come from kept results.
JOBS = {
    "a plan with beams": (ROOT / "examples/l-shaped", with_more_load, "ground-bearing"),
    "drag": (ROOT / "examples/subsiding", with_more_drag, "negative-friction"),
    "clay under the tip": (CASES / "unsafe/thin-layer", with_a_shop_weld, "lower-layer"),
}


@pytest.fixture(params=JOBS)
def job(request, serve, tmp_path):
    source, edit, governing = JOBS[request.param]
    project = shutil.copytree(source, tmp_path / "job") / "project.toml"
    with Client(serve(project)) as page:
        page.now("check")
        shown = page.edit(edit)["result"]
        page.save().raise_for_status()
        report, listed, pdf, dxf = (
            page.now(route).raise_for_status().content
            for route in ("report/xlsx", "drawings/xlsx", "drawings/pdf", "drawings/dxf")
        )
    return SimpleNamespace(
        result=kuicalc.check(project, language="en"),
        data=tomllib.loads(project.read_text("utf-8")),
        governing=governing,
        page=shown,
        report=tables_of(report),
        lists=tables_of(listed),
        printed="".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(pdf)).pages),
        drawing=drawn_texts(dxf, tmp_path),
    )


def rounded_up(ratio):
    return None if ratio is None else math.ceil(round(100 * ratio, 9)) / 100


def same_verdicts(job):
    word = {"ok": "OK", "ng": "NG"}.get(job.result.verdict, job.result.verdict)
    assert job.page["verdict"] == job.result.verdict
    for book, sheet in ((job.report, "Summary"), (job.lists, "Pile list")):
        assert f"Verdict: {word}" in [row[0] for row in book["sheets"][sheet]]
    assert word in {text.dxf.text for text in job.drawing.query("TEXT")}
    assert [(row["Support"], row["Case"], row["Ratio"]) for row in job.report["all checks"]] == [
        (row.support, row.case, rounded_up(row.ratio)) for row in job.result.checks
    ]
    worst = {}
    for row in job.result.checks:
        worst.setdefault((row.support, row.check), []).append(row.ratio)
    for row in job.page["rows"]:
        for check, cell in zip(job.page["checks"], row["cells"], strict=True):
            ratios = worst.get((row["support"], check["name"]))
            assert (cell is None) == (ratios is None)
            if cell and None not in ratios:
                assert (cell[2], float(cell[3])) == (approx(max(ratios)), rounded_up(max(ratios)))


def same_capacities(job):
    used = [row for row in job.result.capacities if row.is_used]
    assert [(row["Push (kN)"], row["Pull (kN)"]) for row in job.report["both rule sets"]] == [
        approx((row.governing_push_kn, row.governing_pull_kn)) for row in used
    ]
    bearing = job.report["sheets"]["Bearing"]
    start = next(at for at, row in enumerate(bearing) if row[0] == "Support")
    in_report = [row[:7] for row in bearing[start + 1 : start + 1 + len(job.page["rows"])]]
    for row in job.lists["Pile list"]:
        least = min(
            (c for c in used if (c.pile, c.case) == (row["Mark"], "L")), key=lambda c: c.governing_push_kn
        )
        figure = approx(least.governing_push_kn), GROUND[least.push_governed_by]
        assert (row["Long-term bearing of the ground (kN)"], row["Set by"]) == figure
        assert min(one[4:6] for one in in_report if one[1] == row["Mark"]) == figure
        assert f"{least.governing_push_kn:.0f}" in {text.dxf.text for text in job.drawing.query("TEXT")}
        assert f"{least.governing_push_kn:.0f}" in job.printed
    assert job.governing in {row.push_governed_by for row in used}


def same_piles(job):
    counts = Counter()
    for row in job.page["rows"]:
        counts[row["pile"]] += row["count"]
    assert {row["Mark"]: row["Piles"] for row in job.lists["Pile list"]} == counts
    assert Counter(row["Mark"] for row in job.lists["Every pile"]) == counts
    assert job.lists["Quantities"][-1]["Piles"] == counts.total()
    assert [(row["Support"], row["Pile"], row["Piles"]) for row in job.report["by support"]] == [
        (row["support"], row["pile"], row["count"]) for row in job.page["rows"]
    ]
    in_report = job.report["sheets"]["Plan and pile list"]
    for row in job.lists["Pile list"]:
        pile = job.data["piles"][row["Mark"]]
        tip_m = pile["head_depth_m"] + sum(segment["length_m"] for segment in pile["segments"])
        at = next(at for at, cells in enumerate(in_report) if cells[:2] == (row["Mark"], row["Method"]))
        assert row["Tip (GL m)"] == approx(-tip_m)
        assert approx(tip_m) in in_report[at + len(pile["segments"]) - 1]


def same_places_and_forces(job):
    piles = [row for row in job.result.piles if row.case == "L"]
    places = [approx((row.x_m, row.y_m)) for row in piles]
    circles = job.drawing.query('CIRCLE[layer=="PILE"]')
    assert [(one.dxf.center.x / 1e3, one.dxf.center.y / 1e3) for one in circles] == places
    assert [(row["X (m)"], row["Y (m)"]) for row in job.lists["Every pile"]] == places
    assert [row["N (kN)"] for row in job.report["each pile"]] == approx(
        [r.axial_kn for r in job.result.piles]
    )
    assert [row["End M (kN·m)"] for row in job.report["beams"]] == approx(
        [row.end_moment_knm for row in job.result.beams]
    )
    assert {case: one["stiffness"] for case, one in job.page["centres"].items()} == {
        row.case: approx([row.centre_x_m, row.centre_y_m]) for row in job.result.floor
    }


@pytest.mark.slow
def test_every_face_gives_the_same_figures(job):
    same_verdicts(job)
    same_capacities(job)
    same_piles(job)
    assert [row["M0 (kN·m)"] for row in job.report["Response of the heads"]] == approx(
        [row.head_moment_knm for row in job.result.lateral]
    )
    assert [row["Total (mm)"] for row in job.report.get("parts of settlement", [])] == approx(
        [row.total_mm for row in job.result.settlement]
    )
    if job.result.piles:
        same_places_and_forces(job)


def ground_verdicts(draft, load_kn):
    draft.loads(L=load_kn)
    return {row.check: row.verdict for row in draft.check().checks if row.case == "L" and row.check in GROUND}


@pytest.mark.parametrize("governing", GROUND)
def test_the_printed_capacity_is_the_load_at_which_the_ground_first_fails(draft, governing):
    if governing == "lower-layer":
        draft.load("unsafe/thin-layer")
    elif governing == "negative-friction":
        draft.boring |= {"settling": True, "settling_depth_m": 17}
        draft.segment["wall_mm"] = 22
    elif governing == "ground-block":
        draft.boring["layers"] = [{"bottom_m": 60, "soil": "clay", "n": 4, "qu_kpa": 60}]
        draft.pile["spacing_mm"], draft.rows[0][3] = 700, 25
    capacity = next(row for row in draft.check().capacities if row.is_used and row.case == "L")
    whole_kn = capacity.governing_push_kn * int(draft.rows[0][3])
    assert capacity.push_governed_by == governing
    assert {*ground_verdicts(draft, 0.999 * whole_kn).values()} == {"ok"}
    assert ground_verdicts(draft, 1.001 * whole_kn)[governing] == "ng"


def test_a_shop_weld_is_no_splice_on_the_drawing_or_in_sizing(draft):
    draft.make_screw()
    draft.segment["length_m"] = 10
    draft.pile["segments"] += [dict(draft.segment), draft.segment | {"length_m": 1, "wall_mm": 16}]
    kuicalc.draw(draft.write(), out := draft.folder / "list.xlsx")
    (row,) = tables_of(out.read_bytes())["Pile list"]
    assert row["Site splices per pile"] == 1
    assert row["Segments, from the top (with the embedment)"].endswith("L=1 m (shop weld)")
    assert project_quantities(read_project(draft.write())).splices == 1

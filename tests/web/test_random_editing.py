"""After any series of edits, the page's result and its documents are those of the saved files.

This knows only the page's routes and the public library, so that it holds however the rest is built.
"""

import io
import math
import re
from collections import defaultdict
from html import unescape
from random import Random

import openpyxl
import pytest
from exports import CROSSINGS, XS, YS, force
from ezdxf import recover
from pypdf import PdfReader
from random_editor import RandomEditor
from screen import Client

import kuicalc

pytestmark = pytest.mark.slow
ANYWHERE = [
    *("edit_title", "edit_force", "edit_shear", "edit_pile", "edit_ground", "assign", "rename", "rename"),
    *("rename_support", "paste_loads", "paste_layers", "undo", "undo redo", "save_as"),
]
ON_A_PLAN = ["paste_beams", "import_revision"]
STEPS_BETWEEN_DOCUMENTS = 17
# The report's xlsx has every chapter, without the time that their figures take.
DOCUMENTS = {
    ("report", "xlsx"): "standard",
    ("report", "html"): "summary",
    ("report", "pdf"): "summary",
    ("drawings", "dxf"): "standard",
    ("drawings", "xlsx"): "standard",
}


def job(draft, has_plan):
    """The building of `exports`, on two pile types and two borings. Its beams are in a file."""
    draft.add_pile("P2")["segments"][0]["length_m"] = 23
    clay = {"bottom_m": 6, "soil": "clay", "n": 5}
    draft.boring["layers"].insert(0, clay)
    draft.data["borings"]["B2"] = {"layers": [clay | {"bottom_m": 9}, draft.boring["layers"][1] | {"n": 25}]}
    draft.data["title"] = "Job"
    draft.cases["L+Ex"] = draft.cases.pop("E") | {"shear_kn": 700}
    draft.columns += ["x_m", "y_m", "cap"] * has_plan
    draft.rows = [
        [f"{x}-{y}", f"B{1 + at // 3}", f"P{1 + at % 2}", 1 + (x == "X2")]
        + [XS[x] / 1e3 + 0.15 * (x == "X1"), YS[y] / 1e3, "F2" if x == "X2" else "F1"] * has_plan
        + [force(x, y, case) for case in draft.cases]
        for at, (x, y) in enumerate(CROSSINGS)
    ]
    if has_plan:
        names = [row[0] for row in draft.rows]
        pairs = [(0, 1), (1, 2), (3, 4), (4, 5), (0, 3), (1, 4), (2, 5)]
        beams = "".join(f"FG1,{names[a]},{names[b]},500,1600\n" for a, b in pairs)
        (draft.folder / "beams.csv").write_text("name,from,to,width_mm,depth_mm\n" + beams, "utf-8")
        draft.data |= {
            "beams": "beams.csv",
            "caps": {name: {"column_mm": [700, 700]} for name in ("F1", "F2")},
            "moments": [{"support": names[0], "case": "L", "my_knm": 30}],
            "offsets": [{"support": names[2], "dx_mm": 60, "dy_mm": -40}],
        }
    return draft.write()


@pytest.mark.parametrize(("seed", "has_plan"), [(1, True), (3, False)])
def test_the_result_and_the_documents_are_those_of_the_saved_files(
    serve, draft, tmp_path_factory, seed, has_plan
):
    random, fresh = Random(seed), tmp_path_factory.mktemp("fresh")
    turns = 2 * (ANYWHERE + ON_A_PLAN) if has_plan else ANYWHERE
    actions = " ".join(random.sample(turns, len(turns))).split()
    with Client(serve(job(draft, has_plan))) as page:
        editor = RandomEditor(page, random)
        for number, action in enumerate(actions, 1):
            print(number, action)  # which a failure shows
            editor.do(action)
            shown = page.now("check").json()
            assert shown["problems"] == []
            is_due = number % STEPS_BETWEEN_DOCUMENTS == 0 or number == len(actions)
            made = {(kind, ending): document(page, kind, ending) for kind, ending in DOCUMENTS if is_due}

            path = draft.folder / page.save().json()["status"]["name"]
            result = kuicalc.check(path, language="en")
            assert_shows(shown["result"], result)
            if made:
                assert_as_from_the_files(result, path, fresh, made)
                assert_figures(made, result, editor.expected)
        with Client(serve(path)) as reopened:
            assert RandomEditor(reopened, random).expected == editor.expected


def assert_shows(shown, result):
    """Each cell of the page's table is the worst of the result's rows for its support and check."""
    rows = defaultdict(list)
    for row in result.checks:
        rows[row.support, row.check].append(row)
    cells = {(None, mark["name"]): (mark["verdict"], mark["ratio"]) for mark in shown["building"]} | {
        (row["support"], check["name"]): tuple(cell[1:3])
        for row in shown["rows"]
        for check, cell in zip(shown["checks"], row["cells"], strict=True)
        if cell
    }
    assert (shown["verdict"], cells.keys()) == (result.verdict, rows.keys())
    assert sum(count for _, count in shown["counts"]) == len(result.checks)
    for key, (verdict, ratio) in cells.items():
        verdicts = {row.verdict for row in rows[key]}
        assert verdict in ({"ng"} & verdicts or verdicts - {"ok", "accepted"} or verdicts), key
        ratios = [row.ratio for row in rows[key] if row.verdict == verdict]
        if ratio is not None or None not in ratios:
            assert ratio == pytest.approx(max(one for one in ratios if one is not None), rel=1e-9), key


def document(page, kind, ending):
    answer = page.now(f"{kind}/{ending}", detail=DOCUMENTS[kind, ending])
    assert answer.status_code == 200, (kind, ending)
    return content_of(answer.content, ending)


def content_of(data, ending):
    """A workbook's rows by sheet, a drawing's texts and piles, or else the words."""
    if ending == "xlsx":
        return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(data))}
    if ending == "dxf":
        space = recover.read(io.BytesIO(data))[0].modelspace()
        piles = [
            (round(one.dxf.center.x), round(one.dxf.center.y)) for one in space.query('CIRCLE[layer=="PILE"]')
        ]
        return {"texts": [one.dxf.text for one in space.query("TEXT")], "piles": sorted(piles)}
    if ending == "pdf":
        return " ".join(page.extract_text() for page in PdfReader(io.BytesIO(data)).pages).split()
    return unescape(re.sub(r"(?s)<style.*?</style>|<[^>]*>", " ", data.decode())).split()


def assert_as_from_the_files(result, path, folder, made):
    """The page's documents of unsaved edits are those that the library makes of the saved files."""
    kuicalc.draw(path, [folder / "drawings.dxf", folder / "drawings.xlsx"], language="en")
    for (kind, ending), content in made.items():
        file = folder / f"{kind}.{ending}"
        if kind == "report":
            result.write_report(file, language="en", detail=DOCUMENTS[kind, ending])
        assert rounded(content) == rounded(content_of(file.read_bytes(), ending)), (kind, ending)


def rounded(content):
    """Without the last digits of numbers, and without the date, as midnight may pass."""
    if isinstance(content, dict):
        return {key: rounded(part) for key, part in content.items()}
    if isinstance(content, list | tuple):
        return [*map(rounded, content)]
    if isinstance(content, str):
        return re.sub(r"\d{4}-\d\d-\d\d", "", content)
    return float(f"{content:.8g}") if isinstance(content, float) else content


def records(rows):
    return [dict(zip(rows[0], row, strict=True)) for row in rows[1:]]


def printed(ratio):
    """A ratio is rounded up to two decimals."""
    return math.ceil(round(100 * ratio, 7)) / 100


def assert_figures(made, result, draft):
    """The documents' ratios, capacities and piles are the result's."""
    table = records(made["report", "xlsx"]["Table all checks"])
    assert sorted(
        (row["Support"], row["Case"], row["Ratio"])
        for row in table
        if isinstance(row["Ratio"], int | float) and row["Support"]
    ) == sorted(
        (row.support, row.case, printed(row.ratio))
        for row in result.checks
        if row.support and row.ratio is not None
    )
    bearing = max((row for row in result.checks if row.check == "ground-bearing"), key=lambda row: row.ratio)
    for ending in ("html", "pdf"):
        text = " ".join(made["report", ending])
        assert draft["data"]["title"] in text
        assert re.search(rf"Ground bearing (\S+ ){{1,2}}{printed(bearing.ratio):.2f} ", text), ending

    places = {(pile.support, pile.pile_number): (pile.x_m, pile.y_m) for pile in result.piles}
    lists, drawn = made["drawings", "xlsx"], made["drawings", "dxf"]
    long = {name for name, case in draft["data"]["cases"].items() if case["term"] == "long"}
    for row in records(lists["Table Pile list"]):
        own = [
            one for one in result.capacities if one.is_used and one.pile == row["Mark"] and one.case in long
        ]
        capacity = min(one.governing_push_kn for one in own)
        assert row["Long-term bearing of the ground (kN)"] == pytest.approx(capacity, abs=1)
        assert {f"{whole}" for whole in (math.floor(capacity), round(capacity))} & {*drawn["texts"]}
        assert row["Piles"] == sum(one["count"] for one in draft["loads"] if one["pile"] == row["Mark"])
    if "x_m" in draft["loads"][0]:
        listed = records(lists["Table Every pile"])
        assert {(row["Support"], row["No. in the cap"]) for row in listed} == places.keys()
        assert len(drawn["piles"]) == len(places) and {support for support, _ in places} <= {*drawn["texts"]}

"""Whatever a file holds, reading it ends in a result or an input error."""

import io
import json
import re
import shutil
import subprocess
import sys
import zipfile

import pytest
import xlsxwriter
import xlwt
from conftest import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st
from logs import log_xml

import kuicalc
from kuicalc.files.project.reader import read_project

FROZEN = ROOT / "tests/frozen/format-1"
SCRAPS = [
    "",
    "0",
    "-1",
    "1e999",
    "nan",
    "99999999999999999999",
    "0.0000001",
    "▲",
    '"',
    "'",
    "<",
    "&",
    "[",
    "{",
    "}",
    ",",
    "=",
    "\n",
    "\0",
    "あ",
    "true",
    "[]",
    "{}",
]
EDITS = st.lists(
    st.tuples(st.floats(0, 1, exclude_max=True), st.sampled_from(SCRAPS)), min_size=1, max_size=3
)


def mutated(content, edits, encoding="utf-8"):
    """Each edit replaces one word, number or sign."""
    tokens = re.findall(rb"[\w.]+|[\x80-\xff]+|[\s\S]", content)
    for place, scrap in edits:
        tokens[int(place * len(tokens))] = scrap.encode(encoding)
    return b"".join(tokens)


def rezipped(content, change):
    data = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return data.getvalue()


def ends_well(project, is_checked=False):
    try:
        result = kuicalc.check(project) if is_checked else read_project(project)
    except kuicalc.InputError as error:
        return all(problem.file and problem.describe("ja") for problem in error.problems)
    return not is_checked or json.dumps(result.to_dict(), allow_nan=False)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("mutants")


@pytest.mark.parametrize("name", ["project.toml", "loads.csv", "layers.csv", "BED0001.XML", "STB0001.XML"])
@settings(max_examples=40)
@given(edits=EDITS)
@pytest.mark.slow
def test_a_mutated_text_file(folder, name, edits):
    shutil.copytree(FROZEN, folder, dirs_exist_ok=True)
    (folder / name).write_bytes(
        mutated((FROZEN / name).read_bytes(), edits, "cp932" if name.endswith("XML") else "utf-8")
    )
    assert ends_well(folder / "project.toml", is_checked=len(edits) == 3)


@settings(max_examples=60)
@given(edits=EDITS, part=st.sampled_from([r"sheet\d", "sharedStrings", "workbook.xml", None]))
@pytest.mark.slow
def test_a_mutated_workbook(folder, edits, part):
    shutil.copytree(FROZEN, folder, dirs_exist_ok=True)
    content = (FROZEN / "project.xlsx").read_bytes()
    damaged = (
        rezipped(content, lambda name, xml: mutated(xml, edits) if re.search(part, name) else xml)
        if part
        else mutated(content, edits)
    )
    (folder / "project.xlsx").write_bytes(damaged)
    assert ends_well(folder / "project.xlsx")


@settings(max_examples=60)
@given(changes=st.lists(st.tuples(st.floats(0, 0.4), st.integers(0, 255)), min_size=1, max_size=4))
@pytest.mark.slow
def test_a_mutated_xls(folder, changes):
    shutil.copytree(FROZEN, folder, dirs_exist_ok=True)
    book, data = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("a")
    for row, line in enumerate((FROZEN / "loads.csv").read_text("utf-8").splitlines()):
        for column, cell in enumerate(line.split(",")):
            sheet.write(row, column, cell)
    book.save(data)
    content = bytearray(data.getvalue())
    for place, byte in changes:
        content[int(place * len(content))] = byte
    (folder / "loads.csv").write_bytes(content)
    assert ends_well(folder / "project.toml")


def far_cell():
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "support")
        sheet.write("XFD1048576", 1)
    return data.getvalue()


def zipped(name, content):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(name, content)
    return data.getvalue()


def workbook(cells, strings=b"", sheets=1):
    """Sheets that have a header and then these rows."""
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        for _ in range(sheets):
            book.add_worksheet().write_row(0, 0, ["support", "boring", "pile", "count", "L", "E"])
    ends = {b"</sheetData>": cells, b"</sst>": strings}
    return rezipped(data.getvalue(), lambda _, xml: re.sub(b"|".join(ends), lambda m: ends[m[0]] + m[0], xml))


def loads(count, piles=1):
    return (
        "support,boring,pile,count,L,E\n" + "".join(f"F{n},B1,P1,{piles},1,1\n" for n in range(count))
    ).encode()


LAUGHS = '<!DOCTYPE a [<!ENTITY a "aaaa">' + "".join(
    f'<!ENTITY {"a" * (n + 1)} "{("&" + "a" * n + ";") * 9}">' for n in range(1, 12)
)
TOO_MUCH = {
    "size": ("loads.csv", lambda: b"a" * (51 << 20), "limit of 50 MB"),
    "rows": ("loads.csv", lambda: b"a\n" * 200_000, "number of rows"),
    "cells": ("loads.csv", lambda: b"," * (40 << 20), "number of cells"),
    "supports": ("loads.csv", lambda: loads(6000), "number of supports"),
    "piles": ("loads.csv", lambda: loads(100, 900), "number of piles"),
    "unzipped": ("loads.csv", lambda: zipped("xl/workbook.xml", bytes(120 << 20)), "unzipped size"),
    "far cell": ("loads.csv", far_cell, "number of rows"),
    "sheets": ("loads.csv", lambda: workbook(b"", sheets=251), "number of sheets"),
    "sparse sheets": (
        "loads.csv",
        lambda: workbook(b'<row r="100000"><c r="AD100000"><v>1</v></c></row>', sheets=60),
        "number of cells",
    ),
    "one long text in every cell": (
        "loads.csv",
        lambda: workbook(
            (b"<row>" + b'<c t="s"><v>6</v></c>' * 100 + b"</row>") * 1000,
            b"<si><t>%b</t></si>" % (b"a" * 30_000),
        ),
        "unzipped size",
    ),
    "words": ("loads.csv", lambda: b"a,b,c\n" * 50_000, "rows with no number"),
    "long notes": (
        "loads.csv",
        lambda: loads(3) + "※ (kN) t\n".replace(" ", " x" * 99).encode() * 9000,
        "letters",
    ),
    "many notes": ("loads.csv", lambda: b"a,b,c,1\n" * 9000 + loads(3), "titles and notes"),
    "many units": (
        "loads.csv",
        lambda: loads(3) + "".join(f"※単位:q{n}z\n" for n in range(900)).encode(),
        "statements of units",
    ),
    "stray numbers": (
        "loads.csv",
        lambda: loads(4000).replace(b",1\n", b",1" * 500 + b"\n"),
        "first of 4,000",
    ),
    "empty rows": ("loads.csv", lambda: workbook(b"<row/>" * 3_000_000), "only formatted"),
    "formulas": (
        "loads.csv",
        lambda: workbook(b'<row r="2">' + b'<c r="A2"><f>1</f></c>' * 101_000 + b"</row>"),
        "no stored value",
    ),
    "zip bomb": ("log.zip", lambda: zipped("BED0001.XML", bytes(60 << 20)), "limit of 50 MB"),
    "deep xml": ("log.xml", lambda: b"<a>" * 100_000, "nesting"),
    "wide xml": ("log.xml", lambda: b"<a>" + b"<b/>" * 2_000_000, "XML tags"),
    "layers": ("log.xml", lambda: log_xml([(n, "砂") for n in range(1, 2000)]).encode(), "number of layers"),
    "entities": ("log.xml", lambda: f"{LAUGHS}]><a>&{'a' * 12};</a>".encode(), "declares entities"),
    "outside entity": (
        "log.xml",
        lambda: b'<!DOCTYPE a [<!ENTITY x SYSTEM "loads.csv">]><a>&x;</a>',
        "declares entities",
    ),
    "deep toml": ("project.toml", lambda: b"a = " + b"[" * 100_000, "nesting"),
    "long key": ("project.toml", lambda: b"a." * 500_000 + b"a = 1", "nesting"),
}
CAPPED = """
import resource, sys, kuicalc, kuicalc.files.project.reader, kuicalc.design.evaluation
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + (500 << 20),) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
for project in sys.argv[1:]:
    try:
        print("no refusal", kuicalc.check(project).verdict)
    except kuicalc.InputError as error:
        print(repr(str(error)))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory needs Linux")
@pytest.mark.slow
def test_too_much_is_refused_under_a_cap_on_memory_and_time(draft, tmp_path):
    projects = []
    for case, (name, content, _) in TOO_MUCH.items():
        draft.reset().folder = tmp_path / case
        draft.folder.mkdir()
        if name.startswith("log"):
            draft.data["borings"] = {"B1": {"log": name}}
        projects.append(draft.write())
        (draft.folder / name).write_bytes(content())
    run = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", CAPPED, *projects],
        capture_output=True,
        encoding="utf-8",
        check=True,
    )
    answers = zip(TOO_MUCH.items(), run.stdout.splitlines(), strict=True)
    assert [(case, answer) for (case, (*_, words)), answer in answers if words not in answer] == []


def test_a_dtd_is_never_read(tmp_path):
    (tmp_path / "BED0300.DTD").write_text("<not a DTD")
    (tmp_path / "BED0001.XML").write_text(log_xml(), "utf-8")
    assert kuicalc.read_boring(tmp_path / "BED0001.XML").name == "No.1"

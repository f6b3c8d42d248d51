"""What release 0.2.0 wrote still opens whole.

Its own code wrote the samples: `saved.toml` as its page saves, with its tables in files; the two workbooks from
that; `converted.toml` from a workbook; and `schema.json`. Release 0.1.0 wrote `schema-0.1.0.json`.
"""

import csv
import json
import shutil
import tomllib

import pytest
from conftest import ROOT

import kuicalc
from kuicalc.files.project.draft import Draft
from kuicalc.files.project.schema import json_schema
from kuicalc.web.editing.workspace import Workspace

FOLDER = ROOT / "tests/frozen/release-0.2.0"
SAMPLES = ["saved.toml", "converted.toml", "book.xlsx", "book-en.xlsx"]
KN_PER_TF = 9.80665


def toml(path):
    return tomllib.loads(path.read_text("utf-8"))


def leaves(value, path=()):
    if not isinstance(value, dict | list):
        return {path: value}
    parts = value.items() if isinstance(value, dict) else enumerate(value)
    return {place: leaf for key, part in parts for place, leaf in leaves(part, (*path, key)).items()}


def keys_in(schema):
    """Each key of a schema as its path without names and indices, and each choice as its key's path and itself."""

    def walk(node, path):
        node = schema["$defs"][node["$ref"].rpartition("/")[2]] if "$ref" in node else node
        yield from ((path, choice) for choice in node.get("enum", [node.get("const")]))
        inner = [
            *node.get("anyOf", ()),
            *node.get("oneOf", ()),
            node.get("items"),
            node.get("additionalProperties"),
        ]
        for part in inner:
            yield from walk(part, path) if isinstance(part, dict) else ()
        for key, part in node.get("properties", {}).items():
            yield from walk(part, (*path, key))

    return set(walk(schema, ()))


def keys_of(name):
    return keys_in(json.loads((FOLDER / name).read_text("utf-8")))


def test_every_key_and_choice_of_the_releases_is_still_one():
    assert (keys_of("schema.json") | keys_of("schema-0.1.0.json")) - keys_in(json_schema("en")) == set()


def test_the_samples_use_every_key_that_the_release_added():
    now, before = ({path for path, _ in keys_of(name)} for name in ("schema.json", "schema-0.1.0.json"))
    used = set()
    for file in (FOLDER / "saved.toml", FOLDER / "converted.toml"):
        for place in leaves(toml(file)):
            is_named = place[0] in ("cases", "borings", "piles", "caps")
            path = [
                key for at, key in enumerate(place) if isinstance(key, str) and not (is_named and at == 1)
            ]
            used.update(tuple(path[:end]) for end in range(len(path) + 1))
    assert now - before - used == set()


def stated_values():
    """Every value of the sample, read without kuicalc."""
    data = toml(FOLDER / "saved.toml")
    for key in ("beams", "grid", "moments", "offsets"):
        rows = csv.DictReader((FOLDER / data[key]).read_text("utf-8-sig").splitlines())
        data[key] = [{k: v if v[0].isalpha() else float(v) for k, v in row.items() if v} for row in rows]
    data["catalog"] = (FOLDER / "methods.toml").as_posix()
    data["borings"]["B3"]["log"] = (FOLDER / "BED0001.XML").as_posix()
    data["borings"]["B2"]["layers"] = [
        {"qu_kpa": 8 * KN_PER_TF},
        {"qu_kpa": 12 * KN_PER_TF},
        {"bottom_m": 40},
    ]
    data["loads"] = [{"L": force * KN_PER_TF} for force in (200, 250, 60, 210, 90, 70)]
    data["loads"][0] |= {"note": "隅", "EX": -30 * KN_PER_TF}
    data["loads"][1] |= {"boring": "", "pile": "product", "count": 2, "x_m": 7, "cap": "C1", "angle_deg": 90}
    choices = {f"{table}_{key}" for table in ("loads", "layers") for key in ("sheet", "range", "unit")}
    return {place: value for place, value in leaves(data).items() if place[-1] not in choices}


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_opens_with_every_value(name):
    read, stated = leaves(kuicalc.read_project(FOLDER / name)), stated_values()
    assert {place: read.get(place) for place in stated} == pytest.approx(stated)


@pytest.mark.slow
def test_every_form_of_the_sample_has_one_result():
    first, *others = (kuicalc.check(FOLDER / name).checks for name in SAMPLES)
    assert len({row.support for row in first} - {None}) == 6
    for checks in others:
        assert [(row.check, row.verdict) for row in checks] == [(row.check, row.verdict) for row in first]
        assert [row.ratio for row in checks] == pytest.approx([row.ratio for row in first])


@pytest.mark.parametrize("name", SAMPLES[:3])
def test_the_page_saves_a_sample_with_every_value(name, tmp_path):
    project = shutil.copytree(FOLDER, tmp_path / "job") / name
    before, page = kuicalc.read_project(project), Workspace.at(project, "en")
    page.change(Draft(page.draft.data | {"title": "Edited"}, page.draft.loads))
    page.save(page.revision, None, False)
    assert leaves(kuicalc.read_project(page.path)) == pytest.approx(leaves(before | {"title": "Edited"}))

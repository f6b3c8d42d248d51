"""A saved TOML file keeps each comment with what it speaks of."""

import copy
import random
import re
import tomllib

import pytest
from conftest import ROOT

from kuicalc.files.project.toml_sync import synced

LAYERS = [
    {"bottom_m": 2.5, "soil": "fill", "n": 3},
    {"bottom_m": 14.0, "soil": "clay", "n": 4.0, "qu_kpa": 80.0},
    {"bottom_m": 18.0, "soil": "sand", "n": 15},
    {"bottom_m": 21.0, "soil": "clay", "n": 9, "qu_kpa": 150},
    {"bottom_m": 30.0, "soil": "gravel", "n": 50},
]
SEGMENTS = [
    {"kind": "sc", "length_m": 7.0, "diameter_mm": 600, "steel_wall_mm": 9},
    {"kind": "phc", "length_m": 10.0, "diameter_mm": 600, "grade": "B"},
    {"kind": "phc", "length_m": 12.0, "diameter_mm": 600, "grade": "A"},
]
BEAMS = [{"from": f"F{n}", "to": f"F{n + 1}", "width_mm": 500.0, "depth_mm": 1600.0} for n in (1, 3, 5, 7)]
LISTS = {
    "layers": (LAYERS, {"bottom_m": 1, "soil": "peat", "n": 1}, "n"),
    "segments": (SEGMENTS, {"kind": "prc", "length_m": 5, "diameter_mm": 600, "grade": "I"}, "length_m"),
    "beams": (BEAMS, {"from": "F20", "to": "F21", "width_mm": 500, "depth_mm": 1600}, "depth_mm"),
}


def pairs(entry):
    return [f"{key} = {value!r}" for key, value in entry.items()]


def as_lines(entries):
    rows = (
        f"  # above {at}\n  {{ {', '.join(pairs(e))} }},  # beside {at}\n" for at, e in enumerate(entries)
    )
    return f"format = 1\n\n[job]\nrows = [  # list\n{''.join(rows)}]\n\n# last\n[other]\nkey = 1\n"


def as_tables(entries):
    rows = (
        f"\n# above {at}\n[[job.rows]]  # beside {at}\n" + "\n".join(pairs(e)) + "\n"
        for at, e in enumerate(entries)
    )
    return f"format = 1\n\n[job]  # list\n{''.join(rows)}\n# last\n[other]\nkey = 1\n"


def marks(text):
    """For each entry, the numbers in the comments above it and beside it."""
    entry = r"(?:# above (\d)\n)?^ *(?:\{.*\},?|\[\[job.rows\]\])(?: +# beside (\d))?$"
    return [tuple(int(n) if n else None for n in found) for found in re.findall(entry, text, re.MULTILINE)]


def as_the_page_sends(entry):
    return {key: int(v) if isinstance(v, float) and v.is_integer() else v for key, v in entry.items()}


@pytest.mark.parametrize("layout", [as_lines, as_tables])
@pytest.mark.parametrize("kind", LISTS)
def test_comments_follow_their_entries_through_any_mix_of_changes(layout, kind):
    entries, added, edited = LISTS[kind]
    text = layout(entries)
    for seed in range(60):
        chance = random.Random(seed)
        rows = [(at, as_the_page_sends(entry)) for at, entry in enumerate(entries)]
        changes = chance.sample(["delete", "edit", "move", "insert"], chance.randint(1, 3))
        if "delete" in changes:
            rows.pop(chance.randrange(len(rows)))
        if "edit" in changes:
            chance.choice(rows)[1][edited] += 0.5
        if "move" in changes:
            chance.shuffle(rows)
        if "insert" in changes and "delete" not in changes:
            rows.insert(chance.randint(0, len(rows)), (None, added))
        data = tomllib.loads(text) | {"job": {"rows": [row for _, row in rows]}}
        saved = synced(text, data)
        assert tomllib.loads(saved) == data
        assert marks(saved) == [(at, at) for at, _ in rows], (seed, saved)
        assert sorted(re.findall("#.*", saved)) == sorted(re.findall("#.*", text))
        assert "# last\n[other]\n" in saved


def test_a_new_beam_does_not_take_the_comment_of_the_one_that_it_replaces():
    text, (_, added, _) = as_lines(BEAMS), LISTS["beams"]
    saved = synced(text, tomllib.loads(text) | {"job": {"rows": [BEAMS[0], added, *BEAMS[2:]]}})
    assert marks(saved) == [(0, 0), (None, None), (2, 2), (3, 3)]
    assert saved.endswith("\n\n# above 1\n# beside 1\n")


PILES = """format = 1

# corner piles
[piles.P1]  # first
method = "bored"
head_depth_m = 1.5  # to be confirmed

# inner piles
[piles.P2]  # second
method = "screw"
head_depth_m = 2.0  # to be confirmed
# spacing_mm = 1800

# agreed with the client
[sizing]
target_ratio = 0.9
"""


def test_a_table_that_is_deleted_or_renamed_leaves_its_neighbours_their_comments():
    data = tomllib.loads(PILES)
    data["piles"] = {"内部": data["piles"]["P2"]}
    assert synced(PILES, data) == (
        'format = 1\n\n# inner piles\n[piles."内部"]  # second\nmethod = "screw"\n'
        "head_depth_m = 2.0  # to be confirmed\n# spacing_mm = 1800\n\n"
        "# agreed with the client\n[sizing]\ntarget_ratio = 0.9\n\n# corner piles\n# first\n# to be confirmed\n"
    )


def test_a_new_key_or_table_does_not_come_between_a_comment_and_its_table():
    data = tomllib.loads(PILES)
    data["piles"]["P1"] |= {"spacing_mm": 1500, "head": {"fc_mpa": 27}}
    data["piles"]["P3"] = {"method": "driven"}
    saved = synced(PILES, data)
    assert "# inner piles\n[piles.P2]" in saved and "# agreed with the client\n[sizing]" in saved


def test_a_caps_piles_keep_their_comments():
    text = "piles_mm = [\n  [-750.0, 0],  # west\n  [750.0, 0],  # east\n]\n"
    saved = synced(text, {"piles_mm": [[0, 900], [-750, 0], [800, 0]]})
    assert saved == "piles_mm = [\n  [0, 900],\n  [-750.0, 0],  # west\n  [800, 0],  # east\n]\n"


def test_what_only_looks_like_a_comment_stays_in_its_text():
    text = 'title = """one\n\n# two\n"""  # real\n"a # b".c = \'#\'\nday = 2024-04-01 10:00:00  # when\n'
    assert synced(text, tomllib.loads(text)) == text


@pytest.mark.parametrize(
    "file",
    [*sorted(ROOT.glob("examples/*/*.toml")), *sorted(ROOT.glob("src/**/templates/*.toml"))],
    ids=lambda file: f"{file.parent.name}/{file.name}",
)
def test_a_save_changes_no_line_but_the_edited_one(file):
    text = file.read_text("utf-8")
    data = tomllib.loads(text)
    assert synced(text, copy.deepcopy(data)) == text
    if "format" in data:
        assert synced(text, data | {"format": 7}) == text.replace("format = 1", "format = 7", 1)

"""A paste with headers into the layers, the beams or another list."""

import pytest

from kuicalc import InputError
from kuicalc.files.project.draft import Draft
from kuicalc.web.editing.pasted_lists import pasted_list

LAYERS = [{"bottom_m": 5, "soil": "clay", "n": 3, "qu_kpa": 60}, {"bottom_m": 30, "soil": "sand", "n": 40}]
BEAMS = [
    {"name": f"G{n}", "from": f"F{n}", "to": f"F{n + 1}", "width_mm": 500, "depth_mm": 1600}
    for n in (1, 2, 3)
]


def pasted(table, rows, text, shown=None):
    shown = range(len(rows)) if shown is None else shown
    return pasted_list(Draft.of({table: rows}, []), [table], text, shown, "ja")


def test_one_column_changes_that_column_in_the_order_of_the_screen():
    found = pasted("layers", LAYERS, "N 値\n45\n▲4", shown=[1, 0])
    assert found == {
        "updated": {"rows": [LAYERS[0] | {"n": -4}, LAYERS[1] | {"n": 45}], "changed": 2, "added": 0},
        "replaced": None,
    }
    assert pasted("layers", LAYERS, "bottom_m\n6\n31")["updated"]["rows"][0] == LAYERS[0] | {"bottom_m": 6}


def test_a_layer_is_found_by_its_depth_and_an_empty_cell_clears():
    rows = pasted("layers", LAYERS, "bottom_m\tqu_kpa\tfriction\n5\t\tしない")["updated"]["rows"]
    assert rows == [{"bottom_m": 5, "soil": "clay", "n": 3, "friction": False}, LAYERS[1]]


def test_a_whole_table_is_offered_as_a_replacement():
    found = pasted("layers", LAYERS, "下端深度 (cm)\t土質区分\n210\t粘性土\n900\tsand\n4000\tgravel")
    soils = {2.1: "clay", 9: "sand", 40: "gravel"}
    assert found == {
        "updated": None,
        "replaced": [{"bottom_m": m, "soil": soil} for m, soil in soils.items()],
    }


def test_a_filtered_table_pasted_back_keeps_the_hidden_rows():
    text = "name\tfrom\tto\twidth_mm\tdepth_mm\nG2\tF3\tＦ2\t650\t1,800\nG9\tF1\tF4\t400\t900"
    found = pasted("beams", BEAMS, text, shown=[1])
    first, second, third, added = found["updated"]["rows"]
    assert (first, third, found["replaced"]) == (BEAMS[0], BEAMS[2], None)
    assert (second["width_mm"], second["depth_mm"], added["name"]) == (650, 1800, "G9")


def test_an_offset_with_no_number_is_the_first_pile_s():
    rows = [
        {"support": "F1", "dx_mm": 1, "dy_mm": 2},
        {"support": "F1", "pile_number": 2, "dx_mm": 3, "dy_mm": 4},
    ]
    found = pasted("offsets", rows, "support\tpile_number\tdx_mm\nF1\t2\t30\nF1\t1\t10")
    assert [(row["dx_mm"], row["dy_mm"]) for row in found["updated"]["rows"]] == [(10, 2), (30, 4)]


@pytest.mark.parametrize(
    ("table", "rows", "text"),
    [
        ("layers", LAYERS, "n\n4"),
        ("layers", LAYERS, "bottom_m\tn\n7\t4"),
        ("beams", BEAMS, "width_mm\n600\n600"),
        ("beams", BEAMS, "from\twidth_mm\nF3\t600\nF2\t700\nF1\t800"),
        ("beams", BEAMS, "name\twidth_mm\nG3\t600\nG2\t700\nG1\t800"),
    ],
)
def test_rows_that_cannot_be_matched_are_refused(table, rows, text):
    with pytest.raises(InputError, match="cannot be matched"):
        pasted(table, rows, text)

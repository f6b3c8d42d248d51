"""Sizing groups the supports into types, compares methods, and starts from no piles at all."""

import pytest
from proposals import Sized, layered

import kuicalc
from kuicalc.api.sizing import applied
from kuicalc.reports.sizing import sizing_blocks


@pytest.fixture
def two_loads(draft):
    """Light and heavy supports in turn, which one type serves badly."""
    layered(draft, 19)
    draft.pile["sizing"] = {"diameter_mm": [500, 900], "tip_depth_m": "fixed", "count": [1]}
    loads = (700, 2700, 710, 2680)
    draft.rows = [[f"F{number}", "B1", "P1", 1, load, 1.2 * load] for number, load in enumerate(loads, 1)]
    return draft


def diameters(sized):
    return [sized.piles[row["pile"]]["segments"][0]["diameter_mm"] for row in sized.rows]


@pytest.mark.slow
def test_one_more_type_saves_what_it_is_said_to(two_loads, tmp_path):
    one, two = Sized(two_loads.write()), Sized(two_loads.write(), max_types=2)
    two.require_custom()
    assert (
        list(one.piles) == ["P1"]
        and sorted(two.piles) == ["P1", "P2"]
        and diameters(two) == [500, 900, 500, 900]
    )
    promised = one.record["one_more_type"]
    assert (
        promised["pile_types"] == 2
        and two.record["after"]["mass_t"] <= promised["mass_t"] < one.record["after"]["mass_t"]
    )
    assert two.record["types"] == {row["support"]: row["pile"] for row in two.rows}
    assert kuicalc.check(two.result.write_project(tmp_path / "new" / "a.toml")[0]).verdict == "ok"
    start = kuicalc.read_project(two_loads.write())
    data, rows = applied(two.sizing, start, start["loads"])
    assert data | {"loads": rows} == two.project and list(start["piles"]) == ["P1"]


@pytest.mark.slow
def test_types_are_merged_and_diameters_shared_to_keep_a_limit(two_loads):
    two_loads.add_pile("P9")
    two_loads.rows[1][2] = two_loads.rows[3][2] = "P9"
    assert diameters(Sized(two_loads.write())) == [500, 900, 500, 900]
    shared, merged = Sized(two_loads.write(), max_diameters=1), Sized(two_loads.write(), max_types=1)
    assert len(set(diameters(shared))) == 1 and len(shared.piles) == 2 and len(merged.piles) == 1
    shared.require_custom()
    merged.require_custom()


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--types", 1], "differ in method, head depth"),
        (["--diameters", 1], "cannot be brought down to 1"),
        (["--target", "1.2"], "--target"),
        (["--types", "two"], "--types"),
        (["--method", "screwy"], "--method"),
        (["--method", "screw"], "needs its certificate"),
    ],
)
def test_a_limit_that_cannot_be_kept_is_an_error(two_loads, run, flags, words):
    two_loads.add_pile("P2").update(head_depth_m=3, sizing={"diameter_mm": [600]})
    two_loads.rows[1][2] = "P2"
    result = run("size", two_loads.write(), *flags)
    assert result.exit_code == 2 and words in result.stderr


@pytest.mark.slow
def test_methods_are_compared_at_their_own_prices(draft):
    layered(draft, 19)
    draft.data["prices"] = {"steel_per_t": 200, "concrete_per_m3": 30}
    draft.pile["sizing"] = {"diameter_mm": [400]}

    def costs():
        sized = Sized(draft.write(), pile_methods=["driven", "bored"])
        sized.require_custom()
        found = {one["method"]: one["cost"] for one in sized.record["methods"]}
        assert sized.record["after"]["cost"] == min(found.values()) == found[sized.piles["P1"]["method"]]
        return found

    plain = costs()
    draft.pile["sizing"]["per_pile"] = 5000
    assert costs() == pytest.approx(plain | {"driven": plain["driven"] + 5000})


@pytest.mark.slow
def test_it_starts_from_loads_and_a_log_alone(draft, tmp_path):
    layered(draft, 17)
    draft.boring["layers"][:0] = [{"bottom_m": 2, "soil": "gravel", "n": 40}]  # too thin to bear on
    del draft.data["piles"]
    draft.data["sizing"] = {"head_depth_m": 1.2, "pile_methods": ["bored", "cast-in-place"]}
    draft.columns, draft.rows = ["support", "boring"], [["F1", "B1", 1200, 1500], ["F2", "B1", 1200, 900]]
    assert any("piles" in problem for problem in draft.problems())
    (sized := Sized(draft.write())).require_custom()
    assert sized.piles["P1"]["head_depth_m"] == 1.2 and 18 <= 1.2 + sum(sized.lengths()) <= 22
    assert (sized.record["saving"], sized.record["before"]["piles"], len(sized.record["methods"])) == (
        None,
        0,
        2,
    )
    assert list(sizing_blocks(sized.sizing)) and "the heads are at 1.2 m" in sized.record["warnings"][-1]
    for name in ("a.toml", "a.xlsx"):
        (saved, *_) = sized.result.write_project(tmp_path / "new" / name)
        assert (
            kuicalc.check(saved).verdict == "ok"
            and "head_depth_m" not in kuicalc.read_project(saved)["sizing"]
        )


def test_the_options_survive_a_workbook(draft, run, tmp_path):
    options = {"target_ratio": 0.9, "max_types": 2, "pile_methods": ["bored", "driven"], "keep_caps": True}
    draft.data["sizing"], draft.pile["sizing"] = options, {"per_m": 12, "spacing_mm": "1500..2000"}
    assert run("convert", draft.write(), tmp_path / "a.xlsx").exit_code == 0
    saved = kuicalc.read_project(tmp_path / "a.xlsx")
    assert (saved["sizing"], saved["piles"]["P1"]["sizing"]) == (options, draft.pile["sizing"])

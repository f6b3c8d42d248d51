"""Real exports, which are not ours to ship. Their counts and totals were read from the files' own tables."""

import csv
import tomllib
from statistics import fmean

import pytest

import kuicalc
from kuicalc.files.programs.ss7.sections import Export


@pytest.mark.parametrize(
    ("name", "supports", "piles", "cases", "beams"),
    [
        ("ss7/piles.csv", 14, 26, 10, 19),
        ("ss7/seismic.csv", 0, 0, 0, 0),
        ("ss7/frame-resaved.csv", 27, 0, 18, 34),
        ("st-bridge/ss7-v201-footings.stb", 9, 0, 0, 12),
        ("st-bridge/ss7-v201-cp932.stb", 12, 0, 0, 17),
        ("st-bridge/hoaryfox-v202-no-foundation.stb", 21, 0, 0, 0),
        ("st-bridge/asin-v13-rc.stb", 24, 0, 0, 38),
    ],
)
def test_each_imports_and_is_not_ok_yet(real_data, tmp_path, name, supports, piles, cases, beams):
    result = kuicalc.import_files(real_data / "exchange" / name, tmp_path)
    assert (len(result.supports), len(result.piles), len(result.cases)) == (supports, piles, cases)
    result.write_project()
    assert sum(len(file.read_text("utf-8").splitlines()) - 1 for file in tmp_path.glob("*beams.csv")) == beams
    assert result.missing
    assert not kuicalc.import_files(real_data / "exchange" / name, tmp_path).changes
    with pytest.raises(kuicalc.InputError):
        kuicalc.check(result.project)


def test_the_shears_are_those_that_ss7_prints(real_data, tmp_path):
    piles, frame = (
        kuicalc.import_files(real_data / "exchange/ss7" / name, tmp_path).cases
        for name in ("piles.csv", "frame-resaved.csv")
    )
    assert piles["L-Ey"]["shear_kn"] == 1202.9
    assert frame["L+Ex"]["shear_kn"] == pytest.approx(505.2, abs=27 * 0.1)  # each reaction is rounded
    assert frame["QUX+"]["shear_kn"] == pytest.approx(1228.9, abs=27 * 0.1)
    assert frame["QUX+"]["total_kn"] == pytest.approx(frame["L"]["total_kn"], abs=27 * 0.1)


def test_our_results_are_ss7s_on_its_own_assumptions(real_data, tmp_path):
    """The comparison in docs/exchange.md. The wing, the columns and the beams' sections are not in the file, and are made up."""
    path = real_data / "exchange/ss7/piles.csv"
    kuicalc.import_files(path, tmp_path).write_project()
    project = tomllib.loads((tmp_path / "project.toml").read_text("utf-8"))
    springs = Export(path.read_text("cp932"), path).section("kh分布").rows
    layers = [
        {
            "bottom_m": 1.1 + float(row.cells[4]),
            "n": float(row.cells[5] or 2),
            "kh_kn_m3": max(float(row.cells[9]), 1),
        }
        for row in springs
    ]
    layers = [layer | {"soil": "sand", "fines_percent": 50} for layer in [*layers, {"bottom_m": 35, "n": 30}]]
    project |= {
        "borings": {"B": {"layers": layers, "water_depth_m": 2}},
        "aspect_ratio": 1,
        "coefficients": {"steel_modulus_mpa": 200_000},
    }
    project["lateral"] = {"soil": "head-displacement", "corroded_stiffness": False}
    project["foundation"]["construction_offset_mm"] = 0
    pile = project["piles"]["P1"]
    pile |= {
        "method": "certified",
        "wing_diameter_mm": 650,
        "certificate": {"push_long_kn": 450, "push_short_kn": 900},
    }
    pile["head"] |= {
        "connection": "anchored",
        "fixity": "fixed",
        "bars": "13-D13",
        "bar_circle_mm": 290,
        "bar_grade": "SD295",
    }
    for cap in project["caps"].values():
        cap["column_mm"] = [800, 800]
    beams = csv.DictReader((tmp_path / project["beams"]).read_text("utf-8-sig").splitlines())
    project["beams"] = [beam | {"width_mm": 400, "depth_mm": 1000, "fc_mpa": 21} for beam in beams]
    result = kuicalc.check(project, folder=tmp_path)
    heads = [head for head in result.piles if head.case == "L+Ex"]
    assert fmean(head.head_displacement_mm for head in heads) == pytest.approx(12.50, rel=0.005)
    assert fmean(head.head_moment_knm for head in heads) == pytest.approx(53.9, rel=0.005)
    assert next(b.start_moment_knm for b in result.beams if b.case == "L+Ex") == pytest.approx(
        83.8, rel=0.005
    )
    at_6_d = {row.check: row for row in result.checks if (row.support, row.case) == ("6-D", "L")}
    assert at_6_d["ground-bearing"].ratio == pytest.approx(429 / 450, abs=0.002)
    # SS7 takes off half the cap's weight, and statics that of the 0.6 m beyond the column's face.
    overhang_kn = 1.35 * 0.6 * (24 * 0.8 + 18 * 0.3)
    assert at_6_d["cap-shear"].demand == pytest.approx(399 + 59.4 / 2 - overhang_kn, abs=1)
    assert at_6_d["cap-bending"].capacity == pytest.approx(125, abs=1)

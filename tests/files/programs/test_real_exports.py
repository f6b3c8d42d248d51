"""Real exports, which are not ours to ship. Their counts and totals were read from the files' own tables."""

import pytest

import kuicalc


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

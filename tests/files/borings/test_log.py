import json

import pytest
from logs import log_xml, soil_tests_xml, write
from pytest import approx

import kuicalc
from kuicalc.files.borings.layer_table import read_layer_table
from kuicalc.files.reader import Files
from kuicalc.mechanics.ground.soil_names import classify


@pytest.fixture
def read(tmp_path):
    return lambda encoding="cp932", **parts: kuicalc.read_boring(
        write(tmp_path / "BED0001.XML", log_xml(**parts), encoding)
    )


@pytest.mark.parametrize(
    ("version", "n"), [("1.10", 20), ("2.10", 20), ("3.00", 20), ("4.00", 100), ("5.00", 100)]
)
@pytest.mark.parametrize("encoding", ["cp932", "utf-8"])
def test_the_unit_of_penetration_comes_from_the_version(read, version, n, encoding):
    log = read(encoding, version=version, strata=[(5, "軟岩Ⅱ")], tests=[(1.15, 20, 30)])
    assert (log.layers[0].name, log.layers[0].soil, log.layers[0].n) == ("軟岩Ⅱ", "rock", n)


@pytest.mark.parametrize(
    ("reading", "n", "warns"),
    [
        ((50, 0), 100, False),
        ((99, ""), 100, False),
        ((50, 20), 75, False),
        (("00", 45), 0, False),
        ((3, 45), 2, False),
        ((0, 0, "モンケン自沈"), 0, False),
        ((0, 0, "貫入不能"), 100, False),
        ((0, 0), 0, True),
        ((4, ""), 4, True),
    ],
)
def test_readings(read, reading, n, warns):
    log = read(tests=[(1.15, *reading), ("", "", "")])
    assert ([test.n for test in log.spt], bool(log.warnings)) == ([n], warns)


def test_two_readings_at_one_depth(read):
    log = read(tests=[(1.15, 12, 30), (1.15, 7, 30), (2.15, 9, 30)])
    assert (log.layers[0].n, len(log.warnings)) == (8, 1)


def test_a_test_belongs_to_the_layer_at_its_middle(read):
    log = read(strata=[(2.2, "粘土"), (5, "砂")], tests=[(2.15, 20, 30)])
    assert [layer.n for layer in log.layers] == [None, 20]


@pytest.mark.parametrize(
    ("levels", "depth"),
    [
        ([level], None)
        for level in ("-99.99", "-99.90", "-9999", "99.99", "999", "999.99", "9999", "9999.99", "-", "")
    ]
    + [(["-1.2"], -1.2), (["3.5", "2.1", "-99.99"], 2.1), (["0.5-0.60"], 0.5), (["9.99"], 9.99)],
)
def test_water(read, levels, depth):
    assert read(water=levels).water_depth_m == depth


def test_soil_tests_of_the_right_hole(read, tmp_path):
    samples = [
        (2, 3, [60, 70, -1], 1.7, 50, 30, "NO,1"),
        (4, 5, [85], -1, -1, -1, "NO,1"),
        (2, 3, [500], 2, 0, 0, "No.2"),
    ]
    write(tmp_path / "STLIST.XML", soil_tests_xml(samples, hole=None))
    (layer,) = read(strata=[(8, "粘土")]).layers
    assert (layer.qu_kpa, layer.fines_percent, layer.unit_weight_kn_m3) == approx((75, 80, 16.67), abs=0.005)
    assert read(name="No.7").soil_tests is None
    with pytest.raises(kuicalc.InputError, match="soil_tests_hole"):
        kuicalc.read_boring(tmp_path / "BED0001.XML", soil_tests=tmp_path / "STLIST.XML")


@pytest.mark.parametrize(
    ("xml", "words"),
    [
        (log_xml()[:-30], "line .*not valid XML"),
        (log_xml().replace('"3.00"', '"9.00"'), "9.00"),
        (log_xml(strata=[(5, "砂"), (3, "砂")]), r"岩石土区分\[2\]"),
        (log_xml(tests=[(1.15, "abc", 30)]), "合計打撃回数.*abc"),
        (soil_tests_xml([]), "not a boring log"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>', "entities"),
    ],
)
def test_bad_logs(tmp_path, xml, words):
    with pytest.raises(kuicalc.InputError, match=words):
        kuicalc.read_boring(write(tmp_path / "log.xml", xml))


# Model-labelled.
CLASSES = {
    "clay": "砂質シルト 砂混じり粘土 ｼﾙﾄ 有機質土 砂利・礫混り粘性土 火山灰質粘性土 粘土(砂混り) 腐植土混じり粘土",
    "peat": "高有機質土（腐植土） 泥炭 シルト質腐植土 有機質土（ピート） 粘土・腐植土互層 Peat",
    "sand": "シルト質砂 細砂 礫混り砂質土 砂・砂礫互層 シルト混じり礫質砂",
    "gravel": "砂礫 粘土質砂礫 玉石混り礫質土 砂利 粘土質砂質礫",
    "rock": "砂岩 凝灰角礫岩 砂質泥岩 風化チャート 砂岩頁岩互層 シルト岩 含礫頁岩",
    "fill": "盛土(砂礫) 埋土・ｼﾙﾄ混じり砂礫 表土 コンクリート",
    "unknown": "崖錐堆積物 空洞 砂・シルト互層 礫混り土砂 崩積土 風化土 不明",
}


@pytest.mark.parametrize("soil", CLASSES)
def test_soil_names(soil):
    assert {name: classify(name) for name in CLASSES[soil].split()} == dict.fromkeys(
        CLASSES[soil].split(), soil
    )


def test_the_command_goes_on_past_a_bad_file(run, tmp_path):
    good = write(tmp_path / "good.xml", log_xml(tests=[(1.15, 5, 30)], water=[1.5]))
    result = run("boring", tmp_path / "none.xml", good, "--json")
    bad, log = map(json.loads, result.stdout.splitlines())
    assert (result.exit_code, set(bad)) == (2, {"file", "error"})
    assert log["spt"] == [{"depth_m": 1.15, "blows": 5, "penetration_mm": 300, "n": 5}]
    assert "GL-1.50 m" in run("boring", good, "--lang", "ja").stdout


def test_consolidation_tests_are_read_and_saved_as_layers(tmp_path, run):
    tested = (
        "<間隙比>1.4</間隙比></一般><圧密><圧縮指数>0.47</圧縮指数><圧密降伏応力>165.6</圧密降伏応力></圧密>"
    )
    write(tmp_path / "STLIST.XML", soil_tests_xml([(4, 5, [60], 1.6, 50, 40)]).replace("</一般>", tested))
    log = write(tmp_path / "BED0001.XML", log_xml([(10, "粘土")], [(1.15, 3, 30)]))
    (layer,) = kuicalc.read_boring(log).layers
    assert (layer.cc, layer.void_ratio, layer.pc_kpa) == (0.47, 1.4, 165.6)
    for language in ("ja", "en"):
        run("boring", log, "--out", table := tmp_path / f"{language}.csv", "--lang", language)
        (saved,) = read_layer_table(Files(), table)
        assert (saved.cc, saved.void_ratio, saved.pc_kpa) == (0.47, 1.4, 165.6)


def test_a_log_gives_its_pl_and_dcy(tmp_path, run):
    log = write(tmp_path / "BED0001.XML", log_xml([(4, "粘土"), (6, "砂")], [(4.65, 1, 30)], water=[0]))
    moderate = run("boring", log, "--json").json()["liquefaction"][1]
    assert (moderate["acceleration_m_s2"], moderate["dcy_cm"]) == (2, pytest.approx(16))  # 8 % over 2 m
    assert 0.7 * 15 < moderate["pl"] < 15  # with FL = 0 it would be 2 × 7.5
    assert "Dcy (cm)" in run("boring", log).stdout

import re
import tomllib

import pytest
from exports import CROSSINGS, XS, YS, st_bridge_text, write_st_bridge

import kuicalc

OLD_MODEL = """<ST_BRIDGE version="1.4.00"><StbCommon concrete_strength="FC21" /><StbModel><StbNodes>
<StbNode id="1" x="0" y="0" z="0" /><StbNode id="2" x="3000" y="0" z="0" /><StbNode id="3" x="7000" y="0" z="0" />
<StbNode id="4" x="0" y="0" z="3000" /><StbNode id="5" x="7000" y="0" z="3000" /><StbNode id="6" x="3000" y="2000" z="0" /></StbNodes>
<StbAxes><StbX_Axis name="1" distance="0" /><StbY_Axis name="A" distance="0" />
<StbX_Axis name="2" distance="6800"><StbNodeid_List><StbNodeid id="3" /></StbNodeid_List></StbX_Axis></StbAxes><StbMembers>
<StbColumn id="1" idNode_bottom="1" idNode_top="4" /><StbColumn id="2" idNode_bottom="3" idNode_top="5" />
<StbGirder id="1" idNode_start="1" idNode_end="2" id_section="1" isFoundation="TRUE" />
<StbGirder id="2" idNode_start="3" idNode_end="2" id_section="2" isFoundation="True" />
<StbGirder id="3" idNode_start="2" idNode_end="6" id_section="2" isFoundation="True" /></StbMembers><StbSections>
<StbSecBeam_RC id="1" name="FG1"><StbSecFigure><StbSecStraight width="400" depth="1500" /></StbSecFigure></StbSecBeam_RC>
<StbSecBeam_RC id="2" name="FG2"><StbSecFigure><StbSecHaunch width_start="400" depth_start="1500" width_center="350" depth_center="1200" />
</StbSecFigure></StbSecBeam_RC></StbSections></StbModel></ST_BRIDGE>"""


def imported(model, folder):
    result = kuicalc.import_files(model, folder)
    result.write_project()
    return result, tomllib.loads((folder / "project.toml").read_text("utf-8"))


def test_piles_have_their_places_segments_and_levels(tmp_path):
    result, project = imported(write_st_bridge(tmp_path / "a.stb"), tmp_path / "job")
    assert [(s.name, s.x_m, s.y_m) for s in result.supports] == [
        (f"{x}-{y}", XS[x] / 1e3, YS[y] / 1e3) for x, y in CROSSINGS
    ]
    assert [(p.x_m, p.y_m, p.diameter_mm) for p in result.piles if p.support == "X2-Y1"] == [
        (6, -0.9, 600),
        (6, 0.9, 600),
    ]
    pile, cap = project["piles"]["P1"], project["caps"]["F2"]
    assert (pile["head_depth_m"], pile["head"]) == (1.5, {"embedment_mm": 100})
    assert [(s["kind"], s["length_m"], s["grade"]) for s in pile["segments"]] == [
        ("sc", 6.9, "SKK490"),
        ("phc", 12, "A"),
    ]
    # The footing is turned by 90°, and the piles' offsets and the column are not.
    assert (cap["piles_mm"], cap["width_x_mm"], cap["column_mm"]) == ([[-900, 0], [900, 0]], 3300, [600, 700])
    assert not result.cases
    with pytest.raises(kuicalc.InputError):
        kuicalc.check(result.project)


def test_a_column_that_is_off_its_node_is_off_its_pile(tmp_path):
    text = st_bridge_text().replace('id_node_bottom="1"', 'id_node_bottom="1" offset_bottom_X="250"')
    result, project = imported(write_st_bridge(tmp_path / "a.stb", text), tmp_path / "job")
    assert (result.supports[0].x_m, result.piles[0].x_m) == (0.25, 0)
    assert project["caps"]["F1"]["piles_mm"] == [[-250, 0]]


def test_version_1_has_supports_at_its_columns_and_beams_between_them(tmp_path):
    result, _ = imported(write_st_bridge(tmp_path / "a.stb", OLD_MODEL), tmp_path / "job")
    assert [(s.name, s.x_m, s.count) for s in result.supports] == [("1-A", 0, None), ("2-A", 7, None)]
    assert (tmp_path / "job/project-beams.csv").read_text("utf-8-sig").splitlines()[1:] == [
        "FG2,1-A,2-A,350,1200,21,"
    ]
    assert "FG2 N2/N6" in result.unmatched[0]


def test_a_model_with_no_foundation_says_so(tmp_path):
    result, _ = imported(
        write_st_bridge(
            tmp_path / "a.stb",
            re.sub("<StbGirder .*", "", OLD_MODEL)
            .replace("<StbSections>", "")
            .replace("</StbSections>", "</StbMembers>"),
        ),
        tmp_path / "job",
    )
    assert len(result.supports) == 2
    assert "no foundation" in result.missing[0]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("<ST_BRIDGE ", '<!DOCTYPE a [<!ENTITY b "c">]><ST_BRIDGE ', "entities"),
        ("</StbModel>", "", "not valid XML"),
        ('X="6000"', 'X="NaN"', 'StbNode id="2", X'),
        ('id_section="9"', 'id_section="77"', 'no StbSecPileProduct with id="77"'),
        ('<StbNode id="2"', '<StbNode id="1"', "appears twice"),
        ('version="2.0.2"', 'version="3.0"', "Export version 2.0"),
    ],
)
def test_a_damaged_model_is_refused(tmp_path, old, new, words):
    with pytest.raises(kuicalc.InputError, match=words):
        kuicalc.import_files(
            write_st_bridge(tmp_path / "a.stb", st_bridge_text().replace(old, new)), tmp_path / "job"
        )


def _belled(draft):
    draft.make_cast_in_place()
    draft.pile["bell_diameter_mm"] = 1800
    draft.segment["length_m"] = 8
    draft.pile["segments"] += [draft.segment | {"length_m": 10, "bars": "12-D25", "hoops": "D13@300"}]


def _precast(draft):
    draft.make_nodular()
    draft.segment |= {"kind": "sc", "wall_mm": 90, "steel_wall_mm": 12}
    for key in ("inner_rings", "ring_thickness_mm", "weld_leg_mm", "weld_strength_mpa"):
        del draft.head[key]


KINDS = {
    "pipe": lambda draft: None,
    "screw": lambda draft: draft.make_screw(),
    "precast": _precast,
    "belled": _belled,
}


def designed(draft, kind):
    """The model's six supports, each on two piles of the kind, set askew."""
    KINDS[kind](draft)
    draft.pile["head_depth_m"] = 1.5
    draft.place(
        [(XS[x] / 1e3, YS[y] / 1e3) for x, y in CROSSINGS],
        count=2,
        cap={"piles_mm": [[-1500, 0], [1500, 0]]},
        angle_deg=30,
    )
    draft.data["piles"] = {'杭<"1">': draft.pile}
    for row in draft.rows:
        row[2] = '杭<"1">'
    return draft.write()


@pytest.mark.parametrize(("version", "has_piles"), [("2.0.2", True), ("2.0.2", False), ("2.1.0", False)])
@pytest.mark.parametrize("kind", KINDS)
def test_written_piles_import_as_they_were_designed(draft, tmp_path, kind, version, has_piles):
    model, out = write_st_bridge(tmp_path / "a.stb", version=version, has_piles=has_piles), tmp_path / "b.stb"
    kuicalc.write_st_bridge(designed(draft, kind), model, out)
    result, project = imported(out, tmp_path / "again")
    expected = [
        (XS[x] / 1e3 + side * 1.5 * 3**0.5 / 2, YS[y] / 1e3 + side * 0.75)
        for x, y in CROSSINGS
        for side in (-1, 1)
    ]
    assert [(p.x_m, p.y_m) for p in result.piles] == [pytest.approx(place, abs=1e-4) for place in expected]
    pile = project["piles"]['杭<"1">']
    assert (pile["head_depth_m"], pile["head"]["embedment_mm"]) == (1.5, 100)
    for read, given in zip(pile["segments"], draft.pile["segments"], strict=True):
        assert read.items() >= given.items()
    assert pile.get("bell_diameter_mm") == draft.pile.get("bell_diameter_mm")
    assert pile.get("wing", {}).get("diameter_mm") == draft.pile.get("wing", {}).get("diameter_mm")

    def without_piles(path):
        return re.sub(
            rb"\s*<(StbPiles|StbSecPile\w+)[ >](?!\s*--).*?</\1>", b"", path.read_bytes(), flags=re.DOTALL
        )

    assert without_piles(out) == without_piles(model)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("version", "schema"), [("2.0.2", "ST-Bridge_v202.xsd"), ("2.1.0", "ST-Bridge_v210.xsd")]
)
def test_written_models_are_valid(draft, tmp_path, real_data, version, schema):
    import xmlschema

    schema = xmlschema.XMLSchema(real_data / "exchange/st-bridge" / schema, validation="lax")
    model = write_st_bridge(tmp_path / "a.stb", version=version, has_piles=version == "2.0.2")
    schema.validate(model.read_text("cp932").partition("\n")[2])
    for kind in KINDS:
        kuicalc.write_st_bridge(designed(draft.reset(), kind), model, tmp_path / "b.stb")
        schema.validate((tmp_path / "b.stb").read_text("cp932").partition("\n")[2])


def test_writing_needs_the_same_building_and_a_new_name(draft, tmp_path):
    project, model = designed(draft, "pipe"), write_st_bridge(tmp_path / "a.stb")
    with pytest.raises(kuicalc.InputError, match="not an input"):
        kuicalc.write_st_bridge(project, model, model)
    with pytest.raises(kuicalc.InputError, match=r"Export version 2\.0"):
        kuicalc.write_st_bridge(project, write_st_bridge(tmp_path / "old.stb", OLD_MODEL), tmp_path / "b.stb")
    draft.rows[5][4] = 20
    with pytest.raises(kuicalc.InputError, match="no node at the place of support F6"):
        kuicalc.write_st_bridge(draft.write(), model, tmp_path / "b.stb")
    assert not (tmp_path / "b.stb").exists()

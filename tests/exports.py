"""Made-up exports of building programs, for a building of two bays by one."""

XS, YS = {"X1": 0, "X2": 6000, "X3": 13000}, {"Y1": 0, "Y2": 8000}
CROSSINGS = [(x, y) for y in YS for x in XS]
CASES = ("L", "L+S", "L+Wx", "L+Ex", "L-Ex", "L+Ey", "L-Ey")


def force(x, y, case):
    """Gravity grows along the grid, and a lateral case tips the building over."""
    across, up = [*XS].index(x) - 1, 2 * [*YS].index(y) - 1
    tipping = {
        "L+S": 20,
        "L+Wx": 30 * across,
        "L+Ex": 100 * across,
        "L-Ex": -100 * across,
        "L+Ey": 80 * up,
        "L-Ey": -80 * up,
    }
    return 700.5 + 50 * across + 10 * up + tipping.get(case, 0)


def _each(cells):
    return [f"1FL,{x},{y},{cells(x, y)},<RE>" for x, y in CROSSINGS]


def _cap(x, y):
    return "F2" if x == "X2" else "F1"


def _reactions(vertical, shear_x=0, moment_x=0):
    header = ["層,X軸,Y軸,鉛直,X方向,,Y方向", ",,,,曲げ,水平,曲げ,水平", ",,,kN,kNm,kN,kNm,kN", "<data>"]
    return header + _each(lambda x, y: f"{vertical(x, y)},{moment_x},{shear_x},0,0")


def ss7_tables():
    """Each section's lines, by its title."""
    frames = [(y, a, b) for y in YS for a, b in (("X1", "X2"), ("X2", "X3"))] + [(x, "Y1", "Y2") for x in XS]
    return {
        "構造スパン": [
            "<X方向>,,,,,,,<Y方向>",
            "軸－軸,,スパン,構造ｽﾊﾟﾝ,構造心とのズレ,,,軸－軸,,スパン,構造ｽﾊﾟﾝ,構造心とのズレ",
            ",,,,軸,ズレ,,,,,,軸,ズレ",
            ",,mm,mm,,mm,,,,mm,mm,,mm",
            "<data>",
            "X1,X2,6000,5850,X1,150,,Y1,Y2,8000,8000,Y1,0,<RE>",
            "X2,X3,7000,7000,X2,0,,,,,,Y2,0,<RE>",
            ",,,,X3,0,,,,,,,,<RE>",
        ],
        "梁部材断面情報": [
            "層,ﾌﾚｰﾑ,軸－軸,,符号,ｺﾝｸﾘｰﾄ",
            ",,,,,b×D,,,材料",
            ",,,,,左端,中央,右端",
            "<data>",
            "2FL,Y1,X1,X2,G1,300×600,300×600,300×600,Fc24,<RE>",
            *(f"1FL,{frame},{a},{b},FG1,500×1600,500×1600,500×1600,Fc27,<RE>" for frame, a, b in frames),
        ],
        "独立杭基礎断面リスト": [
            "符号,杭,,コンクリート,,,,,,,,配筋",
            ",本数-符号,配置,杭間隔,,へりあき,,せい,Df,材料,埋込長,X方向,,,Y方向",
            ",,タイプ,Px,Py,Ex,Ey,,,,,本数-径,材料,dt,本数-径,材料,dt",
            ",,,mm,mm,mm,mm,mm,mm,,mm,,,mm,,,mm",
            "<data>",
            "F1,1-P1,,,,450,450,1200,1500,Fc27,100,10-D19,SD345,90,10-D19,SD345,110,<RE>",
            "F2,2-P1, Y並び,,1800,450,450,1200,1500,Fc27,100,16-D19,SD345,110,14-D22,SD345,90,<RE>",
        ],
        "既製杭断面リスト": [
            "符号,部位,種類,杭径・杭種/鋼管厚,杭長,杭解析長",
            ",,,mm,m,m",
            "<data>",
            "P1,上杭,鋼管杭 490,φ600.0 t=12.0,0.00,20.000",
        ],
        "基礎自重": [
            "層,X軸,Y軸,符号,A,Wf",
            ",,,,m2,kN",
            "<data>",
            *_each(lambda x, y: f"{_cap(x, y)},{4.95 if x == 'X2' else 2.25},60"),
        ],
        "偏心距離": [
            "層,X軸,Y軸,符号,ex,ey",
            ",,,,mm,mm",
            "<data>",
            *_each(lambda x, y: f"{_cap(x, y)},0,0"),
        ],
        "杭の負担水平力": [
            "方向,層,上階せん断力,基礎重量,水平震度,杭水平力",
            ",,kN,kN,,kN",
            "<data>",
            "X加力,1FL,600.0,1000.0,0.100,700.0,<RE>",
            "Y加力,1FL,620.0,1000.0,0.100,720.0,<RE>",
        ],
        "支点応力表(一次),case=G+P": _reactions(lambda x, y: force(x, y, "L")),
        "支点応力表(一次),case=WX+": _reactions(lambda x, y: force(x, y, "L+Wx") - force(x, y, "L"), -25),
        "支点応力表(一次),case=EX+": _reactions(lambda x, y: force(x, y, "L+Ex") - force(x, y, "L"), -100),
        "基礎設計用軸力表": [
            "層,X軸,Y軸,符号,N [kN]",
            ",,,,L",
            "<data>",
            *_each(lambda x, y: f"{_cap(x, y)},{force(x, y, 'L') - 60}"),
        ],
        "支持力検討用軸力表": [
            "層,X軸,Y軸,符号,杭符号,N [kN]",
            ",,,,," + ",".join(CASES),
            "<data>",
            *_each(lambda x, y: f"{_cap(x, y)},P1," + ",".join(str(force(x, y, case)) for case in CASES)),
        ],
        "支持力検討用軸力表（グリッド形式）,tab=独立基礎 [kN],層=1FL": [
            ",X1,X2,X3",
            "<data>",
            "Y2,1L,2L,3L",
            "Y1,4L,5L,6L",
        ],
    }


def with_pushover(tables):
    header = [
        "層,X軸,Y軸,破壊形式,,鉛直,X方向,,Y方向",
        ",,,鉛直,水平,,曲げ,水平,曲げ,水平",
        ",,,,,kN,kNm,kN,kNm,kN",
        "<data>",
    ]
    tables["支点応力表(二次),case=QUX-"] = header + _each(
        lambda x, y: f",,{-250 * ([*XS].index(x) - 1)},0,200,0,0"
    )
    tables["支点初期応力表,case=QUX-"] = _reactions(lambda x, y: force(x, y, "L"))
    return tables


def with_moments(tables, sign):
    """The supports are fixed, and take 40 kN·m each in an earthquake along +X."""
    tables["支点応力表(一次),case=EX+"] = _reactions(lambda x, y: 0, -100, 40 * sign)
    tables["支点応力表(一次),case=G+P"] = _reactions(lambda x, y: force(x, y, "L"), 0, -5 * sign)
    return tables


def ss7_text(tables):
    lines = ["ApName,Super Build／SS7", "Version,1. 1. 1.18", "工事名,（例）事務所", ""]
    for title, rows in tables.items():
        lines += [f"name={title}", *rows, "", ""]
    return "\r\n".join(lines)


def write_ss7(path, tables=None):
    path.write_bytes(ss7_text(tables or ss7_tables()).encode("cp932"))
    return path


PRECAST = """<StbSecPileProduct id="9" name="P1"><StbSecFigurePileProduct>
<StbSecPileProduct_PHC id_order="2" length_pile="12000" kind="Ａ" D="600" t="90" />
<StbSecPileProduct_SC id_order="1" length_pile="7000" D="600" tc="90" ts="9" strength_pipe="SKK490" />
</StbSecFigurePileProduct></StbSecPileProduct>"""


def st_bridge_text(version="2.0.2", has_piles=True, origin=(0, 0), names=None):
    """Nodes 1 to 6 are the crossings. Each has a footing, and those on X2 are turned and hold two piles."""
    name = (names or {}).get
    places = [(XS[x] + origin[0], YS[y] + origin[1]) for x, y in CROSSINGS]
    nodes = "".join(
        f'\n   <StbNode id="{10 * up + n}" X="{x}" Y="{y}" Z="{150 + 4000 * up}" kind="ON_GRID" />'
        for up in (0, 1)
        for n, (x, y) in enumerate(places, 1)
    )

    def axes(group, angle, lines, at):
        listed = (
            f'<StbParallelAxis id="{10 * at + n}" name="{name(axis, axis)}" distance="{distance + origin[at]}"><StbNodeIdList>'
            + "".join(
                f'<StbNodeId id="{node}" />' for node, crossing in enumerate(CROSSINGS, 1) if axis in crossing
            )
            + "</StbNodeIdList></StbParallelAxis>"
            for n, (axis, distance) in enumerate(lines.items(), 1)
        )
        return f'<StbParallelAxes group_name="{group}" X="0" Y="0" angle="{angle}">{"".join(listed)}</StbParallelAxes>'

    numbers = range(1, 7)
    columns = "".join(
        f'<StbColumn id="{n}" name="C1" id_node_bottom="{n}" id_node_top="{10 + n}" id_section="1" kind_structure="RC" />'
        for n in numbers
    )
    girders = "".join(
        f'<StbGirder id="{n}" name="1FG1" id_node_start="{a}" id_node_end="{b}" id_section="2" kind_structure="RC" isFoundation="true" />'
        for n, (a, b) in enumerate([(1, 2), (2, 3), (4, 5), (5, 6), (1, 4), (2, 5), (3, 6)], 1)
    )
    footings = "".join(
        f'\n    <StbFooting id="{n}" name="F{1 + (n % 3 == 2)}" id_node="{n}" id_section="{3 + (n % 3 == 2)}" '
        f'rotate="{90 * (n % 3 == 2)}" level_bottom="-1650" />'
        for n in numbers
    )
    piles = "".join(
        f'\n    <StbPile id="{10 * n + k}" name="P1" id_node="{n}" id_section="9" kind_structure="PC" offset_Y="{dy}" level_top="-1550" />'
        for n in numbers
        for k, dy in enumerate((-900, 900) if n % 3 == 2 else (0,))
    )
    caps = "".join(
        f'<StbSecFoundation_RC id="{number}" name="F{number - 2}" strength_concrete="Fc27"><StbSecFigureFoundation_RC>'
        f'<StbSecFoundation_RC_Rect width_X="{width}" width_Y="1500" depth="1200" /></StbSecFigureFoundation_RC></StbSecFoundation_RC>'
        for number, width in ((3, 1500), (4, 3300))
    )
    is_2_1 = version.startswith("2.1")
    column = (
        '<StbSecColumnRect width_X="700" width_Y="600" />'
        if is_2_1
        else '<StbSecColumn_RC_Rect width_X="700" width_Y="600" />'
    )
    beam = (
        '<StbSecBeamStraight width="500" depth="1600" />'
        if is_2_1
        else '<StbSecBeam_RC_Straight width="500" depth="1600" />'
    )
    order = ' order="1"' * is_2_1
    return f"""<?xml version="1.0" encoding="Shift_JIS"?>
<ST_BRIDGE version="{version}" xmlns="https://www.building-smart.or.jp/dl">
 <StbCommon project_name="（例）事務所" app_name="made up" app_version="1" strength_concrete="Fc24" />
 <StbModel>
  <!-- 注記 <StbPiles> -->
  <StbNodes>{nodes}</StbNodes>
  <StbAxes>{axes("X", 270, XS, 0)}{axes("Y", 0, YS, 1)}</StbAxes>
  <StbMembers>
   <StbColumns>{columns}</StbColumns>
   <StbGirders>{girders}</StbGirders>
   <StbFootings>{footings}</StbFootings>{f"<StbPiles>{piles}</StbPiles>" * has_piles}
  </StbMembers>
  <StbSections>
   <StbSecColumn_RC id="1" name="C1"><StbSecFigureColumn_RC>{column}</StbSecFigureColumn_RC></StbSecColumn_RC>
   <StbSecBeam_RC id="2" name="FG1"><StbSecFigureBeam_RC{order}>{beam}</StbSecFigureBeam_RC></StbSecBeam_RC>
   {caps}{PRECAST * has_piles}
  </StbSections>
 </StbModel>
</ST_BRIDGE>
""".replace("\n", "\r\n")


def write_st_bridge(path, text=None, **options):
    path.write_bytes((text or st_bridge_text(**options)).encode("cp932"))
    return path


def midas_text(unit="kN"):
    lines = [f"Node,Load,FX({unit}),FY({unit}),FZ({unit}),MX({unit}·m),MY({unit}·m),MZ({unit}·m)"]
    lines += [f"{node},DL,0.000,0.000,{100 * node}.000,0,0,0" for node in range(1, 7)]
    lines += [f"{node},EY,0.000,-50.000,{-20 if node < 4 else 20}.000,30,0,0" for node in range(1, 7)]
    lines += [
        "SUMMATION OF REACTION FORCES PRINTOUT",
        f",Load,FX({unit}),FY({unit}),FZ({unit})",
        ",DL,0,0,2100.000",
        ",EY,0,-300,0.000",
    ]
    return "\n".join(lines) + "\n"

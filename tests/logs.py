"""Made-up boring logs in the national exchange format."""

STRATA = {
    "1.10": ("地質区分", "深度", "地質名称1"),
    "2.10": ("土質岩種区分", "下端深度", "土質岩種区分1"),
    "3.00": ("岩石土区分", "下端深度", "岩石土名"),
    "4.00": ("工学的地質区分名現場土質名", "下端深度", "工学的地質区分名現場土質名"),
}
STRATA["5.00"] = STRATA["4.00"]
DECLARATION = '<?xml version="1.0" encoding="Shift_JIS"?>\n'


def record(tag, **children):
    inside = "".join(f"<{tag}_{name}>{value}</{tag}_{name}>" for name, value in children.items())
    return f"<{tag}>{inside}</{tag}>\n"


def log_xml(strata=((10, "砂"),), tests=(), water=(), version="3.00", name="No.1", angle="0.00"):
    """Each test is (depth, blows, penetration in the version's unit) and perhaps a remark."""
    tag, bottom, title = STRATA[version]
    keys = ("開始深度", "合計打撃回数", "合計貫入量", "備考")
    return (
        f'{DECLARATION}<!DOCTYPE ボーリング情報 SYSTEM "BED0{version.replace(".", "")}.DTD">\n'
        f'<ボーリング情報 DTD_version="{version}">\n'
        f"<標題情報><調査基本情報><ボーリング名>{name}</ボーリング名></調査基本情報>\n"
        f"<ボーリング基本情報><掘進角度>{angle}</掘進角度></ボーリング基本情報></標題情報>\n<コア情報>\n"
        + "".join(record(tag, **{bottom: depth, title: soil}) for depth, soil in strata)
        + "".join(record("標準貫入試験", **dict(zip(keys, test, strict=False))) for test in tests)
        + "".join(record("孔内水位", 孔内水位=level) for level in water)
        + "</コア情報>\n</ボーリング情報>\n"
    )


def soil_tests_xml(samples, hole="No.1"):
    """Each sample is (top, bottom, strengths, density, silt, clay), then its own hole in a list of several."""
    body = ""
    for top, bottom, strengths, density, silt, clay, *own_hole in samples:
        place = "".join(f"<地点名>{name}</地点名>" for name in own_hole)
        body += (
            f"<試験情報><試料情報>{place}<上端深度>{top}</上端深度><下端深度>{bottom}</下端深度></試料情報>\n"
            f"<一般><湿潤密度>{density}</湿潤密度></一般><粒度><シルト分>{silt}</シルト分><粘土分>{clay}</粘土分></粒度>\n"
            + "".join(f"<一軸圧縮><一軸圧縮強さ>{value}</一軸圧縮強さ></一軸圧縮>" for value in strengths)
            + "</試験情報>\n"
        )
    head = f"<標題情報><位置情報><地点名>{hole}</地点名></位置情報></標題情報>\n" if hole else ""
    return f'{DECLARATION}<SOILTESTLIST DTD_version="3.00">\n{head}{body}</SOILTESTLIST>\n'


def write(path, xml, encoding="cp932"):
    path.write_bytes(xml.encode(encoding))
    return path

"""What a project that was imported still lacks, before it can be checked."""

from collections.abc import Iterator

from kuicalc.core.errors import Problem, grouped
from kuicalc.core.text import Text, as_text
from kuicalc.files.programs.building import UNKNOWN
from kuicalc.files.programs.revision import Job, place_of
from kuicalc.files.project.load_rows import Row
from kuicalc.files.project.loads import CASE
from kuicalc.files.tables.cells import some

_NO_FORCES = Text(
    "軸力がありません（ST-Bridge には反力が含まれません）。"
    "SS7 の結果 CSV か MIDAS の反力表を同じフォルダに取り込むか、軸力表に入力してください。",
    "There are no loads. (ST-Bridge never holds any.) Import SS7's result CSV or MIDAS's reactions into the same folder, "
    "or type them in the table of loads.",
)
_NO_BORINGS = Text(
    "ボーリングがありません。柱状図（XML）を同じフォルダに取り込むか、[borings] に入力してください。",
    "There is no boring. Import the logs (XML) into the same folder, or give [borings].",
)
_NO_PILES = Text("杭がありません。[piles] に入力してください。", "There is no pile type. Give [piles].")
_AFTER_THE_METHOD = Text(
    "杭の工法、認定の係数、杭頭の詳細は一貫計算の出力にありません。method を入力すると、残りの項目を kuicalc check が示します。",
    "A pile's method, certificate and head are not in a building program's output. Once it has a method, kuicalc check lists the rest.",
)
_NO_SUPPORTS = Text("支点がありません。", "There are no supports.")


def gaps_in(job: Job, problems: list[Problem]) -> Iterator[Text]:
    """The gaps in the tables, in a sentence each, and then whichever of the reader's `problems` are in the keys."""
    data, rows = job.data, job.loads
    yield from (
        text
        for text, has in (
            (_NO_SUPPORTS, rows),
            (_NO_FORCES, data["cases"]),
            (_NO_BORINGS, data["borings"]),
            (_NO_PILES, data["piles"]),
        )
        if not has
    )
    is_placed = all("x_m" in boring for boring in data["borings"].values())

    def lacking(ja: str, en: str, names: list[Row]) -> Iterator[Text]:
        if names:
            listed = some(row["support"] for row in names)
            yield Text(
                f"軸力表で{ja}が空欄の支点（{len(names)}）：{listed.ja}",
                f"Supports with no {en} in the table of loads ({len(names)}): {listed.en}",
            )

    yield from lacking(
        "軸力", "force", [row for row in rows if any(CASE + case not in row for case in data["cases"])]
    )
    yield from lacking("杭符号（pile）", "pile", [row for row in rows if not row.get("pile")])
    yield from lacking(
        "本数（count）",
        "count",
        [
            row
            for row in rows
            if not (row.get("count") or "piles_mm" in data.get("caps", {}).get(row.get("cap"), ()))
        ],
    )
    yield from lacking(
        "座標（x_m、y_m）",
        "place",
        [row for row in rows if not place_of(row)] if any(map(place_of, rows)) else [],
    )
    yield from lacking(
        "ボーリング（boring）",
        "boring",
        [
            row
            for row in rows
            if not row.get("boring") and not (is_placed and (place_of(row) or not data["borings"]))
        ],
    )
    if bare := [
        f"{row['from']}/{row['to']}"
        for row in job.tables.get("beams", ())
        if not {"width_mm", "depth_mm"} <= row.keys()
    ]:
        names = some(bare)
        yield Text(
            f"断面のない基礎梁（{len(bare)}）：{names.ja}。基礎梁の表に入力するか、"
            "ST-Bridge か SS7 の「梁部材断面情報」を取り込んでください。",
            f"Foundation beams with no section ({len(bare)}): {names.en}. "
            "Fill in their table, or import ST-Bridge or SS7's 梁部材断面情報.",
        )
    if any(
        UNKNOWN in str(row.get(key)) for row in job.tables.get("moments", ()) for key in ("mx_knm", "my_knm")
    ):
        yield Text(
            "柱の曲げモーメントの向きがファイルから決まりません。moments の表の ? を符号に直してください。",
            "The file does not show which way the columns' moments act. In their table, replace each ? by a sign.",
        )
    keys = ("cases.", "piles.", "caps.", "borings.", "foundation")
    for problem in grouped(p for p in problems if isinstance(p.place, str) and p.place.startswith(keys)):
        yield as_text(problem.place) + ": " + problem.message
    if any("method" not in pile for pile in data["piles"].values()):
        yield _AFTER_THE_METHOD

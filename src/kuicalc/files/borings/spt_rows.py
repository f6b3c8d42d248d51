"""Turn a log's raw penetration readings into N values."""

from pathlib import Path
from xml.etree.ElementTree import Element

from kuicalc.core.errors import InputError, Problem
from kuicalc.core.schema import messages
from kuicalc.core.schema.number import read_number
from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.tables.cells import NO_VALUE
from kuicalc.files.xml import text_of
from kuicalc.mechanics.ground.spt import CONVERTED_N, HIGHEST_N, Spt

_TAG = "標準貫入試験"
_FULL_DRIVE_MM = 300.0
_REFUSAL_BLOWS = 50


def read_tests(root: Element, path: Path, mm_per_unit: float, warnings: list[Text]) -> tuple[Spt, ...]:
    tests: dict[float, Spt] = {}
    problems = []
    limits.TESTS.require(len(root.findall(f".//{_TAG}")), path)
    for number, row in enumerate(root.iter(_TAG), 1):
        cells = {name: text_of(row, f"{_TAG}_{name}") for name in ("開始深度", "合計打撃回数", "合計貫入量")}
        depth, blows, penetration = map(read_number, cells.values())
        bad = [
            Problem(fault, f"{_TAG}[{number}]_{name}", str(path))
            for name, cell in cells.items()
            if cell not in NO_VALUE and (fault := messages.number_fault("", cell, 0, 10_000))
        ]
        problems += bad
        if bad or depth is None:
            if blows:
                warnings.append(
                    Message(
                        "test-has-no-depth",
                        f"{number} 番目の標準貫入試験は深度がないため除きました。",
                        f"Penetration test {number} has no depth, and is left out.",
                        test=number,
                    )
                )
            continue
        notes: list[Text] = []
        test = _test(
            depth,
            blows,
            None if penetration is None else penetration * mm_per_unit,
            text_of(row, f"{_TAG}_備考"),
            notes,
        )
        if test and (other := tests.setdefault(depth, test)) is not test:
            tests[depth] = min(test, other, key=lambda candidate: candidate.n)
            notes.append(
                Message(
                    "test-recorded-twice",
                    "記録が 2 つあるため、小さい方の N 値を採用しました。",
                    "there are two records, and the lower N is taken.",
                )
            )
        warnings += [
            Text(f"深度 {depth:g} m の標準貫入試験：", f"Penetration test at {depth:g} m: ") + note
            for note in notes
        ]
    if problems:
        raise InputError(problems)
    return tuple(sorted(tests.values(), key=lambda test: test.depth_m))


def _test(
    depth_m: float, blows: float | None, penetration_mm: float | None, remark: str, notes: list[Text]
) -> Spt | None:
    sank, refused = "自沈" in remark, any(word in remark for word in ("貫入不能", "反発"))
    if blows is None and not sank and not refused:
        notes.append(
            Message(
                "test-has-no-blows",
                "打撃回数がないため除きました。",
                "it has no blow count, and is left out.",
            )
        )
        return None
    if penetration_mm:
        n = CONVERTED_N(n_b=blows or 0.0, s=penetration_mm)
    elif not blows:
        n = HIGHEST_N if refused and not sank else 0.0
        if not sank and not refused:
            notes.append(
                Message(
                    "test-is-blank",
                    "打撃回数・貫入量とも 0 で備考もないため、N = 0 としました。",
                    "no blows, no penetration and no remark; N is taken as 0.",
                )
            )
    elif penetration_mm is None and blows < _REFUSAL_BLOWS and not refused:
        n = CONVERTED_N(n_b=blows, s=_FULL_DRIVE_MM)
        notes.append(
            Message(
                "penetration-assumed",
                "貫入量がないため 300 mm としました。",
                "it has no penetration, and 300 mm is taken.",
            )
        )
    else:
        n = HIGHEST_N
        if blows < _REFUSAL_BLOWS and not refused:
            notes.append(
                Message(
                    "test-taken-as-refusal",
                    f"打撃 {blows:g} 回で貫入量 0 のため貫入不能としました。原本を確認してください。",
                    f"{blows:g} blows with no penetration are taken as refusal. Check the original.",
                    blows=blows,
                )
            )
    return Spt(depth_m, blows or 0.0, penetration_mm, n)

"""The design's policy: its scope, each method's basis, the materials, the loads and the warnings."""

from collections.abc import Iterator
from functools import reduce

from kuicalc.core.formula import Basis, Citation
from kuicalc.core.schema.glossary import CHOICES
from kuicalc.core.text import Text, Words, listed
from kuicalc.design.foundation.weight import LEAST_WEIGHT, WEIGHT
from kuicalc.design.results.chapters import SHEAR, Chapter
from kuicalc.document.blocks import Block, Bullets, Fixed, Heading, Paragraph, Table, filterable
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.reports.layout import BORING, MOST_CASE_COLUMNS, NONE, chunks, grouped
from kuicalc.reports.project import checks
from kuicalc.reports.project.report import Report
from kuicalc.reports.project.summary import CASE, PILE, SUPPORT, TERM, some_names
from kuicalc.reports.settings import label_of
from kuicalc.reports.sources import works_table

_SCOPE = Text(
    "長期と短期の荷重は許容応力度で、終局の荷重は耐力と変形で検定する。"
    "軸力は圧縮を正、深さは GL からとし、応答値と許容値は杭 1 本あたりで示す。"
    "杭の配置がなければ、支点の軸力はその杭に均等に配分する。計算の途中では丸めていない。本書の内容は設計者が確認し、その責任を負う。",
    "Long- and short-term loads are checked by allowable stresses, and ultimate loads by strength and deformation. "
    "Compression is positive, depth is from ground level, and demands and capacities are per pile. "
    "With no layout, a support's piles share its axial force equally. Nothing is rounded during calculation. "
    "The engineer reviews this report and is responsible for it.",
)
_STANDARD = Text(
    "各検定は最も厳しいケースについて計算過程を示し、他のケースは結果を表に示す。",
    "Each check is worked for its governing case, and the other cases are in tables.",
)
_MATERIALS = Text(
    "鋼管の圧縮は局部座屈による低減を含む。PHC・PRC 杭の引張は曲げ引張、せん断は斜張応力度である。単位は N/mm²。",
    "A pipe's compression allows for local buckling. For PHC and PRC piles, tension is in bending and shear is diagonal tension. "
    "All are in N/mm².",
)


def blocks(report: Report) -> Iterator[Block]:
    yield report.section(Text("設計方針", "Policy"))
    yield Paragraph(_SCOPE if report.is_full else _SCOPE.then(_STANDARD))
    yield report.section(Text("計算方法の根拠", "Design basis"))
    yield from _basis(report)
    yield report.section(Text("使用材料と許容応力度", "Materials and allowable stresses"))
    yield from _materials(report)
    yield report.section(Text("荷重", "Loads"))
    yield from _loads(report)
    yield from checks.blocks(report, Chapter.POLICY)
    yield from warnings(report)


def warnings(report: Report) -> Iterator[Block]:
    yield report.section(Text("注意事項", "Warnings"))
    yield Bullets(report.outcome.warnings) if report.outcome.warnings else NONE


def _basis(report: Report) -> Iterator[Block]:
    """Each method's works, in a column for each basis, so that a basis is named once."""

    def names(works: dict[Citation, dict[Text, None]], basis: Basis) -> Text | None:
        return listed(found) if (found := [work.name for work in works if work.basis is basis]) else None

    rows = [
        (
            label_of(method),
            *(names(works, basis) for basis in Basis),
            getattr(report.project.report.checked_against, method),
        )
        for method, works in report.cited.items()
    ]
    headers = (
        Text("計算方法", "Method"),
        *(basis.label.capitalised() for basis in Basis),
        Text("設計者が照合した文献", "The engineer has checked it against"),
    )
    yield Table(headers, rows, shares=(15, 16, 23, 15, 11, 20))
    meanings = [
        basis.label.capitalised() + Text("：", ": ") + basis.meaning + Text("。", ".") for basis in Basis
    ]
    where = report.chapter_name(Chapter.APPENDICES)
    rest = Text(
        f"幾何と静力学の式には出典を示さない。文献で裏付けていない式と値は{where.ja}に列挙する。",
        f"Geometry and statics have no reference. The formulas and values that no document backs are listed in {where.en}.",
    )
    yield Paragraph(reduce(Text.then, [*meanings, rest]), "aside")
    yield works_table(work for works in report.cited.values() for work in works)


def _materials(report: Report) -> Iterator[Block]:
    kinds = Text("圧縮", "compr."), Text("引張", "tension"), Text("せん断", "shear")
    terms = Text("長期", "Long"), Text("短期", "Short")
    headers: tuple[Words, ...] = (
        Text("部位", "Part"),
        Text("材料", "Material"),
        PILE,
        "F, Fc",
        *(term + "\n" + kind for term in terms for kind in kinds),
    )
    rows = [
        (
            one.part,
            one.grade,
            some_names(piles),
            one.strength_mpa,
            *(
                None if stress is None else Fixed(stress, 2 if stress < 10 else 1)
                for stress in (*one.long, *one.short)
            ),
        )
        for one, piles in report.outcome.materials.items()
    ]
    yield Paragraph(_MATERIALS, "aside")
    yield Table(headers, rows)


def _loads(report: Report) -> Iterator[Block]:
    project, loads = report.project, report.outcome.loads
    yield Table(
        (
            CASE,
            TERM,
            Text("種類", "Cause"),
            Text("加算したケース", "Base, added"),
            Text("軸力の合計 (kN)", "Axial total (kN)"),
            Text("入力した水平力 (kN)", "Shear, as given (kN)"),
            Text("杭が負担する\n水平力 (kN)", "Shear on the piles (kN)"),
            Text("液状化判定の\n地表面加速度 (m/s²)", "Surface acceleration for liquefaction (m/s²)"),
        ),
        [
            (
                name,
                TERM_NAMES[case.term],
                Text(CHOICES[case.origin], case.origin),
                case.base,
                Fixed(sum(support.axial_kn[name] for support in project.supports), 1),
                case.shear_kn,
                Fixed(loads[name].shear_kn, 1),
                loads[name].acceleration_m_s2
                if loads[name].is_shaken
                else f"({loads[name].acceleration_m_s2:g})",
            )
            for name, case in project.cases.items()
        ],
    )
    yield Paragraph(
        Text(
            "括弧内の加速度は軸方向の抵抗にのみ用いる。地盤を揺らさないケースでも、短期の地震で液状化する層とその上の摩擦は見込まない。",
            "An acceleration in brackets is for axial resistance only. A case that does not shake the ground still leaves "
            "out what liquefies in the short-term earthquake, and the friction above it.",
        ),
        "aside",
    )
    yield from _built_up(report)
    if project.aspect_ratio is not None:
        yield Paragraph(
            Text("塔状比（高さ／幅）：", "Aspect ratio, height over width: ") + f"{project.aspect_ratio:g}"
        )
    yield Heading(4, Text("支点の軸力", "Axial force on each support"))
    for cases in chunks(list(project.cases), MOST_CASE_COLUMNS):
        yield filterable(
            Text("軸力", "loads"),
            (
                SUPPORT,
                BORING,
                PILE,
                Text("本数", "Piles"),
                *(f"{case} (kN)" for case in cases),
            ),
            [
                (s.name, s.boring, s.pile, s.count, *(s.axial_kn[case] for case in cases))
                for s in project.supports
            ],
        )


def _built_up(report: Report) -> Iterator[Block]:
    """The working of the shears and weights that are added to those given."""
    shears = {case: loads.sheet for case, loads in report.outcome.loads.items() if loads.sheet}
    for cases in grouped(shears, lambda case: tuple(shears[case].steps)).values():
        yield from (Heading(4, SHEAR.title + " " + listed(cases)), *report.working(shears[cases[0]].steps))
    for name, sheet in report.outcome.weights:
        support = report.foundation.by_name[name]
        title = (LEAST_WEIGHT if "γ_w" in sheet.values else WEIGHT).name
        cap = support.cap or f"{support.count}-{support.pile}"
        yield Heading(4, title + Text("：", ": ") + f"{cap}, GL{0.0 - sheet['D_f']:+g} m")
        yield from report.working(sheet.steps)

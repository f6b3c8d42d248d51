"""The design basis: loads, methods and their sources, and everything that the user did not state."""

from collections.abc import Iterable, Iterator

from kuicalc.core.formula import Basis, Citation, Coefficients
from kuicalc.core.formula.sheet import Step, citation_of
from kuicalc.core.schema.glossary import CHOICES
from kuicalc.core.text import Text, listed
from kuicalc.core.version import __version__
from kuicalc.design.analysis import loads
from kuicalc.design.checks import CHECKS
from kuicalc.design.results.outcome import SHEAR, Outcome
from kuicalc.document.blocks import Block, Bullets, Fixed, Heading, Outline, Paragraph, Table, filterable
from kuicalc.document.identity import INPUT_HASH, PROGRAM, input_hash
from kuicalc.document.working import working
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.reports import readings
from kuicalc.reports.layout import MOST_CASE_COLUMNS, NONE, chunks
from kuicalc.reports.project.defaults import default_rows
from kuicalc.reports.project.summary import CASE, PILE, SUPPORT

_BASIS, _VALUE, _UNIT = Text("根拠", "Basis"), Text("値", "Value"), Text("単位", "Unit")
_MEANING, _KEY = Text("内容", "Meaning"), Text("項目名", "Key")
_SCOPE = Text(
    "軸力は圧縮を正、深さは地表面からとし、応答値と限界値は杭 1 本あたりで示す。"
    "杭の配置がなければ、支点の軸力はその杭に均等に配分する。計算の途中では丸めていない。"
    "検定した項目と本計算の範囲外の項目は第 1 章に示す。本書の内容は設計者が確認し、その責任を負う。",
    "Compression is positive, depth is from ground level, and demands and capacities are per pile. "
    "With no layout, a support's piles share its axial force equally. Nothing is rounded during calculation. "
    "Chapter 1 lists what was checked and what is outside the calculation. "
    "The engineer reviews this report and is responsible for it.",
)


def blocks(outcome: Outcome, outline: Outline) -> Iterator[Block]:
    yield outline.heading(2, Text("検定の範囲", "Scope"))
    yield Paragraph(_SCOPE)
    yield outline.heading(2, Text("注意事項", "Warnings"))
    yield Bullets(outcome.warnings) if outcome.warnings else NONE
    yield outline.heading(2, Text("荷重", "Loads"))
    yield from _loads(outcome)
    yield outline.heading(2, Text("計算方法と出典", "Methods and their sources"))
    steps: dict[Text, list[Step]] = {check.title: [] for check in CHECKS}
    for (_, subject), of_pile in outcome.steps.items():
        steps.setdefault(subject, []).extend(of_pile)
    yield from method_blocks({subject: of_subject for subject, of_subject in steps.items() if of_subject})
    yield outline.heading(2, Text("係数と既定値", "Coefficients and defaults"))
    yield from coefficient_blocks(outcome.workings.coefficients)
    yield from _defaults(outcome)
    yield outline.heading(2, Text("推定した値", "Estimates"))
    yield Bullets(outcome.estimates) if outcome.estimates else NONE
    yield outline.heading(2, Text("プログラムと入力ファイル", "Program and input files"))
    files = outcome.project.files
    yield Table(
        (), [(PROGRAM, f"kuicalc {__version__}"), (INPUT_HASH, input_hash(files.values()))], shares=(1, 4)
    )
    yield Table((Text("ファイル", "File"), "SHA-256"), list(files.items()), shares=(36, 64))
    if outcome.project.readings:
        yield outline.heading(2, readings.TITLE)
        yield from readings.reading_blocks(outcome.project.readings)


def _loads(outcome: Outcome) -> Iterator[Block]:
    project, shaking = outcome.project, outcome.workings.shaking
    yield Table(
        (
            CASE,
            Text("区分", "Term"),
            Text("種類", "Cause"),
            Text("軸力に加算したケース", "Base, added"),
            Text("軸力の合計 (kN)", "Axial total (kN)"),
            Text("入力した水平力 (kN)", "Shear, as given (kN)"),
            Text("液状化判定の地表面加速度 (m/s²)", "Surface acceleration for liquefaction (m/s²)"),
        ),
        [
            (
                name,
                TERM_NAMES[case.term],
                Text(CHOICES[case.origin], case.origin),
                case.base,
                Fixed(sum(support.axial_kn[name] for support in project.supports), 1),
                case.shear_kn,
                shaking[name][0] if shaking[name][1] else f"({shaking[name][0]:g})",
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
    yield from _built_up(outcome)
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
                Text("ボーリング", "Boring"),
                PILE,
                Text("本数", "Piles"),
                *(f"{case} (kN)" for case in cases),
            ),
            [
                (s.name, s.boring, s.pile, s.count, *(s.axial_kn[case] for case in cases))
                for s in project.supports
            ],
        )


def _built_up(outcome: Outcome) -> Iterator[Block]:
    """The working of the shears and weights that are added to those given."""
    project, workings = outcome.project, outcome.workings
    for case in project.cases:
        if shear := loads.built_up_shear(workings, case):
            yield from (Heading(4, SHEAR + f" {case}"), *working(shear.steps, 5))
    weights = {
        id(sheet): (s, sheet)
        for s in project.supports
        for case in project.cases
        if (sheet := loads.added_weight(workings, s, case))
    }
    for support, sheet in weights.values():
        yield Heading(4, loads.WEIGHT.name.aside(support.cap or f"{support.count}-{support.pile}"))
        yield from working(sheet.steps, 5)


def _cited(steps: Iterable[Step]) -> dict[Citation, dict[Text, None]]:
    """What is taken from each work, on each basis."""
    names: dict[Citation, dict[Text, None]] = {}
    seen = set()
    for step in steps:
        if (cited := citation_of(step)) and (key := (id(cited[1]), cited[0].ja)) not in seen:
            seen.add(key)
            names.setdefault(cited[1].at(""), {})[cited[0]] = None
    return names


def method_blocks(steps: dict[Text, list[Step]]) -> Iterator[Block]:
    cited = {subject: _cited(of_subject) for subject, of_subject in steps.items()}
    yield Table(
        (Text("検定・計算", "Check or analysis"), Text("出典（根拠）", "Sources, with their basis")),
        [(subject, listed(citation.label for citation in works)) for subject, works in cited.items()],
    )
    works = {citation.name: citation.work for of_subject in cited.values() for citation in of_subject}
    yield Table((Text("略称", "Short name"), Text("文献", "Work")), list(works.items()))
    yield Table((_BASIS, Text("意味", "Meaning")), [(basis.label, basis.meaning) for basis in Basis])
    unsure = [
        (subject, citation.basis.label, listed(names))
        for subject, of_subject in cited.items()
        for citation, names in of_subject.items()
        if citation.basis and citation.basis in (Basis.UNCONFIRMED, Basis.ASSUMED)
    ]
    if unsure:
        yield Heading(
            4,
            Text("根拠が未確認または仮定である式と値", "Formulas and values that are unconfirmed or assumed"),
        )
        yield Table((Text("検定・計算", "Check or analysis"), _BASIS, _MEANING), unsure)


def coefficient_blocks(coefficients: Coefficients) -> Iterator[Block]:
    rows = [
        (
            c.name,
            c.key,
            value,
            c.unit,
            Text("入力値", "as given")
            if c.key in coefficients.given
            else c.citation.basis and c.citation.basis.label,
        )
        for c, value in sorted(coefficients.used.items(), key=lambda item: item[0].key)
    ]
    if rows:
        yield Table((Text("係数", "Coefficient"), _KEY, _VALUE, _UNIT, _BASIS), rows)


def _defaults(outcome: Outcome) -> Iterator[Block]:
    if rows := list(default_rows(outcome)):
        yield Heading(
            4, Text("入力を省略し、既定値とした項目", "Keys that were left out, and took their defaults")
        )
        yield Table((_MEANING, _KEY, _VALUE, _UNIT), rows, shares=(30, 34, 28, 8))

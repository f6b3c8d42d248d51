"""A pile that stands free above the ground, as a column."""

from kuicalc.catalog.terms import TERM_NAMES, Term
from kuicalc.catalog.works import OURS
from kuicalc.design import beams
from kuicalc.design.check import Check
from kuicalc.design.situation import Situation
from kuicalc.formula import Coefficient, Formula, Sheet
from kuicalc.formula.sheet import Value
from kuicalc.lateral.buckling import buckling_load_kn
from kuicalc.text import Text

# The steel standard's factor on Euler's load is 13/6 in the long term.
SAFETY: dict[Term, Coefficient] = {
    term: Coefficient(
        f"buckling_safety_{term}",
        default,
        (1, 10),
        "",
        Text("座屈の安全率", "Safety factor on buckling").aside(name),
        OURS,
    )
    for (term, name), default in zip(TERM_NAMES.items(), (2.17, 1.45, 1.45), strict=True)
}
LIMIT = Formula(
    "N_a = N_cr / S_b", "kN", Text("座屈に対する限界軸力", "Limit of axial force against buckling"), OURS
)


def _buckling(situation: Situation) -> Sheet:
    workings, support, sheet = situation.workings, situation.support, situation.workings.sheet()
    position = beams.rows_of(workings, support, False)[0].position
    beam = beams.elastic_beam(
        workings, support.pile, support.boring, situation.case_name, position, situation.axial_kn
    )
    sheet.given("h", -situation.pile.head_depth_m, "m", Text("地表からの突出長", "Height above the ground"))
    sheet.solved(
        Text(
            "地盤ばね kh0 と杭頭の回転剛性をもち、杭頭が水平に移動できる弾性の杭の座屈荷重。",
            "The buckling load of the elastic pile on springs kh0, with the head's own restraint and free to sway.",
        ),
        OURS,
        Value("N_cr", buckling_load_kn(beam), "kN", Text("弾性座屈荷重", "Elastic buckling load")),
    )
    sheet.coefficient("S_b", SAFETY[situation.term])
    sheet.calculate(LIMIT)
    situation.enter_axial(sheet).compare("N", "N_a", "kN", Text("圧縮力", "The compression"))
    return sheet


BUCKLING = Check(
    "pile-buckling",
    Text("突出杭の座屈", "Buckling of a free-standing pile"),
    lambda s: s.pile.head_depth_m < 0 and s.axial_kn > 0,
    _buckling,
    Text(
        "杭径・板厚・本数を増やすか、突出長を短くしてください。",
        "Use wider, thicker or more piles, or a shorter free length.",
    ),
)

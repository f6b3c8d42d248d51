"""The axial force's way from the cap into the pile."""

import math

from kuicalc.catalog.works import OURS
from kuicalc.design.check import Check
from kuicalc.design.situation import Situation
from kuicalc.errors import MissingData, OutOfScope
from kuicalc.formula import Formula, Sheet
from kuicalc.head import push_in
from kuicalc.text import Text

RING_PULL = Formula(
    "R_t = min(R_bi / a, R_wi)",
    "kN",
    Text("内面ずれ止めが伝達できる引抜き力", "Pull that the inner rings can pass on"),
    OURS,
)


def _bearing_sheet(situation: Situation) -> Sheet:
    if reason := situation.pile.head.shallow_embedment(situation.segment.diameter_mm):
        raise OutOfScope(
            reason.then(
                Text('埋込みを深くするか、"anchored" にしてください。', 'Embed it deeper, or use "anchored".')
            )
        )
    return situation.workings.head_bearing(situation.support.pile, situation.support.count > 1).branch()


def _enter_welds(situation: Situation, sheet: Sheet) -> None:
    push_in.enter_safety(sheet, situation.term)
    if push_in.weld_kn(sheet, situation.pile.head, situation.term) is None:
        raise MissingData(
            Text(
                "ずれ止めの溶接が未入力です。head に weld_leg_mm と weld_strength_mpa を入力してください。",
                "The rings' welds are not described. Give the head's weld_leg_mm and weld_strength_mpa.",
            )
        )


def _push_in(situation: Situation) -> Sheet:
    sheet = _bearing_sheet(situation)
    push_in.allowable_kn(sheet, situation.term)
    situation.enter_axial(sheet).compare("N", "R_a", "kN", Text("押込み力", "The push"))
    return sheet


def _weld(situation: Situation) -> Sheet:
    sheet = _bearing_sheet(situation)
    _enter_welds(situation, sheet)
    situation.enter_axial(sheet).calculate(push_in.RING_LOAD)
    sheet.compare("N_w", "R_w", "kN", Text("ずれ止めが負担する力", "The load on the rings"))
    return sheet


def _weld_advice(situation: Situation, ratio: float) -> Text:
    leg = math.ceil((situation.pile.head.weld_leg_mm or 0) * ratio)
    return Text(
        f"溶接脚長（weld_leg_mm）を {leg} mm 以上にするか、ずれ止めを増やしてください。",
        f"Make weld_leg_mm at least {leg}, or add a ring.",
    )


def _hangs_on_infill(situation: Situation) -> bool:
    """Bars welded to the pile take the pull directly. A cage, or no bars at all, does not."""
    rings, top = situation.pile.head.rings, situation.segment
    return situation.is_pulled and (not rings or rings[0].circle_mm < top.diameter_mm - 2 * top.wall)


def _pull_out(situation: Situation) -> Sheet:
    head = situation.pile.head
    if not head.rings or not head.inner_rings:
        raise OutOfScope(
            Text(
                "この杭頭には、引抜き力の伝達を検定できる方法がありません。杭に溶接した定着鉄筋、または鉄筋かごと内面ずれ止めを設けてください。",
                "No method covers a pull on this head. Give it bars welded to the pile, or a cage of bars and inner rings.",
            )
        )
    sheet = _bearing_sheet(situation)
    _enter_welds(situation, sheet)
    sheet.calculate(RING_PULL)
    situation.enter_axial(sheet).compare("T_0", "R_t", "kN", Text("引抜き力", "The pull"))
    return sheet


PUSH_IN = Check(
    "head-push-in",
    Text("杭頭の押込み耐力", "Head push-in"),
    lambda s: not s.is_pulled,
    _push_in,
    Text(
        "ずれ止めの段数・厚さ、パイルキャップの寸法、またはコンクリート強度（fc_mpa）を大きくしてください。",
        "Add or thicken rings, enlarge the cap, or raise fc_mpa.",
    ),
)
WELD = Check(
    "head-weld",
    Text("ずれ止めの溶接部", "Ring welds"),
    lambda s: not s.is_pulled and s.pile.head.has_rings,
    _weld,
    _weld_advice,
)
PULL_OUT = Check(
    "head-pull-out",
    Text("杭頭の引抜き力の伝達", "Head pull-out"),
    _hangs_on_infill,
    _pull_out,
    Text(
        "内面ずれ止めと溶接を増やすか、鉄筋を鋼管に溶接してください。",
        "Add inner rings and weld, or weld the bars to the pipe.",
    ),
)

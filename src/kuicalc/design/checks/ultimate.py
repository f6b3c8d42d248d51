"""Bending in an ultimate case. A ductile part that has yielded is judged by its rotation, any other by its strength."""

import math

from kuicalc.core.errors import CalculationError, OutOfScope
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.formula.batch import elementwise, entry, largest, smallest
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis import plastic
from kuicalc.design.analysis.situation import PUSHOVER, Situation
from kuicalc.design.checks import body, joint
from kuicalc.design.checks.check import Check
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.body import rc
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.head import filled
from kuicalc.mechanics.head.joint import is_ductile
from kuicalc.mechanics.lateral.beam import peak
from kuicalc.mechanics.lateral.gauges import Demands

ROTATION_SAFETY = Coefficient(
    "head_rotation_safety",
    1.5,
    (1, 5),
    "",
    Text(
        "θ95 を除する係数（式は実験の平均で、原典の 3 体を 14～45% 上回る）",
        "Divisor of θ95, a mean fit that exceeds its own three tests by 14 to 45%",
    ),
    OURS,
)
ROTATION_LIMIT = Formula(
    "θ_a = θ_95 / S_θ", "rad", Text("設計用の限界変形角", "Design limit of rotation"), OURS
)
_sqrt = elementwise("sqrt")
_MOMENT = Text("曲げモーメント", "Moment")
_OVERRUN = Text(
    "換算曲げモーメント（耐力に、耐力時に対する変形の比を乗じた値）",
    "Equivalent moment: the strength, times the deformation over that at the strength",
)
_YIELDED = Text("降伏（回転角で判定）", "Yielded; judged by rotation")
_JUDGED_BY_ROTATION = Text(
    "は終局時に降伏しており、回転角で判定しています。",
    " has yielded in an ultimate case, and is judged by its rotation.",
)
_JOINT = Message.of("joint-yielded", Text("杭頭接合部", "The joint") + _JUDGED_BY_ROTATION)
_HINGE = Message.of("head-yielded", Text("杭頭", "The head") + _JUDGED_BY_ROTATION)
_HEAD = Message.of("filled-head-yielded", Text("中詰め部", "The filled head") + _JUDGED_BY_ROTATION)


def _demands(situation: Situation) -> list[Demands]:
    return [row.demands for row in situation.rows if row.demands is not None]


def _judge_moment(
    sheet: Sheet,
    moment_knm: float,
    yielded: Message | None,
    may_yield: bool,
    *more: Value,
    strength_knm: float | None = None,
) -> Sheet:
    has_reached = moment_knm > (strength_knm or sheet["M_u"])
    if has_reached and may_yield and yielded:
        sheet.solved(PUSHOVER, OURS, Value("M", sheet["M_u"], "kN·m", _MOMENT))
        sheet.qualify(yielded)
        sheet.compare("M", "M_u", "kN·m", _YIELDED)
    else:
        sheet.solved(
            PUSHOVER, OURS, Value("M", moment_knm, "kN·m", _OVERRUN if has_reached else _MOMENT), *more
        )
        sheet.compare("M", "M_u", "kN·m", _MOMENT)
    return sheet


def _joint_sheet(situation: Situation) -> Sheet:
    joint.require_room(situation)
    return situation.of_type.joint_at(situation.axial_kn).branch()


def joint_may_yield(situation: Situation, sheet: Sheet) -> bool:
    return situation.pile.restraint == "joint" and is_ductile(sheet)


def head_hinge_knm(situation: Situation) -> float | None:
    return plastic.head_hinge_knm(situation.of_type, situation.axial_kn)


def _joint_moment(situation: Situation) -> Sheet:
    sheet = _joint_sheet(situation)
    if not (may_yield := joint_may_yield(situation, sheet)):
        sheet.remark(
            Text(
                "圧壊が先行する接合部と、固定・ピンとした接合部には降伏を許さず、耐力で判定する。",
                "A joint that crushes first, or is taken as fixed or pinned, may not yield. It is judged by its strength.",
            )
        )
    moment = largest(demands.joint_knm for demands in _demands(situation))
    if hinge := head_hinge_knm(
        situation
    ):  # it is the pile that yields, and the joint takes no more than that
        moment = smallest((moment, hinge))
    return _judge_moment(sheet, moment, _JOINT, may_yield)


def _joint_rotation(situation: Situation) -> Sheet:
    sheet, name = _joint_sheet(situation), Text("接合部の回転角", "Rotation of the joint")
    sheet.solved(
        PUSHOVER, OURS, Value("θ", largest(demands.joint_rad for demands in _demands(situation)), "rad", name)
    )
    sheet.compare("θ", "θ_u", "rad", name)
    return sheet


def _head_sheet(situation: Situation) -> Sheet:
    sheet = plastic.filled_at(situation.of_type, situation.axial_kn).branch()
    sheet.values["N"] = situation.axial_kn
    return sheet


def head_may_yield(situation: Situation) -> bool:
    if not situation.pile.filled_length_m or situation.pile.restraint == "pinned":
        return False
    materials = plastic.filled_materials(situation.of_type)
    return filled.has_rotation_capacity(materials, situation.pile.head.inner_rings > 0)


def _head_moment(situation: Situation) -> Sheet:
    sheet = _head_sheet(situation)
    if not (may_yield := head_may_yield(situation)) and situation.pile.restraint != "pinned":
        sheet.remark(
            filled.NO_ROTATION_CAPACITY.then(
                Text("そのため耐力で判定する。", "So this head is judged by its strength.")
            )
        )
    return _judge_moment(
        sheet, largest(entry(d.length_knm, 0) for d in _demands(situation)), _HEAD, may_yield
    )


def head_rotation(situation: Situation, span_m: float, chord_rad: float) -> Sheet:
    sheet, span_mm = _head_sheet(situation), span_m * 1e3
    # θpc is a cantilever's, and grows without bound as the axial force nears that cantilever's buckling load.
    longest_mm = (
        math.pi / 2 * _sqrt(sheet["E_s"] * sheet["I"] / (sheet["P_c"] * 1e3)) if sheet["P_c"] else math.inf
    )
    if span_mm > longest_mm:
        sheet.estimate(
            Text(
                "中詰め部の限界変形角では、せん断スパンを kL = π/2 となる長さに制限した。",
                "For the filled head's rotation limit, the shear span is held to that at which kL = π/2.",
            )
        )
    if not filled.rotations(sheet, min(span_mm, longest_mm), situation.pile.head.inner_rings > 0):
        raise OutOfScope(filled.NO_ROTATION_CAPACITY)
    sheet.coefficient("S_θ", ROTATION_SAFETY)
    sheet.calculate(ROTATION_LIMIT)
    name = Text("杭頭部の変形角", "Rotation of the head")
    method = Text(
        "L は杭頭から曲げモーメントが最初に 0 となる点までの距離、変形角はその区間の部材角から接合部の回転角を除いた値とする。",
        "L runs from the head to the first zero of moment. The rotation is that of the chord over L, less the joint's own.",
    )
    sheet.solved(PUSHOVER.then(method), OURS, Value("θ_h", chord_rad, "rad", name))
    sheet.compare("θ_h", "θ_a", "rad", name)
    return sheet


def _hinge_rotation(situation: Situation, hinge_knm: float) -> Sheet:
    sheet, name = situation.sheet(), Text("杭頭の塑性回転角", "Plastic rotation of the head")
    sheet.given("M_u", hinge_knm, "kN·m", rc.DESIGN_MOMENT.name)
    sheet.coefficient("θ_a", rc.HEAD_ROTATION)
    method = Text("杭頭は Mu で塑性ヒンジになるものとする。", "The head is a plastic hinge at Mu.")
    rotation = largest(demands.joint_rad for demands in _demands(situation))
    sheet.solved(PUSHOVER.then(method), OURS, Value("θ_h", rotation, "rad", name))
    sheet.compare("θ_h", "θ_a", "rad", name)
    return sheet


def _head_rotation(situation: Situation) -> Sheet:
    if hinge := head_hinge_knm(situation):
        return _hinge_rotation(situation, hinge)
    return max(
        (head_rotation(situation, one.span_m, one.chord_rad) for one in _demands(situation)),
        key=lambda s: s.ratio,
    )


def _body_moment(situation: Situation) -> Sheet:
    start, bending = plastic.bending(situation.of_type, situation.index)
    sheet = body.enter_segment_axial(situation, start.branch())
    bending.enter_ultimate(sheet)
    strength = sheet["M_u"]
    situation.segment.enter_design_moment(sheet)
    index = plastic.length_index(situation.pile, situation.index)
    top, bottom = situation.span_m
    if situation.index == 0 and situation.pile.filled_length_m:
        top += situation.pile.filled_length_m
        sheet.remark(Text("中詰め部より下を検定する。", "This is the length below the infill."))
    moment, row = max(
        ((entry(r.demands.length_knm, index), r) for r in situation.rows if r.demands),
        key=lambda pair: pair[0],
    )
    hinge = None if situation.index else head_hinge_knm(situation)
    if hinge and moment <= sheet["M_u"] and any(demands.joint_knm > hinge for demands in _demands(situation)):
        return _judge_moment(sheet, math.inf, _HINGE, True)
    depth = peak(row.deflection, "moment_knm", top, bottom)[1]
    where = Value("z", depth, "m", Text("最大となる深さ", "Depth at which it is largest"))
    return _judge_moment(sheet, moment, None, False, where, strength_knm=strength)


def _is_pushed_over(situation: Situation) -> bool:
    return situation.term == "ultimate" and situation.is_sheared


def _has_hinge(situation: Situation) -> bool:
    try:
        return head_hinge_knm(situation) is not None
    except CalculationError:  # the section cannot carry its axial force, which body-moment reports
        return False


_STRONGER_HEAD = Text(
    "上杭の板厚・材質を上げる、中詰めを長くする、ずれ止めを設ける、または杭を増やしてください。",
    "Thicken or strengthen the top segment, lengthen the infill, add rings, or use more piles.",
)
JOINT_MOMENT = Check(
    "joint-moment",
    Text("杭頭接合部の終局曲げ", "Joint moment"),
    lambda s: _is_pushed_over(s) and s.pile.joint_head.bars is not None,
    _joint_moment,
    joint.MORE_BARS,
    chapter=Chapter.EARTHQUAKE,
    method="head_joint",
    remedies="head.bars head.bar_grade head.fc_mpa row.count",
    by_strength=lambda s: not joint_may_yield(s, _joint_sheet(s)),
)
JOINT_ROTATION = Check(
    "joint-rotation",
    Text("杭頭接合部の回転角", "Joint rotation"),
    lambda s: _is_pushed_over(s) and s.pile.head.bars is not None and s.pile.restraint != "fixed",
    _joint_rotation,
    joint.MORE_BARS,
    is_of_sway=True,
    chapter=Chapter.EARTHQUAKE,
    method="head_joint",
    remedies="head.bars head.bar_grade head.fc_mpa row.count",
)
HEAD_MOMENT = Check(
    "head-moment",
    Text("中詰め部の終局曲げ", "Filled head moment"),
    lambda s: _is_pushed_over(s) and s.pile.filled_length_m > 0,
    _head_moment,
    _STRONGER_HEAD,
    chapter=Chapter.EARTHQUAKE,
    method="filled_head",
    remedies="top.wall_mm top.grade head.infill_length_mm row.count",
    by_strength=lambda s: not head_may_yield(s),
)
HEAD_ROTATION = Check(
    "head-rotation",
    Text("杭頭部の変形角", "Head rotation"),
    lambda s: _is_pushed_over(s) and (head_may_yield(s) or _has_hinge(s)),
    _head_rotation,
    lambda shortfall: body.advice(shortfall) if shortfall.pile.is_cast_in_place else _STRONGER_HEAD,
    chapter=Chapter.EARTHQUAKE,
    method="filled_head",
    remedies="top.wall_mm top.grade head.infill_length_mm row.count",
    by_strength=True,  # a stronger joint moves the hinge into the filled head
)
BODY_MOMENT = Check(
    "body-moment",
    Text("杭体の終局曲げ", "Body moment"),
    _is_pushed_over,
    _body_moment,
    body.advice,
    chapter=Chapter.EARTHQUAKE,
    method="body",
    remedies="segment.wall_mm segment.steel_wall_mm segment.bars segment.grade segment.diameter_mm row.count",
    by_segment=True,
    by_strength=True,
)

"""Ground that moves of itself, by settling or in an earthquake. Each is screened here, so that it is not left out."""

from kuicalc.core.errors import CalculationError, MissingData
from kuicalc.core.formula import Coefficient, Coefficients, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.ground_motion import motion_of
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks.check import Check, Screen
from kuicalc.design.checks.consolidation import IF_DISTURBED, IF_THE_FILL_IS_OLD
from kuicalc.design.engine.scope import cached
from kuicalc.design.results.chapters import Chapter
from kuicalc.design.results.lateral import GroundMotion
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground import estimates, history
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.site import Ground


def _threshold(key: str, default: float, most: float, unit: str, ja: str, en: str) -> Coefficient:
    return Coefficient(key, default, (0, most), unit, Text(ja, en), OURS)


SOFT_N = _threshold("soft_clay_n", 2, 10, "", "軟弱粘性土とみなす N 値の上限", "Highest N of a soft clay")
LOADING_FILL = _threshold(
    "settling_fill_m", 2, 20, "m", "圧密を生じさせる盛土の厚さ", "Fill that makes soft ground settle"
)
SOFT_UNDER_FILL = _threshold(
    "settling_soft_under_fill_m",
    5,
    50,
    "m",
    "負の摩擦力を疑う軟弱層の厚さ（盛土の下）",
    "Soft ground under fill that may drag a pile down",
)
SOFT_ALONE = _threshold(
    "settling_soft_m", 15, 50, "m", "負の摩擦力を疑う軟弱層の厚さ", "Soft ground that may drag a pile down"
)
SLIGHT_SUBSIDENCE = _threshold(
    "settling_slight_mm",
    20,
    100,
    "mm",
    "負の摩擦力を無視できる杭周面の圧密沈下量",
    "Consolidation beside a pile that drags it too little to check",
)
SLIGHT_DISPLACEMENT = _threshold(
    "slight_dcy_cm", 5, 40, "cm", "地盤変位を無視できる Dcy の上限", "Highest Dcy that may be ignored"
)
# Where inertia and the ground's displacement are combined, the displacement is taken at no less than half.
_LEAST_SHARE_OF_DCY = 0.5


def _is_soft(limits: Coefficients, layer: Layer) -> bool:
    if layer.soil != "clay" or layer.is_rock:
        return layer.soil == "peat"
    n = (layer.qu_kpa or 0.0) / limits[estimates.QU_PER_N] if layer.n is None else layer.n
    return n <= limits[SOFT_N]


def _why_its_history_drags(of_type: PileAnalysis, boring: str, ground: Ground) -> Text | None:
    """New fill or underconsolidated clay that makes the ground sink past the shaft.

    `settling = false` tells of the ground today, so it answers for a low pc, and not for fill that has yet to act.
    """
    pile, profile = of_type.pile, ground.profile
    found = history.subsidence(of_type.sheet(), profile, max(pile.head_depth_m, 0.0), pile.tip_depth_m)
    if not found or (profile.settling is False and not found.fill_m):
        return None
    if found.total_mm <= of_type.coefficients[SLIGHT_SUBSIDENCE]:
        return None
    size = f"{found.total_mm:.0f} mm"
    cause = (
        Text(f"厚さ {found.fill_m:g} m の新しい盛土により", f"under {found.fill_m:g} m of new fill")
        if found.fill_m
        else Text("圧密未了のため", "as it is underconsolidated")
    )
    return Message(
        "ground-will-settle",
        f"{boring} では{cause.ja}、杭の周りの粘性土が約 {size} 沈下し、負の摩擦力が生じます。"
        "これを検討するため、ボーリングに settling = true を入力してください。",
        f"In {boring} the clay beside the pile will settle by about {size} {cause.en}, and drag the pile down. "
        "Give the boring settling = true, so that the negative friction is checked.",
        boring=boring,
        settlement_mm=round(found.total_mm),
        keys=("settling", "new_fill_m") if found.fill_m else ("settling",),
    ).then(IF_THE_FILL_IS_OLD if found.fill_m else IF_DISTURBED)


@cached
def _why_it_may_settle(of_type: PileAnalysis, boring: str, ground: Ground) -> Text | None:
    profile, limits = ground.profile, of_type.coefficients
    if not profile.settling and (why := _why_its_history_drags(of_type, boring, ground)):
        return why
    if profile.settling is not None:
        return None
    fill = soft = under_fill = 0.0
    for top, bottom, layer in profile.between(0.0, of_type.pile.reach_m(of_type.sheet())):
        fill += (bottom - top) * (layer.soil == "fill")
        if _is_soft(limits, layer):
            soft += bottom - top
            under_fill += (bottom - top) * (round(fill, 6) >= limits[LOADING_FILL])
    if round(under_fill, 6) > limits[SOFT_UNDER_FILL]:
        found = Text(
            f"盛土の下に軟弱層が {under_fill:.1f} m", f"{under_fill:.1f} m of peat or soft clay under fill"
        )
    elif round(soft, 6) > limits[SOFT_ALONE]:
        found = Text(f"軟弱層が {soft:.1f} m", f"{soft:.1f} m of peat or soft clay")
    else:
        return None
    return Message(
        "ground-may-settle",
        f"{boring} には{found.ja} あり、負の摩擦力が生じるおそれがあります。"
        "ボーリングに地盤沈下の有無（settling = true か false）を入力してください。",
        f"{boring} has {found.en}, which may drag the pile down by negative friction. "
        "Say whether its ground is settling (settling = true or false).",
        boring=boring,
        keys=("settling",),
    )


@cached
def _why_it_may_sway(
    of_type: PileAnalysis, boring: str, ground: Ground, motion: GroundMotion | None
) -> Message | None:
    shaking, reach = ground.shaking, of_type.pile.reach_m(of_type.sheet())
    size = shaking.displacement_cm(0.0, reach) if shaking else 0.0
    given = (motion.displacement_mm / 10).tolist() if motion else [0.0]
    if (
        size <= of_type.coefficients[SLIGHT_DISPLACEMENT]
        or max(given) - min(given) >= _LEAST_SHARE_OF_DCY * size
    ):
        return None
    lack = (
        Text(
            "入力された地盤変位はその半分に満ちません。",
            "the case's ground displacement is under half of that.",
        )
        if any(given)
        else Text("このケースに地盤変位がありません。", "the case has no ground displacement.")
    )
    return Message(
        "ground-displacement-left-out",
        f'{boring} は液状化で Dcy = {size:.1f} cm 変位しますが、{lack.ja}ケースの地盤変位（ground_displacement）を "auto" にするか、'
        "値を入力してください。",
        f"Liquefaction moves {boring} by Dcy = {size:.1f} cm, but {lack.en} "
        'Give the case ground_displacement = "auto", or your own points.',
        boring=boring,
        displacement_cm=size,
        keys=("ground_displacement",),
    )


def _log_of(situation: Situation) -> str:
    """The boring as the project names it."""
    return situation.by_support(lambda analysis, support: analysis.foundation.logs[support.boring])


def why_it_may_settle(situation: Situation) -> Text | None:
    return _why_it_may_settle(situation.of_type, _log_of(situation), situation.ground)


def _swaying(situation: Situation) -> Text | None:
    boring = situation.support.boring
    try:
        motion = situation.by_case(lambda analysis, case: motion_of(analysis, boring, case))
    except CalculationError as error:
        return error.reason
    return _why_it_may_sway(situation.of_type, _log_of(situation), situation.ground, motion)


def _not_calculated(reason: Text | None) -> Sheet:
    assert reason is not None
    raise MissingData(reason)


GROUND_DISPLACEMENT = Check(
    "ground-displacement",
    Text("液状化による地盤変位", "Ground displacement"),
    lambda s: s.term == "ultimate" and _swaying(s) is not None,
    lambda s: _not_calculated(_swaying(s)),
    chapter=Chapter.EARTHQUAKE,
    method="liquefaction",
    remedies="case.ground_displacement",
    screen=Screen(
        Text(
            "Dcy が大きいのに地盤変位を与えていない終局時のケースがない。",
            "No ultimate case has more than a slight Dcy without a ground displacement of its own.",
        )
    ),
)

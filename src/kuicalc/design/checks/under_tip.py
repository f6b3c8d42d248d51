"""The ground that the tip stands in, and weaker ground below it."""

from contextlib import suppress

from kuicalc.core.errors import CalculationError, MissingData, NoSolution
from kuicalc.core.formula import Coefficient, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.pile_type import PileAnalysis
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks import ground, site
from kuicalc.design.checks.check import Check, Screen
from kuicalc.design.engine.scope import cached
from kuicalc.design.results.chapters import Chapter
from kuicalc.mechanics.axial import lower_layer
from kuicalc.mechanics.axial.resistance import Resistance
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.catalog.works import OURS
from kuicalc.mechanics.ground.profile import SAME_DEPTH_M
from kuicalc.mechanics.ground.site import Ground

LEAST_EXPLORED = Coefficient(
    "explored_below_tip",
    2,
    (0, 10),
    "",
    Text(
        "先端より下に必要な調査深さ（先端径の倍数）",
        "Depth that the log must reach below the tip, in tip diameters",
    ),
    OURS,
)


@cached
def bearing_if_any(of_type: PileAnalysis, soil: Ground, term: Term) -> Resistance | None:
    """The pile's bearing resistance, even beyond its method's limits. None where it cannot be worked out at all."""
    with suppress(CalculationError):
        return of_type.extrapolated(soil, term)
    return None


def _bearing_of(situation: Situation) -> Resistance | None:
    if situation.is_pulled:
        return None
    return bearing_if_any(situation.of_type, situation.ground, situation.term)


def _why_the_tip_is_held(situation: Situation) -> Text | None:
    if not (bearing := _bearing_of(situation)) or not bearing.seat:
        return None
    values = bearing.sheet.values
    why = bearing.seat.reason if "N_g" in values else None
    if {"q_up", "k_c"} <= values.keys() and bearing.tip_kn < values["α"] * values["N_p"] * values["A_p"]:
        in_clay = Message(
            "tip-limited-by-clay",
            f"粘性土の先端支持力度は {values['k_c']:g}cu 以下とします。",
            f"In clay the tip takes at most {values['k_c']:g}cu.",
        )
        return why.then(in_clay) if why else in_clay
    return why


@cached
def on_lower_layer(of_type: PileAnalysis, soil: Ground, term: Term) -> tuple[Sheet, Text] | None:
    """The working for R_a on the weaker ground under the tip, and which that is. None if there is none."""
    pile, bearing = of_type.pile, of_type.extrapolated(soil, term)
    if weaker := lower_layer.weaker_ground(pile, soil, bearing, pile.reach_m(of_type.sheet())):
        return lower_layer.enter_bearing(weaker, pile.tip_depth_m)
    return None


def allowable_push_kn(of_type: PileAnalysis, soil: Ground, term: Term) -> float:
    """What one pile may carry, with any weaker ground under its tip."""
    lower = on_lower_layer(of_type, soil, term)
    return (lower[0] if lower else of_type.extrapolated(soil, term).sheet)["R_a"]


@cached
def _doubt(of_type: PileAnalysis, soil: Ground) -> Text | None:
    """What the spread of the tip's load cannot tell: ground that was not explored, or a crust that will sink."""
    pile, profile = of_type.pile, soil.profile
    needed = pile.tip_depth_m + of_type.coefficients[LEAST_EXPLORED] * pile.tip_diameter_mm / 1e3
    if profile.explored_m < needed - SAME_DEPTH_M and not profile.layers[-1].is_rock:
        return Message(
            "log-ends-near-the-tip",
            f"地盤データが GL-{profile.explored_m:g} m で終わるため、先端の下に弱い層がないか分かりません。"
            f"GL-{needed:.2f} m 以深までのデータを入力してください。",
            f"The ground data end at {profile.explored_m:g} m, so weaker ground under the tip cannot be ruled out. "
            f"Give data down to {needed:.2f} m or more.",
            explored_m=profile.explored_m,
            needed_m=needed,
        )
    below = soil.liquefaction.displacement_cm(pile.tip_depth_m) if soil.liquefaction else 0.0
    if below > of_type.coefficients[site.SLIGHT_DISPLACEMENT]:
        return Message(
            "liquefies-under-the-tip",
            f"先端より下の地盤が液状化し（Dcy = {below:.1f} cm）、杭が地盤とともに沈下します。液状化層の下まで杭を延ばしてください。",
            f"Ground under the tip liquefies (Dcy = {below:.1f} cm), and the pile will sink with it. Take the pile down through it.",
            displacement_cm=below,
        )
    return None


@cached
def _has_lower_layer(of_type: PileAnalysis, soil: Ground, term: Term) -> bool:
    try:
        return bool(on_lower_layer(of_type, soil, term) or _doubt(of_type, soil))
    except NoSolution:  # which fails `ground-bearing`, if the pile has no bearing at all
        return bearing_if_any(of_type, soil, term) is not None
    except CalculationError:
        return True


def _why_it_is_weaker(situation: Situation) -> Text | None:
    with suppress(CalculationError):
        if found := on_lower_layer(*_where(situation)):
            return found[1]
    return None


def _where(situation: Situation) -> tuple[PileAnalysis, Ground, Term]:
    return situation.of_type, situation.ground, situation.term


def _lower_layer(situation: Situation) -> Sheet:
    sheet = None
    if found := on_lower_layer(*_where(situation)):
        sheet = situation.enter_axial(found[0].branch())
        sheet.compare("N", "R_a", "kN", Text("押込み力", "The push"))
    # A failure comes first, as a doubt can be accepted.
    if (doubt := _doubt(*_where(situation)[:2])) and (sheet is None or sheet.ratio <= 1):
        raise MissingData(doubt)
    assert sheet is not None
    return ground.unless_in_doubt(situation.resistance, sheet)


BEARING_LAYER = Check(
    "bearing-layer",
    Text("支持層への根入れ", "Bearing layer"),
    lambda s: _why_the_tip_is_held(s) is not None,
    ground.BEARING.work,
    Text(
        "支持層に杭径以上根入れするまで杭を延ばすか、杭を増やしてください。",
        "Take the pile at least a diameter into a bearing layer, or use more piles.",
    ),
    chapter=Chapter.BEARING,
    method="bearing",
    remedies="pile.tip_depth_m row.count boring.layers",
    why=_why_the_tip_is_held,
    screen=Screen(
        Text(
            "どの先端も、その N 値を与える地盤に必要な長さだけ根入れされている。",
            "Each tip is well inside the ground that gives it its N.",
        ),
        ground.BEARING.name,
    ),
)
LOWER_LAYER = Check(
    "lower-layer",
    Text("支持層下部の弱層", "Weaker ground under the tip"),
    lambda s: not s.is_pulled and _has_lower_layer(*_where(s)),
    _lower_layer,
    Text(
        "弱い層を貫いて下の支持層まで杭を延ばすか、先端の下に残る支持層を厚くする、または杭を増やしてください。",
        "Take the pile through the weaker ground, leave more of the bearing layer under the tip, or use more piles.",
    ),
    chapter=Chapter.BEARING,
    method="bearing",
    remedies="pile.tip_depth_m row.count boring.layers",
    by_ground=True,
    why=_why_it_is_weaker,
    screen=Screen(
        Text(
            "先端の荷重が及ぶ深さまでの地盤データに、より弱い層がない。",
            "The data show no weaker ground in the depth that a tip loads.",
        ),
        ground.BEARING.name,
    ),
)

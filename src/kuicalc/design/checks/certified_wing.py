"""A wing that is not calculated: the load that can reach it, against what its certificate gives."""

from kuicalc.core.errors import MissingData
from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.checks.drag import at_the_tip
from kuicalc.design.checks.ground import unless_in_doubt
from kuicalc.mechanics.axial.methods.certificate import PileByCertificate
from kuicalc.mechanics.axial.methods.certified import CertifiedPile
from kuicalc.mechanics.body.certified import WAS_GIVEN
from kuicalc.mechanics.catalog.terms import BEARING_SAFETY, TERM_NAMES, Term, safety_name
from kuicalc.mechanics.catalog.works import OURS

LOAD = Text("翼が負担する先端抵抗", "Tip resistance that the wing must carry")
CARRIED_LOAD = Formula("P = min(R_p / S_g, abs(N))", "kN", LOAD, OURS)
# An allowable load does not say how much of it the shaft takes.
WHOLE_LOAD = Formula("P = abs(N)", "kN", LOAD, OURS)
_CAPACITY = Text("翼の耐力", "Capacity of the wing")
# For a term that the certificate leaves out. A plate's plastic moment is 1.5 times that at which it yields.
LONG_FROM_SHORT = Formula("P_a = P_s / 2", "kN", _CAPACITY, OURS)
SHORT_FROM_LONG = Formula("P_s = 1.5 * P_l", "kN", _CAPACITY.aside(TERM_NAMES["short"]), OURS)
CERTIFIED: dict[Term, Formula] = {
    "long": Formula("P_a = P_l", "kN", _CAPACITY, OURS),
    "short": Formula("P_a = P_s", "kN", _CAPACITY, OURS),
    "ultimate": Formula("P_a = 1.5 * P_s", "kN", _CAPACITY, OURS),
}
_NOT_GIVEN = Message(
    "wing-capacity-not-given",
    "翼の耐力がありません。認定の係数に長期と短期の値（wing_long_kn、wing_short_kn）を入力してください。",
    "The wing's capacity is not given. Give the certificate's wing_long_kn and wing_short_kn.",
    keys=("wing_long_kn", "wing_short_kn"),
)
_BEYOND_THE_GIVEN_PUSH = Text(
    "負の摩擦力を含めると、入力された支持力を超える力が翼に達します。",
    "With the drag, more reaches the wing than the given push covers.",
)


def _is_given(situation: Situation) -> bool:
    """Whether the pile has an allowable load for the way in which it is loaded."""
    pile = situation.pile
    return isinstance(pile, CertifiedPile) and pile.certificate.gives(
        "pull" if situation.is_pulled else "push"
    )


def _compare(sheet: Sheet, term: Term, long: float | None, short: float | None) -> Sheet:
    if long and (term == "long" or not short):
        sheet.given("P_l", long, "kN", _CAPACITY.aside(TERM_NAMES["long"]))
    else:
        sheet.given("P_s", short or 0.0, "kN", SHORT_FROM_LONG.name)
    if term != "long" and not short:
        sheet.calculate(SHORT_FROM_LONG)
    sheet.calculate(LONG_FROM_SHORT if term == "long" and not long else CERTIFIED[term])
    sheet.compare("P", "P_a", "kN", LOAD)
    return sheet


def _is_dragged_beyond_the_given_push(situation: Situation, pile: CertifiedPile) -> bool:
    sheet, given = at_the_tip(situation), pile.certificate
    return sheet is not None and _compare(sheet, "short", given.push_long_kn, given.push_short_kn).ratio > 1


def arises(situation: Situation) -> bool:
    """Whether there is such a wing to check. With no capacity of its own, it is covered by a given load, up to that load."""
    pile = situation.pile
    if isinstance(pile, PileByCertificate) and pile.has_certified_wing:
        return True
    if not isinstance(pile, CertifiedPile):
        return False
    if not (pile.has_wing or (pile.base_diameter_mm and pile.built_as == "screwed")):
        return False
    return not _is_given(situation) or _is_dragged_beyond_the_given_push(situation, pile)


def compared(situation: Situation) -> Sheet:
    pile, term, sheet = situation.pile, situation.term, situation.enter_axial(situation.sheet())
    assert isinstance(pile, PileByCertificate)
    is_given = _is_given(situation)
    if not pile.has_certified_wing:
        raise MissingData(_BEYOND_THE_GIVEN_PUSH.then(_NOT_GIVEN) if is_given else _NOT_GIVEN)
    if not is_given:
        sheet.given("R_p", situation.resistance.tip_kn, "kN", Text("極限先端抵抗", "Ultimate tip resistance"))
        sheet.given("S_g", BEARING_SAFETY[term], "", Text("地盤の", "Ground: ") + safety_name(term))
    sheet.calculate(WHOLE_LOAD if is_given else CARRIED_LOAD)
    capacities = pile.certificate.wing_long_kn, pile.certificate.wing_short_kn
    _compare(sheet, term, *capacities)
    if (dragged := at_the_tip(situation)) and _compare(dragged, "short", *capacities).ratio > sheet.ratio:
        sheet = dragged
    sheet.estimate(Text("翼の耐力は、", "The wing's capacity ") + WAS_GIVEN)
    return sheet if is_given else unless_in_doubt(situation.resistance, sheet)

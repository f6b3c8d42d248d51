"""Allowable loads that a certificate gives. They are taken as they are, if the ground could hold them at all."""

from kuicalc.core.errors import MissingData, OutOfScope
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.axial.friction import Limits, Share, shaft_friction
from kuicalc.mechanics.axial.methods import general
from kuicalc.mechanics.axial.methods.certified import CertifiedPile
from kuicalc.mechanics.axial.resistance import Resistance, begin
from kuicalc.mechanics.axial.scope import stated_limit
from kuicalc.mechanics.axial.weight import buoyant_weight
from kuicalc.mechanics.body.certified import WAS_GIVEN
from kuicalc.mechanics.catalog.terms import BEARING_SAFETY, TERM_NAMES, Term, safety_name
from kuicalc.mechanics.catalog.works import NOTIFICATION, OURS
from kuicalc.mechanics.ground.site import Ground

MOST_ALPHA = Coefficient(
    "given_alpha_max",
    400,
    (100, 1000),
    "",
    Text("入力された支持力の照査に用いる α の上限", "Highest α by which a given load is screened"),
    OURS,
)
MOST_FRICTION = Coefficient(
    "given_friction_max",
    3,
    (1, 10),
    "",
    Text(
        "入力された支持力の照査に用いる、告示の周面摩擦に対する倍率の上限",
        "Highest multiple of the notification's friction, for the same",
    ),
    OURS,
)
_MOST = Text("この地盤でありうる最大の極限抵抗", "Most that any method could get from this ground")
TIP_AREA = Formula("A_t = π * D_t**2 / 4", "m²", Text("先端の円の面積", "Area of the tip's circle"), OURS)
MOST_PUSH = Formula("R_max = α_max * N_p * A_t + k_f * R_f0", "kN", _MOST, OURS)
MOST_PULL = Formula("R_max = α_max / 3 * N_p * (A_t - A_s) + k_f * R_f0 + S_f * W_p", "kN", _MOST, OURS)
SCALED = Formula(
    "R_a = R_a0 * S_0 / S_f",
    "kN",
    Text("安全率の比で換算した支持力", "Capacity, scaled by the safety factors"),
    NOTIFICATION,
)
IMPLIED = Formula(
    "R_u = S_f * R_a", "kN", Text("入力値に対応する極限抵抗", "Ultimate resistance that it implies"), OURS
)
FRICTION_SHARE = Formula(
    "R_f = R_f0 * min(1, R_u / (200 * N_p * A_t + R_f0))",
    "kN",
    Text("そのうち周面摩擦とみなす分", "Part of it that is taken as friction"),
    OURS,
)
TIP_SHARE = Formula(
    "R_p = R_u - R_f",
    "kN",
    Text("そのうち先端支持力とみなす分", "Part of it that is taken as the tip's"),
    OURS,
)


def _last_given(loads: list[float | None], term: Term) -> tuple[Term, float] | None:
    """The load of this term, or else of the nearest milder one."""
    given = [(own, load) for own, load in zip(TERM_NAMES, loads, strict=True) if load is not None]
    return next(
        ((own, load) for own, load in given[::-1] if BEARING_SAFETY[own] >= BEARING_SAFETY[term]), None
    )


def _require_firm_shaft(sheet: Sheet, pile: CertifiedPile, ground: Ground) -> None:
    lost_to_m = ground.liquefied_to_m(pile.reach_m(sheet))
    if lost_to_m > pile.head_depth_m and not pile.certificate.allows_for_liquefaction:
        raise MissingData(
            Message(
                "given-load-in-liquefaction",
                f"GL-{lost_to_m:.2f} m まで液状化するため、入力された許容値がその上の摩擦を含むと危険側です。"
                "含まないことを確認し、認定の係数で液状化を考慮済み（allows_for_liquefaction = true）としてください。",
                f"The ground liquefies down to {lost_to_m:.2f} m, and the given load is unsafe if it counts friction above that. "
                "Confirm that it does not, and give the certificate allows_for_liquefaction = true.",
                keys=("allows_for_liquefaction",),
                depth_m=lost_to_m,
            )
        )


def _enter_ground(sheet: Sheet, pile: CertifiedPile, ground: Ground, term: Term) -> list[Share]:
    """Enter what bounds any method in this ground: the tip's circle, and the notification's friction R_f0."""
    with stated_limit(sheet):
        _require_firm_shaft(sheet, pile, ground)
    sheet.given(
        "D_t",
        pile.tip_diameter_mm / 1e3,
        "m",
        Text("先端（翼・根固め部）の径", "Diameter of the tip, wing or base"),
    )
    sheet.calculate(TIP_AREA)
    general.enter_friction_factors(sheet)
    zones = [(zone, general.PUSH) for zone in pile.zones(0.0, pile.tip_depth_m - pile.frictionless_m)]
    shares = shaft_friction(
        sheet, ground, zones, Limits(caps_each=True), general.ARTICLE_5, pile.reach_m(sheet)
    )
    sheet.given("R_f0", sheet["R_f"], "kN", Text("告示の式による周面摩擦力", "Friction by the notification"))
    sheet.coefficient("α_max", MOST_ALPHA)
    sheet.coefficient("k_f", MOST_FRICTION)
    sheet.given("S_f", BEARING_SAFETY[term], "", safety_name(term), NOTIFICATION)
    return shares


def _require_possible(sheet: Sheet, given_kn: float) -> None:
    if given_kn > (most := sheet["R_max"] / sheet["S_f"]):
        raise OutOfScope(
            Message(
                "given-load-implausible",
                f"入力された {given_kn:.0f} kN は、この地盤（先端 N 値 {sheet['N_p']:.0f}）でどの工法にも見込める上限 {most:.0f} "
                "kN を超えています。"
                "先端の深さ、wing_diameter_mm か base_diameter_mm、認定の適用条件を確認してください。",
                f"The given {given_kn:.0f} kN is more than any method could have in this ground, {most:.0f} kN with N = "
                f"{sheet['N_p']:.0f} at the tip. "
                "Check the tip's depth, wing_diameter_mm or base_diameter_mm, and the certificate's conditions.",
                keys=("wing_diameter_mm", "base_diameter_mm"),
                given_kn=given_kn,
                most_kn=most,
                tip_n=sheet["N_p"],
            )
        )


def enter_push(sheet: Sheet, pile: CertifiedPile, term: Term) -> float:
    """Enter R_a as the certificate gives it, whatever the ground."""
    found = _last_given(pile.certificate.loads_kn("push"), term)
    assert found is not None  # the model requires the long term's
    own, load = found
    sheet.estimate(Text("鉛直支持力は、", "The bearing ") + WAS_GIVEN)
    sheet.given(
        "R_a" if own == term else "R_a0",
        load,
        "kN",
        Text("認定の支持力", "Certified bearing").aside(TERM_NAMES[own]),
    )
    if own != term:
        sheet.given("S_0", BEARING_SAFETY[own], "", safety_name(own), NOTIFICATION)
        if "S_f" not in sheet.values:
            sheet.given("S_f", BEARING_SAFETY[term], "", safety_name(term), NOTIFICATION)
        sheet.calculate(SCALED)
    return sheet["R_a"]


def _given_pull(pile: CertifiedPile, term: Term) -> tuple[Term, float]:
    if (found := _last_given(pile.certificate.loads_kn("pull"), term)) is None:
        raise MissingData(
            Message(
                "uplift-not-given",
                f"{TERM_NAMES[term].ja}の引抜き抵抗がありません。認定の係数にその値（pull_{term}_kn）を入力してください。",
                f"There is no {TERM_NAMES[term].en} uplift. Give the certificate's pull_{term}_kn.",
                keys=(f"pull_{term}_kn",),
                term=term,
            )
        )
    return found


def enter_pull(sheet: Sheet, pile: CertifiedPile, term: Term) -> float:
    """Enter R_ta as the certificate gives it, whatever the ground."""
    found = _given_pull(pile, term)
    sheet.estimate(Text("引抜き抵抗は、", "The uplift resistance ") + WAS_GIVEN)
    return sheet.given(
        "R_ta", found[1], "kN", Text("認定の引抜き抵抗", "Certified uplift").aside(TERM_NAMES[found[0]])
    )


def bearing(sheet: Sheet, pile: CertifiedPile, ground: Ground, term: Term) -> Resistance:
    """The given push. Other checks need to know how it reaches the ground, so it is shared between tip and shaft."""
    begin(sheet, pile, ground, pile.method_name)
    seat = pile.seat(sheet, ground)
    pile.enter_tip_n(sheet, ground, pile.tip_window_m(sheet), seat)
    shares = _enter_ground(sheet, pile, ground, term)
    sheet.calculate(MOST_PUSH)
    load = enter_push(sheet, pile, term)
    with stated_limit(sheet):
        _require_possible(sheet, load)
    tip = sheet.calculate(IMPLIED, FRICTION_SHARE, TIP_SHARE)
    friction = [share._replace(force_kn=share.force_kn * sheet["R_f"] / sheet["R_f0"]) for share in shares]
    return Resistance(sheet, tip, friction, [], seat)


def uplift(sheet: Sheet, pile: CertifiedPile, ground: Ground, term: Term) -> Resistance:
    """The given pull, which is never scaled up, as it includes the pile's weight. It is all taken to act at the tip."""
    _given_pull(pile, term)  # that there is none comes before any doubt about the ground
    begin(sheet, pile, ground, pile.method_name)
    pile.enter_tip_n(sheet, ground, pile.pull_window_m)
    _enter_ground(sheet, pile, ground, term)
    sheet.given(
        "A_s",
        TIP_AREA(D_t=pile.segments[-1].diameter_mm / 1e3),
        "m²",
        Text("軸部の円の面積", "Area of the shaft's circle"),
    )
    buoyant_weight(sheet, pile, ground)
    sheet.calculate(MOST_PULL)
    load = enter_pull(sheet, pile, term)
    with stated_limit(sheet):
        _require_possible(sheet, load)
    return Resistance(sheet, sheet["S_f"] * load, [], [])

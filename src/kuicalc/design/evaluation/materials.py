"""The allowable stresses of the materials, from the formulas that the checks use."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial

from kuicalc.core.errors import CalculationError
from kuicalc.core.formula import Coefficients, Sheet
from kuicalc.core.text import Text, as_text
from kuicalc.design.foundation import Foundation
from kuicalc.design.input.plan import BAR_KEYS
from kuicalc.design.results.outcome import Material, Stresses
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.body.segment import BodyMaterial, Segment
from kuicalc.mechanics.cap import strength
from kuicalc.mechanics.catalog import bars, concrete, steel
from kuicalc.mechanics.catalog.terms import ALLOWABLE_TERMS, Term
from kuicalc.mechanics.tip import wing

# A material's grade, strength and stresses in one term.
_Reading = tuple[Text | str, float, Stresses]
_PIPE, _CONCRETE = Text("杭体の鋼管", "Pile's pipe"), Text("杭体のコンクリート", "Pile's concrete")
_OF_BODIES = {"pipe": _PIPE, "concrete": _CONCRETE}
_WING = Text("先端翼", "Wing")
_CAP, _BARS = Text("パイルキャップのコンクリート", "Cap's concrete"), Text("鉄筋", "Bars")


def materials(foundation: Foundation) -> dict[Material, tuple[str, ...]]:
    """Each material, with the pile types that have it."""
    found: dict[Material, dict[str, None]] = {}
    for name in dict.fromkeys(pile for pile, _ in foundation.placings):
        caps = {s.cap: foundation.footings[s.name] for s in foundation.supports if s.pile == name and s.cap}
        readers = [*_of_pile(foundation.piles[name])]
        for footing in caps.values():
            readers.append((_CAP, partial(_cap_concrete, footing.fc_mpa)))
            sets = (getattr(footing.cap, key) for key in BAR_KEYS)
            grade = footing.cap.bar_grade or "SD295"
            readers += [(_BARS, partial(_bars, grade, bars.Bars.named(one).size)) for one in sets if one]
        for part, read in readers:
            with suppress(CalculationError):  # the check that needs it says why
                # Each has its own coefficients, as those that no verdict uses are not listed.
                long, short = (
                    read(Sheet(Coefficients(foundation.coefficients)), term) for term in ALLOWABLE_TERMS
                )
                found.setdefault(Material(part, as_text(long[0]), long[1], long[2], short[2]), {})[name] = (
                    None
                )
    parts = [_PIPE, _CONCRETE, _WING, _CAP, _BARS]
    return {
        material: tuple(found[material]) for material in sorted(found, key=lambda one: parts.index(one.part))
    }


def _of_pile(pile: Pile) -> Iterator[tuple[Text, Callable[[Sheet, Term], _Reading]]]:
    for segment in pile.segments:
        if segment.certified:  # its maker gives capacities, and no stresses
            continue
        for material in segment.materials:
            yield _OF_BODIES[material], partial(_body, segment, material, pile.corrosion_mm)
        if cage := segment.cage:
            yield _BARS, partial(_bars, cage.bar_grade, cage.ring.bars.size)
    if isinstance(pile, ScrewPile):
        yield _WING, partial(_wing, pile.wing)
    head = pile.joint_head
    yield _CAP, partial(_cap_concrete, head.fc_mpa)
    if head.bar_grade and head.rings:
        yield _BARS, partial(_bars, head.bar_grade, max(ring.bars.size for ring in head.rings))


def _body(
    segment: Segment, material: BodyMaterial, corrosion_mm: float, sheet: Sheet, term: Term
) -> _Reading:
    """The limits that the segment's own checks enter under a token load."""
    segment.enter_section(sheet, corrosion_mm)
    sheet.values |= {"N": 1.0, "M": 1.0, "Q": 1.0}
    segment.compare_stress(sheet, term)
    segment.compare_shear(sheet, term)
    found = segment.allowable_stresses(sheet, material)
    return found.grade, found.strength_mpa, found[2:]


def _wing(plate: wing.Wing, sheet: Sheet, term: Term) -> _Reading:
    plate.enter_plate(sheet, term)
    sheet.values |= {"σ_r": 1.0, "σ_VM": 1.0}
    plate.compare_bending(sheet, term)
    return (
        f"{plate.grade} t{plate.thickness_mm:g}",
        sheet["F"],
        (sheet["f_b"], sheet["f_b"], sheet.calculate(steel.SHEAR_LIMIT)),
    )


def _cap_concrete(fc_mpa: float, sheet: Sheet, term: Term) -> _Reading:
    strength.enter_section(sheet, 1.0, 0.0, fc_mpa, term)
    concrete.enter_concrete_limit(sheet, term)
    return f"Fc{fc_mpa:g}", fc_mpa, (sheet["f_c"], None, sheet["f_s"])


def _bars(grade: bars.BarGrade, size: int, sheet: Sheet, term: Term) -> _Reading:
    concrete.enter_bar_limit(sheet, "f_t", grade, size, term)
    return f"{grade} D{size}", bars.yield_mpa(grade), (sheet["f_t"], sheet["f_t"], None)

"""What can be made, carried and driven: the sizes in stock, and the customs that no check enforces."""

import math
from collections.abc import Iterable, Iterator

from kuicalc.core.formula import Sheet
from kuicalc.core.text import Text
from kuicalc.design.foundation.splices import LONGEST_PIECE_M, SHORTEST_PIECE_M, carried_m
from kuicalc.mechanics.axial.methods.cast_in_place import BELLED_SPACING
from kuicalc.mechanics.axial.methods.screw import ScrewPile
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.catalog import steel
from kuicalc.mechanics.catalog.bars import AREAS_MM2, Hoops, bars_area_mm2
from kuicalc.mechanics.head.anchorage import CUSTOMARY_ANCHORAGE, CUSTOMARY_EDGE
from kuicalc.mechanics.tip.bending import THIN_PLATE_SPAN

HARD_N = 50
COVER_MM, CAST_COVER_MM, CAST_EDGE_MM = 70, 100, 200
WALLS_MM = (6, 9, 12, 14, 16, 19, 22, 25)
TUBE_WALLS_MM = (*WALLS_MM, 28, 32, 36, 40)
PLATES_MM = (9, 12, 16, 19, 22, 25, 28, 32, 36, 40, 45, 50, 55, 60)
CAST_DIAMETERS_MM = tuple(range(800, 3001, 100))
WIDEST_BELL_MM, WIDEST_BELL_RATIO = 4100, 2.0
HOOPS = (
    *(f"D13@{pitch}" for pitch in (300, 250, 200, 150, 125, 100)),
    "D16@125",
    "D16@100",
    "D19@100",
    "D22@100",
)
# A wing is at most so many times as thick as its tube, and two walls that are welded on site differ by at most so much.
WING_OVER_WALL, WALL_STEP_MM = 3, 7
# Room for a welder's hand between the head's bars, and for concrete to flow between those of a cage.
_WELDED_PITCH_MM, _CAGE_GAP_MM, _WIDEST_PITCH_MM = 100, 100, 400
_SPACING = 2.5


def steps(low: float, high: float, step: float, through: float = 0.0) -> list[float]:
    """The values from `low` to `high` that are whole steps from `through`."""
    first, last = math.ceil((low - through) / step - 1e-9), math.floor((high - through) / step + 1e-9)
    return [round(through + index * step, 6) for index in range(first, last + 1)]


def up_to(value: float, step: float) -> float:
    return math.ceil(value / step - 1e-9) * step


def pieces_m(length_m: float) -> list[float]:
    """A length cut into the fewest pieces that a lorry can carry, as equal as whole metres allow."""
    count = math.ceil(length_m / LONGEST_PIECE_M - 1e-9)
    each, extra = divmod(math.floor(length_m + 1e-9), count)
    pieces = [float(each + (place < extra)) for place in range(count)]
    pieces[-1] = round(length_m - sum(pieces[:-1]), 6)
    return pieces


def most_diameters_long(pile: Pile) -> float:
    """How slender a pile may be and still be put down straight."""
    return 60 if pile.is_cast_in_place else 130 if pile.segments[-1].bare_pipe else 110


def most_hard_ground_m(pile: Pile) -> float:
    """How much ground with an N of `HARD_N` or more a pile can be taken through."""
    return {"driven": 3.0, "screwed": 3.0, "cast-in-place": 10.0}.get(pile.built_as, 5.0)


def thinnest_wall_mm(pile: Pile, diameter_mm: float) -> float:
    """A pipe that is hammered or twisted needs a thicker wall than one that is lowered into a hole."""
    return max(6, diameter_mm / (80 if pile.built_as in ("driven", "screwed") else 100))


def thickest_wing_mm(wing_mm: float, diameter_mm: float) -> float:
    """The thickest wing that is still a thin plate."""
    return (wing_mm - diameter_mm) / 2 / THIN_PLATE_SPAN


def node_mm(diameter_mm: float) -> float:
    return diameter_mm + (150 if diameter_mm <= 500 else 200)


def pipe_diameters_mm(own_mm: float) -> list[float]:
    """Stock pipes come in round and in inch sizes, nearly alike. These are of the same series as this one."""
    is_round = own_mm % 100 == 0
    return [size for size in steel.STOCK_WALLS_MM if size < 400 or (size % 100 == 0) == is_round]


def least_spacing_mm(pile: Pile, shaft_mm: float, widest_mm: float) -> float:
    if pile.is_cast_in_place:
        return up_to(BELLED_SPACING(D=shaft_mm, D_t=widest_mm), 50)
    sheet = Sheet()
    sheet.values |= {"D": shaft_mm, "D_t": widest_mm}
    return up_to(max(pile.least_spacing_mm(sheet), _SPACING * shaft_mm, widest_mm + 100), 50)


def least_cap_width_mm(pile: Pile, diameter_mm: float) -> float:
    if pile.is_cast_in_place:
        return diameter_mm + 2 * CAST_EDGE_MM
    return max(2 * CUSTOMARY_EDGE * diameter_mm, diameter_mm + min(diameter_mm, 2 * CAST_EDGE_MM))


def anchorage_mm(bar_size: int) -> float:
    return CUSTOMARY_ANCHORAGE * bar_size


def hoops_area_mm2_mm(name: str) -> float:
    """The area of one leg of the hoops, for each millimetre of the pile."""
    return AREAS_MM2[(hoops := Hoops.named(name)).size] / hoops.spacing_mm


def bars_round(circle_mm: float, size: int, is_cage: bool) -> list[str]:
    """Each even number of these bars that stands on a circle with room to work."""
    pitch = size + _CAGE_GAP_MM if is_cage else _WELDED_PITCH_MM
    round_mm = math.pi * circle_mm
    counts = steps(max(6, round_mm / _WIDEST_PITCH_MM), max(6, round_mm / pitch), 2)
    return [f"{count:.0f}-D{size}" for count in counts]


def ladder(by_size: Iterable[list[str]]) -> list[str]:
    """Sets of bars in rising area. Thicker bars need a deeper cap, so they come only where thinner ones run out."""
    rungs: list[str] = []
    for names in by_size:
        reached = bars_area_mm2(rungs[-1]) if rungs else 0.0
        rungs += [name for name in names if bars_area_mm2(name) > 1.02 * reached]
    return rungs


def departures(pile: Pile) -> Iterator[Text]:
    """Where a pile goes against custom, as it can where the user has fixed or listed a choice."""
    if odd := [m for m in carried_m(pile) if not SHORTEST_PIECE_M <= m <= LONGEST_PIECE_M or m % 1]:
        lengths, usual = ", ".join(f"{m:g}" for m in odd), (SHORTEST_PIECE_M, LONGEST_PIECE_M)
        yield Text(
            f"長さ {lengths} m の杭体は、製作・運搬できる通常の長さ（{usual[0]}～{usual[1]} m、1 m 刻み）ではありません。",
            f"A piece of {lengths} m is not one of the usual lengths, {usual[0]} to {usual[1]} m in whole metres.",
        )
    if (slenderness := 1e3 * pile.length_m / pile.segments[0].diameter_mm) > (
        most := most_diameters_long(pile)
    ):
        yield Text(
            f"杭長が杭径の {slenderness:.0f} 倍で、施工できる目安の {most:g} 倍を超えます。",
            f"The pile is {slenderness:.0f} diameters long, over the {most:g} that are usual.",
        )
    if isinstance(pile, ScrewPile) and not pile.has_certified_wing:
        wing, wall = pile.wing.thickness_mm, pile.segments[-1].wall
        if wing > WING_OVER_WALL * wall:
            yield Text(
                f"厚さ {wing:g} mm の翼は、取り付く鋼管の板厚 {wall:g} mm の {WING_OVER_WALL} 倍を超えます。",
                f"The {wing:g} mm wing is over {WING_OVER_WALL} times as thick as the {wall:g} mm wall that it is welded to.",
            )

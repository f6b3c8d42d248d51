"""A solid circle of concrete with circles of bars, and its working stresses once it has cracked."""

from typing import NamedTuple

from kuicalc.core.formula import Sheet
from kuicalc.core.formula.batch import largest
from kuicalc.core.formula.sheet import Value
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.bars import Bars
from kuicalc.mechanics.catalog.works import ALLOWABLE_STRESS
from kuicalc.mechanics.section import states
from kuicalc.mechanics.section.parts import BarCircle, Law, Ring, Section


class BarRing(NamedTuple):
    bars: Bars
    circle_mm: float


def circle_section(diameter_mm: float, rings: tuple[BarRing, ...], concrete: Law, steel: Law) -> Section:
    """Concrete on its gross area, and the bars."""
    bar_circles = (BarCircle.of(bars.number, circle, bars.area_mm2, steel) for bars, circle in rings)
    return (Ring(diameter_mm, 0.0, concrete), *bar_circles)


def enter_cracked(sheet: Sheet, diameter_mm: float, rings: tuple[BarRing, ...]) -> None:
    """From the sheet's N, M and modular ratio n, enter σ_c at the edge and the bars' extremes σ_t and σ_rc."""
    radius, modular_ratio = diameter_mm / 2, sheet["n"]
    # With a concrete modulus of one, a strain reads as a concrete stress. The laws are linear at the probe's size.
    section = circle_section(
        2 * radius, rings, Law.concrete(1.0, 1.0), Law.steel(modular_ratio, modular_ratio)
    )
    state = states.under_load(section, sheet["N"] * 1e3, sheet["M"] * 1e6, radius)
    bar_y = rings[0].circle_mm / 2
    sheet.solved(
        Text(
            "コンクリートの引張を無視した弾性断面で、N と M に釣り合うひずみ分布を求める。",
            "Find the plane of strain that balances N and M on the elastic section, with no tension in the concrete.",
        ),
        ALLOWABLE_STRESS,
        Value(
            "σ_c",
            largest((0.0, state.strain_at(radius))),
            "N/mm²",
            Text("コンクリートの圧縮縁応力度", "Concrete stress at the edge"),
        ),
        Value(
            "σ_t",
            -modular_ratio * state.strain_at(-bar_y),
            "N/mm²",
            Text("引張側鉄筋の応力度（引張が正）", "Stress in the far bar, tension positive"),
        ),
        Value(
            "σ_rc",
            modular_ratio * state.strain_at(bar_y),
            "N/mm²",
            Text("圧縮側鉄筋の応力度（圧縮が正）", "Stress in the near bar, compression positive"),
        ),
    )


def compare_bar_stresses(sheet: Sheet) -> None:
    """Set the bars' stresses against the sheet's f_t."""
    if sheet["σ_t"] > 0:
        sheet.compare("σ_t", "f_t", "N/mm²", Text("鉄筋の引張", "Bars in tension"))
    if sheet["σ_rc"] > 0:
        sheet.compare("σ_rc", "f_t", "N/mm²", Text("鉄筋の圧縮", "Bars in compression"))

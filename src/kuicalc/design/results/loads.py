"""The loads as they were built up, and the forces that they give each support."""

from typing import NamedTuple

from kuicalc.core.formula import Sheet
from kuicalc.design.results.finding import Finding
from kuicalc.mechanics.ground.profile import Array


class CaseLoads(NamedTuple):
    """One case. `shear_kn` is on all piles together, and `sheet` has its working if it is not the case's own.

    Liquefaction is judged at `acceleration_m_s2`, even in a case whose ground is not shaken.
    """

    shear_kn: float
    sheet: Sheet | None
    acceleration_m_s2: float
    is_shaken: bool


class SupportForces(NamedTuple):
    """One case, with an entry for each support. `total_kn` is on its piles, of which the beams have `added_kn`.

    The moments are vectors in plan, `standing_knm` from its column and `returned_knm` from its heads.
    Where the lateral analysis has failed they are not `is_whole`, and are the columns' alone.
    """

    total_kn: Array
    added_kn: Array
    standing_knm: Array
    returned_knm: Array
    is_whole: bool


class OffsetChange(NamedTuple):
    """What measured offsets do to one support: the largest change of any pile's force, and of any beam's moment there."""

    before: Finding
    after: Finding
    pile_kn: float
    beam_knm: float

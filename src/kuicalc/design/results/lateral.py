"""How the piles respond to each case's shear, and the springs that they were solved on."""

from dataclasses import dataclass
from typing import NamedTuple

from kuicalc.core.formula import Sheet
from kuicalc.core.frozen import FrozenRecord, Lazy
from kuicalc.core.text import texts_from
from kuicalc.mechanics.catalog.terms import Term
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Array
from kuicalc.mechanics.lateral.beam import Deflection
from kuicalc.mechanics.lateral.soil import Position

SAMPLES_MM = (1, 10, 100)
PUSHOVER_ENDS = texts_from("""
falling | P-Δ 効果で耐力が最大値の 80% に低下 | P-Δ brings the load down to 80% of its peak
level | 崩壊機構を形成 | a mechanism forms
displacement | 変位が上限（max_displacement_mm）に到達 | the displacement reaches max_displacement_mm
unstable | 杭が座屈して不安定 | a pile buckles
unconverged | 解析が収束せず中断 | the analysis does not converge
""")


class Bed(NamedTuple):
    """What one set of springs depends on. The ground liquefies at `acceleration_m_s2`, and softens only if it `is_shaken`."""

    pile: str
    boring: str
    acceleration_m_s2: float
    is_shaken: bool
    position: Position
    is_ultimate: bool


class HeadResponse(NamedTuple):
    """Magnitudes for one pile of a support. `shear_kn` is the mean, so that shears add up; the next three are the largest.

    The rest are of the pile whose head bends most, but for `deflections`, which has each that differs.
    A head on the joint's spring has `joint_knm_rad`. `joint_rad` is the largest rotation that a pushover gave a joint.
    """

    support: str
    case: str
    pile: str
    boring: str
    term: Term
    piles: int
    shear_kn: float
    max_shear_kn: float
    head_displacement_mm: float
    head_moment_knm: float
    fixity: float
    axial_kn: float
    joint_knm_rad: float | None
    joint_rad: float | None
    bed: Bed
    deflections: tuple[Deflection, ...]


def most_bent(responses: list[HeadResponse]) -> HeadResponse:
    """The response with the largest head moment in allowable-stress design, or at ultimate if there is no other."""
    return max(responses, key=lambda r: (r.term != "ultimate", r.head_moment_knm))


class Characteristics(NamedTuple):
    """`kh_kn_m3` is the mean of kh0, less what liquefies, over 1/β below the head. It is zero where no ground holds the pile.

    `peak_knm` is the largest moment in the ground, at `peak_depth_m`. Forces are of the pile whose head bends most.
    """

    width_m: float
    bending_knm2: float
    kh_kn_m3: float
    beta_per_m: float
    shear_kn: float
    peak_knm: float
    peak_depth_m: float


class LateralCase(NamedTuple):
    """One case with a shear. `carried_kn` is what the solved piles' shears add up to.

    `softened` has each kh/kh0, in rising order, where the head's displacement sets it.
    """

    has_p_delta: bool
    carried_kn: float | None
    softened: tuple[float, ...]


class SpringLayer(NamedTuple):
    """A part of one slice beside a pile. `sheet` ends at its middle, and `factors` span what liquefaction leaves of it."""

    layer: Layer
    top_m: float
    bottom_m: float
    sheet: Sheet
    factors: tuple[float, float]


class SpringNode(NamedTuple):
    """One node's spring, for the length from `top_m` to `bottom_m`. `forces_kn` are those at `SAMPLES_MM`."""

    depth_m: float
    top_m: float
    bottom_m: float
    stiffness_kn_m: float
    limit_kn: float | None
    forces_kn: tuple[float, ...]


class SpringSet(FrozenRecord):
    """The springs of one bed, and the cases that were solved on them."""

    cases: tuple[str, ...]
    layers: Lazy[tuple[SpringLayer, ...]] = Lazy()
    nodes: Lazy[tuple[SpringNode, ...]] = Lazy()


@dataclass(frozen=True, eq=False)
class GroundMotion:
    """The ground's displacement with depth, along the shear. `liquefied_mm` is the part of it that is Dcy.

    `sheet` has the working of one that was not typed.
    """

    depth_m: Array
    displacement_mm: Array
    liquefied_mm: Array
    sheet: Sheet | None = None

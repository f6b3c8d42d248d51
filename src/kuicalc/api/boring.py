"""Read a boring log."""

from dataclasses import asdict, dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from kuicalc.api.records import notebook_tables
from kuicalc.core.text import Language

if TYPE_CHECKING:
    from kuicalc.files.borings.log import BoringLog


@dataclass(frozen=True, kw_only=True)
class BoringLayer:
    """One stratum, with the means of its tests. A value that was not measured is None.

    `soil` is sand, gravel, clay, rock, fill or unknown. Peat is a clay that `is_peat`.
    """

    bottom_m: float
    name: str
    soil: str
    n: float | None
    qu_kpa: float | None
    fines_percent: float | None
    unit_weight_kn_m3: float | None
    is_peat: bool = False
    cc: float | None = None
    void_ratio: float | None = None
    pc_kpa: float | None = None


@dataclass(frozen=True, kw_only=True)
class PenetrationTest:
    """One standard penetration test. `depth_m` is where the drive starts."""

    depth_m: float
    blows: float
    penetration_mm: float | None
    n: float


@dataclass(frozen=True, kw_only=True)
class BoringLiquefaction:
    """A log's liquefaction at one surface acceleration. Unless it `is_complete`, some ground has no N to judge by."""

    acceleration_m_s2: float
    pl: float
    dcy_cm: float
    is_complete: bool


@dataclass(frozen=True, kw_only=True)
class Boring:
    """A log as read. `soil_tests` is the file whose samples were used, if any."""

    file: str
    name: str
    water_depth_m: float | None
    layers: tuple[BoringLayer, ...]
    spt: tuple[PenetrationTest, ...]
    soil_tests: str | None
    warnings: tuple[str, ...]
    liquefaction: tuple[BoringLiquefaction, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """What `kuicalc boring --json` prints."""
        return {
            key: list(value) if isinstance(value, tuple) else value for key, value in asdict(self).items()
        }

    def _repr_html_(self) -> str:
        return notebook_tables(self.to_dict())


def read_boring(
    file: str | PathLike[str], *, soil_tests: str | PathLike[str] | None = None, language: Language = "en"
) -> Boring:
    """Read a boring XML file. Without `soil_tests`, a list beside it is used if it names this hole.

    Raises `InputError` if a file cannot be read.
    """
    from kuicalc.files.borings.delivery import read_alone
    from kuicalc.files.reader import Files

    return boring_of(
        str(file), read_alone(Files(), Path(file), Path(soil_tests) if soil_tests else None), language
    )


def boring_of(file: str, log: "BoringLog", language: Language) -> Boring:
    from kuicalc.mechanics.ground.liquefaction import at_usual_accelerations

    profile = log.profile
    return Boring(
        file=file,
        name=log.name,
        water_depth_m=profile.water_depth_m,
        layers=tuple(
            BoringLayer(
                bottom_m=layer.bottom_m,
                name=layer.name,
                soil="clay" if layer.soil == "peat" else layer.soil,
                n=layer.n,
                qu_kpa=layer.qu_kpa,
                fines_percent=layer.fines_percent,
                unit_weight_kn_m3=layer.unit_weight_kn_m3,
                is_peat=layer.soil == "peat",
                cc=layer.cc,
                void_ratio=layer.void_ratio,
                pc_kpa=layer.pc_kpa,
            )
            for layer in profile.layers
        ),
        spt=tuple(PenetrationTest(**asdict(test)) for test in profile.tests),
        soil_tests=str(log.soil_tests) if log.soil_tests else None,
        warnings=tuple(warning[language] for warning in log.warnings),
        liquefaction=tuple(
            BoringLiquefaction(
                acceleration_m_s2=one.sheet["α_max"],
                pl=one.potential,
                dcy_cm=one.displacement_cm(),
                is_complete=not one.unjudged,
            )
            for one in at_usual_accelerations(profile)
        ),
    )

"""Design and check a building's piles from head to tip. The names here are the public library."""

from importlib import import_module
from typing import TYPE_CHECKING

from kuicalc.core.version import __version__

if TYPE_CHECKING:
    from kuicalc.api.boring import Boring, BoringLayer, BoringLiquefaction, PenetrationTest, read_boring
    from kuicalc.api.calculators import Calculation, calculate, filled_head, joint, push_in, wing
    from kuicalc.api.drawings import draw, write_st_bridge
    from kuicalc.api.fem import FemHeadResult, FemWingResult, fem_head, fem_wing
    from kuicalc.api.importing import (
        ImportedChange,
        ImportedPile,
        ImportedSupport,
        ImportResult,
        import_files,
    )
    from kuicalc.api.lab import CyclicResult, FitResult, LoadTestResult, lab_cyclic, lab_fit, lab_load_test
    from kuicalc.api.project import check, read_project
    from kuicalc.api.project_results import (
        CheckResult,
        LateralResult,
        Result,
        ScopeItem,
        TableReading,
    )
    from kuicalc.api.sizing import SizingAmounts, SizingChoice, SizingFailure, SizingResult, size
    from kuicalc.api.validation import PublishedFigure, ValidationResult, validate
    from kuicalc.api.vertical_results import (
        GroundDisplacementResult,
        LoadSettlementResult,
        NegativeFrictionResult,
    )
    from kuicalc.core.errors import CalculationError, Cancelled, InputError
    from kuicalc.design.results.rows import (
        BeamResult,
        CapacityResult,
        CapBarsResult,
        FloorResult,
        PileResult,
        PushoverEvent,
        PushoverResult,
        SettlementResult,
        UpliftResult,
    )

__all__ = [
    "BeamResult",
    "Boring",
    "BoringLayer",
    "BoringLiquefaction",
    "Calculation",
    "CalculationError",
    "Cancelled",
    "CapBarsResult",
    "CapacityResult",
    "CheckResult",
    "CyclicResult",
    "FemHeadResult",
    "FemWingResult",
    "FitResult",
    "FloorResult",
    "GroundDisplacementResult",
    "ImportResult",
    "ImportedChange",
    "ImportedPile",
    "ImportedSupport",
    "InputError",
    "LateralResult",
    "LoadSettlementResult",
    "LoadTestResult",
    "NegativeFrictionResult",
    "PenetrationTest",
    "PileResult",
    "PublishedFigure",
    "PushoverEvent",
    "PushoverResult",
    "Result",
    "ScopeItem",
    "SettlementResult",
    "SizingAmounts",
    "SizingChoice",
    "SizingFailure",
    "SizingResult",
    "TableReading",
    "UpliftResult",
    "ValidationResult",
    "__version__",
    "calculate",
    "check",
    "draw",
    "fem_head",
    "fem_wing",
    "filled_head",
    "import_files",
    "joint",
    "lab_cyclic",
    "lab_fit",
    "lab_load_test",
    "push_in",
    "read_boring",
    "read_project",
    "size",
    "validate",
    "wing",
    "write_st_bridge",
]
_HOMES = (
    "core.errors",
    "design.results.rows",
    *(
        f"api.{job}"
        for job in (
            "calculators",
            "boring",
            "vertical_results",
            "project_results",
            "project",
            "sizing",
            "fem",
            "lab",
            "validation",
            "importing",
            "drawings",
        )
    ),
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """A public name, loaded when it is first used, so that a short command pays for no other job."""
        for home in _HOMES if name in __all__ else ():
            if name in (names := vars(import_module(f"kuicalc.{home}"))):
                return globals().setdefault(name, names[name])
        raise AttributeError(f"module 'kuicalc' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__

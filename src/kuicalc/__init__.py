"""Design and check a building's piles from head to tip. The names here are the public library."""

from kuicalc.api.boring import Boring, BoringLayer, PenetrationTest, read_boring
from kuicalc.api.calculators import Calculation, calculate, filled_head, joint, push_in, wing
from kuicalc.api.project import (
    CheckResult,
    LateralResult,
    PushoverEvent,
    PushoverResult,
    Result,
    ScopeItem,
    TableReading,
    UpliftResult,
    check,
)
from kuicalc.core.errors import CalculationError, InputError
from kuicalc.core.version import __version__

__all__ = [
    "Boring",
    "BoringLayer",
    "Calculation",
    "CalculationError",
    "CheckResult",
    "InputError",
    "LateralResult",
    "PenetrationTest",
    "PushoverEvent",
    "PushoverResult",
    "Result",
    "ScopeItem",
    "TableReading",
    "UpliftResult",
    "__version__",
    "calculate",
    "check",
    "filled_head",
    "joint",
    "push_in",
    "read_boring",
    "wing",
]

"""Each method on its own. The names and units are those of `kuicalc calc`."""

from collections.abc import Iterator, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from kuicalc.api.records import given_only, notebook_tables
from kuicalc.core.errors import InputError, Problem
from kuicalc.core.text import Language, Message, Text

if TYPE_CHECKING:
    from kuicalc.api.view import View
    from kuicalc.design.calculators.calculator import Answer, Calculator

# A table's sheet, range and unit, and what begins the names of the options that give them.
TableChoice = tuple[str | None, str | None, str | None, str]


class Calculation(Mapping[str, float | None]):
    """A calculator's results, as `result.r_bt_kn` or `result["r_bt_kn"]`.

    A result that the inputs do not determine is None.
    """

    def __init__(self, calculator: "Calculator[Any]", answer: "Answer") -> None:
        self._calculator, self._answer = calculator, answer

    def __getitem__(self, key: str) -> float | None:
        return self._answer.outputs[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._answer.outputs)

    def __len__(self) -> int:
        return len(self._answer.outputs)

    def __getattr__(self, key: str) -> float | None:
        if key.startswith("_") or key not in self:
            raise AttributeError(key)
        return self[key]

    def __repr__(self) -> str:
        return f"Calculation({dict(self)})"

    def _repr_html_(self) -> str:
        return notebook_tables(self.to_dict())

    def working(self, language: Language = "en") -> str:
        """Every formula with its numbers and result, as text."""
        from kuicalc.document.formats.terminal import as_text

        return as_text(summary(self).blocks, language)

    def write_report(self, *files: str | PathLike[str], language: Language = "en") -> None:
        """Write the working as .pdf, .html or .xlsx, by each name's ending. Raises `InputError` if that fails."""
        from kuicalc.document.formats import require_targets, write_reports
        from kuicalc.reports.calculation_report import calculation_document

        targets = [Path(file) for file in files]
        require_targets(targets)
        write_reports(calculation_document(self._calculator, self._answer), targets, language)

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """What `kuicalc calc --json` prints: the results, any curves, `warnings` and `estimates`."""
        notes = self._answer.sheet.notes
        return {
            **self,
            **self._answer.curves,
            "warnings": [note[language] for note in notes("warning")],
            "estimates": [note[language] for note in notes("estimate")],
        }


def find_calculator(name: str) -> "Calculator[Any]":
    from kuicalc.core.schema.messages import suggestion
    from kuicalc.design import calculators

    if name not in calculators.NAMES:
        message = Message(
            "unknown-calculator",
            f"{name} という計算はありません。",
            f"There is no calculator named {name}.",
            key=name,
        )
        raise InputError([Problem(message.then(suggestion(name, calculators.NAMES)))])
    return calculators.calculator(name)


def titles() -> dict[str, Text]:
    from kuicalc.design import calculators

    return {name: calculators.calculator(name).title for name in calculators.NAMES}


def require_known(calculator: "Calculator[Any]", given: Mapping[str, object]) -> None:
    """Refuse keys that a calculator does not have. For a table this is said once, and not in every row's error."""
    from kuicalc.core.schema.messages import unknown_key

    if unknown := [key for key in given if key not in calculator.input_keys]:
        raise InputError(Problem(unknown_key(key, calculator.input_keys), key) for key in unknown)


def require_reports(targets: Sequence[Path], inputs: Sequence[Path] = ()) -> None:
    """Refuse the names of reports that could not be saved, before work begins."""
    from kuicalc.document.formats import require_targets

    require_targets(targets, inputs)


def usage(calculator: "Calculator[Any]") -> "View":
    from kuicalc.api.view import View
    from kuicalc.reports.calculation import key_help

    return View(key_help(calculator))


def summary(calculation: Calculation) -> "View":
    from kuicalc.api.view import View
    from kuicalc.reports.calculation import calculation_blocks

    return View(calculation_blocks(calculation._calculator, calculation._answer))


def calculate(name: str, /, **inputs: object) -> Calculation:
    """Run any calculator of `kuicalc calc` by its name. An input of None counts as not given.

    Raises `InputError` for bad input, and `CalculationError` where the method has no answer.
    """
    calculator = find_calculator(name)
    return Calculation(calculator, calculator.run(given_only(inputs)))


def push_in(
    *,
    diameter_mm: float,
    wall_mm: float,
    fc_mpa: float,
    cap_width_mm: float,
    cap_height_mm: float,
    embedment_mm: float,
    connection: Literal["anchored", "embedded"] = "anchored",
    inner_rings: int = 0,
    outer_rings: int = 0,
    ring_thickness_mm: float | None = None,
    outer_ring_offset_mm: float = 0,
    weld_leg_mm: float | None = None,
    weld_strength_mpa: float | None = None,
) -> Calculation:
    """Push-in capacity of a steel pipe pile's head, and of its rings' welds."""
    return calculate("push-in", **locals())


def joint(
    *,
    diameter_mm: float,
    axial_kn: float,
    bars: str,
    bar_circle_mm: float,
    fc_mpa: float,
    bar_yield_mpa: float,
    bar_modulus_mpa: float = 205_000,
    inner_bars: str | None = None,
    inner_bar_circle_mm: float | None = None,
    wall_mm: float | None = None,
    length_mm: float | None = None,
    rotation_rad: float | None = None,
) -> Calculation:
    """My, Mu, θy and Kθ of the head joint. `wall_mm` and `length_mm` add a test specimen's stiffness."""
    return calculate("joint", **locals())


def filled_head(
    *,
    diameter_mm: float,
    wall_mm: float,
    steel_yield_mpa: float,
    fc_mpa: float,
    infill_length_mm: float,
    length_mm: float,
    axial_kn: float,
    steel_modulus_mpa: float = 205_000,
    inner_rings: int = 2,
    corrosion_mm: float = 0,
) -> Calculation:
    """Bending strength and rotation capacity of the concrete-filled head."""
    return calculate("filled-head", **locals())


def wing(
    *,
    attachment: Literal["end-plate", "helical", "slotted"],
    diameter_mm: float,
    wing_diameter_mm: float,
    wing_thickness_mm: float,
    yield_mpa: float,
    load_kn: float,
    reaction: str | tuple[float, float, float] = "uniform",
) -> Calculation:
    """Effective area, stresses and required thickness of a screw pile's wing. A negative load pulls."""
    return calculate("wing", **locals())

"""A calculation sheet: named values, and the steps that led to them.

Steps keep numbers, not text. Text is made only for the few sheets that are shown.
"""

from collections.abc import Sequence
from contextvars import ContextVar
from functools import lru_cache
from types import MappingProxyType
from typing import Any, Literal, NamedTuple

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula.batch import largest, taken
from kuicalc.core.formula.citation import Citation
from kuicalc.core.formula.coefficient import Coefficient, Coefficients
from kuicalc.core.formula.formula import Formula, made_once
from kuicalc.core.text import Message, Text, listed

Cell = Text | str | float | None


class Heading(NamedTuple):
    title: Text


class Value(NamedTuple):
    """An input, or the result of a numerical step."""

    symbol: str
    value: float
    unit: str
    name: Text
    citation: Citation | None = None


class Line(NamedTuple):
    formula: Formula
    arguments: tuple[float, ...]
    value: float


class Solve(NamedTuple):
    """A root or a beam solve, which has a method to state in place of a formula."""

    method: Text
    citation: Citation
    results: tuple[Value, ...]


class Listing(NamedTuple):
    headers: tuple[Text | str, ...]
    rows: tuple[tuple[Cell, ...], ...]


class Note(NamedTuple):
    text: Text
    kind: Literal["remark", "estimate", "warning", "qualification"]


class Comparison(NamedTuple):
    """A demand against its limit. `line` is the working of the ratio."""

    line: Line
    unit: str

    @property
    def demand(self) -> float:
        return self.line.arguments[0]

    @property
    def capacity(self) -> float:
        return self.line.arguments[1]

    @property
    def ratio(self) -> float:
        return self.line.value


Step = Heading | Value | Line | Solve | Listing | Note | Comparison


def citation_of(step: Step) -> tuple[Text, Citation] | None:
    """What a step takes from a work, and that work."""
    if isinstance(step, Line):
        return step.formula.name, step.formula.citation
    if isinstance(step, Solve):
        return listed(result.name for result in step.results), step.citation
    return (step.name, step.citation) if isinstance(step, Value) and step.citation else None


# A cache sets this to a list while it works something out, and then seals every sheet that has joined the list.
NEW_SHEETS: ContextVar["list[Sheet] | None"] = ContextVar("new sheets", default=None)


class Sheet:
    """Values by symbol, and the steps that led to them. One that is sealed refuses any change, and can be branched."""

    def __init__(self, coefficients: Coefficients | None = None) -> None:
        self.coefficients = coefficients or Coefficients()
        self.values: dict[str, float] = {}
        self.steps: list[Step] = []
        if (new := NEW_SHEETS.get()) is not None:
            new.append(self)

    def seal(self) -> "Sheet":
        vars(self).update(values=MappingProxyType(self.values), steps=tuple(self.steps))
        self.__class__ = _SealedSheet
        return self

    def detached(self) -> "Sheet":
        """A sealed copy for a result, which has no tie to the run that made it."""
        return _sealed(self.coefficients.given, self.values.copy(), self.steps)

    def __getitem__(self, symbol: str) -> float:
        return self.values[symbol]

    def branch(self) -> "Sheet":
        """A copy to continue on, so that working shared by many cases is done once."""
        copy = Sheet(self.coefficients)
        copy.values = self.values.copy()
        copy.steps = list(self.steps)
        return copy

    def lane(self, number: int) -> "Sheet":
        """One calculation's own sheet, from that of its batch."""
        values = {symbol: taken(value, number) for symbol, value in self.values.items()}
        return _sealed(self.coefficients.given, values, [taken(step, number) for step in self.steps])

    def heading(self, title: Text) -> None:
        self.steps.append(Heading(title))

    def given(
        self, symbol: str, value: float, unit: str, name: Text, citation: Citation | None = None
    ) -> float:
        self.values[symbol] = value
        self.steps.append(Value(symbol, value, unit, name, citation))
        return value

    def coefficient(self, symbol: str, coefficient: Coefficient, given: float | None = None) -> float:
        """Enter a coefficient, or the value `given` for this one part in its place."""
        if given is not None:
            return self.given(symbol, given, coefficient.unit, coefficient.name)
        value = self.coefficients[coefficient]
        citation = None if coefficient.key in self.coefficients.given else coefficient.citation
        return self.given(symbol, value, coefficient.unit, coefficient.name, citation)

    def calculate(self, *formulas: Formula) -> float:
        """Evaluate each formula on the sheet's values in turn, and return the last result."""
        for formula in formulas:
            arguments = tuple([self.values[name] for name in formula.inputs])
            value = self.values[formula.symbol] = formula.evaluate(*arguments)
            self.steps.append(Line(formula, arguments, value))
        return value

    def total(self, symbol: str, parts: Sequence[str], unit: str, name: Text, citation: Citation) -> float:
        if not parts:
            return self.given(symbol, 0.0, unit, name)
        return self.calculate(made_once(f"{symbol} = {' + '.join(parts)}", unit, name, citation))

    def compare(self, demand: str, capacity: str, unit: str, name: Text) -> None:
        arguments = self.values[demand], self.values[capacity]
        if arguments[1] <= 0:
            raise NoSolution(
                name
                + Message(
                    "no-capacity", "：耐力がありません。", ": there is no capacity at all.", symbol=capacity
                )
            )
        formula = _ratio_formula(demand, capacity, name)
        self.steps.append(Comparison(Line(formula, arguments, formula.evaluate(*arguments)), unit))

    def solved(self, method: Text, citation: Citation, *results: Value) -> None:
        self.values.update((result.symbol, result.value) for result in results)
        self.steps.append(Solve(method, citation, results))

    def listing(self, headers: Sequence[Text | str], rows: Sequence[Sequence[Cell]]) -> None:
        self.steps.append(Listing(tuple(headers), tuple(tuple(row) for row in rows)))

    def remark(self, text: Text) -> None:
        self.steps.append(Note(text, "remark"))

    def estimate(self, text: Text) -> None:
        self.steps.append(Note(text, "estimate"))

    def warn(self, text: Text) -> None:
        self.steps.append(Note(text, "warning"))

    def qualify(self, text: Text) -> None:
        """A warning that the verdict must carry as its reason, even when it is OK."""
        self.steps.append(Note(text, "qualification"))

    def include(self, other: "Sheet") -> None:
        self.values |= other.values
        self.steps += other.steps

    @property
    def comparisons(self) -> list[Comparison]:
        return [step for step in self.steps if type(step) is Comparison]

    @property
    def worst(self) -> Comparison:
        return max(self.comparisons, key=lambda step: step.ratio)

    @property
    def ratio(self) -> float:
        """The worst comparison's ratio. In a batch, the lanes need not agree on which that is."""
        return largest(step.ratio for step in self.comparisons)

    def notes(self, kind: Literal["estimate", "warning", "qualification"]) -> list[Text]:
        return [step.text for step in self.steps if isinstance(step, Note) and step.kind == kind]


class _SealedSheet(Sheet):
    def __setattr__(self, name: str, value: Any) -> None:
        raise TypeError("this sheet is shared: branch it before writing on it")

    def seal(self) -> Sheet:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return _sealed, (self.coefficients.given, self.values.copy(), self.steps)


def _sealed(coefficients: dict[str, float], values: dict[str, float], steps: Sequence[Step]) -> Sheet:
    sheet = object.__new__(Sheet)
    vars(sheet).update(coefficients=Coefficients(coefficients), values=values, steps=steps)
    return sheet.seal()


_RATIO = Citation(Text("検定比", "Ratio"), Text("応答値／許容値", "Demand over capacity"), None)


@lru_cache(maxsize=256)
def _ratio_formula(demand: str, capacity: str, name: Text) -> Formula:
    return Formula(f"ratio = {demand} / {capacity}", "", name, _RATIO, is_ratio=True)

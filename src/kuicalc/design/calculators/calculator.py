"""What a calculator is."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from kuicalc.core.formula import Sheet
from kuicalc.core.schema import Model, parse
from kuicalc.core.text import Text

Inputs = TypeVar("Inputs", bound=Model)


@dataclass
class Answer:
    """A calculator's working, and its results by key. `curves` are lists of points, too long for a table's cell."""

    sheet: Sheet = field(default_factory=Sheet)
    outputs: dict[str, float | None] = field(default_factory=dict)
    curves: dict[str, list[dict[str, float]]] = field(default_factory=dict)

    inputs: Model | None = None

    def take(self, **symbols: str) -> None:
        """Make outputs of the values that the sheet has now."""
        self.outputs.update({key: self.sheet.values.get(symbol) for key, symbol in symbols.items()})


@dataclass(frozen=True)
class Calculator(Generic[Inputs]):
    title: Text
    inputs: type[Inputs]
    outputs: str  # the keys, between spaces
    work: Callable[[Inputs, Answer], None]
    unused: tuple[str, ...] = ()  # keys that `inputs` inherits and the method has no use for

    @property
    def input_keys(self) -> list[str]:
        """The required ones first."""
        keys = [key for key in self.inputs.key_names() if key not in self.unused]
        return sorted(keys, key=lambda key: not self.inputs.model_fields[key].is_required())

    @property
    def output_keys(self) -> list[str]:
        return self.outputs.split()

    def run(self, values: Mapping[str, object]) -> Answer:
        """An output that these inputs do not determine is None."""
        inputs = parse(self.inputs, dict(values))
        answer = Answer(outputs=dict.fromkeys(self.output_keys), inputs=inputs)
        self.work(inputs, answer)
        return answer

"""A design formula. One line of text is both what is evaluated and what is printed."""

import ast
import math
import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, overload
from weakref import WeakValueDictionary

from kuicalc.core.errors import NoSolution
from kuicalc.core.formula import numbers
from kuicalc.core.formula.batch import Many, on_arrays
from kuicalc.core.formula.citation import Citation
from kuicalc.core.text import Message, Text

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

_ON_FLOATS: dict[str, Any] = {
    "π": math.pi,
    "min": min,
    "max": max,
    "abs": abs,
    "ln": math.log,
    **{name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "tanh", "acos", "log10")},
}

_EXISTING: "WeakValueDictionary[tuple[object, ...], Formula]" = WeakValueDictionary()


class Formula:
    """A design formula, which evaluates and prints itself.

    `equation` reads `symbol = expression` in Python's syntax; `R_bt` prints with a subscript.

    Angles are in radians. `is_ratio` makes the result print rounded up.

    Formulas that say the same are one object, so that one from a pickle is the one that the code defines.
    """

    symbol: str
    expression: str
    unit: str
    name: Text
    citation: Citation
    is_ratio: bool

    def __new__(
        cls, equation: str, unit: str, name: Text, citation: Citation, is_ratio: bool = False
    ) -> "Formula":
        if (formula := _EXISTING.get(key := (equation, unit, name, citation, is_ratio))) is None:
            formula = super().__new__(cls)
            formula.symbol, formula.expression = equation.split(" = ")
            formula.unit, formula.name, formula.citation, formula.is_ratio = key[1:]
            formula = _EXISTING.setdefault(key, formula)
        return formula

    def __reduce__(self) -> tuple[Any, ...]:
        return Formula, (
            f"{self.symbol} = {self.expression}",
            self.unit,
            self.name,
            self.citation,
            self.is_ratio,
        )

    def __repr__(self) -> str:
        return f"Formula({self.symbol} = {self.expression})"

    def applied(self, symbol: str, name: Text, citation: Citation | None = None, **renames: str) -> "Formula":
        """The same law for another part, with that part's symbols."""
        expression = re.sub(r"\w+", lambda word: renames.get(word[0], word[0]), self.expression)
        return made_once(f"{symbol} = {expression}", self.unit, name, citation or self.citation)

    @cached_property
    def tree(self) -> ast.expr:
        return ast.parse(self.expression, mode="eval").body

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        names = (node.id for node in ast.walk(self.tree) if isinstance(node, ast.Name))
        return tuple(dict.fromkeys(name for name in names if name not in _ON_FLOATS))

    def _compile(self, functions: Mapping[str, Any]) -> Callable[..., Any]:
        # Only equations written in this package reach here, never a user's text.
        source = f"lambda {', '.join(self.inputs)}: {self.expression}"
        function: Callable[..., Any] = eval(source, {"__builtins__": {}, **functions})
        return function

    @cached_property
    def _on_floats(self) -> Callable[..., Any]:
        return self._compile(_ON_FLOATS)

    @cached_property
    def _on_arrays(self) -> Callable[..., Any]:
        from functools import reduce

        import numpy as np

        functions = {name: getattr(np, "log" if name == "ln" else name) for name in _ON_FLOATS if name != "π"}
        functions["min"] = lambda *values: reduce(np.minimum, values)
        functions["max"] = lambda *values: reduce(np.maximum, values)
        return self._compile({**functions, "π": math.pi})

    def evaluate(self, *arguments: float) -> float:
        """The value for floats, or for a batch of them, in the order of `inputs`. It is finite, or this raises."""
        if Many in map(type, arguments):
            return on_arrays(self._on_arrays, *arguments)  # type: ignore[no-any-return]
        try:
            result = float(self._on_floats(*arguments))
        except (ArithmeticError, ValueError, TypeError):  # TypeError: a complex power
            raise self._undefined() from None
        if not math.isfinite(result):
            raise self._undefined()
        return result

    @overload
    def __call__(self, **values: float) -> float: ...  # type: ignore[overload-overlap]
    @overload
    def __call__(self, **values: "float | NDArray[np.float64]") -> "NDArray[np.float64]": ...
    def __call__(self, **values: Any) -> Any:
        arguments = [values[name] for name in self.inputs]
        if all(isinstance(argument, int | float | Many) for argument in arguments):
            return self.evaluate(*arguments)
        import numpy as np

        with np.errstate(all="ignore"):
            result = self._on_arrays(*(np.asarray(argument, dtype=float) for argument in arguments))
        if not np.isfinite(result).all():
            raise self._undefined()
        return result

    def printed(self, arguments: tuple[float, ...]) -> tuple[dict[str, Decimal], Decimal]:
        """The operands and the result to print.

        Operands gain digits until a pocket calculator gets the printed result from them.
        """
        result = self.evaluate(*arguments)
        digits = numbers.digits_for(result)

        def as_printed(value: float) -> Decimal:
            return numbers.rounded_ratio(value) if self.is_ratio else numbers.rounded(value, digits)

        for least in range(numbers.DIGITS, 16):
            operands = [numbers.shown(argument, least) for argument in arguments]
            try:
                if as_printed(self.evaluate(*map(float, operands))) == as_printed(result):
                    break
            except NoSolution:  # rounding stepped over the edge of the formula's domain
                continue
        return dict(zip(self.inputs, operands, strict=True)), as_printed(result)

    def _undefined(self) -> NoSolution:
        return NoSolution(
            Message(
                "formula-has-no-value",
                f"この入力では「{self.name.ja}」の式が成り立ちません。寸法と荷重を確認してください。",
                f'The formula for "{self.name.en}" has no value for these inputs. Check the sizes and loads.',
                symbol=self.symbol,
            )
        )


# For formulas put together at run time: they are kept, and so are compiled once.
made_once = lru_cache(maxsize=1024)(Formula)

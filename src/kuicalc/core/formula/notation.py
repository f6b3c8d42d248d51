"""Print a formula's tree. The rules for brackets live here once, for every output format."""

import ast
from collections.abc import Mapping
from decimal import Decimal
from functools import reduce

from kuicalc.core.formula.numbers import split_exponent

_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class Notation:
    """Plain text. A subclass overrides the pieces to typeset them."""

    stacks_fractions = False

    def symbol(self, name: str) -> str:
        return name.replace("_", "")

    def digits(self, digits: str) -> str:
        return digits

    def infix(self, left: str, operator: str, right: str) -> str:
        return f"{left}{operator}{right}" if operator == "·" else f"{left} {operator} {right}"

    def negative(self, operand: str) -> str:
        return f"-{operand}"

    def fraction(self, top: str, bottom: str) -> str:
        return f"{top} / {bottom}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def brackets(self, inside: str) -> str:
        return f"({inside})"

    def root(self, inside: str) -> str:
        return f"√({inside})"

    def call(self, function: str, arguments: list[str]) -> str:
        return f"{function}({', '.join(arguments)})"

    def number(self, value: Decimal) -> str:
        return self._number(value)[0]

    def expression(self, tree: ast.expr, values: Mapping[str, Decimal] | None = None) -> str:
        """The expression in symbols or, given `values`, with the numbers put in."""
        return self._node(tree, values)[0]

    def _number(self, value: Decimal) -> tuple[str, int]:
        digits, exponent = split_exponent(abs(value))
        text, rank = self.digits(digits), _ATOM
        if exponent:
            power = self.digits(str(abs(exponent)))
            power = self.power(self.digits("10"), self.negative(power) if exponent < 0 else power)
            # Ranked as a sum, so that it is bracketed wherever it could be misread.
            text, rank = self.infix(text, "×", power), _SUM
        return (self.negative(text), _SUM) if value < 0 else (text, rank)

    def _node(
        self, node: ast.expr, values: Mapping[str, Decimal] | None, is_small: bool = False
    ) -> tuple[str, int]:
        """The printed node, and how tightly it binds. In a fraction or an exponent, a quotient stays on one line."""

        def operand(child: ast.expr, least: int = _SUM, small: bool = is_small) -> str:
            text, rank = self._node(child, values, small)
            return text if rank >= least else self.brackets(text)

        match node:
            case ast.Constant(value=int() | float() as value):
                return self._number(Decimal(repr(value)).normalize())
            case ast.Name(id=name):
                if values is None or name == "π":
                    return self.symbol(name), _ATOM
                return self._number(values[name])
            case ast.UnaryOp(op=ast.USub(), operand=child):
                return self.negative(operand(child, _PRODUCT)), _SUM
            case ast.BinOp(left=left, op=ast.Add() | ast.Sub() as sign, right=right):
                operator = "+" if isinstance(sign, ast.Add) else "-"
                return self.infix(operand(left), operator, operand(right, _PRODUCT)), _SUM
            case ast.BinOp(left=left, op=ast.Mult(), right=right):
                operator = "·" if values is None and not isinstance(right, ast.Constant) else "×"
                return self.infix(operand(left, _PRODUCT), operator, operand(right, _PRODUCT)), _PRODUCT
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                if self.stacks_fractions and not is_small:
                    top, bottom = _over_one_bar(left, right)
                    return self.fraction(operand(top, small=True), operand(bottom, small=True)), _PRODUCT
                return self.infix(operand(left, _PRODUCT), "/", operand(right, _POWER)), _PRODUCT
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                exponent = operand(right, _SUM if self.stacks_fractions else _ATOM, small=True)
                return self.power(operand(left, _ATOM), exponent), _POWER
            case ast.Call(func=ast.Name(id="sqrt"), args=[child]):
                return self.root(operand(child)), _POWER
            case ast.Call(func=ast.Name(id=function), args=children):
                return self.call(function, [operand(child) for child in children]), _POWER
        raise NotImplementedError(f"no notation for {ast.unparse(node)}")


def _over_one_bar(top: ast.expr, bottom: ast.expr) -> tuple[ast.expr, ast.expr]:
    """a·b/c·d over e becomes a·b·d over c·e."""
    factors: list[ast.expr] = []
    divisors = [bottom]
    while isinstance(top, ast.BinOp) and isinstance(top.op, ast.Mult | ast.Div):
        (factors if isinstance(top.op, ast.Mult) else divisors).insert(0, top.right)
        top = top.left

    def times(left: ast.expr, right: ast.expr) -> ast.expr:
        return ast.BinOp(left, ast.Mult(), right)

    return reduce(times, factors, top), reduce(times, divisors)


PLAIN = Notation()

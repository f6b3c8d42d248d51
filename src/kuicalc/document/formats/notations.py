"""Formulas as Typst mathematics and as MathML. Only the package's own symbols and numbers come here."""

from kuicalc.core.formula.notation import Notation

_COMMA = '<mo rspace="0.5em">,</mo>'
_TYPST_OPERATORS = {"·": "dot.op", "/": "slash"}


def _minus(operator: str) -> str:
    return "−" if operator == "-" else operator


class TypstNotation(Notation):
    stacks_fractions = True

    def symbol(self, name: str) -> str:
        letters, _, subscript = name.partition("_")
        base = letters if len(letters) == 1 else f'italic("{letters}")'
        return f'attach({base}, br: "{subscript}")' if subscript else base

    def infix(self, left: str, operator: str, right: str) -> str:
        return f"{left} {_TYPST_OPERATORS.get(operator, operator)} {right}"

    def negative(self, operand: str) -> str:
        return f"- {operand}"

    def fraction(self, top: str, bottom: str) -> str:
        return f"frac({top}, {bottom})"

    def power(self, base: str, exponent: str) -> str:
        return f"attach({base}, tr: {exponent})"

    def root(self, inside: str) -> str:
        return f"sqrt({inside})"

    def call(self, function: str, arguments: list[str]) -> str:
        inside = " comma thin ".join(arguments)
        return f"abs({inside})" if function == "abs" else f'op("{function}") ({inside})'


class MathMlNotation(Notation):
    """Formulas as MathML. Each piece is one element, as the children of a fraction or a power must be."""

    stacks_fractions = True

    def symbol(self, name: str) -> str:
        letters, _, subscript = name.partition("_")
        return (
            f"<msub><mi>{letters}</mi><mtext>{subscript}</mtext></msub>"
            if subscript
            else f"<mi>{letters}</mi>"
        )

    def digits(self, digits: str) -> str:
        return f"<mn>{digits}</mn>"

    def infix(self, left: str, operator: str, right: str) -> str:
        return f"<mrow>{left}<mo>{_minus(operator)}</mo>{right}</mrow>"

    def negative(self, operand: str) -> str:
        return f"<mrow><mo>−</mo>{operand}</mrow>"

    def fraction(self, top: str, bottom: str) -> str:
        return f"<mfrac>{top}{bottom}</mfrac>"

    def power(self, base: str, exponent: str) -> str:
        return f"<msup>{base}{exponent}</msup>"

    def brackets(self, inside: str) -> str:
        return f"<mrow><mo>(</mo>{inside}<mo>)</mo></mrow>"

    def root(self, inside: str) -> str:
        return f"<msqrt>{inside}</msqrt>"

    def call(self, function: str, arguments: list[str]) -> str:
        return f"<mrow><mi>{function}</mi>{self.brackets(_COMMA.join(arguments))}</mrow>"


TYPST, MATHML = TypstNotation(), MathMlNotation()

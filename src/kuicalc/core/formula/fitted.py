"""A source's regression, whose coefficients the user's own tests may replace."""

from kuicalc.core.formula.citation import Basis, Citation
from kuicalc.core.formula.coefficient import Coefficient
from kuicalc.core.formula.formula import Formula
from kuicalc.core.formula.sheet import Sheet
from kuicalc.core.text import Message, Text

OWN_TESTS = Citation(
    Text("入力した回帰係数", "User's fit"),
    Text(
        "原典の式の形に、利用者が自らの実験から定めた係数",
        "A source's form, with coefficients from the user's own tests",
    ),
    Basis.ASSUMED,
)


class Fitted:
    """A formula that was fitted to tests.

    `equation` has each coefficient's symbol in braces. `terms` give its key, printed value and upper limit.
    """

    def __init__(
        self, equation: str, unit: str, name: Text, citation: Citation, **terms: tuple[str, float, float]
    ) -> None:
        printed = {symbol: value for symbol, (_, value, _) in terms.items()}
        self.published = Formula(equation.format(**printed), unit, name, citation)
        self.refitted = Formula(equation.format(**{s: s for s in terms}), unit, name, OWN_TESTS)
        self.coefficients = {
            symbol: Coefficient(
                key,
                value,
                (0, most),
                "",
                name + Text("の係数 ", ", coefficient ") + symbol.replace("_", ""),
                citation,
            )
            for symbol, (key, value, most) in terms.items()
        }

    def on(self, sheet: Sheet) -> Formula:
        """The formula in force. If it is the user's, its coefficients are entered on the sheet."""
        if not any(coefficient.key in sheet.coefficients.given for coefficient in self.coefficients.values()):
            return self.published
        if not self.coefficients.keys() <= sheet.values.keys():
            for symbol, coefficient in self.coefficients.items():
                sheet.coefficient(symbol, coefficient)
            name = self.published.name
            sheet.warn(
                Message(
                    "own-coefficients",
                    f"「{name.ja}」には、原典の係数に代えて入力された係数を用いています。根拠となる実験を添付してください。",
                    f"\"{name.en}\" uses the project's coefficients in place of the source's. Attach the tests behind them.",
                    keys=[one.key for one in self.coefficients.values()],
                )
            )
        return self.refitted

"""Coefficients as tables."""

import kuicalc.design.checks  # noqa: F401  (defines every coefficient)
from kuicalc.core.formula.coefficient import REGISTRY
from kuicalc.core.text import Text
from kuicalc.document.blocks import Table


def all_coefficients() -> Table:
    return Table(
        (
            Text("項目名", "Key"),
            Text("内容", "Meaning"),
            Text("既定値", "Default"),
            Text("単位", "Unit"),
            Text("根拠", "Basis"),
        ),
        [
            (key, c.name, c.default, c.unit, c.citation.basis and c.citation.basis.label)
            for key, c in sorted(REGISTRY.items())
        ],
    )

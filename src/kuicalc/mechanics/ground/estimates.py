"""Values that a layer lacks. Each estimate is noted on the sheet, and so reaches the report."""

from kuicalc.core.errors import MissingData
from kuicalc.core.formula import Coefficient, Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.mechanics.catalog.works import OURS, PRACTICE
from kuicalc.mechanics.ground.layer import Layer
from kuicalc.mechanics.ground.profile import Profile

QU_PER_N = Coefficient(
    "qu_per_n_kpa",
    12.5,
    (5, 50),
    "kN/m²",
    Text("N 値 1 あたりの一軸圧縮強さ", "Unconfined strength for each blow of N"),
    PRACTICE,
)
UNTESTED_CLAY_N = Coefficient(
    "untested_clay_n",
    4,
    (0, 50),
    "",
    Text("試験値のない粘性土層に与える N 値の上限", "Highest N taken for a clay that has no test"),
    OURS,
)
CLAY_BEARING = Coefficient(
    "clay_bearing_factor",
    6,
    (3, 12),
    "",
    Text("粘性土の極限支持力度／非排水せん断強さ", "Ultimate bearing pressure of clay over its cu"),
    PRACTICE,
)
QU_FROM_N = Formula(
    "q_u = k_qu * N",
    "kN/m²",
    Text("N 値から推定した一軸圧縮強さ", "Unconfined strength, estimated from N"),
    PRACTICE,
)


def require_class(layer: Layer) -> None:
    if layer.soil == "rock":
        raise MissingData(
            layer.label
            + Message(
                "rock-not-classed",
                'は岩です。ボーリングの rock_as に "gravel"、"sand"、"clay" のいずれかを指定してください。',
                ' is rock. Set the boring\'s rock_as to "gravel", "sand" or "clay".',
                keys=("rock_as",),
                **layer.values,
            )
        )


def strength_kpa(sheet: Sheet, layer: Layer, n: float | None) -> float | None:
    """The layer's qu, from `n` if it was not measured."""
    if layer.qu_kpa is not None or n is None:
        return layer.qu_kpa
    strength = QU_FROM_N(k_qu=sheet.coefficients[QU_PER_N], N=n)
    amount = f"{sheet.coefficients[QU_PER_N]:g}N" if layer.test else f"{strength:.4g} kN/m²"
    sheet.estimate(
        layer.label
        + Text(f"の qu は N 値から {amount} と推定した。", f": qu is estimated from N as {amount}.")
    )
    return strength


def blow_count(sheet: Sheet, profile: Profile, layer: Layer) -> float:
    """N for springs and liquefaction, which cannot skip a layer that has no test as friction does."""
    if layer.n is not None:
        return layer.n
    if layer.is_cavity:
        return 0.0
    above = [test.n for test in profile.tests if test.middle_m < layer.top_m]
    below = [test.n for test in profile.tests if test.middle_m >= layer.bottom_m]
    candidates = [*above[-1:], *below[:1]] if below else []
    if layer.is_cohesive and layer.qu_kpa is not None:
        candidates.append(layer.qu_kpa / sheet.coefficients[QU_PER_N])
    if not candidates:
        raise missing_n(layer)
    if layer.is_cohesive and layer.qu_kpa is None and not layer.is_rock:
        # A seam of clay is no firmer for lying between beds of gravel.
        candidates.append(sheet.coefficients[UNTESTED_CLAY_N])
    n = min(candidates)
    sheet.estimate(
        layer.label
        + Text(
            f"には N 値がないため、上下の試験値などから安全側に {n:.3g} とした。",
            f" has no N, and takes {n:.3g}: the least of the tests next to it and, in clay, of what its qu or a soft clay implies.",
        )
    )
    return n


def missing_n(layer: Layer) -> MissingData:
    return MissingData(
        layer.label
        + Message(
            "layer-has-no-n",
            "に N 値がありません。層の N 値（n）を入力してください。柱状図の層は overrides で指定します。",
            " has no N. Give the layer's n (for a log's layer, under overrides).",
            **layer.values,
        )
    )

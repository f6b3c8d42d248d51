"""Chang's closed form for a long pile in uniform elastic ground."""

from kuicalc.core.formula import Formula
from kuicalc.core.text import Text
from kuicalc.mechanics.catalog.works import AIJ_FOUNDATIONS

BETA = Formula(
    "β = (k_h * B / (4 * EI))**(1 / 4)", "1/m", Text("杭の特性値", "Characteristic value"), AIJ_FOUNDATIONS
)
HEAD_DISPLACEMENT = Formula(
    "y_0 = Q * (2 - α_r) / (4 * EI * β**3) * 1000",
    "mm",
    Text("杭頭変位", "Head displacement"),
    AIJ_FOUNDATIONS,
)
HEAD_MOMENT = Formula(
    "M_0 = Q * α_r / (2 * β)", "kN·m", Text("杭頭曲げモーメント", "Head moment"), AIJ_FOUNDATIONS
)

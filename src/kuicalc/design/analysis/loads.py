"""The shear as an engineer builds it up: the building's, the foundation's own inertia, and the embedment's share."""

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis import embedment
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.weights import foundation_weight_kn
from kuicalc.design.engine.scope import cached
from kuicalc.mechanics.catalog.works import PRACTICE

WITH_THE_FOUNDATION = Formula(
    "Q_0 = Q_1 + k_f * W_F", "kN", Text("基礎底面の水平力", "Shear under the foundation"), PRACTICE
)


@cached
def built_up_shear(analysis: Analysis, case_name: str) -> Sheet | None:
    """The working for Q_p, the shear on all piles. None if that is the case's own."""
    case, options, sheet = (
        analysis.foundation.cases[case_name],
        analysis.foundation.plan.foundation,
        analysis.sheet(),
    )
    is_embedded = embedment.is_embedded(analysis, case_name)
    if not case.is_lateral or not (case.foundation_seismic_factor or is_embedded):
        return None
    if case.foundation_seismic_factor:
        sheet.given("Q_1", abs(case.shear_kn), "kN", Text("上部構造からの水平力", "Shear from the building"))
        sheet.given(
            "k_f",
            case.foundation_seismic_factor,
            "",
            Text("基礎部分の水平震度", "Seismic coefficient of the foundation"),
        )
        weight = options.foundation_weight_kn
        sheet.given(
            "W_F",
            foundation_weight_kn(analysis) if weight is None else weight,
            "kN",
            Text("基礎部分の重量", "Weight of the foundation"),
        )
        if weight is None:
            sheet.warn(
                Message(
                    "foundation-weight-assumed",
                    "基礎部分の重量（foundation_weight_kn）は、未入力のためキャップ、上載土、基礎梁だけとしています。"
                    "床を支える場合は入力してください。",
                    "With no foundation_weight_kn, the foundation weighs only its caps, their soil and its beams. "
                    "Give it if they carry a floor.",
                )
            )
        sheet.calculate(WITH_THE_FOUNDATION)
    else:
        sheet.given("Q_0", abs(case.shear_kn), "kN", WITH_THE_FOUNDATION.name)
    if not is_embedded:
        sheet.values["Q_p"] = sheet["Q_0"]
        return sheet
    embedment.enter_share(sheet, analysis, case_name)
    return sheet


def shear_kn(analysis: Analysis, case: str) -> float:
    """The shear on all piles together."""
    return (
        sheet["Q_p"]
        if (sheet := built_up_shear(analysis, case))
        else abs(analysis.foundation.cases[case].shear_kn)
    )

"""The loads as they were built up, and each support's forces."""

from kuicalc.core.formula import Sheet
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.loads import built_up_shear, shear_kn
from kuicalc.design.analysis.sway import forces_of, sway
from kuicalc.design.analysis.weights import cap_weight, has_two_weights
from kuicalc.design.results.loads import CaseLoads, SupportForces


def case_loads(analysis: Analysis) -> dict[str, CaseLoads]:
    return {
        case: CaseLoads(
            shear_kn(analysis, case),
            (sheet := built_up_shear(analysis, case)) and sheet.detached(),
            *analysis.shaking(case),
        )
        for case in analysis.foundation.cases
    }


def weights(analysis: Analysis) -> tuple[tuple[str, Sheet], ...]:
    """Each different working of a cap's weight that is added, with the last support that has it."""
    foundation = analysis.foundation
    if not foundation.plan.foundation.add_cap_weight:
        return ()
    found = {
        cap_weight(analysis, support, is_least): support.name
        for support in foundation.supports
        for is_least in (False, True)
        if not is_least or has_two_weights(analysis, support)
    }
    return tuple({tuple(sheet.steps): (name, sheet.detached()) for sheet, name in found.items()}.values())


def is_whole(analysis: Analysis, case: str) -> bool:
    """Whether a case's forces have what the heads give back, which they lack if its lateral analysis failed."""
    return not analysis.foundation.cases[case].is_lateral or sway(analysis, case).forces is not None


def support_forces(analysis: Analysis) -> dict[str, SupportForces]:
    every = {case: forces_of(analysis, case) for case in analysis.foundation.cases}
    return {
        case: SupportForces(
            one.total_kn, one.added_kn, one.standing_knm, one.returned_knm, is_whole(analysis, case)
        )
        for case, one in every.items()
    }

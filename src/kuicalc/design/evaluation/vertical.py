"""The vertical results that are shown beside the checks: settlements, drag, and the load transfer of a pull."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from kuicalc.core.errors import CalculationError
from kuicalc.design.analysis.building import Analysis
from kuicalc.design.analysis.settlement import settlements
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.analysis.tension import Pull, load_transfer
from kuicalc.design.checks.drag import NEGATIVE_FRICTION, drag_of
from kuicalc.design.checks.ground import UPLIFT
from kuicalc.design.results.finding import Finding, PileInCase
from kuicalc.design.results.rows import SettlementResult, UpliftResult
from kuicalc.design.results.vertical import Dragged
from kuicalc.mechanics.axial.settlement import LoadSettlement

_AS_THEY_ARE = SettlementResult.__annotations__.keys() - {"support", "case", "total_mm", "ground"}


def settlement_results(analysis: Analysis) -> tuple[SettlementResult, ...]:
    return tuple(
        SettlementResult(
            support=support,
            case=name,
            total_mm=one.total_mm(),
            ground=analysis.foundation.by_name[support].boring,
            **{key: getattr(one, key) for key in _AS_THEY_ARE},
        )
        for name, case in analysis.foundation.cases.items()
        if case.term == "long"
        for support, one in settlements(analysis, name).items()
    )


def curves(analysis: Analysis) -> dict[tuple[str, str], LoadSettlement]:
    """The load-settlement curve of each pile type in each boring."""
    found = {}
    for pile, boring in analysis.foundation.placings:
        with suppress(CalculationError):
            found[pile, boring] = analysis.of_type(pile).curve(analysis.ground_at_rest(boring))[1]
    return found


def drags(analysis: Analysis, findings: Sequence[Finding]) -> dict[PileInCase, Dragged]:
    found = {}
    for f in (f for f in findings if f.check is NEGATIVE_FRICTION.info and f.batch):
        sheet, depth_m, added_kn = drag_of(Situation.at(analysis, f.place))
        found[f.place] = Dragged(
            f.boring or "",
            f.axial_kn,
            sheet["z_n"],
            sheet["P_FN"],
            depth_m,
            np.maximum(f.axial_kn + added_kn, 0.0),
        )
    return found


def uplift_results(analysis: Analysis, findings: Sequence[Finding]) -> tuple[UpliftResult, ...]:
    """Each pull that the ground can hold, with its tension at the head, the splices, the tip and every whole metre."""
    found = []
    for f in (f for f in findings if f.check is UPLIFT.info):
        situation = Situation.at(analysis, place := f.place)
        edges = situation.pile.edges_m
        depth = np.union1d(edges, np.arange(np.ceil(edges[0]), edges[-1]))
        with suppress(CalculationError):
            transfer = load_transfer(situation.of_type, Pull(situation.ground, situation.term, -f.axial_kn))
            curve = tuple(zip(depth.tolist(), transfer.tension_at(depth).tolist(), strict=True))
            rise_mm = float(transfer.displacement_mm[0])
            found.append(
                UpliftResult(
                    support=place.support, case=place.case, head_displacement_mm=rise_mm, curve=curve
                )
            )
    return tuple(found)


def one_uplift_of_each_kind(analysis: Analysis, findings: Sequence[Finding]) -> tuple[UpliftResult, ...]:
    """Enough to tell which coefficients the load transfers use, without working out each one."""
    return uplift_results(
        analysis, [*{(f.pile, f.boring, f.case): f for f in findings if f.check is UPLIFT.info}.values()]
    )

"""What a report says of how the logs were made into one site."""

from collections.abc import Iterator

from kuicalc.core.text import Message, Text, listed
from kuicalc.design.foundation import Foundation


def warnings(foundation: Foundation) -> Iterator[Text]:
    site, unused = foundation.site, dict[str, list[str]]()
    for support in foundation.project.supports:
        if support.boring not in site.candidates[support.name]:
            unused.setdefault(support.boring, []).append(support.name)
    for boring, names in unused.items():
        yield listed(names) + Message(
            "named-boring-is-far",
            f"：軸力表の {boring} は遠いため用いず、位置の近いボーリングで検定しています。{boring} によるなら、限定（tied）してください。",
            f": {boring}, which the loads name, is too far to count, and the nearer borings are used. To use it, tie them to it (tied).",
            boring=boring,
        )
    for pile, log in dict.fromkeys((pile, foundation.logs[ground]) for pile, ground in foundation.placings):
        loan = next(iter(site.loans.get(log, ())), None)
        if not loan or foundation.piles[pile].tip_depth_m <= loan.from_m:
            continue
        yield Message(
            "tip-in-borrowed-ground",
            f"{pile}：先端は {log} の下端（GL-{loan.from_m:g} m）より深く、{loan.lender} の地層で検定しています。",
            f"{pile}: its tip is below the end of {log} ({loan.from_m:g} m), and is checked in the strata of {loan.lender}.",
            piles=(pile,),
            boring=log,
        )


def estimates(foundation: Foundation) -> Iterator[Text]:
    site, plan = foundation.site, foundation.plan
    for name, log in site.datum.logs.items() if plan.ground_level_m is not None else ():
        if log.collar_m is not None and name not in site.datum.adrift:
            yield Text(
                f"{name}：孔口標高（collar_level_m）が未入力のため、柱状図の {log.collar_m:g} m とした。",
                f"{name}: with no collar_level_m, the log's own {log.collar_m:g} m is taken.",
            )
    for name, loans in site.loans.items():
        for lender, from_m in loans:
            yield Text(
                f"{name}：GL-{from_m:.2f} m 以深の地層は、より深い {lender} によった。",
                f"{name}: below {from_m:.2f} m the strata are those of {lender}, which goes deeper.",
            )

"""Heads that are no larger and no stronger than the caps that they stand in."""

from collections.abc import Mapping

from kuicalc.core.text import Message
from kuicalc.design.foundation.footing import Footing
from kuicalc.design.input.project import Project
from kuicalc.mechanics.axial.pile import Pile

_NARROWEST_MM = 1.0


def heads_in_their_caps(
    project: Project, footings: Mapping[str, Footing]
) -> tuple[dict[str, Pile], tuple[Message, ...]]:
    """Each pile type with its head cut down to the least of its caps, so that no check counts absent concrete.

    There is a warning for each value that is cut.
    """
    least: dict[str, dict[str, tuple[float, str]]] = {}
    for support in project.supports:
        footing, head = footings[support.name], project.piles[support.pile].head
        width = max(round(2 * float(footing.edges_mm(footing.piles_mm).min()), 3), _NARROWEST_MM)
        for key, value in (
            ("cap_width_mm", width),
            ("cap_height_mm", footing.height_mm),
            ("fc_mpa", footing.fc_mpa),
        ):
            if value < getattr(head, key):
                found = least.setdefault(support.pile, {})
                found[key] = min(found.get(key, (value, support.name)), (value, support.name))
    piles, warnings = dict(project.piles), list[Message]()
    for name, found in least.items():
        head, values = piles[name].head, {key: value for key, (value, _) in found.items()}
        if head.anchorage_length_mm and "cap_height_mm" in values:
            values["anchorage_length_mm"] = min(
                head.anchorage_length_mm, values["cap_height_mm"] - head.embedment_mm
            )
        piles[name] = piles[name].model_copy(update={"head": head.model_copy(update=values)})
        warnings += [
            Message(
                "head-cut-to-cap",
                f"{name}：杭頭の {key} は、入力値 {getattr(head, key):g} ではなく支点 {support} のキャップの {value:g} で検定しています。",
                f"{name}: the head is checked with {key} = {value:g}, as the cap of {support} has, "
                f"and not the {getattr(head, key):g} given.",
                piles=(name,),
                key=key,
                value=value,
                support=support,
            )
            for key, (value, support) in found.items()
        ]
    return piles, tuple(warnings)

"""Foundation beams from support to support, out of a program's members, which also end at other nodes."""

import math
from collections.abc import Iterator

from kuicalc.files.programs.building import Building, Keys, Span

_STRAIGHT = math.cos(math.radians(10))


def beams_of(building: Building) -> tuple[list[Keys], list[str]]:
    """The rows of `beams`, and the members that are part of none: cantilevers, and those that end on another beam."""
    supports = {foot.name for foot in building.supports}
    leaving: dict[str, list[tuple[int, str]]] = {}
    for at, span in enumerate(building.spans):
        leaving.setdefault(span.start, []).append((at, span.end))
        leaving.setdefault(span.end, []).append((at, span.start))

    def goes_straight(one: str, through: str, other: str) -> bool:
        a, b, c = (building.feet[name].place_m for name in (one, through, other))
        if not (a and b and c):
            return False
        along = (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1])
        return along > _STRAIGHT * math.dist(a, b) * math.dist(b, c)

    def chains() -> Iterator[tuple[str, str, list[int]]]:
        for start in (name for name in leaving if name in supports):
            for at, end in leaving[start]:
                last, chain = start, [at]
                while end not in supports and len(chain) <= len(building.spans):
                    onward = next(
                        ((at, far) for at, far in leaving[end] if goes_straight(last, end, far)), None
                    )
                    if onward is None:
                        break
                    chain.append(onward[0])
                    last, end = end, onward[1]
                if end in supports and end != start:
                    yield start, end, chain

    rows: dict[frozenset[str], Keys] = {}
    used: set[int] = set()
    for start, end, chain in chains():
        if (ends := frozenset((start, end))) not in rows:
            rows[ends] = {"from": start, "to": end} | _weakest([building.spans[at] for at in chain])
            used.update(chain)
    left = [
        f"{span.keys.get('name', '')} {span.start}/{span.end}".lstrip()
        for at, span in enumerate(building.spans)
        if at not in used
    ]
    return list(rows.values()), left


def _weakest(spans: list[Span]) -> Keys:
    levers = [span.keys["lever_mm"] for span in spans if "lever_mm" in span.keys]
    keys = min(
        (span.keys for span in spans), key=lambda keys: keys.get("width_mm", 0) * keys.get("depth_mm", 0) ** 3
    )
    return keys | ({"lever_mm": max(levers)} if levers else {})

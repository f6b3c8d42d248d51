"""One building from a file of loads and a model, joined by names, node numbers or places."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from statistics import median_low

from kuicalc.core.schema.number import normalise
from kuicalc.core.text import Text
from kuicalc.files.programs.building import (
    Account,
    Building,
    Foot,
    Pair,
    Span,
    counted,
    named_type,
    present,
    tidy,
)

_SAME_M = 0.002
NEAR_M = 0.75  # a structural centre lies within its column


def _key(name: str) -> str:
    """X1-Y2 and X1Y2 are one support. 1-12 and 11-2 are not."""
    return re.sub(r"(?<=\d)[-_ ]+(?=[^\d])|(?<=[^\d])[-_ ]+(?=\d)", "", normalise(name).upper())


def shifted(place_m: Pair, shift_m: Pair) -> Pair:
    return tidy(place_m[0] + shift_m[0]), tidy(place_m[1] + shift_m[1])


def _common(gaps_m: list[float]) -> float:
    """The shift of an origin. If any support stays where it was, it is the others that have moved."""
    return 0.0 if min(map(abs, gaps_m), default=0.0) < _SAME_M else tidy(median_low(gaps_m))


def paired(ours: Mapping[str, Pair | None], theirs: Mapping[str, Pair | None]) -> tuple[dict[str, str], Pair]:
    """Which of `theirs` each of `ours` is, by name and then by place; and the shift from our origin to theirs."""
    by_key = {_key(name): name for name in reversed(list(theirs))}
    pairs = {name: name for name in ours if name in theirs}
    used = {*pairs}
    for name in ours:
        if name not in pairs and (other := by_key.get(_key(name))) and other not in used:
            pairs[name] = other
            used.add(other)
    gaps = [
        (b[0] - a[0], b[1] - a[1])
        for name, other in pairs.items()
        if (a := ours[name]) and (b := theirs[other])
    ]
    shift = _common([x for x, _ in gaps]), _common([y for _, y in gaps])
    cells: dict[tuple[int, int], list[tuple[str, Pair]]] = {}
    for other, place in theirs.items():
        if place and other not in used:
            cells.setdefault((math.floor(place[0] / NEAR_M), math.floor(place[1] / NEAR_M)), []).append(
                (other, place)
            )
    for name, place in ours.items():
        if place and name not in pairs:
            x, y = shifted(place, shift)
            around = [
                (math.floor(x / NEAR_M) + i, math.floor(y / NEAR_M) + j)
                for i in (-1, 0, 1)
                for j in (-1, 0, 1)
            ]
            near = [
                other
                for cell in around
                for other, at in cells.get(cell, ())
                if math.dist(at, (x, y)) < NEAR_M
            ]
            if len(near) == 1 and near[0] not in used:
                pairs[name] = near[0]
                used.add(near[0])
    return pairs, shift


def tell_unmatched(account: Account, ja: str, en: str, names: Iterable[str]) -> None:
    if names := list(names):
        account.unmatched.append(Text(f"{ja}（{len(names)}）：", f"{en} ({len(names)}): ") + ", ".join(names))


def joined(loads: Building, model: Building) -> Building:
    """The model gives the plan, and the other file the forces. Each gives the piles that the other does not."""
    account, supports = loads.account, loads.supports
    by_nodes = any(foot.node for foot in supports)
    if by_nodes:
        numbered = {foot.node: name for name, foot in model.feet.items()}
        pairs, shift = (
            {foot.name: numbered[foot.node] for foot in supports if foot.node in numbered},
            (0.0, 0.0),
        )
    else:
        pairs, shift = paired(
            {foot.name: foot.place_m for foot in supports},
            {name: foot.place_m for name, foot in model.feet.items()},
        )
    here, there = loads.path.name, model.path.name
    if supports and 2 * len(pairs) <= len(supports):
        account.unmatched.append(
            Text(
                f"{here} の {len(supports)} 支点のうち {there} と一致するのは {len(pairs)} だけのため、モデルは用いません。"
                "同じ建物のファイルか確認してください。",
                f"Only {len(pairs)} of the {len(supports)} supports in {here} match {there}, so the model is not used. "
                "Check that they are of one building.",
            )
        )
        tell_unmatched(
            account,
            f"{there} にない支点",
            f"Supports that {there} does not have",
            (f.name for f in supports if f.name not in pairs),
        )
        tell_unmatched(
            account,
            f"{here} にない支点",
            f"Supports that {here} does not have",
            (f.name for f in model.supports if f.name not in {*pairs.values()}),
        )
        return loads
    account.add(model.account)
    how = (
        Text("節点番号で照合", "joined by node number")
        if by_nodes
        else Text("通り名と位置で照合", "joined by grid names and places")
    )
    account.taken.append(
        (f"{here} + {there}", counted("一致した支点", "Supports that match", len(pairs)), how)
    )
    matched = {*pairs.values()}
    alone = [foot for foot in model.supports if foot.name not in matched]
    # A program that lists every support has carried any other column on its beams.
    kept = {foot.name for foot in alone if foot.kind == "foundation" or by_nodes or not supports}
    feet = {
        name: replace(foot, kind="foundation" if name in kept else "node")
        for name, foot in model.feet.items()
    }
    piles, caps = dict(model.piles), dict(model.caps)
    apart, differing = [], []
    for foot in supports:
        if other := feet.get(pairs.get(foot.name, "")):
            if (
                foot.place_m
                and other.place_m
                and (gap := math.dist(shifted(foot.place_m, shift), other.place_m)) > NEAR_M
            ):
                apart.append(f"{other.name} ({gap:.2f} m)")
            if foot.count and other.count and foot.count != other.count:
                differing.append(f"{other.name} ({foot.count} ≠ {other.count})")
            name, place = other.name, other.place_m
        else:
            name, place = (
                foot.name + "_2" * (foot.name in feet),
                foot.place_m and shifted(foot.place_m, shift),
            )
            pairs[foot.name] = name
        if other and (other.count or not foot.pile):
            feet[name] = replace(
                other, kind="foundation", axial_kn=foot.axial_kn, moments_knm=foot.moments_knm
            )
            if other.pile and foot.pile:
                own, more = piles[other.pile], loads.piles[foot.pile]
                piles[other.pile] = more | own | present(head=more.get("head", {}) | own.get("head", {}))
        else:
            column = {
                key: value
                for key, value in (model.caps[other.cap] if other and other.cap else {}).items()
                if key == "column_mm"
            }
            feet[name] = replace(
                foot,
                name=name,
                place_m=place,
                pile=foot.pile and named_type(piles, foot.pile, loads.piles[foot.pile]),
                cap=foot.cap and named_type(caps, foot.cap, loads.caps[foot.cap] | column),
            )
    if supports:
        tell_unmatched(
            account,
            f"{there} にない支点",
            f"Supports that {there} does not have",
            (n for n in pairs.values() if n not in matched),
        )
        tell_unmatched(
            account,
            f"{here} に反力がない支点",
            f"Supports with no reaction in {here}",
            (f.name for f in alone if f.name in kept),
        )
        tell_unmatched(
            account,
            "反力がないため支点としない柱",
            "Columns with no reaction, which are not supports",
            (f.name for f in alone if f.name not in kept),
        )
    tell_unmatched(
        account,
        "位置が食い違う支点（モデルの位置を採用）",
        "Supports whose places differ; the model's are used",
        apart,
    )
    tell_unmatched(
        account,
        "杭本数が食い違う支点（モデルの本数を採用）",
        "Supports whose numbers of piles differ; the model's are used",
        differing,
    )
    return replace(
        loads,
        feet=feet,
        spans=_spans(loads, model, pairs, feet, shift),
        grid=model.grid
        or [
            line
            | {
                key: tidy(line[key] + by)
                for key, by in zip(("x_m", "y_m"), shift, strict=True)
                if key in line
            }
            for line in loads.grid
        ],
        piles=piles,
        caps=caps,
        top=model.top | loads.top,
    )


def _spans(
    loads: Building, model: Building, pairs: Mapping[str, str], feet: dict[str, Foot], shift_m: Pair
) -> list[Span]:
    """The model's beams with the other file's levers, or else that file's beams."""
    if model.spans:
        levers = {
            pairs[end]: span.keys["lever_mm"]
            for span in loads.spans
            if "lever_mm" in span.keys
            for end in span[:2]
            if end in pairs
        }
        return [
            span._replace(
                keys=span.keys
                | present(lever_mm=max((levers[end] for end in span[:2] if end in levers), default=None))
            )
            for span in model.spans
        ]
    names = dict(pairs)
    for foot in loads.feet.values():
        if foot.name not in names:
            name = names[foot.name] = foot.name + "_2" * (foot.name in feet)
            feet[name] = replace(foot, name=name, place_m=foot.place_m and shifted(foot.place_m, shift_m))
    return [Span(names[span.start], names[span.end], span.keys) for span in loads.spans]

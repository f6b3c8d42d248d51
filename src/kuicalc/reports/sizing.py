"""What sizing found: before and after, what binds each choice, and the runners-up."""

from collections.abc import Iterator
from typing import Any

from kuicalc.core.schema.model import place_name
from kuicalc.core.text import Language, Text, as_text, listed
from kuicalc.design.sizing.changes import counts_of, pile_changes
from kuicalc.design.sizing.choices import Key
from kuicalc.design.sizing.search import Sizing
from kuicalc.design.sizing.trial import Failure, Trial
from kuicalc.document.blocks import Block, Bullets, Cell, Fixed, Heading, Paragraph, Ratio, Table, cell_text
from kuicalc.reports.project.summary import some_names
from kuicalc.reports.settings import label_of

_BEFORE, _AFTER = Text("変更前", "Before"), Text("変更後", "After")
_CAUTION = Text(
    "沈下、パイルキャップの配筋とパンチング、杭の配置は検定していません。軸力は元のままで、パイルキャップの重量の変化を含みません。",
    "Settlement, the cap's reinforcement and punching, and the layout of the piles are not checked. "
    "The loads are unchanged, though the caps' weight may not be.",
)


def choice_name(key: Key) -> Text:
    name = f"{key.owner} " + label_of(key.name)
    return (
        name
        if key.segment is None
        else name.aside(Text(f"{key.segment + 1} 本目", f"segment {key.segment + 1}"))
    )


def _shown(value: Any) -> str:
    return (
        "×".join(map(_shown, value))
        if isinstance(value, tuple)
        else value
        if isinstance(value, str)
        else f"{value:.4g}"
    )


def failure_text(failure: Failure) -> Text:
    ratio = "" if failure.ratio is None else " " + cell_text(Ratio(failure.ratio), "en")
    text = as_text(f"{failure.pile} " if failure.pile else "") + failure.subject + ratio
    return text.aside(some_names(failure.supports, 2) + f" / {failure.case}") if failure.supports else text


def _amounts(sizing: Sizing, trial: Trial) -> dict[str, float | None]:
    quantities, prices = sizing.space.quantities(trial.design), sizing.space.project.prices
    if quantities is None:
        return dict.fromkeys(("piles", "steel_t", "concrete_t", "mass_t", "cost"))
    amounts: dict[str, float | None] = {
        key: getattr(quantities, key) for key in ("piles", "steel_t", "concrete_t", "mass_t")
    }
    return amounts | {"cost": quantities.cost(prices) if prices else None}


def _saving(sizing: Sizing) -> float:
    key = "cost" if sizing.space.project.prices else "mass_t"
    before, after = (_amounts(sizing, trial)[key] for trial in (sizing.before, sizing.best))
    return 1 - after / before if before and after else 0.0


def _differing(trial: Trial, other: Trial) -> list[Key]:
    return [key for key, value in trial.design.items() if value != other.design[key]]


def sizing_blocks(sizing: Sizing) -> Iterator[Block]:
    best, before = sizing.best, sizing.before
    if best.passes:
        claim = (
            Text("すべての候補の中での最適解です。", "This is the optimum of all the choices.")
            if sizing.is_optimum
            else Text(
                "探索で見つかった最良の案で、最適とは限りません。",
                "This is the best that was found, and may not be the optimum.",
            )
        )
        yield Heading(
            1,
            Text("寸法で決まる検定がすべて OK となる杭", "Piles that pass every check of their sizes")
            if best.left_open
            else Text("すべての検定が OK となる杭", "Piles that pass every check"),
        )
        yield Paragraph(
            claim.then(
                Text(
                    f"{sizing.designs_checked} 案を検定しました。",
                    f"{sizing.designs_checked} designs were checked.",
                )
            )
        )
    else:
        yield Heading(1, Text("OK となる案は見つかりませんでした", "No design that passes was found"))
        yield Paragraph(
            Text(
                "最も近い案を示します。次の検定が妨げています。",
                "This is the nearest miss. These checks block it:",
            )
        )
        yield Bullets([failure_text(f) + Text("：", ": ") + (f.reason or "") for f in best.failures])
    if best.left_open:
        yield Paragraph(
            Text(
                "次の検定は寸法では解決せず、総合判定は未完了のままです。",
                "No size settles these, so the verdict stays incomplete:",
            ),
            "warning",
        )
        yield Bullets([failure_text(f) + Text("：", ": ") + (f.reason or "") for f in best.left_open])
    names = {
        "piles": Text("杭本数", "Piles"),
        "steel_t": Text("鋼材 (t)", "Steel (t)"),
        "concrete_t": Text("コンクリート・根固め液 (t)", "Concrete and grout (t)"),
        "mass_t": Text("質量の合計 (t)", "Mass (t)"),
        "cost": Text("費用", "Cost"),
    }
    amounts = [_amounts(sizing, trial) for trial in (before, best)]
    rows: list[tuple[Cell, ...]] = [
        (name, *(Fixed(side[key] or 0.0, int(key.endswith("_t"))) for side in amounts))
        for key, name in names.items()
        if amounts[1][key] is not None
    ]
    rows.append(
        (
            Text("全検定が OK", "Passes"),
            *(Text("はい", "yes") if t.verdict == "ok" else Text("いいえ", "no") for t in (before, best)),
        )
    )
    yield Table(("", _BEFORE, _AFTER), rows)
    saving = _saving(sizing)
    yield Paragraph(
        (Text("削減率：", "Saving: ") if saving >= 0 else Text("増加率：", "Increase: "))
        + f"{abs(saving):.1%}"
    )
    yield Heading(2, Text("選んだ値", "The choices"))
    at_least = (
        Text("範囲・規格・納まりの下限", "the least that its range or building allows") if best.passes else ""
    )
    yield Table(
        ("", _BEFORE, _AFTER, Text("1 段階小さくすると NG となる検定", "What fails one step down")),
        [
            (
                choice_name(key),
                _shown(before.design[key]),
                _shown(value),
                failure_text(sizing.binding[key]) if key in sizing.binding else at_least,
            )
            for key, value in best.design.items()
            if key.name != "count" or value != before.design[key] or key in sizing.binding
        ],
    )
    if sizing.runners_up:
        yield Heading(2, Text("次点の案", "Runners-up"))
        yield Bullets([_runner_up(trial, best) for trial in sizing.runners_up])
    yield Paragraph(_CAUTION, "warning")


def _runner_up(trial: Trial, best: Trial) -> Text:
    keys = _differing(trial, best)
    changes = listed(choice_name(key) + f" {_shown(trial.design[key])}" for key in keys[:6])
    return f"+{trial.objective / best.objective - 1:.1%}  " + changes + " …" * (len(keys) > 6)


def sizing_record(sizing: Sizing, language: Language) -> dict[str, Any]:
    def choice(key: Key) -> dict[str, Any]:
        owner = {"support" if key.name == "count" else "pile": key.owner}
        return owner | {"choice": key.name} | ({} if key.segment is None else {"segment": key.segment + 1})

    def failed(failure: Failure) -> dict[str, Any]:
        reason = failure.reason[language] if failure.reason else None
        return {
            "check": failure.check,
            "pile": failure.pile,
            "supports": failure.supports,
            "case": failure.case,
            "ratio": failure.ratio,
            "reason": reason,
        }

    best, before = sizing.best, sizing.before
    return {
        "verdict": best.verdict,
        "is_optimum": sizing.is_optimum and best.passes,
        "designs_checked": sizing.designs_checked,
        "before": _amounts(sizing, before) | {"passes": before.verdict == "ok"},
        "after": _amounts(sizing, best) | {"passes": best.verdict == "ok"},
        "saving": _saving(sizing),
        "choices": [
            choice(key)
            | {
                "before": before.design[key],
                "after": value,
                "bound_by": failed(sizing.binding[key]) if key in sizing.binding else None,
            }
            for key, value in best.design.items()
        ],
        "changes": {
            place_name(change.location): change.after for change in pile_changes(sizing.space, best.design)
        },
        "counts": counts_of(best.design),
        "runners_up": [
            _amounts(sizing, trial)
            | {"differs": [choice(key) | {"value": trial.design[key]} for key in _differing(trial, best)]}
            for trial in sizing.runners_up
        ],
        "blocked_by": [failed(failure) for failure in best.failures],
        "left_open": [failed(failure) for failure in best.left_open],
    }

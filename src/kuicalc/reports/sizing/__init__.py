"""What sizing found: the piles to order, what binds each choice, and the other designs that are worth a look."""

from collections.abc import Iterator, Sequence

from kuicalc.core.text import Text, Words, listed
from kuicalc.design.sizing.keys import Key
from kuicalc.design.sizing.search import Proposal, Sizing
from kuicalc.design.sizing.trial import NEW_WARNING, Failure, Trial
from kuicalc.document.blocks import Block, Bullets, Cell, Fixed, Heading, Paragraph, Ratio, Table
from kuicalc.reports.sizing import words
from kuicalc.reports.sizing.order import cautions, order_blocks
from kuicalc.reports.sizing.words import COLON, Amounts, choice_name, failure_text, shown

_BEFORE, _AFTER = Text("変更前", "Before"), Text("変更後", "After")
_YES, _NO = Text("はい", "yes"), Text("いいえ", "no")
_AMOUNTS = {
    "pile_types": Text("杭符号の数", "Pile types"),
    "piles": Text("杭本数", "Piles"),
    "length_m": Text("杭の総延長 (m)", "Total length (m)"),
    "splices": Text("継手の数", "Splices"),
    "steel_t": Text("鋼材 (t)", "Steel (t)"),
    "concrete_t": Text("コンクリート・根固め液 (t)", "Concrete and grout (t)"),
    "mass_t": Text("質量の合計 (t)", "Mass (t)"),
    "cost": Text("費用", "Cost"),
    "worst_ratio": Text("最大の検定比", "Largest ratio"),
}
_LEFT_TO_YOU = Text(
    "施工機械で貫入・掘削できるか、搬入路、柱の主筋やアンカーボルトがパイルキャップに納まるかは、設計者が確認してください。",
    "It is for you to confirm that a rig can reach the tips, that the pieces can reach the site, "
    "and that the caps hold the columns' own bars or bolts.",
)
_UNCHECKED_CAPS = Text(
    "柱の寸法を入力していない群杭のパイルキャップは、曲げ・せん断・パンチングを検定していません。",
    "A group's cap that is given no column is not checked for bending, shear or punching.",
)
_BY_MASS = Text(
    "単価がないため質量で比べています。工法の優劣は費用で決まるため、[prices] を入力してください。",
    "With no prices, these are compared by mass. It is cost that decides between methods, so give [prices].",
)
_MORE_PILES = Text(
    "質量だけで比べると、細い杭を多く使う案が有利になります。施工費を反映するには、[prices] に per_pile と per_m を入力してください。",
    "By mass alone, more and smaller piles tend to win. To count the work of installing them, give [prices] with per_pile and per_m.",
)
_DIFFERENCES_SHOWN = 5


def sizing_blocks(sizing: Sizing) -> Iterator[Block]:
    project = sizing.space.project_of(sizing.best.design)
    yield from _verdict(sizing)
    yield from _totals(sizing)
    if len(sizing.methods) > 1:
        yield from _methods(sizing)
    if project:
        yield from order_blocks(project)
    if notes := cautions(sizing):
        yield Heading(2, Text("この案の注意事項", "Warnings on this design"))
        yield Bullets(notes)
    if sizing.is_final and sizing.best.passes:
        yield from _choices(sizing)
        yield from _others(sizing)
    has_plain_groups = project and any(
        s.count > 1 and not (s.cap and project.plan.caps[s.cap].column_mm) for s in project.supports
    )
    yield Paragraph(_LEFT_TO_YOU.then(_UNCHECKED_CAPS) if has_plain_groups else _LEFT_TO_YOU, "warning")


def _explained(failures: Sequence[Failure], target: float) -> Bullets:
    reasons = (words.reason_of(failure, target) for failure in failures)
    lines = [failure_text(f) + (COLON + why if why else "") for f, why in zip(failures, reasons, strict=True)]
    return Bullets(list(dict.fromkeys(lines)))


def _verdict(sizing: Sizing) -> Iterator[Block]:
    best, target, count = sizing.best, sizing.space.project.sizing.target_ratio, sizing.designs_checked
    if not best.passes:
        yield Heading(1, Text("OK となる案は見つかりませんでした", "No design that passes was found"))
        yield Paragraph(
            Text(
                "最も近い案を示します。次の検定が妨げています。",
                "This is the nearest miss. These checks block it:",
            )
        )
        yield _explained(best.failures, target)
        yield from map(Paragraph, _ways_out(best.failures))
    else:
        yield Heading(
            1,
            Text("寸法で決まる検定がすべて OK となる杭", "Piles that pass every check of their sizes")
            if best.left_open
            else Text("すべての検定が OK となる杭", "Piles that pass every check"),
        )
        if not sizing.is_final:
            claim = Text("ここまでに見つかった最良の案です。", "This is the best so far.")
        elif sizing.is_optimum:
            claim = Text("すべての候補の中での最適解です。", "This is the optimum of all the choices.")
        else:
            claim = Text(
                "探索で見つかった最良の案で、最適とは限りません。",
                "This is the best that was found, and may not be the optimum.",
            )
        confirmed = Text(
            f"{count} 案を試し、この案は建物全体の検定で、検定比が {target:g} 以下であることを確認しました。",
            f"{count} designs were tried. The whole check confirms this one, with no load's ratio over {target:g}.",
        )
        yield Paragraph(claim.then(confirmed))
    if best.left_open:
        text = Text(
            "次の検定は寸法では解決せず、総合判定は未完了のままです。",
            "No size settles these, so the verdict stays incomplete:",
        )
        yield Paragraph(text, "warning")
        yield _explained(best.left_open, target)


def _ways_out(failures: Sequence[Failure]) -> Iterator[Text]:
    if any(failure.check == "wing-stress" and failure.kind == "ng" for failure in failures):
        yield Text(
            "翼は、地盤から見込む先端抵抗の全量で検定するため、杭を増やしても楽になりません。"
            "板厚は 60 mm 以下で、張出し長さの 1/3 以下（allow_new_warnings で解除）としています。"
            "認定の翼の耐力（wing_long_kn、wing_short_kn）があれば入力してください。",
            "A wing is checked for all the tip resistance that is claimed, so more piles do not help it. Its plate is at most "
            "60 mm thick, and a third of its projection unless allow_new_warnings is given. "
            "If its certificate has wing_long_kn and wing_short_kn, give those.",
        )
    if any(failure.kind in ("ng", "doubt") for failure in failures):
        yield Text(
            "選定の範囲を広げるか、別の工法（--method）を試してください。",
            "Widen the ranges, or try another method with --method.",
        )
    elif any(failure.kind == "short" for failure in failures):
        yield Text(
            "この案は検定には合格します。採用する場合は、目標の検定比（target_ratio）を上げてください。",
            "This design passes its checks. To have it, raise target_ratio.",
        )
    if any(failure.check == NEW_WARNING or failure.ratio == 1 for failure in failures):
        yield Text(
            "元の設計になかった注意事項を認める場合は、[sizing] に allow_new_warnings = true と入力してください。",
            "To allow a warning that the project did not have, give [sizing] allow_new_warnings = true.",
        )


def _amount_rows(sides: Sequence[Amounts], passes: Sequence[bool]) -> list[tuple[Cell, ...]]:
    def cell(key: str, value: float | None) -> Cell:
        return (
            None
            if value is None
            else Ratio(value)
            if key == "worst_ratio"
            else Fixed(value, int(key.endswith("_t")))
        )

    rows = [
        (name, *(cell(key, side[key]) for side in sides))
        for key, name in _AMOUNTS.items()
        if any(s[key] for s in sides)
    ]
    return [*rows, (Text("全検定が OK", "Passes"), *(_YES if one else _NO for one in passes))]


def _totals(sizing: Sizing) -> Iterator[Block]:
    before, after = words.amounts_before(sizing), words.amounts(sizing.space, sizing.best)
    passes = [trial.verdict == "ok" for trial in (sizing.before, sizing.best)]
    if sizing.space.baseline.is_bare:
        yield Table((), _amount_rows([after], passes[1:]))
        return
    yield Table(("", _BEFORE, _AFTER), _amount_rows([before, after], passes))
    if (saving := words.saving(before, after)) is not None and sizing.best.passes:
        yield Paragraph(
            (Text("削減率：", "Saving: ") if saving >= 0 else Text("増加率：", "Increase: "))
            + f"{abs(saving):.1%}"
        )
    if (
        sizing.best.passes
        and sizing.before.passes
        and not sizing.space.project.prices
        and (after["piles"] or 0) > (before["piles"] or 0)
    ):
        yield Paragraph(_MORE_PILES, "warning")


def _outline(proposal: Proposal) -> Text:
    """A design's pile types in a few letters each."""
    project = proposal.space.project_of(proposal.trial.design)
    return listed(
        f"{name} {pile.segments[0].size_name} L = {words.number(pile.length_m)} m × "
        f"{sum(s.count for s in project.supports if s.pile == name)}"
        for name, pile in (project.piles.items() if project else ())
        if project
    )


def _methods(sizing: Sizing) -> Iterator[Block]:
    yield Heading(2, Text("工法の比較", "The methods side by side"))
    ranked = sorted(sizing.methods, key=lambda proposal: proposal.rank)
    names = [words.method_name(proposal.space.project) for proposal in ranked]
    short = [Text(name.ja.split("（")[0] if "、" not in name.ja else "現在の工法", name.en) for name in names]
    sides = [words.amounts(*proposal) for proposal in ranked]
    yield Table(("", *short), _amount_rows(sides, [proposal.trial.verdict == "ok" for proposal in ranked]))
    lines = []
    for name, proposal in zip(names, ranked, strict=True):
        blocked = [
            Text("OK となる案がありません。", "No design passes: ") + failure_text(f)
            for f in proposal.trial.failures[:1]
        ]
        lines.append(name + COLON + (blocked[0] if blocked else _outline(proposal)))
    yield Bullets(lines)
    if not sizing.space.project.prices:
        yield Paragraph(_BY_MASS, "warning")


def _why_no_less(sizing: Sizing, key: Key) -> Words:
    if failure := sizing.binding.get(key):
        return failure_text(failure)
    options = sizing.space.options(key, sizing.best.design)
    if len(options) == 1:
        return Text("ほかに候補がない", "no other value is on offer")
    if options[0] == sizing.best.design[key]:
        return Text("範囲・規格・慣用の下限", "the least that its range or custom allows")
    return Text("小さくしても減らない", "a smaller one saves nothing")


def _choices(sizing: Sizing) -> Iterator[Block]:
    space, best, rows = sizing.space, sizing.best, []
    for key in words.keys_that_matter(space, best):
        before, value = words.value_before(space, key), best.design[key]
        is_settled = len(space.options(key, best.design)) == 1 or key.name == "count"
        if key in sizing.binding or not is_settled or before not in (None, value):
            rows.append(
                (choice_name(space, key), shown(key, before), shown(key, value), _why_no_less(sizing, key))
            )
    if rows:
        yield Heading(2, Text("選んだ値", "The choices"))
        why = Text("1 段階小さくできない理由", "What stops it one step down")
        if all(before == words.NOTHING for _, before, *_ in rows):
            yield Table(("", Text("値", "Value"), why), [(name, *rest) for name, _, *rest in rows])
        else:
            yield Table(("", _BEFORE, _AFTER, why), rows)


def _others(sizing: Sizing) -> Iterator[Block]:
    space, best = sizing.space, sizing.best
    own, types = words.amounts(space, best), len(space.piles) + 1
    if len(space.project.supports) >= types:
        yield Heading(2, Text("杭符号を 1 つ増やした場合", "With one more pile type"))
        if sizing.one_more and (saving := words.saving(own, words.amounts(*sizing.one_more))) and saving > 0:
            outline = _outline(sizing.one_more)
            yield Paragraph(
                Text(
                    f"{types} 種類にすると、さらに {saving:.1%} 減らせます（{outline.ja}）。max_types = {types} で選定できます。",
                    f"{types} types would save another {saving:.1%}: {outline.en}. To have them, size with max_types = {types}.",
                )
            )
        else:
            yield Paragraph(
                Text("減らせる案は見つかりませんでした。", "No design was found in which it saves.")
            )
    if sizing.runners_up:
        yield Heading(2, Text("次点の案", "Runners-up"))
        yield Bullets([_runner_up(sizing, own, trial) for trial in sizing.runners_up])


def _runner_up(sizing: Sizing, best: Amounts, trial: Trial) -> Text:
    space = sizing.space
    keys = [
        key for key in words.keys_that_matter(space, trial) if trial.design[key] != sizing.best.design[key]
    ]
    changes = listed(
        choice_name(space, key) + f" {shown(key, trial.design[key])}" for key in keys[:_DIFFERENCES_SHOWN]
    )
    own = words.amounts(space, trial)
    more, piles = -(words.saving(best, own) or 0.0), own["piles"]
    return (
        Text(f"{more:+.1%}、{piles} 本：", f"{more:+.1%}, {piles} piles: ")
        + changes
        + " …" * (len(keys) > _DIFFERENCES_SHOWN)
    )

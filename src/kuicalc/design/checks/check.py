"""What a check is, and what it declares of itself."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import NamedTuple

from kuicalc.core.formula import Formula, Sheet
from kuicalc.core.text import Message, Text
from kuicalc.design.analysis.situation import Situation
from kuicalc.design.input.acceptance import Acceptance, cases_concerned, limits_in_words
from kuicalc.design.results.chapters import Chapter, Method
from kuicalc.design.results.finding import CheckInfo, Verdict
from kuicalc.mechanics.axial.pile import Pile


class Screen(NamedTuple):
    """Why a check did not arise. That cannot be told where the check that it `rests_on` has no result.

    One that `needs_layout` cannot be told until the piles have places, nor one that `needs_beams` without them.
    """

    reason: Text
    rests_on: str | None = None
    needs_layout: bool = False
    needs_beams: bool = False


class Shortfall(NamedTuple):
    """What advice may know of a finding that fails. `index` picks the segment, and `count` is the support's piles.

    `excess` is the ratio, or one if there is no number. `formula` is that of the comparison which rules.
    """

    pile: Pile
    index: int  # type: ignore[assignment]
    count: int  # type: ignore[assignment]
    has_cap: bool
    why: Text | None
    excess: float
    formula: Formula | None
    batch: Sheet | None
    lane: int

    @property
    def sheet(self) -> Sheet | None:
        return self.batch and self.batch.lane(self.lane)


@dataclass(frozen=True, eq=False)
class Check:
    """One way in which a pile can fail.

    `work` returns a sheet with one or more comparisons, of which the highest ratio rules.
    It is written for one support in one case, and is run on batches of them: see `core/formula/batch.py`.
    `fails_as` ends the sentence that names it when it fails, and `advice` says what to change.

    The report prints it in its `chapter`, and lists its sources under its `method`. The page offers its `remedies`:
    fields written as `table.key`, the best first, of which those that a pile has no key for are passed over.

    A check `by_segment` puts its depth on the sheet as z. One `by_method` is worked in the report for each pile method,
    and one `by_ground` in the full report for each boring and term.
    One `by_strength` must also hold when the joints that yield are stronger than they are meant to be. Any other must
    hold under the axial forces and the caps' loads that those joints give back, unless it `is_of_sway`.

    One that `is_dimension` judges a size and no load, so it governs a support only if it fails.
    One that `is_of_support` sees the mean of its piles. Any other is made for each pile whose forces differ.

    A check that arises only now and then says `why` it does, and has a `screen` for when it does not.
    """

    name: str
    title: Text
    applies: Callable[[Situation], bool]
    work: Callable[[Situation], Sheet]
    advice: Callable[[Shortfall], Text | None] | Text | None = None
    _: KW_ONLY
    chapter: Chapter
    method: Method
    remedies: str
    by_segment: bool = False
    by_method: bool = False
    by_ground: bool = False
    by_strength: Callable[[Situation], bool] | bool = False
    why: Callable[[Situation], Text | None] | None = None
    screen: Screen | None = None
    fails_as: Text | None = None
    is_dimension: bool = False
    is_of_support: bool = False
    is_of_sway: bool = False

    @cached_property
    def info(self) -> CheckInfo:
        declared = self.name, self.title, self.chapter, self.method, tuple(self.remedies.split())
        return CheckInfo(
            *declared, self.by_ground, self.by_method, self.is_dimension, says_why=bool(self.why)
        )


def left_open(
    name: str,
    verdict: Verdict,
    reason: Text,
    accepted: Mapping[str, Acceptance],
    support: str | None = None,
    case: str | None = None,
) -> tuple[Verdict, Text, Text | None]:
    """The verdict, reason and advice of a check with no result, which the engineer may have accepted."""
    if not (acceptance := accepted.get(name)):
        advice = Message(
            "may-be-accepted",
            f'別の方法で安全を確認した場合は、その理由を設計者の判断（[accepted] の {name} = "理由"）に記入します。',
            f'If you have confirmed it another way, accept it with your reason ([accepted] {name} = "your reason").',
            check=name,
        )
    elif acceptance.covers(support, cases_concerned(case, reason)):
        return (
            "accepted",
            reason.then(Text("設計者の判断：", "The engineer accepts this: ") + acceptance.reason),
            None,
        )
    else:
        limits = limits_in_words(acceptance.supports, acceptance.cases)
        assert limits is not None
        advice = Message(
            "beyond-the-acceptance",
            f"設計者の判断の適用範囲（{limits.ja}）に含まれません。同じ理由が成り立つ場合は、適用範囲に加えます。",
            f"Your acceptance holds {limits.en}. If its reason holds here too, widen it.",
            check=name,
        )
    return verdict, reason, advice

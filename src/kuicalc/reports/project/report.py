"""What the chapters of one report share: the outcome, the numbering, and the working that is already printed."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from operator import eq

from kuicalc.core.formula.sheet import Line, Listing, Note, Step
from kuicalc.core.text import Text
from kuicalc.design.input.report import CheckedAgainst
from kuicalc.design.results.chapters import Chapter
from kuicalc.design.results.finding import Finding
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Block, Heading, Outline, Paragraph
from kuicalc.document.working import working
from kuicalc.reports.layout import grouped
from kuicalc.reports.sources import Cited, cited_in

# A shared beginning shorter than this is quicker to read again than to look up.
_LEAST_SHARED_LINES, _LEAST_SHARED_ROWS = 3, 8


class Report:
    """A report that is being written. `detail` is "summary", "standard" or "full"."""

    def __init__(self, outcome: Outcome, detail: str) -> None:
        self.outcome, self.project, self.detail = outcome, outcome.project, detail
        self.foundation = outcome.foundation
        self.is_full = detail == "full"
        self.outline = Outline(outcome.project.report.chapter_prefix)
        self._section = ""
        self._sheets: list[tuple[Text, Sequence[Step]]] = []
        self._tables: dict[Listing, Text] = {}

    @cached_property
    def by_check(self) -> dict[str, list[Finding]]:
        """The findings of each check, in the order of the checks."""
        found = grouped(self.outcome.findings, lambda finding: finding.name)
        return {name: found[name] for name in self.outcome.checks if name in found}

    @cached_property
    def cited(self) -> dict[str, Cited]:
        """The works that each method has drawn on."""
        steps: dict[str, Sequence[Step]] = dict(self.outcome.steps.items())
        return {
            method: cited
            for method in CheckedAgainst.model_fields
            if (cited := cited_in(steps.get(method, ())))
        }

    def section(self, title: Text) -> Heading:
        heading = self.outline.heading(2, title)
        self._section = heading.number
        return heading

    def number_of(self, chapter: Chapter) -> str:
        return f"{self.outline.prefix}{list(Chapter).index(chapter) + 1}"

    def chapter_name(self, chapter: Chapter) -> Text:
        return Text(f"第 {self.number_of(chapter)} 章", f"chapter {self.number_of(chapter)}")

    def working(self, steps: Iterable[Step]) -> Iterator[Block]:
        """Steps as blocks. An appendix lists every estimate, so only the full report repeats them here."""
        shown = (s for s in steps if self.is_full or not (isinstance(s, Note) and s.kind == "estimate"))
        return working(shown, 5, with_basis=False)

    def new_working(self, steps: Sequence[Step], where: str) -> Iterator[Block]:
        """The same, less a beginning that an earlier section has. `where` tells it from others in its own section."""
        name = Text(f"{self._section} 節", f"section {self._section}").aside(where)
        shared, earlier = max(
            ((_shared(steps, printed), place) for place, printed in self._sheets),
            key=lambda pair: pair[0],
            default=(0, name),
        )
        self._sheets.append((name, steps))
        once = partial(self._once, name=name)
        lines = [step for step in steps[:shared] if isinstance(step, Line)]
        if len(lines) < _LEAST_SHARED_LINES:
            yield from self.working(map(once, steps))
            return
        last = lines[-1].formula.name
        yield Paragraph(
            Text(
                f"「{last.ja}」までの計算は {earlier.ja}と同じ。",
                f'Up to "{last.en}", the working is that of {earlier.en}.',
            ),
            "aside",
        )
        yield from self.working(map(once, steps[shared:]))

    def _once(self, step: Step, name: Text) -> Step:
        """A step, or in place of a long table that is printed already, where to find that."""
        if self.is_full or not isinstance(step, Listing) or len(step.rows) < _LEAST_SHARED_ROWS:
            return step
        if (earlier := self._tables.setdefault(step, name)) is name:
            return step
        return Note(
            kind="remark",
            text=Text(f"層ごとの表は {earlier.ja}と同じ。", f"The table of layers is that of {earlier.en}."),
        )


def _shared(steps: Sequence[Step], earlier: Sequence[Step]) -> int:
    """The length of the common beginning, up to its last formula."""
    same = [*map(eq, steps, earlier), False].index(False)
    return max((index + 1 for index in range(same) if isinstance(steps[index], Line)), default=0)

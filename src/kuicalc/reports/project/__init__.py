"""A project's calculation report, chapter by chapter."""

from collections.abc import Iterable
from datetime import date

from kuicalc.core.memory import without_collection
from kuicalc.core.text import Text
from kuicalc.design.results.outcome import Outcome
from kuicalc.document.blocks import Appendix, Block, Document, Outline
from kuicalc.document.identity import facts
from kuicalc.reports.project import basis, charts, checks, ground, lateral, piles, plan, verdict, vertical
from kuicalc.reports.project.springs import node_records

_CHAPTERS = (
    (Text("検定結果の概要", "Summary"), verdict.blocks),
    (Text("設計条件", "Design basis"), basis.blocks),
    (Text("地盤", "Ground"), ground.blocks),
    (Text("杭", "Piles"), piles.blocks),
    (Text("水平力に対する解析", "Lateral analysis"), lateral.blocks),
    (Text("検定", "Checks"), checks.blocks),
    (Text("支持力の比較と沈下", "Bearing compared, and settlement"), vertical.blocks),
    (Text("図", "Charts"), charts.blocks),
)
_PLAN = Text("杭の配置、キャップ、基礎梁", "The plan, the caps and the beams"), plan.blocks


@without_collection()
def project_document(
    outcome: Outcome, appendices: Iterable[Appendix] = (), detail: str = "standard"
) -> Document:
    outline, day = Outline(), date.today()
    blocks: list[Block] = []
    for title, chapter in (*_CHAPTERS[:-1], *[_PLAN] * outcome.project.is_laid_out, _CHAPTERS[-1]):
        blocks += [outline.heading(1, title), *chapter(outcome, outline)]
    for title, content in appendices:
        blocks += [outline.heading(1, Text("付録：", "Appendix: ") + title), *content]
    return Document(
        Text("杭基礎 構造計算書", "Pile foundation calculations"),
        outcome.project.title,
        day,
        facts(day, outcome.project.files.values()),
        blocks,
        [checks.all_checks(outcome), *([node_records(outcome)] if outcome.springs else [])],
    )

"""The words that a format puts round a document's own."""

from kuicalc.report.document import Figure
from kuicalc.text import Text

CONTENTS = Text("目次", "Contents")
SIGNATURES = (
    Text("建築士事務所名", "Office"),
    Text("設計者（資格・登録番号）", "Engineer, with registration"),
)


def figure_caption(number: int, figure: Figure) -> Text:
    return Text(f"図 {number}　", f"Figure {number}. ") + figure.caption

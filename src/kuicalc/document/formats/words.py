"""The words that a format puts round a document's own."""

from kuicalc.core.text import Text
from kuicalc.document.blocks import Figure

CONTENTS = Text("目次", "Contents")
SIGNATURES = (
    Text("建築士事務所名", "Office"),
    Text("設計者（資格・登録番号）", "Engineer, with registration"),
)


def figure_caption(number: int, figure: Figure) -> Text:
    return Text(f"図 {number}　", f"Figure {number}. ") + figure.caption

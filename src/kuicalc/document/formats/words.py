"""The words that a format puts round a document's own."""

from kuicalc.core.text import Text, Words
from kuicalc.document.blocks import Document, Figure

CONTENTS = Text("目次", "Contents")
SIGNATURES = (
    Text("建築士事務所名", "Firm"),
    Text("設計者（資格・登録番号）", "Engineer, with registration"),
)


def signed_facts(document: Document) -> list[tuple[Text, Words]]:
    """The facts with the names that are given, for a format that has no boxes to sign in."""
    names = [(label, name) for label, name in zip(SIGNATURES, document.signatures, strict=True) if name]
    return [*names, *document.facts]


def figure_caption(number: int, figure: Figure) -> Text:
    return Text(f"図 {number}　", f"Figure {number}. ") + figure.caption

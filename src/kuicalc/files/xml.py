"""XML from other programs. DTDs are never fetched and entities never expanded."""

import io
import re
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from kuicalc.core.text import Message, Text
from kuicalc.files import limits
from kuicalc.files.reader import Files, refusal

_DECLARATION = re.compile(r"\s*<\?xml[^>]*\?>")

_FROM_THE_SURVEYOR = Text(
    "ボーリング交換用データの XML を指定してください。", "Give the XML file as the surveyor delivered it."
)


def read_xml(files: Files, path: Path, fix: Text = _FROM_THE_SURVEYOR) -> Element:
    """The root, with no namespace on any tag. `fix` is the advice for a file that is not XML."""
    # The text is decoded already, and the parser would refuse a declaration of Shift_JIS.
    text = files.text(path)
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    limits.TAGS.require(text.count("<"), path)
    depth = 0
    try:
        for event, element in ElementTree.iterparse(io.StringIO(text), ("start", "end")):
            depth += 1 if event == "start" else -1
            limits.NESTING.require(depth, path)
            root: Element = element
    except ParseError as error:
        line = error.position[0]
        raise refusal(
            path,
            Message(
                "not-xml", f"XML として読めません（{error.msg}）。", f"This is not valid XML ({error.msg})."
            ).then(fix),
            Text(f"{line} 行目", f"line {line}"),
        ) from None
    except DefusedXmlException:
        raise refusal(
            path,
            Message(
                "xml-declares-entities",
                "実体宣言（ENTITY）を含む XML は読みません。宣言を削除してください。",
                "XML that declares entities is not read. Remove them.",
            ),
        ) from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def text_of(parent: Element, tag: str) -> str:
    """The trimmed text of the first element of that name at any depth."""
    return (parent.findtext(f".//{tag}") or "").strip()

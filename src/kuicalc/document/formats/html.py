"""One HTML file that holds its own style, figures and fonts."""

import base64
import io
import re
from collections.abc import Iterator
from html import escape
from importlib.resources import files
from itertools import count
from pathlib import Path

import matplotlib
from fontTools import subset
from fontTools.ttLib import TTFont

from kuicalc.core.text import Language, Words, say
from kuicalc.document import blocks as doc
from kuicalc.document import fonts, pictures
from kuicalc.document.formats.notations import MATHML
from kuicalc.document.formats.words import CONTENTS, figure_caption, signed_facts

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:"
# MathML needs a font with a MATH table, and draws a lone letter from Unicode's mathematical italics.
_MATH_FONT = Path(matplotlib.get_data_path()) / "fonts" / "ttf" / "DejaVuSerif.ttf"
_MATH_LETTERS = (
    "".join(
        map(
            chr,
            (*range(0x20, 0x7F), *range(0x391, 0x3CA), *range(0x1D434, 0x1D468), *range(0x1D6E2, 0x1D71C)),
        )
    )
    + "ℎ−·×√"
)
# That font leaves these at zero, which sets subscripts on the line and lets fractions touch their bar.
_MATH_SPACING_EM = {
    "SubscriptShiftDown": 0.22, "SuperscriptShiftUp": 0.36, "SuperscriptShiftUpCramped": 0.3,
    "SuperscriptBaselineDropMax": 0.4, "FractionNumDisplayStyleGapMin": 0.18, "FractionDenomDisplayStyleGapMin": 0.22,
    "RadicalDisplayStyleVerticalGap": 0.16, "RadicalVerticalGap": 0.16,
}  # fmt: skip
_BOLD_ELEMENTS = re.compile(r"<(h\d|th|strong)\b[^>]*>(.*?)</\1>", re.DOTALL)


def write(document: doc.Document, language: Language) -> bytes:
    writer = Writer(language)
    title, kind = writer.text(document.title), writer.text(document.kind)
    facts = "".join(
        f"<dt>{writer.text(name)}</dt><dd>{writer.text(value)}</dd>" for name, value in signed_facts(document)
    )
    body = "\n".join(
        [
            f'<header><p class="title">{title}</p><h1>{kind}</h1><dl>{facts}</dl></header>',
            *(writer.contents(document) if document.has_cover else ()),
            "<main>",
            *map(writer.block, document.blocks),
            "</main>",
        ]
    )
    style = "\n".join(
        [
            _font_face(fonts.FAMILY, 400, fonts.REGULAR, body),
            _font_face(
                fonts.FAMILY, 700, fonts.BOLD, "".join(text for _, text in _BOLD_ELEMENTS.findall(body))
            ),
            math_font_face(),
            (files(__package__) / "page.css").read_text(encoding="utf-8"),
        ]
    )
    return (
        f'<!DOCTYPE html>\n<html lang="{language}"><head><meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{title} {kind}</title>\n<style>\n{style}</style></head>\n<body>\n{body}\n</body></html>\n"
    ).encode()


def math_font_face() -> str:
    return _font_face("Report Math", 400, _MATH_FONT, _MATH_LETTERS)


def _font_face(family: str, weight: int, path: Path, text: str) -> str:
    """A font cut down to the letters of `text`."""
    font = TTFont(path, recalcTimestamp=False, recalcBBoxes=False)
    options = subset.Options(layout_features=[], hinting=False, name_IDs=["*"])
    options.drop_tables += ["GSUB", "GPOS", "FFTM", "BASE", "vhea", "vmtx", "VORG"]
    cutter = subset.Subsetter(options)
    cutter.populate(text="".join(set(text)) + "&<>\"'")
    cutter.subset(font)
    if "MATH" in font:
        for name, share in _MATH_SPACING_EM.items():
            getattr(font["MATH"].table.MathConstants, name).Value = round(share * font["head"].unitsPerEm)
    font.flavor, data = "woff", io.BytesIO()
    font.save(data)
    source = f"url(data:font/woff;base64,{base64.b64encode(data.getvalue()).decode()})"
    return f'@font-face {{ font-family: "{family}"; font-weight: {weight}; src: {source}; }}'


def _anchor(number: str) -> str:
    """A heading's id. Its number may begin with the user's own prefix."""
    return "s" + re.sub(r"[^\w.-]", "_", number)


class Writer:
    def __init__(self, language: Language, numbers_figures: bool = True) -> None:
        self.language, self._numbers_figures = language, numbers_figures
        self._figures = count(1)

    def text(self, words: Words) -> str:
        return escape(fonts.without_controls(say(words, self.language)))

    def contents(self, document: doc.Document) -> Iterator[str]:
        yield f"<nav><h2>{self.text(CONTENTS)}</h2>"
        for block in document.blocks:
            if isinstance(block, doc.Heading) and block.number:
                label = self.text(f"{block.number} " + block.title)
                yield f'<a class="level{block.level}" href="#{_anchor(block.number)}">{label}</a>'
        yield "</nav>"

    def block(self, block: doc.Block) -> str:
        match block:
            case doc.Heading(level, title, number):
                tag, anchor = f"h{min(level + 1, 6)}", f' id="{_anchor(number)}"' if number else ""
                return f"<{tag}{anchor}>{self.text(number)} {self.text(title)}</{tag}>"
            case doc.Paragraph(text, "verdict"):
                return f'<p class="verdict"><strong>{self.text(text)}</strong></p>'
            case doc.Paragraph(text, tone):
                return f'<p class="{tone}">{self.text(text)}</p>'
            case doc.Bullets(items):
                return f"<ul>{''.join(f'<li>{self.text(item)}</li>' for item in items)}</ul>"
            case doc.Table():
                return self._table(block)
            case doc.Equation():
                return self._equation(block)
            case doc.Figure():
                index = next(self._figures)
                caption = self.text(figure_caption(index, block) if self._numbers_figures else block.caption)
                return f"<figure>{pictures.svg(block, self.language, index)}<figcaption>{caption}</figcaption></figure>"

    def _cell(self, cell: doc.Cell, is_numeric: bool) -> str:
        math = doc.typeset(cell, MATHML)
        text = f"<math>{math}</math>" if math else self.text(doc.cell_text(cell, self.language))
        if doc.is_flagged(cell):
            text = f'<strong class="flagged">{text}</strong>'
        return f'<td class="n">{text}</td>' if is_numeric else f"<td>{text}</td>"

    def _table(self, table: doc.Table) -> str:
        numeric = doc.numeric_columns(table)
        widths = "".join(f'<col style="width:{share / sum(table.shares):.0%}">' for share in table.shares)
        headers = "".join(f"<th>{self.text(header)}</th>" for header in table.headers)
        rows = "\n".join(f"<tr>{''.join(map(self._cell, row, numeric))}</tr>" for row in table.rows)
        kind, head = ("ruled", f"<thead><tr>{headers}</tr></thead>") if headers else ("values", "")
        return f'<table class="{kind}">{widths}{head}<tbody>\n{rows}</tbody></table>'

    def _equation(self, equation: doc.Equation) -> str:
        first, *rest = equation.parts(MATHML)
        sides = "".join(
            f'<math displaystyle="true">{side}</math> '
            for side in (first, *(f"<mo>=</mo>{side}" for side in rest))
        )
        after = self.text(equation.line.formula.unit or equation.limit)
        if equation.verdict:
            after += f' <strong class="mark {equation.verdict}">{self.text(doc.VERDICT_WORDS[equation.verdict])}</strong>'
        name = f"{self.text(equation.name)}<cite>{self.text(equation.source or '')}</cite>"
        return f'<div class="equation"><p>{name}</p><div>{sides}<span>{after}</span></div></div>'

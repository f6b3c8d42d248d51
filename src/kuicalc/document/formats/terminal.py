"""Write blocks as text, with Japanese at its true width."""

import io
import re
from collections.abc import Iterable

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table as RichTable
from rich.text import Text as Styled

from kuicalc.core.formula.notation import PLAIN
from kuicalc.core.text import Language, say
from kuicalc.document import blocks as doc

# Only ASCII: a Japanese console draws box characters two columns wide.
_RULED_HEADER = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)
_TONES = {"plain": "", "aside": "", "warning": "yellow", "verdict": "bold"}
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def styled(text: str, style: str = "") -> Styled:
    """Text for the terminal. Users' text can hold neither markup nor escape codes."""
    return Styled(_CONTROL.sub(" ", text), style)


def _verdict_style(verdict: str) -> str:
    return {"ok": "green", "accepted": "cyan", "ng": "bold red"}.get(verdict, "bold yellow")


def show(console: Console, blocks: Iterable[doc.Block], language: Language) -> None:
    for index, block in enumerate(blocks):
        match block:
            case doc.Heading(level, title):
                console.print(
                    styled("\n" * bool(index) + say(title, language), "bold" if level < 3 else "underline"),
                    soft_wrap=True,
                )
            case doc.Paragraph(text, tone):
                console.print(styled(say(text, language), _TONES[tone]), soft_wrap=True)
            case doc.Bullets(items):
                for item in items:
                    console.print(styled(f"- {say(item, language)}"), soft_wrap=True)
            case doc.Table():
                console.print(Padding(_table(block, language), (0, 0, 0, 2), expand=False))
            case doc.Equation():
                _equation(console, block, language)


def as_text(blocks: Iterable[doc.Block], language: Language) -> str:
    text = io.StringIO()
    show(Console(file=text, width=120, color_system=None), blocks, language)
    return text.getvalue()


def _table(table: doc.Table, language: Language) -> RichTable:
    grid = RichTable(
        box=_RULED_HEADER if table.headers else None,
        show_header=bool(table.headers),
        show_edge=False,
        pad_edge=False,
        collapse_padding=bool(table.headers),
    )
    for index, is_numeric in enumerate(doc.numeric_columns(table)):
        header = styled(say(table.headers[index], language)) if table.headers else ""
        grid.add_column(header, justify="right" if is_numeric else "left", overflow="fold")
    for row in table.rows:
        grid.add_row(
            *(
                styled(
                    doc.cell_text(cell, language),
                    _verdict_style(cell.verdict) if isinstance(cell, doc.Mark) else "",
                )
                for cell in row
            )
        )
    return grid


def _equation(console: Console, equation: doc.Equation, language: Language) -> None:
    formula, (symbol, *sides) = equation.line.formula, equation.parts(PLAIN)
    source = f"  [{equation.source[language]}]" if equation.source else ""
    console.print(styled(f"  {equation.name[language]}").append(source, "dim"), soft_wrap=True)
    sides[-1] = f"{sides[-1]} {formula.unit or equation.limit}".rstrip()
    line = styled(f"    {symbol} = " + f"\n    {' ' * len(symbol)} = ".join(sides))
    if equation.verdict:
        line.append("  " + doc.VERDICT_WORDS[equation.verdict][language], _verdict_style(equation.verdict))
    console.print(line, soft_wrap=True)

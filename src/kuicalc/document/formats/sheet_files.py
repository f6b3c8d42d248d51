"""A set of drawings as DXF, PDF or SVG."""

from collections.abc import Sequence
from datetime import date

from kuicalc.document.drawing import Drawing, moved
from kuicalc.document.formats.svg import svg_of
from kuicalc.document.sheets import DrawingSheet

ENDINGS = (".dxf", ".pdf", ".svg")
_PAGES = b"""
#for sheet in json(bytes(sys.inputs.document)) {
  page(width: sheet.width * 1mm, height: sheet.height * 1mm, margin: 0mm, image(bytes(sheet.svg), format: "svg", width: 100%))
}
"""


def sheets_bytes(sheets: Sequence[DrawingSheet], ending: str, day: date) -> bytes:
    """A PDF has a page for each sheet. An SVG has one sheet under another."""
    if ending == ".dxf":
        from kuicalc.document.formats.dxf import dxf_of

        return dxf_of(sheets)
    drawings = [sheet.flat() for sheet in sheets]
    if ending == ".pdf":
        from kuicalc.document.formats.pdf import compiled

        return compiled(
            _PAGES,
            [{"width": one.width_mm, "height": one.height_mm, "svg": svg_of(one, True)} for one in drawings],
            day,
        )
    whole = Drawing(max(one.width_mm for one in drawings), 0, drawings[0].language)
    for one in drawings:
        whole.marks += [moved(mark, 0, whole.height_mm) for mark in one.marks]
        whole.height_mm += one.height_mm
    return svg_of(whole, True).encode()

from xml.etree import ElementTree

import pytest

from kuicalc.document.drafting import View
from kuicalc.document.drawing import Drawing
from kuicalc.document.formats.svg import svg_of


def test_a_view_is_to_scale_and_its_text_stays_text():
    view = View(drawing := Drawing(100, 50, "en"), (10, 20), scale=50)
    view.text(0, 0, drawing.say("<b>&\x01"))
    view.circle(600, (1000, 500))
    _, circle, text = ElementTree.fromstring(svg_of(drawing))
    assert [float(circle.get(key)) for key in ("cx", "cy", "r")] == pytest.approx([30, 30, 6])
    assert text.text == "<b>& "

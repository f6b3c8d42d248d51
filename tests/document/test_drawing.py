from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest

from kuicalc.document import fonts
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


def test_letters_can_be_measured_on_several_threads():
    kanji = "".join(
        bytes([lead, trail]).decode("cp932") for lead in range(0x89, 0x97) for trail in range(0x80, 0xFC)
    )
    with ThreadPoolExecutor(8) as threads:
        assert set(threads.map(fonts.width_em, kanji)) == {1.0}

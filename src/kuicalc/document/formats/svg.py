"""A drawing as SVG. It is written directly, which is quick enough to follow a user's typing."""

from html import escape

from kuicalc.document.drawing import POINT_MM, Circle, Drawing, Hatch, Label, Line, Mark, Shape

_TILE_MM = 2
_FONTS = "'Noto Sans CJK JP', 'Yu Gothic', Meiryo, sans-serif"
_HATCHES: dict[Hatch, str] = {
    "circles": "M1 .55a.45 .45 0 1 0 .01 0",
    "dots": "M.5 .5h.1M1.5 1.5h.1",
    "level": "M0 .5h2M0 1.5h2",
    "upright": "M.5 0v2M1.5 0v2",
    "crossed": "M0 0l2 2M2 0l-2 2",
    "grid": "M0 1h2M1 0v2",
}
_ANCHORS = {"left": "start", "center": "middle", "right": "end"}


def svg_of(drawing: Drawing, is_file: bool = False) -> str:
    """An element that takes its size and font from a page, or a file that states its own."""
    own = f'width="{drawing.width_mm:g}mm" height="{drawing.height_mm:g}mm" font-family="{_FONTS}" ' * is_file
    paper = '<rect width="100%" height="100%" fill="white"/>' * is_file
    patterns = "".join(
        f'<pattern id="hatch-{name}" width="{_TILE_MM}" height="{_TILE_MM}" patternUnits="userSpaceOnUse">'
        f'<path d="{path}" fill="none" stroke="black" stroke-width="0.15" stroke-linecap="round"/></pattern>'
        for name, path in _HATCHES.items()
    )
    marks = "\n".join(map(_element, sorted(drawing.marks, key=lambda mark: mark.order)))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {drawing.width_mm:g} {drawing.height_mm:g}" '
        f'{own}preserveAspectRatio="xMidYMin" role="img"><defs>{patterns}</defs>{paper}\n{marks}</svg>'
    )


def _colour(name: str) -> str:
    return "#" + f"{round(255 * float(name)):02x}" * 3 if name[0].isdigit() else name


def _element(mark: Mark) -> str:
    if isinstance(mark, Label):
        return _text(mark)
    width = mark.width * POINT_MM
    stroke = f'stroke="{_colour(mark.colour)}" stroke-width="{width:.3f}"'
    if mark.dashes:
        stroke += f' stroke-dasharray="{" ".join(f"{length * width:.2f}" for length in mark.dashes)}"'
    if isinstance(mark, Circle):
        x, y = mark.centre
        return (
            f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{mark.radius:.2f}" fill="{_colour(mark.fill)}" {stroke}/>'
        )
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in mark.points)
    if isinstance(mark, Line):
        return f'<polyline points="{points}" fill="none" {stroke}/>'
    return f'<polygon points="{points}" fill="{_colour(mark.fill)}" {stroke}/>' + _hatch(mark, points)


def _hatch(shape: Shape, points: str) -> str:
    return f'<polygon points="{points}" fill="url(#hatch-{shape.hatch})"/>' if shape.hatch else ""


def _text(label: Label) -> str:
    place = f"translate({label.place[0]:.2f} {label.place[1]:.2f}){' rotate(-90)' * label.is_upright}"
    mask = ' stroke="white" stroke-width="0.8" paint-order="stroke"' * label.is_masked
    return (
        f'<text transform="{place}" font-size="{label.size * POINT_MM:.2f}" text-anchor="{_ANCHORS[label.align]}" '
        f'dominant-baseline="central"{mask}>{escape(label.text)}</text>'
    )

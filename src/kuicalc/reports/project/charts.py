"""Charts of a pile type's lateral response, which the report and the page share."""

from collections.abc import Mapping

from kuicalc.core.formula import Sheet
from kuicalc.core.text import Text
from kuicalc.design.results.lateral import HeadResponse
from kuicalc.document.blocks import Figure
from kuicalc.document.charts import DASHES, Curve, curves_figure
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.mechanics.head.joint import moment_rotation
from kuicalc.reports.figures import charts
from kuicalc.reports.layout import grouped


def caption_for(pile: str, ja: str, en: str) -> Text:
    return f"{pile} " + Text(ja, f"- {en}")


def _largest_moment(response: HeadResponse) -> float:
    return max(float(abs(shape.moment_knm).max()) for shape in response.deflections)


def response_figure(caption: Text, pile: Pile, responses: list[HeadResponse]) -> Figure:
    """Displacement, moment and shear with depth.

    In each boring the pile that bends most, and the one whose head bends least.
    """
    borings = grouped(responses, lambda response: response.boring)
    most = sorted(
        (max(group, key=_largest_moment) for group in borings.values()), key=_largest_moment, reverse=True
    )
    piles = {}
    for response in [*most[: len(DASHES) - 1], min(responses, key=lambda r: r.head_moment_knm)]:
        deflection = max(response.deflections, key=lambda d: abs(d.moment_knm).max())
        piles[f"{charts.place_name(response)} / {response.boring}"] = deflection
    return charts.depth_figure(caption, list(piles.items()), pile.edges_m[1:-1])


def joint_figure(
    caption: Text, joints: Mapping[tuple[str, str], Sheet], responses: list[HeadResponse]
) -> Figure:
    """The joint's M–θ at the least and the greatest axial force of each term."""
    curves = {}
    for term in TERM_NAMES:
        by_force = sorted((r for r in responses if r.term == term), key=lambda r: r.axial_kn)
        for response in by_force[:1] + by_force[-1:]:
            sheet = joints[response.support, response.case]
            label = f"N = {response.axial_kn:.0f} kN, {charts.place_name(response)}"
            rotation = (
                response.head_moment_knm / sheet["K_θ"] if response.joint_rad is None else response.joint_rad
            )
            point = (rotation, response.head_moment_knm)
            rotations, moments = zip(*moment_rotation(sheet), strict=True)
            curves[label] = Curve(label, rotations, moments, point)
    return curves_figure(caption, charts.ROTATION, charts.MOMENT, list(curves.values()))

"""Charts of a pile type's lateral response, which the report and the page share."""

from kuicalc.core.text import Text
from kuicalc.design.results.outcome import HeadResponse
from kuicalc.document.blocks import Figure
from kuicalc.document.charts import DASHES, Curve, curves_figure
from kuicalc.mechanics.catalog.terms import TERM_NAMES
from kuicalc.mechanics.head.joint import moment_rotation
from kuicalc.reports.figures import charts
from kuicalc.reports.layout import grouped


def caption_for(pile: str, ja: str, en: str) -> Text:
    return f"{pile} " + Text(ja, f"- {en}")


def _largest_moment(response: HeadResponse) -> float:
    return max(float(abs(row.deflection.moment_knm).max()) for row in response.rows)


def response_figure(caption: Text, responses: list[HeadResponse]) -> Figure:
    """Displacement, moment and shear with depth.

    In each boring the pile that bends most, and the one whose head bends least.
    """
    borings = grouped(responses, lambda response: response.situation.support.boring)
    most = sorted(
        (max(group, key=_largest_moment) for group in borings.values()), key=_largest_moment, reverse=True
    )
    piles = {}
    for response in [*most[: len(DASHES) - 1], min(responses, key=lambda r: r.head_moment_knm)]:
        deflection = max((row.deflection for row in response.rows), key=lambda d: abs(d.moment_knm).max())
        piles[f"{charts.situation_name(response.situation)} / {response.situation.support.boring}"] = (
            deflection
        )
    return charts.depth_figure(caption, list(piles.items()), responses[0].situation.pile.edges_m[1:-1])


def joint_figure(caption: Text, responses: list[HeadResponse]) -> Figure:
    """The joint's M–θ at the least and the greatest axial force of each term."""
    curves = {}
    for term in TERM_NAMES:
        by_force = sorted(
            (r for r in responses if r.situation.term == term), key=lambda r: r.situation.axial_kn
        )
        for response in by_force[:1] + by_force[-1:]:
            situation = response.situation
            sheet = situation.workings.joint_at(situation.support.pile, situation.axial_kn)
            label = f"N = {situation.axial_kn:.0f} kN, {charts.situation_name(situation)}"
            rotation = max(
                row.demands.joint_rad if row.demands else response.head_moment_knm / sheet["K_θ"]
                for row in response.rows
            )
            point = (rotation, response.head_moment_knm)
            rotations, moments = zip(*moment_rotation(sheet), strict=True)
            curves[label] = Curve(label, rotations, moments, point)
    return curves_figure(caption, charts.ROTATION, charts.MOMENT, list(curves.values()))

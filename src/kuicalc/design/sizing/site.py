"""Where a pile type's tip may stand, and how wide it may be."""

import math
from collections.abc import Sequence

from kuicalc.design.foundation.bearing_layer import bearing_top_m
from kuicalc.design.input.project import Project, Support
from kuicalc.design.sizing.baseline import Baseline
from kuicalc.design.sizing.buildability import HARD_N, most_hard_ground_m
from kuicalc.design.sizing.caps import is_pinned_down
from kuicalc.design.sizing.choices import Site
from kuicalc.mechanics.axial.pile import Pile
from kuicalc.mechanics.ground.profile import Profile

_NARROWEST, _WIDEST = 0.6, 1.7


def _reach_m(profile: Profile, pile: Pile) -> float:
    """The depth at which a pile has been through as much hard ground as it can."""
    left = most_hard_ground_m(pile)
    for layer in profile.slices:
        if (layer.n or 0.0) >= HARD_N and (top := max(layer.top_m, pile.head_depth_m)) < layer.bottom_m:
            if top + left <= layer.bottom_m:
                return top + left
            left -= layer.bottom_m - top
    return profile.bottom_m


def site_of(project: Project, supports: Sequence[Support], baseline: Baseline) -> Site:
    """What these supports, all of one type, ask of it. The choice of a bearing layer is the engineer's, if they have made one."""
    start, pile = baseline.start, project.piles[supports[0].pile]
    pairs = ((start.by_name[s.name].pile, ground) for s in supports for ground in baseline.grounds_of(s.name))
    were = [
        (start.piles[name], baseline.site.grounds[ground].profile) for name, ground in dict.fromkeys(pairs)
    ]
    bottom = min(profile.bottom_m for _, profile in were)
    if baseline.is_bare:
        top, own = max(bearing_top_m(profile, pile.head_depth_m) or 0.0 for _, profile in were), math.inf
    else:
        top = max(
            (profile.layer_below(was.tip_depth_m).top_m for was, profile in were if profile.layers),
            default=0.0,
        )
        own = max(was.tip_depth_m for was, _ in were)
    top = max(top, *(baseline.site.beyond_m.get(support.name, 0.0) for support in supports))
    widths = [
        was.segments[0].diameter_mm for was, _ in were if was.method == pile.method and not baseline.is_bare
    ]
    has_column = [bool(s.cap and project.plan.caps[s.cap].column_mm) for s in supports]
    is_free = [not is_pinned_down(project, s) for s in supports]
    return Site(
        top,
        bottom,
        own,
        max(min(_reach_m(profile, pile) for _, profile in were), 0.0 if baseline.is_bare else own),
        (_NARROWEST * min(widths), _WIDEST * max(widths)) if widths else (0.0, math.inf),
        any(column and free for column, free in zip(has_column, is_free, strict=True)),
        not all(has_column),
        any(case.term == "ultimate" and case.is_lateral for case in project.cases.values()),
        project.sizing.allow_new_warnings,
    )

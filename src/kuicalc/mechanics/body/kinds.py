"""The kinds of segment that a project may use."""

from typing import Annotated, get_args

from pydantic import Field

from kuicalc.mechanics.body.phc import PhcSegment
from kuicalc.mechanics.body.prc import PrcSegment
from kuicalc.mechanics.body.rc import RcSegment
from kuicalc.mechanics.body.sc import ScSegment
from kuicalc.mechanics.body.segment import Segment
from kuicalc.mechanics.body.steel import SteelSegment

AnySegment = Annotated[
    SteelSegment | ScSegment | PrcSegment | PhcSegment | RcSegment, Field(discriminator="kind")
]


def by_kind(*classes: type[Segment]) -> dict[str, type[Segment]]:
    """Each class by its `kind`. One that leaves a question unanswered, or inherits another kind's answers, is refused."""
    for one in classes:
        if unanswered := sorted(one.__abstractmethods__):
            raise TypeError(f"{one.__name__} does not answer {', '.join(unanswered)}")
        if parent := next((other for other in one.__mro__[1:] if other in classes), None):
            raise TypeError(f"{one.__name__} would pass as a {parent.__name__}. Give the two a common base.")
    return {get_args(one.model_fields["kind"].annotation)[0]: one for one in classes}


KINDS = by_kind(*get_args(get_args(AnySegment)[0]))


def blank_segment(kind: object) -> Segment | None:
    """A segment with no sizes, for a draft that is not yet valid. It answers only what all of its kind share."""
    return KINDS[kind].model_construct() if isinstance(kind, str) and kind in KINDS else None

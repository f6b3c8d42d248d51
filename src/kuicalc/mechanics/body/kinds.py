"""The kinds of segment that a project may use."""

from typing import Annotated

from pydantic import Field

from kuicalc.mechanics.body.phc import PhcSegment
from kuicalc.mechanics.body.prc import PrcSegment
from kuicalc.mechanics.body.rc import RcSegment
from kuicalc.mechanics.body.sc import ScSegment
from kuicalc.mechanics.body.steel import SteelSegment

AnySegment = Annotated[
    SteelSegment | ScSegment | PrcSegment | PhcSegment | RcSegment, Field(discriminator="kind")
]

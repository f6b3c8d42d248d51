"""The kinds of segment that a project may use."""

from typing import Annotated

from pydantic import Field

from kuicalc.body.phc import PhcSegment
from kuicalc.body.prc import PrcSegment
from kuicalc.body.sc import ScSegment
from kuicalc.body.steel import SteelSegment

AnySegment = Annotated[SteelSegment | ScSegment | PrcSegment | PhcSegment, Field(discriminator="kind")]

"""The kinds of segment that a project may use."""

from typing import Annotated

from pydantic import Field

from kuicalc.body.phc import PhcSegment
from kuicalc.body.steel import SteelSegment

AnySegment = Annotated[SteelSegment | PhcSegment, Field(discriminator="kind")]

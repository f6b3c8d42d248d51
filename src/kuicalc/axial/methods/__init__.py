"""The pile methods that a project may use: one file each, and one entry here."""

from typing import Annotated

from pydantic import Field

from kuicalc.axial.methods.general import BoredPile, DrivenPile
from kuicalc.axial.methods.nodular import NodularPile
from kuicalc.axial.methods.screw import ScrewPile

AnyPile = Annotated[ScrewPile | NodularPile | DrivenPile | BoredPile, Field(discriminator="method")]

"""The pile methods that a project may use: one file each, and one entry here."""

from typing import Annotated

from pydantic import Field

from kuicalc.mechanics.axial.methods.cast_in_place import CastInPlacePile
from kuicalc.mechanics.axial.methods.certified import CertifiedPile
from kuicalc.mechanics.axial.methods.general import BoredPile, DrivenPile
from kuicalc.mechanics.axial.methods.nodular import NodularPile
from kuicalc.mechanics.axial.methods.screw import ScrewPile

AnyPile = Annotated[
    ScrewPile | NodularPile | DrivenPile | BoredPile | CastInPlacePile | CertifiedPile,
    Field(discriminator="method"),
]

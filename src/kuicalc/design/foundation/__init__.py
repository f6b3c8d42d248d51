"""What would be built: the site, and every pile, cap and beam at its place and level, with its loads."""

from kuicalc.design.foundation.beams import PlacedBeam
from kuicalc.design.foundation.building import Foundation, PlacedSupport

__all__ = ["Foundation", "PlacedBeam", "PlacedSupport"]

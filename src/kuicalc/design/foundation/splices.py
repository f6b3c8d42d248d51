"""The pieces in which a pile comes to the site, and so its splices."""

from kuicalc.mechanics.axial.pile import Pile

SHORTEST_PIECE_M, LONGEST_PIECE_M = 4, 15


def tube_index(pile: Pile) -> int | None:
    """The place of a short tube under a wing. It is welded on in the shop, and so is part of the piece above it."""
    *above, last = pile.segments
    is_tube = pile.has_wing and above and last.bare_pipe and above[-1].bare_pipe
    return len(above) if is_tube and last.length_m < SHORTEST_PIECE_M else None


def carried_m(pile: Pile) -> list[float]:
    """The length of each piece that comes to the site. A cast-in-place pile has none."""
    lengths = [segment.length_m for segment in pile.segments if not segment.is_cast_in_place]
    return [*lengths[:-2], round(sum(lengths[-2:]), 6)] if tube_index(pile) else lengths


def site_splices(pile: Pile) -> int:
    return max(len(carried_m(pile)) - 1, 0)

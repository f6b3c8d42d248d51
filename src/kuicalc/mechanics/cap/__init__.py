"""Caps and foundation beams: where the piles stand, what each takes, and the cap's own strength."""

"""Drawings and charts, in black and white."""

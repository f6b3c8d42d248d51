"""Pile and ground together, along the pile's axis."""

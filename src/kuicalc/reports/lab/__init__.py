"""Test records and fits, as blocks, pictures and JSON."""

"""The published tables and tests, and how far each formula holds against them."""

"""A pile's head and its wing as finite element solids, set beside their formulas."""

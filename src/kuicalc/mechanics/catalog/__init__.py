"""Tables of pipes, bars, piles and materials, and the works that the formulas cite."""

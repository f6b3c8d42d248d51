"""Pages, tables, charts and drawings, and the formats that they are written in. It knows no piles."""

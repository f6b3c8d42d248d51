"""The soil profile, its N values and stresses, and liquefaction. Depth is from ground level, in m."""

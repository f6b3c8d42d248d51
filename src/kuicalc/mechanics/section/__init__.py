"""Forces on circular and ring sections from a plane of strain. Units are N and mm.

Compression is positive, and `y` runs from the centre towards the compressed edge.
"""

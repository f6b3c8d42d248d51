"""Piles as beams on soil springs, tied by a rigid floor. Units are kN and m.

Displacement is positive along the load, and the moment is EI times its second derivative with depth.
"""

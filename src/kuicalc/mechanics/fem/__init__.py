"""Axisymmetric nonlinear finite elements, in N and mm. Here, as is usual in the field, tension is positive.

A strain or stress has the components rr, zz, θθ and √2·rz, along the first axis of its array.
"""

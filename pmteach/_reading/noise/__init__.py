"""Floats carry rounding noise, which exact arithmetic would take for a pole, a zero or a rank.

What lies within the tolerance of a short decimal, a zero, a root on the boundary or a common
factor is cleaned. What cannot be told from the floats is left as it is. Both get a note.
"""

"""Exact fields, polynomials, rational functions and matrices."""

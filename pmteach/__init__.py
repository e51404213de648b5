"""Polynomial-matrix methods in control, exact and step by step."""

"""Polynomial-matrix methods in control, exact and step by step."""

__version__ = "0.1.0"

"""Rings of rational functions, and what is solved over them by the same elimination."""

"""Figures, drawn from plain numbers. Import this on first use: matplotlib is slow to load."""

"""Diophantine equations."""

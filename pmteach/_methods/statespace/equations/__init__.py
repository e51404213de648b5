"""Equations in constant and in rational matrices."""

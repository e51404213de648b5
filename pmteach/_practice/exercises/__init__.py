"""Exercises: made from a seed, and marked by the properties of the answer."""

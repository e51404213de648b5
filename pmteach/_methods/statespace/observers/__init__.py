"""Estimating the state from the input and the output."""

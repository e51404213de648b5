"""Methods on constant state-space matrices."""

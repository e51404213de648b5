"""Controllers from polynomial equations."""

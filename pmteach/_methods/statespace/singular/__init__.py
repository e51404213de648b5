"""Singular systems E x' = A x + B u."""

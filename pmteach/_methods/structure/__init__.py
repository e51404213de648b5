"""Finite and infinite structure: normal forms, pencils, minimal bases and linearizations."""

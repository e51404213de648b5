"""Fuzzing of everything that reads what users type or hand in. Run it as `python -m fuzz`."""

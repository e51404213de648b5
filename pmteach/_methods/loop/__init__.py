"""The feedback loop: its maps, its stability, and its response in time."""

"""The mathematics: one topic a folder, one algorithm a file."""

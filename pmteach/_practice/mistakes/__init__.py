"""Finding the first wrong step in a chain of matrices."""

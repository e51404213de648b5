"""Normal matrices: those whose minimal realizations are cyclic."""

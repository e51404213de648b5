"""Transfer matrices: their poles and zeros, fractions, expansions and realizations."""

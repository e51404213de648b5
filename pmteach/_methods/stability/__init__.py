"""Where the roots lie: stability tables, ranges of a parameter, factors and norms."""

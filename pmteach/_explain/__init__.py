"""Operations, steps, checks and results, and their writers for text, LaTeX and HTML."""

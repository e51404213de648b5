"""What the input can reach, and what the output can reveal."""

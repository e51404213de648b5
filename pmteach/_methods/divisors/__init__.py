"""Division, common divisors and multiples, primeness, and their uses."""

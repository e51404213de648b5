"""Seeded products of factors whose roots are known, chosen so that most tables are singular."""

import random
from collections import Counter

import pmteach as pm

# Factors without a root in common, and their (stable, boundary, unstable) roots.
FACTORS = {
    "s": {
        "s": (0, 1, 0),
        "s+1": (1, 0, 0),
        "s-1": (0, 0, 1),
        "s+2": (1, 0, 0),
        "s-2": (0, 0, 1),
        "s^2+1": (0, 2, 0),
        "s^2+4": (0, 2, 0),
        "s^2-2": (1, 0, 1),
        "s^2+s+1": (2, 0, 0),
        "s^2-s+1": (0, 0, 2),
        "s^4+1": (2, 0, 2),
        "s^4-2": (1, 2, 1),
        "s^3+2": (1, 0, 2),
        "s^4+s^3+s^2+s+1": (2, 0, 2),
        "s^4+s^3+2s^2+2s+1": (2, 0, 2),
        "s^5+3": (3, 0, 2),
    },
    "z": {
        "z": (1, 0, 0),
        "z-1": (0, 1, 0),
        "z+1": (0, 1, 0),
        "2z-1": (1, 0, 0),
        "z-2": (0, 0, 1),
        "2z+1": (1, 0, 0),
        "z+2": (0, 0, 1),
        "z^2+1": (0, 2, 0),
        "z^2+z+1": (0, 2, 0),
        "z^2-3z+1": (1, 0, 1),
        "z^2-z-1": (1, 0, 1),
        "4z^2+1": (2, 0, 0),
        "z^2+4": (0, 0, 2),
        "z^3-z-1": (2, 0, 1),
        "z^4-z^3-z^2-z+1": (1, 2, 1),
    },
}


def product(var, seed, most=5):
    """A polynomial, its counts and its verdict."""
    chance, factors = random.Random(seed), FACTORS[var]
    pool = chance.sample(sorted(factors), chance.randint(1, most))
    chosen = Counter(chance.choices(pool, k=chance.randint(1, most)))
    scale = chance.choice(["1", "-1", "3", "-1/2"])
    p = pm.poly(f"({scale})" + "".join(f"*({f})^{k}" for f, k in chosen.items()))
    counts = tuple(sum(factors[f][place] * k for f, k in chosen.items()) for place in range(3))
    repeated = any(factors[f][1] and k > 1 for f, k in chosen.items())
    verdict = "unstable" if counts[2] or repeated else "marginal" if counts[1] else "stable"
    return p, counts, verdict

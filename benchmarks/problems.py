"""Seeded random problems for the benchmarks and for the test of the short strategy."""

import random

import pmteach as pm

Coefficients = list[list[list[int]]]  # of each entry, lowest power first


def dense(order: int, degree: int, seed: int) -> Coefficients:
    """A square matrix whose coefficients are integers in [-9, 9]."""
    rng = random.Random(seed)
    return [
        [[rng.randint(-9, 9) for _ in range(degree + 1)] for _ in range(order)]
        for _ in range(order)
    ]


def planted(order: int, degree: int, seed: int) -> Coefficients:
    """A D B, with A and B dense and D = diag(1, ..., 1, s + 1, (s + 1)(s − 2), (s + 1)²(s − 2)).

    A and B have degrees that add up to `degree` − 1. The last three invariants are non-trivial.
    """
    A, B = (as_matrix(dense(order, (degree - k) // 2, 2 * seed + k)) for k in (0, 1))
    entries = ["1"] * (order - 3) + ["s+1", "(s+1)(s-2)", "(s+1)^2 (s-2)"]
    D = pm.matrix([[e if i == j else 0 for j in range(order)] for i, e in enumerate(entries)])
    return [[[int(str(c)) for c in e.coefficients()] or [0] for e in row] for row in A @ D @ B]


FAMILIES = {"dense": dense, "planted": planted}


def as_matrix(coefficients: Coefficients) -> pm.Matrix:
    """Built a power at a time, since the largest problems are past the limits of typed input."""
    M, s = None, pm.poly("s")
    for k in reversed(range(max(len(entry) for row in coefficients for entry in row))):
        layer = pm.matrix([[sum(entry[k : k + 1]) for entry in row] for row in coefficients])
        M = layer if M is None else layer + M * s
    return M


SCRAMBLES = ("mixed", "additions", "linear")


def scrambled(seed: int, kind: str) -> pm.Matrix:
    """A 3×3 Smith form after 8 random operations, each on rows or on columns.

    "mixed" has additions, swaps and changes of sign in the ratio 4 : 1 : 1, and the other kinds
    have additions only. A multiplier is ±s + c with |c| ≤ 2, or half the time ±1 or ±2;
    in "linear" it is always ±s + c.
    """
    rng = random.Random(seed)
    a, b, c = (f"(s+({rng.randint(-3, 3)}))" for _ in range(3))
    first = rng.choice(["1", "1", a])
    second = first + rng.choice(["", f"*{b}", f"*{b}"])
    M = pm.matrix(f"[{first}, 0, 0; 0, {second}, 0; 0, 0, {second}*{c}]")
    for _ in range(8):
        side = rng.choice("RC")
        target, source = (f"{side}{k}" for k in rng.sample([1, 2, 3], 2))
        constant, linear = rng.choice([-2, -1, 1, 2]), f"{rng.choice('+-')}s+({rng.randint(-2, 2)})"
        multiplier = linear if kind == "linear" else rng.choice([constant, linear])
        addition = f"{target} -> {target} + ({multiplier}) {source}"
        others = [f"{target} <-> {source}", f"{target} -> -{target}"] if kind == "mixed" else []
        M = pm.operation(rng.choice([addition] * 4 + others)).apply(M)
    return M

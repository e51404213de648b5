"""The problems on divisors and equations that are timed, each made from three dense matrices."""

from collections.abc import Callable
from itertools import product

import pmteach as pm

Problem = Callable[[pm.Matrix, pm.Matrix, pm.Matrix], pm.Result]

# Times a matrix of degree 2, this plants a common right divisor in one of degree 3.
DIVISOR = pm.matrix("[s+1, 2, 0, 1; 1, s-2, 1, 0; 0, 3, s, 1; 2, 0, 1, s+3]")


def planted(M: pm.Matrix) -> pm.Matrix:
    return (M - M.coefficient(3) * pm.poly("s^3")) @ DIVISOR


def tall(A: pm.Matrix) -> pm.Matrix:
    return A[:, :3]


METHODS: dict[str, Problem] = {
    "euclid, of the determinants": lambda A, B, C: pm.euclid(A.det(), B.det()),
    "divide": lambda A, B, C: pm.divide(A @ C, B),
    "least_remainder": lambda A, B, C: pm.least_remainder(A @ C, B),
    "remainder_theorem": lambda A, B, C: pm.remainder_theorem(A, B(0)),
    "greatest_divisor": lambda A, B, C: pm.greatest_divisor(A),
    "common_divisor": lambda A, B, C: pm.common_divisor(A, B),
    "common_multiple": lambda A, B, C: pm.common_multiple(A, B),
    "prime_factorization": lambda A, B, C: pm.prime_factorization(A),
    "doubly_coprime": lambda A, B, C: pm.doubly_coprime(A, B),
    "complete, 4×3": lambda A, B, C: pm.complete(tall(A)),
    "encoder, 4×3": lambda A, B, C: pm.encoder(tall(A)),
}
for test in ("smith", "hermite", "minors", "bezout", "rank", "sylvester"):
    METHODS[f"coprime, {test}"] = lambda A, B, C, test=test: pm.coprime(A, B, test=test)
    METHODS[f"coprime, {test}, planted divisor"] = lambda A, B, C, test=test: pm.coprime(
        planted(A), planted(B), side="right", test=test
    )
for form, least in product(("XA+YB", "AX+BY", "AX+YB"), ("both", "x", "y")):
    METHODS[f"diophantine, {form}, {least}"] = lambda A, B, C, form=form, least=least: (
        pm.diophantine(A, B, C, form=form, minimize=least)
    )

"""Coefficients with square roots, such as 1 + 2√3 or 1 − i. The unit i is √−1."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from math import gcd
from typing import Any

from flint import fmpz


def multiply_roots(a: int, b: int) -> tuple[int, int]:
    """Return (k, m) with √a √b = k √m, for square-free a and b.

    >>> multiply_roots(2, 6), multiply_roots(-1, -1)
    ((2, 3), (-1, 1))
    """
    common = gcd(a, b)
    return (-common if a < 0 and b < 0 else common), a * b // common**2


def split_square(n: int) -> tuple[int, int]:
    """Return (k, m) with √n = k √m and m square-free, for n ≠ 0.

    >>> split_square(-12)
    (2, -3)
    """
    outside, inside = 1, (-1 if n < 0 else 1)
    for prime, power in fmpz(abs(n)).factor():
        outside *= int(prime) ** (power // 2)
        inside *= int(prime) ** (power % 2)
    return outside, inside


@dataclass(frozen=True, slots=True)
class Surd:
    """The sum of c √m over `parts` = {m: c}, each m square-free and no c zero."""

    parts: dict[int, Any]
    number: Callable[[int], Any] = field(compare=False)  # makes a c from an integer

    def _with(self, parts: dict[int, Any]) -> Surd:
        return Surd({m: c for m, c in parts.items() if c}, self.number)

    def __add__(self, other: Surd) -> Surd:
        parts = dict(self.parts)
        for m, c in other.parts.items():
            parts[m] = parts[m] + c if m in parts else c
        return self._with(parts)

    def __neg__(self) -> Surd:
        return self._with({m: -c for m, c in self.parts.items()})

    def __sub__(self, other: Surd) -> Surd:
        return self + -other

    def __mul__(self, other: Surd) -> Surd:
        parts: dict[int, Any] = {}
        for a, c in self.parts.items():
            for b, d in other.parts.items():
                k, m = multiply_roots(a, b)
                term = c * d if k == 1 else c * d * self.number(k)
                parts[m] = parts[m] + term if m in parts else term
        return self._with(parts)

    def __truediv__(self, other: Surd) -> Surd:
        """Rationalize the denominator, removing the root of one prime at a time."""
        if not other:
            raise ZeroDivisionError
        top, bottom = self, other
        while radicand := next((m for m in bottom.parts if m != 1), 0):
            conjugate = bottom.conjugate(prime_of(radicand))
            top, bottom = top * conjugate, bottom * conjugate
        return self._with({m: c / bottom.parts[1] for m, c in top.parts.items()})

    def conjugate(self, prime: int) -> Surd:
        """Replace √prime by −√prime. The prime −1 gives the complex conjugate."""
        return self._with({m: -c if has_prime(m, prime) else c for m, c in self.parts.items()})

    def __bool__(self) -> bool:
        return bool(self.parts)


def prime_of(radicand: int) -> int:
    """One prime under the root, counting −1 as a prime."""
    return -1 if radicand < 0 else int(fmpz(radicand).factor()[0][0])


def has_prime(radicand: int, prime: int) -> bool:
    return radicand < 0 if prime == -1 else radicand % prime == 0

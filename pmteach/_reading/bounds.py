"""Upper bounds on the size of a rational function, with arithmetic that expands nothing."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from math import comb, lcm, log10, prod
from operator import or_
from typing import NamedTuple

from pmteach._reading import limits
from pmteach._reading.places import Place

_NO_PARAMETERS: Counter[str] = Counter()  # bounds share their counters, so none is ever changed


class Bound(NamedTuple):
    """How large a polynomial in the indeterminate, its reciprocal and parameters can be."""

    low: int = 0  # the least and the greatest power of the indeterminate
    high: int = 0
    digits: float = 0  # log10 of the sum of the coefficients' magnitudes
    terms: int = 1
    weight: int = 0  # the total degree in the parameters
    degrees: Counter[str] = _NO_PARAMETERS  # in each parameter

    def times(self, other: Bound) -> Bound:
        if other is UNITY or self is UNITY:
            return self if other is UNITY else other
        return Bound(
            self.low + other.low,
            self.high + other.high,
            self.digits + other.digits,
            self.terms * other.terms,
            self.weight + other.weight,
            self.degrees + other.degrees if other.degrees else self.degrees,
        ).capped()

    def power(self, n: int) -> Bound:
        if self is UNITY or n == 1:
            return self
        # A power past the degree limit is refused anyway, so its terms need no exact count.
        terms = comb(self.terms + min(n, limits.DEGREE.most) - 1, self.terms - 1)
        low, high, weight = self.low * n, self.high * n, self.weight * n
        degrees = Counter({name: degree * n for name, degree in self.degrees.items() if n})
        return Bound(low, high, self.digits * n, terms, weight, degrees).capped()

    def capped(self) -> Bound:
        """No more terms than there are monomials of these degrees."""
        if self.terms == 1:
            return self
        terms = min(self.terms, self.monomials(), limits.TERMS.most + 1)
        return self if terms == self.terms else self._replace(terms=terms)

    def monomials(self) -> int:
        return (self.high - self.low + 1) * comb(self.weight + len(self.degrees), self.weight)

    def cancelled(self, divisor: Bound) -> int:
        """The most terms left when a factor in the letters of `divisor` has been divided out.

        They can be more than before: (K^99 - 1)/(K - 1) has 99.
        """
        if self.terms == 1:
            return 1
        span = self.high - self.low
        filled = prod(degree for name, degree in self.degrees.items() if name in divisor.degrees)
        filled *= max(span, 1) if divisor.high > divisor.low else 1
        box = (span + 1) * prod(degree + 1 for degree in self.degrees.values())
        return min(self.terms * filled, box, self.monomials())

    def degree(self) -> int:
        return max(self.high, 0) - min(self.low, 0)


UNITY = Bound()


def widest(bounds: Sequence[Bound]) -> Bound:
    """A bound that holds for each of several polynomials."""
    low, high, digits, terms, weight, degrees = zip(*bounds, strict=True)
    union = reduce(or_, filter(None, degrees), _NO_PARAMETERS)
    bound = Bound(min(low), max(high), max(digits), max(terms), max(weight), union)
    return UNITY if bound == UNITY else bound


def total(bounds: Sequence[Bound]) -> Bound:
    """A bound on the sum."""
    wide = widest(bounds)
    digits = wide.digits + log10(sum(10 ** (bound.digits - wide.digits) for bound in bounds))
    return wide._replace(digits=digits, terms=sum(bound.terms for bound in bounds)).capped()


class Size(NamedTuple):
    """Bounds on top / bottom, where `scale` is a common denominator of the numbers in top."""

    top: Bound = UNITY
    bottom: Bound = UNITY
    scale: int = 1

    def times(self, other: Size) -> Size:
        top, bottom = self.top.times(other.top), self.bottom.times(other.bottom)
        return Size(top, bottom, self.scale * other.scale)

    def reciprocal(self) -> Size:
        top, shift = self.top, log10(self.scale)
        if top.low == top.high and not (top.weight or top.digits or shift):  # a power of s
            return Size(self.bottom.times(top._replace(low=-top.low, high=-top.high)))
        above = self.bottom._replace(digits=self.bottom.digits + shift)
        return Size(above, top._replace(digits=top.digits + shift))

    def power(self, exponent: int, at: Place) -> Size:
        base, n = self.reciprocal() if exponent < 0 else self, min(abs(exponent), 10**9)
        limits.DEGREE.check(base.degree() * n, at)
        limits.DIGITS.check(base.digits() * n, at)
        return Size(base.top.power(n), base.bottom.power(n), base.scale**n).checked(at)

    def degree(self) -> int:
        return max(self.top.degree(), self.bottom.degree(), self.top.weight, self.bottom.weight)

    def digits(self) -> float:
        return max(self.top.digits, self.bottom.digits) + log10(self.scale)

    def terms(self) -> int:
        return max(self.top.terms, self.bottom.terms)

    def checked(self, at: Place) -> Size:
        limits.DEGREE.check(self.degree(), at)
        limits.DIGITS.check(self.digits(), at)
        limits.TERMS.check(self.terms(), at)
        if self.bottom.terms > 1 and self.bottom.degrees:
            # The denominator is also divided by its own leading coefficient.
            for part in (self.top, self.bottom):
                limits.CANCELLING.check(part.cancelled(self.bottom), at)
        return self


def common_scale(scales: Sequence[int], at: Place) -> int:
    common = 1
    for scale in set(scales):
        common = lcm(common, scale)
        limits.DIGITS.check(log10(common), at)
    return common


def sum_of(sizes: Sequence[Size], at: Place) -> Size:
    """The size of a sum, brought over a common denominator."""
    scale = common_scale([size.scale for size in sizes], at)
    whole = [size.top for size in sizes if size.bottom is UNITY]
    fractions = [size for size in sizes if size.bottom is not UNITY]
    result = Size(total(whole)) if whole else fractions.pop()
    for size in fractions:
        top = total([result.top.times(size.bottom), size.top.times(result.bottom)])
        result = Size(top, result.bottom.times(size.bottom)).checked(at)
    return Size(result.top, result.bottom, scale).checked(at)


def either(sizes: Sequence[Size], at: Place) -> Size:
    """A size that holds for each of several entries."""
    tops, bottoms, scales = zip(*sizes, strict=True)
    return Size(widest(tops), widest(bottoms), common_scale(scales, at))

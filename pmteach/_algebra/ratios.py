"""Coefficients with parameters, such as K/(T + 1): quotients of FLINT multivariate polynomials."""

from __future__ import annotations

from dataclasses import dataclass
from math import comb, prod
from typing import Any

from pmteach._budget import tick
from pmteach._errors import LimitError

MAX_TERMS = 30_000_000  # a gigabyte or so; FLINT aborts the process if memory runs out


def _times(a: Any, b: Any) -> Any:
    if len(a) * len(b) > MAX_TERMS:
        degrees = [int(m + n) for m, n in zip(a.degrees(), b.degrees(), strict=True) if m + n]
        total = int(a.total_degree() + b.total_degree())
        if min(prod(d + 1 for d in degrees), comb(total + len(degrees), total)) > MAX_TERMS:
            raise LimitError(
                f"A coefficient could have more than {MAX_TERMS:,} terms. "
                "Try lower degrees or fewer parameters."
            )
    return a * b


@dataclass(frozen=True, slots=True)
class Ratio:
    """A quotient in lowest terms with a monic denominator, so that equal values look equal."""

    top: Any
    bottom: Any

    @staticmethod
    def of(top: Any, bottom: Any) -> Ratio:
        tick()
        if bottom.is_one():
            return Ratio(top, bottom)
        common = top.gcd(bottom)
        top, bottom = top / common, bottom / common
        lead = bottom.leading_coefficient()
        return Ratio(top / lead, bottom / lead)

    def __add__(self, other: Ratio) -> Ratio:
        if self.bottom == other.bottom:
            return Ratio.of(self.top + other.top, self.bottom)
        top = _times(self.top, other.bottom) + _times(other.top, self.bottom)
        return Ratio.of(top, _times(self.bottom, other.bottom))

    def __neg__(self) -> Ratio:
        return Ratio(-self.top, self.bottom)

    def __sub__(self, other: Ratio) -> Ratio:
        return self + -other

    def __mul__(self, other: Ratio) -> Ratio:
        return Ratio.of(_times(self.top, other.top), _times(self.bottom, other.bottom))

    def __truediv__(self, other: Ratio) -> Ratio:
        if not other:
            raise ZeroDivisionError
        return Ratio.of(_times(self.top, other.bottom), _times(self.bottom, other.top))

    def __bool__(self) -> bool:
        return not self.top.is_zero()

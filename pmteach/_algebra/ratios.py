"""Coefficients with parameters, such as K/(T + 1): quotients of FLINT multivariate polynomials."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from pmteach._budget import tick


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
        top = self.top * other.bottom + other.top * self.bottom
        return Ratio.of(top, self.bottom * other.bottom)

    def __neg__(self) -> Ratio:
        return Ratio(-self.top, self.bottom)

    def __sub__(self, other: Ratio) -> Ratio:
        return self + -other

    def __mul__(self, other: Ratio) -> Ratio:
        return Ratio.of(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: Ratio) -> Ratio:
        if not other:
            raise ZeroDivisionError
        return Ratio.of(self.top * other.bottom, self.bottom * other.top)

    def __bool__(self) -> bool:
        return not self.top.is_zero()

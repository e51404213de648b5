"""What elimination needs to know about a ring: sizes, division with remainder, and units."""

from typing import Protocol

from pmteach._algebra.polynomials import RationalFunction


class EuclideanRing(Protocol):
    def size(self, a: RationalFunction) -> int:
        """A measure that every remainder lowers; −1 for zero."""

    def divide(
        self, a: RationalFunction, b: RationalFunction
    ) -> tuple[RationalFunction, RationalFunction]:
        """(q, r) with a = q b + r, and r smaller than b."""

    def unit_part(self, a: RationalFunction) -> RationalFunction:
        """The unit u for which a / u is in normal form."""


class Polynomials:
    """F[s]: the size is the degree, and the normal form is monic."""

    def size(self, a: RationalFunction) -> int:
        return a._top.degree()  # type: ignore[no-any-return]  # called in every inner loop

    def divide(
        self, a: RationalFunction, b: RationalFunction
    ) -> tuple[RationalFunction, RationalFunction]:
        return divmod(a.numerator, b.numerator)

    def unit_part(self, a: RationalFunction) -> RationalFunction:
        return a.numerator.leading_coefficient()


POLYNOMIALS: EuclideanRing = Polynomials()

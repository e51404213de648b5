"""What elimination needs to know about a ring: sizes, division with remainder, and units."""

from abc import ABC, abstractmethod

from pmteach._algebra.matrices import Matrix
from pmteach._algebra.polynomials import RationalFunction


class EuclideanRing(ABC):
    name: str  # the value of ring=
    at: str = ""  # the value of at=, as text
    elements: str  # what they are called
    explanation: str  # of its units, its sizes and its normal form

    # How the sentences of a reduction speak of a size, and of an entry in normal form.
    measure, normal = "size", "normalized"

    @abstractmethod
    def holds(self, a: RationalFunction) -> bool:
        """Whether a belongs to the ring."""

    @abstractmethod
    def size(self, a: RationalFunction) -> int:
        """A measure that every remainder lowers; −1 for zero."""

    @abstractmethod
    def divide(
        self, a: RationalFunction, b: RationalFunction
    ) -> tuple[RationalFunction, RationalFunction]:
        """(q, r) with a = q b + r, and r smaller than b. Every a + c b gives the same r."""

    @abstractmethod
    def unit_part(self, a: RationalFunction) -> RationalFunction:
        """The unit u for which a / u is in normal form."""

    def written(self, a: RationalFunction) -> RationalFunction:
        """The same value, as it is best shown."""
        return a

    def needs_defined(self, a: RationalFunction) -> RationalFunction:
        """With parameters: a value that is defined only while a is what the ring took it for."""
        return a

    def is_unit(self, a: RationalFunction) -> bool:
        return bool(a) and self.holds(a) and self.holds(1 / a)

    def divides(self, a: RationalFunction, b: RationalFunction) -> bool:
        return not b or (bool(a) and self.holds(b / a))

    def holds_all(self, *matrices: Matrix) -> bool:
        return all(self.holds(entry) for M in matrices for entry in M._entries())

    def is_unimodular(self, M: Matrix) -> bool:
        return M.shape[0] == M.shape[1] and self.holds_all(M) and self.is_unit(M.det())

    @property
    def over(self) -> str:
        """What follows a title."""
        return f" over the {self.elements}"


class Polynomials(EuclideanRing):
    """F[s]: the size is the degree, and the normal form is monic."""

    name, elements, explanation = "polynomial", "polynomials", ""
    measure, normal = "degree", "monic"

    def holds(self, a: RationalFunction) -> bool:
        return a.is_polynomial()

    def size(self, a: RationalFunction) -> int:
        return a._top.degree()  # type: ignore[no-any-return]  # called in every inner loop

    def divide(
        self, a: RationalFunction, b: RationalFunction
    ) -> tuple[RationalFunction, RationalFunction]:
        return divmod(a.numerator, b.numerator)

    def unit_part(self, a: RationalFunction) -> RationalFunction:
        return a.numerator.leading_coefficient()

    @property
    def over(self) -> str:
        return ""


POLYNOMIALS: EuclideanRing = Polynomials()

"""A determinant over QQ[s] as one determinant of integers, by Kronecker's substitution.

At s = 2^b the coefficients of a polynomial become the digits of one number. If 2^b is more than
twice any coefficient that the determinant can have, they can be read back.
"""

from collections.abc import Sequence
from math import lcm, prod

from flint import fmpq_poly, fmpz, fmpz_mat, fmpz_poly

from pmteach._budget import tick

MAX_WORK = 2 * 10**11  # about half a second, during which FLINT cannot be interrupted
MAX_DIGITS = 1000  # packing and unpacking take time in proportion to the square of this


def packed_determinant(matrix: Sequence[Sequence[fmpq_poly]]) -> fmpq_poly | None:
    """The determinant, or None if the numbers would be too long."""
    tick()
    scales = [lcm(*(int(e.denom()) for e in row)) for row in matrix]
    rows = [[(e * d).numer() for e in row] for row, d in zip(matrix, scales, strict=True)]
    bits = _coefficient_bound(rows).bit_length() + 1
    digits = 1 + sum(max(0, *(e.degree() for e in row)) for row in rows)
    if digits > MAX_DIGITS or len(rows) ** 3 * (bits * digits) ** 1.5 > MAX_WORK:
        return None
    base = fmpz(2) ** bits
    value = fmpz_mat([[e(base) for e in row] for row in rows]).det()
    return fmpq_poly(_signed_digits(int(value), bits), prod(scales))


def _coefficient_bound(rows: list[list[fmpz_poly]]) -> int:
    """Each term of a determinant is also a term in the product of the sums of its rows."""
    return prod(sum(e.length() << e.height_bits() for e in row) for row in rows)


def _signed_digits(value: int, bits: int) -> list[int]:
    digits, half = [], 1 << (bits - 1)
    while value:
        digits.append(((value + half) & (2 * half - 1)) - half)
        value = (value - digits[-1]) >> bits
    return digits
